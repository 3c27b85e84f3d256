//! Where matches start: the plain recurrence, with each cell remembering where its path began.

use std::cmp::Reverse;
use std::hint::select_unpredictable;

use super::pattern::{End, Pattern};
use crate::base::{Grow, Result, Watch};
use crate::model::{Swaps, Symbol, code};

/// A path into some cell. The least one is the best: the cheapest, then the one that leaves most of the
/// pattern unchanged, then the one with the fewest gaps, then the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Found {
    pub cost: u64,
    /// The pattern's symbols that are substituted or deleted, times 2^32, plus the gaps.
    pub damage: u64,
    pub start: Reverse<usize>,
}

/// What a cell holds of a [`Found`], in the same order.
trait PathCell: Copy + Ord {
    /// Above every limit, and far from overflowing.
    const DEAD: Self;
    fn new(start: usize) -> Self;
    fn then(self, cost: u64, loses: bool, is_gap: bool) -> Self;
    fn found(self) -> Found;
}

impl PathCell for Found {
    const DEAD: Self = Self { cost: 1 << 63, damage: 0, start: Reverse(usize::MAX) };

    #[inline(always)]
    fn new(start: usize) -> Self {
        Self { cost: 0, damage: 0, start: Reverse(start) }
    }

    #[inline(always)]
    fn then(self, cost: u64, loses: bool, is_gap: bool) -> Self {
        let damage = self.damage.saturating_add(u64::from(loses) << 32 | u64::from(is_gap));
        Self { cost: self.cost + cost, damage, ..self }
    }

    #[inline(always)]
    fn found(self) -> Found {
        self
    }
}

/// Costs and counts below this, and starts below its square, fit in one word, where the best of several
/// paths is had without a branch.
const PACKED: u64 = 1 << 12;

/// From the top: 16 bits of cost, 12 of lost symbols, 12 of gaps, and 24 of the start's complement.
impl PathCell for u64 {
    const DEAD: Self = 1 << 63;

    #[inline(always)]
    fn new(start: usize) -> Self {
        !start as u64 % (PACKED * PACKED)
    }

    #[inline(always)]
    fn then(self, cost: u64, loses: bool, is_gap: bool) -> Self {
        self + (cost.min(PACKED) << 48 | u64::from(loses) << 36 | u64::from(is_gap) << 24)
    }

    #[inline(always)]
    fn found(self) -> Found {
        let damage = ((self >> 36) % PACKED) << 32 | ((self >> 24) % PACKED);
        Found { cost: self >> 48, damage, start: Reverse((!self % (PACKED * PACKED)) as usize) }
    }
}

/// It takes no memory until there is a match.
pub(super) struct Locator<'a> {
    pattern: Pattern<'a>,
    whole: Trails<Found>,
    packed: Trails<u64>,
}

impl<'a> Locator<'a> {
    pub fn new(pattern: Pattern<'a>) -> Self {
        Self { pattern, whole: Trails::new(), packed: Trails::new() }
    }

    pub fn restart(&mut self) {
        self.whole.latest = None;
    }

    /// Goes on through `text` and reports every match. Returns the least start of a path still open.
    pub fn everywhere<T: Symbol>(
        &mut self,
        text: &[T],
        max: u64,
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<usize> {
        let (trails, goal) = (&mut self.whole, (self.pattern, max));
        if trails.latest.is_none() {
            trails.step(goal, None, position(0), 0, watch)?;
        }
        for (end, &symbol) in (1..).zip(text) {
            let last = trails.step(goal, Some(code(symbol)), position(end), 0, watch)?;
            if last.cost <= max {
                found(end, last)?;
            }
        }
        let open = trails.columns[1..].iter().flat_map(|(cells, live)| &cells[..*live]);
        Ok(open.map(|path| path.start.0).fold(usize::MAX, usize::min))
    }

    /// Reports the matches that have these ends, which are sorted. Each comes with the most that it may cost.
    pub fn at_ends<T: Symbol>(
        &mut self,
        text: &[T],
        ends: &[End],
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let rows = self.pattern.symbols.len();
        // Ends that are close together share one pass.
        for mut group in ends.chunk_by(|end, next| next.0 - end.0 <= rows / 2 + 1) {
            let max = group.iter().map(|&(_, cost)| cost).fold(0, u64::max);
            let ((inserts, deletes), last) =
                (self.pattern.most_gaps(max), group[group.len() - 1].0);
            let (first, goal) = (group[0].0.saturating_sub(rows + inserts), (self.pattern, max));
            let is_small =
                max.max((rows + inserts) as u64 + 1) < PACKED && (last as u64) < PACKED * PACKED;
            for end in first..=last {
                // Rows above this one cannot get to the bottom by the last end.
                let top = rows.saturating_sub(last - end).saturating_sub(deletes);
                let (symbol, top) =
                    if end == first { (None, 0) } else { (Some(code(text[end - 1])), top) };
                let path = if is_small {
                    self.packed.step(goal, symbol, end, top, watch)
                } else {
                    self.whole.step(goal, symbol, end, top, watch)
                }?;
                if end == group[0].0 {
                    if path.cost <= max {
                        found(end, Found { start: Reverse(position(path.start.0)), ..path })?;
                    }
                    group = &group[1..];
                }
            }
        }
        Ok(())
    }
}

struct Trails<P> {
    /// The three latest columns, the newest last. Each has a row from which on its cells are dead.
    columns: [(Vec<P>, usize); 3],
    /// The symbol of the newest column.
    latest: Option<u32>,
}

impl<P: PathCell> Trails<P> {
    fn new() -> Self {
        Self { columns: Default::default(), latest: None }
    }

    /// Adds the column of `symbol`, or starts afresh without one, from row `top` down. Returns its last cell.
    fn step(
        &mut self,
        (Pattern { symbols: pattern, model }, max): (Pattern, u64),
        symbol: Option<u32>,
        start: usize,
        top: usize,
        watch: &Watch,
    ) -> Result<Found> {
        let (costs, gaps) = (&model.costs, model.has_gaps());
        for (cells, _) in self.columns.iter_mut().filter(|_| symbol.is_none()) {
            cells.try_resize(pattern.len() + 1, P::DEAD)?;
        }
        self.columns.swap(0, 1);
        self.columns.swap(1, 2);
        let [(older, older_live), (left, left_live), (cells, was_live)] = &mut self.columns;
        let (left, cells) = (&left[..=pattern.len()], &mut cells[..=pattern.len()]);
        let before =
            std::mem::replace(&mut self.latest, symbol).filter(|_| model.swaps() != Swaps::None);
        let insert = symbol.map_or(0, |symbol| costs.insert(symbol));
        // From here on only deletions lead further down.
        let fed = symbol.map_or(0, |_| (*left_live + 1).max(before.map_or(0, |_| *older_live + 2)));

        cells[0] = if top == 0 { P::new(start) } else { P::DEAD };
        // Cells above `top` are not read in this pass, but the next pass must know to clear them.
        let (mut up, mut live, mut row) = (cells[0], top.min(*was_live).max(1), top.max(1));
        while row <= pattern.len() && (row < fed || up != P::DEAD) {
            let (x, mut best) = (pattern[row - 1], P::DEAD);
            if let Some(y) = symbol {
                let cost = if costs.substitutes {
                    costs.substitute(x, y)
                } else {
                    u64::from(x != y) * (max + 1)
                };
                best = left[row - 1].then(cost, x != y, false);
                if gaps {
                    best = best.min(left[row].then(insert, false, true));
                }
                if before == Some(x) && row > 1 && pattern[row - 2] == y {
                    best = best.min(older[row - 2].then(costs.transpose(y, x), false, false));
                }
            }
            if gaps {
                best = best.min(up.then(costs.delete(x), true, true));
            }
            (up, live) =
                select_unpredictable(best.found().cost <= max, (best, row + 1), (P::DEAD, live));
            cells[row] = up;
            row += 1;
        }
        if row < *was_live {
            cells[row..*was_live].fill(P::DEAD);
        }
        *was_live = live;
        watch.spend(4 * (1 + row - top))?;
        Ok(cells[pattern.len()].found())
    }
}
