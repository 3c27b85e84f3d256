//! Unit costs when the rows fit in one word of 64 or 128 bits.
//!
//! A table of match masks would cost as much to build as the job itself. So while the rows fit in a
//! few vectors, a column's mask is one compare of its symbol against them. Nothing is counted on the
//! way: the gain is read from the last column.

use super::gains::Swaps;
use super::memory::Room;
use super::path::{Moves, Path};
use super::recurrence::{Column, MOST_CARRIES, Recurrence, Word};
use super::simd::{Simd, Vector};
use super::slots::Slots;
use super::symbols::{Symbol, code};
use crate::error::Result;
use crate::progress::Watch;

/// The most rows that [`gain`] takes.
pub const MOST_ROWS: usize = 128;
/// The most rows and columns that [`trace`] takes.
pub const MOST_TRACED: usize = 64;
/// Columns between two looks at the watch.
const STRETCH: usize = 1 << 16;

/// A word of plain bits.
pub trait Bits: Word + From<u64> + std::ops::Shl<usize, Output = Self> {
    const ROWS: usize = 8 * size_of::<Self>();
    /// The ones among the lowest `rows` bits.
    fn count(self, rows: usize) -> u64;
}

impl Bits for u64 {
    #[inline(always)]
    fn count(self, rows: usize) -> u64 {
        self.unbounded_shl(64 - rows as u32).count_ones().into()
    }
}

impl Bits for u128 {
    #[inline(always)]
    fn count(self, rows: usize) -> u64 {
        self.unbounded_shl(128 - rows as u32).count_ones().into()
    }
}

/// The best gain between `rows`, of which there are at most [`MOST_ROWS`], and `columns`.
#[inline(always)]
pub fn gain<S: Simd, R: Recurrence, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    watch: &Watch,
) -> Result<u64> {
    if rows.len() <= u64::ROWS {
        sweep::<S, R, u64, T>(simd, rows, columns, watch, |_, _| ())
    } else {
        sweep::<S, R, u128, T>(simd, rows, columns, watch, |_, _| ())
    }
}

/// Walks `path` back through the table of two texts of at most [`MOST_TRACED`] symbols.
#[inline(always)]
pub fn trace<S: Simd, R: Recurrence, T: Symbol>(
    simd: S,
    (a, b): (&[T], &[T]),
    swaps: Swaps,
    path: &mut Path,
    watch: &Watch,
) -> Result<()> {
    let (mut room, mut seen) = (Room::<[u64; 3], { 24 * MOST_TRACED }>::new(), 0);
    let room = room.fill(b.len(), [0; 3])?;
    sweep::<S, R, u64, T>(simd, a, b, watch, |column, gains| {
        room[seen] = [gains, column.rises, column.level];
        seen += 1;
    })?;
    walk(room, (a, b), swaps, path)
}

/// Walks `path` back through columns of one word, each given as its rows that gained, rise and are level.
#[inline(always)]
pub fn walk<T: Symbol>(
    seen: &[[u64; 3]],
    (a, b): (&[T], &[T]),
    swaps: Swaps,
    path: &mut Path,
) -> Result<()> {
    while path.is_inside() {
        let [gains, rises, level] =
            seen[path.column - 1].map(|bits| bits >> (path.row - 1) & 1 != 0);
        path.take(Moves::new(!gains, rises, !level), T::pair(a, b), swaps)?;
    }
    Ok(())
}

/// Picks the way to the match masks. `see` gets each column and the rows that gained in it.
#[inline(always)]
fn sweep<S: Simd, R: Recurrence, W: Bits, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    watch: &Watch,
    see: impl FnMut(&Column<W>, W),
) -> Result<u64> {
    let lanes = Vector::<S, T>::LANES;
    // Whether this many vectors hold the rows, and can be the right number for this word at all.
    let fits = |vectors: usize| {
        let room = vectors * lanes;
        room <= W::ROWS && room > W::ROWS - 64 && (room == W::ROWS || rows.len() <= room)
    };
    if fits(1) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 1>(simd, rows), see)
    } else if fits(2) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 2>(simd, rows), see)
    } else if fits(4) {
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 4>(simd, rows), see)
    } else if T::BYTES > 1 && fits(8) {
        // Still faster than hashing.
        run::<R, W, T>(rows.len(), columns, watch, compare::<S, W, T, 8>(simd, rows), see)
    } else {
        by_table::<R, W, T>(rows, columns, watch, see)
    }
}

/// Match masks by compare. Bits past the last row may be set, but no row reads those below it.
#[inline(always)]
fn compare<S: Simd, W: Bits, T: Symbol, const VECTORS: usize>(
    simd: S,
    rows: &[T],
) -> impl Fn(T) -> W {
    let lanes = Vector::<S, T>::LANES;
    let mut vectors = [Vector::zero(simd); VECTORS];
    for (at, vector) in vectors.iter_mut().enumerate() {
        *vector = Vector::load_padded(simd, &rows[rows.len().min(at * lanes)..]);
    }
    #[inline(always)]
    move |symbol| {
        let (symbol, mut matches) = (Vector::splat(simd, symbol), W::from(0));
        for (at, vector) in vectors.iter().enumerate() {
            matches = matches | W::from(vector.eq_bits(symbol)) << (at * lanes);
        }
        matches
    }
}

#[inline(never)]
fn by_table<R: Recurrence, W: Bits, T: Symbol>(
    rows: &[T],
    columns: &[T],
    watch: &Watch,
    see: impl FnMut(&Column<W>, W),
) -> Result<u64> {
    let (mut masks, mut slots) = ([W::from(0); 256], Slots::new());
    if T::BYTES > 1 {
        slots.prepare(rows.len(), u32::MAX, columns.len())?;
    }
    for (row, &symbol) in rows.iter().enumerate() {
        let slot = if T::BYTES > 1 { slots.assign(code(symbol)) } else { code(symbol) } as usize;
        masks[slot] = masks[slot] | W::from(1) << row;
    }
    let slot = |symbol| if T::BYTES > 1 { slots.get(code(symbol)) } else { code(symbol) } as usize;
    run::<R, W, T>(rows.len(), columns, watch, |symbol| masks[slot(symbol)], see)
}

#[inline(always)]
fn run<R: Recurrence, W: Bits, T: Symbol>(
    rows: usize,
    mut columns: &[T],
    watch: &Watch,
    matches: impl Fn(T) -> W,
    mut see: impl FnMut(&Column<W>, W),
) -> Result<u64> {
    let mut column = Column::edge(!W::from(0));
    loop {
        let (stretch, rest) = columns.split_at(columns.len().min(STRETCH));
        for &symbol in stretch {
            let carries = R::step(&mut column, matches(symbol), [W::from(0); MOST_CARRIES]);
            see(&column, carries[0]);
        }
        if rest.is_empty() {
            return Ok((!column.rises).count(rows) + column.falls.count(rows));
        }
        watch.spend(2 * STRETCH)?;
        columns = rest;
    }
}
