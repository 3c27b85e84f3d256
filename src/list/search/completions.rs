//! The search under a prefix or a suffix span: a walk through a trie, so that items which begin alike share
//! their columns of the table (Shang and Merrett 1996).
//!
//! The nodes within a limit grow by a few times with each edit. So a search for the best items goes in
//! rounds of rising limits, and each round offers the items that the one before could not reach. A round that
//! costs as much as the search by edits would is given up for that.

use std::ops::Range;

use super::candidates::ByEdits;
use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use crate::base::{Grow, Result, Watch, boxed};
use crate::kernels::gotoh::siblings::SiblingLanes;
use crate::list::blocks::BlockQuery;
use crate::list::index::Trie;
use crate::list::query::{Job, Query};
use crate::model::{Span, Swaps};
use crate::score::edits;
use crate::tuning;

pub struct Completions<'a> {
    job: &'a Job<'a>,
    trie: &'a Trie,
}

impl<'a> Completions<'a> {
    /// `None` unless the span, the metric and the list suit.
    pub fn new(job: &'a Job<'a>, watch: &Watch) -> Result<Option<Self>> {
        let Job { model, items, index, .. } = job;
        if !matches!(model.span, Span::Prefix | Span::Suffix)
            || model.swaps() == Swaps::Distant
            || !items.pays(tuning::FEWEST_IN_TRIE, items.len() as f32)
        {
            return Ok(None);
        }
        Ok(index.trie(items, model.span == Span::Suffix, watch)?.map(|trie| Self { job, trie }))
    }
}

impl Ranking for Completions<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let Self { job, trie } = *self;
        let lanes = SiblingLanes::new(job.cpu, &job.model, &trie.alphabet.symbols)?;
        let (path, below) = Default::default();
        Ok(boxed(TrieWalk { job, trie, watch, lanes, path, below, steps: 0 })?)
    }
}

/// The children of one node on the way down.
struct Fork {
    /// The lane of that node, one level up.
    parent: usize,
    /// The node in lane 0, and a bit for each lane that is still to be visited.
    first: usize,
    alive: u64,
    /// The children that have had no lane yet.
    waiting: Range<usize>,
}

/// One walk through the trie.
struct Round<'a> {
    query: &'a mut Query,
    top: &'a mut TopK,
    /// The distances that it answers for.
    floor: u64,
    limit: u64,
    /// No item is further than this from the query.
    worst: u64,
}

impl Round<'_> {
    /// The greatest distance that is of use, for items from `first_item` on that can be `worst` away.
    #[inline]
    fn max(&self, first_item: usize, worst: u64) -> Option<u64> {
        let max = self.top.limit(first_item)?.max(worst)?.min(self.limit);
        (max >= self.floor).then_some(max)
    }
}

struct TrieWalk<'a> {
    job: &'a Job<'a>,
    trie: &'a Trie,
    watch: &'a Watch<'a>,
    lanes: SiblingLanes<'a>,
    path: Vec<Fork>,
    /// For each level below a node whose items are offered, the nodes still to come.
    below: Vec<Range<usize>>,
    /// The work on this query so far.
    steps: usize,
}

impl Searcher for TrieWalk<'_> {
    fn search(&mut self, query: &mut Query, first: usize, top: &mut TopK) -> Result<()> {
        let Some(floor) = self.in_rounds(query, top)? else { return Ok(()) };
        top.forget();
        let scan = ByEdits::new(self.job, self.watch)?.reaching(floor);
        scan.searcher(self.watch)?.search(query, first, top)
    }
}

impl TrieWalk<'_> {
    /// If it gives up, returns the least distance that it has not searched.
    fn in_rounds(&mut self, query: &mut Query, top: &mut TopK) -> Result<Option<u64>> {
        let (Job { model, items, bounds, .. }, m) = (self.job, query.symbols.len());
        let is_backwards = model.span == Span::Suffix;
        let symbols = (0..m).map(|row| query.symbols[if is_backwards { m - 1 - row } else { row }]);
        let step =
            self.lanes.prepare(symbols, is_backwards, |symbol| self.trie.alphabet.id(symbol))?;
        let for_each_item =
            BlockQuery::spanned_nanos(model, m).unwrap_or(bounds.effort(m, m, u64::MAX));
        let (scanning, worst) =
            (for_each_item * items.len() as f32, model.worst_within([m; 2], items.lengths));
        let mut round = Round { query, top, floor: 0, limit: 0, worst };
        let (mut stride, mut last_steps, mut growth) = (bounds.edit.max(1), 0, 0);
        self.steps = 0;
        loop {
            let (next, before) = (round.limit, self.steps);
            round.limit = u64::MAX;
            let Some(max) = round.max(0, worst) else { return Ok(None) };
            round.limit = if round.top.tightens() { max.min(next) } else { max };
            let Ok(budget) = u16::try_from(round.limit + 1) else { return Ok(Some(round.floor)) };
            let pays = |steps: usize| items.pays(steps as f32 * step, scanning);
            if !pays(1 + growth * last_steps)
                || !self.walk(&mut round, budget, |steps| pays(steps - before))?
            {
                return Ok(Some(round.floor));
            }
            // Where costs are fine, a small rise of the limit would only repeat the work.
            if 2 * (self.steps - before) <= 3 * last_steps {
                stride *= 2;
            }
            let [least, most] = tuning::ROUND_GROWTH;
            growth = ((self.steps - before) / last_steps.max(1)).clamp(least, most);
            last_steps = self.steps - before;
            (round.floor, round.limit) = (round.limit + 1, round.limit + stride);
        }
    }

    /// Returns false as soon as the steps so far do not pay.
    fn walk(
        &mut self,
        round: &mut Round,
        budget: u16,
        pays: impl Fn(usize) -> bool,
    ) -> Result<bool> {
        let (trie, work) = (self.trie, 20 + 2 * round.query.symbols.len());
        self.lanes.start(budget)?;
        self.path.clear();
        self.path.try_push(Fork { parent: 0, first: Trie::ROOT, alive: 1, waiting: 0..0 })?;
        while let Some(depth) = self.path.len().checked_sub(1) {
            let fork = &mut self.path[depth];
            if fork.alive == 0 {
                let Range { start, end } = fork.waiting;
                if start == end {
                    self.path.pop();
                    continue;
                } else if !pays(self.steps) {
                    return Ok(false);
                }
                (fork.first, fork.waiting.start) = (start, end.min(start + self.lanes.lanes()));
                fork.alive = self
                    .lanes
                    .step((depth - 1, fork.parent), trie.siblings(start..fork.waiting.start))?;
                self.steps += 1;
                self.watch.spend(work)?;
                continue;
            }
            let lane = fork.alive.trailing_zeros() as usize;
            fork.alive &= fork.alive - 1;
            let node = fork.first + lane;
            let Some(max) = round.max(trie.first_item(node), round.worst) else {
                // Its later siblings have later items.
                self.path.pop();
                continue;
            };
            let [end, hope] =
                self.lanes.end_and_hope(depth, lane).map(|left| u64::from(budget - left));
            let waiting = trie.children(node);
            if hope > max || end < round.floor {
                continue;
            } else if hope == end || waiting.is_empty() || depth == tuning::DEEPEST_NODE {
                self.offer(round, node, (hope, hope == end))?;
            } else {
                self.path.try_push(Fork { parent: lane, first: 0, alive: 0, waiting })?;
            }
        }
        Ok(true)
    }

    /// Offers the items below a node. They are at least `least` away, and just that if it `is_exact`.
    fn offer(
        &mut self,
        round: &mut Round,
        node: usize,
        (least, is_exact): (u64, bool),
    ) -> Result<()> {
        let Self { job, trie, watch, .. } = *self;
        let m = round.query.symbols.len();
        self.below.clear();
        self.below.try_push(node..node + 1)?;
        while let Some(nodes) = self.below.last_mut() {
            watch.spend(20)?;
            let is_wanted =
                |&node: &usize| round.max(trie.first_item(node), round.worst) >= Some(least);
            let Some(node) = nodes.next().filter(is_wanted) else {
                self.below.pop();
                continue;
            };
            let (item, children) = (trie.first_item(node), trie.children(node));
            if !children.is_empty() {
                self.below.try_push(children)?;
                continue;
            }
            let (n, mut distance) = (job.items.length(item), Some(least));
            let worst = job.model.worst(m, n);
            let Some(max) =
                round.max(item, worst).filter(|&max| max >= least.max(job.bounds.least(m, n)))
            else {
                continue;
            };
            if !is_exact {
                distance = round.query.distance(job, item, max, watch)?;
                self.steps += tuning::STEPS_PER_PAIR;
            }
            if let Some(distance) = distance.filter(|&distance| distance >= round.floor) {
                round.top.offer(item, distance, edits::similarity(distance, worst))?;
            }
        }
        Ok(())
    }
}
