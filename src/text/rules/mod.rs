//! Text rules: which texts count as equal, and what counts as one symbol.
//!
//! A text goes through five steps: it is decoded, what is invisible is dropped, its code points are
//! rewritten (normal form, case, accents), punctuation becomes space, and they are grouped (graphemes,
//! words). A table of flags lets each step pass over the code points that it would leave alone.

pub(super) mod classes;
mod flags;
mod group;
mod invisible;
mod narrow;
mod punctuation;
mod read;
mod rewrite;
mod sieve;
mod tables;
#[cfg(test)]
mod tests;

pub(super) use narrow::{ascii, narrow};
pub(super) use read::{apply_to_both, decode, leave_alone, scan};

use std::ops::{BitOr, BitOrAssign};

pub(crate) use narrow::Ascii;

use super::Encoding;
use crate::base::Room;

/// A set of text rules, for [`Encoding::Utf8`] and [`Encoding::Utf16`]. Join them with `|`.
///
/// ```
/// use editkit::{Config, NO_MAX, TextRules, distance};
///
/// let mut config = Config::new();
/// config.set_text_rules(TextRules::IGNORE_CASE | TextRules::IGNORE_ACCENTS);
/// assert_eq!(distance(&config, "Ångströmstraße", "ANGSTROMSTRASSE", NO_MAX), Ok(0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TextRules(u32);

impl TextRules {
    /// Every code point is a symbol, just as it is.
    pub const NONE: Self = Self(0);
    /// Canonically equivalent texts are equal. Symbols are the code points of the composed form.
    pub const NFC: Self = Self(1);
    /// As [`NFC`](Self::NFC), and full-width forms, ligatures and the like equal their plain forms.
    pub const NFKC: Self = Self(2);
    /// Full case folding, with no locale.
    pub const IGNORE_CASE: Self = Self(4);
    /// Drops accents, and composes the rest as [`NFC`](Self::NFC) does.
    pub const IGNORE_ACCENTS: Self = Self(8);
    /// A symbol is an extended grapheme cluster.
    pub const GRAPHEMES: Self = Self(16);
    /// A symbol is a run of non-space. It does not go with [`GRAPHEMES`](Self::GRAPHEMES).
    pub const WORDS: Self = Self(32);
    /// Each byte that is not UTF-8 is a symbol, equal only to that byte.
    pub const ALLOW_INVALID: Self = Self(64);
    /// Drops default-ignorable code points, such as the soft hyphen and the byte-order mark. With
    /// [`GRAPHEMES`](Self::GRAPHEMES), those inside an emoji sequence stay.
    pub const IGNORE_INVISIBLE: Self = Self(128);
    /// Drops an apostrophe between letters. Any other run of what is no letter, mark or digit is one
    /// space, and is dropped at either end of a text.
    pub const IGNORE_PUNCTUATION: Self = Self(256);
    /// As [`WORDS`](Self::WORDS), and each Han ideograph and kana is a word by itself.
    pub const CJK_WORDS: Self = Self(512);
    /// `I` folds to `ı`, and `İ` to `i`. It needs [`IGNORE_CASE`](Self::IGNORE_CASE).
    pub const TURKIC: Self = Self(1024);

    const ALL: Self = Self(2047);
    /// The rules that leave text composed.
    const COMPOSING: Self = Self(Self::NFC.0 | Self::NFKC.0 | Self::IGNORE_ACCENTS.0);
    const ANY_WORDS: Self = Self(Self::WORDS.0 | Self::CJK_WORDS.0);
    /// The rules that make one symbol of several code points.
    const GROUPING: Self = Self(Self::GRAPHEMES.0 | Self::ANY_WORDS.0);
    /// The rules under which a piece of ASCII reads otherwise once it is cut from its text.
    const CONTEXTUAL: Self = Self(Self::ANY_WORDS.0 | Self::IGNORE_PUNCTUATION.0);
    /// The rules that do more to ASCII than to lower A to Z, and to join CR LF.
    const RESHAPING: Self = Self(Self::CONTEXTUAL.0 | Self::TURKIC.0);

    /// Whether every rule of `other` is in this set.
    #[inline]
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The rules that C's flags stand for, if all are known.
    pub(crate) const fn from_bits(bits: u32) -> Option<Self> {
        if Self::ALL.contains(Self(bits)) { Some(Self(bits)) } else { None }
    }

    pub(crate) const fn bits(self) -> u32 {
        self.0
    }

    #[inline]
    const fn has_any(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The most symbols that one unit can become.
    pub(crate) const fn expansion(self) -> usize {
        match self {
            _ if self.contains(Self::NFKC) => 18,
            _ if self.has_any(Self::COMPOSING) || self.contains(Self::IGNORE_CASE) => 3,
            _ => 1,
        }
    }

    /// Whether the rules go with each other and with the encoding.
    #[inline]
    pub(super) const fn suit(self, encoding: Encoding) -> bool {
        self.0 == 0
            || (encoding.is_unicode()
                && !(self.contains(Self::GRAPHEMES) && self.make_words())
                && (self.contains(Self::IGNORE_CASE) || !self.contains(Self::TURKIC)))
    }

    /// The other rules, if the last step makes a symbol of each run of non-space.
    #[inline]
    pub(super) fn before_words(self) -> Option<Self> {
        (self.0 & Self::GROUPING.0 == Self::WORDS.0).then_some(Self(self.0 & !Self::WORDS.0))
    }

    /// Whether symbols are words.
    #[inline]
    pub(crate) const fn make_words(self) -> bool {
        self.has_any(Self::ANY_WORDS)
    }

    /// Whether a symbol may stand for several code points.
    #[inline]
    pub(crate) const fn make_runs(self) -> bool {
        self.make_words() || self.contains(Self::GRAPHEMES)
    }

    /// Whether the rules do more to ASCII than to lower A to Z, and to join CR LF.
    #[inline]
    pub(crate) const fn reshape_ascii(self) -> bool {
        self.has_any(Self::RESHAPING)
    }

    /// Whether the rules at most lower A to Z in an ASCII text that has no CR.
    #[inline]
    pub(crate) const fn join_only_cr_lf(self) -> bool {
        self.contains(Self::GRAPHEMES) && !self.reshape_ascii()
    }

    /// Whether every ASCII text is its own symbols.
    #[inline]
    pub(super) const fn keep_ascii(self) -> bool {
        !self.has_any(Self(Self::GROUPING.0 | Self::RESHAPING.0 | Self::IGNORE_CASE.0))
    }

    /// Whether every ASCII text is its own symbols once A to Z are lowered, and only then.
    #[inline]
    pub(super) const fn lower_ascii(self) -> bool {
        !self.has_any(Self(Self::GROUPING.0 | Self::RESHAPING.0))
            && self.contains(Self::IGNORE_CASE)
    }
}

impl BitOr for TextRules {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for TextRules {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// The code points of one combining sequence, cluster or word. Up to 64 need no heap.
type Points = Room<u32, 256>;
