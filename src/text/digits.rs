//! Words and names in any script of Unicode's first plane, as the low and the high bytes of their symbols.
//!
//! One pass checks and decodes them, and a kernel compares both bytes. Of a line in one alphabet, the same
//! pass keeps just one.

use std::hint::select_unpredictable;

use super::reader::Reader;
use super::rules::TextRules;
use super::{Encoding, utf8};
use crate::kernels::loaded::{self, Loaded};
use crate::kernels::masks::Digits;
use crate::simd::{Lane, NARROWEST, Simd, Vector, WIDEST, is_real};

/// The most symbols in a text.
const MOST_SYMBOLS: usize = loaded::longest(WIDEST);
/// The most bytes of UTF-8. Longer texts mostly have too many symbols.
pub const MOST_BYTES: usize = 2 * MOST_SYMBOLS;
/// The most bytes in a [`NarrowLine`], each place of which fits a byte.
pub const LONGEST_LINE: usize = 255;

/// The byte at which each symbol of a text starts, and then the text's length.
pub type ByteStarts = [u8; 2 * WIDEST];

/// One text, followed by a vector of zeros.
#[repr(C, align(64))]
pub struct Spelt {
    digits: [[u8; 2 * WIDEST]; 2],
    pub len: usize,
}

impl Spelt {
    #[inline(always)]
    pub fn new() -> Self {
        Self { digits: [[0; 2 * WIDEST]; 2], len: 0 }
    }

    /// Becomes a text, unless that is not valid, has too many symbols, or has one that two bytes do not hold.
    /// Only UTF-8 fills `starts`.
    #[inline(always)]
    pub fn read<S: Simd, L: Lane>(
        &mut self,
        simd: S,
        reader: &Reader,
        units: &[L],
        starts: Option<&mut [u8]>,
    ) -> Option<()> {
        match (L::bytes(units), reader.encoding) {
            _ if !is_real(simd)
                || reader.rules != TextRules::NONE
                || units.len() > reader.max_length =>
            {
                None
            }
            (Some(bytes), Encoding::Utf8) => self.decode(simd, bytes, starts),
            (None, Encoding::Utf16 | Encoding::U16) => self.split(simd, units, reader.encoding),
            _ => None,
        }
    }

    #[inline(always)]
    fn decode<S: Simd>(&mut self, simd: S, bytes: &[u8], starts: Option<&mut [u8]>) -> Option<()> {
        if const { S::BYTES >= 2 * NARROWEST }
            && let [0xE0..=0xEF, ..] = bytes
            && let Some(digits) = of_threes(simd, bytes)
        {
            digits.store(&mut self.digits, 0);
            if let Some(starts) = starts {
                let counting = Vector::counting(simd);
                (counting + counting + counting).store(starts);
            }
            self.len = bytes.len() / 3;
            return Some(());
        }
        let len = decode(
            simd,
            (bytes, MOST_SYMBOLS),
            starts,
            #[inline(always)]
            |Digits([low, high]), chosen, _, count| {
                low.store_chosen(chosen, &mut self.digits[0][count..]);
                high.store_chosen(chosen, &mut self.digits[1][count..]);
                Some(())
            },
        )?;
        self.len = len;
        Some(())
    }

    #[inline(always)]
    fn split<S: Simd, L: Lane>(&mut self, simd: S, units: &[L], encoding: Encoding) -> Option<()> {
        self.len = Some(units.len()).filter(|&len| len <= MOST_SYMBOLS)?;
        for at in (0..units.len()).step_by(S::BYTES) {
            let (x, y) = (
                Vector::load_part(simd, &units[at..], 0).cast(),
                Vector::load_part(simd, &units[at..], 1).cast(),
            );
            let (byte, high) = (Vector::splat(simd, 0xFF), Vector::narrowed(x >> 8, y >> 8));
            Digits([Vector::narrowed(x & byte, y & byte), high]).store(&mut self.digits, at);
            let surrogates = (high & Vector::splat(simd, 0xF8)).eq_bits(Vector::splat(simd, 0xD8));
            if surrogates != 0 && encoding == Encoding::Utf16 {
                return None;
            }
        }
        Some(())
    }
}

/// A word of up to ten code points, if it is valid and each takes three bytes, as in the scripts of India and
/// East Asia. Their places are known, so nothing has to be pressed together.
#[inline(always)]
fn of_threes<S: Simd>(simd: S, bytes: &[u8]) -> Option<Digits<S, 2>> {
    /// The code points that one shuffle reaches.
    const HALF: usize = NARROWEST / 3;
    /// Where each one starts in its half.
    const LEADS: [u8; WIDEST] = {
        let (mut places, mut at) = ([0; WIDEST], 0);
        while at < 2 * HALF {
            places[at] = (at % HALF * 3) as u8;
            at += 1;
        }
        places
    };
    if bytes.len() > 2 * 3 * HALF {
        return None;
    }
    let splat = std::convert::identity(
        #[inline(always)]
        |byte: u8| Vector::splat(simd, byte),
    );
    let (mut padded, mut parts, counting) = ([0; WIDEST], [splat(0); 3], Vector::counting(simd));
    Vector::load_part(simd, bytes, 0).store(&mut padded);
    let halves = [padded.first_chunk()?, padded[3 * HALF..].first_chunk()?];
    unrolled!(part < 3 => {
        let places = Vector::load(simd, &LEADS) + splat(part as u8);
        let is_first = counting.at_most(splat(HALF as u8 - 1));
        parts[part] = is_first.select(places.look_up(halves[0]), places.look_up(halves[1]));
    });
    let [lead, middle, last] = parts;
    let (low, high) = ((last & splat(0x3F)) | middle << 6, (middle >> 2 & splat(0x0F)) | lead << 4);
    let is_shaped = (lead & splat(0xF0)).eq(splat(0xE0))
        & (((middle ^ splat(0x80)) | (last ^ splat(0x80))) & splat(0xC0)).eq(splat(0));
    // Neither overlong nor a surrogate.
    let block = high & splat(0xF8);
    let is_valid = is_shaped
        & !(block.eq(splat(0)) | block.eq(splat(0xD8)))
        & counting.at_most(splat(2 * HALF as u8 - 1));
    // No lane past the text's end is valid.
    (3 * is_valid.top_bits().count_ones() as usize == bytes.len())
        .then_some(Digits([low & is_valid, high & is_valid]))
}

/// A line of UTF-8 in ASCII and one block of 128 code points, as most alphabets are, with a byte for each.
pub struct NarrowLine {
    bytes: [u8; LONGEST_LINE + WIDEST],
    /// As [`ByteStarts`].
    pub starts: [u8; LONGEST_LINE + WIDEST],
}

impl NarrowLine {
    #[inline(always)]
    pub fn new() -> Self {
        Self { bytes: [0; _], starts: [0; _] }
    }

    /// Reads a text of up to [`LONGEST_LINE`] bytes, if it is valid and keeps to `block`, which the first code
    /// point beyond ASCII sets. Returns the number of symbols.
    #[inline(always)]
    pub fn read<S: Simd>(
        &mut self,
        simd: S,
        text: &[u8],
        block: &mut Option<u32>,
    ) -> Option<usize> {
        let top = Vector::splat(simd, 0x80);
        decode(
            simd,
            (text, LONGEST_LINE),
            Some(&mut self.starts),
            #[inline(always)]
            |Digits([low, high]), chosen, rest, count| {
                let beyond = Vector::load_part(simd, rest, 0) & top;
                let leads = beyond.top_bits() & chosen;
                if block.is_none() && leads != 0 {
                    *block = Some(utf8::first(&rest[leads.trailing_zeros() as usize..])?.0 & !0x7F);
                }
                let [in_low, in_high, ..] = block.unwrap_or(0).to_le_bytes();
                let inside = (low & top).eq(Vector::splat(simd, in_low))
                    & high.eq(Vector::splat(simd, in_high));
                (low | beyond).store_chosen(chosen, &mut self.bytes[count..]);
                (leads & !inside.top_bits() == 0).then_some(())
            },
        )
    }

    /// The symbols, of which [`Self::read`] counted `len`.
    pub fn symbols(&self, len: usize) -> &[u8] {
        &self.bytes[..len]
    }
}

/// Checks and decodes up to `most` code points of Unicode's first plane, and returns their number. For each
/// vector, `take` gets the digits, the lanes that hold code points, the bytes from there on, and the number
/// so far.
#[inline(always)]
fn decode<S: Simd>(
    simd: S,
    (mut bytes, most): (&[u8], usize),
    mut starts: Option<&mut [u8]>,
    mut take: impl FnMut(Digits<S, 2>, u64, &[u8], usize) -> Option<()>,
) -> Option<usize> {
    let splat = std::convert::identity(
        #[inline(always)]
        |byte: u8| Vector::splat(simd, byte),
    );
    let (mut count, all) = (0, bytes.len());
    loop {
        let first = Vector::load_part(simd, bytes, 0);
        let (len, tails) = utf8::check(simd, first, bytes.len())?;
        let second = first.shift_down(splat(0));
        let (is_ascii, is_short) = (first.at_most(splat(0x7F)), first.at_most(splat(0xDF)));
        let (middle, last) =
            (is_short.select(first, second), is_short.select(second, second.shift_down(splat(0))));
        let low = is_ascii.select(first, (last & splat(0x3F)) | middle << 6);
        let high = !is_ascii & ((middle >> 2 & splat(0x0F)) | (!is_short & first << 4));
        let chosen = !tails & ((1 << len) - 1);
        take(Digits([low, high]), chosen, bytes, count)?;
        if let Some(starts) = &mut starts {
            let places = Vector::counting(simd) + splat((all - bytes.len()) as u8);
            places.store_chosen(chosen | 1 << len, &mut starts[count..]);
        }
        (bytes, count) = (&bytes[len..], count + chosen.count_ones() as usize);
        if (splat(0xF0).at_most(first).top_bits() != 0) | (count > most) {
            return None;
        } else if bytes.is_empty() {
            return Some(count);
        }
    }
}

/// Two texts that fit the vectors.
#[inline(always)]
pub fn load<S: Simd>(simd: S, a: &Spelt, b: &Spelt) -> Loaded<S, 2> {
    let (longer, shorter) = select_unpredictable(a.len >= b.len, (a, b), (b, a));
    Loaded {
        longer: Digits::load(simd, &longer.digits, 0),
        shorter: Digits::load(simd, &shorter.digits, 0),
        longer_end: Digits::load(simd, &longer.digits, (longer.len - shorter.len) % WIDEST),
        longer_len: longer.len,
        shorter_len: shorter.len,
    }
}

#[test]
fn words_of_three_bytes_decode_as_the_standard_library_has_it() {
    let (random, mut decoded) = (&mut crate::testing::inputs::seeded(), [0; 2]);
    for _ in 0..20_000 {
        let word = String::from_iter(
            (0..random.usize(1..13)).map(|_| random.char('\u{800}'..='\u{FFFF}')),
        );
        let mut bytes = word.into_bytes();
        let at = random.usize(..bytes.len());
        match random.usize(..6) {
            0 => bytes[at] = random.u8(..),
            1 => bytes[at / 3 * 3] = [0xE0, 0xED][random.usize(..2)],
            2 => bytes.truncate(at + 1),
            _ => {}
        }
        let right = str::from_utf8(&bytes).map(|text| Vec::from_iter(text.encode_utf16())).ok();
        for cpu in crate::simd::Cpu::all().filter(|cpu| cpu.vector_bytes() >= NARROWEST) {
            let (spelt, reader) = (&mut Spelt::new(), &Reader::new(Encoding::Utf8));
            let read = crate::simd::on_cpu!(cpu, |simd| spelt.read(simd, reader, &bytes, None));
            let point = |at: usize| u16::from_le_bytes(spelt.digits.map(|digits| digits[at]));
            assert_eq!(
                read.map(|()| Vec::from_iter((0..spelt.len).map(point))),
                right,
                "{bytes:x?}"
            );
            assert!(read.is_none() || (spelt.len..WIDEST).all(|at| point(at) == 0));
            decoded[usize::from(read.is_some())] += 1;
        }
    }
    assert!(decoded.iter().all(|&count| count > 1000) || crate::simd::Cpu::all().count() == 1);
}
