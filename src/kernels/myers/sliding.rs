//! Unit costs in a band of 64 or 128 diagonals: one word that slides down a row with each column
//! (Hyyrö 2003).
//!
//! The rows in the word are a slice of the text, so a match mask is a compare, and nothing is set up.
//! What lies outside the word counts as flat, which is the cost of a real path. A path that leaves the
//! band has about as many gaps as the word has bits, so any lower penalty is exact. A word that holds all
//! rows never slides, and is exact at any penalty.

use std::mem::MaybeUninit;

use super::recurrence::{Column, Lcs, Levenshtein, MOST_CARRIES, Osa, Recurrence, Seen};
use crate::base::{Error, Result, Room, written};
use crate::kernels::Outcome;
use crate::kernels::masks::{InPlace, Integer, Masks, PlainWord};
use crate::model::{Penalties, Swaps, Symbol, Unit};
use crate::simd::{Cpu, Simd, is_real, on_cpu};
use crate::trace::{Path, Stride};
use crate::tuning;

/// The rows of each word.
pub const WIDTHS: [usize; 2] = [64, 128];
/// Columns between two looks at the penalty.
const COLUMNS_PER_LOOK: usize = 32;

/// The highest penalty that a word of this width finds. A swap looks one diagonal to each side.
pub const fn reach(width: usize) -> usize {
    width - 3
}

/// Two texts that are not empty, and the least gain that is of use.
pub struct Slider<'a, T> {
    pub penalties: &'a Penalties,
    pub a: &'a [T],
    pub b: &'a [T],
    pub min_gain: u64,
}

impl<T: Symbol> Slider<'_, T> {
    /// Finds the best gain if it is within the reach of a word of this width, and walks `path` if there
    /// is one. The penalties must be those of `unit`.
    #[inline(never)]
    pub fn search(
        &self,
        cpu: Cpu,
        unit: Unit,
        width: usize,
        path: Option<&mut Path>,
    ) -> Result<Outcome> {
        match unit {
            // Sets come with no other, which saves compiling them.
            _ if const { T::OVERLAPS } => self.with::<Levenshtein>(cpu, width, path),
            Unit::Lcs => self.with::<Lcs>(cpu, width, path),
            Unit::Levenshtein => self.with::<Levenshtein>(cpu, width, path),
            Unit::Osa => self.with::<Osa>(cpu, width, path),
            Unit::Damerau => Err(Error::Internal),
        }
    }

    #[inline(always)]
    fn with<R: Recurrence>(
        &self,
        cpu: Cpu,
        width: usize,
        path: Option<&mut Path>,
    ) -> Result<Outcome> {
        if width == u64::ROWS {
            self.in_word::<R, u64>(cpu, path)
        } else {
            self.in_word::<R, u128>(cpu, path)
        }
    }

    #[inline(never)]
    fn in_word<R: Recurrence, W: Integer>(
        &self,
        cpu: Cpu,
        path: Option<&mut Path>,
    ) -> Result<Outcome> {
        let (m, n) = (self.a.len(), self.b.len());
        let Some(track) = Track::new(m, n, W::ROWS) else {
            return Ok(Outcome::GaveUp { expected_gain: u64::MAX });
        };
        let mut padded = Room::<T, 512>::new();
        let rows = if m < W::ROWS {
            padded.fill(W::ROWS, T::ZERO)?[..m].copy_from_slice(self.a);
            &padded
        } else {
            self.a
        };
        let mut room = Room::<_, 8192>::new();
        let seen = room.widen(if path.is_some() { n } else { 0 })?;
        let outcome = on_cpu!(cpu, |simd| self.sweep::<_, R, W>(simd, rows, track, seen));
        if let (&Outcome::Gain(gain), Some(path)) = (&outcome, path) {
            // SAFETY: there was a place for every column, and a sweep with a gain has written all.
            let seen = unsafe { written(seen) };
            let leaps = self.penalties.of_gain(m + n, gain) * tuning::SHORTEST_LEAP <= n;
            self.walk::<R, W>(track, seen, leaps, path)?;
        }
        Ok(outcome)
    }

    /// `rows` is `a`, and fills a word. `seen` gets the columns that it has room for.
    #[inline(always)]
    fn sweep<S: Simd, R: Recurrence, W: Integer>(
        &self,
        simd: S,
        rows: &[T],
        track: Track,
        seen: &mut [MaybeUninit<Seen<W>>],
    ) -> Outcome {
        let (m, n) = (self.a.len(), self.b.len());
        let limit = self.penalties.of_gain(m + n, self.min_gain);
        let highest = if track.lowest == 0 { limit } else { limit.min(reach(W::ROWS)) };
        // The word's first row, and what the rows above it gain.
        let (mut column, mut top, mut above) = (Column::edge(!W::from(0)), 0, 0);
        let mut done = 0;
        loop {
            let (slides, until) = track.phase(done);
            let symbols = &self.b[done..n.min(done + COLUMNS_PER_LOOK).min(until)];
            let places = seen.get_mut(done..).unwrap_or_default();
            let mut step = std::convert::identity(
                #[inline(always)]
                |symbol: T, rows: &[T], place: Option<&mut MaybeUninit<Seen<W>>>, slides: bool| {
                    let matches = InPlace(simd, rows).of(symbol);
                    let carries = R::step(&mut column, matches, [W::from(0); MOST_CARRIES]);
                    if let Some(place) = place {
                        place.write(Seen::new::<R>(&column, matches, carries));
                    }
                    if slides {
                        above += column.drop_first_row::<R>(carries);
                    }
                },
            );
            let windows = symbols.iter().zip(rows[top..].windows(W::ROWS));
            // Only for bytes in real vectors is a step so short that a loop of its own pays.
            if !slides || T::BYTES > 1 || !is_real(simd) {
                for (at, &symbol) in symbols.iter().enumerate() {
                    let rows = &rows[top + at * usize::from(slides)..][..W::ROWS];
                    step(symbol, rows, places.get_mut(at), slides);
                }
            } else if places.is_empty() {
                for (&symbol, rows) in windows {
                    step(symbol, rows, None, true);
                }
            } else {
                for ((&symbol, rows), place) in windows.zip(places) {
                    step(symbol, rows, Some(place), true);
                }
            }
            top += if slides { symbols.len() } else { 0 };
            done += symbols.len();

            // Along the diagonal that leads to the last cell, the penalty never falls.
            let Some(row) = (done + m).checked_sub(n) else { continue };
            let gain = above + column.gain(row - top);
            let (penalty, gaps) = (self.penalties.of_gain(row + done, gain), m.abs_diff(n));
            if penalty <= highest && done == n {
                return Outcome::Gain(gain);
            } else if penalty > highest && highest == limit {
                return Outcome::Short;
            }
            // The same as `expected > highest * 3 / 2`, but for the gaps and without a division.
            let is_hopeless = highest < limit
                && penalty >= gaps + tuning::FEWEST_TELLING_EDITS
                && 2 * (penalty - gaps) * n > 3 * highest * done;
            if penalty > highest || is_hopeless {
                let expected = gaps + (penalty - gaps) * n / done;
                return Outcome::GaveUp { expected_gain: self.penalties.gain(m + n, expected) };
            }
        }
    }

    /// With `leaps`, a run of kept pairs is one stride, for a wrongly guessed branch.
    #[inline(always)]
    fn walk<R: Recurrence, W: Integer>(
        &self,
        track: Track,
        seen: &[Seen<W>],
        leaps: bool,
        path: &mut Path,
    ) -> Result<()> {
        path.walk(
            #[inline(always)]
            |row, end| {
                let (mut column, place) = (end - 1, row - 1 - track.top(end - 1));
                if leaps {
                    let mut bit = W::from(1) << place;
                    while column > 0 && seen[column].kept() & bit != W::from(0) {
                        column -= 1;
                        if track.phase(column).0 {
                            // Along a diagonal, the row within the word stays the same while the word slides.
                            let before = seen[track.waits + 1..=column].iter().rev();
                            column -=
                                before.take_while(|seen| seen.kept() & bit != W::from(0)).count();
                        } else {
                            bit = bit >> 1;
                        }
                    }
                    if column < end - 1 {
                        return Some(Stride::keep(end - 1 - column));
                    }
                }
                let swap = || Stride::swap(T::pair(self.a, self.b), Swaps::Adjacent, row, end);
                Some(seen[end - 1].stride::<R>(place).unwrap_or_else(swap))
            },
        )
    }
}

/// Which rows the word holds in each column.
#[derive(Clone, Copy)]
struct Track {
    /// The last column in which it is at the top of the table.
    waits: usize,
    /// Its first row once it is at the bottom.
    lowest: usize,
}

impl Track {
    /// Leaves as many diagonals above the table's two corners as below. `None` if the lengths alone are
    /// out of reach.
    #[inline(always)]
    fn new(rows: usize, columns: usize, width: usize) -> Option<Self> {
        let (lowest, gaps) = (rows.saturating_sub(width), rows.abs_diff(columns));
        let waits = columns.saturating_sub(rows) + (width - 1).saturating_sub(gaps) / 2;
        (lowest == 0 || gaps <= reach(width)).then_some(Self { waits, lowest })
    }

    /// Whether the word slides after a column, and the column where that changes.
    #[inline(always)]
    fn phase(self, column: usize) -> (bool, usize) {
        match column.checked_sub(self.waits) {
            None => (false, self.waits),
            Some(top) if top < self.lowest => (true, self.waits + self.lowest),
            Some(_) => (false, usize::MAX),
        }
    }

    #[inline(always)]
    fn top(self, column: usize) -> usize {
        column.saturating_sub(self.waits).min(self.lowest)
    }
}
