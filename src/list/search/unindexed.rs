//! The search in texts that are not worth an index.
//!
//! Under edits, a symbol of an item that the query lacks takes an edit. Vectors mark those for many items at once, so
//! that most items are ruled out by one count of bits.

use super::other_half::OtherHalf;
use super::top_k::{Cutoff, TopK};
use crate::base::{Grow, Result, Watch, boxed};
use crate::kernels::masks::{Tabled, split};
use crate::kernels::myers;
use crate::list::query::{Job, Query};
use crate::list::scoring::scores;
use crate::model::{Scorer, Shape, Symbol, code, with_symbols, with_texts};
use crate::pair::run;
use crate::score::edits;
use crate::simd::{Simd, Vector, on_cpu};

/// The marks that one load gives, from any bit of its first byte on.
const MARKS_AT_ONCE: usize = 56;

/// Room that serves search after search.
#[derive(Default)]
pub struct Unindexed {
    /// A bit for each symbol of the items, set if its lowest byte is that of none of the query's.
    marks: Vec<u8>,
}

impl Unindexed {
    /// Offers `top` every item that it could keep, numbered from `first` on.
    pub fn search(
        &mut self,
        job: &Job,
        query: &mut Query,
        first: usize,
        top: &mut TopK,
        watch: &Watch,
    ) -> Result<()> {
        match (top.cutoff(), job.scoring.scorer) {
            (Cutoff::Distance(_), _) | (_, Scorer::Edits) => {
                self.by_edits(job, query, first, top, watch)?
            }
            _ => scores(job, false, watch)?.of(query, watch, &mut |score| {
                for item in 0..job.items.len() {
                    let Some(least) = top.least(first + item) else { break };
                    let score = score(item, least)?;
                    if score >= least {
                        top.offer(first + item, 0, score)?;
                    }
                }
                Ok(())
            })?,
        }
        OtherHalf::new(job, top.cutoff(), watch)?.fill(query, top.kept(), first, watch)
    }

    #[inline(never)]
    fn by_edits(
        &mut self,
        job: &Job,
        query: &mut Query,
        first: usize,
        top: &mut TopK,
        watch: &Watch,
    ) -> Result<()> {
        let Job { cpu, ref model, ref bounds, items, .. } = *job;
        with_symbols!(items.symbols_from(0), |symbols| self.mark(
            job,
            &query.symbols,
            symbols,
            watch
        ))?;
        let m = query.symbols.len();
        let by_word = match model.shape {
            Shape::Uniform(reduction) if m <= 64 => {
                reduction.gains.unit.map(|unit| (reduction, unit))
            }
            _ => None,
        };
        // By length, a number of marks that rules an item out. The limit only tightens, so an old one holds.
        let (mut too_many, mut masks, mut next) = ([u8::MAX; MARKS_AT_ONCE + 2], None, 0);
        while let Some((item, marked)) =
            on_cpu!(cpu, |_simd| self.next(&items.starts()[next..], &too_many))
        {
            let (item, n) = (next + item, items.length(next + item));
            let Some(limit) = top.limit(first + item) else { break };
            let worst = model.worst(m, n);
            let max = limit.max(worst).filter(|&max| max >= bounds.least(m, n));
            let most = max.map_or(0, |max| bounds.strangers(m, n, max).saturating_add(1));
            if n <= MARKS_AT_ONCE {
                too_many[n] = most.min(u8::MAX.into()) as u8;
            }
            next = item + 1;
            watch.spend(20)?;
            let Some(max) = max.filter(|_| marked < most) else { continue };

            let texts = query.beside(items, item, watch)?;
            let distance = match by_word.filter(|_| n <= MARKS_AT_ONCE) {
                None => run::between(cpu, model, texts, max, watch)?,
                Some((reduction, unit)) => with_texts!(texts, |a, b| {
                    if masks.is_none() {
                        masks.insert(empty_masks()?).fill(a, items.size(), watch)?;
                    }
                    let gain = masks
                        .as_deref()
                        .map(|masks| myers::word::with_table(unit, m, masks, b, watch));
                    gain.transpose()?.map(|gain| reduction.distance(m, n, gain))
                }),
            };
            watch.spend(m + n)?;
            if let Some(distance) = distance.filter(|&distance| distance <= max) {
                top.offer(first + item, distance, edits::similarity(distance, worst))?;
            }
        }
        watch.spend(2 * items.len())
    }

    /// The first of the items with these starts that is not ruled out, and the marks near its start.
    #[inline(always)]
    fn next(&self, starts: &[usize], too_many: &[u8; MARKS_AT_ONCE + 2]) -> Option<(usize, usize)> {
        for (item, (&start, &end)) in starts.iter().zip(starts.get(1..)?).enumerate() {
            let marks = u64::from_le_bytes(*self.marks[start / 8..].first_chunk()?) >> (start % 8);
            let length = (end - start).min(MARKS_AT_ONCE + 1);
            let marked = (marks & !(u64::MAX << length)).count_ones();
            if marked < too_many[length].into() {
                return Some((item, marked as usize));
            }
        }
        None
    }

    fn mark<T: Symbol>(
        &mut self,
        job: &Job,
        query: &[u32],
        symbols: &[T],
        watch: &Watch,
    ) -> Result<()> {
        // For bytes below 128 and for the others: by the low nibble, a bit for each high nibble that occurs.
        let mut present = [[0u8; 16]; 2];
        watch.each(0..query.len(), |at| {
            let byte = query[at] as usize;
            present[byte >> 7 & 1][byte & 15] |= 1 << (byte >> 4 & 7);
        })?;
        self.marks.try_resize(symbols.len() / 8 + 16, 0)?;
        on_cpu!(job.cpu, |simd| {
            for (symbols, marks) in symbols.chunks(64).zip(self.marks.as_chunks_mut().0) {
                let mut bytes = [0; 64];
                match symbols.first_chunk::<64>() {
                    Some(symbols) => (0..64).for_each(|at| bytes[at] = code(symbols[at]) as u8),
                    None => bytes
                        .iter_mut()
                        .zip(symbols)
                        .for_each(|(byte, &symbol)| *byte = code(symbol) as u8),
                }
                *marks = absent(simd, &bytes, &present).to_le_bytes();
                watch.spend(8)?;
            }
            Ok(())
        })
    }
}

/// On the heap, since the kernels that other items take need the stack.
#[inline(never)]
fn empty_masks() -> Result<Box<Tabled<u64>>> {
    boxed(Tabled::new())
}

#[inline(always)]
fn absent<S: Simd>(simd: S, bytes: &[u8; 64], present: &[[u8; 16]; 2]) -> u64 {
    const BITS: [[u8; 16]; 2] = [
        [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128],
    ];
    let mut marks = 0;
    for at in 0..64 / S::BYTES {
        let [low, high] = split(simd, Vector::load(simd, &bytes[at * S::BYTES..]));
        let found = (low.look_up(&present[0]) & high.look_up(&BITS[0]))
            | (low.look_up(&present[1]) & high.look_up(&BITS[1]));
        marks |= found.eq_bits(Vector::zero(simd)) << (at * S::BYTES);
    }
    marks
}
