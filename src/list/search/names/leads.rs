//! Where to find the items that have a partner for each word of a query, and in which order to look.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::levels::Levels;
use super::screen::InRuns;
use crate::base::{Grow, Result, Room, Watch, sort};
use crate::list::index::names::{Census, Kinship, Phrase, Postings, Variants, Wording, each_run};
use crate::score::names::term::{LONGEST_WORD, SHORTENED, closest};
use crate::score::names::{FEWEST_INITIALS, LONGEST_RUN, LOOSE_WORDS, Name, real};
use crate::simd::Cpu;
use crate::tuning;

/// The whole index of a list under one set of counts.
#[derive(Clone, Copy)]
pub struct Catalogue<'a> {
    pub cpu: Cpu,
    pub census: &'a Census,
    pub variants: &'a Variants,
    pub postings: &'a Postings,
}

/// Items that have a partner of at most some likeness.
#[derive(Clone, Copy)]
pub struct Lead<'a> {
    pub likeness: f64,
    pub to: Whereabouts<'a>,
    /// The items to look at, or a guess of as many as take the same time.
    effort: usize,
}

#[derive(Clone, Copy)]
pub enum Whereabouts<'a> {
    /// Those with this word of the vocabulary.
    Word(u32),
    /// Those with one of these [`Leads::likes`].
    Likes(usize, usize),
    /// Those with this word, which stands for a run of the query that has this share of its mass.
    Shorthand(u32, f32),
    /// Those with a run that has this key.
    Phrases(u32, &'a [Phrase]),
    /// Leads below likeness 1, which are only sought when they might matter.
    Unsought(Kinship),
}

/// A word of the query.
struct Trail {
    /// Its share of the query's mass.
    share: f64,
    /// The leads that are left, most alike first.
    leads: Range<usize>,
    /// How many of them to follow in one go.
    stride: usize,
    joins: bool,
}

/// The leads of one query after another.
#[derive(Default)]
pub struct Leads<'a> {
    all: Vec<Lead<'a>>,
    trails: Vec<Trail>,
    /// The trails with leads left, by how fast their next stride lowers the bound.
    queue: BinaryHeap<(u64, usize)>,
    /// The trail in hand.
    current: Option<usize>,
    /// The sum of share × likeness² over the next lead of each trail.
    open: f64,
    levels: Levels,
    /// The words of the vocabulary that are like some of the query's, lead by lead.
    pub likes: Vec<u32>,
    /// Each word of the vocabulary that stands for a run of the query, with the places of that run.
    shorthands: Vec<(u32, Range<usize>)>,
}

/// A lead, and what an item can score that is not found before it.
pub struct Pursuit<'a> {
    pub lead: Lead<'a>,
    /// The place of the lead's word in the query.
    pub at: usize,
    /// The share of the query's mass that the lead's word has.
    pub share: f64,
    /// The sum of share × likeness² over the other words; `None` if they have no leads left.
    pub others: Option<f64>,
}

impl<'a> Leads<'a> {
    pub fn start(&mut self, index: &Catalogue<'a>, query: &Name, watch: &Watch) -> Result<()> {
        (self.current, self.open) = (None, 0.0);
        self.all.clear();
        self.likes.clear();
        self.trails.clear();
        self.queue.clear();
        self.queue.try_reserve(query.words.len())?;
        self.find_shorthands(index, query, Wording::Joined)?;
        for (at, word) in query.words.iter().enumerate() {
            let start = self.all.len();
            if let Some(number) = index.census.counts.vocabulary.get(word.symbols) {
                self.add(1.0, Whereabouts::Word(number), index.postings.of(number).len())?;
            }
            let (equals, mut joins) = (self.all.len(), false);
            if at < LOOSE_WORDS && word.sketch.joinable != 0 {
                self.add_runs(index, query, at, Wording::Joined)?;
                joins = self.all.len() > equals;
                if word.sketch.is_loose() {
                    self.defer(index, closest(word.symbols.len()), Kinship::Close)?;
                }
            }
            let share = word.mass as f64 / real(query.mass);
            self.trails.try_push(Trail {
                share,
                leads: start..self.all.len(),
                stride: 0,
                joins,
            })?;
            self.open += self.potential(at, 0);
            self.enqueue(at);
            watch.spend(100 + word.symbols.len())?;
        }
        self.find_shorthands(index, query, Wording::Initials)
    }

    pub fn runs(&self, at: usize) -> InRuns {
        let gives_initial = self.shorthands.iter().any(|(_, run)| run.contains(&at));
        InRuns { joins: self.trails[at].joins, gives_initial }
    }

    /// That of a trail's lead after so many more, or 0 if it has none.
    #[inline]
    pub fn likeness(&self, at: usize, followed: usize) -> f64 {
        self.all[self.trails[at].leads.clone()].get(followed).map_or(0.0, |lead| lead.likeness)
    }

    /// The most that the square of a score can be, for an item that no lead so far has led to.
    #[inline]
    pub fn open(&self) -> f64 {
        self.open.max(0.0)
    }

    /// The next lead, if any is left. One that was [`Whereabouts::Unsought`] has been replaced by what it stood for.
    #[inline]
    pub fn next(
        &mut self,
        index: &Catalogue<'a>,
        query: &Name,
        watch: &Watch,
    ) -> Result<Option<Pursuit<'a>>> {
        if let Some(at) = self.current.take_if(|&mut at| self.trails[at].stride == 0) {
            self.enqueue(at);
        }
        self.current = self.current.or_else(|| self.queue.pop().map(|(_, at)| at));
        let Some(at) = self.current else { return Ok(None) };
        let (others, trail) = (self.open - self.potential(at, 0), &mut self.trails[at]);
        let (lead, share) = (self.all[trail.leads.start], trail.share);
        trail.leads.start += 1;
        trail.stride -= 1;
        if let Whereabouts::Unsought(kinship) = lead.to {
            self.seek(index, query, (at, kinship), watch)?;
        }
        self.open = others + self.potential(at, 0);
        Ok(Some(Pursuit {
            lead,
            at,
            share,
            others: (!self.queue.is_empty()).then_some(others.max(0.0)),
        }))
    }

    /// What a trail adds to [`Leads::open`] after so many more leads.
    #[inline]
    fn potential(&self, at: usize, followed: usize) -> f64 {
        self.trails[at].share * self.likeness(at, followed).powi(2)
    }

    /// Chooses the stride that lowers a trail's potential most for its effort.
    fn enqueue(&mut self, at: usize) {
        let (leads, now) = (&self.all[self.trails[at].leads.clone()], self.potential(at, 0));
        // Choosing takes time too.
        let (mut effort, mut best) = (leads.len() as f64, (-1.0, 0));
        for (lead, followed) in leads.iter().zip(1..) {
            effort += lead.effort as f64;
            let gain = now - self.potential(at, followed);
            if gain > best.0 * effort {
                best = (gain / effort, followed);
            }
        }
        self.trails[at].stride = best.1;
        if best.1 > 0 {
            self.queue.push((best.0.max(0.0).to_bits(), at));
        }
    }

    #[inline]
    fn add(&mut self, likeness: f64, to: Whereabouts<'a>, effort: usize) -> Result<()> {
        self.all.try_push(Lead { likeness, to, effort })
    }

    #[inline]
    fn defer(&mut self, index: &Catalogue, likeness: f64, kinship: Kinship) -> Result<()> {
        let effort = index.variants.likes.len() / tuning::WORDS_TRIED_PER_POSTING[kinship as usize];
        self.add(likeness, Whereabouts::Unsought(kinship), effort)
    }

    fn find_shorthands(&mut self, index: &Catalogue, query: &Name, wording: Wording) -> Result<()> {
        let (words, symbols) = (query.head(), &mut Room::<u32, { 4 * LONGEST_WORD }>::new());
        self.shorthands.clear();
        each_run((words.len(), |at| words[at].sketch), wording, |run| {
            let mut written = words[run.clone()].iter().flat_map(|word| match wording {
                Wording::Joined => word.symbols.iter().copied(),
                Wording::Initials => word.symbols[..1].iter().copied(),
            });
            if !index.variants.phrases.may_be_word(written.clone()) {
                return Ok(());
            }
            symbols.fill(0, 0)?;
            written.try_for_each(|symbol| symbols.push(symbol))?;
            let number = index.census.counts.vocabulary.get(symbols);
            number.map_or(Ok(()), |number| self.shorthands.try_push((number, run)))
        })
    }

    /// Adds the runs of the items that a word stands for, and the words that stand for a run which it is in.
    fn add_runs(
        &mut self,
        index: &Catalogue<'a>,
        query: &Name,
        at: usize,
        wording: Wording,
    ) -> Result<()> {
        let (symbols, is_joined) = (query.words[at].symbols, wording == Wording::Joined);
        let likeness = if is_joined { 1.0 } else { SHORTENED };
        if (is_joined || (FEWEST_INITIALS..=LONGEST_RUN).contains(&symbols.len()))
            && let Some((key, phrases)) = index.variants.phrases.find(symbols, wording)
        {
            self.add(likeness, Whereabouts::Phrases(key, phrases), phrases.len())?;
        }
        for number in 0..self.shorthands.len() {
            let (word, run) = self.shorthands[number].clone();
            if run.contains(&at) {
                let mass: u64 = query.words[run].iter().map(|word| word.mass).sum();
                let to = Whereabouts::Shorthand(word, (mass as f64 / real(query.mass)) as f32);
                self.add(likeness, to, index.postings.of(word).len())?;
            }
        }
        Ok(())
    }

    /// Gives a trail its leads of one kinship.
    fn seek(
        &mut self,
        index: &Catalogue<'a>,
        query: &Name,
        (at, kinship): (usize, Kinship),
        watch: &Watch,
    ) -> Result<()> {
        let (start, base) = (self.all.len(), self.likes.len());
        let (words, levels) = self.levels.of(
            index.cpu,
            (index.census, &index.variants.likes),
            (query.words[at].symbols, kinship),
            watch,
        )?;
        self.likes.try_extend(words.iter().copied())?;
        self.all.try_extend(levels.iter().map(|level| Lead {
            likeness: level.likeness,
            to: Whereabouts::Likes(base + level.words.start, base + level.words.end),
            effort: level.holders + level.words.len(),
        }))?;
        watch.spend(500 + words.len())?;
        if kinship == Kinship::Close {
            self.defer(index, SHORTENED, Kinship::Remote)?;
        } else {
            self.add_runs(index, query, at, Wording::Initials)?;
            sort(
                &mut self.all[start..],
                &|x, y| y.likeness.to_bits().cmp(&x.likeness.to_bits()),
                watch,
            )?;
        }
        self.trails[at].leads = start..self.all.len();
        Ok(())
    }
}
