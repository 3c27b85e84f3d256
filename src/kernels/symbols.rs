//! Texts as kernels see them.

use super::simd::Lane;

/// One symbol of a text: a byte where that is enough for both texts, else 32 bits.
pub trait Symbol: Lane + Into<u32> {
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a>;
}

impl Symbol for u8 {
    #[inline(always)]
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a> {
        Pair::Narrow(a, b)
    }
}

impl Symbol for u32 {
    #[inline(always)]
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a> {
        Pair::Wide(a, b)
    }
}

/// Two texts with symbols of one width. `a` runs down the rows of the table, `b` along its columns.
#[derive(Clone, Copy, Debug)]
pub enum Pair<'a> {
    Narrow(&'a [u8], &'a [u8]),
    Wide(&'a [u32], &'a [u32]),
}

/// `with_texts!(pair, |a, b| body)` runs `body` with the two slices, whatever their width.
macro_rules! with_texts {
    ($pair:expr, |$a:pat_param, $b:pat_param| $body:expr) => {
        match $pair {
            $crate::kernels::symbols::Pair::Narrow($a, $b) => $body,
            $crate::kernels::symbols::Pair::Wide($a, $b) => $body,
        }
    };
}
pub(crate) use with_texts;

impl Pair<'_> {
    #[inline]
    pub fn lens(self) -> (usize, usize) {
        with_texts!(self, |a, b| (a.len(), b.len()))
    }

    #[inline]
    pub fn a(self, at: usize) -> u32 {
        with_texts!(self, |a, _| code(a[at]))
    }

    #[inline]
    pub fn b(self, at: usize) -> u32 {
        with_texts!(self, |_, b| code(b[at]))
    }
}

/// A symbol of either width as a number.
#[inline(always)]
pub fn code<T: Symbol>(symbol: T) -> u32 {
    symbol.into()
}
