//! The exact search for names.
//!
//! Say that the weights of each text are scaled to a norm of 1. An item's score is then at most the sum of
//! likeness × weight × weight over its pairs, and so at most the root of the sum of (likeness × weight)²
//! over the query's words. Each of those words has *leads*: lists of the items with a partner for it, most
//! alike first. The search follows the leads that lower this bound fastest, and stops when no item that is
//! left can be kept (the threshold algorithm of Fagin, Lotem and Naor, 2001).
//!
//! A posting also says what its word weighs in the item, which gives a tighter bound. That bound is right
//! at the first lead that names one of the item's true pairs, since all its other pairs are still to come.
//! So an item that fails it is not marked as seen, and no item that could be kept fails it there.

mod leads;

use self::leads::{Catalogue, Leads, Target, Turn};
use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use crate::base::{Grow, Result, Watch, boxed, filled_long};
use crate::list::index::names::Postings;
use crate::list::query::{Job, Query};
use crate::score::names::{Name, OTHER_WORD, score, spell};
use crate::text::{Decoded, WordCounts};

/// Far more than the rounding of a bound's square, whose shares have 24 bits.
const ROUNDING: f64 = 1e-5;

/// A set of numbers that is emptied in the time that it took to fill.
struct Marks {
    bits: Vec<u64>,
    used: Vec<usize>,
}

impl Marks {
    fn new(numbers: usize, watch: &Watch) -> Result<Self> {
        Ok(Self { bits: filled_long(numbers.div_ceil(64), 0, watch)?, used: Vec::new() })
    }

    /// Returns whether the number is new.
    #[inline]
    fn add(&mut self, number: usize) -> Result<bool> {
        let (bits, bit) = (&mut self.bits[number / 64], 1 << (number % 64));
        let before = *bits;
        if before == 0 {
            self.used.try_push(number / 64)?;
        }
        *bits |= bit;
        Ok(before & bit == 0)
    }

    fn clear(&mut self) {
        self.used.drain(..).for_each(|at| self.bits[at] = 0);
    }
}

pub struct ByNames<'a> {
    job: &'a Job<'a>,
    counts: Option<&'a WordCounts>,
    /// Those that the list keeps, or else this call's own.
    postings: std::result::Result<&'a Postings, Postings>,
}

impl<'a> ByNames<'a> {
    pub fn new(job: &'a Job<'a>, watch: &Watch) -> Result<Self> {
        let (counts, census) = (job.word_counts(watch)?, job.census(watch)?);
        job.index.names.variants(census, watch)?;
        let postings = match job.index.names.postings(census, counts, watch)? {
            Some(kept) => Ok(kept),
            None => Err(Postings::new(census, counts, watch)?),
        };
        Ok(Self { job, counts, postings })
    }
}

impl Ranking for ByNames<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let census = self.job.census(watch)?;
        let (likes, phrases) = self.job.index.names.variants(census, watch)?;
        let postings = match self.postings {
            Ok(kept) => kept,
            Err(ref own) => own,
        };
        let index = Catalogue { cpu: self.job.cpu, census, likes, phrases, postings };
        let (seen, followed) =
            (Marks::new(census.items(), watch)?, Marks::new(postings.masses.len(), watch)?);
        Ok(boxed(NameSearch { list: self, index, watch, leads: Leads::default(), seen, followed })?)
    }
}

struct NameSearch<'a> {
    list: &'a ByNames<'a>,
    index: Catalogue<'a>,
    watch: &'a Watch<'a>,
    leads: Leads<'a>,
    seen: Marks,
    /// The query's own words whose postings were read, so that a repeated word costs nothing.
    followed: Marks,
}

/// The square of the least score with which some item could be kept, less what a bound may have lost.
#[inline]
fn floor(top: &TopK) -> f64 {
    top.least(0).map_or(f64::INFINITY, |least| least.max(0.0).powi(2) - ROUNDING)
}

impl Searcher for NameSearch<'_> {
    fn search(&mut self, text: &mut Query, _: usize, top: &mut TopK) -> Result<()> {
        let (job, watch, points) = (self.list.job, self.watch, &mut Decoded::new());
        spell(&text.symbols, (job.speller(Some(text)), job.items.reader.rules), points, watch)?;
        let query = &mut Name::new();
        query.read(points, self.list.counts, watch)?;
        self.seen.clear();
        self.followed.clear();
        self.leads.start(&self.index, query, watch)?;
        while self.leads.open() >= floor(top)
            && let Some(turn) = self.leads.next(&self.index, query, watch)?
        {
            self.follow(query, &turn, top)?;
            watch.spend(50)?;
        }
        // If 0 is enough, every lead has been followed, and no other item has a pair.
        for item in 0..self.index.census.items() {
            if top.least(item).is_none_or(|least| least > 0.0) {
                break;
            } else if self.seen.add(item)? {
                top.offer(item, 0, 0.0)?;
            }
            watch.spend(10)?;
        }
        Ok(())
    }
}

impl NameSearch<'_> {
    #[inline]
    fn follow(&mut self, query: &Name, turn: &Turn, top: &mut TopK) -> Result<()> {
        let (likeness, others) = (turn.lead.likeness, turn.others.unwrap_or(0.0));
        let (word, share, factor) = match turn.lead.to {
            Target::Unsought => return Ok(()),
            Target::Word(word) if likeness == 1.0 && !self.followed.add(word as usize)? => {
                return Ok(());
            }
            // With no other pair to come, both texts have a word to spare unless one is a single word.
            Target::Word(word) if turn.others.is_none() && query.words.len() > 1 => {
                (word, turn.share, OTHER_WORD)
            }
            Target::Word(word) => (word, turn.share, 1.0),
            Target::Shorthand(word, share) => (word, share.into(), 1.0),
            Target::Phrases(key, phrases) => {
                for phrase in phrases {
                    self.watch.spend(2)?;
                    if phrase.key == key {
                        self.consider(query, phrase.item as usize, top)?;
                    }
                }
                return Ok(());
            }
        };

        let (own, others) = ((likeness * share.sqrt()) as f32, others.sqrt() as f32);
        let (postings, mut floor_now) = (self.index.postings.of(word), floor(top) as f32);
        for posting in postings {
            let rest = (1.0 + ROUNDING as f32 - posting.share * posting.share).sqrt();
            let factor = if posting.share < 1.0 - ROUNDING as f32 { factor as f32 } else { 1.0 };
            let bound = (own * posting.share + others * rest) * factor;
            if bound * bound >= floor_now {
                self.consider(query, posting.item as usize, top)?;
                floor_now = floor(top) as f32;
            } else if own * rest >= others * posting.share {
                // From here on the bound falls with the share.
                break;
            }
            self.watch.spend(3)?;
        }
        Ok(())
    }

    #[inline]
    fn consider(&mut self, query: &Name, item: usize, top: &mut TopK) -> Result<()> {
        if self.seen.add(item)? {
            let name = &mut Name::new();
            self.index.census.name(item, &self.index.postings.masses, name, self.watch)?;
            let score = score(query, name, self.watch)?;
            if top.least(item).is_some_and(|least| score >= least) {
                top.offer(item, 0, score)?;
            }
        }
        Ok(())
    }
}
