//! A band that is swept by antidiagonals, with each lane on two diagonals of its own (Wozniak 1997, in
//! the band of Ukkonen 1985).
//!
//! A stripe computes a box around its piece of the band, which for a narrow band is mostly waste. Here the
//! lanes lie across the band, so one vector takes a path of 60 edits through the whole table. That needs
//! gaps that cost the same for all symbols, and budgets of 16 bits.
//!
//! The work grows with the limit. So when a first small one fails, a [`scout`] finds a script that is
//! nearly always the cheapest, and its cost is the next limit.

mod pass;
mod scout;
mod sweep;

use std::ops::RangeInclusive;

use super::search::{Reached, Try, widened};
use crate::base::{Result, Watch};
use crate::model::{Pair, Rates, Symbol, largest};
use crate::simd::Cpu;
use crate::trace::Path;
use crate::tuning;

/// With dearer gaps, the sums that bound a band would not fit 32 bits.
const DEAREST_GAP: u64 = 1 << 14;

/// Two texts that are not empty, and their costs.
pub struct Antidiagonals<'a> {
    cpu: Cpu,
    rates: Rates,
    texts: Pair<'a>,
    /// Whether the symbols are sets, which match if they overlap.
    overlaps: bool,
    /// No symbol is above this.
    largest: u64,
    watch: &'a Watch<'a>,
}

impl<'a> Antidiagonals<'a> {
    /// `None` if this method does not suit the rates or the symbols.
    #[inline]
    pub fn new<T: Symbol>(
        cpu: Cpu,
        rates: Rates,
        (a, b): (&'a [T], &'a [T]),
        watch: &'a Watch<'a>,
    ) -> Result<Option<Self>> {
        if [rates.insert, rates.delete].iter().any(|gap| !(1..=DEAREST_GAP).contains(gap)) {
            return Ok(None);
        }
        let largest = u64::from(largest(a, watch)?.max(largest(b, watch)?));
        let (texts, overlaps) = (T::pair(a, b), T::OVERLAPS);
        Ok((largest <= u16::MAX.into()).then_some(Self {
            cpu,
            rates,
            texts,
            overlaps,
            largest,
            watch,
        }))
    }

    /// Finds the cost if it is at most `max`, and walks `path` if there is one. `guess` only affects
    /// speed. If a limit is too high for this method it gives up, and may have lowered `max` to the cost of
    /// some script.
    #[inline(never)]
    pub fn search(
        &self,
        max: &mut u64,
        guess: u64,
        mut path: Option<&mut Path>,
    ) -> Result<Reached> {
        let (floor, first) = (self.floor(), self.first_spare());
        let Some(mut most) = max.checked_sub(floor) else { return Ok(Reached::Over) };
        let guess = guess.saturating_sub(floor);
        let (mut spare, mut is_scouted) = (first, false);
        if guess >= most || guess > 2 * first {
            spare = guess;
        }
        loop {
            let is_narrow = |most: u64| most <= tuning::NOT_WORTH_SCOUTING * first;
            if !is_scouted && spare > first && guess < most && !is_narrow(most) {
                *max = scout::cost(self)?.min(*max);
                (most, is_scouted) = (*max - floor, true);
            }
            // A scout that has not lost its way is seldom far off, and a guess often is.
            let is_near = spare >= if is_scouted { most / 2 } else { most - most / 4 };
            if is_near || (spare > first && is_narrow(most / 2)) {
                spare = most;
            }
            match pass::within(self, floor + spare, path.as_deref_mut())? {
                None => return Ok(Reached::GaveUp { expected: floor + spare }),
                Some(Try::Arrived(end)) => return Ok(Reached::Cost(end.cost)),
                Some(Try::Starved(_)) if spare == most => return Ok(Reached::Over),
                Some(Try::Starved(lack)) => spare = widened(spare, lack).max(first + 1),
            }
        }
    }

    /// The diagonal of the table's last cell.
    #[inline]
    fn goal(&self) -> isize {
        let (rows, columns) = self.texts.lens();
        columns as isize - rows as isize
    }

    /// What the gap costs that the lengths force, without its opening.
    #[inline]
    fn floor(&self) -> u64 {
        let gap = if self.goal() < 0 { self.rates.delete } else { self.rates.insert };
        gap * self.goal().unsigned_abs() as u64
    }

    /// What it costs to open a gap of each kind, and to go one diagonal aside and back.
    #[inline]
    fn detour(&self) -> (u64, u64) {
        let Rates { insert, delete, insert_open, delete_open, .. } = self.rates;
        (insert_open + delete_open, insert + delete)
    }

    /// The lanes that a script of at most this cost can touch.
    #[inline]
    fn lanes_within(&self, limit: u64) -> RangeInclusive<isize> {
        let ((opens, aside), (rows, columns)) = (self.detour(), self.texts.lens());
        let beyond = ((limit - self.floor()).saturating_sub(opens) / aside) as isize;
        let low = (self.goal().min(0) - beyond).max(-(rows as isize));
        low >> 1..=(self.goal().max(0) + beyond).min(columns as isize) >> 1
    }

    /// The most that a limit can have above the floor, if its band is to fill few vectors.
    #[inline]
    pub fn first_spare(&self) -> u64 {
        let ((opens, aside), forced) = (self.detour(), self.goal().unsigned_abs() as u64);
        let with = |lanes: usize| {
            let lanes = (forced / 2 + tuning::FIRST_LANES).next_multiple_of(lanes as u64);
            opens + aside * (lanes - forced.div_ceil(2)) - 1
        };
        let in_bytes = with(self.cpu.vector_bytes());
        let fits = (self.floor() + in_bytes + 1).max(self.largest) <= u8::MAX.into();
        if fits { in_bytes } else { with(self.cpu.vector_bytes() / 2) }
    }
}
