//! The nearest texts of a list
//!
//! Matches are sorted by query, then best first, then by item. `k` is the most that a query gets, or
//! one of `EDITKIT_K_*`; of items that tie for the last places, the earlier ones win. Under Hamming,
//! items of another length than the query do not match.

use std::ffi::c_void;
use std::mem::offset_of;

use super::boundary::{config_or_default, free, give, handle, output, status, text};
use super::config::editkit_config;
use super::list::editkit_list;
use super::status::editkit_status;
use crate::base::Result;
use crate::config::Config;
use crate::list::{Keep, List, Match};

/// As `k`: every match within the limit.
pub const EDITKIT_K_ALL: usize = SIZE_MAX;
/// As `k`: the best match, and all that tie with it.
pub const EDITKIT_K_BEST_TIES: usize = SIZE_MAX - 1;
/// cbindgen:ignore
const SIZE_MAX: usize = usize::MAX;

/// `query` and `item` are numbers in their lists, and `query` is 0 for a single one. `distance` and
/// `similarity` are those from the query to the item.
#[repr(C)]
pub struct editkit_match {
    pub query: usize,
    pub item: usize,
    pub distance: u64,
    pub similarity: f64,
}

// C reads the library's own matches in place.
const _: () = {
    assert!(size_of::<editkit_match>() == size_of::<Match>());
    assert!(offset_of!(editkit_match, item) == offset_of!(Match, item));
    assert!(offset_of!(editkit_match, distance) == offset_of!(Match, distance));
    assert!(offset_of!(editkit_match, similarity) == offset_of!(Match, similarity));
};

/// The result of a search. The caller owns it, and any thread may read it.
pub struct editkit_matches(Vec<Match>);

/// Finds the items whose distance from `query` is at most `max`, nearest first.
///
/// It runs on one thread. At worst it costs what a matrix with one row does, and the tighter `max`
/// and `k` are, the fewer items it looks at. The first searches of a list also build its index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_nearest(
    config: *const editkit_config,
    items: *const editkit_list,
    query: *const c_void,
    query_len: usize,
    k: usize,
    max: u64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles, a readable text and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            crate::nearest(config, items, text(config, query, query_len)?, keep(k), max)
        })
    }
}

/// Like `editkit_nearest`, but limited and ranked by `editkit_similarity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_most_similar(
    config: *const editkit_config,
    items: *const editkit_list,
    query: *const c_void,
    query_len: usize,
    k: usize,
    min_similarity: f64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles, a readable text and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            let query = text(config, query, query_len)?;
            crate::most_similar(config, items, query, keep(k), min_similarity)
        })
    }
}

/// `editkit_nearest` for every query. With NULL for `queries`, each item is a query among all the
/// others: it does not match itself, and a pair comes once from each side.
///
/// Time is at most that of those calls one by one. Memory grows as the lists and the matches do.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_join(
    config: *const editkit_config,
    items: *const editkit_list,
    queries: *const editkit_list,
    k: usize,
    max: u64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            crate::join(config, items, optional(queries)?, keep(k), max)
        })
    }
}

/// Like `editkit_join`, but limited and ranked by `editkit_similarity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_join_similar(
    config: *const editkit_config,
    items: *const editkit_list,
    queries: *const editkit_list,
    k: usize,
    min_similarity: f64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            crate::join_similar(config, items, optional(queries)?, keep(k), min_similarity)
        })
    }
}

/// "Did you mean", by Git's rule and in Git's order. The config's metric and costs play no part.
///
/// Those of the first `common` commands (`SIZE_MAX`: all) that start with `typed` come first. Then
/// come the nearest of the others, under OSA with insert 1, delete 3, substitute 2 and swap 0, which
/// is also what each match reports. If none of the others is within 5, nothing at all is suggested.
/// Each of the two groups is sorted by text. It costs what `editkit_nearest` does, and a look at the
/// start of each common command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_suggest(
    config: *const editkit_config,
    commands: *const editkit_list,
    typed: *const c_void,
    typed_len: usize,
    common: usize,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles, a readable text and a writable result.
    unsafe {
        search(config, commands, out, |config, commands| {
            crate::suggest(config, commands, text(config, typed, typed_len)?, common)
        })
    }
}

/// The number of matches; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_matches_len(matches: *const editkit_matches) -> usize {
    // SAFETY: the caller promises live matches.
    unsafe { handle(matches) }.map_or(0, |matches| matches.0.len())
}

/// The matches, which live as long as their handle; NULL for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_matches_data(
    matches: *const editkit_matches,
) -> *const editkit_match {
    // SAFETY: the caller promises live matches.
    unsafe { handle(matches) }.map_or(std::ptr::null(), |matches| matches.0.as_ptr().cast())
}

/// Frees the result of a search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_matches_free(matches: *mut editkit_matches) {
    // SAFETY: the caller gives up matches of ours.
    unsafe { free(matches) }
}

fn keep(k: usize) -> Keep {
    match k {
        EDITKIT_K_ALL => Keep::All,
        EDITKIT_K_BEST_TIES => Keep::BestTies,
        k => Keep::Best(k),
    }
}

/// # Safety
/// As for [`handle`].
unsafe fn optional<'a>(list: *const editkit_list) -> Result<Option<&'a List>> {
    // SAFETY: as the caller promises.
    (!list.is_null()).then(|| Ok(&unsafe { handle(list) }?.0)).transpose()
}

/// # Safety
/// As for [`config_or_default`], [`handle`] and [`output`].
unsafe fn search(
    config: *const editkit_config,
    items: *const editkit_list,
    out: *mut *mut editkit_matches,
    find: impl FnOnce(&Config, &List) -> Result<Vec<Match>>,
) -> editkit_status {
    status(|| {
        // SAFETY: as the caller promises.
        let (config, items, out) =
            unsafe { (config_or_default(config)?, handle(items)?, output(out)?) };
        out.write(give(editkit_matches(find(config, &items.0)?))?);
        Ok(())
    })
}
