//! Similarities from 0 to 1: one file for each family of scorers.

pub mod edits;

use crate::base::{Error, Result};
use crate::config::Config;
use crate::text::Text;

/// `(worst - distance) / worst`, where `worst` is the largest distance that texts of these lengths can
/// have. It is 1 if `worst` is 0, and 0 if it is below `min_similarity`.
pub fn similarity<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    min_similarity: f64,
) -> Result<f64> {
    if min_similarity.is_nan() {
        return Err(Error::InvalidArgument);
    }
    edits::of_texts(config, a.into(), b.into(), min_similarity)
}
