//! The items that are nearest to one query, or to each of many.

use std::sync::Mutex;

use super::layout::by_length;
use super::matches::{Cutoff, Gatherer, Keep, Match};
use super::query::{Job, Query};
use super::scan::{LeftOut, Scanner, index};
use super::store::{List, STRETCH};
use super::threads::{self, Size, locked};
use crate::config::Config;
use crate::costs::Metric;
use crate::error::Result;
use crate::kernels::memory::{Grow, filled, reserved};
use crate::kernels::prices::Prices;
use crate::progress::Watch;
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

fn one(
    config: &Config,
    items: &List,
    text: Text,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>> {
    let (job, watch) = (Job::new(config, items)?, &config.watch());
    let (mut query, mut found) = (Query::default(), Gatherer::new(keep, cutoff));
    watch.count(0, 1);
    query.read(config, &job, text, watch)?;
    Scanner::new(&job, query, watch)?.search(LeftOut::None, &mut found)?;
    found.end(watch)?;
    Ok(found.all)
}

fn many(
    config: &Config,
    items: &List,
    queries: Option<&List>,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>> {
    let (job, watch, list) = (Job::new(config, items)?, &config.watch(), queries.unwrap_or(items));
    watch.count(0, list.len() as u64);
    let (source, (layout, _)) = (job.source(config, list, watch)?, index(&job, watch)?);
    // Queries of one length read the same part of the index, and find it in the cache.
    let sorted = queries.map(|queries| by_length(queries, watch)).transpose()?;
    let order = sorted.as_ref().unwrap_or(&layout.order);
    // If each pair has one distance in both directions, half of the work gives all matches.
    let Prices { usual, table, .. } = job.model.prices;
    let is_even = usual.insert == usual.delete || job.model.metric == Metric::Hamming;
    let mirrors = queries.is_none() && keep == Keep::All && table.is_none() && is_even;

    let parts = Mutex::new(Vec::new());
    let size = Size { tasks: list.len(), grain: 1, effort: job.effort(list) };
    threads::run(config.threads, size, watch, &|tasks, watch| {
        let mut scanner = Scanner::new(&job, Query::default(), watch)?;
        let mut found = Gatherer::new(keep, cutoff);
        tasks.each(|share| {
            for position in share {
                let at = order[position] as usize;
                let is_itself = |item| item == at;
                let left_out = match queries {
                    Some(_) => LeftOut::None,
                    None if mirrors => LeftOut::Before(position + 1),
                    None => LeftOut::Those(&is_itself),
                };
                scanner.query.take(&source, at, watch)?;
                found.begin(at);
                scanner.search(left_out, &mut found)?;
                if !mirrors {
                    found.end(watch)?;
                }
            }
            Ok(())
        })?;
        locked(&parts).try_push(found.all)
    })?;
    watch.count(list.len() as u64, list.len() as u64);
    by_query(&locked(&parts), list.len(), mirrors.then_some(cutoff), watch)
}

/// The matches of all parts, in the order of their queries. With `mirror`, each also comes the other
/// way round, and each query's matches are put in that cutoff's order.
fn by_query(
    parts: &[Vec<Match>],
    queries: usize,
    mirror: Option<Cutoff>,
    watch: &Watch,
) -> Result<Vec<Match>> {
    let each = |see: &mut dyn FnMut(Match)| {
        for &found in parts.iter().flatten() {
            see(found);
            if mirror.is_some() {
                see(Match { query: found.item, item: found.query, ..found });
            }
            watch.spend(20)?;
        }
        Result::<()>::Ok(())
    };
    let mut next = filled(queries + 1, 0)?;
    each(&mut |found| next[found.query + 1] += 1)?;
    (0..queries).for_each(|query| next[query + 1] += next[query]);
    let mut all = reserved(next[queries])?;
    while all.len() < next[queries] {
        all.try_resize(next[queries].min(all.len() + STRETCH), Match::default())?;
        watch.spend(10 * STRETCH.min(all.len()))?;
    }
    each(&mut |found| {
        all[next[found.query]] = found;
        next[found.query] += 1;
    })?;
    if let Some(cutoff) = mirror {
        for matches in all.chunk_by_mut(|a, b| a.query == b.query) {
            cutoff.sort(matches, watch)?;
        }
    }
    Ok(all)
}
