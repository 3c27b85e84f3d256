//! Tells a config which words are common.

use super::prepared::List;
use crate::base::{Result, boxed};
use crate::config::Config;
use crate::score::words::Speller;
use crate::text::{Weighing, WordCounts};

impl Config {
    /// Adds a list's words to the counts by which [`Scorer::Names`](crate::Scorer::Names) tells rare words
    /// from common ones. Without counts, all words weigh the same. A failure adds nothing.
    ///
    /// Counts hold for the text rules under which they were taken. Under others, counting more and scoring
    /// names give [`Error::InvalidArgument`](crate::Error::InvalidArgument).
    ///
    /// ```
    /// use editkit::{Config, List, Scorer, similarity};
    ///
    /// let mut config = Config::new();
    /// config.set_scorer(Scorer::Names);
    /// let even = similarity(&config, "Acme Ltd", "Acme", 0.0)?;
    /// config.count_words(&List::new(&config, ["Acme Ltd", "Bolt Ltd", "Cog Ltd"])?)?;
    /// assert!(similarity(&config, "Acme Ltd", "Acme", 0.0)? > even);
    /// # Ok::<(), editkit::Error>(())
    /// ```
    pub fn count_words(&mut self, texts: &List) -> Result<&mut Self> {
        let (List { corpus, index }, rules) = (texts, self.reader.rules);
        corpus.admit(self)?;
        Weighing { given: self.word_counts.as_deref(), counts_items: false }.under(rules)?;
        let speller = Speller(rules.make_runs().then_some([&corpus.lexicon; 2]));
        let census = index.names.census(corpus, speller, &self.watch())?;
        match &mut self.word_counts {
            Some(counts) => counts.add(&census.counts)?,
            none => {
                let mut counts = boxed(WordCounts::default())?;
                counts.add(&census.counts)?;
                *none = Some(counts);
            }
        }
        Ok(self)
    }
}
