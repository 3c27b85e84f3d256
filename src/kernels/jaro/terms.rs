//! What every way to the matching shares.

/// The longest common prefix that Winkler rewards.
pub const LONGEST_PREFIX: usize = 4;

/// What the matching comes to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matching {
    /// The pairs.
    pub matched: usize,
    /// The places at which the two texts differ, once all symbols without a partner are dropped.
    pub misplaced: usize,
}

/// How far apart partners may stand, in texts of these lengths.
#[inline(always)]
pub fn reach(a_len: usize, b_len: usize) -> usize {
    (a_len.max(b_len) / 2).saturating_sub(1)
}
