//! A search finds the distance or the score by which it ranks. Under the scorer of edits each gives the
//! other. Under any other scorer that is found here, for the matches that are kept.

use super::top_k::{Cutoff, Match};
use crate::base::{Error, Result, Watch};
use crate::list::query::{Job, Query};
use crate::list::scoring::{Scores, scores};
use crate::model::Scorer;

pub enum OtherHalf<'a> {
    Known,
    Distance(&'a Job<'a>),
    Score(Box<dyn Scores + 'a>),
}

impl<'a> OtherHalf<'a> {
    pub fn new(job: &'a Job<'a>, cutoff: Cutoff, watch: &Watch) -> Result<Self> {
        Ok(match cutoff {
            _ if job.scoring.scorer == Scorer::Edits => Self::Known,
            Cutoff::Distance(_) => Self::Score(scores(job, false, watch)?),
            Cutoff::Similarity(_) => Self::Distance(job),
        })
    }

    /// For the matches of one query with the job's items, which are numbered from `first` on.
    pub fn fill(
        &self,
        query: &mut Query,
        matches: &mut [Match],
        first: usize,
        watch: &Watch,
    ) -> Result<()> {
        let mut own = matches.iter_mut().filter(|found| found.item >= first).peekable();
        match self {
            // Any item might be kept, so each must have a distance.
            Self::Distance(Job { model, items, .. })
                if !model.has_gaps()
                    && items.len() > 0
                    && items.lengths != [query.symbols.len(); 2] =>
            {
                Err(Error::LengthMismatch)
            }
            Self::Distance(job) => own.try_for_each(|found| {
                let distance = query.distance(job, found.item - first, u64::MAX, watch)?;
                distance.map(|distance| found.distance = distance).ok_or(Error::Internal)
            }),
            Self::Score(scores) if own.peek().is_some() => scores.of(query, watch, &mut |score| {
                own.try_for_each(|found| {
                    score(found.item - first, 0.0).map(|it| found.similarity = it)
                })
            }),
            _ => Ok(()),
        }
    }
}
