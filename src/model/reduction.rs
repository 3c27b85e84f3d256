//! Turns costs that are the same for all symbols into the cheapest equivalent problem.
//!
//! `distance = delete * len(a) + insert * len(b) - scale * best gain`, where a kept pair gains
//! `insert + delete`, and `scale` is what all gains have in common. So (1,1,1), (1,3,2) and (2,4,3)
//! are all plain Levenshtein, and most other costs fit in eight bits.

use super::costs::Costs;
use super::gains::{Gains, Swaps, gcd};
use super::metric::Metric;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction {
    pub gains: Gains,
    /// The cost that one point of gain saves. 0 if gaps are free.
    pub scale: u64,
    insert: u64,
    delete: u64,
}

impl Reduction {
    /// For any metric that has gaps.
    pub const fn new(metric: Metric, costs: Costs) -> Self {
        let (insert, delete) = (costs.insert as u64, costs.delete as u64);
        let keep = insert + delete;
        if keep == 0 {
            // Every distance is 0; a script still keeps as much as it can.
            return Self { gains: Gains::LCS, scale: 0, insert, delete };
        }
        let substitute = match metric {
            Metric::Indel => 0,
            _ => keep.saturating_sub(costs.substitute as u64),
        };
        let swap = (2 * keep).saturating_sub(costs.transpose as u64);
        // In place of a swap, one of its symbols can be kept, or both substituted.
        let (swap, swaps) = match metric.swaps() {
            Swaps::None => (0, Swaps::None),
            _ if swap <= keep || swap <= 2 * substitute => (0, Swaps::None),
            swaps => (swap, swaps),
        };
        let scale = gcd(gcd(keep, substitute), swap);
        let gains = Gains::new(keep / scale, substitute / scale, swap / scale, swaps);
        Self { gains, scale, insert, delete }
    }

    /// The same costs in terms so fine that an insertion is worth a whole gain, and that gain.
    pub fn with_insertions(&self) -> (Self, u64) {
        let scale = gcd(self.scale, self.insert);
        let Some(times) = self.scale.checked_div(scale) else { return (*self, 0) };
        let Gains { keep, substitute, swap, swaps, .. } = self.gains;
        let gains = Gains::new(times * keep, times * substitute, times * swap, swaps);
        (Self { gains, scale, ..*self }, self.insert / scale)
    }

    /// The distance between texts of these lengths whose best script gains `gain`.
    #[inline]
    pub fn distance(&self, a_len: usize, b_len: usize, gain: u64) -> u64 {
        self.delete * a_len as u64 + self.insert * b_len as u64 - self.scale * gain
    }

    /// Whether every edit costs at least 1.
    #[inline]
    pub fn counts_edits(&self) -> bool {
        self.gains.unit.is_some() && self.insert.min(self.delete) > 0
    }

    /// What the difference between these lengths costs.
    #[inline]
    pub fn least(&self, a_len: usize, b_len: usize) -> u64 {
        let gap = std::hint::select_unpredictable(a_len > b_len, self.delete, self.insert);
        gap * a_len.abs_diff(b_len) as u64
    }

    /// The least gain that brings texts of these lengths within `max`.
    #[inline]
    pub fn min_gain(&self, a_len: usize, b_len: usize, max: u64) -> u64 {
        match self.distance(a_len, b_len, 0).saturating_sub(max) {
            excess if excess == 0 || self.scale == 1 => excess,
            excess => excess.div_ceil(self.scale),
        }
    }
}
