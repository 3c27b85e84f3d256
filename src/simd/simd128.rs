//! 16-byte vectors for WebAssembly. A module that holds them does not load where they are missing,
//! so the build decides, and nothing is detected.

use std::arch::wasm32::*;

use super::{Lane, Simd};

#[derive(Clone, Copy, Debug)]
pub struct Simd128(pub(super) ());

/// Picks the instruction for lanes of 1, 2, 4 or 8 bytes. These instructions need no `unsafe`.
macro_rules! for_lane {
    ($lane:ty: $one:expr, $two:expr, $four:expr, $eight:expr) => {
        match <$lane>::BYTES {
            1 => $one,
            2 => $two,
            4 => $four,
            _ => $eight,
        }
    };
}

impl Simd for Simd128 {
    type Raw = v128;
    const NAME: &'static std::ffi::CStr = c"simd128";
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> v128 {
        // SAFETY: the caller vouches for the memory, which need not be aligned.
        unsafe { v128_load(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: v128) {
        // SAFETY: the caller vouches for the memory, which need not be aligned.
        unsafe { v128_store(to.cast(), value) }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> v128 {
        let value = value.widen();
        for_lane!(L: u8x16_splat(value as u8), u16x8_splat(value as u16), u32x4_splat(value as u32), u64x2_splat(value))
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> v128 {
        u64x2(word(0), word(1))
    }

    #[inline(always)]
    fn narrow(self, low: v128, high: v128) -> v128 {
        // Not `u8x16_narrow_i16x8`: Rust 1.96 folds an unsigned minimum before it into that signed
        // instruction, and lanes from 0x8000 up then become 0.
        u8x16_shuffle::<0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30>(low, high)
    }

    #[inline(always)]
    fn reverse(self, a: v128) -> v128 {
        u8x16_shuffle::<15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0>(a, a)
    }

    #[inline(always)]
    fn count_ones(self, a: v128) -> v128 {
        u8x16_popcnt(a)
    }

    #[inline(always)]
    fn first_word(self, a: v128) -> u64 {
        u64x2_extract_lane::<0>(a)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: v128, b: v128) -> v128 {
        for_lane!(L: u8x16_add(a, b), u16x8_add(a, b), u32x4_add(a, b), u64x2_add(a, b))
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: v128, b: v128) -> v128 {
        for_lane!(L: u8x16_sub(a, b), u16x8_sub(a, b), u32x4_sub(a, b), u64x2_sub(a, b))
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: v128, b: v128) -> v128 {
        for_lane!(L: u8x16_max(a, b), u16x8_max(a, b), u32x4_max(a, b), {
            // The only compare is signed.
            let sign = self.splat(1u64 << 63);
            v128_bitselect(a, b, i64x2_gt(self.xor(a, sign), self.xor(b, sign)))
        })
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: v128, b: v128) -> v128 {
        match L::BYTES {
            1 => u8x16_sub_sat(a, b),
            2 => u16x8_sub_sat(a, b),
            _ => self.sub::<L>(self.max::<L>(a, b), b),
        }
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: v128, bits: u32) -> v128 {
        for_lane!(L: u8x16_shl(a, bits), u16x8_shl(a, bits), u32x4_shl(a, bits), u64x2_shl(a, bits))
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: v128, bits: u32) -> v128 {
        for_lane!(L: u8x16_shr(a, bits), u16x8_shr(a, bits), u32x4_shr(a, bits), u64x2_shr(a, bits))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: v128, b: v128) -> v128 {
        for_lane!(L: u8x16_eq(a, b), u16x8_eq(a, b), u32x4_eq(a, b), u64x2_eq(a, b))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: v128) -> u64 {
        for_lane!(L: u8x16_bitmask(a).into(), u16x8_bitmask(a).into(), u32x4_bitmask(a).into(), u64x2_bitmask(a).into())
    }

    #[inline(always)]
    fn look_up(self, a: v128, table: &[u8; 16]) -> v128 {
        // SAFETY: the table is 16 bytes.
        u8x16_swizzle(unsafe { self.load(table.as_ptr()) }, a)
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: v128, next: v128) -> v128 {
        for_lane!(L:
            u8x16_shuffle::<1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16>(a, next),
            u16x8_shuffle::<1, 2, 3, 4, 5, 6, 7, 8>(a, next),
            u32x4_shuffle::<1, 2, 3, 4>(a, next),
            u64x2_shuffle::<1, 2>(a, next)
        )
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: v128, before: v128) -> v128 {
        for_lane!(L:
            u8x16_shuffle::<15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30>(before, a),
            u16x8_shuffle::<7, 8, 9, 10, 11, 12, 13, 14>(before, a),
            u32x4_shuffle::<3, 4, 5, 6>(before, a),
            u64x2_shuffle::<1, 2>(before, a)
        )
    }
}
