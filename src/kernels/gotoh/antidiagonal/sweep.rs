//! Takes a window of diagonals through some antidiagonals.
//!
//! In step `r`, lane `p` computes the cell in row `r - p` and column `r + p`, which is on the even
//! diagonal `2p`, and then its right neighbour on the odd one. So budgets move one lane up in the first
//! half of a step, and one down in the second. Cells before the table never get a budget, and those after
//! it give none back.

use std::mem::MaybeUninit;
use std::ops::RangeInclusive;

use super::shape::Antidiagonals;
use crate::base::{Result, Room, reserved};
use crate::kernels::gotoh::recurrence::Charges;
use crate::kernels::gotoh::stripe::skew;
use crate::model::{Symbol, with_texts};
use crate::simd::{Lane, Simd, Vector, WIDEST, is_real, on_cpu};

/// The best budgets on the even and the odd diagonals, and those with an insertion and a deletion open.
const BUDGETS: usize = 4;
/// What is noted of a lane in a step: for both of its cells, the budgets after an insertion and a deletion.
pub(super) const NOTED: usize = 4;

/// Neighbouring lanes that fill whole vectors.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub first: isize,
    pub width: usize,
}

/// The budgets of a window before some step.
#[derive(Clone, Copy)]
pub(super) struct State {
    pub step: usize,
    pub window: Window,
    /// Where it starts among the sweep's states. A vector of zeros stands on both sides of each plane.
    pub at: usize,
}

/// What a run does.
#[derive(Clone, Copy)]
pub(super) struct Order {
    pub window: Window,
    pub steps: usize,
    /// Where its last state is to start. That may be the place of its first one.
    pub to: usize,
    /// What is added to every budget that is not spent.
    pub raise: u64,
    /// Whether it adds its steps to the notes, which must have room.
    pub is_noted: bool,
}

pub(super) struct AntidiagonalSweep<'a, L> {
    problem: &'a Antidiagonals<'a>,
    /// In a vector.
    pub lanes: usize,
    margin: usize,
    /// `a` from its end and then `b`, between margins whose symbols match each other.
    texts: Room<L, 1536>,
    states: Room<L, 1536>,
    /// Step after step and vector after vector, the [`NOTED`] vectors.
    pub notes: Vec<L>,
}

impl<'a, L: Lane> AntidiagonalSweep<'a, L> {
    /// [`AntidiagonalSweep::start`] must follow.
    #[inline(always)]
    pub fn new(problem: &'a Antidiagonals<'a>) -> Self {
        let (lanes, notes) = (problem.cpu.vector_bytes() / L::BYTES, Vec::new());
        Self { problem, lanes, margin: 0, texts: Room::new(), states: Room::new(), notes }
    }

    /// The state that leads into the table's first cell. No window of a run may reach further outside the
    /// table than a vector and `overhang` lanes.
    pub fn start(&mut self, budget: u64, overhang: usize) -> Result<State> {
        self.margin = overhang + self.lanes + 2;
        with_texts!(self.problem.texts, |a, b| self.lay_out(a, b))?;
        let state = State { step: 0, window: Window { first: 0, width: self.lanes }, at: 0 };
        self.states.fill(self.end(state), L::ZERO)?[self.lanes] = L::truncate(budget);
        Ok(state)
    }

    #[inline(always)]
    fn lay_out<T: Symbol>(&mut self, a: &[T], b: &[T]) -> Result<()> {
        let (margin, watch) = (self.margin, self.problem.watch);
        let texts = self.texts.fill_long(a.len() + b.len() + 3 * margin, L::MAX, watch)?;
        let (rows, columns) = texts[margin..].split_at_mut(a.len() + margin);
        watch.stretches(a.len(), |part| {
            let from = a[a.len() - part.end..a.len() - part.start].iter().rev();
            rows[part].iter_mut().zip(from).for_each(|(to, &x)| *to = L::truncate(x.widen()));
        })?;
        watch.map(b, columns, |y| L::truncate(y.widen()))
    }

    /// The window that starts with these lanes.
    #[inline]
    pub fn window(&self, lanes: RangeInclusive<isize>) -> Window {
        let spread = (lanes.end() - lanes.start()) as usize;
        Window { first: *lanes.start(), width: (spread | (self.lanes - 1)) + 1 }
    }

    /// Where another state can start after this one.
    #[inline]
    pub fn end(&self, state: State) -> usize {
        state.at + self.lanes + BUDGETS * (state.window.width + self.lanes)
    }

    /// Of a state's lanes that are not yet past a cell, the first one, and their best budgets on the even
    /// and the odd diagonals.
    #[inline]
    pub fn bests(&self, state: State, (row, column): (usize, usize)) -> (isize, [&[L]; 2]) {
        let (Window { first, width }, latest) = (state.window, state.step as isize - 1);
        let place = |lane: isize| (lane - first).clamp(0, width as isize) as usize;
        let start = place(latest - row as isize);
        let end = place(column as isize - latest + 1).max(start);
        let plane = |at: usize| &self.states[state.at + self.lanes + at..][start..end];
        (first + start as isize, [plane(0), plane(width + self.lanes)])
    }

    /// Empties the notes, and makes room for so many steps of one lane.
    pub fn clear_notes(&mut self, lane_steps: usize) -> Result<()> {
        if self.notes.capacity() < NOTED * lane_steps + WIDEST {
            self.notes = Vec::new();
            self.notes = reserved(NOTED * lane_steps + WIDEST)?;
        }
        let skew = skew(&self.notes);
        self.notes.resize(skew, L::ZERO);
        Ok(())
    }

    #[inline(never)]
    pub fn run(&mut self, from: State, job: Order) -> Result<State> {
        let to = State { step: from.step + job.steps, window: job.window, at: job.to };
        if self.states.len() < self.end(to) {
            self.states.resize(self.end(to), L::ZERO)?;
        }
        on_cpu!(self.problem.cpu, |simd| {
            let none = [Vector::zero(simd); BUDGETS];
            // With a known number of vectors, they stay in registers.
            match job.window.width >> self.lanes.trailing_zeros() {
                1 if is_real(simd) => self.through(simd, (from, to), job, &mut [none; 1]),
                2 if is_real(simd) => self.through(simd, (from, to), job, &mut [none; 2]),
                count => {
                    let room = &mut Room::<_, 2048>::new();
                    self.through(simd, (from, to), job, room.fill(count, none)?);
                }
            }
            Result::<()>::Ok(())
        })?;
        self.problem.watch.spend(job.steps * (4 + job.window.width * L::BYTES / 16))?;
        Ok(to)
    }

    #[inline(always)]
    fn through<S: Simd>(
        &mut self,
        simd: S,
        (from, to): (State, State),
        Order { window, steps, raise, is_noted, .. }: Order,
        cells: &mut [[Vector<S, L>; BUDGETS]],
    ) {
        let (lanes, zero) = (Vector::<S, L>::LANES, Vector::<S, L>::zero(simd));
        let (width, raise) = (cells.len() * lanes, Vector::splat(simd, L::truncate(raise)));
        let (states, apart) = (&mut *self.states, from.window.width + lanes);
        for (vector, cell) in cells.iter_mut().enumerate() {
            let at = (window.first - from.window.first) + (lanes + vector * lanes) as isize;
            let at = from.at + at.clamp(0, apart as isize) as usize;
            unrolled!(plane < BUDGETS => {
                let left = Vector::load(simd, &states[at + plane * apart..]);
                cell[plane] = left + (raise & !left.eq(zero));
            });
        }

        let (rows, last) = (self.problem.texts.lens().0, to.step - 1);
        let a = (self.margin + rows).wrapping_sub(last).wrapping_add_signed(window.first);
        let b = (2 * self.margin + rows + from.step - 1).wrapping_add_signed(window.first);
        let (a, b) = (&self.texts[a..a + steps + width - 1], &self.texts[b..b + steps + width]);
        let noted = if is_noted { NOTED * width * steps } else { 0 };
        let notes = &mut self.notes.spare_capacity_mut()[..noted];
        let rates = &self.problem.rates;
        let charges = Charges {
            pair: Vector::splat(simd, L::clipped(rates.substitute)),
            insert: Vector::splat(simd, L::clipped(rates.insert)),
            delete: Vector::splat(simd, L::clipped(rates.delete)),
            insert_open: Vector::splat(simd, L::clipped(rates.insert_open)),
            delete_open: Vector::splat(simd, L::clipped(rates.delete_open)),
        };
        match (self.problem.overlaps, is_noted) {
            (false, false) => advance::<S, L, false, false>(simd, charges, (a, b), cells, notes),
            (false, true) => advance::<S, L, false, true>(simd, charges, (a, b), cells, notes),
            (true, false) => advance::<S, L, true, false>(simd, charges, (a, b), cells, notes),
            (true, true) => advance::<S, L, true, true>(simd, charges, (a, b), cells, notes),
        }
        // SAFETY: each step has written the notes of each vector.
        unsafe { self.notes.set_len(self.notes.len() + noted) };

        let (states, apart) = (&mut states[to.at..], width + lanes);
        zero.store(&mut states[BUDGETS * apart..]);
        unrolled!(plane < BUDGETS => zero.store(&mut states[plane * apart..]));
        for (vector, cell) in cells.iter().enumerate() {
            let at = lanes + vector * lanes;
            unrolled!(plane < BUDGETS => cell[plane].store(&mut states[at + plane * apart..]));
        }
    }
}

/// Takes a step for each window of `a`, from its end. With `SETS`, symbols match if they overlap.
#[inline(always)]
fn advance<S: Simd, L: Lane, const SETS: bool, const IS_NOTED: bool>(
    simd: S,
    charges: Charges<Vector<S, L>>,
    (a, b): (&[L], &[L]),
    cells: &mut [[Vector<S, L>; BUDGETS]],
    mut notes: &mut [MaybeUninit<L>],
) {
    let (lanes, zero) = (Vector::<S, L>::LANES, Vector::<S, L>::zero(simd));
    let width = cells.len() * lanes;
    for (a, b) in a.windows(width).rev().zip(b.windows(width + 1)) {
        let mut own: &mut [MaybeUninit<L>] = &mut [];
        if IS_NOTED {
            (own, notes) = notes.split_at_mut(NOTED * width);
        }
        let (mut rest, mut from_above) = (&mut *cells, zero);
        while let [lower @ .., [even, odd, right, down]] = rest {
            let at = lower.len() * lanes;
            // SAFETY: `a` has a symbol for each lane of `cells`, and `b` one more.
            let (a, b) =
                unsafe { (a.get_unchecked(at..at + lanes), b.get_unchecked(at..at + lanes + 1)) };
            let x = Vector::load(simd, a);
            let mut pairs = [zero; 2];
            unrolled!(half < 2 => {
                let y = Vector::load(simd, &b[half..]);
                pairs[half] = charges.pair & if SETS { (x & y).eq(zero) } else { !x.eq(y) };
            });
            let (mut across, mut below) =
                (right.shift_up(lower.last().map_or(zero, |cell| cell[2])), *down);
            let first = Charges { pair: pairs[0], ..charges }.step(*even, &mut across, &mut below);
            (below, from_above) = (below.shift_down(from_above), below);
            let second = Charges { pair: pairs[1], ..charges }.step(*odd, &mut across, &mut below);
            (*even, *odd, *right, *down) = (first.best, second.best, across, below);
            if IS_NOTED {
                // SAFETY: `own` has so many places for each lane of `cells`.
                let own = unsafe { own.get_unchecked_mut(NOTED * at..NOTED * (at + lanes)) };
                let noted = [first.inserted, first.deleted, second.inserted, second.deleted];
                unrolled!(part < NOTED => noted[part].write(&mut own[part * lanes..]));
            }
            rest = lower;
        }
    }
}
