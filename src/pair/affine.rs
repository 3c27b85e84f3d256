//! Which method serves two whole texts when gaps cost something to open, and running it.

use crate::base::{Result, Watch};
use crate::kernels::affix;
use crate::kernels::gotoh::wavefront::{self, Lags};
use crate::kernels::gotoh::{self, Antidiagonals, Numbered, Reached};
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
    let (free, (m, n)) = (tariff.free_pairs(texts, watch)?, texts.lens());
    let is_plain = free.as_ref().map_or(tariff.own.is_none(), |free| free.only_equal);
    let usual = if free.is_some() { tariff.usual() } else { tariff };
    let scale = usual.rates.scale;
    let (mut limit, mut guess) = (max / scale, first_try / scale);
    let mut across = None;
    if is_plain || free.is_some() {
        if m.min(n) == 0 {
            let cost = usual.rates.gaps(m, n);
            return Ok((cost <= limit).then(|| cost * scale));
        }
        let free = free.as_ref().filter(|_| !is_plain);
        across = Antidiagonals::new(cpu, (usual.rates, free), texts, watch)?;
    }

    let mut reached = Reached::GaveUp { expected: guess };
    if is_plain
        && let Some(lags) = Lags::new(&usual.rates, (m, n))
        && let Some(patience) = patience(cpu, lags, across.as_ref(), m.max(n), path.is_some())
        && guess <= patience as u64
    {
        let (limits, path) = ((limit, patience), path.as_deref_mut());
        reached =
            with_texts!(texts, |a, b| wavefront::search((cpu, lags), (a, b), limits, path, watch))?;
    }
    if let (Reached::GaveUp { expected }, Some(across)) = (&reached, &across) {
        // Only the caller can know that the limit itself is needed.
        guess = guess.max(*expected.min(&limit.saturating_sub(1)));
        reached = across.search(&mut limit, guess, path.as_deref_mut())?;
    }
    match reached {
        Reached::Cost(cost) => Ok(Some(cost * scale)),
        Reached::Over => Ok(None),
        Reached::GaveUp { expected } => {
            let guess = if across.is_some() { expected } else { guess.max(expected / 4) };
            let tariff = if is_plain { usual } else { tariff };
            let limits = [limit, guess].map(|cost| cost * (scale / tariff.rates.scale));
            let end = in_band(cpu, &tariff, texts, Borders::Fixed, limits.into(), path, watch)?;
            Ok(end.map(|end| end.cost * tariff.rates.scale))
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
        patience if patience < 4 * lags.reach => None,
        patience if patience as u64 <= across.first_spare() => Some(patience),
        _ => Some(against(tuning::ANTIDIAGONAL_CELL_NANOS, in_several)),
    }
}
