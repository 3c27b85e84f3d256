//! Picks the kernel that compares a query with a block of items, and reads distances from its totals.

use super::index::ByLength;
use super::query::Job;
use crate::base::{Error, Grow, Result, Watch, boxed};
use crate::kernels::block::{BLOCK, Block, BlockKernel, LARGEST_STEP, Line, Totals};
use crate::kernels::gotoh::lanes::{self, GotohLanes};
use crate::kernels::myers::lanes::MyersLanes;
use crate::kernels::suzuki_kasahara::lanes::{BlockWeights, DifferenceLanes};
use crate::model::{Shape, Swaps};
use crate::simd::{Cpu, Lane, Vector, on_cpu};
use crate::tuning;

/// `distance = base + per_column * length - scale * total`.
#[derive(Clone, Copy)]
pub(super) struct Readout {
    base: u64,
    per_column: u64,
    scale: u64,
}

impl Readout {
    #[inline(always)]
    pub fn distance(self, length: usize, total: u32) -> u64 {
        self.base + self.per_column * length as u64 - self.scale * u64::from(total)
    }

    /// Those of a block, but none above `most`. `D` must hold them all.
    #[inline(always)]
    pub fn distances<D: Lane>(self, lengths: &[u16], totals: &Totals, most: D, out: &mut Line<D>) {
        let mut padded;
        let lengths: &[u16; BLOCK] = match lengths.try_into() {
            Ok(lengths) => lengths,
            Err(_) => {
                padded = [0; BLOCK];
                padded[..lengths.len()].copy_from_slice(lengths);
                &padded
            }
        };
        let [base, per_column, scale] = [self.base, self.per_column, self.scale].map(D::truncate);
        #[expect(clippy::needless_range_loop, reason = "an iterator slows matrices of words")]
        for lane in 0..BLOCK {
            let (length, total) =
                (D::truncate(lengths[lane].into()), D::truncate(totals.0[lane].into()));
            let gaps = base.widen().wrapping_add(per_column.widen().wrapping_mul(length.widen()));
            out.0[lane] =
                D::truncate(gaps.wrapping_sub(scale.widen().wrapping_mul(total.widen()))).min(most);
        }
    }

    /// The least total that brings an item of this length within `max`.
    #[inline]
    pub fn needed(self, length: usize, max: u64) -> u32 {
        let excess = self.distance(length, 0).saturating_sub(max);
        excess.div_ceil(self.scale.max(1)).try_into().unwrap_or(u32::MAX)
    }
}

/// A query in the form for blocks. One value serves many queries in turn.
pub(super) struct BlockQuery<'a> {
    job: &'a Job<'a>,
    layout: &'a ByLength,
    kernel: Option<Box<dyn BlockKernel + 'a>>,
    /// The id of each of the query's symbols; empty if it is too long.
    pub ids: Vec<u32>,
    /// Nanoseconds for one column of one vector of bytes; infinite if no kernel serves this query.
    step: f32,
    pub readout: Readout,
}

impl<'a> BlockQuery<'a> {
    pub fn new(job: &'a Job<'a>, layout: &'a ByLength) -> Result<Self> {
        let (costs, swaps) = (job.model.costs, job.model.swaps());
        let (_, dearest) = costs.range();
        let (insert, gaps) =
            (dearest.insert, u64::from(dearest.insert) + u64::from(dearest.delete));
        let (kernel, per_column, scale) = match job.model.shape {
            Shape::Uniform(reduction) => {
                let gains = &reduction.gains;
                let (digits, last_id) = (layout.digits, layout.alphabet.last_id());
                let kernel = match gains.unit {
                    Some(unit) => {
                        Some(boxed(MyersLanes::new(job.cpu, unit, digits, last_id))? as _)
                    }
                    None if gains.swaps == Swaps::Distant => None,
                    None => {
                        weighted(job, layout, BlockWeights::Uniform(gains), gains.largest_step())?
                    }
                };
                (kernel, insert, reduction.scale)
            }
            Shape::PerSymbol => {
                // A column's total also holds what its insertion costs less than the dearest.
                let step = if swaps == Swaps::None { gaps } else { 2 * gaps };
                (weighted(job, layout, BlockWeights::PerSymbol(costs, swaps), step)?, insert, 1)
            }
            Shape::Hamming => {
                let step = dearest.substitute;
                (weighted(job, layout, BlockWeights::Hamming(costs), step.into())?, step, 1)
            }
            Shape::Affine(_) | Shape::Spanned if swaps != Swaps::None => (None, 0, 0),
            Shape::Affine(_) | Shape::Spanned => {
                let (symbols, id_of) =
                    (&layout.alphabet.symbols, |symbol| layout.alphabet.id(symbol));
                let kernel = GotohLanes::new(job.cpu, &job.model, symbols, id_of)?;
                let scale = kernel.scale();
                (Some(boxed(kernel)? as _), 0, scale)
            }
        };
        let readout = Readout { base: 0, per_column: per_column.into(), scale };
        Ok(Self { job, layout, kernel, ids: Vec::new(), step: f32::INFINITY, readout })
    }

    pub fn prepare(&mut self, symbols: &[u32], watch: &Watch) -> Result<()> {
        self.ids.clear();
        self.step = f32::INFINITY;
        if symbols.len() > tuning::LONGEST_BLOCK_QUERY {
            return Ok(());
        }
        self.ids.try_extend(symbols.iter().map(|&symbol| self.layout.alphabet.id(symbol)))?;
        if let Some(kernel) = &mut self.kernel {
            self.step = kernel.prepare(symbols, &self.ids)?;
        }
        let costs = &self.job.model.costs;
        self.readout.base = match self.job.model.shape {
            Shape::Uniform(reduction) => reduction.distance(symbols.len(), 0, 0),
            Shape::PerSymbol => symbols.iter().map(|&symbol| costs.delete(symbol)).sum(),
            Shape::Hamming => 0,
            Shape::Affine(_) | Shape::Spanned => lanes::base(&self.job.model, symbols.len()),
        };
        watch.spend(50 + 10 * symbols.len())
    }

    /// The nanoseconds for `vectors` of bytes, with texts of up to `longest` symbols.
    #[inline]
    pub fn effort(&self, vectors: usize, longest: usize) -> f32 {
        tuning::BLOCK_NANOS + self.step * (vectors * (longest + 1)) as u32 as f32
    }

    /// The whole vectors that hold the `wanted` lanes of a block, and the nanoseconds that they take.
    #[inline]
    pub fn plan(&self, wanted: u64, longest: usize) -> (u64, f32) {
        let lanes = self.job.cpu.vector_bytes();
        let (vector, mut whole, mut count) = (u64::MAX >> (BLOCK - lanes), 0, 0);
        while wanted & !whole != 0 {
            whole |= vector << ((wanted & !whole).trailing_zeros() as usize & !(lanes - 1));
            count += 1;
        }
        (whole, self.effort(count, longest))
    }

    /// Finds the totals of the lanes that [`Self::plan`] gave with a finite effort.
    #[inline]
    pub fn run(&mut self, block: Block, lanes: u64, out: &mut Totals, watch: &Watch) -> Result<()> {
        self.kernel.as_mut().ok_or(Error::Internal)?.run(block, lanes, out, watch)
    }
}

/// The kernel with the narrowest lanes that hold every id, and a gain of `step`.
fn weighted<'a>(
    job: &Job,
    layout: &'a ByLength,
    weights: BlockWeights<'a>,
    step: u64,
) -> Result<Option<Box<dyn BlockKernel + 'a>>> {
    fn of<'a, L: Lane>(
        job: &Job,
        layout: &'a ByLength,
        weights: BlockWeights<'a>,
    ) -> Result<Box<dyn BlockKernel + 'a>> {
        let (symbols, id_of) = (&layout.alphabet.symbols, |symbol| layout.alphabet.id(symbol));
        Ok(boxed(DifferenceLanes::<L, _>::new(job.cpu, weights, symbols, id_of)?)?)
    }
    match step.max(layout.alphabet.last_id().into()) {
        _ if step > LARGEST_STEP => Ok(None),
        ..=0xFF => of::<u8>(job, layout, weights).map(Some),
        0x100..=0xFFFF => of::<u16>(job, layout, weights).map(Some),
        _ => of::<u32>(job, layout, weights).map(Some),
    }
}

/// A mask of the first `count` lanes, or of all.
#[inline]
pub(super) fn lowest(count: usize) -> u64 {
    !u64::MAX.unbounded_shl(count.min(BLOCK) as u32)
}

/// The lanes whose totals are at least `needed`.
pub(super) fn reaching(cpu: Cpu, totals: &Totals, needed: u32) -> u64 {
    on_cpu!(cpu, |simd| {
        let (needed, mut lanes) = (Vector::splat(simd, needed), 0);
        for lane in (0..BLOCK).step_by(size_of_val(&needed) / size_of::<u32>()) {
            let totals = Vector::load(simd, &totals.0[lane..]);
            lanes |= totals.max(needed).eq_bits(totals) << lane;
        }
        lanes
    })
}
