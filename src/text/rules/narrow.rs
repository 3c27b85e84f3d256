//! Texts that stay bytes under the rules, and so need no decoding.

use super::TextRules;
use super::punctuation::space_ascii;
use crate::base::{Result, Room, STRETCH, Watch};
use crate::simd::{Cpu, Simd, Vector, on_cpu};
use crate::text::Text;

/// How the bytes of an ASCII text become its symbols, one for one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ascii {
    Kept,
    Lowered,
}

/// `None` if a UTF-8 text needs decoding.
#[inline]
pub fn ascii(cpu: Cpu, rules: TextRules, bytes: &[u8], watch: &Watch) -> Result<Option<Ascii>> {
    if rules.keep_ascii() {
        return Ok(watch.all(bytes, <[u8]>::is_ascii)?.then_some(Ascii::Kept));
    } else if rules.reshape_ascii() {
        return Ok(None);
    }
    let (clusters, mut has_capitals) = (rules.contains(TextRules::GRAPHEMES), false);
    let fits = watch.all(bytes, |bytes| {
        let found = on_cpu!(cpu, |simd| capitals(simd, bytes, clusters));
        has_capitals |= found == Some(true);
        found.is_some()
    })?;
    let lowers = has_capitals && rules.contains(TextRules::IGNORE_CASE);
    Ok(fits.then_some(if lowers { Ascii::Lowered } else { Ascii::Kept }))
}

/// The symbols of a text as bytes, if no unit makes more than one. Only punctuation makes none.
#[inline]
pub fn narrow<'a, const BYTES: usize>(
    cpu: Cpu,
    rules: TextRules,
    text: Text<'a>,
    room: &'a mut Room<u8, BYTES>,
    watch: &Watch,
) -> Result<Option<&'a [u8]>> {
    let lowers = rules.contains(TextRules::IGNORE_CASE);
    // CR LF is the only cluster below U+0100.
    let clusters = rules.contains(TextRules::GRAPHEMES);
    match text {
        _ if rules.make_words() || rules.contains(TextRules::TURKIC) => Ok(None),
        Text::Bytes(bytes) if rules.reshape_ascii() && watch.all(bytes, <[u8]>::is_ascii)? => {
            let out = room.fill_long(bytes.len(), 0, watch)?;
            let len = space_ascii(bytes, out, |byte| lowered(byte, lowers), watch)?;
            Ok(Some(&out[..len]))
        }
        _ if rules.reshape_ascii() => Ok(None),
        Text::Bytes(bytes) => match ascii(cpu, rules, bytes, watch)? {
            Some(Ascii::Lowered) => {
                room.map_from(bytes, |byte| byte.to_ascii_lowercase(), watch).map(Some)
            }
            kept => Ok(kept.and(Some(bytes))),
        },
        Text::U16(units) => {
            let changes_latin1 = TextRules::NFKC
                | TextRules::IGNORE_CASE
                | TextRules::IGNORE_ACCENTS
                | TextRules::IGNORE_INVISIBLE;
            let last = if rules.has_any(changes_latin1) { 0x7F } else { 0xFF };
            let is_unfit = |unit: u16| (unit > last) | (clusters & (unit == b'\r'.into()));
            if !watch.all(units, |units| !any(units, is_unfit))? {
                Ok(None)
            } else if lowers {
                room.map_from(units, |unit| (unit as u8).to_ascii_lowercase(), watch).map(Some)
            } else {
                room.map_from(units, |unit| unit as u8, watch).map(Some)
            }
        }
        _ => Ok(None),
    }
}

/// A byte of ASCII, in lower case if `lowers`.
#[inline(always)]
pub fn lowered(byte: u8, lowers: bool) -> u8 {
    byte | u8::from(lowers & byte.is_ascii_uppercase()) << 5
}

/// Whether a text has any of A to Z. `None` if it is not ASCII, or has a CR while `clusters` count.
#[inline(always)]
fn capitals<S: Simd>(simd: S, bytes: &[u8], clusters: bool) -> Option<bool> {
    let splat = |byte: u8| Vector::splat(simd, byte);
    let (refused, zero) = (splat(if clusters { b'\r' } else { u8::MAX }), splat(0));
    // The top bit of a sum says whether an ASCII byte has reached a letter.
    let (from_a, past_z) = (splat(0x80 - b'A'), splat(0x7F - b'Z'));
    let (mut unfit, mut capitals) = (zero, zero);
    for stretch in bytes.chunks(STRETCH) {
        let whole = stretch.chunks_exact(S::BYTES);
        for bytes in whole.clone().chain([whole.remainder()]) {
            let bytes = Vector::load_padded(simd, bytes);
            unfit = unfit | bytes | bytes.eq(refused);
            capitals = capitals | ((bytes + from_a) ^ (bytes + past_z));
        }
        if unfit.top_bits() != 0 {
            return None;
        }
    }
    Some(capitals.top_bits() != 0)
}

/// `units.iter().any(holds)` in a form that compiles to vectors.
#[inline(always)]
fn any<T: Copy>(units: &[T], holds: impl Fn(T) -> bool) -> bool {
    units.chunks(STRETCH).any(|units| units.iter().fold(false, |any, &unit| any | holds(unit)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_back_end_sees_each_byte_in_each_place() {
        for (cpu, clusters) in Cpu::all().flat_map(|cpu| [(cpu, false), (cpu, true)]) {
            for (byte, at) in (0..=u8::MAX).flat_map(|byte| (0..70).map(move |at| (byte, at))) {
                let mut text = [b'x'; 70];
                text[at] = byte;
                let fits = byte.is_ascii() && !(clusters && byte == b'\r');
                let found = on_cpu!(cpu, |simd| capitals(simd, &text, clusters));
                assert_eq!(found, fits.then_some(byte.is_ascii_uppercase()), "{cpu:?} {byte} {at}");
            }
        }
    }
}
