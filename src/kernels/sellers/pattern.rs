//! What is searched for, and how a portion of text is shared among lanes.

use crate::model::{ASCII, Model, Swaps};

/// What is searched for.
#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    /// Not empty.
    pub symbols: &'a [u32],
    /// Its swaps, if any, are of neighbours.
    pub model: &'a Model<'a>,
}

impl Pattern<'_> {
    /// The most insertions and the most deletions that a script within `max` can have.
    pub fn most_gaps(&self, max: u64) -> (usize, usize) {
        let (least, _) = self.model.costs.range();
        let most = |cost: u32| match max.checked_div(cost.into()) {
            _ if !self.model.has_gaps() => 0,
            count => count.and_then(|count| count.try_into().ok()).unwrap_or(usize::MAX),
        };
        (most(least.insert), most(least.delete))
    }

    /// For each of its symbols, the substitutions that have a cost of their own. An ASCII symbol comes once.
    pub fn listed(&self) -> impl Iterator<Item = &[(u32, u32)]> {
        let costs = &self.model.costs;
        let symbols = if costs.table.is_some() { self.symbols } else { &[] };
        let mut seen = [false; ASCII];
        let mut is_new = move |symbol: u32| {
            seen.get_mut(symbol as usize).is_none_or(|seen| !std::mem::replace(seen, true))
        };
        symbols
            .iter()
            .filter(move |&&symbol| is_new(symbol))
            .map(|&symbol| costs.listed_substitutes(symbol))
    }

    /// The cheapest edit. A free substitution of a listed pair counts as a match.
    pub fn least_edit(&self) -> u64 {
        let (costs, (least, _)) = (&self.model.costs, self.model.costs.range());
        let listed = self.listed().flatten().map(|&(_, cost)| cost).filter(|&cost| cost > 0);
        let kinds = [
            self.model.has_gaps().then_some(least.insert.min(least.delete)),
            costs.substitutes.then(|| listed.fold(costs.usual.substitute, u32::min)),
            (self.model.swaps() != Swaps::None).then_some(least.transpose),
        ];
        kinds.into_iter().flatten().min().unwrap_or(0).into()
    }
}

/// A column where a match ends, counted in its portion, and the cost of that match.
pub type End = (usize, u64);

/// Symbols in which matches are looked for. Those that end among the first `repeated` are left out, and
/// none has more than `span` symbols.
#[derive(Clone, Copy)]
pub struct Portion {
    pub len: usize,
    pub repeated: usize,
    pub span: usize,
}

/// A portion cut into overlapping stretches of one length.
pub struct Stretches {
    block: Portion,
    /// The ends that each stretch after the first answers for.
    share: usize,
    pub steps: usize,
}

impl Stretches {
    pub fn new(block: Portion, count: usize) -> Self {
        let share = (block.len - block.span).div_ceil(count);
        Self { block, share, steps: share + block.span }
    }

    pub fn start(&self, stretch: usize) -> usize {
        (stretch * self.share).min(self.block.len - self.steps)
    }

    /// Where the match ends that a stretch sees in some step, if that stretch answers for it.
    pub fn end(&self, stretch: usize, step: usize) -> Option<usize> {
        let end = self.start(stretch) + step + 1;
        let before =
            if stretch == 0 { self.block.repeated } else { stretch * self.share + self.block.span };
        (end > before).then_some(end)
    }
}
