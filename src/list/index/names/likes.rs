//! Finds the words of a vocabulary that may be like a given one.
//!
//! A likeness allows four symbols in ten to differ, which is too many for any index of pieces. So all
//! words are tried, each in one bit: a *bitmap* says which words of a slab have a symbol of some class in
//! some place. A cell of the table of longest common subsequences then takes four logical operations for
//! the whole slab, since its value differs from its neighbours' by 0 or 1. Symbols of one class count
//! as equal, so no like word is missed.

use super::census::Census;
use crate::base::{Grow, Result, Watch, by_counting, reserved, resize_long};
use crate::score::names::term::{CLASSES, LONGEST_WORD, class, least_shared};
use crate::simd::{Cpu, on_cpu};

/// A bit for each word of a slab. It fills the widest vector, and the compiler finds the instructions.
type Bitmap = [u64; 8];
const SLAB_WORDS: usize = 8 * size_of::<Bitmap>();
const NO_WORDS: Bitmap = [0; 8];
const ALL_WORDS: Bitmap = [u64::MAX; 8];

struct Slab {
    shortest: usize,
    longest: usize,
    /// Where its bitmaps start: `longest` of them for each class.
    start: usize,
}

/// The loose words of a vocabulary.
pub struct Likes {
    /// Their numbers, shortest word first.
    numbers: Vec<u32>,
    slabs: Vec<Slab>,
    bitmaps: Vec<Bitmap>,
}

impl Likes {
    pub fn new(census: &Census, watch: &Watch) -> Result<Self> {
        let (vocabulary, sketches) = (&census.counts.vocabulary, &census.sketches);
        let loose = sketches.iter().zip(0..).filter(|(sketch, _)| sketch.is_loose());
        let lengths = loose.map(|(sketch, number)| (usize::from(sketch.joinable), number));
        let (numbers, _) = by_counting::<u32>(lengths, LONGEST_WORD + 1, watch)?;

        let (mut slabs, mut bitmaps) = (reserved(numbers.len().div_ceil(SLAB_WORDS))?, Vec::new());
        let mut end = 0;
        for words in numbers.chunks(SLAB_WORDS) {
            let [shortest, longest] =
                [0, words.len() - 1].map(|at| vocabulary.run(words[at] as usize).len());
            slabs.try_push(Slab { shortest, longest, start: end })?;
            end += CLASSES * longest;
        }
        resize_long(&mut bitmaps, end, NO_WORDS, watch)?;
        for (slab, words) in slabs.iter().zip(numbers.chunks(SLAB_WORDS)) {
            for (bit, &number) in words.iter().enumerate() {
                for (at, &symbol) in vocabulary.run(number as usize).iter().enumerate() {
                    let bitmap = &mut bitmaps[slab.start + class(symbol) * slab.longest + at];
                    bitmap[bit / 64] |= 1 << (bit % 64);
                }
            }
            watch.spend(50 * SLAB_WORDS)?;
        }
        Ok(Self { numbers, slabs, bitmaps })
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    /// Replaces the content of `found` with all words that a loose `word` may be a misspelling or the
    /// beginning of, and a few others.
    pub fn find(&self, cpu: Cpu, word: &[u32], found: &mut Vec<u32>, watch: &Watch) -> Result<()> {
        found.clear();
        on_cpu!(cpu, |_simd| self.scan(word, found, watch))
    }

    #[inline(always)]
    fn scan(&self, word: &[u32], found: &mut Vec<u32>, watch: &Watch) -> Result<()> {
        let rooms = &mut [[NO_WORDS; LONGEST_WORD]; 2];
        for (slab, numbers) in self.slabs.iter().zip(self.numbers.chunks(SLAB_WORDS)) {
            let bitmaps = &self.bitmaps[slab.start..][..CLASSES * slab.longest];
            let mut hits = NO_WORDS;
            if word.len() < slab.longest {
                hits = ALL_WORDS;
                for (at, &symbol) in word.iter().enumerate() {
                    let bitmap = &bitmaps[class(symbol) * slab.longest + at];
                    (0..8).for_each(|part| hits[part] &= bitmap[part]);
                }
            }
            let least = least_shared(word.len(), slab.shortest);
            if least <= word.len().min(slab.longest) {
                let sharing = sharing(word, bitmaps, least, rooms);
                (0..8).for_each(|part| hits[part] |= sharing[part]);
            }
            for (part, mut bits) in hits.into_iter().enumerate() {
                while bits != 0 {
                    found.try_push(numbers[64 * part + bits.trailing_zeros() as usize])?;
                    bits &= bits - 1;
                }
            }
            watch.spend(2 * word.len() * slab.longest)?;
        }
        Ok(())
    }
}

/// The words of a slab that share at least `least` classes with `word`, in order.
#[inline(always)]
fn sharing(
    word: &[u32],
    bitmaps: &[Bitmap],
    least: usize,
    rooms: &mut [[Bitmap; LONGEST_WORD]; 2],
) -> Bitmap {
    let longest = bitmaps.len() / CLASSES;
    // Whether each cell of the row above is more than the one to its left, and whether that row's last
    // cell has reached 1, 2 and so on.
    let [steps, reached] = rooms;
    let (steps, reached) = (&mut steps[..longest], &mut reached[..least]);
    steps.fill(NO_WORDS);
    reached.fill(NO_WORDS);
    for &symbol in word {
        // Whether the cell to the left is no more than the one above it.
        let mut level = ALL_WORDS;
        for (step, matches) in steps.iter_mut().zip(&bitmaps[class(symbol) * longest..]) {
            for part in 0..8 {
                let (above, left) = (step[part], level[part]);
                step[part] = left & (matches[part] | above);
                level[part] = above | (left & !matches[part]);
            }
        }
        let mut fewer = ALL_WORDS;
        for count in reached.iter_mut() {
            let before = *count;
            (0..8).for_each(|part| count[part] |= fewer[part] & !level[part]);
            fewer = before;
        }
    }
    reached[least - 1]
}
