//! Small numbers for the symbols that occur, so that no table has to be as large as the alphabet.

use std::hash::BuildHasher;

use super::error::Result;
use super::progress::Watch;
use super::room::Room;
use crate::tuning;

/// Symbols below this never need hashing.
const NEVER_HASHED: usize = 256;

/// Gives each new symbol the next number from 1 up. 0 is the number of all others.
pub struct Slots {
    /// First an entry for each symbol below `direct`, then an open hash table.
    numbers: Room<u32, { 4 * 2 * NEVER_HASHED }>,
    direct: usize,
    /// The symbol that has each number.
    symbols: Room<u32, 576>,
    count: usize,
    hasher: Option<foldhash::fast::RandomState>,
}

impl Slots {
    #[inline(always)]
    pub fn new() -> Self {
        Self { numbers: Room::new(), direct: 0, symbols: Room::new(), count: 0, hasher: None }
    }

    /// Makes room for `most` symbols at a time, none of them above `largest`. The more `lookups`
    /// are to come, the larger the direct table that is worth clearing.
    #[inline(never)]
    pub fn prepare(
        &mut self,
        most: usize,
        largest: u32,
        lookups: usize,
        watch: &Watch,
    ) -> Result<()> {
        let range = (largest as usize).saturating_add(1);
        let direct = range.min(tuning::MOST_DIRECT_SLOTS);
        self.direct =
            if lookups > 256 && direct / 32 <= lookups { direct } else { direct.min(NEVER_HASHED) };
        let most = most.min(range);
        // Each collision is a wrongly guessed branch, so a small table is kept sparse, as far as that
        // does not drive it off the stack.
        let sparse = if 2 * most <= NEVER_HASHED { NEVER_HASHED } else { tuning::SPARSE_SLOTS };
        let hashed = (2 * most).max((8 * most).min(sparse)).next_power_of_two();
        let hashed = if self.direct < range { hashed } else { 0 };
        self.hasher = (hashed > 0).then(Default::default);
        self.count = 0;
        self.numbers.fill_long(self.direct + hashed, 0, watch)?;
        self.symbols.fill_long(most + 2, 0, watch)?;
        Ok(())
    }

    #[inline(always)]
    fn place(&self, symbol: u32) -> usize {
        let Some(hasher) = self.hasher.as_ref().filter(|_| symbol as usize >= self.direct) else {
            return symbol as usize;
        };
        let table = &self.numbers[self.direct..];
        let mut at = hasher.hash_one(symbol) as usize;
        loop {
            at &= table.len() - 1;
            // One test, because whether a symbol is known cannot be foreseen.
            if table[at].min(self.symbols[table[at] as usize] ^ symbol) == 0 {
                return self.direct + at;
            }
            at += 1;
        }
    }

    /// The number of any symbol, even one above `largest`.
    #[inline(always)]
    pub fn get(&self, symbol: u32) -> u32 {
        self.numbers.get(self.place(symbol)).copied().unwrap_or(0)
    }

    /// Writes `convert(number)` for each symbol of `text`.
    #[inline(always)]
    pub fn translate<T: Copy + Into<u32>, U>(
        &self,
        text: &[T],
        out: &mut [U],
        convert: impl Fn(u32) -> U,
    ) {
        let pairs = out.iter_mut().zip(text);
        if self.hasher.is_some() {
            pairs.for_each(|(out, &symbol)| *out = convert(self.get(symbol.into())));
        } else {
            let numbers = &*self.numbers;
            pairs.for_each(|(out, &symbol)| {
                *out = convert(numbers.get(symbol.into() as usize).copied().unwrap_or(0))
            });
        }
    }

    /// The number of a symbol, which gets the next one if it has none.
    #[inline(always)]
    pub fn assign(&mut self, symbol: u32) -> u32 {
        let place = self.place(symbol);
        number(&mut self.numbers[place], symbol, &mut self.symbols, &mut self.count)
    }

    /// Writes `convert(self.assign(symbol))` for each symbol of `text`.
    #[inline(always)]
    pub fn assign_all<T: Copy + Into<u32>, U>(
        &mut self,
        text: &[T],
        out: &mut [U],
        convert: impl Fn(u32) -> U,
    ) {
        let pairs = out.iter_mut().zip(text);
        if self.hasher.is_some() {
            return pairs.for_each(|(out, &symbol)| *out = convert(self.assign(symbol.into())));
        }
        let (numbers, symbols) = (&mut *self.numbers, &mut *self.symbols);
        if text.len() <= 256 {
            // A copy, which can stay in a register.
            let mut count = self.count;
            for (out, &symbol) in pairs {
                let entry = &mut numbers[symbol.into() as usize];
                *out = convert(number(entry, symbol.into(), symbols, &mut count));
            }
            self.count = count;
            return;
        }
        for (out, &symbol) in pairs {
            let number = &mut numbers[symbol.into() as usize];
            if *number == 0 {
                self.count += 1;
                (symbols[self.count], *number) = (symbol.into(), self.count as u32);
            }
            *out = convert(*number);
        }
    }

    /// The symbols that have the numbers 1, 2 and so on.
    #[inline]
    pub fn symbols(&self) -> &[u32] {
        &self.symbols[1..self.count + 1]
    }

    /// Forgets all symbols, the newest first, so that each is still found where it was put.
    pub fn clear(&mut self) {
        for number in (1..=std::mem::take(&mut self.count)).rev() {
            let place = self.place(self.symbols[number]);
            self.numbers[place] = 0;
        }
    }
}

/// The number in `entry`, or else the next one. There is no branch, which would be guessed wrongly
/// while new symbols come often.
#[inline(always)]
fn number(entry: &mut u32, symbol: u32, symbols: &mut [u32], count: &mut usize) -> u32 {
    let new = *entry == 0;
    symbols[*count + 1] = symbol;
    *count += usize::from(new);
    *entry = std::hint::select_unpredictable(new, *count as u32, *entry);
    *entry
}
