//! The search for one pattern, in texts that come portion by portion.

use super::locate::{Found, Locator};
use super::myers::PatternPlanes;
use super::pattern::{End, Pattern};
use crate::base::{Result, Watch};
use crate::model::Symbol;
use crate::simd::Cpu;
use crate::tuning;

/// A pattern, its limit, and all that is kept for it from one portion to the next.
pub struct Search<'a> {
    pub(super) pattern: Pattern<'a>,
    max: u64,
    /// The highest cost that is still of use in the latest text.
    useful: u64,
    /// The highest cost that is looked for in the latest portion.
    pub(super) limit: u64,
    only_best: bool,
    least_edit: u64,
    /// The most symbols in a match. `None` if insertions are so cheap that it could have nearly any
    /// number. Then nothing can be searched apart, and the locator goes over the whole text.
    span: Option<usize>,
    /// The fewest symbols in a match.
    pub(super) shortest: usize,
    /// Where bit vectors serve.
    pub(super) planes: Option<PatternPlanes>,
    locator: Locator<'a>,
}

impl<'a> Search<'a> {
    /// With `only_best`, matches that are worse than an earlier one in their text may be left out.
    pub fn new(cpu: Cpu, pattern: Pattern<'a>, max: u64, only_best: bool) -> Self {
        let (symbols, costs) = (pattern.symbols, &pattern.model.costs);
        let worst = if pattern.model.has_gaps() {
            symbols.iter().map(|&symbol| costs.delete(symbol)).sum()
        } else {
            symbols.len() as u64 * u64::from(costs.range().1.substitute)
        };
        let max = max.min(worst);
        let (inserts, deletes) = pattern.most_gaps(max);
        Self {
            pattern,
            max,
            useful: max,
            limit: max,
            only_best,
            least_edit: pattern.least_edit(),
            span: (inserts / 16 <= symbols.len() + 64).then(|| symbols.len() + inserts),
            shortest: symbols.len().saturating_sub(deletes),
            planes: PatternPlanes::new(cpu, pattern),
            locator: Locator::new(pattern),
        }
    }

    /// The most symbols in a match, if it has a scanner find where matches end.
    pub fn span(&self) -> Option<usize> {
        self.span
    }

    /// Forgets the text so far.
    pub fn restart(&mut self) {
        self.useful = self.max;
        self.locator.restart();
    }

    /// Gets ready for a portion, which may be all of the latest text.
    pub fn expect(&mut self, is_same_text: bool) {
        self.limit = if is_same_text { self.useful } else { self.max };
    }

    pub(super) fn most_edits(&self) -> Option<usize> {
        self.span.and(self.limit.checked_div(self.least_edit))?.try_into().ok()
    }

    /// Roughly what a kernel takes for each symbol of the text.
    pub(super) fn scanning_nanos(&self) -> f32 {
        let rows =
            self.most_edits().map_or(0, |edits| 8 + 4 * edits).min(self.pattern.symbols.len());
        tuning::SCANNED_ROW_NANOS[usize::from(self.planes.is_none())] * (8 + rows) as f32
    }

    /// Reports the matches of one text that have these ends, in order. If the text `follows` another in
    /// its portion, ends near its start may be those of matches that begin in the other.
    ///
    /// `position` names the place of each symbol, and of the text's end; it must never fall.
    pub fn locate<T: Symbol>(
        &mut self,
        (text, follows): (&[T], bool),
        ends: &mut [End],
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<()> {
        let sure_from = self.span.filter(|_| follows).unwrap_or(0);
        if self.only_best {
            let sure = ends.iter().filter(|(end, _)| *end >= sure_from);
            self.useful = sure.fold(self.useful, |least, &(_, cost)| least.min(cost));
        }
        let mut kept = 0;
        for at in 0..ends.len() {
            let (end, cost) = ends[at];
            ends[kept] = (end, if end < sure_from { self.useful } else { cost });
            kept += usize::from(cost <= self.useful);
        }
        self.locator.at_ends(text, &ends[..kept], position, found, watch)
    }

    /// Goes on through a text without a [span](Self::span), and reports every match. Returns a position
    /// before which no later match starts.
    pub fn everywhere<T: Symbol>(
        &mut self,
        text: &[T],
        position: &dyn Fn(usize) -> usize,
        found: &mut dyn FnMut(usize, Found) -> Result<()>,
        watch: &Watch,
    ) -> Result<usize> {
        self.locator.everywhere(text, self.max, position, found, watch)
    }
}
