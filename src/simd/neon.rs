//! 16-byte vectors for 64-bit ARM.

use std::arch::aarch64::*;

use super::{Lane, Simd, any_lane, by_lane};

#[derive(Clone, Copy, Debug)]
pub struct Neon(pub(super) ());

/// # Safety
/// `V` must be a NEON vector of integers.
#[inline(always)]
unsafe fn lanes<V>(raw: uint8x16_t) -> V {
    const { assert!(size_of::<V>() == 16) };
    // SAFETY: any 16 bytes are a valid vector of integers.
    unsafe { std::mem::transmute_copy(&raw) }
}

/// # Safety
/// `V` must be a NEON vector of integers.
#[inline(always)]
unsafe fn bytes<V>(vector: V) -> uint8x16_t {
    const { assert!(size_of::<V>() == 16) };
    // SAFETY: such a vector is 16 bytes without padding.
    unsafe { std::mem::transmute_copy(&vector) }
}

impl Neon {
    /// Shifts left, or right if `bits` is negative.
    #[inline(always)]
    fn shift<L: Lane>(self, a: uint8x16_t, bits: i64) -> uint8x16_t {
        by_lane!(L: vshlq_u8(a, vdupq_n_s8(bits as i8)), bytes(vshlq_u16(lanes(a), vdupq_n_s16(bits as i16))), bytes(vshlq_u32(lanes(a), vdupq_n_s32(bits as i32))), bytes(vshlq_u64(lanes(a), vdupq_n_s64(bits))))
    }
}

impl Simd for Neon {
    type Raw = uint8x16_t;
    const NAME: &'static std::ffi::CStr = c"neon";
    const BYTES: usize = 16;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> uint8x16_t {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { vld1q_u8(from.cast()) }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: uint8x16_t) {
        // SAFETY: the caller vouches for the memory, and `self` for the instruction.
        unsafe { vst1q_u8(to.cast(), value) }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> uint8x16_t {
        let value = value.widen();
        by_lane!(L: vdupq_n_u8(value as u8), bytes(vdupq_n_u16(value as u16)), bytes(vdupq_n_u32(value as u32)), bytes(vdupq_n_u64(value)))
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> uint8x16_t {
        let (low, high) = (word(0), word(1));
        any_lane!(vcombine_u8(vcreate_u8(low), vcreate_u8(high)))
    }

    #[inline(always)]
    fn narrow(self, low: uint8x16_t, high: uint8x16_t) -> uint8x16_t {
        any_lane!(vuzp1q_u8(low, high))
    }

    #[inline(always)]
    fn first_word(self, a: uint8x16_t) -> u64 {
        any_lane!(vgetq_lane_u64::<0>(lanes(a)))
    }

    #[inline(always)]
    fn and(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        any_lane!(vandq_u8(a, b))
    }

    #[inline(always)]
    fn or(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        any_lane!(vorrq_u8(a, b))
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        any_lane!(veorq_u8(a, b))
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vaddq_u8(a, b), bytes(vaddq_u16(lanes(a), lanes(b))), bytes(vaddq_u32(lanes(a), lanes(b))), bytes(vaddq_u64(lanes(a), lanes(b))))
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vsubq_u8(a, b), bytes(vsubq_u16(lanes(a), lanes(b))), bytes(vsubq_u32(lanes(a), lanes(b))), bytes(vsubq_u64(lanes(a), lanes(b))))
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vmaxq_u8(a, b), bytes(vmaxq_u16(lanes(a), lanes(b))), bytes(vmaxq_u32(lanes(a), lanes(b))), self.add::<L>(self.sub_saturating::<L>(a, b), b))
    }

    #[inline(always)]
    fn sub_saturating<L: Lane>(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vqsubq_u8(a, b), bytes(vqsubq_u16(lanes(a), lanes(b))), bytes(vqsubq_u32(lanes(a), lanes(b))), bytes(vqsubq_u64(lanes(a), lanes(b))))
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: uint8x16_t, bits: u32) -> uint8x16_t {
        self.shift::<L>(a, bits.into())
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: uint8x16_t, bits: u32) -> uint8x16_t {
        self.shift::<L>(a, -i64::from(bits))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vceqq_u8(a, b), bytes(vceqq_u16(lanes(a), lanes(b))), bytes(vceqq_u32(lanes(a), lanes(b))), bytes(vceqq_u64(lanes(a), lanes(b))))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: uint8x16_t) -> u64 {
        // Each top bit moves to its place within a byte of the result, and the lanes are summed.
        let places = match L::BYTES {
            1 => [0x0706_0504_0302_0100; 2],
            2 => [0x0003_0002_0001_0000, 0x0007_0006_0005_0004],
            4 => [1 << 32, 3 << 32 | 2],
            _ => [0, 1],
        };
        let (tops, places) = (self.shr::<L>(a, L::BITS - 1), self.words(|word| places[word]));
        by_lane!(L: {
 let bits = vshlq_u8(tops, lanes(places));
 u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8 }, vaddvq_u16(vshlq_u16(lanes(tops), lanes(places))).into(), vaddvq_u32(vshlq_u32(lanes(tops), lanes(places))).into(), vaddvq_u64(vshlq_u64(lanes(tops), lanes(places))))
    }

    #[inline(always)]
    fn look_up(self, a: uint8x16_t, table: &[u8; 16]) -> uint8x16_t {
        // SAFETY: the table is 16 bytes, and `self` proves that the CPU has the instructions.
        unsafe { vqtbl1q_u8(vld1q_u8(table.as_ptr()), a) }
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: uint8x16_t, next: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vextq_u8::<1>(a, next), vextq_u8::<2>(a, next), vextq_u8::<4>(a, next), vextq_u8::<8>(a, next))
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: uint8x16_t, before: uint8x16_t) -> uint8x16_t {
        by_lane!(L: vextq_u8::<15>(before, a), vextq_u8::<14>(before, a), vextq_u8::<12>(before, a), vextq_u8::<8>(before, a))
    }
}
