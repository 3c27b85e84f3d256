//! Two texts that fit in one vector each: words and names.
//!
//! A call on such texts takes a few dozen cycles, and one wrongly guessed branch costs twenty. So
//! stripping has no loop.

use super::masks::Digits;
use crate::simd::{Lane, NARROWEST, Simd, Vector};

/// The columns that a kernel may go past the end of both texts.
pub const COLUMNS_AT_ONCE: usize = 4;
/// One edit or swap leaves no more columns than this.
pub const FIRST_COLUMNS: usize = 2;

/// The longest text that is loaded on a back end with vectors of this size.
#[inline]
pub const fn longest(vector_bytes: usize) -> usize {
    vector_bytes - COLUMNS_AT_ONCE
}

/// Two texts, each in a vector for each of its `N` digits, and followed by zeros.
#[derive(Clone, Copy)]
pub struct Loaded<S: Simd, const N: usize = 1> {
    pub longer: Digits<S, N>,
    pub shorter: Digits<S, N>,
    /// The end of the longer text, with the length of the shorter.
    pub longer_end: Digits<S, N>,
    pub longer_len: usize,
    pub shorter_len: usize,
}

impl<S: Simd> Loaded<S> {
    /// Units above 255 become 255.
    #[inline(always)]
    pub fn new<L: Lane>(simd: S, a: &[L], b: &[L]) -> Self {
        let (longer, shorter) = std::hint::select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
        // Without masked loads, each further half of a vector takes a dozen instructions.
        if const { S::BYTES > NARROWEST && !S::MOVES_BYTES }
            && let (Some(x), Some(y)) = (L::bytes(longer), L::bytes(shorter))
            && (x.len() <= NARROWEST) & (y.len() >= 4)
        {
            let texts = (Vector::load_low(simd, x), Vector::load_low(simd, y));
            return Self::of_low(texts, (x.len(), y.len()));
        }
        Self {
            longer: Digits([Vector::load_narrowed(simd, longer)]),
            shorter: Digits([Vector::load_narrowed(simd, shorter)]),
            longer_end: Digits([Vector::load_narrowed(
                simd,
                &longer[longer.len() - shorter.len()..],
            )]),
            longer_len: longer.len(),
            shorter_len: shorter.len(),
        }
    }

    /// Two texts of up to [`NARROWEST`] symbols, the longer one first.
    #[inline(always)]
    pub fn of_low(
        (longer, shorter): (Vector<S, u8>, Vector<S, u8>),
        (longer_len, shorter_len): (usize, usize),
    ) -> Self {
        let longer_end = Digits([longer.low_without(longer_len - shorter_len)]);
        let (longer, shorter) = (Digits([longer]), Digits([shorter]));
        Self { longer, shorter, longer_end, longer_len, shorter_len }
    }
}

impl<S: Simd, const N: usize> Loaded<S, N> {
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
        suffix_start > prefix + FIRST_COLUMNS
    }

    /// Where in the shorter text the common prefix ends, and where the common suffix starts.
    #[inline(always)]
    pub fn middle(&self) -> (usize, usize) {
        let prefix = self.longer.eq_bits(self.shorter).trailing_ones() as usize;
        let different = !self.longer_end.eq_bits(self.shorter) & (u64::MAX >> (64 - S::BYTES));
        (prefix.min(self.shorter_len), 64 - different.leading_zeros() as usize)
    }
}
