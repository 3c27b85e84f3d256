//! Unit costs under a limit of up to three edits, by trying each way to begin (Fujimoto's mbleven).
//!
//! Two texts that differ at both ends need an edit at the start. After it their common prefix is kept,
//! and they differ at both ends again. So the last edit is all that is left of them, which the lengths
//! mostly show.

use super::affix;
use crate::model::{Gains, Unit};
use crate::simd::{Lane, Simd, Vector};

/// With more, diagonal fronts are faster.
pub const MOST: usize = 3;
/// What a substitution, a deletion, an insertion and a swap take from each text.
const WAYS: [(usize, usize); 4] = [(1, 1), (1, 0), (0, 1), (2, 2)];

/// The most edits in a script that loses at most `loss` against keeping all of the shorter text, if
/// that is few enough for [`loss`].
#[inline(always)]
pub fn limit(gains: &Gains, a_len: usize, b_len: usize, loss: u64) -> Option<usize> {
    let unit = gains.unit.filter(|&unit| unit != Unit::Damerau && loss <= MOST as u64)?;
    Some(a_len.abs_diff(b_len) + loss as usize * per_loss(unit)).filter(|&edits| edits <= MOST)
}

/// What a best script loses, or `most + 1` if that is more, where the lengths all but show it. The texts
/// are not empty, and have no common prefix or suffix.
#[inline(always)]
pub fn at_a_glance<T: Lane>(gains: &Gains, a: &[T], b: &[T], most: u64) -> Option<u64> {
    if without_search(gains.unit?, a, b).is_some() {
        return Some(1);
    }
    (limit(gains, a.len(), b.len(), most)? <= 1).then_some(most + 1)
}

/// The edits that one point of loss stands for.
#[inline(always)]
fn per_loss(unit: Unit) -> usize {
    1 + usize::from(unit == Unit::Lcs)
}

/// What a best script loses, if it has at most `limit` edits. The texts have no common prefix or suffix.
#[inline(always)]
pub fn loss<S: Simd, T: Lane>(
    simd: S,
    gains: &Gains,
    a: &[T],
    b: &[T],
    limit: usize,
) -> Option<u64> {
    let unit = gains.unit?;
    if strays(simd, a, b) > limit {
        return None;
    }
    let edits = fewest(
        simd,
        unit,
        (a, b),
        limit,
        #[inline(always)]
        |texts, limit| {
            fewest(
                simd,
                unit,
                texts,
                limit,
                #[inline(always)]
                |(a, b), _| without_search(unit, a, b).unwrap_or(MOST),
            )
        },
    );
    (edits <= limit).then(|| ((edits - a.len().abs_diff(b.len())) >> (per_loss(unit) - 1)) as u64)
}

/// How many symbols near the start of `a` have no equal within `MOST` places in `b`. Each takes an edit
/// of its own, so most unrelated texts end here, before any branch is guessed wrongly.
#[inline(always)]
fn strays<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    // Only cheap padding makes short texts worth it.
    if len < 2 * MOST + if S::PADS_FREELY { 2 * MOST } else { lanes } {
        return 0;
    }
    let (symbols, mut found) = (Vector::load_padded(simd, &a[MOST..]), 0);
    for shift in 0..2 * MOST + 1 {
        found |= symbols.eq_bits(Vector::load_padded(simd, &b[shift..]));
    }
    (!found << (64 - lanes.min(a.len() - MOST))).count_ones() as usize
}

/// The fewest edits, or a number above `limit`. `rest` says the same after the first edit.
#[inline(always)]
fn fewest<S: Simd, T: Lane>(
    simd: S,
    unit: Unit,
    (a, b): (&[T], &[T]),
    limit: usize,
    rest: impl Fn((&[T], &[T]), usize) -> usize,
) -> usize {
    if let Some(edits) = without_search(unit, a, b) {
        return edits;
    }
    let mut best = limit + 1;
    let ways = if limit < 2 {
        &[]
    } else {
        &WAYS[usize::from(unit == Unit::Lcs)..3 + usize::from(is_swap(unit, a, b))]
    };
    for &(rows, columns) in ways {
        if 1 + (a.len() - rows).abs_diff(b.len() - columns).max(1) < best {
            let (a, b) = (&a[rows..], &b[columns..]);
            let kept = if a.first() == b.first() { affix::prefix(simd, a, b) } else { 0 };
            best = best.min(1 + rest((&a[kept..], &b[kept..]), best - 2));
        }
    }
    best
}

/// The edits, if a text is empty or one edit does it all.
#[inline(always)]
fn without_search<T: Lane>(unit: Unit, a: &[T], b: &[T]) -> Option<usize> {
    match (a.len(), b.len()) {
        (0, len) | (len, 0) => Some(len),
        (1, 1) if unit != Unit::Lcs => Some(1),
        (2, 2) if is_swap(unit, a, b) => Some(1),
        _ => None,
    }
}

#[inline(always)]
fn is_swap<T: Lane>(unit: Unit, a: &[T], b: &[T]) -> bool {
    matches!((unit, a, b), (Unit::Osa, [x, y, ..], [u, v, ..]) if x == v && y == u)
}
