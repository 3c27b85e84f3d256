//! Tables of any size, for any costs.
//!
//! The table is cut into *stripes* of rows. A kernel (a [`Sweep`]) moves through one stripe from left
//! to right, with the rows spread over vector lanes and each lane one column behind the lane above,
//! so that all lanes can work at once. Between two stripes stands a single row of cells, which hold
//! what each column gains over the one before. `band` decides which columns a stripe needs, and
//! `trace` finds the path back; neither knows how a kernel works.

mod band;
mod bits;
mod damerau;
mod lanes;
mod problem;
mod profile;
mod trace;

use std::ops::Range;

pub use problem::{Problem, Weights};

use super::gains::Swaps;
use super::path::{Moves, Path};
use super::simd::Cpu;
use crate::error::Result;
use crate::progress::Watch;

/// A kernel that takes a row of cells through a stripe.
trait Sweep {
    /// What one column hands from stripe to stripe. The default is that of a flat edge.
    type Cell: Copy + Default;
    /// The most steps that [`Sweep::run`] is given at once. Recording them takes a few MiB.
    const WINDOW: usize = 1 << 12;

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

    /// What a row gains along these cells.
    fn gain(cells: &[Self::Cell]) -> u64;
}

/// The cost of a best script in the problem's own terms, if it is at most `max`. `expected` is a
/// guess at it, which only affects speed. With a `path`, that script is written there.
pub fn solve(
    cpu: Cpu,
    problem: &Problem,
    max: u64,
    expected: u64,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let (rows, columns) = problem.texts.lens();
    if rows == 0 || columns == 0 {
        return Ok(Some(problem.most()).filter(|&cost| cost <= max));
    }
    let job = Job { problem, max, expected, path, watch };
    match problem.weights {
        Weights::Uniform(gains) if gains.unit.is_some() => {
            job.run(|| bits::Bits::new(cpu, problem))
        }
        _ if problem.swaps == Swaps::Distant => job.run(|| damerau::Damerau::new(problem)),
        _ if problem.largest_step <= u8::MAX.into() => {
            job.run(|| lanes::Lanes::<u8>::new(cpu, problem))
        }
        _ if problem.largest_step <= u16::MAX.into() => {
            job.run(|| lanes::Lanes::<u16>::new(cpu, problem))
        }
        _ if problem.largest_step <= u32::MAX.into() => {
            job.run(|| lanes::Lanes::<u32>::new(cpu, problem))
        }
        _ => job.run(|| lanes::Lanes::<u64>::new(cpu, problem)),
    }
}

/// Roughly what [`solve`] costs, in cycles: a part that it always pays, and one for each diagonal of
/// its band.
pub fn effort(cpu: Cpu, unit_costs: bool, rows: usize) -> (f64, f64) {
    let (step, height) = if unit_costs {
        (bits::STEP_CYCLES, bits::VECTORS * 8 * cpu.vector_bytes())
    } else {
        (lanes::STEP_CYCLES, lanes::DEPTH * cpu.vector_bytes())
    };
    let fixed = (step * rows) as f64;
    // The band narrows as the limit is used up, so on average it has half of its diagonals.
    (fixed, fixed / (2 * height) as f64)
}

struct Job<'a, 'p, 'r> {
    problem: &'a Problem<'a>,
    max: u64,
    expected: u64,
    path: Option<&'p mut Path<'r>>,
    watch: &'a Watch<'a>,
}

impl Job<'_, '_, '_> {
    /// Makes the kernel here, so that only one takes room on the stack.
    #[inline(never)]
    fn run<K: Sweep>(self, kernel: impl FnOnce() -> K) -> Result<Option<u64>> {
        let kernel = &mut kernel();
        let Self { problem, max, expected, path, watch } = self;
        let mut band = band::Band { problem, kernel, watch };
        match path {
            None => band.search(max, expected, None),
            Some(path) => trace::trace(&mut band, max, expected, path),
        }
    }
}
