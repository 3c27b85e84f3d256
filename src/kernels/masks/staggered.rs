//! Masks for a stripe in which each lane is at a column of its own.
//!
//! Each lane needs the match mask of another symbol. Gathering them one by one would cost twice as
//! much as the recurrence. Instead the masks of four symbols are loaded whole and blended. With eight
//! lanes, the lower four then come from the blend that the upper four made eight steps earlier.

use super::sources::overlap;
use crate::base::{Result, Slots, Watch, resize_long};
use crate::model::{Pair, Symbol, code};
use crate::simd::{Cpu, Simd, Vector, WIDEST, on_cpu};

/// Vectors in flight. More would widen the band by about what they save.
pub const VECTORS: usize = 2;
/// Lanes whose masks are loaded in the step that needs them.
pub const BLENDED: usize = 4;

pub struct Staggered {
    cpu: Cpu,
    lens: (usize, usize),
    /// No symbol is above this. For bytes it is all ones.
    largest: u32,
    /// Whether the bytes are sets, which match if they overlap.
    overlaps: bool,
    /// Numbers wide symbols.
    slots: Option<Slots>,
    /// For each symbol, its match masks as vectors. Empty ones come first, at an aligned address.
    pub masks: Vec<u64>,
    /// For each column, where its masks start; with empty masks for the lag before and after.
    pub starts: Vec<u32>,
}

impl Staggered {
    pub fn new(cpu: Cpu, texts: Pair, overlaps: bool) -> Self {
        let (masks, starts) = Default::default();
        let largest = match texts {
            // Sets use few bits, and each one doubles the masks to make.
            Pair::Narrow(a, b) if overlaps => {
                let bits = a.iter().chain(b).fold(1, |all, set| all | set);
                (u8::MAX >> bits.leading_zeros()).into()
            }
            _ => texts.largest_symbol(),
        };
        Self { cpu, lens: texts.lens(), largest, overlaps, slots: None, masks, starts }
    }

    /// Makes the masks of a stripe whose last word is `lag` columns behind its first.
    pub fn index<T: Symbol>(
        &mut self,
        rows: &[T],
        columns: &[T],
        lag: usize,
        watch: &Watch,
    ) -> Result<()> {
        let (cpu, lanes) = (self.cpu, self.cpu.vector_bytes() / 8);
        let (words, (a_len, b_len)) = (VECTORS * lanes, self.lens);
        // Bytes are their own numbers, from 1 up.
        let most = if T::BYTES == 1 { self.largest as usize + 1 } else { a_len.min(64 * words) };
        self.masks.clear();
        self.masks.try_reserve((1 + most) * words + WIDEST / 8)?;
        let empty = self.masks.as_ptr().addr().wrapping_neg() % WIDEST / 8;
        let start = move |number: u32| empty as u32 + (number << words.trailing_zeros());
        let largest = self.largest;
        let of_bytes = |text: &[T], starts: &mut [u32]| {
            on_cpu!(cpu, |_simd| {
                for (to, &byte) in starts.iter_mut().zip(text) {
                    // `blend` trusts these, even if the caller has changed the text meanwhile.
                    *to = start((code(byte) & largest) + 1);
                }
            });
        };
        if T::BYTES > 1 && self.slots.is_none() {
            self.slots.insert(Slots::new()).prepare(most, self.largest, a_len + b_len, watch)?;
        }

        // The first word may lack some rows, which get the empty masks for now.
        let padding = rows.len().wrapping_neg() % 64;
        let len = (padding + rows.len()).max(lag + columns.len() + words);
        resize_long(&mut self.starts, len, 0, watch)?;
        self.starts[..padding].fill(start(0));
        let numbers = match &mut self.slots {
            Some(slots) => {
                slots.clear();
                slots.assign_all(rows, &mut self.starts[padding..], start);
                slots.symbols().len()
            }
            None => {
                of_bytes(rows, &mut self.starts[padding..]);
                most
            }
        };
        self.masks.resize(empty + (1 + numbers) * words, 0);
        for (word, starts) in
            self.starts[..padding + rows.len()].as_chunks::<64>().0.iter().rev().enumerate()
        {
            let masks = &mut self.masks[word % VECTORS * lanes + word / VECTORS..];
            starts.iter().enumerate().for_each(|(bit, &start)| masks[start as usize] |= 1 << bit);
        }
        self.masks[empty..empty + words].fill(0);
        if self.overlaps {
            overlap(&mut self.masks[empty + words..], words);
        }

        let (before, rest) = self.starts.split_at_mut(lag);
        before.fill(start(0));
        watch.stretches(columns.len(), |part| match &self.slots {
            Some(slots) => slots.translate(&columns[part.clone()], &mut rest[part], start),
            None => of_bytes(&columns[part.clone()], &mut rest[part]),
        })?;
        rest[columns.len()..].fill(start(0));
        Ok(())
    }
}

/// The masks of vector `v` for lanes that are at the first columns of `starts`, repeated every
/// `BLENDED` lanes.
///
/// # Safety
/// Each start must be followed by a mask for every word of a stripe.
#[inline(always)]
pub unsafe fn blend<S: Simd>(simd: S, masks: &[u64], starts: &[u32], v: usize) -> Vector<S, u64> {
    let lanes = Vector::<S, u64>::LANES;
    let mut blended = Vector::zero(simd);
    unrolled!(own < BLENDED => if own < lanes {
        let start = starts[own * VECTORS + v] as usize + v * lanes;
        // SAFETY: as the caller promises.
        let whole = Vector::load(simd, unsafe { masks.get_unchecked(start..start + lanes) });
        blended = if own == 0 { whole } else { blended.blend(whole, 0x11 << own) };
    });
    blended
}
