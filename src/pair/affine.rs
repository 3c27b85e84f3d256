//! Which method serves two whole texts when gaps cost something to open, and running it.

use super::alike::{CodeRoom, Coded};
use crate::base::{Result, Watch};
use crate::kernels::affix;
use crate::kernels::gotoh::wavefront::{self, Lags};
use crate::kernels::gotoh::{self, Antidiagonals, Numbered, Reached};
use crate::model::{Bases, Borders, Model, Pair, PathEnd, Rates, Symbol, Tariff, with_texts};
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
    let tariff = Tariff::new(rates, &model.costs);
    if tariff.own.is_some() {
        return listed(cpu, model, tariff, texts, max, path, watch);
    }
    by_tariff(cpu, tariff, texts, (max, 0), path, watch)
}

/// The same with costs for single symbols. The path may keep symbols that are only alike.
#[inline(never)]
fn listed(
    cpu: Cpu,
    model: &Model,
    tariff: Tariff,
    texts: Pair,
    max: u64,
    mut path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let (room, rates) = (&mut CodeRoom::new(), tariff.rates.in_lowest_terms());
    let Some(Coded { a, b, is_vague, .. }) = Coded::at_any_costs(cpu, model, texts, room, watch)?
    else {
        return by_tariff(cpu, tariff, texts, (max, 0), path, watch);
    };
    let mut limits = (max, 0);
    let reached = if is_vague {
        if_alike(cpu, rates, (a, b), &mut limits, path.as_deref_mut(), watch)
    } else {
        let texts = (Bases::bytes(a), Bases::bytes(b));
        if_alike(cpu, rates, texts, &mut limits, path.as_deref_mut(), watch)
    }?;
    finished(cpu, &tariff, texts, reached, limits, path, watch)
}

/// The same for any tariff. The first of the `limits` is the `max`, which must be below 2^63. The second is
/// a guess at the cost, and only affects speed.
pub fn by_tariff(
    cpu: Cpu,
    tariff: Tariff,
    mut texts: Pair,
    mut limits: (u64, u64),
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
    let (tariff, mut reached) =
        (tariff.simplest_for(texts, watch)?, Reached::GaveUp { expected: 0 });
    if tariff.own.is_none() {
        let (rates, path) = (tariff.rates, path.as_deref_mut());
        reached =
            with_texts!(texts, |a, b| if_alike(cpu, rates, (a, b), &mut limits, path, watch))?;
    }
    finished(cpu, &tariff, texts, reached, limits, path, watch)
}

/// Tries the methods for which all symbols must cost the same. They may learn better `limits`.
#[inline(always)]
fn if_alike<T: Symbol>(
    cpu: Cpu,
    rates: Rates,
    (a, b): (&[T], &[T]),
    (max, guess): &mut (u64, u64),
    mut path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Reached> {
    let (lens, scale) = ((a.len(), b.len()), rates.scale);
    let (mut limit, mut expected) = (*max / scale, *guess / scale);
    if a.is_empty() || b.is_empty() {
        let cost = rates.gaps(a.len(), b.len());
        return Ok(if cost <= limit { Reached::Cost(cost * scale) } else { Reached::Over });
    }
    let (across, mut reached) =
        (Antidiagonals::new(cpu, rates, (a, b), watch)?, Reached::GaveUp { expected });
    if let Some(lags) = Lags::new(&rates, lens)
        && let Some(patience) =
            patience(cpu, lags, across.as_ref(), lens.0.max(lens.1), path.is_some())
        && expected <= patience as u64
    {
        reached =
            wavefront::search((cpu, lags), (a, b), (limit, patience), path.as_deref_mut(), watch)?;
        if let Reached::GaveUp { expected: by_fronts } = reached {
            // Stripes do best with a first pass that fails early, and makes a better guess. And only
            // the caller can know that the limit itself is needed.
            let by_fronts = if across.is_some() { by_fronts } else { by_fronts / 4 };
            expected = expected.max(by_fronts.min(limit.saturating_sub(1)));
            reached = Reached::GaveUp { expected };
        }
    }
    if let (Reached::GaveUp { .. }, Some(across)) = (&reached, &across) {
        reached = across.search(&mut limit, expected, path)?;
    }
    *max = limit * scale;
    Ok(match reached {
        Reached::Cost(cost) => Reached::Cost(cost * scale),
        Reached::Over => Reached::Over,
        Reached::GaveUp { expected } => Reached::GaveUp { expected: expected.min(limit) * scale },
    })
}

/// What the other methods have `reached`, or else what stripes do.
#[inline(always)]
fn finished(
    cpu: Cpu,
    tariff: &Tariff,
    texts: Pair,
    reached: Reached,
    (max, guess): (u64, u64),
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let scale = tariff.rates.scale;
    match reached {
        Reached::Cost(cost) => Ok(Some(cost)),
        Reached::Over => Ok(None),
        Reached::GaveUp { expected } => {
            let limits = (max / scale, guess.max(expected) / scale);
            let end = in_band(cpu, tariff, texts, Borders::Fixed, limits, path, watch)?;
            Ok(end.map(|end| end.cost * scale))
        }
    }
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

/// The cost at which the fronts have taken as long as a band would. `None` if a few edits cost that much.
fn patience(
    cpu: Cpu,
    lags: Lags,
    across: Option<&Antidiagonals>,
    rows: usize,
    with_path: bool,
) -> Option<usize> {
    let ([insert, delete], rows) = (lags.gaps.map(|gap| gap as f64), rows as f64);
    let [per_front, per_diagonal] = tuning::AFFINE_FRONT_NANOS;
    let square = per_diagonal * (1.0 / insert + 1.0 / delete) / 2.0;
    let against = |per_cell: f64, per_row: [f64; 2]| {
        let band = rows * per_cell / (cpu.vector_bytes() as f64 * (insert + delete));
        let (half, fixed) =
            ((band - per_front) / (2.0 * square), rows * per_row[usize::from(with_path)]);
        (half + (half * half + fixed / square).sqrt()) as usize
    };
    let Some(across) = across else {
        return Some(against(tuning::GOTOH_CELL_NANOS, tuning::GOTOH_ROW_NANOS));
    };
    let [in_first_pass, in_several] = tuning::ANTIDIAGONAL_ROW_NANOS;
    match against(0.0, in_first_pass) {
        patience if patience < tuning::FEWEST_IN_FRONTS * lags.reach => None,
        patience if patience as u64 <= across.first_spare() => Some(patience),
        _ => Some(against(tuning::ANTIDIAGONAL_CELL_NANOS, in_several)),
    }
}
