//! Unit costs when the rows fit in one word of 64 or 128 bits.
//!
//! Nothing is counted on the way: the gain is read from the last column.

use super::recurrence::{Column, MOST_CARRIES, Recurrence, with_recurrence};
use crate::base::{Result, STRETCH, Watch};
use crate::kernels::masks::{Compared, Integer, Masks, PlainWord, Tabled};
use crate::model::{Symbol, Unit};
use crate::simd::{Simd, Vector, is_real};

/// The most rows that [`gain`] takes.
pub const MOST_ROWS: usize = 128;

/// The best gain between `rows`, of which there are at most [`MOST_ROWS`], and `columns`.
#[inline(always)]
pub fn gain<S: Simd, R: Recurrence, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    if rows.len() <= u64::ROWS {
        sweep::<S, R, u64, T>(simd, rows, columns, watch)
    } else {
        sweep::<S, R, u128, T>(simd, rows, columns, watch)
    }
}

/// Picks the way to the match masks.
#[inline(always)]
fn sweep<S: Simd, R: Recurrence, W: Integer, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    let lanes = Vector::<S, T>::LANES;
    // Whether this many vectors hold the rows, and can be the right number for this word at all.
    let fits = |vectors: usize| {
        let room = vectors * lanes;
        // Swaps in wide symbols, which are rare and mostly narrowed, are not worth the code for many.
        is_real(simd)
            && (vectors <= 4 || !R::SWAPS)
            && room <= W::ROWS
            && room > W::ROWS - 64
            && (room == W::ROWS || rows.len() <= room)
    };
    if fits(1) {
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 1>::new(simd, rows))
    } else if fits(2) {
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 2>::new(simd, rows))
    } else if T::BYTES == 1 && fits(3) {
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 3>::new(simd, rows))
    } else if fits(4) {
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 4>::new(simd, rows))
    } else if T::BYTES > 1 && fits(8) {
        // Still faster than hashing.
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 8>::new(simd, rows))
    } else if T::BYTES > 1 && S::BYTES == 32 && fits(16) {
        run::<R, W, T>(rows.len(), columns, watch, &Compared::<S, T, 16>::new(simd, rows))
    } else {
        by_table::<R, W, T>(rows, columns, watch)
    }
}

/// Of wide symbols, `rows` may have no more than 255.
#[inline(never)]
pub(super) fn by_table<R: Recurrence, W: PlainWord, T: Symbol>(
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    let masks = &mut Tabled::new();
    masks.fill(rows, columns.len(), watch)?;
    run::<R, W, T>(rows.len(), columns, watch, masks)
}

/// The best gain between the `rows` of a table that serves many texts, and one of them.
#[inline]
pub fn with_table<T: Symbol>(
    unit: Unit,
    rows: usize,
    masks: &Tabled<u64>,
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    with_recurrence!(unit, R => run::<R, u64, T>(rows, columns, watch, masks))
}

#[inline(always)]
fn run<R: Recurrence, W: PlainWord, T: Symbol>(
    rows: usize,
    mut columns: &[T],
    watch: &Watch,
    masks: &impl Masks<T, W>,
) -> Result<u64> {
    let (mut column, all) = (Column::edge(!W::from(0)), columns.len());
    loop {
        let (stretch, rest) = columns.split_at(columns.len().min(STRETCH));
        for &symbol in stretch {
            R::step(&mut column, masks.of(symbol), [W::from(0); MOST_CARRIES]);
        }
        if rest.is_empty() {
            return Ok(column.gain(rows));
        }
        watch.reach(all - rest.len(), all);
        watch.spend(W::ROWS.div_ceil(128) * 2 * STRETCH)?;
        columns = rest;
    }
}
