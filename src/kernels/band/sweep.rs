//! What the band asks of a kernel.

use std::ops::Range;

use crate::base::{Result, Watch};
use crate::simd::Lane;
use crate::trace::Moves;

/// A kernel that takes a row of cells through a stripe.
pub trait Sweep {
    /// What one column hands from stripe to stripe. The default is that of a flat edge.
    type Cell: Copy + Default;
    /// The rows of a stripe. The first stripe of a table may have fewer.
    fn height(&self) -> usize;

    /// Gets ready for a stripe with a flat left edge. Returns its lag: how many steps after a
    /// column's cell went in at the top it comes out at the bottom.
    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, watch: &Watch) -> Result<usize>;

    /// Takes one step for each of `cells`, from step `first` on, and replaces each with the cell that
    /// comes out in that step. With `record` it notes the moves of these steps.
    fn run(
        &mut self,
        first: usize,
        cells: &mut [Self::Cell],
        record: bool,
        watch: &Watch,
    ) -> Result<()>;

    /// All that [`Sweep::run`] carries from one call to the next.
    fn state(&mut self) -> &mut [u64];

    /// The steps by which a row of the stripe is behind its top row.
    fn delay(&self, row: usize) -> usize;

    /// The moves into a row of the stripe, in a step counted from the first recorded one.
    fn recorded(&self, row: usize, step: usize) -> Moves;

    /// The cell of a first row that gains so much, which is no more than a kept pair does.
    fn gaining(gain: u64) -> Self::Cell;

    /// After [`Sweep::begin`], for a stripe that is not full under a first row that is not flat. The rows
    /// that it lacks delay the cells that go in, so they must hold the first ones already. Returns how
    /// many they took, which are not to go in again.
    fn pour(&mut self, cells: &[Self::Cell]) -> usize;

    /// What a row gains along these cells.
    fn gain(cells: &[Self::Cell]) -> u64;
}

/// For [`Sweep::pour`]: puts gains into the lanes from `first` on of a vector that is held as `words`.
pub fn pour_gains<L: Lane, const PARTS: usize>(
    words: &mut [u64],
    first: usize,
    cells: &[[L; PARTS]],
) -> usize {
    let per_word = 8 / L::BYTES;
    let poured = (first..words.len() * per_word).zip(cells);
    poured.clone().for_each(|(lane, cell)| {
        words[lane / per_word] |= cell[0].widen() << (lane % per_word * 8 * L::BYTES)
    });
    poured.len()
}
