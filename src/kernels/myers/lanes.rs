//! A text in each lane, on planes of eight rows: one byte for each text.
//!
//! A few planes stay in registers for a sweep over the columns, and hand their carries to the next
//! stripe of planes through memory.

use super::recurrence::{Column, MOST_CARRIES, Recurrence, with_recurrence};
use crate::base::{Grow, Result, Watch};
use crate::kernels::block::{BLOCK, Block, BlockKernel, Line, Totals, vectors};
use crate::kernels::masks::{PLANE_ROWS, Plane, add_row, fill_planes, matching, split};
use crate::model::Unit;
use crate::simd::{Cpu, NARROWEST, Simd, Vector, on_cpu};
use crate::tuning;

/// The planes in a stripe: enough to keep the CPU busy while each waits for its last column.
const PLANES_AT_ONCE: usize = 4;

/// Wide shuffles reach so many table entries.
const FEW_IDS: usize = 128;

pub struct MyersLanes {
    cpu: Cpu,
    unit: Unit,
    digits: usize,
    rows: usize,
    /// For each digit, the tables of all planes.
    tables: Vec<Plane>,
    /// If the back end can look up all ids at once: for each plane, the rows that have each.
    whole_tables: Option<Vec<[u8; FEW_IDS]>>,
    /// For each column, what the stripe above handed down.
    carries: Vec<[Line; MOST_CARRIES]>,
}

impl MyersLanes {
    pub fn new(cpu: Cpu, unit: Unit, digits: usize, last_id: u32) -> Self {
        let whole_tables = (cpu.moves_bytes() && last_id < FEW_IDS as u32).then(Vec::new);
        Self { cpu, unit, digits, rows: 0, tables: Vec::new(), whole_tables, carries: Vec::new() }
    }

    #[inline(always)]
    fn either_sweep<S: Simd, R: Recurrence>(
        &mut self,
        simd: S,
        block: Block,
        wanted: u64,
        totals: &mut Totals,
    ) {
        if const { S::MOVES_BYTES } && self.whole_tables.is_some() {
            self.sweep::<S, R, true>(simd, block, wanted, totals);
        } else {
            self.sweep::<S, R, false>(simd, block, wanted, totals);
        }
    }

    #[inline(always)]
    fn sweep<S: Simd, R: Recurrence, const FEW: bool>(
        &mut self,
        simd: S,
        block: Block,
        wanted: u64,
        totals: &mut Totals,
    ) {
        if const { S::BYTES < NARROWEST } {
            unreachable!("the effort is infinite");
        }
        let planes = self.rows.div_ceil(PLANE_ROWS);
        let first = (planes - 1) % PLANES_AT_ONCE + 1;
        let mut gains = Line::<u8>::ZERO;
        for lane in vectors(wanted, S::BYTES) {
            let gain = match first {
                1 => self.stripe::<S, R, FEW, 1, true>(simd, block, lane, 0),
                2 => self.stripe::<S, R, FEW, 2, true>(simd, block, lane, 0),
                3 => self.stripe::<S, R, FEW, 3, true>(simd, block, lane, 0),
                _ => self.stripe::<S, R, FEW, PLANES_AT_ONCE, true>(simd, block, lane, 0),
            };
            gain.store(&mut gains.0[lane..]);
        }
        // Read back from memory, the bytes are widened by whole vectors.
        let stored = std::hint::black_box(&gains);
        (0..BLOCK).for_each(|lane| totals.0[lane] = stored.0[lane].into());
        for plane in (first..planes).step_by(PLANES_AT_ONCE) {
            for lane in vectors(wanted, S::BYTES) {
                let gain =
                    self.stripe::<S, R, FEW, PLANES_AT_ONCE, false>(simd, block, lane, plane);
                gain.store(&mut gains.0[lane..]);
            }
            (0..BLOCK).for_each(|lane| totals.0[lane] += u32::from(gains.0[lane]));
        }
    }

    /// What the rows of some planes gain, in the last column of each text of one vector.
    #[inline(always)]
    fn stripe<S: Simd, R: Recurrence, const FEW: bool, const PLANES: usize, const TOP: bool>(
        &mut self,
        simd: S,
        block: Block,
        lane: usize,
        first: usize,
    ) -> Vector<S, u8> {
        let (planes, zero) = (self.rows.div_ceil(PLANE_ROWS), Vector::zero(simd));
        let lane = lane.min(BLOCK - S::BYTES);
        let is_last = first + PLANES == planes;
        let unused = if is_last { planes * PLANE_ROWS - self.rows } else { 0 };
        let last_rows = Vector::splat(simd, u8::MAX >> unused);
        let tables = &self.tables[first..][..PLANES];
        let whole_tables = if FEW {
            &self.whole_tables.as_deref().unwrap_or_default()[first..][..PLANES]
        } else {
            &[]
        };

        let (mut columns, mut gain) = ([Column::edge(!zero); PLANES], zero);
        let (mut lines, digits) = (block.lines, if FEW { 1 } else { block.digits });
        for at in 0..block.longest {
            let lowest = Vector::load(simd, &lines[0].0[lane..]);
            let (mut matches, nibbles) = ([zero; PLANES], split(simd, lowest));
            unrolled!(plane < PLANES => {
                matches[plane] =
                    if FEW { lowest.look_up_ascii(&whole_tables[plane]) } else { matching(nibbles, &tables[plane]) };
            });
            for (digit, line) in (1..).zip(&lines[1..digits]) {
                let nibbles = split(simd, Vector::load(simd, &line.0[lane..]));
                let tables = &self.tables[digit * planes + first..][..PLANES];
                unrolled!(plane < PLANES => {
                    matches[plane] = matches[plane] & matching(nibbles, &tables[plane]);
                });
            }

            lines = &lines[digits..];

            let mut carries = [zero; MOST_CARRIES];
            if !TOP {
                for (carry, line) in carries.iter_mut().zip(&self.carries[at][..R::CARRIES]) {
                    *carry = Vector::load(simd, &line.0[lane..]);
                }
            }
            unrolled!(plane < PLANES => {
                carries = R::step(&mut columns[plane], matches[plane], carries);
            });
            if !is_last {
                for (carry, line) in carries.iter().zip(&mut self.carries[at][..R::CARRIES]) {
                    carry.store(&mut line.0[lane..]);
                }
            }

            if at + 1 >= block.shortest {
                let mut sum = zero;
                unrolled!(plane < PLANES => {
                    let Column { rises, falls, .. } = columns[plane];
                    let rows = if plane + 1 == PLANES { last_rows } else { !zero };
                    sum = sum + (!rises & rows).count_ones() + (falls & rows).count_ones();
                });
                gain = lowest.eq(zero).select(gain, sum);
            }
        }
        gain
    }
}

impl BlockKernel for MyersLanes {
    fn prepare(&mut self, _: &[u32], ids: &[u32]) -> Result<f32> {
        let planes = ids.len().div_ceil(PLANE_ROWS);
        self.rows = ids.len();
        fill_planes(&mut self.tables, self.digits, ids)?;
        if let Some(tables) = &mut self.whole_tables {
            tables.clear();
            tables.try_resize(planes, [0; FEW_IDS])?;
            for (row, &id) in ids.iter().enumerate() {
                tables[row / PLANE_ROWS][id as usize] |= 1 << (row % PLANE_ROWS);
            }
        }
        Ok(if self.cpu.vector_bytes() < NARROWEST {
            f32::INFINITY
        } else {
            planes as f32 * tuning::PLANE_NANOS
        })
    }

    fn liken(&mut self, row: usize, id: u8) {
        add_row(&mut self.tables[row / PLANE_ROWS], row % PLANE_ROWS, id);
        if let Some(tables) = &mut self.whole_tables {
            tables[row / PLANE_ROWS][usize::from(id)] |= 1 << (row % PLANE_ROWS);
        }
    }

    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()> {
        if self.rows == 0 {
            *totals = Line::ZERO;
            return Ok(());
        } else if self.rows > PLANES_AT_ONCE * PLANE_ROWS && self.carries.len() < block.longest {
            self.carries.try_resize(block.longest, [Line::ZERO; MOST_CARRIES])?;
        }
        with_recurrence!(self.unit, R => {
            on_cpu!(self.cpu, |simd| self.either_sweep::<_, R>(simd, block, wanted, totals));
        });
        watch.spend(self.rows * block.longest)
    }
}
