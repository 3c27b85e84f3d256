//! The problem that kernels solve.
//!
//! Deleting all of one text and inserting all of the other always works. Every kept, substituted or
//! swapped pair *gains* something over that, and a best script is one that gains most. Gains never
//! fall along a row or a column of the table, and gaps gain nothing, so every edge of the table (or
//! of a band within it) is simply flat.

/// The kind of swap that a metric has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Swaps {
    None,
    /// Of two neighbours, which are not edited again.
    Adjacent,
    /// Of two symbols, with deletions and insertions between them.
    Distant,
}

/// The gains that have a recurrence on bit vectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Lcs,
    Levenshtein,
    Osa,
    Damerau,
}

/// Gains that are the same for all symbols, in lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gains {
    /// At least 1.
    pub keep: u64,
    /// At most `keep`; 0 if a substitution is never of use.
    pub substitute: u64,
    /// For both pairs together. At most twice `keep`, and 0 exactly if `swaps` is `None`.
    pub swap: u64,
    pub swaps: Swaps,
    /// The recurrence on bit vectors that has these gains, if one does.
    pub unit: Option<Unit>,
}

impl Gains {
    pub const LCS: Self = Self::new(1, 0, 0, Swaps::None);

    pub const fn new(keep: u64, substitute: u64, swap: u64, swaps: Swaps) -> Self {
        let unit = match (keep, substitute, swap, swaps) {
            (1, 0, _, Swaps::None) => Some(Unit::Lcs),
            (2, 1, _, Swaps::None) => Some(Unit::Levenshtein),
            (2, 1, 3, Swaps::Adjacent) => Some(Unit::Osa),
            (2, 1, 3, Swaps::Distant) => Some(Unit::Damerau),
            _ => None,
        };
        Self { keep, substitute, swap, swaps, unit }
    }

    /// The most that a cell gains over any of its neighbours, which a lane must hold.
    pub fn largest_step(&self) -> u64 {
        self.keep.max(self.swap)
    }
}

pub const fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
