//! The distances between all texts of one list and all texts of another.

use std::ops::Range;

use super::blocks::{BlockQuery, lowest};
use super::cells::{Cell, Cells};
use super::corpus::Corpus;
use super::index::ByLength;
use super::panels::{Content, PanelRows, Panels};
use super::prepared::List;
use super::query::{Job, Query};
use crate::base::workers::{self, Workload};
use crate::base::{Error, Result, Watch};
use crate::config::{Call, Config};
use crate::kernels::block::{BLOCK, Line, Totals};
use crate::simd::{Lane, on_cpu};

/// A task is one query against so many blocks, so that even a single row can be shared out.
pub(super) const TILE: usize = 256;

/// Sets `cells[i * b.len() + j]` to the [`distance`](crate::distance) from `a[i]` to `b[j]`.
///
/// A cell type that might not hold a result, given `max` and the lengths, gets
/// [`Error::InvalidArgument`].
///
/// ```
/// use editkit::{Config, List, NO_MAX, matrix};
///
/// let config = Config::new();
/// let (a, b) = (List::new(&config, ["cat", "dog"])?, List::new(&config, ["cot", "dig", ""])?);
/// let mut cells = [0u8; 6];
/// matrix(&config, &a, &b, NO_MAX, &mut cells)?;
/// assert_eq!(cells, [1, 3, 3, 2, 1, 3]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn matrix<C: Cell>(
    config: &Config,
    a: &List,
    b: &List,
    max: u64,
    cells: &mut [C],
) -> Result<()> {
    fill(config, a, b, max, Cells::new(cells))
}

fn fill(config: &Config, a: &List, b: &List, max: u64, cells: Cells) -> Result<()> {
    let (job, (first, a), (second, b)) =
        (Job::new(config, Call::Distance, b)?, (a, &a.corpus), (b, &b.corpus));
    job.admit(config, a)?;
    if first.is_empty() || second.is_empty() {
        return Ok(());
    }
    if !job.model.relates(a.lengths, b.lengths) {
        return Err(Error::LengthMismatch);
    } else if max >= cells.largest()
        && job.model.worst_within(a.lengths, b.lengths) > cells.largest()
    {
        return Err(Error::InvalidArgument);
    } else if a.len().checked_mul(b.len()).is_none_or(|count| count > cells.capacity()) {
        return Err(Error::BufferTooSmall);
    }

    // So few texts would leave most lanes empty, and the way back costs the same.
    let Some(back) = (b.len() < a.len().min(BLOCK / 2)).then(|| config.way_back()).flatten() else {
        return Matrix { job, max, cells, strides: (b.len(), 1) }.fill(config, a);
    };
    let job = Job::with_model(config, back.model(Call::Distance)?, first)?;
    Matrix { job, max, cells, strides: (1, b.len()) }.fill(config, b)
}

struct Matrix<'a> {
    job: Job<'a>,
    max: u64,
    cells: Cells<'a>,
    /// From one query's cells to the next, and from one item's to the next.
    strides: (usize, usize),
}

impl Matrix<'_> {
    fn fill(&self, config: &Config, queries: &Corpus) -> Result<()> {
        let (job, items, watch) = (&self.job, self.job.items, &config.watch());
        let (blocks, work) = (items.len().div_ceil(BLOCK), job.effort(queries));
        let tiles = blocks.div_ceil(TILE);
        watch.count(0, queries.len() as u64);
        let (source, panels) =
            (&job.source(config, queries, watch)?, &Panels::new(job, queries, watch)?);
        let others = queries.len() - panels.taken();
        let size = Workload { tasks: panels.tasks() + others * tiles, grain: 1, effort: work };
        watch.count(0, size.tasks as u64);
        let layout = (others > 0).then(|| job.index.by_length(items, watch)).transpose()?;
        let is_small = job.model.worst_within(queries.lengths, items.lengths) < u16::MAX.into();
        workers::run(config.threads, size, watch, &|tasks, watch| {
            let (mut query, mut current) = (Query::default(), None);
            let mut lanes = layout.map(|layout| BlockQuery::new(job, layout)).transpose()?;
            let (content, cells, strides) =
                (Content::Distances { max: self.max }, self.cells, self.strides);
            let mut rows =
                PanelRows { job, panels, source, items, content, cells, strides, latest: None };
            tasks.each(|share| {
                for task in share {
                    let (Some(task), Some((layout, lanes))) =
                        (task.checked_sub(panels.tasks()), layout.zip(lanes.as_mut()))
                    else {
                        rows.run(task, watch)?;
                        continue;
                    };
                    let (row, tile) = (panels.other(task / tiles), task % tiles);
                    if current.replace(row) != Some(row) {
                        query.take(source, row, watch)?;
                        lanes.prepare(&query.symbols, watch)?;
                    }
                    let tile = tile * blocks / tiles..(tile + 1) * blocks / tiles;
                    let row_in = if is_small { Self::row::<u16> } else { Self::row::<u64> };
                    row_in(self, layout, (row, tile), &mut query, lanes, watch)?;
                }
                Ok(())
            })
        })
    }

    /// Fills the cells of one query with the items of some blocks. `D` holds any distance.
    fn row<D: Lane>(
        &self,
        layout: &ByLength,
        (row, blocks): (usize, Range<usize>),
        query: &mut Query,
        lanes: &mut BlockQuery,
        watch: &Watch,
    ) -> Result<()> {
        let (job, max, m, readout) = (&self.job, self.max, query.symbols.len(), lanes.readout);
        let too_far = D::clipped(max.saturating_add(1));
        let (mut totals, mut distances) = (Totals::ZERO, Line::<D>::ZERO);
        // Most blocks are like the one before.
        let (mut planned, mut way) = (None, Way::Singly);
        let mut unwritten: &[u32] = &[];
        on_cpu!(job.cpu, |_simd| {
            for block in blocks {
                let first = block * BLOCK;
                let items = &layout.order[first..layout.order.len().min(first + BLOCK)];
                let lengths = layout.lengths.get(layout.positions(block)).unwrap_or_default();
                let shape = lengths.first().zip(lengths.last()).map(|ends| (ends, lengths.len()));
                if shape != planned {
                    (planned, way) = (shape, self.way(m, lengths, lanes));
                }
                if let Way::InLanes(wanted) = way {
                    lanes.run(layout.block(block), wanted, &mut totals, watch)?;
                }
                if self.strides.1 == 1 && job.items.len() <= TILE * BLOCK {
                    // A row is written in the order of the lengths, which the CPU cannot foresee.
                    let next = (row + 1) * self.strides.0 + first;
                    self.cells.expect(next..next + BLOCK);
                }
                // The block before is written now, while the kernel's last steps are still under way.
                self.write(row, std::mem::replace(&mut unwritten, items), &distances);
                match way {
                    Way::InLanes(_) => readout.distances(lengths, &totals, too_far, &mut distances),
                    _ => distances.0.fill(too_far),
                }
                let done = if let Way::Singly = way { 0 } else { lengths.len() };
                for (distance, &item) in distances.0[done..].iter_mut().zip(&items[done..]) {
                    *distance = query
                        .distance(job, item as usize, max, watch)?
                        .map_or(too_far, D::truncate);
                }
                watch.spend(BLOCK)?;
            }
            Result::<()>::Ok(())
        })?;
        self.write(row, unwritten, &distances);
        Ok(())
    }

    #[inline]
    fn write<D: Lane>(&self, row: usize, items: &[u32], distances: &Line<D>) {
        let (start, stride) = (row * self.strides.0, self.strides.1);
        let found = |lane: usize| (items[lane] as usize, distances.0[lane].widen());
        if stride == 1 && items.len() == BLOCK {
            // The usual case, in a form that the compiler unrolls.
            self.cells.skip(start).write((0..BLOCK).map(found));
        } else {
            let found = (0..items.len()).map(found);
            self.cells.write(found.map(|(item, distance)| (start + item * stride, distance)));
        }
    }

    /// For a query of `m` symbols, and a block whose items have these lengths.
    fn way(&self, m: usize, lengths: &[u16], lanes: &BlockQuery) -> Way {
        let Some((&shortest, &longest)) = lengths.first().zip(lengths.last()) else {
            return Way::Singly;
        };
        let (job, shortest, longest) = (&self.job, usize::from(shortest), usize::from(longest));
        let (wanted, effort) = lanes.plan(lowest(lengths.len()), longest);
        let single = job.bounds.effort(m, lengths[lengths.len() / 2].into(), self.max);
        if job.bounds.least(m, m.clamp(shortest, longest)) > self.max {
            Way::TooFar
        } else if job.items.pays(effort, single * lengths.len() as f32) {
            Way::InLanes(wanted)
        } else {
            Way::Singly
        }
    }
}

/// How a block gets its distances.
#[derive(Clone, Copy)]
enum Way {
    /// The lengths alone put it past `max`.
    TooFar,
    InLanes(u64),
    Singly,
}
