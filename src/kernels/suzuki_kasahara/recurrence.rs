//! The recurrence, written once for lanes of any width.

use crate::simd::{Lane, Simd, Vector};

/// What a cell hands to its right or to its lower neighbour.
#[derive(Clone, Copy)]
pub struct Differences<V> {
    /// To the right: its gain over the cell above. Downwards: its gain over the cell to the left.
    pub gain: V,
    /// What a swap that began one or two cells back would gain, over the corner of its last cell.
    pub swap: V,
}

impl<V: Copy> Differences<V> {
    #[inline(always)]
    pub fn flat(zero: V) -> Self {
        Self { gain: zero, swap: zero }
    }

    #[inline(always)]
    pub fn parts(&mut self) -> [&mut V; 2] {
        [&mut self.gain, &mut self.swap]
    }
}

/// What the symbols of one cell in each lane are worth.
#[derive(Clone, Copy)]
pub struct Pairing<V> {
    /// The gain of keeping or substituting them.
    pub pair: V,
    /// All ones where they are equal. Only swaps need it.
    pub matches: V,
    /// The gain of swapping this row's symbol with the next, if that one equals this column's; else 0.
    pub swap: V,
}

impl<S: Simd, L: Lane> Pairing<Vector<S, L>> {
    /// Updates `left` for the cell to the right. Returns what goes down, and the gain over the corner.
    #[inline(always)]
    pub fn step<const SWAPS: bool>(
        self,
        left: &mut Differences<Vector<S, L>>,
        above: Differences<Vector<S, L>>,
    ) -> (Differences<Vector<S, L>>, Vector<S, L>) {
        let pair = if SWAPS { self.pair.max(above.swap) } else { self.pair };
        // Both results are two operations of one cycle away from above, where the longest chain runs.
        let best = pair.max(left.gain).finished().max(above.gain);
        let mut down = Differences { gain: best - left.gain, swap: left.swap };
        left.gain = best - above.gain;
        if SWAPS {
            down.swap = down.swap & self.matches;
            left.swap = self.swap.saturating_sub(best);
        }
        (down, best)
    }
}
