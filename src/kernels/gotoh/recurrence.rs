//! One cell of Gotoh's table in each lane, on budgets, and how rows lie in lanes.

use crate::simd::{Lane, Simd, Vector};

/// Rows in a lane: enough to keep the CPU busy while a step waits for the one before.
pub(super) const IN_LANE: usize = 4;

/// Where a row of a stripe is among the vectors of one step.
#[inline(always)]
pub(super) fn place(row: usize, lanes: usize) -> usize {
    row % IN_LANE * lanes + (lanes - 1 - row / IN_LANE)
}

/// What the edits into a cell cost.
#[derive(Clone, Copy)]
pub(super) struct Charges<V> {
    pub pair: V,
    pub insert: V,
    pub delete: V,
    pub insert_open: V,
    pub delete_open: V,
}

/// What is left in a cell: at best, after an insertion, and after a deletion.
#[derive(Clone, Copy)]
pub(super) struct Budgets<V> {
    pub best: V,
    pub inserted: V,
    pub deleted: V,
}

impl<S: Simd, L: Lane> Charges<Vector<S, L>> {
    /// `corner` is the best budget up and to the left. `right` and `down` are the budgets with a gap
    /// open in that direction; they come from the neighbours, and are updated for the next ones.
    #[inline(always)]
    pub fn step(
        self,
        corner: Vector<S, L>,
        right: &mut Vector<S, L>,
        down: &mut Vector<S, L>,
    ) -> Budgets<Vector<S, L>> {
        let (inserted, deleted) =
            (right.saturating_sub(self.insert), down.saturating_sub(self.delete));
        let paired = corner.saturating_sub(self.pair);
        let level = paired.max(deleted);
        *right = inserted.max(level.saturating_sub(self.insert_open));
        // Gaps that touch cost no more with all deletions first, as the rule for ties has them. So a
        // deletion opens only after a pair, and no step waits for more than two operations of another.
        *down = deleted.max(paired.saturating_sub(self.delete_open));
        Budgets { best: level.max(inserted), inserted, deleted }
    }
}

/// `with_lanes!(largest, L => body)` runs `body` with `L` as the narrowest lane that holds `largest`.
macro_rules! with_lanes {
    ($largest:expr, $name:ident => $body:expr) => {
        with_lanes!(@each $largest, $name, $body, u8 u16 u32)
    };
    (@each $largest:expr, $name:ident, $body:expr, $($lane:ty)*) => {{
        let largest: u64 = $largest;
        $(if largest <= <$lane>::MAX.into() {
            type $name = $lane;
            $body
        } else)* {
            type $name = u64;
            $body
        }
    }};
}
pub(super) use with_lanes;
