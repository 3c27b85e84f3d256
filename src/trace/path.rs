//! A best path through the table, walked from its end and written down as edits.
//!
//! Ties are settled by the table alone: from each cell the path takes the first of insert, delete,
//! keep or substitute, and swap, that leads to a best script. Every kernel answers that question with
//! [`Moves`], or for a whole column at once with `Seen`, so all of them give the same script.

use std::hint::select_unpredictable;
use std::mem::MaybeUninit;

use super::edit::{Edit, EditKind};
use crate::base::{Result, Room, unwritten, written};
use crate::model::{Pair, Swaps};

/// Which moves can end a best path to some cell. If none can, a swap does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moves {
    insert: bool,
    delete: bool,
    diagonal: bool,
}

impl Moves {
    /// `diagonal` may be left false where the cell's two symbols are equal.
    #[inline(always)]
    pub fn new(insert: bool, delete: bool, diagonal: bool) -> Self {
        Self { insert, delete, diagonal }
    }

    /// The first of them, back from a cell.
    #[inline(always)]
    pub fn stride(self, texts: Pair, swaps: Swaps, row: usize, column: usize) -> Stride {
        match self.first(texts.a(row - 1) == texts.b(column - 1)) {
            EditKind::Transpose => Stride::swap(texts, swaps, row, column),
            // From the moves, so that the next step need not wait for the kind.
            kind => Stride {
                kind,
                rows: usize::from(!self.insert),
                columns: usize::from(self.insert | !self.delete),
            },
        }
    }

    /// The first of them, without a branch, which would often be guessed wrongly.
    #[inline(always)]
    fn first(self, equal: bool) -> EditKind {
        let changed =
            select_unpredictable(self.diagonal, EditKind::Substitute, EditKind::Transpose);
        let pair = select_unpredictable(equal, EditKind::Keep, changed);
        select_unpredictable(
            self.insert,
            EditKind::Insert,
            select_unpredictable(self.delete, EditKind::Delete, pair),
        )
    }
}

/// An edit that is not empty, and how far it leads back.
#[derive(Clone, Copy)]
pub struct Stride {
    pub kind: EditKind,
    pub rows: usize,
    pub columns: usize,
}

impl Stride {
    #[inline(always)]
    pub fn keep(len: usize) -> Self {
        Self { kind: EditKind::Keep, rows: len, columns: len }
    }

    /// The swap that ends in a cell. The nearest partners are the best ones (Lowrance and Wagner 1975).
    #[inline(always)]
    pub fn swap(texts: Pair, swaps: Swaps, row: usize, column: usize) -> Self {
        let (mut rows, mut columns) = (2, 2);
        if swaps != Swaps::Adjacent {
            let (x, y) = (texts.a(row - 1), texts.b(column - 1));
            rows += (0..row - 1).rev().take_while(|&at| texts.a(at) != y).count();
            columns += (0..column - 1).rev().take_while(|&at| texts.b(at) != x).count();
        }
        Self { kind: EditKind::Transpose, rows, columns }
    }
}

/// An edit that reaches up to the start of the next one.
#[derive(Clone, Copy)]
pub struct Run {
    row: usize,
    column: usize,
    kind: EditKind,
}

/// Where a [`Path`] keeps its edits. Apart from it, the path's counters can stay in registers.
pub type Runs = Room<MaybeUninit<Run>, { FIRST_RUNS * size_of::<Run>() }>;
/// Enough for any two texts of 64 symbols.
const FIRST_RUNS: usize = 132;

/// The part of a script found so far.
pub struct Path<'a> {
    /// The end of both texts, and then `count` edits, last one first.
    runs: &'a mut Runs,
    count: usize,
    /// The kind that the latest edit can be extended by; `Transpose` for none.
    open: EditKind,
    /// The symbols before the part of both texts that a kernel sees.
    origin: usize,
    /// The cell that the walk has come back to, counted from the origin.
    pub row: usize,
    pub column: usize,
}

impl<'a> Path<'a> {
    /// Starts at the end of texts of these lengths.
    #[inline(always)]
    pub fn new(runs: &'a mut Runs, row: usize, column: usize) -> Result<Self> {
        runs.widen(FIRST_RUNS)?[0].write(Run { row, column, kind: EditKind::Keep });
        Ok(Self { runs, count: 0, open: EditKind::Transpose, origin: 0, row, column })
    }

    /// Keeps a prefix and a suffix. Cells are counted from the end of the prefix from now on.
    #[inline(always)]
    pub fn keep_ends(&mut self, prefix: usize, suffix: usize) -> Result<()> {
        (self.origin, self.row, self.column) = (prefix, self.row - prefix, self.column - prefix);
        self.back(EditKind::Keep, suffix, suffix)
    }

    /// Whether both texts have symbols left. After that only gaps remain.
    #[inline(always)]
    pub fn is_inside(&self) -> bool {
        self.row.min(self.column) > 0
    }

    /// Goes back over `rows` symbols of `a` and `columns` symbols of `b`.
    #[inline(always)]
    pub fn back(&mut self, kind: EditKind, rows: usize, columns: usize) -> Result<()> {
        if self.count + 2 > self.runs.len() {
            grow(self.runs)?;
        }
        (self.row, self.column) = (self.row - rows, self.column - columns);
        let is_empty = rows + columns == 0;
        let is_new = (kind != self.open) | (kind == EditKind::Transpose);
        // An empty edit is written to a spare place.
        let place = self.count + usize::from(is_new | is_empty);
        self.runs[place].write(Run {
            row: self.origin + self.row,
            column: self.origin + self.column,
            kind,
        });
        self.count += usize::from(is_new & !is_empty);
        self.open = select_unpredictable(is_empty, self.open, kind);
        Ok(())
    }

    /// Goes back by the stride that `next` gives for each cell, up to the table's edge or the first `None`.
    #[inline(always)]
    pub fn walk(&mut self, mut next: impl FnMut(usize, usize) -> Option<Stride>) -> Result<()> {
        // Copies, which can stay in registers.
        let Self { mut count, mut open, origin, mut row, mut column, .. } = *self;
        let mut runs = &mut **self.runs;
        while row.min(column) > 0
            && let Some(Stride { kind, rows, columns }) = next(row, column)
        {
            (row, column) = (row - rows, column - columns);
            count += usize::from((kind != open) | (kind == EditKind::Transpose));
            open = kind;
            if count >= runs.len() {
                grow(self.runs)?;
                runs = self.runs;
            }
            runs[count].write(Run { row: origin + row, column: origin + column, kind });
        }
        (self.count, self.open, self.row, self.column) = (count, open, row, column);
        Ok(())
    }

    /// Goes back along the table's edge and over the kept prefix, and gives the edits in order, each
    /// with the cost that `cost` says. Before them stands the head of a script.
    /// With a `unit` for each side and symbol, the edits come twice, and first in units.
    #[inline(always)]
    pub fn finish(
        &mut self,
        unit: Option<impl Fn(usize, usize) -> usize>,
        cost: impl Fn(&Edit) -> Result<u64>,
    ) -> Result<Box<[Edit]>> {
        let gap = select_unpredictable(self.column > 0, EditKind::Insert, EditKind::Delete);
        self.back(gap, self.row, self.column)?;
        let prefix = std::mem::take(&mut self.origin);
        (self.row, self.column) = (prefix, prefix);
        self.back(EditKind::Keep, prefix, prefix)?;
        // SAFETY: `count` grows only along with a write to that place.
        let runs = unsafe { written(&self.runs[..self.count + 1]) };
        let first = if unit.is_some() { runs.len() } else { 1 };
        let head = Edit::new(EditKind::Keep, 0..runs.len(), 0..first);
        let (mut places, mut total) = (unwritten(first + self.count)?, 0);
        let (before, in_symbols) = places.split_at_mut(first);
        for (at, (place, ends)) in in_symbols.iter_mut().zip(runs.windows(2).rev()).enumerate() {
            let (end, Run { row, column, kind }) = (ends[0], ends[1]);
            let edit = Edit::new(kind, row..end.row, column..end.column);
            let cost = place.write(Edit { cost: cost(&edit)?, ..edit }).cost;
            if let Some(unit) = &unit {
                let (a, b) = (unit(0, row)..unit(0, end.row), unit(1, column)..unit(1, end.column));
                before[1 + at].write(Edit { cost, ..Edit::new(kind, a, b) });
            }
            total += cost;
        }
        places[0].write(Edit { cost: total, ..head });
        // SAFETY: each of these places has been written.
        Ok(unsafe { places.assume_init() })
    }
}

#[cold]
fn grow(runs: &mut Runs) -> Result<()> {
    runs.widen(runs.len()).map(drop)
}
