//! A part of a list that is built when it is first needed.

use std::marker::PhantomData;
use std::sync::atomic::{AtomicPtr, Ordering};

use crate::error::Result;
use crate::kernels::memory::boxed;

/// Unlike `OnceLock`, no thread ever waits for another, so neither a fork nor a slow progress callback
/// can leave one stuck. Threads that race each build a value, and the first one stays.
pub(super) struct Lazy<T> {
    value: AtomicPtr<T>,
    owns: PhantomData<Box<T>>,
}

impl<T: Send + Sync> Lazy<T> {
    pub const fn new() -> Self {
        Self { value: AtomicPtr::new(std::ptr::null_mut()), owns: PhantomData }
    }

    #[inline]
    pub fn get(&self) -> Option<&T> {
        // SAFETY: the pointer is NULL, or to a whole value that lives unchanged until `self` is dropped.
        unsafe { self.value.load(Ordering::Acquire).as_ref() }
    }

    /// A failure leaves nothing behind, and the next call tries again.
    #[inline]
    pub fn get_or_build(&self, build: impl FnOnce() -> Result<T>) -> Result<&T> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let (none, new) = (std::ptr::null_mut(), Box::into_raw(boxed(build()?)?));
        match self.value.compare_exchange(none, new, Ordering::AcqRel, Ordering::Acquire) {
            // SAFETY: as in `get`.
            Ok(_) => Ok(unsafe { &*new }),
            // SAFETY: as in `get`; and no other thread has seen the new value.
            Err(first) => unsafe {
                drop(Box::from_raw(new));
                Ok(&*first)
            },
        }
    }
}

impl<T> Drop for Lazy<T> {
    fn drop(&mut self) {
        let value = *self.value.get_mut();
        if !value.is_null() {
            // SAFETY: the pointer came from a box, and nothing borrows `self` any more.
            drop(unsafe { Box::from_raw(value) });
        }
    }
}
