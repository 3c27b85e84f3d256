//! The words of the vocabulary that are like a word of a query, in levels of likeness.
//!
//! Finding them takes a pass over the vocabulary, and the common words of a list are common in its queries
//! too. So one thread of one call finds those once.

use std::ops::Range;

use crate::base::{Grow, Map, Result, Watch};
use crate::list::index::names::{Census, Kinship, Like, Likes};
use crate::score::names::term::closest;
use crate::simd::Cpu;
use crate::tuning;

/// Like words are sorted into so many ranges of likeness, each of which is one lead.
const LEVELS: usize = 64;

pub struct Level {
    /// No less than that of any of its words.
    pub likeness: f64,
    /// Where they stand among the likes of one word.
    pub words: Range<usize>,
    pub holders: usize,
}

#[derive(Default)]
pub struct Levels {
    found: Vec<Like>,
    words: Vec<u32>,
    levels: Vec<Level>,
    /// The parts of those two that belong to a word of the vocabulary.
    kept: Map<(u32, Kinship), [Range<usize>; 2]>,
    /// Where the last of those parts end.
    ends: [usize; 2],
}

impl Levels {
    /// The words of one kinship to a loose one, and their levels, most alike first.
    pub fn of(
        &mut self,
        cpu: Cpu,
        (census, likes): (&Census, &Likes),
        (symbols, kinship): (&[u32], Kinship),
        watch: &Watch,
    ) -> Result<(&[u32], &[Level])> {
        let own = census.counts.vocabulary.get(symbols);
        if let Some([words, levels]) = own.and_then(|own| self.kept.get(&(own, kinship))).cloned() {
            return Ok((&self.words[words], &self.levels[levels]));
        }
        let [words, levels] = self.ends;
        self.words.truncate(words);
        self.levels.truncate(levels);
        likes.find(cpu, (symbols, kinship), &mut self.found, watch)?;
        self.sort_found(likes, own, closest(symbols.len()), watch)?;

        let bytes = size_of_val(&self.words[..]) + size_of_val(&self.levels[..]);
        if let Some(own) = own.filter(|&own| census.counts.holders[own as usize] > 1)
            && bytes <= tuning::KEPT_LIKES_BYTES
        {
            self.kept.try_reserve(1)?;
            self.ends = [self.words.len(), self.levels.len()];
            self.kept.insert((own, kinship), [words..self.ends[0], levels..self.ends[1]]);
        }
        Ok((&self.words[words..], &self.levels[levels..]))
    }

    /// Words of the same classes pass for equal, though none is above `most`, and `own` is among them.
    fn sort_found(
        &mut self,
        likes: &Likes,
        own: Option<u32>,
        most: f64,
        watch: &Watch,
    ) -> Result<()> {
        let level = |like: &Like| ((like.likeness * LEVELS as f32) as usize).min(LEVELS - 1);
        // For each level: where its next word goes, the words' holders, and their highest likeness.
        let (mut ends, mut holders, mut highest) = ([0; LEVELS], [0; LEVELS], [0f32; LEVELS]);
        watch.each(0..self.found.len(), |at| ends[level(&self.found[at])] += 1)?;
        let (base, mut end) = (self.words.len(), 0);
        for place in &mut ends {
            (*place, end) = (end, end + *place);
        }
        let starts = ends;
        self.words.try_resize(base + end, 0)?;
        watch.each(0..self.found.len(), |at| {
            let like = &self.found[at];
            let (entry, level) = (likes.entry(like.place), level(like));
            if Some(entry.word) != own {
                self.words[base + ends[level]] = entry.word;
                ends[level] += 1;
                holders[level] += entry.holders as usize;
                highest[level] = highest[level].max(like.likeness);
            }
        })?;
        (0..LEVELS).rev().filter(|&at| starts[at] < ends[at]).try_for_each(|at| {
            let (likeness, words) = (most.min(highest[at].into()), starts[at]..ends[at]);
            self.levels.try_push(Level { likeness, words, holders: holders[at] })
        })
    }
}
