//! Nucleotide sequences, each beside its reverse complement.

use super::builder::{Builder, ListError};
use super::prepared::List;
use crate::base::{Error, Grow, Result, append};
use crate::config::Config;
use crate::model::{code, iupac, with_symbols};
use crate::text::Text;

impl List {
    /// A list twice as long: item `2 * i` is item `i`, and the next one its reverse complement.
    ///
    /// A symbol that is no IUPAC nucleotide code is an [`Error::InvalidText`] that names its item. Each
    /// letter keeps its case. A pairs with U in an item that has U and no T, and else with T.
    ///
    /// ```
    /// use editkit::{Config, FindMode, List, find_many};
    ///
    /// let config = Config::new();
    /// let primers = List::new(&config, ["GATTACA"])?.both_strands()?;
    /// let sites = find_many(&config, &primers, ["CCTGTAATCC"], 0, FindMode::Separate)?;
    /// assert_eq!((sites[0].pattern, sites[0].start), (1, 2));
    /// # Ok::<(), editkit::Error>(())
    /// ```
    pub fn both_strands(&self) -> Result<Self, ListError> {
        let (corpus, mut config) = (&self.corpus, Config::new());
        config.reader = corpus.reader;
        config.set_max_length(usize::MAX);
        let (count, size) = (corpus.len().saturating_mul(2), corpus.size().saturating_mul(2));
        let (mut builder, watch) = (Builder::new(&config, count, (count, size))?, &config.watch());
        let (mut bytes, mut halves, mut words) = (Vec::new(), Vec::new(), Vec::new());
        for item in 0..corpus.len() {
            words.clear();
            with_symbols!(corpus.text(item), |text| append(&mut words, text, code, watch))?;
            let has = |letter: u8| words.iter().any(|symbol| symbol | 0x20 == letter.into());
            let (len, is_rna) = (words.len(), has(b'u') && !has(b't'));
            for at in (0..len).rev() {
                let fault = ListError { error: Error::InvalidText, item: Some(item) };
                words.try_push(iupac::complement(words[at], is_rna).ok_or(fault)?.into())?;
            }
            // No text rule changes letters that it has made, so they can be read again.
            let both = match config.reader.encoding.unit_size() {
                1 => Text::Bytes(narrowed(&words, &mut bytes, |letter| letter as u8)?),
                2 => Text::U16(narrowed(&words, &mut halves, |letter| letter as u16)?),
                _ => Text::U32(&words),
            };
            for strand in [0..len, len..2 * len] {
                builder
                    .add(Ok(both.slice(strand)))
                    .map_err(|fault| ListError { item: fault.item.and(Some(item)), ..fault })?;
            }
        }
        Ok(Self::of(builder))
    }
}

fn narrowed<'a, T>(
    letters: &[u32],
    room: &'a mut Vec<T>,
    narrow: impl Fn(u32) -> T,
) -> Result<&'a [T]> {
    room.clear();
    room.try_extend(letters.iter().map(|&letter| narrow(letter)))?;
    Ok(room)
}
