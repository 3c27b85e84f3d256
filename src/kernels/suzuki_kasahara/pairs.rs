//! A pair of texts in each lane, at costs that are the same for all symbols.
//!
//! Moving the symbols into their lanes costs more than the table does. So all texts of a block are
//! copied to one length, with whatever follows them, in loops that the CPU foresees. Vectors then turn
//! the symbols into ids, and clear what is past each end.

use super::lanes::{BlockColumn, ROWS_AT_ONCE, Rows, effort, sum, uniform};
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Line, Totals};
use crate::model::Gains;
use crate::simd::{Cpu, Lane, on_cpu};

pub struct PairLanes<L> {
    cpu: Cpu,
    /// Stands for all symbols from there up, which only the first texts have. It is below `L::MAX`.
    stranger: L,
    rows: Vec<Line<L>>,
    columns: Vec<BlockColumn<L>>,
    /// Of the first and of the second texts.
    lengths: [Line<L>; 2],
}

impl<L: Lane> PairLanes<L> {
    pub fn new(cpu: Cpu, stranger: L) -> Self {
        Self { cpu, stranger, rows: Vec::new(), columns: Vec::new(), lengths: [Line::ZERO; 2] }
    }

    /// Nanoseconds for a block of pairs whose texts have up to these lengths.
    pub fn effort(&self, rows: usize, columns: usize) -> f32 {
        effort::<L>(self.cpu, rows, 0) * (columns * BLOCK / self.cpu.vector_bytes()) as f32
    }

    /// Empties all lanes, and makes room for texts of up to these lengths, which must fit a lane.
    pub fn clear(&mut self, rows: usize, columns: usize) -> Result<()> {
        self.lengths = [Line::ZERO; 2];
        self.rows.clear();
        self.columns.clear();
        self.rows.try_resize(rows + ROWS_AT_ONCE, Line::ZERO)?;
        self.columns.try_resize(columns, BlockColumn::ZERO)
    }

    /// Puts the first `len` of `symbols` in a lane's rows.
    #[inline(always)]
    pub fn set_first<T: Copy>(
        &mut self,
        lane: usize,
        symbols: &[T],
        len: usize,
        fit: impl Fn(T) -> L,
    ) {
        self.lengths[0].0[lane] = L::truncate(len as u64);
        let count = self.rows.len() - ROWS_AT_ONCE;
        for (row, &symbol) in self.rows[..count].iter_mut().zip(symbols) {
            row.0[lane] = fit(symbol);
        }
    }

    /// Puts the first `len` of `symbols` in a lane's columns.
    #[inline(always)]
    pub fn set_second<T: Lane>(&mut self, lane: usize, symbols: &[T], len: usize) {
        self.lengths[1].0[lane] = L::truncate(len as u64);
        for (column, symbol) in self.columns.iter_mut().zip(symbols) {
            column.ids.0[lane] = L::truncate(symbol.widen());
        }
    }

    pub fn run(&mut self, gains: &Gains, watch: &Watch) -> Result<Totals> {
        let (cpu, height, mut totals) = (self.cpu, self.rows.len() - ROWS_AT_ONCE, Totals::ZERO);
        on_cpu!(cpu, |_simd| {
            let (stranger, [first, second]) = (self.stranger, self.lengths);
            for at in 0..height {
                to_ids(&mut self.rows[at], at, &first, stranger);
            }
            for at in 0..self.columns.len() {
                to_ids(&mut self.columns[at].ids, at, &second, stranger);
            }
        });
        let rows = (Rows::Own(&self.rows, gains), height);
        uniform(cpu, gains, rows, &mut self.columns, u64::MAX, watch)?;
        sum(cpu, &self.columns, None, &mut totals);
        Ok(totals)
    }
}

/// For the symbols at place `at` of texts that have these lengths.
#[inline(always)]
fn to_ids<L: Lane>(symbols: &mut Line<L>, at: usize, lengths: &Line<L>, stranger: L) {
    for lane in 0..BLOCK {
        let id = L::truncate(symbols.0[lane].min(stranger).widen() + 1);
        symbols.0[lane] = if L::truncate(at as u64) < lengths.0[lane] { id } else { L::ZERO };
    }
}
