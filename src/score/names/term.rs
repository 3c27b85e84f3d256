//! One word of a name: what it weighs, and how like another it is.

use crate::kernels::myers::recurrence::{Column, Lcs, MOST_CARRIES, Recurrence};
use crate::text::WordKind;

/// The most symbols in a word that can be like another without being equal: one machine word of rows.
pub const LONGEST_WORD: usize = 64;
/// The likeness of a word and its beginning, and of words and their initials: as likely right as not.
pub const SHORTENED: f64 = 0.5;
/// Symbols fall into so many classes. Each letter of a Latin or Cyrillic alphabet has its own.
pub const CLASSES: usize = 32;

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
    symbol as usize % CLASSES
}

/// What tells most words apart without a look at their symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Sketch {
    pub first: u32,
    /// A bit for the class of each symbol.
    classes: u32,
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

/// The likeness of two loose words, from 0 to 1.
#[inline(always)]
pub fn likeness(a: &Term, b: &Term) -> f64 {
    let (x, y) = (a.symbols, b.symbols);
    let (p, q, least) = (a.sketch, b.sketch, least_shared(x.len(), y.len()));
    let prefix =
        if p.first == q.first { x.iter().zip(y).take_while(|(x, y)| x == y).count() } else { 0 };
    let strangers = |own: u32, other: u32| (own & !other).count_ones() as usize;
    if prefix == x.len().min(y.len()) {
        SHORTENED.max(misspelt(prefix, prefix, x.len(), y.len()))
    } else if least + strangers(p.classes, q.classes) > x.len()
        || least + strangers(q.classes, p.classes) > y.len()
    {
        0.0
    } else {
        misspelt(prefix + shared(&x[prefix..], &y[prefix..]), prefix, x.len(), y.len())
    }
}

/// The most that a word of this length is like any other word.
pub fn closest(len: usize) -> f64 {
    SHORTENED.max(misspelt(len, len, len, len + 1))
}

/// The cube of the Indel similarity, after Winkler's bonus for up to four symbols of a shared prefix.
#[inline]
fn misspelt(shared: usize, prefix: usize, a_len: usize, b_len: usize) -> f64 {
    if shared < least_shared(a_len, b_len) {
        return 0.0;
    }
    let plain = (2 * shared) as f64 / (a_len + b_len) as f64;
    let raised = plain + 0.1 * prefix.min(4) as f64 * (1.0 - plain);
    raised * raised * raised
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
