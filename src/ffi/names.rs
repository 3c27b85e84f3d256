//! Names and duplicates
//!
//! `EDITKIT_SCORER_NAMES` weighs a word by how few of the counted texts hold it. A score depends on the
//! config and the two texts alone, unless the config is set to count the items of each call.

use super::boundary::{array_mut, config_or_default, handle, status};
use super::config::{editkit_config, set};
use super::list::editkit_list;
use super::status::editkit_status;
use crate::base::Error;

/// Adds a list's words to the config's counts. Without counts, all words weigh the same. The config
/// keeps its own copy of each distinct word, so the list may be freed. A failure adds nothing.
///
/// Counts hold for the text rules under which they were taken. Under others, counting more and scoring
/// names give `EDITKIT_INVALID_ARGUMENT`. They play no part under other scorers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_count_words(
    config: *mut editkit_config,
    texts: *const editkit_list,
) -> editkit_status {
    // SAFETY: the caller promises live handles, and a config that no other thread uses.
    unsafe { set(config, |config| config.count_words(&handle(texts)?.0)) }
}

/// If `on` is not 0 and the config has no counts, each call on lists counts the words of `items`, or of
/// `b`, for that call alone. By default it is off. It plays no part in `editkit_similarity`, or under
/// other scorers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_counting_items(
    config: *mut editkit_config,
    on: std::ffi::c_int,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| Ok(config.set_counting_items(on != 0))) }
}

/// Sets `groups[i]` to the first item that a chain of pairs links to item i, where each pair is at least
/// so similar in one direction or the other. It works under every scorer. `capacity` must be at least
/// the number of items, or the call gives `EDITKIT_BUFFER_TOO_SMALL`.
///
/// It takes the time of `editkit_join_similar` with `EDITKIT_K_ALL` for each distinct item, but its
/// memory grows as the list does, however many pairs there are.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_group(
    config: *const editkit_config,
    items: *const editkit_list,
    min_similarity: f64,
    groups: *mut usize,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, items) = (config_or_default(config)?, &handle(items)?.0);
        let groups = array_mut(groups, capacity.min(items.len()))?;
        if groups.len() < items.len() {
            return Err(Error::BufferTooSmall);
        }
        groups.copy_from_slice(&crate::group(config, items, min_similarity)?);
        Ok(())
    })
}
