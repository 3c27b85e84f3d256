//! How many symbols a script keeps and edits.

use super::edit::{Edit, EditKind};

/// Counts of edits, in symbols. A swap counts once, and what Damerau drops and adds between its two
/// symbols counts as deleted and inserted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Counts {
    /// Symbols that both texts have.
    pub kept: u64,
    /// Symbols that take the place of another.
    pub substituted: u64,
    /// Symbols that only the second text has.
    pub inserted: u64,
    /// Symbols that only the first text has.
    pub deleted: u64,
    /// Swaps.
    pub transposed: u64,
}

impl Counts {
    /// The positions of `edits` count symbols.
    pub(crate) fn of(edits: &[Edit]) -> Self {
        let mut all = Self::default();
        for edit in edits {
            let (rows, columns) =
                ((edit.a_end - edit.a_start) as u64, (edit.b_end - edit.b_start) as u64);
            match edit.kind {
                EditKind::Keep => all.kept += rows,
                EditKind::Substitute => all.substituted += rows,
                EditKind::Insert => all.inserted += columns,
                EditKind::Delete => all.deleted += rows,
                EditKind::Skip => {}
                EditKind::Transpose => {
                    all.transposed += 1;
                    all.deleted += rows - 2;
                    all.inserted += columns - 2;
                }
            }
        }
        all
    }
}
