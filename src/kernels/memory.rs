//! Memory that reports its absence instead of aborting. Nothing in the library allocates otherwise.

use std::alloc::{Layout, alloc};
use std::mem::{ManuallyDrop, MaybeUninit};
use std::ops::{Deref, DerefMut};

use crate::error::{Error, Result};
use crate::progress::{STRETCH, Watch};

/// A hash map with a random seed. Call `try_reserve` before each insertion.
pub type Map<K, V> = std::collections::HashMap<K, V, foldhash::fast::RandomState>;

/// An empty vector with room for `capacity` items.
#[inline(always)]
pub fn reserved<T>(capacity: usize) -> Result<Vec<T>> {
    let layout = Layout::array::<T>(capacity).map_err(|_| Error::OutOfMemory)?;
    if layout.size() == 0 {
        return Ok(Vec::new());
    }
    // SAFETY: the layout is not empty.
    let first = unsafe { alloc(layout) }.cast::<T>();
    if first.is_null() {
        return Err(Error::OutOfMemory);
    }
    // SAFETY: the memory is fresh from the global allocator, with the layout of so many items.
    Ok(unsafe { Vec::from_raw_parts(first, 0, capacity) })
}

/// `Box::new_uninit_slice(len)`.
#[inline(always)]
pub fn unwritten<T>(len: usize) -> Result<Box<[MaybeUninit<T>]>> {
    let first = ManuallyDrop::new(reserved::<MaybeUninit<T>>(len)?).as_mut_ptr();
    // SAFETY: the memory has the layout of just so many items, which need no content.
    Ok(unsafe { Box::from_raw(std::ptr::slice_from_raw_parts_mut(first, len)) })
}

/// The items in some places.
///
/// # Safety
/// Each place must have been written.
#[inline(always)]
pub unsafe fn written<T>(places: &[MaybeUninit<T>]) -> &[T] {
    // SAFETY: as the caller promises, and both have the same layout.
    unsafe { std::slice::from_raw_parts(places.as_ptr().cast(), places.len()) }
}

/// `vec![value; len]`.
pub fn filled<T: Clone>(len: usize, value: T) -> Result<Vec<T>> {
    let mut items = reserved(len)?;
    items.resize(len, value);
    Ok(items)
}

/// `items.collect()`.
pub fn collected<T>(items: impl ExactSizeIterator<Item = T>) -> Result<Vec<T>> {
    let mut all = reserved(items.len())?;
    all.extend(items);
    Ok(all)
}

/// `items.to_vec()`, for a slice that may be huge.
pub fn copied<T: Copy>(items: &[T], watch: &Watch) -> Result<Vec<T>> {
    let mut copy = reserved(items.len())?;
    watch.stretches(items.len(), |range| copy.extend_from_slice(&items[range]))?;
    Ok(copy)
}

/// [`Grow::try_resize`], for a length that may be huge.
#[inline]
pub fn resize_long<T: Copy>(items: &mut Vec<T>, len: usize, value: T, watch: &Watch) -> Result<()> {
    items.truncate(len);
    let kept = items.len();
    items.try_reserve(len - kept)?;
    watch.stretches(len - kept, |range| items.resize(kept + range.end, value))
}

/// `Box::new(value)`.
#[inline]
pub fn boxed<T>(value: T) -> Result<Box<T>> {
    if size_of::<T>() == 0 {
        return Ok(Box::new(value));
    }
    // SAFETY: the layout is not empty.
    let place = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if place.is_null() {
        return Err(Error::OutOfMemory);
    }
    // SAFETY: the place is fresh from the global allocator, with the layout of T.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// The ways a vector grows.
pub trait Grow<T> {
    fn try_push(&mut self, item: T) -> Result<()>;
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()>;
    fn try_resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone;
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn try_push(&mut self, item: T) -> Result<()> {
        self.try_reserve(1)?;
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        self.try_reserve(items.len())?;
        self.extend(items);
        Ok(())
    }

    #[inline]
    fn try_resize(&mut self, len: usize, value: T) -> Result<()>
    where
        T: Clone,
    {
        self.try_reserve(len.saturating_sub(self.len()))?;
        self.resize(len, value);
        Ok(())
    }
}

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
        self.resize(self.len.max(Self::CAPACITY + 1), value)?;
        let resized = resize_long(&mut self.heap, len, value, watch);
        self.len = self.heap.len();
        resized
    }

    fn resize_heap(&mut self, len: usize, value: T) -> Result<()> {
        let mut heap = std::mem::take(&mut self.heap);
        if self.len <= Self::CAPACITY {
            heap.clear();
            heap.try_reserve(len)?;
            heap.extend_from_slice(self);
        }
        let resized = heap.try_resize(len, value);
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
