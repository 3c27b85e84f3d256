//! Progress reports and cancelling.
//!
//! Every loop that can run long pays a [`Watch`] for its work. The watch reads the clock about once a
//! millisecond and calls its listener ten times a second, so a short call does neither.

use std::cell::Cell;
use std::ops::{ControlFlow, Range};
use std::time::Duration;

use super::error::{Error, Result};
use crate::sys::Instant;
use crate::tuning;

/// Is told `(done, total)`, and breaks to cancel.
pub(crate) type Listener<'a> = dyn Fn(u64, u64) -> ControlFlow<()> + 'a;

/// Work between two looks at the clock: about a millisecond.
const WORK_PER_LOOK: usize = 1 << 20;
/// Items that a simple loop may pass without paying. Even a copy or a fill takes long on a huge text.
pub(crate) const STRETCH: usize = if tuning::SMALL { 100 } else { 1 << 16 };
const REPORT_INTERVAL: Duration = Duration::from_millis(100);
/// The total of a job that counts no things of its own.
const WHOLE: u64 = 1_000_000;

/// One thread's link to the listener during one call.
pub(crate) struct Watch<'a> {
    listener: Option<&'a Listener<'a>>,
    interval: Duration,
    work: Cell<usize>,
    last_report: Cell<Option<Instant>>,
    done: Cell<u64>,
    /// Set by [`Watch::count`]; the kernels' shares are then ignored.
    total: Cell<Option<u64>>,
}

impl<'a> Watch<'a> {
    #[inline]
    pub fn new(listener: Option<&'a Listener<'a>>) -> Self {
        Self {
            listener,
            interval: REPORT_INTERVAL,
            work: Cell::new(0),
            last_report: Cell::new(None),
            done: Cell::new(0),
            total: Cell::new(None),
        }
    }

    /// A watch that asks its listener at every look, for a worker that only reads a flag.
    pub fn eager(listener: &'a Listener<'a>) -> Self {
        Self { interval: Duration::ZERO, ..Self::new(Some(listener)) }
    }

    /// Accounts for about `work` nanoseconds. It may be off by a factor of ten.
    #[inline]
    pub fn spend(&self, work: usize) -> Result<()> {
        let work = self.work.get().saturating_add(work);
        self.work.set(work);
        if work < WORK_PER_LOOK { Ok(()) } else { self.look() }
    }

    /// Runs `work` on all of `0..len`, and pays between stretches. A short job pays nothing.
    #[inline(always)]
    pub fn stretches(&self, len: usize, mut work: impl FnMut(Range<usize>)) -> Result<()> {
        let mut start = 0;
        loop {
            let end = len.min(start + STRETCH);
            work(start..end);
            if end == len {
                return Ok(());
            }
            self.spend(2 * STRETCH)?;
            start = end;
        }
    }

    /// Writes `map(item)` for each item.
    #[inline(always)]
    pub fn map<T: Copy, U>(&self, items: &[T], out: &mut [U], map: impl Fn(T) -> U) -> Result<()> {
        self.stretches(items.len(), |part| {
            out[part.clone()].iter_mut().zip(&items[part]).for_each(|(to, &item)| *to = map(item));
        })
    }

    /// Runs `step` for each number of `range`. A step may miss the cache.
    #[inline(always)]
    pub fn each(&self, range: Range<usize>, mut step: impl FnMut(usize)) -> Result<()> {
        for start in range.clone().step_by(STRETCH / 4) {
            let stretch = start..range.end.min(start + STRETCH / 4);
            self.spend(8 * stretch.len())?;
            stretch.for_each(&mut step);
        }
        Ok(())
    }

    /// Whether every stretch of `items` passes a test that runs at the speed of memory.
    #[inline(always)]
    pub fn all<T>(&self, mut items: &[T], mut passes: impl FnMut(&[T]) -> bool) -> Result<bool> {
        loop {
            let (stretch, rest) = items.split_at(items.len().min(STRETCH));
            let passed = passes(stretch);
            if !passed || rest.is_empty() {
                return Ok(passed);
            }
            self.spend(STRETCH / 4)?;
            items = rest;
        }
    }

    /// Notes how far a kernel has come. A kernel that starts again does not move the report back.
    #[inline]
    pub fn reach(&self, part: usize, whole: usize) {
        #[cold]
        fn share(part: usize, whole: usize) -> u64 {
            (part as u128 * u128::from(WHOLE) / whole.max(1) as u128) as u64
        }
        if self.listener.is_some() && self.total.get().is_none() {
            self.done.set(self.done.get().max(share(part, whole).min(WHOLE)));
        }
    }

    /// Notes how many of the job's own things (pairs, rows, queries) are finished.
    pub fn count(&self, done: u64, total: u64) {
        self.done.set(done);
        self.total.set(Some(total));
    }

    /// Whether the listener is to be called. The first look reports at once, so that a caller sees early
    /// that the job is long.
    pub fn is_due(&self) -> bool {
        let is_over = |last: Instant| last.elapsed() >= self.interval;
        self.listener.is_some() && self.last_report.get().is_none_or(is_over)
    }

    /// Calls the listener if a report is due.
    #[cold]
    pub fn look(&self) -> Result<()> {
        self.work.set(0);
        let Some(listener) = self.listener.filter(|_| self.is_due()) else { return Ok(()) };
        self.last_report.set(Some(Instant::now()));
        match listener(self.done.get(), self.total.get().unwrap_or(WHOLE)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Cancelled),
        }
    }
}
