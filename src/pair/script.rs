//! The edits that turn one text into the other.

use super::quick::{self, Tried};
use super::{general, run};
use crate::base::{Error, Result, Watch};
use crate::config::{Call, Config};
use crate::kernels::affix::{self, Stripped};
use crate::model::Pair;
use crate::simd::{Simd, on_cpu};
use crate::text::digits::{LONGEST_LINE, MOST_BYTES, NarrowLine};
use crate::text::ends::{self, Ends};
use crate::text::positions::{self, Starts};
use crate::text::{Reader, Text, TextRules, code_points};
use crate::trace::{Path, Runs, Script};

/// A cheapest script from `a` to `b`, the same on every CPU, or [`Error::OverMax`].
///
/// ```
/// use editkit::{Config, EditKind, NO_MAX, align};
///
/// let script = align(&Config::new(), "cart", "cat", NO_MAX)?;
/// let kinds: Vec<_> = script.edits().iter().map(|edit| edit.kind).collect();
/// assert_eq!(kinds, [EditKind::Keep, EditKind::Delete, EditKind::Keep]);
/// # Ok::<(), editkit::Error>(())
/// ```
#[inline(always)]
pub fn align<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    max: u64,
) -> Result<Script> {
    let (a, b) = (a.into(), b.into());
    match (a, b) {
        (Text::Bytes(a), Text::Bytes(b)) => align_bytes(config, a, b, max),
        (Text::U16(x), Text::U16(y)) => {
            or_else(quick::script_in_digits(config, x, y, max), || of_texts(config, a, b, max))
        }
        _ => of_texts(config, a, b, max),
    }
}

#[inline(always)]
pub(crate) fn align_bytes(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script> {
    // Two functions, so that the stack holds the edits of only one.
    let tried =
        if quick::is_first(a, b, u64::MAX) { quick::script(config, a, b, max) } else { Err(None) };
    or_else(
        tried,
        || on_cpu!(config.cpu(), fn align_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script>),
    )
}

#[inline(always)]
fn or_else(tried: Tried, otherwise: impl FnOnce() -> Result<Script>) -> Result<Script> {
    tried.or_else(|error| error.map_or_else(otherwise, Err))
}

#[inline(always)]
fn align_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script> {
    let (reader, in_general) =
        (&config.reader, || of_texts(config, Text::Bytes(a), Text::Bytes(b), max));
    let can_be_cut = config.reduction(Call::Script).is_some() && ends::can_be_cut(reader, a, b);
    match if can_be_cut { Some(ends::scan(simd, reader, a, b)) } else { None } {
        Some(Ends::Equal) if !a.is_empty() && reader.counts_ascii() => Script::keeping(a.len()),
        Some(Ends::Unchecked(prefix, _))
            if prefix == a.len().max(b.len()) && ends::is_plain_utf8(simd, reader, a) =>
        {
            Script::keeping_in_units(code_points(a), prefix)
        }
        Some(Ends::Plain(prefix, suffix)) if reader.keeps_ascii() => {
            let is_untried = quick::takes(a, b) && !quick::is_first(a, b, u64::MAX);
            let tried = if is_untried { quick::script(config, a, b, max) } else { Err(None) };
            or_else(tried, || of_plain(config, (a, b), (prefix, suffix), max))
        }
        Some(Ends::Unchecked(..)) if a.len().max(b.len()) <= LONGEST_LINE => {
            let is_short = a.len().max(b.len()) <= MOST_BYTES;
            let tried =
                if is_short { quick::script_in_digits(config, a, b, max) } else { Err(None) };
            or_else(tried, || or_else(of_lines(config, a, b, max), in_general))
        }
        _ => in_general(),
    }
}

/// [`align`] for bytes that are their own symbols, and whose common prefix and suffix are known.
#[inline(never)]
fn of_plain(
    config: &Config,
    (a, b): (&[u8], &[u8]),
    (prefix, suffix): (usize, usize),
    max: u64,
) -> Result<Script> {
    let reduction = config.reduction(Call::Script).ok_or(Error::Internal)?;
    let (watch, runs) = (&config.watch(), &mut Runs::new());
    let path = &mut Path::new(runs, a.len(), b.len())?;
    run::best_path(config.cpu(), reduction, Stripped::new(a, b, prefix, suffix), max, path, watch)?;
    Script::new(path, &config.usual_costs(), Pair::Narrow(a, b), max, Some(watch))
}

/// [`align`] for UTF-8 that may be two [`NarrowLine`]s, at costs that are the same for all symbols.
#[inline(never)]
fn of_lines(config: &Config, a: &[u8], b: &[u8], max: u64) -> Tried {
    let reduction = config
        .reduction(Call::Script)
        .filter(|_| config.reader.rules == TextRules::NONE)
        .ok_or(None)?;
    let (cpu, watch, x, y) =
        (config.cpu(), &config.watch(), &mut NarrowLine::new(), &mut NarrowLine::new());
    let (m, n, prefix, suffix) = on_cpu!(cpu, |simd| {
        let block = &mut None;
        let (m, n) = (x.read(simd, a, block)?, y.read(simd, b, block)?);
        let middles = affix::strip((cpu, simd), x.symbols(m), y.symbols(n), watch).ok()?;
        Some((m, n, middles.prefix, middles.suffix))
    })
    .ok_or(None)?;
    let (a, b, runs) = (x.symbols(m), y.symbols(n), &mut Runs::new());
    let path = &mut Path::new(runs, m, n)?;
    run::best_path(cpu, reduction, Stripped::new(a, b, prefix, suffix), max, path, watch)?;
    let place = |side: usize, symbol: usize| usize::from([&x.starts, &y.starts][side][symbol]);
    Ok(Script::with_places(
        path,
        &config.usual_costs(),
        Pair::Narrow(a, b),
        max,
        None,
        Some(place),
    )?)
}

/// [`align`] by the general way.
#[inline(never)]
fn of_texts(config: &Config, a: Text, b: Text, max: u64) -> Result<Script> {
    general::with_symbols(config, Call::Script, (a, b), |model, texts, watch| {
        let script = run::script(config.cpu(), model, texts, max, watch)?;
        in_units(script, &config.reader, (a, b), texts, watch)
    })
}

/// A script between the symbols of two texts, with its positions in their units.
#[inline(always)]
pub(super) fn in_units(
    script: Script,
    reader: &Reader,
    (a, b): (Text, Text),
    texts: Pair,
    watch: &Watch,
) -> Result<Script> {
    if positions::are_units(reader, (a, b), texts) {
        return Ok(script);
    } else if let (Text::Bytes(a), Text::Bytes(b), TextRules::NONE) = (a, b, reader.rules) {
        return on_cpu!(reader.cpu(), |simd| positions::in_utf8(simd, &script, (a, b), watch));
    }
    let (a_len, b_len) = texts.lens();
    let (a, b) = (Starts::new(reader, a, a_len, watch)?, Starts::new(reader, b, b_len, watch)?);
    script.in_units(&positions::relocate(script.edits(), &a, &b, watch)?)
}
