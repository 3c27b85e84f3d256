//! Memory that reports its absence instead of aborting. Nothing in the library allocates otherwise.

use std::alloc::{Layout, alloc};
use std::mem::{ManuallyDrop, MaybeUninit};

use once_cell::race::OnceBox;

use super::error::{Error, Result};
use super::progress::{STRETCH, Watch};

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

/// [`written`], for changing them.
///
/// # Safety
/// Each place must have been written.
#[inline(always)]
pub unsafe fn written_mut<T>(places: &mut [MaybeUninit<T>]) -> &mut [T] {
    // SAFETY: as the caller promises, and both have the same layout.
    unsafe { std::slice::from_raw_parts_mut(places.as_mut_ptr().cast(), places.len()) }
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

/// [`Grow::try_resize`], for a length that may be huge.
#[inline(never)]
pub fn resize_long<T: Copy>(items: &mut Vec<T>, len: usize, value: T, watch: &Watch) -> Result<()> {
    items.truncate(len);
    let kept = items.len();
    items.try_reserve(len - kept)?;
    watch.stretches(len - kept, |range| items.resize(kept + range.end, value))
}

/// Adds `convert(symbol)` for each of `symbols`.
#[inline]
pub fn append<T: Copy, U>(
    all: &mut Vec<U>,
    symbols: &[T],
    convert: impl Fn(T) -> U,
    watch: &Watch,
) -> Result<()> {
    all.try_reserve(symbols.len())?;
    for stretch in symbols.chunks(STRETCH) {
        all.try_extend(stretch.iter().map(|&symbol| convert(symbol)))?;
        watch.spend(stretch.len())?;
    }
    Ok(())
}

/// [`filled`], for a length that may be huge: touching gigabytes for the first time takes seconds.
pub fn filled_long<T: Copy>(len: usize, value: T, watch: &Watch) -> Result<Vec<T>> {
    let mut items = Vec::new();
    resize_long(&mut items, len, value, watch).map(|()| items)
}

/// `items.to_vec()`, for a slice that may be huge.
pub fn copied<T: Copy>(items: &[T], watch: &Watch) -> Result<Vec<T>> {
    let mut copy = reserved(items.len())?;
    watch.stretches(items.len(), |part| copy.extend_from_slice(&items[part]))?;
    Ok(copy)
}

/// `Box::new(value)`.
#[inline(always)]
pub fn boxed<T>(value: T) -> Result<Box<T>> {
    let place = Box::into_raw(unwritten::<T>(1)?).cast::<T>();
    // SAFETY: one item has the layout of a slice of one.
    unsafe {
        place.write(value);
        Ok(Box::from_raw(place))
    }
}

/// A part of a list that is built when it is first needed. Unlike with `OnceLock`, no thread ever waits
/// for another, so neither a fork nor a slow progress callback can leave one stuck. Threads that race
/// each build a value, and the first one stays.
pub type Lazy<T> = OnceBox<T>;

/// The value of `lazy`. A failure leaves nothing behind, and the next call tries again.
#[inline]
pub fn built<T>(lazy: &Lazy<T>, build: impl FnOnce() -> Result<T>) -> Result<&T> {
    lazy.get_or_try_init(|| boxed(build()?))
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
