//! A longest run that two texts share. Of equal ones it is the first in `a`, then the first in `b`.
//!
//! Long texts are joined and their suffixes sorted. Suffixes that share a prefix then stand together,
//! so a longest run is the common prefix of two neighbours from different texts. Those prefixes come
//! in linear time by the method of Kärkkäinen, Manzini and Puglisi (2009).

mod induced;

use std::cmp::Reverse;

use self::induced::{NONE, look_ahead, sorted_suffixes};
use crate::base::{Error, Result, STRETCH, Slots, Watch, filled_long, reserved};
use crate::model::{Symbol, code};
use crate::simd::{Cpu, Simd, Vector, on_cpu};

/// A text of up to this length is one bit mask.
const MASK_SYMBOLS: usize = u64::BITS as usize;

/// `len` symbols from `a_start` equal those from `b_start`. The empty run starts at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CommonRun {
    pub a_start: usize,
    pub b_start: usize,
    pub len: usize,
}

impl CommonRun {
    #[inline(always)]
    fn improve(&mut self, other: Self) {
        let rank = |run: &Self| (Reverse(run.len), run.a_start, run.b_start);
        if rank(&other) < rank(self) {
            *self = other;
        }
    }
}

pub fn longest<T: Symbol>(cpu: Cpu, a: &[T], b: &[T], watch: &Watch) -> Result<CommonRun> {
    if a.len().min(b.len()) <= MASK_SYMBOLS {
        on_cpu!(cpu, |simd| by_masks(simd, a, b, watch))
    } else {
        by_suffixes(a, b, watch)
    }
}

/// Walks along the longer text with a mask of where each symbol is in the shorter. The latest masks,
/// each shifted by its age, have a bit in common where a run ends.
#[inline(always)]
fn by_masks<S: Simd, T: Symbol>(simd: S, a: &[T], b: &[T], watch: &Watch) -> Result<CommonRun> {
    let a_is_short = a.len() < b.len();
    let (short, long) = if a_is_short { (a, b) } else { (b, a) };
    let (mut best, mut masks) = (CommonRun::default(), [0u64; MASK_SYMBOLS]);
    let inside = u64::MAX.unbounded_shr((MASK_SYMBOLS - short.len()) as u32);
    for (at, &symbol) in long.iter().enumerate() {
        let (mut ends, mut done, symbol) = (0, 0, Vector::splat(simd, symbol));
        while done < short.len() {
            ends |= Vector::load_padded(simd, &short[done..]).eq_bits(symbol) << done;
            done += Vector::<S, T>::LANES;
        }
        ends &= inside;
        masks[at % MASK_SYMBOLS] = ends;
        let mut len = 1;
        while len < MASK_SYMBOLS {
            let longer = ends & masks[at.wrapping_sub(len) % MASK_SYMBOLS] << len;
            if longer == 0 {
                break;
            }
            (ends, len) = (longer, len + 1);
        }
        if len >= best.len && ends != 0 {
            let starts = (ends.trailing_zeros() as usize + 1 - len, at + 1 - len);
            let (a_start, b_start) = if a_is_short { starts } else { (starts.1, starts.0) };
            best.improve(CommonRun { a_start, b_start, len });
        }
        watch.spend(4 + len)?;
    }
    Ok(best)
}

fn by_suffixes<T: Symbol>(a: &[T], b: &[T], watch: &Watch) -> Result<CommonRun> {
    let (text, alphabet) = joined(a, b, watch)?;
    watch.reach(1, 8);
    if alphabet > 256 {
        return in_joined(&text, alphabet, a.len(), watch);
    }
    // Four times as many bytes stay in the cache.
    let mut bytes = filled_long(text.len(), 0, watch)?;
    watch.map(&text, &mut bytes, |number| number as u8)?;
    drop(text);
    in_joined(&bytes, alphabet, a.len(), watch)
}

fn in_joined<T: Symbol>(
    text: &[T],
    alphabet: usize,
    a_len: usize,
    watch: &Watch,
) -> Result<CommonRun> {
    let order = sorted_suffixes(text, alphabet, watch)?;
    watch.reach(6, 8);

    // For each suffix, first the one before it in order, and then the symbols that the two share.
    let mut shared = filled_long(text.len(), NONE, watch)?;
    watch.each(1..order.len(), |rank| {
        look_ahead(&shared, &order, rank);
        shared[order[rank] as usize] = order[rank - 1];
    })?;
    let (mut len, mut longest) = (0, 0);
    for start in 0..shared.len() {
        look_ahead(&text[len..], &shared, start);
        let other = shared[start] as usize;
        while text.get(start + len).is_some_and(|x| Some(x) == text.get(other.saturating_add(len)))
        {
            len += 1;
            watch.spend(1)?;
        }
        if (start < a_len) != (other < a_len) {
            longest = longest.max(len);
        }
        shared[start] = len as u32;
        len = len.saturating_sub(1);
        watch.spend(8)?;
    }
    watch.reach(7, 8);

    // Each stretch of the order that shares so long a prefix offers its first start in each text.
    let (mut best, mut firsts) = (CommonRun::default(), [usize::MAX; 2]);
    watch.each(0..order.len(), |rank| {
        look_ahead(&shared, &order, rank);
        let start = order[rank] as usize;
        if (shared[start] as usize) < longest {
            firsts = [usize::MAX; 2];
        }
        let first = &mut firsts[usize::from(start > a_len)];
        *first = start.min(*first);
        if !firsts.contains(&usize::MAX) {
            best.improve(CommonRun {
                a_start: firsts[0],
                b_start: firsts[1] - a_len - 1,
                len: longest,
            });
        }
    })?;
    Ok(best)
}

/// `a`, a separator and `b` in small numbers, and how many numbers there are. The separator is 0, and
/// all symbols that only `b` has are 1.
fn joined<T: Symbol>(a: &[T], b: &[T], watch: &Watch) -> Result<(Vec<u32>, usize)> {
    let len = a.len() + 1 + b.len();
    if len >= NONE as usize {
        return Err(Error::TooLong);
    }
    let (mut slots, mut largest, mut text) = (Slots::new(), 0, reserved(len)?);
    watch.each(0..a.len(), |at| largest = largest.max(code(a[at])))?;
    slots.prepare(a.len(), largest, len, watch)?;
    for stretch in a.chunks(STRETCH) {
        text.extend(stretch.iter().map(|&symbol| slots.assign(code(symbol)) + 1));
        watch.spend(8 * stretch.len())?;
    }
    text.push(0);
    watch.each(0..b.len(), |at| text.push(slots.get(code(b[at])) + 1))?;
    Ok((text, slots.symbols().len() + 2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::inputs;

    fn plain(a: &[u32], b: &[u32]) -> CommonRun {
        let mut best = CommonRun::default();
        for a_start in 0..a.len() {
            for b_start in 0..b.len() {
                let len =
                    a[a_start..].iter().zip(&b[b_start..]).take_while(|(x, y)| x == y).count();
                if len > best.len {
                    best = CommonRun { a_start, b_start, len };
                }
            }
        }
        best
    }

    fn check<T: Symbol>(a: &[T], b: &[T], right: CommonRun) {
        let watch = &Watch::new(None);
        assert_eq!(by_suffixes(a, b, watch), Ok(right));
        for cpu in Cpu::all() {
            assert_eq!(longest(cpu, a, b, watch), Ok(right), "{cpu:?}");
        }
    }

    #[test]
    fn both_methods_agree_with_trying_every_pair_of_starts() {
        let random = &mut inputs::seeded();
        for longest in [3, 12, 66, 130, 300].repeat(600) {
            let (mut alphabet, _) = inputs::alphabet(random);
            alphabet.truncate([1, 2, usize::MAX, usize::MAX][random.usize(..4)]);
            let (mut a, b) = inputs::pair(random, &alphabet, longest);
            if random.usize(..4) == 0 {
                a = a[..a.len().min(random.usize(..6))].repeat(longest / 3);
            }
            let right = plain(&a, &b);
            check(&a, &b, right);
            let bytes = |text: &[u32]| text.iter().map(|&x| u8::try_from(x).ok()).collect();
            if let (Some::<Vec<u8>>(a), Some(b)) = (bytes(&a), bytes(&b)) {
                check(&a, &b, right);
            }
        }
    }

    #[test]
    fn long_repetitive_texts_take_no_quadratic_time() {
        let (len, watch) = (500_000, &Watch::new(None));
        let found = |a: &[u8], b: &[u8]| longest(Cpu::best(), a, b, watch).unwrap();
        assert_eq!(
            found(&vec![7; len], &vec![7; len + 9]),
            CommonRun { a_start: 0, b_start: 0, len }
        );
        let shifted = CommonRun { a_start: 0, b_start: 1, len: 2 * len - 1 };
        assert_eq!(found(&b"ab".repeat(len), &b"ba".repeat(len)), shifted);
    }
}
