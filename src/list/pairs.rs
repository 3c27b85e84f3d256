//! The distances between the texts that have the same number in two lists.

use std::ops::Range;

use super::cells::Cells;
use super::query::{Job, Query, Source};
use super::store::{List, STRETCH, Symbols, with_symbols};
use super::threads::{self, Size, Tasks};
use crate::config::Config;
use crate::costs::{Reduction, Shape};
use crate::error::{Error, Result};
use crate::kernels::batch::{BLOCK, LARGEST_STEP, Pairs};
use crate::kernels::gains::Swaps;
use crate::kernels::memory::Grow;
use crate::kernels::simd::Lane;
use crate::kernels::symbols::code;
use crate::progress::Watch;

/// The longest texts that go into lanes. Longer ones are faster by themselves.
const LONGEST: usize = 254;
/// The symbols in a share of the pairs: enough to fill blocks with pairs of about one length.
const SHARE: usize = 1 << 17;
/// Nanoseconds to put one symbol in its lane.
const MOVE: f32 = 0.3;

/// Sets `out[i]` to the [`distance`](crate::distance) from `a[i]` to `b[i]`.
pub fn pairs(config: &Config, a: &List, b: &List, max: u64, out: &mut [u64]) -> Result<()> {
    let (job, watch) = (&Job::new(config, b)?, &config.watch());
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
            largest = largest.max(code(stretch.iter().fold(0, |most, &symbol| symbol.max(most))));
            watch.spend(stretch.len() / 8)?;
        }
    });
    let task = Task { job, source, max, out, stranger: u64::from(largest) + 1 };
    let reduction = match job.model.shape {
        Shape::Uniform(reduction) => Some(reduction).filter(|Reduction { gains, .. }| {
            gains.swaps != Swaps::Distant && gains.largest_step() <= LARGEST_STEP
        }),
        _ => None,
    };
    let symbols = a.size() + b.size() + a.len();
    let grain = if reduction.is_some() { SHARE / (symbols / (a.len() + 1) + 8) } else { 1 };
    let longest = job.bounds.effort(a.lengths[1], b.lengths[1], max);
    let size = Size { tasks: a.len(), grain, effort: symbols as f32 + longest };
    threads::run(config.threads, size, watch, &|tasks, watch| match reduction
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

struct Task<'a> {
    job: &'a Job<'a>,
    source: &'a Source<'a>,
    max: u64,
    out: Cells<'a>,
    /// Stands for every symbol that is above all those of the second list.
    stranger: u64,
}

impl Task<'_> {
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
        let (mut query, mut order) = (Query::default(), Vec::new());
        let mut lanes = Pairs::new(job.cpu, L::truncate(stranger));
        tasks.each(|share| {
            let short = self.sort(share, &mut order)?;
            for block in order[..short].chunks(BLOCK).chain(order[short..].chunks(1)) {
                let longest = |(m, n), (a, b)| (usize::max(m, a), usize::max(n, b));
                let (m, n) = block.iter().map(|&at| self.lens(at)).fold((0, 0), longest);
                let saving = job.bounds.effort(m, n, max) - (m + n) as f32 * MOVE;
                if m.max(n) > LONGEST || !job.pays(lanes.effort(m, n), saving * block.len() as f32)
                {
                    block.iter().try_for_each(|&at| self.single(&mut query, at, watch))?;
                    continue;
                }
                lanes.clear(m, n)?;
                for (lane, &at) in block.iter().enumerate() {
                    let (m, n) = self.lens(at);
                    match source.list.symbols_from(at) {
                        Symbols::Narrow(a) => {
                            lanes.set_first(lane, a, m, |x| L::truncate(x.into()))
                        }
                        Symbols::Wide(a) => lanes.set_first(lane, a, m, |x| {
                            L::truncate(stranger.min(source.symbol(x).into()))
                        }),
                    }
                    with_symbols!(job.items.symbols_from(at), |b| lanes.set_second(lane, b, n));
                }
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

    /// Orders some pairs by their longer texts, and returns how many are short enough for lanes.
    fn sort(&self, pairs: Range<usize>, order: &mut Vec<usize>) -> Result<usize> {
        let bin = |at| {
            let (m, n) = self.lens(at);
            m.max(n).min(LONGEST + 1)
        };
        let mut next = [0; LONGEST + 3];
        pairs.clone().for_each(|at| next[bin(at) + 1] += 1);
        (1..next.len()).for_each(|bin| next[bin] += next[bin - 1]);
        order.try_resize(pairs.len(), 0)?;
        for at in pairs {
            order[next[bin(at)]] = at;
            next[bin(at)] += 1;
        }
        Ok(next[LONGEST])
    }
}
