//! A stripe with unrestricted swaps at any costs, in linear memory (Lowrance and Wagner 1975).
//!
//! A swap pairs `a[k]` with `b[j]`, and a later `a[i]` with an earlier `b[l]`. The textbook looks it up
//! in the whole table. Here it is *promised* at the match `(k, j)` instead, and one promise for each
//! column is enough. To beat simply keeping `a[k]`, the gain at `l` must be within `swap - keep` of the
//! gain at `j`. Of those `l`, only the one whose symbol comes next in `a` matters: by the time any other
//! could end, both could be kept, which gains more because `2 * swap <= 3 * keep`.

use std::ops::Range;

use super::band::{Problem, Sweep, Weights};
use crate::base::{Result, Room, Watch, sort};
use crate::model::{Symbol, code, with_texts};
use crate::trace::Moves;

/// A recorded stripe takes a byte for each cell, and this keeps that near the size of a row.
const HEIGHT: usize = 32;
const NEVER: usize = usize::MAX;

#[derive(Clone, Copy, Default)]
pub struct SwapCell {
    /// Over the cell to the left. Inside a stripe, over the stripe's left edge.
    gain: u64,
    /// What the promised swap gains, over this cell. Inside a stripe, over its left edge.
    promise: u64,
    /// The symbol of `a` that redeems the promise.
    due: usize,
}

pub struct SwapStripe<'a> {
    problem: &'a Problem<'a>,
    rows: Range<usize>,
    columns: Range<usize>,
    /// Each symbol of `a` with its position, sorted.
    places: Room<(u32, usize), 1024>,
    /// For each column, where its symbol comes next in `a`.
    next: Room<usize, 512>,
    /// The row above, from the left edge on.
    above: Room<u64, 576>,
    record: Vec<Moves>,
}

impl<'a> SwapStripe<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let (places, next, above) = (Room::new(), Room::new(), Room::new());
        Self { problem, rows: 0..0, columns: 0..0, places, next, above, record: Vec::new() }
    }

    fn sweep<T: Symbol>(
        &mut self,
        a: &[T],
        b: &[T],
        cells: &mut [SwapCell],
        record: bool,
        watch: &Watch,
    ) -> Result<()> {
        let Weights::Uniform(gains) = self.problem.weights else {
            unreachable!("the config refuses it")
        };
        if self.places.is_empty() {
            let places = self.places.fill_long(a.len(), (0, 0), watch)?;
            watch.stretches(a.len(), |part| part.for_each(|at| places[at] = (code(a[at]), at)))?;
            sort(places, &Ord::cmp, watch)?;
        }
        let (b, places) = (&b[self.columns.clone()], &*self.places);
        let next_from = |symbol: T, row: usize| match places
            .get(places.partition_point(|&place| place < (code(symbol), row)))
        {
            Some(&(found, at)) if found == code(symbol) => at,
            _ => NEVER,
        };
        let (next, above) = (
            self.next.fill_long(b.len(), NEVER, watch)?,
            self.above.fill_long(b.len() + 1, 0, watch)?,
        );
        let mut total = 0;
        for (cell, (next, &y)) in cells.iter_mut().zip(next.iter_mut().zip(b)) {
            total += cell.gain;
            (cell.gain, cell.promise, *next) =
                (total, total + cell.promise, next_from(y, self.rows.start));
            watch.spend(32)?;
        }

        self.record.clear();
        self.record.try_reserve(if record { self.rows.len() * b.len() } else { 0 })?;
        for row in self.rows.clone() {
            watch.map(cells, &mut above[1..], |cell| cell.gain)?;
            let (x, mut left, mut unpaired) = (a[row], 0, 0);
            let next_of_x = next_from(x, row + 1);
            watch.stretches(b.len(), |part| {
                for (column, (cell, &y)) in
                    part.clone().zip(cells[part.clone()].iter_mut().zip(&b[part]))
                {
                    let (corner, up) = (above[column], above[column + 1]);
                    let diagonal = corner + if x == y { gains.keep } else { gains.substitute };
                    let swapped = if cell.due == row { cell.promise } else { 0 };
                    let best = diagonal.max(up).max(swapped).max(left);
                    if record {
                        self.record.push(Moves::new(best == left, best == up, best == diagonal));
                    }
                    (cell.gain, left) = (best, best);
                    if x == y {
                        // A partner left of an earlier match does at least as well with that match.
                        let partners = (unpaired..column)
                            .rev()
                            .take_while(|&l| above[l] + gains.swap > diagonal);
                        let soonest = partners.min_by_key(|&l| next[l]);
                        (cell.due, cell.promise) =
                            soonest.map_or((NEVER, 0), |l| (next[l], above[l] + gains.swap));
                        (next[column], unpaired) = (next_of_x, column + 1);
                    }
                }
            })?;
            watch.spend(2 * b.len())?;
        }

        let mut left = 0;
        watch.stretches(cells.len(), |part| {
            for cell in &mut cells[part] {
                cell.promise = cell.promise.saturating_sub(cell.gain);
                cell.gain -= std::mem::replace(&mut left, cell.gain);
            }
        })
    }
}

impl Sweep for SwapStripe<'_> {
    type Cell = SwapCell;
    /// It works row by row, so it takes a stripe in one piece.
    const WINDOW: usize = usize::MAX;

    fn height(&self) -> usize {
        HEIGHT
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, _: &Watch) -> Result<usize> {
        (self.rows, self.columns) = (rows, columns);
        Ok(0)
    }

    fn run(&mut self, _: usize, cells: &mut [SwapCell], record: bool, watch: &Watch) -> Result<()> {
        with_texts!(self.problem.texts, |a, b| self.sweep(a, b, cells, record, watch))
    }

    fn state(&mut self) -> &mut [u64] {
        &mut []
    }

    fn delay(&self, _: usize) -> usize {
        0
    }

    fn recorded(&self, row: usize, step: usize) -> Moves {
        self.record[row * self.columns.len() + step]
    }

    fn gain(cells: &[SwapCell]) -> u64 {
        cells.iter().map(|cell| cell.gain).sum()
    }
}
