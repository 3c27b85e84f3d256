//! One query against a block of texts, with a text in each byte of a vector.
//!
//! The query's rows go in planes of eight, and each plane makes a sweep over the columns that can reach
//! it. A column that has found no partner yet is *open*, and passes on to the next plane. Its mask of all
//! ones is also the -1 that takes the lowest bit off a set of rows.

use super::terms::{LONGEST_PREFIX, reach};
use crate::base::{Grow, Result};
use crate::kernels::block::{BLOCK, Block, Line};
use crate::kernels::masks::{PLANE_ROWS, Plane, add_row, matching, split};
use crate::simd::{Cpu, Simd, Vector, on_vectors};

/// The longest query and the longest text: twice the reach and a plane must fit a byte.
pub const LONGEST_IN_LANES: usize = 240;

/// The lowest so many rows of a plane.
const LOWEST_ROWS: [u8; 16] = [0, 1, 3, 7, 15, 31, 63, 127, 255, 255, 255, 255, 255, 255, 255, 255];

/// A [`Matching`](super::Matching) for each text of a block, and its common prefix with the query.
pub struct Matchings {
    pub matched: Line,
    pub misplaced: Line,
    pub prefix: Line,
}

/// A query in the form for blocks. One value serves many queries in turn.
pub struct JaroLanes {
    cpu: Cpu,
    digits: usize,
    rows: usize,
    /// For each plane, the tables of all digits.
    tables: Vec<Plane>,
    /// For each column, the lanes in which it is open.
    open: Vec<Line>,
    /// For each plane, the rows that have a partner.
    taken: Vec<Line>,
}

impl JaroLanes {
    pub fn new(cpu: Cpu, digits: usize) -> Self {
        Self { cpu, digits, rows: 0, tables: Vec::new(), open: Vec::new(), taken: Vec::new() }
    }

    /// Becomes the query that has these ids, at most [`LONGEST_IN_LANES`]; 0 for a symbol that no text has.
    pub fn prepare(&mut self, ids: impl ExactSizeIterator<Item = u32>) -> Result<()> {
        let planes = ids.len().div_ceil(PLANE_ROWS);
        self.rows = ids.len();
        self.tables.clear();
        self.tables.try_resize(planes * self.digits, Plane::default())?;
        // An id of 0 would match what fills the columns after a text's end.
        for (row, id) in ids.enumerate().filter(|&(_, id)| id != 0) {
            let tables = &mut self.tables[row / PLANE_ROWS * self.digits..][..self.digits];
            for (tables, digit) in tables.iter_mut().zip(id.to_le_bytes()) {
                add_row(tables, row % PLANE_ROWS, digit);
            }
        }
        self.taken.try_resize(planes, Line::ZERO)
    }

    /// For a block whose texts have these lengths, in rising order and at most [`LONGEST_IN_LANES`].
    pub fn run(&mut self, block: Block, lengths: &[u16], out: &mut Matchings) -> Result<()> {
        if self.open.len() < block.longest {
            self.open.try_resize(block.longest, Line::ZERO)?;
        }
        on_vectors!(self.cpu, |simd| if self.digits == 1 {
            self.sweeps::<_, false>(simd, block, lengths, out)
        } else {
            self.sweeps::<_, true>(simd, block, lengths, out)
        });
        Ok(())
    }

    #[inline(always)]
    fn sweeps<S: Simd, const WIDE: bool>(
        &mut self,
        simd: S,
        block: Block,
        lengths: &[u16],
        out: &mut Matchings,
    ) {
        let (zero, digits) = (Vector::<S, u8>::zero(simd), if WIDE { self.digits } else { 1 });
        let splat = std::convert::identity(
            #[inline(always)]
            |value: usize| Vector::splat(simd, value as u8),
        );
        let mut reaches = Line::<u8>::ZERO;
        for (lane, &length) in reaches.0.iter_mut().zip(lengths) {
            *lane = reach(self.rows, length.into()) as u8;
        }
        for (vector, lengths) in lengths.chunks(S::BYTES).enumerate() {
            let lane = (vector * S::BYTES).min(BLOCK - S::BYTES);
            let longest = usize::from(lengths[lengths.len() - 1]);
            let (open, furthest) = (&mut self.open[..longest], reach(self.rows, longest));
            let reaches = Vector::load(simd, &reaches.0[lane..]);
            let near = |plane: usize| {
                let end = longest.min((plane + 1) * PLANE_ROWS + furthest);
                (plane * PLANE_ROWS).saturating_sub(furthest).min(end)..end
            };
            let lines =
                |plane: usize| block.lines[near(plane).start * digits..].chunks_exact(digits);
            let planes = self.tables.chunks_exact(digits).zip(&mut self.taken).enumerate();

            open.iter_mut().for_each(
                #[inline(always)]
                |open| (!zero).store(&mut open.0[lane..]),
            );
            for (plane, (tables, taken)) in planes {
                // The rows in reach of the column before the first.
                let before = reaches.saturating_sub(splat(plane * PLANE_ROWS));
                let mut window =
                    (before - before.saturating_sub(splat(PLANE_ROWS))).look_up(&LOWEST_ROWS);
                // A column's place against the plane's first row, plus the reach.
                let mut place = splat(near(plane).start) - splat(plane * PLANE_ROWS) + reaches;
                let (mut free, first) = (!zero, tables[0]);
                for (open, lines) in open[near(plane)].iter_mut().zip(lines(plane)) {
                    window = window + window - place.at_most(reaches + reaches);
                    place = place - !zero;
                    let rows = matches(simd, lines, lane, &first, tables) & window & free;
                    let is_open = Vector::load(simd, &open.0[lane..]);
                    free = free ^ (rows & !(rows + is_open));
                    (is_open & rows.eq(zero)).store(&mut open.0[lane..]);
                }
                (!free).store(&mut taken.0[lane..]);
            }

            // The columns that have a partner open again, and take those rows in order. Partners in
            // order are no further apart than the first ones were.
            open.iter_mut().for_each(
                #[inline(always)]
                |open| (!Vector::load(simd, &open.0[lane..])).store(&mut open.0[lane..]),
            );
            let (mut matched, mut misplaced) = (zero, zero);
            for (plane, (tables, taken)) in
                self.tables.chunks_exact(digits).zip(&self.taken).enumerate()
            {
                let (mut rows, mut unequal) = (Vector::load(simd, &taken.0[lane..]), zero);
                let first = tables[0];
                matched = matched + rows.count_ones();
                for (open, lines) in open[near(plane)].iter_mut().zip(lines(plane)) {
                    let is_open = Vector::load(simd, &open.0[lane..]);
                    (is_open & rows.eq(zero)).store(&mut open.0[lane..]);
                    let rest = rows & (rows + is_open);
                    unequal =
                        unequal | ((rows ^ rest) & !matches(simd, lines, lane, &first, tables));
                    rows = rest;
                }
                misplaced = misplaced + unequal.count_ones();
            }

            let (mut prefix, mut goes_on) = (zero, !zero);
            let columns = block.lines.chunks_exact(digits).take(self.rows.min(LONGEST_PREFIX));
            for (row, lines) in columns.enumerate() {
                let (tables, row) = (&self.tables[..digits], splat(1 << row));
                goes_on = goes_on & (matches(simd, lines, lane, &tables[0], tables) & row).eq(row);
                prefix = prefix - goes_on;
            }
            matched.store(&mut out.matched.0[lane..]);
            misplaced.store(&mut out.misplaced.0[lane..]);
            prefix.store(&mut out.prefix.0[lane..]);
        }
    }
}

/// The rows of a plane that equal a column. `first` is a copy of the first tables, to stay in registers.
#[inline(always)]
fn matches<S: Simd>(
    simd: S,
    lines: &[Line],
    lane: usize,
    first: &Plane,
    tables: &[Plane],
) -> Vector<S, u8> {
    let mut rows = matching(split(simd, Vector::load(simd, &lines[0].0[lane..])), first);
    for (line, tables) in lines[1..].iter().zip(&tables[1..]) {
        rows = rows & matching(split(simd, Vector::load(simd, &line.0[lane..])), tables);
    }
    rows
}
