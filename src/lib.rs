//! Exact, fast edit distances, for Rust and behind a C ABI.
//!
//! ```
//! use editkit::{Config, Metric, NO_MAX, distance};
//!
//! let mut config = Config::new();
//! assert_eq!(distance(&config, "statsu", "status", NO_MAX), Ok(2));
//! config.set_metric(Metric::Osa);
//! assert_eq!(distance(&config, "statsu", "status", NO_MAX), Ok(1));
//! ```
//!
//! The Rust API mirrors `include/editkit.h`, whose comments give the cost and the errors of each call.

// Calls go down this list, and never up.

// The C functions: pointers become slices, and errors become statuses.
mod ffi;

// Many texts: storage, indexes, matrices, searches and threads.
mod list;

// Two texts: checks them, picks a kernel, and puts the result in the caller's terms.
mod pair;

// The settings of a call.
mod config;

// A caller's buffer in, symbols out; and positions back again.
mod text;

// Cost models, reduced to the cheapest equivalent problem.
mod costs;

// Symbols and costs in, numbers out.
mod kernels;

// What every layer shares.
mod error;
mod progress;

#[cfg(test)]
mod testing;

pub use config::Config;
pub use costs::Metric;
pub use error::{Error, Result};
pub use kernels::path::{Edit, EditKind};
pub use kernels::prices::Costs;
pub use list::{Cell, Keep, List, ListError, Match};
pub use list::{join, join_similar, matrix, most_similar, nearest, pairs, suggest};
pub use pair::{
    FindMode, Hit, Script, Table, align, common_substring, distance, find, lcs_length, similarity,
    table, validate,
};
pub use text::{Encoding, Text, TextRules};

/// As `max`: no limit.
pub const NO_MAX: u64 = u64::MAX;

/// The library's version, as `major.minor.patch`.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The instruction set in use: `scalar`, `sse4.2`, `avx2`, `avx512` or `neon`. The environment
/// variable `EDITKIT_CPU`, read once, caps it.
pub fn cpu() -> &'static str {
    kernels::simd::Cpu::best().name().to_str().unwrap_or_default()
}
