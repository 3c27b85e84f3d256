//! What lengths and a limit say about a pair of texts, before any symbol is read.
//!
//! Each kind of edit counts at its cheapest, so every bound holds for costs of single symbols too.

use super::metric::Metric;
use super::span::Span;
use super::{Model, Shape};

#[derive(Clone, Copy)]
pub struct Bounds {
    /// Of an insertion and of a deletion; none under Hamming.
    gaps: Option<[u64; 2]>,
    /// Of getting rid of one symbol and bringing in another.
    change: u64,
    /// Of any edit that the metric has.
    pub edit: u64,
    /// Of a substitution, which opens no gap.
    substitute: u64,
    /// Of opening the gap that the lengths force.
    forced_opens: [u64; 2],
    /// Of the opening that any further gap brings. Under a span, a deletion can grow without one.
    open: u64,
    /// Whether `b` may be longer at no cost.
    is_spanned: bool,
    shape: Shape,
}

impl Bounds {
    pub fn new(model: &Model) -> Self {
        let (least, _) = model.costs.range();
        let [insert, delete, substitute, transpose] =
            [least.insert, least.delete, least.substitute, least.transpose].map(u64::from);
        let is_spanned = model.span != Span::Whole;
        let (gap, exchange) =
            (insert.min(delete), if is_spanned { delete } else { insert + delete });
        let change = substitute.min(exchange);
        let (change, edit) = match model.metric {
            Metric::Hamming => (substitute, substitute),
            Metric::Indel => (exchange, gap),
            Metric::Levenshtein => (change, gap.min(substitute)),
            Metric::Osa | Metric::Damerau => (change, gap.min(substitute).min(transpose)),
        };
        let gaps = model.has_gaps().then_some([insert, delete]);
        let substitute = if model.costs.substitutes { substitute } else { u64::MAX };
        // With gaps of their own, the openings could make `least` a falling share of the worst distance.
        let opens = model.costs.open.map(u64::from);
        let forced_opens = if model.costs.has_own_gaps() { [0; 2] } else { opens };
        let (open, shape) = (if is_spanned { 0 } else { opens[0].min(opens[1]) }, *model.shape);
        Self { gaps, change, edit, substitute, forced_opens, open, is_spanned, shape }
    }

    /// The least distance from a text of `m` symbols to one of `n`; `u64::MAX` if there is none.
    #[inline]
    pub fn least(&self, m: usize, n: usize) -> u64 {
        match self.gaps {
            _ if m == n || (n > m && self.is_spanned) => 0,
            Some(gaps) => {
                let side = usize::from(n < m);
                m.abs_diff(n) as u64 * gaps[side] + self.forced_opens[side]
            }
            None => u64::MAX,
        }
    }

    /// How many of the `m` symbols may lack a partner among the `n`, in any order, within `max`.
    /// Swaps change nothing here, so this holds even if they are free.
    #[inline]
    pub fn unmatched(&self, m: usize, n: usize, max: u64) -> usize {
        m.saturating_sub(n).saturating_add(self.spare(m, n, max, self.change))
    }

    /// The same for the `n` symbols, where all cost alike.
    #[inline]
    pub fn strangers(&self, m: usize, n: usize, max: u64) -> usize {
        match self.shape {
            Shape::Uniform(_) | Shape::Hamming => {
                n.saturating_sub(m).saturating_add(self.spare(m, n, max, self.change))
            }
            _ => usize::MAX,
        }
    }

    /// The most edits in a script within `max` that covers all of both texts. A span allows any number.
    #[inline]
    pub fn edits(&self, m: usize, n: usize, max: u64) -> usize {
        if self.is_spanned {
            return usize::MAX;
        }
        m.abs_diff(n).saturating_add(self.spare(m, n, max, self.edit))
    }

    /// How often `cost` can be paid beside the gaps that the lengths force.
    #[inline]
    fn spare(&self, m: usize, n: usize, max: u64, cost: u64) -> usize {
        let rest = max.saturating_sub(self.least(m, n));
        let mut times = rest.saturating_sub(self.open).checked_div(cost);
        if self.open > 0 {
            // Either one more gap is opened, or all are substitutions.
            times = times.zip(rest.checked_div(self.substitute)).map(|(any, alike)| any.max(alike));
        }
        times.and_then(|times| times.try_into().ok()).unwrap_or(usize::MAX)
    }

    /// Roughly the nanoseconds that one pair takes by itself. It only picks between exact methods.
    #[inline]
    pub fn effort(&self, m: usize, n: usize, max: u64) -> f32 {
        let (longer, shorter) = (m.max(n) as f32, m.min(n) as f32);
        let edits = self.edits(m, n, max) as f32;
        let by_fronts = 40.0 + 2.0 * edits * edits;
        20.0 + match self.shape {
            Shape::Hamming => longer / 16.0,
            Shape::Uniform(reduction) if reduction.gains.unit.is_some() => {
                by_fronts.min(longer * (1.0 + shorter / 100.0))
            }
            Shape::Uniform(_) => by_fronts.min(50.0 + longer * (3.0 + shorter / 25.0)),
            Shape::PerSymbol => 200.0 + longer * (8.0 + shorter.min(edits) / 10.0),
            Shape::Affine(_) => {
                (200.0 + 2.0 * by_fronts).min(300.0 + longer * (12.0 + shorter / 20.0))
            }
            Shape::Spanned => 150.0 + n as f32 * (4.0 + m as f32 / 25.0),
        }
    }
}
