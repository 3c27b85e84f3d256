//! Words and names, which become symbols without leaving their vectors.

use std::hint::select_unpredictable;

use super::Encoding;
use super::reader::Reader;
use super::rules::TextRules;
use crate::kernels::loaded::{self, Loaded};
use crate::simd::{Lane, NARROWEST, Simd, Vector, is_real};

/// Two texts in a vector each, if they fit and each unit is a symbol. Units of 16 bits must be ASCII.
#[inline(always)]
pub fn load<S: Simd, L: Lane>(simd: S, reader: &Reader, a: &[L], b: &[L]) -> Option<Loaded<S>> {
    if !is_real(simd) || a.len().max(b.len()) > loaded::longest(S::BYTES).min(reader.max_length) {
        return None;
    }
    let mut texts = Loaded::new(simd, a, b);
    let is_ascii = (texts.longer.0[0] | texts.shorter.0[0]).top_bits() == 0;
    let (unicode, raw) = if L::BYTES == 1 {
        (Encoding::Utf8, Encoding::Bytes)
    } else {
        (Encoding::Utf16, Encoding::U16)
    };
    match reader.encoding {
        encoding if encoding == unicode && is_ascii && reader.keeps_ascii() => {}
        encoding
            if encoding == unicode
                && is_ascii
                && (reader.lowers_ascii() || has_no_cluster(simd, reader, &texts)) =>
        {
            if reader.rules.contains(TextRules::IGNORE_CASE) {
                for text in [&mut texts.longer, &mut texts.shorter, &mut texts.longer_end] {
                    text.0[0] = lowered(simd, text.0[0]);
                }
            }
        }
        encoding
            if encoding == raw
                && reader.rules == TextRules::NONE
                && (L::BYTES == 1 || is_ascii) => {}
        _ => return None,
    }
    Some(texts)
}

/// Two words of UTF-8 with a byte for each symbol, if all their code points take two bytes and lie in one
/// block of 256, as those of Cyrillic, Greek, Hebrew, Armenian and Arabic do.
#[inline(always)]
pub fn load_alphabetic<S: Simd>(simd: S, reader: &Reader, a: &[u8], b: &[u8]) -> Option<Loaded<S>> {
    let (longer, shorter) = select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
    let &[lead @ 0xC4..=0xDF, _, _, _, ..] = shorter else { return None };
    if S::BYTES < 2 * NARROWEST
        || longer.len() > reader.max_length.min(2 * NARROWEST)
        || reader.encoding != Encoding::Utf8
        || reader.rules != TextRules::NONE
    {
        return None;
    }
    // Each lane holds a lead in its low byte, and a tail in its high one.
    let splat = std::convert::identity(
        #[inline(always)]
        |lane: u16| Vector::splat(simd, lane),
    );
    let read = std::convert::identity(
        #[inline(always)]
        |text: &[u8]| {
            let pairs = Vector::load_part(simd, text, 0).cast::<u16>();
            let fitting = (pairs & splat(0xC0FC)).eq(splat(0x8000 | u16::from(lead & 0xFC)));
            let symbols = (pairs << 6 & splat(0xC0)) | (pairs >> 8 & splat(0x3F));
            let is_valid = fitting.cast::<u8>().top_bits() == (1 << text.len()) - 1;
            (Vector::narrowed(symbols, splat(0)), is_valid)
        },
    );
    let ((x, is_x_valid), (y, is_y_valid)) = (read(longer), read(shorter));
    if !(is_x_valid & is_y_valid) {
        return None;
    }
    Some(Loaded::of_low((x, y), (longer.len() / 2, shorter.len() / 2)))
}

/// Whether symbols are graphemes, and each byte of these ASCII texts is one.
#[inline(always)]
fn has_no_cluster<S: Simd>(simd: S, reader: &Reader, texts: &Loaded<S>) -> bool {
    let cr = Vector::splat(simd, b'\r');
    reader.rules.join_only_cr_lf()
        && texts.longer.0[0].eq_bits(cr) | texts.shorter.0[0].eq_bits(cr) == 0
}

#[inline(always)]
fn lowered<S: Simd>(simd: S, ascii: Vector<S, u8>) -> Vector<S, u8> {
    let is_upper = (ascii - Vector::splat(simd, b'A')).at_most(Vector::splat(simd, b'Z' - b'A'));
    ascii | (is_upper & Vector::splat(simd, b'a' - b'A'))
}
