//! What is searched for, and how a portion of text is shared among lanes.

use crate::model::Model;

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
}

/// A column where a match ends, counted in its block, and the cost of that match.
pub type End = (usize, u64);

#[derive(Clone, Copy)]
pub struct Portion {
    pub len: usize,
    pub repeated: usize,
    pub span: usize,
}

/// A block cut into overlapping stretches of one length.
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
