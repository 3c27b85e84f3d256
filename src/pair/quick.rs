//! The way in for words and names, where the checks and buffers of the general way would cost more
//! than the distance.

use super::Script;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::Result;
use crate::kernels::affix;
use crate::kernels::gains::Swaps;
use crate::kernels::path::{Path, Runs};
use crate::kernels::prices::Prices;
use crate::kernels::recurrence::with_recurrence;
use crate::kernels::simd::{Lane, Simd, Vector, WIDEST, on_cpu};
use crate::kernels::symbols::Pair;
use crate::kernels::tiny::{self, Loaded};
use crate::progress::Watch;
use crate::text::{Encoding, Reader, TextRules, are_ascii_on};

/// Up to this length, a pass over the texts is too short to need the watch, and no total can overflow.
const LONGEST_TRIMMED: usize = 1 << 24;

/// Whether texts of these lengths are bytes, and short enough for some back end.
#[inline(always)]
pub(crate) fn takes(config: &Config, a_len: usize, b_len: usize) -> bool {
    let (longer, reader) = (a_len.max(b_len), &config.reader);
    longer <= tiny::longest(WIDEST)
        && longer <= reader.max_length
        && matches!(reader.encoding, Encoding::Utf8 | Encoding::Bytes)
}

/// The distance or `max + 1`, if all symbols cost the same, and the texts are short and need no decoding.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<u64>)
}

/// The same for 16-bit units that are ASCII.
#[inline(always)]
pub(super) fn distance_of_units(config: &Config, a: &[u16], b: &[u16], max: u64) -> Option<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u16], b: &[u16], max: u64) -> Option<u64>)
}

/// Longer texts without their common prefix and suffix, if they need no decoding and what is left has
/// the same distance. That is often short enough for [`distance`].
#[inline(always)]
pub(super) fn trimmed<'a>(
    config: &Config,
    a: &'a [u8],
    b: &'a [u8],
) -> Option<(&'a [u8], &'a [u8])> {
    let (reader, longer) = (&config.reader, a.len().max(b.len()));
    let is_plain = match reader.encoding {
        Encoding::Utf8 => reader.keeps_ascii(),
        encoding => encoding == Encoding::Bytes && reader.rules == TextRules::NONE,
    };
    if !is_plain
        || longer > LONGEST_TRIMMED.min(reader.max_length)
        || !matches!(config.shape(), Ok(Shape::Uniform(_)))
    {
        return None;
    }
    let any_bytes = reader.encoding == Encoding::Bytes;
    let (prefix, suffix) = on_cpu!(config.cpu(), fn affixes(a: &[u8], b: &[u8], any_bytes: bool) -> Option<(usize, usize)>)?;
    Some((&a[prefix..a.len() - suffix], &b[prefix..b.len() - suffix]))
}

#[inline(always)]
fn affixes<S: Simd>(simd: S, a: &[u8], b: &[u8], any_bytes: bool) -> Option<(usize, usize)> {
    if !any_bytes && Vector::load_padded(simd, a).top_bits() != 0 {
        return None;
    }
    // What both texts share is checked only once.
    let mut seen = Vector::zero(simd);
    let prefix = affix::prefix_seeing(
        simd,
        a,
        b,
        #[inline(always)]
        |vector| seen = seen | vector,
    );
    let suffix = affix::suffix(simd, &a[prefix..], &b[prefix..]);
    let is_plain = any_bytes
        || (seen.top_bits() == 0 && are_ascii_on(simd, &a[prefix..], &b[prefix..b.len() - suffix]));
    is_plain.then_some((prefix, suffix))
}

/// The distance of trimmed texts, if they are short or if their starts alone are more than `max` apart.
/// At unit costs the distance never falls along the diagonal that leads to the last cell.
#[inline(always)]
pub(super) fn distance_of_trimmed(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<u64> {
    let Ok(Shape::Uniform(reduction)) = config.shape() else { return None };
    let (longest, shorter) = (tiny::longest(config.cpu().vector_bytes()), a.len().min(b.len()));
    let cut = a.len().max(b.len()).saturating_sub(longest);
    if shorter == 0 {
        return Some(reduction.distance(a.len(), b.len(), 0).min(max.saturating_add(1)));
    } else if cut > 0
        && (cut >= shorter
            || reduction.gains.unit.is_none()
            || max >= reduction.scale * longest as u64 / 2)
    {
        return None;
    }
    distance(config, &a[..a.len() - cut], &b[..b.len() - cut], max)
        .filter(|&found| cut == 0 || found > max)
}

#[inline(always)]
fn distance_on<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<u64> {
    let Ok(Shape::Uniform(reduction)) = config.shape() else { return None };
    let (gains, texts) = (&reduction.gains, load(simd, config, a, b)?);
    if texts.are_equal() {
        return Some(0);
    }
    let floor = reduction.distance(a.len(), b.len(), gains.keep * a.len().min(b.len()) as u64);
    let distance = |loss: u64| floor + reduction.scale * loss;
    let loss = match (gains.unit, gains.swaps) {
        (Some(unit), _) => {
            with_recurrence!(unit, R => tiny::loss::<_, R>(simd, &texts, |loss| distance(loss) > max))
        }
        _ if floor > max => 0,
        _ if gains.largest_step() > u8::MAX.into() => return None,
        (None, Swaps::None) => tiny::weighted_loss::<_, false>(simd, &texts, gains),
        (None, Swaps::Adjacent) => tiny::weighted_loss::<_, true>(simd, &texts, gains),
        (None, Swaps::Distant) => return None,
    };
    Some(distance(loss).min(max.saturating_add(1)))
}

/// The script, if the costs are unit ones, and the texts are short and need no decoding.
#[inline(always)]
pub(crate) fn script(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<Result<Script>> {
    on_cpu!(config.cpu(), fn script_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<Result<Script>>)
}

#[inline(always)]
fn script_on<S: Simd>(
    simd: S,
    config: &Config,
    a: &[u8],
    b: &[u8],
    max: u64,
) -> Option<Result<Script>> {
    let model = config.model().ok().filter(|_| config.reader.rules == TextRules::NONE)?;
    let Shape::Uniform(Reduction { gains, .. }) = model.shape else { return None };
    let (unit, texts, runs) = (gains.unit?, load(simd, config, a, b)?, &mut Runs::new());
    let path = &mut Path::new(runs, a.len(), b.len()).ok()?;
    with_recurrence!(unit, R => tiny::trace::<_, R>(simd, &texts, (a, b), gains.swaps, path))
        .ok()?;
    Some(Script::new(
        path,
        &Prices { table: None, ..model.prices },
        Pair::Narrow(a, b),
        max,
        &Watch::new(None),
    ))
}

#[inline(always)]
fn load<S: Simd, L: Lane>(simd: S, config: &Config, a: &[L], b: &[L]) -> Option<Loaded<S>> {
    if a.len().max(b.len()) > tiny::longest(S::BYTES).min(config.reader.max_length) {
        return None;
    }
    let (mut texts, reader) = (Loaded::new(simd, a, b), &config.reader);
    let is_ascii = (texts.longer | texts.shorter).top_bits() == 0;
    let (unicode, raw) = if L::BYTES == 1 {
        (Encoding::Utf8, Encoding::Bytes)
    } else {
        (Encoding::Utf16, Encoding::U16)
    };
    match reader.encoding {
        encoding if encoding == unicode && is_ascii && reader.keeps_ascii() => {}
        encoding
            if encoding == unicode
                && is_ascii
                && (reader.lowers_ascii() || has_no_cluster(simd, reader, &texts)) =>
        {
            if reader.rules.contains(TextRules::IGNORE_CASE) {
                for text in [&mut texts.longer, &mut texts.shorter, &mut texts.longer_end] {
                    *text = lowered(simd, *text);
                }
            }
        }
        encoding
            if encoding == raw
                && reader.rules == TextRules::NONE
                && (L::BYTES == 1 || is_ascii) => {}
        _ => return None,
    }
    Some(texts)
}

/// Whether symbols are graphemes, and each byte of these ASCII texts is one.
#[inline(always)]
fn has_no_cluster<S: Simd>(simd: S, reader: &Reader, texts: &Loaded<S>) -> bool {
    let cr = Vector::splat(simd, b'\r');
    reader.rules.join_only_cr_lf() && texts.longer.eq_bits(cr) | texts.shorter.eq_bits(cr) == 0
}

#[inline(always)]
fn lowered<S: Simd>(simd: S, ascii: Vector<S, u8>) -> Vector<S, u8> {
    let is_upper = (ascii - Vector::splat(simd, b'A')).at_most(Vector::splat(simd, b'Z' - b'A'));
    ascii | (is_upper & Vector::splat(simd, b'a' - b'A'))
}
