//! The way in for longer texts of bytes. What both share at their ends is read only once, and never
//! decoded or rewritten, and what is left is often short enough for [`quick`].

use super::distance::{of_symbols, of_texts};
use super::quick;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::Result;
use crate::kernels::simd::{Simd, Vector, on_cpu};
use crate::kernels::symbols::Pair;
use crate::kernels::{affix, tiny};
use crate::text::{Encoding, Text, TextRules, are_ascii_on, first_invalid};

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST: usize = 1 << 24;

/// The distance, or `max + 1`.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

#[inline(always)]
fn distance_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let (reader, rules) = (&config.reader, config.reader.rules);
    let any_bytes = reader.encoding == Encoding::Bytes && rules == TextRules::NONE;
    let is_trimmed = (any_bytes
        || reader.encoding == Encoding::Utf8 && !rules.contains(TextRules::WORDS))
        && a.len().max(b.len()) <= LONGEST.min(reader.max_length);
    let (Ok(Shape::Uniform(reduction)), true) = (config.shape(), is_trimmed) else {
        return untrimmed(config, a, b, max);
    };

    let mut seen = Vector::zero(simd);
    let mut prefix = affix::prefix_seeing(
        simd,
        a,
        b,
        #[inline(always)]
        |vector| seen = seen | vector,
    );
    let starts_plainly = any_bytes || seen.top_bits() == 0;
    if prefix == a.len().max(b.len()) && (starts_plainly || first_invalid(a).is_none()) {
        return Ok(0);
    }
    let mut suffix = affix::suffix(simd, &a[prefix..], &b[prefix..]);
    if !starts_plainly
        || !(any_bytes || are_ascii_on(simd, &a[prefix..], &b[prefix..b.len() - suffix]))
    {
        return untrimmed(config, a, b, max);
    }
    if rules.contains(TextRules::GRAPHEMES) {
        // CR LF is one cluster.
        prefix -= usize::from(a[..prefix].ends_with(b"\r"));
        suffix -= usize::from(a[a.len() - suffix..].starts_with(b"\n"));
    }

    let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
    let (cut, is_plain) = (excess(simd, reduction, a, b, max), reader.keeps_ascii());
    if cut < a.len().min(b.len()) && (cut == 0 || !rules.contains(TextRules::GRAPHEMES)) {
        let found = quick::distance_on(simd, config, &a[..a.len() - cut], &b[..b.len() - cut], max);
        if let Some(distance) = found.filter(|&found| cut == 0 || found > max) {
            return Ok(distance);
        }
    } else if !rules.contains(TextRules::GRAPHEMES) {
        let least = reduction.distance(
            a.len(),
            b.len(),
            reduction.gains.keep * a.len().min(b.len()) as u64,
        );
        if least > max || a.is_empty() || b.is_empty() {
            return Ok(least.min(max.saturating_add(1)));
        }
    }
    if is_plain { plain(config, a, b, max) } else { untrimmed(config, a, b, max) }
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
