//! What edits there are and what they cost, and all that follows from that alone.
//!
//! No caller works such facts out from a config. It asks the [`Model`].

mod bounds;
mod costs;
mod gains;
pub mod iupac;
pub mod keyboard;
mod likeness;
mod metric;
mod penalties;
mod rates;
mod readings;
mod reduction;
mod scorer;
mod span;
mod symbols;

pub(crate) use bounds::Bounds;
pub use costs::Costs;
pub(crate) use costs::{ASCII, CostTable, SymbolCosts, UNLISTED};
pub(crate) use gains::{Gains, Swaps, Unit};
pub(crate) use likeness::Codes;
pub use metric::Metric;
pub(crate) use penalties::Penalties;
pub(crate) use rates::{NEVER, Rates, Tariff};
pub(crate) use readings::Readings;
pub(crate) use reduction::Reduction;
pub use scorer::Scorer;
pub(crate) use scorer::Scoring;
pub use span::Span;
pub(crate) use span::{Borders, PathEnd};
pub(crate) use symbols::{
    Bases, Pair, Symbol, Symbols, code, fits_bytes, largest, with_symbols, with_texts,
};

use crate::base::{Error, Result};

/// The family of kernels that a metric and its costs need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Gaps, and the same costs for all symbols. Some best script keeps the common prefix and suffix.
    Uniform(Reduction),
    /// Gaps, and costs for single symbols.
    PerSymbol,
    /// No gaps.
    Hamming,
    /// Gaps that cost something to open. If all symbols cost the same, some best script keeps the common
    /// prefix and suffix.
    Affine(Rates),
    /// A span other than the whole text. [`Model::whole`] has the shape of the costs.
    Spanned,
}

impl Shape {
    pub const fn new(
        metric: Metric,
        costs: Costs,
        open: [u32; 2],
        per_symbol: bool,
    ) -> Result<Self> {
        let gaps = costs.insert as u64 + costs.delete as u64;
        match metric {
            Metric::Levenshtein | Metric::Indel if !matches!(open, [0, 0]) => {
                Ok(Self::Affine(Rates::new(metric, costs, open, 0, per_symbol)))
            }
            _ if !matches!(open, [0, 0]) => Err(Error::Unsupported),
            Metric::Hamming => Ok(Self::Hamming),
            // Cheaper swaps make it pay to move one symbol many times, which is NP-hard (Wagner 1975).
            Metric::Damerau if per_symbol || 2 * (costs.transpose as u64) < gaps => {
                Err(Error::Unsupported)
            }
            _ if per_symbol => Ok(Self::PerSymbol),
            _ => Ok(Self::Uniform(Reduction::new(metric, costs))),
        }
    }
}

/// A metric with costs that have an exact answer.
#[derive(Clone, Copy)]
pub(crate) struct Model<'a> {
    pub metric: Metric,
    pub shape: &'a Shape,
    pub costs: SymbolCosts<'a>,
    pub span: Span,
    /// The shape without the span.
    pub whole_shape: &'a Shape,
}

/// The largest total that a call may return; the numbers above it stand for errors in C.
pub(crate) const LARGEST_TOTAL: u64 = i64::MAX as u64;

impl Model<'_> {
    /// The same costs for all of `b`.
    #[inline]
    pub fn whole(&self) -> Self {
        Self { shape: self.whole_shape, span: Span::Whole, ..*self }
    }

    #[inline]
    pub fn swaps(&self) -> Swaps {
        self.metric.swaps()
    }

    /// Without gaps, texts of different lengths have no distance.
    #[inline]
    pub fn has_gaps(&self) -> bool {
        self.metric != Metric::Hamming
    }

    /// The usual costs and the gap openings at which the way back costs as much, if there are such.
    pub fn reversed(&self) -> Option<(Costs, [u32; 2])> {
        let (SymbolCosts { usual, table: None, open, .. }, Span::Whole) = (self.costs, self.span)
        else {
            return None;
        };
        Some((Costs { insert: usual.delete, delete: usual.insert, ..usual }, [open[1], open[0]]))
    }

    /// Whether texts of any lengths within these, the least and the greatest, have a distance.
    pub fn relates(&self, a_lens: [usize; 2], b_lens: [usize; 2]) -> bool {
        self.has_gaps()
            || (a_lens[1] <= b_lens[0] && (self.span != Span::Whole || a_lens[0] >= b_lens[1]))
    }

    /// Whether each pair of texts has one distance in both directions.
    pub fn is_symmetric(&self) -> bool {
        self.reversed()
            .is_some_and(|back| back == (self.costs.usual, self.costs.open) || !self.has_gaps())
    }

    /// The recurrence on bit vectors that counts its edits, and the one cost of them all, if there is one.
    pub fn even_edits(&self) -> Option<(Unit, u64)> {
        let SymbolCosts { usual, table: None, open: [0, 0], .. } = self.costs else { return None };
        let unit = match self.metric {
            Metric::Levenshtein => Unit::Levenshtein,
            Metric::Osa if usual.transpose == usual.insert => Unit::Osa,
            _ => return None,
        };
        let is_even = usual.insert > 0 && [usual.delete, usual.substitute] == [usual.insert; 2];
        is_even.then_some((unit, usual.insert.into()))
    }

    /// Refuses texts so long that a total might not fit. Nothing overflows for those it admits.
    #[inline]
    pub fn admit(&self, a_len: usize, b_len: usize) -> Result<()> {
        if a_len.max(b_len) <= 1 << 29 {
            return Ok(());
        }
        let (_, dearest) = self.costs.range();
        let per_symbol = match self.metric {
            Metric::Hamming => u128::from(dearest.substitute),
            _ => u128::from(dearest.delete) + u128::from(dearest.insert),
        };
        let opens: u128 = self.costs.open.map(u128::from).iter().sum();
        let total = per_symbol * a_len.max(b_len) as u128 + opens;
        if total > LARGEST_TOTAL.into() { Err(Error::TooLong) } else { Ok(()) }
    }

    /// The largest distance between texts of these lengths: that of two texts with nothing in common,
    /// with each kind of edit at its dearest.
    #[inline]
    pub fn worst(&self, a_len: usize, b_len: usize) -> u64 {
        let (_, dearest) = self.costs.range();
        let run = |len: usize, cost: u32, open: u32| {
            u64::from(cost) * len as u64 + u64::from(open) * u64::from(len > 0)
        };
        let gaps = |rows: usize, columns: usize| {
            run(columns, dearest.insert, self.costs.open[0])
                + run(rows, dearest.delete, self.costs.open[1])
        };
        // Under a span, nothing need be inserted. The cost is concave in the number of pairs.
        let (pairs, is_whole) = (a_len.min(b_len), usize::from(self.span == Span::Whole));
        let paired = u64::from(dearest.substitute).saturating_mul(pairs as u64);
        let unpaired = gaps(a_len, is_whole * b_len);
        match self.metric {
            Metric::Hamming => u64::from(dearest.substitute) * a_len as u64,
            Metric::Indel => unpaired,
            _ => {
                unpaired.min(paired.saturating_add(gaps(a_len - pairs, is_whole * (b_len - pairs))))
            }
        }
    }

    /// At least the [`Model::worst`] of any lengths within these, the least and the greatest.
    pub fn worst_within(&self, a_lens: [usize; 2], b_lens: [usize; 2]) -> u64 {
        let at_extremes = a_lens.map(|m| b_lens.map(|n| self.worst(m, n)));
        let worst = at_extremes.into_iter().flatten().fold(0, u64::max);
        // Under a span it is monotonic in both lengths, and else convex but for the gaps' openings.
        let is_exact = self.span != Span::Whole || (a_lens[0], b_lens[0]) == (a_lens[1], b_lens[1]);
        worst + if is_exact { 0 } else { self.costs.open.map(u64::from).iter().sum() }
    }
}
