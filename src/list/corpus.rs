//! A list's own copy of its texts.

use std::fmt;
use std::ops::Range;

use crate::base::{Error, Grow, Result, Watch, append, reserved};
use crate::config::Config;
use crate::model::{Symbols, fits_bytes};
use crate::text::{Decoded, Encoding, Lexicon, Reader, Text};

/// Indexes number the texts in 32 bits.
const MOST_TEXTS: usize = u32::MAX as usize;

/// The symbols of many texts, one after the other.
pub(crate) struct Corpus {
    pub(super) reader: Reader,
    pub(super) lexicon: Lexicon<'static>,
    /// All symbols, while each fits in a byte.
    narrow: Vec<u8>,
    /// All symbols, once one does not.
    wide: Vec<u32>,
    /// Where each text starts, and then where the last one ends.
    starts: Vec<usize>,
    /// The fewest and the most symbols in a text; both 0 for an empty list.
    pub(super) lengths: [usize; 2],
    /// The most units that a text had in the caller's buffer.
    most_units: usize,
    /// Takes every way that is meant to save time, whether it does or not.
    #[cfg(test)]
    pub(super) eager: bool,
}

/// Why there is no list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ListError {
    /// The cause.
    pub error: Error,
    /// The text at fault, if the cause is [`Error::InvalidText`] or [`Error::TooLong`], or the call says so.
    pub item: Option<usize>,
}

impl Corpus {
    /// The number of texts.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn is_narrow(&self) -> bool {
        self.wide.is_empty()
    }

    #[inline]
    pub(super) fn text(&self, item: usize) -> Symbols<'_> {
        self.part(self.starts[item]..self.starts[item + 1])
    }

    #[inline]
    fn part(&self, range: Range<usize>) -> Symbols<'_> {
        if self.is_narrow() {
            Symbols::Narrow(&self.narrow[range])
        } else {
            Symbols::Wide(&self.wide[range])
        }
    }

    #[inline]
    pub(super) fn length(&self, item: usize) -> usize {
        self.starts[item + 1] - self.starts[item]
    }

    /// The symbols of a text, and of all that follow it.
    #[inline]
    pub(super) fn symbols_from(&self, item: usize) -> Symbols<'_> {
        self.part(self.starts[item]..self.narrow.len() + self.wide.len())
    }

    /// The symbols in all texts together.
    pub(super) fn size(&self) -> usize {
        self.starts[self.len()]
    }

    /// Whether to take a way that costs `effort`, in place of the plain one that costs `otherwise`.
    #[inline]
    pub fn pays(&self, effort: f32, otherwise: f32) -> bool {
        #[cfg(test)]
        if self.eager {
            return effort.is_finite();
        }
        effort < otherwise
    }

    /// Checks that `config` would have read the texts as they were read.
    pub(super) fn admit(&self, config: &Config) -> Result<()> {
        let (own, asked) = (&self.reader, &config.reader);
        if (own.encoding, own.rules) != (asked.encoding, asked.rules) {
            Err(Error::InvalidArgument)
        } else if self.most_units > asked.max_length {
            Err(Error::TooLong)
        } else {
            Ok(())
        }
    }
}

/// Makes a list, a text at a time.
pub(crate) struct Builder<'a> {
    list: Corpus,
    decoded: Decoded,
    watch: Watch<'a>,
    expected: usize,
}

impl<'a> Builder<'a> {
    /// Expects `count` texts, of `units` in all if that is known.
    pub fn new(config: &'a Config, count: usize, units: usize) -> Result<Self> {
        let reader = config.reader;
        // Settings that clash are refused even if no text comes.
        reader.admit(match reader.encoding.unit_size() {
            1 => Text::Bytes(&[]),
            2 => Text::U16(&[]),
            _ => Text::U32(&[]),
        })?;
        let mut list = Corpus {
            reader,
            lexicon: Lexicon::default(),
            // This only saves growing, and may be far more than the texts turn out to need.
            narrow: reserved(units).unwrap_or_default(),
            wide: Vec::new(),
            starts: reserved(count.min(MOST_TEXTS).saturating_add(1))?,
            lengths: [0; 2],
            most_units: 0,
            #[cfg(test)]
            eager: false,
        };
        list.starts.try_push(0)?;
        Ok(Self { list, decoded: Decoded::new(), watch: config.watch(), expected: count })
    }

    /// Takes the next text, or the reason why it could not be had.
    #[inline]
    pub fn add(&mut self, text: Result<Text>) -> Result<(), ListError> {
        let item = self.list.len();
        text.and_then(|text| self.read(item, text)).map_err(|error| ListError {
            error,
            item: matches!(error, Error::InvalidText | Error::TooLong).then_some(item),
        })
    }

    pub fn finish(self) -> Corpus {
        self.list
    }

    fn read(&mut self, item: usize, text: Text) -> Result<()> {
        let Self { list, decoded, watch, expected } = self;
        let reader = list.reader;
        reader.admit(text)?;
        if item == MOST_TEXTS {
            return Err(Error::TooLong);
        }
        watch.count(item as u64, (item + 1).max(*expected) as u64);
        match text {
            Text::Bytes(bytes)
                if list.is_narrow()
                    && (reader.encoding == Encoding::Bytes
                        || (reader.keeps_ascii() && watch.all(bytes, <[u8]>::is_ascii)?)) =>
            {
                append(&mut list.narrow, bytes, |byte| byte, watch)?;
            }
            _ => {
                reader.decode(text, &mut list.lexicon, decoded, watch)?;
                if list.is_narrow() && watch.all(decoded, fits_bytes)? {
                    append(&mut list.narrow, decoded, |symbol| symbol as u8, watch)?;
                } else {
                    append(&mut list.wide, &std::mem::take(&mut list.narrow), u32::from, watch)?;
                    append(&mut list.wide, decoded, |symbol| symbol, watch)?;
                }
            }
        }
        list.starts.try_push(list.narrow.len() + list.wide.len())?;
        let ([shortest, longest], length) = (list.lengths, list.length(item));
        list.lengths = [if item == 0 { length } else { shortest.min(length) }, longest.max(length)];
        list.most_units = list.most_units.max(text.len());
        watch.spend(10)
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
