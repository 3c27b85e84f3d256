//! A longest common subsequence for a few hundred rows, in one word that spans several registers.
//!
//! A stripe takes thousands of cycles to set up, and its steps cost the same however few of its lanes
//! have rows. This recurrence is little more than an addition with carries. The others need more
//! registers than there are, and are faster in a stripe.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};

use super::recurrence::{Bits, Lcs, Word};
use super::short::by_table;
use super::symbols::Symbol;
use crate::error::Result;
use crate::progress::Watch;

/// Roughly the cycles that [`gain`] takes, or `None` if it does not take so many rows.
pub fn effort<T: Symbol>(rows: usize, columns: usize) -> Option<u64> {
    // A stripe is faster with more bytes, and the table has no room for more wide symbols.
    let (most_rows, per_symbol) = if T::BYTES == 1 { (512, 1) } else { (255, 8) };
    let (rows, columns) = (rows as u64, columns as u64);
    (rows <= most_rows)
        .then(|| rows.div_ceil(64) * (2 * columns + 50) + per_symbol * (rows + columns))
}

/// The length of a longest common subsequence of two texts that have an [`effort`].
pub fn gain<T: Symbol>(rows: &[T], columns: &[T], watch: &Watch) -> Result<u64> {
    let run = match rows.len().div_ceil(64) {
        ..=3 => by_table::<Lcs, Tall<3>, T>,
        registers if registers == 4 || T::BYTES > 1 => by_table::<Lcs, Tall<4>, T>,
        5 => by_table::<Lcs, Tall<5>, T>,
        6 => by_table::<Lcs, Tall<6>, T>,
        _ => by_table::<Lcs, Tall<8>, T>,
    };
    run(rows, columns, watch)
}

/// `64 * N` rows, the first ones first.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tall<const N: usize>([u64; N]);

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

impl<const N: usize> Bits for Tall<N> {
    #[inline(always)]
    fn count(self, rows: usize) -> u64 {
        (0..N).map(|at| self.0[at].count(rows.saturating_sub(64 * at).min(64))).sum()
    }
    #[inline(always)]
    fn set(&mut self, part: usize, bits: u64) {
        self.0[part] |= bits;
    }
}
