//! The scores between the texts of two lists: row by row, or all against all.

use std::ops::Range;

use super::blocks::{BlockQuery, lowest};
use super::cells::{Cells, Float, ScoreCell};
use super::index::ByLength;
use super::matrix::TILE;
use super::pairs::pairs;
use super::panels::{Content, PanelRows, Panels};
use super::prepared::List;
use super::query::{Job, Query};
use super::scoring::{ScoreOf, Scores, scores};
use crate::base::workers::{self, Workload};
use crate::base::{Error, Result, Watch};
use crate::config::{Call, Config};
use crate::kernels::block::{BLOCK, Line, Totals};
use crate::kernels::jaro::{JaroLanes, LONGEST_IN_LANES, Matchings};
use crate::model::{Costs, Metric, Scorer};
use crate::score::classic::passing;
use crate::score::judge::FormRoom;
use crate::score::{admit_cutoff, edits, jaro};
use crate::simd::{NARROWEST, on_cpu};
use crate::text::Encoding;
use crate::tuning;

/// Stands in for the config's metric and costs where they play no part. Sorted words are compared by it.
static INDEL: Config = Config::plain(Metric::Indel, Encoding::Utf8, Costs::UNIT);

pub(super) fn job<'a>(config: &'a Config, items: &'a List) -> Result<Job<'a>> {
    if config.scoring.scorer == Scorer::Edits {
        return Job::new(config, Call::Similarity, items);
    }
    config.allow(Call::Costless)?;
    Job::with_model(config, INDEL.model(Call::Similarity)?, items)
}

/// Sets `out[i]` to the [`similarity`](crate::similarity) of `a[i]` and `b[i]`.
pub fn similarity_pairs(
    config: &Config,
    a: &List,
    b: &List,
    min_similarity: f64,
    out: &mut [f64],
) -> Result<()> {
    let (least, job, watch) = (admit_cutoff(min_similarity)?, &job(config, b)?, &config.watch());
    if job.scoring.scorer == Scorer::Edits {
        job.admit(config, &a.corpus)?;
        let worst = job.model.worst_within(a.corpus.lengths, b.corpus.lengths);
        let (out, max) = (f64::bits(out), edits::max_distance(least, worst));
        pairs(config, a, b, max.unwrap_or(0), out)?;
        watch.count(a.len() as u64, a.len() as u64);
        return watch.each(0..a.len(), |at| {
            let worst = job.model.worst(a.corpus.length(at), b.corpus.length(at));
            out[at] = passing(edits::similarity(out[at].min(worst), worst), least).to_bits();
        });
    }

    watch.count(0, a.len() as u64);
    let (source, out) = (job.source(config, &a.corpus, watch)?, Cells::new(f64::bits(out)));
    if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    } else if out.capacity() < a.len() {
        return Err(Error::BufferTooSmall);
    }
    let (scores, symbols) = (scores(job, false, watch)?, a.corpus.size() + b.corpus.size());
    let longest =
        a.corpus.lengths[1] as f32 * b.corpus.lengths[1] as f32 / tuning::CELLS_PER_NANOSECOND;
    let size = Workload {
        tasks: a.len(),
        grain: 1,
        effort: tuning::SCORING_NANOS * symbols as f32 + longest,
    };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let query = &mut Query::default();
        tasks.each(|mut share| {
            share.try_for_each(|at| {
                query.take(&source, at, watch)?;
                scores.of(query, watch, &mut |score| {
                    out.write([(at, passing(score(at, least)?, least).to_bits())].into_iter());
                    Ok(())
                })
            })
        })
    })
}

/// Sets `cells[i * b.len() + j]` to the [`similarity`](crate::similarity) of `a[i]` and `b[j]`. A score is
/// compared with `min_similarity` before it is rounded to `f32`.
///
/// ```
/// use editkit::{Config, List, Scorer, similarity_matrix};
///
/// let mut config = Config::new();
/// config.set_scorer(Scorer::TokenSort);
/// let (a, b) = (List::new(&config, ["red fox"])?, List::new(&config, ["fox red", "hen"])?);
/// let mut cells = [0f32; 2];
/// similarity_matrix(&config, &a, &b, 0.5, &mut cells)?;
/// assert_eq!(cells, [1.0, 0.0]);
/// # Ok::<(), editkit::Error>(())
/// ```
pub fn similarity_matrix<C: ScoreCell>(
    config: &Config,
    a: &List,
    b: &List,
    min_similarity: f64,
    cells: &mut [C],
) -> Result<()> {
    fill(config, a, b, admit_cutoff(min_similarity)?, Cells::new(C::bits(cells)))
}

fn fill(config: &Config, a: &List, b: &List, least: f64, cells: Cells) -> Result<()> {
    let (forth, lengths) = (job(config, b)?, [a, b].map(|list| list.corpus.lengths));
    forth.admit(config, &a.corpus)?;
    if a.is_empty() || b.is_empty() {
        return Ok(());
    } else if !forth.model.relates(lengths[0], lengths[1]) {
        return Err(Error::LengthMismatch);
    } else if a.len().checked_mul(b.len()).is_none_or(|count| count > cells.capacity()) {
        return Err(Error::BufferTooSmall);
    }
    // So few texts would leave most lanes empty.
    let has_lanes = matches!(
        forth.scoring.scorer,
        Scorer::Edits | Scorer::Jaro | Scorer::JaroWinkler | Scorer::TokenSort
    );
    let (job, queries, strides) =
        if has_lanes && forth.model.is_symmetric() && b.len() < a.len().min(BLOCK / 2) {
            (&job(config, a)?, &b.corpus, (1, b.len()))
        } else {
            (&forth, &a.corpus, (b.len(), 1))
        };

    let (watch, scorer, blocks) =
        (&config.watch(), job.scoring.scorer, job.items.len().div_ceil(BLOCK));
    let tiles = blocks.div_ceil(if has_lanes { TILE } else { tuning::SCORED_TILE });
    watch.count(0, queries.len() as u64);
    let source = &job.source(config, queries, watch)?;
    let panels = &match scorer {
        Scorer::Edits | Scorer::TokenSort => Panels::new(job, queries, watch)?,
        _ => Panels::default(),
    };
    let others = queries.len() - panels.taken();
    let size = Workload {
        tasks: panels.tasks() + others * tiles,
        grain: 1,
        effort: job.effort(queries) * if has_lanes { 1.0 } else { tuning::SCORING_NANOS },
    };
    watch.count(0, size.tasks as u64);
    let singly = (scorer != Scorer::Edits).then(|| scores(job, true, watch)).transpose()?;
    let sorted = (scorer == Scorer::TokenSort)
        .then(|| job.index.sorted_words(job.items, job.speller(None), watch))
        .transpose()?;
    let layout = match sorted {
        _ if !has_lanes || others == 0 => None,
        Some(sorted) => Some(sorted.by_length(watch)?),
        None => Some(job.index.by_length(job.items, watch)?),
    };
    let (items, content) =
        (sorted.map_or(job.items, |sorted| &sorted.texts), Content::Scores { least });
    let matrix = ScoreMatrix { job, layout, singly: singly.as_deref(), least, cells, strides };
    workers::run(config.threads, size, watch, &|tasks, watch| {
        let (query, lanes, mut current) =
            (&mut Query::default(), &mut BlockScorer::new(job, layout)?, None);
        let mut rows =
            PanelRows { job, panels, source, items, content, cells, strides, latest: None };
        tasks.each(|share| {
            for task in share {
                let Some(task) = task.checked_sub(panels.tasks()) else {
                    rows.run(task, watch)?;
                    continue;
                };
                let (row, tile) = (panels.other(task / tiles), task % tiles);
                if current.replace(row) != Some(row) {
                    query.take(source, row, watch)?;
                    lanes.prepare(query, watch)?;
                }
                let task = (row, tile * blocks / tiles..(tile + 1) * blocks / tiles);
                matrix.tile(task, query, lanes, watch)?;
            }
            Ok(())
        })
    })
}

struct ScoreMatrix<'a> {
    job: &'a Job<'a>,
    /// Without it, blocks are in the order of the items.
    layout: Option<&'a ByLength>,
    singly: Option<&'a (dyn Scores + 'a)>,
    least: f64,
    cells: Cells<'a>,
    /// From one query's cells to the next, and from one item's to the next.
    strides: (usize, usize),
}

impl ScoreMatrix<'_> {
    fn tile(
        &self,
        task: (usize, Range<usize>),
        query: &mut Query,
        lanes: &mut BlockScorer,
        watch: &Watch,
    ) -> Result<()> {
        let (job, m) = (self.job, query.symbols.len());
        match self.singly {
            Some(scores) => {
                scores.of(query, watch, &mut |score| self.blocks(task.clone(), score, lanes, watch))
            }
            None => {
                let score = &mut |item, least| {
                    let worst = job.model.worst(m, job.items.length(item));
                    let distance = query.distance(
                        job,
                        item,
                        edits::max_distance(least, worst).unwrap_or(0),
                        watch,
                    )?;
                    Ok(distance.map_or(0.0, |distance| edits::similarity(distance, worst)))
                };
                self.blocks(task, score, lanes, watch)
            }
        }
    }

    fn blocks(
        &self,
        (row, blocks): (usize, Range<usize>),
        score: &mut ScoreOf,
        lanes: &mut BlockScorer,
        watch: &Watch,
    ) -> Result<()> {
        let (count, (start, stride)) =
            (self.job.items.len(), (row * self.strides.0, self.strides.1));
        let (mut scores, mut own_order) = ([0.0; BLOCK], [0; BLOCK]);
        for block in blocks {
            let positions = block * BLOCK..count.min((block + 1) * BLOCK);
            let items = match self.layout {
                Some(layout) => &layout.order[positions.clone()],
                None => {
                    own_order
                        .iter_mut()
                        .zip(positions.clone())
                        .for_each(|(item, at)| *item = at as u32);
                    &own_order[..positions.len()]
                }
            };
            let done = lanes.run(block, self.least, &mut scores, watch)?;
            for (found, &item) in scores[done..].iter_mut().zip(&items[done..]) {
                *found = score(item as usize, self.least)?;
            }
            if stride == 1 && count <= TILE * BLOCK {
                // A row is written in the order of the lengths, which the CPU cannot foresee.
                let next = start + count + positions.start;
                self.cells.expect(next..next + BLOCK);
            }
            on_cpu!(self.job.cpu, |_simd| {
                let places = items.iter().map(|&item| item as usize * stride);
                if let Cells::U32(_) = self.cells {
                    let bits = scores.map(|score| (passing(score, self.least) as f32).to_bits());
                    self.cells.skip(start).write(places.zip(bits.iter().map(|&bits| bits.into())));
                } else {
                    let bits = scores.map(|score| passing(score, self.least).to_bits());
                    self.cells.skip(start).write(places.zip(bits.iter().copied()));
                }
            });
            watch.spend(2 * BLOCK)?;
        }
        Ok(())
    }
}

/// A query in the form for blocks, if its scorer has one. One value serves many queries in turn.
struct BlockScorer<'a> {
    job: &'a Job<'a>,
    kernel: Option<(&'a ByLength, ScoreKernel<'a>)>,
    /// The symbols of the query in that form.
    rows: usize,
}

enum ScoreKernel<'a> {
    Edits(BlockQuery<'a>),
    Jaro(JaroLanes),
}

impl<'a> BlockScorer<'a> {
    fn new(job: &'a Job<'a>, layout: Option<&'a ByLength>) -> Result<Self> {
        let kernel = match layout {
            Some(layout) if !job.scoring.scorer.is_jaro() => {
                Some(ScoreKernel::Edits(BlockQuery::new(job, layout)?))
            }
            Some(layout) if job.cpu.vector_bytes() >= NARROWEST => {
                Some(ScoreKernel::Jaro(JaroLanes::new(job.cpu, layout.digits)))
            }
            _ => None,
        };
        Ok(Self { job, kernel: layout.zip(kernel), rows: 0 })
    }

    fn prepare(&mut self, query: &Query, watch: &Watch) -> Result<()> {
        let (room, mut symbols) = (&mut FormRoom::new(), &query.symbols[..]);
        if self.job.scoring.scorer == Scorer::TokenSort {
            symbols = self.job.judge(query, watch).form(symbols, None, room)?.sorted;
        }
        self.rows = symbols.len();
        match &mut self.kernel {
            Some((_, ScoreKernel::Edits(lanes))) => lanes.prepare(symbols, watch),
            Some((layout, ScoreKernel::Jaro(lanes))) if symbols.len() <= LONGEST_IN_LANES => {
                lanes.prepare(symbols.iter().map(|&symbol| layout.alphabet.id(symbol)))
            }
            _ => Ok(()),
        }
    }

    /// Scores the first items of a block, as many as it pays to, and returns their number.
    fn run(
        &mut self,
        block: usize,
        least: f64,
        scores: &mut [f64; BLOCK],
        watch: &Watch,
    ) -> Result<usize> {
        let (job, m) = (self.job, self.rows);
        let Some((layout, kernel)) = &mut self.kernel else { return Ok(0) };
        let lengths = layout.lengths.get(layout.positions(block)).unwrap_or_default();
        let Some(&longest) = lengths.last() else { return Ok(0) };
        let mut padded = [longest; BLOCK];
        padded[..lengths.len()].copy_from_slice(lengths);
        match kernel {
            ScoreKernel::Edits(lanes) => {
                let (middle, longest) =
                    (usize::from(lengths[lengths.len() / 2]), usize::from(longest));
                let worst = job.model.worst(m, middle);
                let single = job.bounds.effort(m, middle, ((1.0 - least) * worst as f64) as u64);
                let (wanted, effort) = lanes.plan(lowest(lengths.len()), longest);
                if !job.items.pays(effort, single * lengths.len() as f32) {
                    return Ok(0);
                }
                let (mut totals, mut worsts, mut at) = (Totals::ZERO, [0.0; BLOCK], 0);
                lanes.run(layout.block(block), wanted, &mut totals, watch)?;
                while at < BLOCK {
                    let end = if padded[at] == padded[BLOCK - 1] {
                        BLOCK
                    } else {
                        padded.partition_point(|&n| n <= padded[at])
                    };
                    worsts[at..end].fill(job.model.worst(m, padded[at].into()) as f64);
                    at = end;
                }
                on_cpu!(job.cpu, |_simd| {
                    let mut distances = Line::<u64>::ZERO;
                    lanes.readout.distances(&padded, &totals, u64::MAX, &mut distances);
                    for lane in 0..BLOCK {
                        let (worst, distance) = (worsts[lane], exactly(distances.0[lane]));
                        scores[lane] = if worst == 0.0 { 1.0 } else { (worst - distance) / worst };
                    }
                });
            }
            ScoreKernel::Jaro(lanes) => {
                let is_short = m.max(longest.into()) <= LONGEST_IN_LANES;
                if !is_short || !job.items.pays(tuning::FEWEST_IN_JARO_LANES, lengths.len() as f32)
                {
                    return Ok(0);
                }
                let mut found =
                    Matchings { matched: Line::ZERO, misplaced: Line::ZERO, prefix: Line::ZERO };
                lanes.run(layout.block(block), lengths, &mut found)?;
                let (m, weight) = (m as f64, job.scoring.reward(1));
                on_cpu!(job.cpu, |_simd| for lane in 0..BLOCK {
                    let (matched, transposed) =
                        (found.matched.0[lane], found.misplaced.0[lane] / 2);
                    let reward = f64::from(found.prefix.0[lane]) * weight;
                    scores[lane] = jaro::score(
                        [m, padded[lane].into()],
                        matched.into(),
                        transposed.into(),
                        reward,
                    );
                });
                watch.spend(m as usize * usize::from(longest))?;
            }
        }
        Ok(lengths.len())
    }
}

/// A number below 2^52 as a float, in a way that every vector CPU has. No distance in a block is larger.
#[inline(always)]
fn exactly(number: u64) -> f64 {
    const OFFSET: f64 = (1u64 << 52) as f64;
    f64::from_bits(OFFSET.to_bits() | number) - OFFSET
}
