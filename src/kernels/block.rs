//! One query against a block of texts, with one text in each lane.
//!
//! The query runs down the rows, and each lane has columns of its own. No lane waits for another, so
//! there is no ramp at the start or the end of a table, and short texts fill a vector as well as long
//! ones do.

use crate::base::{Result, Watch};
use crate::simd::{Lane, WIDEST};
use crate::tuning;

/// The texts in a block: one for each byte of the widest vector, and each bit of a mask.
pub const BLOCK: usize = WIDEST;
/// The most that one column may gain, so that [`Totals`] cannot overflow.
pub const LARGEST_STEP: u64 = u32::MAX as u64 / tuning::LONGEST_IN_BLOCK as u64;
/// Ids up to this differ in one nibble, so that one look-up matches any set of them.
pub const LAST_LIKENED: u32 = 15;

/// A value for each text of a block.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub struct Line<L = u8>(pub [L; BLOCK]);

impl<L: Lane> Line<L> {
    pub const ZERO: Self = Self([L::ZERO; BLOCK]);
}

/// The best gain of each text of a block.
pub type Totals = Line<u32>;

/// Texts side by side. Their symbols are *ids* of `digits` bytes, whose lowest byte is never 0. The id
/// 0 fills the columns after a text's end.
#[derive(Clone, Copy)]
pub struct Block<'a> {
    /// For each column, a line for each digit, the lowest first.
    pub lines: &'a [Line],
    pub digits: usize,
    pub shortest: usize,
    pub longest: usize,
}

/// A query, in the form that one recurrence needs.
pub trait BlockKernel {
    /// Becomes the query that has these symbols, and these ids; 0 for a symbol that no text has.
    /// Returns the nanoseconds that one column takes for as many texts as a vector has bytes. If
    /// they are infinite, the kernel must not be run.
    fn prepare(&mut self, symbols: &[u32], ids: &[u32]) -> Result<f32>;

    /// Makes a row match one more id, where none is above [`LAST_LIKENED`]. A kernel that reads the costs of
    /// single symbols by itself has no need of that.
    fn liken(&mut self, _row: usize, _id: u8) {}

    /// Finds the totals of the lanes whose bits are set in `wanted`, which must be whole vectors of
    /// bytes. Other totals are left with any value.
    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()>;
}

/// The first lane of each vector of `lanes` that is wanted.
#[inline(always)]
pub fn vectors(wanted: u64, lanes: usize) -> impl Iterator<Item = usize> {
    (0..BLOCK / lanes).map(move |at| at * lanes).filter(move |lane| wanted >> lane & 1 != 0)
}
