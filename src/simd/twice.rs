//! Two vectors as one, for kernels that need a whole text in a vector.

use super::{Lane, Simd};

/// Twice as wide as `S`, which must be no more than half of [`WIDEST`](super::WIDEST). With
/// `MOVES_BYTES` it claims to, and does so slowly.
#[derive(Clone, Copy, Debug)]
pub struct Twice<S, const MOVES_BYTES: bool = false>(pub(super) S);

/// Two vectors of a back end as one.
#[inline(always)]
pub fn twice<S>(simd: S) -> Twice<S> {
    Twice(simd)
}

macro_rules! in_both {
    ($($method:ident$(<$lane:ident>)?($($vector:ident),*$(; $plain:ident: $type:ty)?);)*) => {$(
        #[inline(always)]
        fn $method$(<$lane: Lane>)?(self, $($vector: Self::Raw,)* $($plain: $type)?) -> Self::Raw {
            [
                self.0.$method$(::<$lane>)?($($vector[0],)* $($plain)?),
                self.0.$method$(::<$lane>)?($($vector[1],)* $($plain)?),
            ]
        }
    )*};
}

impl<S: Simd, const MOVES_BYTES: bool> Simd for Twice<S, MOVES_BYTES> {
    type Raw = [S::Raw; 2];
    const NAME: &'static std::ffi::CStr = c"emulated";
    const BYTES: usize = 2 * S::BYTES;
    const MOVES_BYTES: bool = MOVES_BYTES;
    const PADS_FREELY: bool = S::PADS_FREELY;

    in_both! {
        splat<L>(; value: L);
        and(a, b);
        or(a, b);
        xor(a, b);
        add<L>(a, b);
        sub<L>(a, b);
        max<L>(a, b);
        sub_saturating<L>(a, b);
        shl<L>(a; bits: u32);
        shr<L>(a; bits: u32);
        eq<L>(a, b);
        look_up(a; table: &[u8; 16]);
    }

    #[inline(always)]
    unsafe fn load<L: Lane>(self, from: *const L) -> Self::Raw {
        // SAFETY: the caller vouches for both halves.
        unsafe { [self.0.load(from), self.0.load(from.byte_add(S::BYTES))] }
    }

    #[inline(always)]
    unsafe fn store<L: Lane>(self, to: *mut L, [low, high]: Self::Raw) {
        // SAFETY: the caller vouches for both halves.
        unsafe {
            self.0.store(to, low);
            self.0.store(to.byte_add(S::BYTES), high);
        }
    }

    #[inline(always)]
    fn load_part<L: Lane>(self, from: &[L], part: usize) -> Self::Raw {
        [self.0.load_part(from, 2 * part), self.0.load_part(from, 2 * part + 1)]
    }

    #[inline(always)]
    fn words(self, word: impl Fn(usize) -> u64) -> Self::Raw {
        [
            self.0.words(&word),
            self.0.words(
                #[inline(always)]
                |at| word(S::BYTES / 8 + at),
            ),
        ]
    }

    #[inline(always)]
    fn first_word(self, [low, _]: Self::Raw) -> u64 {
        self.0.first_word(low)
    }

    #[inline(always)]
    fn top_bits<L: Lane>(self, [low, high]: Self::Raw) -> u64 {
        self.0.top_bits::<L>(low) | self.0.top_bits::<L>(high) << (S::BYTES / L::BYTES)
    }

    #[inline(always)]
    fn shift_down<L: Lane>(self, [low, high]: Self::Raw, [next, _]: Self::Raw) -> Self::Raw {
        [self.0.shift_down::<L>(low, high), self.0.shift_down::<L>(high, next)]
    }

    #[inline(always)]
    fn shift_up<L: Lane>(self, [low, high]: Self::Raw, [_, before]: Self::Raw) -> Self::Raw {
        [self.0.shift_up::<L>(low, before), self.0.shift_up::<L>(high, low)]
    }

    #[inline(always)]
    fn narrow(self, low: Self::Raw, high: Self::Raw) -> Self::Raw {
        [self.0.narrow(low[0], low[1]), self.0.narrow(high[0], high[1])]
    }

    #[inline(always)]
    fn reverse(self, [low, high]: Self::Raw) -> Self::Raw {
        [self.0.reverse(high), self.0.reverse(low)]
    }
}
