//! Decodes a text into its code points or units, before any rule.

use super::{Encoding, Text, utf8, utf16};
use crate::base::{Error, Result, Room, STRETCH, Watch};
use crate::simd::{Cpu, Simd};

/// The bytes of a text that needs no heap: 64 code points of four bytes each.
pub const SHORT: usize = 256;

/// The symbols of one text.
pub(crate) type Decoded = Room<u32, { 4 * (SHORT + utf8::SPARE) }>;

/// Replaces the content of `out`.
pub fn decode(
    cpu: Cpu,
    encoding: Encoding,
    text: Text,
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    out.fill(0, 0)?;
    match (encoding, text) {
        (Encoding::Utf8, Text::Bytes(mut bytes)) => {
            while !bytes.is_empty() {
                let (stretch, rest) = bytes.split_at(utf8::boundary(bytes, STRETCH));
                let done = out.len();
                let room =
                    if stretch.len() <= SHORT { stretch.len() } else { utf8::count(stretch) };
                let room = &mut out.resize(done + room + utf8::SPARE, 0)?[done..];
                let count = utf8::decode(cpu, stretch, room)?;
                out.resize(done + count, 0)?;
                watch.spend(stretch.len())?;
                bytes = rest;
            }
            Ok(())
        }
        (_, Text::U16(units))
            if encoding == Encoding::U16
                || watch.all(units, |units| !utf16::has_surrogates(units))? =>
        {
            out.map_from(units, u32::from, watch).map(drop)
        }
        (_, Text::Bytes(units)) => out.map_from(units, u32::from, watch).map(drop),
        (_, Text::U32(units)) => out.map_from(units, u32::from, watch).map(drop),
        _ => scan(encoding, text, watch, |symbol, _| out.push(symbol)),
    }
}

/// Calls `emit` with each one and its position.
pub fn scan(
    encoding: Encoding,
    text: Text,
    watch: &Watch,
    mut emit: impl FnMut(u32, usize) -> Result<()>,
) -> Result<()> {
    let mut at = 0;
    while at < text.len() {
        let end = text.len().min(at + STRETCH);
        while at < end {
            let (symbol, len) = match (encoding, text) {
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

/// Returns whether it did.
#[inline(always)]
pub fn decode_unless_ascii<S: Simd>(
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
