//! Common prefixes and suffixes, by whole vectors.
//!
//! When all symbols cost the same, some best script keeps both, so they need no table.

use super::simd::{Cpu, Lane, Simd, Vector, on_cpu};
use crate::error::Result;
use crate::progress::{STRETCH, Watch};

/// The vectors that are compared at once in a long run.
const LEAP: usize = 4;

/// How many symbols `a` and `b` share at their starts.
#[inline(always)]
pub fn prefix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    prefix_seeing(
        simd,
        a,
        b,
        #[inline(always)]
        |_| (),
    )
}

/// [`prefix`], which shows `see` vectors that have every bit of the prefix, and only bits of `a`.
#[inline(always)]
pub fn prefix_seeing<S: Simd, T: Lane>(
    simd: S,
    a: &[T],
    b: &[T],
    mut see: impl FnMut(Vector<S, T>),
) -> usize {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    let (a, b, mut done) = (&a[..len], &b[..len], 0);
    loop {
        // The last vector may overlap the one before.
        let (x, y) = if len < lanes {
            (Vector::load_padded(simd, a), Vector::load_padded(simd, b))
        } else {
            done = done.min(len - lanes);
            (Vector::load(simd, &a[done..]), Vector::load(simd, &b[done..]))
        };
        see(x);
        let same = x.eq_bits(y).trailing_ones() as usize;
        if same < lanes || done + lanes >= len {
            return len.min(done + same);
        }
        done += lanes;
        if done == 2 * lanes && len >= (2 + LEAP) * lanes {
            // A run that has come so far may be long. Aligned loads are faster.
            done -= a[done..].as_ptr().addr() % S::BYTES / T::BYTES;
            for (a, b) in
                a[done..].chunks_exact(LEAP * lanes).zip(b[done..].chunks_exact(LEAP * lanes))
            {
                let (mut different, mut all) = (Vector::zero(simd), Vector::zero(simd));
                unrolled!(at < LEAP => {
                    let x = Vector::load(simd, &a[at * lanes..]);
                    (different, all) = (different | (x ^ Vector::load(simd, &b[at * lanes..])), all | x);
                });
                if different.eq_bits(Vector::zero(simd)) != u64::MAX >> (64 - lanes) {
                    break;
                }
                see(all);
                done += LEAP * lanes;
            }
            done = done.max(2 * lanes);
        }
    }
}

/// How many symbols `a` and `b` share at their ends.
#[inline(always)]
pub fn suffix<S: Simd, T: Lane>(simd: S, a: &[T], b: &[T]) -> usize {
    let (len, lanes) = (a.len().min(b.len()), Vector::<S, T>::LANES);
    let (a, b, mut left) = (&a[a.len() - len..], &b[b.len() - len..], len);
    while left > lanes {
        left -= lanes;
        let same =
            Vector::load(simd, &a[left..]).eq_bits(Vector::load(simd, &b[left..])) << (64 - lanes);
        if (same.leading_ones() as usize) < lanes {
            return len - left - lanes + same.leading_ones() as usize;
        }
    }
    let same = Vector::load_padded(simd, a).eq_bits(Vector::load_padded(simd, b));
    len - left + same.unbounded_shl(64 - left as u32).leading_ones() as usize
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
    Ok(Stripped {
        a: &a[prefix..a.len() - suffix],
        b: &b[prefix..b.len() - suffix],
        prefix,
        suffix,
    })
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
