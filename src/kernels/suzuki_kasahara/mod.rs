//! Any costs, on the differences between neighbouring cells (Suzuki and Kasahara 2018).
//!
//! Measured from the cell up and to the left, a cell gains the best of: its own pair, what the cell
//! above gained over that corner, what the cell to the left gained over it, and a swap that ends here.
//! Its own differences follow by subtraction. None is negative or above the largest gain of one edit.
//! So eight bits mostly do, however long the texts are.

pub mod lanes;
pub mod pairs;
mod profile;
pub mod recurrence;
pub mod striped;
pub mod vector;
