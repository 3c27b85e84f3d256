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

#![cfg_attr(all(test, target_family = "wasm"), feature(test, custom_test_frameworks))]
#![cfg_attr(all(test, target_family = "wasm"), test_runner(testing::wasm::run))]

// The layers, lowest first. Each imports only from those before it, which `tests/layers.rs` checks.
mod sys;

mod tuning;

mod base;

#[macro_use]
mod simd;

mod model;

mod trace;

mod kernels;

mod text;

mod config;

mod pair;

mod score;

mod list;

mod ffi;

#[cfg(test)]
mod testing;

pub use base::{Error, Result};
pub use config::Config;
pub use list::group;
pub use list::{Cell, Keep, List, ListError, Match};
pub use list::{
    Grouped, NO_GROUP, join_similar_within, join_within, most_similar_among, nearest_among,
};
pub use list::{ScoreCell, similarity_matrix, similarity_pairs};
pub use list::{Site, find_many};
pub use list::{count_pairs, count_pairs_of};
pub use list::{join, join_similar, matrix, most_similar, nearest, pairs, suggest};
pub use model::{Costs, Metric, Scorer, Span};
pub use pair::{FindMode, Hit, Table};
pub use pair::{align, align_local, common_substring, distance, find, lcs_length, table, validate};
pub use score::similarity;
pub use text::{Encoding, Text, TextRules};
pub use trace::{Counts, Edit, EditKind, Reference, Script};

/// As `max`: no limit.
pub const NO_MAX: u64 = u64::MAX;

/// The library's version, as `major.minor.patch`.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The instruction set in use: `scalar`, `sse4.2`, `avx2`, `avx512`, `neon` or `simd128`. The
/// environment variable `EDITKIT_CPU`, read once, caps it.
pub fn cpu() -> &'static str {
    simd::Cpu::best().name().to_str().unwrap_or_default()
}
