//! What the pairs of a stripe cost in each step, when some substitutions have costs of their own.
//!
//! For each symbol that has such a cost against a row of the stripe, the *profile* holds what it costs
//! against all rows. A step takes that of the column which enters the stripe, but each lane needs it
//! one step later than the lane above. So the lanes that have a 1, a 2, a 4 and so on in their delay are
//! moved by as many steps, with one blend for each bit, for an alphabet of any size.
//!
//! If `b` has few symbols and every such cost is 0, as with IUPAC codes, a set of bits for each row does.

use std::ops::Range;

use super::numbered::Numbered;
use super::recurrence::{IN_LANE, place};
use crate::base::{Grow, Result, resize_long};
use crate::simd::{Lane, Simd, Vector};

#[derive(Default)]
pub(super) struct PairCosts<L> {
    /// For each id, where its costs start. At 0 stand the usual ones.
    starts: Vec<usize>,
    /// The ids that have costs of their own.
    listed: Vec<u32>,
    costs: Vec<L>,
    /// For each row, a bit for each id that is free against it. Empty if that does not say it all.
    free: Vec<L>,
}

impl<L: Lane> PairCosts<L> {
    pub fn build(&mut self, problem: &Numbered, rows: Range<usize>, lanes: usize) -> Result<()> {
        let (height, usual) = (IN_LANE * lanes, L::clipped(problem.tariff.rates.substitute));
        let rows = problem.row_ids(rows).iter().enumerate();
        let rows = rows.map(|(at, &id)| (place(at, lanes), problem.exceptions(id)));
        self.free.clear();
        if problem.last_id <= L::BITS
            && rows.clone().all(|(_, exceptions)| exceptions.iter().all(|&(_, cost)| cost == 0))
        {
            self.free.try_resize(height, L::ZERO)?;
            for (place, exceptions) in rows {
                let bits = exceptions.iter().fold(0, |bits, (id, _)| bits | 1 << (id - 1));
                self.free[place] = L::truncate(bits);
            }
            return Ok(());
        }
        resize_long(&mut self.starts, 1 + problem.last_id as usize, 0, problem.watch)?;
        self.listed.drain(..).for_each(|id| self.starts[id as usize] = 0);
        self.costs.clear();
        self.costs.try_resize(height, usual)?;
        for (place, exceptions) in rows {
            for &(id, cost) in exceptions {
                let start = &mut self.starts[id as usize];
                if *start == 0 {
                    self.listed.try_push(id)?;
                    *start = self.costs.len();
                    self.costs.try_resize(*start + height, usual)?;
                }
                self.costs[*start + place] = L::clipped(cost);
            }
            problem.watch.spend(8 * exceptions.len())?;
        }
        Ok(())
    }

    /// Writes the costs of each step that sees these `ids` to the start of `cells`, which has room for
    /// a step for each id. `text` has room for the ids.
    #[inline(always)]
    pub fn fill<S: Simd>(&self, simd: S, usual: L, ids: &[u32], text: &mut [L], cells: &mut [L]) {
        let (lanes, zero) = (Vector::<S, L>::LANES, Vector::<S, L>::zero(simd));
        let height = IN_LANE * lanes;
        if !self.free.is_empty() {
            for (bit, &id) in text.iter_mut().zip(ids) {
                *bit = L::truncate(if L::BYTES < 8 {
                    1u32.unbounded_shl(id.wrapping_sub(1)).into()
                } else {
                    1u64.unbounded_shl(id.wrapping_sub(1))
                });
            }
            let (usual, mut free) = (Vector::splat(simd, usual), [zero; IN_LANE]);
            unrolled!(v < IN_LANE => free[v] = Vector::load(simd, &self.free[v * lanes..]));
            for (step, bits) in cells.chunks_exact_mut(height).zip(text[..ids.len()].windows(lanes))
            {
                let bits = Vector::load(simd, bits);
                unrolled!(v < IN_LANE => ((bits & free[v]).eq(zero) & usual).store(&mut step[v * lanes..]));
            }
            return;
        }
        for (step, &id) in cells.chunks_exact_mut(height).zip(ids) {
            step.copy_from_slice(&self.costs[self.starts[id as usize]..][..height]);
        }
        // Lane `l` of a step wants the costs that now stand `l` steps later.
        let (mut len, mut bit) = (ids.len(), lanes / 2);
        while bit > 0 {
            let stays =
                (Vector::counting(simd) & Vector::splat(simd, L::truncate(bit as u64))).eq(zero);
            len -= bit;
            for step in 0..len {
                let (own, later) = cells[step * height..].split_at_mut(bit * height);
                let (own, later) = (&mut own[..height], &later[..height]);
                unrolled!(v < IN_LANE => {
                    let (kept, moved) = (Vector::load(simd, &own[v * lanes..]), Vector::load(simd, &later[v * lanes..]));
                    stays.select(kept, moved).store(&mut own[v * lanes..]);
                });
            }
            bit /= 2;
        }
    }
}
