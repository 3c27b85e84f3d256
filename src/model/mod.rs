//! What edits there are and what they cost, and all that follows from that alone.
//!
//! No caller works such facts out from a config. It asks the [`Model`].

mod bounds;
mod costs;
mod gains;
pub mod iupac;
pub mod keyboard;
mod metric;
mod penalties;
mod reduction;
mod scorer;
mod symbols;

pub(crate) use bounds::Bounds;
pub use costs::Costs;
pub(crate) use costs::{ASCII, CostTable, SymbolCosts, UNLISTED};
pub(crate) use gains::{Gains, Swaps, Unit};
pub use metric::Metric;
pub(crate) use penalties::Penalties;
pub(crate) use reduction::Reduction;
pub use scorer::Scorer;
pub(crate) use scorer::Scoring;
pub(crate) use symbols::{
    Pair, Symbol, Symbols, code, fits_bytes, largest, with_symbols, with_texts,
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
}

impl Shape {
    pub const fn new(metric: Metric, costs: Costs, per_symbol: bool) -> Result<Self> {
        let gaps = costs.insert as u64 + costs.delete as u64;
        match metric {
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
}

/// The largest total that a call may return; the numbers above it stand for errors in C.
const LARGEST_TOTAL: u64 = i64::MAX as u64;

impl Model<'_> {
    #[inline]
    pub fn swaps(&self) -> Swaps {
        self.metric.swaps()
    }

    /// Without gaps, texts of different lengths have no distance.
    #[inline]
    pub fn has_gaps(&self) -> bool {
        self.metric != Metric::Hamming
    }

    /// The usual costs at which the way back costs as much, if there are such.
    pub fn reversed(&self) -> Option<Costs> {
        let SymbolCosts { usual, table: None, .. } = self.costs else { return None };
        Some(Costs { insert: usual.delete, delete: usual.insert, ..usual })
    }

    /// Whether each pair of texts has one distance in both directions.
    pub fn is_symmetric(&self) -> bool {
        self.reversed().is_some_and(|back| back == self.costs.usual || !self.has_gaps())
    }

    /// The recurrence on bit vectors that counts its edits, and the one cost of them all, if there is one.
    pub fn even_edits(&self) -> Option<(Unit, u64)> {
        let SymbolCosts { usual, table: None, .. } = self.costs else { return None };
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
        if a_len.max(b_len) <= 1 << 30 {
            return Ok(());
        }
        let (_, dearest) = self.costs.range();
        let per_symbol = match self.shape {
            Shape::Hamming => u128::from(dearest.substitute),
            _ => u128::from(dearest.delete) + u128::from(dearest.insert),
        };
        let total = per_symbol * a_len.max(b_len) as u128;
        if total > LARGEST_TOTAL.into() { Err(Error::TooLong) } else { Ok(()) }
    }

    /// The largest distance between texts of these lengths: that of two texts with nothing in common,
    /// with each kind of edit at its dearest.
    pub fn worst(&self, a_len: usize, b_len: usize) -> u64 {
        let (_, dearest) = self.costs.range();
        let (insert, delete) = (u64::from(dearest.insert), u64::from(dearest.delete));
        let pair = match self.metric {
            Metric::Hamming => return u64::from(dearest.substitute) * a_len as u64,
            Metric::Indel => insert + delete,
            _ => u64::from(dearest.substitute).min(insert + delete),
        };
        let pairs = a_len.min(b_len);
        pair * pairs as u64 + delete * (a_len - pairs) as u64 + insert * (b_len - pairs) as u64
    }
}
