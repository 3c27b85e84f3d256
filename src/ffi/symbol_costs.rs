//! Costs for single symbols
//!
//! The costs of `editkit_config_set_costs` hold for all other symbols. A symbol is a code point, a
//! byte, a unit or an id, as it is after the text rules. Setting a cost again replaces it. Each symbol
//! is edited once: with a -> b and b -> c cheap, a -> c still has its own cost. Results are exact for
//! any table, under every metric but Damerau. A call builds no table, so a large one costs no time.

use std::ffi::{c_char, c_int};

use super::boundary::{array, config_or_default, output, status};
use super::config::{editkit_config, set};
use super::status::editkit_status;
use crate::base::{Error, collected};

/// Sets the cost of inserting `symbol`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_insert_cost(
    config: *mut editkit_config,
    symbol: u32,
    cost: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| config.set_insert_cost(symbol, cost)) }
}

/// Sets the cost of deleting `symbol`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_delete_cost(
    config: *mut editkit_config,
    symbol: u32,
    cost: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| config.set_delete_cost(symbol, cost)) }
}

/// Sets the cost of `from` in a becoming `to` in b, in that direction only. The two must differ.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_substitute_cost(
    config: *mut editkit_config,
    from: u32,
    to: u32,
    cost: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| config.set_substitute_cost(from, to, cost)) }
}

/// Sets the cost of `first second` in a becoming `second first` in b, in that direction only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_transpose_cost(
    config: *mut editkit_config,
    first: u32,
    second: u32,
    cost: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| config.set_transpose_cost(first, second, cost)) }
}

/// Sets `cost` for substituting a key by any key that touches it, in both directions.
///
/// `rows` is UTF-8 in any config: one code point for each key, the top row first, with a newline
/// between rows. Each row lies half a key to the right of the one above. A space is a place with no
/// key, and an empty row separates layers. Length 0 means US QWERTY, without and with Shift.
/// Rows that are not UTF-8 give `EDITKIT_INVALID_TEXT`. A failure changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_keyboard_costs(
    config: *mut editkit_config,
    rows: *const c_char,
    rows_len: usize,
    cost: u32,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses, and a readable buffer.
    unsafe {
        set(config, |config| {
            // A `str` is trusted to stay valid, which the caller's buffer might not.
            let rows = collected(array(rows.cast(), rows_len)?.iter().copied())?;
            let rows = str::from_utf8(&rows).or(Err(Error::InvalidText))?;
            config.set_keyboard_costs(Some(rows).filter(|rows| !rows.is_empty()), cost)
        })
    }
}

/// Sets `*occurs` to 1 if a text can hold `symbol` after the config's encoding and text rules, and
/// else to 0. A cost for a symbol that cannot occur, such as 'O' when case is ignored, is never used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_symbol_occurs(
    config: *const editkit_config,
    symbol: u32,
    occurs: *mut c_int,
) -> editkit_status {
    status(|| {
        // SAFETY: the caller promises a live config and a writable result.
        let (config, occurs) = unsafe { (config_or_default(config)?, output(occurs)?) };
        occurs.write(config.symbol_occurs(symbol)?.into());
        Ok(())
    })
}

/// Makes substitution free between IUPAC nucleotide codes that share a base, in either case; U is T.
///
/// These are costs for single symbols like any others. So a later setting replaces one, a script has
/// a substitution of cost 0 for such a pair, and Indel has no use for them. A letter that is no code
/// equals only itself. A failure changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn editkit_config_set_iupac_costs(
    config: *mut editkit_config,
) -> editkit_status {
    // SAFETY: the caller promises a live config that no other thread uses.
    unsafe { set(config, |config| config.set_iupac_costs()) }
}
