//! The way in for words and names, where the checks and buffers of the general way would cost more
//! than the distance.

use crate::base::Error;
use crate::config::{Call, Config};
use crate::kernels::loaded::Loaded;
use crate::kernels::myers::recurrence::with_recurrence;
use crate::kernels::{loaded, mbleven, myers, suzuki_kasahara};
use crate::model::{Pair, Reduction, Swaps, Unit};
use crate::simd::{Lane, Simd, WIDEST, is_real, on_cpu, twice};
use crate::text::digits::{self, ByteStarts, Spelt};
use crate::text::{Encoding, TextRules, ends, short, utf8};
use crate::trace::{Path, Runs, Script};
use crate::tuning;

/// Whether texts are short enough for some back end.
#[inline(always)]
pub fn takes(a: &[u8], b: &[u8]) -> bool {
    a.len().max(b.len()) <= loaded::longest(WIDEST)
}

/// Whether a distance tries this way first. Not if `max` allows so few edits that to try them beats a pass
/// over all columns, nor if texts of some length may be equal.
#[inline(always)]
pub(super) fn is_first(a: &[u8], b: &[u8], max: u64) -> bool {
    a.len().max(b.len()) <= tuning::LONGEST_UNBEATEN
        || (takes(a, b) && max > mbleven::MOST as u64 && a.len() != b.len())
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
fn distance_on<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Option<u64> {
    let (reader, reduction) = (&config.reader, config.reduction(Call::Distance)?);
    let (loaded, lens);
    if a.first().is_some_and(|unit| unit.widen() > 0x7F) && reader.encoding != Encoding::Bytes {
        lens = (a.len() / 2, b.len() / 2);
        loaded = match (L::bytes(a), L::bytes(b)) {
            (Some(a), Some(b)) => short::load_alphabetic(simd, reader, a, b),
            _ => None,
        };
    } else if const { doubles(S::BYTES) } && a.len().max(b.len()) > loaded::longest(S::BYTES) {
        return in_two_vectors(config, a, b, max);
    } else {
        (loaded, lens) = (short::load(simd, reader, a, b), (a.len(), b.len()));
    }
    match loaded {
        Some(texts) => of_loaded(simd, reduction, &texts, lens, max),
        None => distance_in_digits(config, a, b, max),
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
        let reduction = config.reduction(Call::Distance).filter(|_| doubles(S::BYTES))?;
        match short::load(twice(simd), &config.reader, a, b) {
            Some(texts) if const { doubles(S::BYTES) } => {
                of_loaded(twice(simd), reduction, &texts, (a.len(), b.len()), max)
            }
            _ => distance_in_digits(config, a, b, max),
        }
    }
    on_cpu!(config.cpu(), fn doubled<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64>)
}

/// The distance between texts of UTF-8 that fit a vector, if they are equal or single code points.
#[inline(always)]
fn undecoded<S: Simd>(
    simd: S,
    config: &Config,
    reduction: &Reduction,
    (a, b): (&[u8], &[u8]),
) -> Option<u64> {
    let (texts, reader) = (Loaded::new(simd, a, b), &config.reader);
    let fits = texts.longer_len <= loaded::longest(S::BYTES).min(reader.max_length);
    if !fits || reader.encoding != Encoding::Utf8 || reader.rules != TextRules::NONE {
        None
    } else if texts.are_equal() {
        utf8::check(simd, texts.longer.0[0], texts.longer_len).map(|_| 0)
    } else if texts.longer_len < 4 {
        of_code_points(reduction, a, b)
    } else {
        None
    }
}

/// The distance between two different texts of UTF-8, if each is empty or one valid code point.
#[inline]
pub(super) fn of_code_points(reduction: &Reduction, a: &[u8], b: &[u8]) -> Option<u64> {
    let (rows, columns) = (ends::up_to_one(a)?, ends::up_to_one(b)?);
    Some(reduction.distance(rows, columns, reduction.gains.substitute * rows.min(columns) as u64))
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
        let reduction = config.reduction(Call::Distance)?;
        // One test, because equal lengths alone cannot be foreseen.
        if let (Some(a), Some(b), [.., x], [.., y]) = (L::bytes(a), L::bytes(b), a, b)
            && ((a.len() == b.len()) & (x == y)) | (a.len().max(b.len()) < 4)
            && let Some(distance) = undecoded(simd, config, reduction, (a, b))
        {
            return Some(distance.min(max.saturating_add(1)));
        }
        let (x, y) = (&mut Spelt::new(), &mut Spelt::new());
        x.read(simd, &config.reader, a, None)?;
        y.read(simd, &config.reader, b, None)?;
        of_spelt(config, x, y, max)
    }
    on_cpu!(config.cpu(), fn spelt<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64>)
}

/// Kept apart, so that all encodings share its code.
#[inline(never)]
fn of_spelt(config: &Config, x: &Spelt, y: &Spelt, max: u64) -> Option<u64> {
    #[inline(always)]
    fn on<S: Simd>(simd: S, config: &Config, x: &Spelt, y: &Spelt, max: u64) -> Option<u64> {
        let (reduction, lens) = (config.reduction(Call::Distance)?, lens_that_fit(simd, x, y)?);
        if const { doubles(S::BYTES) } && lens.0.max(lens.1) > loaded::longest(S::BYTES) {
            of_loaded(twice(simd), reduction, &digits::load(twice(simd), x, y), lens, max)
        } else {
            of_loaded(simd, reduction, &digits::load(simd, x, y), lens, max)
        }
    }
    on_cpu!(config.cpu(), fn on(config: &Config, x: &Spelt, y: &Spelt, max: u64) -> Option<u64>)
}

/// The symbols in each text, if this back end takes so many.
#[inline(always)]
fn lens_that_fit<S: Simd>(simd: S, a: &Spelt, b: &Spelt) -> Option<(usize, usize)> {
    (is_real(simd) && a.len.max(b.len) <= longest::<S>()).then_some((a.len, b.len))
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

/// `Err(None)` if this way does not serve. Unlike an `Option` of a `Result`, it fits two registers.
pub(super) type Tried = std::result::Result<Script, Option<Error>>;

/// The script, if the costs are unit ones, and the bytes of both texts are their symbols and fit.
#[inline(always)]
pub(super) fn script(config: &Config, a: &[u8], b: &[u8], max: u64) -> Tried {
    on_cpu!(config.cpu(), fn script_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Tried)
}

#[inline(always)]
fn script_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Tried {
    let (reader, lens) = (&config.reader, (a.len(), b.len()));
    if const { doubles(S::BYTES) } && a.len().max(b.len()) > loaded::longest(S::BYTES) {
        trace_loaded(
            twice(simd),
            config,
            &short::load(twice(simd), reader, a, b).ok_or(None)?,
            lens,
            max,
            None,
        )
    } else {
        trace_loaded(simd, config, &short::load(simd, reader, a, b).ok_or(None)?, lens, max, None)
    }
}

/// [`script`] for texts that are not ASCII, or in units of 16 bits.
#[inline(always)]
pub(super) fn script_in_digits<L: Lane>(config: &Config, a: &[L], b: &[L], max: u64) -> Tried {
    on_cpu!(config.cpu(), fn script_in_digits_on<L>(config: &Config, a: &[L], b: &[L], max: u64) -> Tried)
}

#[inline(always)]
fn script_in_digits_on<S: Simd, L: Lane>(
    simd: S,
    config: &Config,
    a: &[L],
    b: &[L],
    max: u64,
) -> Tried {
    if config
        .reduction(Call::Script)
        .ok_or(None)?
        .gains
        .unit
        .is_none_or(|unit| unit == Unit::Damerau)
    {
        return Err(None);
    }
    let (x, y, starts) = (&mut Spelt::new(), &mut Spelt::new(), &mut [[0; 2 * WIDEST]; 2]);
    let [a_starts, b_starts] = starts;
    x.read(simd, &config.reader, a, Some(a_starts)).ok_or(None)?;
    y.read(simd, &config.reader, b, Some(b_starts)).ok_or(None)?;
    let (texts, starts) = (&[&*x, &*y], Some(&*starts).filter(|_| L::BYTES == 1));
    script_of_spelt(config, texts, starts, max)
}

/// Kept apart, like [`of_spelt`].
#[inline(never)]
fn script_of_spelt(
    config: &Config,
    texts: &[&Spelt; 2],
    starts: Option<&[ByteStarts; 2]>,
    max: u64,
) -> Tried {
    on_cpu!(config.cpu(), fn trace_spelt(config: &Config, texts: &[&Spelt; 2], starts: Option<&[ByteStarts; 2]>, max: u64) -> Tried)
}

#[inline(always)]
fn trace_spelt<S: Simd>(
    simd: S,
    config: &Config,
    &[x, y]: &[&Spelt; 2],
    starts: Option<&[ByteStarts; 2]>,
    max: u64,
) -> Tried {
    let lens = lens_that_fit(simd, x, y).ok_or(None)?;
    if const { doubles(S::BYTES) } && lens.0.max(lens.1) > loaded::longest(S::BYTES) {
        trace_loaded(twice(simd), config, &digits::load(twice(simd), x, y), lens, max, starts)
    } else {
        trace_loaded(simd, config, &digits::load(simd, x, y), lens, max, starts)
    }
}

/// `starts` gives the unit of each symbol of both texts, if it is not the same.
#[inline(always)]
fn trace_loaded<S: Simd, const N: usize>(
    simd: S,
    config: &Config,
    texts: &Loaded<S, N>,
    (m, n): (usize, usize),
    max: u64,
    starts: Option<&[ByteStarts; 2]>,
) -> Tried {
    let (gains, costs) =
        (&config.reduction(Call::Script).ok_or(None)?.gains, &config.usual_costs());
    let unit = gains.unit.ok_or(None)?;
    let place = starts.map(|starts| {
        #[inline(always)]
        |side: usize, symbol: usize| usize::from(starts[side][symbol % WIDEST])
    });
    let (prefix, suffix_start) = texts.middle();
    let suffix = texts.shorter_len - suffix_start.max(prefix);
    if texts.are_equal() {
        if m > 0 && starts.is_none() {
            return Ok(Script::keeping(m)?);
        }
    } else if (suffix_start <= prefix)
        | ((texts.longer_len == prefix + 1 + suffix) & (unit != Unit::Lcs))
    {
        let script = Script::of_one_stretch(
            (prefix..m - suffix, prefix..n - suffix),
            suffix,
            &costs.usual,
            place,
        )?;
        return if script.cost() <= max { Ok(script) } else { Err(Some(Error::OverMax)) };
    }
    let runs = &mut Runs::new();
    let path = &mut Path::new(runs, m, n)?;
    with_recurrence!(unit, R => myers::vector::trace::<_, R, N>(simd, texts, gains.swaps, path))?;
    // Costs that are the same for all symbols read none.
    Ok(Script::with_places(path, costs, Pair::Narrow(&[], &[]), max, None, place)?)
}
