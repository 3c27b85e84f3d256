//! Threads that end with the call. On Unix and Windows they start through the system's own calls,
//! because `std::thread` aborts when one of its own allocations fails.

#[cfg(windows)]
use super::windows as native;
pub use native::{alongside, cores};

#[cfg(unix)]
mod native {
    use std::ffi::c_void;
    use std::mem::MaybeUninit;
    use std::ptr::{null, null_mut};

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
        let mut started = Started(Vec::new());
        let count = started.0.try_reserve_exact(count).map_or(0, |()| count);
        let blocked = (count > 0).then(Blocked::new);
        for _ in 0..count {
            let mut thread = MaybeUninit::uninit();
            // SAFETY: `help` is `Sync` and outlives `started`, and a successful call writes `thread`.
            unsafe {
                if libc::pthread_create(thread.as_mut_ptr(), null(), enter, argument) != 0 {
                    break;
                }
                started.0.push(thread.assume_init());
            }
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

#[cfg(not(any(unix, windows)))]
mod native {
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
