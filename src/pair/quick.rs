//! The way in for words and names, where the checks and buffers of the general way would cost more
//! than the distance.

use crate::base::Result;
use crate::config::{Call, Config};
use crate::kernels::myers::recurrence::with_recurrence;
use crate::kernels::{loaded, mbleven, myers, suzuki_kasahara};
use crate::model::{Pair, Swaps};
use crate::simd::{Lane, Simd, WIDEST, on_cpu, twice};
use crate::text::short;
use crate::trace::{Path, Runs, Script};
use crate::tuning;

/// Whether texts are short enough for some back end.
#[inline(always)]
pub fn takes(a: &[u8], b: &[u8]) -> bool {
    a.len().max(b.len()) <= loaded::longest(WIDEST)
}

/// Whether `max` allows so few edits that to try them beats a pass over all columns. For one edit
/// at unit costs there is no pass.
#[inline(always)]
pub(super) fn is_beaten(a: &[u8], b: &[u8], max: u64) -> bool {
    (2..=mbleven::MOST as u64).contains(&max) && a.len().min(b.len()) > tuning::LONGEST_UNBEATEN
}

/// Whether texts that are too long for one vector of this size are taken in two.
#[inline(always)]
const fn doubles(vector_bytes: usize) -> bool {
    16 <= vector_bytes && vector_bytes < WIDEST
}

/// The longest text that a back end takes.
#[inline(always)]
pub(super) const fn longest<S: Simd>() -> usize {
    loaded::longest(if doubles(S::BYTES) { 2 * S::BYTES } else { S::BYTES })
}

/// The distance or `max + 1`, if all symbols cost the same, and the texts are short and need no decoding.
/// Units of 16 bits must be ASCII.
#[inline(always)]
pub fn distance<L: Lane>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64> {
    on_cpu!(config.cpu(), fn distance_on<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64>)
}

#[inline(always)]
pub(super) fn distance_on<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<u64> {
    if const { doubles(S::BYTES) } && a.len().max(b.len()) > loaded::longest(S::BYTES) {
        in_two_vectors(config, a, b, max)
    } else {
        in_one_vector(simd, config, a, b, max)
    }
}

/// Kept apart, so that words need not make room for it.
#[inline(never)]
fn in_two_vectors<L: Lane>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64> {
    #[inline(always)]
    fn doubled<S: Simd, L: Lane>(
        simd: S,
        config: &Config,
        a: &[L],
        b: &[L],
        max: u64,
    ) -> Option<u64> {
        if const { doubles(S::BYTES) } {
            in_one_vector(twice(simd), config, a, b, max)
        } else {
            None
        }
    }
    on_cpu!(config.cpu(), fn doubled<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64>)
}

#[inline(always)]
fn in_one_vector<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<u64> {
    let reduction = config.reduction(Call::Distance)?;
    let (gains, texts) = (&reduction.gains, short::load(simd, &config.reader, a, b)?);
    if texts.are_equal() {
        return Some(0);
    } else if max <= 1 && reduction.counts_edits() && (max == 0 || texts.need_two_edits()) {
        return Some(max + 1);
    }
    let floor = reduction.least(a.len(), b.len());
    let distance = |loss: u64| floor + reduction.scale * loss;
    let loss = match (gains.unit, gains.swaps) {
        _ if a.len() == 1 && b.len() == 1 => gains.keep - gains.substitute,
        (Some(unit), _) => {
            with_recurrence!(unit, R => myers::vector::loss::<_, R>(simd, &texts, |loss| distance(loss) > max))
        }
        _ if floor > max => 0,
        _ if gains.largest_step() > u8::MAX.into() => return None,
        (None, Swaps::None) => suzuki_kasahara::vector::loss::<_, false>(simd, &texts, gains),
        (None, Swaps::Adjacent) => suzuki_kasahara::vector::loss::<_, true>(simd, &texts, gains),
        (None, Swaps::Distant) => return None,
    };
    Some(distance(loss).min(max.saturating_add(1)))
}

/// The script, if the costs are unit ones, and the texts are short and need no decoding.
#[inline(always)]
pub(super) fn script(config: &Config, a: &[u8], b: &[u8], max: u64) -> Option<Result<Script>> {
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
    if const { doubles(S::BYTES) } && a.len().max(b.len()) > loaded::longest(S::BYTES) {
        trace(twice(simd), config, a, b, max)
    } else {
        trace(simd, config, a, b, max)
    }
}

#[inline(always)]
fn trace<S: Simd>(
    simd: S,
    config: &Config,
    a: &[u8],
    b: &[u8],
    max: u64,
) -> Option<Result<Script>> {
    let gains = &config.reduction(Call::Script)?.gains;
    let (unit, texts, runs) =
        (gains.unit?, short::load(simd, &config.reader, a, b)?, &mut Runs::new());
    if texts.are_equal() && !a.is_empty() {
        return Some(Script::keeping(a.len()));
    }
    let rooms = &mut None;
    let (a, b) = short::spelt(simd, &config.reader, (a, b), rooms);
    let path = &mut Path::new(runs, a.len(), b.len()).ok()?;
    with_recurrence!(unit, R => myers::vector::trace::<_, R>(simd, &texts, (a, b), gains.swaps, path))
        .ok()?;
    Some(Script::new(path, &config.usual_costs(), Pair::Narrow(a, b), max, None))
}
