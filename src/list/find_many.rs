//! Every pattern of a list in each of many texts.

use std::ops::Range;
use std::sync::Mutex;

use super::builder::ListError;
use super::corpus::Corpus;
use super::prepared::List;
use crate::base::workers::{self, Workload, locked};
use crate::base::{Error, Grow, Result, Watch, append, filled, sort};
use crate::config::{Call, Config};
use crate::model::{Model, code, with_symbols};
use crate::pair::{FindMode, Finder, Haystack, Hit};
use crate::text::Text;
use crate::tuning;

/// A [`Hit`] of one of many patterns in one of many texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Site {
    /// The number of the pattern in its list.
    pub pattern: usize,
    /// The number of the text.
    pub text: usize,
    /// Where the match starts, in units from the start of that text.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// What it costs.
    pub distance: u64,
}

/// [`find`](crate::find) for every pattern in every text, sorted by text, then pattern, then end.
///
/// An empty pattern is an [`Error::InvalidArgument`] that names it. [`Error::InvalidText`] and
/// [`Error::TooLong`] name the first text at fault.
///
/// ```
/// use editkit::{Config, FindMode, List, find_many};
///
/// let config = Config::new();
/// let barcodes = List::new(&config, ["ACGTAC", "GGATCC"])?;
/// let sites = find_many(&config, &barcodes, ["TTGGTTCCA", "ACGTACTT"], 1, FindMode::Separate)?;
/// let found = Vec::from_iter(sites.iter().map(|site| (site.text, site.pattern, site.distance)));
/// assert_eq!(found, [(0, 1, 1), (1, 0, 0)]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn find_many<'a>(
    config: &Config,
    patterns: &List,
    texts: impl IntoIterator<Item: Into<Text<'a>>>,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Site>, ListError> {
    find_in(config, patterns, &mut texts.into_iter().map(|text| Ok(text.into())), max, mode)
}

/// The same for texts that may not be had.
pub(crate) fn find_in(
    config: &Config,
    patterns: &List,
    given: &mut dyn Iterator<Item = Result<Text>>,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Site>, ListError> {
    let (patterns, watch) = (&patterns.corpus, &config.watch());
    patterns.admit(config)?;
    let model = &config.model(Call::Find)?;
    model.admit(patterns.lengths[1], 0)?;
    if let Some(empty) = (0..patterns.len()).find(|&pattern| patterns.length(pattern) == 0) {
        return Err(ListError { error: Error::InvalidArgument, item: Some(empty) });
    }

    // Where each run of texts starts, and then where the last one ends.
    let (mut texts, mut runs, mut units, mut effort) = (Vec::new(), Vec::new(), usize::MAX, 0.0);
    for (item, text) in given.enumerate() {
        let text = text.and_then(|text| config.reader.admit(text).map(|()| text));
        let text = text.map_err(|error| ListError { error, item: Some(item) })?;
        if units >= tuning::SEARCHED_RUN {
            runs.try_push(item)?;
            units = 0;
        }
        texts.try_push(text)?;
        units += 1 + text.len();
        effort += text.len() as f32 * (1.0 + patterns.len() as f32) * tuning::SEARCH_NANOS;
        watch.spend(10)?;
    }
    runs.try_push(texts.len())?;

    // A task is a group of patterns in a run of texts. Without patterns, the texts are still checked.
    let is_shared = config.threads != 1 && runs.len() <= tuning::FEW_RUNS;
    let size = tuning::SEARCHED_TOGETHER[usize::from(is_shared)];
    let groups = patterns.len().div_ceil(size).max(1);
    let tasks = groups.checked_mul(runs.len() - 1).ok_or(Error::TooLong)?;
    let (job, parts) = (SiteSearch { config, model, patterns, max, mode }, Mutex::new(Vec::new()));
    let outcome = workers::run(
        config.threads,
        Workload { tasks, grain: 1, effort },
        watch,
        &|tasks, watch| {
            let mut sites = Vec::new();
            tasks.each(|mut share| {
                share.try_for_each(|task| {
                    let (run, first) = (task / groups, task % groups * size);
                    let texts = (runs[run], &texts[runs[run]..runs[run + 1]]);
                    job.search(first..patterns.len().min(first + size), texts, &mut sites, watch)
                })
            })?;
            locked(&parts).try_push(sites)
        },
    );
    if let Err(error) = outcome {
        // Threads come upon faults in any order.
        let is_invalid = |&text: &Text| config.reader.first_invalid(text).is_some();
        let item =
            (error == Error::InvalidText).then(|| texts.iter().position(is_invalid)).flatten();
        return Err(ListError { error, item });
    }

    let mut parts = locked(&parts);
    let mut all = parts.pop().unwrap_or_default();
    for part in parts.drain(..) {
        append(&mut all, &part, |site| site, watch)?;
    }
    let key = |site: &Site| (site.text, site.pattern, site.end);
    sort(&mut all, &|a, b| key(a).cmp(&key(b)), watch)?;
    Ok(all)
}

struct SiteSearch<'a> {
    config: &'a Config,
    model: &'a Model<'a>,
    patterns: &'a Corpus,
    max: u64,
    mode: FindMode,
}

impl SiteSearch<'_> {
    /// Adds the sites of some patterns in the texts from number `first` on.
    fn search(
        &self,
        patterns: Range<usize>,
        (first, texts): (usize, &[Text]),
        sites: &mut Vec<Site>,
        watch: &Watch,
    ) -> Result<()> {
        let (list, mut symbols, mut bounds) =
            (self.patterns, Vec::new(), filled(texts.len() + 1, 0)?);
        for pattern in patterns.clone() {
            with_symbols!(list.text(pattern), |text| append(&mut symbols, text, code, watch))?;
        }
        (0..texts.len()).for_each(|at| bounds[at + 1] = bounds[at] + texts[at].len());
        let (haystack, mut rest) = (Haystack { texts, bounds: &bounds }, &symbols[..]);
        let each = patterns
            .clone()
            .map(|pattern| rest.split_off(..list.length(pattern)).unwrap_or_default());
        let finder = Finder::new(
            (self.config, self.model),
            each,
            &list.lexicon,
            (self.max, self.mode),
            watch,
        )?;
        for (pattern, hits) in patterns.zip(finder.run(haystack)?) {
            for Hit { start, end, distance } in hits {
                let text = haystack.holding(end - 1);
                let (start, end) = (start - bounds[text], end - bounds[text]);
                sites.try_push(Site { pattern, text: first + text, start, end, distance })?;
                watch.spend(30)?;
            }
        }
        Ok(())
    }
}
