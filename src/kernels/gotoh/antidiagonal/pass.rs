//! One pass with a limit, and the way back.
//!
//! A cell is *live* if its budget pays for the gaps that must still come. Before each block of steps, the
//! window is fitted to the diagonals that live cells can reach, so it narrows as the budget is used up.
//!
//! A small table is noted whole. Of a larger one only the state before each block is kept. The walk then
//! computes each block again towards the cell where it stands, which mostly takes a single vector.

use std::ops::RangeInclusive;

use super::shape::Antidiagonals;
use super::sweep::{AntidiagonalSweep, NOTED, Order, State, Window};
use crate::base::{Error, Result, Room};
use crate::kernels::gotoh::band::Target;
use crate::kernels::gotoh::search::Try;
use crate::kernels::gotoh::trace::Walker;
use crate::model::{PathEnd, Symbol, with_texts};
use crate::simd::{Lane, on_cpu};
use crate::trace::{EditKind, Path, Stride};
use crate::tuning;

/// How the pass with this limit ends, or `None` if the limit is too high for this method.
pub(super) fn within(
    problem: &Antidiagonals,
    limit: u64,
    path: Option<&mut Path>,
) -> Result<Option<Try>> {
    match (limit + 1).max(problem.largest) {
        ..=0xFF => pass::<u8>(problem, limit, path),
        0x100..=0xFFFF => pass::<u16>(problem, limit, path),
        _ => Ok(None),
    }
}

/// Steps with one window.
#[derive(Clone, Copy)]
struct Leg {
    from: State,
    window: Window,
    /// Where its notes start.
    notes: usize,
}

#[inline(never)]
fn pass<L: Lane>(
    problem: &Antidiagonals,
    limit: u64,
    path: Option<&mut Path>,
) -> Result<Option<Try>> {
    let ((rows, columns), sweep) =
        (problem.texts.lens(), &mut AntidiagonalSweep::<L>::new(problem));
    let (all_steps, allowed) = ((rows + columns) / 2 + 1, problem.lanes_within(limit));
    let widest = sweep.window(allowed.clone());
    // A state has as many bytes as the notes of a step.
    let all_bytes = all_steps.saturating_mul(NOTED * L::BYTES * widest.width);
    let is_saved = path.is_some() && all_bytes > tuning::NOTED_BYTES;
    let is_noted = path.is_some() && !is_saved;
    let [fewest, unfitted, most] = tuning::BLOCK_STEPS;
    let is_one_block = all_steps <= unfitted && widest.width <= 2 * sweep.lanes && !is_saved;
    let block_steps = match is_saved {
        true => fewest.max(all_bytes / tuning::SAVED_STATE_BYTES),
        false if is_one_block => all_steps,
        false => fewest,
    };
    if block_steps > most {
        return Ok(None);
    } else if is_noted {
        sweep.clear_notes(all_steps * widest.width)?;
    }

    let (goal, budget) = (Target { row: rows, column: columns, need: 1 }, limit + 1);
    let overhang = block_steps.min(widest.width);
    let (mut state, blocks) = (sweep.start(budget, overhang)?, &mut Room::<Leg, 512>::new());
    let (spare, mut spared) = (limit - problem.floor(), (limit - problem.floor(), 0));
    let starved = |spared, step| Ok(Some(Try::starved(spare, spared, step, all_steps)));
    while state.step < all_steps {
        let (steps, mut window) = (block_steps.min(all_steps - state.step), widest);
        if !is_one_block {
            let Some(live) = fit(problem, sweep, (state, steps), goal, &allowed) else {
                return starved(spared, state.step);
            };
            (window, spared) = (live.0, (live.1, state.step));
            problem.watch.reach(state.step, all_steps);
        }
        if path.is_some() {
            blocks.push(Leg { from: state, window, notes: sweep.notes.len() })?;
        }
        let to = if is_saved { sweep.end(state) } else { 0 };
        state = sweep.run(state, Order { window, steps, to, raise: 0, is_noted })?;
    }
    let (first, bests) = sweep.bests(state, (rows, columns));
    let at_end = bests[(rows + columns) % 2].get(((problem.goal() >> 1) - first) as usize);
    let Some(left @ 1..) = at_end.map(|left| left.widen()) else {
        return starved(spared, all_steps);
    };

    if let Some(path) = path {
        let (walker, to) = (&mut Walker::new(left), sweep.end(state));
        for &(mut block) in blocks.iter().rev() {
            let steps = ((path.row + path.column) / 2 + 1).saturating_sub(block.from.step);
            if !path.is_inside() || steps == 0 {
                continue;
            } else if is_saved {
                let goal = Target { row: path.row, column: path.column, need: walker.left };
                let live = fit(problem, sweep, (block.from, steps), goal, &allowed);
                let (window, _) = live.ok_or(Error::Internal)?;
                sweep.clear_notes(steps * window.width)?;
                (block.window, block.notes) = (window, sweep.notes.len());
                sweep.run(block.from, Order { window, steps, to, raise: 0, is_noted: true })?;
            }
            with_texts!(problem.texts, |a, b| walk(problem, sweep, block, (a, b), walker, path))?;
        }
    }
    Ok(Some(Try::Arrived(PathEnd { cost: budget - left, column: columns })))
}

/// The window that holds all live cells of a state and of so many steps after it, and the most that any has
/// to spare. `None` if there are none.
fn fit<L: Lane>(
    problem: &Antidiagonals,
    sweep: &AntidiagonalSweep<L>,
    (state, steps): (State, usize),
    goal: Target,
    allowed: &RangeInclusive<isize>,
) -> Option<(Window, u64)> {
    let (first, [evens, odds]) = sweep.bests(state, (goal.row, goal.column));
    let [insert, delete, need] =
        [problem.rates.insert, problem.rates.delete, goal.need].map(|cost| cost as i32);
    // Diagonals count from the first lane's.
    let level = (goal.column as isize - goal.row as isize - 2 * first) as i32;
    let (spare, up, down) = on_cpu!(problem.cpu, |_simd| {
        let (mut most, mut up, mut down) = (-1, i32::MIN, i32::MIN);
        // What it costs to insert from the goal's diagonal to a lane's odd one, and to delete from its even one.
        let (mut inserts, mut deletes) = ((1 - level) * insert, -level * delete);
        for (&even, &odd) in evens.iter().zip(odds) {
            let left = even.max(odd).widen() as i32 - need;
            let spare = left - deletes.max(-inserts).max(0);
            let dead = (spare >> 31) & i32::MIN;
            most = most.max(spare);
            up = up.max((left + inserts) | dead);
            down = down.max((left - deletes) | dead);
            (inserts, deletes) = (inserts + 2 * insert, deletes + 2 * delete);
        }
        (most, up, down)
    });
    let spare = u64::try_from(spare).ok()?;
    let lane = |beyond: i32| first + ((level + beyond / (insert + delete)) >> 1) as isize;
    let (latest, reached) = (state.step as isize - 1, (state.step + steps) as isize);
    let low = lane(-down).max(*allowed.start()).max(-reached).max(latest - goal.row as isize);
    let high = lane(up).min(*allowed.end()).min(reached).min(goal.column as isize - latest);
    (low <= high).then(|| (sweep.window(low..=high), spare))
}

/// Walks back through the notes of a block.
fn walk<L: Lane, T: Symbol>(
    problem: &Antidiagonals,
    sweep: &AntidiagonalSweep<L>,
    Leg { from, window, notes }: Leg,
    (a, b): (&[T], &[T]),
    walker: &mut Walker,
    path: &mut Path,
) -> Result<()> {
    let (notes, lanes, rates) = (&sweep.notes[notes..], sweep.lanes, &problem.rates);
    let (per_step, mut own) = (NOTED * window.width, *walker);
    let shared = if problem.overlaps { u64::MAX } else { 0 };
    let matches = |x: T, y: T| (x == y) | (x.widen() & y.widen() & shared != 0);
    path.walk(
        #[inline(always)]
        |row, column| {
            let step = ((row + column) / 2).checked_sub(from.step)?;
            let diagonal = (column as isize - row as isize - 2 * window.first) as usize;
            let (in_vector, half) = ((diagonal / 2) & (lanes - 1), diagonal % 2);
            let at = step * per_step + NOTED * (diagonal / 2 - in_vector) + 2 * half * lanes;
            let gaps = |back: usize| {
                let at = at + in_vector - back * per_step;
                [notes[at], notes[at + lanes]]
            };
            if own.is_between_gaps() {
                let (left, most) = (L::truncate(own.left), row.min(column).min(step + 1));
                let pairs =
                    a[row - most..row].iter().rev().zip(b[column - most..column].iter().rev());
                let is_kept = |&(back, (x, y)): &(usize, (&T, &T))| {
                    let [inserted, deleted] = gaps(back);
                    matches(*x, *y) & (inserted.max(deleted) < left)
                };
                if let kept @ 1.. = pairs.enumerate().take_while(is_kept).count() {
                    return Some(Stride::keep(kept));
                }
            }
            let (x, y) = (a[row - 1], b[column - 1]);
            Some(own.back(rates, gaps(0).map(L::widen), matches(x, y), |kind| match kind {
                EditKind::Insert => rates.insert,
                EditKind::Delete => rates.delete,
                _ => rates.substitute,
            }))
        },
    )?;
    *walker = own;
    Ok(())
}
