//! The cheapest cell of the last row, at unit costs when the rows fit in one word.

use super::recurrence::{Column, MOST_CARRIES, Recurrence};
use crate::base::{Result, Watch};
use crate::kernels::masks::{Integer, Masks, Tabled};
use crate::model::{Borders, PathEnd, Reduction, Symbol};

/// The best end of a path. `rows` is not empty, and each column of the first row gains `slope`.
#[inline(never)]
pub fn cheapest_end<R: Recurrence, W: Integer, T: Symbol>(
    (reduction, slope): (&Reduction, u64),
    (rows, columns): (&[T], &[T]),
    borders: Borders,
    watch: &Watch,
) -> Result<PathEnd> {
    let masks = &mut Tabled::<W>::new();
    masks.fill(rows, columns.len(), watch)?;
    let (mut column, mut above) = (Column::edge(!W::from(0)), [W::from(0); MOST_CARRIES]);
    above[..slope as usize].fill(!W::from(0));
    let (insert, mut cost) = (reduction.distance(0, 1, 0), reduction.distance(rows.len(), 0, 0));
    let mut best = PathEnd { cost, column: 0 };
    watch.each(0..columns.len(), |at| {
        let carries = R::step(&mut column, masks.of(columns[at]), above);
        let gain: u64 =
            carries[..R::KEEP].iter().map(|gains| u64::from(gains.has(rows.len() - 1))).sum();
        cost = cost + insert - reduction.scale * gain;
        best.offer(cost, at + 1, borders);
    })?;
    Ok(best)
}
