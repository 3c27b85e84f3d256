//! Distinct runs of symbols, numbered as they come.

use std::hash::BuildHasher;

use foldhash::fast::RandomState;

use crate::base::{Error, Result, filled};
use crate::simd::prefetch_at;

/// Slots of a new table: enough for the words of two sentences.
const FIRST_SLOTS: usize = 64;
/// A slot's hash has 32 bits, and half of the slots stay free.
const MOST_RUNS: usize = 1 << 31;

/// A hash set whose runs lie in one buffer, so that a new run rarely takes an allocation.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    symbols: Vec<u32>,
    ends: Vec<usize>,
    /// Probed linearly. Their number is 0 or a power of two.
    slots: Vec<Slot>,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    number: u32,
}

const FREE: Slot = Slot { hash: 0, number: u32::MAX };

impl Vocabulary {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The symbols in all runs together.
    pub fn size(&self) -> usize {
        self.symbols.len()
    }

    /// The run with this number.
    #[inline]
    pub fn run(&self, number: usize) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.symbols[start..self.ends[number]]
    }

    #[inline]
    pub fn prefetch_place(&self, number: usize) {
        prefetch_at(&self.ends, number);
    }

    /// The number of a run, if it is there.
    #[inline]
    pub fn get(&self, run: &[u32]) -> Option<u32> {
        if self.slots.is_empty() {
            return None;
        }
        let number = self.slots[self.place(run, self.hash(run))].number;
        (number != FREE.number).then_some(number)
    }

    /// The number of a run, which is added if it is new.
    #[inline]
    pub fn add(&mut self, run: &[u32]) -> Result<u32> {
        if 2 * self.len() >= self.slots.len() {
            self.reserve(1, run.len())?;
        }
        let hash = self.hash(run);
        let place = self.place(run, hash);
        if self.slots[place].number == FREE.number {
            self.symbols.try_reserve(run.len())?;
            self.slots[place] = Slot { hash, number: self.len() as u32 };
            self.symbols.extend_from_slice(run);
            self.ends.push(self.symbols.len());
        }
        Ok(self.slots[place].number)
    }

    /// Makes room, so that adding so many runs of so many symbols in all cannot fail.
    pub fn reserve(&mut self, runs: usize, symbols: usize) -> Result<()> {
        let most = self.len().checked_add(runs).filter(|&most| most < MOST_RUNS);
        let wanted = (2 * most.ok_or(Error::TooLong)?).max(FIRST_SLOTS);
        let count = wanted.checked_next_power_of_two().ok_or(Error::OutOfMemory)?;
        self.symbols.try_reserve(symbols.max(4 * FIRST_SLOTS))?;
        self.ends.try_reserve(count / 2 - self.len())?;
        if count > self.slots.len() {
            let mut slots = filled(count, FREE)?;
            for &slot in self.slots.iter().filter(|slot| slot.number != FREE.number) {
                let mut place = slot.hash as usize & (count - 1);
                while slots[place].number != FREE.number {
                    place = (place + 1) & (count - 1);
                }
                slots[place] = slot;
            }
            self.slots = slots;
        }
        Ok(())
    }

    #[inline]
    fn hash(&self, run: &[u32]) -> u32 {
        self.hasher.hash_one(run) as u32
    }

    /// The slot that holds a run, or else the free one where it belongs.
    #[inline]
    fn place(&self, run: &[u32], hash: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        loop {
            let slot = self.slots[place];
            if slot.number == FREE.number
                || (slot.hash == hash && self.run(slot.number as usize) == run)
            {
                return place;
            }
            place = (place + 1) & mask;
        }
    }
}

#[test]
fn runs_keep_the_number_of_their_first_coming() {
    let random = &mut crate::testing::inputs::seeded();
    let (mut vocabulary, mut right) = (Vocabulary::default(), std::collections::HashMap::new());
    for _ in 0..20_000 {
        let run: Vec<u32> = (0..random.usize(..7)).map(|_| random.u32(..5) << 29).collect();
        assert_eq!(vocabulary.get(&run), right.get(&run).copied());
        let next = right.len() as u32;
        let number = *right.entry(run.clone()).or_insert(next);
        assert_eq!(vocabulary.add(&run), Ok(number));
        assert_eq!(vocabulary.run(number as usize), run);
    }
    assert_eq!(vocabulary.len(), right.len());
}
