//! Joins in which only texts of one group are compared.
//!
//! Each group's items are copied into a list of their own, which lives while its queries are searched.

use std::sync::Mutex;

use super::index::Index;
use super::prepared::List;
use super::query::{Job, Queries, Query};
use super::search::{Cutoff, Keep, Match, OtherHalf, TopK, Unindexed, in_order, ranking};
use crate::base::workers::{self, Workload, locked};
use crate::base::{Error, Grow, Result, Watch, append, reserved, sort};
use crate::config::Config;
use crate::text::Weighing;
use crate::tuning;

/// The group of a text that matches nothing.
pub const NO_GROUP: u32 = u32::MAX;

/// A list, and for each of its texts the number of its group.
pub type Grouped<'a> = (&'a List, &'a [u32]);

/// [`join`](crate::join), but a query is compared only with the items of its own group.
///
/// ```
/// use editkit::{Config, Keep, List, join_within};
///
/// let config = Config::new();
/// let (items, queries) = (List::new(&config, ["Meyer", "Maier"])?, List::new(&config, ["Meier"])?);
/// let found = join_within(&config, (&items, &[10115, 80331]), Some((&queries, &[80331])), Keep::All, 1)?;
/// assert_eq!(Vec::from_iter(found.iter().map(|found| found.item)), [1]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn join_within(
    config: &Config,
    items: Grouped,
    queries: Option<Grouped>,
    keep: Keep,
    max: u64,
) -> Result<Vec<Match>> {
    within(config, items, queries, keep, Cutoff::Distance(max))
}

/// The same for [`join_similar`](crate::join_similar).
pub fn join_similar_within(
    config: &Config,
    items: Grouped,
    queries: Option<Grouped>,
    keep: Keep,
    min_similarity: f64,
) -> Result<Vec<Match>> {
    within(config, items, queries, keep, Cutoff::similarity(min_similarity)?)
}

/// The texts that are in a group: its number, and then their own. Sorted.
fn members((list, groups): Grouped, watch: &Watch) -> Result<Vec<(u32, u32)>> {
    if groups.len() != list.len() {
        return Err(Error::LengthMismatch);
    }
    let mut all = reserved(groups.len())?;
    watch.each(0..groups.len(), |at| {
        all.extend(Some((groups[at], at as u32)).filter(|member| member.0 != NO_GROUP))
    })?;
    sort(&mut all, &Ord::cmp, watch).map(|()| all)
}

fn of_group(members: &[(u32, u32)], group: u32) -> &[(u32, u32)] {
    let rest = &members[members.partition_point(|member| member.0 < group)..];
    &rest[..rest.partition_point(|member| member.0 == group)]
}

fn within(
    config: &Config,
    items: Grouped,
    queries: Option<Grouped>,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>> {
    let (job, watch) = (&Job::new(config, cutoff.call(), items.0)?, &config.watch());
    // Words are counted in all items, not in each group.
    let job =
        &Job { weighing: Weighing { given: job.word_counts(watch)?, counts_items: false }, ..*job };
    let list = &queries.unwrap_or(items).0.corpus;
    watch.count(0, list.len() as u64);
    let (source, items) = (&job.source(config, list, watch)?, &members(items, watch)?);
    let others = queries.map(|queries| members(queries, watch)).transpose()?;
    let (queries, parts) = (others.as_ref().unwrap_or(items), Mutex::new(Vec::new()));
    // Texts in no group are searched for nothing, so that progress counts all queries.
    let size = Workload { tasks: list.len(), grain: 1, effort: job.effort(list) };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let mut worker = GroupSearch {
            job,
            source,
            is_own: others.is_none(),
            top: TopK::new(keep, cutoff),
            query: Query::default(),
            unindexed: Unindexed::default(),
            items: Vec::new(),
            watch,
        };
        // The next share mostly goes on with the same group.
        let mut latest = None;
        tasks.each(|share| {
            let share = &queries[share.start.min(queries.len())..share.end.min(queries.len())];
            for some in share.chunk_by(|x, y| x.0 == y.0) {
                let (group, asked) = (some[0].0, of_group(queries, some[0].0).len());
                let own = match latest.take().filter(|&(known, _)| known == group) {
                    Some((_, own)) => own,
                    None => worker.list_of(of_group(items, group))?,
                };
                worker.search(&latest.insert((group, own)).1, some, asked)?;
            }
            Ok(())
        })?;
        locked(&parts).try_push(worker.top.all)
    })?;
    watch.count(list.len() as u64, list.len() as u64);
    in_order(&locked(&parts), list.len(), None, watch)
}

/// One thread's search of one group after another.
struct GroupSearch<'a> {
    job: &'a Job<'a>,
    source: &'a Queries<'a>,
    /// Whether the queries are the items.
    is_own: bool,
    top: TopK,
    query: Query,
    unindexed: Unindexed,
    /// The items of the latest group.
    items: Vec<u32>,
    watch: &'a Watch<'a>,
}

impl GroupSearch<'_> {
    fn list_of(&mut self, members: &[(u32, u32)]) -> Result<List> {
        self.items.clear();
        append(&mut self.items, members, |(_, item)| item, self.watch)?;
        Ok(List {
            corpus: self.job.items.subset(&self.items, self.watch)?,
            index: Index::default(),
        })
    }

    /// For some of the `asked` queries of the latest group.
    fn search(&mut self, own: &List, queries: &[(u32, u32)], asked: usize) -> Result<()> {
        let Self { top, query, watch, .. } = self;
        let job = &Job { items: &own.corpus, index: &own.index, ..*self.job };
        let is_large = own.len() >= tuning::FEWEST_INDEXED[0] && asked >= tuning::FEWEST_INDEXED[1];
        let ranking = is_large.then(|| ranking(job, top.cutoff(), watch)).transpose()?;
        let mut searcher = ranking.as_ref().map(|ranking| ranking.searcher(watch)).transpose()?;
        let other_half = OtherHalf::new(job, top.cutoff(), watch)?;
        for &(_, at) in queries {
            let start = top.all.len();
            query.take(self.source, at as usize, watch)?;
            top.begin(at as usize);
            top.left_out.clear();
            top.left_out.try_extend(
                self.items.binary_search(&at).ok().filter(|_| self.is_own).into_iter(),
            )?;
            match &mut searcher {
                Some(searcher) => {
                    searcher.search(query, 0, top)?;
                    other_half.fill(query, top.kept(), 0, watch)?;
                }
                None => self.unindexed.search(job, query, 0, top, watch)?,
            }
            top.end(watch)?;
            top.all[start..]
                .iter_mut()
                .for_each(|found| found.item = self.items[found.item] as usize);
            watch.spend(100)?;
        }
        Ok(())
    }
}
