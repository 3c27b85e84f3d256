//! The sources of one word's masks.

use super::words::{Integer, PlainWord, Word};
use crate::base::{Result, Slots, Watch};
use crate::model::{Bases, Symbol, code};
use crate::simd::{Lane, Simd, Vector, WIDEST};

/// Says which rows match a symbol. Bits past the last row may be set: no row reads those below it.
pub trait Masks<T, W> {
    fn of(&self, symbol: T) -> W;
}

/// The rows in registers. For a few vectors, a table would cost as much to build as the job itself.
pub struct Compared<S: Simd, T: Lane, const VECTORS: usize>(S, [Vector<S, T>; VECTORS]);

impl<S: Simd, T: Lane, const VECTORS: usize> Compared<S, T, VECTORS> {
    #[inline(always)]
    pub fn new(simd: S, rows: &[T]) -> Self {
        let mut vectors = [Vector::zero(simd); VECTORS];
        for (at, vector) in vectors.iter_mut().enumerate() {
            *vector = Vector::load_part(simd, rows, at);
        }
        Self(simd, vectors)
    }
}

impl<S: Simd, T: Lane, W: Integer, const VECTORS: usize> Masks<T, W> for Compared<S, T, VECTORS> {
    #[inline(always)]
    fn of(&self, symbol: T) -> W {
        let (symbol, lanes, mut matches) =
            (Vector::splat(self.0, symbol), Vector::<S, T>::LANES, W::from(0));
        if T::BYTES == 4 && VECTORS >= 4 {
            for (at, &four) in self.1.as_chunks().0.iter().enumerate() {
                matches = matches | W::from(symbol.eq_bits_of_four(four)) << (4 * at * lanes);
            }
        } else {
            for (at, vector) in self.1.iter().enumerate() {
                matches =
                    matches | W::from(self.0.finished_bits(vector.eq_bits(symbol))) << (at * lanes);
            }
        }
        matches
    }
}

/// Symbols of `N` bytes: a vector of their lowest bytes, and so on.
#[derive(Clone, Copy)]
pub struct Digits<S: Simd, const N: usize>(pub [Vector<S, u8>; N]);

impl<S: Simd, const N: usize> Digits<S, N> {
    #[inline(always)]
    pub fn map(mut self, change: impl Fn(Vector<S, u8>) -> Vector<S, u8>) -> Self {
        unrolled!(digit < N => self.0[digit] = change(self.0[digit]));
        self
    }

    /// All ones in the lanes that are equal.
    #[inline(always)]
    pub fn eq(self, other: Self) -> Vector<S, u8> {
        let mut equal = self.0[0].eq(other.0[0]);
        unrolled!(digit < N => if digit > 0 { equal = equal & self.0[digit].eq(other.0[digit]) });
        equal
    }

    #[inline(always)]
    pub fn eq_bits(self, other: Self) -> u64 {
        if N == 1 { self.0[0].eq_bits(other.0[0]) } else { self.eq(other).top_bits() }
    }

    /// From place `at` of each digit's array.
    #[inline(always)]
    pub fn load<const LEN: usize>(simd: S, digits: &[[u8; LEN]; N], at: usize) -> Self {
        let mut all = [Vector::zero(simd); N];
        unrolled!(digit < N => all[digit] = Vector::load(simd, &digits[digit][at..]));
        Self(all)
    }

    #[inline(always)]
    pub fn store<const LEN: usize>(self, digits: &mut [[u8; LEN]; N], at: usize) {
        unrolled!(digit < N => self.0[digit].store(&mut digits[digit][at..]));
    }

    /// The mask of the symbol at a place of each digit's array.
    #[inline(always)]
    pub fn mask(self, simd: S, symbols: &[[u8; WIDEST]; N], at: usize) -> u64 {
        let mut symbol = self;
        unrolled!(digit < N => symbol.0[digit] = Vector::splat(simd, symbols[digit][at % WIDEST]));
        self.eq_bits(symbol)
    }
}

/// Rows that fill a word and are compared where they lie, because each column has others.
pub struct InPlace<'a, S, T>(pub S, pub &'a [T]);

impl<S: Simd, T: Symbol, W: Integer> Masks<T, W> for InPlace<'_, S, T> {
    #[inline(always)]
    fn of(&self, symbol: T) -> W {
        let (symbol, lanes, mut matches) =
            (Vector::splat(self.0, symbol), Vector::<S, T>::LANES, W::from(0));
        for half in 0..W::ROWS / 64 {
            let mut bits = 0;
            let (rows, zero) = (&self.1[64 * half..][..64], Vector::zero(self.0));
            if T::BYTES == 4 {
                for at in 0..16 / lanes {
                    let mut four = [zero; 4];
                    unrolled!(part < 4 => four[part] = Vector::load(self.0, &rows[(4 * at + part) * lanes..]));
                    bits |= symbol.eq_bits_of_four(four) << (4 * at * lanes);
                }
            } else {
                for at in 0..64 / lanes {
                    bits |=
                        Vector::load(self.0, &rows[at * lanes..]).eq_bits(symbol) << (at * lanes);
                }
            }
            matches = matches | W::from(self.0.finished_bits(bits)) << (64 * half);
        }
        matches
    }
}

/// A mask for each byte, or for each of up to 255 wide symbols.
pub struct Tabled<W> {
    masks: [W; 256],
    slots: Slots,
}

impl<W: PlainWord> Tabled<W> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { masks: [W::from(0); 256], slots: Slots::new() }
    }

    /// Gets ready for about so many `lookups`.
    #[inline(never)]
    pub fn fill<T: Symbol>(&mut self, rows: &[T], lookups: usize, watch: &Watch) -> Result<()> {
        if T::BYTES > 1 {
            self.slots.prepare(rows.len(), u32::MAX, lookups, watch)?;
        }
        for (part, rows) in rows.chunks(64).enumerate() {
            let mut bit = 1;
            for &symbol in rows {
                let slot =
                    if T::BYTES > 1 { self.slots.assign(code(symbol)) } else { code(symbol) };
                self.masks[slot as usize].set(part, bit);
                bit <<= 1;
            }
        }
        if T::OVERLAPS {
            overlap(&mut self.masks[..Bases::APART.into()], 1);
        }
        Ok(())
    }
}

/// From the rows that equal each set of [`Bases`] to those that overlap it. Each set has so many `words`.
pub(super) fn overlap<W: Word>(masks: &mut [W], words: usize) {
    let count = masks.len() / words;
    let sets = || (1..count).filter(|set| !set.is_power_of_two());
    let mut add = |to: usize, from: usize| {
        (0..words).for_each(|at| {
            masks[to * words + at] = masks[to * words + at] | masks[from * words + at]
        });
    };
    // The largest first, each set hands its rows to its lowest base and to its rest. Then they come back.
    for set in sets().rev() {
        [set & (set - 1), set & set.wrapping_neg()].into_iter().for_each(|part| add(part, set));
    }
    for set in sets() {
        [set & (set - 1), set & set.wrapping_neg()].into_iter().for_each(|part| add(set, part));
    }
}

impl<T: Symbol, W: PlainWord> Masks<T, W> for Tabled<W> {
    #[inline(always)]
    fn of(&self, symbol: T) -> W {
        self.masks[if T::BYTES > 1 { self.slots.get(code(symbol)) } else { code(symbol) } as usize]
    }
}
