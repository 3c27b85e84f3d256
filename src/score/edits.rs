//! The share of the worst distance that two texts save.

use crate::base::Result;
use crate::config::{Call, Config};
use crate::pair::{general, quick, run};
use crate::text::Text;

pub(super) fn of_texts(config: &Config, a: Text, b: Text, min_similarity: f64) -> Result<f64> {
    // Even when nothing can pass, texts and lengths that have no distance are refused.
    let score = |distance, max: Option<u64>, worst| {
        if max >= Some(distance) { similarity(distance, worst) } else { 0.0 }
    };
    if let (Text::Bytes(a), Text::Bytes(b), Ok(model)) = (a, b, config.model(Call::Similarity))
        && quick::takes(a, b)
    {
        let worst = model.worst(config.reader.short_len(a), config.reader.short_len(b));
        let max = max_distance(min_similarity, worst);
        if let Some(distance) = quick::distance(config, a, b, max.unwrap_or(0)) {
            return Ok(score(distance, max, worst));
        }
    }
    general::with_symbols(config, Call::Similarity, (a, b), |model, texts, watch| {
        let worst = model.worst(texts.lens().0, texts.lens().1);
        let max = max_distance(min_similarity, worst);
        Ok(score(run::distance(config.cpu(), model, texts, max.unwrap_or(0), watch)?, max, worst))
    })
}

/// The score of a distance, as one correctly rounded division.
pub fn similarity(distance: u64, worst: u64) -> f64 {
    if worst == 0 { 1.0 } else { (worst - distance) as f64 / worst as f64 }
}

/// The largest distance whose [`similarity`] reaches `min_similarity`, if any does.
pub fn max_distance(min_similarity: f64, worst: u64) -> Option<u64> {
    let passes = |distance: u64| similarity(distance, worst) >= min_similarity;
    if !passes(0) {
        return None;
    }
    // The guess is off by rounding only, and the scores themselves settle it.
    let mut max = (((1.0 - min_similarity) * worst as f64) as u64).min(worst);
    while !passes(max) {
        max -= 1;
    }
    while max < worst && passes(max + 1) {
        max += 1;
    }
    Some(max)
}
