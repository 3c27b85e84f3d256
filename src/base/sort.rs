//! Sorts that can be cancelled.

use std::cmp::Ordering;

use super::error::Result;
use super::memory::filled_long;
use super::progress::{STRETCH, Watch};

/// So few items are sorted by insertion.
const FEW: usize = 12;
/// A pivot is lopsided if it leaves less than one part in this many on a side.
const LOPSIDED: usize = 8;
/// After so many of those above a part, a heap takes over.
const LOPSIDED_PIVOTS: u32 = 6;

/// A stable sort in linear time, of items that come with keys below `keys`. Also gives where the items of
/// each key start, and then their number.
#[inline]
pub fn by_counting<T: Copy + Default>(
    mut items: impl Iterator<Item = (usize, T)> + Clone,
    keys: usize,
    watch: &Watch,
) -> Result<(Vec<T>, Vec<usize>)> {
    let mut starts = filled_long(keys + 2, 0, watch)?;
    items.clone().try_for_each(|(key, _)| {
        starts[key + 2] += 1;
        watch.spend(4)
    })?;
    watch.each(1..keys + 2, |key| starts[key] += starts[key - 1])?;
    let mut sorted = filled_long(starts[keys + 1], T::default(), watch)?;
    items.try_for_each(|(key, item)| {
        sorted[starts[key + 1]] = item;
        starts[key + 1] += 1;
        watch.spend(4)
    })?;
    starts.pop();
    Ok((sorted, starts))
}

/// An unstable sort that takes no memory. The standard one cannot be cancelled, and takes 6 KB of code for
/// each order.
pub fn sort<T>(items: &mut [T], order: &impl Fn(&T, &T) -> Ordering, watch: &Watch) -> Result<()> {
    quicksort(items, order, LOPSIDED_PIVOTS, watch)
}

#[inline(never)]
fn quicksort<T>(
    mut items: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    mut patience: u32,
    watch: &Watch,
) -> Result<()> {
    while let len = items.len()
        && len > FEW
    {
        let mut is_sorted = true;
        watch.stretches(len - 1, |range| {
            is_sorted =
                is_sorted && range.into_iter().all(|at| order(&items[at], &items[at + 1]).is_le());
        })?;
        if is_sorted {
            return watch.spend(len.min(STRETCH));
        }
        let middle = partition(items, order, watch)?;
        if middle.min(len - middle) < len / LOPSIDED {
            let Some(left) = patience.checked_sub(1) else { return by_heap(items, order, watch) };
            patience = left;
        }
        // Only the smaller side takes a call, which bounds the stack.
        let (before, after) = items.split_at_mut(middle);
        let smaller;
        (smaller, items) =
            if middle < len / 2 { (before, &mut after[1..]) } else { (&mut after[1..], before) };
        quicksort(smaller, order, patience, watch)?;
    }
    for mut at in 1..items.len() {
        while at > 0 && order(&items[at], &items[at - 1]).is_lt() {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
    watch.spend(20 * items.len())
}

/// Puts a pivot in its final place, with the lesser items before it, and returns that place.
#[inline(always)]
fn partition<T>(
    items: &mut [T],
    order: &impl Fn(&T, &T) -> Ordering,
    watch: &Watch,
) -> Result<usize> {
    let (last, mut lesser) = (items.len() - 1, 0);
    let [a, b, c] = [1, 2, 3].map(|quarter| last / 4 * quarter);
    let [ab, ac, bc] = [(a, b), (a, c), (b, c)].map(|(x, y)| order(&items[x], &items[y]).is_lt());
    let median = if ab != ac {
        a
    } else if ab == bc {
        b
    } else {
        c
    };
    items.swap(median, last);
    watch.stretches(last, |range| {
        for at in range {
            let is_less = order(&items[at], &items[last]).is_lt();
            items.swap(at, lesser);
            lesser += usize::from(is_less);
        }
    })?;
    items.swap(lesser, last);
    watch.spend(2 * last.min(STRETCH)).map(|()| lesser)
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
        let mut heaped = items.clone();
        by_heap(&mut heaped, &u32::cmp, &Watch::new(None)).unwrap();
        assert_eq!(heaped, right);
        sort(&mut items, &u32::cmp, &Watch::new(None)).unwrap();
        assert_eq!(items, right);
    }
}
