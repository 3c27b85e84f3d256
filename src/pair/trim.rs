//! The way in for longer texts of bytes. What is left between their shared ends is often short enough
//! for [`quick`].

use super::{general, quick, run};
use crate::base::{Error, Result};
use crate::config::{Call, Config};
use crate::kernels::{affix, loaded, mbleven};
use crate::model::Reduction;
use crate::simd::{Simd, on_cpu};
use crate::text::Text;
use crate::text::digits::MOST_BYTES;
use crate::text::ends::{self, Ends};

/// The distance, or `max + 1`.
#[inline(always)]
pub(crate) fn distance(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn distance_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

/// This takes few registers, and leaves all but the plainest answers to functions that take more.
#[inline(always)]
fn distance_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let reader = &config.reader;
    let Some(reduction) =
        config.reduction(Call::Distance).filter(|_| ends::can_be_cut(reader, a, b))
    else {
        return untrimmed(config, a, b, max);
    };
    let (a, b) = match ends::scan(simd, reader, a, b) {
        Ends::Equal => return Ok(0),
        Ends::Plain(..) if max == 0 && reader.keeps_ascii() && reduction.counts_edits() => {
            return Ok(1);
        }
        Ends::Plain(prefix, suffix) => ends::plain_middles(reader, (a, b), (prefix, suffix)),
        Ends::Unchecked(prefix, _)
            if a.len().max(b.len()) <= MOST_BYTES
                && prefix < a.len()
                && !quick::is_first(a, b, max) =>
        {
            return unicode_middles(config, a, b, max);
        }
        Ends::Unchecked(prefix, suffix) if 2 * (prefix + suffix) >= a.len() => {
            return of_unicode(config, (a, b), (prefix, suffix), max);
        }
        Ends::Unchecked(..) => return untrimmed(config, a, b, max),
    };
    if !reader.counts_ascii() {
        return of_middles(config, a, b, max);
    }
    let least = reduction.least(a.len(), b.len());
    if a.len().min(b.len()) == 0 || least > max {
        return Ok(least.min(max.saturating_add(1)));
    } else if reader.keeps_ascii()
        && reduction.scale == 1
        && let Some(loss) = mbleven::at_a_glance(&reduction.gains, a, b, max - least)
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
    shared: (usize, usize),
    max: u64,
) -> Result<u64> {
    let reduction = config.reduction(Call::Distance).ok_or(Error::Internal)?;
    let Some((a, b)) = ends::checked_middles(&config.reader, (a, b), shared) else {
        return untrimmed(config, a, b, max);
    };
    match quick::of_code_points(reduction, a, b) {
        Some(distance) => Ok(distance.min(max.saturating_add(1))),
        None => unicode_middles(config, a, b, max),
    }
}

/// The distance between what is left of two texts.
#[inline(never)]
fn of_middles(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    on_cpu!(config.cpu(), fn middles_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64>)
}

#[inline(always)]
fn middles_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let reduction = config.reduction(Call::Distance).ok_or(Error::Internal)?;
    let least = reduction.least(a.len(), b.len());
    if config.reader.keeps_ascii()
        && reduction.scale == 1
        && let Some(limit) = mbleven::limit(&reduction.gains, a.len(), b.len(), max - least)
    {
        return Ok(
            mbleven::loss(simd, &reduction.gains, a, b, limit).map_or(max + 1, |loss| least + loss)
        );
    }
    let cut = excess(simd, reduction, a, b, max);
    if cut == 0 || (cut < a.len().min(b.len()) && config.reader.counts_ascii()) {
        let found = quick::distance(config, &a[..a.len() - cut], &b[..b.len() - cut], max);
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
fn excess<S: Simd>(simd: S, reduction: &Reduction, a: &[u8], b: &[u8], max: u64) -> usize {
    let (len, starts) = (a.len().max(b.len()), [loaded::longest(S::BYTES), quick::longest::<S>()]);
    if len <= quick::longest::<S>() {
        return 0;
    }
    let may_pass =
        |&start: &usize| reduction.gains.unit.is_some() && max < reduction.scale * start as u64 / 2;
    match starts.into_iter().find(may_pass) {
        Some(start) if !affix::start_alike(simd, a, b) => len - start,
        _ => usize::MAX,
    }
}

/// Kept apart, like the next, so that other calls need not make room for its arguments.
#[inline(never)]
fn plain(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let reduction = config.reduction(Call::Distance).ok_or(Error::Internal)?;
    let distance = run::uniform(config.cpu(), reduction, (a, b), max, &config.watch())?;
    Ok(distance.filter(|&distance| distance <= max).unwrap_or_else(|| max + 1))
}

#[inline(never)]
fn unicode_middles(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    let found =
        (a.len().max(b.len()) <= MOST_BYTES).then(|| quick::distance_in_digits(config, a, b, max));
    found.flatten().map_or_else(|| untrimmed(config, a, b, max), Ok)
}

#[inline(never)]
fn untrimmed(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<u64> {
    general::distance(config, Text::Bytes(a), Text::Bytes(b), max)
}
