//! Gains in the terms of the kernels that follow a diagonal.
//!
//! A *penalty* is what a script forgoes against keeping everything, with both kinds of gap alike. Along
//! a diagonal it never falls.

use super::gains::{Gains, Swaps, Unit, gcd};
use crate::tuning;

/// Rows fit in 31 bits, and the highest penalty of two such texts fits a `usize` many times.
const LONGEST_PENALISED: usize = if usize::BITS > 32 { 1 << 30 } else { 1 << 24 };

/// The penalty of each edit, in lowest terms.
#[derive(Clone, Copy)]
pub struct Penalties {
    pub gap: usize,
    /// 0 if there are no substitutions.
    pub substitute: usize,
    /// A swap has the penalty of a substitution.
    pub swaps: bool,
    /// The halves of a point of gain that one point of penalty stands for.
    scale: u64,
    keep: u64,
}

impl Penalties {
    /// `None` if penalties do not suit the gains or the lengths. With other swaps than plain
    /// OSA's, the distance can fall along a diagonal.
    #[inline]
    pub fn new(gains: &Gains, a_len: usize, b_len: usize) -> Option<Self> {
        let keep = gains.keep;
        let (gap, substitute, scale) = match gains.unit {
            _ if a_len.max(b_len) > LONGEST_PENALISED => return None,
            Some(Unit::Levenshtein | Unit::Osa) => (1, 1, 2),
            Some(Unit::Lcs) => (1, 0, 1),
            _ if gains.swaps != Swaps::None || gains.substitute == keep => return None,
            _ => {
                let substitute = 2 * (keep - gains.substitute);
                let scale = gcd(keep, substitute);
                (keep / scale, substitute / scale, scale)
            }
        };
        let swaps = gains.swaps != Swaps::None;
        let penalties =
            Self { gap: gap as usize, substitute: substitute as usize, swaps, scale, keep };
        (gap.max(substitute) <= tuning::DEAREST_PENALTY as u64).then_some(penalties)
    }

    /// The highest penalty of a script between texts of `symbols` in all that gains `gain`.
    #[inline]
    pub fn of_gain(&self, symbols: usize, gain: u64) -> usize {
        ((self.keep * symbols as u64).saturating_sub(2 * gain) / self.scale) as usize
    }

    /// Twice the gain that the mildest edit forgoes.
    pub fn mildest(&self) -> u64 {
        self.scale
            * if self.substitute == 0 { self.gap } else { self.gap.min(self.substitute) } as u64
    }

    /// The gain of a script that has this penalty.
    #[inline]
    pub fn gain(&self, symbols: usize, penalty: usize) -> u64 {
        (self.keep * symbols as u64).saturating_sub(self.scale.saturating_mul(penalty as u64)) / 2
    }
}
