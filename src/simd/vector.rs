//! The vector type that kernels compute with.

use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr, Sub};

use super::{Lane, NARROWEST, Simd, WIDEST};

/// As many lanes of type `L` as one register of back end `S` holds. Arithmetic wraps.
#[derive(Clone, Copy)]
pub struct Vector<S: Simd, L: Lane> {
    simd: S,
    raw: S::Raw,
    lane: PhantomData<L>,
}

impl<S: Simd, L: Lane> Vector<S, L> {
    pub const LANES: usize = S::BYTES / L::BYTES;

    #[inline(always)]
    fn new(simd: S, raw: S::Raw) -> Self {
        Self { simd, raw, lane: PhantomData }
    }

    #[inline(always)]
    pub fn splat(simd: S, value: L) -> Self {
        Self::new(simd, simd.splat(value))
    }

    #[inline(always)]
    pub fn zero(simd: S) -> Self {
        Self::splat(simd, L::ZERO)
    }

    /// The vector whose 64-bit words are `word(0)`, `word(1)` and so on.
    #[inline(always)]
    pub fn from_words(simd: S, word: impl Fn(usize) -> u64) -> Self {
        Self::new(simd, simd.words(word))
    }

    /// [`Vector::from_words`], for words that come from all over memory.
    #[inline(always)]
    pub fn gather(simd: S, word: impl Fn(usize) -> u64) -> Self {
        Self::new(simd, simd.gather(word))
    }

    /// 0, 1, 2 and so on.
    #[inline(always)]
    pub fn counting(simd: S) -> Self {
        let per_word = 8 / L::BYTES;
        Self::from_words(
            simd,
            #[inline(always)]
            |word| {
                (0..per_word)
                    .fold(0, |all, at| all | ((word * per_word + at) as u64) << (at * 8 * L::BYTES))
            },
        )
    }

    /// The first items of `from`, which must fill a vector.
    #[inline(always)]
    pub fn load(simd: S, from: &[L]) -> Self {
        // SAFETY: the slicing checks that a whole vector is there.
        Self::new(simd, unsafe { simd.load(from[..Self::LANES].as_ptr()) })
    }

    /// The first items of `from`, and zeros where it has too few.
    #[inline(always)]
    pub fn load_padded(simd: S, from: &[L]) -> Self {
        // With masked loads, a branch on the length would only be guessed wrongly.
        if S::MOVES_BYTES || from.len() < Self::LANES {
            Self::new(simd, simd.load_part(from, 0))
        } else {
            Self::load(simd, from)
        }
    }

    /// Vector number `part` of `from` followed by zeros, for a text whose length cannot be foreseen.
    #[inline(always)]
    pub fn load_part(simd: S, from: &[L], part: usize) -> Self {
        if S::PADS_FREELY {
            Self::new(simd, simd.load_part(from, part))
        } else {
            Self::load_padded(simd, &from[from.len().min(part * Self::LANES)..])
        }
    }

    /// Writes the first items of `to`, which must hold a vector.
    #[inline(always)]
    pub fn store(self, to: &mut [L]) {
        // SAFETY: the slicing checks that a whole vector fits.
        unsafe { self.simd.store(to[..Self::LANES].as_mut_ptr(), self.raw) }
    }

    /// [`Vector::store`] to places that need have no content yet.
    #[inline(always)]
    pub fn write(self, to: &mut [MaybeUninit<L>]) {
        // SAFETY: the slicing checks that a whole vector fits.
        unsafe { self.simd.store(to[..Self::LANES].as_mut_ptr().cast::<L>(), self.raw) }
    }

    /// The same bits in lanes of another width.
    #[inline(always)]
    pub fn cast<M: Lane>(self) -> Vector<S, M> {
        Vector::new(self.simd, self.raw)
    }

    #[inline(always)]
    pub fn first(self) -> L {
        L::truncate(self.simd.first_word(self.raw))
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self::new(self.simd, self.simd.max::<L>(self.raw, other.raw))
    }

    /// All ones in the lanes that are at most those of `other`, and zeros in the others.
    #[inline(always)]
    pub fn at_most(self, other: Self) -> Self {
        self.max(other).eq(other)
    }

    /// `self - other`, or 0 where that is negative.
    #[inline(always)]
    pub fn saturating_sub(self, other: Self) -> Self {
        Self::new(self.simd, self.simd.sub_saturating::<L>(self.raw, other.raw))
    }

    /// All ones in the lanes that are equal, and zeros in the others.
    #[inline(always)]
    pub fn eq(self, other: Self) -> Self {
        Self::new(self.simd, self.simd.eq::<L>(self.raw, other.raw))
    }

    /// Bit `i` tells whether the lanes number `i` are equal, or under [`Lane::OVERLAPS`] share a bit.
    #[inline(always)]
    pub fn eq_bits(self, other: Self) -> u64 {
        if L::OVERLAPS {
            return (self & other).eq(Self::zero(self.simd)).top_bits()
                ^ (u64::MAX >> (64 - Self::LANES));
        }
        self.simd.eq_bits::<L>(self.raw, other.raw)
    }

    /// [`Vector::eq_bits`] with each of four vectors of 32-bit lanes, the first one lowest.
    #[inline(always)]
    pub fn eq_bits_of_four(self, [a, b, c, d]: [Self; 4]) -> u64 {
        debug_assert_eq!(L::BYTES, 4);
        self.simd.eq_bits_of_four([a.raw, b.raw, c.raw, d.raw], self.raw)
    }

    /// Bit `i` is the top bit of lane `i`.
    #[inline(always)]
    pub fn top_bits(self) -> u64 {
        self.simd.top_bits::<L>(self.raw)
    }

    /// The bits of `set` where `self` has ones, and of `clear` elsewhere.
    #[inline(always)]
    pub fn select(self, set: Self, clear: Self) -> Self {
        (self & set) | (!self & clear)
    }

    /// The 64-bit words of `other` whose bits are set in the constant `words`, and of `self` elsewhere.
    #[inline(always)]
    pub fn blend(self, other: Self, words: u8) -> Self {
        Self::new(self.simd, self.simd.blend(self.raw, other.raw, words))
    }

    /// The same value. Asks the compiler not to reorder what made it with what follows.
    #[inline(always)]
    pub fn finished(self) -> Self {
        Self::new(self.simd, self.simd.finished(self.raw))
    }

    /// Adds the top bit of each lane of `carry`.
    #[inline(always)]
    pub fn add_top(self, carry: Self) -> Self {
        Self::new(self.simd, self.simd.add_top::<L>(self.raw, carry.raw))
    }

    /// Shifts each lane left by one bit, and lets in the top bit of that lane of `carry`.
    #[inline(always)]
    pub fn shift_in(self, carry: Self) -> Self {
        Self::new(self.simd, self.simd.shift_in::<L>(self.raw, carry.raw))
    }

    /// Drops lane 0, moves the others down, and takes lane 0 of `next` as the last.
    #[inline(always)]
    pub fn shift_down(self, next: Self) -> Self {
        Self::new(self.simd, self.simd.shift_down::<L>(self.raw, next.raw))
    }

    /// Drops the last lane, moves the others up, and takes the last lane of `before` as lane 0.
    #[inline(always)]
    pub fn shift_up(self, before: Self) -> Self {
        Self::new(self.simd, self.simd.shift_up::<L>(self.raw, before.raw))
    }
}

impl<S: Simd> Vector<S, u8> {
    /// The first items of `from` as bytes, and zeros where it has too few. One above 255 becomes 255.
    #[inline(always)]
    pub fn load_narrowed<L: Lane>(simd: S, from: &[L]) -> Self {
        const { assert!(L::BYTES <= 2) };
        let low = Vector::load_part(simd, from, 0);
        if L::BYTES == 1 {
            return low.cast();
        }
        let high = Vector::load_part(simd, from, 1);
        let most = Vector::splat(simd, L::truncate(u8::MAX.into()));
        Self::narrowed(
            (low - low.saturating_sub(most)).cast(),
            (high - high.saturating_sub(most)).cast(),
        )
    }

    /// The lane that each lane of `sources` names, modulo the number of lanes.
    #[inline(always)]
    pub fn permute(self, sources: Self) -> Self {
        Self::new(self.simd, self.simd.permute(self.raw, sources.raw))
    }

    /// The lanes whose bits are set in `chosen`, and then zeros.
    #[inline(always)]
    pub fn compress(self, chosen: u64) -> Self {
        Self::new(self.simd, self.simd.compress(self.raw, chosen))
    }

    /// Writes the lanes whose bits are set in `chosen`, and perhaps zeros after them. `to` must hold a vector.
    #[inline(always)]
    pub fn store_chosen(self, chosen: u64, to: &mut [u8]) {
        self.simd.store_chosen(self.raw, chosen, to);
    }

    /// The lanes of two vectors, each of which must be below 256.
    #[inline(always)]
    pub fn narrowed(low: Vector<S, u16>, high: Vector<S, u16>) -> Self {
        Self::new(low.simd, low.simd.narrow(low.raw, high.raw))
    }

    /// For each lane in one quarter of the vector whose bit is set in `ends`, that lane and the three
    /// before it, the last one lowest. Zeros stand before lane 0, and any values after the last window.
    #[inline(always)]
    pub fn windows(self, quarter: usize, ends: u64) -> Vector<S, u32> {
        Vector::new(self.simd, self.simd.windows(self.raw, quarter, ends))
    }

    #[inline(always)]
    pub fn reverse(self) -> Self {
        Self::new(self.simd, self.simd.reverse(self.raw))
    }

    #[inline(always)]
    pub fn count_ones(self) -> Self {
        Self::new(self.simd, self.simd.count_ones(self.raw))
    }

    /// The entry of `table` for each lane. Every lane must be below 128.
    #[inline(always)]
    pub fn look_up_ascii(self, table: &[u8; 128]) -> Self {
        Self::new(self.simd, self.simd.look_up_ascii(self.raw, table))
    }

    /// Up to [`NARROWEST`] bytes, followed by zeros.
    #[inline(always)]
    pub fn load_low(simd: S, from: &[u8]) -> Self {
        Self::new(simd, simd.load_low(from))
    }

    /// The first [`NARROWEST`] lanes without the first `count` of them, followed by zeros. The vector must have
    /// so many.
    #[inline(always)]
    pub fn low_without(self, count: usize) -> Self {
        let (mut lanes, last) =
            ([[0; NARROWEST]; WIDEST / NARROWEST], Self::splat(self.simd, NARROWEST as u8 - 1));
        self.store(lanes.as_flattened_mut());
        let places = Self::counting(self.simd) + Self::splat(self.simd, count as u8);
        (places & last).look_up(&lanes[0]) & places.at_most(last)
    }

    /// The entry of `table` for each lane. Every lane must be below 16.
    #[inline(always)]
    pub fn look_up(self, table: &[u8; 16]) -> Self {
        Self::new(self.simd, self.simd.look_up(self.raw, table))
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident($other:ident: $type:ty) => $raw:ident$(::<$lane:ty>)?($argument:expr);)*) => {$(
        impl<S: Simd, L: Lane> $operator<$type> for Vector<S, L> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $other: $type) -> Self {
                Self::new(self.simd, self.simd.$raw$(::<$lane>)?(self.raw, $argument))
            }
        }
    )*};
}
operators! {
    BitAnd bitand(other: Self) => and(other.raw);
    BitOr bitor(other: Self) => or(other.raw);
    BitXor bitxor(other: Self) => xor(other.raw);
    Add add(other: Self) => add::<L>(other.raw);
    Sub sub(other: Self) => sub::<L>(other.raw);
    Shl shl(bits: u32) => shl::<L>(bits);
    Shr shr(bits: u32) => shr::<L>(bits);
}

impl<S: Simd, L: Lane> Not for Vector<S, L> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        self ^ Self::splat(self.simd, L::MAX)
    }
}
