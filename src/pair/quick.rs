//! The way in for words and names, where the checks and buffers of the general way would cost more
//! than the distance.

use crate::base::{Result, Watch};
use crate::config::{Call, Config};
use crate::kernels::loaded::Loaded;
use crate::kernels::myers::recurrence::with_recurrence;
use crate::kernels::{loaded, mbleven, myers, suzuki_kasahara};
use crate::model::{Pair, Reduction, Swaps, Unit};
use crate::simd::{Lane, Simd, WIDEST, on_cpu, twice};
use crate::text::digits::{self, Spelt};
use crate::text::{positions, short};
use crate::trace::{Path, Runs, Script};
use crate::tuning;

/// Whether texts are short enough for some back end.
#[inline(always)]
pub fn takes(a: &[u8], b: &[u8]) -> bool {
    a.len().max(b.len()) <= loaded::longest(WIDEST)
}

/// Whether a distance tries this way first. Not if `max` allows so few edits that to try them beats a pass
/// over all columns; for one edit at unit costs there is no pass.
#[inline(always)]
pub(super) fn is_first(a: &[u8], b: &[u8], max: u64) -> bool {
    takes(a, b)
        && !((2..=mbleven::MOST as u64).contains(&max)
            && a.len().min(b.len()) > tuning::LONGEST_UNBEATEN)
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

/// The distance or `max + 1`, if all symbols cost the same, the texts are short, and no rule does more
/// than to lower ASCII.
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
    match short::load(simd, &config.reader, a, b) {
        Some(texts) => of_loaded(simd, reduction, &texts, (a.len(), b.len()), max),
        None => distance_in_digits(config, a, b, max),
    }
}

/// [`distance`] for texts that are not ASCII.
#[inline(never)]
pub(super) fn distance_in_digits<L: Lane>(
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<u64> {
    #[inline(always)]
    fn spelt<S: Simd, L: Lane>(
        simd: S,
        config: &Config,
        a: &[L],
        b: &[L],
        max: u64,
    ) -> Option<u64> {
        let (reduction, texts) = (config.reduction(Call::Distance)?, &mut [Spelt::EMPTY; 2]);
        let lens = spell(simd, config, a, b, texts)?;
        if const { doubles(S::BYTES) } && lens.0.max(lens.1) > loaded::longest(S::BYTES) {
            of_loaded(twice(simd), reduction, &digits::load(twice(simd), texts), lens, max)
        } else {
            of_loaded(simd, reduction, &digits::load(simd, texts), lens, max)
        }
    }
    on_cpu!(config.cpu(), fn spelt<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64>)
}

/// The symbols in each text, if this back end takes so many.
#[inline(always)]
fn spell<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    [x, y]: &mut [Spelt; 2],
) -> Option<(usize, usize)> {
    x.read(simd, &config.reader, a)?;
    y.read(simd, &config.reader, b)?;
    (x.len.max(y.len) <= longest::<S>()).then_some((x.len, y.len))
}

#[inline(always)]
fn of_loaded<S: Simd, const N: usize>(
    simd: S,
    reduction: &Reduction,
    texts: &Loaded<S, N>,
    (m, n): (usize, usize),
    max: u64,
) -> Option<u64> {
    let gains = &reduction.gains;
    if texts.are_equal() {
        return Some(0);
    } else if max <= 1 && reduction.counts_edits() && (max == 0 || texts.need_two_edits()) {
        return Some(max + 1);
    }
    let floor = reduction.least(m, n);
    let distance = |loss: u64| floor + reduction.scale * loss;
    let loss = match (gains.unit, gains.swaps) {
        _ if m == 1 && n == 1 => gains.keep - gains.substitute,
        (Some(unit), _) => {
            with_recurrence!(unit, R => myers::vector::loss::<_, R, N>(simd, texts, |loss| distance(loss) > max))
        }
        _ if floor > max => 0,
        _ if gains.largest_step() > u8::MAX.into() => return None,
        (None, Swaps::None) => suzuki_kasahara::vector::loss::<_, false, N>(simd, texts, gains),
        (None, Swaps::Adjacent) => suzuki_kasahara::vector::loss::<_, true, N>(simd, texts, gains),
        (None, Swaps::Distant) => return None,
    };
    Some(distance(loss).min(max.saturating_add(1)))
}

/// The script, if the costs are unit ones, and [`distance`] would take the texts.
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
    match short::load(simd, &config.reader, a, b) {
        Some(texts) => trace_loaded(simd, config, &texts, (a.len(), b.len()), max),
        None => script_in_digits(config, a, b, max),
    }
}

/// [`script`] for texts that are not ASCII, or in units of 16 bits.
#[inline(never)]
pub(super) fn script_in_digits<L: Lane>(
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<Result<Script>> {
    #[inline(always)]
    fn spelt<S: Simd, L: Lane>(
        simd: S,
        config: &Config,
        a: &[L],
        b: &[L],
        max: u64,
    ) -> Option<Result<Script>> {
        config.reduction(Call::Script)?.gains.unit.filter(|&unit| unit != Unit::Damerau)?;
        let texts = &mut [Spelt::EMPTY; 2];
        let lens = spell(simd, config, a, b, texts)?;
        let script = if const { doubles(S::BYTES) } {
            trace_loaded(twice(simd), config, &digits::load(twice(simd), texts), lens, max)?
        } else {
            trace_loaded(simd, config, &digits::load(simd, texts), lens, max)?
        };
        Some(match (script, L::bytes(a).zip(L::bytes(b))) {
            (Ok(script), Some(texts)) => {
                positions::in_utf8(simd, &script, texts, &Watch::new(None))
            }
            (script, _) => script,
        })
    }
    on_cpu!(config.cpu(), fn spelt<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<Result<Script>>)
}

#[inline(always)]
fn trace_loaded<S: Simd, const N: usize>(
    simd: S,
    config: &Config,
    texts: &Loaded<S, N>,
    (m, n): (usize, usize),
    max: u64,
) -> Option<Result<Script>> {
    let (gains, runs) = (&config.reduction(Call::Script)?.gains, &mut Runs::new());
    let unit = gains.unit?;
    if texts.are_equal() && m > 0 {
        return Some(Script::keeping(m));
    }
    let path = &mut Path::new(runs, m, n).ok()?;
    with_recurrence!(unit, R => myers::vector::trace::<_, R, N>(simd, texts, gains.swaps, path))
        .ok()?;
    // Costs that are the same for all symbols read none.
    Some(Script::new(path, &config.usual_costs(), Pair::Narrow(&[], &[]), max, None))
}
