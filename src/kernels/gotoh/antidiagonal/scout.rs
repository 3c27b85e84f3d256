//! The cost of some script, by a window of one vector that follows its richest cell (the adaptive band of
//! Suzuki and Kasahara 2017).
//!
//! It loses its way at a gap that is longer than the window, so its cost is only ever a limit.

use super::shape::Antidiagonals;
use super::sweep::{AntidiagonalSweep, Order, Window};
use crate::base::Result;
use crate::simd::{Lane, on_cpu};
use crate::tuning;

/// At least the distance.
pub(super) fn cost(problem: &Antidiagonals) -> Result<u64> {
    let (opens, aside) = problem.detour();
    // Even between unrelated texts, a step costs about half of this.
    let change = problem.rates.substitute.min(aside + opens / 2).max(1);
    let steps = |budget: u64| budget.saturating_sub(opens) / change;
    let [fewest, most] = tuning::SCOUTED_STEPS;
    if problem.largest <= u8::MAX.into() && steps(u8::MAX.into()) >= fewest {
        return follow::<u8>(problem, steps(u8::MAX.into()).min(most) as usize);
    }
    follow::<u16>(problem, steps(u16::MAX.into()).clamp(1, most) as usize)
}

/// Each block of steps starts with as much as a lane holds.
#[inline(never)]
fn follow<L: Lane>(problem: &Antidiagonals, block_steps: usize) -> Result<u64> {
    let ((rows, columns), full) = (problem.texts.lens(), L::MAX.widen());
    let sweep = &mut AntidiagonalSweep::<L>::new(problem);
    let mut state = sweep.start(full, 0)?;
    let (mut added, mut least) = (full, problem.rates.gaps(rows, columns));
    let (mut lane, mut to_edge, mut raise) = (0, rows.min(columns) + 1, 0);
    while to_edge > 0 {
        let window = Window { first: lane - sweep.lanes as isize / 2, width: sweep.lanes };
        let steps = block_steps.min(to_edge);
        state = sweep.run(state, Order { window, steps, to: 0, raise, is_noted: false })?;
        let (first, [evens, odds]) = sweep.bests(state, (rows, columns));
        // An odd cell is one column further.
        let odds = &odds[..sweep.bests(state, (rows, columns - 1)).1[1].len()];
        // Cells outside the table may be richer, and must not overflow.
        let (_, all) = sweep.bests(state, (rows + sweep.lanes, columns + sweep.lanes));
        let (richest, top) = on_cpu!(problem.cpu, |_simd| {
            let mut richest = 0;
            for (half, plane) in [(0, evens), (1, odds)] {
                for (at, left) in plane.iter().enumerate() {
                    richest = richest.max((left.widen() as u32) << 8 | (2 * at as u32 + half));
                }
            }
            (richest, all[0].iter().zip(all[1]).fold(L::ZERO, |top, (&x, &y)| top.max(x).max(y)))
        });
        let (left @ 1.., place) = (u64::from(richest >> 8), (richest & 0xFF) as isize) else {
            break;
        };
        (lane, raise) = (first + place / 2, full - top.widen());
        let row = (state.step - 1).wrapping_add_signed(-lane);
        let column = (state.step - 1).wrapping_add_signed(lane + place % 2);
        least = least.min(added - left + problem.rates.gaps(rows - row, columns - column));
        to_edge = (rows - row).min(columns - column);
        added += raise;
    }
    Ok(least)
}
