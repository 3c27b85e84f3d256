//! Which columns each stripe needs (Ukkonen 1985).
//!
//! A cell is *live* if its budget pays for the gaps that must still come. A stripe is swept only from
//! the live cells of the row above it, and as far right as they can get. Every other cell counts as
//! spent, so no budget is ever too high, and those on a path within the limit are exact.

use std::ops::Range;

use super::numbered::Numbered;
use super::stripe::{GotohStripe, Link};
use crate::base::{Grow, Result, Watch, copied};
use crate::model::{Borders, PathEnd};
use crate::simd::{Lane, on_cpu};
use crate::tuning;

const JUDGED: usize = tuning::JUDGED_TOGETHER[0];

/// The cell that a pass heads for, and the budget that must be left there.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub row: usize,
    pub column: usize,
    pub need: u64,
}

pub(super) struct SavedEdge<L> {
    pub row: usize,
    pub column: usize,
    pub links: Vec<Link<L>>,
}

/// The first edge that is offered, and others at even steps.
pub(super) struct Checkpoints<L> {
    pub saved: Vec<SavedEdge<L>>,
    offered: usize,
    every: usize,
    bytes: usize,
}

impl<L: Lane> Checkpoints<L> {
    pub fn new() -> Self {
        Self { saved: Vec::new(), offered: 0, every: 1, bytes: 0 }
    }

    fn offer(&mut self, row: usize, column: usize, links: &[Link<L>], watch: &Watch) -> Result<()> {
        let size = |links: &[Link<L>]| size_of_val(links) + size_of::<SavedEdge<L>>();
        if self.offered.is_multiple_of(self.every) {
            self.saved.try_push(SavedEdge { row, column, links: copied(links, watch)? })?;
            self.bytes += size(links);
        }
        self.offered += 1;
        if self.bytes > tuning::SAVED_EDGE_BYTES && self.saved.len() > tuning::FEWEST_SAVED {
            let mut even = false;
            self.saved.retain(|_| {
                even = !even;
                even
            });
            self.every *= 2;
            self.bytes = self.saved.iter().map(|saved| size(&saved.links)).sum();
        }
        Ok(())
    }
}

pub(super) struct BudgetBand<'a, 's, L> {
    pub stripe: &'s mut GotohStripe<'a, L>,
    /// The row of the stripe's edge, and the columns outside which it has no budget.
    pub row: usize,
    pub held: Range<usize>,
    /// The least that an insertion and a deletion cost.
    gaps: [u64; 2],
    /// The same for an insertion that is still to come, which a free end makes 0.
    last_insert: u64,
    /// The most that a cell of the last live edge had to spare, and that edge's row.
    pub spared: (u64, usize),
}

/// Live cells that one sweep serves.
#[derive(Clone, Copy)]
struct Island {
    start: usize,
    /// The column after the last live block.
    shore: usize,
    /// The most that any of them has to spare, plus what inserting up to its column costs.
    power: i128,
}

impl<'a, 's, L: Lane> BudgetBand<'a, 's, L> {
    /// Starts in the table's first row. The stripe must be prepared.
    pub fn new(stripe: &'s mut GotohStripe<'a, L>, budget: u64, borders: Borders) -> Result<Self> {
        let gaps = stripe.problem.tariff.least_gaps();
        let last_insert = if borders.is_end_free() { 0 } else { gaps[0] };
        let mut band = Self { stripe, row: 0, held: 0..0, gaps, last_insert, spared: (0, 0) };
        band.first_row(budget, borders.is_start_free()).map(|()| band)
    }

    fn first_row(&mut self, budget: u64, is_free: bool) -> Result<()> {
        let Numbered { tariff, texts, watch, .. } = *self.stripe.problem;
        let link =
            |left: u64| [left, left.saturating_sub(tariff.rates.delete_open)].map(L::clipped);
        let (edge, columns) = (self.stripe.edge(), texts.lens().1);
        self.held = 0..1;
        edge[0] = link(budget);
        if is_free {
            self.held.end += columns;
            return watch.stretches(columns + 1, |part| edge[part].fill(link(budget)));
        }
        let mut left = budget.saturating_sub(tariff.rates.insert_open);
        while left > 0 && self.held.end <= columns {
            left = left.saturating_sub(tariff.insert(texts.b(self.held.end - 1)));
            edge[self.held.end] = link(left);
            self.held.end += 1;
            watch.spend(2)?;
        }
        Ok(())
    }

    /// The cheapest end of a path that set out with `budget`.
    pub fn arrival(
        &mut self,
        goal: Target,
        budget: u64,
        borders: Borders,
    ) -> Result<Option<PathEnd>> {
        let (watch, mut best) = (self.stripe.problem.watch, PathEnd::NONE);
        let columns =
            if borders.is_end_free() { self.held.clone() } else { goal.column..goal.column + 1 };
        let edge = self.stripe.edge();
        watch.each(columns, |column| {
            best.offer(budget - edge[column][0].widen(), column, borders)
        })?;
        Ok(Some(best).filter(|best| self.row == goal.row && best.cost < budget))
    }

    /// Takes the edge down to row `until`, or as far as it has live cells.
    pub fn descend(
        &mut self,
        goal: Target,
        until: usize,
        mut checkpoints: Option<&mut Checkpoints<L>>,
    ) -> Result<()> {
        let (watch, all_rows) = (self.stripe.problem.watch, self.stripe.problem.texts.lens().0);
        while self.row < until {
            let (rows, old) =
                (self.row..goal.row.min(self.row + self.stripe.height()), self.held.clone());
            let mut next = self.island(goal, old.start, rows.len(), false)?;
            let Some((first, _)) = &next else { return Ok(()) };
            let (start, mut end) = (first.start, old.start);
            if let Some(checkpoints) = &mut checkpoints {
                checkpoints.offer(self.row, start, &self.stripe.edge()[start..old.end], watch)?;
            }
            self.stripe.begin(rows.clone())?;
            while let Some((columns, scanned)) = next {
                self.clear(end..columns.start)?;
                end = columns.end;
                self.stripe.sweep(columns)?;
                next = self.island(goal, scanned, rows.len(), false)?;
            }
            self.clear(end.min(old.end)..old.end)?;
            (self.row, self.held) = (rows.end, start..end);
            watch.reach(self.row, all_rows);
        }
        Ok(())
    }

    /// The next columns that a stripe of so many rows must sweep, for the live cells from column `from`
    /// on, and the column from which to look further. With `all`, they serve all of those cells.
    pub fn island(
        &mut self,
        goal: Target,
        from: usize,
        rows: usize,
        all: bool,
    ) -> Result<Option<(Range<usize>, usize)>> {
        let ([insert, delete], last_insert) = (self.gaps, self.last_insert);
        let (problem, lanes, until) =
            (self.stripe.problem, self.stripe.lanes, self.held.end.min(goal.column + 1));
        // The column of this row that is on the goal's diagonal.
        let level = goal.column as i64 - (goal.row - self.row) as i64;
        let end = |island: Island| {
            let (insert, delete) = (i128::from(insert), i128::from(delete));
            let there = island.power.checked_div(insert);
            let back = (island.power + i128::from(level) * delete).checked_div(insert + delete);
            let furthest = there.unwrap_or(i128::MAX).min(back.unwrap_or(i128::MAX));
            furthest.saturating_add(rows as i128).min(goal.column as i128) as usize + 1
        };
        let (edge, mut island, mut at) = (&*self.stripe.edge(), None::<Island>, from);
        let (mut spared, mut known_end) = (0, 0);
        on_cpu!(problem.cpu, |_simd| {
            while at < until {
                let last = until.min(at + JUDGED) - 1;
                let to_come = last_insert.saturating_mul((level - last as i64).max(0) as u64)
                    | delete.saturating_mul((at as i64 - level).max(0) as u64);
                let spare = richest(&edge[at..=last]).checked_sub(goal.need);
                if let Some(spare) = spare.filter(|&spare| spare >= to_come) {
                    let island = island.get_or_insert(Island { start: at, shore: at, power: 0 });
                    if !all && at > island.shore.max(known_end) {
                        known_end = end(*island) + lanes;
                        if at > known_end {
                            break;
                        }
                    }
                    let power = i128::from(spare) + last as i128 * i128::from(insert);
                    (island.shore, island.power) = (last + 1, island.power.max(power));
                    spared = spared.max(spare - to_come);
                }
                at = last + 1;
                problem.watch.spend(4)?;
            }
            Result::<()>::Ok(())
        })?;
        let Some(island) = island else { return Ok(None) };
        let (before, row) = self.spared;
        self.spared = (if row == self.row { before.max(spared) } else { spared }, self.row);
        Ok(Some((island.start..end(island), at)))
    }

    /// Takes the budgets from some columns of the edge.
    pub fn clear(&mut self, columns: Range<usize>) -> Result<()> {
        let watch = self.stripe.problem.watch;
        let links = &mut self.stripe.edge()[columns];
        watch.stretches(links.len(), |part| links[part].fill([L::ZERO; 2]))
    }
}

/// The highest budget in a block.
#[inline(always)]
fn richest<L: Lane>(block: &[Link<L>]) -> u64 {
    match block.first_chunk::<JUDGED>() {
        // The second part of a link is never the higher one, and this form becomes vectors.
        Some(block) => block.as_flattened().iter().fold(L::ZERO, |most, &left| most.max(left)),
        None => block.iter().fold(L::ZERO, |most, link| most.max(link[0])),
    }
    .widen()
}
