//! The best of several scorers, each marked down for what it forgives: RapidFuzz's `WRatio`.

use crate::base::Result;
use crate::model::Scorer;

/// For ignoring the order of the words.
const BY_WORDS: f64 = 0.95;
/// For ignoring the rest of the longer text, and for that if it is over so many times as long.
const PARTLY: f64 = 0.9;
const BARELY: (f64, u64) = (0.6, 8);

/// For texts of these lengths, whose Indel similarity is `ratio`. `part` gives the score of a scorer, or
/// a lower one if that is below its second argument. Given ceilings, this gives a ceiling.
#[inline(always)]
pub(super) fn blend(
    (m, n): (usize, usize),
    (ratio, least): (f64, f64),
    mut part: impl FnMut(Scorer, f64) -> Result<f64>,
) -> Result<f64> {
    let (shorter, longer) = (m.min(n) as u64, m.max(n) as u64);
    if shorter == 0 {
        return Ok(0.0);
    }
    let partly = if longer > BARELY.1 * shorter { BARELY.0 } else { PARTLY };
    let parts: &[_] = if 2 * longer < 3 * shorter {
        &[(Scorer::TokenSet, BY_WORDS), (Scorer::TokenSort, BY_WORDS)]
    } else {
        &[
            (Scorer::PartialTokenSet, BY_WORDS * partly),
            (Scorer::Partial, partly),
            (Scorer::PartialTokenSort, BY_WORDS * partly),
        ]
    };
    let mut best = ratio;
    for &(scorer, weight) in parts {
        if weight > best && weight >= least {
            // A little less, so that no rounding loses a score that just passes.
            let least = least.max(best) / weight - 4.0 * f64::EPSILON;
            best = best.max(weight * part(scorer, least)?);
        }
    }
    Ok(best)
}
