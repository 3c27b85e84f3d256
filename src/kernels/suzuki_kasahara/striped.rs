//! A stripe at any costs: a few neighbouring rows in each lane, one in each vector.
//!
//! The rows of a lane are all in one column, so a step loads symbols once and crosses lanes once. Rows and
//! lanes are counted from the bottom of the stripe, which lets a vector load its columns' symbols in order.

use std::ops::Range;

use super::profile::Profile;
use super::recurrence::{Differences, Pairing};
use crate::base::{Grow, Result, Room, Slots, Watch};
use crate::kernels::band::{Problem, Sweep, Weights, pour_gains};
use crate::model::{Swaps, Symbol, code, with_texts};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};
use crate::trace::Moves;

/// Rows in a lane. With one more, a stripe could have too many symbols to number them in a byte.
pub const DEPTH: usize = 3;

/// Loaded across the middle, this tells the lanes that have reached their first column.
static STARTED: [[u8; WIDEST]; 2] = [[0; WIDEST], [u8::MAX; WIDEST]];

pub struct DifferenceStripe<'a, L> {
    cpu: Cpu,
    problem: &'a Problem<'a>,
    depth: usize,
    lanes: usize,
    rows: usize,
    /// Whether the stripe ends the table, so that its last row has none to swap with.
    is_last: bool,
    /// Numbers the symbols, unless they are bytes and all cost the same.
    slots: Slots,
    prepared: bool,
    /// The symbol below the stripe, and then those of its rows, each at its [`place`].
    symbols: Room<L, { DEPTH * (WIDEST + 8) }>,
    /// With costs for single symbols: what deleting each row costs, and then what swapping it with the
    /// row below gains.
    own: Room<L, { 2 * WIDEST }>,
    /// The columns' symbols, with room for the lag before and a vector after.
    text: Room<L, 1024>,
    profile: Profile<L>,
    /// The differences that go right and those that leave each lane; then the profile's delay lines.
    state: Room<u64, { (4 + WIDEST) * WIDEST }>,
    /// For each vector of each step, the lanes where an insertion, a deletion and a diagonal move are best.
    record: Vec<[u64; 3]>,
}

/// Where item `at` lies, if every `depth`th item from any of the first ones on is to be a vector.
#[inline(always)]
fn place(at: usize, depth: usize, lanes: usize) -> usize {
    if depth == 1 { at } else { at % DEPTH * (lanes + 1) + at / DEPTH }
}

/// Puts the symbols of `rows` at their places, from the last one up. `is_last` leaves out place 0.
#[inline(always)]
fn spread<T, L>(rows: &[T], is_last: bool, depth: usize, places: &mut [L], lane: impl Fn(&T) -> L) {
    let first = usize::from(is_last);
    if depth == 1 {
        return places[first..]
            .iter_mut()
            .zip(rows.iter().rev())
            .for_each(|(to, row)| *to = lane(row));
    }
    let lanes = places.len() / DEPTH - 1;
    for skipped in 0..DEPTH.min(rows.len()) {
        let places = &mut places[place(first + skipped, DEPTH, lanes)..];
        let (rest, whole) = rows[..rows.len() - skipped].as_rchunks::<DEPTH>();
        places.iter_mut().zip(whole.iter().rev()).for_each(|(to, [.., row])| *to = lane(row));
        if let Some(row) = rest.last() {
            places[whole.len()] = lane(row);
        }
    }
}

impl<'a, L: Lane> DifferenceStripe<'a, L> {
    #[inline(always)]
    pub fn new(cpu: Cpu, problem: &'a Problem<'a>) -> Self {
        Self {
            cpu,
            problem,
            // A profile keeps the CPU busy by itself.
            depth: if let Weights::PerSymbol(_) = problem.weights { 1 } else { DEPTH },
            lanes: cpu.vector_bytes() / L::BYTES,
            rows: 0,
            is_last: false,
            slots: Slots::new(),
            prepared: false,
            symbols: Room::new(),
            own: Room::new(),
            text: Room::new(),
            profile: Profile::new(),
            state: Room::new(),
            record: Vec::new(),
        }
    }

    /// The lane of a row that is counted from the bottom, and its vector.
    #[inline(always)]
    fn locate(&self, from_bottom: usize) -> (usize, usize) {
        if self.depth == 1 { (from_bottom, 0) } else { (from_bottom / DEPTH, from_bottom % DEPTH) }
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
            let largest =
                if T::BYTES == 1 { u8::MAX.into() } else { problem.texts.largest_symbol() };
            self.slots.prepare(most, largest, a_len + b_len, watch)?;
        }
        let (depth, lanes, lag) = (self.depth, self.lanes, self.delay(count - 1));
        let symbols = self.symbols.fill(depth * (lanes + 1), L::ZERO)?;
        if !numbered {
            let lane = |symbol: &T| L::truncate(symbol.widen());
            spread(rows, self.is_last, depth, symbols, lane);
            // Before its first column, a lane must see no match.
            let occurs =
                |&other: &u64| rows.iter().fold(false, |any, x| any | (*x == T::truncate(other)));
            let stranger = L::truncate((0..).find(|other| !occurs(other)).unwrap_or_default());
            let text =
                &mut self.text.fill_long(lag + columns.len() + lanes, stranger, watch)?[lag..];
            watch.map(columns, text, |symbol| lane(&symbol))?;
        } else {
            let text =
                &mut self.text.fill_long(lag + columns.len() + lanes, L::ZERO, watch)?[lag..];
            if problem.swaps != Swaps::None || matches!(problem.weights, Weights::Uniform(_)) {
                let (lane, mut numbers) =
                    (|number: u32| L::truncate(number.into()), [L::ZERO; DEPTH * WIDEST + 1]);
                self.slots.clear();
                self.profile.numbered = None;
                self.slots.assign_all(rows, &mut numbers, lane);
                spread(&numbers[..rows.len()], self.is_last, depth, symbols, |&number| number);
                watch.stretches(columns.len(), |part| {
                    self.slots.translate(&columns[part.clone()], &mut text[part], lane);
                })?;
            }
        }

        let Weights::PerSymbol(costs) = problem.weights else { return Ok(()) };
        let (deletes, swaps) =
            self.own.fill(2 * lanes, L::truncate(problem.least_delete))?.split_at_mut(lanes);
        let symbol = |lane: usize| code(rows[count - 1 - lane]);
        if costs.has_own_gaps() {
            (0..count).for_each(|lane| deletes[lane] = L::truncate(costs.delete(symbol(lane))));
        }
        for lane in (usize::from(self.is_last)..count).filter(|_| problem.swaps != Swaps::None) {
            let (x, y) = (symbol(lane), code(rows[count - lane]));
            let gaps = costs.delete(x) + costs.insert(x) + costs.delete(y) + costs.insert(y);
            swaps[lane] = L::truncate(gaps.saturating_sub(costs.transpose(x, y)));
        }
        self.profile.build(
            (self.cpu, problem, costs),
            &mut self.slots,
            &rows[..count],
            columns,
            lanes,
            watch,
        )
    }

    /// `VECTORS` is the depth, which is 1 exactly with a profile.
    #[inline(always)]
    fn steps<S: Simd, const VECTORS: usize, const SWAPS: bool>(
        &mut self,
        simd: S,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
    ) {
        let (lanes, words, zero) =
            (Vector::<S, L>::LANES, Vector::<S, u64>::LANES, Vector::<S, L>::zero(simd));
        let splat = std::convert::identity(
            #[inline(always)]
            |value: u64| Vector::splat(simd, L::truncate(value)),
        );
        // With a profile: the cost of deleting, nothing, and the gain of a swap.
        let gains = match self.problem.weights {
            Weights::Uniform(gains) => {
                [splat(gains.keep), splat(gains.substitute), splat(gains.swap)]
            }
            _ => [Vector::load(simd, &self.own), zero, Vector::load(simd, &self.own[lanes..])],
        };
        let bonus = gains[0] - gains[1];
        let (mut symbols, mut used, mut substitutes, mut swaps) =
            ([zero; DEPTH + 1], [zero; VECTORS], [zero; VECTORS], [zero; VECTORS]);
        unrolled!(at < 4 => if at <= VECTORS {
            symbols[at] = Vector::load(simd, &self.symbols[place(at, VECTORS, lanes)..]);
        });
        let (state, delay_lines) = self.state.split_at_mut(2 * (VECTORS + 1) * words);
        let (mut lefts, mut out, counting) =
            ([Differences::flat(zero); VECTORS], Differences::flat(zero), Vector::counting(simd));
        unrolled!(v < VECTORS => {
            used[v] = !splat(((self.rows + VECTORS - 1 - v) / VECTORS) as u64).at_most(counting);
            (substitutes[v], swaps[v]) = (gains[1] & used[v], gains[2] & used[v]);
            unrolled!(at < 2 => *lefts[v].parts()[at] = Vector::load(simd, &state[(2 * v + at) * words..]).cast());
        });
        swaps[0] = swaps[0] & splat(self.is_last.into()).at_most(counting);
        unrolled!(at < 2 => *out.parts()[at] = Vector::load(simd, &state[(2 * VECTORS + at) * words..]).cast());
        if first == 0 && VECTORS > 1 {
            // Without matches each row gains a substitution in each column, and a lane that is told so
            // from above stays as it is.
            out.gain = out.gain | substitutes[0];
        }

        let mut profile =
            if VECTORS == 1 { Some(self.profile.stream(simd, first, delay_lines)) } else { None };
        let (texts, mut records) =
            (&self.text[first..][..cells.len() + lanes], &mut self.record[..]);
        let mut waiting = (self.rows - 1).saturating_sub(first);
        for (cell, text) in cells.iter_mut().zip(texts.windows(lanes)) {
            let text = Vector::load(simd, text);
            out = Differences {
                gain: out.gain.shift_down(Vector::splat(simd, cell[0])),
                swap: out.swap.shift_down(Vector::splat(simd, cell[1])),
            };
            let (mut downs, mut diagonals) = ([zero; VECTORS], [zero; VECTORS]);
            unrolled!(up < VECTORS => {
                let v = VECTORS - 1 - up;
                let (matches, swap) = (text.eq(symbols[v + 1]), swaps[v] & text.eq(symbols[v]));
                let cell = match &mut profile {
                    Some(profile) => {
                        let started = &STARTED.as_flattened()[WIDEST - waiting * L::BYTES..];
                        let started = Vector::load(simd, started).cast();
                        waiting = waiting.saturating_sub(1);
                        Pairing { pair: profile.next(gains[0]) & used[v] & started, matches, swap: swap & started }
                    }
                    None => Pairing { pair: substitutes[v] + (matches & bonus & used[v]), matches, swap },
                };
                let best;
                (out, best) = cell.step::<SWAPS>(&mut lefts[v], out);
                downs[v] = out.gain;
                if SWAPS {
                    diagonals[v] = best - cell.pair;
                }
            });
            cell[0] = out.gain.first();
            if SWAPS {
                cell[1] = out.swap.first();
            }
            if record {
                let record;
                (record, records) = records.split_at_mut(VECTORS);
                unrolled!(v < VECTORS => {
                    record[v] = [downs[v].eq_bits(zero), lefts[v].gain.eq_bits(zero), diagonals[v].eq_bits(zero)];
                });
            }
        }

        unrolled!(at < 2 => if SWAPS || at == 0 {
            unrolled!(v < VECTORS => lefts[v].parts()[at].cast().store(&mut state[(2 * v + at) * words..]));
            out.parts()[at].cast().store(&mut state[(2 * VECTORS + at) * words..]);
        });
    }

    fn steps_on_cpu<const VECTORS: usize>(
        &mut self,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
    ) {
        if self.problem.swaps == Swaps::None {
            on_cpu!(self.cpu, |simd| self.steps::<_, VECTORS, false>(simd, first, cells, record));
        } else {
            on_cpu!(self.cpu, |simd| self.steps::<_, VECTORS, true>(simd, first, cells, record));
        }
    }
}

impl<L: Lane> Sweep for DifferenceStripe<'_, L> {
    /// The two parts of [`Differences`].
    type Cell = [L; 2];

    fn height(&self) -> usize {
        self.depth * self.lanes
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, watch: &Watch) -> Result<usize> {
        (self.rows, self.is_last) = (rows.len(), rows.end == self.problem.texts.lens().0);
        with_texts!(self.problem.texts, |a, b| self.index(
            &a[rows.start..a.len().min(rows.end + 1)],
            &b[columns],
            watch
        ))?;
        let vectors = 2 * (self.depth + 1) + if self.depth == 1 { self.lanes } else { 0 };
        self.state.fill(vectors * self.lanes * L::BYTES / 8, 0)?;
        Ok(self.delay(self.rows - 1))
    }

    fn run(
        &mut self,
        first: usize,
        cells: &mut [[L; 2]],
        record: bool,
        watch: &Watch,
    ) -> Result<()> {
        if record && self.record.len() < cells.len() * self.depth {
            self.record.try_resize(cells.len() * self.depth, [0; 3])?;
        }
        match self.depth {
            1 => self.steps_on_cpu::<1>(first, cells, record),
            _ => self.steps_on_cpu::<DEPTH>(first, cells, record),
        }
        watch.spend(4 * cells.len())
    }

    fn state(&mut self) -> &mut [u64] {
        &mut self.state
    }

    #[inline]
    fn delay(&self, row: usize) -> usize {
        self.locate(self.rows - 1).0 - self.locate(self.rows - 1 - row).0
    }

    #[inline]
    fn recorded(&self, row: usize, step: usize) -> Moves {
        let (lane, vector) = self.locate(self.rows - 1 - row);
        let [insert, delete, diagonal] =
            self.record[step * self.depth + vector].map(|lanes| lanes >> lane & 1 != 0);
        Moves::new(insert, delete, diagonal)
    }

    fn gaining(gain: u64) -> [L; 2] {
        [L::truncate(gain), L::ZERO]
    }

    fn pour(&mut self, cells: &[[L; 2]]) -> usize {
        let (words, used) = (self.lanes * L::BYTES / 8, self.delay(self.rows - 1) + 1);
        pour_gains(&mut self.state[2 * self.depth * words..][..words], used, cells)
    }

    #[inline]
    fn gain(cells: &[[L; 2]]) -> u64 {
        cells.iter().map(|cell| cell[0].widen()).sum()
    }
}
