//! The Indel similarity of two texts, and of the shorter one with its best place on the longer.

use super::judge::Judge;
use crate::base::Result;
use crate::kernels::seaweed::{Placement, best_place};
use crate::model::{Gains, Symbol};
use crate::pair::run;
use crate::tuning;

/// The score of two texts that have `total` symbols together, and keep `common` each. As it is one
/// correctly rounded division, equal fractions tie.
#[inline]
pub(super) fn share(common: usize, total: usize) -> f64 {
    if total == 0 { 1.0 } else { (2 * common) as f64 / total as f64 }
}

/// No place scores higher, if the texts have at most `common` symbols in common.
#[inline]
pub(super) fn ceiling(m: usize, n: usize, common: usize) -> f64 {
    let common = common.min(m).min(n);
    if m.min(n) == 0 { share(0, m + n) } else { share(common, m.min(n) + common) }
}

impl Judge<'_> {
    /// The length of a longest common subsequence, or less if that is below `need`. Rounding the need down
    /// leaves room for the errors of the arithmetic that made it.
    #[inline]
    pub(super) fn common<T: Symbol>(&self, a: &[T], b: &[T], need: f64) -> Result<usize> {
        Ok(run::best_gain(self.cpu, &Gains::LCS, a, b, need as u64, self.watch)?.unwrap_or(0)
            as usize)
    }

    pub(super) fn ratio<T: Symbol>(&self, a: &[T], b: &[T], least: f64) -> Result<f64> {
        let total = a.len() + b.len();
        Ok(share(self.common(a, b, least * total as f64 / 2.0)?, total))
    }

    pub(super) fn partial<T: Symbol>(&self, a: &[T], b: &[T], least: f64) -> Result<f64> {
        let (pattern, text) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let (m, n, mut best) = (pattern.len(), text.len(), 0.0);
        if m == 0 {
            return Ok(share(0, n));
        } else if least > 1.0 {
            return Ok(0.0);
        } else if least > 0.0 {
            // No place keeps more than the whole text does, which is much faster to find.
            let need = least * m as f64 / (2.0 - least);
            if ceiling(m, n, self.common(pattern, text, need)?) < least {
                return Ok(0.0);
            }
        }
        if m >= tuning::SHORTEST_BANDED_PATTERN {
            best = self.ratio(pattern, &text[..m], least)?;
        }
        // Of two texts of one length, either may hang over the ends of the other.
        for (pattern, text) in
            [(pattern, text), (text, pattern)].into_iter().take(1 + usize::from(m == n))
        {
            if best < 1.0 {
                let most_gaps = ((1.0 - least.max(best)) * (2 * m) as f64) as usize + 1;
                let Placement { width, common } =
                    best_place(self.cpu, pattern, text, most_gaps, self.watch)?;
                best = best.max(share(common, m + width));
            }
        }
        Ok(best)
    }
}
