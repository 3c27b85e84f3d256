//! Sorts the suffixes of a text in linear time, by induced sorting (Nong, Zhang and Chan 2009).
//!
//! A suffix "rises" if it is less than the next one (the paper's S type), and a "valley" is one that
//! rises after one that does not (LMS). Given the valleys in order, two passes put all other suffixes
//! in order. The same two passes sort the pieces between valleys, whose ranks make a text of at most
//! half the length, and its suffixes give the order of the valleys.

use std::ops::Range;

use crate::error::Result;
use crate::kernels::memory::reserved;
use crate::progress::Watch;

/// No suffix. Texts are shorter than this.
pub const NONE: u32 = u32::MAX;
/// Steps between two looks at the watch.
pub const STRETCH: usize = 1 << 14;

/// Runs `step` for each number of `range`, under a watch. A step may miss the cache.
#[inline(always)]
pub fn each(range: Range<usize>, watch: &Watch, mut step: impl FnMut(usize)) -> Result<()> {
    for start in range.clone().step_by(STRETCH) {
        let stretch = start..range.end.min(start + STRETCH);
        watch.spend(8 * stretch.len())?;
        stretch.for_each(&mut step);
    }
    Ok(())
}

/// `vec![value; len]` under a watch, since touching gigabytes for the first time takes seconds.
pub fn watched_fill<T: Clone>(len: usize, value: T, watch: &Watch) -> Result<Vec<T>> {
    let mut items = reserved(len)?;
    while items.len() < len {
        let added = STRETCH.min(len - items.len());
        items.resize(items.len() + added, value.clone());
        watch.spend(added)?;
    }
    Ok(items)
}

/// The starts of all suffixes, least suffix first. Every symbol is below `alphabet`.
pub fn sorted_suffixes(text: &[u32], alphabet: usize, watch: &Watch) -> Result<Vec<u32>> {
    let len = text.len();
    let mut order = watched_fill(len, NONE, watch)?;
    if len == 0 {
        return Ok(order);
    }
    let sorter = Sorter::new(text, alphabet, watch)?;
    let mut valleys = reserved(len / 2)?;
    each(1..len, watch, |at| valleys.extend(sorter.is_valley(at).then_some(at as u32)))?;
    sorter.induce(&valleys, &mut order)?;
    let mut sorted = reserved(valleys.len())?;
    each(0..len, watch, |rank| {
        sorted.extend(Some(order[rank]).filter(|&at| sorter.is_valley(at as usize)));
    })?;

    // `order` is free for now: it holds each piece's length, and then its rank.
    let count = valleys.len();
    each(0..count, watch, |number| {
        let end = valleys.get(number + 1).map_or(len as u32, |next| next + 1);
        order[valleys[number] as usize] = end - valleys[number];
    })?;
    let (mut ranks, mut before) = (0, &text[..0]);
    for &start in &sorted {
        let piece = &text[start as usize..][..order[start as usize] as usize];
        ranks += u32::from(piece != before);
        order[start as usize] = ranks - 1;
        // The last piece ends in the end of the text, so it equals no other.
        before = if Some(&start) == valleys.last() { &[] } else { piece };
        watch.spend(16 + piece.len())?;
    }
    if (ranks as usize) < count {
        each(0..count, watch, |number| sorted[number] = order[valleys[number] as usize])?;
        sorted = sorted_suffixes(&sorted, ranks as usize, watch)?;
        each(0..count, watch, |rank| sorted[rank] = valleys[sorted[rank] as usize])?;
    }
    each(0..len, watch, |rank| order[rank] = NONE)?;
    sorter.induce(&sorted, &mut order)?;
    Ok(order)
}

struct Sorter<'a> {
    text: &'a [u32],
    rises: Vec<bool>,
    /// Where the suffixes that begin with each symbol start in the order, and then its length.
    buckets: Vec<u32>,
    watch: &'a Watch<'a>,
}

impl<'a> Sorter<'a> {
    fn new(text: &'a [u32], alphabet: usize, watch: &'a Watch<'a>) -> Result<Self> {
        let len = text.len();
        let mut rises = watched_fill(len, false, watch)?;
        each(1..len, watch, |back| {
            let (at, next) = (len - back - 1, len - back);
            rises[at] = (text[at] < text[next]) | ((text[at] == text[next]) & rises[next]);
        })?;
        let mut buckets = watched_fill(alphabet + 1, 0, watch)?;
        each(0..len, watch, |at| buckets[text[at] as usize + 1] += 1)?;
        each(0..alphabet, watch, |symbol| buckets[symbol + 1] += buckets[symbol])?;
        Ok(Self { text, rises, buckets, watch })
    }

    #[inline(always)]
    fn is_valley(&self, at: usize) -> bool {
        at > 0 && self.rises[at] & !self.rises[at - 1]
    }

    /// Fills an empty `order` from the valleys, which keep their order within each bucket.
    fn induce(&self, valleys: &[u32], order: &mut [u32]) -> Result<()> {
        let Self { text, rises, buckets, watch } = self;
        let (len, alphabet) = (text.len(), buckets.len() - 1);
        let mut free = watched_fill(alphabet, 0, watch)?;
        let from_back = |at: u32, free: &mut [u32], order: &mut [u32]| {
            let place = &mut free[text[at as usize] as usize];
            *place -= 1;
            order[*place as usize] = at;
        };
        let from_front = |at: u32, free: &mut [u32], order: &mut [u32]| {
            let place = &mut free[text[at as usize] as usize];
            order[*place as usize] = at;
            *place += 1;
        };

        free.copy_from_slice(&buckets[1..]);
        each(0..valleys.len(), watch, |back| {
            from_back(valleys[valleys.len() - 1 - back], &mut free, order);
        })?;
        free.copy_from_slice(&buckets[..alphabet]);
        from_front(len as u32 - 1, &mut free, order);
        // One before `NONE`, and one before 0, are both past the end of `rises`.
        each(0..len, watch, |rank| {
            let before = order[rank].wrapping_sub(1);
            if rises.get(before as usize) == Some(&false) {
                from_front(before, &mut free, order);
            }
        })?;
        free.copy_from_slice(&buckets[1..]);
        each(0..len, watch, |back| {
            let before = order[len - 1 - back].wrapping_sub(1);
            if rises.get(before as usize) == Some(&true) {
                from_back(before, &mut free, order);
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::inputs;

    #[test]
    fn agrees_with_sorting_the_slices() {
        let random = &mut inputs::seeded();
        for longest in [5, 20, 400].repeat(2000) {
            let (alphabet, period) = (random.u32(1..5), random.usize(1..longest));
            let unit: Vec<_> = (0..period).map(|_| random.u32(..alphabet)).collect();
            let text: Vec<_> = unit.into_iter().cycle().take(random.usize(..longest)).collect();
            let mut right: Vec<_> = (0..text.len() as u32).collect();
            right.sort_by_key(|&start| &text[start as usize..]);
            assert_eq!(sorted_suffixes(&text, 4, &Watch::new(None)), Ok(right), "{text:?}");
        }
    }
}
