//! The scorers that take a text as a set of words.
//!
//! The words that both texts have are put first in each, and then come a text's own. The score is the
//! best Indel similarity among those two texts and the shared words by themselves.

use std::cmp::Ordering;

use super::judge::{Form, Judge};
use super::partial::share;
use super::words::{JoinRoom, WordWriter, distinct};
use crate::base::Result;
use crate::model::Symbol;

/// The words of two texts. Each is counted once.
#[derive(Clone, Copy, Default)]
pub(super) struct WordSets<'a, T> {
    /// The symbols in the words that both have, with a space after each.
    pub shared: usize,
    /// The other words of each, joined.
    pub own: [&'a [T]; 2],
}

/// The score of the `shared` words against the shorter text, whose distinct words have `len` symbols.
#[inline]
pub(super) fn by_shared_words(shared: usize, len: usize) -> f64 {
    let shared = shared.saturating_sub(1).min(len);
    share(shared, shared + len)
}

impl Judge<'_> {
    pub(super) fn token_set<T: Symbol>(&self, sets: WordSets<T>, least: f64) -> Result<f64> {
        match sets {
            WordSets { shared, own: [[], _] | [_, []] } => Ok(if shared > 0 { 1.0 } else { 0.0 }),
            WordSets { shared, own: [a, b] } => {
                let alone = by_shared_words(shared, shared + a.len().min(b.len()));
                let total = 2 * shared + a.len() + b.len();
                let need = least.max(alone) * total as f64 / 2.0 - shared as f64;
                Ok(alone.max(share(shared + self.common(a, b, need)?, total)))
            }
        }
    }

    pub(super) fn partial_token_set<T: Symbol>(
        &self,
        sets: WordSets<T>,
        least: f64,
    ) -> Result<f64> {
        match sets {
            WordSets { shared: 1.., .. } => Ok(1.0),
            WordSets { own: [[], _] | [_, []], .. } => Ok(0.0),
            WordSets { own: [a, b], .. } => self.partial(a, b, least),
        }
    }

    pub(super) fn word_sets<'a, T: Symbol>(
        &self,
        a: &Form<T>,
        b: &Form<T>,
        [a_room, b_room]: &'a mut [JoinRoom<T>; 2],
    ) -> Result<WordSets<'a, T>> {
        let watch = self.watch;
        let mut a_own = WordWriter::new(a_room, a.text.len(), watch)?;
        let mut b_own = WordWriter::new(b_room, b.text.len(), watch)?;
        let (mut a_words, mut b_words) = (distinct(a.words), distinct(b.words));
        let (mut a_next, mut b_next, mut shared) = (a_words.next(), b_words.next(), 0);
        while let (Some(a), Some(b)) = (a_next, b_next) {
            let order = self.speller.order(a, b);
            match order {
                Ordering::Less => a_own.add(a, watch)?,
                Ordering::Greater => b_own.add(b, watch)?,
                Ordering::Equal => {
                    shared += a.len() + 1;
                    watch.spend(a.len())?;
                }
            }
            a_next = if order.is_le() { a_words.next() } else { a_next };
            b_next = if order.is_ge() { b_words.next() } else { b_next };
        }
        a_next.into_iter().chain(a_words).try_for_each(|word| a_own.add(word, watch))?;
        b_next.into_iter().chain(b_words).try_for_each(|word| b_own.add(word, watch))?;
        Ok(WordSets { shared, own: [a_own.finish(), b_own.finish()] })
    }
}
