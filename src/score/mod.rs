//! Similarities from 0 to 1: one file for each family of scorers.

// The scorers.
mod blend;
pub mod edits;
pub mod jaro;
pub mod names;
mod partial;
mod sets;

// What RapidFuzz's scorers share, the choice among them, and their bounds.
pub mod ceiling;
pub mod classic;
pub mod judge;
pub mod short_words;
pub mod words;

#[cfg(test)]
mod tests;

use crate::base::{Error, Result};
use crate::config::Config;
use crate::model::Scorer;
use crate::text::Text;

/// The score of the config's [`Scorer`], or 0 if that is below `min_similarity`.
///
/// By default it is `(worst - distance) / worst`, where `worst` is the largest distance that texts of
/// these lengths can have, or 1 if `worst` is 0.
///
/// ```
/// use editkit::{Config, Scorer, similarity};
///
/// let mut config = Config::new();
/// assert_eq!(similarity(&config, "flaw", "flaws", 0.0), Ok(0.8));
/// config.set_scorer(Scorer::TokenSet);
/// assert_eq!(similarity(&config, "Dana Whitfield", "Whitfield Dana M", 0.0), Ok(1.0));
/// ```
pub fn similarity<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    min_similarity: f64,
) -> Result<f64> {
    let (a, b, least) = (a.into(), b.into(), admit_cutoff(min_similarity)?);
    match config.scoring.scorer {
        Scorer::Edits => edits::of_texts(config, a, b, least),
        Scorer::Names => names::of_texts(config, a, b, least),
        _ => classic::of_texts(config, a, b, least),
    }
}

#[inline]
pub fn admit_cutoff(min_similarity: f64) -> Result<f64> {
    if min_similarity.is_nan() { Err(Error::InvalidArgument) } else { Ok(min_similarity) }
}
