//! One text, held in the symbols of the list that it is compared with.

use super::corpus::Corpus;
use super::index::Index;
use super::index::names::Census;
use super::prepared::List;
use crate::base::{Grow, Result, Watch, append};
use crate::config::{Call, Config};
use crate::model::{Bounds, Model, Pair, Scoring, Symbol, Symbols, code, fits_bytes, with_symbols};
use crate::pair::run;
use crate::score::judge::Judge;
use crate::score::words::Speller;
use crate::simd::Cpu;
use crate::text::{Decoded, Lexicon, Numbering, Text, Translation, Weighing, WordCounts};
use crate::tuning;

/// What stays the same during a call that compares texts with `items`.
pub(super) struct Job<'a> {
    pub cpu: Cpu,
    pub model: Model<'a>,
    pub bounds: Bounds,
    pub scoring: Scoring,
    pub weighing: Weighing<'a>,
    pub items: &'a Corpus,
    pub index: &'a Index,
    /// That of the items, or of the list that they are a part of.
    pub lexicon: &'a Lexicon<'static>,
}

impl<'a> Job<'a> {
    pub fn new(config: &'a Config, call: Call, items: &'a List) -> Result<Self> {
        Self::with_model(config, config.model(call)?, items)
    }

    /// With another metric and other costs than the config's.
    pub fn with_model(config: &'a Config, model: Model<'a>, items: &'a List) -> Result<Self> {
        Self::of_parts(config, model, &items.corpus, &items.index)
    }

    pub fn of_parts(
        config: &'a Config,
        model: Model<'a>,
        items: &'a Corpus,
        index: &'a Index,
    ) -> Result<Self> {
        items.admit(config)?;
        Ok(Self {
            cpu: config.cpu(),
            model,
            bounds: Bounds::new(&model),
            scoring: config.scoring,
            weighing: config.weighing(),
            items,
            index,
            lexicon: &items.lexicon,
        })
    }

    pub fn admit(&self, config: &Config, queries: &Corpus) -> Result<()> {
        queries.admit(config)?;
        self.model.admit(queries.lengths[1], self.items.lengths[1])
    }

    /// Checks a list of queries, and relates its symbols to those of the items.
    pub fn source(&self, config: &Config, list: &'a Corpus, watch: &Watch) -> Result<Queries<'a>> {
        self.admit(config, list)?;
        let translation = list.lexicon.translation(&self.items.lexicon, watch)?;
        Ok(Queries { list, translation, spelled: config.spells_words().then_some(self.items) })
    }

    /// For the scores of one query.
    pub fn judge<'b>(&'b self, query: &'b Query, watch: &'b Watch) -> Judge<'b> {
        Judge { cpu: self.cpu, scoring: self.scoring, speller: self.speller(Some(query)), watch }
    }

    /// How the symbols of the items spell words, and those of a query.
    pub fn speller<'b>(&'b self, query: Option<&'b Query>) -> Speller<'b> {
        let strangers = query.map_or(self.lexicon, |query| &query.strangers);
        Speller(self.items.reader.rules.make_runs().then_some([self.lexicon, strangers]))
    }

    /// The words of the items, as the scorer for names reads them.
    pub fn census(&self, watch: &Watch) -> Result<&'a Census> {
        self.index.names.census(self.items, self.speller(None), watch)
    }

    /// The counts by which that scorer weighs words. Without any, all weigh the same.
    pub fn word_counts(&self, watch: &Watch) -> Result<Option<&'a WordCounts>> {
        if self.weighing.counts_items {
            return Ok(Some(&self.census(watch)?.counts));
        }
        self.weighing.under(self.items.reader.rules)
    }

    /// Roughly the nanoseconds that all queries take against all items.
    pub fn effort(&self, queries: &Corpus) -> f32 {
        let size = |list: &Corpus| list.size() as f32 + 10.0 * list.len() as f32;
        size(queries) * (10.0 + size(self.items) / tuning::CELLS_PER_NANOSECOND)
    }
}

/// A list that queries come from.
pub(super) struct Queries<'a> {
    pub list: &'a Corpus,
    translation: Translation,
    /// The items, if the runs that they lack must keep their spelling.
    spelled: Option<&'a Corpus>,
}

impl Queries<'_> {
    /// Whether [`Self::symbol`] changes none.
    #[inline]
    pub fn keeps_symbols(&self) -> bool {
        self.translation.is_empty()
    }

    /// How the items write one of this list's symbols.
    #[inline]
    pub fn symbol<T: Symbol>(&self, symbol: T) -> u32 {
        self.translation.of(code(symbol))
    }
}

/// A text that is compared with items. One value serves many texts in turn.
#[derive(Default)]
pub(super) struct Query {
    pub symbols: Vec<u32>,
    /// The symbols as bytes, if they are and the items' are too; else empty.
    narrow: Vec<u8>,
    /// An item's bytes as wide symbols.
    widened: Vec<u32>,
    /// If the scorer reads its words, the runs that no item has.
    strangers: Lexicon<'static>,
}

impl Query {
    /// Becomes a caller's text.
    pub fn read(&mut self, config: &Config, job: &Job, text: Text, watch: &Watch) -> Result<()> {
        config.reader.admit(text)?;
        job.model.admit(text.len(), job.items.lengths[1])?;
        let (mut lexicon, mut decoded) = (Lexicon::extending(&job.items.lexicon), Decoded::new());
        // A word that no item has matches nothing, so all such words can share a symbol.
        if !config.spells_words() {
            lexicon.close();
        }
        config.reader.decode(text, &mut lexicon, &mut decoded, watch)?;
        job.model.admit(decoded.len(), job.items.lengths[1])?;
        self.symbols.clear();
        self.narrow.clear();
        if config.spells_words() {
            return self.spell(&decoded, &lexicon, job.items, watch);
        }
        append(&mut self.symbols, &decoded, |symbol| symbol, watch)
    }

    /// Becomes a text of another list.
    pub fn take(&mut self, source: &Queries, at: usize, watch: &Watch) -> Result<()> {
        self.symbols.clear();
        self.narrow.clear();
        if let (Some(items), Symbols::Wide(text)) = (source.spelled, source.list.text(at)) {
            return self.spell(text, &source.list.lexicon, items, watch);
        }
        with_symbols!(source.list.text(at), |text| {
            append(&mut self.symbols, text, |symbol| source.symbol(symbol), watch)
        })
    }

    /// Takes a text in the symbols of its `own` lexicon, and keeps the runs that no item has apart.
    fn spell(&mut self, text: &[u32], own: &Lexicon, items: &Corpus, watch: &Watch) -> Result<()> {
        let mut known = Lexicon::extending(&items.lexicon);
        known.close();
        self.strangers = Lexicon::default();
        for run in text.iter().map(|symbol| own.spelling(symbol)) {
            let mut symbol = known.symbol(run)?;
            if known.spelling(&symbol) != run {
                symbol = Speller::stranger(self.strangers.symbol(run)?);
            }
            self.symbols.try_push(symbol)?;
            watch.spend(20 + run.len())?;
        }
        Ok(())
    }

    /// The two texts that have the number `at`.
    #[inline]
    pub fn both<'a>(
        &'a mut self,
        job: &'a Job,
        source: &'a Queries,
        at: usize,
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        if let (Symbols::Narrow(a), Symbols::Narrow(b)) = (source.list.text(at), job.items.text(at))
        {
            return Ok(Pair::Narrow(a, b));
        }
        self.take(source, at, watch)?;
        self.beside(job.items, at, watch)
    }

    /// The distance between those, if it is at most `max`.
    pub fn between(
        &mut self,
        job: &Job,
        source: &Queries,
        at: usize,
        max: u64,
        watch: &Watch,
    ) -> Result<Option<u64>> {
        measure(job, self.both(job, source, at, watch)?, max, watch)
    }

    /// The distance to one item, if it is at most `max`.
    pub fn distance(
        &mut self,
        job: &Job,
        item: usize,
        max: u64,
        watch: &Watch,
    ) -> Result<Option<u64>> {
        measure(job, self.beside(job.items, item, watch)?, max, watch)
    }

    /// This text and an item, in one width.
    #[inline]
    pub fn beside<'a>(
        &'a mut self,
        items: &'a Corpus,
        item: usize,
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        let Self { symbols, narrow, widened, .. } = self;
        Ok(match items.text(item) {
            Symbols::Wide(item) => Pair::Wide(symbols, item),
            Symbols::Narrow(item) if !narrow.is_empty() => Pair::Narrow(narrow, item),
            Symbols::Narrow(item) if watch.all(symbols, fits_bytes)? => {
                append(narrow, symbols, |symbol| symbol as u8, watch)?;
                Pair::Narrow(narrow, item)
            }
            Symbols::Narrow(item) => {
                widened.clear();
                append(widened, item, u32::from, watch)?;
                Pair::Wide(symbols, widened)
            }
        })
    }
}

#[inline]
fn measure(job: &Job, texts: Pair, max: u64, watch: &Watch) -> Result<Option<u64>> {
    // Kernels do not pay the watch for short texts, but many of those add up.
    watch.spend(20 + texts.lens().0 + texts.lens().1)?;
    run::between(job.cpu, &job.model, texts, max, watch)
}
