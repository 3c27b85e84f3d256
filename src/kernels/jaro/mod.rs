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
use crate::simd::{Cpu, Lane, Simd};

/// The longest text for [`in_vectors`].
pub const LONGEST_IN_VECTORS: usize = u64::BITS as usize;

/// What can be reached of the longer text, the shorter one, and the reach.
#[inline(always)]
fn arranged<'a, T>(a: &'a [T], b: &'a [T]) -> (&'a [T], &'a [T], usize) {
    let (longer, shorter) = std::hint::select_unpredictable(a.len() >= b.len(), (a, b), (b, a));
    let reach = reach(a.len(), b.len());
    (&longer[..longer.len().min(shorter.len() + reach)], shorter, reach)
}

/// [`matching`] for short texts, if a few vectors hold them.
#[inline(always)]
pub fn in_vectors<S: Simd, L: Lane>(simd: S, a: &[L], b: &[L]) -> Option<Matching> {
    let (longer, shorter, reach) = arranged(a, b);
    word::in_vectors::<S, u64, L>(simd, longer, shorter, reach)
}

#[inline]
pub fn matching<T: Symbol>(cpu: Cpu, a: &[T], b: &[T], watch: &Watch) -> Result<Matching> {
    let (longer, shorter, reach) = arranged(a, b);
    if longer.len() <= u128::BITS as usize {
        word::matching(cpu, longer, shorter, reach, watch)
    } else {
        queues::matching(shorter, longer, reach, watch)
    }
}
