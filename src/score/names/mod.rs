//! The scorer for names: the cosine of two texts' weighted words, in which a word may stand in for one
//! that it is like. That is the SoftTFIDF of Cohen, Ravikumar and Fienberg (2003), with words paired one
//! to one, and with joined words, initials and disagreements. docs/names.md has the formula.
//!
//! A word's *mass* is the square of its weight. A pair gains its likeness times the root of the product
//! of the masses on its two sides, and no word is in two pairs. So by Cauchy and Schwarz the score is at
//! most 1, and the search in `list/search/names` bounds it in the same way.

pub mod term;

use std::cmp::{Ordering, Reverse};

use self::term::{SHORTENED, Sketch, Term, likeness, mass};
use super::classic::passing;
use super::words::Speller;
use crate::base::{Result, Room, Watch, collected, sort};
use crate::config::{Call, Config};
use crate::model::{Symbol, code};
use crate::text::{Decoded, Lexicon, Text, TextRules, WordCounts, WordKind, each_word};

/// Only so many words at the start of a text can pair with unequal ones, so that long texts take
/// nearly linear time. It is also the bits in a set of words.
pub const LOOSE_WORDS: usize = 64;
/// The most words that are written together, or as their initials.
pub const LONGEST_RUN: usize = 5;
/// Two initials are too often a word by chance.
pub const FEWEST_INITIALS: usize = 3;
/// The factor if each text has a word without a partner. A name that only lacks words is more likely
/// the same one than a name that has others in their place.
pub const OTHER_WORD: f64 = 0.9;
/// The further factor if each has a number without a partner, as two years or two models do.
const OTHER_NUMBER: f64 = 0.8;
/// The factor for all but the same words in the same order, which thereby win every tie.
const NOT_THE_SAME: f64 = 0.999;

/// The words of a text.
pub struct Name<'a> {
    pub words: Room<Term<'a>, 640>,
    pub mass: u128,
    numbers: usize,
    /// For more than [`LOOSE_WORDS`] words: their places, in the order of their symbols.
    order: Vec<usize>,
}

impl<'a> Name<'a> {
    #[inline(always)]
    pub fn new() -> Self {
        Self { words: Room::new(), mass: 0, numbers: 0, order: Vec::new() }
    }

    /// Becomes the words of these code points.
    pub fn read(
        &mut self,
        points: &'a [u32],
        counts: Option<&WordCounts>,
        watch: &Watch,
    ) -> Result<()> {
        each_word(points, watch, |symbols| {
            let mass = counts.map_or(mass(0, 0), |all| mass(all.holders_of(symbols), all.texts));
            self.push(Term { symbols, sketch: Sketch::of(symbols), mass })
        })?;
        self.finish(watch)
    }

    #[inline(always)]
    pub fn push(&mut self, word: Term<'a>) -> Result<()> {
        self.mass += u128::from(word.mass);
        self.numbers += usize::from(word.sketch.kind == WordKind::Number);
        self.words.push(word)
    }

    /// Follows the last [`Name::push`].
    #[inline]
    pub fn finish(&mut self, watch: &Watch) -> Result<()> {
        if self.words.len() > LOOSE_WORDS {
            self.order = sorted(&self.words, watch)?;
        }
        Ok(())
    }

    /// The words that can pair with unequal ones.
    #[inline(always)]
    pub fn head(&self) -> &[Term<'a>] {
        &self.words[..self.words.len().min(LOOSE_WORDS)]
    }
}

fn sorted(words: &[Term], watch: &Watch) -> Result<Vec<usize>> {
    let mut order = collected(0..words.len())?;
    sort(&mut order, &|&x, &y| (words[x].symbols, x).cmp(&(words[y].symbols, y)), watch)?;
    Ok(order)
}

/// Replaces the content of `out` with the code points of a text, and a space after each word that the rules
/// made a symbol of.
pub fn spell<T: Symbol>(
    text: &[T],
    (speller, rules): (Speller, TextRules),
    out: &mut Decoded,
    watch: &Watch,
) -> Result<()> {
    let Speller(Some(lexicons)) = speller else { return out.map_from(text, code, watch).map(drop) };
    out.fill(0, 0)?;
    text.iter().try_for_each(|&symbol| {
        Speller::spelled(lexicons, code(symbol), |run| {
            let (done, len) = (out.len(), run.len() + usize::from(rules.make_words()));
            out.resize_long(done + len, ' '.into(), watch)?[done..][..run.len()]
                .copy_from_slice(run);
            watch.spend(10 + len)
        })
    })
}

#[inline(never)]
pub fn of_texts(config: &Config, a: Text, b: Text, least: f64) -> Result<f64> {
    let (reader, watch) = (&config.reader, &config.watch());
    [a, b].into_iter().try_for_each(|text| reader.admit(text))?;
    config.allow(Call::Costless)?;
    let counts = config.weighing().under(reader.rules)?;
    let (mut texts, mut names) = ([Decoded::new(), Decoded::new()], [Name::new(), Name::new()]);
    for ((text, points), name) in [a, b].into_iter().zip(&mut texts).zip(&mut names) {
        let lexicon = &mut Lexicon::default();
        reader.decode(text, lexicon, points, watch)?;
        if reader.rules.make_runs() {
            let symbols = std::mem::replace(points, Decoded::new());
            spell(&symbols, (Speller(Some([&*lexicon; 2])), reader.rules), points, watch)?;
        }
        name.read(points, counts, watch)?;
    }
    Ok(passing(score(&names[0], &names[1], watch)?, least))
}

/// The score of two names that were weighed by the same counts.
pub fn score(a: &Name, b: &Name, watch: &Watch) -> Result<f64> {
    watch.spend(20 * a.head().len() * b.head().len())?;
    // Ties between pairs fall by the text that sorts first, so the score is the same both ways.
    let names = match a.words.iter().map(spelling).cmp(b.words.iter().map(spelling)) {
        Ordering::Less => [a, b],
        Ordering::Equal => return Ok(1.0),
        Ordering::Greater => [b, a],
    };
    let mut partners = Partners { names, gain: 0, taken: [0; 2], words: [0; 2], numbers: [0; 2] };
    partners.pair_equals(watch)?;
    partners.pair_likes()?;

    let Partners { gain, words, numbers, .. } = partners;
    if gain == 0 {
        return Ok(0.0);
    }
    let mut score = (real(gain) / (real(a.mass) * real(b.mass)).sqrt()).min(1.0) * NOT_THE_SAME;
    if (0..2).all(|side| words[side] < names[side].words.len()) {
        score *= OTHER_WORD;
    }
    if (0..2).all(|side| numbers[side] < names[side].numbers) {
        score *= OTHER_NUMBER;
    }
    Ok(score)
}

/// Sorts as the symbols do, but mostly without a look at them.
#[inline(always)]
fn spelling<'a>(word: &Term<'a>) -> (u32, &'a [u32]) {
    (word.sketch.first, word.symbols)
}

/// `sum as f64`, which takes a call for what does not fit 64 bits.
#[inline(always)]
pub fn real(sum: u128) -> f64 {
    #[cold]
    fn large(sum: u128) -> f64 {
        sum as f64
    }
    i64::try_from(sum).map_or_else(|_| large(sum), |sum| sum as f64)
}

/// The pairs so far. Each array has an entry for each text.
struct Partners<'a> {
    names: [&'a Name<'a>; 2],
    gain: u128,
    /// The paired words of the head, a bit each.
    taken: [u64; 2],
    /// How many words are paired, and how many of them are numbers.
    words: [usize; 2],
    numbers: [usize; 2],
}

/// Runs of words that might be paired. One of the two is a single word.
#[derive(Clone, Copy)]
struct Offer {
    likeness: f64,
    starts: [u8; 2],
    lens: [u8; 2],
}

impl Partners<'_> {
    /// Marks a word as paired, and returns its mass.
    #[inline(always)]
    fn take(&mut self, side: usize, at: usize) -> u64 {
        let word = &self.names[side].words[at];
        self.taken[side] |= if at < LOOSE_WORDS { 1 << at } else { 0 };
        self.words[side] += 1;
        self.numbers[side] += usize::from(word.sketch.kind == WordKind::Number);
        word.mass
    }

    /// Pairs the first of a word in one text with its first in the other, and so on.
    #[inline(always)]
    fn pair_equals(&mut self, watch: &Watch) -> Result<()> {
        let [a, b] = self.names.map(|name| &*name.words);
        if a.len().max(b.len()) > LOOSE_WORDS {
            return self.pair_equals_in_order(watch);
        }
        for (i, x) in a.iter().enumerate() {
            if let Some(j) = (0..b.len()).find(|&j| x.equals(&b[j]) && self.taken[1] >> j & 1 == 0)
            {
                self.take(0, i);
                self.gain += u128::from(self.take(1, j));
            }
        }
        Ok(())
    }

    /// The same by looking the shorter text's words up in the longer one's.
    #[cold]
    fn pair_equals_in_order(&mut self, watch: &Watch) -> Result<()> {
        let long = usize::from(self.names[1].words.len() > self.names[0].words.len());
        let (many, few, own) = (self.names[long], self.names[1 - long], &mut Vec::new());
        if few.order.is_empty() {
            *own = sorted(&few.words, watch)?;
        }
        let mut rest = &many.order[..];
        for &i in few.order.iter().chain(&*own) {
            let word = &few.words[i];
            rest = &rest[rest.partition_point(|&j| many.words[j].symbols < word.symbols)..];
            if let Some((&j, after)) = rest.split_first()
                && many.words[j].equals(word)
            {
                self.take(1 - long, i);
                self.gain += u128::from(self.take(long, j));
                rest = after;
            }
            watch.spend(100 + word.symbols.len())?;
        }
        Ok(())
    }

    /// Pairs what is left of the heads, most alike first.
    #[inline(always)]
    fn pair_likes(&mut self) -> Result<()> {
        let (heads, mut offers) = (self.names.map(Name::head), Room::<Offer, 512>::new());
        let free = |side: usize| {
            let words = heads[side].iter().enumerate();
            let taken = self.taken[side];
            words.filter(move |(at, word)| taken >> at & 1 == 0 && word.sketch.joinable != 0)
        };
        for (i, x) in free(0) {
            for (j, y) in free(1) {
                let mut offer = |likeness, a_len: usize, b_len: usize| {
                    let (starts, lens) = ([i as u8, j as u8], [a_len as u8, b_len as u8]);
                    offers.push(Offer { likeness, starts, lens })
                };
                if x.sketch.is_loose() && y.sketch.is_loose() {
                    let likeness = likeness(x, y);
                    if likeness > 0.0 {
                        offer(likeness, 1, 1)?;
                    }
                }
                if x.sketch.first == y.sketch.first {
                    if let Some((likeness, len)) = run_for(x, &heads[1][j..]) {
                        offer(likeness, 1, len)?;
                    }
                    if let Some((likeness, len)) = run_for(y, &heads[0][i..]) {
                        offer(likeness, len, 1)?;
                    }
                }
            }
        }
        offers.sort_unstable_by_key(|x| (Reverse(x.likeness.to_bits()), x.starts, Reverse(x.lens)));
        for &Offer { likeness, starts, lens } in offers.iter() {
            let bits = |side: usize| ((1u64 << lens[side]) - 1) << starts[side];
            if self.taken[0] & bits(0) == 0 && self.taken[1] & bits(1) == 0 {
                let [x, y] = [0, 1].map(|side| {
                    let run = usize::from(starts[side])..usize::from(starts[side] + lens[side]);
                    run.map(|at| self.take(side, at)).sum::<u64>() as f64
                });
                self.gain += u128::from((likeness * (x * y).sqrt()) as u64);
            }
        }
        Ok(())
    }
}

/// The likeness and the length of the run at the start of `words` that `word` stands for: as these
/// words written together, or else as their initials.
#[inline]
fn run_for(word: &Term, words: &[Term]) -> Option<(f64, usize)> {
    let (words, mut rest) = (&words[..words.len().min(LONGEST_RUN)], word.symbols);
    for (at, part) in words.iter().take_while(|part| part.sketch.joinable != 0).enumerate() {
        match rest.strip_prefix(part.symbols) {
            Some([]) if at > 0 => return Some((1.0, at + 1)),
            Some(more) => rest = more,
            None => break,
        }
    }
    let run = words.get(..word.symbols.len()).filter(|run| run.len() >= FEWEST_INITIALS)?;
    let is_initial =
        |(part, &symbol): (&Term, _)| part.sketch.is_loose() && part.sketch.first == symbol;
    (word.sketch.is_loose() && run.iter().zip(word.symbols).all(is_initial))
        .then_some((SHORTENED, run.len()))
}

#[test]
fn a_mass_beyond_64_bits_is_still_a_real_number() {
    assert_eq!([5, 3 << 70].map(real), [5.0, 3.0 * 2f64.powi(70)]);
}
