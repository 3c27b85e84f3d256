//! Texts, one after the other, as portions of symbols. Positions count units from the first one's start.

use std::ops::Range;

use crate::base::{Grow, Result, Watch};
use crate::model::{Symbols, fits_bytes};
use crate::text::{Ascii, Decoded, Lexicon, Reader, Text, TextRules};
use crate::tuning;

/// Some texts, and where each starts; then where the last one ends.
#[derive(Clone, Copy)]
pub(crate) struct Haystack<'a> {
    pub texts: &'a [Text<'a>],
    pub bounds: &'a [usize],
}

impl Haystack<'_> {
    /// The number of the text that holds a unit.
    pub fn holding(&self, unit: usize) -> usize {
        self.bounds.partition_point(|&bound| bound <= unit) - 1
    }

    pub fn range(&self, text: usize) -> Range<usize> {
        self.bounds[text]..self.bounds[text + 1]
    }

    /// The parts of the texts that make up these units, which are not none.
    pub fn parts(&self, units: Range<usize>) -> impl Iterator<Item = Text<'_>> {
        (self.holding(units.start)..=self.holding(units.end - 1)).map(move |text| {
            let Range { start, end } = self.range(text);
            self.texts[text].slice(units.start.max(start) - start..units.end.min(end) - start)
        })
    }
}

/// Is given the symbols of a portion, how many of them repeat the portion before,
/// and the position of each, and of the portion's end.
pub(super) type Sink<'a> = dyn FnMut(Symbols, usize, &dyn Fn(usize) -> usize) -> Result<()> + 'a;

pub(super) struct Portions<'a, 's> {
    pub haystack: Haystack<'a>,
    /// The symbols that a portion repeats, and the new ones that it should have.
    pub overlap: usize,
    pub size: usize,
    pub sink: &'a mut Sink<'s>,
    pub watch: &'a Watch<'a>,
}

impl Portions<'_, '_> {
    /// The texts must have been admitted.
    pub fn run(&mut self, reader: &Reader, lexicon: &mut Lexicon) -> Result<()> {
        let (texts, watch, mut lowers) = (self.haystack.texts, self.watch, false);
        for &text in texts {
            let unitwise = match text {
                Text::Bytes(bytes) => reader.bytewise(bytes, watch)?,
                Text::U16(units) => {
                    let is_narrow =
                        reader.rules == TextRules::NONE && watch.all(units, fits_bytes)?;
                    is_narrow.then_some(Ascii::Kept)
                }
                Text::U32(_) => Some(Ascii::Kept),
            };
            match unitwise {
                Some(ascii) => lowers |= ascii == Ascii::Lowered,
                None => return self.decoded(reader, lexicon),
            }
            watch.spend(10)?;
        }
        self.unitwise(lowers)
    }

    /// For texts whose units are their symbols, once A to Z are lowered where that is asked for.
    fn unitwise(&mut self, lowers: bool) -> Result<()> {
        let (haystack, mut narrow, mut wide) = (self.haystack, Vec::new(), Vec::new());
        let (start, end) = (haystack.bounds[0], haystack.bounds[haystack.texts.len()]);
        for from in (start..end).step_by(self.size) {
            let first = from.saturating_sub(self.overlap).max(start);
            let units = first..end.min(from.saturating_add(self.size));
            let whole =
                haystack.parts(units.clone()).next().filter(|part| part.len() == units.len());
            let symbols = match whole {
                Some(Text::Bytes(bytes)) if !lowers => Symbols::Narrow(bytes),
                Some(Text::U32(symbols)) => Symbols::Wide(symbols),
                _ => {
                    narrow.clear();
                    wide.clear();
                    for part in haystack.parts(units.clone()) {
                        match part {
                            Text::Bytes(bytes) => narrow.try_extend(bytes.iter().copied()),
                            Text::U16(units) => {
                                narrow.try_extend(units.iter().map(|&unit| unit as u8))
                            }
                            Text::U32(symbols) => wide.try_extend(symbols.iter().copied()),
                        }?;
                    }
                    if lowers {
                        narrow.make_ascii_lowercase();
                    }
                    if wide.is_empty() { Symbols::Narrow(&narrow) } else { Symbols::Wide(&wide) }
                }
            };
            (self.sink)(symbols, from - first, &|symbol| first + symbol)?;
            self.watch.spend(units.len() / 8)?;
        }
        Ok(())
    }

    fn decoded(&mut self, reader: &Reader, lexicon: &mut Lexicon) -> Result<()> {
        let (Haystack { texts, bounds }, watch) = (self.haystack, self.watch);
        let mut latest = Latest::default();
        for (&text, &offset) in texts.iter().zip(bounds) {
            let reader = reader.simplest_for(text, watch)?;
            if reader.rules == TextRules::NONE {
                latest.decode(&reader, (text, offset), self)?;
            } else {
                reader.scan(text, lexicon, watch, |symbol, start| {
                    latest.push(symbol, offset + start, self)
                })?;
            }
            watch.spend(20)?;
        }
        latest.flush(bounds[texts.len()], self)
    }
}

/// The latest symbols of texts that need decoding, and where each starts.
#[derive(Default)]
struct Latest {
    symbols: Vec<u32>,
    starts: Vec<usize>,
    repeated: usize,
    full: usize,
}

impl Latest {
    /// Adds a text that has no rules. Its symbols tell their own lengths, so vectors can decode it.
    fn decode(
        &mut self,
        reader: &Reader,
        (text, offset): (Text, usize),
        stream: &mut Portions,
    ) -> Result<()> {
        let (mut done, mut decoded) = (0, Decoded::new());
        let limits = reader.encoding.longer_from();
        while done < text.len() {
            if self.symbols.len() >= self.full {
                self.flush(offset + done, stream)?;
            }
            let end = text.boundary(done + tuning::DECODED_AT_ONCE);
            reader.decode(
                text.slice(done..end),
                &mut Lexicon::default(),
                &mut decoded,
                stream.watch,
            )?;
            let mut next = offset + done;
            self.symbols.try_extend(decoded.iter().copied())?;
            self.starts.try_extend(decoded.iter().map(|&symbol| {
                let units =
                    limits.iter().fold(1, |units, &limit| units + usize::from(symbol >= limit));
                let start = next;
                next += units;
                // A text that changes meanwhile must not give positions outside itself.
                start.min(offset + end - 1)
            }))?;
            done = end;
        }
        Ok(())
    }
    #[inline]
    fn push(&mut self, symbol: u32, start: usize, stream: &mut Portions) -> Result<()> {
        if self.symbols.len() >= self.full && self.starts.last() != Some(&start) {
            self.flush(start, stream)?;
        }
        self.symbols.try_push(symbol)?;
        self.starts.try_push(start)
    }

    /// Hands on the new symbols, which reach up to unit `end`.
    #[inline(never)]
    fn flush(&mut self, end: usize, stream: &mut Portions) -> Result<()> {
        if self.symbols.len() > self.repeated {
            let position = |at: usize| self.starts.get(at).copied().unwrap_or(end);
            (stream.sink)(Symbols::Wide(&self.symbols), self.repeated, &position)?;
        }
        self.repeated = stream.overlap.min(self.symbols.len());
        self.full = self.repeated.saturating_add(stream.size);
        let spent = self.symbols.len() - self.repeated;
        self.symbols.drain(..spent);
        self.starts.drain(..spent);
        Ok(())
    }
}
