//! The items that are nearest to one query, or to each of many.

use std::sync::Mutex;

use super::matches::{Cutoff, Gatherer, Keep, Match};
use super::query::{Job, Query};
use super::store::List;
use super::threads::{self, locked};
use crate::config::Config;
use crate::costs::Metric;
use crate::error::Result;
use crate::kernels::memory::{Grow, reserved};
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
    scan(&job, &mut query, &|_| false, &mut found, watch)?;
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
    let (source, parts) = (job.source(config, list, watch)?, Mutex::new(Vec::new()));
    let work = list.size() as f64 * items.len() as f64;
    threads::run(config.threads, (list.len(), work), watch, &|tasks, watch| {
        let mut query = Query::default();
        tasks.each(|share| {
            let mut found = Gatherer::new(keep, cutoff);
            for at in share.clone() {
                query.take(&source, at, watch)?;
                found.begin(at);
                scan(&job, &mut query, &|item| queries.is_none() && item == at, &mut found, watch)?;
            }
            locked(&parts).try_push((share.start, found.all))
        })
    })?;
    let parts = &mut *locked(&parts);
    parts.sort_unstable_by_key(|part| part.0);
    let mut all = reserved(parts.iter().map(|part| part.1.len()).sum())?;
    all.extend(parts.drain(..).flat_map(|part| part.1));
    Ok(all)
}

pub(super) fn scan(
    job: &Job,
    query: &mut Query,
    is_left_out: &dyn Fn(usize) -> bool,
    found: &mut Gatherer,
    watch: &Watch,
) -> Result<()> {
    for item in (0..job.items.len()).filter(|&item| !is_left_out(item)) {
        let lens = (query.symbols.len(), job.items.length(item));
        let worst = job.model.worst(lens.0, lens.1);
        if (job.model.metric != Metric::Hamming || lens.0 == lens.1)
            && let Some(max) = found.max(worst, item)
            && let Some(distance) = query.distance(job, item, max, watch)?
        {
            found.offer(item, distance, worst)?;
        }
    }
    found.end(watch)
}
