//! Normal forms, case and accents.
//!
//! A text falls into sequences that can be rewritten apart: a code point and all that `CONTINUES` it.
//! A sequence is decomposed, folded as in Unicode's caseless matching (section 3.13 of the standard,
//! D144 to D146), stripped of accents, and composed as in UAX #15. The iterators of
//! unicode-normalization would abort when memory runs out, so only its lookups are used.

use unicode_normalization::char as unicode;

use super::flags::{ACCENTED, FOLDS, MARK};
use super::sieve::Sieve;
use super::tables::{flags, folded};
use super::{Points, TextRules};
use crate::base::{Result, Watch, by_counting};

/// While a sequence is decomposed, each item holds its combining class above its code point.
const CLASS_SHIFT: u32 = 24;
const POINT_MASK: u32 = (1 << CLASS_SHIFT) - 1;
/// Real text has no longer runs of marks (UAX #15's stream-safe limit), so these need no heap.
const FEW_MARKS: usize = 30;
/// Nanoseconds for one code point in one pass, roughly.
const PASS_WORK: usize = 8;

/// Rewrites one sequence at a time.
pub struct Rewriter {
    rules: TextRules,
    sieve: Sieve,
    rooms: [Points; 2],
}

impl Rewriter {
    #[inline]
    pub fn new(rules: TextRules) -> Self {
        Self { rules, sieve: Sieve::new(rules), rooms: [Points::new(), Points::new()] }
    }

    /// What the rules make of a sequence that the sieve caught.
    #[inline]
    pub fn rewrite(&mut self, sequence: &[u32], watch: &Watch) -> Result<&[u32]> {
        watch.spend(PASS_WORK)?;
        if let [point] = *sequence
            && let Some(letter) = self.plain_letter(point)
        {
            return Ok(self.rooms[0].fill(1, letter)?);
        }
        self.in_full(sequence, watch)
    }

    /// The short way for what is caught most often: a letter that only loses its accents or its case.
    #[inline]
    fn plain_letter(&self, point: u32) -> Option<u32> {
        if self.rules.contains(TextRules::TURKIC) && turkic(point) != point {
            return Some(turkic(point));
        }
        let (mut letter, mut kept) = (point, 1);
        if self.rules.contains(TextRules::IGNORE_ACCENTS) && flags(point) & ACCENTED != 0 {
            kept = 0;
            unicode::decompose_canonical(char::from_u32(point)?, |part| {
                if flags(part.into()) & ACCENTED == 0 {
                    (letter, kept) = (part.into(), kept + 1);
                }
            });
        }
        let folds = self.rules.contains(TextRules::IGNORE_CASE);
        let &[new] = (if folds { folded(&letter) } else { &[letter] }) else { return None };
        (kept == 1 && !self.sieve.catches(0, flags(letter) & !FOLDS | flags(new))).then_some(new)
    }

    fn in_full(&mut self, sequence: &[u32], watch: &Watch) -> Result<&[u32]> {
        if !self.rules.has_any(TextRules::COMPOSING) {
            let out = &mut self.rooms[0];
            out.fill(0, 0)?;
            sequence.iter().flat_map(folded).try_for_each(|&point| out.push(point))?;
            return Ok(out);
        }
        let compatible = self.rules.contains(TextRules::NFKC);
        let folds =
            if self.rules.contains(TextRules::IGNORE_CASE) { 1 + u8::from(compatible) } else { 0 };
        let [items, spare] = &mut self.rooms;
        let (mut items, mut spare) = (items, spare);
        let mut sequence = sequence;
        let spares_apostrophe = compatible && self.rules.contains(TextRules::IGNORE_PUNCTUATION);
        if spares_apostrophe && matches!(sequence[0], 0xB4 | 0x1FFD) {
            // NFKC would make a space and a mark of the acute accent in O´Brien.
            spare.fill(0, 0)?;
            spare.push('\''.into())?;
            sequence[1..].iter().try_for_each(|&point| spare.push(point))?;
            sequence = spare;
        }
        if self.rules.contains(TextRules::TURKIC) {
            // Only a bare I loses its dot, so Î must not fall apart before this.
            decompose(sequence, false, compatible, items, watch)?;
            let len = compose(items, false, watch)?;
            items[..len].iter_mut().for_each(|point| *point = turkic(*point));
            decompose(&items[..len], false, false, spare, watch)?;
            std::mem::swap(&mut items, &mut spare);
        } else {
            decompose(sequence, false, compatible && folds == 0, items, watch)?;
        }
        for _ in 0..folds {
            decompose(items, true, compatible, spare, watch)?;
            std::mem::swap(&mut items, &mut spare);
        }
        let len = compose(items, self.rules.contains(TextRules::IGNORE_ACCENTS), watch)?;
        Ok(&items[..len])
    }
}

/// The two foldings that CaseFolding.txt has for Turkish and Azerbaijani alone.
#[inline]
pub fn turkic(point: u32) -> u32 {
    match point {
        0x49 => 0x131,
        0x130 => 0x69,
        _ => point,
    }
}

/// Fills `out` with the NFD or NFKD of `items`, or of their case folding.
fn decompose(
    items: &[u32],
    fold: bool,
    compatible: bool,
    out: &mut Points,
    watch: &Watch,
) -> Result<()> {
    out.fill(0, 0)?;
    for point in items.iter().map(|item| item & POINT_MASK) {
        for &point in if fold { folded(&point) } else { std::slice::from_ref(&point) } {
            let mut pushed = Ok(());
            let add = |part| pushed = pushed.and_then(|()| out.push(with_class(part)));
            match char::from_u32(point) {
                Some(point) if compatible => unicode::decompose_compatible(point, add),
                Some(point) => unicode::decompose_canonical(point, add),
                None => pushed = out.push(point),
            }
            pushed?;
        }
        watch.spend(PASS_WORK)?;
    }
    out.split_mut(|&item| class(item) == 0).try_for_each(|marks| order(marks, watch))
}

#[inline]
fn with_class(point: char) -> u32 {
    let is_mark = flags(point.into()) & MARK != 0;
    let class = if is_mark { unicode::canonical_combining_class(point) } else { 0 };
    u32::from(class) << CLASS_SHIFT | u32::from(point)
}

#[inline]
fn class(item: u32) -> usize {
    (item >> CLASS_SHIFT) as usize
}

/// Sorts marks by class, keeping the order within each, in linear time.
fn order(marks: &mut [u32], watch: &Watch) -> Result<()> {
    if marks.len() > FEW_MARKS {
        let (sorted, _) = by_counting(marks.iter().map(|&mark| (class(mark), mark)), 256, watch)?;
        marks.copy_from_slice(&sorted);
        return Ok(());
    }
    for next in 1..marks.len() {
        let mut at = next;
        while at > 0 && class(marks[at - 1]) > class(marks[at]) {
            marks.swap(at - 1, at);
            at -= 1;
        }
    }
    Ok(())
}

/// Composes ordered items in place into plain code points, and returns their number.
fn compose(items: &mut [u32], drop_accents: bool, watch: &Watch) -> Result<usize> {
    let (mut len, mut starter, mut last_class) = (0, None, 0);
    for at in 0..items.len() {
        watch.spend(PASS_WORK)?;
        let (point, class) = (items[at] & POINT_MASK, class(items[at]));
        if drop_accents && flags(point) & ACCENTED != 0 {
            continue;
        }
        if let Some(starter) = starter.filter(|starter| starter + 1 == len || last_class < class)
            && let Some(composed) = composite(items[starter], point)
        {
            items[starter] = composed;
            continue;
        }
        if class == 0 {
            starter = Some(len);
        }
        (items[len], last_class) = (point, class);
        len += 1;
    }
    Ok(len)
}

#[inline]
fn composite(first: u32, second: u32) -> Option<u32> {
    unicode::compose(char::from_u32(first)?, char::from_u32(second)?).map(u32::from)
}
