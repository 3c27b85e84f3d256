//! Diagonal transition, for texts that are alike (Ukkonen 1985; Landau and Vishkin 1989; the
//! wavefronts of Marco-Sola and others 2021).
//!
//! Along a diagonal the distance never falls, so it is enough to know, for each penalty, the furthest
//! row that each diagonal reaches with it. One such *front* follows from earlier ones by an edit and a
//! slide over equal symbols. The work is about the square of the distance, plus the length.
//!
//! A limit halves that work, because a diagonal is of no use once its gaps would pass it. So after some
//! fronts a *scout* goes ahead, on just the few diagonals around the one that leads. Its script need not
//! be a best one, but its penalty is a limit, and mostly a tight one.
//!
//! Diagonal `k` holds the cells whose column is their row plus `k`.

mod front;

pub(super) use self::front::{ROW_ZERO, UNREACHED, slide};
use self::front::{edit, leader, swap};
use super::Outcome;
use crate::base::{Result, Room, Watch};
use crate::model::{Penalties, Swaps, Symbol};
use crate::simd::{Cpu, Simd, Vector, on_cpu};
use crate::trace::{Moves, Path, Stride};
use crate::tuning;

/// Unreached diagonals on both sides of a front, as far as a later front looks.
const MARGIN: usize = 2;
/// The cells that need no heap.
const ON_STACK: usize = 512;

/// Finds the best gain if it is at least `min_gain`, and walks `path` if there is one. It gives up once
/// the penalty is expected to pass `patience`.
#[inline(never)]
pub fn search<T: Symbol>(
    cpu: Cpu,
    penalties: &Penalties,
    (a, b): (&[T], &[T]),
    min_gain: u64,
    patience: usize,
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Outcome> {
    let mut fronts = Fronts { cpu, penalties, a, b, rows: Room::new(), centres: Room::new() };
    let (task, mut patience) = (if path.is_some() { Task::Path } else { Task::Gain }, patience);
    if task == Task::Path && patience.saturating_mul(patience) > tuning::KEPT_CELLS / 4 {
        let highest =
            (tuning::KEPT_CELLS + a.len() + b.len()).saturating_mul(penalties.gap).isqrt();
        // A search goes on for half as much again.
        patience = patience.min(highest / 3 * 2);
    }
    let outcome = fronts.run(task, min_gain, patience, watch)?;
    if let (Outcome::Gain(_), Some(path)) = (&outcome, path) {
        fronts.trace(path)?;
    }
    Ok(outcome)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Task {
    /// The best gain.
    Gain,
    /// The same, with all fronts kept.
    Path,
    /// The gain of some script.
    Scout,
}

struct Fronts<'a, T> {
    cpu: Cpu,
    penalties: &'a Penalties,
    a: &'a [T],
    b: &'a [T],
    /// Front after front, as `ROW_ZERO` plus the row. Without a path to trace, they form a ring.
    rows: Room<u32, { 4 * ON_STACK }>,
    /// With a path to trace: where diagonal 0 is in each front.
    centres: Room<usize, 1024>,
}

impl<T: Symbol> Fronts<'_, T> {
    fn run(
        &mut self,
        task: Task,
        min_gain: u64,
        patience: usize,
        watch: &Watch,
    ) -> Result<Outcome> {
        on_cpu!(self.cpu, |simd| self.advance(simd, task, min_gain, patience, watch))
    }

    /// The penalty of some script from a cell to the last one, unless that is expected to pass `patience`.
    #[inline(never)]
    fn scout(
        &self,
        (row, k): (usize, isize),
        patience: usize,
        watch: &Watch,
    ) -> Result<Option<usize>> {
        let (a, b) = (&self.a[row..], &self.b[row.wrapping_add_signed(k)..]);
        let mut ahead = Fronts { a, b, rows: Room::new(), centres: Room::new(), ..*self };
        Ok(match ahead.run(Task::Scout, 0, patience, watch)? {
            Outcome::Gain(gain) => Some(self.penalties.of_gain(a.len() + b.len(), gain)),
            _ => None,
        })
    }

    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        task: Task,
        min_gain: u64,
        patience: usize,
        watch: &Watch,
    ) -> Result<Outcome> {
        let (a, b, &Penalties { gap, substitute, swaps, .. }) = (self.a, self.b, self.penalties);
        let (symbols, goal) = (a.len() + b.len(), b.len() as isize - a.len() as isize);
        let mut limit = self.penalties.of_gain(symbols, min_gain);
        // A penalty a little past the break-even is not worth a new start.
        let last = limit.min(patience.saturating_add(patience / 2));
        if goal.unsigned_abs() * gap > last {
            return Ok(if last == limit {
                Outcome::Short
            } else {
                Outcome::GaveUp { expected_gain: u64::MAX }
            });
        }
        let per_gap = |penalty: usize| if gap == 1 { penalty } else { penalty / gap };
        // Vectors may overshoot a front.
        let size = |spread: usize| 2 * (spread + MARGIN) + Vector::<S, u32>::LANES;
        let (widest, keep_all) = (per_gap(last), task == Task::Path);
        let ring =
            if keep_all { 0 } else { (gap.max(substitute) + 1).saturating_mul(size(widest)) };
        self.rows.fill_long(ring, UNREACHED, watch)?;
        let (mut recent, mut free) = ([0; tuning::DEAREST_PENALTY + 1], 0);
        let mut next_check = if last == limit { usize::MAX } else { patience / 4 };
        let (scouted, mut allowed) =
            (tuning::SCOUTED_AFTER * gap, -(a.len() as isize)..=b.len() as isize);

        for penalty in 0..=last {
            let Some(left) = limit.checked_sub(penalty) else { break };
            let (spread, left) = (per_gap(penalty), per_gap(left) as isize);
            let low = (-(spread as isize)).max(goal - left).max(*allowed.start());
            let high = (spread as isize).min(goal + left).min(*allowed.end());
            if low > high + 1 {
                break;
            }
            let half = if keep_all { spread } else { widest };
            let start = if free == ring { 0 } else { free };
            let centre = start + half + MARGIN;
            free = start + size(half);
            recent[penalty % recent.len()] = centre;
            if keep_all {
                if free > self.rows.len() {
                    let len =
                        if free <= ON_STACK { ON_STACK } else { free + (2 * free).min(1 << 16) };
                    self.rows.resize(len, UNREACHED)?;
                }
                self.centres.push(centre)?;
            }
            // Where diagonal `low` is in the front that is `back` points older.
            let older = |back: usize| {
                let centre = recent[penalty.checked_sub(back).filter(|_| back > 0)? % recent.len()];
                Some(centre.wrapping_add_signed(low))
            };
            let (rows, first) = (&mut *self.rows, centre.wrapping_add_signed(low));
            let front = first..first + (high + 1 - low) as usize;
            edit(simd, rows, front.clone(), older(gap), older(substitute));
            rows[first - MARGIN..first].fill(UNREACHED);
            rows[front.end..front.end + MARGIN].fill(UNREACHED);
            if penalty == 0 {
                rows[centre] = ROW_ZERO;
            } else if let Some(before) = older(substitute).filter(|_| swaps) {
                swap(rows, front.clone(), before, low, (a, b));
            }
            slide(simd, &mut rows[first..], front.len(), low, (a, b), watch)?;

            if (low..=high).contains(&goal)
                && rows[centre.wrapping_add_signed(goal)] == ROW_ZERO + a.len() as u32
            {
                return Ok(Outcome::Gain(self.penalties.gain(symbols, penalty)));
            }
            let reached = &self.rows[front.clone()];
            if task == Task::Scout {
                // What the ring still holds beside a front was reached too, and for less.
                if let Some((_, k)) = leader(reached, low) {
                    let near = tuning::SCOUTED_DIAGONALS;
                    allowed =
                        (k - near).max(-(a.len() as isize))..=(k + near).min(b.len() as isize);
                }
            } else if penalty == scouted
                && last > 2 * scouted
                && let Some(cell) = leader(reached, low)
                && let Some(rest) = self.scout(cell, last - penalty, watch)?
            {
                limit = limit.min(penalty + rest);
                next_check = if limit <= last { usize::MAX } else { next_check };
            }
            if penalty >= next_check || (penalty == last && last < limit) {
                let (row, k) = leader(reached, low).unwrap_or_default();
                let furthest = (2 * row).wrapping_add_signed(k).max(1);
                let expected = (penalty as f64 * symbols as f64 / furthest as f64) as usize;
                // The work so far is spent either way.
                if expected > patience + penalty / 2 || penalty == last {
                    return Ok(Outcome::GaveUp {
                        expected_gain: self.penalties.gain(symbols, expected.min(limit)),
                    });
                }
                next_check = penalty + penalty / 4;
            }
            if penalty % 64 == 63 && task != Task::Scout {
                watch.reach(leader(reached, low).unwrap_or_default().0, a.len());
            }
            watch.spend(4 * front.len())?;
        }
        Ok(Outcome::Short)
    }

    /// A cell is within a penalty if it is not past that penalty's front, which settles every move.
    fn trace(&self, path: &mut Path) -> Result<()> {
        let &Penalties { gap, substitute, swaps, .. } = self.penalties;
        let swaps = if swaps { Swaps::Adjacent } else { Swaps::None };
        let (rows, centres) = (&*self.rows, &*self.centres);
        let mut penalty = centres.len() - 1;
        path.walk(
            #[inline(always)]
            |row, column| {
                let k = column as isize - row as isize;
                let reach =
                    |back: usize, k: isize| match penalty.checked_sub(back).filter(|_| back > 0) {
                        Some(older) => {
                            i64::from(rows[centres[older].wrapping_add_signed(k)])
                                - i64::from(ROW_ZERO)
                        }
                        None => i64::MIN,
                    };
                let (insert, delete, change) =
                    (reach(gap, k - 1), reach(gap, k + 1) + 1, reach(substitute, k) + 1);
                let slid_from =
                    insert.max(delete).max(change + i64::from(self.penalties.swaps)).max(0);
                if let kept @ 1.. = row.saturating_sub(slid_from as usize).min(column) {
                    return Some(Stride::keep(kept));
                }
                let [insert, delete, change] =
                    [insert, delete, change].map(|reach| reach >= row as i64);
                let stride = Moves::new(insert, delete, change).stride(
                    T::pair(self.a, self.b),
                    swaps,
                    row,
                    column,
                );
                // What each kind of edit costs, in the order of `EditKind`.
                penalty -= [0, substitute, gap, gap, substitute][stride.kind as usize];
                Some(stride)
            },
        )
    }
}
