//! How often each item has each kind of symbol, so that a vector finds for as many items as it has bytes
//! how many of a query's symbols have no partner there.
//!
//! The count filter answers whether that number is within a limit. This gives the number itself, by which
//! a search can take the most promising items first. Symbols that share a class, and counts that outgrow
//! a byte, only make the number smaller.

use std::ops::Range;

use super::by_length::by_length;
use super::sorted_words::SortedWords;
use crate::base::{Grow, Result, Watch, filled, filled_long, reserved, sort};
use crate::list::corpus::Corpus;
use crate::model::{Symbol, code, with_symbols};
use crate::score::ceiling::Lengths;
use crate::score::words::Speller;
use crate::simd::{Simd, Vector, WIDEST};
use crate::tuning;

/// Symbols are told apart by their remainder. With this prime, no two letters of one alphabet share it.
const REMAINDERS: usize = 2039;
/// The class of symbols that no item has.
const NO_CLASS: u8 = u8::MAX;

/// All items whose forms have the same lengths.
pub struct Rack {
    pub lengths: Lengths,
    pub positions: Range<usize>,
}

pub struct Tallies {
    /// The item at each position. Those on one rack keep their order.
    pub order: Vec<u32>,
    pub racks: Vec<Rack>,
    /// The lowest byte of the first symbol at each position, and a vector to spare.
    pub initials: Vec<u8>,
    /// The class of each remainder.
    classes: Vec<u8>,
    /// For each class, the count at each position.
    counts: Vec<u8>,
    /// From one class to the next: an odd number of cache lines, so that they do not crowd into one set.
    stride: usize,
}

/// The symbols of a query.
#[derive(Default)]
pub struct Tally {
    /// Where the counts of a class start, and the query's own count.
    counts: Vec<(usize, u8)>,
    /// How many no item has.
    absent: u8,
}

impl Tallies {
    /// Without `sorted`, racks go by the lengths of the texts alone.
    pub fn new(
        items: &Corpus,
        speller: Speller,
        sorted: Option<&SortedWords>,
        watch: &Watch,
    ) -> Result<Self> {
        let lengths = |&item: &u32| match sorted {
            Some(sorted) => sorted.lengths(items, item as usize),
            None => Lengths { text: items.length(item as usize), ..Lengths::default() },
        };
        let (mut order, mut racks) = (by_length(items, watch)?, Vec::<Rack>::new());
        if sorted.is_some() {
            let mut keys = Vec::new();
            for items in
                order.chunk_by_mut(|&a, &b| items.length(a as usize) == items.length(b as usize))
            {
                keys.clear();
                keys.try_reserve(items.len())?;
                watch.each(0..items.len(), |at| keys.push((lengths(&items[at]), items[at])))?;
                sort(&mut keys, &Ord::cmp, watch)?;
                watch.map(&keys, items, |(_, item)| item)?;
            }
        }

        let stride = ((order.len().div_ceil(WIDEST) + 1) | 1) * WIDEST;
        let (classes, used) = classes(items, speller, watch)?;
        let mut counts = filled_long(used.saturating_mul(stride), 0u8, watch)?;
        let mut initials = filled_long(stride, 0, watch)?;
        for (position, item) in order.iter().enumerate() {
            match (racks.last_mut(), lengths(item)) {
                (Some(rack), lengths) if rack.lengths == lengths => rack.positions.end += 1,
                (_, lengths) => {
                    racks.try_push(Rack { lengths, positions: position..position + 1 })?
                }
            }
            with_symbols!(items.text(*item as usize), |text| {
                initials[position] = text.first().map_or(0, |&symbol| code(symbol) as u8);
                watch.each(0..text.len(), |at| {
                    let count = &mut counts
                        [usize::from(classes[remainder(speller, text[at])]) * stride + position];
                    *count = count.saturating_add(1);
                })?;
            });
            watch.spend(10)?;
        }
        Ok(Self { order, racks, initials, classes, counts, stride })
    }

    pub fn tally(
        &self,
        query: &[u32],
        speller: Speller,
        tally: &mut Tally,
        watch: &Watch,
    ) -> Result<()> {
        let mut counts = [0u8; 256];
        watch.each(0..query.len(), |at| {
            let count = &mut counts[usize::from(self.classes[remainder(speller, query[at])])];
            *count = count.saturating_add(1);
        })?;
        tally.absent = counts[usize::from(NO_CLASS)];
        tally.counts.clear();
        let classes = counts[..tuning::TALLIED_CLASSES].iter().enumerate();
        classes
            .filter(|(_, count)| **count > 0)
            .try_for_each(|(class, &count)| tally.counts.try_push((class * self.stride, count)))
    }

    /// For a vector of items from `position` on: 255 less the query's symbols that have no partner, or 0.
    #[inline(always)]
    pub fn spare<S: Simd>(&self, simd: S, tally: &Tally, position: usize) -> Vector<S, u8> {
        let (mut spare, counts) = (
            Vector::splat(simd, u8::MAX - tally.absent),
            &self.counts[position.min(self.counts.len())..],
        );
        for &(start, count) in &tally.counts {
            let unmatched =
                Vector::splat(simd, count).saturating_sub(Vector::load(simd, &counts[start..]));
            spare = spare.saturating_sub(unmatched);
        }
        spare
    }
}

/// All kinds of space count as one, which sorting words puts in their place.
#[inline(always)]
fn remainder<T: Symbol>(speller: Speller, symbol: T) -> usize {
    if speller.is_space(symbol) { b' '.into() } else { code(symbol) as usize % REMAINDERS }
}

/// The class of each remainder, and how many are in use. The most frequent symbols get one each, and every
/// further one joins the class that has the fewest symbols so far.
fn classes(items: &Corpus, speller: Speller, watch: &Watch) -> Result<(Vec<u8>, usize)> {
    let (mut counts, mut frequent) = (filled(REMAINDERS, 0usize)?, reserved(REMAINDERS)?);
    with_symbols!(items.symbols_from(0), |all| watch
        .each(0..all.len(), |at| counts[remainder(speller, all[at])] += 1))?;
    frequent.extend(counts.iter().copied().zip(0..REMAINDERS).filter(|&(count, _)| count > 0));
    frequent.sort_unstable();
    let (mut classes, mut loads) = (filled(REMAINDERS, NO_CLASS)?, [0; tuning::TALLIED_CLASSES]);
    for &(count, remainder) in frequent.iter().rev() {
        let class = (0..loads.len()).min_by_key(|&class| loads[class]).unwrap_or(0);
        loads[class] += count;
        classes[remainder] = class as u8;
    }
    Ok((classes, frequent.len().min(loads.len())))
}
