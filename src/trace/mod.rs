//! The way back through a table, its rule for ties, and the script that it gives.

mod edit;
mod path;
mod script;

pub use edit::{Edit, EditKind};
pub(crate) use path::{Moves, Path, Runs, Stride};
pub use script::Script;
