//! One word of a name: what it weighs, and how like another it is.

use crate::kernels::jaro::LONGEST_PREFIX;
use crate::kernels::myers::recurrence::{Column, Lcs, MOST_CARRIES, Recurrence};
use crate::text::WordKind;

/// The most symbols in a word that can be like another without being equal: one machine word of rows.
pub const LONGEST_WORD: usize = 64;
/// The likeness of a word and its beginning, and of words and their initials: as likely right as not.
pub const SHORTENED: f64 = 0.5;
/// Winkler's own weight for each symbol of a shared prefix. The config's plays no part here.
pub const PREFIX_WEIGHT: f64 = 0.1;
/// Symbols fall into so many classes. Each letter of a Latin or Cyrillic alphabet has its own.
pub const SYMBOL_CLASSES: usize = 32;

/// What every word weighs beside its rarity, so that the rarest does not drown all others.
const LEAST_WEIGHT: f64 = 2.0;
/// Masses are whole numbers of these parts, so that their sums do not hang on the order of the words.
const MASS_PARTS: f64 = (1u64 << 40) as f64;

/// The square of the weight of a word that is in `holders` of `texts` counted texts.
#[inline]
pub fn mass(holders: u64, texts: u64) -> u64 {
    let weight = ((texts as f64 + 1.0) / (holders as f64 + 1.0)).ln() + LEAST_WEIGHT;
    (weight * weight * MASS_PARTS) as u64
}

#[inline(always)]
pub fn class(symbol: u32) -> usize {
    symbol as usize % SYMBOL_CLASSES
}

/// What tells most words apart without a look at their symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sketch {
    pub first: u32,
    /// A bit for the class of each symbol.
    pub classes: u32,
    pub kind: WordKind,
    /// The length, if the word may be part of a longer one that is written without spaces, or else 0.
    pub joinable: u8,
}

impl Sketch {
    #[inline]
    pub fn of(symbols: &[u32]) -> Self {
        let kind = WordKind::of(symbols);
        let is_joinable = kind != WordKind::Piece && symbols.len() <= LONGEST_WORD;
        Self {
            first: symbols.first().map_or(0, |&first| first),
            classes: symbols.iter().take(LONGEST_WORD).fold(0, |all, &x| all | 1 << class(x)),
            kind,
            joinable: if is_joinable { symbols.len() as u8 } else { 0 },
        }
    }

    /// Whether the word may be misspelt or shortened.
    #[inline(always)]
    pub fn is_loose(self) -> bool {
        self.joinable != 0 && self.kind == WordKind::Plain
    }

    /// The length of a loose word, or else 0.
    #[inline(always)]
    pub fn loose(self) -> u8 {
        if self.kind == WordKind::Plain { self.joinable } else { 0 }
    }
}

#[derive(Clone, Copy)]
pub struct Term<'a> {
    pub symbols: &'a [u32],
    pub sketch: Sketch,
    pub mass: u64,
}

impl Term<'_> {
    #[inline(always)]
    pub fn equals(&self, other: &Self) -> bool {
        self.sketch == other.sketch && self.symbols == other.symbols
    }
}

/// The fewest symbols that words of these lengths share in order, if one is a misspelling of the
/// other: an Indel similarity of 0.6.
#[inline(always)]
pub fn least_shared(a_len: usize, b_len: usize) -> usize {
    (3 * (a_len + b_len)).div_ceil(10)
}

/// The fewest that they share if they are more alike than [`SHORTENED`], for each length of a common prefix.
#[inline(always)]
pub fn least_close(a_len: usize, b_len: usize) -> [usize; LONGEST_PREFIX + 1] {
    // In hundredths: the cube root of that likeness, rounded down, and the bonus.
    let (root, weight) = (79, (100.0 * PREFIX_WEIGHT) as usize);
    std::array::from_fn(|prefix| {
        ((root - weight * prefix) * (a_len + b_len)).div_ceil(2 * (100 - weight * prefix))
    })
}

/// The likeness of two loose words, from 0 to 1.
#[inline(always)]
pub fn likeness(a: &Term, b: &Term) -> f64 {
    let (x, y) = (a.symbols, b.symbols);
    let (p, q, least) = (a.sketch, b.sketch, least_shared(x.len(), y.len()));
    let prefix =
        if p.first == q.first { x.iter().zip(y).take_while(|(x, y)| x == y).count() } else { 0 };
    let strangers = |own: u32, other: u32| (own & !other).count_ones() as usize;
    if prefix == x.len().min(y.len()) {
        likeness_by(prefix, prefix, x.len(), y.len())
    } else if least + strangers(p.classes, q.classes) > x.len()
        || least + strangers(q.classes, p.classes) > y.len()
    {
        0.0
    } else {
        likeness_by(prefix + shared(&x[prefix..], &y[prefix..]), prefix, x.len(), y.len())
    }
}

/// The most that a word of this length is like any other word.
pub fn closest(len: usize) -> f64 {
    likeness_by(len, len, len, len + 1)
}

/// The likeness of two words that share so many symbols in order, and so many at their start: the cube of the
/// Indel similarity after Winkler's bonus, or what a beginning gets.
#[inline]
pub fn likeness_by(shared: usize, prefix: usize, a_len: usize, b_len: usize) -> f64 {
    let begun = if prefix == a_len.min(b_len) { SHORTENED } else { 0.0 };
    if shared < least_shared(a_len, b_len) {
        return begun;
    }
    let plain = (2 * shared) as f64 / (a_len + b_len) as f64;
    let raised = plain + PREFIX_WEIGHT * prefix.min(LONGEST_PREFIX) as f64 * (1.0 - plain);
    begun.max(raised * raised * raised)
}

/// The length of a longest common subsequence. Words are too short for a table of masks to pay.
#[inline]
fn shared(rows: &[u32], columns: &[u32]) -> usize {
    let mut column = Column::edge(u64::MAX);
    for &symbol in columns {
        let matches = rows.iter().rev().fold(0, |mask, &row| mask << 1 | u64::from(row == symbol));
        Lcs::step(&mut column, matches, [0; MOST_CARRIES]);
    }
    column.gain(rows.len()) as usize
}

#[test]
fn no_close_words_share_less_than_the_least() {
    for (m, n) in (1..=LONGEST_WORD).flat_map(|m| (1..=LONGEST_WORD).map(move |n| (m, n))) {
        for (prefix, least) in least_close(m, n).into_iter().enumerate().take(m.min(n) + 1) {
            assert!(likeness_by(least - 1, prefix, m, n) <= SHORTENED, "{m} {n} {prefix}");
        }
    }
}
