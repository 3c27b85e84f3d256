//! Each text of a list with its words in sorted order, and the items that have each word.

use super::by_length::ByLength;
use crate::base::{Grow, Lazy, Result, STRETCH, Watch, built, by_counting, reserved};
use crate::list::corpus::Corpus;
use crate::model::{Symbol, Symbols, code, with_symbols};
use crate::score::ceiling::Lengths;
use crate::score::short_words::ShortWords;
use crate::score::words::{JoinRoom, Speller, WordRoom, distinct, join};

pub struct SortedWords {
    pub texts: Corpus,
    /// For each item, the length of its distinct words.
    distinct: Vec<usize>,
    by_length: Lazy<ByLength>,
}

impl SortedWords {
    pub fn new(items: &Corpus, speller: Speller, watch: &Watch) -> Result<Self> {
        let bytes = if items.is_narrow() { items.size() } else { 0 };
        let mut texts = Corpus::new(items.reader, items.len(), bytes)?;
        let mut distinct = reserved(items.len())?;
        for item in 0..items.len() {
            with_symbols!(items.text(item), |text| {
                let (words, room) = (&mut WordRoom::new(), &mut JoinRoom::new());
                let (short, padded) = (&mut ShortWords::new(), &mut None);
                let sorted = if short.read(items.reader.cpu(), text) {
                    let sorted = short.join(short.all, padded);
                    distinct.try_push(sorted.len())?;
                    watch.spend(50).map(|()| sorted)?
                } else {
                    speller.sort(text, words, watch)?;
                    distinct.try_push(Lengths::of(text, words).distinct)?;
                    join(words, text.len(), room, watch)?
                };
                match Symbol::symbols(sorted) {
                    Symbols::Narrow(sorted) => texts.add_bytes(sorted, |byte| byte, watch)?,
                    Symbols::Wide(sorted) => texts.add_symbols(sorted, watch)?,
                }
                texts.cut([sorted.len()].into_iter())?;
            });
        }
        Ok(Self { texts, distinct, by_length: Lazy::new() })
    }

    pub fn lengths(&self, items: &Corpus, item: usize) -> Lengths {
        Lengths {
            text: items.length(item),
            sorted: self.texts.length(item),
            distinct: self.distinct[item],
        }
    }

    pub fn by_length(&self, watch: &Watch) -> Result<&ByLength> {
        built(&self.by_length, || ByLength::new(&self.texts, watch))
    }
}

/// For each word, the positions of the items that have it. Words are known by their hashes alone: those
/// that collide only make more items worth a look, at worst all.
pub struct WordHolders {
    positions: Vec<u32>,
    /// Where each bucket starts, and then where the last one ends.
    starts: Vec<usize>,
}

impl WordHolders {
    /// `order` has the item at each position.
    pub fn new(sorted: &SortedWords, order: &[u32], watch: &Watch) -> Result<Self> {
        let mut all = Vec::new();
        for (&item, position) in order.iter().zip(0..) {
            with_symbols!(sorted.texts.text(item as usize), |text| {
                let words = &mut WordRoom::new();
                Speller(None).split(text, words, watch)?;
                distinct(words)
                    .try_for_each(|word| all.try_push((hash(word, watch)?, position)))?;
            });
            watch.spend(20)?;
        }
        let buckets = all.len() / 2 + 1;
        let entries = all.iter().map(|&(hash, position)| (bucket(hash, buckets), position));
        let (positions, starts) = by_counting(entries, buckets, watch)?;
        Ok(Self { positions, starts })
    }

    pub fn of(&self, word: &[u32], watch: &Watch) -> Result<&[u32]> {
        let bucket = bucket(hash(word, watch)?, self.starts.len() - 1);
        Ok(&self.positions[self.starts[bucket]..self.starts[bucket + 1]])
    }
}

/// The same for symbols of either width.
#[inline]
fn hash<T: Symbol>(word: &[T], watch: &Watch) -> Result<u32> {
    let mix = |hash: u64, &symbol| {
        (hash.rotate_left(23) ^ u64::from(code(symbol))).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    watch.spend(word.len().min(STRETCH))?;
    // The start of a huge word tells it from nearly all others.
    Ok((word.iter().take(STRETCH).fold(1, mix) >> 32) as u32)
}

#[inline]
fn bucket(hash: u32, buckets: usize) -> usize {
    ((u128::from(hash) * buckets as u128) >> 32) as usize
}
