//! Vectors of whatever width the CPU has.
//!
//! A kernel is written once, generic over [`Simd`], with [`Vector`] for its values, and is entered
//! through [`on_cpu!`]. Everything between that macro and a vector operation must be
//! `#[inline(always)]`, closures too: a function compiled by itself lacks the CPU's features, and
//! would call each instruction.

#![cfg_attr(
    any(few_back_ends, back_end = "simd128"),
    allow(dead_code, unused_imports, unused_macros)
)]

/// `unrolled!(i < COUNT => body)` is a loop over up to eight values that is certain to be unrolled, so
/// that arrays of vectors indexed by `i` stay in registers.
macro_rules! unrolled {
    ($index:ident < $count:tt => $body:expr) => {
        unrolled!(@each $index, $count, $body, 0 1 2 3 4 5 6 7)
    };
    (@each $index:ident, $count:expr, $body:expr, $($value:literal)*) => {{
        const { assert!($count <= 8) };
        $(if const { std::convert::identity::<usize>($value) < $count } {
            let $index = std::convert::identity::<usize>($value);
            $body
        })*
    }};
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod cpu;
#[cfg(back_end = "neon")]
mod neon;
mod portable;
#[cfg(back_end = "simd128")]
mod simd128;
#[cfg(target_arch = "x86_64")]
mod sse;
#[cfg(test)]
mod tests;
mod twice;
mod vector;

pub(crate) use cpu::{Cpu, on_cpu, on_vectors};
pub(crate) use twice::twice;
pub(crate) use vector::Vector;

/// Bytes in the widest vector of any back end.
pub const WIDEST: usize = 64;
/// The most bytes that [`Simd::differing`] compares. Twice as many nearly always lie in two cache lines.
pub const GLANCE: usize = 32;

/// Bytes in the narrowest real vector, and those that one shuffle reaches.
pub const NARROWEST: usize = 16;

/// Whether the CPU has vectors of its own. If not, a special case gains too little for its code.
#[inline(always)]
pub const fn is_real<S: Simd>(_: S) -> bool {
    S::BYTES >= NARROWEST
}

/// An unsigned integer: a lane of a vector, or a symbol of a text.
pub trait Lane: Copy + Ord + Default + std::fmt::Debug + Send + Sync + 'static {
    const BYTES: usize = size_of::<Self>();
    const BITS: u32 = 8 * size_of::<Self>() as u32;
    const ZERO: Self;
    const MAX: Self;
    /// Whether values are sets, which match if they overlap. Only `Vector::eq_bits` and `differing` heed it.
    const OVERLAPS: bool = false;
    fn widen(self) -> u64;
    /// The low bits of `value`.
    fn truncate(value: u64) -> Self;
    /// The items, if they are bytes.
    fn bytes(items: &[Self]) -> Option<&[u8]>;
    /// `value`, or the largest that fits.
    #[inline(always)]
    fn clipped(value: u64) -> Self {
        Self::truncate(value.min(Self::MAX.widen()))
    }
}

macro_rules! lanes {
    ($($lane:ty: $bytes:expr),*) => {$(
        impl Lane for $lane {
            const ZERO: Self = 0;
            const MAX: Self = <$lane>::MAX;
            #[inline(always)]
            fn widen(self) -> u64 {
                self.into()
            }
            #[inline(always)]
            fn truncate(value: u64) -> Self {
                value as Self
            }
            #[inline(always)]
            fn bytes(items: &[Self]) -> Option<&[u8]> {
                $bytes(items)
            }
        }
    )*};
}
lanes!(u8: Some, u16: |_| None, u32: |_| None, u64: |_| None);

/// A back end. A value of the type proves that the CPU has its instructions, which is why these
/// methods are safe. [`Vector`] says what each does; the defaults serve a CPU that has no better way.
pub trait Simd: Copy {
    type Raw: Copy;
    const NAME: &'static std::ffi::CStr;
    const BYTES: usize;
    /// Whether `load_part`, `permute` and `compress` are single instructions. If not, the last two
    /// are too slow to use.
    const MOVES_BYTES: bool = false;
    /// Whether `load_part` costs less than a wrongly guessed branch.
    const PADS_FREELY: bool = Self::MOVES_BYTES;
    /// Whether `windows` is fast enough to use.
    const HAS_WINDOWS: bool = false;

    /// # Safety
    /// A whole vector must be readable at `from`.
    unsafe fn load<L: Lane>(self, from: *const L) -> Self::Raw;
    /// # Safety
    /// A whole vector must be writable at `to`.
    unsafe fn store<L: Lane>(self, to: *mut L, value: Self::Raw);
    fn splat<L: Lane>(self, value: L) -> Self::Raw;
    fn words(self, word: impl Fn(usize) -> u64) -> Self::Raw;
    fn first_word(self, a: Self::Raw) -> u64;

    fn and(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn or(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn xor(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn add<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn sub<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn max<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn shl<L: Lane>(self, a: Self::Raw, bits: u32) -> Self::Raw;
    fn shr<L: Lane>(self, a: Self::Raw, bits: u32) -> Self::Raw;
    fn eq<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> Self::Raw;
    fn top_bits<L: Lane>(self, a: Self::Raw) -> u64;
    fn look_up(self, a: Self::Raw, table: &[u8; 16]) -> Self::Raw;
    fn shift_down<L: Lane>(self, a: Self::Raw, next: Self::Raw) -> Self::Raw;
    fn shift_up<L: Lane>(self, a: Self::Raw, before: Self::Raw) -> Self::Raw;

    #[inline(always)]
    fn blend(self, a: Self::Raw, b: Self::Raw, words: u8) -> Self::Raw {
        let taken = self.words(
            #[inline(always)]
            |word| if words >> word & 1 == 0 { 0 } else { u64::MAX },
        );
        self.or(self.and(taken, b), self.and(self.xor(taken, self.splat(u8::MAX)), a))
    }

    /// `words`, for words that come from all over memory.
    #[inline(always)]
    fn gather(self, word: impl Fn(usize) -> u64) -> Self::Raw {
        self.words(word)
    }

    #[inline(always)]
    fn permute(self, a: Self::Raw, sources: Self::Raw) -> Self::Raw {
        let (bytes, sources) = (bytes_of(self, a), bytes_of(self, sources));
        self.load_part(&sources.map(|source| bytes[usize::from(source) % Self::BYTES]), 0)
    }

    #[inline(always)]
    fn compress(self, a: Self::Raw, chosen: u64) -> Self::Raw {
        let (bytes, mut kept) = (bytes_of(self, a), [0; WIDEST]);
        let chosen = (0..Self::BYTES).filter(|lane| chosen >> lane & 1 != 0);
        kept.iter_mut().zip(chosen).for_each(|(kept, lane)| *kept = bytes[lane]);
        self.load_part(&kept, 0)
    }

    #[inline(always)]
    fn store_chosen(self, a: Self::Raw, chosen: u64, to: &mut [u8]) {
        let to = &mut to[..Self::BYTES];
        if Self::MOVES_BYTES {
            return to.copy_from_slice(&bytes_of(self, self.compress(a, chosen))[..Self::BYTES]);
        }
        to.fill(0);
        let (bytes, mut count) = (bytes_of(self, a), 0);
        for (lane, &byte) in bytes[..Self::BYTES].iter().enumerate() {
            let is_chosen = (chosen >> lane & 1) as u8;
            to[count % Self::BYTES] = byte & is_chosen.wrapping_neg();
            count += usize::from(is_chosen);
        }
    }

    #[inline(always)]
    fn windows(self, a: Self::Raw, quarter: usize, ends: u64) -> Self::Raw {
        let (bytes, mut windows, len) = (bytes_of(self, a), [0u32; WIDEST / 4], Self::BYTES / 4);
        let ends = (quarter * len..).take(len).filter(|lane| ends >> lane & 1 != 0);
        for (window, end) in windows.iter_mut().zip(ends) {
            *window = bytes[..=end].iter().fold(0, |window, &byte| window << 8 | u32::from(byte));
        }
        self.load_part(&windows, 0)
    }

    #[inline(always)]
    fn narrow(self, low: Self::Raw, high: Self::Raw) -> Self::Raw {
        let (halves, mut bytes) = ([bytes_of(self, low), bytes_of(self, high)], [0; WIDEST]);
        for (lane, byte) in bytes[..Self::BYTES].iter_mut().enumerate() {
            *byte = halves[2 * lane / Self::BYTES][2 * lane % Self::BYTES];
        }
        self.load_part(&bytes, 0)
    }

    #[inline(always)]
    fn reverse(self, a: Self::Raw) -> Self::Raw {
        let bytes = bytes_of(self, a);
        self.words(
            #[inline(always)]
            |word| u64::from_be_bytes(bytes.as_chunks().0[Self::BYTES / 8 - 1 - word]),
        )
    }

    #[inline(always)]
    fn count_ones(self, a: Self::Raw) -> Self::Raw {
        const IN_NIBBLE: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
        let (low, high) = (self.and(a, self.splat(0x0Fu8)), self.shr::<u8>(a, 4));
        self.add::<u8>(self.look_up(low, &IN_NIBBLE), self.look_up(high, &IN_NIBBLE))
    }

    #[inline(always)]
    fn look_up_ascii(self, a: Self::Raw, table: &[u8; 128]) -> Self::Raw {
        let (low, high) = (self.and(a, self.splat(0x0Fu8)), self.and(a, self.splat(0xF0u8)));
        let mut entries = self.splat(0u8);
        unrolled!(part < 8 => {
            let inside = self.eq::<u8>(high, self.splat(16 * part as u8));
            entries = self.or(entries, self.and(inside, self.look_up(low, &table.as_chunks().0[part])));
        });
        entries
    }

    #[inline(always)]
    fn load_part<L: Lane>(self, from: &[L], part: usize) -> Self::Raw {
        self.words(
            #[inline(always)]
            |word| padded_word(from, part * Self::BYTES / 8 + word),
        )
    }

    #[inline(always)]
    fn load_low(self, from: &[u8]) -> Self::Raw {
        self.load_part(from, 0)
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> Self::Raw {
        self.sub::<L>(self.max::<L>(a, b), b)
    }

    /// The same bits of a comparison. Asks the compiler not to take them back into a vector.
    #[inline(always)]
    fn finished_bits(self, bits: u64) -> u64 {
        bits
    }

    #[inline(always)]
    fn finished(self, a: Self::Raw) -> Self::Raw {
        a
    }

    #[inline(always)]
    fn add_top<L: Lane>(self, a: Self::Raw, carry: Self::Raw) -> Self::Raw {
        self.add::<L>(a, self.shr::<L>(carry, L::BITS - 1))
    }

    #[inline(always)]
    fn shift_in<L: Lane>(self, a: Self::Raw, carry: Self::Raw) -> Self::Raw {
        self.add_top::<L>(self.add::<L>(a, a), carry)
    }

    #[inline(always)]
    fn eq_bits<L: Lane>(self, a: Self::Raw, b: Self::Raw) -> u64 {
        self.top_bits::<L>(self.eq::<L>(a, b))
    }

    /// Bit `i` tells whether the bytes number `i` fail to match, on a back end with a [`GLANCE`] of them or more.
    ///
    /// # Safety
    /// A whole vector must be readable at both places.
    #[inline(always)]
    unsafe fn differing<L: Lane>(self, a: *const L, b: *const L) -> u32 {
        // SAFETY: as the caller promises.
        let (a, b) = unsafe { (self.load(a), self.load(b)) };
        (if L::OVERLAPS {
            self.eq_bits::<u8>(self.and(a, b), self.splat(0u8))
        } else {
            !self.eq_bits::<u8>(a, b)
        }) as u32
    }

    #[inline(always)]
    fn eq_bits_of_four(self, a: [Self::Raw; 4], b: Self::Raw) -> u64 {
        let mut bits = 0;
        unrolled!(at < 4 => bits |= self.eq_bits::<u32>(a[at], b) << (at * Self::BYTES / 4));
        bits
    }
}

#[inline(always)]
fn bytes_of<S: Simd>(simd: S, a: S::Raw) -> [u8; WIDEST] {
    let mut bytes = [0; WIDEST];
    assert!(S::BYTES <= WIDEST);
    // SAFETY: the vector fits.
    unsafe { simd.store(bytes.as_mut_ptr(), a) };
    bytes
}

/// Makes the calling function align its frame, which the compiler does not do just to spill vectors.
/// One that is spilled across two cache lines can slow a loop by half.
#[inline(always)]
pub fn align_stack() {
    #[repr(align(64))]
    struct CacheLine(#[expect(dead_code, reason = "it only takes room")] u8);
    std::hint::black_box(&std::mem::MaybeUninit::<CacheLine>::uninit());
}

/// Asks for the memory of some items to be brought near.
#[inline(always)]
pub fn prefetch<T>(items: &[T]) {
    (0..items.len()).step_by(WIDEST / size_of::<T>()).for_each(|at| prefetch_at(items, at));
}

/// The same for one item, which need not exist.
#[inline(always)]
pub fn prefetch_at<T>(items: &[T], at: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 CPU has the instruction, and it changes nothing, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(items.as_ptr().wrapping_add(at).cast());
    }
    let _ = (items, at);
}

/// The 64 bits from `items[at]` on, with that item lowest.
///
/// # Safety
/// There must be so many.
#[inline(always)]
pub unsafe fn word_at<L: Lane>(items: &[L], at: usize) -> u64 {
    // SAFETY: as the caller promises.
    padded_word(unsafe { items.get_unchecked(at..at + 8 / L::BYTES) }, 0)
}

/// The 64-bit word number `word` of `items` followed by zeros, read without passing their end.
#[inline(always)]
fn padded_word<L: Lane>(items: &[L], word: usize) -> u64 {
    let per_word = 8 / L::BYTES;
    let pack = |items: &[L]| {
        items.iter().zip(0..).fold(0, |all, (item, at)| all | item.widen() << (at * L::BITS))
    };
    let len = items.len();
    if len >= per_word {
        // A word that would pass the end is read further left, and shifted.
        let start = (word * per_word).min(len - per_word);
        let excess = (word * per_word - start) as u32 * L::BITS;
        pack(&items[start..start + per_word]).unbounded_shr(excess)
    } else if word > 0 || len == 0 {
        0
    } else if len >= per_word / 2 {
        let (half, rest) = (per_word / 2, len - per_word / 2);
        pack(&items[..half]) | pack(&items[rest..rest + half]) << (rest as u32 * L::BITS)
    } else {
        let item = |at: usize| items[at].widen() << (at as u32 * L::BITS);
        item(0) | item(len / 2) | item(len - 1)
    }
}

/// Picks the instruction for lanes of 1, 2, 4 or 8 bytes, inside a back end's method.
#[allow(unused_macros, reason = "the portable back end needs none")]
macro_rules! by_lane {
    ($lane:ty: $one:expr, $two:expr, $four:expr, $eight:expr $(,)?) => {
        // SAFETY: `self` proves that the CPU has the instructions, and they touch no memory.
        unsafe {
            match <$lane>::BYTES {
                1 => $one,
                2 => $two,
                4 => $four,
                _ => $eight,
            }
        }
    };
}
#[allow(unused_imports, reason = "the portable back end needs none")]
use by_lane;

/// An instruction that serves every lane width, inside a back end's method.
#[allow(unused_macros, reason = "the portable back end needs none")]
macro_rules! any_lane {
    ($instruction:expr) => {
        // SAFETY: `self` proves that the CPU has the instruction, and it touches no memory.
        unsafe { $instruction }
    };
}
#[allow(unused_imports, reason = "the portable back end needs none")]
use any_lane;
