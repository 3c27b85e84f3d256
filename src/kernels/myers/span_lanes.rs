//! A text in each lane, under a span, when all edits cost the same.
//!
//! One plane of eight rows sweeps the columns, and hands its carries to the next through memory. Those of
//! the last row say how its cell changes from column to column, which a byte in each lane follows.

use super::recurrence::{Column, MOST_CARRIES, Recurrence, with_recurrence};
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Block, BlockKernel, Line, Totals, vectors};
use crate::kernels::masks::{PLANE_ROWS, Plane, add_row, fill_planes, matching, split};
use crate::model::{Span, Unit};
use crate::simd::{Cpu, NARROWEST, Simd, Vector, on_cpu};
use crate::tuning;

/// A cell that matters is within twice the rows, and that must fit a byte.
const MOST_SPANNED_ROWS: usize = u8::MAX as usize / 2;

/// A total is the edits that a text saves against deleting all rows.
pub struct SpanLanes {
    cpu: Cpu,
    unit: Unit,
    span: Span,
    digits: usize,
    rows: usize,
    /// For each digit, the tables of all planes.
    tables: Vec<Plane>,
    /// For each column, what the plane above handed down.
    carries: Vec<[Line; MOST_CARRIES]>,
}

impl SpanLanes {
    /// For a recurrence with substitutions, on a back end with shuffles.
    pub fn new(cpu: Cpu, unit: Unit, span: Span, digits: usize) -> Self {
        Self { cpu, unit, span, digits, rows: 0, tables: Vec::new(), carries: Vec::new() }
    }

    /// Takes one plane through the columns of one vector. If it is the last, returns what the texts save.
    #[inline(always)]
    fn sweep<S: Simd, R: Recurrence>(
        &mut self,
        simd: S,
        (lines, lane): (&[Line], usize),
        plane: usize,
    ) -> Vector<S, u8> {
        if const { S::BYTES < NARROWEST || R::KEEP != 2 } {
            unreachable!("it needs shuffles and substitutions");
        }
        let (planes, zero) = (self.rows.div_ceil(PLANE_ROWS), Vector::zero(simd));
        let (lane, tables) = (lane.min(BLOCK - S::BYTES), self.tables[plane]);
        let last_row = Vector::splat(simd, 1 << ((self.rows - 1) % PLANE_ROWS));
        let (one, all_rows) = (Vector::splat(simd, 1), Vector::splat(simd, self.rows as u8));
        // A free start gains its insertion back in each column.
        let mut top = [zero; MOST_CARRIES];
        top[0] = if self.span == Span::Prefix { zero } else { !zero };
        // Twice the rows, less the cell of the last row.
        let (mut column, mut left, mut best) = (Column::edge(!zero), all_rows, all_rows);
        for (lines, handed) in lines.chunks(self.digits).zip(&mut self.carries) {
            let lowest = Vector::load(simd, &lines[0].0[lane..]);
            let (mut matches, mut carries) = (matching(split(simd, lowest), &tables), top);
            for (digit, line) in (1..).zip(&lines[1..]) {
                let nibbles = split(simd, Vector::load(simd, &line.0[lane..]));
                matches = matches & matching(nibbles, &self.tables[digit * planes + plane]);
            }
            if plane > 0 {
                for (carry, line) in carries.iter_mut().zip(&handed[..R::CARRIES]) {
                    *carry = Vector::load(simd, &line.0[lane..]);
                }
            }
            carries = R::step(&mut column, matches, carries);
            if plane + 1 < planes {
                for (carry, line) in carries.iter().zip(&mut handed[..R::CARRIES]) {
                    carry.store(&mut line.0[lane..]);
                }
            } else {
                left = left
                    + (one + (carries[0] & last_row).eq(zero) + (carries[1] & last_row).eq(zero));
                let end = if self.span == Span::Suffix { left } else { left.max(best) };
                best = lowest.eq(zero).select(best, end);
            }
        }
        best - all_rows
    }
}

impl BlockKernel for SpanLanes {
    fn prepare(&mut self, _: &[u32], ids: &[u32]) -> Result<f32> {
        self.rows = ids.len();
        fill_planes(&mut self.tables, self.digits, ids)?;
        let nanos = self.rows.div_ceil(PLANE_ROWS) as f32 * tuning::SPAN_PLANE_NANOS;
        Ok(if self.rows > MOST_SPANNED_ROWS { f32::INFINITY } else { nanos })
    }

    fn liken(&mut self, row: usize, id: u8) {
        add_row(&mut self.tables[row / PLANE_ROWS], row % PLANE_ROWS, id);
    }

    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()> {
        // A longer prefix costs more than none at all.
        let columns = if self.span == Span::Prefix {
            block.longest.min(2 * self.rows)
        } else {
            block.longest
        };
        if self.carries.len() < columns {
            self.carries.try_resize(columns, [Line::ZERO; MOST_CARRIES])?;
        }
        let (lines, mut saved) = (&block.lines[..columns * self.digits], Line::<u8>::ZERO);
        with_recurrence!(self.unit, R => on_cpu!(self.cpu, |simd| {
            for plane in 0..self.rows.div_ceil(PLANE_ROWS) {
                for lane in vectors(wanted, size_of_val(&Vector::<_, u8>::zero(simd))) {
                    self.sweep::<_, R>(simd, (lines, lane), plane).store(&mut saved.0[lane..]);
                }
            }
            totals.0 = std::hint::black_box(&saved).0.map(u32::from);
        }));
        watch.spend(self.rows * columns)
    }
}
