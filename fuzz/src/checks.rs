//! What both targets ask of two texts whose symbols they know.

use editkit::{Error, Metric, NO_MAX};

use crate::abi::{Buffer, Config, failure};
use crate::testing::oracle::Oracle;

/// Checks the distance without a limit and at the limits around it, and returns it.
pub fn distance(config: &Config, (x, y): (&Buffer, &Buffer), right: Option<u64>) -> Option<u64> {
    let Some(right) = right else {
        assert_eq!(config.distance(x, y, NO_MAX), failure(Error::LengthMismatch));
        return None;
    };
    for max in [NO_MAX, right + 1, right, right.saturating_sub(1), right / 2] {
        assert_eq!(config.distance(x, y, max), Ok(right.min(max.saturating_add(1))), "max {max}");
    }
    let score = config.similarity(x, y, 0.0).unwrap();
    assert_eq!(score == 1.0, right == 0);
    assert_eq!(config.similarity(x, y, score), Ok(score));
    assert_eq!(config.similarity(x, y, score.next_up()), Ok(0.0));
    Some(right)
}

pub fn lcs_length(config: &Config, (x, y): (&Buffer, &Buffer), a: &[u32], b: &[u32]) {
    let gaps = Oracle::new(Metric::Indel, [1; 4]).distance(a, b).unwrap();
    assert_eq!(config.lcs_length(x, y), Ok(((a.len() + b.len()) as u64 - gaps) / 2));
}

/// The first longest common run, as its start in each text and its length.
pub fn longest_run(a: &[u32], b: &[u32]) -> (usize, usize, usize) {
    let (mut best, mut runs) = ((0, 0, 0), vec![0; b.len() + 1]);
    for (i, x) in a.iter().enumerate().rev() {
        for (j, y) in b.iter().enumerate() {
            runs[j] = if x == y { runs[j + 1] + 1 } else { 0 };
            if runs[j] > best.2 || (runs[j] == best.2 && i < best.0) {
                best = (i, j, runs[j]);
            }
        }
    }
    best
}

/// Checks a score without a cutoff, with itself as one, and with `least`.
pub fn score(config: &Config, (x, y): (&Buffer, &Buffer), right: f64, least: f64) {
    let score = config.similarity(x, y, 0.0).unwrap();
    assert!((score - right).abs() < 1e-9, "{score} for {right}");
    assert_eq!(config.similarity(x, y, score), Ok(score));
    assert_eq!(config.similarity(x, y, least), Ok(if score < least { 0.0 } else { score }));
}
