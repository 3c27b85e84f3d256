//! Which stretch of `b` a script must cover.

/// The stretch of `b` that `a` is turned into. The rest of `b` is free, and the cheapest stretch counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Span {
    /// All of `b`.
    #[default]
    Whole,
    /// A stretch that starts where `b` does, as in completing what was typed.
    Prefix,
    /// A stretch that ends where `b` does.
    Suffix,
    /// Any stretch.
    Inside,
}

/// Where the paths through a table may start and end. A suffix is a prefix of the reversed texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Borders {
    /// In its corners.
    Fixed,
    /// They end anywhere in its last row, and the first of the cheapest ends counts.
    FirstEnd,
    /// The same, and the last one counts.
    LastEnd,
    /// As `FirstEnd`, and they start anywhere in its first row.
    Free,
}

impl Borders {
    pub fn is_start_free(self) -> bool {
        self == Self::Free
    }

    pub fn is_end_free(self) -> bool {
        self != Self::Fixed
    }
}

/// Where a path leaves a table's last row, and what it costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PathEnd {
    pub cost: u64,
    pub column: usize,
}

impl PathEnd {
    pub const NONE: Self = Self { cost: u64::MAX, column: 0 };

    /// Becomes an end further right, if that is the better one.
    #[inline(always)]
    pub fn offer(&mut self, cost: u64, column: usize, borders: Borders) {
        if cost < self.cost || (cost == self.cost && borders == Borders::LastEnd) {
            *self = Self { cost, column };
        }
    }
}
