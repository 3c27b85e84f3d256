//! The edits that turn one text into the other.

use std::fmt;

use super::choose::{best_path, per_symbol};
use super::trim::{self, Ends};
use super::{quick, with_symbols};
use crate::config::Config;
use crate::costs::{Model, Shape};
use crate::error::{Error, Result};
use crate::kernels::affix::{self, Stripped};
use crate::kernels::hamming;
use crate::kernels::memory::{boxed, reserved};
use crate::kernels::path::{Edit, EditKind, Path, Runs};
use crate::kernels::prices::Prices;
use crate::kernels::simd::{Cpu, Simd, on_cpu};
use crate::kernels::symbols::{Pair, Symbol, with_texts};
use crate::progress::Watch;
use crate::text::Text;
use crate::text::positions::{self, Starts};

/// A cheapest way to turn one text into another.
#[derive(Clone, Eq)]
pub struct Script {
    /// The edits, after one that holds their total. So a script is one allocation, for C too, and
    /// is returned in registers.
    pub(crate) entries: Box<[Edit]>,
}

impl PartialEq for Script {
    fn eq(&self, other: &Self) -> bool {
        self.edits() == other.edits()
    }
}

impl fmt::Debug for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Script").field("cost", &self.cost()).field("edits", &self.edits()).finish()
    }
}

impl Script {
    /// Prices a path that has come back to the edge of the table.
    #[inline(always)]
    pub(super) fn new(
        path: &mut Path,
        prices: &Prices,
        texts: Pair,
        max: u64,
        watch: Option<&Watch>,
    ) -> Result<Self> {
        // By kind: the cost of each row, that of each column, and what is left for a swap's own symbols.
        let usual = prices.usual;
        let (insert, delete) = (u64::from(usual.insert), u64::from(usual.delete));
        let rest = u64::from(usual.transpose).wrapping_sub(2 * (insert + delete));
        let rates = [
            [0; 3],
            [usual.substitute.into(), 0, 0],
            [0, insert, 0],
            [delete, 0, 0],
            [delete, insert, rest],
        ];
        let entries = path.finish(
            #[inline(always)]
            |edit| {
                watch.map_or(Ok(()), |watch| watch.spend(8))?;
                if prices.table.is_some() {
                    return Ok(listed_price(prices, texts, *edit));
                }
                let [per_row, per_column, rest] = rates[edit.kind as usize];
                let (rows, columns) =
                    ((edit.a_end - edit.a_start) as u64, (edit.b_end - edit.b_start) as u64);
                Ok((per_row * rows + per_column * columns).wrapping_add(rest))
            },
        )?;
        if entries[0].cost <= max { Ok(Self { entries }) } else { Err(Error::OverMax) }
    }

    /// For two equal texts of so many units, which are not empty.
    #[inline(always)]
    pub(super) fn keeping(len: usize) -> Result<Self> {
        let kept =
            Edit { a_start: 0, a_end: len, b_start: 0, b_end: len, cost: 0, kind: EditKind::Keep };
        Ok(Self { entries: boxed([kept; 2])? })
    }

    /// The total cost, which is the distance.
    pub fn cost(&self) -> u64 {
        self.entries[0].cost
    }

    /// The edits, which cover both texts in order and without gaps. Neighbours of one kind are
    /// merged, swaps aside. Positions count the units of the caller's texts.
    pub fn edits(&self) -> &[Edit] {
        &self.entries[1..]
    }
}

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
    if let (Text::Bytes(a), Text::Bytes(b)) = (a, b) {
        return align_bytes(config, a, b, max);
    }
    of_texts(config, a, b, max)
}

#[inline(always)]
pub(crate) fn align_bytes(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script> {
    // Two functions, so that the stack holds the edits of only one.
    if quick::takes(a, b)
        && let Some(script) = quick::script(config, a, b, max)
    {
        return script;
    }
    on_cpu!(config.cpu(), fn align_on(config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script>)
}

#[inline(always)]
fn align_on<S: Simd>(simd: S, config: &Config, a: &[u8], b: &[u8], max: u64) -> Result<Script> {
    match trim::ends(simd, config, a, b) {
        Some(Ends::Equal) if !a.is_empty() => Script::keeping(a.len()),
        Some(Ends::Plain(prefix, suffix)) if config.reader.keeps_ascii() => {
            of_plain(config, (a, b), (prefix, suffix), max)
        }
        _ => of_texts(config, Text::Bytes(a), Text::Bytes(b), max),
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
    let (model, watch, runs) = (config.model()?, &config.watch(), &mut Runs::new());
    let Shape::Uniform(reduction) = model.shape else { return Err(Error::Internal) };
    let path = &mut Path::new(runs, a.len(), b.len())?;
    let need = reduction.needed_gain(a.len(), b.len(), max);
    let texts = Stripped::new(a, b, prefix, suffix);
    if best_path(config.cpu(), &reduction.gains, texts, need, path, watch)? {
        Script::new(
            path,
            &Prices { table: None, ..model.prices },
            Pair::Narrow(a, b),
            max,
            Some(watch),
        )
    } else {
        Err(Error::OverMax)
    }
}

/// [`align`] by the general way.
#[inline(never)]
fn of_texts(config: &Config, a: Text, b: Text, max: u64) -> Result<Script> {
    with_symbols(config, a, b, |model, texts, watch| {
        let mut script = script(config.cpu(), model, texts, max, watch)?;
        let (reader, (a_len, b_len)) = (&config.reader, texts.lens());
        if !positions::are_units(reader, (a, b), texts) {
            let (a, b) =
                (Starts::new(reader, a, a_len, watch)?, Starts::new(reader, b, b_len, watch)?);
            let edits = positions::relocate(script.edits(), &a, &b, watch)?;
            let mut entries = reserved(1 + edits.len())?;
            entries.push(script.entries[0]);
            entries.extend(edits);
            script.entries = entries.into();
        }
        Ok(script)
    })
}

/// A script whose positions count symbols. The model must have admitted the lengths.
#[inline(always)]
fn script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let (a_len, b_len) = texts.lens();
    let runs = &mut Runs::new();
    let path = &mut Path::new(runs, a_len, b_len)?;
    let found = match model.shape {
        Shape::Uniform(reduction) => {
            let need = reduction.needed_gain(a_len, b_len, max);
            with_texts!(texts, |a, b| {
                let texts = on_cpu!(cpu, |simd| affix::strip((cpu, simd), a, b, watch))?;
                best_path(cpu, &reduction.gains, texts, need, path, watch)?
            })
        }
        Shape::PerSymbol => per_symbol(cpu, model, texts, max, Some(path), watch)?.is_some(),
        Shape::Hamming if a_len != b_len => return Err(Error::LengthMismatch),
        Shape::Hamming => {
            with_texts!(texts, |a, b| along_diagonal(cpu, &model.prices, (a, b), max, path, watch))?
        }
    };
    if found {
        Script::new(path, &model.prices, texts, max, Some(watch))
    } else {
        Err(Error::OverMax)
    }
}

/// The only path that Hamming has.
fn along_diagonal<T: Symbol>(
    cpu: Cpu,
    prices: &Prices,
    (a, b): (&[T], &[T]),
    max: u64,
    path: &mut Path,
    watch: &Watch,
) -> Result<bool> {
    if hamming::distance(cpu, prices, a, b, max, watch)? > max {
        return Ok(false);
    }
    on_cpu!(cpu, |simd| {
        while path.is_inside() {
            let kept = affix::suffix(simd, &a[..path.row], &b[..path.row]);
            path.back(EditKind::Keep, kept, kept)?;
            let changed = path.row.min(1);
            path.back(EditKind::Substitute, changed, changed)?;
            watch.spend(8 + kept / 16)?;
        }
        Ok(true)
    })
}

fn listed_price(prices: &Prices, texts: Pair, edit: Edit) -> u64 {
    let (rows, columns) = (edit.a_start..edit.a_end, edit.b_start..edit.b_end);
    match edit.kind {
        EditKind::Keep => 0,
        EditKind::Substitute => {
            rows.zip(columns).map(|(i, j)| prices.substitute(texts.a(i), texts.b(j))).sum()
        }
        EditKind::Insert => columns.map(|j| prices.insert(texts.b(j))).sum(),
        EditKind::Delete => rows.map(|i| prices.delete(texts.a(i))).sum(),
        EditKind::Transpose => prices.transpose(texts.a(rows.start), texts.a(rows.start + 1)),
    }
}
