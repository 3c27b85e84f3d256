//! Hashes for stretches of [codes](super::likeness), which no single hash could tell to be alike.
//!
//! A *reading* takes one plain code from each set. Two stretches are alike exactly if they share a reading.

use super::symbols::Bases;
use crate::base::set_bits;

/// As many as two Ns have.
const MOST_READINGS: usize = 16;

/// The hash of each reading of a stretch. Those that differ only in the earliest set stand together.
#[derive(Default)]
pub struct Readings {
    hashes: [u64; MOST_READINGS],
    last: usize,
}

impl Readings {
    #[inline(always)]
    pub fn restart(&mut self, hash: u64) {
        (self.hashes[0], self.last) = (hash, 0);
    }

    #[inline(always)]
    pub fn hashes(&self) -> &[u64] {
        &self.hashes[..=self.last % MOST_READINGS]
    }

    /// Appends a code, which `then` adds to a hash. Returns false if that would make too many readings. The
    /// set then stands for itself.
    #[inline(always)]
    pub fn push(&mut self, code: u32, then: impl Fn(u64, u32) -> u64) -> bool {
        let count = self.hashes().len();
        let is_set = code < Bases::APART.into() && code & code.wrapping_sub(1) != 0;
        let fits = !is_set || count * code.count_ones() as usize <= MOST_READINGS;
        let mut first = code;
        if is_set && fits {
            first &= code.wrapping_neg();
            for (base, at) in set_bits((code ^ first).into())
                .flat_map(|base| (0..count).map(move |at| (base, at)))
            {
                self.last += 1;
                self.hashes[self.last] = then(self.hashes[at], 1 << base);
            }
        }
        self.hashes[0] = then(self.hashes[0], first);
        for at in 1..count {
            self.hashes[at] = then(self.hashes[at], first);
        }
        fits
    }

    /// Under a hash that forgets early symbols, drops the readings that it no longer tells apart.
    #[inline(always)]
    pub fn merge(&mut self) {
        if self.last > 0 && self.hashes[0] == self.hashes[1] {
            for at in 1..=std::mem::take(&mut self.last) {
                self.last += usize::from(self.hashes[at] != self.hashes[self.last]);
                self.hashes[self.last] = self.hashes[at];
            }
        }
    }
}
