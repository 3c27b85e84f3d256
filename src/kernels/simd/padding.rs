//! The end of a text in 16-byte vectors, on x86-64 CPUs that have no masked loads of bytes.
//!
//! The lengths of words and lines cannot be foreseen, so a branch on them costs more than the loads.
//! Each load is moved left until it ends inside the text, and a shuffle puts its bytes in their places.

use std::arch::x86_64::*;
use std::hint::select_unpredictable;

use super::sse::Sse;
use super::{Lane, Simd, padded_word};

/// A shuffle gives zero for this source.
const NONE: u8 = 0x80;

/// From place `n` on, the shuffle that drops `n` bytes.
static DROPPING: [u8; 32] = {
    let (mut sources, mut at) = ([NONE; 32], 0);
    while at < 16 {
        sources[at] = at as u8;
        at += 1;
    }
    sources
};

/// Where four loads of four bytes start, so that they cover a text of 4 to 16 bytes.
#[inline(always)]
const fn quarters(len: usize) -> [usize; 4] {
    let step = len / 8 * 4;
    [0, step, len - 4 - step, len - 4]
}

/// For each length, the shuffle that joins those loads.
static JOINING: [[u8; 16]; 17] = {
    let (mut sources, mut len) = ([[NONE; 16]; 17], 4);
    while len <= 16 {
        let mut at = 0;
        while at < 16 {
            sources[len][quarters(len)[at / 4] + at % 4] = at as u8;
            at += 1;
        }
        len += 1;
    }
    sources
};

/// The 16 bytes number `part` of `items` followed by zeros.
#[inline(always)]
pub(super) fn sixteen<L: Lane>(sse: Sse, items: &[L], part: usize) -> __m128i {
    let (bytes, len) = (items.as_ptr().cast::<u8>(), size_of_val(items));
    // SAFETY: `sse` proves that the CPU has the instructions. Each load ends within `len` bytes of
    // its text, or within its table.
    unsafe {
        if part > 0 {
            let (bytes, len) =
                select_unpredictable(len >= 16, (bytes, len), (DROPPING.as_ptr(), 16));
            let start = (len - 16).min(16 * part);
            let sources = DROPPING.as_ptr().add((16 * part - start).min(16));
            _mm_shuffle_epi8(sse.load(bytes.add(start)), sse.load(sources))
        } else if len < 4 {
            _mm_cvtsi64_si128(padded_word(items, 0) as i64)
        } else {
            let len = len.min(16);
            let [a, b, c, d] = quarters(len).map(|at| bytes.add(at).cast::<i32>().read_unaligned());
            _mm_shuffle_epi8(_mm_setr_epi32(a, b, c, d), sse.load(JOINING[len].as_ptr()))
        }
    }
}
