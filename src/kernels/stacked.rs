//! A longest common subsequence of a few hundred bytes, by one word at a time.
//!
//! That recurrence takes a few cycles, so three passes cost less than a stripe does to set up and to
//! fill. Each word goes over all columns, and leaves its carries for the word below.

use super::recurrence::{Bits, Column, Lcs, MOST_CARRIES, Recurrence};
use super::simd::{Cpu, Simd, on_cpu};
use super::sliding::matching;
use super::symbols::Symbol;

/// The longest text that [`gain`] takes. With more rows or more columns, a stripe is faster.
pub const LONGEST: usize = 3 * u128::ROWS;

/// The length of a longest common subsequence.
#[inline(never)]
pub fn gain<T: Symbol>(cpu: Cpu, rows: &[T], columns: &[T]) -> u64 {
    let (mut padded, mut carries) = ([T::ZERO; LONGEST], [false; LONGEST]);
    padded[..rows.len()].copy_from_slice(rows);
    let carries = &mut carries[..columns.len()];
    on_cpu!(cpu, |simd| {
        let mut gain = 0;
        for top in (0..rows.len()).step_by(u128::ROWS) {
            let (word, left) = (&padded[top..][..u128::ROWS], rows.len() - top);
            gain += if left <= u64::ROWS {
                pass::<_, u64, T>(simd, word, columns, carries).gain(left)
            } else {
                pass::<_, u128, T>(simd, word, columns, carries).gain(left.min(u128::ROWS))
            };
        }
        gain
    })
}

/// The last column of one word.
#[inline(always)]
fn pass<S: Simd, W: Bits, T: Symbol>(
    simd: S,
    rows: &[T],
    columns: &[T],
    carries: &mut [bool],
) -> Column<W> {
    let mut column = Column::edge(!W::from(0));
    for (&symbol, carry) in columns.iter().zip(carries) {
        let above = [W::from((*carry).into()) << (W::ROWS - 1); MOST_CARRIES];
        *carry = Lcs::step(&mut column, matching(simd, rows, symbol), above)[0].has(W::ROWS - 1);
    }
    column
}
