//! The textbook table, for teaching and for explaining a result.

use super::general;
use crate::base::{Error, Grow, Result};
use crate::config::{Call, Config};
use crate::kernels::wagner_fischer;
use crate::model::{Model, with_texts};
use crate::text::Text;

/// The distance from each prefix of one text to each prefix of another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    cells: Vec<u64>,
    columns: usize,
}

impl Table {
    /// One more than the symbols of `a`.
    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns
    }

    /// One more than the symbols of `b`.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The cells, row by row.
    pub fn cells(&self) -> &[u64] {
        &self.cells
    }
}

/// The textbook table. Hamming and spans have none, and get [`Error::Unsupported`].
pub fn table<'a>(config: &Config, a: impl Into<Text<'a>>, b: impl Into<Text<'a>>) -> Result<Table> {
    let mut table = Table { cells: Vec::new(), columns: 0 };
    let Table { cells, columns: width } = &mut table;
    fill_table(config, a.into(), b.into(), move |rows, columns| {
        *width = columns;
        cells.try_resize(rows.checked_mul(columns).ok_or(Error::OutOfMemory)?, 0)?;
        Ok(cells)
    })?;
    Ok(table)
}

/// Fills the cells that `room` gives for a table of so many rows and columns.
pub(crate) fn fill_table<'c>(
    config: &Config,
    a: Text,
    b: Text,
    room: impl FnOnce(usize, usize) -> Result<&'c mut [u64]>,
) -> Result<()> {
    general::with_symbols(
        config,
        Call::Distance,
        (a, b),
        |Model { metric, costs, .. }, texts, watch| {
            config.allow(Call::Table)?;
            let (cells, swaps) = (room(texts.lens().0 + 1, texts.lens().1 + 1)?, metric.swaps());
            if costs.open != [0; 2] {
                return wagner_fischer::fill_affine(costs, texts, cells, watch);
            }
            with_texts!(texts, |a, b| wagner_fischer::fill(costs, swaps, a, b, cells, watch))
        },
    )
}
