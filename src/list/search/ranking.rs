//! What a scorer supplies to a search. Threads, progress, ties and self-joins are not its business.

use super::top_k::TopK;
use crate::base::{Result, Watch};
use crate::list::query::Query;

/// One list, ready to be searched under one config. All threads of a call share it.
pub trait Ranking: Sync {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>>;

    /// Whether each pair matches alike in both directions, and its searchers heed `first`.
    fn mirrors(&self) -> bool {
        false
    }
}

/// One thread's search for one query after another.
pub trait Searcher {
    /// Names candidates, bounds them by [`TopK::limit`], and offers `top` every item that it could keep.
    /// Only items from position `first` on count, in the order by length. That is 0 unless the ranking
    /// mirrors, and else just after the query itself.
    fn search(&mut self, query: &mut Query, first: usize, top: &mut TopK) -> Result<()>;
}
