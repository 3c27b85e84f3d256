//! The distances of all pairs of two lists, or of the texts that have the same number.

use std::sync::atomic::{AtomicU8, AtomicU16, AtomicU32, AtomicU64, Ordering::Relaxed};

use super::query::{Job, Query};
use super::store::List;
use super::threads;
use crate::config::Config;
use crate::costs::Metric;
use crate::error::{Error, Result};

/// A type for the cells of a [`matrix`]: `u8`, `u16`, `u32` or `u64`.
pub trait Cell: sealed::Sealed {}

mod sealed {
    pub trait Sealed: Sized {
        fn shared(cells: &mut [Self]) -> super::Cells<'_>;
    }
}

/// The caller's buffer, which threads fill side by side.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [AtomicU8]),
    U16(&'a [AtomicU16]),
    U32(&'a [AtomicU32]),
    U64(&'a [AtomicU64]),
}

macro_rules! cells {
    ($($cell:ty => $variant:ident),*) => {
        $(
            impl Cell for $cell {}

            impl sealed::Sealed for $cell {
                fn shared(cells: &mut [Self]) -> Cells<'_> {
                    // SAFETY: an atomic integer has the bits of a plain one, and the borrow is
                    // exclusive. Where atomics need more alignment, the buffer counts as too small.
                    let (before, cells, _) = unsafe { cells.align_to_mut() };
                    Cells::$variant(if before.is_empty() { cells } else { &[] })
                }
            }
        )*

        impl Cells<'_> {
            /// The number of cells, and the largest value that one holds.
            fn limits(self) -> (usize, u64) {
                match self {
                    $(Self::$variant(cells) => (cells.len(), <$cell>::MAX.into())),*
                }
            }

            /// Writes each value to its place.
            #[inline]
            pub(super) fn write(self, values: impl Iterator<Item = (usize, u64)>) {
                match self {
                    $(Self::$variant(cells) => {
                        values.for_each(|(at, value)| cells[at].store(value as $cell, Relaxed));
                    })*
                }
            }
        }
    };
}
cells!(u8 => U8, u16 => U16, u32 => U32, u64 => U64);

/// Sets `out[i]` to the [`distance`](crate::distance) from `a[i]` to `b[i]`.
pub fn pairs(config: &Config, a: &List, b: &List, max: u64, out: &mut [u64]) -> Result<()> {
    let (job, watch) = (Job::new(config, b)?, &config.watch());
    watch.count(0, a.len() as u64);
    let (source, out) = (job.source(config, a, watch)?, sealed::Sealed::shared(out));
    if a.len() != b.len() {
        return Err(Error::LengthMismatch);
    } else if out.limits().0 < a.len() {
        return Err(Error::BufferTooSmall);
    }
    threads::run(config.threads, (a.len(), (a.size() + b.size()) as f64), watch, &|tasks, watch| {
        let mut query = Query::default();
        tasks.each(|share| {
            for at in share {
                query.take(&source, at, watch)?;
                let distance = query.distance(&job, at, max, watch)?.unwrap_or_else(|| max + 1);
                out.write([(at, distance)].into_iter());
            }
            Ok(())
        })
    })
}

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
    fill(config, a, b, max, C::shared(cells))
}

fn fill(config: &Config, a: &List, b: &List, max: u64, cells: Cells) -> Result<()> {
    let (job, watch) = (Job::new(config, b)?, &config.watch());
    watch.count(0, a.len() as u64);
    let source = job.source(config, a, watch)?;
    if a.is_empty() || b.is_empty() {
        return Ok(());
    }
    let (capacity, largest) = cells.limits();
    // The worst distance is convex in the two lengths, so it is greatest at one of their extremes.
    let fits = |m: usize| b.lengths.iter().all(|&n| job.model.worst(m, n) <= largest);
    if job.model.metric == Metric::Hamming && [a.lengths, b.lengths] != [[a.lengths[0]; 2]; 2] {
        return Err(Error::LengthMismatch);
    } else if max >= largest && !a.lengths.into_iter().all(fits) {
        return Err(Error::InvalidArgument);
    } else if a.len().checked_mul(b.len()).is_none_or(|count| count > capacity) {
        return Err(Error::BufferTooSmall);
    }
    let work = a.size() as f64 * b.len() as f64;
    threads::run(config.threads, (a.len(), work), watch, &|tasks, watch| {
        let mut query = Query::default();
        tasks.each(|share| {
            for row in share {
                query.take(&source, row, watch)?;
                for item in 0..b.len() {
                    let distance = query.distance(&job, item, max, watch)?;
                    let distance = distance.unwrap_or_else(|| max + 1);
                    cells.write([(row * b.len() + item, distance)].into_iter());
                }
            }
            Ok(())
        })
    })
}
