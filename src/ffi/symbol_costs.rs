//! Costs for single symbols
//!
//! The costs of `editkit_config_set_costs` hold for all other symbols. A symbol is a code point, a
//! byte, a unit or an id, as it is after the text rules. Setting a cost again replaces it. Each symbol
//! is edited once: with a -> b and b -> c cheap, a -> c still has its own cost. Results are exact for
//! any table, under every metric but Damerau. A call builds no table, so a large one costs no time.

use super::config::{editkit_config, set};
use super::status::editkit_status;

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
