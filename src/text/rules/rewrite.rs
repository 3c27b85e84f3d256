//! Normal forms, case and accents.
//!
//! A text falls into sequences that can be rewritten apart: a code point and all that `CONTINUES` it.
//! A sequence is decomposed, folded as in Unicode's caseless matching (section 3.13 of the standard,
//! D144 to D146), stripped of accents, and composed as in UAX #15. The iterators of
//! unicode-normalization would abort when memory runs out, so only its lookups are used.

use unicode_normalization::char as unicode;

use super::flags::{ACCENTED, CONTINUES, FOLDS, MARK, NEXT, NOT_NFC, NOT_NFKC, TAIL};
use super::tables::{flags, folded};
use super::{Points, STRETCH, TextRules, push};
use crate::error::Result;
use crate::kernels::memory::filled;
use crate::progress::Watch;

/// While a sequence is decomposed, each item holds its combining class above its code point.
const CLASS_SHIFT: u32 = 24;
const POINT_MASK: u32 = (1 << CLASS_SHIFT) - 1;
/// Real text has no longer runs of marks (UAX #15's stream-safe limit), so these need no heap.
const FEW_MARKS: usize = 30;
/// Nanoseconds for one code point in one pass, roughly.
const WORK: usize = 8;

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

/// Rewrites one sequence at a time.
pub struct Rewriter {
    rules: TextRules,
    rooms: [Points; 2],
}

impl Rewriter {
    #[inline]
    pub fn new(rules: TextRules) -> Self {
        Self { rules, rooms: [Points::new(), Points::new()] }
    }

    /// What the rules make of a sequence that the sieve caught.
    #[inline]
    pub fn rewrite(&mut self, sequence: &[u32], watch: &Watch) -> Result<&[u32]> {
        watch.spend(WORK)?;
        if let [point] = sequence {
            // Most often it is a capital letter, and folding is all that it needs.
            let (alone, fold) = (Sieve::new(self.rules).alone, folded(point));
            let simple =
                || fold.len() == 1 && (flags(*point) & !FOLDS | flags(fold[0])) & alone == 0;
            if !self.rules.has_any(TextRules::COMPOSING) || simple() {
                let out = self.rooms[0].fill(fold.len(), fold[0])?;
                out.iter_mut().zip(fold).skip(1).for_each(|(out, &part)| *out = part);
                return Ok(out);
            }
        }
        self.normalise(sequence, watch)
    }

    fn normalise(&mut self, sequence: &[u32], watch: &Watch) -> Result<&[u32]> {
        let compatible = self.rules.contains(TextRules::NFKC);
        let folds =
            if self.rules.contains(TextRules::IGNORE_CASE) { 1 + u8::from(compatible) } else { 0 };
        let [items, spare] = &mut self.rooms;
        let (mut items, mut spare) = (items, spare);
        decompose(sequence, false, compatible && folds == 0, items, watch)?;
        for _ in 0..folds {
            decompose(items, true, compatible, spare, watch)?;
            std::mem::swap(&mut items, &mut spare);
        }
        let len = compose(items, self.rules.contains(TextRules::IGNORE_ACCENTS), watch)?;
        Ok(&items[..len])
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
            let add = |part| pushed = pushed.and_then(|()| push(out, with_class(part)));
            match char::from_u32(point) {
                Some(point) if compatible => unicode::decompose_compatible(point, add),
                Some(point) => unicode::decompose_canonical(point, add),
                None => pushed = push(out, point),
            }
            pushed?;
        }
        watch.spend(WORK)?;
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
#[inline]
fn order(marks: &mut [u32], watch: &Watch) -> Result<()> {
    if marks.len() > FEW_MARKS {
        return order_by_counting(marks, watch);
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

#[cold]
fn order_by_counting(marks: &mut [u32], watch: &Watch) -> Result<()> {
    let (mut places, mut sorted) = ([0; 256], filled(marks.len(), 0)?);
    for &mark in &*marks {
        places[class(mark)] += 1;
        watch.spend(1)?;
    }
    places.iter_mut().fold(0, |before, place| before + std::mem::replace(place, before));
    for &mark in &*marks {
        sorted[places[class(mark)]] = mark;
        places[class(mark)] += 1;
        watch.spend(1)?;
    }
    marks.copy_from_slice(&sorted);
    Ok(())
}

/// Composes ordered items in place into plain code points, and returns their number.
fn compose(items: &mut [u32], drop_accents: bool, watch: &Watch) -> Result<usize> {
    let (mut len, mut starter, mut last_class) = (0, None, 0);
    for at in 0..items.len() {
        watch.spend(WORK)?;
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
