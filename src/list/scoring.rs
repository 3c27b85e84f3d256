//! One query against single items of a list, under any scorer but that of edits.

use super::index::SortedWords;
use super::index::names::Census;
use super::query::{Job, Query};
use crate::base::{Result, Room, Watch, boxed};
use crate::model::{Scorer, Symbol, Symbols, fits_bytes, with_symbols};
use crate::score::judge::{FormRoom, Judge};
use crate::score::names::{self, Name, spell};
use crate::score::short_words::ShortWords;
use crate::text::{Decoded, WordCounts};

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
    if job.scoring.scorer == Scorer::Names {
        return Ok(boxed(NameScores::new(job, often, watch)?)?);
    }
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
        let short = &mut ShortWords::new();
        let short = (scorer.reads_words() && short.read(judge.cpu, query.text)).then_some(&*short);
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
            let sorted = self.sorted.and_then(|sorted| T::of(sorted.texts.text(item)));
            judge.against((query, short), (text, sorted), least)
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

/// For the scorer of names.
struct NameScores<'a> {
    job: &'a Job<'a>,
    counts: Option<&'a WordCounts>,
    /// If items are scored often: their words, and what each weighs.
    prepared: Option<(&'a Census, Vec<u64>)>,
}

impl<'a> NameScores<'a> {
    fn new(job: &'a Job<'a>, often: bool, watch: &Watch) -> Result<Self> {
        let (counts, mut prepared) = (job.word_counts(watch)?, None);
        if often {
            let census = job.census(watch)?;
            prepared = Some((census, census.masses(counts, watch)?));
        }
        Ok(Self { job, counts, prepared })
    }
}

impl Scores for NameScores<'_> {
    fn of(
        &self,
        query: &Query,
        watch: &Watch,
        job: &mut dyn FnMut(&mut ScoreOf) -> Result<()>,
    ) -> Result<()> {
        let (items, [own_points, points]) = (self.job.items, &mut [Decoded::new(), Decoded::new()]);
        let (own, spelling) =
            (&mut Name::new(), (self.job.speller(Some(query)), items.reader.rules));
        spell(&query.symbols, spelling, own_points, watch)?;
        own.read(own_points, self.counts, watch)?;
        job(&mut |item, _| {
            let name = &mut Name::new();
            if let Some((census, masses)) = &self.prepared {
                census.name(item, masses, name, watch)?;
            } else {
                with_symbols!(items.text(item), |text| spell(text, spelling, points, watch))?;
                name.read(points, self.counts, watch)?;
            }
            names::score(own, name, watch)
        })
    }
}
