//! Two texts that are [`Loaded`] in a vector each.
//!
//! The columns go in groups, to save branches. To fill the last one, both texts get back some of their
//! common suffix or of the zeros after it, which changes no distance.

use std::mem::MaybeUninit;

use super::recurrence::{Column, MOST_CARRIES, Recurrence, Seen};
use crate::base::{Result, written};
use crate::kernels::loaded::{COLUMNS_AT_ONCE, FIRST_COLUMNS, Loaded};
use crate::model::{Pair, Swaps};
use crate::simd::{Simd, Vector, WIDEST};
use crate::trace::{Path, Stride};
use crate::tuning;

/// What a best script loses against keeping all of the shorter text, or some loss that is `too_much`.
#[inline(always)]
pub fn loss<S: Simd, R: Recurrence, const N: usize>(
    simd: S,
    texts: &Loaded<S, N>,
    too_much: impl Fn(u64) -> bool,
) -> u64 {
    let &Loaded { longer, shorter, longer_len, shorter_len, .. } = texts;
    let (prefix, suffix_start) = texts.middle();
    let (mut symbols, mut column) = ([[0; WIDEST]; N], Column::edge(u64::MAX));
    shorter.store(&mut symbols, 0);

    // Takes `count` more columns after `done`. The loss on the diagonal that leads to the last cell
    // never falls.
    let mut advance = std::convert::identity(
        #[inline(always)]
        |done: usize, count: usize| {
            for at in 0..count {
                let matches = longer.mask(simd, &symbols, prefix + done + at) >> prefix;
                R::step(&mut column, matches, [0; MOST_CARRIES]);
            }
            let rows = done + count + longer_len - shorter_len;
            (R::KEEP * (done + count)) as u64 - column.gain(rows)
        },
    );
    let (mut loss, mut done) = (advance(0, FIRST_COLUMNS), FIRST_COLUMNS);
    while prefix + done < suffix_start && !too_much(loss) {
        loss = advance(done, COLUMNS_AT_ONCE);
        done += COLUMNS_AT_ONCE;
    }
    loss
}

/// Walks `path` back from the end of both texts. Only texts of one digit may have distant swaps.
#[inline(always)]
pub fn trace<S: Simd, R: Recurrence, const N: usize>(
    simd: S,
    texts: &Loaded<S, N>,
    swaps: Swaps,
    path: &mut Path,
) -> Result<()> {
    // No branch on which text is the longer: it would be guessed wrongly every other time.
    let is_swapped =
        Vector::splat(simd, u8::from(path.row < path.column).wrapping_neg()).finished();
    let (mut rows, mut columns, [a, b]) = (texts.longer, texts.shorter, &mut [[[0; WIDEST]; N]; 2]);
    unrolled!(digit < N => {
        let change = (rows.0[digit] ^ columns.0[digit]) & is_swapped;
        (rows.0[digit], columns.0[digit]) = (rows.0[digit] ^ change, columns.0[digit] ^ change);
    });
    rows.store(a, 0);
    columns.store(b, 0);
    let (prefix, suffix_start) = texts.middle();
    path.keep_ends(prefix, texts.shorter_len - suffix_start.max(prefix))?;
    if !path.is_inside() {
        return Ok(());
    }
    let mut column = Column::edge(u64::MAX);
    let mut places = [MaybeUninit::uninit(); WIDEST];
    let places = &mut places[..path.column];
    for (place, at) in places.iter_mut().zip(prefix..) {
        let matches = rows.mask(simd, b, at) >> prefix;
        let carries = R::step(&mut column, matches, [0; MOST_CARRIES]);
        place.write(Seen::new::<R>(&column, matches, carries));
    }
    // SAFETY: each place has just been written.
    let seen = unsafe { written(places) };
    let edits = path.row + path.column - 2 / R::KEEP * column.gain(path.row) as usize;
    let leaps = edits * tuning::SHORTEST_LEAP <= path.column;
    path.walk(
        #[inline(always)]
        |row, column| {
            if leaps && let kept @ 1.. = Seen::kept_run(&seen[..column], row - 1) {
                return Some(Stride::keep(kept));
            }
            let swap =
                || Stride::swap(Pair::Narrow(&a[0][prefix..], &b[0][prefix..]), swaps, row, column);
            Some(seen[column - 1].stride::<R>(row - 1).unwrap_or_else(swap))
        },
    )
}
