//! Symbols for words and grapheme clusters.

use crate::error::{Error, Result};
use crate::kernels::memory::{Map, collected};

/// A byte that is not UTF-8 is the symbol `STRAY_BYTES + byte`.
pub const STRAY_BYTES: u32 = char::MAX as u32 + 1;
/// Stands for every run that a closed lexicon does not know.
const UNKNOWN: u32 = STRAY_BYTES + 256;
const FIRST_RUN: u32 = UNKNOWN + 1;

/// Gives equal runs of code points one symbol. Texts can be compared if they were read with the same
/// lexicon, or with one and a lexicon that extends it.
#[derive(Default)]
pub(crate) struct Lexicon<'a> {
    base: Option<&'a Lexicon<'a>>,
    runs: Option<Map<Vec<u32>, u32>>,
    closed: bool,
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

    /// The symbol of a run. A run of one code point is that code point.
    pub fn symbol(&mut self, run: &[u32]) -> Result<u32> {
        if let [point] = *run {
            return Ok(point);
        } else if let Some(symbol) = self.get(run) {
            return Ok(symbol);
        } else if self.closed {
            return Ok(UNKNOWN);
        }
        let symbol = u32::try_from(self.len()).ok().and_then(|len| len.checked_add(FIRST_RUN));
        let (symbol, runs) = (symbol.ok_or(Error::TooLong)?, self.runs.get_or_insert_default());
        runs.try_reserve(1)?;
        runs.insert(collected(run.iter().copied())?, symbol);
        Ok(symbol)
    }

    fn get(&self, run: &[u32]) -> Option<u32> {
        let own = || self.runs.as_ref()?.get(run).copied();
        self.base.and_then(|base| base.get(run)).or_else(own)
    }

    fn len(&self) -> usize {
        self.base.map_or(0, Lexicon::len) + self.runs.as_ref().map_or(0, Map::len)
    }
}
