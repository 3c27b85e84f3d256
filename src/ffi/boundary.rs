//! The one place where C's pointers are checked, and where panics stop.

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::slice::{from_raw_parts, from_raw_parts_mut};

use super::status::{EDITKIT_OK, editkit_status};
use crate::base::{Error, Result, boxed};
use crate::config::Config;
use crate::text::{Offsets, Packed, Text};

/// What C holds a config by.
pub trait ConfigHandle: 'static {
    fn config(&self) -> &Config;
}

/// `encode` turns the outcome into what C gets.
#[inline(always)]
fn guarded<T, C>(call: impl FnOnce() -> Result<T>, encode: impl Fn(Result<T>) -> C) -> C {
    catch_unwind(AssertUnwindSafe(|| encode(call())))
        .unwrap_or_else(|_| encode(Err(Error::Internal)))
}

/// Runs the body of a function that returns a status.
#[inline(always)]
pub fn status(call: impl FnOnce() -> Result<()>) -> editkit_status {
    guarded(call, |result| result.map_or_else(|error| error as editkit_status, |()| EDITKIT_OK))
}

/// Runs the body of a function that returns a distance.
#[inline(always)]
pub fn distance_or_status(call: impl FnOnce() -> Result<u64>) -> u64 {
    guarded(call, |result| result.unwrap_or_else(|error| (error as u64).wrapping_neg()))
}

#[inline(always)]
fn checked<T>(pointer: *const T) -> Result<()> {
    if pointer.is_null() {
        Err(Error::NullPointer)
    } else if !pointer.is_aligned() {
        Err(Error::InvalidArgument)
    } else {
        Ok(())
    }
}

/// # Safety
/// `pointer` is NULL, misaligned, or points to a live value that nothing changes meanwhile.
#[inline(always)]
pub unsafe fn handle<'a, T>(pointer: *const T) -> Result<&'a T> {
    // SAFETY: NULL and misaligned pointers are refused, and the caller vouches for others.
    checked(pointer).map(|()| unsafe { &*pointer })
}

/// # Safety
/// `pointer` is NULL, misaligned, or points to a live value that nothing else uses meanwhile.
pub unsafe fn handle_mut<'a, T>(pointer: *mut T) -> Result<&'a mut T> {
    // SAFETY: NULL and misaligned pointers are refused, and the caller vouches for others.
    checked(pointer).map(|()| unsafe { &mut *pointer })
}

/// A place for a result, which C need not have initialised.
///
/// # Safety
/// `pointer` is NULL, misaligned, or writable.
#[inline(always)]
pub unsafe fn output<'a, T>(pointer: *mut T) -> Result<&'a mut std::mem::MaybeUninit<T>> {
    // SAFETY: as the caller promises, and any content is a valid `MaybeUninit`.
    unsafe { handle_mut(pointer.cast()) }
}

/// Like [`output`], for a result that the caller may decline with NULL.
///
/// # Safety
/// As for [`output`].
pub unsafe fn optional_output<'a, T>(
    pointer: *mut T,
) -> Result<Option<&'a mut std::mem::MaybeUninit<T>>> {
    // SAFETY: as the caller promises.
    (!pointer.is_null()).then(|| unsafe { output(pointer) }).transpose()
}

/// A handle that C owns until it passes it to [`free`].
#[inline]
pub fn give<T>(value: T) -> Result<*mut T> {
    boxed(value).map(Box::into_raw)
}

/// # Safety
/// `pointer` is NULL, misaligned, or came from [`give`] and is not used again.
#[inline]
pub unsafe fn free<T>(pointer: *mut T) {
    if checked(pointer).is_ok() {
        // SAFETY: as the caller promises.
        drop(unsafe { Box::from_raw(pointer) });
    }
}

#[inline(always)]
fn checked_array<T>(pointer: *const T, len: usize) -> Result<*mut T> {
    if pointer.is_null() && len == 0 {
        return Ok(std::ptr::dangling_mut());
    }
    checked(pointer)?;
    if len > isize::MAX as usize / size_of::<T>() {
        Err(Error::TooLong)
    } else {
        Ok(pointer.cast_mut())
    }
}

/// # Safety
/// `pointer` is NULL, misaligned, or points to `len` items that nothing changes meanwhile.
#[inline(always)]
pub unsafe fn array<'a, T>(pointer: *const T, len: usize) -> Result<&'a [T]> {
    // SAFETY: the pointer is aligned and not NULL, the size is possible, and the caller vouches for the rest.
    checked_array(pointer, len).map(|pointer| unsafe { from_raw_parts(pointer, len) })
}

/// # Safety
/// `pointer` is NULL, misaligned, or points to `len` writable integers that nothing else uses
/// meanwhile. They are written before they are read.
pub unsafe fn array_mut<'a, T>(pointer: *mut T, len: usize) -> Result<&'a mut [T]> {
    // SAFETY: as in `array`.
    checked_array(pointer, len).map(|pointer| unsafe { from_raw_parts_mut(pointer, len) })
}

/// # Safety
/// As for [`handle`].
#[inline(always)]
pub unsafe fn config_or_default<'a>(config: *const impl ConfigHandle) -> Result<&'a Config> {
    static DEFAULT: Config = Config::new();
    if config.is_null() {
        return Ok(&DEFAULT);
    }
    // SAFETY: as the caller promises.
    unsafe { handle(config) }.map(ConfigHandle::config)
}

/// # Safety
/// As for [`array`], with `len` units of the config's encoding, unless that is past its max length.
#[inline(always)]
pub unsafe fn text<'a>(config: &Config, units: *const c_void, len: usize) -> Result<Text<'a>> {
    if len > config.reader.max_length && !units.is_null() {
        return Err(Error::TooLong);
    }
    // SAFETY: as the caller promises.
    unsafe { buffer(config, units, len) }
}

/// # Safety
/// As for [`array`], with `len` units of the config's encoding.
#[inline(always)]
pub unsafe fn buffer<'a>(config: &Config, units: *const c_void, len: usize) -> Result<Text<'a>> {
    // SAFETY: as the caller promises.
    unsafe {
        match config.reader.encoding.unit_size() {
            1 => array(units.cast(), len).map(Text::Bytes),
            2 => array(units.cast(), len).map(Text::U16),
            _ => array(units.cast(), len).map(Text::U32),
        }
    }
}

/// Texts as `editkit_list_from_offsets` takes them.
///
/// # Safety
/// As for [`buffer`], and for [`array`] with `count + 1` offsets.
pub unsafe fn packed<'a>(
    config: &Config,
    (data, data_len): (*const c_void, usize),
    (offsets, offset_size): (*const c_void, usize),
    count: usize,
) -> Result<Packed<'a>> {
    let len = if count == 0 && offsets.is_null() { 0 } else { count.saturating_add(1) };
    // SAFETY: as the caller promises.
    unsafe {
        Packed::new(
            buffer(config, data, data_len)?,
            match offset_size {
                4 => Offsets::Short(array(offsets.cast(), len)?),
                8 => Offsets::Long(array(offsets.cast(), len)?),
                _ => return Err(Error::InvalidArgument),
            },
        )
    }
}

/// The arguments that most functions begin with.
///
/// # Safety
/// As for [`config_or_default`] and [`text`].
#[inline(always)]
pub unsafe fn two_texts<'a>(
    config: *const impl ConfigHandle,
    (a, a_len): (*const c_void, usize),
    (b, b_len): (*const c_void, usize),
) -> Result<(&'a Config, Text<'a>, Text<'a>)> {
    // SAFETY: as the caller promises.
    unsafe {
        let config = config_or_default(config)?;
        Ok((config, text(config, a, a_len)?, text(config, b, b_len)?))
    }
}

/// The same arguments with fewer checks, if they are two texts of bytes with nothing wrong.
///
/// # Safety
/// As for [`two_texts`].
#[inline(always)]
pub unsafe fn two_byte_texts<'a>(
    config: *const impl ConfigHandle,
    (a, a_len): (*const c_void, usize),
    (b, b_len): (*const c_void, usize),
) -> Option<(&'a Config, &'a [u8], &'a [u8])> {
    // SAFETY: as the caller promises.
    let config = unsafe { config_or_default(config) }.ok()?;
    let (longer, reader) = (a_len.max(b_len), &config.reader);
    if a.is_null()
        || b.is_null()
        || reader.encoding.unit_size() > 1
        || longer > reader.max_length
        || longer > isize::MAX as usize
    {
        return None;
    }
    // SAFETY: the pointers are not NULL, bytes need no alignment, and the caller vouches for the rest.
    Some(unsafe { (config, from_raw_parts(a.cast(), a_len), from_raw_parts(b.cast(), b_len)) })
}
