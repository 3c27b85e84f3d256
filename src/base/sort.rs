//! Sorts that can be cancelled.

use std::cmp::Ordering;

use super::error::Result;
use super::memory::filled_long;
use super::progress::{STRETCH, Watch};

/// Items whose median is the pivot.
const SAMPLES: usize = 31;
/// A pivot that leaves less than one part in this many on a side is given up for a heap.
const LOPSIDED: usize = 16;

/// A stable sort in linear time, of items that come with keys below `keys`. Also gives where the items of
/// each key start, and then their number.
#[inline]
pub fn by_counting<T: Copy + Default>(
    items: impl Iterator<Item = (usize, T)> + Clone,
    keys: usize,
    watch: &Watch,
) -> Result<(Vec<T>, Vec<usize>)> {
    let mut starts = filled_long(keys + 2, 0, watch)?;
    for (key, _) in items.clone() {
        starts[key + 2] += 1;
        watch.spend(4)?;
    }
    watch.each(1..keys + 2, |key| starts[key] += starts[key - 1])?;
    let mut sorted = filled_long(starts[keys + 1], T::default(), watch)?;
    for (key, item) in items {
        sorted[starts[key + 1]] = item;
        starts[key + 1] += 1;
        watch.spend(4)?;
    }
    starts.pop();
    Ok((sorted, starts))
}

/// An unstable sort that takes no memory.
pub fn sort<T>(items: &mut [T], order: &impl Fn(&T, &T) -> Ordering, watch: &Watch) -> Result<()> {
    if items.len() <= STRETCH {
        items.sort_unstable_by(order);
        return watch.spend(20 * items.len());
    }
    let mut is_sorted = true;
    watch.stretches(items.len() - 1, |range| {
        is_sorted =
            is_sorted && range.into_iter().all(|at| order(&items[at], &items[at + 1]).is_le());
    })?;
    if is_sorted {
        return Ok(());
    }
    let middle = partition(items, order, watch)?;
    if middle.min(items.len() - middle) < items.len() / LOPSIDED {
        return by_heap(items, order, watch);
    }
    sort(&mut items[..middle], order, watch)?;
    sort(&mut items[middle + 1..], order, watch)
}

/// Puts a pivot in its final place, with the lesser items before it, and returns that place.
fn partition<T>(
    items: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    watch: &Watch,
) -> Result<usize> {
    let mut samples: [usize; SAMPLES] = std::array::from_fn(|at| items.len() / SAMPLES * at);
    sort_samples(&mut samples, &|a, b| order(&items[a], &items[b]));
    let (last, mut lesser) = (items.len() - 1, 0);
    items.swap(samples[SAMPLES / 2], last);
    watch.stretches(last, |range| {
        for at in range {
            let is_less = order(&items[at], &items[last]).is_lt();
            items.swap(at, lesser);
            lesser += usize::from(is_less);
        }
    })?;
    items.swap(lesser, last);
    Ok(lesser)
}

/// One copy of the standard sort, which takes 7 KB of code, serves all orders here.
#[inline(never)]
fn sort_samples(samples: &mut [usize], order: &dyn Fn(usize, usize) -> Ordering) {
    samples.sort_unstable_by(|&a, &b| order(a, b));
}

/// Heapsort, which no input can slow down.
#[cold]
fn by_heap<T>(items: &mut [T], order: &dyn Fn(&T, &T) -> Ordering, watch: &Watch) -> Result<()> {
    let len = items.len();
    for round in (0..len + len / 2).rev() {
        // The first rounds build the heap, and each of the others takes its top.
        let (mut at, end) = (round.saturating_sub(len), round.min(len));
        if round < len {
            items.swap(0, round);
        }
        while let left = 2 * at + 1
            && left < end
        {
            let is_right = left + 1 < end && order(&items[left], &items[left + 1]).is_lt();
            let child = left + usize::from(is_right);
            if order(&items[at], &items[child]).is_ge() {
                break;
            }
            items.swap(at, child);
            at = child;
        }
        watch.spend(200)?;
    }
    Ok(())
}

#[test]
fn it_agrees_with_the_standard_library() {
    let random = &mut crate::testing::inputs::seeded();
    for kinds in [1, 2, 30, u32::MAX].repeat(50) {
        let mut items: Vec<_> = (0..random.usize(..3000)).map(|_| random.u32(..kinds)).collect();
        let sorted_part = random.usize(..=items.len());
        items[..sorted_part].sort();
        let mut right = items.clone();
        right.sort();
        sort(&mut items, &u32::cmp, &Watch::new(None)).unwrap();
        assert_eq!(items, right);
    }
}
