//! All that depends on the platform: threads, the clock and the environment.

#[cfg(target_os = "unknown")]
mod bare;
#[cfg(all(
    target_os = "linux",
    target_pointer_width = "64",
    any(target_arch = "x86_64", target_arch = "aarch64")
))]
mod silence;
#[cfg(not(target_os = "unknown"))]
mod threads;
#[cfg(windows)]
mod windows;

#[cfg(not(target_os = "unknown"))]
pub use std::time::Instant;

#[cfg(target_os = "unknown")]
pub use bare::{Instant, alongside, cores, with_variable};
#[cfg(not(target_os = "unknown"))]
pub use threads::{alongside, cores};

/// Gives `read` the value of an environment variable, or nothing. Unlike `std::env`, it takes no memory.
#[cfg(not(target_os = "unknown"))]
pub fn with_variable<T>(name: &std::ffi::CStr, read: impl FnOnce(&[u8]) -> T) -> T {
    use std::{ffi::CStr, ptr::NonNull};
    // SAFETY: the name ends in a NUL, and getenv gives NULL or a C string, which is read at once.
    let value =
        unsafe { NonNull::new(libc::getenv(name.as_ptr())).map(|it| CStr::from_ptr(it.as_ptr())) };
    read(value.unwrap_or_default().to_bytes())
}
