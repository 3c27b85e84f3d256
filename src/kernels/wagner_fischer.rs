//! Every cell of the table, as the textbooks fill it (Wagner and Fischer 1974; Lowrance and Wagner 1975).

use crate::base::{Result, Watch, collected, filled, filled_long};
use crate::model::{Pair, Swaps, Symbol, SymbolCosts, code};

/// Fills `cells`, which has `a.len() + 1` rows of `b.len() + 1`.
pub fn fill<T: Symbol>(
    costs: &SymbolCosts,
    swaps: Swaps,
    a: &[T],
    b: &[T],
    cells: &mut [u64],
    watch: &Watch,
) -> Result<()> {
    let width = b.len() + 1;
    let inserts = collected(b.iter().map(|&y| costs.insert(code(y))))?;
    // For each column, the last row so far that matches it.
    let mut match_rows = filled(width, 0)?;
    cells[0] = 0;
    for (j, insert) in (1..).zip(&inserts) {
        cells[j] = cells[j - 1] + insert;
    }
    for (i, &x) in (1..).zip(a) {
        let (earlier, row) = cells.split_at_mut(i * width);
        let (above, delete) = (&earlier[(i - 1) * width..], costs.delete(code(x)));
        let mut match_column = 0;
        row[0] = above[0] + delete;
        for ((j, &y), insert) in (1..).zip(b).zip(&inserts) {
            let mut best =
                (above[j - 1] + costs.substitute(code(x), code(y))).min(above[j] + delete);
            let (k, l) = (match_rows[j], match_column);
            let adjacent = k + 1 == i && l + 1 == j;
            if k > 0 && l > 0 && (swaps == Swaps::Distant || (swaps == Swaps::Adjacent && adjacent))
            {
                let between = (i - k - 1) as u64 * delete + (j - l - 1) as u64 * insert;
                best = best.min(
                    earlier[(k - 1) * width + l - 1] + costs.transpose(code(y), code(x)) + between,
                );
            }
            row[j] = best.min(row[j - 1] + insert);
            if x == y {
                (match_rows[j], match_column) = (i, j);
            }
        }
        watch.reach(i, a.len());
        watch.spend(4 * width)?;
    }
    Ok(())
}

/// [`fill`] with gaps that cost something to open (Gotoh 1982).
pub fn fill_affine(
    costs: &SymbolCosts,
    texts: Pair,
    cells: &mut [u64],
    watch: &Watch,
) -> Result<()> {
    let ((rows, columns), [insert_open, delete_open]) = (texts.lens(), costs.open.map(u64::from));
    // For each column, and for the row: the least cost so far with a gap open in that direction.
    let (width, mut downs) = (columns + 1, filled_long(columns + 1, u64::MAX, watch)?);
    for i in 0..=rows {
        let mut right = u64::MAX;
        watch.each(0..width, |j| {
            let (x, y) =
                (i.checked_sub(1).map(|at| texts.a(at)), j.checked_sub(1).map(|at| texts.b(at)));
            let inserted = y.map_or(u64::MAX, |y| right + costs.insert(y));
            let deleted = x.map_or(u64::MAX, |x| downs[j] + costs.delete(x));
            let paired = match x.zip(y) {
                Some((x, y)) if x == y || costs.substitutes => {
                    cells[(i - 1) * width + j - 1] + costs.substitute(x, y)
                }
                _ if i + j == 0 => 0,
                _ => u64::MAX,
            };
            let best = paired.min(inserted).min(deleted);
            (right, downs[j]) = (inserted.min(best + insert_open), deleted.min(best + delete_open));
            cells[i * width + j] = best;
        })?;
        watch.reach(i, rows);
        watch.spend(4 * width)?;
    }
    Ok(())
}
