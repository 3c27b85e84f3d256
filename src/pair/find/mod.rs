//! A pattern inside a text, which is read as a stream.

mod hits;
#[cfg(test)]
mod tests;

pub use hits::{FindMode, Hit};

use self::hits::Hits;
use crate::base::{Error, Grow, Result, Watch, sort};
use crate::config::{Call, Config};
use crate::kernels::sellers::{Pattern, Search};
use crate::model::Symbol;
use crate::text::{Ascii, Decoded, Lexicon, Reader, Text};

/// The places where `pattern` matches a stretch of `text` at a cost of at most `max`, sorted by end.
///
/// An empty pattern is an [`Error::InvalidArgument`], and Damerau is [`Error::Unsupported`].
///
/// ```
/// use editkit::{Config, FindMode, Hit, find};
///
/// let hits = find(&Config::new(), "needle", "a neeedle in a haystack", 1, FindMode::Separate)?;
/// assert_eq!(hits, [Hit { start: 2, end: 9, distance: 1 }]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn find<'a>(
    config: &Config,
    pattern: impl Into<Text<'a>>,
    text: impl Into<Text<'a>>,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Hit>> {
    in_text(config, pattern.into(), text.into(), max, mode)
}

fn in_text(
    config: &Config,
    pattern: Text,
    text: Text,
    max: u64,
    mode: FindMode,
) -> Result<Vec<Hit>> {
    let (reader, watch) = (&config.reader, &config.watch());
    reader.admit(pattern)?;
    reader.admit(text)?;
    let model = &config.model(Call::Find)?;
    let (mut lexicon, mut symbols) = (Lexicon::default(), Decoded::new());
    reader.decode(pattern, &mut lexicon, &mut symbols, watch)?;
    lexicon.close();
    if symbols.is_empty() {
        return Err(Error::InvalidArgument);
    }
    model.admit(symbols.len(), 0)?;
    let pattern = Pattern { symbols: &symbols, model };
    let search = Search::new(config.cpu(), pattern, max, mode == FindMode::Best)?;
    let mut finder = Finder { search, hits: Hits::new(mode), offset: 0, units: text.len(), watch };

    let (mut all, mut holes, mut next) = (Vec::new(), Vec::new(), Some(0..text.len()));
    let mut is_sorted = true;
    while let Some(stretch) = next {
        finder.offset = stretch.start;
        finder.search.restart();
        finder.stretch(reader, text.slice(stretch), &mut lexicon)?;
        let before = all.len();
        finder.hits.finish(&mut all, &mut holes, watch)?;
        is_sorted &= before == 0 || before == all.len();
        watch.spend(100)?;
        next = holes.pop();
    }
    if !is_sorted {
        sort(&mut all, &|a, b| a.end.cmp(&b.end), watch)?;
    }
    Ok(all)
}

struct Finder<'a> {
    search: Search<'a>,
    hits: Hits,
    /// Where the stretch that is being searched starts, and the length of the whole text.
    offset: usize,
    units: usize,
    watch: &'a Watch<'a>,
}

impl Finder<'_> {
    fn stretch(&mut self, reader: &Reader, text: Text, lexicon: &mut Lexicon) -> Result<()> {
        let watch = self.watch;
        let bytewise =
            if let Text::Bytes(bytes) = text { reader.bytewise(bytes, watch)? } else { None };
        match (text, bytewise) {
            (Text::Bytes(bytes), Some(Ascii::Kept)) => self.in_place(bytes, None),
            (Text::Bytes(bytes), Some(Ascii::Lowered)) => {
                self.in_place(bytes, Some(<[u8]>::make_ascii_lowercase))
            }
            (Text::U32(symbols), _) => self.in_place(symbols, None),
            _ => {
                let (reader, mut window) = (reader.simplest_for(text, watch)?, Window::default());
                reader
                    .scan(text, lexicon, watch, |symbol, start| window.push(symbol, start, self))?;
                window.flush(text.len(), self)
            }
        }
    }

    /// Searches a text whose units are its symbols, or become them by `change`.
    fn in_place<T: Symbol>(&mut self, text: &[T], change: Option<fn(&mut [T])>) -> Result<()> {
        let mut copy = Vec::new();
        for from in (0..text.len()).step_by(self.search.block()) {
            let first = from.saturating_sub(self.search.overlap());
            let mut block = &text[first..text.len().min(from.saturating_add(self.search.block()))];
            if let Some(change) = change {
                copy.clear();
                copy.try_extend(block.iter().copied())?;
                change(&mut copy);
                block = &copy;
            }
            self.block(block, from - first, &|symbol| first + symbol)?;
        }
        Ok(())
    }

    fn block<T: Symbol>(
        &mut self,
        symbols: &[T],
        repeated: usize,
        start: &dyn Fn(usize) -> usize,
    ) -> Result<()> {
        let start = &|symbol| self.offset + start(symbol);
        // A hit that ends inside a source character takes the rest of it.
        let mut whole = 0;
        let mut add = |end: usize, found| {
            whole = (whole.max(end)..symbols.len())
                .find(|&at| start(at) > start(end - 1))
                .unwrap_or(symbols.len());
            self.hits.add(start(whole), found)
        };
        let settled = self.search.feed((symbols, repeated), start, &mut add, self.watch)?;
        self.watch.reach(start(symbols.len()), self.units);
        self.hits.settle(settled)
    }
}

/// The latest symbols of a text that needs decoding, and where each starts.
#[derive(Default)]
struct Window {
    symbols: Vec<u32>,
    starts: Vec<usize>,
    repeated: usize,
    full: usize,
}

impl Window {
    #[inline]
    fn push(&mut self, symbol: u32, start: usize, finder: &mut Finder) -> Result<()> {
        if self.symbols.len() >= self.full && self.starts.last() != Some(&start) {
            self.flush(start, finder)?;
        }
        self.symbols.try_push(symbol)?;
        self.starts.try_push(start)
    }

    /// Searches the new symbols, which reach up to unit `end`.
    #[inline(never)]
    fn flush(&mut self, end: usize, finder: &mut Finder) -> Result<()> {
        if self.symbols.len() > self.repeated {
            finder.block(&self.symbols, self.repeated, &|at| {
                self.starts.get(at).copied().unwrap_or(end)
            })?;
        }
        self.repeated = finder.search.overlap().min(self.symbols.len());
        self.full = self.repeated.saturating_add(finder.search.block());
        let spent = self.symbols.len() - self.repeated;
        self.symbols.drain(..spent);
        self.starts.drain(..spent);
        Ok(())
    }
}
