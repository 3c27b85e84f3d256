//! 16-byte vectors for x86-64 with SSE4.2.
//!
//! There are no masked loads of bytes, and a branch on the lengths of words costs more than a load. So
//! each load is moved left until it ends inside the text, and a shuffle puts its bytes in their places.

use std::arch::x86_64::*;
use std::hint::select_unpredictable;

use super::{Lane, Simd, any_lane, by_lane, padded_word};

#[derive(Clone, Copy, Debug)]
pub struct Sse(pub(super) ());

impl Simd for Sse {
    type Raw = __m128i;
    const NAME: &'static std::ffi::CStr = c"sse4.2";
    const BYTES: usize = 16;
    const PADS_FREELY: bool = true;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> __m128i {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm_loadu_si128(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: __m128i) {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm_storeu_si128(to.cast(), value) }
    }

    #[inline(always)]
    fn load_part<L: Lane>(self, from: &[L], part: usize) -> __m128i {
        sixteen(self, from, part)
    }

    #[inline(always)]
    fn reverse(self, a: __m128i) -> __m128i {
        any_lane!(_mm_shuffle_epi8(
            a,
            _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
        ))
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> __m128i {
        let value = value.widen();
        by_lane!(L: _mm_set1_epi8(value as i8), _mm_set1_epi16(value as i16), _mm_set1_epi32(value as i32), _mm_set1_epi64x(value as i64))
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> __m128i {
        let w = [word(0) as i64, word(1) as i64];
        any_lane!(_mm_set_epi64x(w[1], w[0]))
    }

    #[inline(always)]
    fn narrow(self, low: __m128i, high: __m128i) -> __m128i {
        any_lane!(_mm_packus_epi16(low, high))
    }

    #[inline(always)]
    fn first_word(self, a: __m128i) -> u64 {
        any_lane!(_mm_cvtsi128_si64(a)) as u64
    }

    #[inline(always)]
    fn and(self, a: __m128i, b: __m128i) -> __m128i {
        any_lane!(_mm_and_si128(a, b))
    }

    #[inline(always)]
    fn or(self, a: __m128i, b: __m128i) -> __m128i {
        any_lane!(_mm_or_si128(a, b))
    }

    #[inline(always)]
    fn xor(self, a: __m128i, b: __m128i) -> __m128i {
        any_lane!(_mm_xor_si128(a, b))
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: __m128i, b: __m128i) -> __m128i {
        by_lane!(L: _mm_add_epi8(a, b), _mm_add_epi16(a, b), _mm_add_epi32(a, b), _mm_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: __m128i, b: __m128i) -> __m128i {
        by_lane!(L: _mm_sub_epi8(a, b), _mm_sub_epi16(a, b), _mm_sub_epi32(a, b), _mm_sub_epi64(a, b))
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: __m128i, b: __m128i) -> __m128i {
        by_lane!(L: _mm_max_epu8(a, b), _mm_max_epu16(a, b), _mm_max_epu32(a, b), {
            // The only compare is signed.
            let sign = self.splat(1u64 << 63);
            _mm_blendv_epi8(b, a, _mm_cmpgt_epi64(self.xor(a, sign), self.xor(b, sign)))
        })
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: __m128i, b: __m128i) -> __m128i {
        by_lane!(L: _mm_subs_epu8(a, b), _mm_subs_epu16(a, b), self.sub::<L>(self.max::<L>(a, b), b), self.sub::<L>(self.max::<L>(a, b), b))
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: __m128i, bits: u32) -> __m128i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm_sll_epi16(a, count), self.splat(u8::MAX << bits)), _mm_sll_epi16(a, count), _mm_sll_epi32(a, count), _mm_sll_epi64(a, count))
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: __m128i, bits: u32) -> __m128i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm_srl_epi16(a, count), self.splat(u8::MAX >> bits)), _mm_srl_epi16(a, count), _mm_srl_epi32(a, count), _mm_srl_epi64(a, count))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: __m128i, b: __m128i) -> __m128i {
        by_lane!(L: _mm_cmpeq_epi8(a, b), _mm_cmpeq_epi16(a, b), _mm_cmpeq_epi32(a, b), _mm_cmpeq_epi64(a, b))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: __m128i) -> u64 {
        by_lane!(L: _mm_movemask_epi8(a), _mm_movemask_epi8(_mm_packs_epi16(a, _mm_setzero_si128())), _mm_movemask_ps(_mm_castsi128_ps(a)), _mm_movemask_pd(_mm_castsi128_pd(a)))
            as u32 as u64
    }

    #[inline(always)]
    fn look_up(self, a: __m128i, table: &[u8; 16]) -> __m128i {
        // SAFETY: the table is 16 bytes, and `self` proves that the CPU has the instructions.
        unsafe { _mm_shuffle_epi8(_mm_loadu_si128(table.as_ptr().cast()), a) }
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: __m128i, next: __m128i) -> __m128i {
        by_lane!(L: _mm_alignr_epi8::<1>(next, a), _mm_alignr_epi8::<2>(next, a), _mm_alignr_epi8::<4>(next, a), _mm_alignr_epi8::<8>(next, a))
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: __m128i, before: __m128i) -> __m128i {
        by_lane!(L: _mm_alignr_epi8::<15>(a, before), _mm_alignr_epi8::<14>(a, before), _mm_alignr_epi8::<12>(a, before), _mm_alignr_epi8::<8>(a, before))
    }
}

/// A shuffle gives zero for this source.
const NO_SOURCE: u8 = 0x80;

/// From place `n` on, the shuffle that drops `n` bytes.
static DROPPING: [u8; 32] = {
    let (mut sources, mut at) = ([NO_SOURCE; 32], 0);
    while at < 16 {
        sources[at] = at as u8;
        at += 1;
    }
    sources
};

/// Where four loads of four bytes start, so that they cover a text of 4 to 16 bytes.
#[inline(always)]
const fn quarters(len: usize) -> [usize; 4] {
    let step = len / 8 * 4;
    [0, step, len - 4 - step, len - 4]
}

/// For each length, the shuffle that joins those loads.
static JOINING: [[u8; 16]; 17] = {
    let (mut sources, mut len) = ([[NO_SOURCE; 16]; 17], 4);
    while len <= 16 {
        let mut at = 0;
        while at < 16 {
            sources[len][quarters(len)[at / 4] + at % 4] = at as u8;
            at += 1;
        }
        len += 1;
    }
    sources
};

/// The 16 bytes number `part` of `items` followed by zeros.
#[inline(always)]
pub(super) fn sixteen<L: Lane>(sse: Sse, items: &[L], part: usize) -> __m128i {
    let (bytes, len) = (items.as_ptr().cast::<u8>(), size_of_val(items));
    // SAFETY: `sse` proves that the CPU has the instructions. Each load ends within `len` bytes of
    // its text, or within its table.
    unsafe {
        if part > 0 {
            let (bytes, len) =
                select_unpredictable(len >= 16, (bytes, len), (DROPPING.as_ptr(), 16));
            let start = (len - 16).min(16 * part);
            let sources = DROPPING.as_ptr().add((16 * part - start).min(16));
            _mm_shuffle_epi8(sse.load(bytes.add(start)), sse.load(sources))
        } else if len < 4 {
            _mm_cvtsi64_si128(padded_word(items, 0) as i64)
        } else {
            let len = len.min(16);
            let [a, b, c, d] = quarters(len).map(|at| bytes.add(at).cast::<i32>().read_unaligned());
            _mm_shuffle_epi8(_mm_setr_epi32(a, b, c, d), sse.load(JOINING[len].as_ptr()))
        }
    }
}
