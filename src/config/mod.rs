//! The settings that every call takes.

mod calls;

use std::fmt;
use std::ops::ControlFlow;

pub(crate) use calls::Call;

use self::calls::{Calls, Use};
use crate::base::{Error, Result, Watch, boxed};
use crate::model::{
    CostTable, Costs, Metric, Model, Reduction, Shape, Span, SymbolCosts, iupac, keyboard,
};
use crate::model::{Scorer, Scoring};
use crate::simd::Cpu;
use crate::text::{Encoding, Reader, TextRules, Weighing, WordCounts};

type Progress = dyn Fn(u64, u64) -> ControlFlow<()> + Send + Sync;

/// A metric, its costs, and the way to read texts. One config serves many threads at once.
///
/// Setters work in any order. A combination that has no answer is refused by the call that uses it.
pub struct Config {
    metric: Metric,
    costs: Costs,
    gap_open: [u32; 2],
    span: Span,
    table: Option<Box<CostTable>>,
    /// These follow from the others, and are kept so that a short call need not work them out.
    shape: Result<Shape>,
    whole_shape: Result<Shape>,
    per_symbol: bool,
    refused: Calls,
    pub(crate) scoring: Scoring,
    pub(crate) word_counts: Option<Box<WordCounts>>,
    counts_items: bool,
    pub(crate) reader: Reader,
    pub(crate) threads: u32,
    progress: Option<Box<Progress>>,
}

impl Config {
    /// Levenshtein, UTF-8, all costs 1, no text rules, one thread, texts of up to 2^30 units.
    pub const fn new() -> Self {
        Self::plain(Metric::Levenshtein, Encoding::Utf8, Costs::UNIT)
    }

    pub(crate) const fn plain(metric: Metric, encoding: Encoding, costs: Costs) -> Self {
        let mut config = Self {
            metric,
            costs,
            gap_open: [0; 2],
            span: Span::Whole,
            table: None,
            shape: Shape::new(metric, costs, [0; 2], false),
            whole_shape: Shape::new(metric, costs, [0; 2], false),
            per_symbol: false,
            refused: Calls::NONE,
            scoring: Scoring::DEFAULT,
            word_counts: None,
            counts_items: false,
            reader: Reader::new(encoding),
            threads: 1,
            progress: None,
        };
        config.refused = config.refusals();
        config
    }

    /// Sets which edits a script may use.
    pub fn set_metric(&mut self, metric: Metric) -> &mut Self {
        self.metric = metric;
        self.reshape()
    }

    /// Sets what a text is made of, and what counts as a symbol.
    pub fn set_encoding(&mut self, encoding: Encoding) -> &mut Self {
        self.reader.encoding = encoding;
        self
    }

    /// Sets which texts count as equal, and what counts as one symbol.
    pub fn set_text_rules(&mut self, rules: TextRules) -> &mut Self {
        self.reader.rules = rules;
        self
    }

    /// Sets the cost of each kind of edit. That of an edit which the metric lacks is ignored.
    pub fn set_costs(&mut self, costs: Costs) -> &mut Self {
        self.costs = costs;
        self.reshape()
    }

    /// Sets what each run of insertions, and each run of deletions, costs beside its symbols. Above 0 it
    /// needs Levenshtein or Indel.
    ///
    /// ```
    /// use editkit::{Config, NO_MAX, distance};
    ///
    /// let mut config = Config::new();
    /// config.set_gap_open(3, 3);
    /// assert_eq!(distance(&config, "GATTTACA", "GATACA", NO_MAX), Ok(3 + 2));
    /// ```
    pub fn set_gap_open(&mut self, insert_open: u32, delete_open: u32) -> &mut Self {
        self.gap_open = [insert_open, delete_open];
        self.reshape()
    }

    /// Sets the stretch of `b` that `a` is turned into.
    ///
    /// ```
    /// use editkit::{Config, NO_MAX, Span, distance};
    ///
    /// let mut config = Config::new();
    /// config.set_span(Span::Prefix);
    /// assert_eq!(distance(&config, "lebra", "library", NO_MAX), Ok(1));
    /// ```
    pub fn set_span(&mut self, span: Span) -> &mut Self {
        self.span = span;
        self.reshape()
    }

    /// Sets the cost of inserting one symbol.
    pub fn set_insert_cost(&mut self, symbol: u32, cost: u32) -> Result<&mut Self> {
        self.edit_table(|table| table.set_insert(symbol, cost))
    }

    /// Sets the cost of deleting one symbol.
    pub fn set_delete_cost(&mut self, symbol: u32, cost: u32) -> Result<&mut Self> {
        self.edit_table(|table| table.set_delete(symbol, cost))
    }

    /// Sets the cost of `to` in place of `from`, in that direction only. The two must differ.
    pub fn set_substitute_cost(&mut self, from: u32, to: u32, cost: u32) -> Result<&mut Self> {
        if from == to {
            return Err(Error::InvalidArgument);
        }
        self.edit_table(|table| table.set_substitute(from, to, cost))
    }

    /// Sets the cost of turning `first second` into `second first`, in that direction only.
    pub fn set_transpose_cost(&mut self, first: u32, second: u32, cost: u32) -> Result<&mut Self> {
        self.edit_table(|table| table.set_transpose(first, second, cost))
    }

    /// Sets what a similarity means, in every call that gives or takes one.
    pub fn set_scorer(&mut self, scorer: Scorer) -> &mut Self {
        self.scoring.scorer = scorer;
        self.reshape()
    }

    /// Sets what each symbol of a common prefix is worth under [`Scorer::JaroWinkler`]: from 0 to 0.25, by
    /// default 0.1.
    pub fn set_prefix_weight(&mut self, weight: f64) -> Result<&mut Self> {
        if !(0.0..=Scoring::HEAVIEST_PREFIX).contains(&weight) {
            return Err(Error::InvalidArgument);
        }
        self.scoring.prefix_weight = weight;
        Ok(self)
    }

    /// Sets the most threads that a call on lists may use, the caller's included. 0 stands for all
    /// cores. The results are those of one thread, and no thread outlives its call.
    pub fn set_threads(&mut self, threads: u32) -> &mut Self {
        self.threads = threads;
        self
    }

    /// Sets the cost of a key in place of any key that touches it. `None` is US QWERTY.
    ///
    /// `rows` has a line for each row of keys, and each row lies half a key to the right of the one
    /// above. A space is a place with no key, and an empty line separates layers.
    pub fn set_keyboard_costs(&mut self, rows: Option<&str>, cost: u32) -> Result<&mut Self> {
        let mut pairs = keyboard::neighbours(rows.unwrap_or(keyboard::QWERTY))?;
        self.edit_table(|table| table.set_substitutes(&mut pairs, cost))
    }

    /// Makes substitution free between IUPAC nucleotide codes that share a base, in either case. U is T.
    /// These are costs for single symbols, which a later setter can replace.
    pub fn set_iupac_costs(&mut self) -> Result<&mut Self> {
        let mut pairs = iupac::sharing()?;
        self.edit_table(|table| table.set_substitutes(&mut pairs, 0))
    }

    /// Sets whether, under [`Scorer::Names`] and without [counts](Self::count_words), each call on lists
    /// counts the words of its items, or of `b`, for that call alone. By default it does not.
    pub fn set_counting_items(&mut self, on: bool) -> &mut Self {
        self.counts_items = on;
        self
    }

    /// Sets the longest text that a call accepts, in the encoding's units.
    pub fn set_max_length(&mut self, units: usize) -> &mut Self {
        self.reader.max_length = units;
        self
    }

    /// Sets a function that is told `(done, total)` about ten times a second during long work, on the
    /// caller's thread. If it breaks, the call ends with [`Error::Cancelled`].
    pub fn set_progress(
        &mut self,
        progress: impl Fn(u64, u64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Result<&mut Self> {
        self.progress = Some(boxed(progress)?);
        Ok(self)
    }

    /// Removes the progress function.
    pub fn clear_progress(&mut self) -> &mut Self {
        self.progress = None;
        self
    }

    /// Whether a text can hold `symbol` once it is read. If not, a cost that is set for it is never used.
    pub fn symbol_occurs(&self, symbol: u32) -> Result<bool> {
        self.reader.gives(symbol)
    }

    /// The most units that each of two texts may have, so that any call on the two takes well under a
    /// millisecond. It is 0 for settings that have no answer.
    pub fn brief_length(&self) -> usize {
        // Every metric has a call that spends some nanoseconds on each cell of the table.
        const SYMBOLS: usize = 256;
        let symbols = match self.shape {
            Err(_) => 0,
            Ok(Shape::Uniform(reduction)) if reduction.gains.unit.is_some() => SYMBOLS,
            Ok(_) => SYMBOLS / 2,
        };
        symbols / self.reader.rules.expansion()
    }

    fn edit_table(&mut self, edit: impl FnOnce(&mut CostTable) -> Result<()>) -> Result<&mut Self> {
        let table = match &mut self.table {
            Some(table) => table,
            none => none.insert(boxed(CostTable::default())?),
        };
        edit(table)?;
        Ok(self.reshape())
    }

    /// Every setter that bears on distances ends with this. The short ways into a call look at the shape
    /// alone, so a new field does not compile until it is named here, as a part of the shape or not.
    fn reshape(&mut self) -> &mut Self {
        #[rustfmt::skip]
        let Self { metric, costs, gap_open, span, ref table,
            shape: _, whole_shape: _, per_symbol: _, refused: _,
            scoring: _, word_counts: _, counts_items: _, reader: _, threads: _, progress: _ } = *self;
        self.per_symbol = table.as_deref().is_some_and(|table| metric.reads(table));
        self.whole_shape = Shape::new(metric, costs, gap_open, self.per_symbol);
        let is_whole = span == Span::Whole;
        self.shape = self.whole_shape.map(|shape| if is_whole { shape } else { Shape::Spanned });
        self.refused = self.refusals();
        self
    }

    /// A config whose model gives from `b` to `a` the distance that this one's gives from `a` to `b`, if
    /// there is one. It names every field too.
    pub(crate) fn way_back(&self) -> Option<Self> {
        let (costs, gap_open) = self.model(Call::Distance).ok()?.reversed()?;
        let Self { metric, span, shape, whole_shape, per_symbol, refused, scoring, reader, .. } =
            *self;
        #[rustfmt::skip]
        let mut back = Self { metric, costs, gap_open, span, table: None,
            shape, whole_shape, per_symbol, refused,
            scoring, word_counts: None, counts_items: false, reader, threads: 1, progress: None };
        back.reshape();
        Some(back)
    }

    /// What each call does with each setting. A new field does not compile until it is named here, and a
    /// new row does not until it says something for every call.
    #[rustfmt::skip]
    const fn refusals(&self) -> Calls {
        use Use::{Honours as H, Ignores as I, Refuses as R};
        // Every call reads its texts and reports its progress alike, and threads change no result.
        let Self { reader: _, progress: _, threads: _, shape: _, whole_shape: _, refused: _,
            metric, costs: _, gap_open, span, table: _, scoring, word_counts: _, counts_items: _, per_symbol } = *self;
        let (is_spanned, is_scored) = (!matches!(span, Span::Whole), !matches!(scoring.scorer, Scorer::Edits));
        Calls::refusing(&[
            // The columns are in the order of `Call`.
            ([H, H, H, H, R, H, H, H, I], matches!(metric, Metric::Hamming)),
            ([H, H, H, R, H, H, H, H, I], matches!(metric, Metric::Osa)),
            ([H, H, H, R, H, R, H, H, I], matches!(metric, Metric::Damerau)),
            ([H, H, H, H, H, H, H, H, I], per_symbol),
            ([H, H, H, H, H, R, H, H, I], !matches!(gap_open, [0, 0])),
            ([H, H, H, R, R, R, H, H, R], is_spanned),
            ([I, H, I, I, I, I, H, H, I], is_scored),
            // Only the score by edits knows of a span.
            ([H, R, H, R, R, R, R, R, R], is_spanned && is_scored),
        ])
    }

    /// Refuses a call that cannot honour the settings.
    #[inline]
    pub(crate) fn allow(&self, call: Call) -> Result<()> {
        if self.refused.has(call) { Err(Error::Unsupported) } else { Ok(()) }
    }

    /// For the short ways into a call: the costs, if they are the same for all symbols and nothing else is set.
    #[inline(always)]
    pub(crate) fn reduction(&self, call: Call) -> Option<&Reduction> {
        match &self.shape {
            Ok(Shape::Uniform(reduction)) if !self.refused.has(call) => Some(reduction),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn usual_costs(&self) -> SymbolCosts<'static> {
        let (last_listed, substitutes) =
            (self.reader.encoding.last_symbol(), self.metric != Metric::Indel);
        let (usual, open) = (self.costs, self.gap_open);
        SymbolCosts { usual, table: None, last_listed, substitutes, open, is_backwards: false }
    }

    #[inline]
    pub(crate) fn model(&self, call: Call) -> Result<Model<'_>> {
        self.allow(call)?;
        let table = self.table.as_deref().filter(|_| self.per_symbol);
        let shape = self.shape.as_ref().map_err(|&error| error)?;
        let whole_shape = self.whole_shape.as_ref().unwrap_or(shape);
        let costs = SymbolCosts { table, ..self.usual_costs() };
        Ok(Model { metric: self.metric, shape, costs, span: self.span, whole_shape })
    }

    /// Whether the scorer reads words whose symbols may stand for several code points.
    #[inline]
    pub(crate) fn spells_words(&self) -> bool {
        let scorer = self.scoring.scorer;
        (scorer.reads_words() || scorer == Scorer::Names) && self.reader.rules.make_runs()
    }

    /// Counts are a part of the scorer for names, and of no other.
    #[inline]
    pub(crate) fn weighing(&self) -> Weighing<'_> {
        let is_named = self.scoring.scorer == Scorer::Names;
        let given = self.word_counts.as_deref().filter(|_| is_named);
        Weighing { given, counts_items: self.counts_items && is_named && given.is_none() }
    }

    /// A watch for one call, on the caller's thread.
    #[inline]
    pub(crate) fn watch(&self) -> Watch<'_> {
        Watch::new(self.progress.as_deref().map(|progress| progress as _))
    }

    #[inline]
    pub(crate) fn cpu(&self) -> Cpu {
        self.reader.cpu()
    }
}

impl Default for Config {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Config {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Config")
            .field("metric", &self.metric)
            .field("costs", &self.costs)
            .field("gap_open", &self.gap_open)
            .field("span", &self.span)
            .field("per_symbol", &self.per_symbol)
            .field("scoring", &self.scoring)
            .field("reader", &self.reader)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
