//! The counts of edits between the texts that have the same number in two lists.

use std::sync::Mutex;

use super::builder::ListError;
use super::prepared::List;
use super::query::{Job, Query};
use crate::base::workers::{self, Workload, locked};
use crate::base::{Error, Grow, Result, filled};
use crate::config::{Call, Config};
use crate::pair::run;
use crate::text::{Rooms, Text, WordPair};
use crate::trace::Counts;
use crate::tuning;

/// Sets `out[i]` to the [counts](crate::Script::counts) of [`align`](crate::align) from `a[i]` to `b[i]`.
///
/// ```
/// use editkit::{Config, Counts, List, TextRules, count_pairs};
///
/// let mut config = Config::new();
/// config.set_text_rules(TextRules::WORDS);
/// let said = List::new(&config, ["turn the old lamp off"])?;
/// let heard = List::new(&config, ["turn a new lamp off right now"])?;
/// let mut counts = [Counts::default()];
/// count_pairs(&config, &said, &heard, &mut counts)?;
/// assert_eq!((counts[0].kept, counts[0].substituted, counts[0].inserted), (3, 2, 2));
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn count_pairs(config: &Config, a: &List, b: &List, out: &mut [Counts]) -> Result<()> {
    let (job, a, watch) = (&Job::new(config, Call::Script, b)?, &a.corpus, &config.watch());
    watch.count(0, a.len() as u64);
    let source = &job.source(config, a, watch)?;
    if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    }
    let out = Mutex::new(out.get_mut(..a.len()).ok_or(Error::BufferTooSmall)?);
    let symbols = a.size() + job.items.size() + 10 * a.len();
    let longest = job.bounds.effort(a.lengths[1], job.items.lengths[1], u64::MAX);
    let size = Workload {
        tasks: a.len(),
        grain: 1,
        effort: tuning::SCRIPT_NANOS * symbols as f32 + longest,
    };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let (mut query, mut counts) = (Query::default(), Vec::new());
        tasks.each(|share| {
            counts.clear();
            for at in share.clone() {
                let texts = query.both(job, source, at, watch)?;
                watch.spend(100 + texts.lens().0 + texts.lens().1)?;
                counts
                    .try_push(run::script(job.cpu, &job.model, texts, u64::MAX, watch)?.counts())?;
            }
            locked(&out)[share].copy_from_slice(&counts);
            Ok(())
        })
    })
}

/// [`count_pairs`] without a [`List`], for texts that are compared only once. The error names the first
/// pair that has a text at fault.
///
/// ```
/// use editkit::{Config, TextRules, count_pairs_of};
///
/// let mut config = Config::new();
/// config.set_text_rules(TextRules::WORDS);
/// let counts = count_pairs_of(&config, [("turn the lamp off", "turn a lamp off now")])?;
/// assert_eq!((counts[0].kept, counts[0].substituted, counts[0].inserted), (3, 1, 1));
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn count_pairs_of<'a>(
    config: &Config,
    pairs: impl IntoIterator<Item = (impl Into<Text<'a>>, impl Into<Text<'a>>)>,
) -> Result<Vec<Counts>, ListError> {
    let mut texts = Vec::<[Text; 2]>::new();
    pairs.into_iter().try_for_each(|(a, b)| texts.try_push([a.into(), b.into()]))?;
    let units = texts.as_flattened().iter().map(|text| text.len() as f32).sum();
    let mut out = filled(texts.len(), Counts::default())?;
    count_each(config, &|at| texts[at], units, &mut out).map(|()| out)
}

/// There is a pair for each place of `out`, and they have about `units` in all.
pub(crate) fn count_each<'a>(
    config: &Config,
    pair: &(dyn Fn(usize) -> [Text<'a>; 2] + Sync),
    units: f32,
    out: &mut [Counts],
) -> Result<(), ListError> {
    let (reader, model, watch) = (&config.reader, &config.model(Call::Script)?, &config.watch());
    reader.admit(reader.encoding.empty_text())?;
    let (tasks, out, cpu) = (out.len(), Mutex::new(out), config.cpu());
    let effort = tuning::SCRIPT_NANOS * (units + 10.0 * tasks as f32);
    let done = workers::run(
        config.threads,
        Workload { tasks, grain: 1, effort },
        watch,
        &|tasks, watch| {
            let (mut words, mut counts) = (WordPair::default(), Vec::new());
            tasks.each(|share| {
                counts.clear();
                for [a, b] in share.clone().map(pair) {
                    reader.admit(a).and(reader.admit(b))?;
                    let rooms = &mut Rooms::new();
                    let numbered = match model.costs.table {
                        None => words.read(reader, a, b, watch)?,
                        Some(_) => None,
                    };
                    let texts = numbered.map_or_else(|| reader.pair(a, b, rooms, watch), Ok)?;
                    let (m, n) = texts.lens();
                    model.admit(m, n)?;
                    watch.spend(100 + m + n)?;
                    counts.try_push(run::script(cpu, model, texts, u64::MAX, watch)?.counts())?;
                }
                locked(&out)[share].copy_from_slice(&counts);
                Ok(())
            })
        },
    );
    let Err(Error::InvalidText | Error::TooLong) = done else { return Ok(done?) };
    // The thread that failed first need not have had the first such pair.
    for item in 0..tasks {
        for text in pair(item) {
            let is_valid =
                || reader.first_invalid(text).map_or(Ok(()), |_| Err(Error::InvalidText));
            let checked = reader.admit(text).and_then(|()| is_valid());
            checked.map_err(|error| ListError { error, item: Some(item) })?;
            watch.spend(10 + text.len() / 8)?;
        }
    }
    Ok(done?)
}
