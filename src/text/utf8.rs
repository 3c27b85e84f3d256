//! Decodes UTF-8, and refuses what RFC 3629 refuses.

use crate::error::{Error, Result};

/// The code point at the start of `bytes` and its length, if there is a valid one.
#[inline(always)]
pub fn first(bytes: &[u8]) -> Option<(u32, usize)> {
    let tail = |byte: u8| u32::from(byte & 0x3F);
    let (point, len, valid) = match *bytes {
        [a @ ..0x80, ..] => return Some((a.into(), 1)),
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] => {
            return Some((u32::from(a & 0x1F) << 6 | tail(b), 2));
        }
        [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ..] => {
            let point = u32::from(a & 0x0F) << 12 | tail(b) << 6 | tail(c);
            (point, 3, point >= 0x800 && point & 0xF800 != 0xD800)
        }
        [a @ 0xF0..0xF5, b @ 0x80..0xC0, c @ 0x80..0xC0, d @ 0x80..0xC0, ..] => {
            let point = u32::from(a & 0x07) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d);
            (point, 4, (0x1_0000..0x11_0000).contains(&point))
        }
        _ => return None,
    };
    valid.then_some((point, len))
}

/// Where the first invalid sequence starts, if there is one.
pub fn first_invalid(bytes: &[u8]) -> Option<usize> {
    simdutf8::compat::from_utf8(bytes).err().map(|error| error.valid_up_to())
}

/// The number of code points, if the text is valid. No prefix that is valid has more.
#[inline]
pub fn count(bytes: &[u8]) -> usize {
    let leads =
        |bytes: &[u8]| bytes.iter().fold(0u8, |count, &byte| count + u8::from(byte as i8 >= -0x40));
    bytes.chunks(192).map(|bytes| usize::from(leads(bytes))).sum()
}

/// The last place up to `at` where a code point may start.
pub fn boundary(bytes: &[u8], at: usize) -> usize {
    let starts = |&at: &usize| bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
    let at = at.min(bytes.len());
    (at.saturating_sub(3)..=at).rev().find(starts).unwrap_or(at)
}

/// Writes the code points to `out`, which has room for [`count`] of them, and returns their number.
#[inline]
pub fn decode(mut bytes: &[u8], out: &mut [u32]) -> Result<usize> {
    let mut count = 0;
    while !bytes.is_empty() {
        let (point, len) = first(bytes).ok_or(Error::InvalidText)?;
        out[count] = point;
        (bytes, count) = (&bytes[len..], count + 1);
    }
    Ok(count)
}
