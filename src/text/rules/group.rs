//! Makes one symbol of each grapheme cluster or word.

use std::mem::replace;

use unicode_segmentation::{GraphemeCursor, GraphemeIncomplete};

use super::classes::{is_han, is_kana, is_mark, is_space};
use super::flags::{COMBINING, JOINS, LETTER, TIES};
use super::tables::flags;
use super::{Points, TextRules};
use crate::base::{Error, Result};
use crate::text::lexicon::Numbering;

/// Takes code points one by one, and gives symbols. It holds the run that has not ended yet.
pub struct Grouper<'a> {
    rules: TextRules,
    lexicon: &'a mut dyn Numbering,
    run: Points,
    /// Where the run starts in the source.
    start: usize,
    /// Where the latest code point of any run starts.
    latest: Option<usize>,
}

/// A symbol, and where it starts in the source.
type Placed = (u32, usize);

impl<'a> Grouper<'a> {
    #[inline]
    pub fn new(rules: TextRules, lexicon: &'a mut dyn Numbering) -> Self {
        Self { rules, lexicon, run: Points::new(), start: 0, latest: None }
    }

    /// Takes the next code point, and gives the symbol that is complete by that, if any.
    #[inline(always)]
    pub fn add(&mut self, point: u32, start: usize) -> Result<Option<Placed>> {
        // Most clusters are one code point, and need neither the lexicon nor a new run.
        if let [last] = &mut *self.run
            && self.rules.contains(TextRules::GRAPHEMES)
            && (flags(*last) | flags(point)) & JOINS == 0
            && self.latest != Some(start)
        {
            self.latest = Some(start);
            return Ok(Some((replace(last, point), replace(&mut self.start, start))));
        }
        self.add_to_run(point, start)
    }

    #[inline]
    fn add_to_run(&mut self, point: u32, start: usize) -> Result<Option<Placed>> {
        let extends = if !self.rules.make_words() {
            extends_cluster(&self.run, point)?
        } else if is_space(point) {
            return self.finish();
        } else {
            self.run.first().is_some_and(|&first| extends_word(self.rules, first, point))
        };
        let ended = if extends { None } else { self.finish()? };
        // Two runs that each have a part of one source character cannot be cut apart.
        if self.run.is_empty() && self.latest != Some(start) {
            self.start = start;
        }
        self.latest = Some(start);
        self.run.push(point)?;
        Ok(ended)
    }

    /// Ends the run, and gives its symbol if it is not empty.
    #[inline]
    pub fn finish(&mut self) -> Result<Option<Placed>> {
        if self.run.is_empty() {
            return Ok(None);
        }
        let symbol = self.lexicon.symbol(&self.run)?;
        self.run.fill(0, 0)?;
        Ok(Some((symbol, self.start)))
    }
}

/// Whether `next`, which is no space, belongs to the word that starts with `first`.
#[inline(always)]
pub fn extends_word(rules: TextRules, first: u32, next: u32) -> bool {
    let stands_alone = |point| is_han(point) || is_kana(point);
    !rules.contains(TextRules::CJK_WORDS)
        || !(stands_alone(first) || stands_alone(next))
        || is_mark(next)
}

/// Whether `next` belongs to the cluster. A lone surrogate and a stray byte stand alone.
#[inline]
fn extends_cluster(cluster: &[u32], next: u32) -> Result<bool> {
    let Some((&last, earlier)) = cluster.split_last() else { return Ok(false) };
    if (flags(last) | flags(next)) & JOINS == 0 {
        return Ok(false);
    }
    // Among plain letters and marks, a cluster is a letter and the marks that follow it.
    let all = cluster.iter().rev().take(8).fold(flags(next), |all, &point| all | flags(point));
    if all & TIES == 0 && cluster.len() <= 8 && flags(last) & (LETTER | COMBINING) != 0 {
        return Ok(flags(next) & (COMBINING | JOINS) == COMBINING | JOINS);
    }
    match (char::from_u32(last), char::from_u32(next)) {
        (Some(last), Some(next)) => is_boundary(earlier, last, next).map(|boundary| !boundary),
        _ => Ok(false),
    }
}

/// Asks UAX #29 about the place between `last` and `next`. No rule looks back past the start of the
/// cluster, and none passes over a mark twice, so a text takes linear time.
fn is_boundary(earlier: &[u32], last: char, next: char) -> Result<bool> {
    let mut bytes = [0; 8];
    let split = last.encode_utf8(&mut bytes).len();
    let len = split + next.encode_utf8(&mut bytes[split..]).len();
    let pair = str::from_utf8(&bytes[..len]).map_err(|_| Error::Internal)?;
    // The cursor counts bytes. It is told of a text in which a NUL, which ends every look back, stands
    // before the cluster, and which is long enough for any such cluster.
    let pair_start = size_of_val(earlier) + 1;
    let mut cursor = GraphemeCursor::new(pair_start + split, pair_start + len, true);
    let mut earlier = earlier.iter().rev();
    loop {
        match cursor.is_boundary(pair, pair_start) {
            Ok(boundary) => return Ok(boundary),
            Err(GraphemeIncomplete::PreContext(end)) => {
                let before =
                    earlier.next().and_then(|&point| char::from_u32(point)).unwrap_or('\0');
                cursor.provide_context(before.encode_utf8(&mut [0; 4]), end - before.len_utf8());
            }
            Err(_) => return Err(Error::Internal),
        }
    }
}
