//! Many texts.

// The calls.
mod counts;
mod find_many;
mod matrix;
mod pairs;
mod search;
mod strands;
mod suggest;

// The work of one call.
mod blocks;
mod cells;
mod query;

// A list: its texts, and the index that it builds.
mod corpus;
mod index;
mod prepared;

#[cfg(test)]
mod tests;

pub use cells::Cell;
pub use corpus::ListError;
pub use counts::count_pairs;
pub use find_many::{Site, find_many};
pub use matrix::matrix;
pub use pairs::pairs;
pub use prepared::List;
pub use search::{Keep, Match, join, join_similar, most_similar, nearest};
pub use suggest::suggest;

pub(crate) use corpus::Builder;
pub(crate) use find_many::find_in;
