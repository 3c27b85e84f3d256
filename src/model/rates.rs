//! Costs in the form that Gotoh's recurrence reads: with a cost for opening a gap, and in lowest terms.

use super::costs::{Costs, SymbolCosts};
use super::gains::gcd;
use super::metric::Metric;
use super::symbols::Pair;
use crate::base::{Result, Watch};

/// The cost of an edit that the metric lacks. Sums that hold it must saturate.
pub const NEVER: u64 = u64::MAX;

/// The usual cost of each edit, divided by `scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rates {
    pub insert: u64,
    pub delete: u64,
    /// With the reward that the pair forgoes.
    pub substitute: u64,
    pub insert_open: u64,
    pub delete_open: u64,
    /// What a local alignment earns for each pair. A substitution pays it back.
    pub reward: u64,
    /// What a substitution and a deletion cost here beyond what the config says.
    surcharges: [u64; 2],
    pub scale: u64,
}

impl Rates {
    /// For a metric without swaps. With `per_symbol`, the scale is 1.
    pub const fn new(
        metric: Metric,
        costs: Costs,
        [insert_open, delete_open]: [u32; 2],
        reward: u32,
        per_symbol: bool,
    ) -> Self {
        let (insert, delete) = match metric {
            Metric::Hamming => (NEVER, NEVER),
            _ => (costs.insert as u64, costs.delete as u64),
        };
        let (insert_open, delete_open, reward) =
            (insert_open as u64, delete_open as u64, reward as u64);
        let substitute =
            if let Metric::Indel = metric { NEVER } else { costs.substitute as u64 + reward };
        let surcharges = [reward, 0];
        let rates = Self {
            insert,
            delete,
            substitute,
            insert_open,
            delete_open,
            reward,
            surcharges,
            scale: 1,
        };
        if per_symbol { rates } else { rates.in_lowest_terms() }
    }

    /// The surcharges stay, since only costs for single symbols need them.
    pub const fn in_lowest_terms(mut self) -> Self {
        let Self { insert, delete, substitute, insert_open, delete_open, reward, .. } = &mut self;
        let all = [insert, delete, substitute, insert_open, delete_open, reward];
        let (mut scale, mut at) = (0, 0);
        while at < all.len() && scale != 1 {
            scale = gcd(scale, if *all[at] == NEVER { 0 } else { *all[at] });
            at += 1;
        }
        while at > 0 && scale > 1 {
            at -= 1;
            *all[at] = if *all[at] == NEVER { NEVER } else { *all[at] / scale };
        }
        self.scale *= if scale == 0 { 1 } else { scale };
        self
    }

    /// Of deleting so many symbols, and inserting so many.
    pub fn gaps(&self, rows: usize, columns: usize) -> u64 {
        let run = |len: usize, cost: u64, open: u64| {
            cost.saturating_mul(len as u64).saturating_add(if len > 0 { open } else { 0 })
        };
        run(rows, self.delete, self.delete_open).saturating_add(run(
            columns,
            self.insert,
            self.insert_open,
        ))
    }

    /// Without a reward, and with each symbol of `a` that is not kept paying it instead. A script then
    /// costs the reward for all of `a`, less its score.
    pub fn charging_reward(self) -> Self {
        let delete = self.delete.saturating_add(self.reward);
        Self { delete, reward: 0, surcharges: [self.reward; 2], ..self }
    }
}

/// [`Rates`], and the costs for single symbols that override them.
#[derive(Clone, Copy)]
pub struct Tariff<'a> {
    pub rates: Rates,
    /// `None` if all symbols cost the same.
    pub own: Option<&'a SymbolCosts<'a>>,
}

impl<'a> Tariff<'a> {
    pub fn new(rates: Rates, costs: &'a SymbolCosts<'a>) -> Self {
        Self { rates, own: costs.table.map(|_| costs) }
    }

    /// Without the costs for single symbols, if two texts of bytes meet none of them: as with IUPAC
    /// codes and plain letters.
    pub fn simplest_for(self, texts: Pair, watch: &Watch) -> Result<Self> {
        let (Some(costs), None, Pair::Narrow(a, b)) = (self.own, self.own_gaps(), texts) else {
            return Ok(self);
        };
        let mut seen = [[false; 256]; 2];
        for (seen, text) in seen.iter_mut().zip([a, b]) {
            watch.stretches(text.len(), |part| {
                text[part].iter().for_each(|&x| seen[usize::from(x)] = true)
            })?;
        }
        for (x, _) in (0..).zip(seen[0]).filter(|&(_, is_seen)| is_seen) {
            let listed = costs.listed_substitutes(x);
            if listed.len() > 256
                || listed.iter().any(|&(y, _)| seen[1].get(y as usize) == Some(&true))
            {
                return Ok(self);
            }
        }
        Ok(Self { rates: self.rates.in_lowest_terms(), own: None })
    }

    /// The costs, if any symbol has one of its own for a gap.
    #[inline]
    pub fn own_gaps(&self) -> Option<&'a SymbolCosts<'a>> {
        self.own.filter(|costs| self.rates.insert != NEVER && costs.has_own_gaps())
    }

    #[inline]
    pub fn insert(&self, symbol: u32) -> u64 {
        self.own_gaps().map_or(self.rates.insert, |costs| costs.insert(symbol))
    }

    #[inline]
    pub fn delete(&self, symbol: u32) -> u64 {
        let own = |costs: &SymbolCosts| costs.delete(symbol) + self.rates.surcharges[1];
        self.own_gaps().map_or(self.rates.delete, own)
    }

    /// 0 for equal symbols.
    #[inline]
    pub fn substitute(&self, from: u32, to: u32) -> u64 {
        match self.own {
            _ if from == to => 0,
            Some(costs) if costs.substitutes => self.listed(costs.substitute(from, to)),
            _ => self.rates.substitute,
        }
    }

    /// Of a substitution that the config lists at `cost`.
    #[inline]
    pub fn listed(&self, cost: u64) -> u64 {
        cost + self.rates.surcharges[0]
    }

    /// The least that inserting and deleting any one symbol costs.
    pub fn least_gaps(&self) -> [u64; 2] {
        let Some(costs) = self.own_gaps() else { return [self.rates.insert, self.rates.delete] };
        let (least, _) = costs.range();
        [least.insert.into(), u64::from(least.delete) + self.rates.surcharges[1]]
    }
}
