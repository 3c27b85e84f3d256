//! The way back through a table, its rule for ties, and the script that it gives.

mod cigar;
mod counts;
mod edit;
mod path;
mod script;

pub use cigar::Reference;
pub(crate) use cigar::cigar;
pub use counts::Counts;
pub use edit::{Edit, EditKind};
pub(crate) use path::{Moves, Path, Runs, Stride};
pub use script::Script;
pub(crate) use script::in_symbols;
