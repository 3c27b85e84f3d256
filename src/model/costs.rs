//! Costs that depend on the symbol.

use std::hint::select_unpredictable;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::likeness::{Codes, Likeness};
use crate::base::{Grow, Map, Result};

/// The cost of each kind of edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Costs {
    /// Of a symbol that only the second text has.
    pub insert: u32,
    /// Of a symbol that only the first text has.
    pub delete: u32,
    /// Of one symbol in place of another.
    pub substitute: u32,
    /// Of two symbols that change places.
    pub transpose: u32,
}

impl Costs {
    /// Every edit costs 1.
    pub const UNIT: Self = Self { insert: 1, delete: 1, substitute: 1, transpose: 1 };
}

/// What differs from the usual costs for one symbol.
#[derive(Default)]
struct Exceptions {
    insert: Option<u32>,
    delete: Option<u32>,
    /// The other symbol and the cost, in no order.
    substitutes: Vec<(u32, u32)>,
}

/// Symbols below this find their exceptions without hashing.
const DIRECT: usize = 256;

pub const ASCII: usize = 128;
/// In the ASCII table: the pair has the usual cost. Costs from this up are stored as one less.
pub const UNLISTED: u8 = u8::MAX;

/// Costs for single symbols, stored in the form that kernels read, so a call builds nothing.
#[derive(Default)]
pub struct CostTable {
    direct: Vec<Exceptions>,
    hashed: Map<u32, Exceptions>,
    /// Where each pair stands in the `substitutes` of its first symbol.
    places: Map<(u32, u32), usize>,
    transposes: Map<(u32, u32), u32>,
    /// The substitutions within ASCII again, by `to` and then `from`, for vectors to look up.
    ascii: Vec<[u8; ASCII]>,
    /// For insert, delete, substitute and transpose.
    spreads: [Spread; 4],
    likeness: Likeness,
    /// Whether a substitution names a symbol beyond ASCII.
    is_wide: bool,
}

/// The least and the greatest of a bag of costs.
#[derive(Default)]
struct Spread {
    counts: Map<u32, usize>,
    /// Both ends, worked out on demand after a change. Threads that race to do so agree.
    ends: [AtomicU32; 2],
    known: std::sync::atomic::AtomicBool,
}

impl Spread {
    fn replace(&mut self, old: Option<u32>, new: u32) {
        *self.counts.entry(new).or_default() += 1;
        if let Some((old, count)) = old.and_then(|old| Some((old, self.counts.get_mut(&old)?))) {
            *count -= 1;
            if *count == 0 {
                self.counts.remove(&old);
            }
        }
        *self.known.get_mut() = false;
    }

    /// The ends of the bag with `usual` added to it.
    fn ends(&self, usual: u32) -> (u32, u32) {
        use std::sync::atomic::Ordering::{Acquire, Release};
        if !self.known.load(Acquire) {
            self.ends[0].store(self.counts.keys().copied().min().unwrap_or(u32::MAX), Relaxed);
            self.ends[1].store(self.counts.keys().copied().max().unwrap_or(0), Relaxed);
            self.known.store(true, Release);
        }
        (self.ends[0].load(Relaxed).min(usual), self.ends[1].load(Relaxed).max(usual))
    }
}

/// A setter that fails leaves the costs as they were.
impl CostTable {
    pub fn set_insert(&mut self, symbol: u32, cost: u32) -> Result<()> {
        self.spreads[0].counts.try_reserve(1)?;
        let old = self.entry(symbol)?.insert.replace(cost);
        self.spreads[0].replace(old, cost);
        Ok(())
    }

    pub fn set_delete(&mut self, symbol: u32, cost: u32) -> Result<()> {
        self.spreads[1].counts.try_reserve(1)?;
        let old = self.entry(symbol)?.delete.replace(cost);
        self.spreads[1].replace(old, cost);
        Ok(())
    }

    pub fn set_substitute(&mut self, from: u32, to: u32, cost: u32) -> Result<()> {
        self.spreads[2].counts.try_reserve(1)?;
        self.places.try_reserve(1)?;
        self.ascii.try_resize(ASCII, [UNLISTED; ASCII])?;
        let place = self.places.get(&(from, to)).copied();
        let substitutes = &mut self.entry(from)?.substitutes;
        let old = place.map(|place| std::mem::replace(&mut substitutes[place].1, cost));
        if old.is_none() {
            let place = substitutes.len();
            substitutes.try_push((to, cost))?;
            self.places.insert((from, to), place);
        }
        self.spreads[2].replace(old, cost);
        self.likeness = Likeness::default();
        self.is_wide |= from.max(to) as usize >= ASCII;
        if let Some(entry) =
            self.ascii.get_mut(to as usize).and_then(|to| to.get_mut(from as usize))
        {
            *entry = cost.min(u32::from(UNLISTED) - 1) as u8;
        }
        Ok(())
    }

    /// Sets one cost for many pairs `(from, to)`, which it sorts.
    pub fn set_substitutes(&mut self, pairs: &mut [(u32, u32)], cost: u32) -> Result<()> {
        // All room is taken first, with the one spare place that each single setting asks for.
        pairs.sort_unstable();
        for of_one in pairs.chunk_by(|x, y| x.0 == y.0) {
            self.entry(of_one[0].0)?.substitutes.try_reserve(of_one.len())?;
        }
        self.hashed.try_reserve(1)?;
        self.places.try_reserve(pairs.len() + 1)?;
        self.spreads[2].counts.try_reserve(2)?;
        pairs.iter().try_for_each(|&(from, to)| self.set_substitute(from, to, cost))
    }

    pub fn set_transpose(&mut self, first: u32, second: u32, cost: u32) -> Result<()> {
        self.spreads[3].counts.try_reserve(1)?;
        self.transposes.try_reserve(1)?;
        let old = self.transposes.insert((first, second), cost);
        self.spreads[3].replace(old, cost);
        Ok(())
    }

    /// Whether no cost is set for insert, delete, substitute and transpose, in that order.
    pub fn unset(&self) -> [bool; 4] {
        self.spreads.each_ref().map(|spread| spread.counts.is_empty())
    }

    /// Kept apart, because so many loops ask for a symbol's costs.
    #[inline(never)]
    fn of_hashed(&self, symbol: u32) -> Option<&Exceptions> {
        self.hashed.get(&symbol)
    }

    fn entry(&mut self, symbol: u32) -> Result<&mut Exceptions> {
        if symbol as usize >= DIRECT {
            self.hashed.try_reserve(1)?;
            return Ok(self.hashed.entry(symbol).or_default());
        }
        self.direct.try_reserve(DIRECT - self.direct.len())?;
        self.direct.resize_with(DIRECT, Exceptions::default);
        Ok(&mut self.direct[symbol as usize])
    }
}

/// The cost of every edit of every symbol.
#[derive(Clone, Copy)]
pub struct SymbolCosts<'a> {
    pub usual: Costs,
    pub table: Option<&'a CostTable>,
    /// Symbols above this stand for words, clusters or stray bytes, and have the usual costs.
    pub last_listed: u32,
    /// Whether the metric has substitutions.
    pub substitutes: bool,
    /// What a run of insertions, and one of deletions, costs beside its symbols.
    pub open: [u32; 2],
    /// Whether both texts are read from their ends, which turns each swap round.
    pub is_backwards: bool,
}

impl<'a> SymbolCosts<'a> {
    #[inline]
    fn exceptions(&self, symbol: u32) -> Option<&'a Exceptions> {
        let table = self.table?;
        if (symbol as usize) < DIRECT {
            table.direct.get(symbol as usize)
        } else if symbol <= self.last_listed {
            table.of_hashed(symbol)
        } else {
            None
        }
    }

    /// Whether any symbol has a cost of its own for being inserted or deleted.
    #[inline]
    pub fn has_own_gaps(&self) -> bool {
        self.table.is_some_and(|table| table.unset()[..2] != [true; 2])
    }

    #[inline]
    pub fn insert(&self, symbol: u32) -> u64 {
        self.exceptions(symbol).and_then(|of| of.insert).unwrap_or(self.usual.insert).into()
    }

    #[inline]
    pub fn delete(&self, symbol: u32) -> u64 {
        self.exceptions(symbol).and_then(|of| of.delete).unwrap_or(self.usual.delete).into()
    }

    /// 0 for equal symbols. Under a metric without substitutions, more than any two gaps.
    #[inline(always)]
    pub fn substitute(&self, from: u32, to: u32) -> u64 {
        // Whether two symbols are equal cannot be foreseen.
        let usual = if self.substitutes { self.usual.substitute.into() } else { 2 << u32::BITS };
        let unlisted = select_unpredictable(from == to, 0, usual);
        match self.ascii_substitutes().map(|ascii| ascii.get(to as usize)?.get(from as usize)) {
            Some(Some(&cost)) if cost != UNLISTED - 1 => {
                select_unpredictable(cost == UNLISTED, unlisted, cost.into())
            }
            Some(_) => self.listed_substitute(from, to).map_or(unlisted, u64::from),
            None => unlisted,
        }
    }

    #[inline(never)]
    fn listed_substitute(&self, from: u32, to: u32) -> Option<u32> {
        let listed = self.listed_substitutes(from);
        if to > self.last_listed {
            None
        } else if listed.len() <= 8 {
            listed.iter().find(|&&(other, _)| other == to).map(|&(_, cost)| cost)
        } else {
            self.table.and_then(|table| table.places.get(&(from, to))).map(|&at| listed[at].1)
        }
    }

    /// The symbols that `from` becomes at a cost of their own, each with that cost. Those above
    /// `last_listed` must be passed over.
    #[inline]
    pub fn listed_substitutes(&self, from: u32) -> &'a [(u32, u32)] {
        self.exceptions(from).filter(|_| self.substitutes).map_or(&[], |of| &of.substitutes)
    }

    /// `from`, and the listed symbols that it becomes for nothing.
    #[inline]
    pub fn alike(&self, from: u32) -> impl Iterator<Item = u32> {
        let is_free = |&&(to, cost): &&(u32, u32)| cost == 0 && to <= self.last_listed;
        std::iter::once(from)
            .chain(self.listed_substitutes(from).iter().filter(is_free).map(|&(to, _)| to))
    }

    /// Whether there is a table, and all its gaps and substitutions are free substitutions.
    pub fn only_likens(&self) -> bool {
        !self.has_own_gaps() && self.table.is_some_and(|table| table.spreads[2].ends(0).1 == 0)
    }

    /// The codes on which the usual costs do what the table does, if there are such. Swaps play no part.
    #[inline]
    pub fn codes(&self) -> Option<Codes> {
        let table = self.table.filter(|_| self.substitutes && !self.has_own_gaps())?;
        table.likeness.codes(|| {
            let mut alike = [0; ASCII];
            for (from, alike) in (0..).zip(&mut alike) {
                *alike = 1 << from;
                for &(to, cost) in self.listed_substitutes(from).iter().filter(|(to, _)| *to < 0x80)
                {
                    *alike |= (cost == 0).then_some(1 << to)?;
                }
            }
            Some(alike)
        })
    }

    /// The same, if they also serve texts with other symbols, each of which is then its own code.
    pub fn codes_for_any_text(&self) -> Option<Codes> {
        self.table.filter(|table| !table.is_wide).and_then(|_| self.codes())
    }

    /// For each ASCII symbol, what it costs in place of each other one, or [`UNLISTED`].
    #[inline]
    pub fn ascii_substitutes(&self) -> Option<&'a [[u8; ASCII]; ASCII]> {
        self.table.filter(|_| self.substitutes)?.ascii.first_chunk()
    }

    /// Of turning `first second` into `second first`.
    #[inline(never)]
    pub fn transpose(&self, first: u32, second: u32) -> u64 {
        let (first, second) = if self.is_backwards { (second, first) } else { (first, second) };
        let table = self.table.filter(|_| first.max(second) <= self.last_listed);
        let listed = table.and_then(|table| table.transposes.get(&(first, second)));
        listed.copied().unwrap_or(self.usual.transpose).into()
    }

    /// The least and the greatest cost of each kind of edit.
    #[inline(never)]
    pub fn range(&self) -> (Costs, Costs) {
        let Some(CostTable { spreads, .. }) = self.table else { return (self.usual, self.usual) };
        let Costs { insert, delete, substitute, transpose } = self.usual;
        let usual = [insert, delete, substitute, transpose];
        let ends = [0, 1, 2, 3].map(|kind| spreads[kind].ends(usual[kind]));
        let costs = |[insert, delete, substitute, transpose]: [u32; 4]| Costs {
            insert,
            delete,
            substitute,
            transpose,
        };
        (costs(ends.map(|ends| ends.0)), costs(ends.map(|ends| ends.1)))
    }
}
