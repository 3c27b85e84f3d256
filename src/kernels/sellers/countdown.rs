//! Where matches end, at any costs: one stretch of the text in each lane, one row at a time.
//!
//! A cell holds what it has to *spare*: `max + 1` less its cost, or 0 if the cost is above `max`. So lanes need
//! only be wide enough for `max`, an edit that the metric lacks is simply one that no cell can afford, and
//! the search of a block ends with the first rows that are all zero (Ukkonen 1985).

use super::pattern::{End, Pattern, Portion, Stretches};
use crate::base::{Grow, Result, Slots, Watch, filled};
use crate::model::{Swaps, Symbol, code};
use crate::simd::{Cpu, Lane, Simd, Vector, on_cpu};

pub(super) fn ends<T: Symbol>(
    cpu: Cpu,
    pattern: &Pattern,
    (text, block): (&[T], Portion),
    max: u64,
    ends: &mut Vec<End>,
    watch: &Watch,
) -> Result<()> {
    let (mut slots, mut numbers) = (Slots::new(), filled(text.len(), 0)?);
    let largest = text.iter().map(|&symbol| code(symbol)).fold(0, u32::max);
    slots.prepare(text.len(), largest, text.len(), watch)?;
    slots.assign_all(text, &mut numbers, |number| number);
    let sweep = Countdown { cpu, pattern, slots: &slots, numbers: &numbers, block, max, watch };
    match (max + 1).max(slots.symbols().len() as u64) {
        ..0x100 => sweep.run::<u8>(ends),
        0x100..0x1_0000 => sweep.run::<u16>(ends),
        0x1_0000..0x1_0000_0000 => sweep.run::<u32>(ends),
        _ => sweep.run::<u64>(ends),
    }
}

struct Countdown<'a> {
    cpu: Cpu,
    pattern: &'a Pattern<'a>,
    /// Numbers the block's symbols from 1.
    slots: &'a Slots,
    numbers: &'a [u32],
    block: Portion,
    max: u64,
    watch: &'a Watch<'a>,
}

/// What the edits of one row cost.
struct RowCosts<'a, L> {
    symbol: L,
    delete: L,
    substitute: L,
    /// Symbols that take this row's place at another cost.
    listed: &'a [(L, L)],
    /// The symbol of the row above, and the cost of swapping the two.
    swap: Option<(L, L)>,
}

impl Countdown<'_> {
    fn run<L: Lane>(&self, ends: &mut Vec<End>) -> Result<()> {
        let Pattern { symbols: pattern, model } = *self.pattern;
        let (costs, swaps, gaps) = (&model.costs, model.swaps(), model.has_gaps());
        let lanes = self.cpu.vector_bytes() / L::BYTES;
        let cost = |cost: u64, allowed: bool| if allowed { L::clipped(cost) } else { L::MAX };
        let number = |symbol: u32| L::truncate(self.slots.get(symbol).into());
        // Stretches that are mostly overlap would only take memory.
        let count = lanes.min(1 + 2 * self.block.len / self.block.span);
        let stretches = Stretches::new(self.block, count);

        // One vector for each column, the left edge included.
        let size = (1 + stretches.steps) * lanes;
        self.watch.spend(size)?;
        let (mut symbols, mut inserts) =
            (filled(size, L::ZERO)?, filled(size, cost(costs.usual.insert.into(), gaps))?);
        for stretch in 0..count {
            let numbers = &self.numbers[stretches.start(stretch)..][..stretches.steps];
            let places = || (lanes + stretch..).step_by(lanes).zip(numbers);
            places().for_each(|(at, &number)| symbols[at] = L::truncate(number.into()));
            if gaps && costs.has_own_gaps() {
                let symbol = |number: u32| self.slots.symbols()[number as usize - 1];
                places().for_each(|(at, &number)| {
                    inserts[at] = cost(costs.insert(symbol(number)), true)
                });
            }
        }

        let mut rows = [
            filled(size, L::ZERO)?,
            filled(size, L::truncate(self.max + 1))?,
            filled(size, L::ZERO)?,
        ];
        let (mut listed, mut above_is_dead) = (Vec::new(), false);
        for (at, &symbol) in pattern.iter().enumerate() {
            listed.clear();
            for &(other, own) in costs.listed_substitutes(symbol) {
                if other <= costs.last_listed && number(other) != L::ZERO {
                    listed.try_push((number(other), cost(own.into(), true)))?;
                }
            }
            let above =
                at.checked_sub(1).filter(|_| swaps != Swaps::None).map(|above| pattern[above]);
            let row = RowCosts {
                symbol: number(symbol),
                delete: cost(costs.delete(symbol), gaps),
                substitute: cost(costs.usual.substitute.into(), costs.substitutes),
                listed: &listed,
                swap: above
                    .filter(|&above| number(above) != L::ZERO && number(symbol) != L::ZERO)
                    .map(|above| (number(above), cost(costs.transpose(above, symbol), true))),
            };
            let is_dead = on_cpu!(self.cpu, |simd| row.fill(simd, &symbols, &inserts, &mut rows));
            // A swap can leap over one dead row.
            if is_dead && (above_is_dead || swaps == Swaps::None) {
                return Ok(());
            }
            above_is_dead = is_dead;
            rows.rotate_left(1);
            self.watch.spend(stretches.steps * (2 + listed.len()))?;
        }

        for (step, spares) in rows[1].chunks_exact(lanes).skip(1).enumerate() {
            for (stretch, spare) in
                spares[..count].iter().enumerate().filter(|(_, spare)| **spare != L::ZERO)
            {
                if let Some(end) = stretches.end(stretch, step) {
                    ends.try_push((end, self.max + 1 - spare.widen()))?;
                }
            }
        }
        Ok(())
    }
}

impl<L: Lane> RowCosts<'_, L> {
    /// Fills the last of three rows, and returns whether it is all zero.
    #[inline(always)]
    fn fill<S: Simd>(
        &self,
        simd: S,
        symbols: &[L],
        inserts: &[L],
        [older, above, row]: &mut [Vec<L>; 3],
    ) -> bool {
        let lanes = Vector::<S, L>::LANES;
        let (own, delete) = (Vector::splat(simd, self.symbol), Vector::splat(simd, self.delete));
        let (mut corner, mut before) = (Vector::load(simd, above), Vector::zero(simd));
        let mut left = corner.saturating_sub(delete);
        let mut any = left;
        left.store(row);
        for at in (lanes..row.len()).step_by(lanes) {
            let (symbols, up) =
                (Vector::load(simd, &symbols[at..]), Vector::load(simd, &above[at..]));
            let mut substitute = Vector::splat(simd, self.substitute);
            for &(other, cost) in self.listed {
                substitute = symbols
                    .eq(Vector::splat(simd, other))
                    .select(Vector::splat(simd, cost), substitute);
            }
            let matches = symbols.eq(own);
            let mut best =
                corner.saturating_sub(substitute & !matches).max(up.saturating_sub(delete));
            if let Some((other, cost)) = self.swap {
                // In the first column `before` is zero, so it does not matter what is loaded.
                let start = Vector::load(simd, &older[at.saturating_sub(2 * lanes)..]);
                let swapped = before & symbols.eq(Vector::splat(simd, other));
                best = best.max(start.saturating_sub(Vector::splat(simd, cost)) & swapped);
            }
            left = best.max(left.saturating_sub(Vector::load(simd, &inserts[at..])));
            left.store(&mut row[at..]);
            (corner, before, any) = (up, matches, any | left);
        }
        any.eq_bits(Vector::zero(simd)).count_ones() as usize == lanes
    }
}
