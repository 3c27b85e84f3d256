//! Looks code points up in the tables that `generate.rs` makes.

use super::flags::BLOCK_BITS;

/// A number for each code point, by way of the number of its block.
struct PointTable<const INDEX: usize, const BLOCKS: usize> {
    index: [u16; INDEX],
    blocks: [[u16; 1 << BLOCK_BITS]; BLOCKS],
}

impl<const INDEX: usize, const BLOCKS: usize> PointTable<INDEX, BLOCKS> {
    #[inline(always)]
    fn get(&self, point: u32) -> u16 {
        let number = self.index.get((point >> BLOCK_BITS) as usize);
        let block = number.and_then(|&number| self.blocks.get(usize::from(number)));
        block.map_or(0, |block| block[point as usize % block.len()])
    }
}

include!(concat!(env!("OUT_DIR"), "/unicode_tables.rs"));

/// The flags of a code point. A lone surrogate and a stray byte have none.
#[inline(always)]
pub fn flags(point: u32) -> u16 {
    u16::try_from(point).map_or_else(|_| HIGHER_FLAGS.get(point), basic_flags)
}

/// The flags of a code point of the first plane, in one load.
#[inline(always)]
pub fn basic_flags(point: u16) -> u16 {
    BASIC_FLAGS[usize::from(point)]
}

/// The full case folding of a code point.
#[inline]
pub fn folded(point: &u32) -> &[u32] {
    match &FOLDED[usize::from(FOLDS.get(*point))] {
        [0, ..] => std::slice::from_ref(point),
        parts => &parts[..1 + usize::from(parts[1] != 0) + usize::from(parts[2] != 0)],
    }
}
