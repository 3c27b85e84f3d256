//! The best of several scorers, each marked down for what it forgives: RapidFuzz's `WRatio`.

use crate::base::Result;
use crate::model::Scorer;

/// For ignoring the order of the words.
const BY_WORDS: f64 = 0.95;
/// For ignoring the rest of the longer text, and for that if it is over so many times as long.
const PARTLY: f64 = 0.9;
const BARELY: (f64, u64) = (0.6, 8);

/// The scorers for texts of these lengths, and their weights. The first is the heaviest that reads words.
#[inline(always)]
fn parts(m: usize, n: usize) -> &'static [(Scorer, f64)] {
    const fn partial(partly: f64) -> [(Scorer, f64); 3] {
        [
            (Scorer::PartialTokenSet, BY_WORDS * partly),
            (Scorer::Partial, partly),
            (Scorer::PartialTokenSort, BY_WORDS * partly),
        ]
    }
    let (shorter, longer) = (m.min(n) as u64, m.max(n) as u64);
    if 2 * longer < 3 * shorter {
        &[(Scorer::TokenSet, BY_WORDS), (Scorer::TokenSort, BY_WORDS)]
    } else if longer > BARELY.1 * shorter {
        &const { partial(BARELY.0) }
    } else {
        &const { partial(PARTLY) }
    }
}

/// Whether [`blend`] may ask for a part that reads words.
#[inline]
pub(super) fn reads_words(m: usize, n: usize, least: f64) -> bool {
    parts(m, n)[0].1 >= least
}

/// For texts of these lengths, whose Indel similarity is `ratio`. `part` gives the score of a scorer, or
/// a lower one if that is below its second argument. Given ceilings, this gives a ceiling.
#[inline(always)]
pub(super) fn blend(
    (m, n): (usize, usize),
    (ratio, least): (f64, f64),
    mut part: impl FnMut(Scorer, f64) -> Result<f64>,
) -> Result<f64> {
    if m.min(n) == 0 {
        return Ok(0.0);
    }
    let mut best = ratio;
    for &(scorer, weight) in parts(m, n) {
        if weight > best && weight >= least {
            // A little less, so that no rounding loses a score that just passes.
            let least = least.max(best) / weight - 4.0 * f64::EPSILON;
            best = best.max(weight * part(scorer, least)?);
        }
    }
    Ok(best)
}
