//! Finds the parts of a text that the rules might change. For normal forms this is the quick check of
//! UAX #15.

use super::TextRules;
use super::flags::{
    ACCENTED, CONTINUES, FOLDS, INVISIBLE, JOINS, MARK, NEXT, NOT_NFC, NOT_NFKC, TAIL,
};
use super::tables::{basic_flags, flags};
use crate::base::{Result, STRETCH, Watch};

/// Code points that are looked over together: few enough that a rare one slows little else.
const POINTS_AT_ONCE: usize = 256;
/// NFC changes nothing below U+0300, and this is the last power of two before it.
const ALL_COMPOSED_BELOW: u32 = 0x200;

/// Tells from their flags which code points a set of rules might change.
#[derive(Clone, Copy)]
pub struct Sieve {
    /// The flags that count by themselves.
    alone: u16,
    /// The flags that count if the code point before says so.
    after: u16,
    continues: u16,
}

impl Sieve {
    /// Catches the code points that may be part of a larger grapheme cluster.
    pub const JOINERS: Self = Self { alone: JOINS, after: 0, continues: 0 };
    /// Catches the code points that show as nothing.
    pub const INVISIBLES: Self = Self { alone: INVISIBLE, after: 0, continues: 0 };

    #[inline]
    pub fn new(rules: TextRules) -> Self {
        let when = |any: TextRules, flags: u16| if rules.has_any(any) { flags } else { 0 };
        Self {
            alone: when(TextRules::COMPOSING, NOT_NFC)
                | when(TextRules::NFKC, NOT_NFKC)
                | when(TextRules::IGNORE_CASE, FOLDS)
                | when(TextRules::IGNORE_ACCENTS, ACCENTED),
            after: when(TextRules::COMPOSING, MARK | TAIL),
            continues: when(TextRules::COMPOSING, CONTINUES),
        }
    }

    /// Also catches what the rules may drop as invisible, or join into clusters.
    #[inline]
    pub fn with_joiners(rules: TextRules) -> Self {
        let sieve = Self::new(rules);
        let when = |rule: TextRules, flags: u16| if rules.contains(rule) { flags } else { 0 };
        let more = when(TextRules::GRAPHEMES, JOINS) | when(TextRules::IGNORE_INVISIBLE, INVISIBLE);
        Self { alone: sieve.alone | more, ..sieve }
    }

    /// Whether a code point with these flags might change, after one with the flags `before`.
    #[inline(always)]
    pub fn catches(self, before: u16, flags: u16) -> bool {
        flags & (self.alone | (before >> NEXT & self.after)) != 0
    }

    /// Whether a code point with these flags belongs to the sequence before it.
    #[inline(always)]
    pub fn continues(self, flags: u16) -> bool {
        flags & self.continues != 0
    }

    /// Whether it catches none of these. This is all that the rules cost a text that needs no change.
    #[inline(always)]
    pub fn passes(self, points: &[u32], watch: &Watch) -> Result<bool> {
        if self.alone == 0 {
            return Ok(true);
        }
        let mut before = 0;
        for block in points.chunks(POINTS_AT_ONCE) {
            let caught = if self.alone == NOT_NFC
                && block[0] < ALL_COMPOSED_BELOW
                && block.iter().fold(0, |bits, point| bits | point) < ALL_COMPOSED_BELOW
            {
                before = flags(block[block.len() - 1]);
                false
            } else {
                self.catches_any(&mut before, block)
            };
            if caught {
                return Ok(false);
            }
            watch.spend(block.len())?;
        }
        Ok(true)
    }

    /// [`Sieve::catches`] for a whole block.
    #[inline(always)]
    fn catches_any(self, before: &mut u16, block: &[u32]) -> bool {
        // One loop, because on a short text its unforeseen end costs as much as its work.
        let (bits, mut all) = block
            .iter()
            .fold((0, 0), |(bits, all), &point| (bits | point, all | basic_flags(point as u16)));
        if bits > u16::MAX.into() {
            all = block.iter().fold(0, |all, &point| all | flags(point));
        }
        // Most scripts have no marks, and need no second look.
        let (mut pairs, mut last) = (0, *before);
        if all & self.after != 0 {
            for flags in block.iter().map(|&point| flags(point)) {
                pairs |= flags & last >> NEXT;
                last = flags;
            }
        }
        *before = flags(block[block.len() - 1]);
        (all & self.alone) | (pairs & self.after) != 0
    }

    /// The first sequence that might change.
    #[inline]
    pub fn first(self, points: &[u32], watch: &Watch) -> Result<Option<(usize, usize)>> {
        let mut before = 0;
        let mut catches = |&point: &u32| {
            let flags = flags(point);
            self.catches(std::mem::replace(&mut before, flags), flags)
        };
        let starts = |&point: &u32| !self.continues(flags(point));
        let Some(caught) = position(points, &mut catches, watch)? else { return Ok(None) };
        let (head, rest) = points.split_at(caught + 1);
        let end = head.len() + position(rest, starts, watch)?.unwrap_or(rest.len());
        Ok(Some((head.iter().rposition(starts).unwrap_or(0), end)))
    }
}

/// `points.iter().position(holds)`, under a watch.
#[inline(always)]
pub fn position(
    points: &[u32],
    mut holds: impl FnMut(&u32) -> bool,
    watch: &Watch,
) -> Result<Option<usize>> {
    for (number, stretch) in points.chunks(STRETCH).enumerate() {
        let found = stretch.iter().position(&mut holds);
        watch.spend(found.unwrap_or(stretch.len()))?;
        if let Some(at) = found {
            return Ok(Some(number * STRETCH + at));
        }
    }
    Ok(None)
}
