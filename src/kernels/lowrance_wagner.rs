//! A stripe with unrestricted swaps at any costs (Lowrance and Wagner 1975), on differences in lanes.
//!
//! A swap pairs `a[k]` with `b[j]`, and a later `a[i]` with an earlier `b[l]`. It gains `swap` over the
//! corner of cell `(k, l)`, which the textbook looks up in the whole table. Here that cell makes an
//! *offer*, which goes down its column. A match `(i, l)` turns it into a *promise*, which goes along that
//! row, and is kept in column `j`, where `a[k]` comes next in `b`.
//!
//! One offer in each column is enough. It lapses once it gains no more than keeping a pair would. Until
//! then it displaces any later one that is not due as soon: before that could be kept, the symbols of both
//! could be kept, which gains more because `2 * swap <= 3 * keep`. One promise in each row is enough too,
//! since the nearest partners are the best ones.
//!
//! Rows and lanes are counted from the bottom of the stripe. The rows of a lane are neighbours, one in
//! each vector, and each lane is one column behind the lane above.

use std::ops::Range;

use super::band::{Problem, Sweep, Weights, pour_gains};
use super::suzuki_kasahara::recurrence::{Differences, Pairing};
use crate::base::{Grow, Result, Room, Slots, Watch};
use crate::model::{Symbol, code, with_texts};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};
use crate::trace::Moves;
use crate::tuning;

/// Rows in a lane. With more, their state would not stay in registers.
const LANE_ROWS: usize = 2;
/// Triples of vectors in the state.
const KEPT: usize = LANE_ROWS + 1;
/// Steps whose [`Downward::nearness`] is held at once.
const LEG: usize = if tuning::SMALL { 16 } else { 32 };

/// What goes down from a cell, over the corner of the cell below.
#[derive(Clone, Copy)]
struct Downward<V> {
    /// What the column gains over the one before.
    gain: V,
    /// What its offer gains more than a kept pair; 0 if it has lapsed.
    offer: V,
    /// All ones if the offer is due in the next column, and one less for each further one; 0 for never.
    nearness: V,
}

/// What goes right from a cell.
#[derive(Clone, Copy)]
struct Rightward<V> {
    /// Over the cell above.
    gain: V,
    /// Over the corner of the cell to the right.
    promise: V,
    /// Counts up, and is all ones where the promise is due.
    nearness: V,
}

/// A lane must hold the largest step, and the number of columns.
pub struct SwapStripe<'a, L> {
    cpu: Cpu,
    problem: &'a Problem<'a>,
    lanes: usize,
    rows: usize,
    slots: Slots,
    is_prepared: bool,
    /// A vector of numbered symbols for each row of a lane. Rows that the stripe lacks match nothing.
    symbols: [[L; WIDEST]; LANE_ROWS],
    /// The columns' numbers, with zeros for the lag before, and after them.
    text: Room<L, 1024>,
    /// For the step after each leg: how near each row's symbol is, seen from the step before.
    /// The room is that of two texts of 64 symbols, and the lag.
    ahead: Room<L, { 2 * 64 / LEG * LANE_ROWS * WIDEST }>,
    /// The parts of each [`Rightward`], and then of what leaves each lane.
    state: [u64; 3 * KEPT * WIDEST / 8],
    /// For each vector of each step, the lanes where an insertion, a deletion and a diagonal move are best.
    record: Vec<[u64; 3]>,
}

impl<'a, L: Lane> SwapStripe<'a, L> {
    #[inline(always)]
    pub fn new(cpu: Cpu, problem: &'a Problem<'a>) -> Self {
        Self {
            cpu,
            problem,
            lanes: cpu.vector_bytes() / L::BYTES,
            rows: 0,
            slots: Slots::new(),
            is_prepared: false,
            symbols: [[L::MAX; WIDEST]; LANE_ROWS],
            text: Room::new(),
            ahead: Room::new(),
            state: [0; _],
            record: Vec::new(),
        }
    }

    fn number<T: Symbol>(&mut self, rows: &[T], columns: &[T], watch: &Watch) -> Result<()> {
        let (lag, lane) = (self.delay(rows.len() - 1), |number: u32| L::truncate(number.into()));
        let (texts, slots) = (self.problem.texts, &mut self.slots);
        if !std::mem::replace(&mut self.is_prepared, true) {
            let (a_len, b_len) = texts.lens();
            slots.prepare(
                a_len.min(LANE_ROWS * self.lanes),
                texts.largest_symbol(),
                a_len + b_len,
                watch,
            )?;
        }
        slots.clear();
        self.symbols = [[L::MAX; WIDEST]; LANE_ROWS];
        for (at, &symbol) in rows.iter().rev().enumerate() {
            self.symbols[at % LANE_ROWS][at / LANE_ROWS] = lane(slots.assign(code(symbol)));
        }

        let text =
            &mut self.text.fill_long(lag + columns.len() + self.lanes, L::ZERO, watch)?[lag..];
        watch.stretches(columns.len(), |part| {
            slots.translate(&columns[part.clone()], &mut text[part], lane)
        })
    }

    /// Goes back through a leg, from how near each row's symbol is after it. `see` gets that for each step.
    #[inline(always)]
    fn look_ahead<S: Simd>(
        &self,
        simd: S,
        leg: usize,
        mut see: impl FnMut(usize, [Vector<S, L>; LANE_ROWS]),
    ) -> [Vector<S, L>; LANE_ROWS] {
        let (lanes, one) = (Vector::<S, L>::LANES, Vector::splat(simd, L::truncate(1)));
        let (mut nearness, mut symbols) = ([one; LANE_ROWS], [one; LANE_ROWS]);
        unrolled!(v < LANE_ROWS => {
            nearness[v] = Vector::load(simd, &self.ahead[(leg * LANE_ROWS + v) * lanes..]);
            symbols[v] = Vector::load(simd, &self.symbols[v]);
        });
        let texts = &self.text[leg * LEG..(self.text.len() - 1).min((leg + 1) * LEG + lanes - 1)];
        for (step, text) in texts.windows(lanes).enumerate().rev() {
            see(step, nearness);
            let text = Vector::load(simd, text);
            unrolled!(v < LANE_ROWS => nearness[v] = nearness[v].saturating_sub(one) | text.eq(symbols[v]));
        }
        nearness
    }

    /// `first` is the first step of a leg.
    #[inline(always)]
    fn steps<S: Simd>(&mut self, simd: S, first: usize, cells: &mut [[L; 3]], record: bool) {
        let Weights::Uniform(gains) = self.problem.weights else {
            unreachable!("the config refuses it")
        };
        let (lanes, words, zero) =
            (Vector::<S, L>::LANES, Vector::<S, u64>::LANES, Vector::<S, L>::zero(simd));
        let (keep, never) = (Vector::splat(simd, L::truncate(gains.keep)), !zero);
        let bonus = Vector::splat(simd, L::truncate(gains.swap - gains.keep));
        let (mut symbols, mut substitutes, mut kept) =
            ([zero; LANE_ROWS], [zero; LANE_ROWS], [[zero; 3]; KEPT]);
        unrolled!(v < LANE_ROWS => {
            symbols[v] = Vector::load(simd, &self.symbols[v]);
            substitutes[v] = Vector::splat(simd, L::truncate(gains.substitute)) & !symbols[v].eq(never);
        });
        unrolled!(v < KEPT => unrolled!(at < 3 => kept[v][at] = Vector::load(simd, &self.state[(3 * v + at) * words..]).cast()));
        let mut rows = [Rightward { gain: zero, promise: zero, nearness: zero }; LANE_ROWS];
        unrolled!(v < LANE_ROWS => [rows[v].gain, rows[v].promise, rows[v].nearness] = kept[v]);
        let [gain, offer, nearness] = kept[LANE_ROWS];
        // Until its first column a lane sees no match. Each row then gains a substitution in each column,
        // and a lane that is told so from above stays as it is.
        let mut out = Downward {
            gain: if first == 0 { gain | substitutes[0] } else { gain },
            offer,
            nearness,
        };

        let mut own = [[zero; LANE_ROWS]; LEG];
        for (at, cells) in cells.chunks_mut(LEG).enumerate() {
            let leg = first / LEG + at;
            self.look_ahead(
                simd,
                leg,
                #[inline(always)]
                |step, nearness| own[step] = nearness,
            );
            let mut records = self.record.get_mut(at * LEG * LANE_ROWS..).unwrap_or_default();
            for ((cell, text), own) in
                cells.iter_mut().zip(self.text[leg * LEG..].windows(lanes)).zip(&own)
            {
                let (text, mut moves) = (Vector::load(simd, text), [[zero; 3]; LANE_ROWS]);
                out = Downward {
                    gain: out.gain.shift_down(Vector::splat(simd, cell[0])),
                    offer: out.offer.shift_down(Vector::splat(simd, cell[1])),
                    nearness: out.nearness.shift_down(Vector::splat(simd, cell[2])),
                };
                unrolled!(up < LANE_ROWS => {
                    let v = LANE_ROWS - 1 - up;
                    let (row, matches) = (&mut rows[v], text.eq(symbols[v]));
                    let (pair, swap) = (substitutes[v].max(matches & keep), row.promise & row.nearness.eq(never));
                    let mut left = Differences { gain: row.gain, swap: zero };
                    let (down, best) = Pairing { pair: pair.max(swap), matches, swap: zero }
                        .step::<false>(&mut left, Differences { gain: out.gain, swap: zero });

                    let is_displaced = out.nearness.at_most(own[v]) | out.offer.eq(zero);
                    let offer = is_displaced.select(bonus, out.offer).saturating_sub(row.gain);
                    *row = Rightward {
                        gain: left.gain,
                        promise: matches.select(out.offer + keep, row.promise).saturating_sub(out.gain),
                        nearness: matches.select(out.nearness, row.nearness - never),
                    };
                    out = Downward { gain: down.gain, offer, nearness: is_displaced.select(own[v], out.nearness) };
                    moves[v] = [down.gain, left.gain, best - pair];
                });
                *cell = [out.gain.first(), out.offer.first(), out.nearness.first()];
                if record {
                    let record;
                    (record, records) = records.split_at_mut(LANE_ROWS);
                    unrolled!(v < LANE_ROWS => unrolled!(at < 3 => record[v][at] = moves[v][at].eq_bits(zero)));
                }
            }
        }

        unrolled!(v < LANE_ROWS => kept[v] = [rows[v].gain, rows[v].promise, rows[v].nearness]);
        kept[LANE_ROWS] = [out.gain, out.offer, out.nearness];
        unrolled!(v < KEPT => unrolled!(at < 3 => kept[v][at].cast().store(&mut self.state[(3 * v + at) * words..])));
    }
}

impl<L: Lane> Sweep for SwapStripe<'_, L> {
    /// The parts of a [`Downward`].
    type Cell = [L; 3];

    fn height(&self) -> usize {
        LANE_ROWS * self.lanes
    }

    fn begin(&mut self, rows: Range<usize>, columns: Range<usize>, watch: &Watch) -> Result<usize> {
        const { assert!(tuning::BAND_WINDOW.is_multiple_of(LEG)) };
        (self.rows, self.state) = (rows.len(), [0; _]);
        let (lag, size) = (self.delay(rows.len() - 1), self.height());
        let legs = (columns.len() + lag).div_ceil(LEG);
        with_texts!(self.problem.texts, |a, b| self.number(&a[rows], &b[columns], watch))?;
        // A swap whose other end is beyond these columns is on no path within the band's limit.
        self.ahead.fill_long(legs * size, L::ZERO, watch)?;
        on_cpu!(self.cpu, |simd| {
            for leg in (1..legs).rev() {
                let nearness = self.look_ahead(
                    simd,
                    leg,
                    #[inline(always)]
                    |_, _| {},
                );
                unrolled!(v < LANE_ROWS => nearness[v].store(&mut self.ahead[(leg - 1) * size + v * self.lanes..]));
                watch.spend(LEG)?;
            }
            Ok(lag)
        })
    }

    fn run(
        &mut self,
        first: usize,
        cells: &mut [[L; 3]],
        record: bool,
        watch: &Watch,
    ) -> Result<()> {
        if record && self.record.len() < cells.len() * LANE_ROWS {
            self.record.try_resize(cells.len() * LANE_ROWS, [0; 3])?;
        }
        on_cpu!(self.cpu, |simd| self.steps(simd, first, cells, record));
        watch.spend(8 * cells.len())
    }

    fn state(&mut self) -> &mut [u64] {
        &mut self.state
    }

    #[inline]
    fn delay(&self, row: usize) -> usize {
        (self.rows - 1) / LANE_ROWS - (self.rows - 1 - row) / LANE_ROWS
    }

    #[inline]
    fn recorded(&self, row: usize, step: usize) -> Moves {
        let from_bottom = self.rows - 1 - row;
        let [insert, delete, diagonal] = self.record[step * LANE_ROWS + from_bottom % LANE_ROWS]
            .map(|lanes| lanes >> (from_bottom / LANE_ROWS) & 1 != 0);
        Moves::new(insert, delete, diagonal)
    }

    fn gaining(gain: u64) -> [L; 3] {
        [L::truncate(gain), L::ZERO, L::ZERO]
    }

    fn pour(&mut self, cells: &[[L; 3]]) -> usize {
        let (words, used) = (self.lanes * L::BYTES / 8, self.delay(self.rows - 1) + 1);
        pour_gains(&mut self.state[3 * LANE_ROWS * words..][..words], used, cells)
    }

    #[inline]
    fn gain(cells: &[[L; 3]]) -> u64 {
        cells.iter().map(|cell| cell[0].widen()).sum()
    }
}
