//! The way back through the band, in memory that grows as the texts do.
//!
//! On the way down, some edges are saved. The walk then goes from one to the one before. It knows the
//! cell where it stands and the budget left there, so the band towards that cell is far narrower than
//! the first one was, and only that is computed again: with edges saved in turn, or for a single stripe
//! with its budgets recorded.

use super::band::{BudgetBand, Checkpoints, SavedEdge, Target};
use super::recurrence::IN_LANE;
use super::stripe::Noting;
use crate::base::{Error, Grow, Result, copied};
use crate::model::Rates;
use crate::simd::Lane;
use crate::trace::{EditKind, Path, Stride};

/// What a walk knows of the cell where it stands.
#[derive(Clone, Copy)]
pub(super) struct Walker {
    /// The kind of the edit that leads on from that cell.
    next: EditKind,
    /// The budget there if the edit into it is of the same kind; else a gap's opening more.
    pub left: u64,
}

impl Walker {
    /// In the table's last cell.
    pub fn new(left: u64) -> Self {
        Self { next: EditKind::Keep, left }
    }

    /// Whether `left` is the cell's best budget, and stays so if a pair is kept.
    #[inline(always)]
    pub fn is_between_gaps(self) -> bool {
        !matches!(self.next, EditKind::Insert | EditKind::Delete)
    }

    /// Goes back by the edit that the rule for ties takes, given the cell's budgets after an insertion and
    /// after a deletion, and whether its symbols are equal.
    #[inline(always)]
    pub fn back(
        &mut self,
        rates: &Rates,
        [inserted, deleted]: [u64; 2],
        is_equal: bool,
        cost: impl Fn(EditKind) -> u64,
    ) -> Stride {
        let Self { next, left } = *self;
        let closed = match next {
            EditKind::Insert => left + rates.insert_open,
            EditKind::Delete => left + rates.delete_open,
            _ => left,
        };
        let needed = |kind| if kind == next { left } else { closed };
        let (rows, columns);
        (self.next, rows, columns, self.left) = if inserted >= needed(EditKind::Insert) {
            (EditKind::Insert, 0, 1, inserted + cost(EditKind::Insert))
        } else if deleted >= needed(EditKind::Delete) {
            (EditKind::Delete, 1, 0, deleted + cost(EditKind::Delete))
        } else if is_equal {
            (EditKind::Keep, 1, 1, closed)
        } else {
            (EditKind::Substitute, 1, 1, closed + cost(EditKind::Substitute))
        };
        Stride { kind: self.next, rows, columns }
    }
}

pub(super) struct WalkBack<'p, 'r> {
    path: &'p mut Path<'r>,
    /// It has no budget until the table's last cell is known.
    walker: Walker,
    /// The budget in the table's last cell.
    at_end: u64,
}

impl<'p, 'r> WalkBack<'p, 'r> {
    pub fn new(path: &'p mut Path<'r>) -> Self {
        Self { path, walker: Walker::new(0), at_end: 0 }
    }

    /// From the table's first row: the budget in its last cell. If there is any, the path is walked.
    pub fn all<L: Lane>(mut self, band: &mut BudgetBand<L>, goal: Target) -> Result<Option<u64>> {
        self.back_to_edge(band, goal)?;
        Ok(Some(self.at_end).filter(|&left| left > 0))
    }

    /// Walks from the goal up to the row of the band's edge.
    fn back_to_edge<L: Lane>(&mut self, band: &mut BudgetBand<L>, goal: Target) -> Result<()> {
        let (height, watch) = (band.stripe.height(), band.stripe.problem.watch);
        let last_edge = (goal.row - 1) / height * height;
        let mut checkpoints = Checkpoints::new();
        band.descend(goal, last_edge, Some(&mut checkpoints))?;
        if band.row == last_edge {
            self.through_stripe(band, goal)?;
        } else if self.at_end > 0 {
            return Err(Error::Internal);
        }
        while self.at_end > 0
            && self.path.is_inside()
            && let Some(SavedEdge { row, column, links }) = checkpoints.saved.pop()
        {
            let goal =
                Target { row: self.path.row, column: self.path.column, need: self.walker.left };
            let len = links.len().min((goal.column + 1).saturating_sub(column));
            band.clear(band.held.clone())?;
            let edge = &mut band.stripe.edge()[column..];
            watch.stretches(len, |part| edge[part.clone()].copy_from_slice(&links[part]))?;
            (band.row, band.held) = (row, column..column + len);
            drop(links);
            self.back_to_edge(band, goal)?;
        }
        Ok(())
    }

    /// The same where only one stripe is between them.
    #[inline(never)]
    fn through_stripe<L: Lane>(&mut self, band: &mut BudgetBand<L>, goal: Target) -> Result<()> {
        let (top, watch) = (band.row, band.stripe.problem.watch);
        let Some((columns, _)) = band.island(goal, band.held.start, goal.row - top, true)? else {
            return if self.at_end == 0 { Ok(()) } else { Err(Error::Internal) };
        };
        let stripe = &mut *band.stripe;
        stripe.begin(top..goal.row)?;
        let (steps, window) =
            (stripe.enter(columns.start..goal.column + 1)?, stripe.window(Noting::Gaps));
        // All runs but the last are made again later, from their states and the edge as it was.
        let mut first = steps.end - 1 - (steps.len() - 1) % window;
        let (above, mut states) = (copied(&stripe.edge()[steps.start..first], watch)?, Vec::new());
        for start in (steps.start..first).step_by(window) {
            states.try_extend(stripe.state.iter().copied())?;
            stripe.run(start..start + window, Noting::Nothing)?;
        }
        stripe.run(first..steps.end, Noting::Gaps)?;
        (band.row, band.held.end) = (goal.row, band.held.end.max(steps.end));
        if self.at_end == 0 {
            self.at_end = stripe.edge()[goal.column][0].widen();
            self.walker = Walker::new(self.at_end);
        }

        while self.at_end > 0 {
            let (gaps, problem) = (stripe.gaps(), stripe.problem);
            let (tariff, texts) = (problem.tariff, problem.texts);
            let mut walker = self.walker;
            self.path.walk(|row, column| {
                let own = row.checked_sub(top + 1)?;
                let gaps = gaps(own, (column + own / IN_LANE).checked_sub(first)?);
                let (x, y) = (texts.a(row - 1), texts.b(column - 1));
                Some(walker.back(&tariff.rates, gaps, x == y, |kind| match kind {
                    EditKind::Insert => tariff.insert(y),
                    EditKind::Delete => tariff.delete(x),
                    _ => tariff.substitute(x, y),
                }))
            })?;
            drop(gaps);
            self.walker = walker;
            if self.path.row == top || !self.path.is_inside() {
                break;
            }
            first = first
                .checked_sub(window)
                .filter(|&first| first >= steps.start)
                .ok_or(Error::Internal)?;
            let state = states.len() - stripe.state.len();
            stripe.state.copy_from_slice(&states[state..]);
            states.truncate(state);
            stripe.edge()[first..first + window]
                .copy_from_slice(&above[first - steps.start..][..window]);
            stripe.run(first..first + window, Noting::Gaps)?;
        }
        Ok(())
    }
}
