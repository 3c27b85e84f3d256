//! A text whose rows fit in one word of 64 or 128 bits.
//!
//! A column's partner is the lowest row that matches it, is in its window, and is free.

use std::mem::MaybeUninit;

use super::terms::Matching;
use crate::base::{Result, Watch, written};
use crate::kernels::masks::{Compared, Integer, Masks, PlainWord, Tabled};
use crate::model::Symbol;
use crate::simd::{Cpu, Simd, Vector, on_cpu};

/// For up to 128 rows, and no more columns than rows.
#[inline]
pub fn matching<T: Symbol>(
    cpu: Cpu,
    rows: &[T],
    columns: &[T],
    reach: usize,
    watch: &Watch,
) -> Result<Matching> {
    on_cpu!(cpu, |simd| if rows.len() <= u64::ROWS {
        in_word::<_, u64, T>(simd, rows, columns, reach, watch)
    } else {
        in_word::<_, u128, T>(simd, rows, columns, reach, watch)
    })
}

#[inline(always)]
fn in_word<S: Simd, W: Integer, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    reach: usize,
    watch: &Watch,
) -> Result<Matching> {
    let (lanes, len) = (Vector::<S, T>::LANES, rows.len());
    // Whether this many vectors hold the rows, and are the word or, for 64 bits, its half.
    let fits = |vectors| {
        vectors * lanes == W::ROWS || (W::ROWS == 64 && vectors * lanes == 32 && len <= 32)
    };
    Ok(if fits(1) {
        sweep::<W, T>(len, columns, reach, &Compared::<S, T, 1>::new(simd, rows))
    } else if fits(2) {
        sweep::<W, T>(len, columns, reach, &Compared::<S, T, 2>::new(simd, rows))
    } else if fits(4) {
        sweep::<W, T>(len, columns, reach, &Compared::<S, T, 4>::new(simd, rows))
    } else if T::BYTES > 1 && fits(8) {
        sweep::<W, T>(len, columns, reach, &Compared::<S, T, 8>::new(simd, rows))
    } else if T::BYTES > 1 && S::BYTES == 32 && fits(16) {
        sweep::<W, T>(len, columns, reach, &Compared::<S, T, 16>::new(simd, rows))
    } else {
        by_table::<W, T>(rows, columns, reach, watch)?
    })
}

#[inline(never)]
fn by_table<W: Integer, T: Symbol>(
    rows: &[T],
    columns: &[T],
    reach: usize,
    watch: &Watch,
) -> Result<Matching> {
    let masks = &mut Tabled::<W>::new();
    masks.fill(rows, columns.len(), watch)?;
    Ok(sweep::<W, T>(rows.len(), columns, reach, masks))
}

#[inline(always)]
fn sweep<W: Integer, T: Symbol>(
    rows: usize,
    columns: &[T],
    reach: usize,
    masks: &impl Masks<T, W>,
) -> Matching {
    let (none, ones) = (W::from(0), !W::from(0));
    let lowest = |rows: W| rows & !rows.plus(ones);
    let (mut window, all) =
        (ones >> (W::ROWS - 1 - reach.min(W::ROWS - 1)), ones >> (W::ROWS - rows.max(1)));
    // The masks of the columns that have a partner. Each column writes, since a branch would be guessed wrongly.
    let (mut free, mut partnered, mut matched) = (all, [MaybeUninit::<W>::uninit(); u128::ROWS], 0);
    for (column, &symbol) in columns.iter().enumerate() {
        let matches = masks.of(symbol);
        let partners = matches & window & free;
        free = free ^ lowest(partners);
        partnered[matched % u128::ROWS].write(matches);
        matched += usize::from(partners != none);
        window = window << 1 | W::from(u64::from(column < reach));
    }

    let (mut taken, mut misplaced) = (all ^ free, 0);
    // SAFETY: each place was written before `matched` passed it.
    for &matches in unsafe { written(&partnered[..matched]) } {
        misplaced += usize::from(matches & lowest(taken) == none);
        taken = taken & taken.plus(ones);
    }
    Matching { matched, misplaced }
}
