//! How one text becomes the other

use std::ffi::c_void;
use std::mem::offset_of;

use super::boundary::{
    array_mut, distance_or_status, handle, output, status, two_byte_texts, two_texts,
};
use super::config::editkit_config;
use super::status::editkit_status;
use crate::base::{Error, Result};
use crate::pair::{align_bytes, fill_table};
use crate::trace::{Counts, Edit, EditKind, Script, in_symbols};

/// The two stretches are equal.
pub const EDITKIT_EDIT_KEEP: u32 = 0;
/// Symbols of b take the places of symbols of a.
pub const EDITKIT_EDIT_SUBSTITUTE: u32 = 1;
/// The stretch of b is new, and that of a is empty.
pub const EDITKIT_EDIT_INSERT: u32 = 2;
/// The stretch of a is dropped, and that of b is empty.
pub const EDITKIT_EDIT_DELETE: u32 = 3;
/// One swap; under Damerau also what is dropped and added between the two.
pub const EDITKIT_EDIT_TRANSPOSE: u32 = 4;
/// A free end under a span or of a local alignment, at cost 0. Either stretch may be empty.
pub const EDITKIT_EDIT_SKIP: u32 = 5;

/// `a[a_start, a_end)` becomes `b[b_start, b_end)` at `cost`. `kind` is one of `EDITKIT_EDIT_*`.
#[repr(C)]
pub struct editkit_edit {
    pub a_start: usize,
    pub a_end: usize,
    pub b_start: usize,
    pub b_end: usize,
    pub cost: u64,
    pub kind: u32,
}

// C reads the library's own edits in place.
const _: () = {
    assert!(size_of::<editkit_edit>() == size_of::<Edit>());
    assert!(offset_of!(editkit_edit, cost) == offset_of!(Edit, cost));
    assert!(offset_of!(editkit_edit, kind) == offset_of!(Edit, kind));
    assert!(EditKind::Keep as u32 == EDITKIT_EDIT_KEEP);
    assert!(EditKind::Substitute as u32 == EDITKIT_EDIT_SUBSTITUTE);
    assert!(EditKind::Insert as u32 == EDITKIT_EDIT_INSERT);
    assert!(EditKind::Delete as u32 == EDITKIT_EDIT_DELETE);
    assert!(EditKind::Transpose as u32 == EDITKIT_EDIT_TRANSPOSE);
    assert!(EditKind::Skip as u32 == EDITKIT_EDIT_SKIP);
};

/// Edits that cover both texts in order, without gaps. Neighbours of one kind are merged, swaps
/// aside. The caller owns it, and any thread may read it.
pub struct editkit_script(Edit);

/// A script is handed out as its first entry, which notes how many entries there are.
#[inline(always)]
pub(super) fn give_script(script: Script) -> *mut editkit_script {
    let mut entries = script.entries;
    entries[0].a_start = entries.len();
    Box::into_raw(entries).cast()
}

/// The entries behind a handle.
///
/// # Safety
/// As for [`handle`], with a pointer from [`give_script`].
#[inline(always)]
pub(super) unsafe fn entries(script: *const editkit_script) -> Result<*mut [Edit]> {
    // SAFETY: as the caller promises.
    let len = unsafe { handle(script) }?.0.a_start;
    Ok(std::ptr::slice_from_raw_parts_mut(script.cast_mut().cast(), len))
}

// A wrapper of the same size has its field at its start.
const _: () = assert!(size_of::<editkit_script>() == size_of::<Edit>());

/// Makes a cheapest script from `a` to `b`, or fails with `EDITKIT_OVER_MAX`.
///
/// The script is the same on every CPU. The common prefix is kept, then the common suffix, unless
/// there are costs for single symbols. Between them, going from the end to the start, each step is the
/// first of insert, delete, keep or substitute, and swap that leads to a cheapest script.
///
/// Time grows as that of `editkit_distance`. Memory grows as m + n, beside some tens of MiB for long
/// texts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_align(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    max: u64,
    out: *mut *mut editkit_script,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and a writable result.
        unsafe {
            match two_byte_texts(config, (a, a_len), (b, b_len)) {
                Some((config, a, b)) => {
                    output(out)?.write(give_script(align_bytes(config, a, b, max)?));
                    Ok(())
                }
                None => any_script(config, (a, a_len), (b, b_len), max, out),
            }
        }
    })
}

/// Kept apart, so that a quick call need not make room for it.
///
/// # Safety
/// As for [`two_texts`] and [`output`].
#[inline(never)]
unsafe fn any_script(
    config: *const editkit_config,
    a: (*const c_void, usize),
    b: (*const c_void, usize),
    max: u64,
    out: *mut *mut editkit_script,
) -> Result<()> {
    // SAFETY: as the caller promises.
    let ((config, a, b), out) = unsafe { (two_texts(config, a, b)?, output(out)?) };
    out.write(give_script(crate::align(config, a, b, max)?));
    Ok(())
}

/// The sum of the edits' costs, which is the distance. For NULL, a failure that `editkit_status_of` names.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_cost(script: *const editkit_script) -> u64 {
    // SAFETY: the caller promises a live script.
    distance_or_status(|| Ok(unsafe { handle(script) }?.0.cost))
}

/// The number of edits; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_len(script: *const editkit_script) -> usize {
    // SAFETY: the caller promises a live script.
    unsafe { handle(script) }.map_or(0, |script| script.0.a_end - 1)
}

/// The edits, which live as long as the script; NULL for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_data(script: *const editkit_script) -> *const editkit_edit {
    // SAFETY: the caller promises a live script.
    unsafe { handle(script) }.map_or(std::ptr::null(), |_| script.wrapping_add(1).cast())
}

/// Counts of edits, in symbols, whatever the positions count. A swap counts once, and what Damerau drops
/// and adds between its two symbols counts as deleted and inserted. Skipped ends do not count.
#[repr(C)]
pub struct editkit_counts {
    pub kept: u64,
    pub substituted: u64,
    pub inserted: u64,
    pub deleted: u64,
    pub transposed: u64,
}

// The library writes its own counts in place.
const _: () = {
    assert!(size_of::<editkit_counts>() == size_of::<Counts>());
    assert!(offset_of!(editkit_counts, inserted) == offset_of!(Counts, inserted));
    assert!(offset_of!(editkit_counts, deleted) == offset_of!(Counts, deleted));
};

/// Counts a script's edits, in time that grows as their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_counts(
    script: *const editkit_script,
    out: *mut editkit_counts,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live script and a writable result.
        let (entries, out) = unsafe { (&*entries(script)?, output(out.cast())?) };
        out.write(Counts::of(in_symbols(entries)));
        Ok(())
    })
}

/// Frees a script and its edits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_script_free(script: *mut editkit_script) {
    // SAFETY: the caller gives up a script of ours.
    drop(unsafe { entries(script).map(|entries| Box::from_raw(entries)) });
}

/// Fills the textbook table, row by row: (symbols of a + 1) x (symbols of b + 1) cells, each the
/// distance between two prefixes. Hamming and spans have none, and give `EDITKIT_UNSUPPORTED`.
///
/// `capacity` counts cells. `*rows` and `*columns` are also written on `EDITKIT_BUFFER_TOO_SMALL`, so
/// NULL with capacity 0 asks for the size. A cancelled call leaves some of the cells written. Time
/// grows as m * n, and memory beside the cells as m + n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_table(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    cells: *mut u64,
    capacity: usize,
    rows: *mut usize,
    columns: *mut usize,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config and readable buffers.
        let (config, a, b) = unsafe { two_texts(config, (a, a_len), (b, b_len)) }?;
        // SAFETY: the caller promises writable results.
        let (cells, rows, columns) =
            unsafe { (array_mut(cells, capacity)?, output(rows)?, output(columns)?) };
        let mut size = (0, 0);
        let filled = fill_table(config, a, b, |rows, columns| {
            size = (rows, columns);
            rows.checked_mul(columns)
                .and_then(|len| cells.get_mut(..len))
                .ok_or(Error::BufferTooSmall)
        });
        if let Ok(()) | Err(Error::BufferTooSmall) = filled {
            rows.write(size.0);
            columns.write(size.1);
        }
        filled
    })
}

/// Finds a longest run of symbols that both texts hold unbroken, as one `EDITKIT_EDIT_KEEP`. For
/// symbols in order but with gaps, see `editkit_lcs_length`. The config's metric and costs play no part.
///
/// Of equally long runs it is the first in `a`, and of those the first in `b`. With nothing in common,
/// all four positions are 0. Under text rules, a run that starts or ends inside a source character
/// widens to all of it.
///
/// Time and memory grow as m + n, up to about 40 bytes a symbol. Texts of 2^32 - 2 symbols or more
/// together may give `EDITKIT_TOO_LONG`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_common_substring(
    config: *const editkit_config,
    a: *const c_void,
    a_len: usize,
    b: *const c_void,
    b_len: usize,
    out: *mut editkit_edit,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config, readable buffers and a writable result.
        let ((config, a, b), out) =
            unsafe { (two_texts(config, (a, a_len), (b, b_len))?, output(out.cast::<Edit>())?) };
        out.write(crate::common_substring(config, a, b)?);
        Ok(())
    })
}
