//! Many texts in one buffer of the caller's, as in an Arrow column.

use std::ops::Range;

use super::Text;
use crate::base::{Error, Result};

/// Where each text starts, and then where the last one ends; or nothing at all.
#[derive(Clone, Copy)]
pub enum Offsets<'a> {
    Short(&'a [u32]),
    Long(&'a [u64]),
}

#[derive(Clone, Copy)]
pub struct Packed<'a> {
    pub data: Text<'a>,
    offsets: Offsets<'a>,
    pub count: usize,
    /// From the start of the first text to the end of the last.
    pub units: usize,
}

impl<'a> Packed<'a> {
    /// Refuses offsets that fall or pass the end of `data`.
    pub fn new(data: Text<'a>, offsets: Offsets<'a>) -> Result<Self> {
        fn extent<O: Copy + Ord + Into<u64>>(offsets: &[O]) -> Option<(usize, Range<u64>)> {
            let (Some(&first), Some(&last)) = (offsets.first(), offsets.last()) else {
                return Some((0, 0..0));
            };
            let falls =
                offsets.iter().zip(&offsets[1..]).fold(false, |falls, (x, y)| falls | (x > y));
            (!falls).then_some((offsets.len() - 1, first.into()..last.into()))
        }
        let extent = match offsets {
            Offsets::Short(offsets) => extent(offsets),
            Offsets::Long(offsets) => extent(offsets),
        };
        let (count, units) = extent
            .filter(|(_, units)| units.end <= data.len() as u64)
            .ok_or(Error::InvalidArgument)?;
        Ok(Self { data, offsets, count, units: units.end.saturating_sub(units.start) as usize })
    }

    #[inline]
    pub fn text(&self, item: usize) -> Text<'a> {
        let mut ends = [0; 2];
        self.offsets(item, &mut ends);
        self.data.slice(ends[0]..ends[1])
    }

    /// Fills `out` with the offsets from number `first` on.
    pub fn offsets(&self, first: usize, out: &mut [usize]) {
        match self.offsets {
            Offsets::Short(all) => {
                out.iter_mut().zip(&all[first..]).for_each(|(to, &at)| *to = at as usize)
            }
            Offsets::Long(all) => {
                out.iter_mut().zip(&all[first..]).for_each(|(to, &at)| *to = at as usize)
            }
        }
    }
}
