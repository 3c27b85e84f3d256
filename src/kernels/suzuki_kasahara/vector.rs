//! Two texts that are [`Loaded`] in a vector each.

use super::recurrence::{Differences, Pairing};
use crate::kernels::loaded::Loaded;
use crate::kernels::masks::Digits;
use crate::model::Gains;
use crate::simd::{Simd, Vector, WIDEST};

/// What a best script loses against keeping all of the shorter text, at any gains that fit a byte.
/// The shorter text runs down the lanes from the last one, and the longer one moves through them.
#[inline(always)]
pub fn loss<S: Simd, const SWAPS: bool, const N: usize>(
    simd: S,
    texts: &Loaded<S, N>,
    gains: &Gains,
) -> u64 {
    let (prefix, suffix_start) = texts.middle();
    let Some(rows @ 1..) = suffix_start.checked_sub(prefix) else { return 0 };
    let columns = rows + texts.longer_len - texts.shorter_len;
    let (zero, splat) = (
        Vector::zero(simd),
        #[inline(always)]
        |value: u64| Vector::<S, u8>::splat(simd, value as u8),
    );
    // Each lane's row, counted from the end of the prefix. Outside the middle it is large.
    let row = splat(S::BYTES as u64 - 1) - Vector::counting(simd) - splat(prefix as u64);
    let (used, symbols) = (
        row.at_most(splat(rows as u64 - 1)),
        texts.shorter.map(
            #[inline(always)]
            |digit| digit.reverse(),
        ),
    );
    let (keep, substitute) = (splat(gains.keep) & used, splat(gains.substitute) & used);
    let next_symbols = texts.shorter.map(
        #[inline(always)]
        |digit| digit.shift_down(zero).reverse(),
    );
    let swap = splat(gains.swap) & used & !row.eq(splat(rows as u64 - 1));
    let mut text = [[0; 4 * WIDEST]; N];
    texts.longer.store(&mut text, WIDEST);

    let (mut left, mut out, mut column) =
        (Differences::flat(zero), Differences::flat(zero), zero - row);
    let first = WIDEST + 1 - S::BYTES + 2 * prefix;
    for at in first..first + rows + columns - 1 {
        let text = Digits::load(simd, &text, at);
        // A lane stands still before its first column and after its last.
        let (inside, matches) = (column.at_most(splat(columns as u64 - 1)), text.eq(symbols));
        let cell = Pairing {
            pair: matches.select(keep, substitute) & inside,
            matches: matches & inside,
            swap: swap & text.eq(next_symbols) & inside,
        };
        let above =
            Differences { gain: out.gain.shift_down(zero), swap: out.swap.shift_down(zero) };
        (out, _) = cell.step::<SWAPS>(&mut left, above);
        column = column + splat(1);
    }
    let mut lanes = [0; WIDEST];
    left.gain.store(&mut lanes);
    gains.keep * rows as u64
        - u64::from(lanes[..S::BYTES].iter().map(|&gain| u32::from(gain)).sum::<u32>())
}
