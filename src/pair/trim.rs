//! The way in for longer texts of bytes. What both share at their ends is checked, but not decoded or
//! rewritten, and what is left is often short enough for [`quick`].

use super::distance::{of_symbols, of_texts};
use super::quick;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::{Error, Result};
use crate::kernels::simd::{Simd, on_cpu};
use crate::kernels::symbols::Pair;
use crate::kernels::{affix, few_edits, tiny};
use crate::text::{Encoding, Text, TextRules, boundary, first, is_tail, is_valid_on, merged};

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST: usize = 1 << 24;

/// Up to this length, it is quicker to check whole texts than to wait for the lengths of their ends.
const READ_TWICE: usize = 512;

/// What one pass over two texts shows.
pub(super) enum Ends {
    /// They are equal, and valid.
    Equal,
    /// They need no decoding, and share so many bytes at the start, and then at the end.
    Plain(usize, usize),
    /// The same for texts that are not ASCII, and have not been checked.
    Unchecked(usize, usize),
}

/// The distance, or `max + 1`.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

/// The ends of two texts, if they can be trimmed. Equal texts that are valid are never `Unchecked`.
#[inline(always)]
pub(super) fn ends<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8]) -> Option<Ends> {
    admitted(config, a, b)?;
    Some(match scan(simd, config, a, b) {
        Ends::Unchecked(prefix, _) if prefix == a.len().max(b.len()) && is_valid_on(simd, a) => {
            Ends::Equal
        }
        ends => ends,
    })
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
    } else if a.len().max(b.len()) <= READ_TWICE {
        merged(simd, a, 0..a.len()) | merged(simd, b, 0..b.len())
    } else if (start | end).top_bits() == 0 {
        merged(simd, a, prefix..a.len() - suffix) | merged(simd, b, prefix..b.len() - suffix)
    } else {
        start | end
    };
    if all.top_bits() == 0 { Ends::Plain(prefix, suffix) } else { Ends::Unchecked(prefix, suffix) }
}

/// This takes few registers, and leaves all but the plainest answers to functions that take more.
#[inline(always)]
fn distance_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let Some(reduction) = admitted(config, a, b) else { return untrimmed(config, a, b, max) };
    let (mut prefix, mut suffix) = match scan(simd, config, a, b) {
        Ends::Equal => return Ok(0),
        Ends::Plain(prefix, suffix) => (prefix, suffix),
        Ends::Unchecked(prefix, suffix) if 2 * (prefix + suffix) >= a.len() => {
            return of_unicode(config, (a, b), (prefix, suffix), max);
        }
        Ends::Unchecked(..) => return untrimmed(config, a, b, max),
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

/// The distance between texts of UTF-8 whose shared ends are worth checking instead of decoding.
#[inline(never)]
fn of_unicode(
    config: &Config,
    (a, b): (&[u8], &[u8]),
    (prefix, mut suffix): (usize, usize),
    max: u64,
) -> Result<u64> {
    let Ok(Shape::Uniform(reduction)) = config.shape() else { return Err(Error::Internal) };
    // A rule can join a code point to its neighbours.
    let are_equal = prefix == a.len().max(b.len());
    if !(are_equal || config.reader.rules == TextRules::NONE)
        || !on_cpu!(config.cpu(), fn is_valid_on(a: &[u8]) -> bool)
    {
        return untrimmed(config, a, b, max);
    } else if are_equal {
        return Ok(0);
    }
    // The ends are now whole code points, so `b` is valid if its middle is.
    let prefix = boundary(a, prefix);
    suffix -= a[a.len() - suffix..].iter().take_while(|&&byte| is_tail(byte)).count();
    let (a, b) = (&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]);
    let up_to_one = |text: &[u8]| match first(text) {
        Some((_, len)) => (len == text.len()).then_some(1),
        None => text.is_empty().then_some(0),
    };
    let (Some(rows), Some(columns)) = (up_to_one(a), up_to_one(b)) else {
        return untrimmed(config, a, b, max);
    };
    let gain = reduction.gains.substitute * rows.min(columns) as u64;
    Ok(reduction.distance(rows, columns, gain).min(max.saturating_add(1)))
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

/// The symbols to leave off both texts so that they fit one vector or two, or `usize::MAX` if their starts are
/// unlikely to pass `max`. At unit costs the distance never falls along the diagonal that leads to the
/// last cell.
#[inline(always)]
fn excess<S: Simd>(_: S, reduction: &Reduction, a: &[u8], b: &[u8], max: u64) -> usize {
    let (len, starts) = (a.len().max(b.len()), [tiny::longest(S::BYTES), quick::longest::<S>()]);
    if len <= quick::longest::<S>() {
        return 0;
    }
    let may_pass =
        |&start: &usize| reduction.gains.unit.is_some() && max < reduction.scale * start as u64 / 2;
    starts.into_iter().find(may_pass).map_or(usize::MAX, |start| len - start)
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
