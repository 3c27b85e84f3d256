//! The definitions, as plainly as they can be written. Nothing here shares code with the kernels.

use std::collections::BTreeMap;

use crate::{Config, Costs, Edit, EditKind, Encoding, Metric, Span};

/// A metric and all of its costs.
#[derive(Clone, Debug)]
pub struct Oracle {
    pub metric: Metric,
    pub costs: Costs,
    pub inserts: BTreeMap<u32, u32>,
    pub deletes: BTreeMap<u32, u32>,
    pub substitutes: BTreeMap<(u32, u32), u32>,
    pub transposes: BTreeMap<(u32, u32), u32>,
    /// In this file, only `config` and `distance` heed these two.
    pub open: [u32; 2],
    pub span: Span,
}

/// The last edit of a script: its kind, the symbols of each text that it covers, and its cost.
type Step = (EditKind, usize, usize, u64);

#[inline(always)]
pub(super) fn listed<K: Ord>(costs: &BTreeMap<K, u32>, key: K, usual: u32) -> u64 {
    if costs.is_empty() { usual } else { costs.get(&key).copied().unwrap_or(usual) }.into()
}

impl Oracle {
    pub fn new(metric: Metric, [insert, delete, substitute, transpose]: [u32; 4]) -> Self {
        let (inserts, deletes, substitutes, transposes) = Default::default();
        let costs = Costs { insert, delete, substitute, transpose };
        Self {
            metric,
            costs,
            inserts,
            deletes,
            substitutes,
            transposes,
            open: [0; 2],
            span: Span::Whole,
        }
    }

    /// The same settings for the library.
    pub fn config(&self, encoding: Encoding) -> Config {
        let mut config = Config::new();
        config.set_metric(self.metric).set_costs(self.costs).set_encoding(encoding);
        config.set_gap_open(self.open[0], self.open[1]).set_span(self.span);
        for (&symbol, &cost) in &self.inserts {
            config.set_insert_cost(symbol, cost).unwrap();
        }
        for (&symbol, &cost) in &self.deletes {
            config.set_delete_cost(symbol, cost).unwrap();
        }
        for (&(from, to), &cost) in &self.substitutes {
            config.set_substitute_cost(from, to, cost).unwrap();
        }
        for (&(first, second), &cost) in &self.transposes {
            config.set_transpose_cost(first, second, cost).unwrap();
        }
        config
    }

    /// Every edit that can end a script from `a` to `b`, in the order that settles ties. `between` has,
    /// for each text, the symbols between its last one and the latest equal of the other's last one.
    #[inline(always)]
    fn last_steps(&self, a: &[u32], b: &[u32], between: [Option<usize>; 2]) -> [Option<Step>; 4] {
        let Costs { insert, delete, substitute, transpose } = self.costs;
        let gaps = self.metric != Metric::Hamming;
        let (x, y) = (a.last().copied(), b.last().copied());
        let inserted =
            y.filter(|_| gaps).map(|y| (EditKind::Insert, 0, 1, listed(&self.inserts, y, insert)));
        let deleted =
            x.filter(|_| gaps).map(|x| (EditKind::Delete, 1, 0, listed(&self.deletes, x, delete)));
        let Some((x, y)) = x.zip(y) else { return [inserted, deleted, None, None] };
        let paired = if x == y {
            Some((EditKind::Keep, 1, 1, 0))
        } else {
            (self.metric != Metric::Indel).then(|| {
                (EditKind::Substitute, 1, 1, listed(&self.substitutes, (x, y), substitute))
            })
        };
        let may_swap = |&(dropped, added): &(usize, usize)| {
            self.metric == Metric::Damerau || (self.metric == Metric::Osa && dropped + added == 0)
        };
        let swapped = between[0].zip(between[1]).filter(may_swap).map(|(dropped, added)| {
            let gaps = dropped as u64 * u64::from(delete) + added as u64 * u64::from(insert);
            (
                EditKind::Transpose,
                dropped + 2,
                added + 2,
                listed(&self.transposes, (y, x), transpose) + gaps,
            )
        });
        [inserted, deleted, paired, swapped]
    }

    /// The distance between all prefixes; `u64::MAX` where there is no script. With `free_start`, a
    /// script may skip any prefix of `b`.
    pub fn table(&self, a: &[u32], b: &[u32], free_start: bool) -> Vec<Vec<u64>> {
        let mut table = vec![vec![0u64; b.len() + 1]; a.len() + 1];
        // The latest row that matches each column, and in a row the latest column that matches it.
        let mut rows = vec![None; b.len() + 1];
        for i in usize::from(free_start)..=a.len() {
            let mut column = None;
            for j in usize::from(i == 0)..=b.len() {
                let between = [rows[j].map(|row| i - row - 1), column.map(|column| j - column - 1)];
                let total = |step: Option<Step>| {
                    step.map_or(u64::MAX, |(_, up, left, cost)| {
                        table[i - up][j - left].saturating_add(cost)
                    })
                };
                let [w, x, y, z] = self.last_steps(&a[..i], &b[..j], between);
                table[i][j] = total(w).min(total(x)).min(total(y)).min(total(z));
                if i > 0 && j > 0 && a[i - 1] == b[j - 1] {
                    (rows[j], column) = (Some(i), Some(j));
                }
            }
        }
        table
    }

    /// `None` for texts of unequal lengths under Hamming.
    pub fn distance(&self, a: &[u32], b: &[u32]) -> Option<u64> {
        self.cheapest_end(a, b).map(|(distance, _)| distance)
    }

    /// The script that the manual promises, in symbols.
    pub fn promised_script(&self, a: &[u32], b: &[u32]) -> Vec<Edit> {
        let lists_gaps = !self.inserts.is_empty() || !self.deletes.is_empty();
        let lists_substitutes = !self.substitutes.is_empty() && self.metric != Metric::Indel;
        let lists_swaps = !self.transposes.is_empty() && self.metric == Metric::Osa;
        if self.metric == Metric::Hamming || lists_gaps || lists_substitutes || lists_swaps {
            return self.script(a, b);
        }
        let prefix = a.iter().zip(b).take_while(|(x, y)| x == y).count();
        let suffix = a[prefix..]
            .iter()
            .rev()
            .zip(b[prefix..].iter().rev())
            .take_while(|(x, y)| x == y)
            .count();
        let (a_end, b_end) = (a.len() - suffix, b.len() - suffix);
        // When gaps are free every script is best, and the one that keeps most is taken.
        let (indel, free) =
            (Oracle::new(Metric::Indel, [1; 4]), self.costs.insert == 0 && self.costs.delete == 0);
        let middle = if free { &indel } else { self }.script(&a[prefix..a_end], &b[prefix..b_end]);
        let middle = middle.into_iter().map(|it| {
            let (rows, columns) = (it.a_end - it.a_start, it.b_end - it.b_start);
            edit(
                (it.kind, rows, columns, if free { 0 } else { it.cost }),
                prefix + it.a_end,
                prefix + it.b_end,
            )
        });
        let first = edit((EditKind::Keep, prefix, prefix, 0), prefix, prefix);
        let last = edit((EditKind::Keep, suffix, suffix, 0), a.len(), b.len());
        merged([first].into_iter().chain(middle).chain([last]))
    }

    /// The script that ties are settled for, when no prefix or suffix is kept first.
    pub fn script(&self, a: &[u32], b: &[u32]) -> Vec<Edit> {
        let (table, mut edits) = (self.table(a, b, false), Vec::new());
        let (mut i, mut j) = (a.len(), b.len());
        while i + j > 0 {
            let is_best = |&(_, rows, columns, cost): &Step| {
                table[i - rows][j - columns].saturating_add(cost) == table[i][j]
            };
            let between = [(&a[..i], &b[..j]), (&b[..j], &a[..i])].map(|(own, other)| {
                own.iter().rev().skip(1).position(|symbol| Some(symbol) == other.last())
            });
            let steps = self.last_steps(&a[..i], &b[..j], between);
            let last = edit(steps.into_iter().flatten().find(is_best).unwrap(), i, j);
            edits.push(last);
            (i, j) = (last.a_start, last.b_start);
        }
        merged(edits.into_iter().rev())
    }
}

/// The edit that a step makes, if it ends after so many symbols of each text.
fn edit((kind, rows, columns, cost): Step, a_end: usize, b_end: usize) -> Edit {
    Edit { a_start: a_end - rows, a_end, b_start: b_end - columns, b_end, cost, kind }
}

/// Joins neighbours of one kind, swaps aside, and drops empty edits.
pub fn merged(edits: impl IntoIterator<Item = Edit>) -> Vec<Edit> {
    let mut all: Vec<Edit> = Vec::new();
    for edit in
        edits.into_iter().filter(|edit| edit.a_start < edit.a_end || edit.b_start < edit.b_end)
    {
        match all.last_mut() {
            Some(last) if last.kind == edit.kind && edit.kind != EditKind::Transpose => {
                (last.a_end, last.b_end, last.cost) =
                    (edit.a_end, edit.b_end, last.cost + edit.cost);
            }
            _ => all.push(edit),
        }
    }
    all
}
