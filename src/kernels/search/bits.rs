//! Where matches end, at unit costs: one stretch of the text in each lane, 64 rows at a time.
//!
//! Each word of the pattern makes one pass over the block. If no cell of its last row is within the
//! limit, then no cell further down is, and the other words are skipped. So a long pattern with few
//! edits costs about what a short one does.

use super::{Block, End, Stretches};
use crate::error::Result;
use crate::kernels::memory::Grow;
use crate::kernels::recurrence::{Column, Levenshtein, MOST_CARRIES, Osa, Recurrence, Unit};
use crate::kernels::simd::{Cpu, Simd, Vector, WIDEST, on_cpu};
use crate::kernels::slots::Slots;
use crate::kernels::symbols::{Pair, Symbol};
use crate::progress::Watch;

/// Vectors in flight. With more, the stretches' addresses no longer fit in registers.
const VECTORS: usize = 2;
const MOST_STRETCHES: usize = VECTORS * WIDEST / 8;

/// Room that serves block after block.
#[derive(Default)]
pub(super) struct Bits {
    /// For wide symbols: the block in the numbers of one word's symbols.
    numbered: Vec<u8>,
    /// For each step and vector, the lanes that hand each carry to the next word.
    carries: Vec<[[u8; 3]; VECTORS]>,
}

/// One word of the pattern against one block.
struct Pass<'a> {
    masks: &'a [u64; 256],
    text: &'a [u8],
    stretches: &'a Stretches,
    /// The word's rows that are in use, and all rows down to its last.
    used: u64,
    rows: u64,
    is_first: bool,
    is_last: bool,
    max: u64,
}

impl Bits {
    pub fn ends<T: Symbol>(
        &mut self,
        cpu: Cpu,
        (pattern, (unit, cost)): (&[u32], (Unit, u64)),
        (text, block): (&[T], Block),
        max: u64,
        ends: &mut Vec<End>,
        watch: &Watch,
    ) -> Result<()> {
        let stretches = &Stretches::new(block, VECTORS * cpu.vector_bytes() / 8);
        self.carries.try_resize(stretches.steps, Default::default())?;
        let mut rows = 0;
        for word in pattern.rchunks(64).rev() {
            // Rows that the first word lacks match everything, so they all stay as free as the top row.
            let used = u64::MAX << (64 - word.len());
            let mut masks = [!used; 256];
            let bits = word.iter().zip(64 - word.len()..);
            let text = if let Pair::Narrow(text, _) = T::pair(text, &[]) {
                for (&symbol, bit) in bits.filter(|&(&symbol, _)| symbol < 256) {
                    masks[symbol as usize] |= 1 << bit;
                }
                text
            } else {
                let mut slots = Slots::new();
                slots.prepare(word.len(), word.iter().copied().fold(0, u32::max), text.len())?;
                bits.for_each(|(&symbol, bit)| masks[slots.assign(symbol) as usize] |= 1 << bit);
                self.numbered.try_resize(text.len(), 0)?;
                slots.translate(text, &mut self.numbered, |number| number as u8);
                &self.numbered
            };
            let is_first = rows == 0;
            rows += word.len() as u64;
            let is_last = rows == pattern.len() as u64;
            let pass = Pass {
                masks: &masks,
                text,
                stretches,
                used,
                rows,
                is_first,
                is_last,
                max: max / cost,
            };
            if !pass.on_cpu(cpu, unit, &mut self.carries, ends)? {
                break;
            }
            watch.spend(text.len())?;
        }
        ends.iter_mut().for_each(|(_, edits)| *edits *= cost);
        Ok(())
    }
}

impl Pass<'_> {
    fn on_cpu(
        &self,
        cpu: Cpu,
        unit: Unit,
        between: &mut [[[u8; 3]; VECTORS]],
        ends: &mut Vec<End>,
    ) -> Result<bool> {
        match (unit, self.is_first && self.is_last) {
            (Unit::Osa, _) => on_cpu!(cpu, |simd| self.run::<_, Osa, false>(simd, between, ends)),
            (_, false) => {
                on_cpu!(cpu, |simd| self.run::<_, Levenshtein, false>(simd, between, ends))
            }
            (_, true) => on_cpu!(cpu, |simd| self.run::<_, Levenshtein, true>(simd, between, ends)),
        }
    }

    /// Returns whether any cell of the word's last row is within the limit.
    #[inline(always)]
    fn run<S: Simd, R: Recurrence, const ALONE: bool>(
        &self,
        simd: S,
        between: &mut [[[u8; 3]; VECTORS]],
        ends: &mut Vec<End>,
    ) -> Result<bool> {
        let (lanes, steps) = (Vector::<S, u64>::LANES, self.stretches.steps);
        let (zero, one) = (Vector::<S, u64>::zero(simd), Vector::splat(simd, 1));
        let lane_bits = Vector::from_words(simd, |lane| 1 << lane);
        let mut texts = [&self.text[..steps]; MOST_STRETCHES];
        unrolled!(v < VECTORS => unrolled!(lane < 8 => if lane < lanes {
            texts[v * lanes + lane] = &self.text[self.stretches.start(v * lanes + lane)..][..steps];
        }));
        let mut columns = [Column::edge(Vector::splat(simd, self.used)); VECTORS];
        // The last row's cost less the least cost that is too high: negative for a match.
        let mut excess = [Vector::splat(simd, self.rows.wrapping_sub(self.max + 1)); VECTORS];
        let (mut any, masks) = (excess[0], self.masks);

        for (step, between) in between[..steps].iter_mut().enumerate() {
            unrolled!(v < VECTORS => {
                let matches = Vector::gather(simd, #[inline(always)] |lane| {
                    // SAFETY: each stretch was cut to `steps` symbols, as was `between`.
                    masks[usize::from(unsafe { *texts[v * lanes + lane].get_unchecked(step) })]
                });
                // Along the free top row the cost stays level, which is a gain of one.
                let mut above = [zero; MOST_CARRIES];
                above[0] = !zero;
                if !ALONE && !self.is_first {
                    unrolled!(at < 3 => if at < R::CARRIES {
                        above[at] = (Vector::splat(simd, between[v][at].into()) & lane_bits).eq(lane_bits);
                    });
                }
                let carries = R::step(&mut columns[v], matches, above);
                excess[v] = excess[v] + (one - (carries[0] >> 63) - (carries[1] >> 63));
                if !ALONE && !self.is_last {
                    any = any | excess[v];
                    unrolled!(at < 3 => if at < R::CARRIES {
                        between[v][at] = carries[at].top_bits() as u8;
                    });
                }
            });
            if (ALONE || self.is_last) && (excess[0] | excess[1]).top_bits() != 0 {
                let mut all = [0; MOST_STRETCHES];
                excess[0].store(&mut all);
                excess[1].store(&mut all[lanes..]);
                self.report(&all[..VECTORS * lanes], step, ends)?;
            }
        }
        Ok(any.top_bits() != 0)
    }

    #[cold]
    fn report(&self, excesses: &[u64], step: usize, ends: &mut Vec<End>) -> Result<()> {
        for (stretch, &excess) in
            excesses.iter().enumerate().filter(|(_, excess)| excess.leading_zeros() == 0)
        {
            if let Some(end) = self.stretches.end(stretch, step) {
                ends.try_push((end, excess.wrapping_add(self.max + 1)))?;
            }
        }
        Ok(())
    }
}
