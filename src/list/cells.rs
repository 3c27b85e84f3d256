//! A caller's buffer of distances, or of the bits of scores.

use std::ops::Range;
use std::sync::atomic::{AtomicU8, AtomicU16, AtomicU32, AtomicU64, Ordering::Relaxed};

use crate::simd::{Lane, prefetch};

/// A type for the cells of a [`matrix`](crate::matrix): `u8`, `u16`, `u32` or `u64`.
pub trait Cell: sealed::Sealed {}

/// A type for the cells of a [`similarity_matrix`](crate::similarity_matrix): `f32` or `f64`.
pub trait ScoreCell: Float {}

pub(super) use sealed::Float;

macro_rules! floats {
    ($($float:ty => $bits:ty),*) => {$(
        impl ScoreCell for $float {}

        impl Float for $float {
            type Bits = $bits;
            fn bits(cells: &mut [Self]) -> &mut [$bits] {
                // SAFETY: both have one size and alignment, and any bits are a value of either.
                unsafe { std::slice::from_raw_parts_mut(cells.as_mut_ptr().cast(), cells.len()) }
            }
        }
    )*};
}
floats!(f32 => u32, f64 => u64);

mod sealed {
    pub trait Float: Sized {
        type Bits: super::Cell;
        fn bits(cells: &mut [Self]) -> &mut [Self::Bits];
    }

    pub trait Sealed: Sized {
        fn shared(cells: &mut [Self]) -> super::Cells<'_>;
    }
}

/// The caller's buffer, which threads fill side by side.
#[derive(Clone, Copy)]
pub enum Cells<'a> {
    U8(&'a [AtomicU8]),
    U16(&'a [AtomicU16]),
    U32(&'a [AtomicU32]),
    U64(&'a [AtomicU64]),
}

impl<'a> Cells<'a> {
    pub(super) fn new<C: Cell>(cells: &'a mut [C]) -> Self {
        C::shared(cells)
    }
}

macro_rules! cells {
    ($($cell:ty => $variant:ident),*) => {
        $(
            impl Cell for $cell {}

            impl sealed::Sealed for $cell {
                fn shared(cells: &mut [Self]) -> Cells<'_> {
                    // SAFETY: an atomic integer has the bits of a plain one, and the borrow is
                    // exclusive. Where atomics need more alignment, the buffer counts as too small.
                    let (before, cells, _) = unsafe { cells.align_to_mut() };
                    Cells::$variant(if before.is_empty() { cells } else { &[] })
                }
            }
        )*

        impl Cells<'_> {
            pub(super) fn capacity(self) -> usize {
                match self {
                    $(Self::$variant(cells) => cells.len()),*
                }
            }

            /// The largest value that a cell holds.
            pub(super) fn largest(self) -> u64 {
                match self {
                    $(Self::$variant(_) => <$cell>::MAX.into()),*
                }
            }

            /// The cells from number `first` on.
            #[inline]
            pub(super) fn skip(self, first: usize) -> Self {
                match self {
                    $(Self::$variant(cells) => Self::$variant(&cells[first..])),*
                }
            }

            /// Gets ready for writes to those of some cells that exist.
            #[inline(always)]
            pub(super) fn expect(self, range: Range<usize>) {
                match self {
                    $(Self::$variant(cells) => prefetch(cells.get(range).unwrap_or_default())),*
                }
            }

            /// Writes values to the first cell, and to those that follow it at this stride.
            #[inline(always)]
            pub(super) fn write_run(self, stride: usize, values: &[impl Lane]) {
                match self {
                    $(Self::$variant(cells) if stride == 1 => {
                        for (cell, value) in cells[..values.len()].iter().zip(values) {
                            cell.store(value.widen() as $cell, Relaxed);
                        }
                    })*
                    _ => self.write(values.iter().enumerate().map(|(at, value)| (at * stride, value.widen()))),
                }
            }

            /// Writes each value to its place.
            #[inline(always)]
            pub(super) fn write(self, values: impl Iterator<Item = (usize, u64)>) {
                match self {
                    $(Self::$variant(cells) => {
                        for (at, value) in values {
                            cells[at].store(value as $cell, Relaxed);
                        }
                    })*
                }
            }
        }
    };
}
cells!(u8 => U8, u16 => U16, u32 => U32, u64 => U64);
