//! Decodes UTF-8, and refuses what RFC 3629 refuses.

use std::ops::Range;

use crate::base::{Error, Result};
use crate::kernels::masks::split;
use crate::simd::{Cpu, Simd, Vector, WIDEST, on_cpu};

/// What [`decode`] may write past the last code point.
pub const SPARE: usize = WIDEST / 4;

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

/// [`count`] for each text between `offsets`, with no branch for a text of up to 64 bytes.
pub fn count_each(cpu: Cpu, bytes: &[u8], offsets: &[usize], counts: &mut [usize]) {
    on_cpu!(cpu, |simd| for (points, ends) in counts.iter_mut().zip(offsets.windows(2)) {
        let len = ends[1] - ends[0];
        *points = match bytes[ends[0]..].first_chunk() {
            Some(bytes) if len <= 64 => {
                len - tails(simd, bytes).unbounded_shl(64 - len as u32).count_ones() as usize
            }
            _ => count(&bytes[ends[0]..ends[1]]),
        };
    });
}

/// A bit for each byte that continues a code point.
#[inline(always)]
fn tails<S: Simd>(simd: S, bytes: &[u8; 64]) -> u64 {
    let mut tails = 0;
    for at in 0..64 / S::BYTES {
        let part = Vector::load(simd, &bytes[at * S::BYTES..]);
        tails |= (part & !(part + part)).top_bits() << (at * S::BYTES);
    }
    tails
}

/// Whether a byte continues a code point.
#[inline(always)]
pub fn is_tail(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The last place up to `at` where a code point may start.
#[inline]
pub fn boundary(bytes: &[u8], at: usize) -> usize {
    let starts = |&at: &usize| bytes.get(at).is_none_or(|&byte| !is_tail(byte));
    let at = at.min(bytes.len());
    (at.saturating_sub(3)..=at).rev().find(starts).unwrap_or(at)
}

/// Whether both texts are ASCII.
#[inline(always)]
pub fn are_ascii(cpu: Cpu, a: &[u8], b: &[u8]) -> bool {
    on_cpu!(cpu, fn are_ascii_on(a: &[u8], b: &[u8]) -> bool)
}

#[inline(always)]
pub fn are_ascii_on<S: Simd>(simd: S, a: &[u8], b: &[u8]) -> bool {
    (merged(simd, a, 0..a.len()) | merged(simd, b, 0..b.len())).top_bits() == 0
}

/// A vector that has a top bit set if a byte in `range` has, but only if some byte of `text` has.
#[inline(always)]
pub fn merged<S: Simd>(simd: S, text: &[u8], range: Range<usize>) -> Vector<S, u8> {
    if S::MOVES_BYTES && text.len() <= 2 * S::BYTES {
        // Two masked loads, so that lines of text take no branch that depends on their length.
        return Vector::load_part(simd, text, 0) | Vector::load_part(simd, text, 1);
    } else if text.len() < S::BYTES {
        return Vector::load_padded(simd, text);
    }
    let last = range.end.min(text.len()).saturating_sub(S::BYTES);
    let load = std::convert::identity(
        #[inline(always)]
        // SAFETY: a whole vector follows `last`, and no caller passes more.
        |at: usize| Vector::load(simd, unsafe { text.get_unchecked(at..at + S::BYTES) }),
    );
    let mut at = range.start.min(last);
    let mut all = load(at) | load(last);
    if last - at > 4 * S::BYTES {
        // Aligned loads are twice as fast.
        at = at.wrapping_sub((text.as_ptr().addr() + at) % S::BYTES);
        while at.wrapping_add(4 * S::BYTES) < last {
            for _ in 0..4 {
                at = at.wrapping_add(S::BYTES);
                all = all | load(at);
            }
        }
    }
    for _ in 0..4 {
        at = at.wrapping_add(S::BYTES);
        if at >= last {
            break;
        }
        all = all | load(at);
    }
    all
}

/// Whether [`first_invalid`] finds nothing.
#[inline(always)]
pub fn is_valid_on<S: Simd>(simd: S, bytes: &[u8]) -> bool {
    if bytes.len() < S::BYTES {
        check(simd, Vector::load_padded(simd, bytes), bytes.len()).is_some()
    } else {
        first_invalid(bytes).is_none()
    }
}

/// Writes the code points to `out`, which has room for [`count`] and [`SPARE`] of them, and returns
/// their number.
#[inline]
pub fn decode(cpu: Cpu, bytes: &[u8], out: &mut [u32]) -> Result<usize> {
    on_cpu!(cpu, fn decode_on(bytes: &[u8], out: &mut [u32]) -> Option<usize>)
        .ok_or(Error::InvalidText)
}

#[inline(always)]
pub fn decode_on<S: Simd>(simd: S, mut bytes: &[u8], out: &mut [u32]) -> Option<usize> {
    let is_ascii = |word: &&[u8; 8]| u64::from_ne_bytes(**word) & 0x8080_8080_8080_8080 == 0;
    let mut count = 0;
    while !bytes.is_empty() {
        let (points, len) = if S::MOVES_BYTES || S::HAS_WINDOWS {
            decode_vector(simd, bytes, &mut out[count..], S::HAS_WINDOWS)?
        } else if bytes[0].is_ascii()
            && let Some(ascii) = bytes.first_chunk().filter(is_ascii)
        {
            out[count..][..8].copy_from_slice(&ascii.map(u32::from));
            (8, 8)
        } else {
            let (point, len) = first(bytes)?;
            out[count] = point;
            (1, len)
        };
        (bytes, count) = (&bytes[len..], count + points);
    }
    Some(count)
}

/// What is wrong with a byte is the AND of a look-up for its high nibble, one for its low nibble, and one
/// for the high nibble of the next byte. The bits stand for C0 and C1; E0 before less than A0; ED before
/// more than 9F; F0 before less than 90; F4 before more than 8F; and F5 to FF.
const FAULTS: [[u8; 16]; 3] = [
    [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2 | 4, 8 | 16 | 32],
    [1 | 2 | 8, 1, 0, 0, 16, 32, 32, 32, 32, 32, 32, 32, 32, 4 | 32, 32, 32],
    [0, 0, 0, 0, 0, 0, 0, 0, 33 | 2 | 8, 33 | 2 | 16, 33 | 4 | 16, 33 | 4 | 16, 0, 0, 0, 0],
];
/// By its high nibble, the bits of a byte that belong to its code point.
const PAYLOAD: [u8; 16] = [127, 127, 127, 127, 127, 127, 127, 127, 63, 63, 63, 63, 31, 31, 15, 7];
/// By its high nibble, a top bit for a byte that starts a code point.
const LEADS: [u8; 16] = [128, 128, 128, 128, 128, 128, 128, 128, 0, 0, 0, 0, 128, 128, 128, 128];

/// Checks the code points that start and end in the first vector of a text of `total` bytes. Returns
/// their length, and the bytes that continue a code point.
#[inline(always)]
pub fn check<S: Simd>(simd: S, vector: Vector<S, u8>, total: usize) -> Option<(usize, u64)> {
    let zero = Vector::zero(simd);
    // The bytes that start with at least one, two, three and four ones.
    let (mut ones, mut shifted) = ([vector.top_bits(); 4], vector);
    for count in 1..4 {
        shifted = shifted + shifted;
        ones[count] = ones[count - 1] & shifted.top_bits();
    }
    let tails = ones[0] & !ones[1];
    // With more to come, the last code point may be cut off, so it waits for the next vector.
    let last = (!tails << (64 - S::BYTES)).leading_zeros() as usize + 1;
    let len =
        if total < S::BYTES { total } else { S::BYTES.checked_sub(last).filter(|&len| len > 0)? };
    let inside = (1 << len) - 1;
    let [_, two, three, four] = ones.map(|bytes| bytes & inside);
    let misplaced =
        ((two << 1 | three << 2 | four << 3) ^ (tails & inside)) | three >> 62 | four >> 61;
    let [low, high] = split(simd, vector);
    let faults = high.look_up(&FAULTS[0])
        & low.look_up(&FAULTS[1])
        & high.shift_down(zero).look_up(&FAULTS[2]);
    (misplaced | (!faults.eq_bits(zero) & inside) == 0).then_some((len, tails))
}

/// Decodes what [`check`] passes. Returns the number of code points, and their length.
#[inline(always)]
fn decode_vector<S: Simd>(
    simd: S,
    bytes: &[u8],
    out: &mut [u32],
    in_quarters: bool,
) -> Option<(usize, usize)> {
    let vector = Vector::load_part(simd, bytes, 0);
    if in_quarters && (vector.top_bits() == 0) & (bytes.len() >= S::BYTES) {
        for (points, ascii) in
            out[..S::BYTES].as_chunks_mut::<8>().0.iter_mut().zip(bytes.as_chunks().0)
        {
            *points = ascii.map(u32::from);
        }
        return Some((S::BYTES, S::BYTES));
    }
    let ((len, tails), [_, high]) = (check(simd, vector, bytes.len())?, split(simd, vector));
    let marked = (vector & high.look_up(&PAYLOAD)) | high.look_up(&LEADS);
    let ends = !(tails >> 1) & ((1 << len) - 1);
    let count = ends.count_ones() as usize;
    if in_quarters {
        for quarter in 0..4 {
            let done = (ends & ((1 << (quarter * S::BYTES / 4)) - 1)).count_ones() as usize;
            points(simd, marked.windows(quarter, ends)).store(&mut out[done..]);
        }
        return Some((count, len));
    }
    let counting = Vector::<S, u8>::counting(simd);
    let (ends, mut numbers, mut done) = (counting.compress(ends), counting >> 2, 0);
    while done < count {
        let sources = ends.permute(numbers) - Vector::splat(simd, 0x0302_0100u32).cast();
        points(simd, marked.permute(sources).cast()).store(&mut out[done..]);
        numbers = numbers + Vector::splat(simd, Vector::<S, u32>::LANES as u8);
        done += Vector::<S, u32>::LANES;
    }
    Some((count, len))
}

/// The code point that ends in the lowest byte of each lane, and starts in the lowest that is marked.
#[inline(always)]
fn points<S: Simd>(simd: S, windows: Vector<S, u32>) -> Vector<S, u32> {
    let splat = std::convert::identity(
        #[inline(always)]
        |value: u32| Vector::splat(simd, value),
    );
    let own = windows & ((windows & splat(0x8080_8080)) - splat(1));
    let halves = (own & splat(0x003F_007F)) | (own >> 2 & splat(0x0FC0_0FC0));
    (halves & splat(0xFFFF)) | (halves >> 16) << 12
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decoding_agrees_with_the_standard_library() {
        let random = &mut crate::testing::inputs::seeded();
        let edges = [
            0, 0x7F, 0x80, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFF, 0x1_0000, 0x10_FFFF, 0x61, 0x4E2D,
        ];
        let faults = b"\x80\x8F\x90\x9F\xA0\xBF\xC0\xC1\xC2\xE0\xED\xF0\xF4\xF5\xF8\xFF\0";
        for _ in 0..60_000 {
            let kinds = random.usize(1..=edges.len());
            let text: String = (0..random.usize(..80))
                .filter_map(|_| char::from_u32(edges[random.usize(..kinds)]))
                .collect();
            let mut bytes = text.into_bytes();
            for _ in 0..random.usize(..3).min(bytes.len()) {
                let at = random.usize(..bytes.len());
                match random.usize(..8) {
                    0 => bytes.truncate(at + 1),
                    1 => bytes[at..].fill(0x80),
                    _ => bytes[at] = faults[random.usize(..faults.len())],
                }
            }
            let right =
                str::from_utf8(&bytes).map(|text| text.chars().map(u32::from).collect::<Vec<_>>());
            for cpu in Cpu::all() {
                let both_ways = [are_ascii(cpu, &bytes, b"a"), are_ascii(cpu, b"", &bytes)];
                assert_eq!(both_ways, [bytes.is_ascii(); 2]);
                let mut out = vec![0; count(&bytes) + SPARE];
                let decoded = decode(cpu, &bytes, &mut out).map(|count| out[..count].to_vec());
                assert_eq!(decoded.ok(), right.clone().ok(), "{cpu:?} {bytes:x?}");
                let is_valid = on_cpu!(cpu, |simd| is_valid_on(simd, &bytes));
                assert_eq!(is_valid, right.is_ok(), "{cpu:?} {bytes:x?}");
            }
        }
    }

    #[test]
    fn each_text_is_counted() {
        let random = &mut crate::testing::inputs::seeded();
        let (mut all, mut offsets, mut right) = (String::new(), vec![0], Vec::new());
        for _ in 0..2000 {
            let (count, kinds) = (random.usize(..70), random.usize(1..=4));
            all.extend((0..count).map(|_| ['a', 'ж', '中', '😀'][random.usize(..kinds)]));
            offsets.push(all.len());
            right.push(count);
        }
        for cpu in Cpu::all() {
            let mut counts = vec![0; right.len()];
            count_each(cpu, all.as_bytes(), &offsets, &mut counts);
            assert_eq!(counts, right, "{cpu:?}");
        }
    }

    #[test]
    fn no_byte_of_a_range_is_overlooked() {
        let random = &mut crate::testing::inputs::seeded();
        for _ in 0..600 {
            let mut room = [0x80; 900];
            let start = random.usize(..64);
            let text = &mut room[start..start + random.usize(..800)];
            text.fill(b'a');
            let end = random.usize(..=text.len());
            let range = random.usize(..=end) / random.usize(1..9)..end;
            for cpu in Cpu::all() {
                let sees = |text: &[u8]| {
                    on_cpu!(cpu, |simd| merged(simd, text, range.clone()).top_bits() != 0)
                };
                assert!(!sees(text), "{cpu:?} {range:?}");
                for at in range.clone() {
                    text[at] = 0x80;
                    assert!(sees(text), "{cpu:?} {range:?} {at}");
                    text[at] = b'a';
                }
            }
        }
    }
}
