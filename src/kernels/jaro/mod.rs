//! The matching of symbols that Jaro's similarity counts (Jaro 1989).
//!
//! Each symbol of one text, in turn, takes the first equal symbol of the other that is still free and
//! no further off than the [`reach`]. Different symbols never compete, and the places of one symbol are
//! paired as two sorted lists are merged. So it does not matter which text leads.

mod lanes;
mod queues;
mod terms;
mod word;

pub use lanes::{JaroLanes, LONGEST_IN_LANES, Matchings};
pub use terms::{LONGEST_PREFIX, Matching};

use self::terms::reach;
use crate::base::{Result, Watch};
use crate::model::Symbol;
use crate::simd::Cpu;

#[inline]
pub fn matching<T: Symbol>(cpu: Cpu, a: &[T], b: &[T], watch: &Watch) -> Result<Matching> {
    let (longer, shorter) = std::hint::select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
    let reach = reach(a.len(), b.len());
    // No symbol reaches the rest.
    let longer = &longer[..longer.len().min(shorter.len() + reach)];
    if longer.len() <= u128::BITS as usize {
        word::matching(cpu, longer, shorter, reach, watch)
    } else {
        queues::matching(shorter, longer, reach, watch)
    }
}
