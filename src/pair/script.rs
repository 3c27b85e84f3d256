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
    with_symbols(
        config,
        a,
        b,
        #[inline(always)]
        |model, texts, watch| {
            let mut script = script(config.cpu(), model, texts, max, watch)?;
            let (reader, (a_len, b_len)) = (&config.reader, texts.lens());
            if !positions::are_units(reader, a, a_len) || !positions::are_units(reader, b, b_len) {
                let (a, b) =
                    (Starts::new(reader, a, a_len, watch)?, Starts::new(reader, b, b_len, watch)?);
                script.edits = positions::relocate(&script.edits, &a, &b)?;
            }
            Ok(script)
        },
    )
}

/// A script whose positions count symbols. The model must have admitted the lengths.
#[inline(always)]
fn script(cpu: Cpu, model: &Model, texts: Pair, max: u64, watch: &Watch) -> Result<Script> {
    let (a_len, b_len) = texts.lens();
    let path = &mut Path::new(a_len, b_len);
    let found = match model.shape {
        Shape::Uniform(reduction) => {
            let need = reduction.needed_gain(a_len, b_len, max);
            with_texts!(texts, |a, b| best_path(cpu, &reduction.gains, (a, b), need, path, watch))?
        }
        Shape::PerSymbol => per_symbol(cpu, model, texts, max, Some(path), watch)?.is_some(),
        Shape::Hamming if a_len != b_len => return Err(Error::LengthMismatch),
        Shape::Hamming => {
            with_texts!(texts, |a, b| along_diagonal(cpu, &model.prices, (a, b), max, path, watch))?
        }
    };
    if !found {
        return Err(Error::OverMax);
    }
    let mut cost = 0;
    let edits = path.finish(
        #[inline(always)]
        |edit| {
            let price = price(&model.prices, texts, edit);
            cost += price;
            price
        },
    )?;
    if cost <= max { Ok(Script { edits, cost }) } else { Err(Error::OverMax) }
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

#[inline(always)]
fn price(prices: &Prices, texts: Pair, edit: &Edit) -> u64 {
    if prices.table.is_some() {
        return listed_price(prices, texts, edit);
    }
    // By kind: the cost of each row, that of each column, and what is left for a swap's own symbols.
    let (usual, kind) = (prices.usual, edit.kind as usize);
    let (insert, delete) = (u64::from(usual.insert), u64::from(usual.delete));
    let rest = u64::from(usual.transpose).wrapping_sub(2 * (insert + delete));
    let rows =
        [0, usual.substitute.into(), 0, delete, delete][kind] * (edit.a_end - edit.a_start) as u64;
    let columns = [0, 0, insert, 0, insert][kind] * (edit.b_end - edit.b_start) as u64;
    (rows + columns).wrapping_add([0, 0, 0, 0, rest][kind])
}

fn listed_price(prices: &Prices, texts: Pair, edit: &Edit) -> u64 {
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
