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
//! The same holds for the `screen`, which then looks at all the item's words. So an item that fails
//! either is not marked as seen, and no item that could be kept fails there.

mod leads;
mod levels;
mod screen;

use self::leads::{Catalogue, Leads, Pursuit, Whereabouts};
use self::screen::Screen;
use super::ranking::{Ranking, Searcher};
use super::top_k::TopK;
use crate::base::{Grow, Result, Watch, boxed, filled_long, reserved};
use crate::list::index::names::Postings;
use crate::list::query::{Job, Query};
use crate::score::names::{Name, OTHER_WORD, score, spell};
use crate::simd::{on_cpu, prefetch_at};
use crate::text::{Decoded, WordCounts};
use crate::tuning;

/// Far more than the rounding of a bound's square, whose shares have 24 bits.
const ROUNDING: f64 = 1e-5;

/// Words or items whose memory is asked for together: about as many loads as a core has under way.
const BATCH: usize = 32;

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
        let items = (census, &job.index.names.variants(census, watch)?.copies);
        let postings = match job.index.names.postings(items, counts, watch)? {
            Some(kept) => Ok(kept),
            None => Err(Postings::new(items, counts, watch)?),
        };
        Ok(Self { job, counts, postings })
    }
}

impl Ranking for ByNames<'_> {
    fn searcher<'a>(&'a self, watch: &'a Watch<'a>) -> Result<Box<dyn Searcher + 'a>> {
        let census = self.job.census(watch)?;
        let variants = self.job.index.names.variants(census, watch)?;
        let postings = match self.postings {
            Ok(kept) => kept,
            Err(ref own) => own,
        };
        let index = Catalogue { cpu: self.job.cpu, census, variants, postings };
        let (seen, followed) =
            (Marks::new(census.items(), watch)?, Marks::new(postings.masses.len(), watch)?);
        let (leads, screen, batch) = (Leads::default(), Screen::default(), reserved(BATCH)?);
        Ok(boxed(NameSearch {
            list: self,
            index,
            watch,
            leads,
            screen,
            batch,
            seen,
            followed,
            floor: 0.0,
        })?)
    }
}

struct NameSearch<'a> {
    list: &'a ByNames<'a>,
    index: Catalogue<'a>,
    watch: &'a Watch<'a>,
    leads: Leads<'a>,
    screen: Screen,
    /// The items of the lead in hand that wait for the screen.
    batch: Vec<u32>,
    seen: Marks,
    /// The query's own words whose postings were read, so that a repeated word costs nothing.
    followed: Marks,
    /// The latest [`floor`].
    floor: f32,
}

/// What the holders of a lead's word can score.
#[derive(Clone, Copy)]
struct Reach {
    /// Likeness × weight of the query's word, and the norm of those of its other words.
    own: f32,
    others: f32,
    /// For an item of several words.
    factor: f32,
}

/// The square of the least score with which some item could be kept, less what a bound may have lost.
#[inline]
fn floor(top: &TopK) -> f32 {
    top.least(0).map_or(f32::INFINITY, |least| (least.max(0.0).powi(2) - ROUNDING) as f32)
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
        self.screen.start(query, |at| self.leads.runs(at))?;
        (0..query.head().len()).for_each(|at| self.screen.cap(at, self.leads.likeness(at, 0)));
        self.batch.clear();
        self.floor = floor(top);
        while self.leads.open() >= self.floor.into()
            && let Some(pursuit) = self.leads.next(&self.index, query, watch)?
        {
            self.follow(query, &pursuit, top)?;
            self.sift(query, top)?;
            self.screen.cap(pursuit.at, self.leads.likeness(pursuit.at, 0));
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
    fn follow(&mut self, query: &Name, pursuit: &Pursuit, top: &mut TopK) -> Result<()> {
        // With no other pair to come, both texts have a word to spare unless one is a single word.
        let factor =
            if pursuit.others.is_none() && query.words.len() > 1 { OTHER_WORD } else { 1.0 };
        let reach = |share: f64, factor: f64| Reach {
            own: (pursuit.lead.likeness * share.sqrt()) as f32,
            others: pursuit.others.unwrap_or(0.0).sqrt() as f32,
            factor: factor as f32,
        };
        match pursuit.lead.to {
            Whereabouts::Unsought(_) => {}
            Whereabouts::Word(word) => {
                if self.followed.add(word as usize)? {
                    self.walk(query, word, reach(pursuit.share, factor), top)?;
                }
            }
            Whereabouts::Likes(start, end) => {
                let reach = reach(pursuit.share, factor);
                for at in start..end {
                    if (at - start) % BATCH == 0 {
                        self.index.postings.prefetch(&self.leads.likes[at..end.min(at + BATCH)]);
                    }
                    self.walk(query, self.leads.likes[at], reach, top)?;
                }
            }
            Whereabouts::Shorthand(word, share) => {
                self.walk(query, word, reach(share.into(), 1.0), top)?
            }
            Whereabouts::Phrases(key, phrases) => {
                for phrase in phrases {
                    self.watch.spend(2)?;
                    if phrase.key == key {
                        self.enlist(query, phrase.item, top)?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Enlists the holders of a word in which it weighs enough.
    #[inline]
    fn walk(&mut self, query: &Name, word: u32, reach: Reach, top: &mut TopK) -> Result<()> {
        let Reach { own, others, factor } = reach;
        for posting in self.index.postings.of(word) {
            self.watch.spend(10)?;
            let rest = (1.0 + ROUNDING as f32 - posting.share * posting.share).sqrt();
            let factor = if posting.share < 1.0 - ROUNDING as f32 { factor } else { 1.0 };
            let bound = (own * posting.share + others * rest) * factor;
            if bound * bound >= self.floor {
                self.enlist(query, posting.item, top)?;
            } else if own * rest >= others * posting.share {
                // From here on the bound falls with the share.
                break;
            }
        }
        Ok(())
    }

    #[inline]
    fn enlist(&mut self, query: &Name, item: u32, top: &mut TopK) -> Result<()> {
        self.index.census.prefetch_places(item as usize);
        self.batch.try_push(item)?;
        if self.batch.len() == BATCH { self.sift(query, top) } else { Ok(()) }
    }

    /// Scores those of the batch that pass the screen, the most promising first.
    fn sift(&mut self, query: &Name, top: &mut TopK) -> Result<()> {
        let Catalogue { cpu, census, postings: Postings { outlines, masses, .. }, .. } = self.index;
        for &item in &self.batch {
            prefetch_at(outlines, census.places(item as usize).start);
        }
        // The bits of a bound's square above its item.
        let (mut passed, mut count) = ([0u64; BATCH], 0);
        on_cpu!(cpu, |_simd| {
            for &item in &self.batch {
                let square = self.screen.bound(&outlines[census.places(item as usize)]).powi(2);
                passed[count % BATCH] = u64::from(square.to_bits()) << 32 | u64::from(item);
                count += usize::from(square >= self.floor);
            }
        });
        self.watch.spend(10 * self.batch.len() * query.head().len())?;
        self.batch.clear();
        passed[..count].sort_unstable();
        let likeliest = passed[..count].iter().rev().take(tuning::NAMES_PREFETCHED);
        census.prefetch_names(likeliest.map(|&key| key as u32 as usize), masses);
        for &key in passed[..count].iter().rev() {
            if f32::from_bits((key >> 32) as u32) >= self.floor {
                self.consider(query, key as u32 as usize, top)?;
            }
        }
        Ok(())
    }

    /// Scores an item once, for all its copies.
    #[inline]
    fn consider(&mut self, query: &Name, item: usize, top: &mut TopK) -> Result<()> {
        if self.seen.add(item)? {
            let name = &mut Name::new();
            self.index.census.name(item, &self.index.postings.masses, name, self.watch)?;
            let (score, mut next) = (score(query, name, self.watch)?, Some(item));
            while let Some(copy) =
                next.filter(|&at| top.least(at).is_some_and(|least| score >= least))
            {
                self.seen.add(copy)?;
                top.offer(copy, 0, score)?;
                next = self.index.variants.copies.after(copy);
                self.watch.spend(20)?;
            }
            self.floor = floor(top);
        }
        Ok(())
    }
}
