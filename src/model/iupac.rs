//! The IUPAC codes for nucleotides, each of which stands for a set of bases.

use crate::base::{Grow, Result};

/// The code of each set, with a bit for each of A, C, G and T from the lowest up. In that order, the
/// complement of a set is its bits reversed.
const CODES: &[u8; 16] = b"\0ACMGRSVTWYHKDBN";

/// The bases that a symbol stands for, in either case; none if it is no code. U is T.
pub fn bases(symbol: u32) -> u8 {
    let letter = match u8::try_from(symbol).unwrap_or(0).to_ascii_uppercase() {
        b'U' => b'T',
        letter => letter,
    };
    CODES.iter().position(|&code| code == letter).unwrap_or(0) as u8
}

/// The code of the bases that pair with those of a code, in the same case.
pub fn complement(symbol: u32, is_rna: bool) -> Option<u8> {
    let letter = match CODES[usize::from(bases(symbol).reverse_bits() >> 4)] {
        0 => return None,
        b'T' if is_rna => b'U',
        letter => letter,
    };
    Some(if symbol >= b'a'.into() { letter.to_ascii_lowercase() } else { letter })
}

/// Every pair of different codes that share a base, in both directions.
pub fn sharing() -> Result<Vec<(u32, u32)>> {
    let (codes, mut pairs) =
        (|| (b'A'..=b'z').map(u32::from).filter(|&it| bases(it) != 0), Vec::new());
    for from in codes() {
        for to in codes().filter(|&to| to != from && bases(from) & bases(to) != 0) {
            pairs.try_push((from, to))?;
        }
    }
    Ok(pairs)
}
