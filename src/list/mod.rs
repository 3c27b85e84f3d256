//! Many texts.

// The calls.
mod among;
mod count_words;
mod counts;
mod find_many;
mod group;
mod matrix;
mod pairs;
mod panels;
mod search;
mod similarities;
mod strands;
mod suggest;
mod within;

// The work of one call.
mod blocks;
mod cells;
mod query;
mod scoring;

// A list: its texts, and the index that it builds.
mod builder;
mod corpus;
mod index;
mod prepared;

#[cfg(test)]
mod tests;

pub use among::{most_similar_among, nearest_among};
pub use builder::ListError;
pub use cells::{Cell, ScoreCell};
pub(crate) use counts::count_each;
pub use counts::{count_pairs, count_pairs_of};
pub use find_many::{Site, find_many};
pub use group::group;
pub use matrix::matrix;
pub use pairs::pairs;
pub use prepared::List;
pub use search::{Keep, Match, join, join_similar, most_similar, nearest};
pub use similarities::{similarity_matrix, similarity_pairs};
pub use suggest::suggest;
pub use within::{Grouped, NO_GROUP, join_similar_within, join_within};

pub(crate) use among::among_packed;
pub(crate) use builder::Builder;
pub(crate) use find_many::find_in;
pub(crate) use search::Cutoff;
