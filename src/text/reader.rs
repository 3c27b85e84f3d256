//! Turns a caller's text into symbols, by the cheapest way that its encoding and content allow.

use super::{Ascii, Encoding, Lexicon, Text, TextRules, rules, utf8, utf16};
use crate::error::{Error, Result};
use crate::kernels::memory::Room;
use crate::kernels::simd::{Cpu, Simd, on_cpu};
use crate::kernels::symbols::Pair;
use crate::progress::{STRETCH, Watch};

/// The settings that say how texts are read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reader {
    pub encoding: Encoding,
    pub rules: TextRules,
    pub max_length: usize,
    #[cfg(test)]
    pub forced_cpu: Option<Cpu>,
}

/// The bytes of a text that needs no heap: 64 code points of four bytes each.
const SHORT: usize = 256;

/// The symbols of one text.
pub(crate) type Decoded = Room<u32, { 4 * (SHORT + utf8::SPARE) }>;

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

    /// Whether the same holds once A to Z are lowered, and only then.
    #[inline]
    pub fn lowers_ascii(&self) -> bool {
        self.rules.lower_ascii()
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
        let plain = Self { rules: TextRules::NONE, ..*self };
        let is_plain =
            self.rules == TextRules::NONE || rules::leave_alone(self.rules, &plain, text, watch)?;
        Ok(if is_plain { plain } else { *self })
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
                let narrowed =
                    |units, room| rules::mapped(units, room, |unit: u16| unit as u8, watch);
                return Ok(Pair::Narrow(narrowed(a, narrow_a)?, narrowed(b, narrow_b)?));
            }
            (Text::U32(a), Text::U32(b)) => return Ok(Pair::Wide(a, b)),
            _ => {}
        }
        let lexicon = &mut Lexicon::default();
        self.decode(a, lexicon, wide_a, watch)?;
        self.decode(b, lexicon, wide_b, watch)?;
        Ok(Pair::Wide(wide_a, wide_b))
    }

    /// Replaces the content of `out` with the symbols of an admitted text.
    pub fn decode(
        &self,
        text: Text,
        lexicon: &mut Lexicon,
        out: &mut Decoded,
        watch: &Watch,
    ) -> Result<()> {
        if self.rules != TextRules::NONE {
            return rules::decode(self, text, lexicon, out, watch);
        }
        out.fill(0, 0)?;
        match (self.encoding, text) {
            (Encoding::Utf8, Text::Bytes(mut bytes)) => {
                while !bytes.is_empty() {
                    let (stretch, rest) = bytes.split_at(utf8::boundary(bytes, STRETCH));
                    let done = out.len();
                    let room =
                        if stretch.len() <= SHORT { stretch.len() } else { utf8::count(stretch) };
                    let room = &mut out.resize(done + room + utf8::SPARE, 0)?[done..];
                    let count = utf8::decode(self.cpu(), stretch, room)?;
                    out.resize(done + count, 0)?;
                    watch.spend(stretch.len())?;
                    bytes = rest;
                }
                Ok(())
            }
            (_, Text::U16(units))
                if self.encoding == Encoding::U16
                    || watch.all(units, |units| !utf16::has_surrogates(units))? =>
            {
                widened(units, out, watch)
            }
            (_, Text::Bytes(units)) => widened(units, out, watch),
            (_, Text::U32(units)) => widened(units, out, watch),
            _ => self.scan(text, lexicon, watch, |symbol, _| {
                out.resize(out.len() + 1, symbol).map(drop)
            }),
        }
    }

    /// Calls `emit` with each symbol of an admitted text, and the position of the first unit that it
    /// came from. Positions never fall; symbols that came from one source character share theirs.
    pub fn scan(
        &self,
        text: Text,
        lexicon: &mut Lexicon,
        watch: &Watch,
        mut emit: impl FnMut(u32, usize) -> Result<()>,
    ) -> Result<()> {
        if self.rules != TextRules::NONE {
            return rules::scan(self.rules, text, lexicon, watch, emit);
        }
        let mut at = 0;
        while at < text.len() {
            let end = text.len().min(at + STRETCH);
            while at < end {
                let (symbol, len) = match (self.encoding, text) {
                    (Encoding::Utf8, Text::Bytes(bytes)) => utf8::first(&bytes[at..]),
                    (Encoding::Utf16, Text::U16(units)) => utf16::first(&units[at..]),
                    (_, Text::Bytes(units)) => Some((units[at].into(), 1)),
                    (_, Text::U16(units)) => Some((units[at].into(), 1)),
                    (_, Text::U32(units)) => Some((units[at], 1)),
                }
                .ok_or(Error::InvalidText)?;
                emit(symbol, at)?;
                at += len;
            }
            watch.spend(2 * STRETCH.min(text.len()))?;
        }
        Ok(())
    }
}

/// Returns whether it did.
#[inline(always)]
fn decode_unless_ascii<S: Simd>(
    simd: S,
    a: &[u8],
    b: &[u8],
    wide: &mut [Decoded; 2],
) -> Result<bool> {
    if utf8::are_ascii_on(simd, a, b) {
        return Ok(false);
    }
    for (bytes, room) in [a, b].into_iter().zip(wide) {
        // A length that is known saves a call.
        let points = if bytes.len() + utf8::SPARE <= 64 {
            room.fill(64, 0)
        } else {
            room.fill(bytes.len() + utf8::SPARE, 0)
        }?;
        let count = utf8::decode_on(simd, bytes, points).ok_or(Error::InvalidText)?;
        room.resize(count, 0)?;
    }
    Ok(true)
}

#[inline]
fn fits_bytes(units: &[u16]) -> bool {
    units.iter().fold(0, |all, unit| all | unit) <= u8::MAX.into()
}

fn widened<T: Copy + Into<u32>>(units: &[T], out: &mut Decoded, watch: &Watch) -> Result<()> {
    for units in units.chunks(STRETCH) {
        let done = out.len();
        let symbols = &mut out.resize(done + units.len(), 0)?[done..];
        symbols.iter_mut().zip(units).for_each(|(symbol, &unit)| *symbol = unit.into());
        watch.spend(units.len())?;
    }
    Ok(())
}
