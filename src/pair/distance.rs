//! The numbers that say how far apart two texts are.

use super::choose::{best_gain, between};
use super::{quick, trim, with_symbols};
use crate::config::Config;
use crate::costs::{self, Model};
use crate::error::{Error, Result};
use crate::kernels::gains::Gains;
use crate::kernels::symbols::{Pair, with_texts};
use crate::progress::Watch;
use crate::text::{Rooms, Text};

/// The cost of a cheapest script that turns `a` into `b`, or `max + 1` if that is above `max`.
///
/// ```
/// use editkit::{Config, NO_MAX, distance};
///
/// assert_eq!(distance(&Config::new(), "kitten", "sitting", NO_MAX), Ok(3));
/// assert_eq!(distance(&Config::new(), "kitten", "sitting", 1), Ok(2));
/// ```
#[inline(always)]
pub fn distance<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    max: u64,
) -> Result<u64> {
    let (a, b) = (a.into(), b.into());
    let found = match (a, b) {
        (Text::Bytes(a), Text::Bytes(b)) => return distance_of_bytes(config, a, b, max),
        (Text::U16(a), Text::U16(b)) => quick::distance(config, a, b, max),
        _ => None,
    };
    found.map_or_else(|| of_texts(config, a, b, max), Ok)
}

#[inline(always)]
pub(crate) fn distance_of_bytes(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    if quick::takes(a, b)
        && !quick::is_beaten(a, b, max)
        && let Some(distance) = quick::distance(config, a, b, max)
    {
        return Ok(distance);
    }
    trim::distance(config, a, b, max)
}

/// [`distance`] by the general way.
pub(super) fn of_texts(config: &Config, a: Text, b: Text, max: u64) -> Result<u64> {
    with_symbols(
        config,
        a,
        b,
        #[inline(always)]
        |model, texts, watch| of_symbols(config, model, texts, max, watch),
    )
}

#[inline(always)]
pub(super) fn of_symbols(
    config: &Config,
    model: &Model,
    texts: Pair,
    max: u64,
    watch: &Watch,
) -> Result<u64> {
    Ok(between(config.cpu(), model, texts, max, watch)?.unwrap_or_else(|| max + 1))
}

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
    let (a, b) = (a.into(), b.into());
    // Even when nothing can pass, texts and lengths that have no distance are refused.
    let limit = |worst| costs::max_distance(min_similarity, worst);
    let score = |distance, max: Option<u64>, worst| {
        if max.is_some_and(|max| distance <= max) {
            costs::similarity(distance, worst)
        } else {
            0.0
        }
    };
    if let (Text::Bytes(a), Text::Bytes(b), Ok(model)) = (a, b, config.model())
        && quick::takes(a, b)
    {
        let worst = model.worst(a.len(), b.len());
        let max = limit(worst);
        if let Some(distance) = quick::distance(config, a, b, max.unwrap_or(0)) {
            return Ok(score(distance, max, worst));
        }
    }
    with_symbols(config, a, b, |model, texts, watch| {
        let worst = model.worst(texts.lens().0, texts.lens().1);
        let max = limit(worst);
        Ok(score(of_symbols(config, model, texts, max.unwrap_or(0), watch)?, max, worst))
    })
}

/// The symbols in a longest common subsequence. The config's metric and costs play no part.
pub fn lcs_length<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
) -> Result<u64> {
    let (a, b) = (a.into(), b.into());
    config.reader.admit(a)?;
    config.reader.admit(b)?;
    let (mut rooms, watch) = (Rooms::new(), config.watch());
    let texts = config.reader.pair(a, b, &mut rooms, &watch)?;
    with_texts!(texts, |a, b| best_gain(config.cpu(), &Gains::LCS, a, b, 0, &watch))?
        .ok_or(Error::Internal)
}

/// The position of the first unit that is not valid in the config's encoding, or `None` if all are.
pub fn validate<'a>(config: &Config, text: impl Into<Text<'a>>) -> Result<Option<usize>> {
    let text = text.into();
    config.reader.admit(text)?;
    Ok(config.reader.first_invalid(text))
}
