//! The items that hold each word, and what the word weighs in them.

use super::census::Census;
use super::copies::Copies;
use crate::base::{Grow, Result, Watch, by_counting, filled_long, reserved, sort};
use crate::score::names::real;
use crate::score::names::term::class;
use crate::simd::prefetch_at;
use crate::text::WordCounts;

#[derive(Clone, Copy, Default)]
pub struct Posting {
    pub item: u32,
    /// The word's weight over the norm of the item.
    pub share: f32,
}

/// Enough of one word of an item to bound its likeness to any other. An item's outlines lie side by side,
/// while its words' symbols lie all over the memory.
#[derive(Clone, Copy, Default)]
pub struct Outline {
    pub classes: u32,
    /// The word's share of the item's mass, in parts of [`Outline::WHOLE`], rounded up.
    pub parts: u16,
    /// The class of the first symbol.
    pub first: u8,
    /// The length of a loose word, or else 0.
    pub loose: u8,
}

impl Outline {
    pub const WHOLE: f32 = 65_000.0;
}

/// The part of the index that hangs on the counts.
pub struct Postings {
    /// That of the counts.
    pub stamp: usize,
    pub masses: Vec<u64>,
    /// In the order of the census. Those of copies are blank.
    pub outlines: Vec<Outline>,
    all: Vec<Posting>,
    /// Where each word's postings start, and then where the last ones end.
    starts: Vec<usize>,
}

impl Postings {
    pub fn new(
        (census, copies): (&Census, &Copies),
        counts: Option<&WordCounts>,
        watch: &Watch,
    ) -> Result<Self> {
        let masses = census.masses(counts, watch)?;
        let mut outlines = filled_long(census.size(), Outline::default(), watch)?;
        let part = |word: u32, whole: f32| masses[word as usize] as i64 as f32 / whole;
        // An item's mass above its number. With the lightest items first, every word's shares fall.
        let mut order = reserved(copies.originals.len())?;
        for &item in &copies.originals {
            let words = census.words(item as usize);
            let whole = real(words.iter().map(|&word| u128::from(masses[word as usize])).sum());
            order.try_push(u64::from((whole as f32).to_bits()) << 32 | u64::from(item))?;
            for (outline, &word) in outlines[census.places(item as usize)].iter_mut().zip(words) {
                let sketch = census.sketches[word as usize];
                *outline = Outline {
                    classes: sketch.classes,
                    parts: (part(word, whole as f32) * Outline::WHOLE) as u16 + 1,
                    first: class(sketch.first) as u8,
                    loose: sketch.loose(),
                };
                watch.spend(20)?;
            }
        }
        sort(&mut order, &u64::cmp, watch)?;
        let postings = order.iter().flat_map(|&key| {
            let (item, whole) = (key as u32, f32::from_bits((key >> 32) as u32));
            let words = census.words(item as usize).iter();
            words.map(move |&word| {
                (word as usize, Posting { item, share: part(word, whole).sqrt() })
            })
        });
        let (all, starts) = by_counting(postings, masses.len(), watch)?;
        Ok(Self { stamp: counts.map_or(0, |counts| counts.stamp), masses, outlines, all, starts })
    }

    /// Largest share first.
    #[inline]
    pub fn of(&self, word: u32) -> &[Posting] {
        &self.all[self.starts[word as usize]..self.starts[word as usize + 1]]
    }

    /// Waits for the memory once for all these words, and not once for each.
    #[inline]
    pub fn prefetch(&self, words: &[u32]) {
        words.iter().for_each(|&word| prefetch_at(&self.all, self.starts[word as usize]));
    }
}
