//! A stripe at unit costs: 64 rows in each lane, and several vectors in flight.
//!
//! Words are counted from the bottom of the stripe. Word `w` is lane `w / vectors` of vector
//! `w % vectors`, so the word above is the same lane of the next vector, and only one vector in each
//! step needs its carries moved across lanes. Each word is one column behind the word above it.

use std::ops::Range;

use super::{Problem, Sweep, Weights};
use crate::error::Result;
use crate::kernels::gains::Gains;
use crate::kernels::memory::{Grow, Room};
use crate::kernels::path::Moves;
use crate::kernels::recurrence::{Column, MOST_CARRIES, Recurrence, Unit, with_recurrence};
use crate::kernels::simd::{Cpu, Simd, Vector, WIDEST, on_cpu};
use crate::kernels::slots::Slots;
use crate::kernels::symbols::{Symbol, with_texts};
use crate::progress::Watch;

/// Vectors in flight. Two keep a narrow band narrow; four keep the CPU busy.
pub(super) const FEW: usize = 2;
const MANY: usize = 4;
/// A step with `FEW` vectors, which waits for the one before.
pub(super) const STEP_CYCLES: usize = 18;
/// Vectors of state for each vector in flight: a column and its carries.
const STATE: usize = 5 + MOST_CARRIES;
/// Vectors that are recorded for each vector in flight.
const RECORDED: usize = 3;

pub(super) struct Bits<'a> {
    cpu: Cpu,
    problem: &'a Problem<'a>,
    unit: Unit,
    vectors: usize,
    lanes: usize,
    rows: usize,
    slots: Option<Slots>,
    /// For each symbol of the stripe, its match mask in each word. The first masks are empty.
    masks: Vec<u64>,
    /// For each column, where its masks start; with empty masks for the lag before and after.
    starts: Vec<u32>,
    state: Room<u64, { STATE * MANY * WIDEST }>,
    record: Vec<u64>,
}

impl<'a> Bits<'a> {
    pub fn new(cpu: Cpu, problem: &'a Problem<'a>, expected: u64) -> Self {
        let Weights::Uniform(&Gains { unit: Some(unit), .. }) = problem.weights else {
            unreachable!("only unit costs have bit vectors")
        };
        let ((rows, columns), lanes) = (problem.texts.lens(), cpu.vector_bytes() / 8);
        // Taller stripes pay when the band is wider than they are.
        let excess = expected.saturating_sub(problem.least(rows, columns)) / problem.least_insert;
        let width = excess.saturating_add(rows.abs_diff(columns) as u64).min(columns as u64);
        let tall = rows > FEW * lanes * 64 && width > (FEW * lanes * 64) as u64;
        let vectors = if tall { MANY } else { FEW };
        let (masks, starts, record) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            cpu,
            problem,
            unit,
            vectors,
            lanes,
            rows: 0,
            slots: None,
            masks,
            starts,
            state: Room::new(),
            record,
        }
    }

    /// The rows that the stripe's top word lacks.
    fn padding(&self) -> usize {
        self.rows.wrapping_neg() % 64
    }

    /// Where word `word` is among the `per_vector` vectors that each vector in flight has.
    fn place(&self, word: usize, per_vector: usize) -> usize {
        let shift = self.vectors.trailing_zeros();
        (word & (self.vectors - 1)) * per_vector * self.lanes + (word >> shift)
    }

    fn index<T: Symbol>(&mut self, rows: &[T], columns: &[T], lag: usize) -> Result<()> {
        let words = self.vectors * self.lanes;
        let slots = match &mut self.slots {
            Some(slots) => slots,
            none => {
                let (slots, (a_len, b_len)) =
                    (none.insert(Slots::new()), self.problem.texts.lens());
                slots.prepare(
                    a_len.min(64 * words),
                    self.problem.largest_symbol(),
                    a_len + b_len,
                )?;
                slots
            }
        };
        slots.clear();
        self.starts.clear();
        self.starts.try_resize(rows.len().max(lag + columns.len() + words), 0)?;
        slots.assign_all(rows, &mut self.starts, |number| number * words as u32);
        self.masks.clear();
        self.masks.try_resize((slots.symbols().len() + 1) * words, 0)?;
        for (word, starts) in self.starts[..rows.len()].rchunks(64).enumerate() {
            for (&start, bit) in starts.iter().zip(64 - starts.len()..) {
                self.masks[start as usize + word] |= 1 << bit;
            }
        }
        let (before, rest) = self.starts.split_at_mut(lag);
        before.fill(0);
        slots.translate(columns, rest, |number| number * words as u32);
        rest[columns.len()..][..words].fill(0);
        Ok(())
    }

    #[inline(always)]
    fn steps<S: Simd, R: Recurrence, const VECTORS: usize>(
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

        let (masks, mut starts) = (&self.masks[..], &self.starts[first..]);
        let mut records = &mut self.record[..];
        for cell in cells {
            let window = &starts[..VECTORS * lanes];
            starts = &starts[1..];
            let (incoming, mut above) = (Vector::splat(simd, *cell).cast(), carries[0]);
            unrolled!(at < 5 => above[at] = above[at].shift_down(incoming << (7 - at as u32)));
            // From the top down, each vector swaps its old carries for those of the one above.
            unrolled!(up < VECTORS => {
                let v = VECTORS - 1 - up;
                let matches = Vector::gather(simd, #[inline(always)] |lane| {
                    let word = lane * VECTORS + v;
                    // SAFETY: `index` gives every start a mask for each word of the stripe.
                    unsafe { *masks.get_unchecked(window[word] as usize + word) }
                });
                above = std::mem::replace(&mut carries[v], R::step(&mut columns[v], matches, above));
            });
            let mut outgoing = zero;
            unrolled!(at < 5 => if 4 - at < R::CARRIES {
                outgoing = outgoing.shift_in(carries[0][4 - at]);
            });
            *cell = outgoing.first() as u8;
            if record {
                let record;
                (record, records) = records.split_at_mut(VECTORS * RECORDED * lanes);
                unrolled!(v < VECTORS => {
                    carries[v][0].store(&mut record[v * RECORDED * lanes..]);
                    columns[v].rises.store(&mut record[(v * RECORDED + 1) * lanes..]);
                    // Without swaps, the only move left is along the diagonal.
                    if R::CARRIES > 2 {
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

impl Sweep for Bits<'_> {
    /// Bit `i` is carry `i`.
    type Cell = u8;

    fn height(&self) -> usize {
        64 * self.vectors * self.lanes
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>) -> Result<usize> {
        self.rows = rows.len();
        let lag = self.delay(self.rows - 1);
        with_texts!(self.problem.texts, |a, b| self.index(&a[rows], &b[columns], lag))?;
        // Until its first column comes, a word sees no matches. With substitutions each row then
        // gains one in each column, and a word that is told so from above stays as it is.
        let idle_gains = if self.unit == Unit::Lcs { 0 } else { u64::MAX };
        self.state.fill(STATE * self.vectors * self.lanes, 0)?;
        for word in 0..=lag {
            let (rises, lanes) = (self.place(word, STATE), self.lanes);
            self.state[rises] = if word == lag { u64::MAX << self.padding() } else { u64::MAX };
            self.state[rises + 5 * lanes] = idle_gains;
        }
        Ok(lag)
    }

    fn run(&mut self, first: usize, cells: &mut [u8], record: bool, watch: &Watch) -> Result<()> {
        let recorded = cells.len() * RECORDED * self.vectors * self.lanes;
        if record && self.record.len() < recorded {
            self.record.try_resize(recorded, 0)?;
        }
        with_recurrence!(self.unit, R => match self.vectors {
            FEW => on_cpu!(self.cpu, |simd| self.steps::<_, R, FEW>(simd, first, cells, record)),
            _ => on_cpu!(self.cpu, |simd| self.steps::<_, R, MANY>(simd, first, cells, record)),
        });
        watch.spend(8 * cells.len())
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
        let at =
            step * RECORDED * self.vectors * self.lanes + self.place(from_bottom / 64, RECORDED);
        let bit =
            |part: usize| self.record[at + part * self.lanes] << (from_bottom % 64) >> 63 != 0;
        Moves::new(!bit(0), bit(1), !bit(2))
    }

    #[inline]
    fn gain(cells: &[u8]) -> u64 {
        let (words, rest) = cells.as_chunks();
        let in_words = words.iter().map(|&word| {
            let word = u64::from_le_bytes(word);
            ((word & 0x0101_0101_0101_0101) + (word >> 1 & 0x0101_0101_0101_0101))
                .wrapping_mul(0x0101_0101_0101_0101)
                >> 56
        });
        in_words.chain(rest.iter().map(|&cell| u64::from((cell & 1) + (cell >> 1 & 1)))).sum()
    }
}
