//! Common prefixes and suffixes, by whole vectors.
//!
//! When all symbols cost the same, some best script keeps both, so they need no table.

use super::simd::{Lane, Simd, Vector};

/// How many symbols `a` and `b` share at their starts.
#[inline(always)]
pub fn prefix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    let mut done = 0;
    loop {
        let (x, y) = (Vector::load_padded(simd, &a[done..]), Vector::load_padded(simd, &b[done..]));
        let same = x.eq_bits(y).trailing_ones() as usize;
        if same < lanes || done + lanes >= len {
            return len.min(done + same);
        }
        done += lanes;
    }
}

/// How many symbols `a` and `b` share at their ends.
#[inline(always)]
pub fn suffix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    let mut done = 0;
    loop {
        let count = lanes.min(len - done);
        let x = Vector::load_padded(simd, &a[a.len() - done - count..]);
        let y = Vector::load_padded(simd, &b[b.len() - done - count..]);
        let same = x.eq_bits(y).unbounded_shl(64 - count as u32).leading_ones() as usize;
        if same < lanes {
            return done + same;
        }
        done += lanes;
    }
}

/// Two texts without their common prefix, and then without the common suffix of the rest.
#[derive(Clone, Copy)]
pub struct Stripped<'a, T> {
    pub a: &'a [T],
    pub b: &'a [T],
    pub prefix: usize,
    pub suffix: usize,
}

#[inline(always)]
pub fn strip<'a, S: Simd, T: Lane>(simd: S, a: &'a [T], b: &'a [T]) -> Stripped<'a, T> {
    // The two are measured independently, so the CPU can do both at once.
    let (prefix, suffix) = (prefix(simd, a, b), suffix(simd, a, b));
    let suffix = suffix.min(a.len().min(b.len()) - prefix);
    Stripped { a: &a[prefix..a.len() - suffix], b: &b[prefix..b.len() - suffix], prefix, suffix }
}
