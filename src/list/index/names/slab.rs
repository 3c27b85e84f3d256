//! Words of one length, each in one bit of a *bitmap*.
//!
//! A cell of the table of longest common subsequences then takes a few logical operations for a whole *slab* of
//! words, since its value differs from its neighbours' by 0 or 1. A slab holds only the five bits of each
//! symbol's class, so that a million words stay in the cache.

use crate::kernels::jaro::LONGEST_PREFIX;
use crate::score::names::term::{SYMBOL_CLASSES, class};
use crate::simd::{Simd, Vector};

const SLAB_PARTS: usize = 8;
pub const SLAB_WORDS: usize = 64 * SLAB_PARTS;
const CLASS_BITS: usize = SYMBOL_CLASSES.ilog2() as usize;

/// A bit for each word of a slab. It fills the widest vector.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Bitmap(pub [u64; SLAB_PARTS]);

/// As much of a bitmap as one vector holds.
pub type Bits<S> = Vector<S, u64>;

/// One place in the words of a slab: a bitmap for each bit of the class.
pub type Planes = [Bitmap; CLASS_BITS];

/// The words of a slab that one vector holds.
#[derive(Clone, Copy)]
pub struct Slab<'a, S> {
    pub simd: S,
    pub columns: &'a [Planes],
    /// Where they start in each bitmap.
    pub part: usize,
}

impl<S: Simd> Slab<'_, S> {
    /// Their bits of a bitmap.
    #[inline(always)]
    pub fn of(self, bitmap: &Bitmap) -> Bits<S> {
        let part = if S::BYTES == size_of::<Bitmap>() { 0 } else { self.part };
        Bits::load(self.simd, &bitmap.0[part..])
    }

    #[inline(always)]
    fn plane(self, at: usize, plane: usize) -> Bits<S> {
        self.of(&self.columns[at][plane])
    }

    /// The words that share a prefix of 1, 2 and more symbols with `word`, and those where one is the
    /// beginning of the other.
    #[inline(always)]
    pub fn beginnings(self, word: &[u32]) -> ([Bits<S>; LONGEST_PREFIX], Bits<S>) {
        let none = Bits::zero(self.simd);
        let (mut prefixes, mut begun) = ([none; LONGEST_PREFIX], !none);
        for (at, &symbol) in word.iter().enumerate().take(self.columns.len()) {
            for plane in 0..CLASS_BITS {
                let flip = (class(symbol) as u64 >> plane & 1).wrapping_sub(1);
                begun = begun & (self.plane(at, plane) ^ Bits::splat(self.simd, flip));
            }
            if let Some(prefix) = prefixes.get_mut(at) {
                *prefix = begun;
            }
            // By then nearly every slab has run out, so the branch is guessed rightly.
            if at >= 2 && begun.eq_bits(none).count_ones() as usize == Bits::<S>::LANES {
                break;
            }
        }
        (prefixes, begun)
    }

    /// Sets `steps` to whether each cell of the last column is more than the one above it. For the words
    /// that share at least `least` symbols with `word`, the steps add up to that number; for others, to less.
    #[inline(always)]
    pub fn align(self, word: &[u32], least: usize, steps: &mut [Bits<S>]) {
        let (none, m, n) = (Bits::zero(self.simd), word.len(), self.columns.len());
        steps.fill(none);
        for at in 0..n {
            // The words by the low three bits of their symbol's class, and by the high two.
            let ([a, b, c, d], third) = (self.by_two_bits(at, 0), self.plane(at, 2));
            let lows = [
                a & !third,
                b & !third,
                c & !third,
                d & !third,
                a & third,
                b & third,
                c & third,
                d & third,
            ];
            let highs = self.by_two_bits(at, 3);
            let band = (at + least).saturating_sub(n)..m.min(at + 1 + m - least);
            // Whether the cell above is no more than the one to its left.
            let mut level = !none;
            for (step, &symbol) in steps[band.clone()].iter_mut().zip(&word[band]) {
                let (matches, before) = (lows[class(symbol) % 8] & highs[class(symbol) / 8], *step);
                *step = level & (matches | before);
                level = before | (level & !matches);
            }
        }
    }

    #[inline(always)]
    fn by_two_bits(self, at: usize, plane: usize) -> [Bits<S>; 4] {
        let (low, high) = (self.plane(at, plane), self.plane(at, plane + 1));
        [!(low | high), low & !high, !low & high, low & high]
    }
}

/// The words whose steps add up to `least`, or more.
#[inline(always)]
pub fn reach<S: Simd>(simd: S, steps: &[Bits<S>], least: usize) -> Bits<S> {
    match steps.len() - least {
        spare @ ..4 => !lack::<S, 2>(simd, steps, spare),
        spare @ ..8 => !lack::<S, 3>(simd, steps, spare),
        spare => !lack::<S, 6>(simd, steps, spare),
    }
}

/// The words that lack more than `spare` steps, which is when a counter of so many bits overflows.
#[inline(always)]
fn lack<S: Simd, const BITS: usize>(simd: S, steps: &[Bits<S>], spare: usize) -> Bits<S> {
    let (mut counter, mut overflow) = ([Bits::zero(simd); BITS], Bits::zero(simd));
    for (place, digit) in counter.iter_mut().enumerate() {
        *digit = Bits::splat(simd, (spare as u64 >> place & 1).wrapping_sub(1));
    }
    for &step in steps {
        let mut carry = !step;
        for digit in &mut counter {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        overflow = overflow | carry;
    }
    overflow
}
