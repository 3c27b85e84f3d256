//! Finds ends and then starts, portion by portion.

use super::countdown;
use super::locate::{Found, Locator};
use super::myers::PlaneSearch;
use super::pattern::{End, Pattern, Portion};
use crate::base::{Result, Watch};
use crate::kernels::masks::NARROWEST;
use crate::model::Symbol;
use crate::simd::Cpu;
use crate::tuning;

/// A search that is fed a text block by block.
pub struct Search<'a> {
    cpu: Cpu,
    pattern: Pattern<'a>,
    max: u64,
    /// `None` if insertions are so cheap that a match could be of nearly any length. Then nothing can
    /// be searched apart, and `locate` goes over the whole text.
    span: Option<usize>,
    /// The fewest symbols in a match.
    shortest: usize,
    only_best: bool,
    bits: PlaneSearch,
    locator: Locator<'a>,
    ends: Vec<End>,
}

impl<'a> Search<'a> {
    /// With `only_best`, matches that are worse than an earlier one may be left out.
    pub fn new(cpu: Cpu, pattern: Pattern<'a>, max: u64, only_best: bool) -> Result<Self> {
        let (symbols, costs) = (pattern.symbols, &pattern.model.costs);
        let worst = if pattern.model.has_gaps() {
            symbols.iter().map(|&symbol| costs.delete(symbol)).sum()
        } else {
            symbols.len() as u64 * u64::from(costs.range().1.substitute)
        };
        let max = max.min(worst);
        let (inserts, deletes) = pattern.most_gaps(max);
        let shortest = symbols.len().saturating_sub(deletes);
        let span = (inserts / 16 <= symbols.len() + 64).then(|| symbols.len() + inserts);
        let (bits, locator) = (PlaneSearch::default(), Locator::new(pattern)?);
        Ok(Self { cpu, pattern, max, span, shortest, only_best, bits, locator, ends: Vec::new() })
    }

    /// Forgets the text so far.
    pub fn restart(&mut self) {
        self.locator.restart();
    }

    /// How many symbols of each block the next one must repeat.
    pub fn overlap(&self) -> usize {
        self.span.unwrap_or(0)
    }

    /// How many new symbols a block should have.
    pub fn block(&self) -> usize {
        tuning::SEARCH_BLOCK.max(self.overlap().saturating_mul(32))
    }

    /// Finds the matches that end after the first `repeated` symbols of `text`, in order. `position`
    /// names the place of each symbol, and of the block's end; it must never fall. Returns a position
    /// before which no later match starts.
    pub fn feed<T: Symbol>(
        &mut self,
        (text, repeated): (&[T], usize),
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<usize> {
        let Some(span) = self.span else {
            return self.locator.everywhere(text, self.max, position, found, watch);
        };
        if text.len() < self.shortest {
            return Ok(position(0));
        }
        self.ends.clear();
        let block = Portion { len: text.len(), repeated, span: span.min(text.len()) };
        let Self { cpu, ref pattern, max, ref mut ends, .. } = *self;
        match pattern.model.even_edits().filter(|_| cpu.vector_bytes() >= NARROWEST) {
            Some(unit) => {
                self.bits.ends(cpu, (pattern.symbols, unit), (text, block), max, ends, watch)?
            }
            None => countdown::ends(cpu, pattern, (text, block), max, ends, watch)?,
        }
        if self.only_best {
            self.max = self.ends.iter().map(|&(_, cost)| cost).fold(self.max, u64::min);
            self.ends.retain(|&(_, cost)| cost == self.max);
        }
        self.ends.sort_unstable();
        self.locator.at_ends(text, &self.ends, position, found, watch)?;
        Ok(position(text.len() - block.span))
    }
}
