//! The edits that turn one text into the other.

use super::choose::{best_path, per_symbol};
use super::with_symbols;
use crate::config::Config;
use crate::costs::{Model, Shape};
use crate::error::{Error, Result};
use crate::kernels::affix;
use crate::kernels::hamming;
use crate::kernels::path::{Edit, EditKind, Path};
use crate::kernels::prices::Prices;
use crate::kernels::simd::{Cpu, on_cpu};
use crate::kernels::symbols::{Pair, Symbol, with_texts};
use crate::progress::Watch;
use crate::text::Text;
use crate::text::positions::{self, Starts};

/// A cheapest way to turn one text into another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Script {
    edits: Vec<Edit>,
    cost: u64,
}

impl Script {
    /// The total cost, which is the distance.
    pub fn cost(&self) -> u64 {
        self.cost
    }

    /// The edits, which cover both texts in order and without gaps. Neighbours of one kind are
    /// merged, swaps aside. Positions count the units of the caller's texts.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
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
#[inline]
pub fn align<'a>(
    config: &Config,
    a: impl Into<Text<'a>>,
    b: impl Into<Text<'a>>,
    max: u64,
) -> Result<Script> {
    of_texts(config, a.into(), b.into(), max)
}

fn of_texts(config: &Config, a: Text, b: Text, max: u64) -> Result<Script> {
    with_symbols(config, a, b, |model, texts, watch| {
        let mut script = script(config.cpu(), model, texts, max, watch)?;
        let (reader, (a_len, b_len)) = (&config.reader, texts.lens());
        if !positions::are_units(reader, a, a_len) || !positions::are_units(reader, b, b_len) {
            let (a, b) =
                (Starts::new(reader, a, a_len, watch)?, Starts::new(reader, b, b_len, watch)?);
            script.edits = positions::relocate(&script.edits, &a, &b)?;
        }
        Ok(script)
    })
}

/// A script whose positions count symbols. The model must have admitted the lengths.
#[inline]
fn script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let (a_len, b_len) = texts.lens();
    let path = match model.shape {
        Shape::Uniform(reduction) => {
            let need = reduction.needed_gain(a_len, b_len, max);
            with_texts!(texts, |a, b| best_path(cpu, &reduction.gains, a, b, need, watch))?
        }
        Shape::PerSymbol => {
            let mut path = Path::new(a_len, b_len, 0)?;
            per_symbol(cpu, model, texts, max, Some(&mut path), watch)?.and(Some(path))
        }
        Shape::Hamming if a_len != b_len => return Err(Error::LengthMismatch),
        Shape::Hamming => {
            with_texts!(texts, |a, b| along_diagonal(cpu, &model.prices, a, b, max, watch))?
        }
    };
    let (mut edits, mut cost) = (path.ok_or(Error::OverMax)?.finish()?, 0);
    for edit in &mut edits {
        edit.cost = price(&model.prices, texts, edit);
        cost += edit.cost;
    }
    if cost <= max { Ok(Script { edits, cost }) } else { Err(Error::OverMax) }
}

/// The only path that Hamming has.
fn along_diagonal<T: Symbol>(
    cpu: Cpu,
    prices: &Prices,
    a: &[T],
    b: &[T],
    max: u64,
    watch: &Watch,
) -> Result<Option<Path>> {
    if hamming::distance(cpu, prices, a, b, max, watch)? > max {
        return Ok(None);
    }
    let mut path = Path::new(a.len(), b.len(), 0)?;
    on_cpu!(cpu, |simd| {
        while path.is_inside() {
            let kept = affix::suffix(simd, &a[..path.row], &b[..path.row]);
            path.back(EditKind::Keep, kept, kept)?;
            let changed = path.row.min(1);
            path.back(EditKind::Substitute, changed, changed)?;
            watch.spend(8 + kept / 16)?;
        }
        Ok(Some(path))
    })
}

#[inline]
fn price(prices: &Prices, texts: Pair, edit: &Edit) -> u64 {
    let (rows, columns) = (edit.a_start..edit.a_end, edit.b_start..edit.b_end);
    let usual = |cost: u32, count: usize| u64::from(cost) * count as u64;
    match (edit.kind, prices.table) {
        (EditKind::Keep, _) => 0,
        (EditKind::Substitute, None) => usual(prices.usual.substitute, rows.len()),
        (EditKind::Insert, None) => usual(prices.usual.insert, columns.len()),
        (EditKind::Delete, None) => usual(prices.usual.delete, rows.len()),
        (EditKind::Substitute, _) => {
            rows.zip(columns).map(|(i, j)| prices.substitute(texts.a(i), texts.b(j))).sum()
        }
        (EditKind::Insert, _) => columns.map(|j| prices.insert(texts.b(j))).sum(),
        (EditKind::Delete, _) => rows.map(|i| prices.delete(texts.a(i))).sum(),
        (EditKind::Transpose, _) => {
            prices.transpose(texts.a(rows.start), texts.a(rows.end - 1))
                + usual(prices.usual.delete, rows.len() - 2)
                + usual(prices.usual.insert, columns.len() - 2)
        }
    }
}
