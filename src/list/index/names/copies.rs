//! The items that have the same words in the same order. Only the first of them is indexed and scored.

use super::census::Census;
use crate::base::{Grow, Result, Watch, filled_long};
use crate::text::Vocabulary;
use crate::tuning;

pub struct Copies {
    /// The items that copy no earlier one.
    pub originals: Vec<u32>,
    /// For each item, its next copy, or else 0.
    next: Vec<u32>,
}

impl Copies {
    pub fn new(census: &Census, watch: &Watch) -> Result<Self> {
        let (mut originals, mut next) = (Vec::new(), filled_long(census.items(), 0, watch)?);
        // The distinct rows of words, and the latest item with each.
        let (mut rows, mut latest) = (Vocabulary::default(), Vec::new());
        rows.reserve(census.items().min(tuning::ROWS_RESERVED), 0)?;
        for item in 0..census.items() as u32 {
            let words = census.words(item as usize);
            match latest.get_mut(rows.add(words)? as usize) {
                Some(before) => next[std::mem::replace(before, item) as usize] = item,
                None => {
                    latest.try_push(item)?;
                    originals.try_push(item)?;
                }
            }
            watch.spend(50 + words.len())?;
        }
        Ok(Self { originals, next })
    }

    #[inline]
    pub fn after(&self, item: usize) -> Option<usize> {
        Some(self.next[item] as usize).filter(|&next| next != 0)
    }
}
