//! The search in texts that are not worth an index.
//!
//! A symbol of an item that the query lacks takes an edit, and lowers most scores. Vectors mark those for many
//! items at once, so that most items are ruled out by one count of bits.

use super::other_half::OtherHalf;
use super::top_k::{Cutoff, TopK};
use crate::base::{Grow, Result, Watch, boxed};
use crate::kernels::masks::{Tabled, split};
use crate::kernels::myers;
use crate::list::query::{Job, Query};
use crate::list::scoring::{ScoreOf, scores};
use crate::model::{Scorer, Shape, Symbol, code, with_symbols, with_texts};
use crate::pair::run;
use crate::score::ceiling::{Common, Lengths, ceiling};
use crate::score::edits;
use crate::score::words::{SPACES, WordRoom};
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
            (_, scorer) if heeds_marks(scorer, job) => {
                scores(job, false, watch)?.of(query, watch, &mut |score| {
                    with_symbols!(job.items.symbols_from(0), |symbols| {
                        self.by_ceilings(job, symbols, (query, score), (first, top), watch)
                    })
                })?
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

    /// `symbols` are those of all items.
    #[inline(never)]
    fn by_ceilings<T: Symbol>(
        &mut self,
        job: &Job,
        symbols: &[T],
        (query, score): (&Query, &mut ScoreOf),
        (first, top): (usize, &mut TopK),
        watch: &Watch,
    ) -> Result<()> {
        let (words, sorts) = (&mut WordRoom::new(), job.scoring.scorer.reads_words());
        if sorts {
            job.speller(Some(query)).split(&query.symbols, words, watch)?;
        }
        // Sorting drops some spaces and changes others, so those are never marked.
        self.mark(job, [&query.symbols, if sorts { &SPACES } else { &[] }], symbols, watch)?;
        let (own, initial) = (Lengths::of(&query.symbols, words), query.symbols.first().copied());
        let starts_alike = |start: usize| symbols.get(start).map(|&symbol| code(symbol)) == initial;
        // By that and by length, a number of marks that has ruled an item out, and so always will.
        let (mut too_many, mut next) = ([[u8::MAX; MARKS_AT_ONCE + 2]; 2], 0);
        while let Some((item, marked)) = on_cpu!(job.cpu, |_simd| self.next(
            &job.items.starts()[next..],
            #[inline(always)]
            |start, length| too_many[usize::from(starts_alike(start))][length]
        )) {
            let (item, n) = (next + item, job.items.length(next + item));
            let Some(least) = top.least(first + item) else { break };
            next = item + 1;
            watch.spend(20)?;
            // Of all lengths that the sorted item may have, this one allows the highest score.
            let lengths = Lengths { text: n, sorted: n.min(own.sorted + marked), distinct: 0 };
            let start = starts_alike(job.items.starts()[item]);
            let symbols = if sorts { lengths.sorted } else { n } - marked;
            if ceiling(job.scoring, &own, &lengths, Common { symbols, in_words: 0, start }) >= least
            {
                let score = score(item, least)?;
                if score >= least {
                    top.offer(first + item, 0, score)?;
                }
            } else if n <= MARKS_AT_ONCE {
                too_many[usize::from(start)][n] = marked as u8;
            }
        }
        watch.spend(2 * job.items.len())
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
            [&query.symbols, &[]],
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
        while let Some((item, marked)) = on_cpu!(cpu, |_simd| self.next(
            &items.starts()[next..],
            #[inline(always)]
            |_, length| too_many[length]
        )) {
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
    /// `too_many` gets an item's start, and its length or one more than [`MARKS_AT_ONCE`].
    #[inline(always)]
    fn next(
        &self,
        starts: &[usize],
        too_many: impl Fn(usize, usize) -> u8,
    ) -> Option<(usize, usize)> {
        for (item, (&start, &end)) in starts.iter().zip(starts.get(1..)?).enumerate() {
            let marks = u64::from_le_bytes(*self.marks[start / 8..].first_chunk()?) >> (start % 8);
            let length = (end - start).min(MARKS_AT_ONCE + 1);
            let marked = (marks & !(u64::MAX << length)).count_ones();
            if marked < too_many(start, length).into() {
                return Some((item, marked as usize));
            }
        }
        None
    }

    fn mark<T: Symbol>(
        &mut self,
        job: &Job,
        known: [&[u32]; 2],
        symbols: &[T],
        watch: &Watch,
    ) -> Result<()> {
        // For bytes below 128 and for the others: by the low nibble, a bit for each high nibble that occurs.
        let mut present = [[0u8; 16]; 2];
        for known in known {
            watch.each(0..known.len(), |at| {
                let byte = known[at] as usize;
                present[byte >> 7 & 1][byte & 15] |= 1 << (byte >> 4 & 7);
            })?;
        }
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

/// Whether marks bound a scorer. Under sets, one shared word outweighs any marks; and a cluster may be a space.
fn heeds_marks(scorer: Scorer, job: &Job) -> bool {
    match scorer {
        Scorer::Jaro | Scorer::JaroWinkler | Scorer::Partial => true,
        Scorer::TokenSort => !job.items.reader.rules.make_runs(),
        _ => false,
    }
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
