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
use crate::simd::{Cpu, NARROWEST, Simd, Vector, on_cpu, on_vectors};
use crate::trace::{Moves, Path, Stride};
use crate::tuning;

/// Unreached diagonals on both sides of a front, as far as a later front looks.
const MARGIN: usize = 2;
/// The cells that need no heap.
const ON_STACK: usize = 512;
/// The most fronts between two reviews, which pay the watch.
const MOST_UNREVIEWED: usize = 64;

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
    let mut fronts = Fronts::new(penalties, a, b);
    let (task, mut patience) = (if path.is_some() { Task::Path } else { Task::Gain }, patience);
    if task == Task::Path && patience.saturating_mul(patience) > tuning::KEPT_CELLS / 4 {
        let highest =
            (tuning::KEPT_CELLS + a.len() + b.len()).saturating_mul(penalties.gap).isqrt();
        // A search goes on for half as much again.
        patience = patience.min(highest / 3 * 2);
    }
    let limit = penalties.of_gain(a.len() + b.len(), min_gain);
    let outcome = fronts.run(Course::new(cpu, task, (a.len(), b.len()), limit, patience), watch)?;
    if let (Outcome::Gain(_), Some(path)) = (&outcome, path) {
        fronts.trace(path)?;
    }
    Ok(outcome)
}

/// The gain of some script, found in about the time of reading the texts, unless its penalty is expected to
/// pass `patience`.
#[inline(never)]
pub fn scout<T: Symbol>(
    cpu: Cpu,
    penalties: &Penalties,
    (a, b): (&[T], &[T]),
    patience: usize,
    watch: &Watch,
) -> Result<Option<u64>> {
    let limit = penalties.of_gain(a.len() + b.len(), 0);
    let course = Course::new(cpu, Task::Scout, (a.len(), b.len()), limit, patience);
    Ok(match Fronts::new(penalties, a, b).run(course, watch)? {
        Outcome::Gain(gain) => Some(gain),
        _ => None,
    })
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

/// How far the fronts go, which is reviewed now and then.
struct Course {
    cpu: Cpu,
    task: Task,
    /// The highest penalty that is of use, and the highest that is tried.
    limit: usize,
    last: usize,
    patience: usize,
    /// The diagonals that are followed.
    lowest: isize,
    highest: isize,
    /// The penalty of the latest review, and of the next.
    reviewed: usize,
    next_review: usize,
}

impl Course {
    #[inline(always)]
    fn new(cpu: Cpu, task: Task, (m, n): (usize, usize), limit: usize, patience: usize) -> Self {
        // A penalty a little past the break-even is not worth a new start.
        let last = limit.min(patience.saturating_add(patience / 2));
        let first_guess = if last == limit { last } else { patience / 4 };
        let next_review =
            if task == Task::Scout { 0 } else { first_guess.min(tuning::SCOUTED_AFTER) };
        let (lowest, highest) = (-(m as isize), n as isize);
        Self { cpu, task, limit, last, patience, lowest, highest, reviewed: 0, next_review }
    }

    /// The outcome, if the gaps that texts of different lengths need are too many.
    #[inline(always)]
    fn out_of_reach(&self, penalties: &Penalties, gaps: usize) -> Option<Outcome> {
        (gaps * penalties.gap > self.last).then_some(if self.last == self.limit {
            Outcome::Short
        } else {
            Outcome::GaveUp { expected_gain: u64::MAX }
        })
    }

    /// Looks at the cell that leads the front of `penalty`, and gives an outcome if the search is to end.
    #[inline(never)]
    fn review<T: Symbol>(
        &mut self,
        penalty: usize,
        leader: Option<(usize, isize)>,
        penalties: &Penalties,
        (a, b): (&[T], &[T]),
        watch: &Watch,
    ) -> Result<Option<Outcome>> {
        let ((row, k), symbols) = (leader.unwrap_or_default(), a.len() + b.len());
        let (column, scouted) = (row.wrapping_add_signed(k), tuning::SCOUTED_AFTER * penalties.gap);
        if self.task == Task::Scout {
            // What the ring still holds beside a front was reached too, and for less.
            if leader.is_some() {
                self.lowest = (k - tuning::SCOUTED_DIAGONALS).max(-(a.len() as isize));
                self.highest = (k + tuning::SCOUTED_DIAGONALS).min(b.len() as isize);
            }
        } else if (self.reviewed + 1..=penalty).contains(&scouted) && self.last > 2 * penalty {
            let (a, b) = (&a[row..], &b[column..]);
            if let Some(gain) = scout(self.cpu, penalties, (a, b), self.last - penalty, watch)? {
                self.limit = self.limit.min(penalty + penalties.of_gain(a.len() + b.len(), gain));
                self.last = self.last.min(self.limit);
            }
        }
        if penalty == self.limit {
            return Ok(Some(Outcome::Short));
        } else if self.last < self.limit && penalty >= self.patience / 4 {
            let expected =
                (penalty as f64 * symbols as f64 / (row + column).max(1) as f64) as usize;
            // The work so far is spent either way.
            if expected > self.patience + penalty / 2 || penalty == self.last {
                let expected_gain = penalties.gain(symbols, expected.min(self.limit));
                return Ok(Some(Outcome::GaveUp { expected_gain }));
            }
        }
        let width = ((self.highest - self.lowest) as usize).min(2 * penalty / penalties.gap);
        watch.spend((penalty - self.reviewed) * (20 + 2 * width))?;
        let step = if self.task == Task::Scout {
            penalties.gap
        } else {
            watch.reach(row + column, symbols);
            (penalty / 4).clamp(1, MOST_UNREVIEWED)
        };
        (self.reviewed, self.next_review) = (penalty, self.last.min(penalty + step));
        Ok(None)
    }
}

struct Fronts<'a, T> {
    penalties: &'a Penalties,
    a: &'a [T],
    b: &'a [T],
    /// Front after front, as `ROW_ZERO` plus the row. Without a path to trace, they form a ring.
    rows: Room<u32, { 4 * ON_STACK }>,
    /// With a path to trace: where diagonal 0 is in each front.
    centres: Room<usize, 1024>,
}

impl<'a, T: Symbol> Fronts<'a, T> {
    #[inline(always)]
    fn new(penalties: &'a Penalties, a: &'a [T], b: &'a [T]) -> Self {
        Self { penalties, a, b, rows: Room::new(), centres: Room::new() }
    }

    fn run(&mut self, mut course: Course, watch: &Watch) -> Result<Outcome> {
        if let Some(outcome) =
            course.out_of_reach(self.penalties, self.a.len().abs_diff(self.b.len()))
        {
            return Ok(outcome);
        }
        let (cpu, course) = (course.cpu, &mut course);
        match *self.penalties {
            Penalties { gap: 1, substitute: 1, .. } if cpu.vector_bytes() >= NARROWEST => {
                on_vectors!(cpu, |simd| self.advance(simd, (1, 1), course, watch))
            }
            Penalties { gap, substitute, .. } => {
                // Where there is no substitution, two gaps do the same.
                let costs = (gap, if substitute == 0 { 2 * gap } else { substitute });
                on_cpu!(cpu, |simd| self.advance(simd, costs, course, watch))
            }
        }
    }

    /// Makes the fronts. `costs` are the penalties of a gap and of a substitution, which may be constants.
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        (gap, substitute): (usize, usize),
        course: &mut Course,
        watch: &Watch,
    ) -> Result<Outcome> {
        let (a, b, keep_all) = (self.a, self.b, course.task == Task::Path);
        let (goal, widest) = (b.len() as isize - a.len() as isize, course.last / gap);
        // Vectors may overshoot a front.
        let size = |spread: usize| 2 * (spread + MARGIN) + Vector::<S, u32>::LANES;
        let ring =
            if keep_all { 0 } else { (gap.max(substitute) + 1).saturating_mul(size(widest)) };
        // Before them all stands one that reaches nothing, for the penalties below 0.
        let (mut recent, mut free) = ([1 + MARGIN; tuning::DEAREST_PENALTY + 1], size(1));
        let mut rows = self.rows.fill_long(ring.saturating_add(free), UNREACHED, watch)?;
        let mut penalty = 0;
        loop {
            let (spread, left) = (penalty / gap, ((course.limit - penalty) / gap) as isize);
            let low = (-(spread as isize)).max(goal - left).max(course.lowest);
            let high = (spread as isize).min(goal + left).min(course.highest);
            let Ok(len) = usize::try_from(high + 1 - low) else { return Ok(Outcome::Short) };
            let centre = if keep_all {
                let (centre, end) = (free + spread + MARGIN, free + size(spread));
                if end > rows.len() {
                    let len = if end <= ON_STACK { ON_STACK } else { end + (2 * end).min(1 << 16) };
                    rows = self.rows.resize(len, UNREACHED)?;
                }
                self.centres.push(centre)?;
                free = end;
                centre
            } else {
                free = size(widest) + if free == rows.len() { size(1) } else { free };
                free - size(widest) + widest + MARGIN
            };
            recent[penalty % recent.len()] = centre;
            // Where diagonal `low` is in the front that is `back` points older.
            let older = |back: usize| {
                recent[penalty.wrapping_sub(back) % recent.len()].wrapping_add_signed(low)
            };
            let first = centre.wrapping_add_signed(low);
            edit(simd, rows, first..first + len, older(gap), older(substitute));
            let front = &mut rows[first - MARGIN..first + len + MARGIN];
            front[..MARGIN].fill(UNREACHED);
            front[MARGIN + len..].fill(UNREACHED);
            if penalty == 0 {
                rows[centre] = ROW_ZERO;
            } else if self.penalties.swaps {
                swap(rows, first..first + len, older(substitute), low, (a, b));
            }
            let front = &mut rows[first..first + len];
            slide(simd, front, len, low, (a, b), watch)?;

            if front.get((goal - low) as usize) == Some(&(ROW_ZERO + a.len() as u32)) {
                return Ok(Outcome::Gain(self.penalties.gain(a.len() + b.len(), penalty)));
            } else if penalty == course.next_review
                && let Some(outcome) =
                    course.review(penalty, leader(front, low), self.penalties, (a, b), watch)?
            {
                return Ok(outcome);
            }
            penalty += 1;
        }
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
