//! A caller's buffer in, symbols out; and positions back again.

pub mod digits;
pub mod ends;
mod lexicon;
mod packed;
mod points;
pub(crate) mod positions;
mod reader;
mod rules;
pub mod short;
mod utf16;
pub(crate) mod utf8;
mod vocabulary;
mod word_pair;
mod words;

pub use rules::TextRules;

pub(crate) use lexicon::{Lexicon, Numbering, Translation};
pub(crate) use packed::{Offsets, Packed};
pub(crate) use points::Decoded;
pub(crate) use reader::{Reader, Rooms, Together};
pub(crate) use rules::Ascii;
pub(crate) use utf8::{count as code_points, count_each as count_code_points};
pub(crate) use vocabulary::Vocabulary;
pub(crate) use word_pair::WordPair;
pub(crate) use words::{Weighing, WordCounts, WordKind, each_word};

/// What a text is made of, and what counts as a symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// [`Text::Bytes`]; a symbol is a code point.
    #[default]
    Utf8,
    /// [`Text::Bytes`]; a symbol is a byte.
    Bytes,
    /// [`Text::U16`]; a symbol is a code point, or a lone surrogate.
    Utf16,
    /// [`Text::U16`]; a symbol is a unit, as with Java's `charAt`.
    U16,
    /// [`Text::U32`]; a symbol is any value: a code point, or the id of a word or a line.
    U32,
}

impl Encoding {
    /// Whether text rules apply to it.
    #[inline]
    pub(crate) const fn is_unicode(self) -> bool {
        matches!(self, Self::Utf8 | Self::Utf16)
    }

    /// The bytes in one unit.
    #[inline]
    pub(crate) const fn unit_size(self) -> usize {
        match self {
            Self::Utf8 | Self::Bytes => 1,
            Self::Utf16 | Self::U16 => 2,
            Self::U32 => 4,
        }
    }

    pub(crate) const fn empty_text(self) -> Text<'static> {
        match self.unit_size() {
            1 => Text::Bytes(&[]),
            2 => Text::U16(&[]),
            _ => Text::U32(&[]),
        }
    }

    /// The symbols from which on each takes one more unit, where no text rule is set.
    pub(crate) const fn longer_from(self) -> [u32; 3] {
        match self {
            Self::Utf8 => [0x80, 0x800, 0x1_0000],
            Self::Utf16 => [0x1_0000, u32::MAX, u32::MAX],
            _ => [u32::MAX; 3],
        }
    }

    /// The largest symbol that a caller can name. Text rules make up the ones above it.
    #[inline]
    pub(crate) const fn last_symbol(self) -> u32 {
        if self.is_unicode() { char::MAX as u32 } else { u32::MAX }
    }
}

/// A borrowed text. Its units must be those of the config's [`Encoding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Text<'a> {
    /// UTF-8, or plain bytes.
    Bytes(&'a [u8]),
    /// UTF-16, or plain 16-bit units.
    U16(&'a [u16]),
    /// Any 32-bit values.
    U32(&'a [u32]),
}

impl Text<'_> {
    /// The last place up to `at` where the text can be cut without harm to a code point.
    pub(crate) fn boundary(self, at: usize) -> usize {
        match self {
            Self::Bytes(bytes) => utf8::boundary(bytes, at),
            Self::U16(units)
                if matches!(units.get(at - 1..=at), Some([0xD800..0xDC00, 0xDC00..0xE000])) =>
            {
                at - 1
            }
            _ => at.min(self.len()),
        }
    }

    /// The length in units.
    #[inline]
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Bytes(units) => units.len(),
            Self::U16(units) => units.len(),
            Self::U32(units) => units.len(),
        }
    }

    #[inline]
    pub(crate) fn slice(self, units: std::ops::Range<usize>) -> Self {
        match self {
            Self::Bytes(all) => Self::Bytes(&all[units]),
            Self::U16(all) => Self::U16(&all[units]),
            Self::U32(all) => Self::U32(&all[units]),
        }
    }

    #[inline]
    fn unit_size(self) -> usize {
        match self {
            Self::Bytes(_) => 1,
            Self::U16(_) => 2,
            Self::U32(_) => 4,
        }
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::Bytes(text.as_bytes())
    }
}

impl<'a> From<&'a String> for Text<'a> {
    fn from(text: &'a String) -> Self {
        Self::Bytes(text.as_bytes())
    }
}

macro_rules! from_units {
    ($($unit:ty => $variant:ident),*) => {$(
        impl<'a> From<&'a [$unit]> for Text<'a> {
            fn from(units: &'a [$unit]) -> Self {
                Self::$variant(units)
            }
        }

        impl<'a, const N: usize> From<&'a [$unit; N]> for Text<'a> {
            fn from(units: &'a [$unit; N]) -> Self {
                Self::$variant(units)
            }
        }

        impl<'a> From<&'a Vec<$unit>> for Text<'a> {
            fn from(units: &'a Vec<$unit>) -> Self {
                Self::$variant(units)
            }
        }
    )*};
}
from_units!(u8 => Bytes, u16 => U16, u32 => U32);
