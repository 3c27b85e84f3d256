//! The cheapest cell of a table's last row, where a path need not cover all of `b`.
//!
//! A free start is a first row that gains what its insertions cost. A free end leaves no cell to head
//! for, so the band is simply the diagonals that a limit pays for. All outside it counts as flat, which
//! is the cost of a real path, so a limit that was too low also shows one that is high enough.
//!
//! With a free start those are nearly all diagonals. But once most cells of a row cost more than the limit,
//! the band closes in on the others.

use super::problem::Problem;
use super::sweep::Sweep;
use super::ukkonen::{Band, BandRow, drop_first};
use crate::base::{Result, Watch};
use crate::model::{Borders, PathEnd, Swaps, SymbolCosts};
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
    let gap = u64::from(least.insert.max(least.delete)).max(1);
    // A swap can leap over a row whose cells are all too dear.
    let can_close = wanted.borders == Borders::Free
        && problem.swaps == Swaps::None
        && least.insert.min(least.delete) > 0;
    let first_look = |limit: u64| match (limit / gap).saturating_mul(tuning::ROWS_PER_EDIT) {
        row if can_close => row.min(rows as u64) as usize,
        _ => rows,
    };
    let work = |limit: u64| {
        let width = columns.min(reach(limit).0 + reach(limit).1 + height);
        width as f64 * rows.min(first_look(limit) + 2 * height) as f64
    };
    let (mut limit, mut max) = (wanted.first_try.max(2 * tuning::FIRST_REACH * gap), wanted.max);
    loop {
        // A try must be able to save more than it costs.
        limit = if limit >= max || 3.0 * work(limit) >= work(max) { max } else { limit };
        let end = sweep_within(band, wanted, reach(limit), (limit, first_look(limit)))?;
        if end.cost <= limit || limit == max {
            return Ok(end);
        }
        (limit, max) = (limit.saturating_mul(4), max.min(end.cost));
    }
}

/// From the row `look` on, it looks now and then which cells are still within `limit`.
fn sweep_within<K: Sweep>(
    band: &mut Band<K>,
    &FreeEnds { costs, scale, borders, .. }: &FreeEnds,
    (below, above): (usize, usize),
    (limit, mut look): (u64, usize),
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
    let (mut lowest, mut highest) = (-(below as i64), above as i64);
    while row < rows {
        if row >= look.max(1) && rows - row > tuning::STRIPES_AFTER_LOOK * band.kernel.height() {
            let along = &|cost, at| step(cost, &cells, first, at);
            let Some((live, least)) = within(limit, cost, cells.len(), along, watch)? else {
                return Ok(PathEnd::NONE);
            };
            let [start, last] = live.map(|at| first + at);
            let (cheapest, _) = costs.range();
            let reach = |gap: u32| {
                ((limit - least) / u64::from(gap)).min((rows + columns) as u64) as i64 + 1
            };
            lowest = lowest.max(start as i64 - row as i64 - reach(cheapest.delete));
            highest = highest.min(last as i64 - row as i64 + reach(cheapest.insert));
            look = 2 * row;
        }
        let stripe = row..band.stripe_end(row);
        let start = (row as i64 + lowest).clamp(first as i64, columns as i64 - 1) as usize;
        let end = (stripe.end as i64 + highest).clamp(start as i64 + 1, columns as i64) as usize;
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

/// Along a row that starts at `cost` and takes `len` steps: the first and the last cell within `limit`, and
/// the least cost. Few rows are looked at, so all kernels share its code.
#[inline(never)]
fn within(
    limit: u64,
    mut cost: u64,
    len: usize,
    step: &dyn Fn(u64, usize) -> u64,
    watch: &Watch,
) -> Result<Option<([usize; 2], u64)>> {
    let mut found = (cost <= limit).then_some(([0, 0], cost));
    watch.each(0..len, |at| {
        cost = step(cost, at);
        if cost <= limit {
            let ([_, last], least) = found.get_or_insert(([at + 1; 2], cost));
            (*last, *least) = (at + 1, cost.min(*least));
        }
    })?;
    Ok(found)
}
