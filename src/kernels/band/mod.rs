//! Tables of any size, for any costs.
//!
//! The table is cut into *stripes* of rows. A kernel (a [`Sweep`]) moves through one stripe from left
//! to right, with the rows spread over vector lanes and each lane one column behind the lane above,
//! so that all lanes can work at once. Between two stripes stands a single row of cells, which hold
//! what each column gains over the one before. `ukkonen` decides which columns a stripe needs, and
//! `hirschberg` finds the path back; neither knows how a kernel works.

mod hirschberg;
mod last_row;
mod problem;
mod seeds;
mod sweep;
mod ukkonen;

pub(crate) use last_row::{FreeEnds, cheapest_end};
pub(crate) use problem::{Problem, Weights};
pub(crate) use seeds::Seeds;
pub(crate) use sweep::{Sweep, pour_gains};

use self::ukkonen::Band;
use crate::base::{Result, Watch};
use crate::trace::Path;

/// The cost of a best script in the problem's own terms, if it is at most `max`. `expected` is a
/// guess at it, which only affects speed. With a `path`, that script is written there.
///
/// The kernel is made here, so that only one takes room on the stack.
#[inline(never)]
pub fn solve<K: Sweep>(
    kernel: impl FnOnce() -> K,
    problem: &Problem,
    (max, expected): (u64, u64),
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let (rows, columns) = problem.texts.lens();
    if rows == 0 || columns == 0 {
        return Ok(Some(problem.most()).filter(|&cost| cost <= max));
    }
    let mut band = Band { problem, kernel: &mut kernel(), watch };
    match path {
        None => band.search(max, expected, None),
        Some(path) => hirschberg::trace(&mut band, max, expected, path),
    }
}
