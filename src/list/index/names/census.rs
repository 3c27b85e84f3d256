//! The words of a list's texts, as numbers.

use std::ops::Range;

use crate::base::{Grow, Result, Watch, reserved};
use crate::list::corpus::Corpus;
use crate::model::with_symbols;
use crate::score::names::term::{Sketch, Term, mass};
use crate::score::names::{LOOSE_WORDS, Name, spell};
use crate::score::words::Speller;
use crate::simd::prefetch_at;
use crate::text::{Decoded, WordCounts, each_word};

/// All that counting a list's words takes, and the first step towards searching them.
pub struct Census {
    pub counts: WordCounts,
    pub sketches: Vec<Sketch>,
    /// The words of one item after another.
    words: Vec<u32>,
    /// Where each item's words start, and then where the last ones end.
    starts: Vec<usize>,
}

impl Census {
    pub fn new(list: &Corpus, speller: Speller, watch: &Watch) -> Result<Self> {
        let (texts, rules, stamp) =
            (list.len() as u64, list.reader.rules, WordCounts::new_stamp()?);
        let mut counts = WordCounts { texts, rules, stamp, ..WordCounts::default() };
        let (mut words, mut starts) = (Vec::new(), reserved(list.len() + 1)?);
        // The latest item that each word was counted for.
        let (mut latest, mut sketches, points) = (Vec::new(), Vec::new(), &mut Decoded::new());
        starts.try_push(0)?;
        for item in 0..list.len() {
            with_symbols!(list.text(item), |text| spell(text, (speller, rules), points, watch))?;
            each_word(points, watch, |word| {
                let number = counts.vocabulary.add(word)?;
                if number as usize == latest.len() {
                    latest.try_push(u32::MAX)?;
                    counts.holders.try_push(0)?;
                    sketches.try_push(Sketch::of(word))?;
                }
                let before = std::mem::replace(&mut latest[number as usize], item as u32);
                counts.holders[number as usize] += u64::from(before != item as u32);
                words.try_push(number)
            })?;
            starts.try_push(words.len())?;
            watch.spend(20)?;
        }
        Ok(Self { counts, sketches, words, starts })
    }

    pub fn items(&self) -> usize {
        self.starts.len() - 1
    }

    /// The words in all items together.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    /// Where an item's words stand among those.
    #[inline]
    pub fn places(&self, item: usize) -> Range<usize> {
        self.starts[item]..self.starts[item + 1]
    }

    #[inline]
    pub fn prefetch_places(&self, item: usize) {
        prefetch_at(&self.starts, item);
    }

    /// Asks for what [`Self::name`] reads of these items, but for the symbols.
    #[inline]
    pub fn prefetch_names(&self, items: impl Iterator<Item = usize> + Clone, masses: &[u64]) {
        items.clone().for_each(|item| prefetch_at(&self.words, self.starts[item]));
        for item in items {
            for &word in self.words(item).iter().take(LOOSE_WORDS) {
                prefetch_at(&self.sketches, word as usize);
                prefetch_at(masses, word as usize);
                self.counts.vocabulary.prefetch_place(word as usize);
            }
        }
    }

    #[inline]
    pub fn words(&self, item: usize) -> &[u32] {
        &self.words[self.places(item)]
    }

    /// What each word weighs by some counts, which may be the list's own.
    pub fn masses(&self, counts: Option<&WordCounts>, watch: &Watch) -> Result<Vec<u64>> {
        let (own, mut masses) = (&self.counts, reserved(self.sketches.len())?);
        for (number, &holders) in own.holders.iter().enumerate() {
            let word = own.vocabulary.run(number);
            masses.try_push(match counts {
                Some(counts) if counts.stamp == own.stamp => mass(holders, own.texts),
                Some(counts) => mass(counts.holders_of(word), counts.texts),
                None => mass(0, 0),
            })?;
            watch.spend(50 + word.len())?;
        }
        Ok(masses)
    }

    #[inline(always)]
    fn term(&self, word: u32, masses: &[u64]) -> Term<'_> {
        let word = word as usize;
        Term {
            symbols: self.counts.vocabulary.run(word),
            sketch: self.sketches[word],
            mass: masses[word],
        }
    }

    /// Fills an empty name with the words of an item.
    #[inline]
    pub fn name<'a>(
        &'a self,
        item: usize,
        masses: &[u64],
        name: &mut Name<'a>,
        watch: &Watch,
    ) -> Result<()> {
        self.words(item).iter().try_for_each(|&word| name.push(self.term(word, masses)))?;
        name.finish(watch)
    }
}
