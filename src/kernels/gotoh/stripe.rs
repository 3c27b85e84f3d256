//! A stripe of rows, swept from left to right: a few neighbouring rows in each lane, one in each vector.
//!
//! The last lane holds the top rows, and is at column `t` in step `t`. Each other lane is one column
//! behind the lane above it. So a step loads its symbols in their own order, and crosses lanes once.

use std::cell::Cell;
use std::ops::Range;

use super::numbered::Numbered;
use super::profile::PairCosts;
use super::recurrence::{Charges, IN_LANE, place};
use crate::base::{Result, Room, filled};
use crate::simd::{Lane, Simd, Vector, WIDEST, on_cpu};
use crate::tuning;

/// The vectors that one step hands to the next.
const CARRIED: usize = 2 * IN_LANE + 2;

/// What a column hands from stripe to stripe: its best budget, and the one with a deletion open.
pub(super) type Link<L> = [L; 2];

/// What a run notes of its steps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Noting {
    Nothing,
    /// For [`GotohStripe::bests`].
    Bests,
    /// For [`GotohStripe::gaps`].
    Gaps,
}

pub(super) struct GotohStripe<'a, L> {
    pub problem: &'a Numbered<'a>,
    pub lanes: usize,
    /// The row between two stripes, with `lanes` spare columns on both sides.
    edge: Room<Link<L>, 1536>,
    rows: usize,
    /// The id of each row, and then the cost of deleting it.
    own: Room<L, { 2 * IN_LANE * WIDEST }>,
    pub state: Room<L, { CARRIED * WIDEST }>,
    /// The ids of the columns in one run, and then the costs of inserting them.
    columns: Room<L, 1536>,
    profile: PairCosts<L>,
    /// For each step, the costs of its pairs before a run, and its best budgets after it.
    cells: Room<L, { IN_LANE * WIDEST + WIDEST }>,
    /// For each step, the budgets after an insertion, and then those after a deletion.
    gaps: Vec<L>,
}

/// The items from the first one on that starts a cache line.
#[inline(always)]
pub(super) fn skew<L>(items: &[L]) -> usize {
    items.as_ptr().addr().wrapping_neg() % WIDEST / size_of::<L>()
}

impl<'a, L: Lane> GotohStripe<'a, L> {
    /// [`GotohStripe::prepare`] must follow.
    #[inline(always)]
    pub fn new(problem: &'a Numbered<'a>) -> Self {
        Self {
            problem,
            lanes: problem.cpu.vector_bytes() / L::BYTES,
            edge: Room::new(),
            rows: 0,
            own: Room::new(),
            state: Room::new(),
            columns: Room::new(),
            profile: PairCosts::default(),
            cells: Room::new(),
            gaps: Vec::new(),
        }
    }

    /// Makes an edge without any budget.
    pub fn prepare(&mut self) -> Result<()> {
        let (problem, len) = (self.problem, self.problem.texts.lens().1 + 1 + 2 * self.lanes);
        self.edge.fill_long(len, [L::ZERO; 2], problem.watch)?;
        let seen = len.min(tuning::GOTOH_WINDOWS[0] + self.lanes);
        self.columns.fill(2 * seen, L::clipped(problem.tariff.rates.insert))?;
        Ok(())
    }

    /// The edge, from column 0 on.
    #[inline]
    pub fn edge(&mut self) -> &mut [Link<L>] {
        &mut self.edge[self.lanes..]
    }

    #[inline]
    pub fn height(&self) -> usize {
        IN_LANE * self.lanes
    }

    /// The most steps that [`GotohStripe::run`] takes.
    #[inline]
    pub fn window(&self, noting: Noting) -> usize {
        tuning::GOTOH_WINDOWS[usize::from(noting == Noting::Bests || self.problem.has_exceptions())]
    }

    /// Turns to other rows. There must be some.
    pub fn begin(&mut self, rows: Range<usize>) -> Result<()> {
        let (problem, lanes, height) = (self.problem, self.lanes, self.height());
        self.rows = rows.len();
        // Rows below the table match nothing, and so does a symbol that no column has.
        let (ids, deletes) = self.own.fill(2 * height, L::MAX)?.split_at_mut(height);
        deletes.fill(L::clipped(problem.tariff.rates.delete));
        if problem.tariff.own_gaps().is_some() {
            for (at, row) in rows.clone().enumerate() {
                deletes[place(at, lanes)] = L::clipped(problem.tariff.delete(problem.texts.a(row)));
            }
        }
        if problem.has_exceptions() {
            return self.profile.build(problem, rows, lanes);
        }
        for (at, &id) in problem.row_ids(rows).iter().enumerate() {
            ids[place(at, lanes)] = L::clipped(if id == 0 { u64::MAX } else { id.into() });
        }
        Ok(())
    }

    /// Starts a sweep over some columns, with no budget to their left. Returns its steps.
    pub fn enter(&mut self, columns: Range<usize>) -> Result<Range<usize>> {
        self.state.fill(CARRIED * self.lanes, L::ZERO)?;
        Ok(columns.start..columns.end + (self.rows - 1) / IN_LANE)
    }

    /// Takes the edge through the stripe in some columns. Up to `lanes` columns before them lose their
    /// budgets.
    pub fn sweep(&mut self, columns: Range<usize>) -> Result<()> {
        let (steps, window) = (self.enter(columns)?, self.window(Noting::Nothing));
        let run = |first: usize| self.run(first..steps.end.min(first + window), Noting::Nothing);
        steps.clone().step_by(window).try_for_each(run)
    }

    /// Takes some steps. Each reads the edge at its own column, and writes it at that of the last row.
    pub fn run(&mut self, steps: Range<usize>, noting: Noting) -> Result<()> {
        let (height, spare) = (self.height(), WIDEST / L::BYTES);
        let is_buffered = noting == Noting::Bests || self.problem.has_exceptions();
        let cells = spare + height * if is_buffered { steps.len() + self.lanes } else { 1 };
        if self.cells.len() < cells {
            self.cells.resize(cells, L::ZERO)?;
        }
        let gaps = spare + 2 * height * steps.len();
        if noting == Noting::Gaps && self.gaps.len() < gaps {
            self.gaps = Vec::new();
            self.gaps = filled(
                gaps.max((gaps + gaps / 4).min(spare + 2 * height * tuning::GOTOH_WINDOWS[0])),
                L::ZERO,
            )?;
        }
        if is_buffered || self.rows < height {
            on_cpu!(self.problem.cpu, |simd| self.steps::<_, false>(
                simd,
                &steps,
                is_buffered,
                noting
            ));
        } else {
            on_cpu!(self.problem.cpu, |simd| self.steps::<_, true>(simd, &steps, false, noting));
        }
        self.problem.watch.spend(100 + 8 * steps.len())
    }

    /// The best budgets of the last run's steps, each at its row's [`place`].
    #[inline]
    pub fn bests(&self) -> &[L] {
        &self.cells[skew(&self.cells)..]
    }

    /// The budgets after an insertion and after a deletion, for a row of the stripe and a step of the
    /// last run.
    #[inline]
    pub fn gaps(&self) -> impl Fn(usize, usize) -> [u64; 2] {
        let (gaps, lanes, height) = (&self.gaps[skew(&self.gaps)..], self.lanes, self.height());
        move |row, step| {
            let at = 2 * height * step + place(row, lanes);
            [gaps[at].widen(), gaps[at + height].widen()]
        }
    }

    /// `BARE` serves the usual stripe: a full one, without a reward or exceptions.
    #[inline(always)]
    fn steps<S: Simd, const BARE: bool>(
        &mut self,
        simd: S,
        steps: &Range<usize>,
        is_buffered: bool,
        noting: Noting,
    ) {
        let (problem, rates) = (self.problem, &self.problem.tariff.rates);
        let (lanes, zero) = (Vector::<S, L>::LANES, Vector::<S, L>::zero(simd));
        let height = IN_LANE * lanes;
        let (cells, gaps) = (skew(&self.cells), skew(&self.gaps));
        let (cells, mut gaps) =
            (&mut self.cells[cells..], self.gaps.get_mut(gaps..).unwrap_or_default());
        let (ids, half) = (problem.column_ids(steps, lanes), self.columns.len() / 2);
        let (text, inserts) = self.columns.split_at_mut(half);
        let (text, inserts) = (&mut text[..ids.len()], &mut inserts[..ids.len()]);
        let is_listed = !BARE && problem.has_exceptions();
        if is_listed {
            self.profile.fill(simd, L::clipped(rates.substitute), ids, text, cells);
        } else {
            text.iter_mut().zip(ids).for_each(|(lane, &id)| *lane = L::truncate(id.into()));
        }
        if !problem.inserts.is_empty() {
            for (cost, &id) in inserts.iter_mut().zip(ids) {
                *cost = L::clipped(problem.inserts[id as usize]);
            }
        }

        let (substitute, reward) = (
            Vector::splat(simd, L::clipped(rates.substitute)),
            Vector::splat(simd, L::clipped(rates.reward)),
        );
        let insert_open = Vector::splat(simd, L::clipped(rates.insert_open));
        let delete_open = Vector::splat(simd, L::clipped(rates.delete_open));
        let (own, state) = (&self.own[..2 * height], &mut self.state[..CARRIED * lanes]);
        let (mut bests, mut rights) = ([zero; IN_LANE], [zero; IN_LANE]);
        unrolled!(v < IN_LANE => {
            bests[v] = Vector::load(simd, &state[v * lanes..]);
            rights[v] = Vector::load(simd, &state[height + v * lanes..]);
        });
        let mut above = Vector::load(simd, &state[2 * height..]);
        let mut down = Vector::load(simd, &state[2 * height + lanes..]);

        let edge = Cell::from_mut(&mut self.edge[..]).as_slice_of_cells();
        let (last, lag) = (place(self.rows - 1, lanes) % height, (self.rows - 1) / IN_LANE);
        let tops = &edge[lanes + steps.start..lanes + steps.end];
        let bottoms = &edge[lanes + steps.start - lag..];
        let (stride, mut at) = (if is_buffered { height } else { 0 }, 0);
        for ((top, bottom), (text, inserts)) in
            tops.iter().zip(bottoms).zip(text.windows(lanes).zip(inserts.windows(lanes)))
        {
            let (text, insert) = (Vector::load(simd, text), Vector::load(simd, inserts));
            let (cells, [best, open]) = (&mut cells[at..at + height], top.get());
            let mut corners = [above; IN_LANE];
            corners[1..].copy_from_slice(&bests[..IN_LANE - 1]);
            above = bests[IN_LANE - 1].shift_down(Vector::splat(simd, best));
            down = down.shift_down(Vector::splat(simd, open));
            let mut noted = [[zero; 2]; IN_LANE];
            unrolled!(v < IN_LANE => {
                let pair = if is_listed {
                    Vector::load(simd, &cells[v * lanes..])
                } else {
                    substitute & !text.eq(Vector::load(simd, &own[v * lanes..]))
                };
                let delete = Vector::load(simd, &own[height + v * lanes..]);
                let charges = Charges { pair, insert, delete, insert_open, delete_open };
                let budgets = charges.step(if BARE { corners[v] } else { corners[v] + reward }, &mut rights[v], &mut down);
                bests[v] = budgets.best;
                if !BARE {
                    budgets.best.store(&mut cells[v * lanes..]);
                }
                noted[v] = [budgets.inserted, budgets.deleted];
            });
            if noting == Noting::Gaps {
                let step;
                (step, gaps) = gaps.split_at_mut(2 * height);
                unrolled!(v < IN_LANE => {
                    noted[v][0].store(&mut step[v * lanes..]);
                    noted[v][1].store(&mut step[height + v * lanes..]);
                });
            }
            // Only a full stripe has another below it, which needs the second part.
            bottom.set([if BARE { bests[IN_LANE - 1].first() } else { cells[last] }, down.first()]);
            at += stride;
        }

        unrolled!(v < IN_LANE => {
            bests[v].store(&mut state[v * lanes..]);
            rights[v].store(&mut state[height + v * lanes..]);
        });
        above.store(&mut state[2 * height..]);
        down.store(&mut state[2 * height + lanes..]);
    }
}
