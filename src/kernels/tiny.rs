//! Unit costs for two texts of bytes that fit in one vector each: words and names.
//!
//! Such a call takes a few dozen cycles, and one wrongly guessed branch costs twenty. So stripping has
//! no loop, and the columns go in fours. To fill the last four, both texts get back some of their common
//! suffix or of the zeros after it, which changes no distance.

use super::recurrence::{Column, MOST_CARRIES, Recurrence};
use super::short::Bits;
use super::simd::{Simd, Vector, WIDEST};

const GROUP: usize = 4;

/// The longest text that [`loss`] takes on a back end with vectors of this size.
#[inline]
pub const fn longest(vector_bytes: usize) -> usize {
    vector_bytes - GROUP
}

/// Two texts, each in a vector and followed by zeros.
#[derive(Clone, Copy)]
pub struct Loaded<S: Simd> {
    pub longer: Vector<S, u8>,
    pub shorter: Vector<S, u8>,
    /// The end of the longer text, with the length of the shorter.
    pub longer_end: Vector<S, u8>,
    longer_len: usize,
    shorter_len: usize,
}

impl<S: Simd> Loaded<S> {
    #[inline(always)]
    pub fn new(simd: S, a: &[u8], b: &[u8]) -> Self {
        let (longer, shorter) = std::hint::select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
        Self {
            longer: Vector::load_padded(simd, longer),
            shorter: Vector::load_padded(simd, shorter),
            longer_end: Vector::load_padded(simd, &longer[longer.len() - shorter.len()..]),
            longer_len: longer.len(),
            shorter_len: shorter.len(),
        }
    }
}

/// What a best script loses against keeping all of the shorter text, or some loss that is `too_much`.
#[inline(always)]
pub fn loss<S: Simd, R: Recurrence>(
    simd: S,
    texts: &Loaded<S>,
    too_much: impl Fn(u64) -> bool,
) -> u64 {
    let &Loaded { longer, shorter, longer_end, longer_len, shorter_len } = texts;
    let prefix = (longer.eq_bits(shorter).trailing_ones() as usize).min(shorter_len);
    let suffix_start = 64
        - (!longer_end.eq_bits(shorter) & (u64::MAX >> (64 - S::BYTES))).leading_zeros() as usize;
    let mut symbols = [0; WIDEST];
    shorter.store(&mut symbols);

    let (mut column, mut at) = (Column::edge(u64::MAX), prefix);
    loop {
        for offset in 0..GROUP {
            let matches =
                longer.eq_bits(Vector::splat(simd, symbols[(at + offset) % WIDEST])) >> prefix;
            R::step(&mut column, matches, [0; MOST_CARRIES]);
        }
        at += GROUP;
        // The loss on the diagonal that leads to the last cell never falls.
        let rows = at - prefix + longer_len - shorter_len;
        let loss = (R::KEEP * (at - prefix)) as u64
            - (!column.rises).count(rows)
            - column.falls.count(rows);
        if (at >= suffix_start) | too_much(loss) {
            return loss;
        }
    }
}
