//! Working memory that short texts need not take from the heap.

use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};

use super::error::Result;
use super::memory::{Grow, reserved, resize_long};
use super::progress::{STRETCH, Watch};

/// A growable slice that lies on the stack while it fits in `BYTES`, and on the heap beyond.
#[repr(C, align(64))]
pub struct Room<T, const BYTES: usize> {
    /// Holds the first `len` items, unless they are on the heap.
    stack: MaybeUninit<[u8; BYTES]>,
    len: usize,
    heap: Vec<T>,
}

impl<T: Copy, const BYTES: usize> Room<T, BYTES> {
    const CAPACITY: usize = {
        assert!(align_of::<T>() <= 64);
        BYTES / size_of::<T>()
    };

    #[inline(always)]
    pub fn new() -> Self {
        // From a struct literal, the compiler clears the stack part along with its neighbours.
        let mut room = MaybeUninit::<Self>::uninit();
        // SAFETY: the fields are written in place, but for the one that may stay uninitialised.
        unsafe {
            (&raw mut (*room.as_mut_ptr()).len).write(0);
            (&raw mut (*room.as_mut_ptr()).heap).write(Vec::new());
            room.assume_init()
        }
    }

    /// Holds `len` copies of `value` from now on.
    #[inline(always)]
    pub fn fill(&mut self, len: usize, value: T) -> Result<&mut [T]> {
        self.len = 0;
        self.resize(len, value)
    }

    /// Drops items from the end, or adds copies of `value` there.
    #[inline(always)]
    pub fn resize(&mut self, len: usize, value: T) -> Result<&mut [T]> {
        if len > Self::CAPACITY || self.len > Self::CAPACITY {
            self.resize_heap(len, value)?;
        } else if len > self.len {
            let kept = self.len;
            self.places()[kept..len].fill(MaybeUninit::new(value));
        }
        self.len = len;
        Ok(self)
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) -> Result<()> {
        let len = self.len;
        if len < Self::CAPACITY {
            self.places()[len].write(item);
        } else {
            self.resize_heap(len + 1, item)?;
        }
        self.len += 1;
        Ok(())
    }

    /// Holds `map(unit)` for each unit from now on.
    #[inline(always)]
    pub fn map_from<U: Copy>(
        &mut self,
        units: &[U],
        map: impl Fn(U) -> T,
        watch: &Watch,
    ) -> Result<&[T]>
    where
        T: Default,
    {
        watch.map(units, self.fill_long(units.len(), T::default(), watch)?, map)?;
        Ok(self)
    }

    /// [`Room::fill`], for a length that may be huge.
    #[inline(always)]
    pub fn fill_long(&mut self, len: usize, value: T, watch: &Watch) -> Result<&mut [T]> {
        self.len = 0;
        self.resize_long(len, value, watch)
    }

    /// [`Room::resize`], for a length that may be huge.
    #[inline(always)]
    pub fn resize_long(&mut self, len: usize, value: T, watch: &Watch) -> Result<&mut [T]> {
        if len > STRETCH.max(Self::CAPACITY) {
            self.resize_in_stretches(len, value, watch)?;
            return Ok(self);
        }
        self.resize(len, value)
    }

    #[cold]
    fn resize_in_stretches(&mut self, len: usize, value: T, watch: &Watch) -> Result<()> {
        self.resize_heap(self.len.max(Self::CAPACITY + 1), value)?;
        let resized = resize_long(&mut self.heap, len, value, watch);
        self.len = self.heap.len();
        resized
    }

    #[inline(never)]
    fn resize_heap(&mut self, len: usize, value: T) -> Result<()> {
        let mut heap = std::mem::take(&mut self.heap);
        let resized =
            resize_from(&mut heap, (self.len <= Self::CAPACITY).then(|| &**self), len, value);
        if len <= Self::CAPACITY {
            for (place, &item) in self.places().iter_mut().zip(&heap) {
                place.write(item);
            }
        }
        self.heap = heap;
        resized
    }

    #[inline(always)]
    fn places(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: the stack part is large enough and aligned, and its items may be uninitialised.
        unsafe { std::slice::from_raw_parts_mut(self.stack.as_mut_ptr().cast(), Self::CAPACITY) }
    }
}

/// Resizes `heap`, which first becomes a copy of `stack` if there is one. Rooms of all sizes share this code.
#[inline(never)]
fn resize_from<T: Copy>(
    heap: &mut Vec<T>,
    stack: Option<&[T]>,
    len: usize,
    value: T,
) -> Result<()> {
    if let Some(items) = stack {
        heap.clear();
        heap.try_reserve(len)?;
        heap.extend_from_slice(items);
    }
    heap.try_resize(len, value)
}

impl<T: Copy, const BYTES: usize> Room<MaybeUninit<T>, BYTES> {
    /// Adds places, and writes nothing to them.
    #[inline(always)]
    pub fn widen(&mut self, added: usize) -> Result<&mut [MaybeUninit<T>]> {
        let len = self.len + added;
        if len > Self::CAPACITY {
            if self.len <= Self::CAPACITY {
                let mut heap = reserved(len)?;
                heap.extend_from_slice(self);
                self.heap = heap;
            }
            self.heap.try_reserve(added)?;
            // SAFETY: the room is there, and these items need no content.
            unsafe { self.heap.set_len(len) };
        }
        self.len = len;
        Ok(self)
    }
}

impl<T: Copy, const BYTES: usize> Deref for Room<T, BYTES> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        if self.len > Self::CAPACITY {
            return &self.heap;
        }
        // SAFETY: the first `len` items have been written, or are of a type that needs no content.
        unsafe { std::slice::from_raw_parts(self.stack.as_ptr().cast(), self.len) }
    }
}

impl<T: Copy, const BYTES: usize> DerefMut for Room<T, BYTES> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        if self.len > Self::CAPACITY {
            return &mut self.heap;
        }
        // SAFETY: the first `len` items have been written, or are of a type that needs no content.
        unsafe { std::slice::from_raw_parts_mut(self.stack.as_mut_ptr().cast(), self.len) }
    }
}
