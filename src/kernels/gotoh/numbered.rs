//! Two texts with small numbers for their symbols, and what the edits of each number cost.

use std::ops::Range;

use crate::base::{Grow, Result, Room, Slots, Watch, reserved};
use crate::model::{Pair, Symbol, SymbolCosts, Tariff, code, with_texts};
use crate::simd::{Cpu, WIDEST};

/// A symbol's number is its *id*. Those of `b` come first, from 1 up. Column 0, and the columns that
/// lanes see before and after the table, have the id 0.
pub struct Numbered<'a> {
    pub(super) cpu: Cpu,
    pub(super) tariff: &'a Tariff<'a>,
    pub(super) texts: Pair<'a>,
    pub(super) watch: &'a Watch<'a>,
    slots: Slots,
    /// The id of each column, with `WIDEST` more on both sides. Then that of each row, or 0 if it has none.
    ids: Room<u32, 2048>,
    /// The last id that `b` has.
    pub(super) last_id: u32,
    /// The cost of inserting each id; empty if all cost the same.
    pub(super) inserts: Vec<u64>,
    /// The ids of `b` that take the place of each id at other than the usual cost, with that cost. Empty
    /// if that is only so for equal ones.
    exceptions: Vec<(u32, u64)>,
    /// Where the exceptions of each id end.
    ends: Vec<usize>,
}

impl<'a> Numbered<'a> {
    /// [`Numbered::number`] must follow. It is apart, so that the problem need not be moved.
    #[inline(always)]
    pub fn new(cpu: Cpu, tariff: &'a Tariff<'a>, texts: Pair<'a>, watch: &'a Watch<'a>) -> Self {
        let (slots, ids) = (Slots::new(), Room::new());
        let (inserts, exceptions, ends) = (Vec::new(), Vec::new(), Vec::new());
        Self { cpu, tariff, texts, watch, slots, ids, last_id: 0, inserts, exceptions, ends }
    }

    pub fn number(&mut self) -> Result<&Self> {
        with_texts!(self.texts, |a, b| self.assign(a, b))?;
        if self.tariff.own_gaps().is_some() {
            self.inserts = reserved(1 + self.last_id as usize)?;
            self.inserts.push(self.tariff.rates.insert);
            for &symbol in &self.slots.symbols()[..self.last_id as usize] {
                self.inserts.push(self.tariff.insert(symbol));
                self.watch.spend(16)?;
            }
        }
        if let Some(costs) = self.tariff.own.filter(|costs| costs.substitutes) {
            self.list_exceptions(costs)?;
        }
        Ok(self)
    }

    fn assign<T: Symbol>(&mut self, a: &[T], b: &[T]) -> Result<()> {
        let Self { slots, watch, .. } = self;
        // Rows need ids of their own only to find their exceptions.
        let numbered = [b, if self.tariff.own.is_some() { a } else { &[] }];
        let mut largest = u32::from(u8::MAX);
        for text in numbered.into_iter().filter(|_| T::BYTES > 1) {
            watch.stretches(text.len(), |part| {
                largest = text[part].iter().fold(largest, |most, &symbol| most.max(code(symbol)));
            })?;
        }
        slots.prepare(b.len() + numbered[1].len(), largest, a.len() + b.len(), watch)?;
        let ids = self.ids.fill_long(b.len() + 1 + 2 * WIDEST + a.len(), 0, watch)?;
        let (columns, rows) = ids[WIDEST + 1..].split_at_mut(b.len() + WIDEST);
        watch.stretches(b.len(), |part| {
            slots.assign_all(&b[part.clone()], &mut columns[part], |id| id)
        })?;
        self.last_id = slots.symbols().len() as u32;
        watch.stretches(a.len(), |part| match self.tariff.own {
            Some(_) => slots.assign_all(&a[part.clone()], &mut rows[part], |id| id),
            None => slots.translate(&a[part.clone()], &mut rows[part], |id| id),
        })
    }

    fn list_exceptions(&mut self, costs: &SymbolCosts) -> Result<()> {
        let (symbols, tariff, last_id) = (self.slots.symbols(), self.tariff, self.last_id);
        let (exceptions, mut is_plain) = (&mut self.exceptions, true);
        self.ends = reserved(1 + symbols.len())?;
        self.ends.push(0);
        for (own, &x) in (1..).zip(symbols) {
            let mut add = |id: u32, cost: u64| {
                if !(1..=last_id).contains(&id) || cost == tariff.rates.substitute {
                    return Ok(());
                }
                is_plain &= id == own;
                exceptions.try_push((id, cost))
            };
            let listed = costs.listed_substitutes(x);
            if listed.len() <= 4 * last_id as usize {
                for &(y, cost) in listed.iter().filter(|(y, _)| *y <= costs.last_listed) {
                    add(self.slots.get(y), tariff.listed(cost.into()))?;
                }
                add(own, 0)?;
            } else {
                (1..=last_id)
                    .zip(symbols)
                    .try_for_each(|(id, &y)| add(id, tariff.substitute(x, y)))?;
            }
            self.ends.push(exceptions.len());
            self.watch.spend(16 + 8 * listed.len().min(4 * last_id as usize))?;
        }
        if is_plain {
            exceptions.clear();
        }
        Ok(())
    }

    #[inline]
    pub(super) fn row_ids(&self, rows: Range<usize>) -> &[u32] {
        &self.ids[self.texts.lens().1 + 1 + 2 * WIDEST..][rows]
    }

    /// The ids that `lanes` lanes see in some steps, if the last lane is at the step's column.
    #[inline]
    pub(super) fn column_ids(&self, steps: &Range<usize>, lanes: usize) -> &[u32] {
        &self.ids[WIDEST + steps.start - (lanes - 1)..WIDEST + steps.end]
    }

    pub(super) fn has_exceptions(&self) -> bool {
        !self.exceptions.is_empty()
    }

    /// Those of a row that has this id.
    #[inline]
    pub(super) fn exceptions(&self, id: u32) -> &[(u32, u64)] {
        &self.exceptions[self.ends[id as usize - 1]..self.ends[id as usize]]
    }

    /// What a lane must hold to tell all ids of `b` from each other, and from every other symbol.
    pub(super) fn largest_in_lane(&self) -> u64 {
        if self.has_exceptions() { 0 } else { u64::from(self.last_id) + 1 }
    }
}
