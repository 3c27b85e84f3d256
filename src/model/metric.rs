//! The kinds of edit that a script may have.

use super::costs::CostTable;
use super::gains::Swaps;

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
    pub(crate) fn reads(self, table: &CostTable) -> bool {
        let [insert, delete, substitute, transpose] = table.unset().map(|unset| !unset);
        match self {
            Self::Levenshtein => insert || delete || substitute,
            Self::Osa | Self::Damerau => insert || delete || substitute || transpose,
            Self::Indel => insert || delete,
            Self::Hamming => substitute,
        }
    }
}
