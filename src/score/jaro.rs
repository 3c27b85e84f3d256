//! Jaro's similarity, and Winkler's reward for a common prefix (Winkler 1990).
//!
//! The reward starts above a score that many pairs hit exactly, so rounding decides on which side they
//! fall. The operations are therefore in the order that RapidFuzz has them.

use super::judge::Judge;
use crate::base::Result;
use crate::config::{Call, Config};
use crate::kernels::jaro::{self, LONGEST_IN_VECTORS, LONGEST_PREFIX, Matching};
use crate::model::{Scoring, Symbol};
use crate::simd::{Lane, Simd, on_cpu};
use crate::text::Text;

/// Only scores above this are rewarded.
const REWARDED: f64 = 0.7;

/// The score of a [`Matching`] between texts of `m` and `n` symbols. It has no branch, so that a loop over
/// a block runs in vectors.
#[inline(always)]
pub fn score([m, n]: [f64; 2], matched: f64, transposed: f64, reward: f64) -> f64 {
    let jaro = (matched / m + matched / n + (matched - transposed) / matched) / 3.0;
    let rewarded = jaro + reward * (1.0 - jaro);
    let rewarded = if rewarded < 1.0 { rewarded } else { 1.0 };
    let unmatched = if m + n == 0.0 { 1.0 } else { 0.0 };
    let plain = if matched == 0.0 { unmatched } else { jaro };
    if jaro > REWARDED { rewarded } else { plain }
}

/// No score is higher, with at most `matched` pairs and at most this reward.
#[inline]
pub(super) fn ceiling(m: usize, n: usize, matched: usize, reward: f64) -> f64 {
    let score = score([m as f64, n as f64], matched.min(m).min(n) as f64, 0.0, reward);
    // Rounding may give a lower score the higher reward.
    if reward > 0.0 && score > REWARDED { (score + 4.0 * f64::EPSILON).min(1.0) } else { score }
}

#[inline(always)]
fn reward<L: Lane>(scoring: &Scoring, a: &[L], b: &[L]) -> f64 {
    let (mut prefix, mut goes_on) = (0, true);
    for (a, b) in a.iter().zip(b).take(LONGEST_PREFIX) {
        goes_on &= a == b;
        prefix += u8::from(goes_on);
    }
    scoring.reward(prefix)
}

#[inline(always)]
fn of_matching(lens: [usize; 2], Matching { matched, misplaced }: Matching, reward: f64) -> f64 {
    let number = |count: usize| count as isize as f64;
    score(lens.map(number), number(matched), number(misplaced / 2), reward)
}

/// The score of short texts that need no decoding. The buffers of the general way would cost as much.
#[inline(always)]
pub(super) fn of_names(config: &Config, a: Text, b: Text) -> Option<f64> {
    #[inline(always)]
    fn scored<S: Simd, L: Lane>(simd: S, scoring: &Scoring, a: &[L], b: &[L]) -> Option<f64> {
        let reward = reward(scoring, a, b);
        Some(of_matching([a.len(), b.len()], jaro::in_vectors(simd, a, b)?, reward))
    }
    #[inline(always)]
    fn of_units<L: Lane>(config: &Config, a: &[L], b: &[L]) -> Option<f64> {
        let scoring = &config.scoring;
        on_cpu!(config.cpu(), fn scored<L>(scoring: &Scoring, a: &[L], b: &[L]) -> Option<f64>)
    }
    config.allow(Call::Costless).ok()?;
    match (a, b) {
        _ if !config.reader.are_symbols(a, b, LONGEST_IN_VECTORS) => None,
        (Text::Bytes(a), Text::Bytes(b)) => of_units(config, a, b),
        (Text::U16(a), Text::U16(b)) => of_units(config, a, b),
        _ => None,
    }
}

impl Judge<'_> {
    #[inline]
    pub(super) fn jaro<T: Symbol>(&self, a: &[T], b: &[T], least: f64) -> Result<f64> {
        let reward = reward(&self.scoring, a, b);
        if least > 0.0 && ceiling(a.len(), b.len(), usize::MAX, reward) < least {
            return Ok(0.0);
        }
        Ok(of_matching([a.len(), b.len()], jaro::matching(self.cpu, a, b, self.watch)?, reward))
    }
}
