//! The longest common subsequence of a pattern with every stretch of a text, all in one table (Alves,
//! Cáceres and Song 2008; Tiskin calls it seaweed combing).
//!
//! A *strand* enters each column from the top, numbered from 1 by that column, and each row from the
//! left, numbered 0. In a cell that matches, the two strands change direction. In any other the greater
//! one leaves downwards. The subsequence in the columns `i..j` is then as long as the number of those
//! columns that a strand of at most `i` leaves at the bottom.
//!
//! Each lane of a vector has a few rows, and is one column behind the lane above it. Cells that are
//! left out count as no match, and such cells change no strand on either side of a band.

use std::ops::Range;

use crate::base::{Error, Result, Room, STRETCH, Watch};
use crate::model::{Symbol, largest};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};

/// The rows in a lane, for a pattern that has more than a vector has lanes. They share the slow move of
/// the strands from lane to lane.
const ROWS_PER_LANE: usize = 4;

/// A stretch of the text, and the length of its longest common subsequence with the pattern.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    pub width: usize,
    pub common: usize,
}

/// The window with the greatest `common / (width + pattern.len())`, among all places of the pattern on
/// the text, those where it hangs over an end included. The pattern must not be empty, nor the longer one.
///
/// Windows that take more than `most_gaps` insertions and deletions may count as worse than they are.
pub fn best_place<T: Symbol>(
    cpu: Cpu,
    pattern: &[T],
    text: &[T],
    most_gaps: usize,
    watch: &Watch,
) -> Result<Placement> {
    let symbol = largest(pattern, watch)?.max(largest(text, watch)?);
    match u64::from(symbol).max(text.len() as u64) {
        ..=0xFF => in_lanes::<T, u8>(cpu, pattern, text, most_gaps, watch),
        0x100..=0xFFFF => in_lanes::<T, u16>(cpu, pattern, text, most_gaps, watch),
        0x1_0000..=0xFFFF_FFFF => in_lanes::<T, u32>(cpu, pattern, text, most_gaps, watch),
        _ => Err(Error::TooLong),
    }
}

/// The symbol and the strand of each column, with a vector of zeros on either side.
struct Strands<'a, L> {
    symbols: &'a [L],
    strands: &'a mut [L],
}

fn in_lanes<T: Symbol, L: Lane>(
    cpu: Cpu,
    pattern: &[T],
    text: &[T],
    most_gaps: usize,
    watch: &Watch,
) -> Result<Placement> {
    let (m, n, margin) = (pattern.len(), text.len(), WIDEST / L::BYTES);
    let mut room = Room::<L, 2048>::new();
    let (symbols, strands) =
        room.fill_long(2 * (n + 2 * margin), L::ZERO, watch)?.split_at_mut(n + 2 * margin);
    watch.stretches(n, |range| {
        let columns =
            symbols[margin..][range.clone()].iter_mut().zip(&mut strands[margin..][range.clone()]);
        for (((symbol, strand), own), at) in columns.zip(&text[range.clone()]).zip(range) {
            (*symbol, *strand) = (L::truncate(own.widen()), L::truncate(at as u64 + 1));
        }
    })?;

    let (columns, lanes) = (&mut Strands { symbols, strands }, cpu.vector_bytes() / L::BYTES);
    let mut done = 0;
    while done < m {
        let depth = if m - done > lanes { ROWS_PER_LANE } else { 1 };
        let rows = &pattern[done..m.min(done + depth * lanes)];
        // The last rows are in lane 0, which hands the strands on.
        let (mut stripe, last) = (Comb::<L>::EMPTY, (rows.len() - 1) / depth);
        for (row, symbol) in rows.iter().enumerate() {
            let (level, lane) = if depth == 1 {
                (0, last - row)
            } else {
                (row % ROWS_PER_LANE, last - row / ROWS_PER_LANE)
            };
            (stripe.symbols[level][lane], stripe.used[level][lane]) =
                (L::truncate(symbol.widen()), L::MAX);
        }
        let end = (done + rows.len() + n - m).saturating_add(most_gaps).min(n);
        let band = margin + done.saturating_sub(most_gaps) - last..margin + end;
        stripe.comb(cpu, depth, columns, band, watch)?;
        done += rows.len();
        watch.reach(done, m);
    }

    symbols.fill(L::ZERO);
    best_of(m, &strands[margin..][..n], &mut symbols[..=n], watch)
}

/// Rows of the pattern in their lanes.
struct Comb<L> {
    symbols: [[L; WIDEST]; ROWS_PER_LANE],
    /// All ones where there is a row.
    used: [[L; WIDEST]; ROWS_PER_LANE],
}

impl<L: Lane> Comb<L> {
    const EMPTY: Self = Self {
        symbols: [[L::ZERO; WIDEST]; ROWS_PER_LANE],
        used: [[L::ZERO; WIDEST]; ROWS_PER_LANE],
    };

    /// Takes the strands through these rows, while lane 0 passes the columns of the band.
    fn comb(
        &self,
        cpu: Cpu,
        depth: usize,
        columns: &mut Strands<L>,
        band: Range<usize>,
        watch: &Watch,
    ) -> Result<()> {
        on_cpu!(cpu, |simd| if depth == 1 {
            self.sweep::<_, 1>(simd, columns, band, watch)
        } else {
            self.sweep::<_, ROWS_PER_LANE>(simd, columns, band, watch)
        })
    }

    #[inline(always)]
    fn sweep<S: Simd, const LEVELS: usize>(
        &self,
        simd: S,
        Strands { symbols, strands }: &mut Strands<L>,
        band: Range<usize>,
        watch: &Watch,
    ) -> Result<()> {
        let (lanes, zero) = (Vector::<S, L>::LANES, Vector::<S, L>::zero(simd));
        let (mut across, mut down) =
            ([zero; LEVELS], Vector::load(simd, &strands[band.start - 1..]));
        for start in band.clone().step_by(STRETCH) {
            let end = band.end.min(start + STRETCH);
            for at in start..end {
                let text = Vector::load(simd, &symbols[at..]);
                down = down.shift_down(Vector::splat(simd, strands[at + lanes - 1]));
                unrolled!(level < LEVELS => {
                    let matches = text.eq(Vector::load(simd, &self.symbols[level]))
                        & Vector::load(simd, &self.used[level]);
                    let both = across[level] ^ down;
                    down = across[level].max(down & !matches);
                    across[level] = both ^ down;
                });
                strands[at] = down.first();
            }
            watch.spend(LEVELS * (end - start))?;
        }
        Ok(())
    }
}

/// Reads the best window from the strands at the bottom. `firsts` is a zero for each, and one more.
fn best_of<L: Lane>(m: usize, strands: &[L], firsts: &mut [L], watch: &Watch) -> Result<Placement> {
    let (n, number) = (strands.len(), |lane: L| lane.widen() as usize);
    // A column counts for the windows that start from some place on, up to the column itself.
    watch.stretches(n, |range| {
        for at in range {
            let first = &mut firsts[number(strands[at]).max((at + 1).saturating_sub(m))];
            *first = L::truncate(first.widen() + 1);
        }
    })?;
    let (mut best, mut begun) = (Placement { width: m, common: 0 }, 0);
    watch.stretches(n - m + 1, |starts| {
        for start in starts {
            begun += number(firsts[start]);
            best.common = best.common.max(begun - start);
        }
    })?;

    let mut at_start = 0;
    watch.stretches(m - 1, |range| {
        for at in range {
            let start = n - m + 1 + at;
            begun += number(firsts[start]);
            at_start += usize::from(strands[at] == L::ZERO);
            for (width, common) in [(at + 1, at_start), (n - start, begun - start)] {
                let share = |common: usize, width: usize| {
                    common as u128 * (m as u64 + width as u64) as u128
                };
                if share(common, best.width) > share(best.common, width) {
                    best = Placement { width, common };
                }
            }
        }
    })?;
    Ok(best)
}
