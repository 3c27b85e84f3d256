//! One query among texts that are searched only once, and so are read a portion at a time.

use super::builder::{Builder, ListError};
use super::index::Index;
use super::query::{Job, Query};
use super::search::{Cutoff, Keep, Match, TopK, Unindexed};
use crate::base::Result;
use crate::config::Config;
use crate::text::{Packed, Text};
use crate::tuning;

/// [`nearest`](crate::nearest) without a [`List`](crate::List), for texts that are searched only once.
///
/// ```
/// use editkit::{Config, Keep, NO_MAX, nearest_among};
///
/// let found = nearest_among(&Config::new(), ["pull", "push"], "psh", Keep::Best(1), NO_MAX)?;
/// assert_eq!((found[0].item, found[0].distance), (1, 1));
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn nearest_among<'a, 'b>(
    config: &Config,
    items: impl IntoIterator<Item: Into<Text<'a>>>,
    query: impl Into<Text<'b>>,
    keep: Keep,
    max: u64,
) -> Result<Vec<Match>, ListError> {
    among_texts(
        config,
        &mut items.into_iter().map(Into::into),
        query.into(),
        keep,
        Cutoff::Distance(max),
    )
}

/// The same for [`most_similar`](crate::most_similar).
pub fn most_similar_among<'a, 'b>(
    config: &Config,
    items: impl IntoIterator<Item: Into<Text<'a>>>,
    query: impl Into<Text<'b>>,
    keep: Keep,
    min_similarity: f64,
) -> Result<Vec<Match>, ListError> {
    among_texts(
        config,
        &mut items.into_iter().map(Into::into),
        query.into(),
        keep,
        Cutoff::similarity(min_similarity)?,
    )
}

fn among_texts(
    config: &Config,
    texts: &mut dyn Iterator<Item = Text>,
    query: Text,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>, ListError> {
    let builder = &mut Builder::new(config, texts.size_hint().0, (0, 0))?;
    among(config, builder, query, TopK::new(keep, cutoff), &mut |builder, most| {
        texts.take(most).try_for_each(|text| builder.add(Ok(text)))
    })
}

pub(crate) fn among_packed(
    config: &Config,
    texts: &Packed,
    query: Text,
    keep: Keep,
    cutoff: Cutoff,
) -> Result<Vec<Match>, ListError> {
    let held = (texts.count.min(tuning::READ_AT_ONCE), texts.units.min(16 * tuning::READ_AT_ONCE));
    among(
        config,
        &mut Builder::new(config, texts.count, held)?,
        query,
        TopK::new(keep, cutoff),
        &mut |builder, most| {
            builder.add_packed(
                texts,
                builder.added..texts.count.min(builder.added.saturating_add(most)),
            )
        },
    )
}

/// `read` adds the next texts, up to so many.
fn among(
    config: &Config,
    builder: &mut Builder,
    text: Text,
    mut top: TopK,
    read: &mut dyn FnMut(&mut Builder, usize) -> Result<(), ListError>,
) -> Result<Vec<Match>, ListError> {
    let (model, index) = (config.model(top.cutoff().call())?, &Index::default());
    let (query, mut searcher) = (&mut Query::default(), Unindexed::default());
    // No name can be scored until the words of all are counted.
    let portion = if config.weighing().counts_items { usize::MAX } else { tuning::READ_AT_ONCE };
    loop {
        let first = builder.added;
        read(builder, portion)?;
        let (job, watch) = (&Job::of_parts(config, model, &builder.corpus, index)?, &builder.watch);
        // Each portion has symbols of its own for words and clusters.
        query.read(config, job, text, watch)?;
        searcher.search(job, query, first, &mut top, watch)?;
        if builder.added - first < portion {
            top.end(watch)?;
            return Ok(top.all);
        }
        builder.corpus.clear();
    }
}
