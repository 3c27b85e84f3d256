//! The next column of a query's table for the children of one node in a trie, one child in each lane.
//!
//! The span is a prefix, so an item's budget is the best one in the last row of its columns. A child also
//! gets a *hope*, which no item below it can pass. A row whose symbol occurs nowhere below the child must
//! yet be deleted or substituted. So the hope is the best cell of the column, less what such rows cost
//! further down: the estimate of A* (Hart, Nilsson and Raphael 1968).

use std::ops::Range;

use super::recurrence::Charges;
use crate::base::{Grow, Result};
use crate::model::{Model, Rates, Swaps, Tariff};
use crate::simd::{Cpu, Lane, Simd, Vector, WIDEST, on_cpu};
use crate::tuning;

/// The lanes of the widest vector.
pub const MOST_SIBLINGS: usize = WIDEST / size_of::<u16>();

/// A set of classes of ids. Ids that share a class only raise hopes.
pub type Classes = u32;

/// The class of one id; none for 0.
#[inline]
pub fn classes_of(id: u32) -> Classes {
    Classes::from(id != 0) << (id % Classes::BITS)
}

/// The first `count` of some nodes, of which there are enough to fill a vector.
pub struct Siblings<'a> {
    pub count: usize,
    /// The ids of their symbols. 0 stands for the end of an item.
    pub labels: &'a [u16],
    /// The low and the high half of the classes that occur below each.
    pub ahead: [&'a [u16]; 2],
}

#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Lanes([u16; MOST_SIBLINGS]);

struct PrefixRow {
    id: u16,
    delete: u16,
    /// Of turning the row above and this one round.
    swap: u16,
    /// The id of the row above.
    id_above: u16,
    /// The least that the row costs if it is not kept.
    loss: u16,
    /// Its class: in which half, and as a bit of that.
    half: bool,
    class: u16,
    /// Where its substitutions with costs of their own are.
    listed: Range<usize>,
}

/// The columns of one vector of siblings at each depth of a walk.
pub struct SiblingLanes<'a> {
    cpu: Cpu,
    tariff: Tariff<'a>,
    model: &'a Model<'a>,
    /// The cost of inserting each id; empty if all cost the same.
    inserts: Vec<u16>,
    rows: Vec<PrefixRow>,
    /// An id, and the cost of putting it in place of a row's symbol.
    listed: Vec<[u16; 2]>,
    /// For each depth: the ends and the hopes, and then each row's best budgets and a second one. That
    /// is the budget with an insertion open, or under OSA with a swap begun that ends in this row.
    cells: Vec<[Lanes; 2]>,
}

impl<'a> SiblingLanes<'a> {
    /// For any metric but Damerau. `symbols` holds the symbol of each id.
    pub fn new(cpu: Cpu, model: &'a Model<'a>, symbols: &[u32]) -> Result<Self> {
        // The costs of swaps have no part in lowest terms, so none are taken.
        let rates = Rates::new(model.metric, model.costs.usual, model.costs.open, 0, true);
        let (tariff, mut inserts) = (Tariff::new(rates, &model.costs), Vec::new());
        if tariff.own_gaps().is_some() {
            inserts
                .try_extend(symbols.iter().map(|&symbol| u16::clipped(tariff.insert(symbol))))?;
        }
        let (rows, listed, cells) = Default::default();
        Ok(Self { cpu, tariff, model, inserts, rows, listed, cells })
    }

    /// Becomes a query, read in the direction of the trie. Returns the nanoseconds of one step, which are
    /// infinite if none must be taken.
    pub fn prepare(
        &mut self,
        query: impl Iterator<Item = u32>,
        is_backwards: bool,
        id_of: impl Fn(u32) -> u32,
    ) -> Result<f32> {
        let Self { tariff, rows, listed, model: Model { costs, .. }, .. } = self;
        rows.clear();
        listed.clear();
        let mut above = None;
        for x in query {
            let (start, own) = (listed.len(), costs.listed_substitutes(x));
            if rows.len() == tuning::LONGEST_COMPLETED || own.len() > tuning::MOST_EXCEPTIONS {
                return Ok(f32::INFINITY);
            }
            for &(y, cost) in own.iter().filter(|&&(y, _)| y <= costs.last_listed) {
                if let id @ 1.. = id_of(y) {
                    listed.try_push([id as u16, u16::clipped(cost.into())])?;
                }
            }
            let [delete, substitute] =
                [tariff.delete(x), tariff.rates.substitute].map(u16::clipped);
            let swap = above.replace(x).map_or(u64::MAX, |above| match is_backwards {
                false => costs.transpose(above, x),
                true => costs.transpose(x, above),
            });
            let (id, class) = (id_of(x), classes_of(id_of(x)));
            rows.try_push(PrefixRow {
                id: id as u16,
                delete,
                swap: u16::clipped(swap),
                id_above: rows.last().map_or(0, |row| row.id),
                loss: listed[start..]
                    .iter()
                    .fold(delete.min(substitute), |least, own| least.min(own[1])),
                half: class > u16::MAX.into(),
                class: (class | class >> u16::BITS) as u16,
                listed: start..listed.len(),
            })?;
        }
        let [per_row, per_listed] = tuning::SIBLING_NANOS;
        Ok((rows.len() + 8) as f32 * per_row + listed.len() as f32 * per_listed)
    }

    /// The siblings in one step.
    #[inline]
    pub fn lanes(&self) -> usize {
        self.cpu.vector_bytes() / size_of::<u16>()
    }

    /// Puts the root in lane 0 of depth 0.
    pub fn start(&mut self, budget: u16) -> Result<()> {
        self.reach(0)?;
        let (stride, rates) = (self.stride(), &self.tariff.rates);
        let has_swaps = self.model.swaps() != Swaps::None;
        let insert_open = if has_swaps { u16::MAX } else { u16::clipped(rates.insert_open) };
        let (mut best, mut down) = (budget, budget.saturating_sub(u16::clipped(rates.delete_open)));
        for (row, [bests, seconds]) in self.cells[1..stride].iter_mut().enumerate() {
            if row > 0 {
                down = down.saturating_sub(self.rows[row - 1].delete);
                best = down;
            }
            (bests.0[0], seconds.0[0]) = (best, best.saturating_sub(insert_open));
        }
        let [ends, hopes] = &mut self.cells[0];
        (ends.0[0], hopes.0[0]) = (best, budget);
        Ok(())
    }

    /// Of a node: the best budget of a stretch that ends there or above, and its hope.
    #[inline]
    pub fn end_and_hope(&self, depth: usize, lane: usize) -> [u16; 2] {
        self.cells[depth * self.stride()].each_ref().map(|lanes| lanes.0[lane])
    }

    /// Finds the columns at `depth + 1` from that in one lane at `depth`. Returns a bit for each sibling
    /// that has a hope.
    #[inline]
    pub fn step(&mut self, (depth, lane): (usize, usize), siblings: Siblings) -> Result<u64> {
        self.reach(depth + 1)?;
        let parent = (depth, lane % MOST_SIBLINGS);
        let is_plain = self.listed.is_empty() && self.model.costs.open == [0; 2];
        let alive = match (self.model.swaps() == Swaps::None, is_plain) {
            (true, true) => {
                on_cpu!(self.cpu, |simd| self.column::<_, false, true>(simd, parent, &siblings))
            }
            (true, false) => {
                on_cpu!(self.cpu, |simd| self.column::<_, false, false>(simd, parent, &siblings))
            }
            (false, _) => {
                on_cpu!(self.cpu, |simd| self.column::<_, true, false>(simd, parent, &siblings))
            }
        };
        Ok(alive & !(u64::MAX << siblings.count))
    }

    #[inline]
    fn stride(&self) -> usize {
        self.rows.len() + 2
    }

    #[inline]
    fn reach(&mut self, depth: usize) -> Result<()> {
        let len = (depth + 1) * self.stride();
        if self.cells.len() < len {
            self.cells.try_resize(len, [Lanes([0; MOST_SIBLINGS]); 2])?;
        }
        Ok(())
    }

    /// With `PLAIN`, gaps cost nothing to open and no substitution is listed.
    #[inline(always)]
    fn column<S: Simd, const SWAPS: bool, const PLAIN: bool>(
        &mut self,
        simd: S,
        (depth, lane): (usize, usize),
        siblings: &Siblings,
    ) -> u64 {
        let (stride, rates) = (self.stride(), &self.tariff.rates);
        let (parent, own) = self.cells[depth * stride..][..2 * stride].split_at_mut(stride);
        let (zero, labels) = (Vector::zero(simd), Vector::load(simd, siblings.labels));
        let ahead = [Vector::load(simd, siblings.ahead[0]), Vector::load(simd, siblings.ahead[1])];
        let substitute = Vector::splat(simd, u16::clipped(rates.substitute));
        let (mut insert, mut insert_open, mut delete_open) =
            (Vector::splat(simd, u16::clipped(rates.insert)), zero, zero);
        if !self.inserts.is_empty() {
            let costs: [u16; MOST_SIBLINGS] =
                std::array::from_fn(|lane| self.inserts[usize::from(siblings.labels[lane])]);
            insert = Vector::load(simd, &costs);
        }
        let is_affine = !SWAPS && !PLAIN;
        if is_affine {
            insert_open = Vector::splat(simd, u16::clipped(rates.insert_open));
            delete_open = Vector::splat(simd, u16::clipped(rates.delete_open));
        }

        let mut best =
            Vector::splat(simd, parent[1][usize::from(is_affine)].0[lane]).saturating_sub(insert);
        best.store(&mut own[1][0].0);
        best.store(&mut own[1][1].0);
        // The parent's cells one and two rows up.
        let mut corners = [Vector::splat(simd, parent[1][0].0[lane]), zero];
        let (mut down, mut hope) = (best.saturating_sub(delete_open), best);
        for ((row, before), [bests, seconds]) in
            self.rows.iter().zip(&parent[2..]).zip(&mut own[2..])
        {
            let is_kept = labels.eq(Vector::splat(simd, row.id));
            let mut pair = substitute & !is_kept;
            if !PLAIN {
                for &[id, cost] in &self.listed[row.listed.clone()] {
                    pair =
                        labels.eq(Vector::splat(simd, id)).select(Vector::splat(simd, cost), pair);
                }
            }
            let (left, second) =
                (Vector::splat(simd, before[0].0[lane]), Vector::splat(simd, before[1].0[lane]));
            let (mut corner, mut right, mut begun) =
                (corners[0], if is_affine { second } else { left }, zero);
            if SWAPS {
                let swapped = second & labels.eq(Vector::splat(simd, row.id_above));
                (corner, pair) = (corner.saturating_sub(pair).max(swapped), zero);
                begun = corners[1].saturating_sub(Vector::splat(simd, row.swap)) & is_kept;
            }
            let charges = Charges {
                pair,
                insert,
                delete: Vector::splat(simd, row.delete),
                insert_open,
                delete_open,
            };
            best = charges.step(corner, &mut right, &mut down).best;
            best.store(&mut bests.0);
            if !PLAIN {
                if SWAPS { begun } else { right }.store(&mut seconds.0);
            }
            let classes = if row.half { ahead[1] } else { ahead[0] };
            let is_lost = (classes & Vector::splat(simd, row.class)).eq(zero);
            hope =
                hope.saturating_sub(is_lost & Vector::splat(simd, row.loss)).max(best.max(begun));
            corners = [left, corners[0]];
        }

        let (so_far, goes_on) = (Vector::splat(simd, parent[0][0].0[lane]), !labels.eq(zero));
        so_far.max(best & goes_on).store(&mut own[0][0].0);
        hope = so_far.max(hope & goes_on);
        hope.store(&mut own[0][1].0);
        !hope.eq_bits(zero)
    }
}
