//! One step of a script.

use std::ops::Range;

use crate::model::{Pair, SymbolCosts};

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
    /// A free end, which a span or a local alignment leaves out. Either stretch may be empty.
    Skip = 5,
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

impl Edit {
    /// At no cost.
    #[inline(always)]
    pub(crate) fn new(kind: EditKind, a: Range<usize>, b: Range<usize>) -> Self {
        Self { a_start: a.start, a_end: a.end, b_start: b.start, b_end: b.end, cost: 0, kind }
    }

    /// What it costs between two texts, in whose symbols it counts. A swap must be of neighbours.
    #[inline(never)]
    pub(crate) fn listed_cost(&self, costs: &SymbolCosts, texts: Pair) -> u64 {
        let (rows, columns) = (self.a_start..self.a_end, self.b_start..self.b_end);
        let opens = costs.open.map(u64::from);
        match self.kind {
            EditKind::Keep | EditKind::Skip => 0,
            EditKind::Substitute => {
                rows.zip(columns).map(|(i, j)| costs.substitute(texts.a(i), texts.b(j))).sum()
            }
            EditKind::Insert => columns.map(|j| costs.insert(texts.b(j))).sum::<u64>() + opens[0],
            EditKind::Delete => rows.map(|i| costs.delete(texts.a(i))).sum::<u64>() + opens[1],
            EditKind::Transpose => costs.transpose(texts.a(rows.start), texts.a(rows.start + 1)),
        }
    }
}
