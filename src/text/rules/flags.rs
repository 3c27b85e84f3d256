//! What the table says of each code point. The build script and the library both read this file.

/// Code points in one block of a table, as a power of two.
pub const BLOCK_BITS: u32 = 7;

/// NFC changes it, or it is a mark that may compose with something before it.
pub const NOT_NFC: u16 = 1;
/// The same for NFKC.
pub const NOT_NFKC: u16 = 1 << 1;
/// Case folding changes it, or a part of it.
pub const FOLDS: u16 = 1 << 2;
/// It is an accent, or has one.
pub const ACCENTED: u16 = 1 << 3;
/// It has a combining class, so it may have to change places with a mark before it.
pub const MARK: u16 = 1 << 4;
/// It has no combining class, yet composes with some letters right before it, as a Hangul vowel does.
pub const TAIL: u16 = 1 << 5;
/// It must be normalised together with the code point before it.
pub const CONTINUES: u16 = 1 << 6;
/// Two code points without this flag are never in one grapheme cluster.
pub const JOINS: u16 = 1 << 7;
/// It is default-ignorable.
pub const INVISIBLE: u16 = 1 << 8;
/// Its general category is L.
pub const LETTER: u16 = 1 << 9;
/// Its general category is N.
pub const DIGIT: u16 = 1 << 10;
/// Its general category is M.
pub const COMBINING: u16 = 1 << 11;
/// It has the property Emoji, and is not ASCII as the digits are.
pub const EMOJI: u16 = 1 << 14;
/// It `JOINS` by more than the rule that a mark belongs to the letter before it, as a virama does.
pub const TIES: u16 = 1 << 15;
/// `MARK << NEXT` and `TAIL << NEXT` say that such a code point may change if it comes next.
pub const NEXT: u32 = 8;
