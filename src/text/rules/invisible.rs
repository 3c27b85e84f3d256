//! Drops the code points that show as nothing.

use super::TextRules;
use super::flags::{EMOJI, INVISIBLE};
use super::tables::flags;

const JOINER: u32 = 0x200D;
const KEYCAP: u32 = 0x20E3;

/// Is shown every code point of a text in turn, before any other rule.
pub struct Eraser {
    erased: u16,
    spares_emoji: bool,
    /// Whether the code point before is an emoji, or a selector or a tag that belongs to one.
    in_emoji: bool,
}

impl Eraser {
    #[inline]
    pub fn new(rules: TextRules) -> Self {
        let erases = rules.contains(TextRules::IGNORE_INVISIBLE);
        Self {
            erased: if erases { INVISIBLE } else { 0 },
            spares_emoji: erases && rules.contains(TextRules::GRAPHEMES),
            in_emoji: false,
        }
    }

    /// Whether a code point with the flags `own` goes. `next` gives the one after it, or 0.
    #[inline(always)]
    pub fn drops(&mut self, point: u32, own: u16, next: impl FnOnce() -> u32) -> bool {
        if !self.spares_emoji {
            return own & self.erased != 0;
        } else if own & INVISIBLE == 0 {
            self.in_emoji = own & EMOJI != 0;
            return false;
        }
        // The sequences of UTS #51: a presentation selector, a keycap, a joiner, and tags.
        let stays = match point {
            0xFE0E | 0xFE0F => self.in_emoji || next() == KEYCAP,
            JOINER => self.in_emoji && flags(next()) & EMOJI != 0,
            0xE0020..=0xE007F => self.in_emoji,
            _ => false,
        };
        self.in_emoji &= stays;
        !stays
    }
}
