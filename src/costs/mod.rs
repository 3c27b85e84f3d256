//! Cost models, and their reduction to the cheapest equivalent problem.

pub(crate) mod keyboard;
mod reduction;

pub(crate) use reduction::Reduction;

use crate::error::{Error, Result};
use crate::kernels::gains::Swaps;
use crate::kernels::prices::{Costs, PriceTable, Prices};

/// Which edits a script may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// Insertions, deletions and substitutions.
    #[default]
    Levenshtein,
    /// Also swaps of neighbours; no symbol is edited twice. CA -> ABC is 3.
    Osa,
    /// Also swaps with edits in between. CA -> ABC is 2. Needs `2 * transpose >= insert + delete`.
    Damerau,
    /// Insertions and deletions only.
    Indel,
    /// Substitutions only.
    Hamming,
}

impl Metric {
    pub(crate) const fn swaps(self) -> Swaps {
        match self {
            Self::Osa => Swaps::Adjacent,
            Self::Damerau => Swaps::Distant,
            Self::Levenshtein | Self::Indel | Self::Hamming => Swaps::None,
        }
    }

    /// Whether `table` holds a cost for an edit that this metric has.
    pub(crate) fn reads(self, table: &PriceTable) -> bool {
        let [insert, delete, substitute, transpose] = table.unset().map(|unset| !unset);
        match self {
            Self::Levenshtein => insert || delete || substitute,
            Self::Osa | Self::Damerau => insert || delete || substitute || transpose,
            Self::Indel => insert || delete,
            Self::Hamming => substitute,
        }
    }
}

/// The family of kernels that a metric and its costs need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Gaps, and the same costs for all symbols.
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
    pub prices: Prices<'a>,
}

/// The largest total that a call may return; the numbers above it stand for errors in C.
const LARGEST_TOTAL: u64 = i64::MAX as u64;

impl Model<'_> {
    /// Refuses texts so long that a total might not fit. Nothing overflows for those it admits.
    #[inline]
    pub fn admit(&self, a_len: usize, b_len: usize) -> Result<()> {
        if a_len.max(b_len) <= 1 << 30 {
            return Ok(());
        }
        let (_, dearest) = self.prices.range();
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
        let (_, dearest) = self.prices.range();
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

/// The score of a distance, as one correctly rounded division.
pub(crate) fn similarity(distance: u64, worst: u64) -> f64 {
    if worst == 0 { 1.0 } else { (worst - distance) as f64 / worst as f64 }
}

/// The largest distance whose [`similarity`] reaches `min_similarity`, if any does.
pub(crate) fn max_distance(min_similarity: f64, worst: u64) -> Option<u64> {
    let passes = |distance: u64| similarity(distance, worst) >= min_similarity;
    if !passes(0) {
        return None;
    }
    // The guess is off by rounding only, and the scores themselves settle it.
    let mut max = (((1.0 - min_similarity) * worst as f64) as u64).min(worst);
    while !passes(max) {
        max -= 1;
    }
    while max < worst && passes(max + 1) {
        max += 1;
    }
    Some(max)
}
