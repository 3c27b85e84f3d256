//! Two texts

use std::ffi::c_void;

use super::boundary::{
    self, config_or_default, distance_or_status, optional_output, output, status, two_byte_texts,
    two_texts,
};
use super::config::editkit_config;
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::pair::distance_of_bytes;

/// As `max`: no limit.
pub const EDITKIT_NO_MAX: u64 = u64::MAX;
const _: () = assert!(EDITKIT_NO_MAX == crate::NO_MAX);

/// The least total cost of edits that turn `a` into `b`, or `max + 1` if that is above `max`. A
/// failure comes as a huge number that `editkit_status_of` names. Both texts are checked in full,
/// whatever `max` is.
///
/// Time grows as d times the length, at most as m * n. Memory grows as m + n; texts of up to 64
/// symbols take nothing from the heap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_distance(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    max: u64,
) -> u64 {
    distance_or_status(|| {
        // SAFETY: the caller promises a live config and readable buffers.
        unsafe {
            match two_byte_texts(config, (a, a_len), (b, b_len)) {
                Some((config, a, b)) => distance_of_bytes(config, a, b, max),
                None => any_distance(config, a, a_len, b, b_len, max),
            }
        }
    })
}

/// Kept apart, so that a quick call need not make room for it.
///
/// # Safety
/// As for [`two_texts`].
#[inline(never)]
unsafe fn any_distance(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    max: u64,
) -> Result<u64> {
    // SAFETY: as the caller promises.
    let (config, a, b) = unsafe { two_texts(config, (a, a_len), (b, b_len)) }?;
    crate::distance(config, a, b, max)
}

/// Writes the score of the config's scorer. By default that is
/// `(worst - distance) / worst`, where `worst` is the largest distance that texts of these
/// lengths can have; with costs for single symbols, each kind of edit counts at its dearest. The
/// score is 1 if `worst` is 0, as for two empty texts, and 0 if it is below `min_similarity`. A score
/// that a call returned passes as its own cutoff. The default costs what `editkit_distance` does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_similarity(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    min_similarity: f64,
    out: *mut f64,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and a writable result.
        let ((config, a, b), out) =
            unsafe { (two_texts(config, (a, a_len), (b, b_len))?, output(out)?) };
        out.write(crate::similarity(config, a, b, min_similarity)?);
        Ok(())
    })
}

/// The symbols in a longest common subsequence, or a failure that `editkit_status_of` names. The
/// config's metric and costs play no part. It costs what the Indel distance does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_lcs_length(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
) -> u64 {
    distance_or_status(|| {
        // SAFETY: the caller promises a live config and readable buffers.
        let (config, a, b) = unsafe { two_texts(config, (a, a_len), (b, b_len)) }?;
        crate::lcs_length(config, a, b)
    })
}

/// Checks a text as every other call does. On `EDITKIT_INVALID_TEXT`, and only then, `*offset` is
/// set to the position of the first bad unit; `offset` may be NULL. It takes linear time and no memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_validate(
    config: *const editkit_config,
    text: *const c_void,
    len: usize,
    offset: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config and a writable result.
        let (config, offset) = unsafe { (config_or_default(config)?, optional_output(offset)?) };
        // SAFETY: the caller promises a readable buffer.
        let text = unsafe { boundary::text(config, text, len) }?;
        let Some(position) = crate::validate(config, text)? else { return Ok(()) };
        if let Some(offset) = offset {
            offset.write(position);
        }
        Err(Error::InvalidText)
    })
}
