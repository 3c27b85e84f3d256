//! The way in for longer texts of bytes. What both share at their ends is read only once, and never
//! decoded or rewritten, and what is left is often short enough for [`quick`].

use super::distance::{of_symbols, of_texts};
use super::quick;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::{Error, Result};
use crate::kernels::simd::{Simd, on_cpu};
use crate::kernels::symbols::Pair;
use crate::kernels::{affix, few_edits, tiny};
use crate::text::{Encoding, Text, TextRules, is_valid_on, merged};

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST: usize = 1 << 24;

/// Up to this length, it is quicker to check whole texts than to wait for the lengths of their ends.
const READ_TWICE: usize = 256;

/// What one pass over two texts shows.
pub(super) enum Ends {
    /// They are equal, and valid.
    Equal,
    /// They are equal, but may be invalid.
    Unchecked,
    /// They need no decoding, and share so many bytes at the start, and then at the end.
    Shared(usize, usize),
    Unknown,
}

/// The distance, or `max + 1`.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

/// The ends of two texts, if all symbols cost the same. Valid texts are never `Unchecked`.
#[inline(always)]
pub(super) fn ends<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8]) -> Ends {
    if admitted(config, a, b).is_none() {
        return Ends::Unknown;
    }
    match scan(simd, config, a, b) {
        Ends::Unchecked if is_valid_on(simd, a) => Ends::Equal,
        ends => ends,
    }
}

/// The costs, if texts can be trimmed under this config.
#[inline(always)]
fn admitted<'a>(config: &'a Config, a: &[u8], b: &[u8]) -> Option<&'a Reduction> {
    let (Ok(Shape::Uniform(reduction)), reader) = (config.shape(), &config.reader) else {
        return None;
    };
    let suits = match reader.encoding {
        Encoding::Utf8 => !reader.rules.contains(TextRules::WORDS),
        encoding => encoding == Encoding::Bytes && reader.rules == TextRules::NONE,
    };
    (suits && a.len().max(b.len()) <= LONGEST.min(reader.max_length)).then_some(reduction)
}

#[inline(always)]
fn scan<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8]) -> Ends {
    let any_bytes = config.reader.encoding == Encoding::Bytes;
    let (prefix, start) = affix::shared::<S, u8, false>(simd, a, b);
    let is_plain = start.top_bits() == 0 || any_bytes;
    if prefix == a.len().max(b.len()) {
        return if is_plain { Ends::Equal } else { Ends::Unchecked };
    } else if !is_plain {
        return Ends::Unknown;
    }
    // Neither this nor the check of short texts waits for what came before.
    let (suffix, end) = affix::shared::<S, u8, true>(simd, a, b);
    let suffix = suffix.min(a.len().min(b.len()) - prefix);
    let rest = if any_bytes {
        return Ends::Shared(prefix, suffix);
    } else if a.len().max(b.len()) <= READ_TWICE {
        merged(simd, a, 0..a.len()) | merged(simd, b, 0..b.len())
    } else {
        end | merged(simd, a, prefix..a.len() - suffix) | merged(simd, b, prefix..b.len() - suffix)
    };
    if rest.top_bits() == 0 { Ends::Shared(prefix, suffix) } else { Ends::Unknown }
}

/// This takes few registers, and leaves all but the plainest answers to functions that take more.
#[inline(always)]
fn distance_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let Some(reduction) = admitted(config, a, b) else { return untrimmed(config, a, b, max) };
    let (mut prefix, mut suffix) = match scan(simd, config, a, b) {
        Ends::Equal => return Ok(0),
        Ends::Unchecked => return of_equal(config, a),
        Ends::Shared(prefix, suffix) => (prefix, suffix),
        Ends::Unknown => return untrimmed(config, a, b, max),
    };
    if config.reader.rules.contains(TextRules::GRAPHEMES) {
        // CR LF is one cluster.
        prefix -= usize::from(a[..prefix].ends_with(b"\r"));
        suffix -= usize::from(a[a.len() - suffix..].starts_with(b"\n"));
        return of_middles(config, &a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix], max);
    }

    let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
    let least = reduction.least(a.len(), b.len());
    if a.len().min(b.len()) == 0 || least > max {
        return Ok(least.min(max.saturating_add(1)));
    } else if config.reader.keeps_ascii()
        && reduction.scale == 1
        && let Some(loss) = few_edits::at_a_glance(&reduction.gains, a, b, max - least)
    {
        return Ok(least + loss);
    }
    of_middles(config, a, b, max)
}

/// The distance from a text to itself.
#[inline(never)]
fn of_equal(config: &Config, text: &[u8]) -> Result<u64> {
    let allowed = config.reader.rules.contains(TextRules::ALLOW_INVALID);
    let is_valid = allowed || on_cpu!(config.cpu(), fn is_valid_on(text: &[u8]) -> bool);
    if is_valid { Ok(0) } else { Err(Error::InvalidText) }
}

/// The distance between what is left of two texts.
#[inline(never)]
fn of_middles(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn middles_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

#[inline(always)]
fn middles_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let Ok(Shape::Uniform(reduction)) = config.shape() else { return Err(Error::Internal) };
    let least = reduction.least(a.len(), b.len());
    if config.reader.keeps_ascii()
        && reduction.scale == 1
        && let Some(limit) = few_edits::limit(&reduction.gains, a.len(), b.len(), max - least)
    {
        return Ok(few_edits::loss(simd, &reduction.gains, a, b, limit)
            .map_or(max + 1, |loss| least + loss));
    }
    let cut = excess(simd, reduction, a, b, max);
    if cut == 0
        || (cut < a.len().min(b.len()) && !config.reader.rules.contains(TextRules::GRAPHEMES))
    {
        let found = quick::distance_on(simd, config, &a[..a.len() - cut], &b[..b.len() - cut], max);
        if let Some(distance) = found.filter(|&found| cut == 0 || found > max) {
            return Ok(distance);
        }
    }
    if config.reader.keeps_ascii() {
        plain(config, a, b, max)
    } else {
        untrimmed(config, a, b, max)
    }
}

/// The symbols to leave off both texts so that they fit a vector, or `usize::MAX` if their starts are
/// unlikely to pass `max`. At unit costs the distance never falls along the diagonal that leads to the
/// last cell.
#[inline(always)]
fn excess<S: Simd>(_: S, reduction: &Reduction, a: &[u8], b: &[u8], max: u64) -> usize {
    let longest = tiny::longest(S::BYTES);
    let cut = a.len().max(b.len()).saturating_sub(longest);
    let may_pass = reduction.gains.unit.is_some() && max < reduction.scale * longest as u64 / 2;
    if cut == 0 || may_pass { cut } else { usize::MAX }
}

/// Kept apart, like the next, so that other calls need not make room for its arguments.
#[inline(never)]
fn plain(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    of_symbols(config, &config.model()?, Pair::Narrow(a, b), max, &config.watch())
}

#[inline(never)]
fn untrimmed(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    of_texts(config, Text::Bytes(a), Text::Bytes(b), max)
}
