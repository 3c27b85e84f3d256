//! The words of a name, and how many texts each of them is in.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::rules::TextRules;
use super::rules::classes::{is_digit, is_han, is_space};
use super::vocabulary::Vocabulary;
use crate::base::{Error, Result, Watch};

/// What a word is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    Plain,
    /// Only digits.
    Number,
    /// One or two symbols of a script that is written without spaces.
    Piece,
}

impl WordKind {
    #[inline]
    pub fn of(word: &[u32]) -> Self {
        match word {
            [first, ..] if is_unspaced(*first) => Self::Piece,
            [_, ..] if word.iter().all(|&point| is_digit(point)) => Self::Number,
            _ => Self::Plain,
        }
    }
}

/// Han, Thai, Lao, Burmese or Khmer. Kana are left out: a change of script ends most of their words.
#[inline(always)]
fn is_unspaced(point: u32) -> bool {
    point >= 0xE00
        && (is_han(point)
            || (matches!(point, 0xE00..=0xEFF | 0x1000..=0x109F | 0x1780..=0x17FF)
                && !is_digit(point)))
}

/// Emits the runs of non-space. Where a script has no spaces, each symbol is a word, and so is each
/// pair of neighbours. A text that has no word gets the empty one.
#[inline]
pub fn each_word<'a>(
    points: &'a [u32],
    watch: &Watch,
    mut emit: impl FnMut(&'a [u32]) -> Result<()>,
) -> Result<()> {
    let (mut start, mut is_blank) = (0, true);
    for at in 0..=points.len() {
        let point = points.get(at).map_or(' '.into(), |&point| point);
        if at % 64 == 0 {
            watch.spend(20 * points.len().min(64))?;
        }
        if (0x21..0x85).contains(&point) || !(is_space(point) || is_unspaced(point)) {
            continue;
        }
        if start < at {
            emit(&points[start..at])?;
        }
        is_blank &= start == at && !is_unspaced(point);
        start = at + 1;
        if is_unspaced(point) {
            emit(&points[at..=at])?;
            if points.get(at + 1).is_some_and(|&next| is_unspaced(next)) {
                emit(&points[at..at + 2])?;
            }
        }
    }
    if is_blank { emit(&[]) } else { Ok(()) }
}

/// How many of the counted texts hold each word.
#[derive(Clone, Default)]
pub struct WordCounts {
    pub vocabulary: Vocabulary,
    /// By the numbers of the vocabulary.
    pub holders: Vec<u64>,
    pub texts: u64,
    /// Those under which the words were read.
    pub rules: TextRules,
    /// Equal stamps mean equal counts, so that a list can tell which of its indexes fits.
    pub stamp: usize,
}

impl WordCounts {
    /// It is never 0, which stands for no counts.
    pub fn new_stamp() -> Result<usize> {
        static LATEST: AtomicUsize = AtomicUsize::new(0);
        let next = |latest: usize| latest.checked_add(1);
        let before = LATEST.fetch_update(Ordering::Relaxed, Ordering::Relaxed, next);
        before.map(|before| before + 1).map_err(|_| Error::TooLong)
    }

    #[inline]
    pub fn holders_of(&self, word: &[u32]) -> u64 {
        self.vocabulary.get(word).map_or(0, |number| self.holders[number as usize])
    }

    /// Adds all of `other`, or after a failure nothing.
    pub fn add(&mut self, other: &Self) -> Result<()> {
        let stamp = Self::new_stamp()?;
        self.vocabulary.reserve(other.vocabulary.len(), other.vocabulary.size())?;
        self.holders.try_reserve(other.holders.len())?;
        for (number, &holders) in other.holders.iter().enumerate() {
            let own = self.vocabulary.add(other.vocabulary.run(number))?;
            match self.holders.get_mut(own as usize) {
                Some(before) => *before += holders,
                None => self.holders.push(holders),
            }
        }
        (self.texts, self.rules, self.stamp) = (self.texts + other.texts, other.rules, stamp);
        Ok(())
    }
}

/// Where a call takes the weights of words from.
#[derive(Clone, Copy)]
pub struct Weighing<'a> {
    pub given: Option<&'a WordCounts>,
    /// Whether a call on lists counts its items, if none are given.
    pub counts_items: bool,
}

impl<'a> Weighing<'a> {
    /// The counts that are given, for texts that are read under these rules.
    pub fn under(self, rules: TextRules) -> Result<Option<&'a WordCounts>> {
        let clashes = self.given.is_some_and(|counts| counts.rules != rules);
        if clashes { Err(Error::InvalidArgument) } else { Ok(self.given) }
    }
}
