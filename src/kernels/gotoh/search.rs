//! The limit that a band works with. Without a tight one from the caller, it tries a small one first,
//! and learns from how far that got.

use super::band::{BudgetBand, Target};
use super::numbered::Numbered;
use super::recurrence::with_lanes;
use super::stripe::GotohStripe;
use super::trace::WalkBack;
use crate::base::Result;
use crate::model::{Borders, PathEnd};
use crate::simd::Lane;
use crate::trace::Path;
use crate::tuning;

/// How a search ended.
#[derive(Debug, PartialEq, Eq)]
pub enum Reached {
    Cost(u64),
    /// The cost is above the limit.
    Over,
    /// Going on would take too long. At the rate so far, the cost will be about this.
    GaveUp {
        expected: u64,
    },
}

/// How a pass ended.
pub(super) enum Try {
    Arrived(PathEnd),
    /// At the rate so far, it would have needed this many times as much to spare.
    Starved(f64),
}

impl Try {
    /// For a pass over so many `rows` that had spent all of `spare` by `dead_row`, and still had some
    /// `left` in `live_row`.
    pub fn starved(
        spare: u64,
        (left, live_row): (u64, usize),
        dead_row: usize,
        rows: usize,
    ) -> Self {
        let spent = spare.saturating_sub(left) as f64 / spare.max(1) as f64;
        let rate = (spent / live_row.max(1) as f64).max(1.0 / dead_row.max(1) as f64);
        Self::Starved(rate * rows as f64)
    }
}

/// What to have to spare after a pass that starved.
pub(super) fn widened(spare: u64, lack: f64) -> u64 {
    let [least, furthest] = tuning::LIMIT_GROWTH;
    (spare as f64 * (lack * 1.125).clamp(least, furthest)).ceil() as u64
}

/// The cheapest end of a script, if it costs at most `max` in the tariff's terms. Lanes may be as wide as
/// `max` needs, and it must be below 2^63. The first limit is at least `first_try`, which only affects
/// speed. With a `path`, whose borders must be fixed, the script is written there.
pub fn solve(
    problem: &Numbered,
    borders: Borders,
    (max, first_try): (u64, u64),
    mut path: Option<&mut Path>,
) -> Result<Option<PathEnd>> {
    let ((rows, columns), [insert, delete]) = (problem.texts.lens(), problem.tariff.least_gaps());
    let floor = match borders {
        _ if rows > columns => delete.saturating_mul((rows - columns) as u64),
        Borders::Fixed => insert.saturating_mul((columns - rows) as u64),
        _ => 0,
    };
    let Some(most) = max.checked_sub(floor) else { return Ok(None) };
    let (rates, per_diagonal) = (&problem.tariff.rates, insert.saturating_add(delete));
    let mut spare = if rows <= tuning::TOO_FEW_ROWS || per_diagonal == 0 {
        most
    } else {
        let unit = per_diagonal.min(rates.substitute.saturating_mul(2)).max(1);
        let open = rates.insert_open.max(rates.delete_open);
        let least = unit.saturating_mul(tuning::FIRST_REACH).saturating_add(open);
        least.max(first_try.saturating_sub(floor)).max(floor / 16)
    };
    loop {
        // A failure that close to the caller's limit costs more than a success saves.
        spare = if spare >= most - most / 4 { most } else { spare };
        let budget = floor + spare + 1;
        let pass = with_lanes!(budget.max(problem.largest_in_lane()), L => {
            pass::<L>(problem, borders, (budget, spare), path.as_deref_mut())
        })?;
        match pass {
            Try::Arrived(end) => return Ok(Some(end)),
            Try::Starved(_) if spare == most => return Ok(None),
            Try::Starved(lack) => spare = widened(spare, lack),
        }
    }
}

#[inline(never)]
fn pass<L: Lane>(
    problem: &Numbered,
    borders: Borders,
    (budget, spare): (u64, u64),
    path: Option<&mut Path>,
) -> Result<Try> {
    let ((rows, columns), stripe) = (problem.texts.lens(), &mut GotohStripe::<L>::new(problem));
    stripe.prepare()?;
    let band = &mut BudgetBand::new(stripe, budget, borders)?;
    let goal = Target { row: rows, column: columns, need: 1 };
    let arrival = match path {
        Some(path) if rows > 0 => WalkBack::new(path)
            .all(band, goal)?
            .map(|left| PathEnd { cost: budget - left, column: columns }),
        _ => {
            band.descend(goal, rows, None)?;
            band.arrival(goal, budget, borders)?
        }
    };
    Ok(arrival.map_or_else(|| Try::starved(spare, band.spared, band.row, rows), Try::Arrived))
}
