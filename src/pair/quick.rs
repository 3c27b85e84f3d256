//! The way in for words and names, where the checks and buffers of the general way would cost more
//! than the distance.

use super::Script;
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::Result;
use crate::kernels::few_edits;
use crate::kernels::gains::Swaps;
use crate::kernels::path::{Path, Runs};
use crate::kernels::prices::Prices;
use crate::kernels::recurrence::with_recurrence;
use crate::kernels::simd::{Lane, Simd, Vector, WIDEST, on_cpu, twice};
use crate::kernels::symbols::Pair;
use crate::kernels::tiny::{self, Loaded};
use crate::text::{Encoding, Reader, TextRules};

/// Up to this length, a pass costs less than the wrongly guessed branches of a search.
const LONGEST_UNBEATEN: usize = 24;

/// Whether texts are short enough for some back end.
#[inline(always)]
pub(super) fn takes(a: &[u8], b: &[u8]) -> bool {
    a.len().max(b.len()) <= tiny::longest(WIDEST)
}

/// Whether `max` allows so few edits that to try them beats a pass over all columns. For one edit
/// at unit costs there is no pass.
#[inline(always)]
pub(super) fn is_beaten(a: &[u8], b: &[u8], max: u64) -> bool {
    (2..=few_edits::MOST as u64).contains(&max) && a.len().min(b.len()) > LONGEST_UNBEATEN
}

/// Whether texts that are too long for one vector of this size are taken in two.
#[inline(always)]
const fn doubles(vector_bytes: usize) -> bool {
    16 <= vector_bytes && vector_bytes < WIDEST
}

/// The longest text that a back end takes.
#[inline(always)]
pub(super) const fn longest<S: Simd>() -> usize {
    tiny::longest(if doubles(S::BYTES) { 2 * S::BYTES } else { S::BYTES })
}

/// The distance or `max + 1`, if all symbols cost the same, and the texts are short and need no decoding.
/// Units of 16 bits must be ASCII.
#[inline(always)]
pub(super) fn distance<L: Lane>(config: &Config, a: &[L], b: &[L], max: u64) -> Option<u64> {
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
    if const { doubles(S::BYTES) } && a.len().max(b.len()) > tiny::longest(S::BYTES) {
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
    let Ok(Shape::Uniform(reduction)) = config.shape() else { return None };
    let (gains, texts) = (&reduction.gains, load(simd, config, a, b)?);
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
    if const { doubles(S::BYTES) } && a.len().max(b.len()) > tiny::longest(S::BYTES) {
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
    let model = config.model().ok()?;
    let Shape::Uniform(Reduction { gains, .. }) = model.shape else { return None };
    let (unit, texts, runs) = (gains.unit?, load(simd, config, a, b)?, &mut Runs::new());
    if texts.are_equal() && !a.is_empty() {
        return Some(Script::keeping(a.len()));
    }
    let mut rooms;
    let (a, b) = if config.reader.rules.contains(TextRules::IGNORE_CASE) {
        rooms = [[0; WIDEST]; 2];
        lowered(simd, Vector::load_padded(simd, a)).store(&mut rooms[0]);
        lowered(simd, Vector::load_padded(simd, b)).store(&mut rooms[1]);
        (&rooms[0][..a.len()], &rooms[1][..b.len()])
    } else {
        (a, b)
    };
    let path = &mut Path::new(runs, a.len(), b.len()).ok()?;
    with_recurrence!(unit, R => tiny::trace::<_, R>(simd, &texts, (a, b), gains.swaps, path))
        .ok()?;
    Some(Script::new(path, &Prices { table: None, ..model.prices }, Pair::Narrow(a, b), max, None))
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
