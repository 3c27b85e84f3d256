//! A text whose rows fit in one word of 64 or 128 bits.
//!
//! A column's partner is the lowest row that matches it, is in its window, and is free.

use super::terms::Matching;
use crate::base::{Result, Watch};
use crate::kernels::masks::{Compared, Integer, Masks, PlainWord, Tabled};
use crate::model::Symbol;
use crate::simd::{Cpu, Lane, Simd, Vector, on_cpu};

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
    match in_vectors::<S, W, T>(simd, rows, columns, reach) {
        Some(matching) => Ok(matching),
        None => by_table::<W, T>(rows, columns, reach, watch),
    }
}

/// For rows that fit the word, if a few vectors hold them.
#[inline(always)]
pub fn in_vectors<S: Simd, W: Integer, T: Lane>(
    simd: S,
    rows: &[T],
    columns: &[T],
    reach: usize,
) -> Option<Matching> {
    let (lanes, len) = (Vector::<S, T>::LANES, rows.len());
    // Whether this many vectors hold the rows, and are the word or, for 64 bits, its half.
    let fits = |vectors| {
        vectors * lanes == W::ROWS || (W::ROWS == 64 && vectors * lanes == 32 && len <= 32)
    };
    let partnered = if fits(1) {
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
        return None;
    };
    if !(S::MOVES_BYTES && T::BYTES == 1 && lanes == W::ROWS) {
        return Some(in_order(rows, columns, partnered));
    }
    let [taken, paired] = partnered.map(Integer::lowest_word);
    let rows = Vector::load_padded(simd, rows).cast::<u8>().compress(taken);
    let columns = Vector::load_padded(simd, columns).cast::<u8>().compress(paired);
    let misplaced = rows.eq_bits(columns).count_zeros() as usize;
    Some(Matching { matched: taken.count_ones() as usize, misplaced })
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
    Ok(in_order(rows, columns, sweep::<W, T>(rows.len(), columns, reach, masks)))
}

/// The rows and the columns that have a partner.
#[inline(always)]
fn sweep<W: Integer, T: Lane>(
    rows: usize,
    columns: &[T],
    reach: usize,
    masks: &impl Masks<T, W>,
) -> [W; 2] {
    let (none, ones) = (W::from(0), !W::from(0));
    let (mut window, all) =
        (ones >> (W::ROWS - 1 - reach.min(W::ROWS - 1)), ones >> (W::ROWS - rows.max(1)));
    let (mut free, mut paired) = (all, none);
    for (column, &symbol) in columns.iter().enumerate() {
        let near = masks.of(symbol) & window;
        let partners = near & free;
        // In this form a column waits for only three operations of the one before.
        free = (free & !near) | (partners & partners.plus(ones));
        paired = paired | W::from(u64::from(partners != none)) << column;
        window = window << 1 | W::from(u64::from(column < reach));
    }
    [all ^ free, paired]
}

/// Compares the symbols that have a partner, in their order.
#[inline(always)]
fn in_order<W: Integer, T: Lane>(
    rows: &[T],
    columns: &[T],
    [mut taken, mut paired]: [W; 2],
) -> Matching {
    let (ones, mut matching) = (!W::from(0), Matching::default());
    while taken != W::from(0) {
        matching.matched += 1;
        matching.misplaced += usize::from(rows[taken.first()] != columns[paired.first()]);
        (taken, paired) = (taken & taken.plus(ones), paired & paired.plus(ones));
    }
    matching
}
