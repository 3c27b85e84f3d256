//! The cheapest cell of a table's last row, where a path need not cover all of `b`.
//!
//! A free start is a first row that gains what its insertions cost. A free end leaves no cell to head
//! for, so the band is simply the diagonals that a limit pays for. All outside it counts as flat, which
//! is the cost of a real path, so a limit that was too low also shows one that is high enough.

use super::problem::Problem;
use super::sweep::Sweep;
use super::ukkonen::{Band, BandRow, drop_first};
use crate::base::{Result, Watch};
use crate::model::{Borders, PathEnd, SymbolCosts};
use crate::tuning;

/// What turns the gains of a problem into costs, and which of those are wanted.
pub struct FreeEnds<'a> {
    pub costs: &'a SymbolCosts<'a>,
    /// The cost that one point of gain saves. With a free start, it divides that of every insertion.
    pub scale: u64,
    pub borders: Borders,
    pub max: u64,
    /// The first limit is at least this, which only affects speed.
    pub first_try: u64,
}

/// The best end, or else one that costs more than `max`. Neither text may be empty.
#[inline(never)]
pub fn cheapest_end<K: Sweep>(
    kernel: impl FnOnce() -> K,
    problem: &Problem,
    wanted: &FreeEnds,
    watch: &Watch,
) -> Result<PathEnd> {
    let band = &mut Band { problem, kernel: &mut kernel(), watch };
    let ((rows, columns), (least, _)) = (problem.texts.lens(), wanted.costs.range());
    // The diagonals below and above the first one. A swap leaps over two more.
    let reach = |limit: u64| {
        let times = |cost: u32, most: usize| {
            limit.checked_div(cost.into()).map_or(most, |times| times.min(most as u64) as usize) + 2
        };
        let below = times(least.delete, rows);
        match wanted.borders {
            Borders::Free => (below, (columns + below).saturating_sub(rows) + 2),
            _ => (below, times(least.insert, columns)),
        }
    };
    let height = band.kernel.height();
    let width = |limit: u64| columns.min(reach(limit).0 + reach(limit).1 + height);
    let gap = u64::from(least.insert.max(least.delete)).max(1);
    let (mut limit, mut max) = (wanted.first_try.max(2 * tuning::FIRST_REACH * gap), wanted.max);
    loop {
        // A try must be able to save more than it costs.
        limit = if limit >= max || 3 * width(limit) >= width(max) { max } else { limit };
        let end = sweep_within(band, wanted, reach(limit))?;
        if end.cost <= limit || limit == max {
            return Ok(end);
        }
        (limit, max) = (limit.saturating_mul(4), max.min(end.cost));
    }
}

fn sweep_within<K: Sweep>(
    band: &mut Band<K>,
    &FreeEnds { costs, scale, borders, .. }: &FreeEnds,
    (below, above): (usize, usize),
) -> Result<PathEnd> {
    let (texts, watch, mut cells) = (band.problem.texts, band.watch, BandRow::new());
    let ((rows, columns), has_own_gaps) = (texts.lens(), costs.has_own_gaps());
    let insert = |at: usize| {
        if has_own_gaps { costs.insert(texts.b(at)) } else { costs.usual.insert.into() }
    };
    // From the cost of a cell in column `first + at` to that of the next one.
    let step = |cost: u64, cells: &[K::Cell], first: usize, at: usize| {
        cost + insert(first + at) - scale * K::gain(cells.get(at..=at).unwrap_or_default())
    };
    if borders.is_start_free() {
        let gaining = |cost: u64| K::gaining(cost.checked_div(scale).unwrap_or(0));
        let cells = cells.fill_long(columns, gaining(costs.usual.insert.into()), watch)?;
        watch.each(0..usize::from(has_own_gaps) * columns, |at| cells[at] = gaining(insert(at)))?;
    }
    let (mut row, mut first, mut cost) = (0, 0, 0);
    while row < rows {
        let stripe = row..band.stripe_end(row);
        let (start, end) =
            (row.saturating_sub(below).min(columns - 1), columns.min(stripe.end + above));
        watch.each(0..start - first, |at| cost = step(cost, &cells, first, at))?;
        let dropped = cells.len().min(start - first);
        drop_first(&mut cells, dropped, end - start, watch)?;
        let lag = band.kernel.begin(stripe.clone(), start..end, watch)?;
        if row == 0 && borders.is_start_free() {
            let poured = band.kernel.pour(&cells);
            drop_first(&mut cells, poured, end - start, watch)?;
        }
        band.run(end - start, lag, &mut cells)?;
        cost += stripe.clone().map(|at| costs.delete(texts.a(at))).sum::<u64>();
        (row, first) = (stripe.end, start);
        watch.reach(row, rows);
    }
    let (mut best, cells) = (PathEnd { cost, column: first }, &*cells);
    watch.each(0..cells.len(), |at| {
        cost = step(cost, cells, first, at);
        best.offer(cost, first + at + 1, borders);
    })?;
    Ok(best)
}
