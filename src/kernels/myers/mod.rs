//! Unit costs on bit vectors (Myers 1999; Hyyrö 2003).
//!
//! Neighbouring cells of a unit-cost table differ by at most one, so a column is held as two sets of
//! rows: where the distance rises and where it falls. One step turns a column into the next with a
//! few logical operations and one addition, whose carry does the work that runs down the column.
//! In the papers' letters `matches` is Eq, `rises` VP, `falls` VN, `ready` Xv, `level` D0, and the first
//! two carries are the complement of HP, and HN.

#[cfg(any(test, all(feature = "javascript", target_family = "wasm")))]
pub mod indexed;
pub mod lanes;
pub mod last_row;
pub mod meeting;
pub mod panel;
pub mod recurrence;
pub mod skipping;
pub mod sliding;
pub mod span_lanes;
pub mod striped;
pub mod tall;
pub mod vector;
pub mod word;
