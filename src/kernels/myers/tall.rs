//! A longest common subsequence (Crochemore and others 2001) for a few hundred rows, in one
//! word that spans several registers.
//!
//! A stripe takes thousands of cycles to set up, and its steps cost the same however few of its lanes
//! have rows. This recurrence is little more than an addition with carries. The others need more
//! registers than there are, and are faster in a stripe.

use super::recurrence::Lcs;
use super::word::by_table;
use crate::base::{Result, Watch};
use crate::kernels::masks::Tall;
use crate::model::Symbol;

/// The length of a longest common subsequence. `rows` has up to 512 bytes or 255 wide symbols.
pub fn gain<T: Symbol>(rows: &[T], columns: &[T], watch: &Watch) -> Result<u64> {
    let run = match rows.len().div_ceil(64) {
        ..=3 => by_table::<Lcs, Tall<3>, T>,
        registers if registers == 4 || T::BYTES > 1 => by_table::<Lcs, Tall<4>, T>,
        5 => by_table::<Lcs, Tall<5>, T>,
        6 => by_table::<Lcs, Tall<6>, T>,
        _ => by_table::<Lcs, Tall<8>, T>,
    };
    run(rows, columns, watch)
}
