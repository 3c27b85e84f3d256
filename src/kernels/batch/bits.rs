//! Unit costs, on *planes* of eight rows: one byte for each text.
//!
//! A row matches an id if it matches each of its nibbles. So a plane's match mask is the AND of
//! look-ups in tables of sixteen bytes, which is one shuffle each on every vector CPU, however large the
//! alphabet is. A few planes stay in registers for a sweep over the columns, and hand their carries to
//! the next stripe of planes through memory.

use super::{BLOCK, Block, Kernel, Line, Totals, vectors};
use crate::error::Result;
use crate::kernels::memory::Grow;
use crate::kernels::recurrence::{Column, MOST_CARRIES, Recurrence, Unit, with_recurrence};
use crate::kernels::simd::{Cpu, Simd, Vector, on_cpu};
use crate::progress::Watch;

const ROWS: usize = u8::BITS as usize;
/// The planes in a stripe: enough to keep the CPU busy while each waits for its last column.
const STRIPE: usize = 4;
/// Nanoseconds for one column of one plane.
const STEP: f32 = 2.2;
/// Narrower vectors have no shuffle, and lose to one pair at a time.
const NARROWEST: usize = 16;
/// The ones in each nibble.
const ONES: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];

/// For the low and the high nibble of one digit, the rows of a plane that have each value there.
type Tables = [[u8; 16]; 2];

pub struct Bits {
    cpu: Cpu,
    unit: Unit,
    digits: usize,
    rows: usize,
    /// For each digit, the tables of all planes.
    tables: Vec<Tables>,
    /// For each column, what the stripe above handed down.
    carries: Vec<[Line; MOST_CARRIES]>,
}

impl Bits {
    pub fn new(cpu: Cpu, unit: Unit, digits: usize) -> Self {
        Self { cpu, unit, digits, rows: 0, tables: Vec::new(), carries: Vec::new() }
    }

    #[inline(always)]
    fn sweep<S: Simd, R: Recurrence>(
        &mut self,
        simd: S,
        block: Block,
        wanted: u64,
        totals: &mut Totals,
    ) {
        if const { S::BYTES < NARROWEST } {
            unreachable!("the effort is infinite");
        }
        let planes = self.rows.div_ceil(ROWS);
        let first = (planes - 1) % STRIPE + 1;
        let mut gains = Line::<u8>::ZERO;
        for lane in vectors(wanted, S::BYTES) {
            let gain = match first {
                1 => self.stripe::<S, R, 1, true>(simd, block, lane, 0),
                2 => self.stripe::<S, R, 2, true>(simd, block, lane, 0),
                3 => self.stripe::<S, R, 3, true>(simd, block, lane, 0),
                _ => self.stripe::<S, R, STRIPE, true>(simd, block, lane, 0),
            };
            gain.store(&mut gains.0[lane..]);
        }
        (0..BLOCK).for_each(|lane| totals.0[lane] = gains.0[lane].into());
        for plane in (first..planes).step_by(STRIPE) {
            for lane in vectors(wanted, S::BYTES) {
                let gain = self.stripe::<S, R, STRIPE, false>(simd, block, lane, plane);
                gain.store(&mut gains.0[lane..]);
            }
            (0..BLOCK).for_each(|lane| totals.0[lane] += u32::from(gains.0[lane]));
        }
    }

    /// What the rows of some planes gain, in the last column of each text of one vector.
    #[inline(always)]
    fn stripe<S: Simd, R: Recurrence, const PLANES: usize, const TOP: bool>(
        &mut self,
        simd: S,
        block: Block,
        lane: usize,
        first: usize,
    ) -> Vector<S, u8> {
        let (planes, zero) = (self.rows.div_ceil(ROWS), Vector::zero(simd));
        let lane = lane.min(BLOCK - S::BYTES);
        let is_last = first + PLANES == planes;
        let unused = if is_last { planes * ROWS - self.rows } else { 0 };
        let last_rows = Vector::splat(simd, u8::MAX >> unused);
        let tables = &self.tables[first..][..PLANES];

        let (mut columns, mut gain) = ([Column::edge(!zero); PLANES], zero);
        for at in 0..block.longest {
            let lowest = Vector::load(simd, &block.lines[at * block.digits].0[lane..]);
            let (mut matches, nibbles) = ([zero; PLANES], split(simd, lowest));
            unrolled!(plane < PLANES => matches[plane] = matching(nibbles, &tables[plane]));
            for digit in 1..block.digits {
                let line = &block.lines[at * block.digits + digit];
                let nibbles = split(simd, Vector::load(simd, &line.0[lane..]));
                let tables = &self.tables[digit * planes + first..][..PLANES];
                unrolled!(plane < PLANES => {
                    matches[plane] = matches[plane] & matching(nibbles, &tables[plane]);
                });
            }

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
                    sum = sum + ones(simd, !rises & rows) + ones(simd, falls & rows);
                });
                gain = lowest.eq(zero).select(gain, sum);
            }
        }
        gain
    }
}

#[inline(always)]
fn split<S: Simd>(simd: S, bytes: Vector<S, u8>) -> [Vector<S, u8>; 2] {
    [bytes & Vector::splat(simd, 0x0F), bytes >> 4]
}

#[inline(always)]
fn matching<S: Simd>([low, high]: [Vector<S, u8>; 2], tables: &Tables) -> Vector<S, u8> {
    low.look_up(&tables[0]) & high.look_up(&tables[1])
}

#[inline(always)]
fn ones<S: Simd>(simd: S, bytes: Vector<S, u8>) -> Vector<S, u8> {
    let [low, high] = split(simd, bytes);
    low.look_up(&ONES) + high.look_up(&ONES)
}

impl Kernel for Bits {
    fn prepare(&mut self, _: &[u32], ids: &[u32]) -> Result<f32> {
        let planes = ids.len().div_ceil(ROWS);
        self.rows = ids.len();
        self.tables.clear();
        self.tables.try_resize(self.digits * planes, Tables::default())?;
        for digit in 0..self.digits {
            for (row, id) in ids.iter().enumerate() {
                let ([low, high], byte) =
                    (&mut self.tables[digit * planes + row / ROWS], id.to_le_bytes()[digit]);
                low[usize::from(byte & 0x0F)] |= 1 << (row % ROWS);
                high[usize::from(byte >> 4)] |= 1 << (row % ROWS);
            }
        }
        Ok(if self.cpu.vector_bytes() < NARROWEST { f32::INFINITY } else { planes as f32 * STEP })
    }

    fn run(&mut self, block: Block, wanted: u64, totals: &mut Totals, watch: &Watch) -> Result<()> {
        if self.rows == 0 {
            *totals = Line::ZERO;
            return Ok(());
        } else if self.rows > STRIPE * ROWS && self.carries.len() < block.longest {
            self.carries.try_resize(block.longest, [Line::ZERO; MOST_CARRIES])?;
        }
        with_recurrence!(self.unit, R => {
            on_cpu!(self.cpu, |simd| self.sweep::<_, R>(simd, block, wanted, totals));
        });
        watch.spend(self.rows * block.longest)
    }
}
