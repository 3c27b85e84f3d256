//! Texts as kernels see them.

use std::ops::{BitOr, Range};

use crate::base::{Result, Watch};
use crate::simd::Lane;

/// One symbol of a text: a byte where that is enough for both texts, else 32 bits.
pub trait Symbol: Lane + Into<u32> {
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a>;
    fn symbols(text: &[Self]) -> Symbols<'_>;
    /// The text, if it has this width.
    fn of(text: Symbols<'_>) -> Option<&[Self]>;
}

impl Symbol for u8 {
    #[inline(always)]
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a> {
        Pair::Narrow(a, b)
    }
    #[inline(always)]
    fn symbols(text: &[Self]) -> Symbols<'_> {
        Symbols::Narrow(text)
    }
    #[inline(always)]
    fn of(text: Symbols<'_>) -> Option<&[Self]> {
        if let Symbols::Narrow(text) = text { Some(text) } else { None }
    }
}

impl Symbol for u32 {
    #[inline(always)]
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a> {
        Pair::Wide(a, b)
    }
    #[inline(always)]
    fn symbols(text: &[Self]) -> Symbols<'_> {
        Symbols::Wide(text)
    }
    #[inline(always)]
    fn of(text: Symbols<'_>) -> Option<&[Self]> {
        if let Symbols::Wide(text) = text { Some(text) } else { None }
    }
}

/// A set of up to seven bases, which matches any that it overlaps. The kernels that take it are those of
/// Levenshtein at unit costs, but for mbleven. As a [`Pair`] it has lost that meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[repr(transparent)]
pub struct Bases(u8);

impl Bases {
    /// The bit that no set has.
    pub const APART: u8 = 0x80;

    pub fn bytes(sets: &[Self]) -> &[u8] {
        // SAFETY: a set is a byte.
        unsafe { std::slice::from_raw_parts(sets.as_ptr().cast(), sets.len()) }
    }
}

impl Lane for Bases {
    const ZERO: Self = Self(0);
    const MAX: Self = Self(u8::MAX);
    const OVERLAPS: bool = true;
    #[inline(always)]
    fn widen(self) -> u64 {
        self.0.into()
    }
    #[inline(always)]
    fn truncate(value: u64) -> Self {
        Self(value as u8)
    }
    #[inline(always)]
    fn bytes(_: &[Self]) -> Option<&[u8]> {
        None
    }
}

impl From<Bases> for u32 {
    #[inline(always)]
    fn from(set: Bases) -> Self {
        set.0.into()
    }
}

impl Symbol for Bases {
    #[inline(always)]
    fn pair<'a>(a: &'a [Self], b: &'a [Self]) -> Pair<'a> {
        Pair::Narrow(Self::bytes(a), Self::bytes(b))
    }
    #[inline(always)]
    fn symbols(text: &[Self]) -> Symbols<'_> {
        Symbols::Narrow(Self::bytes(text))
    }
    /// Bytes become sets only through a table's codes.
    #[inline(always)]
    fn of(_: Symbols<'_>) -> Option<&[Self]> {
        None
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
            $crate::model::Pair::Narrow($a, $b) => $body,
            $crate::model::Pair::Wide($a, $b) => $body,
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
    pub fn part(self, rows: Range<usize>, columns: Range<usize>) -> Self {
        with_texts!(self, |a, b| Symbol::pair(&a[rows], &b[columns]))
    }

    /// No symbol of either text is above this. For bytes it is all ones.
    pub fn largest_symbol(self) -> u32 {
        match self {
            Pair::Narrow(a, b) if a.is_ascii() && b.is_ascii() => 0x7F,
            Pair::Narrow(..) => u8::MAX.into(),
            Pair::Wide(a, b) => [a, b]
                .map(|text| text.iter().copied().fold(0, u32::max))
                .into_iter()
                .fold(0, u32::max),
        }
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

/// The symbols of one text.
#[derive(Clone, Copy)]
pub enum Symbols<'a> {
    Narrow(&'a [u8]),
    Wide(&'a [u32]),
}

/// `with_symbols!(text, |symbols| body)` runs `body` with the slice, whatever its width.
macro_rules! with_symbols {
    ($text:expr, |$symbols:ident| $body:expr) => {
        match $text {
            $crate::model::Symbols::Narrow($symbols) => $body,
            $crate::model::Symbols::Wide($symbols) => $body,
        }
    };
}
pub(crate) use with_symbols;

/// Whether each of these is below 256.
#[inline]
pub fn fits_bytes<T: Copy + Default + BitOr<Output = T> + Into<u32>>(units: &[T]) -> bool {
    units.iter().fold(T::default(), |all, &unit| all | unit).into() <= u8::MAX.into()
}

/// No symbol of a text is above this.
#[inline]
pub fn largest<T: Symbol>(text: &[T], watch: &Watch) -> Result<u32> {
    if T::BYTES == 1 {
        return Ok(code(T::MAX));
    }
    let mut most = T::ZERO;
    watch.stretches(text.len(), |part| most = text[part].iter().copied().fold(most, T::max))?;
    Ok(code(most))
}

/// A symbol of either width as a number.
#[inline(always)]
pub fn code<T: Symbol>(symbol: T) -> u32 {
    symbol.into()
}
