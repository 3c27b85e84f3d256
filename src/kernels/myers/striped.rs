//! A stripe at unit costs: 64 rows in each lane, and two vectors in flight.
//!
//! Words are counted from the bottom of the stripe. Word `w` is lane `w / 2` of vector `w % 2`, so the
//! word above is the same lane of the next vector, and only one vector in each step needs its carries
//! moved across lanes. Each word is one column behind the word above it.

use std::ops::Range;

use super::recurrence::{Column, MOST_CARRIES, Recurrence, with_recurrence};
use crate::base::{Grow, Result, Room, Watch};
use crate::kernels::band::{Problem, Sweep, Weights};
use crate::kernels::masks::{BLENDED, Staggered, VECTORS, blend};
use crate::model::{Gains, Unit, with_texts};
use crate::simd::{Cpu, Simd, Vector, WIDEST, on_cpu};
use crate::trace::Moves;

/// The steps by which a lane is behind the one `BLENDED` lanes above it.
const WAIT: usize = BLENDED * VECTORS;
/// Vectors of state for each vector in flight: a column and its carries.
const STATE: usize = 5 + MOST_CARRIES;
/// Vectors that are recorded for each vector in flight.
const RECORDED: usize = 3;

pub struct MyersStripe<'a> {
    cpu: Cpu,
    problem: &'a Problem<'a>,
    unit: Unit,
    lanes: usize,
    rows: usize,
    masks: Staggered,
    state: Room<u64, { STATE * VECTORS * WIDEST }>,
    record: Vec<u64>,
}

impl<'a> MyersStripe<'a> {
    pub fn new(cpu: Cpu, problem: &'a Problem<'a>) -> Self {
        let Weights::Uniform(&Gains { unit: Some(unit), .. }) = problem.weights else {
            unreachable!("only unit costs have bit vectors")
        };
        let (lanes, masks) =
            (cpu.vector_bytes() / 8, Staggered::new(cpu, problem.texts, problem.overlaps));
        Self { cpu, problem, unit, lanes, rows: 0, masks, state: Room::new(), record: Vec::new() }
    }

    /// The rows that the stripe's top word lacks.
    fn padding(&self) -> usize {
        self.rows.wrapping_neg() % 64
    }

    /// Where word `word` is among the `per_vector` vectors that each vector in flight has.
    fn place(&self, word: usize, per_vector: usize) -> usize {
        word % VECTORS * per_vector * self.lanes + word / VECTORS
    }

    #[inline(always)]
    fn steps<S: Simd, R: Recurrence>(
        &mut self,
        simd: S,
        first: usize,
        cells: &mut [u8],
        record: bool,
    ) {
        let lanes = Vector::<S, u64>::LANES;
        let zero = Vector::<S, u64>::zero(simd);
        let state = &mut self.state[..VECTORS * STATE * lanes];
        let (mut columns, mut carries) =
            ([Column::edge(zero); VECTORS], [[zero; MOST_CARRIES]; VECTORS]);
        unrolled!(v < VECTORS => unrolled!(at < 5 => {
            *columns[v].parts()[at] = Vector::load(simd, &state[(v * STATE + at) * lanes..]);
            carries[v][at] = Vector::load(simd, &state[(v * STATE + 5 + at) * lanes..]);
        }));

        let (masks, starts) =
            (&self.masks.masks[..], &self.masks.starts[first..][..cells.len() + VECTORS * lanes]);
        let mut records = &mut self.record[..];
        let (waits, mut waiting) = (lanes > BLENDED, [[zero; VECTORS]; WAIT]);
        for (step, waiting) in waiting.iter_mut().enumerate().filter(|_| waits) {
            // SAFETY: `index` made both.
            unrolled!(v < VECTORS => waiting[v] = unsafe { blend(simd, masks, &starts[step..], v) });
        }
        for (step, (cell, window)) in
            cells.iter_mut().zip(starts.windows(VECTORS * lanes)).enumerate()
        {
            let (incoming, mut above) = (Vector::splat(simd, *cell).cast(), carries[0]);
            unrolled!(at < 5 => above[at] = above[at].shift_down(incoming << at as u32));
            // From the top down, each vector swaps its old carries for those of the one above.
            unrolled!(up < VECTORS => {
                let v = VECTORS - 1 - up;
                // SAFETY: `index` made both.
                let mut matches = unsafe { blend(simd, masks, &window[if waits { WAIT } else { 0 }..], v) };
                if waits {
                    matches = std::mem::replace(&mut waiting[step % WAIT][v], matches).blend(matches, 0xF0);
                }
                std::mem::swap(&mut above, &mut carries[v]);
                carries[v] = R::step(&mut columns[v], matches, carries[v]);
            });
            *cell = 0;
            unrolled!(at < 5 => if at < R::CARRIES {
                *cell |= ((carries[0][at].first() >> 63) as u8) << (7 - at);
            });
            if record {
                let record;
                (record, records) = records.split_at_mut(VECTORS * RECORDED * lanes);
                unrolled!(v < VECTORS => {
                    carries[v][0].store(&mut record[v * RECORDED * lanes..]);
                    columns[v].rises.store(&mut record[(v * RECORDED + 1) * lanes..]);
                    // Without swaps, the only move left is along the diagonal.
                    if R::SWAPS {
                        columns[v].level.store(&mut record[(v * RECORDED + 2) * lanes..]);
                    }
                });
            }
        }

        unrolled!(v < VECTORS => unrolled!(at < 5 => {
            if at < R::PARTS {
                columns[v].parts()[at].store(&mut state[(v * STATE + at) * lanes..]);
            }
            if at < R::CARRIES {
                carries[v][at].store(&mut state[(v * STATE + 5 + at) * lanes..]);
            }
        }));
    }
}

impl Sweep for MyersStripe<'_> {
    /// The carries, from the top bit down.
    type Cell = u8;

    fn height(&self) -> usize {
        64 * VECTORS * self.lanes
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, watch: &Watch) -> Result<usize> {
        self.rows = rows.len();
        let lag = self.delay(self.rows - 1);
        with_texts!(self.problem.texts, |a, b| self.masks.index(
            &a[rows],
            &b[columns],
            lag,
            watch
        ))?;
        // Until its first column comes, a word sees no matches. With substitutions each row then
        // gains one in each column, and a word that is told so from above stays as it is.
        let idle_gains = if self.unit == Unit::Lcs { 0 } else { u64::MAX };
        self.state.fill(STATE * VECTORS * self.lanes, 0)?;
        for word in 0..=lag {
            let (rises, lanes) = (self.place(word, STATE), self.lanes);
            self.state[rises] = if word == lag { u64::MAX << self.padding() } else { u64::MAX };
            self.state[rises + 5 * lanes] = idle_gains;
        }
        Ok(lag)
    }

    fn run(&mut self, first: usize, cells: &mut [u8], record: bool, watch: &Watch) -> Result<()> {
        let recorded = cells.len() * RECORDED * VECTORS * self.lanes;
        if record && self.record.len() < recorded {
            self.record.try_resize(recorded, 0)?;
        }
        with_recurrence!(self.unit, R => on_cpu!(self.cpu, |simd| self.steps::<_, R>(simd, first, cells, record)));
        watch.spend(5 * cells.len())
    }

    fn state(&mut self) -> &mut [u64] {
        &mut self.state
    }

    #[inline]
    fn delay(&self, row: usize) -> usize {
        (row + self.padding()) / 64
    }

    #[inline]
    fn recorded(&self, row: usize, step: usize) -> Moves {
        let from_bottom = self.rows - 1 - row;
        let at = step * RECORDED * VECTORS * self.lanes + self.place(from_bottom / 64, RECORDED);
        let bit =
            |part: usize| self.record[at + part * self.lanes] << (from_bottom % 64) >> 63 != 0;
        Moves::new(!bit(0), bit(1), !bit(2))
    }

    fn gaining(gain: u64) -> u8 {
        !(u8::MAX >> gain)
    }

    /// The row must gain nothing, or as much as a substitution. Rows that match nothing pass that on.
    fn pour(&mut self, cells: &[u8]) -> usize {
        if Self::gain(&cells[..1]) > 0 {
            for word in 0..VECTORS * self.lanes {
                let (rises, lanes) = (self.place(word, STATE), self.lanes);
                (self.state[rises], self.state[rises + 5 * lanes]) = (u64::MAX, u64::MAX);
            }
        }
        0
    }

    #[inline]
    fn gain(cells: &[u8]) -> u64 {
        let (words, rest) = cells.as_chunks();
        let in_words = words.iter().map(|&word| {
            let word = u64::from_le_bytes(word);
            ((word >> 7 & 0x0101_0101_0101_0101) + (word >> 6 & 0x0101_0101_0101_0101))
                .wrapping_mul(0x0101_0101_0101_0101)
                >> 56
        });
        in_words.chain(rest.iter().map(|&cell| u64::from((cell >> 7) + (cell >> 6 & 1)))).sum()
    }
}
