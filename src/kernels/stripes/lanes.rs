//! A stripe at any costs: one row in each lane, along anti-diagonals.
//!
//! A lane holds only what its cell gains over its neighbours (Suzuki and Kasahara 2018). That is never
//! more than one edit can gain, so eight bits mostly do, however long the texts are. Rows are counted
//! from the bottom of the stripe, which lets a vector load its columns' symbols in their own order.

use std::ops::Range;

use super::profile::Profile;
use super::{Problem, Sweep, Weights};
use crate::error::Result;
use crate::kernels::differences::{Cell, Differences};
use crate::kernels::gains::Swaps;
use crate::kernels::memory::{Grow, Room};
use crate::kernels::path::Moves;
use crate::kernels::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};
use crate::kernels::slots::Slots;
use crate::kernels::symbols::{Symbol, code, with_texts};
use crate::progress::Watch;

/// Vectors in flight. With one more, a stripe could have too many symbols to number them in a byte.
pub(super) const MANY: usize = 3;
/// A step, which waits for the one before.
pub(super) const STEP_CYCLES: usize = 10;
/// Vectors of state for each vector in flight.
const STATE: usize = 4;

/// Loaded across the middle, this tells the lanes that have reached their first column.
static STARTED: [[u8; MANY * WIDEST]; 2] = [[0; MANY * WIDEST], [u8::MAX; MANY * WIDEST]];

/// The vectors that describe the rows of a stripe.
#[derive(Clone, Copy)]
enum Row {
    Symbol,
    /// The symbol of the row below.
    NextSymbol,
    /// The gain of a swap with the row below.
    Swap,
    /// The gain of a kept pair; with costs for single symbols, the cost of deleting the row's symbol.
    Keep,
    /// The gain of a substituted pair; with costs for single symbols, all ones for a row in use.
    Substitute,
}
const ROW_PARTS: usize = 5;

pub(super) struct Lanes<'a, L> {
    cpu: Cpu,
    problem: &'a Problem<'a>,
    vectors: usize,
    lanes: usize,
    rows: usize,
    /// Numbers the symbols, unless they are bytes and all cost the same.
    slots: Slots,
    prepared: bool,
    row_parts: Room<L, { ROW_PARTS * MANY * WIDEST }>,
    /// The columns' symbols, with room for the lag before and the stripe's height after.
    text: Room<L, 1024>,
    profile: Profile<L>,
    /// The vectors in flight, and after them the profile's delay lines.
    state: Room<u64, { (STATE + WIDEST) * WIDEST }>,
    /// For each vector of each step, the lanes where an insertion, a deletion and a diagonal move are best.
    record: Vec<[u64; 3]>,
}

impl<'a, L: Lane> Lanes<'a, L> {
    #[inline(always)]
    pub fn new(cpu: Cpu, problem: &'a Problem<'a>) -> Self {
        let lanes = cpu.vector_bytes() / L::BYTES;
        // A profile keeps the CPU busy by itself.
        let single =
            problem.texts.lens().0 <= lanes || matches!(problem.weights, Weights::PerSymbol(_));
        Self {
            cpu,
            problem,
            vectors: if single { 1 } else { MANY },
            lanes,
            rows: 0,
            slots: Slots::new(),
            prepared: false,
            row_parts: Room::new(),
            text: Room::new(),
            profile: Profile::new(),
            state: Room::new(),
            record: Vec::new(),
        }
    }

    /// `rows` is followed by the symbol below the stripe, if there is one.
    #[inline]
    fn index<T: Symbol>(&mut self, rows: &[T], columns: &[T], watch: &Watch) -> Result<()> {
        let (height, count, problem) = (self.height(), self.rows, self.problem);
        let numbered = T::BYTES > 1 || matches!(problem.weights, Weights::PerSymbol(_));
        if numbered && !std::mem::replace(&mut self.prepared, true) {
            let (a_len, b_len) = problem.texts.lens();
            let most = a_len.min(height + 1)
                + if let Weights::PerSymbol(_) = problem.weights { b_len } else { 0 };
            let largest = if T::BYTES == 1 { u8::MAX.into() } else { problem.largest_symbol() };
            self.slots.prepare(most, largest, a_len + b_len)?;
        }
        let parts = self.row_parts.fill(ROW_PARTS * height, L::ZERO)?;
        let (symbols, rest) = parts.split_at_mut(height);
        let (next_symbols, rest) = rest.split_at_mut(height);
        let (swaps, rest) = rest.split_at_mut(height);
        let (keeps, substitutes) = rest.split_at_mut(height);
        let text = &mut self.text.fill_long(count - 1 + columns.len() + height, L::ZERO, watch)?
            [count - 1..];

        // The last row of all has no row to swap with.
        let swapping =
            if problem.swaps == Swaps::None { 0..0 } else { count + 1 - rows.len()..count };
        if !numbered {
            let lane = |symbol: &T| L::truncate(symbol.widen());
            symbols
                .iter_mut()
                .zip(rows[..count].iter().rev())
                .for_each(|(to, from)| *to = lane(from));
            watch.stretches(columns.len(), |part| {
                text[part.clone()]
                    .iter_mut()
                    .zip(&columns[part])
                    .for_each(|(to, from)| *to = lane(from));
            })?;
            next_symbols[0] = lane(&rows[rows.len() - 1]);
        } else if problem.swaps != Swaps::None || matches!(problem.weights, Weights::Uniform(_)) {
            let lane = |number: u32| L::truncate(number.into());
            self.slots.clear();
            self.slots.assign_all(&rows[..count], symbols, lane);
            symbols[..count].reverse();
            next_symbols[0] = lane(self.slots.assign(code(rows[rows.len() - 1])));
            watch.stretches(columns.len(), |part| {
                self.slots.translate(&columns[part.clone()], &mut text[part], lane);
            })?;
        }
        if !swapping.is_empty() {
            next_symbols[1..].copy_from_slice(&symbols[..height - 1]);
        }

        match problem.weights {
            Weights::Uniform(gains) => {
                keeps[..count].fill(L::truncate(gains.keep));
                substitutes[..count].fill(L::truncate(gains.substitute));
                swaps[swapping].fill(L::truncate(gains.swap));
                Ok(())
            }
            Weights::PerSymbol(prices) => {
                substitutes[..count].fill(L::MAX);
                let symbol = |lane: usize| code(rows[count - 1 - lane]);
                keeps.fill(L::truncate(problem.least_delete));
                if prices.has_own_gaps() {
                    (0..count)
                        .for_each(|lane| keeps[lane] = L::truncate(prices.delete(symbol(lane))));
                }
                for lane in swapping {
                    let (x, y) = (symbol(lane), code(rows[count - lane]));
                    let gaps =
                        prices.delete(x) + prices.insert(x) + prices.delete(y) + prices.insert(y);
                    swaps[lane] = L::truncate(gaps.saturating_sub(prices.transpose(x, y)));
                }
                self.profile.build(
                    (self.cpu, problem, prices),
                    &mut self.slots,
                    &rows[..count],
                    columns,
                    height,
                )
            }
        }
    }

    #[inline(always)]
    fn steps<S: Simd, const VECTORS: usize, const SWAPS: bool, const PROFILE: bool>(
        &mut self,
        simd: S,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
    ) {
        let (lanes, words, zero) =
            (Vector::<S, L>::LANES, Vector::<S, u64>::LANES, Vector::<S, L>::zero(simd));
        let (state, delay_lines) = self.state.split_at_mut(STATE * VECTORS * words);
        let row_parts = &self.row_parts[..ROW_PARTS * VECTORS * lanes];
        let mut rows = [[zero; ROW_PARTS]; VECTORS];
        let (mut lefts, mut outs) =
            ([Differences::flat(zero); VECTORS], [Differences::flat(zero); VECTORS]);
        unrolled!(v < VECTORS => {
            unrolled!(at < ROW_PARTS => rows[v][at] = Vector::load(simd, &row_parts[(at * VECTORS + v) * lanes..]));
            unrolled!(at < 2 => {
                *lefts[v].parts()[at] = Vector::load(simd, &state[(v * STATE + at) * words..]).cast();
                *outs[v].parts()[at] = Vector::load(simd, &state[(v * STATE + 2 + at) * words..]).cast();
            });
        });

        let mut profile =
            if PROFILE { Some(self.profile.stream(simd, first, delay_lines)) } else { None };
        let (mut texts, mut records) = (&self.text[first..], &mut self.record[..]);
        let mut waiting = (self.rows - 1).saturating_sub(first);
        for cell in cells {
            let text = &texts[..VECTORS * lanes];
            let started =
                &STARTED.as_flattened()[MANY * WIDEST - waiting * L::BYTES..][..VECTORS * S::BYTES];
            (texts, waiting) = (&texts[1..], waiting.saturating_sub(1));
            let mut upper = Differences {
                gain: Vector::splat(simd, cell[0]),
                swap: Vector::splat(simd, cell[1]),
            };
            let mut diagonals = [zero; VECTORS];
            unrolled!(up < VECTORS => {
                let v = VECTORS - 1 - up;
                let (row, out) = (&rows[v], outs[v]);
                let next = std::mem::replace(&mut upper, out);
                let above = Differences { gain: out.gain.shift_down(next.gain), swap: out.swap.shift_down(next.swap) };
                let symbols = Vector::load(simd, &text[v * lanes..]);
                let started = Vector::load(simd, &started[v * S::BYTES..]).cast();
                let (keep, substitute) = (row[Row::Keep as usize], row[Row::Substitute as usize]);
                let matches = symbols.eq(row[Row::Symbol as usize]);
                let pair = match &mut profile {
                    Some(profile) => profile.next(keep) & substitute,
                    None => matches.select(keep, substitute),
                };
                let swap = row[Row::Swap as usize] & symbols.eq(row[Row::NextSymbol as usize]);
                let cell = Cell { pair: pair & started, matches, swap: swap & started };
                let (down, best) = cell.step::<SWAPS>(&mut lefts[v], above);
                outs[v] = down;
                if SWAPS {
                    diagonals[v] = best - cell.pair;
                }
            });
            cell[0] = outs[0].gain.first();
            if SWAPS {
                cell[1] = outs[0].swap.first();
            }
            if record {
                let record;
                (record, records) = records.split_at_mut(VECTORS);
                unrolled!(v < VECTORS => {
                    record[v] = [outs[v].gain.eq_bits(zero), lefts[v].gain.eq_bits(zero), diagonals[v].eq_bits(zero)];
                });
            }
        }

        unrolled!(v < VECTORS => unrolled!(at < 2 => if SWAPS || at == 0 {
            lefts[v].parts()[at].cast().store(&mut state[(v * STATE + at) * words..]);
            outs[v].parts()[at].cast().store(&mut state[(v * STATE + 2 + at) * words..]);
        }));
    }

    fn steps_on_cpu<const VECTORS: usize, const PROFILE: bool>(
        &mut self,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
    ) {
        if self.problem.swaps == Swaps::None {
            on_cpu!(self.cpu, |simd| self
                .steps::<_, VECTORS, false, PROFILE>(simd, first, cells, record));
        } else {
            on_cpu!(self.cpu, |simd| self
                .steps::<_, VECTORS, true, PROFILE>(simd, first, cells, record));
        }
    }
}

impl<L: Lane> Sweep for Lanes<'_, L> {
    /// The two parts of [`Differences`].
    type Cell = [L; 2];

    fn height(&self) -> usize {
        self.vectors * self.lanes
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, watch: &Watch) -> Result<usize> {
        self.rows = rows.len();
        with_texts!(self.problem.texts, |a, b| self.index(
            &a[rows.start..a.len().min(rows.end + 1)],
            &b[columns],
            watch
        ))?;
        let delay_lines =
            if let Weights::PerSymbol(_) = self.problem.weights { self.lanes } else { 0 };
        self.state.fill((STATE * self.vectors + delay_lines) * self.lanes * L::BYTES / 8, 0)?;
        Ok(self.rows - 1)
    }

    fn run(
        &mut self,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
        watch: &Watch,
    ) -> Result<()> {
        if record && self.record.len() < cells.len() * self.vectors {
            self.record.try_resize(cells.len() * self.vectors, [0; 3])?;
        }
        match (self.problem.weights, self.vectors) {
            (Weights::PerSymbol(_), _) => self.steps_on_cpu::<1, true>(first, cells, record),
            (_, 1) => self.steps_on_cpu::<1, false>(first, cells, record),
            _ => self.steps_on_cpu::<MANY, false>(first, cells, record),
        }
        watch.spend(4 * cells.len())
    }

    fn state(&mut self) -> &mut [u64] {
        &mut self.state
    }

    #[inline]
    fn delay(&self, row: usize) -> usize {
        row
    }

    #[inline]
    fn recorded(&self, row: usize, step: usize) -> Moves {
        let from_bottom = self.rows - 1 - row;
        let (vector, lane) =
            (from_bottom >> self.lanes.trailing_zeros(), from_bottom & (self.lanes - 1));
        let [insert, delete, diagonal] =
            self.record[step * self.vectors + vector].map(|lanes| lanes >> lane & 1 != 0);
        Moves::new(insert, delete, diagonal)
    }

    #[inline]
    fn gain(cells: &[[L; 2]]) -> u64 {
        cells.iter().map(|cell| cell[0].widen()).sum()
    }
}
