//! Sets of rows, a bit for each: in an integer, in several, or in each lane of a vector.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

use crate::simd::{Lane, Simd, Vector};

/// Rows of one column, a bit each. A vector is many such words side by side.
pub trait Word:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self> + BitXor<Output = Self> + Not<Output = Self>
{
    fn plus(self, other: Self) -> Self;
    /// Adds the top bit of `carry`.
    fn plus_top(self, carry: Self) -> Self;
    /// Moves every bit to the next row, and lets in the top bit of `carry`.
    fn down(self, carry: Self) -> Self;
}

/// A word of plain bits.
pub trait PlainWord: Word + Eq + From<u64> {
    const ROWS: usize = 8 * size_of::<Self>();
    /// The ones among the lowest `rows` bits.
    fn count(self, rows: usize) -> u64;
    /// Adds ones to the 64 rows from row `64 * part` on.
    fn set(&mut self, part: usize, bits: u64);
}

/// Plain bits that are one integer.
pub trait Integer: PlainWord + Shl<usize, Output = Self> + Shr<usize, Output = Self> {
    fn has(self, row: usize) -> bool;
    /// The lowest row that is set.
    fn first(self) -> usize;
    fn lowest_word(self) -> u64;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }
            #[inline(always)]
            fn plus_top(self, carry: Self) -> Self {
                self.wrapping_add(carry >> (Self::BITS - 1))
            }
            #[inline(always)]
            fn down(self, carry: Self) -> Self {
                self << 1 | carry >> (Self::BITS - 1)
            }
        }

        impl PlainWord for $word {
            #[inline(always)]
            fn count(self, rows: usize) -> u64 {
                self.unbounded_shl(Self::BITS - rows as u32).count_ones().into()
            }
            #[inline(always)]
            fn set(&mut self, part: usize, bits: u64) {
                *self |= Self::from(bits) << (64 * part);
            }
        }

        impl Integer for $word {
            #[inline(always)]
            fn has(self, row: usize) -> bool {
                self >> row & 1 != 0
            }
            #[inline(always)]
            fn first(self) -> usize {
                self.trailing_zeros() as usize
            }
            #[inline(always)]
            fn lowest_word(self) -> u64 {
                self as u64
            }
        }
    )*};
}
words!(u64, u128);

impl<S: Simd, L: Lane> Word for Vector<S, L> {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        self + other
    }
    #[inline(always)]
    fn plus_top(self, carry: Self) -> Self {
        self.add_top(carry)
    }
    #[inline(always)]
    fn down(self, carry: Self) -> Self {
        self.shift_in(carry)
    }
}

/// `64 * N` rows, the first ones first.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Tall<const N: usize>([u64; N]);

macro_rules! operators {
    ($($operator:ident $method:ident),*) => {$(
        impl<const N: usize> $operator for Tall<N> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|at| self.0[at].$method(other.0[at])))
            }
        }
    )*};
}
operators!(BitAnd bitand, BitOr bitor, BitXor bitxor);

impl<const N: usize> Not for Tall<N> {
    type Output = Self;
    #[inline(always)]
    fn not(self) -> Self {
        Self(from_fn(|at| !self.0[at]))
    }
}

impl<const N: usize> From<u64> for Tall<N> {
    #[inline(always)]
    fn from(first: u64) -> Self {
        Self(from_fn(|at| if at == 0 { first } else { 0 }))
    }
}

impl<const N: usize> Word for Tall<N> {
    #[inline(always)]
    fn plus(mut self, other: Self) -> Self {
        let mut carry = false;
        for at in 0..N {
            let (sum, first) = self.0[at].overflowing_add(other.0[at]);
            let (sum, second) = sum.overflowing_add(carry.into());
            (self.0[at], carry) = (sum, first | second);
        }
        self
    }
    #[inline(always)]
    fn plus_top(self, carry: Self) -> Self {
        self.plus((carry.0[N - 1] >> 63).into())
    }
    #[inline(always)]
    fn down(self, carry: Self) -> Self {
        Self(from_fn(|at| self.0[at].down(if at == 0 { carry.0[N - 1] } else { self.0[at - 1] })))
    }
}

impl<const N: usize> PlainWord for Tall<N> {
    #[inline(always)]
    fn count(self, rows: usize) -> u64 {
        (0..N).map(|at| self.0[at].count(rows.saturating_sub(64 * at).min(64))).sum()
    }
    #[inline(always)]
    fn set(&mut self, part: usize, bits: u64) {
        self.0[part] |= bits;
    }
}
