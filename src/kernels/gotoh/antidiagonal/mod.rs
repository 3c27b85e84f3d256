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
mod shape;
mod sweep;

pub use self::shape::Antidiagonals;
use super::search::{Reached, Try, widened};
use crate::base::Result;
use crate::trace::Path;
use crate::tuning;

impl Antidiagonals<'_> {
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
}
