//! Two texts, and the diagonals that a limit leaves of their table.

use std::ops::RangeInclusive;

use crate::base::{Result, Watch};
use crate::model::{Pair, Rates, Symbol, largest};
use crate::simd::Cpu;
use crate::tuning;

/// With dearer gaps, the sums that bound a band would not fit 32 bits.
const DEAREST_GAP: u64 = 1 << 14;

/// Two texts that are not empty, and their costs.
pub struct Antidiagonals<'a> {
    pub(super) cpu: Cpu,
    pub(super) rates: Rates,
    pub(super) texts: Pair<'a>,
    /// Whether the symbols are sets, which match if they overlap.
    pub(super) overlaps: bool,
    /// No symbol is above this.
    pub(super) largest: u64,
    pub(super) watch: &'a Watch<'a>,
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

    /// The diagonal of the table's last cell.
    #[inline]
    pub(super) fn goal(&self) -> isize {
        let (rows, columns) = self.texts.lens();
        columns as isize - rows as isize
    }

    /// What the gap costs that the lengths force, without its opening.
    #[inline]
    pub(super) fn floor(&self) -> u64 {
        let gap = if self.goal() < 0 { self.rates.delete } else { self.rates.insert };
        gap * self.goal().unsigned_abs() as u64
    }

    /// What it costs to open a gap of each kind, and to go one diagonal aside and back.
    #[inline]
    pub(super) fn detour(&self) -> (u64, u64) {
        let Rates { insert, delete, insert_open, delete_open, .. } = self.rates;
        (insert_open + delete_open, insert + delete)
    }

    /// The lanes that a script of at most this cost can touch.
    #[inline]
    pub(super) fn lanes_within(&self, limit: u64) -> RangeInclusive<isize> {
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
