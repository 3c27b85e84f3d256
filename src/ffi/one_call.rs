//! One call, no set-up
//!
//! Each returns the distance, or an error that `editkit_status_of` names. They take texts of up to
//! 2^30 bytes, and cost what `editkit_distance` does.

use std::ffi::{c_char, c_void};

use super::boundary::{distance_or_status, text};
use crate::NO_MAX;
use crate::config::Config;
use crate::model::{Costs, Metric};
use crate::text::Encoding;

static UTF8: Config = Config::new();
static BYTES: Config = Config::plain(Metric::Levenshtein, Encoding::Bytes, Costs::UNIT);

/// # Safety
/// As for [`text`].
#[inline(always)]
unsafe fn measure(
    config: &Config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
) -> u64 {
    distance_or_status(|| {
        // SAFETY: as the caller promises.
        let (a, b) = unsafe { (text(config, a, a_len)?, text(config, b, b_len)?) };
        crate::distance(config, a, b, NO_MAX)
    })
}

fn weighted(encoding: Encoding, insert: u32, delete: u32, substitute: u32) -> Config {
    Config::plain(
        Metric::Levenshtein,
        encoding,
        Costs { insert, delete, substitute, ..Costs::UNIT },
    )
}

/// The fewest insertions, deletions and substitutions of code points that turn `a` into `b`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_levenshtein_utf8(
    a: *const c_char,
    a_len: usize,
    b: *const c_char,
    b_len: usize,
) -> u64 {
    // SAFETY: the caller promises readable buffers.
    unsafe { measure(&UTF8, a.cast(), a_len, b.cast(), b_len) }
}

/// The same for bytes. Every text is valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_levenshtein_bytes(
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
) -> u64 {
    // SAFETY: the caller promises readable buffers.
    unsafe { measure(&BYTES, a, a_len, b, b_len) }
}

/// The least total cost of edits of code points that turn `a` into `b`. Any cost works, 0 included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_weighted_utf8(
    a: *const c_char,
    a_len: usize,
    b: *const c_char,
    b_len: usize,
    insert_cost: u32,
    delete_cost: u32,
    substitute_cost: u32,
) -> u64 {
    let config = weighted(Encoding::Utf8, insert_cost, delete_cost, substitute_cost);
    // SAFETY: the caller promises readable buffers.
    unsafe { measure(&config, a.cast(), a_len, b.cast(), b_len) }
}

/// The same for bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_weighted_bytes(
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    insert_cost: u32,
    delete_cost: u32,
    substitute_cost: u32,
) -> u64 {
    let config = weighted(Encoding::Bytes, insert_cost, delete_cost, substitute_cost);
    // SAFETY: the caller promises readable buffers.
    unsafe { measure(&config, a, a_len, b, b_len) }
}
