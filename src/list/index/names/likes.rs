//! Finds the words of a vocabulary that may be like a given one.
//!
//! A likeness allows four symbols in ten to differ, which is too many for any index of pieces. So all
//! words are tried, each in one bit of a *bitmap*. A cell of the table of longest common subsequences then
//! takes a few logical operations for a whole *slab* of words, since its value differs from its neighbours'
//! by 0 or 1. A slab holds only the five bits of each symbol's class, so that a million words stay in the
//! cache. Symbols of one class count as equal, so no likeness is underrated.

use super::census::Census;
use crate::base::{Grow, Result, Watch, by_counting, resize_long};
use crate::kernels::jaro::LONGEST_PREFIX;
use crate::score::names::term::{LONGEST_WORD, SYMBOL_CLASSES, class, least_shared, likeness_by};
use crate::simd::{Cpu, Simd, Vector, on_cpu, twice};

const SLAB_PARTS: usize = 8;
const SLAB_WORDS: usize = 64 * SLAB_PARTS;
const CLASS_BITS: usize = SYMBOL_CLASSES.ilog2() as usize;

/// A bit for each word of a slab. It fills the widest vector.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Bitmap([u64; SLAB_PARTS]);

/// As much of a bitmap as one vector holds.
type Bits<S> = Vector<S, u64>;

/// One place in the words of a slab: a bitmap for each bit of the class.
type Planes = [Bitmap; CLASS_BITS];

#[derive(Clone, Copy, Default)]
pub struct Entry {
    /// The word's number in the vocabulary.
    pub word: u32,
    pub holders: u32,
}

#[derive(Clone, Copy)]
pub struct Like {
    /// For [`Likes::entry`].
    pub place: u32,
    /// No less than the true one, but for rounding.
    pub likeness: f32,
}

/// The loose words of a vocabulary.
pub struct Likes {
    /// Shortest word first.
    entries: Vec<Entry>,
    /// Where the words of each length start, and then where the last ones end.
    starts: Vec<usize>,
    /// Those of one slab after another. All words of a slab have one length.
    columns: Vec<Planes>,
}

impl Likes {
    pub fn new(census: &Census, watch: &Watch) -> Result<Self> {
        let words = census.sketches.iter().zip(&census.counts.holders).zip(0..);
        let lengths =
            words.filter(|((sketch, _), _)| sketch.is_loose()).map(|((sketch, &n), word)| {
                (usize::from(sketch.joinable), Entry { word, holders: n as u32 })
            });
        let (entries, starts) = by_counting(lengths, LONGEST_WORD + 1, watch)?;

        let mut columns = Vec::new();
        for (len, ends) in starts.windows(2).enumerate() {
            for slab in entries[ends[0]..ends[1]].chunks(SLAB_WORDS) {
                let start = columns.len();
                resize_long(
                    &mut columns,
                    start + len,
                    [Bitmap([0; SLAB_PARTS]); CLASS_BITS],
                    watch,
                )?;
                for (bit, entry) in slab.iter().enumerate() {
                    let symbols = census.counts.vocabulary.run(entry.word as usize);
                    for (column, &symbol) in columns[start..].iter_mut().zip(symbols) {
                        for (plane, bitmap) in column.iter_mut().enumerate() {
                            bitmap.0[bit / 64] |= (class(symbol) as u64 >> plane & 1) << (bit % 64);
                        }
                    }
                }
                watch.spend(10 * len * slab.len())?;
            }
        }
        Ok(Self { entries, starts, columns })
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn entry(&self, place: u32) -> Entry {
        self.entries[place as usize]
    }

    /// Replaces the content of `found` with all words that are like a loose `word` or equal to it, and a
    /// few others.
    pub fn find(&self, cpu: Cpu, word: &[u32], found: &mut Vec<Like>, watch: &Watch) -> Result<()> {
        found.clear();
        on_cpu!(cpu, |simd| self.scan_widely(simd, word, found, watch))
    }

    /// Each cell waits for the one above it, so two vectors take hardly longer than one.
    #[inline(always)]
    fn scan_widely<S: Simd>(
        &self,
        simd: S,
        word: &[u32],
        found: &mut Vec<Like>,
        watch: &Watch,
    ) -> Result<()> {
        if const { S::BYTES < size_of::<Bitmap>() } {
            self.scan(twice(simd), word, found, watch)
        } else {
            self.scan(simd, word, found, watch)
        }
    }

    #[inline(always)]
    fn scan<S: Simd>(
        &self,
        simd: S,
        word: &[u32],
        found: &mut Vec<Like>,
        watch: &Watch,
    ) -> Result<()> {
        let (m, mut rest, room) =
            (word.len(), &self.columns[..], &mut [Bits::zero(simd); LONGEST_WORD]);
        for (n, ends) in self.starts.windows(2).enumerate() {
            let (least, count) = (least_shared(m, n), ends[1] - ends[0]);
            let slabs;
            (slabs, rest) = rest.split_at(n * count.div_ceil(SLAB_WORDS));
            let steps = &mut room[..if least <= m.min(n) { m } else { 0 }];
            for first in (0..count).step_by(8 * S::BYTES) {
                let slab = Slab {
                    simd,
                    columns: &slabs[first / SLAB_WORDS * n..][..n],
                    part: first % SLAB_WORDS / 64,
                };
                let (prefixes, begun) = slab.beginnings(word);
                let mut hits = begun;
                if !steps.is_empty() {
                    slab.align(word, least, steps);
                    hits = hits | reach(simd, steps, least);
                }
                watch.spend(20 + n * steps.len())?;
                let mut parts = !hits.eq_bits(Bits::zero(simd)) & !(u64::MAX << Bits::<S>::LANES);
                while parts != 0 {
                    let part = parts.trailing_zeros() as usize;
                    let (mut bits, begun) = (part_of(hits, part), part_of(begun, part));
                    while bits != 0 && first + 64 * part + (bits.trailing_zeros() as usize) < count
                    {
                        let bit = bits.trailing_zeros() as usize;
                        let prefix = if begun >> bit & 1 != 0 {
                            m.min(n)
                        } else {
                            sum(&prefixes, part, bit)
                        };
                        let likeness = likeness_by(sum(steps, part, bit), prefix, m, n) as f32;
                        let place = (ends[0] + first + 64 * part + bit) as u32;
                        found.try_push(Like { place, likeness })?;
                        bits &= bits - 1;
                    }
                    parts &= parts - 1;
                }
            }
        }
        Ok(())
    }
}

#[inline(always)]
fn part_of<S: Simd>(bits: Bits<S>, part: usize) -> u64 {
    let mut parts = Bitmap([0; SLAB_PARTS]);
    bits.store(&mut parts.0);
    parts.0[part % SLAB_PARTS]
}

/// How many of the bitmaps have the bit of one word.
#[inline(always)]
fn sum<S: Simd>(bitmaps: &[Bits<S>], part: usize, bit: usize) -> usize {
    let mut sum = 0;
    for &bits in bitmaps {
        sum += (part_of(bits, part) >> bit & 1) as usize;
    }
    sum
}

/// The words of a slab that one vector holds.
#[derive(Clone, Copy)]
struct Slab<'a, S> {
    simd: S,
    columns: &'a [Planes],
    /// Where they start in each bitmap.
    part: usize,
}

impl<S: Simd> Slab<'_, S> {
    #[inline(always)]
    fn plane(self, at: usize, plane: usize) -> Bits<S> {
        let part = if S::BYTES == size_of::<Bitmap>() { 0 } else { self.part };
        Bits::load(self.simd, &self.columns[at][plane].0[part..])
    }

    /// The words that share a prefix of 1, 2 and more symbols with `word`, and those where one is the
    /// beginning of the other.
    #[inline(always)]
    fn beginnings(self, word: &[u32]) -> ([Bits<S>; LONGEST_PREFIX], Bits<S>) {
        let none = Bits::zero(self.simd);
        let (mut prefixes, mut begun) = ([none; LONGEST_PREFIX], !none);
        for (at, &symbol) in word.iter().enumerate().take(self.columns.len()) {
            for plane in 0..CLASS_BITS {
                let flip = (class(symbol) as u64 >> plane & 1).wrapping_sub(1);
                begun = begun & (self.plane(at, plane) ^ Bits::splat(self.simd, flip));
            }
            if let Some(prefix) = prefixes.get_mut(at) {
                *prefix = begun;
            }
            // By then nearly every slab has run out, so the branch is guessed rightly.
            if at >= 2 && begun.eq_bits(none).count_ones() as usize == Bits::<S>::LANES {
                break;
            }
        }
        (prefixes, begun)
    }

    /// Sets `steps` to whether each cell of the last column is more than the one above it. For the words
    /// that share at least `least` symbols with `word`, the steps add up to that number; for others, to less.
    #[inline(always)]
    fn align(self, word: &[u32], least: usize, steps: &mut [Bits<S>]) {
        let (none, m, n) = (Bits::zero(self.simd), word.len(), self.columns.len());
        steps.fill(none);
        for at in 0..n {
            // The words by the low three bits of their symbol's class, and by the high two.
            let ([a, b, c, d], third) = (self.by_two_bits(at, 0), self.plane(at, 2));
            let lows = [
                a & !third,
                b & !third,
                c & !third,
                d & !third,
                a & third,
                b & third,
                c & third,
                d & third,
            ];
            let highs = self.by_two_bits(at, 3);
            let band = (at + least).saturating_sub(n)..m.min(at + 1 + m - least);
            // Whether the cell above is no more than the one to its left.
            let mut level = !none;
            for (step, &symbol) in steps[band.clone()].iter_mut().zip(&word[band]) {
                let (matches, before) = (lows[class(symbol) % 8] & highs[class(symbol) / 8], *step);
                *step = level & (matches | before);
                level = before | (level & !matches);
            }
        }
    }

    #[inline(always)]
    fn by_two_bits(self, at: usize, plane: usize) -> [Bits<S>; 4] {
        let (low, high) = (self.plane(at, plane), self.plane(at, plane + 1));
        [!(low | high), low & !high, !low & high, low & high]
    }
}

/// The words whose steps add up to `least`, or more.
#[inline(always)]
fn reach<S: Simd>(simd: S, steps: &[Bits<S>], least: usize) -> Bits<S> {
    match steps.len() - least {
        spare @ ..4 => !lack::<S, 2>(simd, steps, spare),
        spare @ ..8 => !lack::<S, 3>(simd, steps, spare),
        spare => !lack::<S, 6>(simd, steps, spare),
    }
}

/// The words that lack more than `spare` steps, which is when a counter of so many bits overflows.
#[inline(always)]
fn lack<S: Simd, const BITS: usize>(simd: S, steps: &[Bits<S>], spare: usize) -> Bits<S> {
    let (mut counter, mut overflow) = ([Bits::zero(simd); BITS], Bits::zero(simd));
    for (place, digit) in counter.iter_mut().enumerate() {
        *digit = Bits::splat(simd, (spare as u64 >> place & 1).wrapping_sub(1));
    }
    for &step in steps {
        let mut carry = !step;
        for digit in &mut counter {
            (*digit, carry) = (*digit ^ carry, *digit & carry);
        }
        overflow = overflow | carry;
    }
    overflow
}
