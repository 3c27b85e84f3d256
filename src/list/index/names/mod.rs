//! What a list builds to be searched for names.

mod census;
mod likes;
mod phrases;
mod postings;

pub use census::Census;
pub use likes::Likes;
pub use phrases::{Phrase, Phrases, Wording, each_run};
pub use postings::Postings;

use crate::base::{Lazy, Result, Watch, built};
use crate::list::corpus::Corpus;
use crate::score::words::Speller;
use crate::text::WordCounts;
use crate::tuning;

#[derive(Default)]
pub struct NameIndex {
    census: Lazy<Census>,
    variants: Lazy<(Likes, Phrases)>,
    /// For the first few counts that the list is searched under.
    postings: [Lazy<Postings>; tuning::KEPT_POSTINGS],
}

impl NameIndex {
    pub fn census(&self, corpus: &Corpus, speller: Speller, watch: &Watch) -> Result<&Census> {
        built(&self.census, || Census::new(corpus, speller, watch))
    }

    pub fn variants(&self, census: &Census, watch: &Watch) -> Result<&(Likes, Phrases)> {
        built(&self.variants, || Ok((Likes::new(census, watch)?, Phrases::new(census, watch)?)))
    }

    /// `None` if there is no place left to keep them.
    pub fn postings(
        &self,
        census: &Census,
        counts: Option<&WordCounts>,
        watch: &Watch,
    ) -> Result<Option<&Postings>> {
        for place in &self.postings {
            let postings = built(place, || Postings::new(census, counts, watch))?;
            if postings.stamp == counts.map_or(0, |counts| counts.stamp) {
                return Ok(Some(postings));
            }
        }
        Ok(None)
    }
}
