//! Runs the method that the plan names, on two texts of symbols whose lengths the model has admitted.

use super::alike::{CodeRoom, Coded, with_free_substitutions};
use super::plan::{Attempts, Last, Plan, Question, Stripes};
use super::stripes::with_stripes;
use super::{affine, span};
use crate::base::{Error, Result, Watch};
use crate::kernels::affix::{self, Stripped};
use crate::kernels::band::{self, Problem, Seeds};
use crate::kernels::myers::recurrence::with_recurrence;
use crate::kernels::myers::sliding::Slider;
use crate::kernels::narrowing::{Narrowed, narrow};
use crate::kernels::{Outcome, hamming, mbleven, myers, wavefront};
use crate::model::{
    Bases, Gains, Model, Pair, Reduction, Shape, Symbol, SymbolCosts, Unit, with_texts,
};
use crate::simd::{Cpu, on_cpu};
use crate::trace::{Path, Runs, Script};
use crate::tuning;

/// The distance, or `max + 1`.
#[inline(always)]
pub fn distance(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<u64> {
    Ok(between(cpu, model, texts, max, watch)?.unwrap_or_else(|| max + 1))
}

/// The distance, if it is at most `max`.
pub fn between(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    let ((m, n), costs) = (texts.lens(), &model.costs);
    let distance = match model.shape {
        Shape::Uniform(reduction) => {
            with_texts!(texts, |a, b| uniform(cpu, reduction, (a, b), max, watch))?
        }
        Shape::PerSymbol => listed_distance(cpu, model, texts, max, watch)?,
        Shape::Hamming if m != n => return Err(Error::LengthMismatch),
        Shape::Hamming => {
            Some(with_texts!(texts, |a, b| hamming::distance(cpu, costs, a, b, max, watch))?)
        }
        &Shape::Affine(rates) => affine::cost(cpu, model, rates, texts, max, None, watch)?,
        Shape::Spanned => span::cost(cpu, model, texts, max, watch)?,
    };
    Ok(distance.filter(|&distance| distance <= max))
}

/// The distance at costs that are the same for all symbols, or else `None` or a number above `max`.
#[inline(always)]
pub(super) fn uniform<T: Symbol>(
    cpu: Cpu,
    reduction: &Reduction,
    (a, b): (&[T], &[T]),
    max: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    if reduction.scale == 0 {
        return Ok(Some(0));
    }
    let min_gain = reduction.min_gain(a.len(), b.len(), max);
    let gain = best_gain(cpu, &reduction.gains, a, b, min_gain, watch)?;
    Ok(gain.map(|gain| reduction.distance(a.len(), b.len(), gain)))
}

/// A script whose positions count symbols.
#[inline(always)]
pub fn script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let method = if *model.shape == Shape::Spanned { spanned_script } else { whole_script };
    method(cpu, model, texts, max, watch)
}

/// Kept apart, so that its room for a path is not on the stack while a stretch is sought.
#[inline(never)]
fn whole_script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let ((m, n), costs, runs) = (texts.lens(), &model.costs, &mut Runs::new());
    let path = &mut Path::new(runs, m, n)?;
    match model.shape {
        Shape::Uniform(reduction) => with_texts!(texts, |a, b| {
            let texts = on_cpu!(cpu, |simd| affix::strip((cpu, simd), a, b, watch))?;
            best_path(cpu, reduction, texts, max, path, watch)?
        }),
        Shape::PerSymbol => return listed_script(cpu, model, texts, max, path, watch),
        Shape::Hamming if m != n => return Err(Error::LengthMismatch),
        Shape::Hamming => {
            with_texts!(texts, |a, b| hamming::trace(cpu, costs, (a, b), max, path, watch))?
        }
        &Shape::Affine(rates) => {
            affine::cost(cpu, model, rates, texts, max, Some(path), watch)?
                .ok_or(Error::OverMax)?;
            if costs.table.is_some() {
                let script = Script::new(path, costs, texts, max, Some(watch))?;
                return with_free_substitutions(cpu, model, script, texts, watch);
            }
        }
        Shape::Spanned => return Err(Error::Internal),
    }
    Script::new(path, costs, texts, max, Some(watch))
}

/// The script to the cheapest stretch, between skips.
#[inline(never)]
fn spanned_script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let (cost, stretch) = span::stretch(cpu, model, texts, max, watch)?.ok_or(Error::OverMax)?;
    let (start, inner) = ((0, stretch.start), texts.part(0..texts.lens().0, stretch));
    whole_script(cpu, &model.whole(), inner, cost, watch)?.with_skips(start, texts.lens(), watch)
}

/// At costs for single symbols.
#[inline(never)]
fn listed_distance(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    let room = &mut CodeRoom::new();
    let Some(Coded { reduction, a, b, is_vague }) = Coded::new(cpu, model, texts, room, watch)?
    else {
        return per_symbol(cpu, model, texts, max, None, watch);
    };
    if is_vague {
        uniform(cpu, &reduction, (a, b), max, watch)
    } else {
        uniform(cpu, &reduction, (Bases::bytes(a), Bases::bytes(b)), max, watch)
    }
}

/// The same for a script. Its ties are settled as under any table, so common ends are not stripped.
#[inline(never)]
fn listed_script(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    path: &mut Path,
    watch: &Watch,
) -> Result<Script> {
    let room = &mut CodeRoom::new();
    let Some(Coded { reduction, a, b, is_vague }) = Coded::new(cpu, model, texts, room, watch)?
    else {
        per_symbol(cpu, model, texts, max, Some(path), watch)?.ok_or(Error::OverMax)?;
        return Script::new(path, &model.costs, texts, max, Some(watch));
    };
    if is_vague {
        best_path(cpu, &reduction, Stripped::new(a, b, 0, 0), max, path, watch)
    } else {
        best_path(
            cpu,
            &reduction,
            Stripped::new(Bases::bytes(a), Bases::bytes(b), 0, 0),
            max,
            path,
            watch,
        )
    }?;
    let script =
        Script::new(path, &SymbolCosts { table: None, ..model.costs }, texts, max, Some(watch))?;
    with_free_substitutions(cpu, model, script, texts, watch)
}

/// Stripping a prefix is wrong for some tables, so these costs always take the whole texts.
fn per_symbol(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let problem = &Problem::per_symbol(texts, &model.costs, model.swaps());
    in_band(
        cpu,
        Stripes::new(None, problem.swaps, problem.largest_step),
        problem,
        (max, 0),
        path,
        watch,
    )
}

/// The best gain, or else `None` or a number below `min_gain`.
pub fn best_gain<T: Symbol>(
    cpu: Cpu,
    gains: &Gains,
    a: &[T],
    b: &[T],
    min_gain: u64,
    watch: &Watch,
) -> Result<Option<u64>> {
    // Gains do not care which text is which.
    let (a, b) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    if min_gain > gains.keep * b.len() as u64 {
        return Ok(None);
    }
    on_cpu!(cpu, |simd| {
        let Stripped { a, b, prefix, suffix } = affix::strip((cpu, simd), a, b, watch)?;
        let (kept, all) = (gains.keep * (prefix + suffix) as u64, gains.keep * b.len() as u64);
        let min_gain = min_gain.saturating_sub(kept);
        let question = question(cpu, gains, (a, b), min_gain, false);
        if question.tries_bytes()
            && let Some(gain) = in_bytes(cpu, T::pair(a, b), watch, &mut |a, b| {
                best_gain(cpu, gains, a, b, min_gain, watch)
            })?
        {
            return Ok(gain.map(|gain| kept + gain));
        }
        let gain = match question.plan() {
            Plan::Gaps => Some(0),
            Plan::Mbleven { .. } if const { T::OVERLAPS } => return Err(Error::Internal),
            Plan::Mbleven { edits } => {
                mbleven::loss(simd, gains, a, b, edits).map(|loss| all - loss)
            }
            Plan::MyersWord { unit, longer_in_rows } => {
                let (rows, columns) = if longer_in_rows { (a, b) } else { (b, a) };
                let unit = if T::OVERLAPS { Unit::Levenshtein } else { unit };
                Some(
                    with_recurrence!(unit, R => myers::word::gain::<_, R, T>(simd, rows, columns, watch))?,
                )
            }
            Plan::MyersSkipping { unit } => Some(myers::skipping::gain(unit, b, a, watch)?),
            Plan::Probe { cut }
                if !affix::start_alike(simd, a, b) && {
                    let (a, b, least) = (
                        &a[..a.len() - cut],
                        &b[..b.len() - cut],
                        min_gain.saturating_sub(gains.keep * cut as u64),
                    );
                    best_gain(cpu, gains, a, b, least, watch)?.is_none_or(|gain| gain < least)
                } =>
            {
                None
            }
            Plan::Probe { .. } | Plan::Long => attempt(cpu, gains, (a, b), min_gain, None, watch)?,
        };
        Ok(gain.map(|gain| kept + gain))
    })
}

/// Walks `path` along a best script. If that costs more than `max`, it may fail instead.
#[inline(always)]
pub(super) fn best_path<T: Symbol>(
    cpu: Cpu,
    reduction: &Reduction,
    Stripped { a, b, prefix, suffix }: Stripped<T>,
    max: u64,
    path: &mut Path,
    watch: &Watch,
) -> Result<()> {
    let (gains, min_gain) = (&reduction.gains, reduction.min_gain(a.len(), b.len(), max));
    path.keep_ends(prefix, suffix)?;
    let is_found = min_gain <= gains.keep * a.len().min(b.len()) as u64
        && (!path.is_inside()
            || attempt(cpu, gains, (a, b), min_gain, Some(path), watch)?.is_some());
    if is_found { Ok(()) } else { Err(Error::OverMax) }
}

#[inline(always)]
fn question<'a, T: Symbol>(
    cpu: Cpu,
    gains: &'a Gains,
    (a, b): (&[T], &[T]),
    min_gain: u64,
    with_path: bool,
) -> Question<'a> {
    let (lens, vector_bytes) = ((a.len(), b.len()), cpu.vector_bytes());
    let (is_equality, symbol_bytes) = (!T::OVERLAPS, T::BYTES);
    Question { gains, lens, min_gain, with_path, is_equality, symbol_bytes, vector_bytes }
}

/// A method for two texts of bytes, which finds a gain.
type OnBytes<'a> = dyn FnMut(&[u8], &[u8]) -> Result<Option<u64>> + 'a;

/// Runs `method` on bytes that stand for wide symbols, if there are such.
#[inline(never)]
fn in_bytes(
    cpu: Cpu,
    texts: Pair,
    watch: &Watch,
    method: &mut OnBytes,
) -> Result<Option<Option<u64>>> {
    let (Pair::Wide(a, b), rooms) = (texts, &mut [Narrowed::new(), Narrowed::new()]) else {
        return Ok(None);
    };
    let fits = on_cpu!(cpu, |simd| narrow(simd, [a, b], rooms, watch))?;
    fits.then(|| method(&rooms[0], &rooms[1])).transpose()
}

/// Goes through the [`Attempts`].
#[inline(never)]
fn attempt<T: Symbol>(
    cpu: Cpu,
    gains: &Gains,
    (a, b): (&[T], &[T]),
    min_gain: u64,
    mut path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    let question = question(cpu, gains, (a, b), min_gain, path.is_some());
    if let Some(path) = path.as_deref_mut().filter(|_| question.tries_bytes())
        && let Some(gain) = in_bytes(cpu, T::pair(a, b), watch, &mut |a, b| {
            attempt(cpu, gains, (a, b), min_gain, Some(path), watch)
        })?
    {
        return Ok(gain);
    }
    let Attempts { wavefront, meeting, sliding, seeds, last } = question.attempts();
    let mut outcome = Outcome::GaveUp { expected_gain: u64::MAX };
    if let Some(penalties) = &question.penalties() {
        if let Some(patience) = wavefront {
            outcome = wavefront::search(
                cpu,
                penalties,
                (a, b),
                min_gain,
                patience,
                path.as_deref_mut(),
                watch,
            )?;
        }
        if let (true, Outcome::GaveUp { .. }, Pair::Narrow(a, b)) =
            (meeting, &outcome, T::pair(a, b))
        {
            let limit = penalties.of_gain(a.len() + b.len(), min_gain);
            let distance = myers::meeting::distance(cpu, a, b, limit);
            return Ok(distance.map(|distance| penalties.gain(a.len() + b.len(), distance)));
        }
        for width in sliding.into_iter().flatten() {
            let (Outcome::GaveUp { expected_gain }, Some(unit)) = (&outcome, gains.unit) else {
                break;
            };
            let expected = question.expected(penalties, *expected_gain);
            if a.len() <= width || expected <= width + tuning::GUESS_ERROR {
                outcome = Slider { penalties, a, b, min_gain }.search(
                    cpu,
                    unit,
                    width,
                    path.as_deref_mut(),
                )?;
            }
        }
    }
    match (outcome, last) {
        (Outcome::Gain(gain), _) => Ok(Some(gain)),
        (Outcome::Short, _) => Ok(None),
        (_, Last::MyersTall) if const { T::OVERLAPS } => Err(Error::Internal),
        (_, Last::MyersTall) => myers::tall::gain(b, a, watch).map(Some),
        (Outcome::GaveUp { expected_gain }, Last::Band(stripes)) => {
            let (mut problem, all) =
                (Problem::uniform(T::pair(a, b), gains), gains.keep * b.len() as u64);
            problem.overlaps = T::OVERLAPS;
            let mut limits = (all - min_gain, all.saturating_sub(expected_gain));
            let found;
            if let (Some(useful), Some(penalties)) = (seeds, question.penalties())
                && let expected = question.expected(&penalties, expected_gain)
                && useful.contains(&expected)
            {
                found = Seeds::new(&penalties, a, b, watch)?;
                let some_gain = wavefront::scout(cpu, &penalties, (a, b), 2 * expected, watch)?;
                // The two say more of the cost than any guess.
                (problem.seeds, limits) =
                    (Some(&found), (all - min_gain.max(some_gain.unwrap_or(0)), 0));
            }
            let problem = &problem;
            Ok(in_band(cpu, stripes, problem, limits, path, watch)?.map(|cost| all - cost))
        }
    }
}

/// [`band::solve`] with the kernel that the plan names.
pub fn in_band(
    cpu: Cpu,
    stripes: Stripes,
    problem: &Problem,
    limits: (u64, u64),
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Option<u64>> {
    with_stripes!(cpu, stripes, problem, |kernel| band::solve(kernel, problem, limits, path, watch))
}
