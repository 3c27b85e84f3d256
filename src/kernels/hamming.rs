//! The cost of the places where two texts of one length differ (Hamming 1950).

use super::affix;
use crate::base::{Error, Result, Watch};
use crate::model::{Symbol, SymbolCosts};
use crate::simd::{Cpu, Simd, Vector, on_cpu};
use crate::trace::{EditKind, Path};

/// Symbols between two looks at `max` and the watch.
const SYMBOLS_PER_LOOK: usize = 1024;

/// The distance, or some total above `max`.
pub fn distance<T: Symbol>(
    cpu: Cpu,
    costs: &SymbolCosts,
    a: &[T],
    b: &[T],
    max: u64,
    watch: &Watch,
) -> Result<u64> {
    on_cpu!(cpu, |simd| {
        let mut total = 0;
        for (a, b) in a.chunks(SYMBOLS_PER_LOOK).zip(b.chunks(SYMBOLS_PER_LOOK)) {
            total += stretch(simd, costs, a, b);
            if total > max {
                break;
            }
            watch.spend(SYMBOLS_PER_LOOK / 2)?;
        }
        Ok(total)
    })
}

#[inline(always)]
fn stretch<S: Simd, T: Symbol>(simd: S, costs: &SymbolCosts, a: &[T], b: &[T]) -> u64 {
    let lanes = Vector::<S, T>::LANES;
    let mut total = 0;
    for (a, b) in a.chunks(lanes).zip(b.chunks(lanes)) {
        let same = Vector::load_padded(simd, a).eq_bits(Vector::load_padded(simd, b));
        let mut different = !same & (u64::MAX >> (64 - lanes));
        if costs.table.is_none() {
            total += u64::from(different.count_ones()) * u64::from(costs.usual.substitute);
            continue;
        }
        while different != 0 {
            let at = different.trailing_zeros() as usize;
            total += costs.substitute(a[at].into(), b[at].into());
            different &= different - 1;
        }
    }
    total
}

/// Walks the only path there is, unless it costs more than `max`.
pub fn trace<T: Symbol>(
    cpu: Cpu,
    costs: &SymbolCosts,
    (a, b): (&[T], &[T]),
    max: u64,
    path: &mut Path,
    watch: &Watch,
) -> Result<()> {
    if distance(cpu, costs, a, b, max, watch)? > max {
        return Err(Error::OverMax);
    }
    on_cpu!(cpu, |simd| {
        while path.is_inside() {
            let kept = affix::suffix(simd, &a[..path.row], &b[..path.row]);
            path.back(EditKind::Keep, kept, kept)?;
            let changed = path.row.min(1);
            path.back(EditKind::Substitute, changed, changed)?;
            watch.spend(8 + kept / 16)?;
        }
        Ok(())
    })
}
