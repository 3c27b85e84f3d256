//! The items that hold each word, and what the word weighs in them.

use super::census::Census;
use crate::base::{Result, Watch, by_counting, filled_long, sort};
use crate::score::names::real;
use crate::text::WordCounts;

#[derive(Clone, Copy, Default)]
pub struct Posting {
    pub item: u32,
    /// The word's weight over the norm of the item.
    pub share: f32,
}

/// The part of the index that hangs on the counts.
pub struct Postings {
    /// That of the counts.
    pub stamp: usize,
    pub masses: Vec<u64>,
    all: Vec<Posting>,
    /// Where each word's postings start, and then where the last ones end.
    starts: Vec<usize>,
}

impl Postings {
    pub fn new(census: &Census, counts: Option<&WordCounts>, watch: &Watch) -> Result<Self> {
        let masses = census.masses(counts, watch)?;
        // An item's mass above its number. With the lightest items first, every word's shares fall.
        let mut order = filled_long(census.items(), 0, watch)?;
        for (item, key) in order.iter_mut().enumerate() {
            let words = census.words(item);
            let mass = real(words.iter().map(|&word| u128::from(masses[word as usize])).sum());
            *key = u64::from((mass as f32).to_bits()) << 32 | item as u64;
            watch.spend(10 * words.len())?;
        }
        sort(&mut order, &u64::cmp, watch)?;
        let postings = order.iter().flat_map(|&key| {
            let (item, whole, masses) = (key as u32, f32::from_bits((key >> 32) as u32), &masses);
            census.words(item as usize).iter().map(move |&word| {
                let share = (masses[word as usize] as i64 as f32 / whole).sqrt();
                (word as usize, Posting { item, share })
            })
        });
        let (all, starts) = by_counting(postings, masses.len(), watch)?;
        Ok(Self { stamp: counts.map_or(0, |counts| counts.stamp), masses, all, starts })
    }

    /// Largest share first.
    #[inline]
    pub fn of(&self, word: u32) -> &[Posting] {
        &self.all[self.starts[word as usize]..self.starts[word as usize + 1]]
    }
}
