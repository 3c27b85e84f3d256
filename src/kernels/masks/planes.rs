//! Match masks for *planes* of eight rows, when each byte of a vector has a symbol of its own.
//!
//! A row matches a byte if it matches each of its nibbles. So a plane's match mask is the AND of
//! look-ups in tables of sixteen bytes, which is one shuffle each on every vector CPU.

use crate::simd::{Simd, Vector};

pub const PLANE_ROWS: usize = u8::BITS as usize;
/// Vectors of fewer bytes have no shuffle.
pub const NARROWEST: usize = 16;

/// For the low and the high nibble, the rows of a plane that have each value there.
pub type Plane = [[u8; 16]; 2];

#[inline]
pub fn add_row([low, high]: &mut Plane, row: usize, byte: u8) {
    low[usize::from(byte & 0x0F)] |= 1 << row;
    high[usize::from(byte >> 4)] |= 1 << row;
}

#[inline(always)]
pub fn split<S: Simd>(simd: S, bytes: Vector<S, u8>) -> [Vector<S, u8>; 2] {
    [bytes & Vector::splat(simd, 0x0F), bytes >> 4]
}

#[inline(always)]
pub fn matching<S: Simd>([low, high]: [Vector<S, u8>; 2], tables: &Plane) -> Vector<S, u8> {
    low.look_up(&tables[0]) & high.look_up(&tables[1])
}
