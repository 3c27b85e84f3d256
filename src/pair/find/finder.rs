//! Some patterns in some texts.
//!
//! The kernels take the texts as one, so that short ones fill their lanes too. That can only make an end
//! look cheaper than it is, and each end is then checked within its own text.

use std::ops::Range;

use super::hits::{FindMode, Hit, Hits};
use super::stream::{Haystack, Portions, Sink};
use crate::base::{Result, Watch, reserved, sort};
use crate::config::Config;
use crate::kernels::sellers::{EndScanner, Found, Pattern, Portion, Search};
use crate::model::{Model, Symbol, with_symbols};
use crate::text::{Lexicon, Reader};
use crate::tuning;

/// What has been found of one pattern.
struct Haul {
    /// The units of the latest text in which a match of it ended, and those matches.
    open: Range<usize>,
    hits: Hits,
    /// The hits of earlier texts, and the parts of them that may hold more.
    all: Vec<Hit>,
    holes: Vec<Range<usize>>,
}

pub(crate) struct Finder<'a> {
    reader: &'a Reader,
    lexicon: Lexicon<'a>,
    scanner: EndScanner,
    searches: Vec<Search<'a>>,
    hauls: Vec<Haul>,
    watch: &'a Watch<'a>,
}

impl<'a> Finder<'a> {
    /// The patterns are not empty, and were read with `lexicon`.
    pub fn new(
        (config, model): (&'a Config, &'a Model<'a>),
        patterns: impl ExactSizeIterator<Item = &'a [u32]>,
        lexicon: &'a Lexicon,
        (max, mode): (u64, FindMode),
        watch: &'a Watch<'a>,
    ) -> Result<Self> {
        let (mut searches, mut hauls) = (reserved(patterns.len())?, reserved(patterns.len())?);
        for symbols in patterns {
            let pattern = Pattern { symbols, model };
            searches.push(Search::new(config.cpu(), pattern, max, mode == FindMode::Best));
            hauls.push(Haul {
                open: 0..0,
                hits: Hits::new(mode),
                all: Vec::new(),
                holes: Vec::new(),
            });
            watch.spend(100 + 10 * symbols.len())?;
        }
        let mut lexicon = Lexicon::extending(lexicon);
        lexicon.close();
        let scanner = EndScanner::new(config.cpu());
        Ok(Self { reader: &config.reader, lexicon, scanner, searches, hauls, watch })
    }

    /// The hits of each pattern in admitted texts, sorted by end.
    pub fn run(mut self, haystack: Haystack) -> Result<impl Iterator<Item = Vec<Hit>>> {
        self.search(haystack, None)?;
        for number in 0..self.hauls.len() {
            let sorted = self.hauls[number].all.len();
            while let Some(hole) = self.hauls[number].holes.pop() {
                if let Some(text) = haystack.parts(hole.clone()).next() {
                    self.search(
                        Haystack { texts: &[text], bounds: &[hole.start, hole.end] },
                        Some(number),
                    )?;
                }
                self.watch.spend(100)?;
            }
            let all = &mut self.hauls[number].all;
            if all.len() > sorted {
                sort(all, &|a, b| a.end.cmp(&b.end), self.watch)?;
            }
        }
        Ok(self.hauls.into_iter().map(|haul| haul.all))
    }

    /// Searches for all patterns, or `only` one.
    fn search(&mut self, haystack: Haystack, only: Option<usize>) -> Result<()> {
        let Self { reader, lexicon, scanner, searches, hauls, watch } = self;
        let chosen = only.map_or(0..hauls.len(), |only| only..only + 1);
        let (searches, hauls) = (&mut searches[chosen.clone()], &mut hauls[chosen]);
        let overlap = searches.iter().filter_map(Search::span).max().unwrap_or(0);
        let sink: &mut Sink = &mut |symbols, repeated, position| {
            let (len, units) = (
                with_symbols!(symbols, |symbols| symbols.len()),
                haystack.bounds[haystack.texts.len()],
            );
            for (search, haul) in searches.iter_mut().zip(&*hauls) {
                search.expect(position(len - 1) < haul.open.end);
            }
            let portion = Portion { len, repeated, span: overlap.min(len) };
            with_symbols!(symbols, |symbols| {
                let visit = Passage { haystack, symbols, portion, position, watch };
                scanner.begin(if only.is_none() { searches } else { &[] }, symbols, watch)?;
                for (number, (search, haul)) in searches.iter_mut().zip(&mut *hauls).enumerate() {
                    visit.follow(scanner, (number, search), haul)?;
                }
            });
            if only.is_none() {
                watch.reach(position(len), units);
            }
            Ok(())
        };
        let size = tuning::SEARCH_BLOCK.max(overlap.saturating_mul(32));
        Portions { haystack, overlap, size, sink, watch }.run(reader, lexicon)?;
        searches.iter_mut().zip(hauls).try_for_each(|(search, haul)| haul.close(search, watch))
    }
}

impl Haul {
    fn close(&mut self, search: &mut Search, watch: &Watch) -> Result<()> {
        self.open = 0..0;
        search.restart();
        self.hits.finish(&mut self.all, &mut self.holes, watch)
    }
}

/// A portion, and its place among the texts.
struct Passage<'a, T> {
    haystack: Haystack<'a>,
    symbols: &'a [T],
    portion: Portion,
    position: &'a dyn Fn(usize) -> usize,
    watch: &'a Watch<'a>,
}

impl<T: Symbol> Passage<'_, T> {
    /// Takes one pattern through it.
    fn follow(
        &self,
        scanner: &mut EndScanner,
        (number, search): (usize, &mut Search),
        haul: &mut Haul,
    ) -> Result<()> {
        let (Portion { len, repeated, span }, watch) = (self.portion, self.watch);
        let mut horizon = (self.position)(len - span);
        if search.span().is_some() {
            let mut ends = scanner.ends((number, search), (self.symbols, self.portion), watch)?;
            while let Some(&(end, _)) = ends.first() {
                let part = self.enter(end - 1, search, haul)?;
                let own;
                (own, ends) = ends.split_at_mut(ends.partition_point(|&(end, _)| end <= part.end));
                own.iter_mut().for_each(|(end, _)| *end -= part.start);
                self.within(part.clone(), haul, |text, position, found| {
                    search.locate((text, part.start > 0), own, position, found, watch)
                })?;
            }
        } else {
            let mut done = repeated;
            while done < len {
                let part = done..self.enter(done, search, haul)?.end;
                done = part.end;
                horizon = self.within(part, haul, |text, position, found| {
                    search.everywhere(text, position, found, watch)
                })?;
            }
        }
        haul.hits.settle(horizon)
    }

    /// Opens the text that holds a symbol, unless it is open. Returns its symbols in this portion.
    fn enter(&self, symbol: usize, search: &mut Search, haul: &mut Haul) -> Result<Range<usize>> {
        let unit = (self.position)(symbol);
        if unit >= haul.open.end {
            haul.close(search, self.watch)?;
            haul.open = self.haystack.range(self.haystack.holding(unit));
        }
        self.watch.spend(100)?;
        Ok(self.first_from(haul.open.start, 0..symbol)
            ..self.first_from(haul.open.end, symbol..self.portion.len))
    }

    /// The first of some symbols that starts at `unit` or later; else their end.
    fn first_from(&self, unit: usize, Range { mut start, mut end }: Range<usize>) -> usize {
        while start < end {
            let middle = start.midpoint(end);
            (start, end) =
                if (self.position)(middle) < unit { (middle + 1, end) } else { (start, middle) };
        }
        start
    }

    /// Gives `locate` some symbols of the open text, their positions, and where to report matches.
    fn within<R>(
        &self,
        part: Range<usize>,
        haul: &mut Haul,
        locate: impl FnOnce(
            &[T],
            &dyn Fn(usize) -> usize,
            &mut dyn FnMut(usize, Found) -> Result<()>,
        ) -> R,
    ) -> R {
        let position = |symbol: usize| (self.position)(part.start + symbol).min(haul.open.end);
        // A hit that ends inside a source character takes the rest of it.
        let mut whole = 0;
        locate(&self.symbols[part.clone()], &position, &mut |end, found| {
            whole = (whole.max(end)..part.len())
                .find(|&at| position(at) > position(end - 1))
                .unwrap_or(part.len());
            haul.hits.add(position(whole), found)
        })
    }
}
