//! 8-byte vectors in an ordinary integer, for any CPU.
//!
//! Arithmetic is done without each lane's top bit, so that no carry reaches the next lane, and the
//! top bits are put right afterwards.

use super::{Lane, Simd, padded_word};

#[derive(Clone, Copy, Debug)]
pub struct Portable;

/// The lowest bit of every lane.
#[inline(always)]
fn lows<L: Lane>() -> u64 {
    u64::MAX / L::MAX.widen()
}

/// The top bit of every lane.
#[inline(always)]
fn tops<L: Lane>() -> u64 {
    lows::<L>() << (L::BITS - 1)
}

/// Fills each lane with its top bit.
#[inline(always)]
fn spread<L: Lane>(a: u64) -> u64 {
    ((a & tops::<L>()) >> (L::BITS - 1)) * L::MAX.widen()
}

impl Simd for Portable {
    type Raw = u64;
    const NAME: &'static std::ffi::CStr = c"scalar";
    const BYTES: usize = 8;

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> u64 {
        // SAFETY: the caller vouches for the memory.
        padded_word(unsafe { std::slice::from_raw_parts(from, 8 / L::BYTES) }, 0)
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, value: u64) {
        // SAFETY: the caller vouches for the memory.
        let to = unsafe { std::slice::from_raw_parts_mut(to, 8 / L::BYTES) };
        for (item, lane) in to.iter_mut().zip(0..) {
            *item = L::truncate(value >> (lane * L::BITS));
        }
    }

    #[inline(always)]
    fn splat<L: Lane>(self, value: L) -> u64 {
        value.widen() * lows::<L>()
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> u64 {
        word(0)
    }

    #[inline(always)]
    fn first_word(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn and(self, a: u64, b: u64) -> u64 {
        a & b
    }

    #[inline(always)]
    fn or(self, a: u64, b: u64) -> u64 {
        a | b
    }

    #[inline(always)]
    fn xor(self, a: u64, b: u64) -> u64 {
        a ^ b
    }

    #[inline(always)]
    fn add<L: Lane>(self, a: u64, b: u64) -> u64 {
        if L::BYTES == 8 {
            return a.wrapping_add(b);
        }
        let tops = tops::<L>();
        ((a & !tops) + (b & !tops)) ^ ((a ^ b) & tops)
    }

    #[inline(always)]
    fn sub<L: Lane>(self, a: u64, b: u64) -> u64 {
        if L::BYTES == 8 {
            return a.wrapping_sub(b);
        }
        let tops = tops::<L>();
        ((a | tops) - (b & !tops)) ^ (!(a ^ b) & tops)
    }

    #[inline(always)]
    fn max<L: Lane>(self, a: u64, b: u64) -> u64 {
        let borrows = (!a & b) | (!(a ^ b) & self.sub::<L>(a, b));
        a ^ ((a ^ b) & spread::<L>(borrows))
    }

    #[inline(always)]
    fn shl<L: Lane>(self, a: u64, bits: u32) -> u64 {
        (a << bits) & self.splat(L::truncate(u64::MAX << bits))
    }

    #[inline(always)]
    fn shr<L: Lane>(self, a: u64, bits: u32) -> u64 {
        (a >> bits) & self.splat(L::truncate(L::MAX.widen() >> bits))
    }

    #[inline(always)]
    fn eq<L: Lane>(self, a: u64, b: u64) -> u64 {
        let (differences, rest) = (a ^ b, !tops::<L>());
        spread::<L>(!(((differences & rest) + rest) | differences))
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, a: u64) -> u64 {
        // One product moves the top bit of each lane to the top of the word, side by side.
        let lanes = 64 / L::BITS;
        let mover = (0..lanes).fold(0, |all, lane| all | 1 << (lane * (L::BITS - 1)));
        (a & tops::<L>()).wrapping_mul(mover) >> (64 - lanes)
    }

    #[inline(always)]
    fn look_up(self, a: u64, table: &[u8; 16]) -> u64 {
        (0..8).fold(0, |all, lane| {
            all | u64::from(table[(a >> (8 * lane)) as usize & 15]) << (8 * lane)
        })
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, a: u64, next: u64) -> u64 {
        a.unbounded_shr(L::BITS) | next << (64 - L::BITS)
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, a: u64, before: u64) -> u64 {
        a.unbounded_shl(L::BITS) | before >> (64 - L::BITS)
    }
}
