//! Affine gaps (Gotoh 1982) and local alignment (Smith and Waterman 1981).
//!
//! A run of insertions or deletions costs something to open, so a cell has three values: that of the
//! best way into it, and of the best ones that end in an insertion and in a deletion (H, E and F in the
//! papers). Here a value is not a cost but a *budget*: what is left of a limit. Every edit is then a
//! saturating subtraction, and 0 stands alike for a cell that is too dear and one that was never
//! computed. Lanes need only hold the limit, and a cost that does not fit them can be clipped.
//!
//! Add a reward for each kept pair, start from no budget at all, and the same recurrence is that of
//! Smith and Waterman: the floor at 0 is where a local alignment may begin.

mod antidiagonal;
mod band;
pub mod lanes;
mod local;
mod numbered;
mod profile;
mod recurrence;
mod search;
pub mod siblings;
mod stripe;
mod trace;
pub mod wavefront;

pub(crate) use antidiagonal::Antidiagonals;
pub(crate) use local::{Known, Peak, peak};
pub(crate) use numbered::Numbered;
pub(crate) use search::{Reached, solve};
