//! A pattern inside a text

use std::ffi::c_void;
use std::mem::offset_of;

use super::boundary::{free, give, handle, output, status, two_texts};
use super::config::editkit_config;
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::pair::{FindMode, Hit};

/// One hit for each occurrence, none overlapping: what a person would mark. The hits of
/// `EDITKIT_FIND_ALL` are taken best first (see `editkit_hit`) and then from the left, each unless it
/// is empty or overlaps one already taken. Each stretch before, between and after those is then
/// searched in the same way, as a text of its own, until none holds a match.
pub const EDITKIT_FIND_SEPARATE: u32 = 0;
/// Every end position that ties for the least distance.
pub const EDITKIT_FIND_BEST: u32 = 1;
/// Every end position after the first symbol.
pub const EDITKIT_FIND_ALL: u32 = 2;

/// Turning the pattern into `text[start, end)` costs `distance`. Of matches that cost the same, the
/// better one substitutes and deletes fewer of the pattern's symbols, and then has fewer insertions
/// and deletions. A hit has the best start in the stretch that was searched, and of those the latest.
#[repr(C)]
pub struct editkit_hit {
    pub start: usize,
    pub end: usize,
    pub distance: u64,
}

// C reads the library's own hits in place.
const _: () = {
    assert!(size_of::<editkit_hit>() == size_of::<Hit>());
    assert!(offset_of!(editkit_hit, end) == offset_of!(Hit, end));
    assert!(offset_of!(editkit_hit, distance) == offset_of!(Hit, distance));
};

/// Hits, sorted by end. The caller owns them, and any thread may read them.
pub struct editkit_hits(Vec<Hit>);

/// Finds where `pattern` matches a stretch of `text` at a cost of at most `max`. `mode` is one of
/// `EDITKIT_FIND_*`. A pattern without symbols gives `EDITKIT_INVALID_ARGUMENT`. Damerau, affine gaps
/// and spans give `EDITKIT_UNSUPPORTED`.
///
/// Time grows as the text's length times the pattern's, and mostly only as the text's length times
/// the edits that `max` allows. The text is read as a stream: memory grows with the pattern and the hits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_find(
    config: *const editkit_config,
    pattern: *const c_void,
    pattern_len: usize,
    text: *const c_void,
    text_len: usize,
    max: u64,
    mode: u32,
    out: *mut *mut editkit_hits,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and a writable result.
        let ((config, pattern, text), out) =
            unsafe { (two_texts(config, (pattern, pattern_len), (text, text_len))?, output(out)?) };
        let mode = find_mode(mode)?;
        out.write(give(editkit_hits(crate::find(config, pattern, text, max, mode)?))?);
        Ok(())
    })
}

/// The number of hits; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_hits_len(hits: *const editkit_hits) -> usize {
    // SAFETY: the caller promises live hits.
    unsafe { handle(hits) }.map_or(0, |hits| hits.0.len())
}

/// The hits, which live until they are freed; NULL for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_hits_data(hits: *const editkit_hits) -> *const editkit_hit {
    // SAFETY: the caller promises live hits.
    unsafe { handle(hits) }.map_or(std::ptr::null(), |hits| hits.0.as_ptr().cast())
}

/// Frees hits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_hits_free(hits: *mut editkit_hits) {
    // SAFETY: the caller gives up hits of ours.
    unsafe { free(hits) }
}

pub(super) fn find_mode(number: u32) -> Result<FindMode> {
    match number {
        EDITKIT_FIND_SEPARATE => Ok(FindMode::Separate),
        EDITKIT_FIND_BEST => Ok(FindMode::Best),
        EDITKIT_FIND_ALL => Ok(FindMode::All),
        _ => Err(Error::InvalidArgument),
    }
}
