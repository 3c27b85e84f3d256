//! Levenshtein for short texts of 16-bit units, with a match mask for every possible unit.
//!
//! The table is large, but a call touches only the entries of its own symbols, and leaves them zero
//! again. That suits a host which has one thread and can keep the table, as JavaScript does.

use super::recurrence::{Column, Levenshtein, MOST_CARRIES, Recurrence};

/// The most rows that [`distance`] takes.
pub const MOST_INDEXED: usize = u64::BITS as usize;

/// For each unit, the rows that hold it. All are zero between calls.
pub type MasksByUnit = [u64; 1 << 16];

#[inline(always)]
pub fn distance(masks: &mut MasksByUnit, rows: &[u16], columns: &[u16]) -> usize {
    debug_assert!(rows.len() <= MOST_INDEXED);
    let mut bit = 1;
    for &unit in rows {
        masks[usize::from(unit)] |= bit;
        bit <<= 1;
    }
    let mut column = Column::edge(u64::MAX);
    for &unit in columns {
        Levenshtein::step(&mut column, masks[usize::from(unit)], [0; MOST_CARRIES]);
    }
    for &unit in rows {
        masks[usize::from(unit)] = 0;
    }
    rows.len() + columns.len() - column.gain(rows.len()) as usize
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Metric;
    use crate::testing::{inputs, oracle::Oracle};

    #[test]
    fn one_table_agrees_with_the_oracle_call_after_call() {
        let (random, oracle) = (&mut inputs::seeded(), Oracle::new(Metric::Levenshtein, [1; 4]));
        let masks = &mut Box::<MasksByUnit>::try_from(vec![0; 1 << 16]).unwrap();
        let units = |text: &[u32]| Vec::from_iter(text.iter().map(|&symbol| symbol as u16));
        for _ in 0..1000 {
            let (mut a, b) = inputs::pair(random, &[0, 0x61, 0x161, 0x4e2d, 0xffff], 100);
            a.truncate(MOST_INDEXED);
            let found = distance(masks, &units(&a), &units(&b)) as u64;
            assert_eq!(Some(found), oracle.distance(&a, &b), "{a:?} {b:?}");
        }
    }
}
