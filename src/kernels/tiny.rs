//! Two texts of bytes that fit in one vector each: words and names.
//!
//! Such a call takes a few dozen cycles, and one wrongly guessed branch costs twenty. So stripping has
//! no loop, and the columns go in groups. To fill the last one, both texts get back some of their common
//! suffix or of the zeros after it, which changes no distance.

use std::mem::MaybeUninit;

use super::differences::{Cell, Differences};
use super::gains::{Gains, Swaps};
use super::memory::written;
use super::path::{Path, Stride};
use super::recurrence::{Column, MOST_CARRIES, Recurrence, Seen};
use super::simd::{Lane, Simd, Vector, WIDEST};
use super::symbols::Pair;
use crate::error::Result;

const GROUP: usize = 4;
/// One edit or swap leaves no more columns than this.
const FIRST_GROUP: usize = 2;

/// The longest text that [`loss`] takes on a back end with vectors of this size.
#[inline]
pub const fn longest(vector_bytes: usize) -> usize {
    vector_bytes - GROUP
}

/// Two texts, each in a vector and followed by zeros.
#[derive(Clone, Copy)]
pub struct Loaded<S: Simd> {
    pub longer: Vector<S, u8>,
    pub shorter: Vector<S, u8>,
    /// The end of the longer text, with the length of the shorter.
    pub longer_end: Vector<S, u8>,
    longer_len: usize,
    shorter_len: usize,
}

impl<S: Simd> Loaded<S> {
    /// Units above 255 become 255.
    #[inline(always)]
    pub fn new<L: Lane>(simd: S, a: &[L], b: &[L]) -> Self {
        let (longer, shorter) = std::hint::select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
        Self {
            longer: Vector::load_narrowed(simd, longer),
            shorter: Vector::load_narrowed(simd, shorter),
            longer_end: Vector::load_narrowed(simd, &longer[longer.len() - shorter.len()..]),
            longer_len: longer.len(),
            shorter_len: shorter.len(),
        }
    }

    #[inline(always)]
    pub fn are_equal(&self) -> bool {
        let different = !self.longer.eq_bits(self.shorter) << (64 - S::BYTES);
        // One test, because equal lengths alone cannot be foreseen.
        different | (self.longer_len - self.shorter_len) as u64 == 0
    }

    /// Whether more is left between the common prefix and suffix than one edit or swap leaves.
    #[inline(always)]
    pub fn need_two_edits(&self) -> bool {
        let (prefix, suffix_start) = self.middle();
        suffix_start > prefix + FIRST_GROUP
    }

    /// Where in the shorter text the common prefix ends, and where the common suffix starts.
    #[inline(always)]
    fn middle(&self) -> (usize, usize) {
        let prefix = self.longer.eq_bits(self.shorter).trailing_ones() as usize;
        let different = !self.longer_end.eq_bits(self.shorter) & (u64::MAX >> (64 - S::BYTES));
        (prefix.min(self.shorter_len), 64 - different.leading_zeros() as usize)
    }
}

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

    let mut column = Column::edge(u64::MAX);
    // Takes `count` more columns after `done`. The loss on the diagonal that leads to the last cell
    // never falls.
    let mut advance = std::convert::identity(
        #[inline(always)]
        |done: usize, count: usize| {
            for at in 0..count {
                let symbol = Vector::splat(simd, symbols[(prefix + done + at) % WIDEST]);
                R::step(&mut column, longer.eq_bits(symbol) >> prefix, [0; MOST_CARRIES]);
            }
            let rows = done + count + longer_len - shorter_len;
            (R::KEEP * (done + count)) as u64 - column.gain(rows)
        },
    );
    let (mut loss, mut done) = (advance(0, FIRST_GROUP), FIRST_GROUP);
    while prefix + done < suffix_start && !too_much(loss) {
        loss = advance(done, GROUP);
        done += GROUP;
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
    let (rows, mut column) = (Vector::load_padded(simd, a), Column::edge(u64::MAX));
    let mut places = [MaybeUninit::uninit(); WIDEST];
    let places = &mut places[..path.column];
    for (place, &symbol) in places.iter_mut().zip(&b[..path.column]) {
        let matches = rows.eq_bits(Vector::splat(simd, symbol));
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

/// What a best script loses against keeping all of the shorter text, at any gains that fit a byte.
/// The shorter text runs down the lanes from the last one, and the longer one moves through them.
#[inline(always)]
pub fn weighted_loss<S: Simd, const SWAPS: bool>(simd: S, texts: &Loaded<S>, gains: &Gains) -> u64 {
    let (prefix, suffix_start) = texts.middle();
    let Some(rows @ 1..) = suffix_start.checked_sub(prefix) else { return 0 };
    let columns = rows + texts.longer_len - texts.shorter_len;
    let (zero, splat) = (
        Vector::zero(simd),
        #[inline(always)]
        |value: u64| Vector::<S, u8>::splat(simd, value as u8),
    );
    // Each lane's row, counted from the end of the prefix. Outside the middle it is large.
    let row = splat(S::BYTES as u64 - 1) - Vector::counting(simd) - splat(prefix as u64);
    let (used, symbols) = (row.at_most(splat(rows as u64 - 1)), texts.shorter.reverse());
    let (keep, substitute) = (splat(gains.keep) & used, splat(gains.substitute) & used);
    let next_symbols = texts.shorter.shift_down(zero).reverse();
    let swap = splat(gains.swap) & used & !row.eq(splat(rows as u64 - 1));
    let mut text = [0; 4 * WIDEST];
    texts.longer.store(&mut text[WIDEST..]);

    let (mut left, mut out, mut column) =
        (Differences::flat(zero), Differences::flat(zero), zero - row);
    let first = WIDEST + 1 - S::BYTES + 2 * prefix;
    for at in first..first + rows + columns - 1 {
        let text = Vector::load(simd, &text[at..]);
        // A lane stands still before its first column and after its last.
        let (inside, matches) = (column.at_most(splat(columns as u64 - 1)), text.eq(symbols));
        let cell = Cell {
            pair: matches.select(keep, substitute) & inside,
            matches: matches & inside,
            swap: swap & text.eq(next_symbols) & inside,
        };
        let above =
            Differences { gain: out.gain.shift_down(zero), swap: out.swap.shift_down(zero) };
        (out, _) = cell.step::<SWAPS>(&mut left, above);
        column = column + splat(1);
    }
    let mut lanes = [0; WIDEST];
    left.gain.store(&mut lanes);
    gains.keep * rows as u64
        - u64::from(lanes[..S::BYTES].iter().map(|&gain| u32::from(gain)).sum::<u32>())
}
