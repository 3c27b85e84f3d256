//! The counts of edits between the texts that have the same number in two lists.

use std::sync::Mutex;

use super::prepared::List;
use super::query::{Job, Query};
use crate::base::workers::{self, Workload, locked};
use crate::base::{Error, Grow, Result};
use crate::config::{Call, Config};
use crate::pair::run;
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
