//! Finds the few items of a shelf that can be within some edits of a query, without a look at the others.
//!
//! Cut an item into more segments than there are edits, and one of them comes through unharmed. More
//! exactly, some segment `i` does with at most `i` edits before it, which leaves few places for it in the
//! query (PassJoin: Li, Deng, Wang and Feng 2011). One symbol is left out between neighbouring segments,
//! so that a swap cannot harm two.
//!
//! A table serves one shelf and one number of segments. It is built once the searches that it would have
//! served have spent as much as building it takes. Under free substitutions that have codes, a segment is
//! entered and looked up by each of its readings.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::by_length::{ByLength, Shelf};
use crate::base::{Error, Grow, Lazy, Result, Watch, built, by_counting, collected, sort};
use crate::list::corpus::Corpus;
use crate::model::{Codes, Readings, Symbol, code, with_symbols};
use crate::tuning;

/// The numbers of segments that tables can have. Few enough that all of them together stay small.
const PARTS: [usize; 12] = [1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 40, 64];

/// The tables of a list, for texts as they are or for their codes.
pub struct Cuts {
    pub codes: Option<Codes>,
    shelves: Vec<Lazy<[Cut; PARTS.len()]>>,
}

impl Cuts {
    /// Under codes an item has several entries, and they must still be numbered in 32 bits.
    pub const MOST_CODED: usize = 1 << 27;

    pub fn new(layout: &ByLength, codes: Option<Codes>) -> Result<Self> {
        Ok(Self { codes, shelves: collected(layout.shelves.iter().map(|_| Lazy::new()))? })
    }
}

struct Cut {
    /// The nanoseconds and the number of the scans that the table could have saved.
    spent: AtomicUsize,
    scans: AtomicUsize,
    table: Lazy<SegmentTable>,
}

/// For each hash of a segment, the items that have it.
struct SegmentTable {
    hasher: foldhash::fast::RandomState,
    /// For each segment: where each bucket starts among its entries, and then the entries. An entry is
    /// an item's place on the shelf, with more bits of the hash in the bits that are left. A last bucket holds
    /// the items whose segment has too many readings.
    segments: Vec<(Vec<u32>, Vec<u32>)>,
    /// The bits that hold a place.
    places: u32,
}

/// A search of one shelf that a table could serve.
pub struct Segments<'a> {
    corpus: &'a Corpus,
    shelf: &'a Shelf,
    cuts: &'a Cuts,
    edits: usize,
    /// Which of [`PARTS`] is the least that is enough.
    kind: usize,
}

impl<'a> Segments<'a> {
    #[inline]
    pub fn new(corpus: &'a Corpus, shelf: &'a Shelf, cuts: &'a Cuts, edits: usize) -> Option<Self> {
        let kind = PARTS.iter().position(|&parts| parts > edits)?;
        let fits = PARTS[kind] * (tuning::SHORTEST_SEGMENT + 1) <= shelf.length + 1;
        fits.then_some(Self { corpus, shelf, cuts, edits, kind })
    }

    /// The nanoseconds that looking up a query takes, at most.
    fn probing(&self) -> f32 {
        let probes = (self.edits + 1) * (self.edits + 2) / 2;
        probes as f32 * (tuning::PROBE_NANOS + self.shelf.length / PARTS[self.kind]) as f32
    }

    /// Notes that a scan of the shelf took `effort` nanoseconds, and builds the table if it is time.
    pub fn charge(&self, layout: &ByLength, effort: f32, watch: &Watch) -> Result<()> {
        if !self.corpus.pays(2.0 * self.probing(), effort) {
            return Ok(());
        }
        let fresh = |_| Cut { spent: 0.into(), scans: 0.into(), table: Lazy::new() };
        let cuts = built(&self.cuts.shelves[self.shelf.number], || Ok(PARTS.map(fresh)))?;
        let (cut, parts) = (&cuts[self.kind], PARTS[self.kind]);
        if cut.table.get().is_some() {
            return Ok(());
        }
        let building = self.shelf.positions.len() as f32
            * (parts * tuning::PROBE_NANOS + self.shelf.length) as f32;
        cut.scans.fetch_add(1, Relaxed);
        let before = cut.spent.fetch_add(effort as usize, Relaxed) as f32;
        // Only the thread that passes that builds, and the others scan meanwhile.
        if before <= building
            && self.corpus.pays(building, before + effort)
            && let Err(error) = built(&cut.table, || SegmentTable::new(self, layout, watch))
        {
            cut.spent.store(0, Relaxed);
            cut.scans.store(0, Relaxed);
            // A search does not fail for want of a table that it can do without.
            return if error == Error::OutOfMemory { Ok(()) } else { Err(error) };
        }
        Ok(())
    }

    /// Fills `found` with the positions of the candidates, in order. Returns false if there is no table
    /// yet, or if a scan is likely to beat checking them at `check` nanoseconds each.
    pub fn look_up(
        &self,
        query: &[u32],
        check: f32,
        found: &mut Vec<u32>,
        watch: &Watch,
    ) -> Result<bool> {
        let Some(cut) = self.cuts.shelves[self.shelf.number].get().map(|cuts| &cuts[self.kind])
        else {
            return Ok(false);
        };
        let Some(table) = cut.table.get() else { return Ok(false) };
        let scan = cut.spent.load(Relaxed) as f32 / cut.scans.load(Relaxed).max(1) as f32;
        let (length, mut effort) = (self.shelf.length, self.probing());
        watch.spend(effort as usize)?;
        found.clear();
        let readings = &mut Readings::default();
        for (part, (starts, entries)) in table.segments[..=self.edits].iter().enumerate() {
            let segment = segment(length, PARTS[self.kind], part);
            let Some(last) = query.len().checked_sub(segment.len()) else { continue };
            // Where the segment would be if the texts lined up at their ends, plus `length`.
            let (from_end, after) = (segment.start + query.len(), self.edits - part);
            let Some(last_from_end) = (from_end + after).checked_sub(length) else { continue };
            let first =
                segment.start.saturating_sub(part).max(from_end.saturating_sub(length + after));
            let mut fetch = |(bucket, tag): (usize, u32)| -> Result<bool> {
                let bucket = &entries[starts[bucket] as usize..starts[bucket + 1] as usize];
                if !self.corpus.pays(effort + bucket.len() as f32 * tuning::FETCH_NANOS, scan) {
                    return Ok(false);
                }
                for entry in bucket.iter().filter(|&entry| entry & !table.places == tag) {
                    found.try_push(self.shelf.positions.start as u32 + (entry & table.places))?;
                    effort += tuning::FETCH_NANOS + check;
                }
                watch.spend(bucket.len()).map(|()| true)
            };
            for at in first..=last.min(last_from_end).min(segment.start + part) {
                if !table.read(&query[at..at + segment.len()], self.cuts, readings) {
                    return Ok(false);
                }
                for &hash in readings.hashes() {
                    if !fetch(table.key(hash))? {
                        return Ok(false);
                    }
                }
            }
            if self.cuts.codes.is_some() && !fetch((table.buckets(), 0))? {
                return Ok(false);
            }
        }
        in_order(found, self.shelf.positions.clone(), watch)?;
        Ok(self.corpus.pays(effort - self.probing(), scan))
    }
}

/// Sorts some of these positions, and drops repeats. Where they are dense, bits do that without a branch to guess.
fn in_order(found: &mut Vec<u32>, positions: Range<usize>, watch: &Watch) -> Result<()> {
    const WORDS: usize = u64::BITS as usize;
    if positions.len() > WORDS * 64 || found.len() < tuning::FEWEST_SORTED_BY_BITS {
        sort(found, &u32::cmp, watch)?;
        found.dedup();
        return Ok(());
    }
    let (mut bits, mut used) = ([0u64; WORDS], 0);
    for place in found.drain(..).map(|position| position as usize - positions.start) {
        bits[place / 64 % WORDS] |= 1 << (place % 64);
        used |= 1u64 << (place / 64);
    }
    while used != 0 {
        let word = used.trailing_zeros() as usize;
        found.try_push((positions.start + 64 * word) as u32 + bits[word].trailing_zeros())?;
        bits[word] &= bits[word] - 1;
        used ^= u64::from(bits[word] == 0) << word;
    }
    Ok(())
}

/// Segment number `part` of `parts`, in a text of `length` symbols.
#[inline]
fn segment(length: usize, parts: usize, part: usize) -> Range<usize> {
    let (size, longer) = ((length + 1) / parts, (length + 1) % parts);
    let start = |part: usize| part * size + part.min(longer);
    start(part)..start(part + 1) - 1
}

impl SegmentTable {
    fn new(search: &Segments, layout: &ByLength, watch: &Watch) -> Result<Self> {
        let (shelf, parts) = (search.shelf, PARTS[search.kind]);
        let items = &layout.order[shelf.positions.clone()];
        let places = u32::MAX >> (items.len() as u32).leading_zeros();
        let mut table = Self { hasher: Default::default(), segments: Vec::new(), places };
        let (mut hashes, readings) = (Vec::new(), &mut Readings::default());
        for part in 0..parts {
            let segment = segment(shelf.length, parts, part);
            hashes.clear();
            for (&item, place) in items.iter().zip(0..=u32::MAX) {
                let text = search.corpus.text(item as usize);
                if with_symbols!(text, |text| table.read(
                    &text[segment.clone()],
                    search.cuts,
                    readings
                )) {
                    for (bucket, tag) in readings.hashes().iter().map(|&hash| table.key(hash)) {
                        hashes.try_push((bucket as u32, tag | place))?;
                    }
                } else {
                    hashes.try_push((table.buckets() as u32, place))?;
                }
                watch.spend(2 * tuning::PROBE_NANOS + segment.len())?;
            }
            let entries = hashes.iter().map(|&(bucket, entry)| (bucket as usize, entry));
            let (entries, starts) = by_counting(entries, table.buckets() + 1, watch)?;
            table
                .segments
                .try_push((collected(starts.iter().map(|&start| start as u32))?, entries))?;
        }
        Ok(table)
    }

    /// A power of two, with two to four items for each.
    #[inline]
    fn buckets(&self) -> usize {
        (self.places as usize >> 2) + 1
    }

    /// Finds the hashes of a segment, unless they are too many.
    #[inline]
    fn read<T: Symbol>(&self, segment: &[T], cuts: &Cuts, readings: &mut Readings) -> bool {
        let Some(codes) = &cuts.codes else {
            let mut hasher = self.hasher.build_hasher();
            segment.iter().for_each(|&symbol| hasher.write_u32(code(symbol)));
            readings.restart(hasher.finish());
            return true;
        };
        let then = |hash: u64, code: u32| self.hasher.hash_one(hash ^ u64::from(code));
        let coded = |symbol: u32| codes.get(symbol as usize).map_or(symbol, |&code| code.into());
        readings.restart(0);
        segment.iter().all(|&symbol| readings.push(coded(code(symbol)), then))
    }

    /// The bucket of a hash, and the bits that its entries have beside their places.
    #[inline]
    fn key(&self, hash: u64) -> (usize, u32) {
        (hash as usize & (self.buckets() - 1), (hash >> 32) as u32 & !self.places)
    }
}
