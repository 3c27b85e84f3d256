//! Every cell of the table, as the textbooks fill it (Wagner and Fischer 1974; Lowrance and Wagner 1975).

use crate::base::{Result, Watch, collected, filled};
use crate::model::{Swaps, Symbol, SymbolCosts, code};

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
