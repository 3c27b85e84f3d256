//! The items that are nearest to one query, or to each of many.

mod best_first;
mod candidates;
mod completions;
mod names;
mod other_half;
mod ranking;
mod top_k;
mod unindexed;
mod verify;

use std::sync::Mutex;

pub use top_k::{Keep, Match};

pub(crate) use candidates::ByEdits;
pub(crate) use other_half::OtherHalf;
pub(crate) use ranking::Ranking;
pub(crate) use top_k::{Cutoff, TopK};
pub(crate) use unindexed::Unindexed;

use self::best_first::BestFirst;
use self::completions::Completions;
use self::names::ByNames;
use super::index::by_length;
use super::prepared::List;
use super::query::{Job, Query};
use crate::base::workers::{self, Workload, locked};
use crate::base::{Grow, Result, Watch, boxed, by_counting};
use crate::config::Config;
use crate::model::Scorer;
use crate::text::Text;

/// The items within `max` of `query`, nearest first, and then in their own order.
///
/// ```
/// use editkit::{Config, Keep, List, nearest};
///
/// let config = Config::new();
/// let words = List::new(&config, ["mitten", "sitting", "kitchen"])?;
/// let found = nearest(&config, &words, "kitten", Keep::All, 2)?;
/// assert_eq!(Vec::from_iter(found.iter().map(|m| (m.item, m.distance))), [(0, 1), (2, 2)]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn nearest<'a>(
    config: &Config,
    items: &List,
    query: impl Into<Text<'a>>,
    keep: Keep,
    max: u64,
) -> Result<Vec<Match>> {
    one(config, items, query.into(), keep, Cutoff::Distance(max))
}

/// Like [`nearest`], but limited and ranked by [`similarity`](crate::similarity).
pub fn most_similar<'a>(
    config: &Config,
    items: &List,
    query: impl Into<Text<'a>>,
    keep: Keep,
    min_similarity: f64,
) -> Result<Vec<Match>> {
    one(config, items, query.into(), keep, Cutoff::similarity(min_similarity)?)
}

/// [`nearest`] for each query in turn. Without `queries`, for each item among all the others.
pub fn join(
    config: &Config,
    items: &List,
    queries: Option<&List>,
    keep: Keep,
    max: u64,
) -> Result<Vec<Match>> {
    many(config, items, queries, keep, Cutoff::Distance(max))
}

/// [`most_similar`] for each query in turn. Without `queries`, for each item among all the others.
pub fn join_similar(
    config: &Config,
    items: &List,
    queries: Option<&List>,
    keep: Keep,
    min_similarity: f64,
) -> Result<Vec<Match>> {
    many(config, items, queries, keep, Cutoff::similarity(min_similarity)?)
}

/// The way to the matches of a query, under the config's scorer.
pub fn ranking<'a>(
    job: &'a Job<'a>,
    cutoff: Cutoff,
    watch: &Watch,
) -> Result<Box<dyn Ranking + 'a>> {
    Ok(match (cutoff, job.scoring.scorer) {
        (Cutoff::Distance(_), _) | (_, Scorer::Edits) => match Completions::new(job, watch)? {
            Some(completions) => boxed(completions)?,
            None => boxed(ByEdits::new(job, watch)?)?,
        },
        (_, Scorer::Names) => boxed(ByNames::new(job, watch)?)?,
        _ => boxed(BestFirst::new(job, watch)?)?,
    })
}

fn one(
    config: &Config,
    items: &List,
    text: Text,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>> {
    let (job, watch) = (&Job::new(config, cutoff.call(), items)?, &config.watch());
    let (query, mut top) = (&mut Query::default(), TopK::new(keep, cutoff));
    watch.count(0, 1);
    query.read(config, job, text, watch)?;
    let other_half = OtherHalf::new(job, cutoff, watch)?;
    ranking(job, cutoff, watch)?.searcher(watch)?.search(query, 0, &mut top)?;
    other_half.fill(query, top.kept(), 0, watch)?;
    top.end(watch)?;
    Ok(top.all)
}

fn many(
    config: &Config,
    items: &List,
    queries: Option<&List>,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>> {
    let (job, watch) = (&Job::new(config, cutoff.call(), items)?, &config.watch());
    let list = &queries.unwrap_or(items).corpus;
    watch.count(0, list.len() as u64);
    let source = job.source(config, list, watch)?;
    let (other_half, ranking) = (OtherHalf::new(job, cutoff, watch)?, ranking(job, cutoff, watch)?);
    // Queries of one length read the same part of the index, and find it in the cache.
    let order = by_length(list, watch)?;
    // Half of the work then gives all matches.
    let mirrors = queries.is_none() && keep == Keep::All && ranking.mirrors();

    let parts = Mutex::new(Vec::new());
    let size = Workload { tasks: list.len(), grain: 1, effort: job.effort(list) };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let (mut searcher, mut top) = (ranking.searcher(watch)?, TopK::new(keep, cutoff));
        let query = &mut Query::default();
        tasks.each(|share| {
            for position in share {
                let at = order[position] as usize;
                query.take(&source, at, watch)?;
                top.begin(at);
                if queries.is_none() {
                    top.left_out.clear();
                    top.left_out.try_push(at)?;
                }
                searcher.search(query, if mirrors { position + 1 } else { 0 }, &mut top)?;
                other_half.fill(query, top.kept(), 0, watch)?;
                if !mirrors {
                    top.end(watch)?;
                }
            }
            Ok(())
        })?;
        locked(&parts).try_push(top.all)
    })?;
    watch.count(list.len() as u64, list.len() as u64);
    in_order(&locked(&parts), list.len(), mirrors.then_some(cutoff), watch)
}

/// The matches of all parts, in the order of their queries. With `mirror`, each also comes the other way
/// round, and each query's matches are put in that cutoff's order.
pub fn in_order(
    parts: &[Vec<Match>],
    queries: usize,
    mirror: Option<Cutoff>,
    watch: &Watch,
) -> Result<Vec<Match>> {
    let ways = 1 + usize::from(mirror.is_some());
    let both_ways = |&found: &Match| {
        [found, Match { query: found.item, item: found.query, ..found }].into_iter().take(ways)
    };
    let all = parts.iter().flatten().flat_map(both_ways).map(|found| (found.query, found));
    let (mut all, _) = by_counting(all, queries, watch)?;
    if let Some(cutoff) = mirror {
        all.chunk_by_mut(|a, b| a.query == b.query)
            .try_for_each(|matches| cutoff.sort(matches, watch))?;
    }
    Ok(all)
}
