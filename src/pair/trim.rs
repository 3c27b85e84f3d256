//! The way in for longer texts of bytes. What both share at their ends is read only once, and never
//! decoded or rewritten, and what is left is often short enough for [`quick`].

use super::distance::{of_symbols, of_texts};
use super::quick;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::Result;
use crate::kernels::simd::{Simd, Vector, on_cpu};
use crate::kernels::symbols::Pair;
use crate::kernels::{affix, few_edits, tiny};
use crate::text::{Encoding, Text, TextRules, are_ascii_on, first_invalid};

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST: usize = 1 << 24;

/// The distance, or `max + 1`.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

/// Whether two texts are equal and not empty, and nothing is wrong with them.
#[inline(always)]
pub(super) fn leaves_nothing(config: &Config, a: &[u8], b: &[u8]) -> bool {
    #[inline(always)]
    fn are_equal<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8]) -> bool {
        admitted(config, a, b).is_some() && start(simd, config, a, b).is_none()
    }
    a.len() == b.len()
        && !a.is_empty()
        && on_cpu!(config.cpu(), fn are_equal(config: &Config, a: &[u8], b: &[u8]) -> bool)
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

/// The common prefix, and whether it is known to need no decoding. `None` if it is all of two valid texts.
#[inline(always)]
fn start<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8]) -> Option<(usize, bool)> {
    let mut seen = Vector::zero(simd);
    let prefix = affix::prefix_seeing(
        simd,
        a,
        b,
        #[inline(always)]
        |vector| seen = seen | vector,
    );
    let is_plain = config.reader.encoding == Encoding::Bytes || seen.top_bits() == 0;
    (prefix < a.len().max(b.len()) || !is_plain && first_invalid(a).is_some())
        .then_some((prefix, is_plain))
}

#[inline(always)]
fn distance_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let Some(reduction) = admitted(config, a, b) else { return untrimmed(config, a, b, max) };
    let Some((mut prefix, starts_plainly)) = start(simd, config, a, b) else { return Ok(0) };
    let (any_bytes, clusters) = (
        config.reader.encoding == Encoding::Bytes,
        config.reader.rules.contains(TextRules::GRAPHEMES),
    );
    let mut suffix = affix::suffix(simd, &a[prefix..], &b[prefix..]);
    if !starts_plainly
        || !(any_bytes || are_ascii_on(simd, &a[prefix..], &b[prefix..b.len() - suffix]))
    {
        return untrimmed(config, a, b, max);
    }
    if clusters {
        // CR LF is one cluster.
        prefix -= usize::from(a[..prefix].ends_with(b"\r"));
        suffix -= usize::from(a[a.len() - suffix..].starts_with(b"\n"));
    }

    let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
    let (cut, shorter) = (excess(simd, reduction, a, b, max), a.len().min(b.len()));
    let least = reduction.distance(a.len(), b.len(), reduction.gains.keep * shorter as u64);
    if !clusters && (shorter == 0 || least > max) {
        return Ok(least.min(max.saturating_add(1)));
    } else if config.reader.keeps_ascii()
        && reduction.scale == 1
        && let Some(limit) = few_edits::limit(&reduction.gains, a.len(), b.len(), max - least)
    {
        return Ok(few_edits::loss(simd, &reduction.gains, a, b, limit)
            .map_or(max + 1, |loss| least + loss));
    } else if cut == 0 || (cut < shorter && !clusters) {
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
