//! Two texts that are [`Loaded`] in a vector each.
//!
//! The columns go in groups, to save branches. To fill the last one, both texts get back some of their
//! common suffix or of the zeros after it, which changes no distance.

use std::mem::MaybeUninit;

use super::recurrence::{Column, MOST_CARRIES, Recurrence, Seen};
use crate::base::{Result, written};
use crate::kernels::loaded::{COLUMNS_AT_ONCE, FIRST_COLUMNS, Loaded};
use crate::kernels::masks::{Compared, Masks};
use crate::model::{Pair, Swaps};
use crate::simd::{Simd, Vector, WIDEST};
use crate::trace::{Path, Stride};

/// What a best script loses against keeping all of the shorter text, or some loss that is `too_much`.
#[inline(always)]
pub fn loss<S: Simd, R: Recurrence>(
    simd: S,
    texts: &Loaded<S>,
    too_much: impl Fn(u64) -> bool,
) -> u64 {
    let &Loaded { longer, shorter, longer_len, shorter_len, .. } = texts;
    let (prefix, suffix_start) = texts.middle();
    let mut symbols = [0; WIDEST];
    shorter.store(&mut symbols);

    let (masks, mut column) = (Compared::<S, u8, 1>(simd, [longer]), Column::edge(u64::MAX));
    // Takes `count` more columns after `done`. The loss on the diagonal that leads to the last cell
    // never falls.
    let mut advance = std::convert::identity(
        #[inline(always)]
        |done: usize, count: usize| {
            for at in 0..count {
                let symbol = symbols[(prefix + done + at) % WIDEST];
                R::step(
                    &mut column,
                    Masks::<u8, u64>::of(&masks, symbol) >> prefix,
                    [0; MOST_CARRIES],
                );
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

/// Walks `path` back through the table of the two texts that `texts` was loaded from.
#[inline(always)]
pub fn trace<S: Simd, R: Recurrence>(
    simd: S,
    texts: &Loaded<S>,
    (a, b): (&[u8], &[u8]),
    swaps: Swaps,
    path: &mut Path,
) -> Result<()> {
    let (prefix, suffix_start) = texts.middle();
    path.keep_ends(prefix, texts.shorter_len - suffix_start.max(prefix))?;
    if !path.is_inside() {
        return Ok(());
    }
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let (masks, mut column) =
        (Compared(simd, [Vector::load_padded(simd, a)]), Column::edge(u64::MAX));
    let mut places = [MaybeUninit::uninit(); WIDEST];
    let places = &mut places[..path.column];
    for (place, &symbol) in places.iter_mut().zip(&b[..path.column]) {
        let matches = masks.of(symbol);
        let carries = R::step(&mut column, matches, [0; MOST_CARRIES]);
        place.write(Seen::new::<R>(&column, matches, carries));
    }
    // SAFETY: each place has just been written.
    let seen = unsafe { written(places) };
    path.walk(
        #[inline(always)]
        |row, column| {
            let swap = || Stride::swap(Pair::Narrow(a, b), swaps, row, column);
            Some(seen[column - 1].stride::<R>(row - 1).unwrap_or_else(swap))
        },
    )
}
