//! The search under RapidFuzz's scorers: items are scored in the order of their ceilings, until no ceiling
//! reaches what is needed.
//!
//! On one rack a ceiling follows from a byte, the item's *merit*, so the next items are found by a compare.
//! There are two *tracks* of merits. The first is for the symbols that an item has in common with the
//! query. The second is for what lifts a few items far above that: whole words, or under Winkler the first
//! symbol. An item's ceiling is the higher of the two. Merits are found only when a rack's turn comes, which
//! its lengths decide.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use crate::base::{Grow, Result, STRETCH, Watch, boxed, filled_long, set_bits};
use crate::list::index::{Tallies, Tally, WordHolders};
use crate::list::query::{Job, Query};
use crate::list::scoring::{ClassicScores, ScoreOf, Scores};
use crate::score::ceiling::{Common, Lengths, ceiling};
use crate::score::words::{WordRoom, distinct};
use crate::simd::{Simd, Vector, WIDEST, on_cpu};

pub struct BestFirst<'a> {
    job: &'a Job<'a>,
    scores: ClassicScores<'a>,
    tallies: &'a Tallies,
    holders: Option<&'a WordHolders>,
}

impl<'a> BestFirst<'a> {
    pub fn new(job: &'a Job<'a>, watch: &Watch) -> Result<Self> {
        let scores = ClassicScores::new(job, true, watch)?;
        let tallies = job.index.tallies(job.items, job.speller(None), scores.sorted, watch)?;
        let sorted = scores.sorted.filter(|_| job.scoring.scorer.reads_sets());
        let holders =
            sorted.map(|sorted| job.index.word_holders(sorted, tallies, watch)).transpose()?;
        Ok(Self { job, scores, tallies, holders })
    }
}

impl Ranking for BestFirst<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let track = || filled_long(self.job.items.len() + WIDEST, 0, watch);
        let (lengths, tally, turns, due) = Default::default();
        let merits = [track()?, track()?];
        Ok(boxed(Prospector {
            list: self,
            watch,
            lengths,
            tally,
            initial: None,
            merits,
            turns,
            due,
        })?)
    }

    /// Every score is the same in both directions, and so must the distances be.
    fn mirrors(&self) -> bool {
        self.job.model.is_symmetric()
    }
}

/// The items of one rack that have one merit on one track, or the whole rack before its merits are found.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    /// Its bits, which are in the order of the scores.
    ceiling: u64,
    rack: u32,
    track: Option<u8>,
    merit: u8,
}

struct Prospector<'a> {
    list: &'a BestFirst<'a>,
    watch: &'a Watch<'a>,
    /// Of the query. It has an initial only if that can raise a score.
    lengths: Lengths,
    tally: Tally,
    initial: Option<u8>,
    /// For each track and position. 0 stands for an item that is not on the track, or has been scored.
    merits: [Vec<u8>; 2],
    turns: BinaryHeap<Turn>,
    /// The positions whose turn it is.
    due: Vec<u32>,
}

impl Searcher for Prospector<'_> {
    fn search(&mut self, query: &mut Query, first: usize, top: &mut TopK) -> Result<()> {
        let (list, m) = (self.list, query.symbols.len());
        let Some(least) = top.least(0) else { return Ok(()) };
        self.prepare(query)?;
        // In the order by length, the items up to the query itself.
        let passed_over = (first > 0).then_some((m, top.query()));

        let mut turns = std::mem::take(&mut self.turns).into_vec();
        turns.clear();
        turns.try_reserve(2 * list.tallies.racks.len())?;
        let most = Common { symbols: m, in_words: usize::MAX, start: true };
        self.watch.each(0..list.tallies.racks.len(), |rack| {
            let lengths = &list.tallies.racks[rack].lengths;
            let ceiling = ceiling(list.job.scoring, &self.lengths, lengths, most);
            if ceiling >= least && (first == 0 || lengths.text >= m) {
                turns.push(Turn {
                    ceiling: ceiling.to_bits(),
                    rack: rack as u32,
                    track: None,
                    merit: 0,
                });
            }
        })?;
        self.turns = turns.into();
        list.scores.of(query, self.watch, &mut |score| self.take_turns(score, passed_over, top))
    }
}

impl Prospector<'_> {
    fn prepare(&mut self, query: &Query) -> Result<()> {
        let (BestFirst { job, tallies, holders, .. }, watch) = (self.list, self.watch);
        let (speller, words) = (job.speller(Some(query)), &mut WordRoom::new());
        tallies.tally(&query.symbols, speller, &mut self.tally, watch)?;
        if job.scoring.scorer.reads_words() {
            speller.sort(&query.symbols, words, watch)?;
        }
        self.lengths = Lengths::of(&query.symbols, words);
        let initial = query.symbols.first().filter(|_| job.scoring.scorer.reads_start());
        self.initial = initial.map(|&symbol| symbol as u8);

        let Some(holders) = holders else { return Ok(()) };
        let merits = &mut self.merits[1];
        watch.stretches(merits.len(), |part| merits[part].fill(0))?;
        for word in distinct(words) {
            let (holders, weight) =
                (holders.of(word, watch)?, (word.len() + 1).min(u8::MAX.into()) as u8);
            watch.each(0..holders.len(), |at| {
                let merit = &mut merits[holders[at] as usize];
                *merit = merit.saturating_add(weight);
            })?;
        }
        watch.spend(merits.len() / 32)
    }

    fn take_turns(
        &mut self,
        score: &mut ScoreOf,
        passed_over: Option<(usize, usize)>,
        top: &mut TopK,
    ) -> Result<()> {
        let (job, tallies) = (self.list.job, self.list.tallies);
        while let Some(turn) = self.turns.pop() {
            let (ceiling, rack) =
                (f64::from_bits(turn.ceiling), &tallies.racks[turn.rack as usize]);
            if top.least(0).is_none_or(|least| ceiling < least) {
                break;
            }
            let (mut next, end) = ([0; 2], rack.positions.end);
            self.due.clear();
            for start in rack.positions.clone().step_by(STRETCH) {
                let part = start..end.min(start + STRETCH);
                self.watch.spend(50 + part.len() / 4)?;
                match turn.track.map(usize::from) {
                    None => on_cpu!(job.cpu, |simd| self.find_merits(simd, part, &mut next)),
                    Some(track) => on_cpu!(job.cpu, |simd| self.find_due(
                        simd,
                        part,
                        (track, turn.merit),
                        &mut next
                    ))?,
                }
            }
            for (track, merit) in (0..2).zip(next).filter(|&(_, merit)| merit > 0) {
                let ceiling = self.ceiling(&rack.lengths, track, merit).to_bits();
                // Each rack has at most a turn on each track, for which there is room.
                self.turns.push(Turn { ceiling, rack: turn.rack, track: Some(track), merit });
            }

            for position in self.due.iter().map(|&position| position as usize) {
                // Items come in their own order, so none after this one can win a tie that it loses.
                let item = tallies.order[position] as usize;
                let Some(least) = top.least(item).filter(|&least| ceiling >= least) else { break };
                self.merits.iter_mut().for_each(|merits| merits[position] = 0);
                if Some((rack.lengths.text, item)) > passed_over {
                    let score = score(item, least)?;
                    if score >= least {
                        top.offer(item, 0, score)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn ceiling(&self, lengths: &Lengths, track: u8, merit: u8) -> f64 {
        let symbols = self.lengths.text.saturating_sub((u8::MAX - merit).into());
        let common = match (track, self.initial) {
            (0, _) => Common { symbols, ..Common::default() },
            (_, Some(_)) => Common { symbols, start: true, ..Common::default() },
            _ if merit == u8::MAX => Common { in_words: usize::MAX, ..Common::default() },
            _ => Common { in_words: merit.into(), ..Common::default() },
        };
        ceiling(self.list.job.scoring, &self.lengths, lengths, common)
    }

    /// Fills in the merits of some positions, and raises `best` to the highest on each track.
    #[inline(always)]
    fn find_merits<S: Simd>(&mut self, simd: S, positions: Range<usize>, best: &mut [u8; 2]) {
        let (tallies, [first, second]) = (self.list.tallies, &mut self.merits);
        let mut highest = [Vector::zero(simd); 2];
        for at in positions.clone().step_by(S::BYTES) {
            let inside = inside(simd, positions.end - at);
            let merits = tallies.spare(simd, &self.tally, at).max(Vector::splat(simd, 1));
            inside.select(merits, Vector::load(simd, &first[at..])).store(&mut first[at..]);
            let mut lifted = Vector::load(simd, &second[at..]);
            if let Some(initial) = self.initial {
                let starts_alike =
                    Vector::load(simd, &tallies.initials[at..]).eq(Vector::splat(simd, initial));
                lifted = inside.select(merits & starts_alike, lifted);
                lifted.store(&mut second[at..]);
            }
            highest = [highest[0].max(merits & inside), highest[1].max(lifted & inside)];
        }
        best[0] = best[0].max(greatest(highest[0]));
        if self.initial.is_some() || self.list.holders.is_some() {
            best[1] = best[1].max(greatest(highest[1]));
        }
    }

    /// Lists the positions that have a merit, and raises that track's `next` to the highest below it.
    #[inline(always)]
    fn find_due<S: Simd>(
        &mut self,
        simd: S,
        positions: Range<usize>,
        (track, merit): (usize, u8),
        next: &mut [u8; 2],
    ) -> Result<()> {
        let (mut highest, lower) = (Vector::zero(simd), Vector::splat(simd, merit - 1));
        for at in positions.clone().step_by(S::BYTES) {
            let merits =
                Vector::load(simd, &self.merits[track][at..]) & inside(simd, positions.end - at);
            highest = highest.max(merits & merits.at_most(lower));
            for lane in set_bits(merits.eq_bits(Vector::splat(simd, merit))) {
                self.due.try_push((at + lane) as u32)?;
            }
        }
        next[track] = next[track].max(greatest(highest));
        Ok(())
    }
}

/// All ones in the first `count` lanes, which must not be 0.
#[inline(always)]
fn inside<S: Simd>(simd: S, count: usize) -> Vector<S, u8> {
    Vector::counting(simd).at_most(Vector::splat(simd, (count.min(WIDEST) - 1) as u8))
}

#[inline(always)]
fn greatest<S: Simd>(lanes: Vector<S, u8>) -> u8 {
    let mut all = [0; WIDEST];
    lanes.store(&mut all);
    all[..S::BYTES].iter().copied().fold(0, u8::max)
}
