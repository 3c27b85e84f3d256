//! Kinds of code points that say where words end.

use super::flags::{COMBINING, DIGIT};
use super::tables::flags;

/// Unicode's `White_Space`.
#[inline(always)]
pub fn is_space(point: u32) -> bool {
    char::from_u32(point).is_some_and(char::is_whitespace)
}

/// Unicode's general category N.
#[inline(always)]
pub fn is_digit(point: u32) -> bool {
    flags(point) & DIGIT != 0
}

/// A mark, or a half-width voicing mark, which Unicode counts as a letter.
#[inline]
pub fn is_mark(point: u32) -> bool {
    flags(point) & COMBINING != 0 || matches!(point, 0xFF9E | 0xFF9F)
}

/// An ideograph of the Han script, or its sign of repetition or its zero.
#[inline(always)]
pub fn is_han(point: u32) -> bool {
    point >= 0x3005
        && matches!(point, 0x3005..=0x3007 | 0x3021..=0x3029 | 0x3038..=0x303B | 0x3400..=0x4DBF
            | 0x4E00..=0x9FFF | 0xF900..=0xFAFF | 0x16FE3 | 0x16FF2..=0x16FF6 | 0x20000..=0x3FFFF)
}

/// A letter of hiragana or katakana, or their sign of length.
#[inline(always)]
pub fn is_kana(point: u32) -> bool {
    point >= 0x3041
        && matches!(point, 0x3041..=0x3096 | 0x309D..=0x309F | 0x30A1..=0x30FA | 0x30FC..=0x30FF
            | 0x31F0..=0x31FF | 0xFF66..=0xFF9D | 0x1AFF0..=0x1B16F)
}
