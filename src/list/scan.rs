//! The search for one query.
//!
//! Shelves are visited outwards from the query's length, so the bound tightens early, until no length
//! can match. On each shelf the segments or the sieve name the candidates, and those are checked a block
//! at a time, or one by one where a block holds too few.

use std::ops::Range;

use super::lanes::{Lanes, set_bits};
use super::layout::{Layout, Shelf};
use super::matches::Gatherer;
use super::query::{Job, Query};
use super::segments::Segments;
use super::sieve::{Bits, Features, GROUP, MOST_UNMATCHED, Sieve};
use crate::error::Result;
use crate::kernels::batch::{BLOCK, Totals};
use crate::kernels::simd::{Simd, Vector, on_cpu};
use crate::progress::Watch;

/// A list of fewer items is checked faster than a query's features are found.
const FEWEST_SIEVED: usize = 4 * BLOCK;
/// Groups between two looks at the watch.
const STRETCH: usize = 1 << 10;
/// Nanoseconds to sieve one group.
const SIEVING: f32 = 6.0;

/// The items that a search passes over.
#[derive(Clone, Copy)]
pub(super) enum LeftOut<'a> {
    None,
    /// All before this position.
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
    /// For the shelves below the query's length, and for the others.
    known: [Known; 2],
}

/// The search of one shelf.
struct Visit<'a> {
    found: &'a mut Gatherer,
    left_out: LeftOut<'a>,
    /// Those that are still to be checked; none once nothing here can match.
    positions: Range<usize>,
    length: usize,
    least: u64,
    worst: u64,
    max: u64,
    /// The total that `max` asks for.
    needed: u32,
    /// Nanoseconds for one item by itself, and those spent so far.
    single: f32,
    effort: f32,
}

/// The parts of its index that every search of a list needs, built if they are not there yet.
pub(super) fn index<'a>(job: &Job<'a>, watch: &Watch) -> Result<(&'a Layout, Option<&'a Sieve>)> {
    let layout = job.items.layout(watch)?;
    let sieve = || layout.sieve.get_or_build(|| Sieve::new(job.cpu, layout, watch));
    let pays = job.pays(FEWEST_SIEVED as f32, layout.lengths.len() as f32);
    Ok((layout, pays.then(sieve).transpose()?))
}

impl<'a> Scanner<'a> {
    pub fn new(job: &'a Job<'a>, query: Query, watch: &'a Watch<'a>) -> Result<Self> {
        let (layout, sieve) = index(job, watch)?;
        let (lanes, features, candidates) = (Lanes::new(job, layout)?, Features::default(), vec![]);
        let known = [0, 1].map(|_| Known { block: 0, lanes: 0, totals: Totals::ZERO });
        Ok(Self { job, layout, sieve, watch, query, lanes, features, candidates, known })
    }

    /// Offers `found` every item that it could keep.
    pub fn search(&mut self, left_out: LeftOut, found: &mut Gatherer) -> Result<()> {
        self.lanes.prepare(&self.query.symbols, self.watch)?;
        if let Some(sieve) = self.sieve {
            sieve.features(&self.lanes.ids, &mut self.features)?;
        }
        self.known.iter_mut().for_each(|known| known.lanes = 0);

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
        let (job, m, length) = (self.job, self.query.symbols.len(), shelf.length);
        let (least, worst) = (job.bounds.least(m, length), job.model.worst(m, length));
        let Some(max) = found.max(worst, 0).filter(|&max| max >= least) else { return Ok(false) };
        let mut positions = shelf.positions.clone();
        if let LeftOut::Before(first) = left_out {
            positions.start = positions.start.max(first);
        }
        let (needed, single) = (self.needed(length, max), job.bounds.effort(m, length, max));
        let effort = 0.0;
        let visit = &mut Visit {
            found,
            left_out,
            positions,
            length,
            least,
            worst,
            max,
            needed,
            single,
            effort,
        };
        self.watch.spend(50)?;

        let Some(segments) = Segments::new(job, shelf, job.bounds.edits(m, length, max)) else {
            return self.scan(visit).map(|()| true);
        };
        if segments.look_up(&self.query.symbols, single, &mut self.candidates, self.watch)? {
            let candidates = std::mem::take(&mut self.candidates);
            for block in candidates.chunk_by(|&a, &b| a as usize / BLOCK == b as usize / BLOCK) {
                let lanes = block.iter().fold(0, |all, &at| all | 1 << (at as usize % BLOCK));
                self.check(visit, block[0] as usize / BLOCK, lanes)?;
            }
            self.candidates = candidates;
        } else {
            self.scan(visit)?;
            segments.charge(self.layout, visit.effort, self.watch)?;
        }
        Ok(true)
    }

    /// Goes through a whole shelf, with the sieve whenever the bound is tight enough for it.
    fn scan(&mut self, visit: &mut Visit) -> Result<()> {
        const ITEMS: usize = GROUP * BLOCK;
        let (m, mut group) = (self.query.symbols.len(), visit.positions.start / ITEMS);
        let sieve = self.sieve.filter(|_| visit.positions.end <= self.layout.lengths.len());
        while !visit.positions.is_empty() && group * ITEMS < visit.positions.end {
            let mut passed = Bits([u64::MAX; GROUP]);
            let unmatched = self.job.bounds.unmatched(m, visit.length, visit.max);
            if let Some(sieve) = sieve.filter(|_| unmatched < m.min(MOST_UNMATCHED + 1)) {
                let groups = group..visit.positions.end.div_ceil(ITEMS).min(group + STRETCH);
                let next = sieve.next(
                    self.job.cpu,
                    &self.features,
                    unmatched,
                    groups.clone(),
                    &mut passed,
                );
                group = next.unwrap_or(groups.end);
                visit.effort += (group + 1 - groups.start) as f32 * SIEVING;
                self.watch.spend((group + 1 - groups.start) * m)?;
                if next.is_none() {
                    continue;
                }
            }
            let blocks = (0..GROUP).fold(0, |all, at| all | u64::from(passed.0[at] != 0) << at);
            for at in set_bits(blocks) {
                self.check(visit, group * GROUP + at, passed.0[at])?;
            }
            group += 1;
        }
        Ok(())
    }

    /// Finds the distances of some lanes of a block, as far as they are on the shelf.
    #[inline]
    fn check(&mut self, visit: &mut Visit, block: usize, lanes: u64) -> Result<()> {
        let (job, layout, first) = (self.job, self.layout, block * BLOCK);
        let before = |end: usize| !u64::MAX.unbounded_shl(end.saturating_sub(first).min(64) as u32);
        let mut lanes = lanes & before(visit.positions.end) & !before(visit.positions.start);
        if lanes == 0 {
            return Ok(());
        }

        let is_known = |known: &Known| known.block == block && lanes & !known.lanes == 0;
        let mut side = self.known.iter().position(is_known);
        if visit.positions.end > layout.lengths.len() {
            side = None;
        } else if side.is_none()
            && let Some((lanes, effort)) = self.lanes.plan(block, lanes, visit.single)
        {
            let known =
                &mut self.known[*side.insert((visit.length >= self.lanes.ids.len()).into())];
            self.lanes.run(block, lanes, &mut known.totals, self.watch)?;
            (known.block, known.lanes) = (block, lanes);
            visit.effort += effort;
        }
        if let Some(side) = side {
            let totals = &self.known[side].totals;
            lanes &= on_cpu!(job.cpu, |simd| reaching(simd, totals, visit.needed));
        }

        for lane in set_bits(lanes) {
            let item = || layout.order[first + lane] as usize;
            let distance = match side {
                Some(side) => {
                    Some(self.lanes.score.distance(visit.length, self.known[side].totals.0[lane]))
                }
                None => {
                    visit.effort += visit.single;
                    self.query.distance(job, item(), visit.max, self.watch)?
                }
            };
            if let Some(distance) = distance.filter(|&distance| distance <= visit.max)
                && !self.offer(visit, item(), distance)?
            {
                visit.positions = 0..0;
                break;
            }
        }
        self.watch.spend(20 + 4 * lanes.count_ones() as usize)
    }

    /// Returns whether a later item of the shelf could still match.
    fn offer(&self, visit: &mut Visit, item: usize, distance: u64) -> Result<bool> {
        if matches!(visit.left_out, LeftOut::Those(is_left_out) if is_left_out(item)) {
            return Ok(true);
        }
        visit.found.offer(item, distance, visit.worst)?;
        if !visit.found.tightens() {
            return Ok(true);
        }
        match visit.found.max(visit.worst, item + 1) {
            Some(max) if max == visit.max => {}
            Some(max) if max >= visit.least => {
                (visit.max, visit.needed) = (max, self.needed(visit.length, max));
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    #[inline]
    fn needed(&self, length: usize, max: u64) -> u32 {
        self.lanes.score.needed(length, max)
    }
}

/// The lanes whose totals are at least `needed`.
#[inline(always)]
fn reaching<S: Simd>(simd: S, totals: &Totals, needed: u32) -> u64 {
    let (needed, mut lanes) = (Vector::splat(simd, needed), 0);
    for lane in (0..BLOCK).step_by(Vector::<S, u32>::LANES) {
        let totals = Vector::load(simd, &totals.0[lane..]);
        lanes |= totals.max(needed).eq_bits(totals) << lane;
    }
    lanes
}
