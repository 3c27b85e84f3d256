//! Scorers
//!
//! A scorer says what a similarity means, in every call that gives or takes one. It plays no part in
//! other calls. Scores go from 0 to 1.
//!
//! Scorers 1 to 8 are the functions of RapidFuzz 4.0.1, on the symbols after the text rules. Symbols
//! are read as code points in every encoding. A word is a run of symbols that are not white space,
//! as by Python's `str.split`. The metric and the costs play no part in these scores. A match's
//! `distance` is still `editkit_distance` from the query to the item, so under Hamming a search by
//! similarity gives `EDITKIT_LENGTH_MISMATCH` unless all items have the query's length.

use std::ffi::c_void;

use super::boundary::{array_mut, config_or_default, handle, status};
use super::config::{editkit_config, set};
use super::list::editkit_list;
use super::status::editkit_status;
use crate::base::Error;
use crate::model::Scorer;

/// The default: `(worst - distance) / worst`. Under Indel it is RapidFuzz's `fuzz.ratio`.
pub const EDITKIT_SCORER_EDITS: u32 = 0;
/// The share of symbols that have an equal nearby, and of those that are in order. Time grows as
/// m + n.
pub const EDITKIT_SCORER_JARO: u32 = 1;
/// Jaro's score, raised for a common prefix of up to 4 symbols if it is above 0.7.
pub const EDITKIT_SCORER_JARO_WINKLER: u32 = 2;
/// The Indel similarity of the shorter text with its best place on the longer: `fuzz.partial_ratio`.
/// Time grows at most as m * n, as for all that follow.
pub const EDITKIT_SCORER_PARTIAL: u32 = 3;
/// The Indel similarity once the words are sorted: `fuzz.token_sort_ratio`.
pub const EDITKIT_SCORER_TOKEN_SORT: u32 = 4;
/// The same for sets of words; 1 if one holds the other, and 0 if either is empty:
/// `fuzz.token_set_ratio`.
pub const EDITKIT_SCORER_TOKEN_SET: u32 = 5;
/// The partial score once the words are sorted: `fuzz.partial_token_sort_ratio`.
pub const EDITKIT_SCORER_PARTIAL_TOKEN_SORT: u32 = 6;
/// The same for sets of words; 1 if they share any, and 0 if either is empty:
/// `fuzz.partial_token_set_ratio`.
pub const EDITKIT_SCORER_PARTIAL_TOKEN_SET: u32 = 7;
/// The best of several others, chosen and weighted by the lengths; 0 if either text is empty:
/// `fuzz.WRatio`.
pub const EDITKIT_SCORER_BLEND: u32 = 8;
/// For names of people, firms, places and things. Words are paired in any order, rare ones count
/// most, and typos, initials and missing spaces are forgiven. It is the same in both directions, and
/// 1 only for the same words in the same order. Time grows as (m + n) log (m + n).
/// docs/names.md has the formula.
pub const EDITKIT_SCORER_NAMES: u32 = 9;

/// Sets one of `EDITKIT_SCORER_*`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_scorer(
    config: *mut editkit_config,
    scorer: u32,
) -> editkit_status {
    let scorer = match scorer {
        EDITKIT_SCORER_EDITS => Ok(Scorer::Edits),
        EDITKIT_SCORER_JARO => Ok(Scorer::Jaro),
        EDITKIT_SCORER_JARO_WINKLER => Ok(Scorer::JaroWinkler),
        EDITKIT_SCORER_PARTIAL => Ok(Scorer::Partial),
        EDITKIT_SCORER_TOKEN_SORT => Ok(Scorer::TokenSort),
        EDITKIT_SCORER_TOKEN_SET => Ok(Scorer::TokenSet),
        EDITKIT_SCORER_PARTIAL_TOKEN_SORT => Ok(Scorer::PartialTokenSort),
        EDITKIT_SCORER_PARTIAL_TOKEN_SET => Ok(Scorer::PartialTokenSet),
        EDITKIT_SCORER_BLEND => Ok(Scorer::Blend),
        EDITKIT_SCORER_NAMES => Ok(Scorer::Names),
        _ => Err(Error::InvalidArgument),
    };
    // SAFETY: the caller promises a live config.
    unsafe { set(config, |config| Ok(config.set_scorer(scorer?))) }
}

/// Sets what each symbol of a common prefix is worth under `EDITKIT_SCORER_JARO_WINKLER`: from 0 to
/// 0.25, by default 0.1. It plays no part under other scorers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_prefix_weight(
    config: *mut editkit_config,
    weight: f64,
) -> editkit_status {
    // SAFETY: the caller promises a live config.
    unsafe { set(config, |config| config.set_prefix_weight(weight)) }
}

/// Sets `out[i]` to `editkit_similarity` of `a[i]` and `b[i]`. Errors and cost are as for
/// `editkit_pairs`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_similarity_pairs(
    config: *const editkit_config,
    a: *const editkit_list,
    b: *const editkit_list,
    min_similarity: f64,
    out: *mut f64,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, a, b) = (config_or_default(config)?, &handle(a)?.0, &handle(b)?.0);
        crate::similarity_pairs(
            config,
            a,
            b,
            min_similarity,
            array_mut(out, capacity.min(a.len()))?,
        )
    })
}

/// Sets cell `i * len(b) + j` to `editkit_similarity` of `a[i]` and `b[j]`. Cells are `float` if
/// `cell_size` is 4 and `double` if it is 8, and `capacity` counts them. Errors and cost are as for
/// `editkit_matrix`.
///
/// A score is compared with `min_similarity` before it is rounded to a `float`, which may be above
/// it. So only a `double` is sure to pass as its own cutoff.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_similarity_matrix(
    config: *const editkit_config,
    a: *const editkit_list,
    b: *const editkit_list,
    min_similarity: f64,
    cells: *mut c_void,
    cell_size: usize,
    capacity: usize,
) -> editkit_status {
    // SAFETY: the caller promises live handles and a writable buffer.
    status(|| unsafe {
        let (config, a, b) = (config_or_default(config)?, &handle(a)?.0, &handle(b)?.0);
        let len = capacity.min(a.len().saturating_mul(b.len()));
        match cell_size {
            4 => crate::similarity_matrix::<f32>(
                config,
                a,
                b,
                min_similarity,
                array_mut(cells.cast(), len)?,
            ),
            8 => crate::similarity_matrix::<f64>(
                config,
                a,
                b,
                min_similarity,
                array_mut(cells.cast(), len)?,
            ),
            _ => Err(Error::InvalidArgument),
        }
    })
}
