//! The recurrences, each written once for words and vectors of any width.
//!
//! A column taller than a word is cut into words, and each hands its [`Carries`] to the one below.
//! All carries are zero along the top edge of the table.

use crate::kernels::masks::{Integer, PlainWord, Word};
use crate::trace::{EditKind, Stride};

/// The most carries that a recurrence has.
pub const MOST_CARRIES: usize = 5;

/// What each row tells the row below it; the next word takes the top bits. The first
/// [`Recurrence::KEEP`] of them add up to what a row gains from the column before to this one.
pub type Carries<W> = [W; MOST_CARRIES];

/// One word of a column. A row gains `!rises + falls` over the row above it.
#[derive(Clone, Copy)]
pub struct Column<W> {
    pub rises: W,
    pub falls: W,
    /// Rows that cost no more than the cell up and to the left.
    pub level: W,
    matches: W,
    /// Rows where a swap has begun, with only insertions since.
    open_swaps: W,
    /// Rows that matched or fell in the latest step. The next step does not read it.
    ready: W,
}

impl<W: Word> Column<W> {
    /// The left edge of the table, for a word whose `rows` are in use. Unused rows above those pass
    /// on the top edge unchanged, as long as they never match.
    #[inline(always)]
    pub fn edge(rows: W) -> Self {
        #[expect(clippy::eq_op, reason = "the way to a zero of any word type")]
        let none = rows ^ rows;
        Self { rises: rows, falls: none, level: none, matches: none, open_swaps: none, ready: none }
    }

    /// Ends a step with substitutions, from the rows whose upper neighbour gained at all, and gained two.
    #[inline(always)]
    fn settle(&mut self, gains_above: W, two_above: W) {
        self.rises = two_above | (gains_above & !self.ready);
        self.falls = self.ready & !gains_above;
    }

    /// The fields, of which a recurrence reads the first [`Recurrence::PARTS`] in its next step.
    #[inline(always)]
    pub fn parts(&mut self) -> [&mut W; 5] {
        [&mut self.rises, &mut self.falls, &mut self.level, &mut self.matches, &mut self.open_swaps]
    }
}

impl<W: PlainWord> Column<W> {
    /// What the first `rows` rows gain together.
    #[inline(always)]
    pub fn gain(&self, rows: usize) -> u64 {
        (!self.rises).count(rows) + self.falls.count(rows)
    }
}

impl<W: Integer> Column<W> {
    /// Moves the word down by one row, after a step below the top edge that gave `carries`, and returns what
    /// the first row gained. The way into the new last row from its left does not pay.
    #[inline(always)]
    pub fn drop_first_row<R: Recurrence>(&mut self, carries: Carries<W>) -> u64 {
        let gain = if R::KEEP == 1 { self.gain(1) } else { 1 + self.ready.count(1) };
        for part in self.parts() {
            *part = *part >> 1;
        }
        if R::KEEP == 1 {
            self.rises = self.rises | W::from(1) << (W::ROWS - 1);
        } else {
            // One row further down, the carries are in place as they are, which saves two shifts in a row.
            self.ready = self.ready >> 1;
            self.settle(carries[0], carries[1]);
        }
        gain
    }
}

/// The first of the [`Moves`](crate::trace::Moves) into each row of a column.
#[derive(Clone, Copy)]
pub struct Seen<W> {
    /// The two low bits of the number of its [`EditKind`], unless that is a swap.
    gaps: W,
    odd: W,
    swaps: W,
}

impl<W: Integer> Seen<W> {
    /// From a column, and the matches and carries of the step that made it.
    #[inline(always)]
    pub fn new<R: Recurrence>(column: &Column<W>, matches: W, carries: Carries<W>) -> Self {
        let (gaps, odd) = (!carries[0] | column.rises, carries[0] & (column.rises | !matches));
        Self { gaps, odd, swaps: if R::SWAPS { odd & !gaps & column.level } else { W::from(0) } }
    }

    /// The rows that are reached by keeping a pair.
    #[inline(always)]
    pub fn kept(&self) -> W {
        !(self.gaps | self.odd)
    }

    /// The pairs that are kept on the way back from a row of the last of `columns`, which hold the same rows.
    #[inline(always)]
    pub fn kept_run(columns: &[Self], row: usize) -> usize {
        let (mut bit, mut rest) = (W::from(1) << row, columns);
        while let [before @ .., last] = rest
            && last.kept() & bit != W::from(0)
        {
            (bit, rest) = (bit >> 1, before);
        }
        columns.len() - rest.len()
    }

    /// The way back from a row, or `None` for a swap.
    #[inline(always)]
    pub fn stride<R: Recurrence>(&self, row: usize) -> Option<Stride> {
        use EditKind::{Delete, Insert, Keep, Substitute};
        let (gap, odd) = (self.gaps.has(row), self.odd.has(row));
        (!R::SWAPS || !self.swaps.has(row)).then_some(Stride {
            kind: match 2 * u32::from(gap) + u32::from(odd) {
                0 => Keep,
                1 => Substitute,
                2 => Insert,
                _ => Delete,
            },
            rows: usize::from(!gap | odd),
            columns: usize::from(!(gap & odd)),
        })
    }
}

pub trait Recurrence {
    /// The gain of a kept pair. A substituted pair gains one less, and a swap one less than two keeps.
    const KEEP: usize;
    /// How many of the carries are in use.
    const CARRIES: usize;
    const SWAPS: bool = Self::CARRIES > 2;
    /// How many of a column's parts are in use.
    const PARTS: usize;
    /// Moves `column` one to the right, to a symbol that equals the rows in `matches`.
    fn step<W: Word>(column: &mut Column<W>, matches: W, above: Carries<W>) -> Carries<W>;
}

/// The addition of a step: its sum, the rows that rise without a match, and the rows that it carries out of.
#[inline(always)]
fn add_matched<W: Word>(rises: W, matches: W, carry: W) -> (W, W, W) {
    let (sum, unmatched) = (rises.plus_top(carry).plus(rises & matches), rises & !matches);
    (sum, unmatched, rises ^ (sum & unmatched))
}

/// Longest common subsequence (Crochemore, Iliopoulos, Pinzon and Reid 2001).
pub struct Lcs;

impl Recurrence for Lcs {
    const KEEP: usize = 1;
    const CARRIES: usize = 1;
    const PARTS: usize = 1;

    #[inline(always)]
    fn step<W: Word>(column: &mut Column<W>, matches: W, mut carries: Carries<W>) -> Carries<W> {
        let (sum, unmatched, gains) = add_matched(column.rises, matches, carries[0]);
        (column.rises, carries[0]) = (sum | unmatched, gains);
        carries
    }
}

pub struct Levenshtein;

impl Recurrence for Levenshtein {
    const KEEP: usize = 2;
    const CARRIES: usize = 2;
    const PARTS: usize = 2;

    #[inline(always)]
    fn step<W: Word>(column: &mut Column<W>, matches: W, mut carries: Carries<W>) -> Carries<W> {
        let Column { rises, falls, .. } = *column;
        // A row gains two exactly if the addition carries out of it.
        let (sum, unmatched, gains_two) = add_matched(rises, matches, carries[1]);
        let (two_above, ready) = (sum ^ unmatched, matches | falls);
        let gains = (sum | (rises | matches)) & !falls;
        (column.ready, column.level) = (ready, two_above | ready);
        column.settle(gains.down(carries[0]), two_above);
        (carries[0], carries[1]) = (gains, gains_two);
        carries
    }
}

/// Swaps of neighbours (Hyyrö 2003). A swap is as good as a match in its last cell, if its first cell
/// cost one more than the cell before it on the diagonal.
pub struct Osa;

impl Recurrence for Osa {
    const KEEP: usize = 2;
    const CARRIES: usize = 3;
    const PARTS: usize = 4;

    #[inline(always)]
    fn step<W: Word>(column: &mut Column<W>, matches: W, above: Carries<W>) -> Carries<W> {
        let starts = matches & !column.level;
        let swaps = starts.down(above[2]) & column.matches;
        let mut carries = Levenshtein::step(column, matches | swaps, above);
        column.matches = matches;
        carries[2] = starts;
        carries
    }
}

/// Unrestricted swaps. At unit costs a best script never both inserts and deletes inside one swap
/// (Zhao and Sahni 2020). A swap starts as under [`Osa`], and stays as good as a match while the
/// distance rises by one with each symbol in between: down the column for deletions, which an
/// addition follows, or along the row above for insertions, which `open_swaps` remembers.
pub struct Damerau;

impl Recurrence for Damerau {
    const KEEP: usize = 2;
    const CARRIES: usize = 5;
    const PARTS: usize = 5;

    #[inline(always)]
    fn step<W: Word>(column: &mut Column<W>, matches: W, above: Carries<W>) -> Carries<W> {
        let starts = matches & !column.level;
        let (seeds, rises) = (starts.down(above[2]), column.rises);
        let reached = ((seeds & rises).plus(rises) ^ rises) | seeds;
        let swaps = (reached & column.matches) | (column.open_swaps & matches.down(above[3]));
        let mut carries = Levenshtein::step(column, matches | swaps, above);
        let unlevel = !column.level;
        column.open_swaps =
            (matches & unlevel.down(above[4])) | (column.open_swaps & !carries[0].down(above[0]));
        column.matches = matches;
        (carries[2], carries[3], carries[4]) = (starts | (reached & rises), matches, unlevel);
        carries
    }
}

/// `with_recurrence!(unit, R => body)` runs `body` with `R` as the type that `unit` names.
macro_rules! with_recurrence {
    ($unit:expr, $name:ident => $body:expr) => {
        with_recurrence!(@each $unit, $name, $body, Lcs Levenshtein Osa Damerau)
    };
    (@each $unit:expr, $name:ident, $body:expr, $($kind:ident)*) => {
        match $unit {$(
            $crate::model::Unit::$kind => {
                type $name = $crate::kernels::myers::recurrence::$kind;
                $body
            }
        )*}
    };
}
pub(crate) use with_recurrence;
