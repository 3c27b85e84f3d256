//! Bounds an item's score by the outlines of its words, which takes far less than scoring it.
//!
//! Two words share no more symbols than either has in classes that the other has too, which bounds their
//! likeness. With weights scaled to a norm of 1, a word of the query gains at most its weight times the root
//! of the sum of likeness² × weight² over the item's words. That also covers runs, on either side.

use crate::base::{Grow, Result};
use crate::kernels::jaro::LONGEST_PREFIX;
use crate::list::index::names::Outline;
use crate::score::names::term::{PREFIX_WEIGHT, SHORTENED, class};
use crate::score::names::{FEWEST_INITIALS, LONGEST_RUN, LOOSE_WORDS, Name, OTHER_WORD, real};

const LANES: usize = 8;

/// Some words of the query, one in each lane. The compiler finds the instructions.
#[derive(Clone, Copy, Default)]
struct QueryLanes {
    weight: [f32; LANES],
    /// The most likeness that the word's partner can have.
    cap: [f32; LANES],
    classes: [u32; LANES],
    /// A bit for the class of the first symbol.
    first: [u32; LANES],
    loose: [i32; LANES],
    /// All bits, if the word is in a pair with words that are written together.
    joins: [u32; LANES],
    /// Its classes, if it may be the initials of a run.
    initials: [u32; LANES],
    /// Its first class, if it is in a run whose initials are a word.
    initial: [u32; LANES],
}

/// The runs that a word of the query is in a pair with, or a part of.
#[derive(Clone, Copy, Default)]
pub struct InRuns {
    pub joins: bool,
    pub gives_initial: bool,
}

#[derive(Default)]
pub struct Screen {
    /// None for a query that is too long to be worth it.
    chunks: Vec<QueryLanes>,
}

#[inline(always)]
fn may_be_initials(len: u8) -> bool {
    (FEWEST_INITIALS..=LONGEST_RUN).contains(&len.into())
}

#[inline(always)]
fn mask(is_set: bool) -> u32 {
    u32::from(is_set).wrapping_neg()
}

impl Screen {
    pub fn start(&mut self, query: &Name, runs: impl Fn(usize) -> InRuns) -> Result<()> {
        self.chunks.clear();
        if query.words.len() > LOOSE_WORDS {
            return Ok(());
        }
        for (chunk, words) in query.words.chunks(LANES).enumerate() {
            let mut lanes = QueryLanes::default();
            for (lane, word) in words.iter().enumerate() {
                let (sketch, runs) = (word.sketch, runs(LANES * chunk + lane));
                lanes.weight[lane] = (word.mass as f64 / real(query.mass)).sqrt() as f32;
                lanes.classes[lane] = sketch.classes;
                lanes.first[lane] = 1 << class(sketch.first);
                lanes.loose[lane] = sketch.loose().into();
                lanes.joins[lane] = mask(runs.joins);
                lanes.initials[lane] = sketch.classes & mask(may_be_initials(sketch.loose()));
                lanes.initial[lane] = lanes.first[lane] & mask(runs.gives_initial);
            }
            self.chunks.try_push(lanes)?;
        }
        Ok(())
    }

    /// Says that this word of the query has no partner of a higher likeness.
    #[inline]
    pub fn cap(&mut self, at: usize, likeness: f64) {
        if let Some(lanes) = self.chunks.get_mut(at / LANES) {
            lanes.cap[at % LANES] = likeness as f32;
        }
    }

    /// No less than the item's score, but for rounding.
    #[inline(always)]
    pub fn bound(&self, item: &[Outline]) -> f32 {
        if self.chunks.is_empty() || item.len() > LOOSE_WORDS {
            return 1.0;
        }
        // A bit for each word of the item that may have a partner, and whether one of the query has none.
        let (mut bound, mut paired, mut has_spare) = (0.0, 0u64, false);
        for lanes in &self.chunks {
            let mut sums = [0.0; LANES];
            for (at, word) in item.iter().enumerate() {
                let (likenesses, mut any) = (lanes.likenesses(word), 0);
                for lane in 0..LANES {
                    sums[lane] += likenesses[lane] * likenesses[lane] * f32::from(word.parts);
                    any |= likenesses[lane].to_bits();
                }
                paired |= u64::from(any != 0) << at;
            }
            for (sum, weight) in sums.into_iter().zip(lanes.weight) {
                bound += weight * sum.sqrt();
                has_spare |= (sum == 0.0) & (weight > 0.0);
            }
        }
        let both_spare = has_spare & ((paired.count_ones() as usize) < item.len());
        bound / Outline::WHOLE.sqrt() * if both_spare { OTHER_WORD as f32 } else { 1.0 }
    }
}

impl QueryLanes {
    /// The most that each lane's word can be like this one. It has no branches.
    #[inline(always)]
    fn likenesses(&self, word: &Outline) -> [f32; LANES] {
        const BONUS: f32 = (PREFIX_WEIGHT * LONGEST_PREFIX as f64) as f32;
        let (classes, first, n) = (word.classes, 1 << (word.first % 32), i32::from(word.loose));
        let initials = classes & mask(may_be_initials(word.loose));
        let only = |is_so: bool, value: f32| f32::from_bits(value.to_bits() & mask(is_so));
        let mut all = [0.0; LANES];
        for (lane, likeness) in all.iter_mut().enumerate() {
            let (own, m, starts_alike) =
                (self.classes[lane], self.loose[lane], self.first[lane] == first);
            let (extra, lacking) = (own & !classes, classes & !own);
            let is_within = (extra == 0) | (lacking == 0);
            let shared = (m - extra.count_ones() as i32).min(n - lacking.count_ones() as i32);
            let plain = (2 * shared) as f32 / (m + n).max(1) as f32;
            let raised = plain + only(starts_alike, BONUS * (1.0 - plain));
            let is_misspelt = (10 * shared >= 3 * (m + n)) & (shared > 0);
            let is_shortened = (starts_alike & is_within)
                | ((self.initials[lane] & first) | (self.initial[lane] & initials) != 0);
            let is_whole = (starts_alike & (own == classes) & (m == n))
                | (is_within & (self.joins[lane] != 0));
            // The bits of such numbers are in their order.
            let most = (only(is_misspelt, raised * raised * raised).to_bits())
                .max(only(is_shortened, SHORTENED as f32).to_bits())
                .max(only(is_whole, 1.0).to_bits());
            *likeness = f32::from_bits(most.min(self.cap[lane].to_bits()));
        }
        all
    }
}
