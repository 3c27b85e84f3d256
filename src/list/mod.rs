//! Many texts.

mod matches;
mod matrix;
mod query;
mod search;
mod store;
mod suggest;
mod threads;

pub use matches::{Keep, Match};
pub use matrix::{Cell, matrix, pairs};
pub use search::{join, join_similar, most_similar, nearest};
pub(crate) use store::Builder;
pub use store::{List, ListError};
pub use suggest::suggest;
