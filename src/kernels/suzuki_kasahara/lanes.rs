//! A text in each lane, and a few rows of the query at a time.
//!
//! Rows that only pad a stripe gain nothing, and so pass on what they get from above. What a text gains
//! in all is the sum of what its columns gain along the bottom edge.

use std::ops::Range;

use super::recurrence::{Differences, Pairing};
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Block, BlockKernel, Line, Totals, vectors};
use crate::model::{Gains, Swaps, SymbolCosts};
use crate::simd::{Cpu, Lane, NARROWEST, Simd, Vector, on_vectors};
use crate::tuning;

/// The rows in a stripe: enough to keep the CPU busy while each waits for its last cell.
pub(super) const ROWS_AT_ONCE: usize = 4;

/// What edits are worth. None may gain more than a lane holds, so a cost may be clipped to that.
#[derive(Clone, Copy)]
pub enum BlockWeights<'a> {
    Uniform(&'a Gains),
    /// The totals are measured from a script that pays the dearest insertion for every column.
    PerSymbol(SymbolCosts<'a>, Swaps),
    /// No gaps. The totals are measured from a script that pays the dearest substitution for every
    /// column, and mean nothing for texts of another length than the query.
    Hamming(SymbolCosts<'a>),
}

/// One row, as numbers or as vectors.
#[derive(Clone, Copy, Default)]
pub(super) struct Row<T> {
    id: T,
    /// The id of the row below, and the gain of a swap with it.
    next: T,
    swap: T,
    /// The gains of a kept and of a substituted pair; with a table, their costs.
    keep: T,
    substitute: T,
    /// With a table, the cost of deleting the row's symbol.
    delete: T,
}

/// A row that is the same in all lanes, and where its substitutions with costs of their own are.
type Shared<L> = (Row<L>, Range<usize>);

/// A row in registers, and those substitutions.
type LoadedRow<'a, S, L> = (Row<Vector<S, L>>, &'a [(L, L)]);

#[derive(Clone, Copy)]
pub(super) enum Rows<'a, L> {
    Shared(&'a [Shared<L>], &'a [(L, L)]),
    /// Each lane has rows of its own, which end in more than a stripe of zeros.
    Own(&'a [Line<L>], &'a Gains),
}

impl<'a, L: Lane> Rows<'a, L> {
    #[inline(always)]
    fn get<S: Simd>(self, simd: S, at: usize, lane: usize) -> LoadedRow<'a, S, L> {
        let zero = Vector::zero(simd);
        match self {
            Self::Shared(rows, exceptions) => {
                let (row, own) = &rows[at];
                let row = Row {
                    id: Vector::splat(simd, row.id),
                    next: Vector::splat(simd, row.next),
                    swap: Vector::splat(simd, row.swap),
                    keep: Vector::splat(simd, row.keep),
                    substitute: Vector::splat(simd, row.substitute),
                    delete: Vector::splat(simd, row.delete),
                };
                (row, &exceptions[own.clone()])
            }
            Self::Own(rows, gains) => {
                let id = Vector::load(simd, &rows[at].0[lane..]);
                let next = Vector::load(simd, &rows[at + 1].0[lane..]);
                let row = Row {
                    id,
                    next,
                    swap: !next.eq(zero) & Vector::splat(simd, L::truncate(gains.swap)),
                    keep: !id.eq(zero) & Vector::splat(simd, L::truncate(gains.keep)),
                    substitute: !id.eq(zero) & Vector::splat(simd, L::truncate(gains.substitute)),
                    delete: zero,
                };
                (row, &[])
            }
        }
    }
}

/// One column of every text.
#[derive(Clone, Copy)]
pub(super) struct BlockColumn<L> {
    pub ids: Line<L>,
    /// With a table, the cost of inserting each symbol.
    inserts: Line<L>,
    /// The [`Differences`] that come down from the stripe above.
    gains: Line<L>,
    swaps: Line<L>,
}

impl<L: Lane> BlockColumn<L> {
    pub(super) const ZERO: Self =
        Self { ids: Line::ZERO, inserts: Line::ZERO, gains: Line::ZERO, swaps: Line::ZERO };

    /// The cell where this column meets `row`.
    #[inline(always)]
    fn cell<S: Simd, const LISTED: bool>(
        &self,
        simd: S,
        lane: usize,
        (row, exceptions): &LoadedRow<S, L>,
    ) -> Pairing<Vector<S, L>> {
        let ids = Vector::load(simd, &self.ids.0[lane..]);
        let matches = ids.eq(row.id);
        let mut pair = matches.select(row.keep, row.substitute);
        if LISTED {
            for &(id, cost) in *exceptions {
                pair = ids.eq(Vector::splat(simd, id)).select(Vector::splat(simd, cost), pair);
            }
            pair = (row.delete + Vector::load(simd, &self.inserts.0[lane..])).saturating_sub(pair);
        }
        Pairing { pair, matches, swap: row.swap & ids.eq(row.next) }
    }
}

/// Runs `height` rows over columns whose differences are flat, and leaves those of the last row.
fn sweep<L: Lane, const SWAPS: bool, const LISTED: bool>(
    cpu: Cpu,
    (rows, height): (Rows<L>, usize),
    columns: &mut [BlockColumn<L>],
    wanted: u64,
    watch: &Watch,
) -> Result<()> {
    on_vectors!(cpu, |simd| {
        for lane in vectors(wanted, lanes::<_, L>(simd)) {
            for first in (0..height).step_by(ROWS_AT_ONCE) {
                let mut stripe = [rows.get(simd, first, lane); ROWS_AT_ONCE];
                unrolled!(row < ROWS_AT_ONCE => stripe[row] = rows.get(simd, first + row, lane));
                let mut lefts = [Differences::flat(Vector::zero(simd)); ROWS_AT_ONCE];
                for column in &mut *columns {
                    let mut above = Differences {
                        gain: Vector::load(simd, &column.gains.0[lane..]),
                        swap: Vector::load(simd, &column.swaps.0[lane..]),
                    };
                    unrolled!(row < ROWS_AT_ONCE => {
                        let cell = column.cell::<_, LISTED>(simd, lane, &stripe[row]);
                        above = cell.step::<SWAPS>(&mut lefts[row], above).0;
                    });
                    above.gain.store(&mut column.gains.0[lane..]);
                    if SWAPS {
                        above.swap.store(&mut column.swaps.0[lane..]);
                    }
                }
            }
            watch.spend(height * columns.len())?;
        }
        Ok(())
    })
}

#[inline(always)]
fn lanes<S: Simd, L: Lane>(_: S) -> usize {
    Vector::<S, L>::LANES
}

/// Adds up each text's columns. With `dearest`, also what their insertions cost less than that.
pub(super) fn sum<L: Lane>(
    cpu: Cpu,
    columns: &[BlockColumn<L>],
    dearest: Option<L>,
    totals: &mut Totals,
) {
    on_vectors!(cpu, |simd| {
        *totals = Totals::ZERO;
        for lane in vectors(u64::MAX, lanes::<_, L>(simd)) {
            let gain = std::convert::identity(
                #[inline(always)]
                |column: &BlockColumn<L>| {
                    let ended = Vector::load(simd, &column.ids.0[lane..]).eq(Vector::zero(simd));
                    let mut gain = Vector::load(simd, &column.gains.0[lane..]);
                    if let Some(dearest) = dearest {
                        let inserts = Vector::load(simd, &column.inserts.0[lane..]);
                        gain = gain + Vector::splat(simd, dearest) - inserts;
                    }
                    gain & !ended
                },
            );
            // Each lane and its overflows are added up in their own width, and widened only at the end.
            for columns in columns.chunks(u8::MAX.into()) {
                let (mut low, mut fitted) = (Vector::zero(simd), Vector::zero(simd));
                for column in columns {
                    let gain = gain(column);
                    low = low + gain;
                    fitted = fitted - gain.at_most(low);
                }
                let [mut lows, mut fits] = [Line::<L>::ZERO; 2];
                low.store(&mut lows.0);
                fitted.store(&mut fits.0);
                for (at, total) in totals.0[lane..][..lanes::<_, L>(simd)].iter_mut().enumerate() {
                    let overflows = columns.len() as u32 - fits.0[at].widen() as u32;
                    *total += lows.0[at].widen() as u32 + overflows.unbounded_shl(L::BITS);
                }
            }
        }
    });
}

/// Nanoseconds for one column of as many texts as a vector has bytes.
pub(super) fn effort<L: Lane>(cpu: Cpu, rows: usize, exceptions: usize) -> f32 {
    // The portable back end has no compare and no maximum for lanes.
    if cpu.vector_bytes() < NARROWEST {
        return f32::INFINITY;
    }
    ((rows + ROWS_AT_ONCE) as f32 * tuning::CELL_NANOS
        + exceptions as f32 * tuning::EXCEPTION_NANOS)
        * L::BYTES as f32
}

/// A query at any costs, in lanes that hold every id and every gain.
pub struct DifferenceLanes<'a, L, I> {
    cpu: Cpu,
    weights: BlockWeights<'a>,
    /// The id of a symbol, or 0.
    id_of: I,
    /// The cost of inserting each id; empty if all cost the same.
    inserts: Vec<L>,
    rows: Vec<Shared<L>>,
    /// An id, and the cost of putting it in place of a row's symbol.
    exceptions: Vec<(L, L)>,
    columns: Vec<BlockColumn<L>>,
}

impl<'a, L: Lane, I: Fn(u32) -> u32> DifferenceLanes<'a, L, I> {
    /// `symbols` holds the symbol of each id.
    pub fn new(cpu: Cpu, weights: BlockWeights<'a>, symbols: &[u32], id_of: I) -> Result<Self> {
        let mut inserts = Vec::new();
        if let BlockWeights::PerSymbol(costs, _) = weights
            && costs.has_own_gaps()
        {
            inserts.try_extend(symbols.iter().map(|&symbol| L::clipped(costs.insert(symbol))))?;
        }
        let (rows, exceptions, columns) = Default::default();
        Ok(Self { cpu, weights, id_of, inserts, rows, exceptions, columns })
    }

    /// Copies a block's ids into lanes, with flat differences above them.
    fn load(&mut self, block: Block) -> Result<()> {
        if self.columns.len() < block.longest {
            let usual = match self.weights {
                BlockWeights::PerSymbol(costs, _) => L::clipped(costs.usual.insert.into()),
                _ => L::ZERO,
            };
            let column = BlockColumn { inserts: Line([usual; BLOCK]), ..BlockColumn::ZERO };
            self.columns.try_resize(block.longest, column)?;
        }
        on_vectors!(self.cpu, |_simd| {
            for (column, lines) in self.columns.iter_mut().zip(block.lines.chunks(block.digits)) {
                let mut ids = Line::<L>::ZERO;
                for line in
                    lines[..if L::BYTES == 1 { 1 } else { lines.len().min(L::BYTES) }].iter().rev()
                {
                    for (id, digit) in ids.0.iter_mut().zip(line.0) {
                        *id = L::truncate(id.widen() << 8 | digit.widen());
                    }
                }
                (column.ids, column.gains, column.swaps) = (ids, Line::ZERO, Line::ZERO);
            }
        });
        if !self.inserts.is_empty() {
            for column in &mut self.columns[..block.longest] {
                column.inserts.0 = column.ids.0.map(|id| self.inserts[id.widen() as usize]);
            }
        }
        Ok(())
    }
}

impl<L: Lane, I: Fn(u32) -> u32> BlockKernel for DifferenceLanes<'_, L, I> {
    fn prepare(&mut self, symbols: &[u32], ids: &[u32]) -> Result<f32> {
        self.rows.clear();
        self.exceptions.clear();
        let mut idle = Row::default();
        for (at, (&x, &id)) in symbols.iter().zip(ids).enumerate() {
            let (below, start) = (symbols.get(at + 1), self.exceptions.len());
            let [keep, substitute, swap, delete] = match self.weights {
                BlockWeights::Uniform(gains) => {
                    [gains.keep, gains.substitute, below.map_or(0, |_| gains.swap), 0]
                }
                BlockWeights::PerSymbol(costs, _) => {
                    let gaps = |symbol| costs.delete(symbol) + costs.insert(symbol);
                    let swap = |&y| (gaps(x) + gaps(y)).saturating_sub(costs.transpose(x, y));
                    let usual = costs.substitutes.then_some(costs.usual.substitute.into());
                    [0, usual.unwrap_or(u64::MAX), below.map_or(0, swap), costs.delete(x)]
                }
                BlockWeights::Hamming(costs) => {
                    [0, costs.usual.substitute.into(), 0, costs.range().1.substitute.into()]
                }
            };
            if let BlockWeights::PerSymbol(costs, _) | BlockWeights::Hamming(costs) = self.weights {
                (idle.keep, idle.substitute) = (L::MAX, L::MAX);
                let listed = costs.listed_substitutes(x);
                if start + listed.len() > tuning::MOST_EXCEPTIONS * symbols.len() {
                    return Ok(f32::INFINITY);
                }
                for &(y, cost) in listed.iter().filter(|&&(y, _)| y <= costs.last_listed) {
                    if let id @ 1.. = (self.id_of)(y) {
                        self.exceptions
                            .try_push((L::clipped(id.into()), L::clipped(cost.into())))?;
                    }
                }
            }
            let next = ids.get(at + 1).copied().unwrap_or(0);
            let [id, next, swap, keep, substitute, delete] =
                [id.into(), next.into(), swap, keep, substitute, delete].map(L::clipped);
            let row = Row { id, next, swap, keep, substitute, delete };
            self.rows.try_push((row, start..self.exceptions.len()))?;
        }
        self.rows.try_resize(symbols.len().next_multiple_of(ROWS_AT_ONCE), (idle, 0..0))?;
        let effort = effort::<L>(self.cpu, symbols.len(), self.exceptions.len());
        let is_linear = matches!(self.weights, BlockWeights::Hamming(_));
        Ok(if is_linear { 4.0 * effort / (symbols.len() + ROWS_AT_ONCE) as f32 } else { effort })
    }

    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()> {
        self.load(block)?;
        let (cpu, columns) = (self.cpu, &mut self.columns[..block.longest]);
        let rows = (Rows::Shared(&self.rows, &self.exceptions), self.rows.len());
        let mut dearest = None;
        match self.weights {
            BlockWeights::Uniform(gains) => uniform(cpu, gains, rows, columns, wanted, watch)?,
            BlockWeights::PerSymbol(costs, swaps) => {
                dearest = Some(L::clipped(costs.range().1.insert.into()));
                match swaps {
                    Swaps::None => sweep::<L, false, true>(cpu, rows, columns, wanted, watch)?,
                    _ => sweep::<L, true, true>(cpu, rows, columns, wanted, watch)?,
                }
            }
            BlockWeights::Hamming(_) => on_vectors!(cpu, |simd| {
                for lane in vectors(wanted, lanes::<_, L>(simd)) {
                    for (at, column) in columns.iter_mut().take(rows.1).enumerate() {
                        let cell = column.cell::<_, true>(simd, lane, &rows.0.get(simd, at, lane));
                        cell.pair.store(&mut column.gains.0[lane..]);
                    }
                }
            }),
        }
        sum(cpu, columns, dearest, totals);
        watch.spend(4 * columns.len())
    }
}

pub(super) fn uniform<L: Lane>(
    cpu: Cpu,
    gains: &Gains,
    rows: (Rows<L>, usize),
    columns: &mut [BlockColumn<L>],
    wanted: u64,
    watch: &Watch,
) -> Result<()> {
    match gains.swaps {
        Swaps::None => sweep::<L, false, false>(cpu, rows, columns, wanted, watch),
        _ => sweep::<L, true, false>(cpu, rows, columns, wanted, watch),
    }
}
