//! Which of the matches within the limit a search reports.

use std::ops::Range;

use crate::base::{Grow, Result, Watch, collected, filled, sort};
use crate::kernels::sellers::Found;

/// Which hits a search reports.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FindMode {
    /// One hit for each occurrence, none overlapping: what a person would mark. The hits of
    /// [`FindMode::All`] are taken best first, each unless it is empty or overlaps one already taken.
    /// Each stretch that they leave is then searched in the same way, until none holds a match.
    #[default]
    Separate,
    /// Every end position that ties for the least distance.
    Best,
    /// Every end position after the first symbol.
    All,
}

/// Turning the pattern into `text[start..end]` costs `distance`. No other start is cheaper, unless it
/// would overlap another of the [`FindMode::Separate`] hits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Hit {
    /// Where the match starts, in the text's units.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// What it costs.
    pub distance: u64,
}

#[derive(Clone, Copy)]
struct Candidate {
    end: usize,
    found: Found,
}

impl Candidate {
    fn start(&self) -> usize {
        self.found.start.0
    }

    fn rank(&self) -> (u64, u64, usize) {
        (self.found.cost, self.found.damage, self.end)
    }

    fn hit(&self) -> Hit {
        Hit { start: self.start(), end: self.end, distance: self.found.cost }
    }
}

/// What stands on the last unit of a candidate.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    Free,
    Undecided,
    Taken,
}

pub(super) struct Hits {
    mode: FindMode,
    settled: Vec<Hit>,
    /// Sorted by end.
    pending: Vec<Candidate>,
    /// For separate hits: the stretches that overlapping candidates cover, in order. Each holds a hit.
    clusters: Vec<Range<usize>>,
}

impl Hits {
    pub fn new(mode: FindMode) -> Self {
        Self { mode, settled: Vec::new(), pending: Vec::new(), clusters: Vec::new() }
    }

    /// Ends never fall. Several symbols of one source character share an end, and the best one counts.
    pub fn add(&mut self, end: usize, found: Found) -> Result<()> {
        match self.pending.last_mut() {
            Some(last) if last.end == end => last.found = last.found.min(found),
            _ => self.pending.try_push(Candidate { end, found })?,
        }
        Ok(())
    }

    /// Decides what can be decided, given that no later match starts before `horizon`.
    pub fn settle(&mut self, horizon: usize) -> Result<()> {
        match self.mode {
            FindMode::Separate => return self.separate(horizon),
            FindMode::Best => {
                let earlier = self.settled.first().map_or(u64::MAX, |hit| hit.distance);
                let least = self
                    .pending
                    .iter()
                    .map(|candidate| candidate.found.cost)
                    .fold(earlier, u64::min);
                self.pending.retain(|candidate| candidate.found.cost == least);
                if least < earlier {
                    self.settled.clear();
                }
            }
            FindMode::All => {}
        }
        self.settled.try_extend(self.pending.drain(..).map(|candidate| candidate.hit()))
    }

    /// Ends the search of one stretch, and adds its hits to `all`. `holes` gets the parts of it that may
    /// hold further separate ones: a match outside the hits ends where a displaced candidate does, so it
    /// lies in a cluster, after a hit.
    pub fn finish(
        &mut self,
        all: &mut Vec<Hit>,
        holes: &mut Vec<Range<usize>>,
        watch: &Watch,
    ) -> Result<()> {
        self.settle(usize::MAX)?;
        if self.mode == FindMode::Separate {
            sort(&mut self.settled, &|a, b| a.end.cmp(&b.end), watch)?;
        }
        let mut hits = self.settled.iter().peekable();
        for cluster in self.clusters.drain(..) {
            while let Some(hit) = hits.next_if(|hit| hit.end <= cluster.end) {
                let end = hits.peek().map_or(cluster.end, |next| next.start.min(cluster.end));
                if hit.end < end {
                    holes.try_push(hit.end..end)?;
                }
                watch.spend(2)?;
            }
        }
        if all.is_empty() {
            std::mem::swap(all, &mut self.settled);
        }
        all.try_extend(self.settled.drain(..))
    }

    /// Takes candidates best first. One that a later match could still displace stays pending, and so
    /// do the worse ones that overlap it.
    fn separate(&mut self, horizon: usize) -> Result<()> {
        let pending = &mut self.pending;
        pending.retain(|candidate| candidate.start() < candidate.end);
        for candidate in &*pending {
            let mut cluster = candidate.start()..candidate.end;
            while let Some(last) = self.clusters.pop_if(|last| last.end > cluster.start) {
                cluster = cluster.start.min(last.start)..cluster.end.max(last.end);
            }
            self.clusters.try_push(cluster)?;
        }
        // One that holds a better one can never be taken.
        pending.dedup_by(|later, earlier| {
            later.start() <= earlier.start() && earlier.rank() < later.rank()
        });
        let mut order = collected(0..pending.len())?;
        order.sort_unstable_by_key(|&at| pending[at].rank());
        let (mut claims, mut stays) =
            (filled(pending.len(), Claim::Free)?, filled(pending.len(), false)?);
        for at in order {
            let candidate = pending[at];
            // Two candidates overlap exactly if one holds the last unit of the other.
            let held = &mut claims
                [pending[..at].partition_point(|other| other.end <= candidate.start())..=at];
            match held.iter().max() {
                Some(Claim::Taken) => {}
                Some(Claim::Free) if candidate.end <= horizon => {
                    held.fill(Claim::Taken);
                    self.settled.try_push(candidate.hit())?;
                }
                _ => {
                    held.fill(Claim::Undecided);
                    stays[at] = true;
                }
            }
        }
        let mut stays = stays.into_iter();
        pending.retain(|_| stays.next() == Some(true));
        Ok(())
    }
}
