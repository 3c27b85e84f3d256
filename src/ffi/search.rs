//! The nearest texts of a list
//!
//! Matches are sorted by query, then best first, then by item. `k` is the most that a query gets, or
//! one of `EDITKIT_K_*`; of items that tie for the last places, the earlier ones win. Under Hamming,
//! items of another length than the query do not match.

use std::ffi::c_void;
use std::mem::offset_of;

use super::boundary::{
    array, config_or_default, free, give, handle, optional_output, output, packed, status, text,
};
use super::config::editkit_config;
use super::list::{editkit_list, naming};
use super::status::editkit_status;
use crate::base::Result;
use crate::config::Config;
use crate::list::{Cutoff, Grouped, Keep, List, Match, among_packed};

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

/// As a group: the text matches nothing.
pub const EDITKIT_NO_GROUP: u32 = 0xFFFF_FFFF;
const _: () = assert!(EDITKIT_NO_GROUP == crate::NO_GROUP);

/// `editkit_join`, but a query is compared only with the items of its own group, such as its postcode.
/// `item_groups` and `query_groups` have a number for each text of their list; without `queries`,
/// `query_groups` is not read. Progress counts the queries of all groups.
///
/// Time is at most that of a join for each group. Each thread holds a copy of one group at a time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_join_within(
    config: *const editkit_config,
    items: *const editkit_list,
    item_groups: *const u32,
    queries: *const editkit_list,
    query_groups: *const u32,
    k: usize,
    max: u64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles, readable groups and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            let queries =
                optional(queries)?.map(|queries| grouped(queries, query_groups)).transpose()?;
            crate::join_within(config, grouped(items, item_groups)?, queries, keep(k), max)
        })
    }
}

/// Like `editkit_join_within`, but limited and ranked by `editkit_similarity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_join_similar_within(
    config: *const editkit_config,
    items: *const editkit_list,
    item_groups: *const u32,
    queries: *const editkit_list,
    query_groups: *const u32,
    k: usize,
    min_similarity: f64,
    out: *mut *mut editkit_matches,
) -> editkit_status {
    // SAFETY: the caller promises live handles, readable groups and a writable result.
    unsafe {
        search(config, items, out, |config, items| {
            let queries =
                optional(queries)?.map(|queries| grouped(queries, query_groups)).transpose()?;
            crate::join_similar_within(
                config,
                grouped(items, item_groups)?,
                queries,
                keep(k),
                min_similarity,
            )
        })
    }
}

/// `editkit_nearest` in texts that are searched only once. They are given as to
/// `editkit_list_from_offsets`, and `bad_item` is as there; it is not written if the query is at fault.
///
/// It holds only a few thousand texts at a time, or all of them if `EDITKIT_SCORER_NAMES` has to count
/// their words. From a few queries on, a list is faster.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_nearest_among(
    config: *const editkit_config,
    data: *const c_void,
    data_len: usize,
    offsets: *const c_void,
    offset_size: usize,
    count: usize,
    query: *const c_void,
    query_len: usize,
    k: usize,
    max: u64,
    out: *mut *mut editkit_matches,
    bad_item: *mut usize,
) -> editkit_status {
    let texts = ((data, data_len), (offsets, offset_size), count);
    // SAFETY: the caller promises a live config, readable buffers and writable results.
    status(|| unsafe {
        among(config, texts, (query, query_len), k, Cutoff::Distance(max), out, bad_item)
    })
}

/// Like `editkit_nearest_among`, but limited and ranked by `editkit_similarity`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_most_similar_among(
    config: *const editkit_config,
    data: *const c_void,
    data_len: usize,
    offsets: *const c_void,
    offset_size: usize,
    count: usize,
    query: *const c_void,
    query_len: usize,
    k: usize,
    min_similarity: f64,
    out: *mut *mut editkit_matches,
    bad_item: *mut usize,
) -> editkit_status {
    let texts = ((data, data_len), (offsets, offset_size), count);
    // SAFETY: the caller promises a live config, readable buffers and writable results.
    status(|| unsafe {
        among(
            config,
            texts,
            (query, query_len),
            k,
            Cutoff::similarity(min_similarity)?,
            out,
            bad_item,
        )
    })
}

/// "Did you mean", by Git's rule and in Git's order. The config's metric and costs play no part.
///
/// Those of the first `common` commands (`SIZE_MAX`: all) that start with `typed` come first. Then
/// come the nearest of the others, under OSA with insert 1, delete 3, substitute 2 and swap 0, which
/// is also what each match reports, but for the score of another scorer than the default.
/// If none of the others is within 5, nothing at all is suggested.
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

/// # Safety
/// As for [`array`], with a group for each text.
unsafe fn grouped(list: &List, groups: *const u32) -> Result<Grouped<'_>> {
    // SAFETY: as the caller promises.
    Ok((list, unsafe { array(groups, list.len()) }?))
}

/// # Safety
/// As for [`config_or_default`], [`packed`], [`text`] and [`output`].
unsafe fn among(
    config: *const editkit_config,
    (data, offsets, count): ((*const c_void, usize), (*const c_void, usize), usize),
    (query, query_len): (*const c_void, usize),
    k: usize,
    cutoff: Cutoff,
    out: *mut *mut editkit_matches,
    bad_item: *mut usize,
) -> Result<()> {
    // SAFETY: as the caller promises.
    unsafe {
        let (config, out, bad_item) =
            (config_or_default(config)?, output(out)?, optional_output(bad_item)?);
        let (texts, query) =
            (packed(config, data, offsets, count)?, text(config, query, query_len)?);
        out.write(give(editkit_matches(naming(
            among_packed(config, &texts, query, keep(k), cutoff),
            bad_item,
        )?))?);
    }
    Ok(())
}
