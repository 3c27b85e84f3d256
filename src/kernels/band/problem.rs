//! Two texts and what their edits cost, in the terms that the band reasons in.

use std::ops::Range;

use super::seeds::Seeds;
use crate::model::{Gains, Pair, Swaps, SymbolCosts};
use crate::trace::{Edit, EditKind};

#[derive(Clone, Copy)]
pub enum Weights<'a> {
    /// Read as costs: inserting costs what keeping gains, and deleting is free. That shifts the cost
    /// of every script by the same amount.
    Uniform(&'a Gains),
    PerSymbol(&'a SymbolCosts<'a>),
}

pub struct Problem<'a> {
    pub texts: Pair<'a>,
    pub weights: Weights<'a>,
    pub swaps: Swaps,
    /// Whether the bytes are sets, which match if they overlap. Only Myers' stripes heed it.
    pub overlaps: bool,
    pub(super) least_insert: u64,
    pub least_delete: u64,
    /// The most that a cell gains over a neighbour.
    pub largest_step: u64,
    /// A swap leaps over cells. They cost at most this much more than the path that leaps.
    pub(super) slack: u64,
    /// Only where all symbols cost the same.
    pub seeds: Option<&'a Seeds>,
}

impl<'a> Problem<'a> {
    /// A script that gains `gain` costs `keep * len(b) - gain`.
    pub fn uniform(texts: Pair<'a>, gains: &'a Gains) -> Self {
        Self {
            texts,
            weights: Weights::Uniform(gains),
            swaps: gains.swaps,
            overlaps: false,
            least_insert: gains.keep,
            least_delete: 0,
            largest_step: gains.largest_step(),
            slack: if gains.swaps == Swaps::None { 0 } else { 2 * gains.keep },
            seeds: None,
        }
    }

    /// Swaps, if any, must be adjacent.
    pub fn per_symbol(texts: Pair<'a>, costs: &'a SymbolCosts<'a>, swaps: Swaps) -> Self {
        let (least, most) = costs.range();
        let keep = u64::from(most.insert) + u64::from(most.delete);
        let slack = if swaps == Swaps::None { 0 } else { 2 * keep };
        Self {
            texts,
            weights: Weights::PerSymbol(costs),
            swaps,
            overlaps: false,
            least_insert: least.insert.into(),
            least_delete: least.delete.into(),
            largest_step: keep.max(slack),
            slack,
            seeds: None,
        }
    }

    #[inline(always)]
    pub(super) fn inserts(&self, columns: Range<usize>) -> u64 {
        match self.weights {
            Weights::PerSymbol(costs) if costs.has_own_gaps() => {
                Edit::new(EditKind::Insert, 0..0, columns).listed_cost(costs, self.texts)
            }
            _ => self.least_insert * columns.len() as u64,
        }
    }

    #[inline]
    pub(super) fn deletes(&self, rows: Range<usize>) -> u64 {
        match self.weights {
            Weights::PerSymbol(costs) if costs.has_own_gaps() => {
                Edit::new(EditKind::Delete, rows, 0..0).listed_cost(costs, self.texts)
            }
            _ => self.least_delete * rows.len() as u64,
        }
    }

    /// The cost of one edit of a single symbol, or of one swap.
    #[inline(always)]
    pub(super) fn cost(&self, kind: EditKind, rows: Range<usize>, columns: Range<usize>) -> u64 {
        match self.weights {
            // No branch on the kind, which would often be guessed wrongly.
            Weights::Uniform(gains) => {
                let gained = [gains.keep, gains.substitute, 0, 0, gains.swap];
                gains.keep * columns.len() as u64 - gained[kind as usize]
            }
            Weights::PerSymbol(costs) => {
                Edit::new(kind, rows, columns).listed_cost(costs, self.texts)
            }
        }
    }

    /// The least that the gaps cost on a way over so many rows and columns.
    #[inline]
    pub(super) fn least(&self, rows: usize, columns: usize) -> u64 {
        self.least_insert * columns.saturating_sub(rows) as u64
            + self.least_delete * rows.saturating_sub(columns) as u64
    }

    /// What [`Seeds::forgone`] says of these rows, if there are seeds.
    #[inline]
    pub(super) fn forgone(&self, rows: Range<usize>) -> Option<u64> {
        self.seeds.map(|seeds| seeds.forgone(rows))
    }

    /// [`Self::least`] for a way that forgoes so much.
    #[inline]
    pub(super) fn least_with(&self, forgone: Option<u64>, rows: usize, columns: usize) -> u64 {
        let (least, keep) = (self.least(rows, columns), self.least_insert);
        forgone.map_or(least, |forgone| {
            least.max((forgone + keep * columns as u64).saturating_sub(keep * rows as u64) / 2)
        })
    }

    /// The cost of some script, found without looking for matches.
    pub(super) fn most(&self) -> u64 {
        let (rows, columns) = self.texts.lens();
        self.without_matches(rows, columns)
            .unwrap_or_else(|| self.deletes(0..rows) + self.inserts(0..columns))
    }

    /// What a way over so many rows and columns costs if nothing matches, unless that depends on the symbols.
    #[inline]
    pub(super) fn without_matches(&self, rows: usize, columns: usize) -> Option<u64> {
        let Weights::Uniform(gains) = self.weights else { return None };
        Some(gains.keep * columns as u64 - gains.substitute * rows.min(columns) as u64)
    }
}
