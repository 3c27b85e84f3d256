//! Two texts.

// The calls.
mod distance;
mod find;
mod local;
mod script;
mod substring;
mod table;

// The ways in: for words, for bytes with shared ends, and for any texts.
pub mod general;
pub mod quick;
mod trim;

// Which method, and running it.
mod affine;
mod alike;
pub mod plan;
pub mod run;
mod span;
mod stripes;

#[cfg(test)]
mod tests;

pub use distance::{distance, lcs_length, validate};
pub use find::{FindMode, Hit, find};
pub use local::align_local;
pub use script::align;
pub use substring::common_substring;
pub use table::{Table, table};

pub(crate) use distance::distance_of_bytes;
pub(crate) use find::{Finder, Haystack};
pub(crate) use script::align_bytes;
pub(crate) use table::fill_table;
