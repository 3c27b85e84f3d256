//! The steps that make one front.

use std::ops::Range;

use crate::base::{Result, Watch};
use crate::kernels::affix;
use crate::model::Symbol;
use crate::simd::{GLANCE, Simd, Vector, word_at};
use crate::tuning;

/// Stands for row 0 in a front.
pub const ROW_ZERO: u32 = 1 << 31;
/// The mark of a diagonal that a penalty does not reach. Edits never raise it to `ROW_ZERO`.
pub const UNREACHED: u32 = 0;
/// A slide over more symbols than this pays the watch by itself.
const LONG_SLIDE: usize = 1 << 12;

/// Fills `front` with the rows that one more gap or substitution reaches from the older fronts.
#[inline(always)]
pub(super) fn edit<S: Simd>(
    simd: S,
    rows: &mut [u32],
    front: Range<usize>,
    gaps: usize,
    changes: usize,
) {
    let (one, lanes) = (Vector::splat(simd, 1), Vector::<S, u32>::LANES);
    let room = rows.len().checked_sub(front.len() + lanes);
    assert!(gaps > 0 && room.is_some_and(|room| front.start.max(gaps).max(changes) <= room));
    let mut at = 0;
    while at < front.len() {
        // SAFETY: each vector ends within `rows`, as asserted. A check of each would double a small front's time.
        unsafe {
            let (inserted, deleted, changed) = (
                Vector::load(simd, rows.get_unchecked(gaps + at - 1..gaps + at - 1 + lanes)),
                Vector::load(simd, rows.get_unchecked(gaps + at + 1..gaps + at + 1 + lanes)),
                Vector::load(simd, rows.get_unchecked(changes + at..changes + at + lanes)),
            );
            let reach = inserted.max(deleted.max(changed) + one);
            reach.store(rows.get_unchecked_mut(front.start + at..front.start + at + lanes));
        }
        at += lanes;
    }
}

/// Moves on the diagonals that an older front left just before two swapped symbols.
#[inline(always)]
pub(super) fn swap<T: Symbol>(
    rows: &mut [u32],
    front: Range<usize>,
    older: usize,
    low: isize,
    (a, b): (&[T], &[T]),
) {
    for (at, k) in (0..front.len()).zip(low..) {
        let reached = rows[older + at];
        let row = reached.wrapping_sub(ROW_ZERO) as usize;
        if let (Some([x, y, ..]), Some([u, v, ..])) =
            (a.get(row..), b.get(row.wrapping_add_signed(k)..))
        {
            let swapped = if (x == v) & (y == u) { reached + 2 } else { UNREACHED };
            rows[front.start + at] = rows[front.start + at].max(swapped);
        }
    }
}

/// Moves the first `len` diagonals over equal symbols, and no further than the table's edge.
#[inline(always)]
pub fn slide<S: Simd, T: Symbol>(
    simd: S,
    rows: &mut [u32],
    len: usize,
    low: isize,
    (a, b): (&[T], &[T]),
    watch: &Watch,
) -> Result<()> {
    if S::BYTES >= GLANCE && (T::BYTES > 1 || len <= tuning::WIDEST_GLANCED) {
        slide_by::<S, T, true>(simd, &mut rows[..len], low, (a, b), watch)
    } else {
        slide_by::<S, T, false>(simd, &mut rows[..len], low, (a, b), watch)
    }
}

/// Most slides end within a glance, or else within 64 bits, and far from the edge.
#[inline(always)]
fn slide_by<S: Simd, T: Symbol, const GLANCES: bool>(
    simd: S,
    front: &mut [u32],
    low: isize,
    (a, b): (&[T], &[T]),
    watch: &Watch,
) -> Result<()> {
    let (read, high) = (if GLANCES { S::BYTES } else { 8 } / T::BYTES, low + front.len() as isize);
    let inside = a.len().min(b.len().saturating_add_signed(-high)).saturating_sub(read - 1);
    for (reached, k) in front.iter_mut().zip(low..) {
        // An unreached diagonal has a row past every text.
        let row = (*reached ^ ROW_ZERO) as usize;
        if row < inside {
            let column = row.wrapping_add_signed(k);
            // SAFETY: no reached cell has a negative column, and `read` symbols follow it in each text.
            let (difference, per_symbol): (u64, _) = unsafe {
                if GLANCES {
                    (
                        simd.differing(a.as_ptr().add(row), b.as_ptr().add(column)).into(),
                        T::BYTES as u32,
                    )
                } else {
                    (unlike::<T>(word_at(a, row), word_at(b, column)), T::BITS)
                }
            };
            if difference != 0 {
                *reached += difference.trailing_zeros() / per_symbol;
                continue;
            }
        }
        rarely();
        if *reached >= ROW_ZERO {
            let row = row.min(a.len()).min(b.len().wrapping_add_signed(-k));
            let equal = affix::prefix(simd, &a[row..], &b[row.wrapping_add_signed(k)..]);
            *reached = ROW_ZERO + (row + equal) as u32;
            if equal > LONG_SLIDE {
                watch.spend(equal / 8)?;
            }
        }
    }
    Ok(())
}

/// A word whose lowest one is in the first symbol in which two words do not match.
#[inline(always)]
fn unlike<T: Symbol>(x: u64, y: u64) -> u64 {
    // Less one, the first byte in which sets have nothing in common is the first with a top bit.
    const ONES: u64 = u64::MAX / 0xFF;
    if T::OVERLAPS { (x & y).wrapping_sub(ONES) & (ONES << 7) } else { x ^ y }
}

/// Tells the compiler to keep its registers for the other branch.
#[cold]
#[inline(always)]
fn rarely() {}

/// The row and the diagonal of the cell that has passed the most symbols of both texts.
#[inline(always)]
pub(super) fn leader(front: &[u32], low: isize) -> Option<(usize, isize)> {
    let passed = |(&row, at): (&u32, u64)| (2 * u64::from(row) + at) << 30 | at;
    let at = front.iter().zip(0..).map(passed).max()? as usize % (1 << 30);
    Some((front[at].checked_sub(ROW_ZERO)? as usize, low + at as isize))
}
