//! The cheapest stretch of `b` that a span allows: which method finds it, and running that.
//!
//! Every method finds where a path ends. Where it starts is where one ends in the reversed texts.

use std::ops::Range;

use super::affine;
use super::alike::{CodeRoom, Coded};
use super::plan::Stripes;
use super::stripes::with_stripes;
use crate::base::{Error, Result, Room, Watch};
use crate::kernels::band::{self, FreeEnds, Problem};
use crate::kernels::hamming;
use crate::kernels::myers::recurrence::with_recurrence;
use crate::kernels::myers::{last_row, word};
use crate::model::{
    Bases, Borders, Model, Pair, PathEnd, Rates, Reduction, Shape, Span, Symbol, SymbolCosts,
    Tariff, Unit, with_texts,
};
use crate::simd::Cpu;

/// The distance, if it is at most `max`.
#[inline(never)]
pub fn cost(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Option<u64>> {
    Ok(Spanning { cpu, model, watch }.one_end(texts, max)?.map(|end| end.cost))
}

/// The distance if it is at most `max`, and its stretch: of the cheapest ones the one that ends first,
/// and of those the longest.
pub fn stretch(
    cpu: Cpu,
    model: &Model,
    texts: Pair,
    max: u64,
    watch: &Watch,
) -> Result<Option<(u64, Range<usize>)>> {
    let (spanning, (m, n)) = (Spanning { cpu, model, watch }, texts.lens());
    let Some(PathEnd { cost, column }) = spanning.one_end(texts, max)? else { return Ok(None) };
    let stretch = match model.span {
        Span::Suffix => n - column..n,
        Span::Inside => {
            let start = spanning.backwards(texts.part(0..m, 0..column), (cost, cost))?;
            column - start.ok_or(Error::Internal)?.column..column
        }
        Span::Prefix | Span::Whole => 0..column,
    };
    Ok(Some((cost, stretch)))
}

/// Runs `job` on both texts from their ends.
pub fn reversed<R>(texts: Pair, watch: &Watch, job: impl FnOnce(Pair) -> Result<R>) -> Result<R> {
    fn fill<'a, T: Symbol>(
        room: &'a mut Room<T, 512>,
        a: &[T],
        b: &[T],
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        let (x, y) = room.fill_long(a.len() + b.len(), T::ZERO, watch)?.split_at_mut(a.len());
        for (copy, text) in [(&mut *x, a), (&mut *y, b)] {
            watch.stretches(text.len(), |part| {
                let from = text[..text.len() - part.start].iter().rev();
                copy[part].iter_mut().zip(from).for_each(|(to, &from)| *to = from);
            })?;
        }
        Ok(T::pair(x, y))
    }
    let (narrow, wide) = (&mut Room::new(), &mut Room::new());
    job(match texts {
        Pair::Narrow(a, b) => fill(narrow, a, b, watch)?,
        Pair::Wide(a, b) => fill(wide, a, b, watch)?,
    })
}

#[derive(Clone, Copy)]
struct Spanning<'a> {
    cpu: Cpu,
    model: &'a Model<'a>,
    watch: &'a Watch<'a>,
}

impl Spanning<'_> {
    /// Where the stretch ends, or for a suffix how long it is.
    fn one_end(self, texts: Pair, max: u64) -> Result<Option<PathEnd>> {
        let (m, n) = texts.lens();
        if !self.model.relates([m; 2], [n; 2]) {
            return Err(Error::LengthMismatch);
        }
        let max = max.min(self.model.worst(m, n));
        match self.model.span {
            Span::Suffix => self.backwards(texts, (max, 0)),
            Span::Inside => self.cheapest(texts, Borders::Free, (max, 0)),
            Span::Prefix | Span::Whole => self.cheapest(
                texts.part(0..m, 0..n.min(self.longest(m, max))),
                Borders::FirstEnd,
                (max, 0),
            ),
        }
    }

    /// The longest stretch that so many symbols become within `max`.
    fn longest(self, m: usize, max: u64) -> usize {
        let inserts = max.checked_div(self.model.costs.range().0.insert.into());
        let inserts = inserts.and_then(|inserts| inserts.try_into().ok()).unwrap_or(usize::MAX);
        if self.model.has_gaps() { m.saturating_add(inserts) } else { m }
    }

    /// The length of the longest of the cheapest suffixes.
    fn backwards(self, texts: Pair, limits: (u64, u64)) -> Result<Option<PathEnd>> {
        let ((m, n), costs) =
            (texts.lens(), SymbolCosts { is_backwards: true, ..self.model.costs });
        let spanning = Spanning { model: &Model { costs, ..*self.model }, ..self };
        let texts = texts.part(0..m, n.saturating_sub(self.longest(m, limits.0))..n);
        reversed(texts, self.watch, |texts| spanning.cheapest(texts, Borders::LastEnd, limits))
    }

    #[inline(never)]
    fn cheapest(
        self,
        texts: Pair,
        borders: Borders,
        (max, first_try): (u64, u64),
    ) -> Result<Option<PathEnd>> {
        let (Self { cpu, model, watch }, (m, n)) = (self, texts.lens());
        let costs = &model.costs;
        let end =
            match model.whole_shape {
                Shape::Hamming if !borders.is_start_free() => {
                    let cost =
                        with_texts!(texts, |a, b| hamming::distance(cpu, costs, a, b, max, watch))?;
                    PathEnd { cost, column: m }
                }
                // All of `a` can be deleted for nothing.
                Shape::Uniform(_) if costs.usual.delete == 0 && borders != Borders::LastEnd => {
                    PathEnd { cost: 0, column: 0 }
                }
                Shape::Uniform(reduction) if m.min(n) > 0 => with_texts!(texts, |a, b| self
                    .uniform(reduction, (a, b), borders, (max, first_try)))?,
                Shape::PerSymbol if m.min(n) > 0 => 'listed: {
                    if let Some(end) = self.coded(texts, borders, (max, first_try))? {
                        break 'listed end;
                    }
                    let problem = Problem::per_symbol(texts, costs, model.swaps());
                    let stripes = Stripes::new(None, problem.swaps, problem.largest_step);
                    self.in_stripes(
                        stripes,
                        &problem,
                        &FreeEnds { costs, scale: 1, borders, max, first_try },
                    )?
                }
                // With an empty text there is nothing to swap, so Gotoh's table serves every metric.
                _ => {
                    let rates =
                        Rates::new(model.metric, costs.usual, costs.open, 0, costs.table.is_some());
                    let tariff = &Tariff::new(rates, costs).simplest_for(texts, watch)?;
                    let (scale, limits) = (
                        tariff.rates.scale,
                        (max / tariff.rates.scale, first_try / tariff.rates.scale),
                    );
                    let end = affine::in_band(cpu, tariff, texts, borders, limits, None, watch)?;
                    return Ok(end.map(|end| PathEnd { cost: end.cost * scale, ..end }));
                }
            };
        Ok(Some(end).filter(|end| end.cost <= max))
    }

    /// The best end where all symbols cost the same, or else one that costs more than `max`.
    #[inline(always)]
    fn uniform<T: Symbol>(
        self,
        reduction: &Reduction,
        (a, b): (&[T], &[T]),
        borders: Borders,
        (max, first_try): (u64, u64),
    ) -> Result<PathEnd> {
        let (reduction, slope) =
            if borders.is_start_free() { reduction.with_insertions() } else { (*reduction, 0) };
        let (gains, terms, watch) = (&reduction.gains, (&reduction, slope), self.watch);
        if let Some(unit) = gains.unit.filter(|_| a.len() <= word::MOST_ROWS) {
            let unit = if T::OVERLAPS { Unit::Levenshtein } else { unit };
            return with_recurrence!(unit, R => match a.len() {
                ..=64 => last_row::cheapest_end::<R, u64, _>(terms, (a, b), borders, watch),
                _ => last_row::cheapest_end::<R, u128, _>(terms, (a, b), borders, watch),
            });
        }
        let mut problem = Problem::uniform(T::pair(a, b), gains);
        problem.overlaps = T::OVERLAPS;
        let (costs, scale) = (&self.model.costs, reduction.scale);
        let stripes = Stripes::new(gains.unit, gains.swaps, gains.largest_step());
        self.in_stripes(stripes, &problem, &FreeEnds { costs, scale, borders, max, first_try })
    }

    /// The same under a table, if it only makes some symbols alike.
    #[inline(never)]
    fn coded(self, texts: Pair, borders: Borders, limits: (u64, u64)) -> Result<Option<PathEnd>> {
        let (room, Self { cpu, model, watch }) = (&mut CodeRoom::new(), self);
        let coded = Coded::new(cpu, model, texts, room, watch)?;
        let Some(Coded { reduction, a, b, is_vague }) =
            coded.filter(|_| model.costs.usual.delete > 0)
        else {
            return Ok(None);
        };
        if !is_vague {
            self.uniform(&reduction, (Bases::bytes(a), Bases::bytes(b)), borders, limits).map(Some)
        } else if reduction.with_insertions().0.gains.unit == Some(Unit::Levenshtein) {
            self.uniform(&reduction, (a, b), borders, limits).map(Some)
        } else {
            Ok(None)
        }
    }

    fn in_stripes(self, stripes: Stripes, problem: &Problem, wanted: &FreeEnds) -> Result<PathEnd> {
        let Self { cpu, watch, .. } = self;
        with_stripes!(cpu, stripes, problem, |kernel| band::cheapest_end(
            kernel, problem, wanted, watch
        ))
    }
}
