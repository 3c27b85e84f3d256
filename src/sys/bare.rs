//! WebAssembly without a system, which has no clock, no environment and no threads.

use std::ffi::CStr;
use std::time::Duration;

/// Every interval counts as over, so a listener hears of each look of its watch, about once a
/// millisecond. The host has a clock, and may pass on fewer.
#[derive(Clone, Copy)]
pub struct Instant;

impl Instant {
    pub fn now() -> Self {
        Self
    }

    pub fn elapsed(self) -> Duration {
        Duration::MAX
    }
}

pub fn with_variable<T>(_: &CStr, read: impl FnOnce(&[u8]) -> T) -> T {
    read(&[])
}

/// No helper starts, and `lead` is told so.
pub fn alongside(_: usize, _: &(dyn Fn() + Sync), lead: &dyn Fn(usize)) {
    lead(0);
}

pub fn cores() -> usize {
    1
}
