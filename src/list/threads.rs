//! Shares a job among threads that end with the call.
//!
//! The caller's thread works too, and is the only one that reports progress. The others are started
//! through pthreads, because `std::thread` aborts when one of its own allocations fails.
//!
//! The job lies on the caller's stack, and so may the caller's buffers. A progress callback may move that
//! stack away and back, as greenlets do. So the others wait at a [`Gate`] on the heap while it runs.

use std::ops::{ControlFlow, Range};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::error::{Error, Result};
use crate::kernels::memory::boxed;
use crate::progress::Watch;

/// Nanoseconds of work that make a thread worth starting, which takes a tenth of that.
const WORK_PER_THREAD: f32 = 300_000.0;
/// More threads than this only take memory.
const MOST_THREADS: usize = 1024;
/// Shares for each thread: so many that all threads end at about the same time.
const SHARES_PER_THREAD: usize = 256;
/// The most tasks in a share, so that progress moves in small steps.
const MOST_SHARED: usize = 256;
/// How long the caller waits for the others before it looks at its watch again.
const PATIENCE: Duration = Duration::from_millis(10);

/// Hands out the numbers of a job's tasks.
pub(super) struct Tasks {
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
pub(super) type Worker<'a> = dyn Fn(&Tasks, &Watch) -> Result<()> + Sync + 'a;

/// How much there is to do.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub tasks: usize,
    /// The fewest tasks in a share.
    pub grain: usize,
    /// Roughly the nanoseconds that all tasks take.
    pub effort: f32,
}

/// Runs a job on up to `threads` threads; 0 stands for all cores. Progress counts its tasks.
pub(super) fn run(threads: u32, size: Size, watch: &Watch, worker: &Worker) -> Result<()> {
    let (count, grain) = (size.tasks, size.grain.max(1));
    let useful = ((size.effort / WORK_PER_THREAD) as usize).min(count.div_ceil(grain));
    let useful = useful.clamp(1, MOST_THREADS);
    let threads = if threads == 0 && useful > 1 { system::cores() } else { threads as usize };
    let threads = threads.clamp(1, useful);
    let share = (count / (threads * SHARES_PER_THREAD)).clamp(grain, grain.max(MOST_SHARED));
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
        while gate.is_some_and(|gate| !gate.have_left(started)) {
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
            system::alongside(threads - 1, &help, &lead);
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
pub(super) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(unix)]
mod system {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{null, null_mut};

    use crate::kernels::memory::reserved;

    type Help<'a> = &'a (dyn Fn() + Sync);

    struct Started(Vec<libc::pthread_t>);

    impl Drop for Started {
        fn drop(&mut self) {
            for &thread in &self.0 {
                // SAFETY: each thread was started as joinable, and is joined only here.
                unsafe { libc::pthread_join(thread, null_mut()) };
            }
        }
    }

    /// While it lives, this thread and those that it starts get no signals but their own faults. So the
    /// host's handlers never run on a thread that the host does not know.
    struct Blocked(libc::sigset_t);

    impl Blocked {
        fn new() -> Self {
            use libc::{SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP};
            // SAFETY: sets of zeros are valid, and the calls touch nothing else.
            unsafe {
                let (mut most, mut before) = std::mem::zeroed();
                libc::sigfillset(&raw mut most);
                for fault in [SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP] {
                    libc::sigdelset(&raw mut most, fault);
                }
                libc::pthread_sigmask(libc::SIG_BLOCK, &raw const most, &raw mut before);
                Self(before)
            }
        }
    }

    impl Drop for Blocked {
        fn drop(&mut self) {
            // SAFETY: the set is valid, and the old one is not asked for.
            unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &raw const self.0, null_mut()) };
        }
    }

    /// Runs `help` on up to `count` new threads, and `lead` here with the number that could start.
    pub fn alongside(count: usize, help: Help, lead: &dyn Fn(usize)) {
        extern "C" fn enter(help: *mut c_void) -> *mut c_void {
            // SAFETY: this is the argument of `alongside`, which joins the thread before it ends.
            let help = unsafe { *help.cast::<Help>() };
            help();
            null_mut()
        }
        let argument = (&raw const help).cast_mut().cast();
        let mut started = Started(reserved(count).unwrap_or_default());
        let blocked = (count > 0).then(Blocked::new);
        for _ in 0..count.min(started.0.capacity()) {
            let mut thread = MaybeUninit::uninit();
            // SAFETY: `thread` is writable, and `help` is `Sync` and outlives `started`.
            if unsafe { libc::pthread_create(thread.as_mut_ptr(), null(), enter, argument) } != 0 {
                break;
            }
            // SAFETY: a successful call has written it.
            started.0.push(unsafe { thread.assume_init() });
        }
        drop(blocked);
        lead(started.0.len());
    }

    /// The cores that this thread may run on.
    pub fn cores() -> usize {
        #[cfg(target_os = "linux")]
        // SAFETY: a set of zeros is valid, and the call is told its size.
        unsafe {
            let mut set = std::mem::zeroed();
            if libc::sched_getaffinity(0, size_of_val(&set), &raw mut set) == 0 {
                return libc::CPU_COUNT(&set) as usize;
            }
        }
        // SAFETY: the call takes no pointers.
        unsafe { libc::sysconf(libc::_SC_NPROCESSORS_ONLN) }.try_into().unwrap_or(1)
    }
}

#[cfg(not(unix))]
mod system {
    use std::thread;

    pub fn alongside(count: usize, help: &(dyn Fn() + Sync), lead: &dyn Fn(usize)) {
        thread::scope(|scope| {
            let start = |_| thread::Builder::new().spawn_scoped(scope, help).ok();
            lead((0..count).map_while(start).count());
        });
    }

    pub fn cores() -> usize {
        thread::available_parallelism().map_or(1, usize::from)
    }
}
