//! The matches of a search, their order, and the bound that they put on those still to come.

use std::cmp::Ordering;

use crate::base::{Grow, Result, Watch, sort};
use crate::config::Call;
use crate::score::{admit_cutoff, edits};

/// An item that is near a query.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Match {
    /// The number of the query in its list; 0 for a single query.
    pub query: usize,
    /// The number of the item in its list.
    pub item: usize,
    /// From the query to the item.
    pub distance: u64,
    /// As [`similarity`](crate::similarity) gives it.
    pub similarity: f64,
}

/// Which of a query's matches are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keep {
    /// All that are within the limit.
    All,
    /// The best, and all that tie with it.
    BestTies,
    /// At most so many. Of items that tie, the earlier ones win.
    Best(usize),
}

/// What ranks the matches, and its limit.
#[derive(Clone, Copy, Debug)]
pub enum Cutoff {
    Distance(u64),
    Similarity(f64),
}

impl Cutoff {
    pub fn similarity(least: f64) -> Result<Self> {
        admit_cutoff(least).map(Self::Similarity)
    }

    pub fn call(self) -> Call {
        if let Self::Distance(_) = self { Call::Nearest } else { Call::MostSimilar }
    }

    /// Less is better. Scores are never negative, so their bits are in their order.
    #[inline]
    fn rank(self, found: &Match) -> u64 {
        match self {
            Self::Distance(_) => found.distance,
            Self::Similarity(_) => !found.similarity.to_bits(),
        }
    }

    /// Best first, and then by item.
    #[inline]
    fn order(self, a: &Match, b: &Match) -> Ordering {
        (self.rank(a), a.item).cmp(&(self.rank(b), b.item))
    }

    pub fn sort(self, matches: &mut [Match], watch: &Watch) -> Result<()> {
        sort(matches, &|a, b| self.order(a, b), watch)
    }

    /// The limit that lets through what is better than `found`, and with `ties` what is as good.
    fn at(self, found: &Match, ties: bool) -> Option<Self> {
        match self {
            Self::Distance(_) => found.distance.checked_sub((!ties).into()).map(Self::Distance),
            Self::Similarity(_) if ties => Some(Self::Similarity(found.similarity)),
            Self::Similarity(_) => Some(Self::Similarity(found.similarity.next_up())),
        }
    }

    /// The largest distance that passes, for texts that can be `worst` apart.
    #[inline]
    pub fn max(self, worst: u64) -> Option<u64> {
        match self {
            Self::Distance(max) => Some(max.min(worst)),
            Self::Similarity(least) => edits::max_distance(least, worst),
        }
    }
}

/// Gathers the matches of one query after another.
pub struct TopK {
    keep: Keep,
    cutoff: Cutoff,
    pub all: Vec<Match>,
    /// Where the current query's matches start. Once they are `k`, they form a heap, worst first.
    start: usize,
    query: usize,
    /// The items that are never kept, in order.
    pub left_out: Vec<usize>,
}

impl TopK {
    pub fn new(keep: Keep, cutoff: Cutoff) -> Self {
        Self { keep, cutoff, all: Vec::new(), start: 0, query: 0, left_out: Vec::new() }
    }

    pub fn cutoff(&self) -> Cutoff {
        self.cutoff
    }

    pub fn begin(&mut self, query: usize) {
        (self.start, self.query) = (self.all.len(), query);
    }

    pub fn query(&self) -> usize {
        self.query
    }

    /// The current query's matches.
    pub fn kept(&mut self) -> &mut [Match] {
        &mut self.all[self.start..]
    }

    /// The limit within which an item numbered `first_item` or more could be kept now.
    #[inline]
    pub fn limit(&self, first_item: usize) -> Option<Cutoff> {
        match (self.keep, &self.all[self.start..]) {
            (Keep::Best(0), _) => None,
            (Keep::BestTies, [best, ..]) => self.cutoff.at(best, true),
            (Keep::Best(k), kept @ [last, ..]) if kept.len() == k => {
                self.cutoff.at(last, first_item < last.item)
            }
            _ => Some(self.cutoff),
        }
    }

    /// The same in a search by similarity: the score that such an item needs.
    #[inline]
    pub fn least(&self, first_item: usize) -> Option<f64> {
        if let Cutoff::Similarity(least) = self.limit(first_item)? { Some(least) } else { None }
    }

    /// Runs `search` for matches within `distance`, or as similar as that is out of `worst`. Returns
    /// whether those settle the query; if not, they are forgotten.
    pub fn attempt(
        &mut self,
        (distance, worst): (u64, u64),
        search: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<bool> {
        let tight = match self.cutoff {
            _ if self.cutoff.max(worst).is_none_or(|max| max <= distance) => return Ok(false),
            Cutoff::Distance(_) => Cutoff::Distance(distance),
            Cutoff::Similarity(_) => Cutoff::Similarity(edits::similarity(distance, worst)),
        };
        let cutoff = std::mem::replace(&mut self.cutoff, tight);
        search(self)?;
        self.cutoff = cutoff;
        let kept = self.all.len() - self.start;
        let is_settled = self.keep == Keep::Best(kept) || (self.keep == Keep::BestTies && kept > 0);
        if !is_settled {
            self.forget();
        }
        Ok(is_settled)
    }

    /// Drops the current query's matches.
    pub fn forget(&mut self) {
        self.all.truncate(self.start);
    }

    /// Whether an offer can tighten [`Self::limit`].
    #[inline]
    pub fn tightens(&self) -> bool {
        self.keep != Keep::All
    }

    /// Considers an item that is within some earlier [`Self::limit`].
    pub fn offer(&mut self, item: usize, distance: u64, similarity: f64) -> Result<()> {
        if self.left_out.binary_search(&item).is_ok() {
            return Ok(());
        }
        let (found, cutoff) =
            (Match { query: self.query, item, distance, similarity }, self.cutoff);
        match (self.keep, &mut self.all[self.start..]) {
            (Keep::BestTies, [best, ..]) => match cutoff.rank(&found).cmp(&cutoff.rank(best)) {
                Ordering::Less => self.all.truncate(self.start),
                Ordering::Equal => {}
                Ordering::Greater => return Ok(()),
            },
            (Keep::Best(k), kept) if kept.len() == k => {
                if cutoff.order(&found, &kept[0]).is_lt() {
                    kept[0] = found;
                    sink(kept, 0, cutoff);
                }
                return Ok(());
            }
            _ => {}
        }
        self.all.try_push(found)?;
        let kept = &mut self.all[self.start..];
        if self.keep == Keep::Best(kept.len()) {
            (0..kept.len() / 2).rev().for_each(|at| sink(kept, at, cutoff));
        }
        Ok(())
    }

    /// Puts the current query's matches in order.
    pub fn end(&mut self, watch: &Watch) -> Result<()> {
        self.cutoff.sort(&mut self.all[self.start..], watch)
    }
}

/// Moves a match down a heap until none below it is worse.
fn sink(heap: &mut [Match], mut at: usize, cutoff: Cutoff) {
    loop {
        let children = (2 * at + 1..heap.len()).take(2);
        match children.max_by(|&a, &b| cutoff.order(&heap[a], &heap[b])) {
            Some(child) if cutoff.order(&heap[child], &heap[at]).is_gt() => {
                heap.swap(at, child);
                at = child;
            }
            _ => return,
        }
    }
}
