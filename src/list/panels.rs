//! The rows of a matrix at unit costs whose queries are short, and so many that they fill panels.
//!
//! Queries go into panels by length. Items come in their own order, so they need no index, and cells are
//! written one after the other.

use std::ops::Range;

use super::cells::Cells;
use super::corpus::Corpus;
use super::index::by_length;
use super::query::{Job, Queries, Query};
use crate::base::{Error, Grow, Result, Watch, boxed};
use crate::kernels::masks::PLANE_ROWS;
use crate::kernels::myers::panel::{HEIGHTS, Panel, RUN};
use crate::model::{Reduction, Scorer, Shape, Swaps, Symbol, Unit, with_symbols};
use crate::score::classic::passing;
use crate::score::edits;
use crate::score::judge::FormRoom;
use crate::simd::{Lane, on_cpu};
use crate::tuning;

const TALLEST_PANEL: usize = HEIGHTS[HEIGHTS.len() - 1];

/// What the cells of a matrix hold.
#[derive(Clone, Copy)]
pub(super) enum Content {
    Distances {
        max: u64,
    },
    /// Under the scorer of edits, or of sorted words.
    Scores {
        least: f64,
    },
}

/// Which queries go into panels. A task is one panel against one run of items.
#[derive(Default)]
pub(super) struct Panels {
    costs: Option<(Reduction, Unit)>,
    /// The queries by length, unless there are no panels.
    order: Vec<u32>,
    /// The height of each panel, and its part of `order`. The longest queries are left over.
    panels: Vec<(usize, Range<usize>)>,
    runs: usize,
}

impl Panels {
    pub fn new(job: &Job, queries: &Corpus, watch: &Watch) -> Result<Self> {
        let &Shape::Uniform(reduction) = job.model.shape else { return Ok(Self::default()) };
        let tallest = TALLEST_PANEL.min(queries.lengths[1]);
        let fits_lanes = reduction.distance(tallest, job.items.lengths[1], 0) <= i32::MAX as u64;
        let suits = fits_lanes && reduction.gains.swaps == Swaps::None;
        let Some(unit) = reduction.gains.unit.filter(|_| suits) else {
            return Ok(Self::default());
        };
        let (order, mut panels, mut start) = (by_length(queries, watch)?, Vec::new(), 0);
        let length = |&query: &u32| queries.length(query as usize);
        let symbols = 1.0 + job.items.size() as f32 / job.items.len() as f32;
        loop {
            let taken = |height: usize| {
                let next = &order[start..order.len().min(start + Panel::capacity(job.cpu, height))];
                &next[..next.partition_point(|query| length(query) <= height)]
            };
            let height = HEIGHTS.into_iter().rev().max_by_key(|&height| taken(height).len());
            let Some(height) = height.filter(|&height| !taken(height).is_empty()) else { break };
            let planes = taken(height).iter().map(|query| 1 + length(query) / PLANE_ROWS);
            let for_symbol =
                planes.sum::<usize>() as f32 * tuning::PLANE_NANOS / job.cpu.vector_bytes() as f32;
            let for_item = taken(height).len() as f32 * tuning::SCATTERING_NANOS;
            if !job.items.pays(tuning::PANEL_NANOS * symbols, for_symbol * symbols + for_item) {
                break;
            }
            let end = start + taken(height).len();
            panels.try_push((height, start..end))?;
            watch.spend(100 + end - start)?;
            start = end;
        }
        let order = if panels.is_empty() { Vec::new() } else { order };
        Ok(Self {
            costs: Some((reduction, unit)),
            order,
            panels,
            runs: job.items.len().div_ceil(RUN),
        })
    }

    pub fn tasks(&self) -> usize {
        self.panels.len() * self.runs
    }

    /// How many queries are in panels.
    pub fn taken(&self) -> usize {
        self.panels.last().map_or(0, |(_, part)| part.end)
    }

    /// One of the queries that are left over.
    pub fn other(&self, at: usize) -> usize {
        self.order.get(self.taken() + at).map_or(at, |&query| query as usize)
    }
}

/// One thread's work on panels.
pub(super) struct PanelRows<'a> {
    pub job: &'a Job<'a>,
    pub panels: &'a Panels,
    pub source: &'a Queries<'a>,
    /// The items, in the form in which they are compared.
    pub items: &'a Corpus,
    pub content: Content,
    pub cells: Cells<'a>,
    /// From one query's cells to the next, and from one item's to the next.
    pub strides: (usize, usize),
    /// Starts as `None`.
    pub latest: Option<Box<FilledPanel>>,
}

/// A panel with its queries in it.
pub(super) struct FilledPanel {
    number: Option<usize>,
    kernel: Panel,
    lengths: Vec<usize>,
}

impl PanelRows<'_> {
    pub fn run(&mut self, task: usize, watch: &Watch) -> Result<()> {
        let (reduction, unit) = self.panels.costs.ok_or(Error::Internal)?;
        let (number, first) = (task / self.panels.runs, task % self.panels.runs * RUN);
        let mut loaded = match self.latest.take() {
            Some(loaded) => loaded,
            None => {
                let largest = if self.source.list.is_narrow() { u8::MAX.into() } else { u32::MAX };
                let kernel = Panel::new(self.job.cpu, unit, largest, self.items.size(), watch)?;
                boxed(FilledPanel { number: None, kernel, lengths: Vec::new() })?
            }
        };
        if loaded.number.replace(number) != Some(number) {
            self.load(number, &mut loaded, watch)?;
        }
        let starts = &self.items.starts()[first..=self.items.len().min(first + RUN)];
        with_symbols!(self.items.symbols_from(0), |symbols| {
            self.compare(&reduction, &mut loaded, symbols, starts, watch)
        })?;
        let mut lengths = [0; RUN];
        for (length, ends) in lengths.iter_mut().zip(starts.windows(2)) {
            *length = u32::clipped((ends[1] - ends[0]) as u64);
        }
        self.write(&reduction, (number, &loaded), first, &lengths[..starts.len() - 1]);
        watch.spend(loaded.lengths.len() * starts.len())?;
        self.latest = Some(loaded);
        Ok(())
    }

    fn load(&self, number: usize, to: &mut FilledPanel, watch: &Watch) -> Result<()> {
        let (height, part) = self.panels.panels[number].clone();
        let sorts = matches!(self.content, Content::Scores { .. })
            && self.job.scoring.scorer == Scorer::TokenSort;
        let query = &mut Query::default();
        to.kernel.clear(height)?;
        to.lengths.clear();
        for &at in &self.panels.order[part] {
            query.take(self.source, at as usize, watch)?;
            let (room, mut symbols) = (&mut FormRoom::new(), &query.symbols[..]);
            if sorts {
                symbols = self.job.judge(query, watch).form(symbols, None, room)?.sorted;
            }
            to.kernel.add(symbols)?;
            to.lengths.try_push(symbols.len())?;
        }
        Ok(())
    }

    /// An item whose length rules out all queries is taken to gain nothing, which rules it out too.
    #[inline(never)]
    fn compare<T: Symbol>(
        &self,
        reduction: &Reduction,
        FilledPanel { kernel, lengths, .. }: &mut FilledPanel,
        symbols: &[T],
        starts: &[usize],
        watch: &Watch,
    ) -> Result<()> {
        let (shortest, longest) =
            lengths.iter().fold((usize::MAX, 0), |(low, high), &m| (low.min(m), high.max(m)));
        let mut texts = [&symbols[..0]; RUN];
        for (text, ends) in texts.iter_mut().zip(starts.windows(2)) {
            let n = ends[1] - ends[0];
            let m = n.clamp(shortest, longest);
            let may_pass = match self.content {
                Content::Distances { max } => reduction.least(m, n) <= max,
                Content::Scores { least } => {
                    let best =
                        || edits::similarity(reduction.least(m, n), self.job.model.worst(m, n));
                    least <= 0.0 || best() >= least
                }
            };
            *text = &symbols[ends[0]..][..n * usize::from(may_pass)];
        }
        kernel.run(&texts[..starts.len() - 1], watch)
    }

    /// For the items from `first` on, which have these lengths. All sums fit 31 bits.
    #[inline(never)]
    fn write(
        &self,
        reduction: &Reduction,
        (number, loaded): (usize, &FilledPanel),
        first: usize,
        lengths: &[u32],
    ) {
        let (count, stride) = (lengths.len(), self.strides.1);
        let rows = &self.panels.order[self.panels.panels[number].1.clone()];
        let start = |row: u32| row as usize * self.strides.0 + first * stride;
        // The quotient of two floats is also what that of doubles is rounded to, and takes half the time.
        let fits_floats = reduction.distance(TALLEST_PANEL, self.items.lengths[1], 0)
            <= 1 << f32::MANTISSA_DIGITS;
        let (mut gains, mut narrow, mut wide) = ([0; RUN], [0u32; RUN], [0u64; RUN]);
        let (gains, narrow, wide) = (&mut gains[..count], &mut narrow[..count], &mut wide[..count]);
        on_cpu!(self.job.cpu, |_simd| for (lane, &m) in loaded.lengths.iter().enumerate() {
            if let (Some(&next), 1) = (rows.get(lane + 1), stride) {
                self.cells.expect(start(next)..start(next) + count);
            }
            loaded.kernel.gains(lane, gains);
            let (cells, row) = (self.cells.skip(start(rows[lane])), QueryTerms::new(reduction, m));
            match (self.content, cells) {
                (Content::Distances { max }, _) => {
                    let too_far = max.min(i32::MAX as u64) as u32 + 1;
                    map(
                        lengths,
                        gains,
                        narrow,
                        #[inline(always)]
                        move |n, gain| row.distance(n, gain).min(too_far),
                    );
                    cells.write_run(stride, narrow);
                }
                (Content::Scores { least: ..=0.0 }, Cells::U32(_)) if fits_floats => {
                    map(
                        lengths,
                        gains,
                        narrow,
                        #[inline(always)]
                        move |n, gain| {
                            let [saved, worst] = row.fraction(n, gain);
                            (saved as f32 / worst as f32).to_bits()
                        },
                    );
                    cells.write_run(stride, narrow);
                }
                (Content::Scores { least }, Cells::U32(_)) => {
                    map(
                        lengths,
                        gains,
                        narrow,
                        #[inline(always)]
                        move |n, gain| (passing(row.score(n, gain), least) as f32).to_bits(),
                    );
                    cells.write_run(stride, narrow);
                }
                (Content::Scores { least }, _) => {
                    map(
                        lengths,
                        gains,
                        wide,
                        #[inline(always)]
                        move |n, gain| passing(row.score(n, gain), least).to_bits(),
                    );
                    cells.write_run(stride, wide);
                }
            }
        });
    }
}

/// A [`Reduction`] for one query, in numbers that suit vectors. `n` is the length of an item.
#[derive(Clone, Copy)]
struct QueryTerms {
    length: u32,
    deletions: u32,
    insert: u32,
    scale: u32,
    substitute: u32,
}

impl QueryTerms {
    #[inline(always)]
    fn new(reduction: &Reduction, length: usize) -> Self {
        Self {
            length: length as u32,
            deletions: reduction.distance(length, 0, 0) as u32,
            insert: reduction.distance(0, 1, 0) as u32,
            scale: reduction.scale as u32,
            substitute: reduction.gains.substitute as u32,
        }
    }

    #[inline(always)]
    fn distance(self, n: u32, gain: u32) -> u32 {
        self.deletions + self.insert * n - self.scale * gain
    }

    /// The two parts of a score. It is at most 0 for an item that was passed over.
    #[inline(always)]
    fn fraction(self, n: u32, gain: u32) -> [i32; 2] {
        let worst = self.distance(n, self.substitute * n.min(self.length)).max(1) as i32;
        [worst - self.distance(n, gain) as i32, worst]
    }

    #[inline(always)]
    fn score(self, n: u32, gain: u32) -> f64 {
        let [saved, worst] = self.fraction(n, gain);
        f64::from(saved) / f64::from(worst)
    }
}

#[inline(always)]
fn map<T>(lengths: &[u32], gains: &[u8], out: &mut [T], cell: impl Fn(u32, u32) -> T) {
    for ((out, &n), &gain) in out.iter_mut().zip(lengths).zip(gains) {
        *out = cell(n, gain.into());
    }
}
