//! Shares a job among threads that end with the call.
//!
//! The caller's thread works too, and is the only one that reports progress.
//!
//! The job lies on the caller's stack, and so may the caller's buffers. A progress callback may move that
//! stack away and back, as greenlets do. So the others wait at a [`Gate`] on the heap while it runs.

use std::ops::{ControlFlow, Range};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::error::{Error, Result};
use super::memory::boxed;
use super::progress::Watch;
use crate::{sys, tuning};

/// How long the caller waits for the others before it looks at its watch again.
const PATIENCE: Duration = Duration::from_millis(10);

/// Hands out the numbers of a job's tasks.
pub struct Tasks {
    count: usize,
    share: usize,
    next: AtomicUsize,
    done: AtomicUsize,
    failed: AtomicBool,
}

impl Tasks {
    /// Runs `work` on shares of the tasks until none is left.
    pub fn each(&self, mut work: impl FnMut(Range<usize>) -> Result<()>) -> Result<()> {
        while !self.failed.load(Relaxed) {
            let start = self.next.fetch_add(self.share, Relaxed);
            if start >= self.count {
                break;
            }
            let end = self.count.min(start + self.share);
            work(start..end)?;
            self.done.fetch_add(end - start, Relaxed);
        }
        Ok(())
    }
}

/// What each thread runs once, with a watch of its own.
pub type Worker<'a> = dyn Fn(&Tasks, &Watch) -> Result<()> + Sync + 'a;

/// How much there is to do.
#[derive(Clone, Copy)]
pub struct Workload {
    pub tasks: usize,
    /// The fewest tasks in a share.
    pub grain: usize,
    /// Roughly the nanoseconds that all tasks take.
    pub effort: f32,
}

/// Runs a job on up to `threads` threads; 0 stands for all cores. Progress counts its tasks.
pub fn run(threads: u32, size: Workload, watch: &Watch, worker: &Worker) -> Result<()> {
    let (count, grain) = (size.tasks, size.grain.max(1));
    let useful = ((size.effort / tuning::WORK_PER_THREAD) as usize).min(count.div_ceil(grain));
    let useful = useful.clamp(1, tuning::MOST_THREADS);
    let threads = if threads == 0 && useful > 1 { sys::cores() } else { threads as usize };
    let threads = threads.clamp(1, useful);
    let share = (count / (threads * tuning::SHARES_PER_THREAD))
        .clamp(grain, grain.max(tuning::MOST_SHARED));
    let tasks = Tasks { count, share, next: 0.into(), done: 0.into(), failed: false.into() };
    let gate = (threads > 1).then(|| boxed(Gate::default()).ok()).flatten();
    let (gate, outcome) = (gate.as_deref(), Mutex::new(Ok(())));

    let attempt = |work: &dyn Fn() -> Result<()>| {
        if let Err(error) = catch_unwind(AssertUnwindSafe(work)).unwrap_or(Err(Error::Internal)) {
            let first = &mut *locked(&outcome);
            *first = first.and(Err(error));
            tasks.failed.store(true, Relaxed);
        }
    };
    let go_on = |fine: bool| if fine { ControlFlow::Continue(()) } else { ControlFlow::Break(()) };
    let report = |started: usize| {
        watch.count(tasks.done.load(Relaxed) as u64, count as u64);
        if tasks.failed.load(Relaxed) {
            return Err(Error::Cancelled);
        } else if !watch.is_due() {
            return Ok(());
        }
        let _alone = gate.map(|gate| gate.close(started));
        watch.look()
    };
    let lead = |started: usize| {
        attempt(&|| worker(&tasks, &Watch::eager(&|_, _| go_on(report(started).is_ok()))));
        while started > 0 && gate.is_some_and(|gate| !gate.have_left(started)) {
            attempt(&|| report(started));
        }
    };
    match gate {
        None => lead(0),
        Some(gate) => {
            let look = |_, _| {
                gate.pass();
                go_on(!tasks.failed.load(Relaxed))
            };
            let help = || {
                attempt(&|| worker(&tasks, &Watch::eager(&look)));
                gate.leave();
            };
            sys::alongside(threads - 1, &help, &lead);
        }
    }
    *locked(&outcome)
}

/// Where the other threads wait while the caller's runs the callback. Their methods are never inlined,
/// so that nothing of the job is read between the moment they count as gone and the return.
#[derive(Default)]
struct Gate {
    crowd: Mutex<Crowd>,
    changed: Condvar,
}

#[derive(Default)]
struct Crowd {
    is_held: bool,
    waiting: usize,
    left: usize,
}

/// Keeps a gate closed.
struct Closed<'a>(&'a Gate);

impl Gate {
    /// Returns once each of the `started` threads waits or has left.
    fn close(&self, started: usize) -> Closed<'_> {
        let mut crowd = locked(&self.crowd);
        crowd.is_held = true;
        drop(self.changed.wait_while(crowd, |crowd| crowd.waiting + crowd.left < started));
        Closed(self)
    }

    #[inline(never)]
    fn pass(&self) {
        let mut crowd = locked(&self.crowd);
        if crowd.is_held {
            crowd.waiting += 1;
            self.changed.notify_all();
            let woken = self.changed.wait_while(crowd, |crowd| crowd.is_held);
            woken.unwrap_or_else(PoisonError::into_inner).waiting -= 1;
        }
    }

    #[inline(never)]
    fn leave(&self) {
        locked(&self.crowd).left += 1;
        self.changed.notify_all();
    }

    /// Waits a little for that.
    fn have_left(&self, started: usize) -> bool {
        let is_busy = |crowd: &mut Crowd| crowd.left < started;
        let waited = self.changed.wait_timeout_while(locked(&self.crowd), PATIENCE, is_busy);
        !waited.is_ok_and(|(_, wait)| wait.timed_out())
    }
}

impl Drop for Closed<'_> {
    fn drop(&mut self) {
        locked(&self.0.crowd).is_held = false;
        self.0.changed.notify_all();
    }
}

/// The locks here live for one call, and a panic under one fails that call.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
