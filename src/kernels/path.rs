//! A best path through the table, walked from its end and written down as edits.
//!
//! Ties are settled by the table alone: from each cell the path takes the first of insert, delete,
//! keep or substitute, and swap, that leads to a best script. Every kernel answers that question with
//! a [`Move`], so all of them give the same script.

use super::gains::Swaps;
use super::memory::{Grow, reserved};
use super::symbols::Pair;
use crate::error::Result;

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[repr(u32)]
pub enum EditKind {
    /// The two stretches are equal.
    Keep = 0,
    /// Each symbol of the one takes the place of a symbol of the other.
    Substitute = 1,
    /// The stretch of `b` is new.
    Insert = 2,
    /// The stretch of `a` is dropped.
    Delete = 3,
    /// One swap; under Damerau also what is dropped and added between its two symbols.
    Transpose = 4,
}

/// `a[a_start..a_end]` becomes `b[b_start..b_end]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Edit {
    /// Where the stretch of `a` starts.
    pub a_start: usize,
    /// Where the stretch of `a` ends.
    pub a_end: usize,
    /// Where the stretch of `b` starts.
    pub b_start: usize,
    /// Where the stretch of `b` ends.
    pub b_end: usize,
    /// What the whole edit costs.
    pub cost: u64,
    /// What the edit does.
    pub kind: EditKind,
}

/// The last move of a best path to some cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Insert,
    Delete,
    /// Keep or substitute, as the symbols say.
    Diagonal,
    /// Keep if the symbols are equal, else swap.
    KeepOrSwap,
}

impl Move {
    /// The first move that is possible.
    #[inline(always)]
    pub fn first_of(insert: bool, delete: bool, diagonal: bool) -> Self {
        match (insert, delete, diagonal) {
            (true, ..) => Self::Insert,
            (_, true, _) => Self::Delete,
            (.., true) => Self::Diagonal,
            _ => Self::KeepOrSwap,
        }
    }
}

/// The part of a script found so far, last edit first, without costs.
pub struct Path {
    edits: Vec<Edit>,
    /// The symbols before the part of both texts that a kernel sees.
    origin: usize,
    /// The cell that the walk has come back to, counted from the origin.
    pub row: usize,
    pub column: usize,
}

impl Path {
    /// Starts at the end of texts of these lengths, whose first `origin` symbols will be kept.
    #[inline]
    pub fn new(a_len: usize, b_len: usize, origin: usize) -> Result<Self> {
        // Enough for one or two typos.
        Ok(Self { edits: reserved(6)?, origin, row: a_len - origin, column: b_len - origin })
    }

    /// Whether both texts have symbols left. After that only gaps remain.
    #[inline(always)]
    pub fn is_inside(&self) -> bool {
        self.row > 0 && self.column > 0
    }

    /// Goes back over `rows` symbols of `a` and `columns` symbols of `b`.
    #[inline(always)]
    pub fn back(&mut self, kind: EditKind, rows: usize, columns: usize) -> Result<()> {
        let (a_end, b_end) = (self.origin + self.row, self.origin + self.column);
        let (a_start, b_start) = (a_end - rows, b_end - columns);
        (self.row, self.column) = (self.row - rows, self.column - columns);
        match self.edits.last_mut() {
            Some(next) if next.kind == kind && kind != EditKind::Transpose => {
                (next.a_start, next.b_start) = (a_start, b_start);
                Ok(())
            }
            _ if rows + columns == 0 => Ok(()),
            _ => self.edits.try_push(Edit { a_start, a_end, b_start, b_end, cost: 0, kind }),
        }
    }

    /// Goes back by one move.
    #[inline(always)]
    pub fn take(&mut self, step: Move, texts: Pair, swaps: Swaps) -> Result<EditKind> {
        let (x, y) = (texts.a(self.row - 1), texts.b(self.column - 1));
        let (kind, rows, columns) = match step {
            Move::Insert => (EditKind::Insert, 0, 1),
            Move::Delete => (EditKind::Delete, 1, 0),
            _ if x == y => (EditKind::Keep, 1, 1),
            Move::Diagonal => (EditKind::Substitute, 1, 1),
            Move::KeepOrSwap if swaps == Swaps::Adjacent => (EditKind::Transpose, 2, 2),
            // The nearest partners are the best ones (Lowrance and Wagner 1975).
            Move::KeepOrSwap => {
                let rows = 2 + (0..self.row - 1).rev().take_while(|&at| texts.a(at) != y).count();
                let columns =
                    2 + (0..self.column - 1).rev().take_while(|&at| texts.b(at) != x).count();
                (EditKind::Transpose, rows, columns)
            }
        };
        self.back(kind, rows, columns)?;
        Ok(kind)
    }

    /// Goes back along the table's edge and over the kept prefix, and gives the edits in order.
    #[inline]
    pub fn finish(mut self) -> Result<Vec<Edit>> {
        self.back(EditKind::Insert, 0, self.column)?;
        self.back(EditKind::Delete, self.row, 0)?;
        let prefix = std::mem::take(&mut self.origin);
        (self.row, self.column) = (prefix, prefix);
        self.back(EditKind::Keep, prefix, prefix)?;
        self.edits.reverse();
        Ok(self.edits)
    }
}
