//! A list's texts sorted by length, and side by side in blocks.
//!
//! An item's *position* is its place in that order. Block `b` holds the positions from `b * BLOCK` on.

use std::ops::Range;

use super::alphabet::Alphabet;
use crate::base::{Grow, Result, Watch, by_counting, filled, reserved, sort};
use crate::kernels::block::{BLOCK, Block, Line};
use crate::list::corpus::Corpus;
use crate::model::{code, with_symbols};
use crate::simd::prefetch_at;
use crate::tuning;

/// All items of one length.
pub struct Shelf {
    pub length: usize,
    pub positions: Range<usize>,
    /// Where its items start in the layout's `ids`.
    offset: usize,
    /// Its place among the shelves.
    pub number: usize,
}

pub struct ByLength {
    /// The item at each position. Items of one length keep their order.
    pub order: Vec<u32>,
    pub shelves: Vec<Shelf>,
    pub alphabet: Alphabet,
    /// The bytes in an id.
    pub digits: usize,
    /// The length at each position, up to the first item that is too long for a block.
    pub lengths: Vec<u16>,
    /// The digits of those items, one item after the other, so that each is one look into memory.
    ids: Vec<u8>,
    /// The same digits, block by block.
    lines: Vec<Line>,
    /// Where each block starts in `lines`, and then where the last one ends.
    starts: Vec<usize>,
}

impl ByLength {
    pub fn new(list: &Corpus, watch: &Watch) -> Result<Self> {
        let (order, alphabet) = (by_length(list, watch)?, Alphabet::new(list, watch)?);
        let digits = (alphabet.last_id() | 1).ilog2() as usize / 8 + 1;
        let (mut shelves, mut lengths) = (Vec::new(), reserved(order.len())?);
        let (mut start, mut offset) = (0, 0);
        while let Some(&item) = order.get(start) {
            let length = list.length(item as usize);
            let end = order.partition_point(|&item| list.length(item as usize) <= length);
            shelves.try_push(Shelf {
                length,
                positions: start..end,
                offset,
                number: shelves.len(),
            })?;
            if length <= tuning::LONGEST_IN_BLOCK {
                lengths.try_resize(end, length as u16)?;
                offset += (end - start) * length * digits;
            }
            watch.spend(100 + end - start)?;
            start = end;
        }

        let size = |lengths: &[u16]| digits * usize::from(lengths[lengths.len() - 1]);
        let (mut ids, mut starts) = (reserved(offset)?, filled(1, 0)?);
        let mut lines = reserved(lengths.chunks(BLOCK).map(size).sum())?;
        for (items, lengths) in order.chunks(BLOCK).zip(lengths.chunks(BLOCK)) {
            let start = lines.len();
            lines.try_resize(start + size(lengths), Line::ZERO)?;
            starts.try_push(lines.len())?;
            for (lane, &item) in items[..lengths.len()].iter().enumerate() {
                let first = ids.len();
                with_symbols!(list.text(item as usize), |text| {
                    let mut text = text.iter().map(|&symbol| alphabet.id(code(symbol)));
                    if digits == 1 {
                        ids.try_extend(text.map(|id| id as u8))
                    } else {
                        text.try_for_each(|id| {
                            ids.try_extend(id.to_le_bytes().into_iter().take(digits))
                        })
                    }
                })?;
                place(&ids[first..], lane, &mut lines[start..]);
            }
            watch.spend(2 * BLOCK * (1 + size(lengths)))?;
        }
        Ok(Self { order, shelves, alphabet, digits, lengths, ids, lines, starts })
    }

    /// Makes a block of up to [`BLOCK`] items of one shelf. The other lanes hold any items.
    pub fn gather<'a>(
        &self,
        shelf: &Shelf,
        positions: &[u32],
        lines: &'a mut Vec<Line>,
    ) -> Result<Block<'a>> {
        let (length, size) = (shelf.length, shelf.length * self.digits);
        if lines.len() < size {
            lines.try_resize(size, Line::ZERO)?;
        }
        for (lane, &position) in positions.iter().enumerate() {
            place(&self.ids[self.start(shelf, position as usize)..][..size], lane, lines);
        }
        Ok(Block { lines: &lines[..size], digits: self.digits, shortest: length, longest: length })
    }

    /// Gets ready to [gather](Self::gather) an item.
    #[inline]
    pub fn expect(&self, shelf: &Shelf, position: usize) {
        prefetch_at(&self.ids, self.start(shelf, position));
    }

    #[inline]
    fn start(&self, shelf: &Shelf, position: usize) -> usize {
        shelf.offset + (position - shelf.positions.start) * shelf.length * self.digits
    }

    /// The blocks that hold the items which are short enough.
    pub fn blocks(&self) -> usize {
        self.starts.len() - 1
    }

    /// The positions that a block holds.
    #[inline]
    pub fn positions(&self, block: usize) -> Range<usize> {
        block * BLOCK..self.lengths.len().min((block + 1) * BLOCK)
    }

    #[inline(always)]
    pub fn block(&self, block: usize) -> Block<'_> {
        let positions = self.positions(block);
        Block {
            lines: &self.lines[self.starts[block]..self.starts[block + 1]],
            digits: self.digits,
            shortest: self.lengths[positions.start].into(),
            longest: self.lengths[positions.end - 1].into(),
        }
    }
}

#[inline]
fn place(digits: &[u8], lane: usize, lines: &mut [Line]) {
    lines.iter_mut().zip(digits).for_each(|(line, &digit)| line.0[lane % BLOCK] = digit);
}

/// The items of a list, shortest first, and otherwise in their own order.
pub fn by_length(list: &Corpus, watch: &Watch) -> Result<Vec<u32>> {
    // Short texts are sorted by counting. All others share the last bin, and are then compared.
    let last = list.lengths[1].min(tuning::LONGEST_IN_BLOCK);
    let items = (0..list.len()).map(|item| (list.length(item).min(last), item as u32));
    let (mut order, starts) = by_counting(items, last + 1, watch)?;
    let key = |&item: &u32| (list.length(item as usize), item);
    sort(&mut order[starts[last]..], &|a, b| key(a).cmp(&key(b)), watch)?;
    Ok(order)
}
