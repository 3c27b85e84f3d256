//! Which method serves two whole texts when gaps cost something to open, and running it.

use crate::base::{Result, Watch};
use crate::kernels::affix;
use crate::kernels::gotoh::wavefront::{self, Lags, Reached};
use crate::kernels::gotoh::{self, Numbered};
use crate::model::{Borders, Model, Pair, PathEnd, Rates, Symbol, Tariff, with_texts};
use crate::simd::{Cpu, on_cpu};
use crate::trace::Path;
use crate::tuning;

/// The distance, if it is at most `max`. With a `path`, its script is written there.
#[inline(never)]
pub fn cost(
    cpu: Cpu,
    model: &Model,
    rates: Rates,
    texts: Pair,
    max: u64,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let max = max.min(model.worst(texts.lens().0, texts.lens().1));
    by_tariff(cpu, Tariff::new(rates, &model.costs), texts, (max, 0), path, watch)
}

/// The same for any tariff. `max` must be below 2^63, and `first_try` only affects speed.
pub fn by_tariff(
    cpu: Cpu,
    tariff: Tariff,
    mut texts: Pair,
    (max, first_try): (u64, u64),
    mut path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    if tariff.own.is_none() {
        texts = with_texts!(texts, |a, b| {
            let middle = on_cpu!(cpu, |simd| affix::strip((cpu, simd), a, b, watch))?;
            path.as_mut().map_or(Ok(()), |path| path.keep_ends(middle.prefix, middle.suffix))?;
            Symbol::pair(middle.a, middle.b)
        });
    }
    let (tariff, (m, n)) = (tariff.simplest_for(texts, watch)?, texts.lens());
    let scale = tariff.rates.scale;
    let (limit, mut first_try) = (max / scale, first_try / scale);
    if tariff.own.is_none() {
        if m.min(n) == 0 {
            return Ok(Some(tariff.rates.gaps(m, n))
                .filter(|&cost| cost <= limit)
                .map(|cost| cost * scale));
        } else if let Some(lags) = Lags::new(&tariff.rates, (m, n))
            && let patience = patience(cpu, lags, m.max(n), path.is_some())
            && first_try <= patience as u64
        {
            let (limits, path) = ((limit, patience), path.as_deref_mut());
            match with_texts!(texts, |a, b| wavefront::search(
                (cpu, lags),
                (a, b),
                limits,
                path,
                watch
            ))? {
                Reached::Cost(cost) => return Ok(Some(cost * scale)),
                Reached::Over => return Ok(None),
                // A pass that fails after a quarter of the rows is cheap, and makes a better guess.
                Reached::GaveUp { expected } => first_try = first_try.max(expected / 4),
            }
        }
    }
    let end = in_band(cpu, &tariff, texts, Borders::Fixed, (limit, first_try), path, watch)?;
    Ok(end.map(|end| end.cost * scale))
}

/// [`gotoh::solve`]. It is apart, so that only one kernel takes room on the stack.
#[inline(never)]
pub fn in_band(
    cpu: Cpu,
    tariff: &Tariff,
    texts: Pair,
    borders: Borders,
    limits: (u64, u64),
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<PathEnd>> {
    gotoh::solve(Numbered::new(cpu, tariff, texts, watch).number()?, borders, limits, path)
}

/// The cost at which the fronts have taken as long as the band would.
fn patience(cpu: Cpu, lags: Lags, rows: usize, with_path: bool) -> usize {
    let ([insert, delete], rows) = (lags.gaps.map(|gap| gap as f64), rows as f64);
    let [per_front, per_diagonal] = tuning::AFFINE_FRONT_NANOS;
    let square = per_diagonal * (1.0 / insert + 1.0 / delete) / 2.0;
    let band = rows * tuning::GOTOH_CELL_NANOS / (cpu.vector_bytes() as f64 * (insert + delete));
    let half = (band - per_front) / (2.0 * square);
    let fixed = rows * tuning::GOTOH_ROW_NANOS[usize::from(with_path)];
    (half + (half * half + fixed / square).sqrt()) as usize
}
