//! Where matches start: the plain recurrence, with each cell remembering where its path began.

use std::cmp::Reverse;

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

/// Above every limit, and far from overflowing.
const DEAD: Found = Found { cost: 1 << 63, damage: 0, start: Reverse(usize::MAX) };
const GAP: u64 = 1;
const LOST: u64 = 1 << 32;

impl Found {
    #[inline(always)]
    fn then(self, cost: u64, damage: u64) -> Self {
        Self { cost: self.cost + cost, damage: self.damage.saturating_add(damage), ..self }
    }
}

#[derive(Default)]
struct Paths {
    cells: Vec<Found>,
    /// The cells from here on are dead.
    live: usize,
}

pub(super) struct Locator<'a> {
    pattern: Pattern<'a>,
    /// The three latest columns, the newest last.
    columns: [Paths; 3],
    /// The symbol of the newest column.
    latest: Option<u32>,
}

impl<'a> Locator<'a> {
    /// It takes no memory until there is a match.
    pub fn new(pattern: Pattern<'a>) -> Self {
        Self { pattern, columns: Default::default(), latest: None }
    }

    /// Starts afresh, with the column before the first symbol.
    fn begin(&mut self, position: usize, max: u64, watch: &Watch) -> Result<()> {
        for column in &mut self.columns {
            column.cells.try_resize(self.pattern.symbols.len() + 1, DEAD)?;
        }
        self.step(None, position, 0, max, watch).map(drop)
    }

    pub fn restart(&mut self) {
        self.latest = None;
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
        if self.latest.is_none() {
            self.begin(position(0), max, watch)?;
        }
        for (end, &symbol) in (1..).zip(text) {
            let last = self.step(Some(code(symbol)), position(end), 0, max, watch)?;
            if last.cost <= max {
                found(end, last)?;
            }
        }
        let open = self.columns[1..].iter().flat_map(|column| &column.cells[..column.live]);
        Ok(open.map(|path| path.start.0).fold(usize::MAX, usize::min))
    }

    /// Reports the matches that have these ends, which are sorted. Each comes with the most that it may cost.
    pub fn at_ends<T: Symbol>(
        &mut self,
        text: &[T],
        mut ends: &[End],
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let rows = self.pattern.symbols.len();
        while !ends.is_empty() {
            // Ends that are close together share one pass.
            let close = 1 + ends
                .windows(2)
                .take_while(|pair| pair[1].0 - pair[0].0 <= rows / 2 + 1)
                .count();
            let (mut group, rest) = ends.split_at(close);
            let max = group.iter().map(|&(_, cost)| cost).fold(0, u64::max);
            let ((inserts, deletes), last) = (self.pattern.most_gaps(max), group[close - 1].0);
            let first = group[0].0.saturating_sub(rows + inserts);
            self.begin(position(first), max, watch)?;
            for (end, &symbol) in (first + 1..).zip(&text[first..last]) {
                // Rows above this one cannot get to the bottom by the last end.
                let top = rows.saturating_sub(last - end).saturating_sub(deletes);
                let path = self.step(Some(code(symbol)), position(end), top, max, watch)?;
                if end == group[0].0 {
                    if path.cost <= max {
                        found(end, path)?;
                    }
                    group = &group[1..];
                }
            }
            ends = rest;
        }
        Ok(())
    }

    /// Adds the column of `symbol`, or starts afresh without one, from row `top` down. Returns its last cell.
    fn step(
        &mut self,
        symbol: Option<u32>,
        position: usize,
        top: usize,
        max: u64,
        watch: &Watch,
    ) -> Result<Found> {
        let Pattern { symbols: pattern, model } = self.pattern;
        let (costs, swaps, gaps) = (&model.costs, model.swaps(), model.has_gaps());
        self.columns.swap(0, 1);
        self.columns.swap(1, 2);
        let [older, left, column] = &mut self.columns;
        let before = std::mem::replace(&mut self.latest, symbol).filter(|_| swaps != Swaps::None);
        let insert = symbol.map_or(0, |symbol| costs.insert(symbol));
        // From here on only deletions lead further down.
        let fed = if symbol.is_some() {
            (left.live + 1).max(before.map_or(0, |_| older.live + 2))
        } else {
            0
        };

        column.cells[0] =
            if top == 0 { Found { cost: 0, damage: 0, start: Reverse(position) } } else { DEAD };
        // Cells above `top` are not read in this pass, but the next pass must know to clear them.
        let (mut up, mut live, mut row) =
            (column.cells[0], column.live.min(top).max(1), top.max(1));
        while row <= pattern.len() && (row < fed || up.cost <= max) {
            let x = pattern[row - 1];
            let mut best = if gaps { up.then(costs.delete(x), LOST + GAP) } else { DEAD };
            if let Some(y) = symbol {
                let cost =
                    if x == y || costs.substitutes { costs.substitute(x, y) } else { max + 1 };
                best = best.min(left.cells[row - 1].then(cost, LOST * u64::from(x != y)));
                if gaps {
                    best = best.min(left.cells[row].then(insert, GAP));
                }
                if row > 1 && before == Some(x) && pattern[row - 2] == y {
                    best = best.min(older.cells[row - 2].then(costs.transpose(y, x), 0));
                }
            }
            up = if best.cost <= max { best } else { DEAD };
            column.cells[row] = up;
            row += 1;
            if best.cost <= max {
                live = row;
            }
        }
        if row < column.live {
            column.cells[row..column.live].fill(DEAD);
        }
        column.live = live;
        watch.spend(4 * (1 + row - top))?;
        Ok(column.cells[pattern.len()])
    }
}
