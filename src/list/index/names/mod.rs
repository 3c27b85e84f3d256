//! What a list builds to be searched for names.

mod census;
mod copies;
mod likes;
mod phrases;
mod postings;
mod slab;

pub use census::Census;
pub use copies::Copies;
pub use likes::{Kinship, Like, Likes};
pub use phrases::{Phrase, Phrases, Wording, each_run};
pub use postings::{Outline, Postings};

use crate::base::{Lazy, Result, Watch, built};
use crate::list::corpus::Corpus;
use crate::score::words::Speller;
use crate::text::WordCounts;
use crate::tuning;

/// What a search needs beside the census, whatever the counts.
pub struct Variants {
    pub copies: Copies,
    pub likes: Likes,
    pub phrases: Phrases,
}

#[derive(Default)]
pub struct NameIndex {
    census: Lazy<Census>,
    variants: Lazy<Variants>,
    /// For the first few counts that the list is searched under.
    postings: [Lazy<Postings>; tuning::KEPT_POSTINGS],
}

impl NameIndex {
    pub fn census(&self, corpus: &Corpus, speller: Speller, watch: &Watch) -> Result<&Census> {
        built(&self.census, || Census::new(corpus, speller, watch))
    }

    pub fn variants(&self, census: &Census, watch: &Watch) -> Result<&Variants> {
        built(&self.variants, || {
            let copies = Copies::new(census, watch)?;
            let phrases = Phrases::new(census, &copies.originals, watch)?;
            Ok(Variants { copies, likes: Likes::new(census, watch)?, phrases })
        })
    }

    /// `None` if there is no place left to keep them.
    pub fn postings(
        &self,
        items: (&Census, &Copies),
        counts: Option<&WordCounts>,
        watch: &Watch,
    ) -> Result<Option<&Postings>> {
        for place in &self.postings {
            let postings = built(place, || Postings::new(items, counts, watch))?;
            if postings.stamp == counts.map_or(0, |counts| counts.stamp) {
                return Ok(Some(postings));
            }
        }
        Ok(None)
    }
}
