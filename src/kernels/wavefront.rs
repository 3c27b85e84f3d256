//! Diagonal transition, for texts that are alike (Ukkonen 1985; Landau and Vishkin 1989; the
//! wavefronts of Marco-Sola and others 2021).
//!
//! Along a diagonal the distance never falls, so it is enough to know, for each penalty, the furthest
//! row that each diagonal reaches with it. One such *front* follows from earlier ones by an edit and a
//! slide over equal symbols. The work is about the square of the distance, plus the length.
//!
//! Diagonal `k` holds the cells whose column is their row plus `k`.

use std::ops::Range;

use super::{Outcome, affix};
use crate::base::{Result, Room, Watch};
use crate::model::{Penalties, Swaps, Symbol};
use crate::simd::{Cpu, Simd, Vector, on_cpu, word_at};
use crate::trace::{Moves, Path, Stride};
use crate::tuning;

/// Stands for row 0 in a front.
pub(super) const ROW_ZERO: u32 = 1 << 31;
/// The mark of a diagonal that a penalty does not reach. Edits never raise it to `ROW_ZERO`.
pub(super) const UNREACHED: u32 = 0;
/// Unreached diagonals on both sides of a front, as far as a later front looks.
const MARGIN: usize = 2;
/// The cells that need no heap.
const ON_STACK: usize = 512;
/// A slide over more symbols than this pays the watch by itself.
const LONG_SLIDE: usize = 1 << 12;

/// Finds the best gain if it is at least `min_gain`, and walks `path` if there is one. It gives up once
/// the penalty is expected to pass `patience`.
#[inline(never)]
pub fn search<T: Symbol>(
    cpu: Cpu,
    penalties: &Penalties,
    (a, b): (&[T], &[T]),
    min_gain: u64,
    patience: usize,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Outcome> {
    let mut fronts = Fronts { penalties, a, b, rows: Room::new(), centres: Room::new() };
    let (keep_all, mut patience) = (path.is_some(), patience);
    if keep_all && patience.saturating_mul(patience) > tuning::KEPT_CELLS / 4 {
        let highest =
            (tuning::KEPT_CELLS + a.len() + b.len()).saturating_mul(penalties.gap).isqrt();
        // A search goes on for half as much again.
        patience = patience.min(highest / 3 * 2);
    }
    let outcome = on_cpu!(cpu, |simd| fronts.advance(simd, min_gain, patience, keep_all, watch))?;
    if let (Outcome::Gain(_), Some(path)) = (&outcome, path) {
        fronts.trace(path)?;
    }
    Ok(outcome)
}

struct Fronts<'a, T> {
    penalties: &'a Penalties,
    a: &'a [T],
    b: &'a [T],
    /// Front after front, as `ROW_ZERO` plus the row. Without a path to trace, they form a ring.
    rows: Room<u32, { 4 * ON_STACK }>,
    /// With a path to trace: where diagonal 0 is in each front.
    centres: Room<usize, 1024>,
}

impl<T: Symbol> Fronts<'_, T> {
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        min_gain: u64,
        patience: usize,
        keep_all: bool,
        watch: &Watch,
    ) -> Result<Outcome> {
        let (a, b, &Penalties { gap, substitute, swaps, .. }) = (self.a, self.b, self.penalties);
        let (symbols, goal) = (a.len() + b.len(), b.len() as isize - a.len() as isize);
        let limit = self.penalties.of_gain(symbols, min_gain);
        // A penalty a little past the break-even is not worth a new start.
        let last = limit.min(patience.saturating_add(patience / 2));
        if goal.unsigned_abs() * gap > last {
            return Ok(if last == limit {
                Outcome::Short
            } else {
                Outcome::GaveUp { expected_gain: u64::MAX }
            });
        }
        let per_gap = |penalty: usize| if gap == 1 { penalty } else { penalty / gap };
        // Vectors may overshoot a front.
        let size = |spread: usize| 2 * (spread + MARGIN) + Vector::<S, u32>::LANES;
        let ring = (gap.max(substitute) + 1).saturating_mul(size(per_gap(last)));
        let ring = if keep_all { 0 } else { ring };
        self.rows.fill_long(ring, UNREACHED, watch)?;
        let (mut recent, mut free) = ([0; tuning::DEAREST_PENALTY + 1], 0);
        let mut next_check = if last == limit { usize::MAX } else { patience / 4 };

        for penalty in 0..=last {
            let (spread, left) = (per_gap(penalty), per_gap(limit - penalty) as isize);
            let low = (-(spread as isize)).max(goal - left).max(-(a.len() as isize));
            let high = (spread as isize).min(goal + left).min(b.len() as isize);
            let half = if keep_all { spread } else { per_gap(last) };
            let start = if free == ring { 0 } else { free };
            let centre = start + half + MARGIN;
            free = start + size(half);
            recent[penalty % recent.len()] = centre;
            if keep_all {
                if free > self.rows.len() {
                    let len =
                        if free <= ON_STACK { ON_STACK } else { free + (2 * free).min(1 << 16) };
                    self.rows.resize(len, UNREACHED)?;
                }
                self.centres.push(centre)?;
            }
            // Where diagonal `low` is in the front that is `back` points older.
            let older = |back: usize| {
                let centre = recent[penalty.checked_sub(back).filter(|_| back > 0)? % recent.len()];
                Some(centre.wrapping_add_signed(low))
            };
            let (rows, first) = (&mut *self.rows, centre.wrapping_add_signed(low));
            let front = first..first + (high + 1 - low) as usize;
            edit(simd, rows, front.clone(), older(gap), older(substitute));
            rows[first - MARGIN..first].fill(UNREACHED);
            rows[front.end..front.end + MARGIN].fill(UNREACHED);
            if penalty == 0 {
                rows[centre] = ROW_ZERO;
            } else if let Some(before) = older(substitute).filter(|_| swaps) {
                swap(rows, front.clone(), before, low, (a, b));
            }
            slide(simd, &mut rows[first..], front.len(), low, (a, b), watch)?;

            if (low..=high).contains(&goal)
                && rows[centre.wrapping_add_signed(goal)] == ROW_ZERO + a.len() as u32
            {
                return Ok(Outcome::Gain(self.penalties.gain(symbols, penalty)));
            }
            if penalty >= next_check || (penalty == last && last < limit) {
                let passed = |(&row, k)| 2 * (i64::from(row) - i64::from(ROW_ZERO)) + k;
                let furthest =
                    rows[front.clone()].iter().zip(low as i64..).map(passed).fold(1, i64::max);
                let expected = (penalty as f64 * symbols as f64 / furthest as f64) as usize;
                // The work so far is spent either way.
                if expected > patience + penalty / 2 || penalty == last {
                    return Ok(Outcome::GaveUp {
                        expected_gain: self.penalties.gain(symbols, expected),
                    });
                }
                watch.reach(furthest as usize, symbols);
                next_check = penalty + penalty / 4;
            }
            watch.spend(4 * front.len())?;
        }
        Ok(Outcome::Short)
    }

    /// A cell is within a penalty if it is not past that penalty's front, which settles every move.
    fn trace(&self, path: &mut Path) -> Result<()> {
        let &Penalties { gap, substitute, swaps, .. } = self.penalties;
        let swaps = if swaps { Swaps::Adjacent } else { Swaps::None };
        let (rows, centres) = (&*self.rows, &*self.centres);
        let mut penalty = centres.len() - 1;
        path.walk(
            #[inline(always)]
            |row, column| {
                let k = column as isize - row as isize;
                let reach =
                    |back: usize, k: isize| match penalty.checked_sub(back).filter(|_| back > 0) {
                        Some(older) => {
                            i64::from(rows[centres[older].wrapping_add_signed(k)])
                                - i64::from(ROW_ZERO)
                        }
                        None => i64::MIN,
                    };
                let (insert, delete, change) =
                    (reach(gap, k - 1), reach(gap, k + 1) + 1, reach(substitute, k) + 1);
                let slid_from =
                    insert.max(delete).max(change + i64::from(self.penalties.swaps)).max(0);
                if let kept @ 1.. = row.saturating_sub(slid_from as usize).min(column) {
                    return Some(Stride::keep(kept));
                }
                let [insert, delete, change] =
                    [insert, delete, change].map(|reach| reach >= row as i64);
                let stride = Moves::new(insert, delete, change).stride(
                    T::pair(self.a, self.b),
                    swaps,
                    row,
                    column,
                );
                // What each kind of edit costs, in the order of `EditKind`.
                penalty -= [0, substitute, gap, gap, substitute][stride.kind as usize];
                Some(stride)
            },
        )
    }
}

/// Fills `front` with the rows that one more gap or substitution reaches from the older fronts.
#[inline(always)]
fn edit<S: Simd>(
    simd: S,
    rows: &mut [u32],
    front: Range<usize>,
    gaps: Option<usize>,
    changes: Option<usize>,
) {
    let one = Vector::splat(simd, 1);
    let mut at = 0;
    while at < front.len() {
        let mut reach = Vector::splat(simd, UNREACHED);
        if let Some(older) = gaps {
            let inserted = Vector::load(simd, &rows[older + at - 1..]);
            reach = inserted.max(Vector::load(simd, &rows[older + at + 1..]) + one);
        }
        if let Some(older) = changes {
            reach = reach.max(Vector::load(simd, &rows[older + at..]) + one);
        }
        reach.store(&mut rows[front.start + at..]);
        at += Vector::<S, u32>::LANES;
    }
}

/// Moves on the diagonals that an older front left just before two swapped symbols.
#[inline(always)]
fn swap<T: Symbol>(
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
pub(super) fn slide<S: Simd, T: Symbol>(
    simd: S,
    rows: &mut [u32],
    len: usize,
    low: isize,
    (a, b): (&[T], &[T]),
    watch: &Watch,
) -> Result<()> {
    let per_word = 8 / T::BYTES;
    let ends = (a.len().saturating_sub(per_word - 1), b.len().saturating_sub(per_word - 1));
    // One look at the whole front mostly shows that every diagonal is reached, and far from the edge.
    let inside = ends.0.min(ends.1.saturating_add_signed(-low - len as isize));
    let (zero, end) = (Vector::splat(simd, ROW_ZERO), Vector::splat(simd, inside as u32));
    let (mut outside, mut at) = (0, 0);
    while at < len {
        let lanes = end.at_most(Vector::load(simd, &rows[at..]) ^ zero).top_bits();
        outside |= lanes << 64usize.saturating_sub(len - at);
        at += Vector::<S, u32>::LANES;
    }

    let (front, mut at) = (&mut rows[..len], 0);
    loop {
        let (rest, k) = (&mut front[at..], low + at as isize);
        at += if outside == 0 {
            // SAFETY: each row is below `inside`, and a reached cell has no negative column.
            unsafe { slide_within_words(rest, k, (a, b), |_, _| true) }
        } else {
            // SAFETY: a whole word of each text follows the cells before `ends`.
            unsafe {
                slide_within_words(rest, k, (a, b), |row, column| row < ends.0 && column < ends.1)
            }
        };
        let (Some(reached), k) = (front.get_mut(at), low + at as isize) else { return Ok(()) };
        if let Some(row) = reached.checked_sub(ROW_ZERO) {
            let row = (row as usize).min(a.len()).min(b.len().wrapping_add_signed(-k));
            let equal = affix::prefix(simd, &a[row..], &b[row.wrapping_add_signed(k)..]);
            *reached = ROW_ZERO + (row + equal) as u32;
            if equal > LONG_SLIDE {
                watch.spend(equal / 8)?;
            }
        }
        at += 1;
    }
}

/// Most slides end within 64 bits. This does those, and stops at the first diagonal that has another.
///
/// # Safety
/// A whole word of each text must follow each cell of the front that `is_inside` accepts.
#[inline(always)]
unsafe fn slide_within_words<T: Symbol>(
    front: &mut [u32],
    low: isize,
    (a, b): (&[T], &[T]),
    is_inside: impl Fn(usize, usize) -> bool,
) -> usize {
    let mut k = low;
    for reached in front {
        // An unreached diagonal has a row past every text.
        let row = (*reached ^ ROW_ZERO) as usize;
        let column = row.wrapping_add_signed(k);
        if !is_inside(row, column) {
            break;
        }
        // SAFETY: as the caller promises.
        let (x, y) = unsafe { (word_at(a, row), word_at(b, column)) };
        // Less one, the first byte in which sets have nothing in common is the first with a top bit.
        const ONES: u64 = u64::MAX / 0xFF;
        let difference = if T::OVERLAPS { (x & y).wrapping_sub(ONES) & (ONES << 7) } else { x ^ y };
        if difference == 0 {
            break;
        }
        *reached += difference.trailing_zeros() / T::BITS;
        k += 1;
    }
    (k - low) as usize
}
