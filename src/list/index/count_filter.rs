//! Rules items out by the symbols that they lack, 512 at a time (the counting filter of Jokinen, Tarhio
//! and Ukkonen 1996).
//!
//! A *feature* is "has at least `t` symbols of class `c`", and the sieve holds a bitmap of the items
//! that lack each. A query of `m` symbols has `m` features, and the number of them that an item lacks is the
//! number of its symbols that find no partner there, in any order. Each of those takes an edit. The
//! counting is done on the bitmaps themselves, with an adder whose every bit belongs to another item.
//!
//! The class of a symbol is the lowest byte of its id. Symbols that share a class, and features too rare
//! to have a bitmap, only let more items through.

use std::ops::Range;

use super::by_length::ByLength;
use crate::base::{Grow, Result, Watch, filled, reserved};
use crate::kernels::block::{BLOCK, Line};
use crate::simd::{Cpu, Simd, Vector, on_cpu};

/// The blocks in a group, whose bits fill the widest vector.
pub const GROUP: usize = 8;
/// Groups that are sieved at once: as many blocks as a mask has bits.
pub const GROUPS_AT_ONCE: usize = u64::BITS as usize / GROUP;
/// The most unmatched symbols that the adder counts.
pub const MOST_UNMATCHED: usize = 31;
/// Each class gets two bitmaps, and so many more for each symbol that it has in an average item.
const SPREAD: usize = 6;
/// Items count as no longer than this, which keeps the sieve under 128 bytes an item.
const LONGEST_AVERAGE: usize = 80;
/// Pairs of features between two looks at whether any item of a vector is left.
const STRIDE: usize = 4;

/// One bit for each item of a group.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct GroupBits(pub [u64; GROUP]);

pub struct CountFilter {
    /// The bitmaps, one after the other.
    bits: Vec<GroupBits>,
    /// The groups in a bitmap: an odd number, so that bitmaps do not crowd into one set of the cache.
    stride: usize,
    /// For each class, its first feature; and then the number of features.
    firsts: Vec<u16>,
    /// How many items have each feature.
    holders: Vec<u32>,
}

/// The features of a query.
#[derive(Default)]
pub struct Features {
    /// How many items have it and where its bitmap starts, rarest first.
    bitmaps: Vec<(u32, usize)>,
    /// How many no item has.
    absent: usize,
}

impl CountFilter {
    pub fn new(cpu: Cpu, layout: &ByLength, watch: &Watch) -> Result<Self> {
        let counts = &layout.alphabet.counts;
        let items = layout.order.len().max(counts.iter().sum::<usize>() / LONGEST_AVERAGE);
        let mut firsts = filled(counts.len() + 1, 0)?;
        for (class, &count) in counts.iter().enumerate() {
            let levels = if count == 0 { 0 } else { 2 + SPREAD * count / items };
            firsts[class + 1] = firsts[class] + levels.min(u8::MAX.into()) as u16;
        }
        let (features, stride) = (firsts[counts.len()].into(), layout.blocks().div_ceil(GROUP) | 1);
        let (mut bits, mut holders) =
            (reserved(features * stride + GROUPS_AT_ONCE)?, filled(features, 0)?);
        for feature in 1..=features {
            bits.try_resize(feature * stride, GroupBits([u64::MAX; GROUP]))?;
            watch.spend(16 * stride)?;
        }
        // Several vectors are read at a time, even at the end of the last bitmap.
        bits.try_resize(features * stride + GROUPS_AT_ONCE, GroupBits::default())?;

        let classes = counts.iter().rposition(|&count| count > 0).map_or(0, |last| last + 1);
        for at in 0..layout.blocks() {
            let block = layout.block(at);
            on_cpu!(
                cpu,
                |simd| for (ends, class) in firsts[..=classes].windows(2).zip(0..=u8::MAX) {
                    let features = usize::from(ends[0])..usize::from(ends[1]);
                    let lines = block.lines.iter().step_by(block.digits);
                    having(simd, lines, class, features, |feature, lanes| {
                        bits[feature * stride + at / GROUP].0[at % GROUP] &= !lanes;
                        holders[feature] += lanes.count_ones();
                    });
                }
            );
            watch.spend(classes * (8 + block.longest))?;
        }
        Ok(Self { bits, stride, firsts, holders })
    }

    /// Finds the features of a query that has these ids.
    pub fn features(&self, ids: &[u32], features: &mut Features) -> Result<()> {
        let mut seen = [0u16; 256];
        features.bitmaps.clear();
        features.bitmaps.try_reserve(ids.len())?;
        features.absent = 0;
        for &id in ids {
            let class = usize::from(id as u8);
            let feature = usize::from(self.firsts[class] + seen[class]);
            if id == 0 {
                features.absent += 1;
            } else if feature < self.firsts[class + 1].into() {
                features.bitmaps.try_push((self.holders[feature], feature * self.stride))?;
                seen[class] += 1;
            }
        }
        features.bitmaps.sort_unstable_by_key(|&(holders, _)| holders);
        Ok(())
    }

    /// Fills `passed` with the items of some groups that lack at most `unmatched` of the features, which
    /// must be no more than [`MOST_UNMATCHED`]. Lanes past the last item may pass too. Returns a bit for each
    /// of those blocks, set if anything passed there.
    pub fn sift(
        &self,
        cpu: Cpu,
        features: &Features,
        unmatched: usize,
        groups: Range<usize>,
        passed: &mut [GroupBits; GROUPS_AT_ONCE],
    ) -> u64 {
        match unmatched.checked_sub(features.absent) {
            None => 0,
            Some(allowed @ ..4) => {
                on_cpu!(cpu, |simd| self.count::<_, 2, 4>(simd, features, allowed, groups, passed))
            }
            Some(allowed) => {
                on_cpu!(cpu, |simd| self.count::<_, 5, 1>(simd, features, allowed, groups, passed))
            }
        }
    }

    /// The counters have `DIGITS` bits, and start so high that one miss too many overflows them. So many
    /// `VECTORS` share the work of finding each bitmap.
    #[inline(always)]
    fn count<S: Simd, const DIGITS: usize, const VECTORS: usize>(
        &self,
        simd: S,
        features: &Features,
        allowed: usize,
        groups: Range<usize>,
        passed: &mut [GroupBits; GROUPS_AT_ONCE],
    ) -> u64 {
        let (zero, words) = (Vector::<S, u64>::zero(simd), Vector::<S, u64>::LANES);
        let mut start = [zero; DIGITS];
        for (digit, start) in start.iter_mut().enumerate() {
            *start = Vector::splat(simd, (allowed as u64 >> digit & 1).wrapping_sub(1));
        }
        let (pairs, odd) = features.bitmaps.as_chunks::<2>();
        // Nearly all items are out after this many pairs, and a look before that is wasted.
        let (sure, rest) = pairs.split_at(pairs.len().min(allowed + STRIDE));

        let mut blocks = 0;
        for first in (0..groups.len() * GROUP).step_by(VECTORS * words) {
            let (bits, word) = (&self.bits[groups.start + first / GROUP..], first % GROUP);
            let mut counters = Counters { digits: [start; VECTORS], out: [zero; VECTORS] };
            for &[(_, a), (_, b)] in sure {
                counters.add(lacking(simd, &bits[a..], word), lacking(simd, &bits[b..], word));
            }
            'rest: {
                for stride in rest.chunks(STRIDE) {
                    if counters.left(zero) == 0 {
                        break 'rest;
                    }
                    for &[(_, a), (_, b)] in stride {
                        counters
                            .add(lacking(simd, &bits[a..], word), lacking(simd, &bits[b..], word));
                    }
                }
                if let &[(_, a)] = odd {
                    counters.add(lacking(simd, &bits[a..], word), [zero; VECTORS]);
                }
                blocks |= counters.left(zero) << first;
            }
            unrolled!(vector < VECTORS => {
                let word = first + vector * words;
                (!counters.out[vector]).store(&mut passed[word / GROUP % GROUPS_AT_ONCE].0[word % GROUP..]);
            });
        }
        blocks & !u64::MAX.unbounded_shl((groups.len() * GROUP) as u32)
    }
}

/// A binary counter for each bit of some vectors, and the bits whose counters have overflowed.
struct Counters<S: Simd, const DIGITS: usize, const VECTORS: usize> {
    digits: [[Vector<S, u64>; DIGITS]; VECTORS],
    out: [Vector<S, u64>; VECTORS],
}

impl<S: Simd, const DIGITS: usize, const VECTORS: usize> Counters<S, DIGITS, VECTORS> {
    #[inline(always)]
    fn add(&mut self, a: [Vector<S, u64>; VECTORS], b: [Vector<S, u64>; VECTORS]) {
        unrolled!(vector < VECTORS => {
            let digits = &mut self.digits[vector];
            let (ones, either) = (digits[0], a[vector] ^ b[vector]);
            let mut carry = either.select(ones, a[vector]);
            digits[0] = ones ^ either;
            for digit in &mut digits[1..] {
                (*digit, carry) = (*digit ^ carry, *digit & carry);
            }
            self.out[vector] = self.out[vector] | carry;
        });
    }

    /// A bit for each word in which some counter has not overflowed.
    #[inline(always)]
    fn left(&self, zero: Vector<S, u64>) -> u64 {
        let (words, mut full) = (Vector::<S, u64>::LANES, 0);
        unrolled!(vector < VECTORS => full |= self.out[vector].eq_bits(!zero) << (vector * words));
        full ^ u64::MAX >> (64 - VECTORS * words)
    }
}

/// The vectors from one word of the first group on.
#[inline(always)]
fn lacking<S: Simd, const VECTORS: usize>(
    simd: S,
    bits: &[GroupBits],
    word: usize,
) -> [Vector<S, u64>; VECTORS] {
    let (words, mut all) = (Vector::<S, u64>::LANES, [Vector::zero(simd); VECTORS]);
    let bits = &bits[..(VECTORS * words).div_ceil(GROUP)];
    let word = if VECTORS * words < GROUP { word } else { 0 };
    unrolled!(vector < VECTORS => {
        let word = word + vector * words;
        all[vector] = Vector::load(simd, &bits[word / GROUP].0[word % GROUP..]);
    });
    all
}

/// Tells `see` which lanes of a block have each of the features of one class.
#[inline(always)]
fn having<'a, S: Simd>(
    simd: S,
    lines: impl Iterator<Item = &'a Line> + Clone,
    class: u8,
    features: Range<usize>,
    mut see: impl FnMut(usize, u64),
) {
    let (class, one) = (Vector::splat(simd, class), Vector::splat(simd, 1));
    for lane in (0..BLOCK).step_by(S::BYTES) {
        // Counting down cannot wrap, however long a text is.
        let mut missing = Vector::splat(simd, features.len() as u8);
        for line in lines.clone() {
            missing = missing.saturating_sub(Vector::load(simd, &line.0[lane..]).eq(class) & one);
        }
        for feature in features.clone().rev() {
            see(feature, missing.eq_bits(Vector::zero(simd)) << lane);
            missing = missing.saturating_sub(one);
        }
    }
}
