//! What `threads` needs of Windows.

use std::ffi::c_void;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle, RawHandle};
use std::ptr::{null, null_mut};

type Routine<'a> = &'a (dyn Fn() + Sync);

const INFINITE: u32 = u32::MAX;
const STACK_SIZE_PARAM_IS_A_RESERVATION: u32 = 0x1_0000;
/// The default would be whatever the host's program file asks for.
const STACK_SIZE: usize = 2 << 20;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn CreateThread(
        security: *const c_void,
        stack_size: usize,
        start: extern "system" fn(*mut c_void) -> u32,
        argument: *mut c_void,
        flags: u32,
        id: *mut u32,
    ) -> RawHandle;
    fn WaitForSingleObject(object: RawHandle, milliseconds: u32) -> u32;
    safe fn GetCurrentProcess() -> RawHandle;
    fn GetProcessAffinityMask(process: RawHandle, own: &mut usize, all: &mut usize) -> i32;
}

/// A thread that is joined when it is dropped.
struct Joined(OwnedHandle);

impl Drop for Joined {
    fn drop(&mut self) {
        // SAFETY: the handle is open.
        unsafe { WaitForSingleObject(self.0.as_raw_handle(), INFINITE) };
    }
}

/// Runs `help` on up to `count` new threads, and `lead` here with the number that could start.
pub fn alongside(count: usize, help: Routine, lead: &dyn Fn(usize)) {
    extern "system" fn enter(help: *mut c_void) -> u32 {
        // SAFETY: this is the argument of `alongside`, which joins the thread before it ends.
        let help = unsafe { *help.cast::<Routine>() };
        help();
        0
    }
    let argument = (&raw const help).cast_mut().cast();
    let mut started = Vec::new();
    for _ in 0..started.try_reserve_exact(count).map_or(0, |()| count) {
        let flags = STACK_SIZE_PARAM_IS_A_RESERVATION;
        // SAFETY: `help` is `Sync` and outlives `started`, and nothing else owns the new handle.
        unsafe {
            let thread = CreateThread(null(), STACK_SIZE, enter, argument, flags, null_mut());
            if thread.is_null() {
                break;
            }
            started.push(Joined(OwnedHandle::from_raw_handle(thread)));
        }
    }
    lead(started.len());
}

/// The cores that this process may run on.
pub fn cores() -> usize {
    let (mut own, mut all) = (0, 0);
    // SAFETY: the handle of the current process is always open.
    unsafe { GetProcessAffinityMask(GetCurrentProcess(), &mut own, &mut all) };
    // A process whose threads lie in several groups of processors has no mask.
    match own.count_ones() {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        count => count as usize,
    }
}
