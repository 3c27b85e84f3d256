//! The search for one query.
//!
//! Shelves are visited outwards from the query's length, so the bound tightens early, until no length
//! can match. On each shelf the segments or the sieve name the candidates. A block that holds many is
//! checked as it lies, and the others wait until they fill a block of their own.

use std::ops::Range;

use super::lanes::{Lanes, Score, lowest, reaching, set_bits};
use super::layout::{Layout, Shelf};
use super::matches::Gatherer;
use super::query::{Job, Query};
use super::segments::Segments;
use super::sieve::{Bits, Features, GROUP, MOST_UNMATCHED, Sieve};
use crate::error::Result;
use crate::kernels::batch::{BLOCK, Line, MOST_COLUMNS, Totals};
use crate::progress::Watch;

/// A list of fewer items is checked faster than a query's features are found.
const FEWEST_SIEVED: f32 = 256.0;
/// A search for the best items first tries these numbers of edits, which cost next to nothing...
const ATTEMPTS: [u64; 2] = [1, 3];
/// ...beside a search of at least so many items.
const FEWEST_ATTEMPTED: f32 = 20_000.0;
/// Groups that are sieved at once: as many blocks as a mask has bits.
const STRETCH: usize = u64::BITS as usize / GROUP;
/// Nanoseconds to sieve one group.
const SIEVING: f32 = 8.0;
/// Nanoseconds to fetch a waiting item, and to put each of its digits in a lane.
const GATHERING: [f32; 2] = [5.0, 0.4];

/// The items that a search passes over.
#[derive(Clone, Copy)]
pub(super) enum LeftOut<'a> {
    None,
    /// All before this position, which is among those of the query's length, or just after them.
    Before(usize),
    Those(&'a dyn Fn(usize) -> bool),
}

/// The totals of a block, kept because its items may be on several shelves.
struct Known {
    block: usize,
    lanes: u64,
    totals: Totals,
}

/// Searches one list for one query after another.
pub(super) struct Scanner<'a> {
    job: &'a Job<'a>,
    layout: &'a Layout,
    sieve: Option<&'a Sieve>,
    watch: &'a Watch<'a>,
    pub query: Query,
    lanes: Lanes<'a>,
    features: Features,
    candidates: Vec<u32>,
    gathered: Vec<Line>,
    /// For the shelves below the query's length, and for the others.
    known: [Known; 2],
}

/// The search of one shelf.
struct Visit<'a> {
    found: &'a mut Gatherer,
    left_out: LeftOut<'a>,
    shelf: &'a Shelf,
    /// Those that are to be checked; none once nothing here can match.
    positions: Range<usize>,
    /// The least and the greatest distance that these lengths allow, and the greatest that is of use.
    least: u64,
    worst: u64,
    max: u64,
    score: Score,
    /// The total that `max` asks for.
    needed: u32,
    /// Nanoseconds for one item by itself, for one that waits, and those spent so far.
    single: f32,
    sparse: f32,
    effort: f32,
    /// The first `waiting` of these positions are candidates.
    queue: [u32; BLOCK],
    waiting: usize,
}

/// The parts of its index that every search of a list needs, built if they are not there yet.
pub(super) fn index<'a>(job: &Job<'a>, watch: &Watch) -> Result<(&'a Layout, Option<&'a Sieve>)> {
    let layout = job.items.layout(watch)?;
    let sieve = || layout.sieve.get_or_build(|| Sieve::new(job.cpu, layout, watch));
    let pays = job.pays(FEWEST_SIEVED, layout.lengths.len() as f32);
    Ok((layout, pays.then(sieve).transpose()?))
}

impl<'a> Scanner<'a> {
    pub fn new(job: &'a Job<'a>, query: Query, watch: &'a Watch<'a>) -> Result<Self> {
        let ((layout, sieve), (features, candidates, gathered)) =
            (index(job, watch)?, Default::default());
        let lanes = Lanes::new(job, layout)?;
        let known = [0, 1].map(|_| Known { block: 0, lanes: 0, totals: Totals::ZERO });
        Ok(Self { job, layout, sieve, watch, query, lanes, features, candidates, gathered, known })
    }

    /// Offers `found` every item that it could keep.
    pub fn search(&mut self, left_out: LeftOut, found: &mut Gatherer) -> Result<()> {
        let (job, m) = (self.job, self.query.symbols.len());
        self.lanes.prepare(&self.query.symbols, self.watch)?;
        if let Some(sieve) = self.sieve {
            sieve.features(&self.lanes.ids, &mut self.features)?;
        }
        self.known.iter_mut().for_each(|known| known.lanes = 0);

        let is_large = job.pays(FEWEST_ATTEMPTED, job.items.len() as f32);
        if is_large && found.tightens() && job.bounds.edit > 0 {
            for edits in ATTEMPTS {
                let limit = (edits * job.bounds.edit, job.model.worst(m, m));
                if found.attempt(limit, |found| self.walk(left_out, found))? {
                    return Ok(());
                }
            }
        }
        self.walk(left_out, found)
    }

    fn walk(&mut self, left_out: LeftOut, found: &mut Gatherer) -> Result<()> {
        let (m, shelves, bounds) =
            (self.query.symbols.len(), &self.layout.shelves, self.job.bounds);
        let (mut below, mut above) = shelves.split_at(shelves.partition_point(|s| s.length < m));
        if let LeftOut::Before(_) = left_out {
            below = &[];
        }
        let promise = |shelf: &Shelf| (bounds.least(m, shelf.length), m.abs_diff(shelf.length));
        // A length that is too far off rules out all lengths beyond it, by distance and by similarity.
        loop {
            match (below.split_last(), above.split_first()) {
                (Some((shorter, rest)), longer)
                    if longer.is_none_or(|(longer, _)| promise(shorter) < promise(longer)) =>
                {
                    below = if self.visit(shorter, left_out, found)? { rest } else { &[] };
                }
                (_, Some((longer, rest))) => {
                    above = if self.visit(longer, left_out, found)? { rest } else { &[] };
                }
                _ => return Ok(()),
            }
        }
    }

    /// Returns whether an item of this length could match at all.
    fn visit(&mut self, shelf: &Shelf, left_out: LeftOut, found: &mut Gatherer) -> Result<bool> {
        let (job, m, n) = (self.job, self.query.symbols.len(), shelf.length);
        let (least, worst) = (job.bounds.least(m, n), job.model.worst(m, n));
        let Some(max) = found.max(worst, 0).filter(|&max| max >= least) else { return Ok(false) };
        let first = if let LeftOut::Before(first) = left_out { first } else { 0 };
        let (score, single) = (self.lanes.score, job.bounds.effort(m, n, max));
        let mut sparse = single;
        if self.is_laned(shelf) && shelf.positions.len() > BLOCK {
            let share = self.lanes.effort(1, n) / job.cpu.vector_bytes() as f32;
            sparse = sparse.min(self.gathering(shelf) + share);
        }
        let visit = &mut Visit {
            found,
            left_out,
            shelf,
            positions: shelf.positions.start.max(first)..shelf.positions.end,
            least,
            worst,
            max,
            score,
            needed: score.needed(n, max),
            single,
            sparse,
            effort: 0.0,
            queue: [0; BLOCK],
            waiting: 0,
        };
        self.watch.spend(50)?;

        let segments = Segments::new(job, shelf, job.bounds.edits(m, n, max));
        if let Some(segments) = &segments
            && segments.look_up(&self.query.symbols, sparse, &mut self.candidates, self.watch)?
        {
            let candidates = std::mem::take(&mut self.candidates);
            for block in candidates.chunk_by(|&a, &b| a as usize / BLOCK == b as usize / BLOCK) {
                let lanes = block.iter().fold(0, |all, &at| all | 1 << (at as usize % BLOCK));
                self.check(visit, block[0] as usize / BLOCK, lanes)?;
            }
            self.candidates = candidates;
            self.flush(visit)?;
        } else {
            self.scan(visit)?;
            segments.map_or(Ok(()), |it| it.charge(self.layout, visit.effort, self.watch))?;
        }
        Ok(true)
    }

    /// Goes through a whole shelf, with the sieve whenever the bound is tight enough for it.
    fn scan(&mut self, visit: &mut Visit) -> Result<()> {
        const ITEMS: usize = GROUP * BLOCK;
        let (m, mut group) = (self.query.symbols.len(), visit.positions.start / ITEMS);
        let sieve = self.sieve.filter(|_| self.is_laned(visit.shelf));
        let mut passed = [Bits::default(); STRETCH];
        while !visit.positions.is_empty() && group * ITEMS < visit.positions.end {
            let unmatched = self.job.bounds.unmatched(m, visit.shelf.length, visit.max);
            let (mut count, mut blocks) = (1, u8::MAX.into());
            if let Some(sieve) = sieve.filter(|_| unmatched < m.min(MOST_UNMATCHED + 1)) {
                count = STRETCH.min(visit.positions.end.div_ceil(ITEMS) - group);
                blocks = sieve.sift(
                    self.job.cpu,
                    &self.features,
                    unmatched,
                    group,
                    &mut passed[..count],
                );
                visit.effort += count as f32 * SIEVING;
                self.watch.spend(count * m)?;
            } else {
                passed[0] = Bits([u64::MAX; GROUP]);
            }
            for at in set_bits(blocks) {
                self.check(visit, group * GROUP + at, passed[at / GROUP].0[at % GROUP])?;
            }
            group += count;
        }
        self.flush(visit)
    }

    /// Deals with some lanes of a block, as far as they are on the shelf.
    #[inline(always)]
    fn check(&mut self, visit: &mut Visit, block: usize, mut lanes: u64) -> Result<()> {
        let (first, Range { start, end }) = (block * BLOCK, &visit.positions);
        let is_shared = first < *start || first + BLOCK > *end;
        if is_shared {
            lanes &= lowest(end.saturating_sub(first)) & !lowest(start.saturating_sub(first));
        }
        // Two lanes never pay for a block in place, unless other shelves use it too.
        let others = lanes & lanes.wrapping_sub(1);
        let may_pay = others & others.wrapping_sub(1) != 0 || (is_shared && lanes != 0);
        if may_pay && self.is_laned(visit.shelf) && self.in_place(visit, block, lanes)? {
            return Ok(());
        }
        for lane in set_bits(lanes) {
            self.layout.expect(visit.shelf, first + lane);
            visit.queue[visit.waiting] = (first + lane) as u32;
            visit.waiting += 1;
            if visit.waiting == BLOCK {
                self.flush(visit)?;
            }
        }
        Ok(())
    }

    /// Checks lanes of a block as it lies, and returns false if that does not pay.
    fn in_place(&mut self, visit: &mut Visit, block: usize, lanes: u64) -> Result<bool> {
        let (job, layout, length) = (self.job, self.layout, visit.shelf.length);
        let is_known = |known: &Known| known.block == block && lanes & !known.lanes == 0;
        let side = match self.known.iter().position(is_known) {
            Some(side) => side,
            None => {
                let is_shared = (block + 1) * BLOCK > visit.shelf.positions.end;
                let longest = if is_shared { layout.block(block).longest } else { length };
                let (whole, effort) = self.lanes.plan(lanes, longest);
                if !job.pays(effort, visit.sparse * lanes.count_ones() as f32) {
                    return Ok(false);
                }
                let side = usize::from(length >= self.query.symbols.len());
                let known = &mut self.known[side];
                self.lanes.run(layout.block(block), whole, &mut known.totals, self.watch)?;
                (known.block, known.lanes) = (block, whole);
                visit.effort += effort;
                side
            }
        };
        let totals = &self.known[side].totals;
        for lane in set_bits(lanes & reaching(job.cpu, totals, visit.needed)) {
            visit.offer(
                layout,
                block * BLOCK + lane,
                visit.score.distance(length, totals.0[lane]),
            )?;
        }
        self.watch.spend(8 * BLOCK).map(|()| true)
    }

    /// Checks the candidates that wait.
    fn flush(&mut self, visit: &mut Visit) -> Result<()> {
        let (job, layout, shelf) = (self.job, self.layout, visit.shelf);
        let count = std::mem::take(&mut visit.waiting);
        if count == 0 || visit.positions.is_empty() {
            return Ok(());
        }
        let (queue, singly) = (visit.queue, visit.single * count as f32);
        let (whole, effort) = self.lanes.plan(lowest(count), shelf.length.min(MOST_COLUMNS));
        let effort = effort + self.gathering(shelf) * count as f32;
        visit.effort += effort.min(singly);
        if self.is_laned(shelf) && job.pays(effort, singly) {
            let block = layout.gather(shelf, &queue[..count], &mut self.gathered)?;
            let mut totals = Totals::ZERO;
            self.lanes.run(block, whole, &mut totals, self.watch)?;
            for lane in set_bits(lowest(count) & reaching(job.cpu, &totals, visit.needed)) {
                let distance = visit.score.distance(shelf.length, totals.0[lane]);
                visit.offer(layout, queue[lane] as usize, distance)?;
            }
            return self.watch.spend(8 * BLOCK);
        }
        for position in queue[..count].iter().map(|&position| position as usize) {
            let item = layout.order[position] as usize;
            if !visit.positions.is_empty()
                && let Some(distance) = self.query.distance(job, item, visit.max, self.watch)?
            {
                visit.offer(layout, position, distance)?;
            }
        }
        Ok(())
    }

    /// Whether a shelf's items are short enough to be in blocks.
    #[inline]
    fn is_laned(&self, shelf: &Shelf) -> bool {
        shelf.positions.end <= self.layout.lengths.len()
    }

    #[inline]
    fn gathering(&self, shelf: &Shelf) -> f32 {
        GATHERING[0] + GATHERING[1] * (shelf.length * self.layout.digits) as f32
    }
}

impl Visit<'_> {
    /// All positions before this one have been checked, or are waiting.
    fn offer(&mut self, layout: &Layout, position: usize, distance: u64) -> Result<()> {
        if distance > self.max || self.positions.is_empty() {
            return Ok(());
        }
        let item = layout.order[position] as usize;
        if matches!(self.left_out, LeftOut::Those(is_left_out) if is_left_out(item)) {
            return Ok(());
        }
        self.found.offer(item, distance, self.worst)?;
        if self.found.tightens() {
            let waits = self.queue[..self.waiting].first();
            let next = waits.map_or(item + 1, |&position| layout.order[position as usize] as usize);
            match self.found.max(self.worst, next).filter(|&max| max >= self.least) {
                Some(max) => {
                    (self.max, self.needed) = (max, self.score.needed(self.shelf.length, max))
                }
                None => self.positions = 0..0,
            }
        }
        Ok(())
    }
}
