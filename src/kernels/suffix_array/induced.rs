//! Sorts the suffixes of a text in linear time, by induced sorting (Nong, Zhang and Chan 2009).
//!
//! A suffix "rises" if it is less than the next one (the paper's S type), and a "valley" is one that
//! rises after one that does not (LMS). Given the valleys in order, two passes put all other suffixes
//! in order. The same two passes sort the pieces between valleys, whose ranks make a text of at most
//! half the length, and its suffixes give the order of the valleys.

use crate::base::{Result, Watch, filled_long};
use crate::model::{Symbol, code};
use crate::simd::prefetch_at;
use crate::tuning;

/// No suffix. Texts are shorter than this.
pub const NONE: u32 = u32::MAX;

/// The steps by which a pass asks for its memory early. Nearly every step of a long text misses the cache.
const AHEAD: usize = 32;

/// Asks for the item that `places` will name `AHEAD` steps after `at`.
#[inline(always)]
pub fn look_ahead<T>(items: &[T], places: &[impl Symbol], at: usize) {
    if let Some(&place) = places.get(at.wrapping_add(AHEAD)) {
        prefetch_at(items, code(place) as usize);
    }
}

/// The starts of all suffixes, least suffix first. Every symbol is below `alphabet`.
pub fn sorted_suffixes<T: Symbol>(text: &[T], alphabet: usize, watch: &Watch) -> Result<Vec<u32>> {
    let len = text.len();
    let mut order = filled_long(len, NONE, watch)?;
    if len == 0 {
        return Ok(order);
    }
    let sorter = Sorter::new(text, alphabet, watch)?;
    let valleys = sorter.valleys_among(|at| at as u32)?;
    sorter.induce(&valleys, &mut order)?;
    let mut sorted = sorter.valleys_among(|rank| order[rank])?;

    // `order` is free for now: it holds each piece's length, and then its rank.
    let count = valleys.len();
    watch.each(0..count, |number| {
        let end = valleys.get(number + 1).map_or(len as u32, |next| next + 1);
        order[valleys[number] as usize] = end - valleys[number];
    })?;
    let (mut ranks, mut before) = (0, &text[..0]);
    for (rank, &start) in sorted.iter().enumerate() {
        look_ahead(text, &sorted, rank);
        look_ahead(&order, &sorted, rank);
        let piece = &text[start as usize..][..order[start as usize] as usize];
        // Most pieces are too short to repay a call of `memcmp`.
        let is_same = if piece.len() < 32 { piece.iter().eq(before) } else { piece == before };
        ranks += u32::from(!is_same);
        order[start as usize] = ranks - 1;
        // The last piece ends in the end of the text, so it equals no other.
        before = if Some(&start) == valleys.last() { &[] } else { piece };
        watch.spend(16 + piece.len())?;
    }
    if (ranks as usize) < count {
        watch.each(0..count, |number| sorted[number] = order[valleys[number] as usize])?;
        sorted = sorted_suffixes(&sorted, ranks as usize, watch)?;
        watch.each(0..count, |rank| {
            look_ahead(&valleys, &sorted, rank);
            sorted[rank] = valleys[sorted[rank] as usize];
        })?;
    }
    watch.each(0..len, |rank| order[rank] = NONE)?;
    sorter.induce(&sorted, &mut order)?;
    Ok(order)
}

struct Sorter<'a, T> {
    text: &'a [T],
    /// A bit for each suffix, so that all of them stay in the cache.
    valleys: Vec<u64>,
    /// Where the suffixes that begin with each symbol start in the order, and then its length.
    buckets: Vec<u32>,
    watch: &'a Watch<'a>,
}

impl<'a, T: Symbol> Sorter<'a, T> {
    fn new(text: &'a [T], alphabet: usize, watch: &'a Watch<'a>) -> Result<Self> {
        let len = text.len();
        let (mut valleys, mut next_rises) = (filled_long(len.div_ceil(64), 0, watch)?, false);
        watch.each(1..len, |back| {
            let (at, next) = (len - back - 1, len - back);
            let rises = (text[at] < text[next]) | ((text[at] == text[next]) & next_rises);
            valleys[next / 64] |= u64::from(next_rises & !rises) << (next % 64);
            next_rises = rises;
        })?;
        let mut buckets = filled_long(alphabet + 1, 0, watch)?;
        watch.each(0..len, |at| {
            look_ahead(&buckets, text, at);
            buckets[code(text[at]) as usize + 1] += 1;
        })?;
        watch.each(0..alphabet, |symbol| buckets[symbol + 1] += buckets[symbol])?;
        Ok(Self { text, valleys, buckets, watch })
    }

    /// The valleys among `suffix(0)`, `suffix(1)` and so on, which name each suffix once.
    #[inline(always)]
    fn valleys_among(&self, suffix: impl Fn(usize) -> u32) -> Result<Vec<u32>> {
        let all: usize = self.valleys.iter().map(|bits| bits.count_ones() as usize).sum();
        let (mut found, mut count) = (filled_long(all + 1, 0, self.watch)?, 0);
        self.watch.each(0..self.text.len(), |number| {
            let at = suffix(number);
            found[count] = at;
            count += (self.valleys[at as usize / 64] >> (at % 64) & 1) as usize;
        })?;
        found.truncate(all);
        Ok(found)
    }

    /// Fills an empty `order` from the valleys, which keep their order within each bucket.
    fn induce(&self, valleys: &[u32], order: &mut [u32]) -> Result<()> {
        let Self { text, buckets, watch, .. } = self;
        let (len, alphabet) = (text.len(), buckets.len() - 1);
        let mut free = filled_long(alphabet, 0, watch)?;
        let reset = |free: &mut [u32], to: &[u32]| watch.map(&to[..alphabet], free, |start| start);
        let from_back = |at: u32, free: &mut [u32], order: &mut [u32]| {
            let place = &mut free[code(text[at as usize]) as usize];
            *place -= 1;
            order[*place as usize] = at;
        };
        let from_front = |at: u32, free: &mut [u32], order: &mut [u32]| {
            let place = &mut free[code(text[at as usize]) as usize];
            order[*place as usize] = at;
            *place += 1;
        };
        // The symbol before a suffix, and its first. `NONE` and 0 have none.
        let around =
            |at: u32| Some(text.get(at.wrapping_sub(1) as usize..)?.first_chunk::<2>()?.map(code));
        // Asks for the symbols of a suffix that is far ahead, for the bucket of a nearer one, and for the
        // place of one nearer still.
        let prepare = |rank: usize, step: isize, free: &[u32], order: &[u32]| {
            let ahead =
                |steps: usize| order.get(rank.wrapping_add_signed(step * steps as isize)).copied();
            ahead(AHEAD).inspect(|&at| prefetch_at(text, at.wrapping_sub(1) as usize));
            if alphabet > tuning::FEW_BUCKETS {
                let symbol = |steps| Some(around(ahead(steps)?)?[0] as usize);
                symbol(AHEAD / 2).inspect(|&symbol| prefetch_at(free, symbol));
                symbol(AHEAD / 4).inspect(|&symbol| prefetch_at(order, free[symbol] as usize));
            }
        };

        reset(&mut free, &buckets[1..])?;
        watch.each(0..valleys.len(), |back| {
            let number = valleys.len() - 1 - back;
            look_ahead(text, valleys, number.wrapping_sub(2 * AHEAD));
            from_back(valleys[number], &mut free, order);
        })?;
        reset(&mut free, buckets)?;
        from_front(len as u32 - 1, &mut free, order);
        // This pass meets only valleys and suffixes that do not rise, so two symbols tell what is before.
        watch.each(0..len, |rank| {
            prepare(rank, 1, &free, order);
            if around(order[rank]).is_some_and(|[before, first]| before >= first) {
                from_front(order[rank] - 1, &mut free, order);
            }
        })?;
        reset(&mut free, &buckets[1..])?;
        // A suffix rises if it is in the part of its bucket that this pass has filled.
        watch.each(0..len, |back| {
            let rank = len - 1 - back;
            prepare(rank, -1, &free, order);
            if let Some([before, first]) = around(order[rank])
                && before < first + u32::from(rank >= free[before as usize] as usize)
            {
                from_back(order[rank] - 1, &mut free, order);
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
