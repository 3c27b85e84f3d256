//! Symbols for words and grapheme clusters.

use std::cmp::Ordering;

use super::vocabulary::Vocabulary;
use crate::base::{Error, Result, Room, Watch, filled};

/// A byte that is not UTF-8 is the symbol `STRAY_BYTES + byte`.
pub const STRAY_BYTES: u32 = char::MAX as u32 + 1;
/// Stands for every run that a closed lexicon does not know.
const UNKNOWN: u32 = STRAY_BYTES + 256;
const FIRST_RUN: u32 = UNKNOWN + 1;

/// The runs of any number of texts. Those can be compared if they were read with the same
/// lexicon, or with one and a lexicon that extends it.
#[derive(Default)]
pub(crate) struct Lexicon<'a> {
    base: Option<&'a Lexicon<'a>>,
    runs: Option<Vocabulary>,
    closed: bool,
}

/// Gives equal runs of code points one symbol.
pub(crate) trait Numbering {
    /// A run of one code point is that code point.
    fn symbol(&mut self, run: &[u32]) -> Result<u32>;
}

impl Numbering for Lexicon<'_> {
    fn symbol(&mut self, run: &[u32]) -> Result<u32> {
        if let [point] = *run {
            return Ok(point);
        } else if self.closed {
            return Ok(self.get(run).unwrap_or(UNKNOWN));
        } else if let Some(symbol) = self.base.and_then(|base| base.get(run)) {
            return Ok(symbol);
        }
        let number = self.runs.get_or_insert_default().add(run)?;
        self.first().checked_add(number).ok_or(Error::TooLong)
    }
}

/// The runs of two short texts. To look through them all takes less than to set up a hash table.
pub(super) struct FewRuns {
    points: Room<u32, 2048>,
    /// For each run, a checksum, and where it ends in `points`.
    sums: Room<u32, 512>,
    ends: Room<u32, 512>,
}

impl FewRuns {
    #[inline(always)]
    pub fn new() -> Self {
        Self { points: Room::new(), sums: Room::new(), ends: Room::new() }
    }
}

impl Numbering for FewRuns {
    fn symbol(&mut self, run: &[u32]) -> Result<u32> {
        if let [point] = *run {
            return Ok(point);
        }
        let sum = run.iter().fold(0u32, |sum, &point| sum.rotate_left(7) ^ point);
        let (points, ends) = (&*self.points, &*self.ends);
        let is_it = |at: usize| {
            let start = at.checked_sub(1).map_or(0, |before| ends[before] as usize);
            points[start..ends[at] as usize].iter().eq(run)
        };
        let number =
            self.sums.iter().enumerate().position(|(at, &other)| other == sum && is_it(at));
        let next = self.sums.len();
        if number.is_none() {
            run.iter().try_for_each(|&point| self.points.push(point))?;
            self.sums.push(sum)?;
            self.ends.push(self.points.len() as u32)?;
        }
        Ok(FIRST_RUN + number.unwrap_or(next) as u32)
    }
}

impl<'a> Lexicon<'a> {
    /// A lexicon that agrees with `base`, and leaves it unchanged.
    pub fn extending(base: &'a Lexicon<'a>) -> Self {
        Self { base: Some(base), runs: None, closed: false }
    }

    /// From now on all new runs share one symbol, so reading a long text takes no memory.
    pub fn close(&mut self) {
        self.closed = true;
    }

    /// The code points that a symbol stands for.
    pub fn spelling<'b>(&'b self, symbol: &'b u32) -> &'b [u32] {
        match (symbol.checked_sub(self.first()), &self.runs, self.base) {
            (Some(number), Some(runs), _) if (number as usize) < runs.len() => {
                runs.run(number as usize)
            }
            (None, _, Some(base)) => base.spelling(symbol),
            _ => std::slice::from_ref(symbol),
        }
    }

    fn get(&self, run: &[u32]) -> Option<u32> {
        let own = || self.first().checked_add(self.runs.as_ref()?.get(run)?);
        self.base.and_then(|base| base.get(run)).or_else(own)
    }

    /// The symbol of the first run that this lexicon adds itself.
    fn first(&self) -> u32 {
        self.base.map_or(FIRST_RUN, |base| base.first().saturating_add(base.len() as u32))
    }

    fn len(&self) -> usize {
        self.runs.as_ref().map_or(0, Vocabulary::len)
    }

    /// The runs that this lexicon added itself, each with its symbol.
    fn own_runs(&self) -> impl Iterator<Item = (&[u32], u32)> {
        self.runs.iter().flat_map(|runs| (0..runs.len()).map(|at| runs.run(at))).zip(self.first()..)
    }

    /// How `other` writes the symbols of this lexicon, which must extend none.
    pub fn translation(&self, other: &Lexicon, watch: &Watch) -> Result<Translation> {
        if std::ptr::addr_eq(self, other) {
            return Ok(Translation(Vec::new()));
        }
        let mut symbols = filled(self.len(), UNKNOWN)?;
        for (run, symbol) in self.own_runs() {
            symbols[(symbol - FIRST_RUN) as usize] = other.get(run).unwrap_or(UNKNOWN);
            watch.spend(50 + run.len())?;
        }
        Ok(Translation(symbols))
    }

    /// The runs of this lexicon, which must extend none.
    pub fn spellings(&self, watch: &Watch) -> Result<Spellings<'_>> {
        let mut runs = filled(self.len(), &[][..])?;
        for (run, symbol) in self.own_runs() {
            runs[(symbol - FIRST_RUN) as usize] = run;
            watch.spend(10)?;
        }
        Ok(Spellings(runs))
    }
}

/// What `table` holds for a symbol that stands for a run.
#[inline]
fn entry<T: Copy>(table: &[T], symbol: u32) -> Option<T> {
    table.get(symbol.checked_sub(FIRST_RUN)? as usize).copied()
}

/// Turns the symbols of one lexicon into those of another. Runs that the other lacks share a symbol.
pub(crate) struct Translation(Vec<u32>);

impl Translation {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn of(&self, symbol: u32) -> u32 {
        entry(&self.0, symbol).unwrap_or(symbol)
    }
}

/// The code points that each symbol stands for.
pub(crate) struct Spellings<'a>(Vec<&'a [u32]>);

impl Spellings<'_> {
    /// The order of two symbols by their code points.
    pub fn order(&self, a: u32, b: u32) -> Ordering {
        entry(&self.0, a).unwrap_or(&[a]).cmp(entry(&self.0, b).unwrap_or(&[b]))
    }
}
