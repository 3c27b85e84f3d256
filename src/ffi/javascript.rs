//! What the JavaScript package needs beside the header: memory for its texts, a progress callback
//! that C's function pointer can name, and distances without `BigInt`.

use std::alloc::{Layout, alloc, dealloc};
use std::ffi::{c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::boundary::array;
use super::config::{editkit_config, editkit_config_set_progress};
use super::one_call::editkit_levenshtein_bytes;
use super::pair::editkit_distance;
use super::status::editkit_status;
use crate::kernels::myers::indexed::{self, MasksByUnit};

#[link(wasm_import_module = "editkit")]
unsafe extern "C" {
    safe fn progress(done: f64, total: f64) -> c_int;
}

/// Aligned for any unit or result.
fn layout(size: usize) -> Option<Layout> {
    Layout::from_size_align(size.max(1), align_of::<u64>()).ok()
}

/// Room for `size` bytes, or NULL.
#[unsafe(no_mangle)]
pub extern "C" fn editkit_js_alloc(size: usize) -> *mut u8 {
    // SAFETY: the size is not 0.
    layout(size).map_or(null_mut(), |layout| unsafe { alloc(layout) })
}

/// Frees what `editkit_js_alloc` gave for this size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_js_free(room: *mut u8, size: usize) {
    if let Some(layout) = layout(size) {
        // SAFETY: the caller promises that the room was made with this layout.
        unsafe { dealloc(room, layout) }
    }
}

/// Makes the imported `progress` the config's callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_js_watch(config: *mut editkit_config) -> editkit_status {
    extern "C" fn report(_: *mut c_void, done: u64, total: u64) -> c_int {
        progress(done as f64, total as f64)
    }
    // SAFETY: the caller promises a live config, and `report` uses no pointer.
    unsafe { editkit_config_set_progress(config, Some(report), null_mut()) }
}

/// `editkit_distance` in JavaScript's numbers: `max` may be infinite, and a failure is `-status`. To make
/// a `BigInt` and take it apart takes longer than the distance of two words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_js_distance(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    max: f64,
) -> f64 {
    // SAFETY: the caller promises what `editkit_distance` asks for.
    unsafe { editkit_distance(config, a, a_len, b, b_len, max as u64) as i64 as f64 }
}

/// The most UTF-16 units that `editkit_js_plain_distance` takes in two texts together.
const MOST_PLAIN_UNITS: usize = 512;

/// The Levenshtein distance of two short UTF-16 texts, the second right after the first. It is negative
/// on any failure, and if one has a low surrogate, which might end a pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_js_plain_distance(
    units: *const u16,
    a_len: usize,
    b_len: usize,
) -> i32 {
    // SAFETY: the caller promises so many units.
    let Ok(units) = (unsafe { array(units, a_len.saturating_add(b_len)) }) else { return -1 };
    let (a, b) = units.split_at(a_len);
    let (shorter, longer) = if a_len <= b_len { (a, b) } else { (b, a) };
    if units.iter().fold(false, |any, &unit| any | (0xDC00..0xE000).contains(&unit)) {
        return -1;
    } else if shorter.len() > indexed::MOST_INDEXED {
        return as_bytes(units, a_len);
    }
    // Each column waits for the one before it, so there should be few.
    let (rows, columns) =
        if longer.len() <= indexed::MOST_INDEXED { (longer, shorter) } else { (shorter, longer) };
    static mut MASKS: MasksByUnit = [0; _];
    let masks = &raw mut MASKS;
    // SAFETY: the module has one thread, and the kernel calls nothing that could come here again.
    indexed::distance(unsafe { &mut *masks }, rows, columns) as i32
}

/// Renames the texts into bytes, which need no decoding, and of which a vector of 128 bits compares four
/// times as many as of code points. That halves the time for lines that are not in Latin-1.
#[inline(never)]
fn as_bytes(units: &[u16], a_len: usize) -> i32 {
    let mut room = [MaybeUninit::uninit(); MOST_PLAIN_UNITS];
    let Some(bytes) = room.get_mut(..units.len()) else { return -1 };
    let mut seen = 0;
    for (byte, &unit) in bytes.iter_mut().zip(units) {
        byte.write(unit as u8);
        seen |= unit;
    }
    if seen > u8::MAX.into() && !rename(units, a_len, bytes) {
        return -1;
    }
    let (a, b) = bytes.split_at(a_len);
    // SAFETY: all these bytes are written.
    unsafe {
        editkit_levenshtein_bytes(a.as_ptr().cast(), a_len, b.as_ptr().cast(), b.len()) as i32
    }
}

/// Names each unit by its last place in the shorter text, from 1, and by 0 if it has none. A unit of
/// one text then equals one of the other just where their names do. Says whether that was possible.
fn rename(units: &[u16], a_len: usize, names: &mut [MaybeUninit<u8>]) -> bool {
    /// All 0 between calls. The module has one thread; atomics only spare the `unsafe`.
    static PLACES: [AtomicU8; 1 << 16] = [const { AtomicU8::new(0) }; 1 << 16];
    let place = |unit: u16| &PLACES[usize::from(unit)];
    let (a, b) = units.split_at(a_len);
    let shorter = if a.len() <= b.len() { a } else { b };
    if shorter.len() > u8::MAX.into() {
        return false;
    }
    for (at, &unit) in shorter.iter().enumerate() {
        place(unit).store(at as u8 + 1, Relaxed);
    }
    for (name, &unit) in names.iter_mut().zip(units) {
        name.write(place(unit).load(Relaxed));
    }
    shorter.iter().for_each(|&unit| place(unit).store(0, Relaxed));
    true
}
