//! A finished path, with its costs.

use std::fmt;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::cigar::{Reference, cigar};
use super::counts::Counts;
use super::edit::{Edit, EditKind};
use super::path::Path;
use crate::base::{Error, Result, Watch, boxed, reserved, unwritten};
use crate::model::{Costs, Pair, SymbolCosts};

/// A cheapest way to turn one text into another.
#[derive(Clone, Eq)]
pub struct Script {
    /// A head, the edits, and if their units are not symbols, the edits in symbols. So a script is one
    /// allocation, for C too, and is returned in registers. The head holds the total cost, where the edits
    /// end as `a_end`, and where those in symbols start as `b_end`.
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
        Self::with_places(path, costs, texts, max, watch, None::<fn(usize, usize) -> usize>)
    }

    /// The same, where `unit(0, symbol)` may tell the place of a symbol of `a`, and `unit(1, symbol)` of `b`.
    #[inline(always)]
    pub(crate) fn with_places(
        path: &mut Path,
        costs: &SymbolCosts,
        texts: Pair,
        max: u64,
        watch: Option<&Watch>,
        unit: Option<impl Fn(usize, usize) -> usize>,
    ) -> Result<Self> {
        // By kind: the cost of each row, that of each column, and that of opening a gap or of a swap's own symbols.
        let usual = costs.usual;
        let (insert, delete) = (u64::from(usual.insert), u64::from(usual.delete));
        let rest = u64::from(usual.transpose).wrapping_sub(2 * (insert + delete));
        let rates = [
            [0; 3],
            [usual.substitute.into(), 0, 0],
            [0, insert, costs.open[0].into()],
            [delete, 0, costs.open[1].into()],
            [delete, insert, rest],
        ];
        let entries = path.finish(
            unit,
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

    /// For two equal texts of so many units, each a symbol, which are not empty.
    #[inline(always)]
    pub(crate) fn keeping(len: usize) -> Result<Self> {
        let kept = Edit::new(EditKind::Keep, 0..len, 0..len);
        Ok(Self { entries: boxed([Edit { a_end: 2, b_end: 1, ..kept }, kept])? })
    }

    /// The same, where the symbols take more units.
    #[inline(always)]
    pub(crate) fn keeping_in_units(symbols: usize, units: usize) -> Result<Self> {
        let [kept, in_symbols] =
            [units, symbols].map(|len| Edit::new(EditKind::Keep, 0..len, 0..len));
        Ok(Self { entries: boxed([Edit { a_end: 2, b_end: 2, ..kept }, kept, in_symbols])? })
    }

    /// For texts that differ in one stretch, with these rows and columns, and in one kind of edit: one of the
    /// two is empty, or both are substituted. `unit` is as for [`Self::with_places`]. There is no branch on
    /// the parts that are empty, which could not be foreseen.
    #[inline(always)]
    pub(crate) fn of_one_stretch(
        (rows, columns): (Range<usize>, Range<usize>),
        suffix: usize,
        costs: &Costs,
        unit: Option<impl Fn(usize, usize) -> usize>,
    ) -> Result<Self> {
        let (deletes, inserts) = (rows.end - rows.start, columns.end - columns.start);
        let (kind, cost) = select_unpredictable(
            deletes == inserts,
            (EditKind::Substitute, costs.substitute),
            select_unpredictable(
                deletes == 0,
                (EditKind::Insert, costs.insert),
                (EditKind::Delete, costs.delete),
            ),
        );
        let cost = u64::from(cost) * deletes.max(inserts) as u64;
        let (middle, count) = (
            usize::from(rows.start > 0),
            usize::from(rows.start > 0) + 1 + usize::from(suffix > 0),
        );
        let first = 1 + if unit.is_some() { count } else { 0 };
        let mut entries = unwritten(first + count)?;
        let mut write = std::convert::identity(
            #[inline(always)]
            |start: usize, [p, q, r]: [usize; 3], [x, y, z]: [usize; 3]| {
                // An empty end is overwritten.
                entries[start].write(Edit::new(EditKind::Keep, 0..p, 0..x));
                entries[start + count - 1].write(Edit::new(EditKind::Keep, q..r, y..z));
                entries[start + middle].write(Edit { cost, ..Edit::new(kind, p..q, x..y) });
            },
        );
        let [a, b] = [rows, columns].map(|run| [run.start, run.end, run.end + suffix]);
        write(first, a, b);
        if let Some(unit) = unit {
            write(
                1,
                [unit(0, a[0]), unit(0, a[1]), unit(0, a[2])],
                [unit(1, b[0]), unit(1, b[1]), unit(1, b[2])],
            );
        }
        entries[0].write(Edit { cost, ..Edit::new(EditKind::Keep, 0..1 + count, 0..first) });
        // SAFETY: each of these places has been written.
        Ok(Self { entries: unsafe { entries.assume_init() } })
    }

    /// This script, whose positions count symbols, with `edits` as its form in units.
    pub(crate) fn in_units(&self, edits: &[Edit]) -> Result<Self> {
        self.with_units(edits.len(), |at| Ok(edits[at]))
    }

    /// The same, where each edit has a form in units of its own.
    #[inline(always)]
    pub(crate) fn map_to_units(&self, mut map: impl FnMut(&Edit) -> Result<Edit>) -> Result<Self> {
        self.with_units(
            self.entries.len() - 1,
            #[inline(always)]
            |at| map(&self.entries[1 + at]),
        )
    }

    #[inline(always)]
    fn with_units(
        &self,
        count: usize,
        mut edit: impl FnMut(usize) -> Result<Edit>,
    ) -> Result<Self> {
        let len = count + self.entries.len();
        let mut entries = reserved(len)?;
        entries.push(Edit { a_end: 1 + count, b_end: 1 + count, ..self.entries[0] });
        for at in 0..count {
            entries.push(edit(at)?);
        }
        entries.extend_from_slice(self.edits());
        Ok(Self { entries: entries.into() })
    }

    /// The symbols that each kind of edit takes.
    pub fn counts(&self) -> Counts {
        Counts::of(in_symbols(&self.entries))
    }

    /// For texts of these lengths, of which this script covers the stretches from `start` on.
    pub(crate) fn with_skips(
        self,
        start: (usize, usize),
        lens: (usize, usize),
        watch: &Watch,
    ) -> Result<Self> {
        let moved = |edit: &Edit| {
            let (a, b) = (
                start.0 + edit.a_start..start.0 + edit.a_end,
                start.1 + edit.b_start..start.1 + edit.b_end,
            );
            Edit { cost: edit.cost, ..Edit::new(edit.kind, a, b) }
        };
        let edits = self.edits();
        // With nothing between them, the two ends are one.
        let (start, end) = match edits.last().map(moved) {
            Some(last) => (start, (last.a_end, last.b_end)),
            None => (lens, lens),
        };
        let before = (start != (0, 0)).then(|| Edit::new(EditKind::Skip, 0..start.0, 0..start.1));
        let after = (end != lens).then(|| Edit::new(EditKind::Skip, end.0..lens.0, end.1..lens.1));
        let len = 1 + before.iter().len() + edits.len() + after.iter().len();
        let mut entries = reserved(len)?;
        entries.push(Edit { a_end: len, ..self.entries[0] });
        entries.extend(before);
        watch.stretches(edits.len(), |part| entries.extend(edits[part].iter().map(moved)))?;
        entries.extend(after);
        Ok(Self { entries: entries.into() })
    }

    /// SAM's extended CIGAR, in symbols: `=`, `X`, `I` and `D`, and `S` for the skipped ends of the read.
    /// Those of the reference are left out. A swap is `2X`.
    pub fn cigar(&self, reference: Reference) -> Result<String> {
        let (mut text, mut len) = (String::new(), 0);
        cigar(in_symbols(&self.entries), reference, |_| len += 1);
        text.try_reserve_exact(len)?;
        cigar(in_symbols(&self.entries), reference, |byte| text.push(byte.into()));
        Ok(text)
    }

    /// The total cost, which is the distance.
    pub fn cost(&self) -> u64 {
        self.entries[0].cost
    }

    /// The edits, which cover both texts in order and without gaps. Neighbours of one kind are
    /// merged, swaps aside. Positions count the units of the caller's texts.
    pub fn edits(&self) -> &[Edit] {
        &self.entries[1..self.entries[0].a_end]
    }
}

/// Of a script's entries, the edits whose positions count symbols.
pub(crate) fn in_symbols(entries: &[Edit]) -> &[Edit] {
    &entries[entries[0].b_end..]
}
