//! What RapidFuzz's scorers work with.

use super::words::{JoinRoom, Speller, WordRoom, join};
use crate::base::{Result, Watch};
use crate::model::{Scoring, Symbol};
use crate::simd::Cpu;

/// Scores pairs of texts. Each family of scorers adds its methods, which all take the least score that is
/// of use, and give the exact score if it reaches that, or else any that is lower.
#[derive(Clone, Copy)]
pub struct Judge<'a> {
    pub cpu: Cpu,
    pub scoring: Scoring,
    pub speller: Speller<'a>,
    pub watch: &'a Watch<'a>,
}

/// A text, and as much else of it as the scorer reads.
pub struct Form<'a, T> {
    pub text: &'a [T],
    /// In sorted order.
    pub words: &'a [&'a [T]],
    /// Those words, with a space between them.
    pub sorted: &'a [T],
}

/// Where the parts of a [`Form`] are put.
pub struct FormRoom<'a, T> {
    words: WordRoom<'a, T>,
    sorted: JoinRoom<T>,
}

impl<T: Symbol> FormRoom<'_, T> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { words: WordRoom::new(), sorted: JoinRoom::new() }
    }
}

impl Judge<'_> {
    /// `sorted` saves sorting, if it is known.
    pub fn form<'a: 'b, 'b, T: Symbol>(
        &self,
        text: &'a [T],
        sorted: Option<&'a [T]>,
        FormRoom { words, sorted: room }: &'b mut FormRoom<'a, T>,
    ) -> Result<Form<'b, T>> {
        let scorer = self.scoring.scorer;
        match sorted {
            Some(sorted) if scorer.reads_sets() => self.speller.split(sorted, words, self.watch)?,
            None if scorer.reads_words() => self.speller.sort(text, words, self.watch)?,
            _ => {}
        }
        let sorted = match sorted {
            None if scorer.reads_sorted() => join(words, text.len(), room, self.watch)?,
            sorted => sorted.unwrap_or_default(),
        };
        Ok(Form { text, words, sorted })
    }
}
