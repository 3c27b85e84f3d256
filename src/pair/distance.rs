//! The numbers that say how far apart two texts are.

use super::{general, quick, run, trim};
use crate::base::{Error, Result};
use crate::config::Config;
use crate::model::{Gains, with_texts};
use crate::text::Text;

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
    found.map_or_else(|| general::distance(config, a, b, max), Ok)
}

#[inline(always)]
pub(crate) fn distance_of_bytes(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    if quick::is_first(a, b, max)
        && let Some(distance) = quick::distance(config, a, b, max)
    {
        return Ok(distance);
    }
    trim::distance(config, a, b, max)
}

/// The symbols in a longest common subsequence. The config's metric and costs play no part.
pub fn lcs_length<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
) -> Result<u64> {
    general::without_costs(config, (a.into(), b.into()), |texts, watch| {
        with_texts!(texts, |a, b| run::best_gain(config.cpu(), &Gains::LCS, a, b, 0, watch))?
            .ok_or(Error::Internal)
    })
}

/// The position of the first unit that is not valid in the config's encoding, or `None` if all are.
pub fn validate<'a>(config: &Config, text: impl Into<Text<'a>>) -> Result<Option<usize>> {
    let text = text.into();
    config.reader.admit(text)?;
    Ok(config.reader.first_invalid(text))
}
