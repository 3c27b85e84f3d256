//! The cost of the places where two texts of one length differ.

use super::prices::Prices;
use super::simd::{Cpu, Simd, Vector, on_cpu};
use super::symbols::Symbol;
use crate::error::Result;
use crate::progress::Watch;

/// Symbols between two looks at `max` and the watch.
const STRETCH: usize = 1024;

/// The distance, or some total above `max`.
pub fn distance<T: Symbol>(
    cpu: Cpu,
    prices: &Prices,
    a: &[T],
    b: &[T],
    max: u64,
    watch: &Watch,
) -> Result<u64> {
    on_cpu!(cpu, |simd| {
        let mut total = 0;
        for (a, b) in a.chunks(STRETCH).zip(b.chunks(STRETCH)) {
            total += stretch(simd, prices, a, b);
            if total > max {
                break;
            }
            watch.spend(STRETCH / 2)?;
        }
        Ok(total)
    })
}

#[inline(always)]
fn stretch<S: Simd, T: Symbol>(simd: S, prices: &Prices, a: &[T], b: &[T]) -> u64 {
    let lanes = Vector::<S, T>::LANES;
    let mut total = 0;
    for (a, b) in a.chunks(lanes).zip(b.chunks(lanes)) {
        let same = Vector::load_padded(simd, a).eq_bits(Vector::load_padded(simd, b));
        let mut different = !same & (u64::MAX >> (64 - lanes));
        if prices.table.is_none() {
            total += u64::from(different.count_ones()) * u64::from(prices.usual.substitute);
            continue;
        }
        while different != 0 {
            let at = different.trailing_zeros() as usize;
            total += prices.substitute(a[at].into(), b[at].into());
            different &= different - 1;
        }
    }
    total
}
