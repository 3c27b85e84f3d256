//! Which columns each stripe needs (Ukkonen 1985, pruned as in A*PA2 by Groot Koerkamp 2024).
//!
//! A cell is *live* if its cost, plus the gaps or the seeds that must still come, is within the limit. A stripe
//! starts at the first live cell of the row above it, and ends as far right as any of them can get.
//! Whatever lies outside counts as flat, which is the cost of a real path, so no cell is ever too
//! cheap, and all cells on a path within the limit are exact. Without a tight limit from the caller,
//! the band tries a small one first and learns from how far that got. On the way down, the limit falls to
//! the cost of any script that is in sight.

use std::ops::Range;

use super::problem::Problem;
use super::sweep::Sweep;
use crate::base::{Grow, Result, Room, STRETCH, Watch, append};
use crate::tuning;

/// The cell that a pass heads for, and the most that it may cost.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub row: usize,
    pub column: usize,
    pub cost: u64,
}

/// Where a row between two stripes begins: its first cell and the cost of that.
#[derive(Clone, Copy, Default)]
pub(super) struct Corner {
    pub row: usize,
    pub column: usize,
    pub cost: u64,
}

/// A row from which a pass can start again.
pub(super) struct Saved<C> {
    pub corner: Corner,
    pub cells: Vec<C>,
}

/// Enough for texts of 64 symbols under every kernel.
pub(super) type BandRow<C> = Room<C, 2048>;

pub(super) struct Band<'a, K> {
    pub problem: &'a Problem<'a>,
    pub kernel: &'a mut K,
    pub watch: &'a Watch<'a>,
}

impl<K: Sweep> Band<'_, K> {
    /// The cost of the table's last cell, if it is at most `max`. `saved` gets rows of the last pass.
    #[inline(never)]
    pub fn search(
        &mut self,
        max: u64,
        expected: u64,
        mut saved: Option<&mut Vec<Saved<K::Cell>>>,
    ) -> Result<Option<u64>> {
        let (problem, height) = (self.problem, self.kernel.height());
        let (rows, columns) = problem.texts.lens();
        let (floor, most) =
            (problem.least_with(problem.forgone(0..rows), rows, columns), problem.most());
        let mut ceiling = max.min(most);
        if floor > ceiling {
            return Ok(None);
        }
        if rows <= height.max(tuning::TOO_FEW_ROWS) && saved.is_none() {
            let (mut cells, mut row) = (BandRow::new(), 0);
            while row < rows {
                let stripe = row..self.stripe_end(row);
                row = stripe.end;
                self.sweep(stripe, 0..columns, &mut cells)?;
            }
            let cost = problem.deletes(0..rows) + problem.inserts(0..columns) - K::gain(&cells);
            return Ok(Some(cost).filter(|&cost| cost <= max));
        }
        // A band that is narrow beside a stripe, or beside the gap between the lengths, saves nothing.
        let per_diagonal = problem.least_insert + problem.least_delete;
        let narrowest =
            per_diagonal.saturating_mul((height / 6).max(rows.abs_diff(columns) / 8) as u64);
        let mut spare = next_spare(narrowest.div_ceil(2), expected.saturating_sub(floor));
        loop {
            // Once the band would hold most of the table, a failure costs more than a success saves.
            let whole = spare >= (most - floor) / 16 * 15 || per_diagonal == 0;
            let cost = if whole { ceiling } else { ceiling.min(floor.saturating_add(spare)) };
            let (mut corner, mut cells) = (Corner::default(), BandRow::new());
            let goal = Goal { row: rows, column: columns, cost };
            self.descend(&mut corner, &mut cells, goal, rows, saved.as_deref_mut())?;
            if corner.row == rows {
                let found = corner.cost + problem.inserts(corner.column..columns) - K::gain(&cells);
                if found <= cost {
                    return Ok(Some(found));
                }
                ceiling = ceiling.min(found);
            }
            if cost >= ceiling {
                return Ok(None);
            }
            let spent = self.cheapest(corner, &cells)?.saturating_sub(floor).max(spare);
            let at_this_rate = u128::from(spent) * rows as u128 / corner.row.max(1) as u128;
            spare = next_spare(spare, at_this_rate.try_into().unwrap_or(u64::MAX));
        }
    }

    /// About the least that a path through a row costs, with the gaps that must still come.
    fn cheapest(&self, mut at: Corner, cells: &[K::Cell]) -> Result<u64> {
        let (problem, (rows, columns), mut least) =
            (self.problem, self.problem.texts.lens(), u64::MAX);
        let forgone = problem.forgone(at.row..rows);
        for block in blocks(cells) {
            at.cost =
                at.cost + problem.inserts(at.column..at.column + block.len()) - K::gain(block);
            at.column += block.len();
            least = least
                .min(at.cost + problem.least_with(forgone, rows - at.row, columns - at.column));
            self.watch.spend(block.len())?;
        }
        Ok(least)
    }

    /// Takes a row down to row `until`, or as far as it has live cells. `saved` gets the first row
    /// and others at even steps.
    pub fn descend(
        &mut self,
        corner: &mut Corner,
        cells: &mut BandRow<K::Cell>,
        mut goal: Goal,
        until: usize,
        mut saved: Option<&mut Vec<Saved<K::Cell>>>,
    ) -> Result<()> {
        let (mut stripe, mut every, mut widest) = (0, 1, 1);
        if let Some(saved) = &mut saved {
            saved.clear();
        }
        while corner.row < until {
            let Some((rows, columns)) = self.narrow(corner, cells, &mut goal)? else { break };
            if let Some(saved) = saved.as_deref_mut().filter(|_| stripe % every == 0) {
                let mut copy = Vec::new();
                append(&mut copy, cells, |cell| cell, self.watch)?;
                saved.try_push(Saved { corner: *corner, cells: copy })?;
                widest = widest.max(size_of_val(&**cells) + size_of::<Saved<K::Cell>>());
                if saved.len() > tuning::FEWEST_SAVED.max(tuning::SAVED_BYTES / widest) {
                    let mut even = false;
                    saved.retain(|_| {
                        even = !even;
                        even
                    });
                    every *= 2;
                }
            }
            self.sweep(rows.clone(), columns, cells)?;
            corner.cost += self.problem.deletes(rows.clone());
            corner.row = rows.end;
            self.watch.reach(rows.end, goal.row);
            stripe += 1;
        }
        Ok(())
    }

    /// Takes `cells` through one stripe.
    #[inline]
    fn sweep(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        cells: &mut BandRow<K::Cell>,
    ) -> Result<()> {
        let (width, lag) = (columns.len(), self.kernel.begin(rows, columns, self.watch)?);
        self.run(width, lag, cells)
    }

    /// The same once the kernel has begun.
    #[inline]
    pub fn run(&mut self, width: usize, lag: usize, cells: &mut BandRow<K::Cell>) -> Result<()> {
        let steps = cells.resize_long(width + lag, K::Cell::default(), self.watch)?;
        for (at, window) in steps.chunks_mut(tuning::BAND_WINDOW).enumerate() {
            self.kernel.run(at * tuning::BAND_WINDOW, window, false, self.watch)?;
        }
        drop_first(cells, lag, width, self.watch)
    }

    /// The row at which the stripe that holds `a[row]` ends. Only the first stripe is not full.
    pub fn stripe_end(&self, row: usize) -> usize {
        let (rows, height) = (self.problem.texts.lens().0, self.kernel.height());
        if rows - row <= height { rows } else { row + 1 + (rows - row - 1) % height }
    }

    /// Cuts or extends a row to what the stripe below it needs, and gives that stripe's rows and
    /// columns. `None` if no cell is live. Lowers the goal's cost, if this row shows a cheaper way there.
    pub fn narrow(
        &self,
        corner: &mut Corner,
        cells: &mut BandRow<K::Cell>,
        goal: &mut Goal,
    ) -> Result<Option<(Range<usize>, Range<usize>)>> {
        let problem = self.problem;
        let limit = goal.cost.saturating_add(problem.slack);
        let per_diagonal = problem.least_insert + problem.least_delete;
        let rows_left = goal.row - corner.row;
        let Some(useful) = goal.column.checked_sub(corner.column) else { return Ok(None) };
        let useful = &cells[..useful.min(cells.len())];

        let rows = corner.row..self.stripe_end(corner.row);
        let forgone = problem.forgone(rows.start..goal.row);
        let forgone_below = problem.forgone(rows.end.min(goal.row)..goal.row);

        // The reach is counted in cost, so that one division serves all blocks.
        let (mut at, mut first_live, mut reach) = (*corner, None, 0);
        for block in blocks(useful).chain([&useful[..0]]) {
            let gain = K::gain(block);
            // No cell of the block does better than its first would with all of the block's gain.
            let (columns_left, left) =
                (goal.column - at.column, limit.saturating_add(gain).checked_sub(at.cost));
            if let Some(left) =
                left.filter(|&left| left >= problem.least_with(forgone, rows_left, columns_left))
            {
                first_live.get_or_insert(at);
                if let Some(rest) = problem.without_matches(rows_left, columns_left) {
                    goal.cost = goal.cost.min(at.cost + rest);
                }
                let free_until = at.column.max(goal.column.saturating_sub(rows_left));
                let spare = left - problem.least(rows_left, columns_left);
                let mut furthest = spare.saturating_add(free_until as u64 * per_diagonal);
                if let Some(below) = forgone_below {
                    // Each diagonal to the right costs half of a kept pair, beside the seeds below the stripe.
                    let room = 2 * left + per_diagonal * (rows_left + at.column) as u64;
                    furthest = furthest
                        .min(room.saturating_sub(below + per_diagonal * columns_left as u64));
                }
                reach = reach.max(furthest);
            }
            at.cost = at.cost + problem.inserts(at.column..at.column + block.len()) - gain;
            at.column += block.len();
            if useful.len() > STRETCH {
                self.watch.spend(block.len())?;
            }
        }
        let Some(first) = first_live else { return Ok(None) };

        let reach = reach.checked_div(per_diagonal).and_then(|n| usize::try_from(n).ok());
        let end = reach.unwrap_or(usize::MAX).saturating_add(rows.len());
        let columns = first.column..goal.column.min(end);
        drop_first(cells, first.column - corner.column, columns.len(), self.watch)?;
        *corner = first;
        Ok(Some((rows, columns)))
    }
}

#[inline]
fn blocks<C>(row: &[C]) -> impl Iterator<Item = &[C]> {
    row.chunks(tuning::JUDGED_TOGETHER[usize::from(row.len() > tuning::LONG_ROW)])
}

/// The limit above the floor to try after `failed`, when about `expected` is thought to be needed.
fn next_spare(failed: u64, expected: u64) -> u64 {
    let wanted = expected.saturating_add(expected / 8);
    if wanted / tuning::FURTHEST_LEAP > failed {
        // No more than it takes to gather that evidence.
        (wanted / (tuning::FURTHEST_LEAP - 2)).clamp(2 * failed.max(1), 4 * failed.max(1))
    } else {
        wanted.max(failed.saturating_mul(2)).max(1)
    }
}

/// Drops `count` cells from the start, and leaves `len`, with flat ones added if need be.
#[inline]
pub(super) fn drop_first<C: Copy + Default>(
    cells: &mut BandRow<C>,
    count: usize,
    len: usize,
    watch: &Watch,
) -> Result<()> {
    let kept = len.min(cells.len() - count);
    watch.stretches(kept, |part| {
        cells.copy_within(count + part.start..count + part.end, part.start)
    })?;
    cells.resize(kept, C::default())?;
    cells.resize_long(len, C::default(), watch)?;
    Ok(())
}
