//! A short text against a far longer one, without swaps.
//!
//! No row gains more than a kept pair, and along a long text nearly all soon do. From then on a column
//! changes something only if it matches one of the other rows. Those have rare symbols, or they would
//! have been kept too, so most columns take one look at their masks and no step.

use super::recurrence::{Column, Lcs, Levenshtein, MOST_CARRIES, Recurrence};
use crate::base::{Result, STRETCH, Watch};
use crate::kernels::masks::{Integer, Masks, Tabled};
use crate::model::{Symbol, Unit};

/// The columns that are passed over together.
const SKIPPED_AT_ONCE: usize = 16;

/// The best gain between 1 to 128 `rows` and `columns`. `unit` is `Lcs` or `Levenshtein`.
pub fn gain<T: Symbol>(unit: Unit, rows: &[T], columns: &[T], watch: &Watch) -> Result<u64> {
    let run = match (unit, rows.len() <= 64) {
        (Unit::Lcs, true) => sweep::<Lcs, u64, T>,
        (Unit::Lcs, false) => sweep::<Lcs, u128, T>,
        (_, true) => sweep::<Levenshtein, u64, T>,
        (_, false) => sweep::<Levenshtein, u128, T>,
    };
    run(rows, columns, watch)
}

fn sweep<R: Recurrence, W: Integer, T: Symbol>(
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    let (masks, none) = (&mut Tabled::<W>::new(), W::from(0));
    masks.fill(rows, columns.len(), watch)?;
    let (used, mut column) = (!none >> (W::ROWS - rows.len()), Column::edge(!none));
    for (done, stretch) in columns.chunks(STRETCH).enumerate() {
        let (groups, rest) = stretch.as_chunks::<SKIPPED_AT_ONCE>();
        for group in groups {
            // The rows that could gain more, and those that would even by a substitution.
            let (open, restless) =
                if R::KEEP == 1 { (column.rises, none) } else { (!column.falls, column.rises) };
            if restless & used == none {
                if open & used == none {
                    return Ok(column.gain(rows.len()));
                } else if group.iter().fold(none, |all, &symbol| all | masks.of(symbol)) & open
                    == none
                {
                    continue;
                }
            }
            column = after::<R, W, T>(column, masks, group);
        }
        column = after::<R, W, T>(column, masks, rest);
        watch.reach(done * STRETCH, columns.len());
        watch.spend(stretch.len())?;
    }
    Ok(column.gain(rows.len()))
}

/// The column after some more.
#[inline(never)]
fn after<R: Recurrence, W: Integer, T: Symbol>(
    mut column: Column<W>,
    masks: &Tabled<W>,
    symbols: &[T],
) -> Column<W> {
    for &symbol in symbols {
        R::step(&mut column, masks.of(symbol), [W::from(0); MOST_CARRIES]);
    }
    column
}
