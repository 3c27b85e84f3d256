//! Match masks: which rows of the table match a column's symbol.
//!
//! The kernels on bit vectors never compare symbols. They take masks from a source here, so a new idea
//! of a match is a new source, and no new kernel.

mod planes;
mod sources;
mod staggered;
mod words;

pub(crate) use planes::{
    PLANE_ROWS, Plane, add_layer, add_row, fill_planes, layers, matching, split,
};
pub(crate) use sources::{Compared, Digits, InPlace, Masks, Tabled};
pub(crate) use staggered::{BLENDED, Staggered, VECTORS, blend};
pub(crate) use words::{Integer, PlainWord, Tall, Word};
