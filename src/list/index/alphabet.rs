//! Ids for the symbols that occur in a list, so that any script needs only as many bytes as it uses.

use crate::base::{Error, Grow, Map, Result, STRETCH, Watch, filled};
use crate::list::corpus::Corpus;
use crate::model::{code, with_symbols};
use crate::tuning;

/// Ids count up from 1, and skip those whose lowest byte is 0.
pub struct Alphabet {
    direct: Vec<u32>,
    hashed: Map<u32, u32>,
    /// The symbol of each id.
    pub symbols: Vec<u32>,
    /// How many symbols of the list have an id with each lowest byte.
    pub counts: Vec<usize>,
}

impl Alphabet {
    pub fn new(list: &Corpus, watch: &Watch) -> Result<Self> {
        let direct =
            if list.is_narrow() { 256 } else { (16 * list.size()).min(tuning::MOST_DIRECT_IDS) };
        let (direct, symbols, counts) = (filled(direct, 0)?, filled(1, 0)?, filled(256, 0)?);
        let mut all = Self { direct, hashed: Map::default(), symbols, counts };
        with_symbols!(list.symbols_from(0), |symbols| {
            for stretch in symbols.chunks(STRETCH) {
                for &symbol in stretch {
                    let id = match all.id(code(symbol)) {
                        0 => all.add(code(symbol))?,
                        id => id,
                    };
                    all.counts[usize::from(id as u8)] += 1;
                }
                watch.spend(4 * stretch.len())?;
            }
        });
        Ok(all)
    }

    /// 0 for a symbol that the list lacks.
    #[inline]
    pub fn id(&self, symbol: u32) -> u32 {
        match self.direct.get(symbol as usize) {
            Some(&id) => id,
            None => self.hashed.get(&symbol).copied().unwrap_or(0),
        }
    }

    pub fn last_id(&self) -> u32 {
        (self.symbols.len() - 1) as u32
    }

    #[cold]
    fn add(&mut self, symbol: u32) -> Result<u32> {
        let id = self.symbols.len() + usize::from(self.symbols.len().is_multiple_of(256));
        self.symbols.try_resize(id + 1, symbol)?;
        let id = u32::try_from(id).map_err(|_| Error::TooLong)?;
        if let Some(place) = self.direct.get_mut(symbol as usize) {
            *place = id;
        } else {
            self.hashed.try_reserve(1)?;
            self.hashed.insert(symbol, id);
        }
        Ok(id)
    }
}
