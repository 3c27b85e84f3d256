//! A list's own copy of its texts.

use std::ops::{BitOr, Range};

use crate::base::{Error, Grow, Result, Watch, append, reserved};
use crate::config::Config;
use crate::model::{Symbols, fits_bytes};
use crate::text::{Lexicon, Reader};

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
    pub(super) most_units: usize,
    /// Takes every way that is meant to save time, whether it does or not.
    #[cfg(test)]
    pub(super) eager: bool,
}

impl Corpus {
    /// Expects `count` texts, of `units` in all if that is known.
    pub(super) fn new(reader: Reader, count: usize, units: usize) -> Result<Self> {
        let mut starts = reserved(count.saturating_add(1))?;
        starts.push(0);
        Ok(Self {
            reader,
            lexicon: Lexicon::default(),
            // This only saves growing, and may be far more than the texts turn out to need.
            narrow: reserved(units).unwrap_or_default(),
            wide: Vec::new(),
            starts,
            lengths: [0; 2],
            most_units: 0,
            #[cfg(test)]
            eager: false,
        })
    }

    /// Some of the texts, in the symbols that they have here.
    pub(super) fn subset(&self, items: &[u32], watch: &Watch) -> Result<Self> {
        let mut part = Self::new(self.reader, items.len(), 0)?;
        for &item in items {
            match self.text(item as usize) {
                Symbols::Narrow(text) => part.add_bytes(text, |byte| byte, watch)?,
                Symbols::Wide(text) => part.add_symbols(text, watch)?,
            }
            part.cut([self.length(item as usize)].into_iter())?;
        }
        #[cfg(test)]
        let part = Self { eager: self.eager, ..part };
        Ok(part)
    }

    /// Forgets all texts, and keeps their room.
    pub(super) fn clear(&mut self) {
        self.narrow.clear();
        self.wide.clear();
        self.starts.truncate(1);
        (self.lexicon, self.lengths) = (Lexicon::default(), [0; 2]);
    }

    #[inline]
    pub(super) fn add_bytes(
        &mut self,
        bytes: &[u8],
        symbol: impl Fn(u8) -> u8,
        watch: &Watch,
    ) -> Result<()> {
        if self.is_narrow() {
            append(&mut self.narrow, bytes, symbol, watch)
        } else {
            append(&mut self.wide, bytes, |byte| symbol(byte).into(), watch)
        }
    }

    pub(super) fn add_symbols<T>(&mut self, symbols: &[T], watch: &Watch) -> Result<()>
    where
        T: Copy + Default + BitOr<Output = T> + Into<u32>,
    {
        if self.is_narrow() {
            if watch.all(symbols, fits_bytes)? {
                return append(&mut self.narrow, symbols, |symbol| symbol.into() as u8, watch);
            }
            // This only saves growing, as the room for the bytes did.
            _ = self.wide.try_reserve(self.narrow.capacity());
            append(&mut self.wide, &std::mem::take(&mut self.narrow), u32::from, watch)?;
        }
        append(&mut self.wide, symbols, T::into, watch)
    }

    /// Makes texts of these lengths out of the symbols that were just added.
    #[inline]
    pub(super) fn cut(&mut self, lengths: impl ExactSizeIterator<Item = usize>) -> Result<()> {
        let (mut end, mut range) =
            (self.size(), if self.len() == 0 { [usize::MAX, 0] } else { self.lengths });
        self.starts.try_extend(lengths.map(|length| {
            (end, range) = (end + length, [range[0].min(length), range[1].max(length)]);
            end
        }))?;
        self.lengths = range;
        Ok(())
    }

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

    #[inline]
    pub(super) fn starts(&self) -> &[usize] {
        &self.starts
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
