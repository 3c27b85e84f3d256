//! The least number of edits that any path still has before it.
//!
//! A *seed* is a short piece of `a` that occurs nowhere in `b`, so every path has an edit inside it. The
//! seed heuristic of A*PA (Groot Koerkamp and Ivanov 2024) cuts `a` into even pieces. Here they are picked
//! from the left, each the first that fits after the one before, as for the lower bound in BWA (Li and
//! Durbin 2009). So nearly every edit between two similar texts gets a seed of its own, and the band need
//! only be as wide as the few that do not. Pieces are known by a hash: one that collides is no seed, which
//! only widens the band.

use std::ops::Range;

use crate::base::{Result, STRETCH, Watch, filled_long, reserved};
use crate::model::{Penalties, Readings, Symbol, code};

pub struct Seeds {
    /// For each 64 rows: a bit where a seed has its last symbol, and the seeds before those.
    ends: Vec<(u64, usize)>,
    len: usize,
    /// Twice the gain that the mildest edit forgoes.
    mildest: u64,
    /// The sets whose readings were not followed, each of which may spare one seed its edit.
    vague: usize,
}

/// The piece that ends with the latest symbol.
#[derive(Default)]
struct LatestPiece {
    len: usize,
    bits: u32,
    /// Its symbols, each shifted by its age until it has left the word; or that for each reading.
    word: u64,
    readings: Readings,
    vague: usize,
}

impl LatestPiece {
    /// Moves on by one symbol, and tells `see` each hash that the piece then has.
    #[inline(always)]
    fn push<T: Symbol>(&mut self, symbol: T, mut see: impl FnMut(usize)) {
        let (shift, unused, bits) = (64 / self.len, 64 % self.len, self.bits);
        let then = |word: u64, code: u32| (word << shift).wrapping_add(u64::from(code) << unused);
        let mut see =
            |word: u64| see((word.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize);
        if T::OVERLAPS {
            self.vague += usize::from(!self.readings.push(code(symbol), then));
            self.readings.merge();
            self.readings.hashes().iter().for_each(|&word| see(word));
        } else {
            self.word = then(self.word, code(symbol));
            see(self.word);
        }
    }
}

impl Seeds {
    pub fn new<T: Symbol>(penalties: &Penalties, a: &[T], b: &[T], watch: &Watch) -> Result<Self> {
        let (len, bits) =
            (seed_length(b), (b.len().clamp(8, 1 << 27) * 6).next_power_of_two().ilog2());
        let mut latest = LatestPiece { len, bits, ..Default::default() };
        let present = &mut filled_long(1 << (bits - 5), 0u32, watch)?[..];
        for stretch in b.chunks(STRETCH) {
            for &symbol in stretch {
                latest.push(symbol, |hash| present[hash / 32] |= 1 << (hash % 32));
            }
            watch.spend(2 * stretch.len())?;
        }

        // A swap must not harm two.
        let (apart, mut ends) = (len + usize::from(penalties.swaps), reserved(a.len() / 64 + 2)?);
        let (mut earliest, mut count) = (len - 1, 0);
        for rows in a.chunks(64) {
            let mut absent = 0;
            for (row, &symbol) in rows.iter().enumerate() {
                let mut found = 0;
                latest.push(symbol, |hash| found |= present[hash / 32] >> (hash % 32));
                absent |= u64::from(!found & 1) << row;
            }
            let mut picked = 0u64;
            while let later @ 1.. = absent.unbounded_shr(earliest as u32) {
                earliest += later.trailing_zeros() as usize;
                picked |= 1 << earliest;
                earliest += apart;
            }
            ends.push((picked, count));
            (earliest, count) = (earliest.saturating_sub(64), count + picked.count_ones() as usize);
            watch.spend(128)?;
        }
        ends.push((0, count));
        Ok(Self { ends, len, mildest: penalties.mildest(), vague: latest.vague })
    }

    /// Twice the gain that a path forgoes in the seeds within these rows, at least. The first row is left
    /// out, since a swap may leap over it.
    #[inline]
    pub(super) fn forgone(&self, rows: Range<usize>) -> u64 {
        let ended = |row: usize| {
            let (ends, before) = self.ends[row / 64];
            before + (ends & ((1 << (row % 64)) - 1)).count_ones() as usize
        };
        let within = ended(rows.end) - ended(rows.end.min(rows.start + self.len));
        self.mildest * within.saturating_sub(self.vague) as u64
    }
}

/// So long that a piece with an edit is seldom in `text` by chance, going by how often its symbols repeat.
fn seed_length<T: Symbol>(text: &[T]) -> usize {
    let (mut counts, step) = ([0u32; 256], (text.len() / 512) | 1);
    text.iter().step_by(step).for_each(|&symbol| counts[code(symbol) as usize % 256] += 1);
    let (all, alike) =
        counts.iter().fold((0, 0), |(all, alike), count| (all + count, alike + count * count));
    let (chance, mut expected, mut len) = (alike as f32 / (all * all) as f32, text.len() as f32, 0);
    while len < 4 || (expected > 0.3 && len < 21) {
        (expected, len) = (expected * chance, len + 1);
    }
    len
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Bases, Costs, Metric, Reduction};
    use crate::simd::Lane;
    use crate::testing::inputs;
    use crate::testing::oracle::Oracle;

    #[test]
    fn seeds_among_sets_are_many_and_never_more_than_the_edits() {
        let (random, mut oracle) =
            (&mut inputs::seeded(), Oracle::new(Metric::Levenshtein, [1; 4]));
        let pairs = (1..16).flat_map(|x| (1..16).map(move |y| (x, y)));
        oracle.substitutes.extend(pairs.filter(|(x, y)| x != y && x & y != 0).map(|it| (it, 0)));
        let (gains, mut sums) = (Reduction::new(Metric::Levenshtein, Costs::UNIT).gains, [0; 2]);
        for one_in in [2, 12, 12, 40].repeat(30) {
            let a = Vec::from_iter((0..300).map(|_| 1 << random.u32(..4)));
            let edits = random.usize(..20);
            let mut texts = [inputs::edited(random, &[1, 2, 4, 8], &a, edits), a];
            for set in texts.iter_mut().flatten() {
                *set |= if random.usize(..one_in) == 0 { random.u32(..16) } else { 0 };
            }
            texts.sort_by_key(|text| std::cmp::Reverse(text.len()));
            let [a, b] = texts
                .each_ref()
                .map(|it| Vec::from_iter(it.iter().map(|&set| Bases::truncate(set.into()))));
            let penalties = Penalties::new(&gains, a.len(), b.len()).unwrap();
            let seeds = Seeds::new(&penalties, &a, &b, &Watch::new(None)).unwrap();
            let found = seeds.forgone(0..a.len()) / penalties.mildest();
            let right = oracle.distance(&texts[0], &texts[1]).unwrap();
            assert!(found <= right, "{found} {right} {texts:?}");
            if one_in > 2 {
                sums = [sums[0] + found, sums[1] + right];
            }
        }
        assert!(5 * sums[0] > sums[1], "{sums:?}");
    }
}
