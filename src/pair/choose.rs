//! Picks the kernel for two texts of symbols.

use crate::costs::{Model, Reduction, Shape};
use crate::error::{Error, Result};
use crate::kernels::affix::{self, Stripped};
use crate::kernels::diagonal::{self, Outcome, Scores};
use crate::kernels::gains::Gains;
use crate::kernels::path::Path;
use crate::kernels::recurrence::{Unit, with_recurrence};
use crate::kernels::simd::{Cpu, on_cpu};
use crate::kernels::stripes::{self, Problem};
use crate::kernels::symbols::{Pair, Symbol, with_texts};
use crate::kernels::{few_edits, hamming, short, sliding, tall};
use crate::progress::Watch;

/// The cycles that stripes take to get ready.
const STRIPES_START: f64 = 4000.0;
/// Fronts that must give up before this score are not worth starting.
const LEAST_PATIENCE: usize = 6;
/// Up to this length of the shorter text, a tight limit saves less than diagonal fronts cost to start.
const TOO_SHORT_FOR_FRONTS: usize = 24;
/// Below this limit, the fronts of unrelated texts end as soon as a look at their starts would.
const LEAST_PROBED: usize = 12;

/// The distance, if it is at most `max`. The model must have admitted the lengths.
pub(crate) fn between(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    let distance = match model.shape {
        Shape::Uniform(reduction) => {
            with_texts!(texts, |a, b| uniform(cpu, reduction, a, b, max, watch))?
        }
        Shape::PerSymbol => per_symbol(cpu, model, texts, max, None, watch)?,
        Shape::Hamming if texts.lens().0 != texts.lens().1 => return Err(Error::LengthMismatch),
        Shape::Hamming => Some(with_texts!(texts, |a, b| hamming::distance(
            cpu,
            &model.prices,
            a,
            b,
            max,
            watch
        ))?),
    };
    Ok(distance.filter(|&distance| distance <= max))
}

/// Stripping a prefix is wrong for some tables, so these costs always take the whole texts.
pub(super) fn per_symbol(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let problem = Problem::per_symbol(texts, &model.prices, model.metric.swaps());
    stripes::solve(cpu, &problem, max, 0, path, watch)
}

/// The distance, or else `None` or a number above `max`.
#[inline(always)]
fn uniform<T: Symbol>(
    cpu: Cpu,
    reduction: &Reduction,
    a: &[T],
    b: &[T],
    max: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    if reduction.scale == 0 {
        return Ok(Some(0));
    }
    let need = reduction.needed_gain(a.len(), b.len(), max);
    let gain = best_gain(cpu, &reduction.gains, a, b, need, watch)?;
    Ok(gain.map(|gain| reduction.distance(a.len(), b.len(), gain)))
}

/// The best gain, or else `None` or a number below `need`.
pub(super) fn best_gain<T: Symbol>(
    cpu: Cpu,
    gains: &Gains,
    a: &[T],
    b: &[T],
    need: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    // Gains do not care which text is which.
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if need > gains.keep * b.len() as u64 {
        return Ok(None);
    }
    on_cpu!(cpu, |simd| {
        let Stripped { a, b, prefix, suffix } = affix::strip((cpu, simd), a, b, watch)?;
        let kept = gains.keep * (prefix + suffix) as u64;
        let need = need.saturating_sub(kept);
        let all = gains.keep * b.len() as u64;
        let gain = match (gains.unit, few_edits::limit(gains, a.len(), b.len(), all - need)) {
            _ if b.is_empty() => Some(0),
            (_, Some(limit)) => few_edits::loss(simd, gains, a, b, limit).map(|loss| all - loss),
            (Some(unit), _)
                if b.len() <= short::MOST_ROWS && !is_tight(gains, a.len(), b.len(), need) =>
            {
                // Fewer columns are faster, as long as the rows fit.
                let longer_fits = a.len() <= 64 || (b.len() > 64 && a.len() <= short::MOST_ROWS);
                let (rows, columns) = if longer_fits { (a, b) } else { (b, a) };
                Some(
                    with_recurrence!(unit, R => short::gain::<_, R, T>(simd, rows, columns, watch))?,
                )
            }
            _ => long(cpu, gains, (a, b), need, None, watch)?,
        };
        Ok(gain.map(|gain| kept + gain))
    })
}

/// Walks `path` along a best script. If that gains less than `need`, it may return false instead.
#[inline(always)]
pub(super) fn best_path<T: Symbol>(
    cpu: Cpu,
    gains: &Gains,
    Stripped { a, b, prefix, suffix }: Stripped<T>,
    need: u64,
    path: &mut Path,
    watch: &Watch,
) -> Result<bool> {
    if need > gains.keep * (prefix + a.len().min(b.len()) + suffix) as u64 {
        return Ok(false);
    }
    path.keep_ends(prefix, suffix)?;
    let need = need.saturating_sub(gains.keep * (prefix + suffix) as u64);
    Ok(!path.is_inside() || long(cpu, gains, (a, b), need, Some(path), watch)?.is_some())
}

/// Whether `need` allows so few edits that diagonal fronts beat one pass over a word.
#[inline(always)]
fn is_tight(gains: &Gains, longer: usize, shorter: usize, need: u64) -> bool {
    shorter > TOO_SHORT_FOR_FRONTS
        && Scores::new(gains, longer, shorter).is_some_and(|scores| {
            let limit = scores.of_gain(longer + shorter, need);
            limit.saturating_mul(TOO_SHORT_FOR_FRONTS / 2) <= shorter
        })
}

/// Diagonal fronts while the texts look alike, then a sliding word, and then a tall one or stripes.
#[inline(never)]
fn long<T: Symbol>(
    cpu: Cpu,
    gains: &Gains,
    (a, b): (&[T], &[T]),
    need: u64,
    mut path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let mut expected_gain = u64::MAX;
    let tall = tall::effort::<T>(b.len(), a.len())
        .filter(|_| path.is_none() && gains.unit == Some(Unit::Lcs));
    let one_vector = gains.unit.is_none() && a.len().max(b.len()) <= 64;
    if !one_vector && let Some(scores) = Scores::new(gains, a.len(), b.len()) {
        let limit = scores.of_gain(a.len() + b.len(), need);
        if path.is_none() && gains.unit.is_some() && (LEAST_PROBED..=b.len() / 8).contains(&limit) {
            // Unrelated texts pass the limit within about twice as many symbols, and a cell on the
            // diagonal that leads to the last one costs no more than that does.
            let enough = 2 * limit + limit / 4;
            // A second word would double the cost.
            let cut = b.len() - if 2 * limit <= 64 { enough.min(64) } else { enough };
            let (starts, need) = (
                (&a[..a.len() - cut], &b[..b.len() - cut]),
                need.saturating_sub(gains.keep * cut as u64),
            );
            if best_gain(cpu, gains, starts.0, starts.1, need, watch)?
                .is_none_or(|gain| gain < need)
            {
                return Ok(None);
            }
        }
        let unit = gains.unit.filter(|_| b.len() <= sliding::MOST_COLUMNS);
        let ((fixed, per_diagonal), start) = match tall {
            Some(cycles) => ((cycles as f64, 0.0), 0.0),
            None => {
                (stripes::effort(cpu, gains.unit.is_some(), a.len().max(b.len())), STRIPES_START)
            }
        };
        // A trace goes through part of each stripe again.
        let passes = if path.is_some() { 2.0 } else { 1.0 };
        let mut patience = scores.break_even(passes * fixed, per_diagonal);
        let widths = sliding::WIDTHS.map(|width| {
            let cycles = (b.len() * sliding::effort::<T>(cpu, width, path.is_some())) as f64;
            Some((unit.filter(|_| cycles < fixed + start)?, width, cycles))
        });
        for (_, width, cycles) in widths.into_iter().flatten() {
            let even = scores.break_even(cycles, 0.0);
            if even <= sliding::reach(width) {
                patience = patience.min(even);
                break;
            }
        }
        let mut outcome = Outcome::GaveUp { expected_gain };
        if patience >= LEAST_PATIENCE || limit <= patience {
            outcome =
                diagonal::search(cpu, &scores, (a, b), need, patience, path.as_deref_mut(), watch)?;
        }
        for (unit, width, _) in widths.into_iter().flatten() {
            let Outcome::GaveUp { expected_gain } = outcome else { break };
            let expected = scores.of_gain(a.len() + b.len(), expected_gain.min(1 << 60));
            // A guess from a few edits can be far off, and a word soon gives up by itself.
            if a.len() <= width || expected.min(limit) <= width + 48 {
                let task = sliding::Task { scores: &scores, a, b, need };
                outcome = task.search(cpu, unit, width, path.as_deref_mut())?;
            }
        }
        match outcome {
            Outcome::Gain(gain) => return Ok(Some(gain)),
            Outcome::Short => return Ok(None),
            Outcome::GaveUp { expected_gain: gain } => expected_gain = gain,
        }
    }
    if tall.is_some() {
        return tall::gain(b, a, watch).map(Some);
    }
    let (problem, all) = (Problem::uniform(T::pair(a, b), gains), gains.keep * b.len() as u64);
    let Some(max) = all.checked_sub(need) else { return Ok(None) };
    let cost = stripes::solve(cpu, &problem, max, all.saturating_sub(expected_gain), path, watch)?;
    Ok(cost.map(|cost| all - cost))
}
