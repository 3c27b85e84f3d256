//! One query against a block of texts, under affine gaps or a span, one column at a time.
//!
//! Each block gets the budget that its worst distance needs, and the narrowest lanes that hold that.

use std::ops::Range;

use super::recurrence::Charges;
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Block, BlockKernel, Line, Totals, vectors};
use crate::model::{Model, Rates, Span, Tariff};
use crate::simd::{Cpu, Lane, NARROWEST, Simd, Vector, on_vectors};
use crate::tuning;

/// The distance of a text whose total is 0. Each point of a total saves [`GotohLanes::scale`].
pub fn base(model: &Model, rows: usize) -> u64 {
    let scale = rates(model).scale;
    (model.worst_within([rows; 2], [0, tuning::LONGEST_IN_BLOCK]) / scale + 1) * scale
}

fn rates(Model { metric, costs, .. }: &Model) -> Rates {
    Rates::new(*metric, costs.usual, costs.open, 0, costs.table.is_some())
}

struct QueryRow {
    id: u32,
    delete: u64,
    /// Where its substitutions with costs of their own are.
    listed: Range<usize>,
}

/// What stays the same for a query.
struct Rules<'a> {
    cpu: Cpu,
    model: &'a Model<'a>,
    tariff: Tariff<'a>,
    /// The cost of inserting each id; empty if all cost the same.
    inserts: Vec<u64>,
    rows: Vec<QueryRow>,
    /// An id, and the cost of putting it in place of a row's symbol.
    listed: Vec<(u32, u64)>,
}

/// For each row: its id and the cost of deleting it, its best budgets, and those with an insertion open.
type Scratch<L> = (Vec<[L; 2]>, Vec<[Line<L>; 2]>);

pub struct GotohLanes<'a, I> {
    rules: Rules<'a>,
    /// The id of a symbol, or 0.
    id_of: I,
    last_id: u64,
    /// [`base`], in the tariff's terms.
    base: u64,
    scratch: (Scratch<u8>, Scratch<u16>, Scratch<u32>),
}

impl<'a, I: Fn(u32) -> u32> GotohLanes<'a, I> {
    /// For a metric without swaps. `symbols` holds the symbol of each id.
    pub fn new(cpu: Cpu, model: &'a Model<'a>, symbols: &[u32], id_of: I) -> Result<Self> {
        let (tariff, mut inserts) = (Tariff::new(rates(model), &model.costs), Vec::new());
        if tariff.own_gaps().is_some() {
            inserts.try_extend(symbols.iter().map(|&symbol| tariff.insert(symbol)))?;
        }
        let rules = Rules { cpu, model, tariff, inserts, rows: Vec::new(), listed: Vec::new() };
        let last_id = symbols.len().saturating_sub(1) as u64;
        Ok(Self { rules, id_of, last_id, base: 0, scratch: Default::default() })
    }

    pub fn scale(&self) -> u64 {
        self.rules.tariff.rates.scale
    }

    /// A budget that no text of up to so many symbols uses up.
    fn budget(&self, longest: usize) -> u64 {
        let worst = self.rules.model.worst_within([self.rules.rows.len(); 2], [0, longest]);
        self.base.min(worst / self.scale() + 1)
    }
}

impl<I: Fn(u32) -> u32> BlockKernel for GotohLanes<'_, I> {
    fn prepare(&mut self, symbols: &[u32], ids: &[u32]) -> Result<f32> {
        self.base = base(self.rules.model, symbols.len()) / self.scale();
        let Rules { cpu, model, tariff, rows, listed, .. } = &mut self.rules;
        rows.clear();
        listed.clear();
        for (&x, &id) in symbols.iter().zip(ids) {
            let (start, own) = (listed.len(), model.costs.listed_substitutes(x));
            if start + own.len() > tuning::MOST_EXCEPTIONS * symbols.len() {
                return Ok(f32::INFINITY);
            }
            for &(y, cost) in own.iter().filter(|&&(y, _)| y <= model.costs.last_listed) {
                if let id @ 1.. = (self.id_of)(y) {
                    listed.try_push((id, cost.into()))?;
                }
            }
            rows.try_push(QueryRow { id, delete: tariff.delete(x), listed: start..listed.len() })?;
        }
        // The portable back end has no compare and no maximum for lanes.
        if self.base > u32::MAX.into() || cpu.vector_bytes() < NARROWEST {
            return Ok(f32::INFINITY);
        }
        let [per_row, per_listed] = tuning::GOTOH_LANES_NANOS;
        let nanos = (symbols.len() + 4) as f32 * per_row + listed.len() as f32 * per_listed;
        let bytes = self.budget(symbols.len()).max(self.last_id).ilog2() / 8 + 1;
        Ok(nanos * bytes.next_power_of_two() as f32)
    }

    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()> {
        let budget = self.budget(block.longest);
        let (rules, job) = (&self.rules, (block, wanted, budget));
        match budget.max(self.last_id) {
            ..=0xFF => rules.run(job, &mut self.scratch.0, totals, watch)?,
            0x100..=0xFFFF => rules.run(job, &mut self.scratch.1, totals, watch)?,
            _ => rules.run(job, &mut self.scratch.2, totals, watch)?,
        }
        totals.0.iter_mut().for_each(|left| *left += (self.base - budget) as u32);
        Ok(())
    }
}

impl Rules<'_> {
    /// Writes what is left of the budget.
    fn run<L: Lane>(
        &self,
        (block, wanted, budget): (Block, u64, u64),
        (own, cells): &mut Scratch<L>,
        totals: &mut Totals,
        watch: &Watch,
    ) -> Result<()> {
        let rates = &self.tariff.rates;
        let start = |left: u64| {
            [left, left.saturating_sub(rates.insert_open)]
                .map(|left| Line([L::truncate(left); BLOCK]))
        };
        let mut left = budget.saturating_sub(rates.delete_open);
        own.clear();
        own.try_extend(self.rows.iter().map(|row| [row.id.into(), row.delete].map(L::clipped)))?;
        cells.clear();
        cells.try_push(start(budget))?;
        cells.try_extend(self.rows.iter().map(|row| {
            left = left.saturating_sub(row.delete);
            start(left)
        }))?;
        let (mut ends, mut inserts) =
            (cells[own.len()][0], Line([L::clipped(rates.insert); BLOCK]));
        on_vectors!(self.cpu, |simd| {
            for lines in block.lines.chunks(block.digits).take(block.longest) {
                let mut ids = Line::<L>::ZERO;
                for line in lines.iter().take(L::BYTES).rev() {
                    for (id, digit) in ids.0.iter_mut().zip(line.0) {
                        *id = L::truncate(id.widen() << 8 | digit.widen());
                    }
                }
                if !self.inserts.is_empty() {
                    inserts.0 = ids.0.map(|id| L::clipped(self.inserts[id.widen() as usize]));
                }
                self.column(simd, (&ids, &inserts), wanted, own, cells, &mut ends);
                watch.spend(4 * L::BYTES * (4 + own.len() + self.listed.len()))?;
            }
            totals.0.iter_mut().zip(ends.0).for_each(|(total, left)| *total = left.widen() as u32);
            Ok(())
        })
    }

    /// Moves `cells` on by one column, and notes in `ends` the best end of each text so far.
    #[inline(always)]
    fn column<S: Simd, L: Lane>(
        &self,
        simd: S,
        (ids, inserts): (&Line<L>, &Line<L>),
        wanted: u64,
        own: &[[L; 2]],
        cells: &mut [[Line<L>; 2]],
        ends: &mut Line<L>,
    ) {
        let (rates, span) = (&self.tariff.rates, self.model.span);
        let substitute = Vector::splat(simd, L::clipped(rates.substitute));
        let insert_open = Vector::splat(simd, L::clipped(rates.insert_open));
        let delete_open = Vector::splat(simd, L::clipped(rates.delete_open));
        let ([top, top_right], cells) = cells.split_first_mut().expect("row 0 is there");
        for lane in vectors(wanted, Vector::<S, L>::LANES) {
            let (ids, insert) =
                (Vector::load(simd, &ids.0[lane..]), Vector::load(simd, &inserts.0[lane..]));
            let mut corner = Vector::load(simd, &top.0[lane..]);
            let mut best = corner;
            if let Span::Whole | Span::Prefix = span {
                best = Vector::load(simd, &top_right.0[lane..]).saturating_sub(insert);
                best.store(&mut top.0[lane..]);
                best.store(&mut top_right.0[lane..]);
            }
            let mut down = best.saturating_sub(delete_open);
            for (([bests, rights], &[id, delete]), row) in cells.iter_mut().zip(own).zip(&self.rows)
            {
                let mut pair = substitute & !ids.eq(Vector::splat(simd, id));
                if !self.listed.is_empty() {
                    for &(id, cost) in &self.listed[row.listed.clone()] {
                        let is_listed = ids.eq(Vector::splat(simd, L::truncate(id.into())));
                        pair = is_listed.select(Vector::splat(simd, L::clipped(cost)), pair);
                    }
                }
                let (delete, mut right) =
                    (Vector::splat(simd, delete), Vector::load(simd, &rights.0[lane..]));
                let charges = Charges { pair, insert, delete, insert_open, delete_open };
                best = charges.step(corner, &mut right, &mut down).best;
                corner = Vector::load(simd, &bests.0[lane..]);
                best.store(&mut bests.0[lane..]);
                right.store(&mut rights.0[lane..]);
            }
            let before = Vector::load(simd, &ends.0[lane..]);
            let end = if let Span::Prefix | Span::Inside = span { best.max(before) } else { best };
            ids.eq(Vector::zero(simd)).select(before, end).store(&mut ends.0[lane..]);
        }
    }
}
