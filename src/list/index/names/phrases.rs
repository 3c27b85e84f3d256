//! Finds the items that have a run of words which one word stands for, as `bankofamerica` and `boa` do.

use std::ops::Range;

use super::census::Census;
use crate::base::{Grow, Result, Watch, by_counting, filled_long, reserved};
use crate::score::names::term::{LONGEST_WORD, Sketch};
use crate::score::names::{FEWEST_INITIALS, LONGEST_RUN, LOOSE_WORDS};

/// Odd, and with its bits well mixed: 2^64 over the golden ratio.
const HASH_BASE: u64 = 0x9E37_79B9_7F4A_7C15;
/// Runs in a bucket on average: one line of the cache.
const PER_BUCKET: usize = 8;
/// Keys in one word of a [`KeyFilter`], which then lets one absent key in thirty through.
const PER_FILTER_WORD: usize = 6;

/// A polynomial hash, which two words have together as they have it apart. A collision only costs the
/// time to score an item.
#[derive(Clone, Copy)]
struct Polynomial {
    sum: u64,
    power: u64,
}

impl Polynomial {
    const EMPTY: Self = Self { sum: 0, power: 1 };

    #[inline]
    fn of(symbols: impl IntoIterator<Item = u32>) -> Self {
        let one = |symbol: u32| Self { sum: u64::from(symbol) + 1, power: HASH_BASE };
        symbols.into_iter().fold(Self::EMPTY, |hash, symbol| hash.then(one(symbol)))
    }

    #[inline]
    fn then(self, next: Self) -> Self {
        let sum = self.sum.wrapping_mul(next.power).wrapping_add(next.sum);
        Self { sum, power: self.power.wrapping_mul(next.power) }
    }

    #[inline]
    fn key(self, wording: Wording) -> u32 {
        let mixed = (self.sum ^ self.sum >> 29 ^ (wording as u64) << 40).wrapping_mul(HASH_BASE);
        (mixed >> 32) as u32
    }
}

/// How a word stands for a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wording {
    Joined,
    Initials,
}

/// Emits the places of each run among the first words of a text that can have this wording.
#[inline(always)]
pub fn each_run(
    (words, sketch): (usize, impl Fn(usize) -> Sketch),
    wording: Wording,
    mut emit: impl FnMut(Range<usize>) -> Result<()>,
) -> Result<()> {
    let (words, fewest) =
        (words.min(LOOSE_WORDS), if wording == Wording::Joined { 2 } else { FEWEST_INITIALS });
    for start in 0..(words + 1).saturating_sub(fewest) {
        let mut len = 0;
        for last in start..words.min(start + LONGEST_RUN) {
            let sketch = sketch(last);
            len += usize::from(sketch.joinable);
            let fits = match wording {
                Wording::Joined => sketch.joinable != 0 && len <= LONGEST_WORD,
                Wording::Initials => sketch.is_loose(),
            };
            if !fits {
                break;
            } else if last + 1 - start >= fewest {
                emit(start..last + 1)?;
            }
        }
    }
    Ok(())
}

#[derive(Clone, Copy, Default)]
pub struct Phrase {
    pub key: u32,
    pub item: u32,
}

/// Nearly all that a query looks up is absent. This tells so from the cache: a Bloom filter with two bits in one word.
struct KeyFilter(Vec<u64>);

impl KeyFilter {
    fn new(keys: impl ExactSizeIterator<Item = u32>, watch: &Watch) -> Result<Self> {
        let mut filter = Self(filled_long(keys.len() / PER_FILTER_WORD + 1, 0, watch)?);
        for key in keys {
            let (at, bits) = filter.place(key);
            filter.0[at] |= bits;
            watch.spend(5)?;
        }
        Ok(filter)
    }

    #[inline(always)]
    fn place(&self, key: u32) -> (usize, u64) {
        (bucket(key, self.0.len()), 1 << (key % 64) | 1 << (key / 64 % 64))
    }

    #[inline(always)]
    fn may_hold(&self, key: u32) -> bool {
        let (at, bits) = self.place(key);
        self.0[at] & bits == bits
    }
}

/// The runs of all items, by their keys.
pub struct Phrases {
    runs: KeyFilter,
    /// The keys of the vocabulary's joinable words.
    words: KeyFilter,
    all: Vec<Phrase>,
    /// Where each bucket of keys starts, and then where the last one ends.
    starts: Vec<usize>,
}

impl Phrases {
    pub fn new(census: &Census, items: &[u32], watch: &Watch) -> Result<Self> {
        let (vocabulary, sketches) = (&census.counts.vocabulary, &census.sketches);
        let mut hashes = reserved(sketches.len())?;
        for (number, sketch) in sketches.iter().enumerate() {
            let symbols = &vocabulary.run(number)[..sketch.joinable.into()];
            hashes.try_push(Polynomial::of(symbols.iter().copied()))?;
            watch.spend(20)?;
        }
        let mut found = Vec::new();
        for &item in items {
            let words = census.words(item as usize);
            let sketch = |at: usize| sketches[words[at] as usize];
            for wording in [Wording::Joined, Wording::Initials] {
                let hash = |at: usize| match wording {
                    Wording::Joined => hashes[words[at] as usize],
                    Wording::Initials => Polynomial::of([sketch(at).first]),
                };
                each_run((words.len(), sketch), wording, |run| {
                    let key = run.map(hash).fold(Polynomial::EMPTY, Polynomial::then).key(wording);
                    found.try_push(Phrase { key, item })
                })?;
            }
            watch.spend(50 * words.len().min(LOOSE_WORDS))?;
        }

        let buckets = found.len() / PER_BUCKET + 1;
        let keyed = found.iter().map(|&phrase| (bucket(phrase.key, buckets), phrase));
        let (all, starts) = by_counting(keyed, buckets, watch)?;
        let runs = KeyFilter::new(all.iter().map(|phrase| phrase.key), watch)?;
        let words = KeyFilter::new(hashes.iter().map(|hash| hash.key(Wording::Joined)), watch)?;
        Ok(Self { runs, words, all, starts })
    }

    /// False only if the vocabulary has no such joinable word.
    #[inline]
    pub fn may_be_word(&self, symbols: impl Iterator<Item = u32>) -> bool {
        self.words.may_hold(Polynomial::of(symbols).key(Wording::Joined))
    }

    /// The key of the runs for which `word` stands, and some runs that hold all with that key, if any has it.
    #[inline]
    pub fn find(&self, word: &[u32], wording: Wording) -> Option<(u32, &[Phrase])> {
        let key = Polynomial::of(word.iter().copied()).key(wording);
        if !self.runs.may_hold(key) {
            return None;
        }
        let at = bucket(key, self.starts.len() - 1);
        let phrases = &self.all[self.starts[at]..self.starts[at + 1]];
        Some((key, &phrases[phrases.iter().position(|phrase| phrase.key == key)?..]))
    }
}

#[inline(always)]
fn bucket(key: u32, buckets: usize) -> usize {
    ((u128::from(key) * buckets as u128) >> 32) as usize
}
