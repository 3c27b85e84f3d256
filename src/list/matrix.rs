//! The distances between all texts of one list and all texts of another.

use std::ops::Range;

use super::cells::{Cell, Cells};
use super::lanes::Lanes;
use super::layout::Layout;
use super::query::{Job, Query};
use super::store::List;
use super::threads::{self, Size};
use crate::config::Config;
use crate::costs::Metric;
use crate::error::{Error, Result};
use crate::kernels::batch::{BLOCK, Totals};
use crate::kernels::prices::Costs;
use crate::progress::Watch;

/// A task is one query against so many blocks, so that even a single row can be shared out.
const TILE: usize = 256;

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
    let job = Job::new(config, b)?;
    job.admit(config, a)?;
    if a.is_empty() || b.is_empty() {
        return Ok(());
    }
    // The worst distance is convex in the two lengths, so it is greatest at one of their extremes.
    let fits = |m: usize| b.lengths.iter().all(|&n| job.model.worst(m, n) <= cells.largest());
    if job.model.metric == Metric::Hamming && [a.lengths, b.lengths] != [[a.lengths[0]; 2]; 2] {
        return Err(Error::LengthMismatch);
    } else if max >= cells.largest() && !a.lengths.into_iter().all(fits) {
        return Err(Error::InvalidArgument);
    } else if a.len().checked_mul(b.len()).is_none_or(|count| count > cells.capacity()) {
        return Err(Error::BufferTooSmall);
    }

    if b.len() >= a.len().min(BLOCK / 2) || job.model.prices.table.is_some() {
        return Matrix { job, max, cells, strides: (b.len(), 1) }.fill(config, a);
    }
    // So few texts would leave most lanes empty. The way back costs the same, with the gaps exchanged.
    let costs = job.model.prices.usual;
    let costs = Costs { insert: costs.delete, delete: costs.insert, ..costs };
    let back = Config::plain(job.model.metric, config.reader.encoding, costs);
    let job = Job::with_model(config, back.model()?, a)?;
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
    fn fill(&self, config: &Config, queries: &List) -> Result<()> {
        let (job, items, watch) = (&self.job, self.job.items, &config.watch());
        let (blocks, work) = (items.len().div_ceil(BLOCK), job.effort(queries));
        let tiles = blocks.div_ceil(TILE);
        let size = Size { tasks: queries.len() * tiles, grain: 1, effort: work };
        watch.count(0, size.tasks as u64);
        let (source, layout) = (job.source(config, queries, watch)?, items.layout(watch)?);
        threads::run(config.threads, size, watch, &|tasks, watch| {
            let (mut query, mut lanes) = (Query::default(), Lanes::new(job, layout)?);
            let mut current = None;
            tasks.each(|share| {
                for (row, tile) in share.map(|task| (task / tiles, task % tiles)) {
                    if current.replace(row) != Some(row) {
                        query.take(&source, row, watch)?;
                        lanes.prepare(&query.symbols, watch)?;
                    }
                    let tile = tile * blocks / tiles..(tile + 1) * blocks / tiles;
                    self.row(layout, (row, tile), &mut query, &mut lanes, watch)?;
                }
                Ok(())
            })
        })
    }

    /// Fills the cells of one query with the items of some blocks.
    fn row(
        &self,
        layout: &Layout,
        (row, blocks): (usize, Range<usize>),
        query: &mut Query,
        lanes: &mut Lanes,
        watch: &Watch,
    ) -> Result<()> {
        let (job, max, m, score) = (&self.job, self.max, query.symbols.len(), lanes.score);
        let (start, stride, too_far) =
            (row * self.strides.0, self.strides.1, max.saturating_add(1));
        let cell = move |item: u32| start + item as usize * stride;
        let mut totals = Totals::ZERO;
        for block in blocks {
            let first = block * BLOCK;
            let mut items = &layout.order[first..layout.order.len().min(first + BLOCK)];
            let lengths = layout.lengths.get(layout.positions(block)).unwrap_or_default();
            if let (Some(&shortest), Some(&longest)) = (lengths.first(), lengths.last()) {
                let (shortest, longest) = (usize::from(shortest), usize::from(longest));
                let (short, long) = items.split_at(lengths.len());
                let all = u64::MAX >> (BLOCK - lengths.len());
                let single = job.bounds.effort(m, (shortest + longest) / 2, max);
                if job.bounds.least(m, m.clamp(shortest, longest)) > max {
                    self.cells.write(short.iter().map(|&item| (cell(item), too_far)));
                    items = long;
                } else if let Some((all, _)) = lanes.plan(block, all, single) {
                    lanes.run(block, all, &mut totals, watch)?;
                    let found = short.iter().zip(lengths).zip(&totals.0);
                    self.cells.write(found.map(|((&item, &length), &total)| {
                        (cell(item), score.distance(length.into(), total).min(too_far))
                    }));
                    items = long;
                }
            }
            for &item in items {
                let distance = query.distance(job, item as usize, max, watch)?;
                self.cells.write([(cell(item), distance.unwrap_or(too_far))].into_iter());
            }
            watch.spend(BLOCK)?;
        }
        Ok(())
    }
}
