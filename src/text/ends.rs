//! What two texts of bytes share at their ends, which is checked, but not decoded or rewritten.

use super::Encoding;
use super::reader::Reader;
use super::rules::TextRules;
use super::utf8::{self, is_valid_on, merged};
use crate::kernels::affix;
use crate::simd::{Simd, on_cpu};
use crate::tuning;

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST_TRIMMED: usize = 1 << 24;

/// What one pass over two texts shows.
pub enum Ends {
    /// They are equal, and valid.
    Equal,
    /// They need no decoding, and share so many bytes at the start, and then at the end.
    Plain(usize, usize),
    /// The same for texts that are not ASCII, and have not been checked.
    Unchecked(usize, usize),
}

/// Whether texts may be given to [`scan`].
#[inline(always)]
pub fn can_be_cut(reader: &Reader, a: &[u8], b: &[u8]) -> bool {
    let suits = match reader.encoding {
        Encoding::Utf8 => !reader.rules.reshape_ascii(),
        encoding => encoding == Encoding::Bytes && reader.rules == TextRules::NONE,
    };
    suits && a.len().max(b.len()) <= LONGEST_TRIMMED.min(reader.max_length)
}

#[inline(always)]
pub fn scan<S: Simd>(simd: S, reader: &Reader, a: &[u8], b: &[u8]) -> Ends {
    let any_bytes = reader.encoding == Encoding::Bytes;
    let (prefix, start) = affix::shared::<S, u8, false>(simd, a, b);
    if prefix == a.len().max(b.len()) {
        return if start.top_bits() == 0 || any_bytes {
            Ends::Equal
        } else {
            Ends::Unchecked(prefix, 0)
        };
    }
    // Neither this nor the check of short texts waits for what came before.
    let (suffix, end) = affix::shared::<S, u8, true>(simd, a, b);
    let suffix = suffix.min(a.len().min(b.len()) - prefix);
    let all = if any_bytes {
        return Ends::Plain(prefix, suffix);
    } else if a.len().max(b.len()) <= tuning::READ_TWICE {
        merged(simd, a, 0..a.len()) | merged(simd, b, 0..b.len())
    } else if (start | end).top_bits() == 0 {
        merged(simd, a, prefix..a.len() - suffix) | merged(simd, b, prefix..b.len() - suffix)
    } else {
        start | end
    };
    if all.top_bits() == 0 { Ends::Plain(prefix, suffix) } else { Ends::Unchecked(prefix, suffix) }
}

/// What is left of two `Plain` texts, in whole symbols.
#[inline(always)]
pub fn plain_middles<'a>(
    reader: &Reader,
    (a, b): (&'a [u8], &'a [u8]),
    (mut prefix, mut suffix): (usize, usize),
) -> (&'a [u8], &'a [u8]) {
    if reader.rules.contains(TextRules::GRAPHEMES) {
        // CR LF is one cluster.
        prefix -= usize::from(a[..prefix].ends_with(b"\r"));
        suffix -= usize::from(a[a.len() - suffix..].starts_with(b"\n"));
    }
    (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix])
}

/// What is left of two `Unchecked` texts, if their ends are valid and can go.
#[inline(always)]
pub fn checked_middles<'a>(
    reader: &Reader,
    (a, b): (&'a [u8], &'a [u8]),
    (prefix, mut suffix): (usize, usize),
) -> Option<(&'a [u8], &'a [u8])> {
    // A rule can join a code point to its neighbours.
    let may_cut = prefix == a.len().max(b.len()) || reader.rules == TextRules::NONE;
    if !may_cut || !on_cpu!(reader.cpu(), fn is_valid_on(a: &[u8]) -> bool) {
        return None;
    }
    // The ends are now whole code points, so `b` is valid if its middle is.
    let prefix = utf8::boundary(a, prefix);
    suffix -= a[a.len() - suffix..].iter().take_while(|&&byte| utf8::is_tail(byte)).count();
    Some((&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]))
}

/// The symbols of a middle, if it is empty or one valid code point.
#[inline]
pub fn up_to_one(middle: &[u8]) -> Option<usize> {
    utf8::first(middle)
        .map_or(middle.is_empty().then_some(0), |(_, len)| (len == middle.len()).then_some(1))
}

/// Whether the symbols of an `Unchecked` text are just its code points, and it is valid.
#[inline(always)]
pub fn is_plain_utf8<S: Simd>(simd: S, reader: &Reader, text: &[u8]) -> bool {
    reader.rules == TextRules::NONE && is_valid_on(simd, text)
}
