//! 32-byte vectors for x86-64 with AVX2.

use std::arch::x86_64::*;

use super::sse::{Sse, sixteen};
use super::{Lane, Simd, any_lane, by_lane};

#[derive(Clone, Copy, Debug)]
pub struct Avx2(pub(super) ());

/// For each byte, the places of its ones, and then what a shuffle makes zero.
static PLACES: [u64; 256] = {
    let (mut places, mut byte) = ([0x8080_8080_8080_8080; 256], 1usize);
    while byte < 256 {
        places[byte] = places[byte & (byte - 1)] << 8 | byte.trailing_zeros() as u64;
        byte += 1;
    }
    places
};

/// Hides a word from the compiler, which would otherwise turn one instruction that uses it into
/// several that are slower. A constant can still be hoisted out of loops.
#[inline(always)]
pub(super) fn opaque_word(mut value: u64) -> u64 {
    // SAFETY: the block is empty.
    unsafe {
        std::arch::asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags))
    };
    value
}

/// Hides where a value comes from, so that the compiler does not trade two instructions for slower ones.
#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut value: __m256i) -> __m256i {
    // SAFETY: the block is empty.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) value, options(pure, nomem, nostack, preserves_flags))
    };
    value
}

impl Simd for Avx2 {
    type Raw = __m256i;
    const NAME: &'static std::ffi::CStr = c"avx2";
    const BYTES: usize = 32;
    const PADS_FREELY: bool = true;
    const HAS_WINDOWS: bool = true;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> __m256i {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm256_loadu_si256(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: __m256i) {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { _mm256_storeu_si256(to.cast(), value) }
    }

    #[inline(always)]
    fn load_part<L: Lane>(self, from: &[L], part: usize) -> __m256i {
        let sse = Sse(());
        any_lane!(_mm256_setr_m128i(sixteen(sse, from, 2 * part), sixteen(sse, from, 2 * part + 1)))
    }

    #[inline(always)]
    fn load_low(self, from: &[u8]) -> __m256i {
        any_lane!(_mm256_zextsi128_si256(sixteen(Sse(()), from, 0)))
    }

    #[inline(always)]
    fn reverse(self, a: __m256i) -> __m256i {
        const LOW: i64 = 0x0001_0203_0405_0607;
        const HIGH: i64 = 0x0809_0A0B_0C0D_0E0F;
        let in_halves = any_lane!(_mm256_shuffle_epi8(a, _mm256_set_epi64x(LOW, HIGH, LOW, HIGH)));
        any_lane!(_mm256_permute4x64_epi64::<0x4E>(in_halves))
    }

    #[inline(always)]
    fn windows(self, a: __m256i, quarter: usize, ends: u64) -> __m256i {
        // A shuffle reaches 16 bytes, which start 8 before the quarter, if there are any.
        let near = any_lane!(match quarter {
            0 | 1 => _mm256_permute4x64_epi64::<0x44>(a),
            2 => _mm256_permute4x64_epi64::<0x99>(a),
            _ => _mm256_permute4x64_epi64::<0xEE>(a),
        });
        let places = self.splat(PLACES[usize::from((ends >> (8 * quarter)) as u8)]);
        let spread = self.words(|word| 0x0101_0101_0000_0000 + 0x0202_0202_0202_0202 * word as u64);
        let back = self.splat(if quarter == 0 { 0xFDFE_FF00u32 } else { 0x0506_0708 });
        any_lane!(_mm256_shuffle_epi8(
            near,
            _mm256_add_epi8(_mm256_shuffle_epi8(places, spread), back)
        ))
    }

    #[inline(always)]
    fn store_chosen(self, a: __m256i, chosen: u64, to: &mut [u8]) {
        let [p, q, r, s, ..] = chosen.to_le_bytes().map(usize::from);
        let places = self.words(
            #[inline(always)]
            |word| PLACES[[p, q, r, s][word]],
        );
        let places =
            self.add::<u8>(places, self.words(|word| word as u64 % 2 * 0x0808_0808_0808_0808));
        // SAFETY: `self` proves that the CPU has the instruction, and any 32 bytes are four such words.
        let words: [[u8; 8]; 4] = unsafe { std::mem::transmute(_mm256_shuffle_epi8(a, places)) };
        let to = &mut to[..32];
        unrolled!(word < 4 => {
            let done = (chosen & ((1 << (8 * word)) - 1)).count_ones() as usize;
            to[done.min(24)..][..8].copy_from_slice(&words[word]);
        });
    }

    #[inline(always)]
    fn eq_bits_of_four(self, a: [__m256i; 4], b: __m256i) -> u64 {
        self.top_bits::<u8>(any_lane!(_mm256_permutevar8x32_epi32(
            _mm256_packs_epi16(
                _mm256_packs_epi32(self.eq::<u32>(a[0], b), self.eq::<u32>(a[1], b)),
                _mm256_packs_epi32(self.eq::<u32>(a[2], b), self.eq::<u32>(a[3], b)),
            ),
            _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7),
        )))
    }

    #[inline(always)]
    fn finished_bits(self, bits: u64) -> u64 {
        opaque_word(bits)
    }

    #[inline(always)]
    fn finished(self, a: __m256i) -> __m256i {
        any_lane!(opaque(a))
    }

    #[inline(always)]
    fn add_top<L: Lane>(self, a: __m256i, carry: __m256i) -> __m256i {
        if L::BYTES > 1 {
            return self.add::<L>(a, self.shr::<L>(carry, L::BITS - 1));
        }
        // Bytes have no shift, though the compiler would make one out of this compare.
        any_lane!(_mm256_sub_epi8(a, opaque(_mm256_cmpgt_epi8(_mm256_setzero_si256(), carry))))
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> __m256i {
        let value = value.widen();
        by_lane!(L: _mm256_set1_epi8(value as i8), _mm256_set1_epi16(value as i16), _mm256_set1_epi32(value as i32), _mm256_set1_epi64x(value as i64))
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> __m256i {
        let w = [word(0) as i64, word(1) as i64, word(2) as i64, word(3) as i64];
        any_lane!(_mm256_set_epi64x(w[3], w[2], w[1], w[0]))
    }

    #[inline(always)]
    fn narrow(self, low: __m256i, high: __m256i) -> __m256i {
        any_lane!(_mm256_permute4x64_epi64::<0xD8>(_mm256_packus_epi16(low, high)))
    }

    #[inline(always)]
    fn first_word(self, a: __m256i) -> u64 {
        any_lane!(_mm_cvtsi128_si64(_mm256_castsi256_si128(a))) as u64
    }

    #[inline(always)]
    fn and(self, a: __m256i, b: __m256i) -> __m256i {
        any_lane!(_mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn or(self, a: __m256i, b: __m256i) -> __m256i {
        any_lane!(_mm256_or_si256(a, b))
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        any_lane!(_mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        by_lane!(L: _mm256_add_epi8(a, b), _mm256_add_epi16(a, b), _mm256_add_epi32(a, b), _mm256_add_epi64(a, b))
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        by_lane!(L: _mm256_sub_epi8(a, b), _mm256_sub_epi16(a, b), _mm256_sub_epi32(a, b), _mm256_sub_epi64(a, b))
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        by_lane!(L: _mm256_max_epu8(a, b), _mm256_max_epu16(a, b), _mm256_max_epu32(a, b), {
            // The only compare is signed.
            let sign = self.splat(1u64 << 63);
            _mm256_blendv_epi8(b, a, _mm256_cmpgt_epi64(self.xor(a, sign), self.xor(b, sign)))
        })
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        by_lane!(L: _mm256_subs_epu8(a, b), _mm256_subs_epu16(a, b), self.sub::<L>(self.max::<L>(a, b), b), self.sub::<L>(self.max::<L>(a, b), b))
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: __m256i, bits: u32) -> __m256i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm256_sll_epi16(a, count), self.splat(u8::MAX << bits)), _mm256_sll_epi16(a, count), _mm256_sll_epi32(a, count), _mm256_sll_epi64(a, count))
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: __m256i, bits: u32) -> __m256i {
        let count = any_lane!(_mm_cvtsi32_si128(bits as i32));
        by_lane!(L: self.and(_mm256_srl_epi16(a, count), self.splat(u8::MAX >> bits)), _mm256_srl_epi16(a, count), _mm256_srl_epi32(a, count), _mm256_srl_epi64(a, count))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: __m256i, b: __m256i) -> __m256i {
        by_lane!(L: _mm256_cmpeq_epi8(a, b), _mm256_cmpeq_epi16(a, b), _mm256_cmpeq_epi32(a, b), _mm256_cmpeq_epi64(a, b))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: __m256i) -> u64 {
        by_lane!(L: _mm256_movemask_epi8(a), _mm_movemask_epi8(_mm_packs_epi16(_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a))), _mm256_movemask_ps(_mm256_castsi256_ps(a)), _mm256_movemask_pd(_mm256_castsi256_pd(a)))
            as u32 as u64
    }

    #[inline(always)]
    fn look_up(self, a: __m256i, table: &[u8; 16]) -> __m256i {
        // SAFETY: the table is 16 bytes, and `self` proves that the CPU has the instructions.
        unsafe {
            _mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())),
                a,
            )
        }
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: __m256i, next: __m256i) -> __m256i {
        // Byte shifts stay within 16-byte halves, so each half gets its own upper neighbour.
        // Merged into one shuffle, the two would take twice as long on AMD's CPUs.
        let upper = any_lane!(opaque(_mm256_permute2x128_si256::<0x21>(a, next)));
        by_lane!(L: _mm256_alignr_epi8::<1>(upper, a), _mm256_alignr_epi8::<2>(upper, a), _mm256_alignr_epi8::<4>(upper, a), _mm256_alignr_epi8::<8>(upper, a))
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: __m256i, before: __m256i) -> __m256i {
        let lower = any_lane!(opaque(_mm256_permute2x128_si256::<0x21>(before, a)));
        by_lane!(L: _mm256_alignr_epi8::<15>(a, lower), _mm256_alignr_epi8::<14>(a, lower), _mm256_alignr_epi8::<12>(a, lower), _mm256_alignr_epi8::<8>(a, lower))
    }
}
