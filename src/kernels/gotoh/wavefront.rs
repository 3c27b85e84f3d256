//! Affine gaps between texts that are alike: wavefronts with three parts (Marco-Sola, Moure, Moreto and
//! Espinosa 2021).
//!
//! When all symbols cost the same, none of a cell's three costs falls along a diagonal. So it is enough
//! to know, for each cost, the furthest row that each diagonal reaches within it: at all, after an
//! insertion, and after a deletion. The work is about the square of the distance, plus the length.
//!
//! With a limit, the later fronts narrow towards the last cell, which saves up to half of the work. So
//! the search bets on a limit that the rate so far suggests, and starts again without if it loses.
//!
//! Only the latest fronts are kept. For a path, those are saved now and then, and the walk back
//! computes again the few diagonals that can lead from them to where it stands.

use std::mem::MaybeUninit;

use super::search::Reached;
use crate::base::{Grow, Result, Room, Watch, copied, written, written_mut};
use crate::kernels::wavefront::{ROW_ZERO, UNREACHED, slide};
use crate::model::{NEVER, Rates, Symbol};
use crate::simd::{Cpu, Simd, Vector, on_cpu};
use crate::trace::{EditKind, Path, Stride};
use crate::tuning;

/// The cells that need no heap.
const STACK_ROWS: usize = 2560;

/// Rates that suit this method.
#[derive(Clone, Copy)]
pub struct Lags {
    /// Of an insertion and of a deletion.
    pub gaps: [usize; 2],
    opens: [usize; 2],
    /// 0 if there are no substitutions.
    substitute: usize,
    /// The dearest edit, which is how many fronts the next one follows from.
    pub reach: usize,
}

impl Lags {
    /// `None` if this method does not suit the rates or the lengths.
    #[inline]
    pub fn new(rates: &Rates, (a_len, b_len): (usize, usize)) -> Option<Self> {
        let (gaps, opens) = ([rates.insert, rates.delete], [rates.insert_open, rates.delete_open]);
        let substitute = if rates.substitute == NEVER { 0 } else { rates.substitute };
        let reach =
            substitute.max(gaps[0].saturating_add(opens[0])).max(gaps[1].saturating_add(opens[1]));
        let suits = reach <= tuning::DEAREST_LAG && gaps[0].min(gaps[1]).min(rates.substitute) > 0;
        (suits && a_len.max(b_len) <= 1 << 30).then(|| Self {
            gaps: gaps.map(|gap| gap as usize),
            opens: opens.map(|open| open as usize),
            substitute: substitute as usize,
            reach: reach as usize,
        })
    }
}

/// Finds the cost if it is at most `max`, and walks `path` if there is one. It gives up once the cost
/// is expected to pass `patience`.
#[inline(never)]
pub fn search<T: Symbol>(
    (cpu, lags): (Cpu, Lags),
    (a, b): (&[T], &[T]),
    (max, patience): (u64, usize),
    path: Option<&mut Path>,
    watch: &Watch,
) -> Result<Reached> {
    let margin = (lags.reach + 3).next_multiple_of(cpu.vector_bytes() / 4);
    let mut fronts = AffineFronts {
        cpu,
        lags,
        a,
        b,
        watch,
        margin,
        rows: Room::new(),
        used: 0,
        planned: 0,
        all: Room::new(),
        first: 0,
    };
    let goal =
        Cone { diagonal: b.len() as isize - a.len() as isize, cost: max.min(1 << 30) as usize };
    let side = usize::from(goal.diagonal < 0);
    let floor = (goal.diagonal.unsigned_abs() as u64) * lags.gaps[side] as u64
        + if goal.diagonal == 0 { 0 } else { lags.opens[side] as u64 };
    if floor > max {
        return Ok(Reached::Over);
    }
    // A cost a little past the break-even is not worth a new start.
    let last = patience.saturating_add(patience / 2).min(1 << 29);
    if floor > last as u64 {
        return Ok(Reached::GaveUp { expected: floor });
    }
    if path.is_some() {
        let kept = goal.cost.min(last).min(tuning::EPOCH) + 4 * lags.reach;
        let widest = kept / lags.gaps[0] + kept / lags.gaps[1];
        fronts.planned = kept * (3 * widest / 2 + 8 * margin);
    }
    let (mut path, mut bets) = (path, true);
    loop {
        match fronts.search(goal, (floor, patience, last), bets, path.as_deref_mut())? {
            Some(reached) => return Ok(reached),
            None => bets = false,
        }
    }
}

#[inline(always)]
fn is_match<T: Symbol>(x: T, y: T) -> bool {
    if T::OVERLAPS { x.widen() & y.widen() != 0 } else { x == y }
}

/// Fronts need only hold the diagonals from which this one is within reach at this cost.
#[derive(Clone, Copy)]
struct Cone {
    diagonal: isize,
    cost: usize,
}

/// Where a front lies. Its parts are the furthest rows at all, after an insertion, and after a deletion.
#[derive(Clone, Copy)]
struct Front {
    /// Where the margin before its first part starts.
    start: usize,
    /// Where diagonal 0 would be in its first part; it wraps.
    centre: usize,
    /// From one part to the next.
    stride: usize,
}

impl Front {
    #[inline(always)]
    fn at(self, part: usize, diagonal: isize) -> usize {
        self.centre.wrapping_add(part * self.stride).wrapping_add_signed(diagonal)
    }
}

/// The fields of [`AffineFronts`] at the end of an epoch.
struct SavedFronts {
    rows: Vec<u32>,
    all: Vec<Front>,
    first: usize,
}

struct AffineFronts<'a, T> {
    cpu: Cpu,
    lags: Lags,
    a: &'a [T],
    b: &'a [T],
    watch: &'a Watch<'a>,
    /// Unreached diagonals after each part of a front: whole vectors, as far as a later front looks.
    margin: usize,
    /// The first `used` are front after front, as `ROW_ZERO` plus the row, with a margin at the end.
    rows: Room<MaybeUninit<u32>, { 4 * STACK_ROWS }>,
    used: usize,
    /// The rows to make room for once the stack is full. Growing in steps would fault in new pages for each.
    planned: usize,
    /// The front of cost `c` is number `c + reach - first`. Those of negative costs reach nothing.
    all: Room<Front, { 64 * size_of::<Front>() }>,
    first: usize,
}

impl<T: Symbol> AffineFronts<'_, T> {
    /// `None` if it has lost a bet. The cost is at least `floor`, and `last` is where it gives up at the latest.
    fn search(
        &mut self,
        mut goal: Cone,
        (floor, patience, last): (u64, usize, usize),
        bets: bool,
        path: Option<&mut Path>,
    ) -> Result<Option<Reached>> {
        let (reach, watch, limit) = (self.lags.reach, self.watch, goal.cost);
        let (mut saved, mut saved_cells) = (Vec::new(), 0);
        let first_doubt = (patience / 4).max(2 * reach).min(last);
        let first_doubt = if limit <= last { usize::MAX } else { first_doubt };
        let first_bet = if bets { tuning::FIRST_BET * reach } else { usize::MAX };
        let mut next_check = first_doubt.min(first_bet);
        self.start()?;
        loop {
            // With a path, a short search keeps all of its fronts.
            let next = self.next();
            let is_kept = path.is_some() && next <= tuning::EPOCH;
            let until = if is_kept { tuning::EPOCH } else { next + 4 * reach };
            let until = until
                .min(goal.cost)
                .min(next_check)
                .min(next.max(1).next_multiple_of(tuning::EPOCH));
            if let Some(cost) = self.advance(goal, until, true)? {
                if let Some(path) = path {
                    self.trace(cost, saved, path)?;
                }
                return Ok(Some(Reached::Cost(cost as u64)));
            } else if until == goal.cost {
                return Ok((until == limit).then_some(Reached::Over));
            }
            if path.is_none() || until >= tuning::EPOCH {
                self.forget()?;
            }
            if path.is_some() && until >= tuning::EPOCH && until % tuning::EPOCH == 0 {
                let (rows, all) = (copied(self.rows(), watch)?, copied(&self.all, watch)?);
                saved_cells += rows.len();
                saved.try_push(SavedFronts { rows, all, first: self.first })?;
            }
            let is_full = saved_cells > tuning::KEPT_CELLS;
            if until < next_check && !is_full {
                continue;
            }
            let (passed, symbols) = (self.furthest(goal, until), self.a.len() + self.b.len());
            // The latest edit has not yet paid off.
            let spent = until.saturating_sub(reach / 2).max(1) as f64;
            let expected = spent * symbols as f64 / passed as f64;
            // The work so far is spent either way, and the rate of a few edits can be far off.
            let bearable = patience as f64 * (1.0 + 2.0 * reach as f64 / spent) + spent / 2.0;
            if is_full || (until >= first_doubt && (expected > bearable || until >= last)) {
                return Ok(Some(Reached::GaveUp { expected: (expected as u64).max(until as u64) }));
            } else if until >= first_bet {
                // The spread of what is still to come, if edits fall at random.
                let spread = (reach as f64 * (expected - spent) * expected / spent).sqrt();
                let bet = (expected + tuning::BET_MARGIN * spread) as u64;
                let bet = bet.max(until as u64).saturating_add(floor + 2 * reach as u64);
                goal.cost = bet.min(goal.cost as u64) as usize;
            }
            watch.reach(passed, symbols);
            next_check = last.min(until + until / 4 + 1);
        }
    }

    fn start(&mut self) -> Result<()> {
        let (reach, margin) = (self.lags.reach, self.margin);
        (self.used, self.first) = (2 * margin, 0);
        self.make_room()?;
        self.rows[..self.used].fill(MaybeUninit::new(UNREACHED));
        self.all.fill(reach, Front { start: 0, centre: margin, stride: 0 }).map(drop)
    }

    #[inline(always)]
    fn make_room(&mut self) -> Result<()> {
        let wanted = if self.used <= STACK_ROWS {
            STACK_ROWS
        } else {
            self.planned.max(self.used + self.used / 2)
        };
        if self.used > self.rows.len() {
            self.rows.widen(wanted - self.rows.len())?;
        }
        Ok(())
    }

    #[inline(always)]
    fn rows(&self) -> &[u32] {
        // SAFETY: whatever raises `used` writes up to there, or fails and ends the search.
        unsafe { written(&self.rows[..self.used]) }
    }

    /// The cost of the next front.
    fn next(&self) -> usize {
        self.first + self.all.len() - self.lags.reach
    }

    /// The first and the last diagonal of a front.
    #[inline(always)]
    fn diagonals(&self, goal: Cone, cost: usize) -> (isize, isize) {
        let Lags { gaps, opens, .. } = self.lags;
        let times = |cost: usize, side: usize| match gaps[side] {
            1 => cost as isize,
            gap => (cost as u32 / gap as u32) as isize,
        };
        let spread = |side: usize| times(cost.saturating_sub(opens[side]), side);
        // One more, so that rounding leaves no front empty.
        let left = |side: usize| times(goal.cost - cost, side) + 1;
        let low =
            (-spread(1)).max(goal.diagonal.saturating_sub(left(0))).max(-(self.a.len() as isize));
        (low, spread(0).min(goal.diagonal.saturating_add(left(1))).min(self.b.len() as isize))
    }

    /// Adds the fronts up to the cost `until`. With `stops`, gives the first that holds the last cell.
    #[inline(never)]
    fn advance(&mut self, goal: Cone, until: usize, stops: bool) -> Result<Option<usize>> {
        on_cpu!(self.cpu, |simd| {
            for cost in self.next()..=until {
                let (low, high) = self.diagonals(goal, cost);
                let (front, len) = (self.add(simd, cost, low, high)?, (high + 1 - low) as usize);
                // SAFETY: as in `rows`.
                let rows = unsafe { written_mut(&mut self.rows[..self.used]) };
                slide(simd, &mut rows[front.at(0, low)..], len, low, (self.a, self.b), self.watch)?;
                if stops
                    && (low..=high).contains(&goal.diagonal)
                    && rows[front.at(0, goal.diagonal)] == ROW_ZERO + self.a.len() as u32
                {
                    return Ok(Some(cost));
                }
                self.watch.spend(4 * len)?;
            }
            Ok(None)
        })
    }

    /// Adds a front with the rows that one more edit reaches from the older ones.
    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, cost: usize, low: isize, high: isize) -> Result<Front> {
        let (Lags { gaps, opens, substitute, .. }, margin) = (self.lags, self.margin);
        let (len, lanes) = ((high + 1 - low) as usize, Vector::<S, u32>::LANES);
        let whole = len.next_multiple_of(lanes);
        // One more vector before it is for those that overshoot the front before.
        let (first, stride) = (self.used + lanes, whole + margin);
        let front =
            Front { start: first - margin, centre: first.wrapping_add_signed(-low), stride };
        self.used = first + 3 * stride;
        self.make_room()?;
        let (all, (older, new)) = (&*self.all, self.rows.split_at_mut(first));
        let (unreached, one) = (Vector::splat(simd, UNREACHED), Vector::splat(simd, 1));
        unreached.write(&mut older[first - lanes..]);
        // SAFETY: as in `rows`, and with the vector that was just written.
        let older = unsafe { written(older) };
        let older = |lag: usize, part: usize, shift: isize| {
            older[all[all.len() - lag].at(part, low + shift)..][..whole].chunks_exact(lanes)
        };
        let inserts = older(opens[0] + gaps[0], 0, -1).zip(older(gaps[0], 1, -1));
        let deletes = older(opens[1] + gaps[1], 0, 1).zip(older(gaps[1], 2, 1));
        let sources = inserts.zip(deletes).zip(older(substitute.max(1), 0, 0).zip(older(1, 0, 0)));
        let (best, rest) = new.split_at_mut(stride);
        let (inserted, rest) = rest.split_at_mut(stride);
        let mut parts = [best, inserted, &mut rest[..stride]];

        let change = Vector::splat(simd, u32::from(substitute > 0));
        let [best, inserted, deleted] = &mut parts;
        let places = best
            .chunks_exact_mut(lanes)
            .zip(inserted.chunks_exact_mut(lanes))
            .zip(deleted.chunks_exact_mut(lanes));
        for (((inserts, deletes), (changed, cheaper)), ((best, inserted), deleted)) in
            sources.zip(places)
        {
            let insert = Vector::load(simd, inserts.0).max(Vector::load(simd, inserts.1));
            let delete = Vector::load(simd, deletes.0).max(Vector::load(simd, deletes.1)) + one;
            // With the rows of the front before, no diagonal is unreached, and none takes a slide's slow way.
            let level = (Vector::load(simd, changed) + change).max(Vector::load(simd, cheaper));
            insert.max(delete).max(level).write(best);
            insert.write(inserted);
            delete.write(deleted);
        }
        let (mut at, mut next) = (len, whole);
        while at < stride {
            unrolled!(part < 3 => unreached.write(&mut parts[part][at..]));
            (at, next) = (next, next + lanes);
        }
        if cost == 0 {
            parts[0][low.unsigned_abs()].write(ROW_ZERO);
        }
        self.all.push(front)?;
        Ok(front)
    }

    /// Drops the fronts that the next one does not follow from.
    fn forget(&mut self) -> Result<()> {
        let (reach, dropped) = (self.lags.reach, self.all.len() - self.lags.reach);
        let (start, filler) = (self.all[dropped].start, self.all[0]);
        self.rows.copy_within(start..self.used, 0);
        self.all.copy_within(dropped.., 0);
        for front in self.all.resize(reach, filler)? {
            (front.start, front.centre) = (front.start - start, front.centre.wrapping_sub(start));
        }
        (self.used, self.first) = (self.used - start, self.first + dropped);
        Ok(())
    }

    /// The most symbols of both texts that any of the latest fronts has passed.
    fn furthest(&self, goal: Cone, cost: usize) -> usize {
        let costs = (0..=cost).rev().take(self.lags.reach);
        on_cpu!(self.cpu, |_simd| {
            let mut passed = 1;
            for (cost, front) in costs.zip(self.all.iter().rev()) {
                let ((low, high), mut pairs) = (self.diagonals(goal, cost), 0);
                for (&row, k) in
                    self.rows()[front.at(0, low)..][..(high + 1 - low) as usize].iter().zip(0..)
                {
                    pairs = pairs.max(row + k / 2);
                }
                passed = passed.max(2 * (i64::from(pairs) - i64::from(ROW_ZERO)) + low as i64);
            }
            passed as usize
        })
    }

    /// A cell is within a cost if it is not past that cost's front, which settles every move.
    fn trace(&mut self, cost: usize, mut saved: Vec<SavedFronts>, path: &mut Path) -> Result<()> {
        let Lags { gaps, opens, substitute, reach, .. } = self.lags;
        // The cost of the path's cell if the edit into it is of the kind `next`; else `open` less.
        let (mut cost, mut next, mut open) = (cost, EditKind::Keep, 0);
        loop {
            let (rows, all, first, (a, b)) =
                (self.rows(), &*self.all, self.first, (self.a, self.b));
            path.walk(
                #[inline(always)]
                |row, column| {
                    let (latest, k) =
                        (cost.checked_sub(first)? + reach, column as isize - row as isize);
                    let furthest = |back: usize, part: usize| {
                        i64::from(rows[all[latest - back].at(part, k)]) - i64::from(ROW_ZERO)
                    };
                    let back = |kind: EditKind| if kind == next { 0 } else { open };
                    let inserted = furthest(back(EditKind::Insert), 1);
                    let deleted = furthest(back(EditKind::Delete), 2);
                    let stride;
                    (stride, cost, open) = if inserted >= row as i64 {
                        let cost = cost - back(EditKind::Insert) - gaps[0];
                        (Stride { kind: EditKind::Insert, rows: 0, columns: 1 }, cost, opens[0])
                    } else if deleted >= row as i64 {
                        let cost = cost - back(EditKind::Delete) - gaps[1];
                        (Stride { kind: EditKind::Delete, rows: 1, columns: 0 }, cost, opens[1])
                    } else if !is_match(a[row - 1], b[column - 1]) {
                        let cost = cost - open - substitute;
                        (Stride { kind: EditKind::Substitute, rows: 1, columns: 1 }, cost, 0)
                    } else if open > 0 {
                        (Stride::keep(1), cost - open, 0)
                    } else {
                        // Back to where this front began to slide.
                        let changed = if substitute == 0 { 0 } else { furthest(substitute, 0) + 1 };
                        let slid =
                            row.saturating_sub(inserted.max(deleted).max(changed).max(0) as usize);
                        (Stride::keep(slid.clamp(1, column)), cost, 0)
                    };
                    next = stride.kind;
                    Some(stride)
                },
            )?;
            if !path.is_inside() {
                return Ok(());
            }
            saved.truncate(saved.partition_point(|saved| saved.first <= cost));
            match saved.pop() {
                Some(SavedFronts { rows, all, first }) => {
                    (self.used, self.first) = (rows.len(), first);
                    self.rows.iter_mut().zip(rows).for_each(|(place, row)| _ = place.write(row));
                    self.all.resize(all.len(), all[0])?.copy_from_slice(&all);
                }
                None => self.start()?,
            }
            let diagonal = path.column as isize - path.row as isize;
            self.advance(Cone { diagonal, cost }, cost, false)?;
        }
    }
}
