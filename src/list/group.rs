//! A list as groups of duplicates.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};

use super::corpus::Corpus;
use super::index::by_length;
use super::prepared::List;
use super::query::Query;
use super::search::{Cutoff, Keep, TopK, ranking};
use super::similarities::job;
use crate::base::workers::{self, Workload};
use crate::base::{Grow, Result, Watch, collected, filled_long};
use crate::config::Config;
use crate::model::{code, with_symbols};
use crate::text::{Decoded, Vocabulary};

/// For each item, the first item that a chain of pairs links it to, where each pair is at least so similar
/// in one direction or the other. Memory grows as the list does, however many pairs there are.
///
/// ```
/// use editkit::{Config, List, group};
///
/// let config = Config::new();
/// let cities = List::new(&config, ["Zurich", "Bern", "Zürich", "Berne", "Züric"])?;
/// assert_eq!(group(&config, &cities, 0.8)?, [0, 1, 0, 1, 0]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn group(config: &Config, items: &List, min_similarity: f64) -> Result<Vec<usize>> {
    let (cutoff, job, watch) =
        (Cutoff::similarity(min_similarity)?, &job(config, items)?, &config.watch());
    let list = &items.corpus;
    watch.count(0, list.len() as u64);
    let (source, ranking) = (job.source(config, list, watch)?, ranking(job, cutoff, watch)?);
    let order = by_length(list, watch)?;
    // No text is more like another than like itself, so a copy is found by its first and finds no more.
    let (is_copy, forest) = (copies(list, &order, watch)?, &Forest::new(list.len())?);

    let size = Workload { tasks: list.len(), grain: 1, effort: job.effort(list) };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let (mut searcher, mut top) = (ranking.searcher(watch)?, TopK::new(Keep::All, cutoff));
        let query = &mut Query::default();
        tasks.each(|share| {
            for position in share.filter(|&position| !is_copy[position] && !forest.is_one_tree()) {
                let at = order[position] as usize;
                query.take(&source, at, watch)?;
                top.all.clear();
                top.begin(at);
                searcher.search(
                    query,
                    if ranking.mirrors() { position + 1 } else { 0 },
                    &mut top,
                )?;
                for found in &top.all {
                    forest.join(at as u32, found.item as u32);
                    watch.spend(20)?;
                }
            }
            Ok(())
        })
    })?;
    watch.count(list.len() as u64, list.len() as u64);

    let mut groups = filled_long(list.len(), 0, watch)?;
    watch.each(0..list.len(), |item| groups[item] = forest.root(item as u32) as usize)?;
    Ok(groups)
}

/// Whether each text in this order equals one before it.
fn copies(list: &Corpus, order: &[u32], watch: &Watch) -> Result<Vec<bool>> {
    let (mut is_copy, mut texts, symbols) =
        (Vec::new(), Vocabulary::default(), &mut Decoded::new());
    for same_length in order.chunk_by(|&x, &y| list.length(x as usize) == list.length(y as usize)) {
        for &item in same_length {
            with_symbols!(list.text(item as usize), |text| symbols.map_from(text, code, watch))?;
            let known = texts.len();
            is_copy.try_push((texts.add(symbols)? as usize) < known)?;
            watch.spend(50 + symbols.len())?;
        }
        texts = Vocabulary::default();
    }
    Ok(is_copy)
}

/// Disjoint sets that threads join at once. An item's parent is never a later item, and only ever moves up
/// its own tree, so any value that a thread reads is one of the item's ancestors.
struct Forest {
    parents: Vec<AtomicU32>,
    trees: AtomicUsize,
}

impl Forest {
    fn new(items: usize) -> Result<Self> {
        let parents = collected((0..items).map(|item| AtomicU32::new(item as u32)))?;
        Ok(Self { parents, trees: items.into() })
    }

    fn is_one_tree(&self) -> bool {
        self.trees.load(Relaxed) == 1
    }

    /// Halves the path on its way.
    fn root(&self, mut item: u32) -> u32 {
        loop {
            let parent = self.parents[item as usize].load(Relaxed);
            let above = self.parents[parent as usize].load(Relaxed);
            if above == parent {
                return parent;
            }
            self.parents[item as usize].fetch_min(above, Relaxed);
            item = above;
        }
    }

    fn join(&self, mut a: u32, mut b: u32) {
        loop {
            (a, b) = (self.root(a), self.root(b));
            let (first, later) = (a.min(b), a.max(b));
            if first == later {
                return;
            } else if self.parents[later as usize]
                .compare_exchange(later, first, Relaxed, Relaxed)
                .is_ok()
            {
                self.trees.fetch_sub(1, Relaxed);
                return;
            }
        }
    }
}
