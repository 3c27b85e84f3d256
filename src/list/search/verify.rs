//! The search by edits: the distances of the candidates.
//!
//! A block that holds many is checked as it lies, and the others wait until they fill a block of their own.

use std::ops::Range;

use super::top_k::TopK;
use crate::base::{Result, Watch, set_bits};
use crate::kernels::block::{BLOCK, Line, Totals};
use crate::list::blocks::{BlockQuery, Readout, lowest, reaching};
use crate::list::index::{ByLength, Shelf};
use crate::list::query::{Job, Query};
use crate::score::edits;
use crate::tuning;

/// The totals of a block, kept because its items may be on several shelves.
struct KnownTotals {
    block: usize,
    lanes: u64,
    totals: Totals,
}

pub struct Verifier<'a> {
    job: &'a Job<'a>,
    layout: &'a ByLength,
    watch: &'a Watch<'a>,
    lanes: BlockQuery<'a>,
    gathered: Vec<Line>,
    /// For the shelves below the query's length, and for the others.
    known: [KnownTotals; 2],
}

/// The search of one shelf.
pub struct Visit<'a> {
    top: &'a mut TopK,
    pub query: &'a mut Query,
    pub shelf: &'a Shelf,
    /// Those that are to be checked; none once nothing here can match.
    pub positions: Range<usize>,
    /// The least and the greatest distance that these lengths allow, and the greatest that is of use.
    least: u64,
    worst: u64,
    pub max: u64,
    readout: Readout,
    /// The total that `max` asks for.
    needed: u32,
    /// Nanoseconds for one item by itself, for one that waits, and those spent so far.
    single: f32,
    pub sparse: f32,
    pub effort: f32,
    /// The first `waiting` of these positions are candidates.
    queue: [u32; BLOCK],
    waiting: usize,
}

impl<'a> Verifier<'a> {
    pub fn new(job: &'a Job<'a>, layout: &'a ByLength, watch: &'a Watch<'a>) -> Result<Self> {
        let known = [0, 1].map(|_| KnownTotals { block: 0, lanes: 0, totals: Totals::ZERO });
        Ok(Self {
            job,
            layout,
            watch,
            lanes: BlockQuery::new(job, layout)?,
            gathered: Vec::new(),
            known,
        })
    }

    /// Turns to the next query, and gives the ids of its symbols.
    pub fn prepare(&mut self, query: &Query) -> Result<&[u32]> {
        self.known.iter_mut().for_each(|known| known.lanes = 0);
        self.lanes.prepare(&query.symbols, self.watch).map(|()| &self.lanes.ids[..])
    }

    /// At least the query's symbols that are like another one in the list.
    pub fn vague(&self) -> usize {
        self.lanes.vague
    }

    /// Starts on a shelf from position `first` on, unless no item of that length could match.
    #[inline(always)]
    pub fn visit<'v>(
        &self,
        query: &'v mut Query,
        shelf: &'v Shelf,
        first: usize,
        top: &'v mut TopK,
    ) -> Option<Visit<'v>> {
        let (job, m, n) = (self.job, query.symbols.len(), shelf.length);
        let (least, worst) = (job.bounds.least(m, n), job.model.worst(m, n));
        let max = top.limit(0)?.max(worst).filter(|&max| max >= least)?;
        let (readout, single) = (self.lanes.readout, job.bounds.effort(m, n, max));
        let mut sparse = single;
        if self.is_laned(shelf) && shelf.positions.len() > BLOCK {
            let share = self.lanes.effort(1, n) / job.cpu.vector_bytes() as f32;
            sparse = sparse.min(self.gathering(shelf) + share);
        }
        Some(Visit {
            top,
            query,
            shelf,
            positions: shelf.positions.start.max(first)..shelf.positions.end,
            least,
            worst,
            max,
            readout,
            needed: readout.needed(n, max),
            single,
            sparse,
            effort: 0.0,
            queue: [0; BLOCK],
            waiting: 0,
        })
    }

    /// Deals with some lanes of a block, as far as they are on the shelf.
    #[inline(always)]
    pub fn check(&mut self, visit: &mut Visit, block: usize, mut lanes: u64) -> Result<()> {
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
        let is_known = |known: &KnownTotals| known.block == block && lanes & !known.lanes == 0;
        let side = match self.known.iter().position(is_known) {
            Some(side) => side,
            None => {
                let is_shared = (block + 1) * BLOCK > visit.shelf.positions.end;
                let longest = if is_shared { layout.block(block).longest } else { length };
                let (whole, effort) = self.lanes.plan(lanes, longest);
                if !job.items.pays(effort, visit.sparse * lanes.count_ones() as f32) {
                    return Ok(false);
                }
                let side = usize::from(length >= visit.query.symbols.len());
                let known = &mut self.known[side];
                self.lanes.run(layout.block(block), whole, &mut known.totals, self.watch)?;
                (known.block, known.lanes) = (block, whole);
                visit.effort += effort;
                side
            }
        };
        let totals = &self.known[side].totals;
        for lane in set_bits(lanes & reaching(job.cpu, totals, visit.needed)) {
            let distance = visit.readout.distance(length, totals.0[lane]);
            visit.offer(layout, block * BLOCK + lane, distance)?;
        }
        self.watch.spend(8 * BLOCK).map(|()| true)
    }

    /// Checks the candidates that wait.
    pub fn flush(&mut self, visit: &mut Visit) -> Result<()> {
        let (job, layout, shelf) = (self.job, self.layout, visit.shelf);
        let count = std::mem::take(&mut visit.waiting);
        if count == 0 || visit.positions.is_empty() {
            return Ok(());
        }
        let (queue, singly) = (visit.queue, visit.single * count as f32);
        let (whole, effort) =
            self.lanes.plan(lowest(count), shelf.length.min(tuning::LONGEST_IN_BLOCK));
        let effort = effort + self.gathering(shelf) * count as f32;
        visit.effort += effort.min(singly);
        if self.is_laned(shelf) && job.items.pays(effort, singly) {
            let block = layout.gather(shelf, &queue[..count], &mut self.gathered)?;
            let mut totals = Totals::ZERO;
            self.lanes.run(block, whole, &mut totals, self.watch)?;
            for lane in set_bits(lowest(count) & reaching(job.cpu, &totals, visit.needed)) {
                let distance = visit.readout.distance(shelf.length, totals.0[lane]);
                visit.offer(layout, queue[lane] as usize, distance)?;
            }
            return self.watch.spend(8 * BLOCK);
        }
        for position in queue[..count].iter().map(|&position| position as usize) {
            let item = layout.order[position] as usize;
            if !visit.positions.is_empty()
                && let Some(distance) = visit.query.distance(job, item, visit.max, self.watch)?
            {
                visit.offer(layout, position, distance)?;
            }
        }
        Ok(())
    }

    /// Whether a shelf's items are short enough to be in blocks.
    #[inline]
    pub fn is_laned(&self, shelf: &Shelf) -> bool {
        shelf.positions.end <= self.layout.lengths.len()
    }

    #[inline]
    fn gathering(&self, shelf: &Shelf) -> f32 {
        tuning::GATHERING_NANOS[0]
            + tuning::GATHERING_NANOS[1] * (shelf.length * self.layout.digits) as f32
    }
}

impl Visit<'_> {
    /// All positions before this one have been checked, or are waiting.
    fn offer(&mut self, layout: &ByLength, position: usize, distance: u64) -> Result<()> {
        if distance > self.max || self.positions.is_empty() {
            return Ok(());
        }
        let item = layout.order[position] as usize;
        self.top.offer(item, distance, edits::similarity(distance, self.worst))?;
        if self.top.tightens() {
            let waits = self.queue[..self.waiting].first();
            let next = waits.map_or(item + 1, |&position| layout.order[position as usize] as usize);
            match self
                .top
                .limit(next)
                .and_then(|limit| limit.max(self.worst))
                .filter(|&max| max >= self.least)
            {
                Some(max) => {
                    (self.max, self.needed) = (max, self.readout.needed(self.shelf.length, max))
                }
                None => self.positions = 0..0,
            }
        }
        Ok(())
    }
}
