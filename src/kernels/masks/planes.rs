//! Match masks for *planes* of eight rows, when each byte of a vector has a symbol of its own.
//!
//! A row matches a byte if it matches each of its nibbles. So a plane's match mask is the AND of
//! look-ups in tables of sixteen bytes, which is one shuffle each on every vector CPU.
//!
//! A row that matches a set of bytes may need several *layers* of such tables, whose masks are ORed. The
//! nucleotide codes that share a base with one code, in both cases, need two.

use crate::base::{Grow, Result};
use crate::simd::{Simd, Vector};

pub const PLANE_ROWS: usize = u8::BITS as usize;

/// For the low and the high nibble, the rows of a plane that have each value there.
pub type Plane = [[u8; 16]; 2];

#[inline]
pub fn add_row([low, high]: &mut Plane, row: usize, byte: u8) {
    low[usize::from(byte & 0x0F)] |= 1 << row;
    high[usize::from(byte >> 4)] |= 1 << row;
}

/// Makes the tables of rows that have these ids: for each digit, those of all planes.
#[inline]
pub fn fill_planes(tables: &mut Vec<Plane>, digits: usize, ids: &[u32]) -> Result<()> {
    let planes = ids.len().div_ceil(PLANE_ROWS);
    tables.clear();
    tables.try_resize(digits * planes, Plane::default())?;
    for digit in 0..digits {
        for (row, id) in ids.iter().enumerate() {
            let plane = &mut tables[digit * planes + row / PLANE_ROWS];
            add_row(plane, row % PLANE_ROWS, id.to_le_bytes()[digit]);
        }
    }
    Ok(())
}

/// Cuts a set of bytes into layers. Each is a set of low nibbles and a set of high ones.
pub fn layers(bytes: impl Iterator<Item = u8>) -> impl Iterator<Item = [u16; 2]> {
    let mut lows = [0u16; 16];
    bytes.for_each(|byte| lows[usize::from(byte >> 4)] |= 1 << (byte & 0x0F));
    std::iter::from_fn(move || {
        let (shared, mut highs) = (*lows.iter().find(|&&low| low != 0)?, 0);
        for (high, low) in lows.iter_mut().enumerate().filter(|(_, low)| **low == shared) {
            (highs, *low) = (highs | 1 << high, 0);
        }
        Some([shared, highs])
    })
}

/// `rows` has a bit for each row that gets the layer.
pub fn add_layer(plane: &mut Plane, rows: u8, layer: [u16; 2]) {
    for (table, nibbles) in plane.iter_mut().zip(layer) {
        for (entries, bits) in table.as_chunks_mut().0.iter_mut().zip(nibbles.to_le_bytes()) {
            // A one in each byte whose bit is set.
            const ONES: u64 = u64::MAX / 0xFF;
            let ones =
                ((((ONES * u64::from(bits)) & 0x8040_2010_0804_0201) + 0x7F * ONES) >> 7) & ONES;
            *entries = (u64::from_le_bytes(*entries) | (ones * u64::from(rows))).to_le_bytes();
        }
    }
}

#[inline(always)]
pub fn split<S: Simd>(simd: S, bytes: Vector<S, u8>) -> [Vector<S, u8>; 2] {
    [bytes & Vector::splat(simd, 0x0F), bytes >> 4]
}

#[inline(always)]
pub fn matching<S: Simd>([low, high]: [Vector<S, u8>; 2], tables: &Plane) -> Vector<S, u8> {
    low.look_up(&tables[0]) & high.look_up(&tables[1])
}
