//! A finished path, with its costs.

use std::fmt;

use super::edit::{Edit, EditKind};
use super::path::Path;
use crate::base::{Error, Result, Watch, boxed};
use crate::model::{Pair, SymbolCosts};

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
    /// Adds the costs to a path that has come back to the edge of the table.
    #[inline(always)]
    pub(crate) fn new(
        path: &mut Path,
        costs: &SymbolCosts,
        texts: Pair,
        max: u64,
        watch: Option<&Watch>,
    ) -> Result<Self> {
        // By kind: the cost of each row, that of each column, and what is left for a swap's own symbols.
        let usual = costs.usual;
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
                if costs.table.is_some() {
                    return Ok(edit.listed_cost(costs, texts));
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
    pub(crate) fn keeping(len: usize) -> Result<Self> {
        Ok(Self { entries: boxed([Edit::new(EditKind::Keep, 0..len, 0..len); 2])? })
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
