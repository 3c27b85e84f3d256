//! The distances between the texts that have the same number in two lists.

use super::cells::Cells;
use super::prepared::List;
use super::query::{Job, Queries, Query};
use crate::base::workers::{self, Tasks, Workload};
use crate::base::{Error, Grow, Result, STRETCH, Watch, by_counting};
use crate::config::{Call, Config};
use crate::kernels::block::{BLOCK, LARGEST_STEP};
use crate::kernels::suzuki_kasahara::pairs::PairLanes;
use crate::model::{Reduction, Shape, Swaps, Symbols, code, with_symbols};
use crate::simd::{Lane, on_cpu, on_vectors};
use crate::tuning;

/// Sets `out[i]` to the [`distance`](crate::distance) from `a[i]` to `b[i]`.
pub fn pairs(config: &Config, a: &List, b: &List, max: u64, out: &mut [u64]) -> Result<()> {
    let (job, watch) = (&Job::new(config, Call::Distance, b)?, &config.watch());
    let (a, b) = (&a.corpus, &b.corpus);
    watch.count(0, a.len() as u64);
    let (source, out) = (&job.source(config, a, watch)?, Cells::new(out));
    if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    } else if out.capacity() < a.len() {
        return Err(Error::BufferTooSmall);
    }

    let mut largest = 0;
    with_symbols!(b.symbols_from(0), |symbols| {
        for stretch in symbols.chunks(STRETCH) {
            largest = largest.max(on_cpu!(job.cpu, |_simd| code(
                stretch.iter().fold(0, |most, &symbol| symbol.max(most))
            )));
            watch.spend(stretch.len() / 8)?;
        }
    });
    let task = RowByRow { job, source, max, out, stranger: u64::from(largest) + 1 };
    let reduction = match job.model.shape {
        Shape::Uniform(reduction) => Some(reduction).filter(|Reduction { gains, .. }| {
            gains.swaps != Swaps::Distant && gains.largest_step() <= LARGEST_STEP
        }),
        _ => None,
    };
    let symbols = a.size() + b.size() + a.len();
    let grain = if reduction.is_some() {
        tuning::PAIRED_SYMBOLS / (symbols / (a.len() + 1) + 8)
    } else {
        1
    };
    let longest = job.bounds.effort(a.lengths[1], b.lengths[1], max);
    let size = Workload { tasks: a.len(), grain, effort: symbols as f32 + longest };
    workers::run(config.threads, size, watch, &|tasks, watch| match reduction
        .map(|it| (it, it.gains.largest_step().max(task.stranger + 1)))
    {
        Some((reduction, ..=0xFF)) => task.in_lanes::<u8>(reduction, tasks, watch),
        Some((reduction, ..=0xFFFF)) => task.in_lanes::<u16>(reduction, tasks, watch),
        Some((reduction, ..=0xFFFF_FFFF)) => task.in_lanes::<u32>(reduction, tasks, watch),
        _ => {
            let query = &mut Query::default();
            tasks.each(|mut share| share.try_for_each(|at| task.single(query, at, watch)))
        }
    })
}

struct RowByRow<'a> {
    job: &'a Job<'a>,
    source: &'a Queries<'a>,
    max: u64,
    out: Cells<'a>,
    /// Stands for every symbol that is above all those of the second list.
    stranger: u64,
}

impl RowByRow<'_> {
    #[inline]
    fn lens(&self, at: usize) -> (usize, usize) {
        (self.source.list.length(at), self.job.items.length(at))
    }

    fn single(&self, query: &mut Query, at: usize, watch: &Watch) -> Result<()> {
        let distance = query.between(self.job, self.source, at, self.max, watch)?;
        self.out.write([(at, distance.unwrap_or_else(|| self.max + 1))].into_iter());
        Ok(())
    }

    fn in_lanes<L: Lane>(&self, reduction: &Reduction, tasks: &Tasks, watch: &Watch) -> Result<()> {
        let Self { job, source, max, stranger, .. } = *self;
        let (mut query, mut bins) = (Query::default(), Vec::new());
        let mut lanes = PairLanes::new(job.cpu, L::truncate(stranger));
        tasks.each(|share| {
            // Pairs are ordered by their longer texts, and those too long for lanes come last.
            let bin = |(m, n)| usize::max(m, n).min(tuning::LONGEST_PAIRED + 1);
            bins.clear();
            bins.try_extend(share.clone().map(|at| bin(self.lens(at))))?;
            let pairs = bins.iter().copied().zip(share);
            let (order, starts) = by_counting(pairs, tuning::LONGEST_PAIRED + 2, watch)?;
            let short = starts[tuning::LONGEST_PAIRED + 1];
            for block in order[..short].chunks(BLOCK).chain(order[short..].chunks(1)) {
                let longest = |(m, n), (a, b)| (usize::max(m, a), usize::max(n, b));
                let (m, n) = block.iter().map(|&at| self.lens(at)).fold((0, 0), longest);
                let saving = job.bounds.effort(m, n, max) - (m + n) as f32 * tuning::MOVE_NANOS;
                if m.max(n) > tuning::LONGEST_PAIRED
                    || !job.items.pays(lanes.effort(m, n), saving * block.len() as f32)
                {
                    block.iter().try_for_each(|&at| self.single(&mut query, at, watch))?;
                    continue;
                }
                lanes.clear(m, n)?;
                on_vectors!(job.cpu, |_simd| for (lane, &at) in block.iter().enumerate() {
                    let (m, n) = self.lens(at);
                    let fit = |symbol: u32| L::truncate(symbol.min(u32::clipped(stranger)).into());
                    match source.list.symbols_from(at) {
                        Symbols::Narrow(a) => lanes.set((0, lane), a, m, |x| L::truncate(x.into())),
                        Symbols::Wide(a) if source.keeps_symbols() => {
                            lanes.set((0, lane), a, m, fit)
                        }
                        Symbols::Wide(a) => lanes.set((0, lane), a, m, |x| fit(source.symbol(x))),
                    }
                    with_symbols!(job.items.symbols_from(at), |b| {
                        lanes.set((1, lane), b, n, |x| L::truncate(x.widen()))
                    });
                });
                let totals = lanes.run(&reduction.gains, watch)?;
                self.out.write(block.iter().zip(totals.0).map(|(&at, gain)| {
                    let (m, n) = self.lens(at);
                    (at, reduction.distance(m, n, gain.into()).min(max.saturating_add(1)))
                }));
                watch.spend(BLOCK * (4 + m + n))?;
            }
            Ok(())
        })
    }
}
