//! What lengths and a limit say about a pair of texts, before any symbol is read.
//!
//! Each kind of edit counts at its cheapest, so every bound holds for costs of single symbols too.

use super::metric::Metric;
use super::{Model, Shape};

#[derive(Clone, Copy)]
pub struct Bounds {
    /// Of an insertion and of a deletion; none under Hamming.
    gaps: Option<[u64; 2]>,
    /// Of getting rid of one symbol and bringing in another.
    change: u64,
    /// Of any edit that the metric has.
    pub edit: u64,
    shape: Shape,
}

impl Bounds {
    pub fn new(model: &Model) -> Self {
        let (least, _) = model.costs.range();
        let [insert, delete, substitute, transpose] =
            [least.insert, least.delete, least.substitute, least.transpose].map(u64::from);
        let (gap, change) = (insert.min(delete), substitute.min(insert + delete));
        let (change, edit) = match model.metric {
            Metric::Hamming => (substitute, substitute),
            Metric::Indel => (insert + delete, gap),
            Metric::Levenshtein => (change, gap.min(substitute)),
            Metric::Osa | Metric::Damerau => (change, gap.min(substitute).min(transpose)),
        };
        let gaps = model.has_gaps().then_some([insert, delete]);
        Self { gaps, change, edit, shape: *model.shape }
    }

    /// The least distance from a text of `m` symbols to one of `n`; `u64::MAX` if there is none.
    #[inline]
    pub fn least(&self, m: usize, n: usize) -> u64 {
        match self.gaps {
            Some([insert, delete]) => m.abs_diff(n) as u64 * if n > m { insert } else { delete },
            None if m == n => 0,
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

    /// The most edits in a script within `max`.
    #[inline]
    pub fn edits(&self, m: usize, n: usize, max: u64) -> usize {
        m.abs_diff(n).saturating_add(self.spare(m, n, max, self.edit))
    }

    /// How often `cost` can be paid beside the gaps that the lengths force.
    #[inline]
    fn spare(&self, m: usize, n: usize, max: u64, cost: u64) -> usize {
        let times = max.saturating_sub(self.least(m, n)).checked_div(cost);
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
        }
    }
}
