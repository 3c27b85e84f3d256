//! 64-byte vectors for x86-64 with the AVX-512 of Ice Lake, Zen 4 and later.

use std::arch::x86_64::*;

use super::avx2::{Avx2, opaque_word};
use super::{Lane, Simd, any_lane, by_lane};

#[derive(Clone, Copy, Debug)]
pub struct Avx512(pub(super) ());

impl Simd for Avx512 {
    type Raw = __m512i;
    const NAME: &'static std::ffi::CStr = c"avx512";
    const BYTES: usize = 64;
    const MOVES_BYTES: bool = true;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> __m512i {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm512_loadu_si512(from.cast()) }
    }

    #[inline(always)]
    unsafe fn differing<L: Lane>(self, a: *const L, b: *const L) -> u32 {
        // SAFETY: the caller vouches for the memory, and a CPU with AVX-512 has AVX2.
        unsafe { Avx2(()).differing(a, b) }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: __m512i) {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm512_storeu_si512(to.cast(), value) }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> __m512i {
        let value = value.widen();
        by_lane!(L: _mm512_set1_epi8(value as i8), _mm512_set1_epi16(value as i16), _mm512_set1_epi32(value as i32), _mm512_set1_epi64(value as i64))
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> __m512i {
        let w = [
            word(0) as i64,
            word(1) as i64,
            word(2) as i64,
            word(3) as i64,
            word(4) as i64,
            word(5) as i64,
            word(6) as i64,
            word(7) as i64,
        ];
        any_lane!(_mm512_set_epi64(w[7], w[6], w[5], w[4], w[3], w[2], w[1], w[0]))
    }

    #[inline(always)]
    fn gather(self, word: impl Fn(usize) -> u64) -> __m512i {
        // A masked broadcast from memory is one instruction; a load and an insert are two.
        let mut all = self.splat(word(0));
        unrolled!(lane < 8 => if lane > 0 {
            let word = word(lane) as i64;
            all = any_lane!(_mm512_mask_set1_epi64(all, opaque_word(1 << lane) as u8, word));
        });
        all
    }

    #[inline(always)]
    fn finished_bits(self, bits: u64) -> u64 {
        opaque_word(bits)
    }

    #[inline(always)]
    fn blend(self, a: __m512i, b: __m512i, words: u8) -> __m512i {
        any_lane!(_mm512_mask_blend_epi64(opaque_word(words.into()) as u8, a, b))
    }

    #[inline(always)]
    fn permute(self, a: __m512i, sources: __m512i) -> __m512i {
        any_lane!(_mm512_permutexvar_epi8(sources, a))
    }

    #[inline(always)]
    fn compress(self, a: __m512i, chosen: u64) -> __m512i {
        any_lane!(_mm512_maskz_compress_epi8(chosen, a))
    }

    #[inline(always)]
    fn reverse(self, a: __m512i) -> __m512i {
        self.permute(
            a,
            self.words(|word| 0x3839_3A3B_3C3D_3E3F - 0x0808_0808_0808_0808 * word as u64),
        )
    }

    #[inline(always)]
    fn count_ones(self, a: __m512i) -> __m512i {
        any_lane!(_mm512_popcnt_epi8(a))
    }

    #[inline(always)]
    fn look_up_ascii(self, a: __m512i, table: &[u8; 128]) -> __m512i {
        // SAFETY: the table is two vectors, and `self` proves that the CPU has the instruction.
        unsafe {
            _mm512_permutex2var_epi8(self.load(table.as_ptr()), a, self.load(table[64..].as_ptr()))
        }
    }

    #[inline(always)]
    fn narrow(self, low: __m512i, high: __m512i) -> __m512i {
        any_lane!(_mm512_permutexvar_epi64(
            _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0),
            _mm512_packus_epi16(low, high)
        ))
    }

    #[inline(always)]
    fn first_word(self, a: __m512i) -> u64 {
        any_lane!(_mm_cvtsi128_si64(_mm512_castsi512_si128(a))) as u64
    }

    #[inline(always)]
    fn and(self, a: __m512i, b: __m512i) -> __m512i {
        any_lane!(_mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn or(self, a: __m512i, b: __m512i) -> __m512i {
        any_lane!(_mm512_or_si512(a, b))
    }

    #[inline(always)]
    fn xor(self, a: __m512i, b: __m512i) -> __m512i {
        any_lane!(_mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: __m512i, b: __m512i) -> __m512i {
        by_lane!(L: _mm512_add_epi8(a, b), _mm512_add_epi16(a, b), _mm512_add_epi32(a, b), _mm512_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: __m512i, b: __m512i) -> __m512i {
        by_lane!(L: _mm512_sub_epi8(a, b), _mm512_sub_epi16(a, b), _mm512_sub_epi32(a, b), _mm512_sub_epi64(a, b))
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: __m512i, b: __m512i) -> __m512i {
        by_lane!(L: _mm512_max_epu8(a, b), _mm512_max_epu16(a, b), _mm512_max_epu32(a, b), _mm512_max_epu64(a, b))
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: __m512i, b: __m512i) -> __m512i {
        by_lane!(L: _mm512_subs_epu8(a, b), _mm512_subs_epu16(a, b), self.sub::<L>(self.max::<L>(a, b), b), self.sub::<L>(self.max::<L>(a, b), b))
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: __m512i, bits: u32) -> __m512i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm512_sll_epi16(a, count), self.splat(u8::MAX << bits)), _mm512_sll_epi16(a, count), _mm512_sll_epi32(a, count), _mm512_sll_epi64(a, count))
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: __m512i, bits: u32) -> __m512i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm512_srl_epi16(a, count), self.splat(u8::MAX >> bits)), _mm512_srl_epi16(a, count), _mm512_srl_epi32(a, count), _mm512_srl_epi64(a, count))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: __m512i, b: __m512i) -> __m512i {
        by_lane!(L: _mm512_movm_epi8(_mm512_cmpeq_epi8_mask(a, b)), _mm512_movm_epi16(_mm512_cmpeq_epi16_mask(a, b)), _mm512_movm_epi32(_mm512_cmpeq_epi32_mask(a, b)), _mm512_movm_epi64(_mm512_cmpeq_epi64_mask(a, b)))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: __m512i) -> u64 {
        by_lane!(L: _mm512_movepi8_mask(a), _mm512_movepi16_mask(a).into(), _mm512_movepi32_mask(a).into(), _mm512_movepi64_mask(a).into())
    }

    #[inline(always)]
    fn look_up(self, a: __m512i, table: &[u8; 16]) -> __m512i {
        // SAFETY: the table is 16 bytes, and `self` proves that the CPU has the instructions.
        unsafe {
            _mm512_shuffle_epi8(_mm512_broadcast_i32x4(_mm_loadu_si128(table.as_ptr().cast())), a)
        }
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: __m512i, next: __m512i) -> __m512i {
        let sources =
            self.words(|word| 0x0706_0504_0302_0100 + 0x0101_0101_0101_0101 * (8 * word) as u64);
        let sources = self.add::<u8>(sources, self.splat(opaque_word(L::BYTES as u64) as u8));
        let words = self.add::<u64>(self.words(|word| word as u64), self.splat(opaque_word(1)));
        by_lane!(L: _mm512_permutex2var_epi8(a, sources, next), _mm512_permutex2var_epi8(a, sources, next), _mm512_alignr_epi32::<1>(next, a), _mm512_permutex2var_epi64(a, words, next))
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: __m512i, before: __m512i) -> __m512i {
        let sources =
            self.words(|word| 0x0706_0504_0302_0100 + 0x0101_0101_0101_0101 * (8 * word) as u64);
        let sources = self.add::<u8>(sources, self.splat(opaque_word(64 - L::BYTES as u64) as u8));
        any_lane!(_mm512_permutex2var_epi8(before, sources, a))
    }

    #[inline(always)]
    fn load_part<L: Lane>(self, from: &[L], part: usize) -> __m512i {
        let from = &from[from.len().min(part * 64 / L::BYTES)..];
        let from = &from[..from.len().min(64 / L::BYTES)];
        let present = any_lane!(_bzhi_u64(u64::MAX, size_of_val(from) as u32));
        // SAFETY: only the bytes of `from` are in the mask, and the others are not touched.
        unsafe { _mm512_maskz_loadu_epi8(present, from.as_ptr().cast()) }
    }

    #[inline(always)]
    fn shift_in<L: Lane>(self, a: __m512i, carry: __m512i) -> __m512i {
        by_lane!(L: self.or(self.add::<L>(a, a), self.shr::<L>(carry, 7)), _mm512_shldi_epi16::<1>(a, carry), _mm512_shldi_epi32::<1>(a, carry), _mm512_shldi_epi64::<1>(a, carry))
    }

    #[inline(always)]
    fn eq_bits<L: Lane>(self, a: __m512i, b: __m512i) -> u64 {
        by_lane!(L: _mm512_cmpeq_epi8_mask(a, b), _mm512_cmpeq_epi16_mask(a, b).into(), _mm512_cmpeq_epi32_mask(a, b).into(), _mm512_cmpeq_epi64_mask(a, b).into())
    }
}
