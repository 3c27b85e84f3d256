//! Finds the words of a vocabulary that may be like a given one.
//!
//! A likeness allows four symbols in ten to differ, which is too many for any index of pieces. So all
//! words are tried, a slab at a time. Most searches need only the *close* ones, which are more alike than a word
//! and its beginning. Those lack so few of the word's symbols, in any order, that counting them leaves few to
//! measure. Symbols of one class count as equal, so no likeness is underrated.

use super::census::Census;
use super::slab::{Bitmap, Bits, Planes, SLAB_WORDS, Slab, reach};
use crate::base::{
    Grow, Result, Room, Watch, by_counting, filled_long, reserved, resize_long, set_bits,
};
use crate::kernels::jaro::LONGEST_PREFIX;
use crate::kernels::myers::recurrence::{Column, Lcs, MOST_CARRIES, Recurrence};
use crate::score::names::term::{
    LONGEST_WORD, SHORTENED, SYMBOL_CLASSES, class, least_close, least_shared, likeness_by,
};
use crate::simd::{Cpu, Simd, on_cpu, prefetch_at, twice};

/// A word has each class once, and twice or more.
const FEATURES: usize = 2 * SYMBOL_CLASSES;

#[derive(Clone, Copy, Default)]
pub struct Entry {
    /// The word's number in the vocabulary.
    pub word: u32,
    pub holders: u32,
}

#[derive(Clone, Copy)]
pub struct Like {
    /// For [`Likes::entry`].
    pub place: u32,
    /// No less than the true one, but for rounding.
    pub likeness: f32,
}

/// The words that are more alike than [`SHORTENED`], or the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kinship {
    Close,
    Remote,
}

/// The loose words of a vocabulary.
pub struct Likes {
    /// Shortest word first, and then by the class of the first symbol.
    entries: Vec<Entry>,
    /// Where the words of each length and first class start, and then where the last ones end.
    starts: Vec<usize>,
    /// The classes of one word after another.
    spellings: Vec<u8>,
    /// Those of one slab after another. All words of a slab have one length.
    columns: Vec<Planes>,
    /// For each feature, the words of each slab that have it.
    features: Vec<Bitmap>,
}

/// The words of one length.
#[derive(Clone, Copy)]
struct WordRack<'a> {
    len: usize,
    /// Their part of [`Likes::starts`].
    starts: &'a [usize],
    first_slab: usize,
    columns: &'a [Planes],
    spellings: &'a [u8],
}

/// Where the bitmaps of the features of a word's symbols start, if each takes `slabs`.
#[inline(always)]
fn features(word: &[u32], slabs: usize) -> impl Iterator<Item = usize> {
    word.iter().scan(0u32, move |seen, &symbol| {
        let is_again = std::mem::replace(seen, *seen | 1 << class(symbol)) >> class(symbol) & 1;
        Some((2 * class(symbol) + is_again as usize) * slabs)
    })
}

impl Likes {
    pub fn new(census: &Census, watch: &Watch) -> Result<Self> {
        let words = census.sketches.iter().zip(&census.counts.holders).zip(0..);
        let keyed =
            words.filter(|((sketch, _), _)| sketch.is_loose()).map(|((sketch, &n), word)| {
                let key = usize::from(sketch.joinable) * SYMBOL_CLASSES + class(sketch.first);
                (key, Entry { word, holders: n as u32 })
            });
        let (entries, starts) = by_counting(keyed, (LONGEST_WORD + 1) * SYMBOL_CLASSES, watch)?;
        let slabs = || {
            let racks = starts.windows(SYMBOL_CLASSES + 1).step_by(SYMBOL_CLASSES).enumerate();
            racks.flat_map(|(len, ends)| {
                entries[ends[0]..ends[SYMBOL_CLASSES]].chunks(SLAB_WORDS).map(move |it| (len, it))
            })
        };
        let (count, mut columns) = (slabs().count(), Vec::new());
        let mut having = filled_long(FEATURES * count, Bitmap::default(), watch)?;
        let mut spellings = reserved(slabs().map(|(len, slab)| len * slab.len()).sum())?;
        for (number, (len, slab)) in slabs().enumerate() {
            let start = columns.len();
            resize_long(&mut columns, start + len, Planes::default(), watch)?;
            for (bit, entry) in slab.iter().enumerate() {
                let symbols = census.counts.vocabulary.run(entry.word as usize);
                for (column, &symbol) in columns[start..].iter_mut().zip(symbols) {
                    for (plane, bitmap) in column.iter_mut().enumerate() {
                        bitmap.0[bit / 64] |= (class(symbol) as u64 >> plane & 1) << (bit % 64);
                    }
                }
                for feature in features(symbols, count) {
                    having[feature + number].0[bit / 64] |= 1 << (bit % 64);
                }
                spellings.try_extend(symbols.iter().map(|&symbol| class(symbol) as u8))?;
            }
            watch.spend(15 * len * slab.len())?;
        }
        Ok(Self { entries, starts, spellings, columns, features: having })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn entry(&self, place: u32) -> Entry {
        self.entries[place as usize]
    }

    /// Replaces the content of `found` with the words of one kinship to a loose `word`. An equal one is close.
    pub fn find(
        &self,
        cpu: Cpu,
        (word, kinship): (&[u32], Kinship),
        found: &mut Vec<Like>,
        watch: &Watch,
    ) -> Result<()> {
        let (mut masks, mut bitmaps) = ([0; SYMBOL_CLASSES], [0; LONGEST_WORD]);
        for (row, feature) in features(word, self.features.len() / FEATURES).enumerate() {
            masks[class(word[row])] |= 1 << row;
            bitmaps[row] = feature;
        }
        let sought = &Sought { word, kinship, masks, bitmaps: &bitmaps[..word.len()] };
        let (mut first_slab, mut columns, mut spellings) = (0, 0, 0);
        found.clear();
        for len in 1..=LONGEST_WORD {
            let starts = &self.starts[len * SYMBOL_CLASSES..][..=SYMBOL_CLASSES];
            let (count, known) = (starts[SYMBOL_CLASSES] - starts[0], found.len());
            let is_out = || least_close(word.len(), len)[LONGEST_PREFIX] > word.len().min(len);
            if count > 0 && (kinship == Kinship::Remote || !is_out()) {
                let (columns, spellings) = (&self.columns[columns..], &self.spellings[spellings..]);
                let rack = &WordRack { len, starts, first_slab, columns, spellings };
                on_cpu!(cpu, |simd| {
                    self.scan_widely(simd, rack, sought, found, watch)?;
                    sought.measure(rack, (found, known), watch)
                })?;
            }
            first_slab += count.div_ceil(SLAB_WORDS);
            columns += len * count.div_ceil(SLAB_WORDS);
            spellings += len * count;
        }
        Ok(())
    }

    /// Each cell waits for the one above it, so two vectors take hardly longer than one.
    #[inline(always)]
    fn scan_widely<S: Simd>(
        &self,
        simd: S,
        rack: &WordRack,
        sought: &Sought,
        found: &mut Vec<Like>,
        watch: &Watch,
    ) -> Result<()> {
        if const { S::BYTES < size_of::<Bitmap>() } {
            self.scan(twice(simd), rack, sought, found, watch)
        } else {
            self.scan(simd, rack, sought, found, watch)
        }
    }

    /// Adds the places of a rack's words that may be of the kinship.
    #[inline(always)]
    fn scan<S: Simd>(
        &self,
        simd: S,
        rack: &WordRack,
        &Sought { word, kinship, bitmaps, .. }: &Sought,
        found: &mut Vec<Like>,
        watch: &Watch,
    ) -> Result<()> {
        let (m, n, none, base) = (word.len(), rack.len, Bits::zero(simd), rack.starts[0]);
        let (count, shorter) = (rack.starts[SYMBOL_CLASSES] - base, m.min(n));
        let alike = rack.starts[class(word[0])] - base..rack.starts[class(word[0]) + 1] - base;
        let (close, least) = (least_close(m, n), least_shared(m, n));
        let room = &mut Room::<Bits<S>, { LONGEST_WORD * size_of::<Bitmap>() }>::new();
        let steps = room.fill(m, none)?;
        // Some words can only be like it if they start as it does.
        let needs_start = shorter < if kinship == Kinship::Close { close[0] } else { least };
        let wanted = if needs_start { alike.clone() } else { 0..count };
        for first in (wanted.start & !(8 * S::BYTES - 1)..wanted.end).step_by(8 * S::BYTES) {
            let (number, part) = (first / SLAB_WORDS, first % SLAB_WORDS / 64);
            let slab = Slab { simd, columns: &rack.columns[number * n..][..n], part };
            let (mut prefixes, mut hits) = (None, none);
            if first < alike.end && alike.start < first + 8 * S::BYTES {
                prefixes = Some(slab.beginnings(word));
            }
            if kinship == Kinship::Close {
                let features = &self.features[rack.first_slab + number..];
                for (step, &bitmap) in steps.iter_mut().zip(bitmaps) {
                    *step = slab.of(&features[bitmap]);
                }
                if !needs_start {
                    hits = reach(simd, steps, close[0]);
                }
                if let Some((prefixes, _)) = &prefixes {
                    for (&starting, least) in prefixes.iter().zip(close.windows(2)) {
                        if least[1] < least[0] && least[1] <= shorter {
                            hits = hits | (starting & reach(simd, steps, least[1]));
                        }
                    }
                }
                watch.spend(20 + m)?;
            } else {
                if !needs_start {
                    slab.align(word, least, steps);
                    hits = reach(simd, steps, least);
                }
                if let Some((_, begun)) = prefixes {
                    hits = hits | begun;
                }
                watch.spend(20 + m * n)?;
            }
            let mut parts = Bitmap::default();
            hits.store(&mut parts.0);
            for part in set_bits(!hits.eq_bits(none) & !(u64::MAX << Bits::<S>::LANES)) {
                for at in set_bits(parts.0[part]).map(|bit| first + 64 * part + bit) {
                    if at < count {
                        prefetch_at(rack.spellings, at * n);
                        prefetch_at(&self.entries, base + at);
                        found.try_push(Like { place: (base + at) as u32, likeness: 0.0 })?;
                    }
                }
            }
        }
        Ok(())
    }
}

/// A word whose likes are sought.
struct Sought<'a> {
    word: &'a [u32],
    kinship: Kinship,
    /// The places at which it has each class.
    masks: [u64; SYMBOL_CLASSES],
    /// Where the bitmaps of its features start.
    bitmaps: &'a [usize],
}

impl Sought<'_> {
    /// Gives the words after the `known` ones their likeness, and drops those of no or another kinship.
    #[inline(always)]
    fn measure(
        &self,
        rack: &WordRack,
        (found, known): (&mut Vec<Like>, usize),
        watch: &Watch,
    ) -> Result<()> {
        let (m, n, mut kept) = (self.word.len(), rack.len, known);
        for at in known..found.len() {
            let (place, mut column, mut agreed) = (found[at].place, Column::edge(u64::MAX), 0);
            let spelling = &rack.spellings[(place as usize - rack.starts[0]) * n..][..n];
            for (at, &symbol) in spelling.iter().enumerate() {
                let matches = self.masks[class(symbol.into())];
                Lcs::step(&mut column, matches, [0; MOST_CARRIES]);
                agreed |= matches & 1 << at;
            }
            let (shared, prefix) = (column.gain(m) as usize, u64::trailing_ones(agreed) as usize);
            let likeness = likeness_by(shared, prefix, m, n);
            found[kept] = Like { place, likeness: likeness as f32 };
            let is_kin = (likeness > SHORTENED) == (self.kinship == Kinship::Close);
            kept += usize::from(is_kin & (likeness > 0.0));
            watch.spend(10 + n)?;
        }
        found.truncate(kept);
        Ok(())
    }
}
