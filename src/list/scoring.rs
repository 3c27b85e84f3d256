//! One query against single items of a list, under any scorer but that of edits.

use super::index::SortedWords;
use super::query::{Job, Query};
use crate::base::{Result, Room, Watch, boxed};
use crate::model::{Symbol, Symbols, fits_bytes};
use crate::score::judge::{Form, FormRoom, Judge};

/// The score of a query with the item that has some number, if it reaches the second argument; or else any
/// that is lower.
pub type ScoreOf<'a> = dyn FnMut(usize, f64) -> Result<f64> + 'a;

/// A list, ready to be scored. All threads of a call share it.
pub trait Scores: Sync {
    /// Prepares a query, and runs `job` with its scores.
    fn of(
        &self,
        query: &Query,
        watch: &Watch,
        job: &mut dyn FnMut(&mut ScoreOf) -> Result<()>,
    ) -> Result<()>;
}

/// The way to the job's scores. If items are scored `often`, it pays to prepare them all.
pub fn scores<'a>(job: &'a Job<'a>, often: bool, watch: &Watch) -> Result<Box<dyn Scores + 'a>> {
    Ok(boxed(ClassicScores::new(job, often, watch)?)?)
}

/// For RapidFuzz's scorers.
pub struct ClassicScores<'a> {
    job: &'a Job<'a>,
    pub sorted: Option<&'a SortedWords>,
}

impl<'a> ClassicScores<'a> {
    pub fn new(job: &'a Job<'a>, often: bool, watch: &Watch) -> Result<Self> {
        let sorts = often && job.scoring.scorer.reads_words();
        Ok(Self {
            job,
            sorted: sorts
                .then(|| job.index.sorted_words(job.items, job.speller(None), watch))
                .transpose()?,
        })
    }

    fn in_width<T: Symbol>(
        &self,
        judge: &Judge,
        query: &[T],
        job: &mut dyn FnMut(&mut ScoreOf) -> Result<()>,
    ) -> Result<()> {
        let (room, mut widened) = (&mut FormRoom::new(), Room::<T, 256>::new());
        let (query, scorer) = (&judge.form(query, None, room)?, judge.scoring.scorer);
        job(&mut |item, least| {
            let text = match self.job.items.text(item) {
                Symbols::Narrow(text) if T::BYTES > 1 => {
                    widened.map_from(text, |byte| T::truncate(byte.into()), judge.watch)?;
                    &widened
                }
                text => T::of(text).unwrap_or_default(),
            };
            // Kernels do not pay the watch for short texts, but many of those add up.
            judge.watch.spend(50 + 2 * (query.text.len() + text.len()))?;
            if !scorer.reads_words() {
                return judge.score(query, &Form { text, words: &[], sorted: &[] }, least);
            }
            let sorted = self.sorted.and_then(|sorted| T::of(sorted.texts.text(item)));
            judge.score(query, &judge.form(text, sorted, &mut FormRoom::new())?, least)
        })
    }
}

impl Scores for ClassicScores<'_> {
    fn of(
        &self,
        query: &Query,
        watch: &Watch,
        job: &mut dyn FnMut(&mut ScoreOf) -> Result<()>,
    ) -> Result<()> {
        let judge = &self.job.judge(query, watch);
        if self.job.items.is_narrow() && watch.all(&query.symbols, fits_bytes)? {
            let narrow = &mut Room::<u8, 256>::new();
            narrow.map_from(&query.symbols, |symbol| symbol as u8, watch)?;
            self.in_width(judge, narrow, job)
        } else {
            self.in_width(judge, &query.symbols, job)
        }
    }
}
