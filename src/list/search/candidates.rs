//! The search by edits: which items are worth a look.
//!
//! Shelves are visited outwards from the query's length, so the bound tightens early, until no length
//! can match. On each shelf the segments or the sieve name the candidates.
//!
//! Free substitutions would let any number of symbols go unmatched. But only a *vague* symbol of the query,
//! one that is like another of the list's, can have one. So each counts as one more edit at the usual costs,
//! except for segments that go by codes.

use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use super::verify::{Verifier, Visit};
use crate::base::{Result, Watch, boxed, set_bits};
use crate::kernels::block::BLOCK;
use crate::list::index::{
    ByLength, CountFilter, Cuts, Features, GROUP, GROUPS_AT_ONCE, GroupBits, MOST_UNMATCHED,
    Segments, Shelf,
};
use crate::list::query::{Job, Query};
use crate::model::{Bounds, Model, Swaps, SymbolCosts};
use crate::tuning;

pub struct ByEdits<'a> {
    job: &'a Job<'a>,
    layout: &'a ByLength,
    sieve: Option<&'a CountFilter>,
    cuts: &'a Cuts,
    /// If the table only has free substitutions, the bounds without it.
    usual: Option<Bounds>,
    /// The best items are known not to be all nearer than this.
    floor: u64,
}

impl<'a> ByEdits<'a> {
    pub fn new(job: &'a Job<'a>, watch: &Watch) -> Result<Self> {
        let layout = job.index.by_length(job.items, watch)?;
        let pays = job.items.pays(tuning::FEWEST_SIEVED, layout.lengths.len() as f32);
        let sieve = pays.then(|| job.index.count_filter(job.cpu, layout, watch)).transpose()?;
        let Model { metric, costs, .. } = job.model;
        let usual = Model { costs: SymbolCosts { table: None, ..costs }, ..job.model };
        let usual =
            (metric.swaps() == Swaps::None && costs.only_likens()).then(|| Bounds::new(&usual));
        let codes = usual.as_ref().and_then(|_| costs.codes_for_any_text());
        Ok(Self { job, layout, sieve, cuts: job.index.cuts(layout, codes)?, usual, floor: 0 })
    }

    pub fn reaching(self, floor: u64) -> Self {
        Self { floor, ..self }
    }
}

impl Ranking for ByEdits<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let (verifier, (features, candidates)) =
            (Verifier::new(self.job, self.layout, watch)?, Default::default());
        let bounds = self.usual.as_ref().unwrap_or(&self.job.bounds);
        Ok(boxed(Scanner { list: self, verifier, watch, bounds, vague: 0, features, candidates })?)
    }

    fn mirrors(&self) -> bool {
        self.job.model.is_symmetric()
    }
}

struct Scanner<'a> {
    list: &'a ByEdits<'a>,
    verifier: Verifier<'a>,
    watch: &'a Watch<'a>,
    /// They hold for all but the `vague` symbols of the query.
    bounds: &'a Bounds,
    vague: usize,
    features: Features,
    candidates: Vec<u32>,
}

impl Searcher for Scanner<'_> {
    fn search(&mut self, query: &mut Query, first: usize, top: &mut TopK) -> Result<()> {
        let (job, m) = (self.list.job, query.symbols.len());
        let ids = self.verifier.prepare(query)?;
        if let Some(sieve) = self.list.sieve {
            sieve.features(ids, &mut self.features)?;
        }
        if self.list.usual.is_some() {
            self.vague = self.verifier.vague();
        }
        let is_large = job.items.pays(tuning::FEWEST_ATTEMPTED, job.items.len() as f32);
        if is_large && top.tightens() && self.bounds.edit > 0 {
            let distances = match (self.list.floor, self.bounds.edit) {
                (0, edit) => tuning::FIRST_EDITS.map(|edits| edits * edit),
                (floor, edit) => [floor, floor + edit],
            };
            for distance in distances {
                let limit = (distance, job.model.worst(m, m));
                if top.attempt(limit, |top| self.walk(query, first, top))? {
                    return Ok(());
                }
            }
        }
        self.walk(query, first, top)
    }
}

impl Scanner<'_> {
    fn walk(&mut self, query: &mut Query, first: usize, top: &mut TopK) -> Result<()> {
        let (m, shelves, bounds) =
            (query.symbols.len(), &self.list.layout.shelves, self.list.job.bounds);
        let (mut below, mut above) = shelves.split_at(shelves.partition_point(|s| s.length < m));
        if first > 0 {
            below = &[];
        }
        let promise = |shelf: &Shelf| (bounds.least(m, shelf.length), m.abs_diff(shelf.length));
        // A length that is too far off rules out all lengths beyond it, by distance and by similarity.
        loop {
            match (below.split_last(), above.split_first()) {
                (Some((shorter, rest)), longer)
                    if longer.is_none_or(|(longer, _)| promise(shorter) < promise(longer)) =>
                {
                    below = if self.visit(shorter, query, first, top)? { rest } else { &[] };
                }
                (_, Some((longer, rest))) => {
                    above = if self.visit(longer, query, first, top)? { rest } else { &[] };
                }
                _ => return Ok(()),
            }
        }
    }

    /// Returns whether an item of this length could match at all.
    fn visit(
        &mut self,
        shelf: &Shelf,
        query: &mut Query,
        first: usize,
        top: &mut TopK,
    ) -> Result<bool> {
        let ByEdits { job, layout, cuts, .. } = *self.list;
        let Some(visit) = &mut self.verifier.visit(query, shelf, first, top) else {
            return Ok(false);
        };
        self.watch.spend(50)?;
        let edits = self.bounds.edits(visit.query.symbols.len(), shelf.length, visit.max);
        let edits = edits.saturating_add(if cuts.codes.is_some() { 0 } else { self.vague });
        let segments = Segments::new(job.items, shelf, cuts, edits);
        if let Some(segments) = &segments
            && segments.look_up(
                &visit.query.symbols,
                visit.sparse,
                &mut self.candidates,
                self.watch,
            )?
        {
            for block in self.candidates.chunk_by(|&a, &b| a as usize / BLOCK == b as usize / BLOCK)
            {
                let lanes = block.iter().fold(0, |all, &at| all | 1 << (at as usize % BLOCK));
                self.verifier.check(visit, block[0] as usize / BLOCK, lanes)?;
            }
            self.verifier.flush(visit)?;
        } else {
            self.scan(visit)?;
            segments.map_or(Ok(()), |it| it.charge(layout, visit.effort, self.watch))?;
        }
        Ok(true)
    }

    /// Goes through a whole shelf, with the sieve whenever the bound is tight enough for it.
    fn scan(&mut self, visit: &mut Visit) -> Result<()> {
        const ITEMS: usize = GROUP * BLOCK;
        let (m, mut group) = (visit.query.symbols.len(), visit.positions.start / ITEMS);
        let sieve = self.list.sieve.filter(|_| self.verifier.is_laned(visit.shelf));
        let mut passed = [GroupBits::default(); GROUPS_AT_ONCE];
        while !visit.positions.is_empty() && group * ITEMS < visit.positions.end {
            let unmatched = self.bounds.unmatched(m, visit.shelf.length, visit.max);
            let unmatched = unmatched.saturating_add(self.vague);
            let (mut count, mut blocks) = (1, u8::MAX.into());
            if let Some(sieve) = sieve.filter(|_| unmatched < m.min(MOST_UNMATCHED + 1)) {
                count = GROUPS_AT_ONCE.min(visit.positions.end.div_ceil(ITEMS) - group);
                let (cpu, groups) = (self.list.job.cpu, group..group + count);
                blocks = sieve.sift(cpu, &self.features, unmatched, groups, &mut passed);
                visit.effort += count as f32 * tuning::SIEVING_NANOS;
                self.watch.spend(count * m)?;
            } else {
                passed[0] = GroupBits([u64::MAX; GROUP]);
            }
            for at in set_bits(blocks) {
                self.verifier.check(visit, group * GROUP + at, passed[at / GROUP].0[at % GROUP])?;
            }
            group += count;
        }
        self.verifier.flush(visit)
    }
}
