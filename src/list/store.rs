//! A list's own copy of its texts.

use std::fmt;
use std::ops::Range;

use super::layout::Layout;
use super::lazy::Lazy;
use crate::config::Config;
use crate::error::{Error, Result};
use crate::kernels::memory::{Grow, reserved};
use crate::progress::Watch;
use crate::text::{Decoded, Encoding, Lexicon, Reader, Text};

/// Symbols between two looks at the watch.
pub(super) const STRETCH: usize = 1 << 16;
/// Indexes number the texts in 32 bits.
const MOST_TEXTS: usize = u32::MAX as usize;

/// A decoded copy of many texts. It builds by itself whatever makes searching it fast, and serves any
/// metric and costs, and any number of threads at once.
///
/// A config with another encoding or other text rules than the list was made with gets
/// [`Error::InvalidArgument`].
pub struct List {
    reader: Reader,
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
    layout: Lazy<Layout>,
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
    /// The text at fault, if the cause is [`Error::InvalidText`] or [`Error::TooLong`].
    pub item: Option<usize>,
}

/// The symbols of one text of a list.
#[derive(Clone, Copy)]
pub(super) enum Symbols<'a> {
    Narrow(&'a [u8]),
    Wide(&'a [u32]),
}

/// `with_symbols!(text, |symbols| body)` runs `body` with the slice, whatever its width.
macro_rules! with_symbols {
    ($text:expr, |$symbols:ident| $body:expr) => {
        match $text {
            $crate::list::store::Symbols::Narrow($symbols) => $body,
            $crate::list::store::Symbols::Wide($symbols) => $body,
        }
    };
}
pub(super) use with_symbols;

impl List {
    /// Copies and decodes `texts`, by the config's encoding and text rules.
    ///
    /// ```
    /// use editkit::{Config, Error, List};
    ///
    /// let config = Config::new();
    /// assert_eq!(List::new(&config, ["push", "pull"]).unwrap().len(), 2);
    /// let fault = List::new(&config, [b"ok", b"\xFF!"]).unwrap_err();
    /// assert_eq!((fault.error, fault.item), (Error::InvalidText, Some(1)));
    /// ```
    pub fn new<'a>(
        config: &Config,
        texts: impl IntoIterator<Item: Into<Text<'a>>>,
    ) -> Result<Self, ListError> {
        let texts = texts.into_iter();
        let mut builder = Builder::new(config, texts.size_hint().0, 0)?;
        for text in texts {
            builder.add(Ok(text.into()))?;
        }
        Ok(builder.finish())
    }

    /// The number of texts.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no texts.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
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

    pub(super) fn layout(&self, watch: &Watch) -> Result<&Layout> {
        self.layout.get_or_build(|| Layout::new(self, watch))
    }

    /// The symbols in all texts together.
    pub(super) fn size(&self) -> usize {
        self.starts[self.len()]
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
    list: List,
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
        let mut list = List {
            reader,
            lexicon: Lexicon::default(),
            // This only saves growing, and may be far more than the texts turn out to need.
            narrow: reserved(units).unwrap_or_default(),
            wide: Vec::new(),
            starts: reserved(count.min(MOST_TEXTS).saturating_add(1))?,
            lengths: [0; 2],
            most_units: 0,
            layout: Lazy::new(),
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

    pub fn finish(self) -> List {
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

#[inline]
pub(super) fn fits_bytes(symbols: &[u32]) -> bool {
    symbols.iter().fold(0, |all, symbol| all | symbol) <= u8::MAX.into()
}

/// Adds `convert(symbol)` for each of `symbols`.
#[inline]
pub(super) fn append<T: Copy, U>(
    all: &mut Vec<U>,
    symbols: &[T],
    convert: impl Fn(T) -> U,
    watch: &Watch,
) -> Result<()> {
    all.try_reserve(symbols.len())?;
    for stretch in symbols.chunks(STRETCH) {
        all.try_extend(stretch.iter().map(|&symbol| convert(symbol)))?;
        watch.spend(stretch.len())?;
    }
    Ok(())
}

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("List").field("len", &self.len()).finish_non_exhaustive()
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
