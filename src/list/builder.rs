//! Reads a caller's texts into a corpus.

use std::fmt;
use std::ops::Range;

use super::corpus::Corpus;
use crate::base::{Error, Result, Watch};
use crate::config::Config;
use crate::text::{Ascii, Decoded, Packed, Text, Together, count_code_points};
use crate::tuning;

/// Indexes number the texts in 32 bits.
const MOST_TEXTS: usize = u32::MAX as usize;

/// Why there is no list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListError {
    /// The cause.
    pub error: Error,
    /// The text at fault, if the cause is [`Error::InvalidText`] or [`Error::TooLong`], or the call says so.
    pub item: Option<usize>,
}

pub(crate) struct Builder<'a> {
    pub(super) corpus: Corpus,
    decoded: Decoded,
    pub(super) watch: Watch<'a>,
    /// The texts that were added, also those that the corpus has forgotten, and all that are to come.
    pub(super) added: usize,
    expected: usize,
}

impl<'a> Builder<'a> {
    /// Expects `count` texts, and makes room for `held` of them, of `units` in all if that is known.
    pub fn new(config: &'a Config, count: usize, (held, units): (usize, usize)) -> Result<Self> {
        let reader = config.reader;
        // Settings that clash are refused even if no text comes.
        reader.admit(reader.encoding.empty_text())?;
        let corpus = Corpus::new(reader, held.min(MOST_TEXTS), units)?;
        let builder = Self {
            corpus,
            decoded: Decoded::new(),
            watch: config.watch(),
            added: 0,
            expected: count,
        };
        builder.report();
        Ok(builder)
    }

    fn report(&self) {
        self.watch.count(self.added as u64, self.added.max(self.expected).max(1) as u64);
    }

    /// Takes the next text, or the reason why it could not be had.
    #[inline]
    pub fn add(&mut self, text: Result<Text>) -> Result<(), ListError> {
        let item = self.added;
        text.and_then(|text| self.read(text)).map_err(|error| ListError {
            error,
            item: matches!(error, Error::InvalidText | Error::TooLong).then_some(item),
        })
    }

    /// Takes some of the texts of a buffer.
    pub fn add_packed(&mut self, texts: &Packed, items: Range<usize>) -> Result<(), ListError> {
        let mut offsets = [0; tuning::READ_TOGETHER + 1];
        for first in items.clone().step_by(tuning::READ_TOGETHER) {
            let offsets = &mut offsets[..=tuning::READ_TOGETHER.min(items.end - first)];
            texts.offsets(first, offsets);
            if !self.read_together(texts.data, offsets)? {
                for ends in offsets.windows(2) {
                    self.add(Ok(texts.data.slice(ends[0]..ends[1])))?;
                }
            }
        }
        Ok(())
    }

    /// Returns false if the texts must be read one by one, if only to tell which is at fault.
    fn read_together(&mut self, data: Text, offsets: &[usize]) -> Result<bool> {
        let Self { corpus, decoded, watch, .. } = self;
        let (reader, all) = (corpus.reader, data.slice(offsets[0]..offsets[offsets.len() - 1]));
        let units = offsets.iter().zip(&offsets[1..]).map(|(start, end)| end - start);
        let most_units = units.clone().fold(0, usize::max);
        if most_units > reader.max_length
            || all.len() > tuning::MOST_READ_TOGETHER
            || self.added > MOST_TEXTS - units.len()
        {
            return Ok(false);
        }
        let Some(together) = reader.together(data, offsets, watch)? else { return Ok(false) };
        match (&together, all) {
            (Together::Bytes(Ascii::Kept), Text::Bytes(all)) => {
                corpus.add_bytes(all, |byte| byte, watch)?
            }
            (Together::Bytes(_), Text::Bytes(all)) => {
                corpus.add_bytes(all, |byte| byte.to_ascii_lowercase(), watch)?
            }
            (Together::Units, Text::U16(all)) => corpus.add_symbols(all, watch)?,
            (Together::Units, Text::U32(all)) => corpus.add_symbols(all, watch)?,
            _ => match reader.decode(all, &mut corpus.lexicon, decoded, watch) {
                Err(Error::InvalidText) => return Ok(false),
                done => done.and_then(|()| corpus.add_symbols(decoded, watch))?,
            },
        }
        match (together, data) {
            (Together::CodePoints, Text::Bytes(data)) => {
                let counts = &mut [0; tuning::READ_TOGETHER][..offsets.len() - 1];
                count_code_points(reader.cpu(), data, offsets, counts);
                corpus.cut(counts.iter().copied())?
            }
            _ => corpus.cut(units)?,
        }
        self.note(offsets.len() - 1, most_units).map(|()| true)
    }

    fn read(&mut self, text: Text) -> Result<()> {
        let Self { corpus, decoded, watch, .. } = self;
        let reader = corpus.reader;
        reader.admit(text)?;
        if self.added == MOST_TEXTS {
            return Err(Error::TooLong);
        }
        let length = match text {
            Text::Bytes(bytes)
                if reader.keeps_ascii() && reader.bytewise(bytes, watch)?.is_some() =>
            {
                corpus.add_bytes(bytes, |byte| byte, watch).map(|()| bytes.len())?
            }
            _ => {
                reader.decode(text, &mut corpus.lexicon, decoded, watch)?;
                corpus.add_symbols(decoded, watch).map(|()| decoded.len())?
            }
        };
        corpus.cut([length].into_iter())?;
        self.note(1, text.len())
    }

    #[inline]
    fn note(&mut self, count: usize, most_units: usize) -> Result<()> {
        self.corpus.most_units = self.corpus.most_units.max(most_units);
        self.added += count;
        self.report();
        self.watch.spend(10 * count)
    }
}

impl From<Error> for ListError {
    fn from(error: Error) -> Self {
        Self { error, item: None }
    }
}

impl From<ListError> for Error {
    fn from(fault: ListError) -> Self {
        fault.error
    }
}

impl fmt::Display for ListError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.item {
            Some(item) => write!(f, "item {item}: {}", self.error),
            None => self.error.fmt(f),
        }
    }
}

impl std::error::Error for ListError {}
