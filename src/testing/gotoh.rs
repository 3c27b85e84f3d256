//! The oracle for affine gaps, spans and local alignment: Gotoh's and Smith and Waterman's whole tables.

use std::ops::Range;

use super::oracle::{Oracle, listed, merged};
use crate::{Edit, EditKind, Metric, Span};

/// Far above every cost, and far from overflowing.
const NO_WAY: i128 = 1 << 100;

/// The least cost of a way into a cell whose last edit is an insertion, a deletion, or neither.
type Ways = [i128; 3];

fn least(ways: Ways) -> i128 {
    ways[0].min(ways[1]).min(ways[2])
}

fn edit(kind: EditKind, a: Range<usize>, b: Range<usize>) -> Edit {
    Edit { a_start: a.start, a_end: a.end, b_start: b.start, b_end: b.end, cost: 0, kind }
}

fn backwards(text: &[u32]) -> Vec<u32> {
    text.iter().rev().copied().collect()
}

impl Oracle {
    /// Of inserting `y`, of deleting `x`, and of pairing the two. A kept pair costs `-reward`.
    fn charges(&self, x: u32, y: u32, reward: u32) -> Ways {
        let gap = |cost: u64| if self.metric == Metric::Hamming { NO_WAY } else { cost.into() };
        let pair = match self.metric {
            _ if x == y => -i128::from(reward),
            Metric::Indel => NO_WAY,
            _ => listed(&self.substitutes, (x, y), self.costs.substitute).into(),
        };
        [
            gap(listed(&self.inserts, y, self.costs.insert)),
            gap(listed(&self.deletes, x, self.costs.delete)),
            pair,
        ]
    }

    /// A way may start in the cells that `starts` names.
    fn ways(
        &self,
        a: &[u32],
        b: &[u32],
        reward: u32,
        starts: impl Fn(usize, usize) -> bool,
    ) -> Vec<Vec<Ways>> {
        let (mut table, opens) =
            (vec![vec![[NO_WAY; 3]; b.len() + 1]; a.len() + 1], self.open.map(i128::from));
        let before = |text: &[u32], at: usize| at.checked_sub(1).map_or(0, |at| text[at]);
        for i in 0..=a.len() {
            for j in 0..=b.len() {
                let (charges, mut ways) =
                    (self.charges(before(a, i), before(b, j), reward), [NO_WAY; 3]);
                if j > 0 {
                    ways[0] =
                        table[i][j - 1][0].min(least(table[i][j - 1]) + opens[0]) + charges[0];
                }
                if i > 0 {
                    ways[1] =
                        table[i - 1][j][1].min(least(table[i - 1][j]) + opens[1]) + charges[1];
                }
                if i > 0 && j > 0 {
                    ways[2] = least(table[i - 1][j - 1]) + charges[2];
                }
                ways[2] = ways[2].min(if starts(i, j) { 0 } else { NO_WAY });
                table[i][j] = ways;
            }
        }
        table
    }

    /// [`Oracle::table`] with gaps that may cost something to open.
    pub fn affine_table(&self, a: &[u32], b: &[u32], free_start: bool) -> Vec<Vec<u64>> {
        if self.open == [0; 2] {
            return self.table(a, b, free_start);
        }
        let table = self.ways(a, b, 0, |i, j| i == 0 && (j == 0 || free_start));
        table.iter().map(|row| row.iter().map(|&ways| least(ways) as u64).collect()).collect()
    }

    /// The distance under the span, and where the first stretch ends that has it.
    pub fn cheapest_end(&self, a: &[u32], b: &[u32]) -> Option<(u64, usize)> {
        let table = self.affine_table(a, b, matches!(self.span, Span::Suffix | Span::Inside));
        let first = if let Span::Prefix | Span::Inside = self.span { 0 } else { b.len() };
        (first..=b.len())
            .map(|end| (table[a.len()][end], end))
            .min()
            .filter(|end| end.0 != u64::MAX)
    }

    /// The stretch of `b` that the header promises.
    pub fn stretch(&self, a: &[u32], b: &[u32]) -> Option<Range<usize>> {
        let (cost, end) = self.cheapest_end(a, b)?;
        if let Span::Whole | Span::Prefix = self.span {
            return Some(0..end);
        }
        let transposes = self.transposes.iter().map(|(&(x, y), &cost)| ((y, x), cost)).collect();
        let back = Oracle { transposes, ..self.clone() };
        let table = back.affine_table(&backwards(a), &backwards(&b[..end]), false);
        Some(end - table[a.len()].iter().rposition(|&other| other == cost).unwrap()..end)
    }

    /// The script that the header promises under gap openings and a span, in symbols.
    pub fn spanned_script(&self, a: &[u32], b: &[u32]) -> Option<Vec<Edit>> {
        let stretch = self.stretch(a, b)?;
        let (whole, inner) = (Oracle { span: Span::Whole, ..self.clone() }, &b[stretch.clone()]);
        let edits = if self.open == [0; 2] {
            whole.promised_script(a, inner)
        } else {
            self.affine_script(a, inner, 0)
        };
        Some(between_skips(edits, (0..a.len(), stretch), (a.len(), b.len())))
    }

    /// The highest score of a local alignment, and the script that the header promises.
    pub fn local(&self, a: &[u32], b: &[u32], reward: u32) -> (u64, Vec<Edit>) {
        let first_best = |table: Vec<Vec<Ways>>| {
            let cells = (0..)
                .zip(table)
                .flat_map(|(i, row)| (0..).zip(row).map(move |(j, ways)| (least(ways), i, j)));
            cells.min().unwrap()
        };
        let (cost, a_end, b_end) = first_best(self.ways(a, b, reward, |_, _| true));
        let back =
            self.ways(&backwards(&a[..a_end]), &backwards(&b[..b_end]), reward, |i, j| i + j == 0);
        let (_, rows, columns) = first_best(back);
        let (rows, columns) = (a_end - rows..a_end, b_end - columns..b_end);
        let edits = self.affine_script(&a[rows.clone()], &b[columns.clone()], reward);
        (-cost as u64, between_skips(edits, (rows, columns), (a.len(), b.len())))
    }

    /// From the end, the first of insert, delete, and keep or substitute, that leads to a best script.
    fn affine_script(&self, a: &[u32], b: &[u32], reward: u32) -> Vec<Edit> {
        let lists_gaps =
            self.metric != Metric::Hamming && self.inserts.len() + self.deletes.len() > 0;
        let is_listed =
            lists_gaps || (self.metric != Metric::Indel && !self.substitutes.is_empty());
        let is_kept = |(x, y): &(&u32, &u32)| x == y && !is_listed;
        let prefix = a.iter().zip(b).take_while(is_kept).count();
        let suffix =
            a[prefix..].iter().rev().zip(b[prefix..].iter().rev()).take_while(is_kept).count();
        let (mut i, mut j) = (a.len() - suffix, b.len() - suffix);
        let table = self.ways(&a[prefix..i], &b[prefix..j], reward, |i, j| i + j == 0);
        let (mut edits, mut latest) = (vec![edit(EditKind::Keep, i..a.len(), j..b.len())], 2);
        while i + j > 2 * prefix {
            // An edit that joins the run after it saves that run's opening.
            let mut ways = table[i - prefix][j - prefix];
            ways[latest] -= self.open.get(latest).map_or(0, |&open| i128::from(open));
            latest = ways.iter().position(|&cost| cost == least(ways)).unwrap();
            let (kind, rows, columns) = match latest {
                0 => (EditKind::Insert, 0, 1),
                1 => (EditKind::Delete, 1, 0),
                _ if a[i - 1] == b[j - 1] => (EditKind::Keep, 1, 1),
                _ => (EditKind::Substitute, 1, 1),
            };
            edits.push(edit(kind, i - rows..i, j - columns..j));
            (i, j) = (i - rows, j - columns);
        }
        edits.push(edit(EditKind::Keep, 0..prefix, 0..prefix));
        let priced = |edit: Edit| Edit { cost: self.price(&edit, a, b), ..edit };
        merged(edits.into_iter().rev()).into_iter().map(priced).collect()
    }

    /// What an edit other than a swap costs, from its symbols alone. It must be what its kind says.
    pub fn price(&self, edit: &Edit, a: &[u32], b: &[u32]) -> u64 {
        let (a, b, opens) =
            (&a[edit.a_start..edit.a_end], &b[edit.b_start..edit.b_end], self.open.map(i128::from));
        let is_paired =
            |equal: bool| a.len() == b.len() && a.iter().zip(b).all(|(x, y)| (x == y) == equal);
        let cost: i128 = match edit.kind {
            EditKind::Skip => 0,
            EditKind::Keep if is_paired(true) => 0,
            EditKind::Substitute if is_paired(false) => {
                a.iter().zip(b).map(|(&x, &y)| self.charges(x, y, 0)[2]).sum()
            }
            EditKind::Insert if a.is_empty() => {
                b.iter().fold(opens[0], |sum, &y| sum + self.charges(0, y, 0)[0])
            }
            EditKind::Delete if b.is_empty() => {
                a.iter().fold(opens[1], |sum, &x| sum + self.charges(x, 0, 0)[1])
            }
            _ => panic!("{edit:?} is not what it says"),
        };
        cost.try_into().expect("the metric has this edit")
    }
}

/// A script between stretches as one between the texts of these lengths.
fn between_skips(
    edits: Vec<Edit>,
    (a, b): (Range<usize>, Range<usize>),
    (m, n): (usize, usize),
) -> Vec<Edit> {
    let moved = edits.into_iter().map(|it| Edit {
        cost: it.cost,
        ..edit(
            it.kind,
            a.start + it.a_start..a.start + it.a_end,
            b.start + it.b_start..b.start + it.b_end,
        )
    });
    let (before, after) =
        (edit(EditKind::Skip, 0..a.start, 0..b.start), edit(EditKind::Skip, a.end..m, b.end..n));
    merged([before].into_iter().chain(moved).chain([after]))
}
