//! The way back through a large table, without holding the table.
//!
//! The pass that finds the distance saves some of its rows, in a fixed amount of memory. The way back then
//! goes from one saved row up to the one before. Between two of them it does the same again, with
//! the cell that it has come to as the goal, until a single stripe is left, whose moves are recorded.
//! This is Hirschberg's division with more than two parts. Since each part knows the exact cost of its
//! goal, its band is narrow, and since all passes run forwards, a swap across a cut needs no care.

use super::sweep::Sweep;
use super::ukkonen::{Band, BandRow, Corner, Goal, Saved};
use crate::base::{Error, Grow, Result, collected};
use crate::trace::{EditKind, Moves, Path};
use crate::tuning;

/// Like [`Band::search`], and walks `path` back to the edge of the table if there is a result.
pub(super) fn trace<K: Sweep>(
    band: &mut Band<K>,
    max: u64,
    expected: u64,
    path: &mut Path,
) -> Result<Option<u64>> {
    let mut saved = Vec::new();
    let single_stripe = band.stripe_end(0) == path.row;
    let limit = if single_stripe {
        // One recorded pass gives both the script and its cost.
        saved.try_push(Saved { corner: Corner::default(), cells: Vec::new() })?;
        band.problem.most()
    } else {
        let Some(cost) = band.search(max, expected, Some(&mut saved))? else { return Ok(None) };
        cost
    };
    let mut walk = Walk { band, path, left: limit };
    walk.through(saved)?;
    let edge = walk.band.problem.deletes(0..walk.path.row)
        + walk.band.problem.inserts(0..walk.path.column);
    Ok(Some(limit - walk.left + edge).filter(|&cost| cost <= max))
}

struct Walk<'a, 'b, 'r, K> {
    band: &'a mut Band<'b, K>,
    path: &'a mut Path<'r>,
    /// What the cell that the path has come to costs, at most.
    left: u64,
}

impl<K: Sweep> Walk<'_, '_, '_, K> {
    fn goal(&self) -> Goal {
        Goal { row: self.path.row, column: self.path.column, cost: self.left }
    }

    /// Walks back to the first of these rows, or past it with a swap.
    #[inline(never)]
    fn through(&mut self, mut saved: Vec<Saved<K::Cell>>) -> Result<()> {
        while let Some(from) = saved.pop() {
            if self.path.is_inside() && self.path.row > from.corner.row {
                saved.try_extend(self.split_or_cross(from)?.into_iter())?;
            }
        }
        Ok(())
    }

    /// Crosses the stripe below `from` if the path is in it. Else gives closer rows to go by.
    fn split_or_cross(&mut self, from: Saved<K::Cell>) -> Result<Vec<Saved<K::Cell>>> {
        let (mut corner, mut cells, mut saved) = (from.corner, BandRow::new(), Vec::new());
        cells.map_from(&from.cells, |cell| cell, self.band.watch)?;
        drop(from);
        let (goal, stripe_end) = (self.goal(), self.band.stripe_end(self.path.row - 1));
        let last_stripe = stripe_end.saturating_sub(self.band.kernel.height());
        self.band.descend(&mut corner, &mut cells, goal, last_stripe, Some(&mut saved))?;
        self.cross(corner, &mut cells)?;
        Ok(saved)
    }

    /// Walks through one stripe. Its moves are recorded a window at a time, from the last to the first.
    fn cross(&mut self, mut corner: Corner, cells: &mut BandRow<K::Cell>) -> Result<()> {
        let (problem, watch) = (self.band.problem, self.band.watch);
        let (rows, columns) =
            self.band.narrow(&mut corner, cells, &mut self.goal())?.ok_or(Error::Internal)?;
        let kernel = &mut *self.band.kernel;
        let lag = kernel.begin(rows.clone(), columns.clone(), watch)?;
        let cells = cells.resize_long(columns.len() + lag, K::Cell::default(), watch)?;

        let mut states = Vec::new();
        let last_window = (cells.len() - 1) / tuning::BAND_WINDOW;
        for (at, window) in cells.chunks(tuning::BAND_WINDOW).enumerate().take(last_window) {
            states.try_push(collected(kernel.state().iter().copied())?)?;
            kernel.run(
                at * tuning::BAND_WINDOW,
                &mut collected(window.iter().copied())?,
                false,
                watch,
            )?;
        }
        for (at, window) in cells.chunks_mut(tuning::BAND_WINDOW).enumerate().rev() {
            if let Some(state) = states.get(at) {
                kernel.state().copy_from_slice(state);
            }
            let first = at * tuning::BAND_WINDOW;
            kernel.run(first, window, true, watch)?;
            let (kernel, mut left) = (&*kernel, self.left);
            self.path.walk(
                #[inline(always)]
                |row, column| {
                    let inside = row.checked_sub(rows.start + 1)?;
                    let moves = match (column - columns.start).checked_sub(1) {
                        // The left edge is flat.
                        None => Moves::new(false, true, false),
                        Some(offset) => kernel
                            .recorded(inside, (offset + kernel.delay(inside)).checked_sub(first)?),
                    };
                    let mut stride = moves.stride(problem.texts, problem.swaps, row, column);
                    if problem.overlaps
                        && stride.kind == EditKind::Substitute
                        && problem.texts.a(row - 1) & problem.texts.b(column - 1) != 0
                    {
                        stride.kind = EditKind::Keep;
                    }
                    left -= problem.cost(
                        stride.kind,
                        row - stride.rows..row,
                        column - stride.columns..column,
                    );
                    Some(stride)
                },
            )?;
            self.left = left;
            if self.path.row <= rows.start || self.path.column == 0 {
                return Ok(());
            }
        }
        Err(Error::Internal)
    }
}
