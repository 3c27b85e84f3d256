//! The most that two texts can score, from what an index knows of them.
//!
//! Sorting words and dropping repeated ones adds no symbol to a text, if all kinds of space count as
//! one. So the symbols that two texts have in common, in any order, bound every subsequence and every
//! matching between any of their forms. Ceilings are made by the operations that make scores, which
//! rounding keeps in order.

use super::blend::blend;
use super::jaro;
use super::partial::{self, share};
use super::sets::by_shared_words;
use super::words::distinct;
use crate::kernels::jaro::LONGEST_PREFIX;
use crate::model::{Scorer, Scoring, Symbol};

/// The symbols in a text, in its words with a space between them, and in its distinct words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lengths {
    pub text: usize,
    pub sorted: usize,
    pub distinct: usize,
}

impl Lengths {
    /// `words` are those of the text, in sorted order.
    pub fn of<T: Symbol>(text: &[T], words: &[&[T]]) -> Self {
        let spaced = |word: &[T]| word.len() + 1;
        let sorted = words.iter().copied().map(spaced).sum::<usize>().saturating_sub(1);
        let distinct = distinct(words).map(spaced).sum::<usize>().saturating_sub(1);
        Self { text: text.len(), sorted, distinct }
    }
}

/// The most that two texts have in common.
#[derive(Clone, Copy, Debug, Default)]
pub struct Common {
    /// Symbols, in any order.
    pub symbols: usize,
    /// Symbols in whole distinct words, with one more for each word.
    pub in_words: usize,
    /// Whether they may start alike.
    pub start: bool,
}

/// Under the scorers of sets, this is the greater of what `symbols` and `in_words` each give alone.
#[inline]
pub fn ceiling(scoring: Scoring, a: &Lengths, b: &Lengths, common: Common) -> f64 {
    match scoring.scorer {
        Scorer::Jaro | Scorer::JaroWinkler => {
            let reward = scoring.reward(u8::from(common.start) * LONGEST_PREFIX as u8);
            jaro::ceiling(a.text, b.text, common.symbols, reward)
        }
        Scorer::Blend => {
            let start = (ratio(a.text, b.text, common), 0.0);
            blend((a.text, b.text), start, |part, _| Ok(of_part(part, a, b, common))).unwrap_or(1.0)
        }
        part => of_part(part, a, b, common),
    }
}

#[inline(always)]
fn of_part(scorer: Scorer, a: &Lengths, b: &Lengths, common: Common) -> f64 {
    let fewest = a.distinct.min(b.distinct);
    match scorer {
        Scorer::Partial => partial::ceiling(a.text, b.text, common.symbols),
        Scorer::TokenSort => ratio(a.sorted, b.sorted, common),
        Scorer::PartialTokenSort => partial::ceiling(a.sorted, b.sorted, common.symbols),
        Scorer::TokenSet | Scorer::PartialTokenSet if fewest == 0 => 0.0,
        Scorer::TokenSet => {
            ratio(a.distinct, b.distinct, common).max(by_shared_words(common.in_words, fewest))
        }
        Scorer::PartialTokenSet if common.in_words == 0 => {
            partial::ceiling(a.distinct, b.distinct, common.symbols)
        }
        Scorer::PartialTokenSet => 1.0,
        // These are no parts.
        Scorer::Edits | Scorer::Jaro | Scorer::JaroWinkler | Scorer::Blend | Scorer::Names => 1.0,
    }
}

#[inline(always)]
fn ratio(m: usize, n: usize, common: Common) -> f64 {
    share(common.symbols.min(m).min(n), m + n)
}
