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
use crate::model::{Penalties, Symbol, code};

pub struct Seeds {
    /// For each 64 rows: a bit where a seed has its last symbol, and the seeds before those.
    ends: Vec<(u64, usize)>,
    len: usize,
    /// Twice the gain that the mildest edit forgoes.
    mildest: u64,
    /// The symbols that match others than themselves, each of which may spare one seed its edit.
    vague: usize,
}

impl Seeds {
    pub fn new<T: Symbol>(penalties: &Penalties, a: &[T], b: &[T], watch: &Watch) -> Result<Self> {
        let (len, bits) =
            (seed_length(b), (b.len().clamp(8, 1 << 27) * 6).next_power_of_two().ilog2());
        // The latest symbols, each shifted by its age, until it has left the word.
        let (shift, unused) = (64 / len, 64 % len);
        let place = |latest: &mut u64, symbol: T| {
            *latest = (*latest << shift).wrapping_add(u64::from(code(symbol)) << unused);
            (latest.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - bits)) as usize
        };
        let (mut present, mut latest) = (filled_long(1 << (bits - 5), 0u32, watch)?, 0);
        for stretch in b.chunks(STRETCH) {
            for &symbol in stretch {
                let place = place(&mut latest, symbol);
                present[place / 32] |= 1 << (place % 32);
            }
            watch.spend(2 * stretch.len())?;
        }

        // A swap must not harm two.
        let (apart, mut ends) = (len + usize::from(penalties.swaps), reserved(a.len() / 64 + 2)?);
        let (mut earliest, mut count) = (len - 1, 0);
        for rows in a.chunks(64) {
            let mut absent = 0;
            for (row, &symbol) in rows.iter().enumerate() {
                let place = place(&mut latest, symbol);
                absent |= u64::from(!present[place / 32] >> (place % 32) & 1) << row;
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
        let mut vague = 0;
        for text in [a, b].into_iter().filter(|_| T::OVERLAPS) {
            let is_vague = |&&set: &&T| code(set) & code(set).wrapping_sub(1) != 0;
            watch.stretches(text.len(), |part| {
                vague += text[part].iter().filter(is_vague).count()
            })?;
        }
        Ok(Self { ends, len, mildest: penalties.mildest(), vague })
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
