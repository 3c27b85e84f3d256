//! Common prefixes and suffixes, by whole vectors.
//!
//! When all symbols cost the same, some best script keeps both, so they need no table.

use crate::base::{Result, STRETCH, Watch};
use crate::simd::{Cpu, Lane, Simd, Vector, on_cpu};
use crate::tuning;

/// The vectors that are compared at once in a long run.
const LEAP: usize = 4;

/// How many symbols `a` and `b` share at their starts.
#[inline(always)]
pub fn prefix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    shared::<S, T, false>(simd, a, b).0
}

/// How many symbols `a` and `b` share at their ends.
#[inline(always)]
pub fn suffix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    shared::<S, T, true>(simd, a, b).0
}

/// The length of the common prefix or suffix, and a vector that has every bit that a symbol of it has,
/// but only bits that some symbol of `a` has.
#[inline(always)]
pub fn shared<S: Simd, T: Lane, const AT_END: bool>(
    simd: S,
    a: &[T],
    b: &[T],
) -> (usize, Vector<S, T>) {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    let (a, b) =
        if AT_END { (&a[a.len() - len..], &b[b.len() - len..]) } else { (&a[..len], &b[..len]) };
    // The equal lanes among the first `used`, from the side where the run starts.
    let equal = |bits: u64, used: usize| {
        let count = if AT_END {
            bits.unbounded_shl(64 - used as u32).leading_ones()
        } else {
            bits.trailing_ones()
        };
        count as usize
    };
    if len < lanes {
        let (x, y) = (Vector::load_padded(simd, a), Vector::load_padded(simd, b));
        return (len.min(equal(x.eq_bits(y), len)), x);
    }
    let load = std::convert::identity(
        #[inline(always)]
        |done: usize| {
            let at = if AT_END { len - lanes - done } else { done };
            // SAFETY: both texts have `len` symbols, and no caller passes more than `len - lanes`.
            let (a, b) =
                unsafe { (a.get_unchecked(at..at + lanes), b.get_unchecked(at..at + lanes)) };
            (Vector::load(simd, a), Vector::load(simd, b))
        },
    );
    let (mut seen, y) = load(0);
    let (mut same, mut done) = (equal(seen.eq_bits(y), lanes), 0);
    while same == lanes && done + lanes < len {
        done += lanes;
        if done == 2 * lanes && len >= (1 + LEAP) * lanes {
            // A run that has come so far may be long. Aligned loads are faster.
            let address =
                if AT_END { a.as_ptr_range().end.addr().wrapping_neg() } else { a.as_ptr().addr() };
            done -= address % S::BYTES / T::BYTES;
            loop {
                // The last leap may overlap the one before, and so may the last vector.
                let start = done.min(len - LEAP * lanes);
                let (mut different, mut all) = (Vector::zero(simd), seen);
                unrolled!(at < LEAP => {
                    let (x, y) = load(start + at * lanes);
                    (different, all) = (different | (x ^ y), all | x);
                });
                if different.eq_bits(Vector::zero(simd)) != u64::MAX >> (64 - lanes) {
                    break;
                }
                (seen, done) = (all, start + LEAP * lanes);
                if done == len {
                    return (len, seen);
                }
            }
            done = done.max(2 * lanes);
        }
        done = done.min(len - lanes);
        let (x, y) = load(done);
        (seen, same) = (seen | x, equal(x.eq_bits(y), lanes));
    }
    (done + same, seen)
}

/// Two texts without their common prefix, and then without the common suffix of the rest.
#[derive(Clone, Copy)]
pub struct Stripped<'a, T> {
    pub a: &'a [T],
    pub b: &'a [T],
    pub prefix: usize,
    pub suffix: usize,
}

impl<'a, T> Stripped<'a, T> {
    #[inline(always)]
    pub fn new(a: &'a [T], b: &'a [T], prefix: usize, suffix: usize) -> Self {
        Self { a: &a[prefix..a.len() - suffix], b: &b[prefix..b.len() - suffix], prefix, suffix }
    }
}

#[inline(always)]
pub fn strip<'a, S: Simd, T: Lane>(
    (cpu, simd): (Cpu, S),
    a: &'a [T],
    b: &'a [T],
    watch: &Watch,
) -> Result<Stripped<'a, T>> {
    let (prefix, suffix) = if a.len().min(b.len()) > STRETCH {
        of_long(cpu, a, b, watch)?
    } else {
        let prefix = prefix(simd, a, b);
        (prefix, suffix(simd, &a[prefix..], &b[prefix..]))
    };
    Ok(Stripped::new(a, b, prefix, suffix))
}

/// The prefix, and the suffix of the rest.
#[cold]
fn of_long<T: Lane>(cpu: Cpu, a: &[T], b: &[T], watch: &Watch) -> Result<(usize, usize)> {
    let (len, mut front, mut back) = (a.len().min(b.len()), 0, 0);
    watch.all(&a[..len], |stretch| {
        let same = on_cpu!(cpu, |simd| prefix(simd, stretch, &b[front..]));
        front += same;
        same == stretch.len()
    })?;
    watch.all(&a[front..len], |stretch| {
        let (a, b) = (&a[..a.len() - back], &b[..b.len() - back]);
        let same = on_cpu!(cpu, |simd| suffix(simd, &a[a.len() - stretch.len()..], b));
        back += same;
        same == stretch.len()
    })?;
    Ok((front, back))
}

/// Whether the starts of two texts share runs that unrelated ones hardly ever do. It is only a guess.
#[inline(always)]
pub fn start_alike<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> bool {
    let (Some(a), Some(b), lanes) =
        (a.first_chunk::<66>(), b.first_chunk::<68>(), Vector::<S, T>::LANES)
    else {
        return false;
    };
    let mut in_runs = 0;
    for shift in 0..5 {
        let mut equal = 0;
        for at in (0..32).step_by(lanes) {
            equal |= Vector::load(simd, &a[2 + at..]).eq_bits(Vector::load(simd, &b[shift + at..]))
                << at;
        }
        let pairs = equal & equal >> 1;
        in_runs |= (pairs & pairs >> 2) as u32;
    }
    in_runs.count_ones() >= tuning::FEWEST_IN_RUNS
}
