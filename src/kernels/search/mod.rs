//! A pattern inside a text (Sellers 1980): the table's top row is free, and its bottom row holds the
//! least cost of a match that ends at each column.
//!
//! A match within the limit covers at most `span` symbols. So a block of text can be cut into
//! stretches that overlap by that much, and each vector lane searches one of them. The lanes only find
//! where matches end; `locate` then goes over those few places again, and finds where they start.

mod bits;
mod budgets;
mod locate;

pub use locate::Found;

use super::gains::Swaps;
use super::planes::NARROWEST;
use super::prices::Prices;
use super::recurrence::Unit;
use super::simd::Cpu;
use super::symbols::Symbol;
use crate::error::Result;
use crate::progress::Watch;

/// New symbols in a block, at least. With a power of two, all stretches would compete for one place in
/// the cache.
const BLOCK: usize = if cfg!(any(test, fuzzing)) { 500 } else { 64 * 1088 };

/// What is searched for.
#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    /// Not empty.
    pub symbols: &'a [u32],
    pub prices: &'a Prices<'a>,
    /// None, or adjacent ones.
    pub swaps: Swaps,
    pub gaps: bool,
}

impl Pattern<'_> {
    /// The most insertions and the most deletions that a script within `max` can have.
    fn most_gaps(&self, max: u64) -> (usize, usize) {
        let (least, _) = self.prices.range();
        let most = |cost: u32| match max.checked_div(cost.into()) {
            _ if !self.gaps => 0,
            count => count.and_then(|count| count.try_into().ok()).unwrap_or(usize::MAX),
        };
        (most(least.insert), most(least.delete))
    }

    /// The recurrence on bit vectors that fits the costs, and the cost of each of its edits.
    fn unit(&self) -> Option<(Unit, u64)> {
        let Prices { usual, table: None, substitutes: true, .. } = self.prices else { return None };
        let even =
            self.gaps && usual.insert > 0 && [usual.delete, usual.substitute] == [usual.insert; 2];
        let unit = match self.swaps {
            Swaps::None => Some(Unit::Levenshtein),
            _ => (usual.transpose == usual.insert).then_some(Unit::Osa),
        };
        Some((unit.filter(|_| even)?, usual.insert.into()))
    }
}

/// A column where a match ends, counted in its block, and the cost of that match.
type End = (usize, u64);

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
    bits: bits::Bits,
    locator: locate::Locator<'a>,
    ends: Vec<End>,
}

impl<'a> Search<'a> {
    /// With `only_best`, matches that are worse than an earlier one may be left out.
    pub fn new(cpu: Cpu, pattern: Pattern<'a>, max: u64, only_best: bool) -> Result<Self> {
        let (symbols, prices) = (pattern.symbols, pattern.prices);
        let worst = if pattern.gaps {
            symbols.iter().map(|&symbol| prices.delete(symbol)).sum()
        } else {
            symbols.len() as u64 * u64::from(prices.range().1.substitute)
        };
        let max = max.min(worst);
        let (inserts, deletes) = pattern.most_gaps(max);
        let shortest = symbols.len().saturating_sub(deletes);
        let span = (inserts / 16 <= symbols.len() + 64).then(|| symbols.len() + inserts);
        let (bits, locator) = (bits::Bits::default(), locate::Locator::new(pattern)?);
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
        BLOCK.max(self.overlap().saturating_mul(32))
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
        let block = Block { len: text.len(), repeated, span: span.min(text.len()) };
        match self.pattern.unit().filter(|_| self.cpu.vector_bytes() >= NARROWEST) {
            Some(unit) => self.bits.ends(
                self.cpu,
                (self.pattern.symbols, unit),
                (text, block),
                self.max,
                &mut self.ends,
                watch,
            )?,
            None => budgets::ends(
                self.cpu,
                &self.pattern,
                (text, block),
                self.max,
                &mut self.ends,
                watch,
            )?,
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

#[derive(Clone, Copy)]
struct Block {
    len: usize,
    repeated: usize,
    span: usize,
}

/// A block cut into overlapping stretches of one length.
struct Stretches {
    block: Block,
    /// The ends that each stretch after the first answers for.
    share: usize,
    steps: usize,
}

impl Stretches {
    fn new(block: Block, count: usize) -> Self {
        let share = (block.len - block.span).div_ceil(count);
        Self { block, share, steps: share + block.span }
    }

    fn start(&self, stretch: usize) -> usize {
        (stretch * self.share).min(self.block.len - self.steps)
    }

    /// Where the match ends that a stretch sees in some step, if that stretch answers for it.
    fn end(&self, stretch: usize, step: usize) -> Option<usize> {
        let end = self.start(stretch) + step + 1;
        let before =
            if stretch == 0 { self.block.repeated } else { stretch * self.share + self.block.span };
        (end > before).then_some(end)
    }
}
