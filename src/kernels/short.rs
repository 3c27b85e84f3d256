//! Unit costs when the rows fit in one word of 64 or 128 bits.
//!
//! A table of match masks would cost as much to build as the job itself. So while the rows fit in a
//! few vectors, a column's mask is one compare of its symbol against them. Nothing is counted on the
//! way: the gain is read from the last column.

use super::recurrence::{Bits, Column, Integer, MOST_CARRIES, Recurrence};
use super::simd::{Simd, Vector};
use super::slots::Slots;
use super::symbols::{Symbol, code};
use crate::error::Result;
use crate::progress::{STRETCH, Watch};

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
        room <= W::ROWS && room > W::ROWS - 64 && (room == W::ROWS || rows.len() <= room)
    };
    if fits(1) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 1>(simd, rows))
    } else if fits(2) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 2>(simd, rows))
    } else if fits(4) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 4>(simd, rows))
    } else if T::BYTES > 1 && fits(8) {
        // Still faster than hashing.
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 8>(simd, rows))
    } else if T::BYTES > 1 && S::BYTES == 32 && fits(16) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 16>(simd, rows))
    } else {
        by_table::<R, W, T>(rows, columns, watch)
    }
}

/// Match masks by compare. Bits past the last row may be set, but no row reads those below it.
#[inline(always)]
fn compare<S: Simd, W: Integer, T: Symbol, const VECTORS: usize>(
    simd: S,
    rows: &[T],
) -> impl Fn(T) -> W {
    let lanes = Vector::<S, T>::LANES;
    let mut vectors = [Vector::zero(simd); VECTORS];
    for (at, vector) in vectors.iter_mut().enumerate() {
        *vector = Vector::load_part(simd, rows, at);
    }
    #[inline(always)]
    move |symbol| {
        let (symbol, mut matches) = (Vector::splat(simd, symbol), W::from(0));
        if T::BYTES == 4 && VECTORS >= 4 {
            for (at, &four) in vectors.as_chunks().0.iter().enumerate() {
                matches = matches | W::from(symbol.eq_bits_of_four(four)) << (4 * at * lanes);
            }
        } else {
            for (at, vector) in vectors.iter().enumerate() {
                matches = matches | W::from(vector.eq_bits(symbol)) << (at * lanes);
            }
        }
        matches
    }
}

/// Match masks from a table. Of wide symbols, `rows` may have no more than 255.
#[inline(never)]
pub(super) fn by_table<R: Recurrence, W: Bits, T: Symbol>(
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    let (mut masks, mut slots) = ([W::from(0); 256], Slots::new());
    if T::BYTES > 1 {
        slots.prepare(rows.len(), u32::MAX, columns.len(), watch)?;
    }
    for (part, rows) in rows.chunks(64).enumerate() {
        let mut bit = 1;
        for &symbol in rows {
            let slot = if T::BYTES > 1 { slots.assign(code(symbol)) } else { code(symbol) };
            masks[slot as usize].set(part, bit);
            bit <<= 1;
        }
    }
    let slot = |symbol| if T::BYTES > 1 { slots.get(code(symbol)) } else { code(symbol) } as usize;
    run::<R, W, T>(rows.len(), columns, watch, |symbol| masks[slot(symbol)])
}

#[inline(always)]
fn run<R: Recurrence, W: Bits, T: Symbol>(
    rows: usize,
    mut columns: &[T],
    watch: &Watch,
    matches: impl Fn(T) -> W,
) -> Result<u64> {
    let (mut column, all) = (Column::edge(!W::from(0)), columns.len());
    loop {
        let (stretch, rest) = columns.split_at(columns.len().min(STRETCH));
        for &symbol in stretch {
            R::step(&mut column, matches(symbol), [W::from(0); MOST_CARRIES]);
        }
        if rest.is_empty() {
            return Ok(column.gain(rows));
        }
        watch.reach(all - rest.len(), all);
        watch.spend(W::ROWS.div_ceil(128) * 2 * STRETCH)?;
        columns = rest;
    }
}
