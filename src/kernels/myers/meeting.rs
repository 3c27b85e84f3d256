//! Levenshtein in a band of 32 diagonals, from both ends at once.
//!
//! A step of a [sliding](super::sliding) word takes as long for few rows as for many. So the low half of a word goes
//! forwards through the table and the high half backwards, and they meet in the middle column (as in Hirschberg 1975).
//!
//! Nothing keeps the halves apart. A carry or a shift that crosses over acts as a false match on an outermost
//! diagonal, and no path within [`REACH`] comes there. Nor do the rows before a text matter, since no cell costs less
//! than the gaps that lead to its diagonal.

use super::recurrence::{Column, Levenshtein, MOST_CARRIES, Recurrence};
use crate::simd::{Cpu, Simd, Vector, WIDEST, on_vectors};
use crate::tuning;

const HALF: usize = 32;
const FIRST_OF_EACH_HALF: u64 = 1 << HALF | 1;
/// The highest distance that it finds.
pub const REACH: usize = HALF - 2;
const LONGEST_MET: usize = REACH * tuning::MET_PER_EDIT;
/// Columns of each half between two looks at the distance.
const STEPS_PER_LOOK: usize = 32;

/// The distance, if it is within a `limit` of at most [`REACH`]. `a` has no more than [`tuning::MET_PER_EDIT`] times
/// that many symbols. The back end must have real vectors.
#[inline(never)]
pub fn distance(cpu: Cpu, a: &[u8], b: &[u8], limit: usize) -> Option<usize> {
    assert!(limit <= REACH && a.len() <= LONGEST_MET);
    if a.len().abs_diff(b.len()) > limit {
        return None;
    }
    on_vectors!(cpu, |simd| sweep(simd, a, b, limit))
}

#[inline(always)]
fn sweep<S: Simd>(simd: S, a: &[u8], b: &[u8], limit: usize) -> Option<usize> {
    let (m, n) = (a.len(), b.len());
    // In a column, the places of a half are its diagonals. These lead to the first cell and to the last.
    let start = (2 * HALF + 1 + n - m) / 2 - HALF / 2;
    let goal = start + m - n;
    let [forwards, backwards] = &mut [[0; LONGEST_MET / 2 + 3 * HALF + WIDEST]; 2];
    let len = m.min(n / 2 + HALF);
    forwards[start..][..len].copy_from_slice(&a[..len]);
    backwards[start..][..len].iter_mut().zip(a.iter().rev()).for_each(|(to, &from)| *to = from);

    let mut band = Halves::new(start);
    let step = std::convert::identity(
        #[inline(always)]
        |band: &mut Halves, rows: [&[u8]; 2], symbols: [u8; 2]| {
            band.step(
                matches(simd, rows[0], symbols[0]) | matches(simd, rows[1], symbols[1]) << HALF,
            )
        },
    );
    let mut done = 0;
    while done < n / 2 {
        let end = (done + STEPS_PER_LOOK).min(n / 2);
        let rows = forwards[done..].windows(WIDEST).zip(backwards[done..].windows(WIDEST));
        let columns = b[done..end].iter().zip(b[n - end..n - done].iter().rev());
        for ((ahead, behind), (&first, &last)) in rows.zip(columns) {
            step(&mut band, [ahead, behind], [first, last]);
        }
        done = end;
        // Along the diagonal that leads to the last cell, the distance never falls.
        if band.cost(0, done, goal).max(band.cost(1, done, goal)) > limit {
            return None;
        }
    }
    let ahead = band;
    if n % 2 == 1 {
        step(&mut band, [&forwards[done..], &backwards[done..]], [b[done]; 2]);
    }
    // The places whose rows are in the table, and to which no more than `limit` gaps lead from both ends.
    let spare = (limit - m.abs_diff(n)) / 2;
    let first = start.saturating_sub(done).max(start.min(goal) - spare);
    let last = (start + m).saturating_sub(done).min(start.max(goal) + spare);
    let through = |place| ahead.cost(0, done, place) + band.cost(1, n - done, start + goal - place);
    (first..last + 1).map(through).min().filter(|&distance| distance <= limit)
}

/// Which of the first [`HALF`] rows match.
#[inline(always)]
fn matches<S: Simd>(simd: S, rows: &[u8], symbol: u8) -> u64 {
    let (symbol, lanes, mut bits) = (Vector::splat(simd, symbol), S::BYTES, 0);
    for at in 0..HALF.div_ceil(lanes) {
        bits |= Vector::load(simd, &rows[at * lanes..]).eq_bits(symbol) << (at * lanes);
    }
    bits & u64::from(u32::MAX)
}

/// The latest column of both halves.
#[derive(Clone, Copy)]
struct Halves {
    column: Column<u64>,
    start: usize,
    /// For each half, the steps along its first diagonal that cost nothing.
    free: u64,
}

impl Halves {
    #[inline(always)]
    fn new(start: usize) -> Self {
        let before = ((1 << start) - 1) * FIRST_OF_EACH_HALF;
        let mut column = Column::edge(!before);
        column.falls = before;
        Self { column, start, free: 0 }
    }

    #[inline(always)]
    fn step(&mut self, matches: u64) {
        let carries = Levenshtein::step(&mut self.column, matches, [0; MOST_CARRIES]);
        self.free += self.column.level & FIRST_OF_EACH_HALF;
        self.column.drop_first_row::<Levenshtein>(carries);
    }

    /// That of the cell at a place of one half, up to [`HALF`], after so many `columns`.
    #[inline(always)]
    fn cost(&self, half: usize, columns: usize, place: usize) -> usize {
        let own = |word: u64| (word >> (HALF * half)) as u32;
        let above = |word: u64| (u64::from(own(word)) & !(u64::MAX << place)).count_ones() as usize;
        let first = self.start + columns - own(self.free) as usize;
        first + above(self.column.rises) - above(self.column.falls)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Metric;
    use crate::simd::NARROWEST;
    use crate::testing::{inputs, oracle::Oracle};

    /// One long gap takes a path to the edge of the band, and a second may bring it back.
    fn drifting(random: &mut fastrand::Rng, alphabet: &[u32], len: usize) -> [Vec<u32>; 2] {
        let a = Vec::from_iter((0..len).map(|_| *random.choice(alphabet).unwrap()));
        let mut texts = [a.clone(), a];
        for _ in 0..random.usize(1..5) {
            let text = &mut texts[random.usize(..2)];
            let at = random.usize(..=text.len());
            text.drain(at..text.len().min(at + random.usize(..19)));
        }
        texts
    }

    #[test]
    fn every_limit_gets_the_oracles_answer() {
        let (random, oracle) = (&mut inputs::seeded(), Oracle::new(Metric::Levenshtein, [1; 4]));
        let mut at_the_edge = 0;
        for len in [3, 20, 50, 90, 140].repeat(400).into_iter().chain([LONGEST_MET; 10]) {
            let alphabet = Vec::from_iter(0..[2, 4, 30, 256][random.usize(..4)]);
            let [a, b] = match random.bool() || len == LONGEST_MET {
                true => drifting(random, &alphabet, len),
                false => inputs::pair(random, &alphabet, len).into(),
            };
            let right = oracle.distance(&a, &b).unwrap() as usize;
            let [a, b] = [a, b].map(|text| Vec::from_iter(text.into_iter().map(|x| x as u8)));
            at_the_edge += usize::from(right.abs_diff(REACH) <= 2);
            for limit in [right.saturating_sub(1), right, REACH].map(|it| it.min(REACH)) {
                for found in Cpu::all()
                    .filter(|cpu| cpu.vector_bytes() >= NARROWEST)
                    .map(|cpu| distance(cpu, &a, &b, limit))
                {
                    assert_eq!(found, (right <= limit).then_some(right), "{limit} {a:?} {b:?}");
                }
            }
        }
        assert!(at_the_edge > 30, "{at_the_edge}");
    }
}
