//! Texts of any length, in linear time.
//!
//! The places of each symbol in the first text wait in a queue. The window only moves on, so a place
//! that has fallen behind it is dropped for good, and the next one is the only candidate.

use super::terms::Matching;
use crate::base::{Result, Room, Slots, Watch};
use crate::model::{Symbol, code, largest};

/// Ends a queue. No window reaches it.
const QUEUE_END: usize = usize::MAX;
/// Marks a place that has a partner.
const TAKEN: usize = usize::MAX - 1;

pub fn matching<T: Symbol>(a: &[T], b: &[T], reach: usize, watch: &Watch) -> Result<Matching> {
    let mut slots = Slots::new();
    slots.prepare(a.len(), largest(a, watch)?, a.len() + b.len(), watch)?;
    let (mut next, mut heads) = (Room::<usize, 2048>::new(), Room::<usize, 1024>::new());
    let next = next.fill_long(a.len(), QUEUE_END, watch)?;
    watch.stretches(a.len(), |range| {
        slots.assign_all(&a[range.clone()], &mut next[range], |slot| slot as usize);
    })?;
    let heads = heads.fill_long(slots.symbols().len() + 1, QUEUE_END, watch)?;
    watch.stretches(a.len(), |range| {
        for at in range.map(|from_end| a.len() - 1 - from_end) {
            next[at] = std::mem::replace(&mut heads[next[at]], at);
        }
    })?;

    // The symbols of `b` that have a partner, and one place that is written in vain.
    let (mut partners, mut matched) = (Room::<T, 1024>::new(), 0);
    let partners = partners.fill_long(a.len() + 1, T::ZERO, watch)?;
    watch.stretches(b.len(), |range| {
        for at in range {
            let head = &mut heads[slots.get(code(b[at])) as usize];
            while *head < at.saturating_sub(reach) {
                *head = next[*head];
            }
            if *head <= at + reach {
                *head = std::mem::replace(&mut next[*head], TAKEN);
                partners[matched] = b[at];
                matched += 1;
            }
        }
    })?;

    let (mut seen, mut misplaced) = (0, 0);
    watch.stretches(a.len(), |range| {
        for at in range {
            let is_taken = next[at] == TAKEN;
            misplaced += usize::from(is_taken & (a[at] != partners[seen]));
            seen += usize::from(is_taken);
        }
    })?;
    Ok(Matching { matched, misplaced })
}
