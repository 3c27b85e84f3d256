//! Where the best local alignment ends (Smith and Waterman 1981).
//!
//! Its score is not known beforehand, so the narrowest lanes are tried first. A cell is at most one
//! reward above the cell before it, so while the best one leaves room for that, nothing has overflowed.

use super::numbered::Numbered;
use super::recurrence::{IN_LANE, place, with_lanes};
use super::stripe::{GotohStripe, Noting};
use crate::base::Result;
use crate::simd::{Lane, Simd, Vector, WIDEST, on_cpu};

/// A cell of the table, and its score in the tariff's terms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Peak {
    pub score: u64,
    pub row: usize,
    pub column: usize,
}

/// What a caller may know of a table: its highest score, and that the paths to it stay within so many
/// diagonals above and below the first one.
#[derive(Clone, Copy)]
pub struct Known {
    pub score: u64,
    pub above: usize,
    pub below: usize,
}

/// The cell with the highest score: of those the first in `a`, and then in `b`. The reward for all of `a`
/// must be below 2^63.
pub fn peak(problem: &Numbered, known: Option<Known>) -> Result<Peak> {
    let (reward, mut at_least) =
        (problem.tariff.rates.reward, known.map_or(0, |known| known.score));
    loop {
        let largest = (at_least + reward).max(problem.largest_in_lane());
        let (peak, is_exact) = with_lanes!(largest, L => climb::<L>(problem, known))?;
        if is_exact {
            return Ok(peak);
        }
        at_least = peak.score;
    }
}

/// The peak, or else the first cell that is too high for these lanes.
#[inline(never)]
fn climb<L: Lane>(problem: &Numbered, known: Option<Known>) -> Result<(Peak, bool)> {
    let ((rows, columns), mut peak) = (problem.texts.lens(), Peak::default());
    let stripe = &mut GotohStripe::<L>::new(problem);
    stripe.prepare()?;
    let (lanes, height, window) = (stripe.lanes, stripe.height(), stripe.window(Noting::Bests));
    for top in (0..rows).step_by(height).take_while(|_| columns > 0) {
        let bottom = rows.min(top + height);
        stripe.begin(top..bottom)?;
        let (start, last) = known.map_or((0, columns), |known| {
            (top.saturating_sub(known.below), bottom.saturating_add(known.above))
        });
        let steps = stripe.enter(start.min(columns)..last.min(columns) + 1)?;
        for first in steps.clone().step_by(window) {
            let len = window.min(steps.end - first);
            stripe.run(first..first + len, Noting::Bests)?;
            // What lanes see outside the table matches nothing, so it can only tie with an earlier cell.
            let bests = &stripe.bests()[..len * height];
            let (score, own) = on_cpu!(problem.cpu, |simd| highest(simd, bests));
            let row = top + own + 1;
            if score > peak.score || (score == peak.score && row < peak.row) {
                let in_row = bests[place(own, lanes)..].iter().step_by(height);
                let step = first + in_row.take_while(|best| best.widen() != score).count();
                peak = Peak { score, row, column: step - own / IN_LANE };
            }
            if score + problem.tariff.rates.reward > L::MAX.widen() {
                return Ok((peak, false));
            }
        }
        if known.is_some_and(|known| known.score == peak.score) {
            break;
        }
        problem.watch.reach(top, rows);
    }
    Ok((peak, true))
}

/// The highest score in some steps, and the first row of the stripe that has it.
#[inline(always)]
fn highest<S: Simd, L: Lane>(simd: S, bests: &[L]) -> (u64, usize) {
    let (lanes, mut highs) = (Vector::<S, L>::LANES, [Vector::<S, L>::zero(simd); IN_LANE]);
    for step in bests.chunks_exact(IN_LANE * lanes) {
        unrolled!(v < IN_LANE => highs[v] = highs[v].max(Vector::load(simd, &step[v * lanes..])));
    }
    let (mut all, mut each) = (highs[0], [L::ZERO; WIDEST]);
    unrolled!(v < IN_LANE => all = all.max(highs[v]));
    all.store(&mut each);
    let (score, mut row) =
        (each[..lanes].iter().fold(L::ZERO, |most, &high| most.max(high)), usize::MAX);
    unrolled!(v < IN_LANE => {
        if let Some(lane) = highs[v].eq_bits(Vector::splat(simd, score)).checked_ilog2() {
            row = row.min((lanes - 1 - lane as usize) * IN_LANE + v);
        }
    });
    (score.widen(), row)
}
