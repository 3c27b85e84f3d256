//! Many texts.

// The calls.
mod matrix;
mod pairs;
mod search;
mod suggest;

// The work of one call.
mod bounds;
mod cells;
mod lanes;
mod matches;
mod query;
mod scan;
mod threads;

// A list, and the index that it builds.
mod alphabet;
mod layout;
mod lazy;
mod segments;
mod sieve;
mod store;

#[cfg(test)]
mod tests;

pub use cells::Cell;
pub use matches::{Keep, Match};
pub use matrix::matrix;
pub use pairs::pairs;
pub use search::{join, join_similar, most_similar, nearest};
pub(crate) use store::Builder;
pub use store::{List, ListError};
pub use suggest::suggest;
