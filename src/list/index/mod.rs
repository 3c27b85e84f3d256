//! What a list builds by itself to be searched fast. Each part is built when it is first needed.

mod alphabet;
mod by_length;
mod count_filter;
pub mod names;
mod pass_join;
mod sorted_words;
mod tallies;
mod trie;

pub(crate) use by_length::{ByLength, Shelf, by_length};
pub(crate) use count_filter::{
    CountFilter, Features, GROUP, GROUPS_AT_ONCE, GroupBits, MOST_UNMATCHED,
};
pub(crate) use pass_join::{Cuts, Segments};
pub(crate) use sorted_words::{SortedWords, WordHolders};
pub(crate) use tallies::{Tallies, Tally};
pub(crate) use trie::Trie;

use super::corpus::Corpus;
use crate::base::{Lazy, Result, Watch, built};
use crate::model::Codes;
use crate::score::words::Speller;
use crate::simd::Cpu;

#[derive(Default)]
pub struct Index {
    by_length: Lazy<ByLength>,
    count_filter: Lazy<CountFilter>,
    /// Of the texts as they are, and under the first codes that are asked for.
    cuts: [Lazy<Cuts>; 2],
    sorted_words: Lazy<SortedWords>,
    /// By the lengths of the texts alone, and by those of their words too.
    tallies: [Lazy<Tallies>; 2],
    word_holders: Lazy<WordHolders>,
    pub names: names::NameIndex,
    /// Of the texts from their starts, and from their ends.
    tries: [Lazy<Option<Trie>>; 2],
}

impl Index {
    pub fn by_length(&self, corpus: &Corpus, watch: &Watch) -> Result<&ByLength> {
        built(&self.by_length, || ByLength::new(corpus, watch))
    }

    pub fn count_filter(&self, cpu: Cpu, layout: &ByLength, watch: &Watch) -> Result<&CountFilter> {
        built(&self.count_filter, || CountFilter::new(cpu, layout, watch))
    }

    pub fn sorted_words(
        &self,
        corpus: &Corpus,
        speller: Speller,
        watch: &Watch,
    ) -> Result<&SortedWords> {
        built(&self.sorted_words, || SortedWords::new(corpus, speller, watch))
    }

    pub fn tallies(
        &self,
        corpus: &Corpus,
        speller: Speller,
        sorted: Option<&SortedWords>,
        watch: &Watch,
    ) -> Result<&Tallies> {
        built(&self.tallies[usize::from(sorted.is_some())], || {
            Tallies::new(corpus, speller, sorted, watch)
        })
    }

    /// In the positions of the tallies that go by `sorted`.
    pub fn word_holders(
        &self,
        sorted: &SortedWords,
        tallies: &Tallies,
        watch: &Watch,
    ) -> Result<&WordHolders> {
        built(&self.word_holders, || WordHolders::new(sorted, &tallies.order, watch))
    }

    pub fn trie(
        &self,
        corpus: &Corpus,
        is_backwards: bool,
        watch: &Watch,
    ) -> Result<Option<&Trie>> {
        let lazy = &self.tries[usize::from(is_backwards)];
        built(lazy, || Trie::new(corpus, is_backwards, watch)).map(Option::as_ref)
    }

    /// Those for these codes, or else those for none.
    pub fn cuts(&self, layout: &ByLength, codes: Option<Codes>) -> Result<&Cuts> {
        let codes = codes.filter(|_| layout.order.len() <= Cuts::MOST_CODED);
        let cuts = built(&self.cuts[usize::from(codes.is_some())], || Cuts::new(layout, codes))?;
        if cuts.codes == codes { Ok(cuts) } else { self.cuts(layout, None) }
    }
}
