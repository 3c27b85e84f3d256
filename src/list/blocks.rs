//! Picks the kernel that compares a query with a block of items, and reads distances from its totals.

use super::index::ByLength;
use super::query::Job;
use crate::base::{Error, Grow, Result, Watch, boxed, set_bits};
use crate::kernels::block::{BLOCK, Block, BlockKernel, LARGEST_STEP, LAST_LIKENED, Line, Totals};
use crate::kernels::gotoh::lanes::{self, GotohLanes};
use crate::kernels::myers::lanes::MyersLanes;
use crate::kernels::myers::span_lanes::SpanLanes;
use crate::kernels::suzuki_kasahara::lanes::{BlockWeights, DifferenceLanes};
use crate::model::{ASCII, Metric, Model, Reduction, Shape, Span, Swaps, Unit};
use crate::simd::{Cpu, Lane, NARROWEST, Vector, on_cpu};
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
    /// What the kernel computes.
    shape: Shape,
    /// The id of each of the query's symbols; empty if it is too long.
    pub ids: Vec<u32>,
    /// Nanoseconds for one column of one vector of bytes; infinite if no kernel serves this query.
    step: f32,
    pub readout: Readout,
    /// At least the query's symbols that are like another one in the list.
    pub vague: usize,
    /// For each ASCII symbol that a query had, a bit for each other id that it is like. Bit 0 is for those that a
    /// kernel cannot liken.
    likes: Vec<Option<u16>>,
}

impl<'a> BlockQuery<'a> {
    pub fn new(job: &'a Job<'a>, layout: &'a ByLength) -> Result<Self> {
        let (costs, swaps) = (job.model.costs, job.model.swaps());
        let (_, dearest) = costs.range();
        let (insert, gaps) =
            (dearest.insert, u64::from(dearest.insert) + u64::from(dearest.delete));
        let (span, digits, last_id) = (job.model.span, layout.digits, layout.alphabet.last_id());
        let on_planes =
            on_planes(&job.model, last_id).filter(|_| job.cpu.vector_bytes() >= NARROWEST);
        let shape = on_planes.map_or(*job.model.shape, |(reduction, _)| Shape::Uniform(reduction));
        let (kernel, per_column, scale) = match (on_planes, job.model.shape) {
            (Some((reduction, unit)), Shape::Spanned) => {
                (Some(boxed(SpanLanes::new(job.cpu, unit, span, digits))? as _), 0, reduction.scale)
            }
            (Some((reduction, unit)), _) => (
                Some(boxed(MyersLanes::new(job.cpu, unit, digits, last_id))? as _),
                insert,
                reduction.scale,
            ),
            (_, Shape::Uniform(Reduction { gains, .. }))
                if gains.unit.is_some() || gains.swaps == Swaps::Distant =>
            {
                (None, 0, 0)
            }
            (_, Shape::Uniform(Reduction { gains, scale, .. })) => (
                weighted(job, layout, BlockWeights::Uniform(gains), gains.largest_step())?,
                insert,
                *scale,
            ),
            (_, Shape::PerSymbol) => {
                // A column's total also holds what its insertion costs less than the dearest.
                let step = if swaps == Swaps::None { gaps } else { 2 * gaps };
                (weighted(job, layout, BlockWeights::PerSymbol(costs, swaps), step)?, insert, 1)
            }
            (_, Shape::Hamming) => {
                let step = dearest.substitute;
                (weighted(job, layout, BlockWeights::Hamming(costs), step.into())?, step, 1)
            }
            (_, Shape::Affine(_) | Shape::Spanned) if swaps != Swaps::None => (None, 0, 0),
            (_, Shape::Affine(_) | Shape::Spanned) => {
                let (symbols, id_of) =
                    (&layout.alphabet.symbols, |symbol| layout.alphabet.id(symbol));
                let kernel = GotohLanes::new(job.cpu, &job.model, symbols, id_of)?;
                let scale = kernel.scale();
                (Some(boxed(kernel)? as _), 0, scale)
            }
        };
        let readout = Readout { base: 0, per_column: per_column.into(), scale };
        Ok(Self {
            job,
            layout,
            kernel,
            shape,
            ids: Vec::new(),
            step: f32::INFINITY,
            readout,
            vague: 0,
            likes: Vec::new(),
        })
    }

    /// Under a span: roughly the nanoseconds that a search takes for each item, if blocks have a kernel.
    pub fn spanned_nanos(model: &Model, rows: usize) -> Option<f32> {
        let [on_bits, on_cells] = tuning::SPANNED_ROW_NANOS.map(|nanos| nanos * (rows + 4) as f32);
        on_planes(model, u32::MAX)
            .map(|_| on_bits)
            .or((model.swaps() == Swaps::None).then_some(on_cells))
    }

    pub fn prepare(&mut self, symbols: &[u32], watch: &Watch) -> Result<()> {
        self.ids.clear();
        (self.step, self.vague) = (f32::INFINITY, symbols.len());
        if symbols.len() > tuning::LONGEST_BLOCK_QUERY {
            return Ok(());
        }
        self.ids.try_extend(symbols.iter().map(|&symbol| self.layout.alphabet.id(symbol)))?;
        let costs = &self.job.model.costs;
        if let Some(kernel) = &mut self.kernel {
            self.step = kernel.prepare(symbols, &self.ids)?;
        }
        if costs.only_likens() {
            self.liken(symbols, watch)?;
        }
        self.readout.base = match self.shape {
            Shape::Uniform(reduction) => reduction.distance(symbols.len(), 0, 0),
            Shape::PerSymbol => symbols.iter().map(|&symbol| costs.delete(symbol)).sum(),
            Shape::Hamming => 0,
            Shape::Affine(_) | Shape::Spanned => lanes::base(&self.job.model, symbols.len()),
        };
        watch.spend(50 + 10 * symbols.len())
    }

    /// Counts the vague symbols, and tells a kernel on bit vectors what they match.
    fn liken(&mut self, symbols: &[u32], watch: &Watch) -> Result<()> {
        let (costs, alphabet) = (&self.job.model.costs, &self.layout.alphabet);
        let mut kernel = self.kernel.as_mut().filter(|_| matches!(self.shape, Shape::Uniform(_)));
        self.likes.try_resize(ASCII, None)?;
        self.vague = 0;
        for (row, &symbol) in symbols.iter().enumerate() {
            let mut unknown = None;
            let others =
                *self.likes.get_mut(symbol as usize).unwrap_or(&mut unknown).get_or_insert_with(
                    || {
                        let ids = costs
                            .alike(symbol)
                            .skip(1)
                            .map(|other| alphabet.id(other))
                            .filter(|&id| id > 0);
                        ids.fold(0u16, |all, id| all | 1 << if id > LAST_LIKENED { 0 } else { id })
                    },
                );
            self.vague += usize::from(others != 0);
            if let Some(kernel) = &mut kernel {
                set_bits(others.into()).for_each(|id| kernel.liken(row, id as u8));
            }
            watch.spend(costs.listed_substitutes(symbol).len())?;
        }
        Ok(())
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

/// The usual costs and their recurrence, if planes of bit vectors serve the model. They take a span where all edits cost the
/// same, and free substitutions among few ids.
fn on_planes(model: &Model, last_id: u32) -> Option<(Reduction, Unit)> {
    let Model { metric, costs, span, .. } = *model;
    let reduction = match *model.whole_shape {
        Shape::Uniform(reduction) => reduction,
        Shape::PerSymbol
            if metric == Metric::Levenshtein && last_id <= LAST_LIKENED && costs.only_likens() =>
        {
            Reduction::new(metric, costs.usual)
        }
        _ => return None,
    };
    let unit = reduction.gains.unit?;
    let is_even = unit != Unit::Lcs && costs.usual.insert == costs.usual.delete;
    (span == Span::Whole || is_even).then_some((reduction, unit))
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
