//! Turns a caller's text into symbols, by the cheapest way that its encoding and content allow.

use super::lexicon::{FewRuns, Lexicon, Numbering};
use super::points::{self, Decoded, SHORT, decode_unless_ascii};
use super::rules::{self, Ascii, TextRules};
use super::{Encoding, Text, utf8, utf16};
use crate::base::{Error, Result, Room, Watch};
use crate::model::{Pair, fits_bytes};
use crate::simd::{Cpu, on_cpu};

/// The settings that say how texts are read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader {
    pub encoding: Encoding,
    pub rules: TextRules,
    pub max_length: usize,
    #[cfg(test)]
    pub forced_cpu: Option<Cpu>,
}

/// Where two texts are put if they cannot be used as they are.
pub(crate) struct Rooms {
    narrow: [Room<u8, 128>; 2],
    wide: [Decoded; 2],
}

impl Rooms {
    #[inline(always)]
    pub fn new() -> Self {
        Self { narrow: [Room::new(), Room::new()], wide: [Room::new(), Room::new()] }
    }
}

/// What the symbols of a run of texts are.
pub enum Together {
    Bytes(Ascii),
    Units,
    /// Of UTF-8, if that is valid.
    CodePoints,
}

impl Reader {
    pub const fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            rules: TextRules::NONE,
            max_length: 1 << 30,
            #[cfg(test)]
            forced_cpu: None,
        }
    }

    /// The back end of the whole call. Nothing else asks which one is best.
    #[inline]
    pub fn cpu(&self) -> Cpu {
        #[cfg(test)]
        if let Some(cpu) = self.forced_cpu {
            return cpu;
        }
        Cpu::best()
    }

    /// Whether some text has this symbol.
    pub fn gives(&self, symbol: u32) -> Result<bool> {
        let (mut symbols, watch) = (Decoded::new(), &Watch::new(None));
        let point = match (self.encoding, char::from_u32(symbol)) {
            _ if !self.rules.suit(self.encoding) => return Err(Error::InvalidArgument),
            (Encoding::Utf8 | Encoding::Utf16, Some(point)) => point,
            (Encoding::Utf8, None) => return Ok(false),
            (encoding, _) => return Ok(u64::from(symbol) >> (8 * encoding.unit_size()) == 0),
        };
        let (mut room, reader) = ([b'0'; 6], Self { encoding: Encoding::Utf8, ..*self });
        let end = 1 + point.encode_utf8(&mut room[1..]).len();
        // Some rules keep a symbol only by itself, and some only between others.
        for text in [&room[1..end], &room[..=end]] {
            reader.decode(Text::Bytes(text), &mut Lexicon::default(), &mut symbols, watch)?;
            if symbols.contains(&symbol) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Checks all that can be checked without reading the text.
    #[inline]
    pub fn admit(&self, text: Text) -> Result<()> {
        if text.unit_size() != self.encoding.unit_size() || !self.rules.suit(self.encoding) {
            Err(Error::InvalidArgument)
        } else if text.len() > self.max_length {
            Err(Error::TooLong)
        } else {
            Ok(())
        }
    }

    /// Whether every symbol of a text of bytes is that byte, given that it is all ASCII.
    #[inline]
    pub fn keeps_ascii(&self) -> bool {
        self.rules.keep_ascii()
    }

    /// Whether each byte of such a text is one symbol.
    #[inline]
    pub fn counts_ascii(&self) -> bool {
        self.keeps_ascii() || self.lowers_ascii()
    }

    /// Whether every symbol is its byte once A to Z are lowered, and only then.
    #[inline]
    pub fn lowers_ascii(&self) -> bool {
        self.rules.lower_ascii()
    }

    /// The symbols in a short text of bytes, if it is valid and the rules change none.
    #[inline]
    pub fn short_len(&self, bytes: &[u8]) -> usize {
        if self.encoding == Encoding::Bytes || bytes.is_ascii() {
            bytes.len()
        } else {
            utf8::count(bytes)
        }
    }

    /// How an admitted text of bytes becomes its symbols, if it needs no decoding.
    #[inline]
    pub fn bytewise(&self, bytes: &[u8], watch: &Watch) -> Result<Option<Ascii>> {
        if self.encoding == Encoding::Bytes {
            Ok(Some(Ascii::Kept))
        } else {
            rules::ascii(self.cpu(), self.rules, bytes, watch)
        }
    }

    /// This reader, but without its rules if they leave an admitted text as it is.
    pub fn simplest_for(&self, text: Text, watch: &Watch) -> Result<Self> {
        let is_plain = self.rules == TextRules::NONE
            || rules::leave_alone((self.cpu(), self.encoding), self.rules, text, watch)?;
        Ok(if is_plain { Self { rules: TextRules::NONE, ..*self } } else { *self })
    }

    /// How the texts between `offsets` become symbols if they are read as one, unless that changes any.
    pub fn together(
        &self,
        data: Text,
        offsets: &[usize],
        watch: &Watch,
    ) -> Result<Option<Together>> {
        let all = data.slice(offsets[0]..offsets[offsets.len() - 1]);
        Ok(match (all, data) {
            (Text::Bytes(bytes), _)
                if self.counts_ascii()
                    && (self.encoding == Encoding::Bytes
                        || watch.all(bytes, <[u8]>::is_ascii)?) =>
            {
                Some(Together::Bytes(if self.keeps_ascii() { Ascii::Kept } else { Ascii::Lowered }))
            }
            _ if self.rules != TextRules::NONE => None,
            (_, Text::Bytes(data)) => {
                let is_cut = |&at: &usize| data.get(at).is_some_and(|&byte| utf8::is_tail(byte));
                (!offsets.iter().any(is_cut)).then_some(Together::CodePoints)
            }
            (Text::U16(units), _) if self.encoding == Encoding::Utf16 => {
                watch.all(units, |units| !utf16::has_surrogates(units))?.then_some(Together::Units)
            }
            _ => Some(Together::Units),
        })
    }

    /// Whether two texts are admitted, have at most `longest` units, and are their own symbols.
    #[inline(always)]
    pub fn are_symbols(&self, a: Text, b: Text, longest: usize) -> bool {
        let is_plain = self.rules == TextRules::NONE;
        match (self.encoding, a, b) {
            _ if a.len().max(b.len()) > longest.min(self.max_length) => false,
            (Encoding::Bytes, Text::Bytes(_), Text::Bytes(_))
            | (Encoding::U16, Text::U16(_), Text::U16(_)) => is_plain,
            (Encoding::Utf8, Text::Bytes(a), Text::Bytes(b)) => {
                self.keeps_ascii() && utf8::are_ascii(self.cpu(), a, b)
            }
            (Encoding::Utf16, Text::U16(a), Text::U16(b)) => {
                is_plain && !utf16::has_surrogates(a) && !utf16::has_surrogates(b)
            }
            _ => false,
        }
    }

    /// The position of the first unit of an admitted text that is not valid.
    pub fn first_invalid(&self, text: Text) -> Option<usize> {
        match (self.encoding, text) {
            _ if self.rules.contains(TextRules::ALLOW_INVALID) => None,
            (Encoding::Utf8, Text::Bytes(bytes)) => utf8::first_invalid(bytes),
            _ => None,
        }
    }

    /// The symbols of two admitted texts.
    #[inline(always)]
    pub fn pair<'a>(
        &self,
        a: Text<'a>,
        b: Text<'a>,
        rooms: &'a mut Rooms,
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        match (a, b) {
            (Text::Bytes(a), Text::Bytes(b)) if self.encoding == Encoding::Bytes => {
                Ok(Pair::Narrow(a, b))
            }
            (Text::Bytes(a), Text::Bytes(b)) if a.len().max(b.len()) <= SHORT => {
                self.short_utf8(a, b, rooms, watch)
            }
            _ => self.converted(a, b, rooms, watch),
        }
    }

    /// One step for both texts, where the steps of the general way would cost as much as the decoding.
    #[inline(always)]
    fn short_utf8<'a>(
        &self,
        a: &'a [u8],
        b: &'a [u8],
        rooms: &'a mut Rooms,
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        let wide = &mut rooms.wide;
        match on_cpu!(self.cpu(), fn decode_unless_ascii(a: &[u8], b: &[u8], wide: &mut [Decoded; 2]) -> Result<bool>)
        {
            Ok(true) => {
                let [a, b] = &mut rooms.wide;
                if self.rules != TextRules::NONE {
                    rules::apply_to_both(self.rules, a, b, watch)?;
                }
                Ok(Pair::Wide(a, b))
            }
            Ok(false) if self.keeps_ascii() => Ok(Pair::Narrow(a, b)),
            _ => self.converted(Text::Bytes(a), Text::Bytes(b), rooms, watch),
        }
    }

    #[inline(never)]
    fn converted<'a>(
        &self,
        a: Text<'a>,
        b: Text<'a>,
        rooms: &'a mut Rooms,
        watch: &Watch,
    ) -> Result<Pair<'a>> {
        let Rooms { narrow: [narrow_a, narrow_b], wide: [wide_a, wide_b] } = rooms;
        let is_ascii = |bytes: &[u8]| utf8::are_ascii(self.cpu(), bytes, &[]);
        match (a, b) {
            _ if self.rules != TextRules::NONE => {
                if let Some(a) = rules::narrow(self.cpu(), self.rules, a, narrow_a, watch)?
                    && let Some(b) = rules::narrow(self.cpu(), self.rules, b, narrow_b, watch)?
                {
                    return Ok(Pair::Narrow(a, b));
                }
            }
            (Text::Bytes(a), Text::Bytes(b))
                if watch.all(a, is_ascii)? && watch.all(b, is_ascii)? =>
            {
                return Ok(Pair::Narrow(a, b));
            }
            (Text::U16(a), Text::U16(b))
                if watch.all(a, fits_bytes)? && watch.all(b, fits_bytes)? =>
            {
                let a = narrow_a.map_from(a, |unit| unit as u8, watch)?;
                return Ok(Pair::Narrow(a, narrow_b.map_from(b, |unit| unit as u8, watch)?));
            }
            (Text::U32(a), Text::U32(b)) => return Ok(Pair::Wide(a, b)),
            _ => {}
        }
        let (mut few, mut many) = (FewRuns::new(), Lexicon::default());
        let lexicon: &mut dyn Numbering =
            if a.len().max(b.len()) <= SHORT { &mut few } else { &mut many };
        self.decode(a, lexicon, wide_a, watch)?;
        self.decode(b, lexicon, wide_b, watch)?;
        Ok(Pair::Wide(wide_a, wide_b))
    }

    /// Replaces the content of `out` with the symbols of an admitted text.
    pub fn decode(
        &self,
        text: Text,
        lexicon: &mut dyn Numbering,
        out: &mut Decoded,
        watch: &Watch,
    ) -> Result<()> {
        if self.rules == TextRules::NONE {
            points::decode(self.cpu(), self.encoding, text, out, watch)
        } else {
            rules::decode((self.cpu(), self.encoding), self.rules, text, lexicon, out, watch)
        }
    }

    /// Calls `emit` with each symbol of an admitted text, and the position of the first unit that it
    /// came from. Positions never fall; symbols that came from one source character share theirs.
    pub fn scan(
        &self,
        text: Text,
        lexicon: &mut Lexicon,
        watch: &Watch,
        emit: impl FnMut(u32, usize) -> Result<()>,
    ) -> Result<()> {
        if self.rules == TextRules::NONE {
            points::scan(self.encoding, text, watch, emit)
        } else {
            rules::scan(self.rules, text, lexicon, watch, emit)
        }
    }
}
