//! The search by edits: which items are worth a look.
//!
//! Shelves are visited outwards from the query's length, so the bound tightens early, until no length
//! can match. On each shelf the segments or the sieve name the candidates.

use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use super::verify::{Verifier, Visit};
use crate::base::{Lazy, Result, Watch, boxed, set_bits};
use crate::kernels::block::BLOCK;
use crate::list::index::{
    ByLength, CountFilter, Cuts, Features, GROUP, GroupBits, MOST_UNMATCHED, Segments, Shelf,
};
use crate::list::query::{Job, Query};
use crate::tuning;

/// Groups that are sieved at once: as many blocks as a mask has bits.
const GROUPS_AT_ONCE: usize = u64::BITS as usize / GROUP;

pub struct ByEdits<'a> {
    job: &'a Job<'a>,
    layout: &'a ByLength,
    sieve: Option<&'a CountFilter>,
    cuts: &'a [Lazy<Cuts>],
}

impl<'a> ByEdits<'a> {
    pub fn new(job: &'a Job<'a>, watch: &Watch) -> Result<Self> {
        let layout = job.index.by_length(job.items, watch)?;
        let pays = job.items.pays(tuning::FEWEST_SIEVED, layout.lengths.len() as f32);
        let sieve = pays.then(|| job.index.count_filter(job.cpu, layout, watch)).transpose()?;
        Ok(Self { job, layout, sieve, cuts: job.index.cuts(layout)? })
    }
}

impl Ranking for ByEdits<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let (verifier, (features, candidates)) =
            (Verifier::new(self.job, self.layout, watch)?, Default::default());
        Ok(boxed(Scanner { list: self, verifier, watch, features, candidates })?)
    }

    fn mirrors(&self) -> bool {
        self.job.model.is_symmetric()
    }
}

struct Scanner<'a> {
    list: &'a ByEdits<'a>,
    verifier: Verifier<'a>,
    watch: &'a Watch<'a>,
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
        let is_large = job.items.pays(tuning::FEWEST_ATTEMPTED, job.items.len() as f32);
        if is_large && top.tightens() && job.bounds.edit > 0 {
            for edits in tuning::FIRST_EDITS {
                let limit = (edits * job.bounds.edit, job.model.worst(m, m));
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
        let edits = job.bounds.edits(visit.query.symbols.len(), shelf.length, visit.max);
        let segments = Segments::new(job.items, shelf, &cuts[shelf.number], edits);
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
            let unmatched = self.list.job.bounds.unmatched(m, visit.shelf.length, visit.max);
            let (mut count, mut blocks) = (1, u8::MAX.into());
            if let Some(sieve) = sieve.filter(|_| unmatched < m.min(MOST_UNMATCHED + 1)) {
                count = GROUPS_AT_ONCE.min(visit.positions.end.div_ceil(ITEMS) - group);
                let (cpu, passed) = (self.list.job.cpu, &mut passed[..count]);
                blocks = sieve.sift(cpu, &self.features, unmatched, group, passed);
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
