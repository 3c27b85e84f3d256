//! What a list builds by itself to be searched fast. Each part is built when it is first needed.

mod alphabet;
mod by_length;
mod count_filter;
mod pass_join;

pub(crate) use by_length::{ByLength, Shelf, by_length};
pub(crate) use count_filter::{CountFilter, Features, GROUP, GroupBits, MOST_UNMATCHED};
pub(crate) use pass_join::{Cuts, Segments};

use super::corpus::Corpus;
use crate::base::{Lazy, Result, Watch, built, collected};
use crate::simd::Cpu;

#[derive(Default)]
pub struct Index {
    by_length: Lazy<ByLength>,
    count_filter: Lazy<CountFilter>,
    /// For each shelf.
    cuts: Lazy<Vec<Lazy<Cuts>>>,
}

impl Index {
    pub fn by_length(&self, corpus: &Corpus, watch: &Watch) -> Result<&ByLength> {
        built(&self.by_length, || ByLength::new(corpus, watch))
    }

    pub fn count_filter(&self, cpu: Cpu, layout: &ByLength, watch: &Watch) -> Result<&CountFilter> {
        built(&self.count_filter, || CountFilter::new(cpu, layout, watch))
    }

    pub fn cuts(&self, layout: &ByLength) -> Result<&[Lazy<Cuts>]> {
        Ok(built(&self.cuts, || collected(layout.shelves.iter().map(|_| Lazy::new())))?)
    }
}
