//! Many texts. Distances are the oracle's. Scores are those of the call on two texts, which `pair`
//! holds to the oracles.

use std::collections::HashMap;
use std::fmt::Debug;

use editkit::{Match, Metric, NO_MAX, Span};
use editkit_fuzz::abi::{self, Config, Limit, List, NO_GROUP};
use editkit_fuzz::testing::inputs;

use crate::Case;

/// What the oracle may spend on a list.
const LIST_CELLS: usize = 400_000;
/// The matches that repeated joins may return. Where more match, no index pays.
const JOINED: usize = 4000;

/// A query, an item, their distance and their similarity.
type Scored = (usize, usize, u64, f64);

/// Two lists, and what is right for them.
struct Lists {
    items: Vec<Vec<u32>>,
    queries: Vec<Vec<u32>>,
    /// The queries are the items.
    is_own: bool,
    list: List,
    asking: List,
    /// A row for each query, with no cell where the metric cannot compare the two.
    rows: Vec<Vec<Option<(u64, f64)>>>,
}

impl Lists {
    /// Compares results for the cells at `places` of the matrix, and names the texts of a wrong one.
    fn check<T: PartialEq + Debug>(
        &self,
        places: impl Iterator<Item = usize>,
        found: abi::Result<Vec<T>>,
        right: impl IntoIterator<Item = T>,
    ) {
        for (at, (found, right)) in places.zip(found.unwrap().into_iter().zip(right)) {
            let (query, item) = (at / self.items.len(), at % self.items.len());
            assert_eq!(found, right, "{:?} to {:?}", self.queries[query], self.items[item]);
        }
    }
}

impl Case<'_> {
    pub fn lists(&mut self, longest: usize, most_items: usize) {
        // Other scorers refuse spans. They do without Hamming too: a search fails where a distance does.
        let only_edits = self.oracle.metric == Metric::Hamming || self.oracle.span != Span::Whole;
        let scorer = self.input.byte().saturating_sub(120) as u32 % 12;
        let scorer = if only_edits { 0 } else { scorer.min(abi::NAMES) };
        let lists = self.draw(longest, most_items, scorer);
        let some = lists.rows.iter().flatten().flatten().nth(self.input.byte());
        let (distance, score) = some.copied().unwrap_or((1, 0.5));
        let max = self.input.pick(&[distance, distance / 2, distance / 4, 0, 1, 2, NO_MAX]);
        let any = self.input.byte() as f64 / 255.0;
        let least = self.input.pick(&[any, score]);
        self.cells(&lists, max, least);
        let limit = self.input.pick(&[Limit::Distance(max), Limit::Similarity(least)]);
        self.searches(&lists, limit);
    }

    fn draw(&mut self, longest: usize, most_items: usize, scorer: u32) -> Lists {
        if scorer != 0 {
            self.add_spaces();
        }
        let first = self.text(longest, &[]);
        let mut stems = vec![self.text(longest, &first), self.text(longest, &first), first];
        if scorer != 0
            && longest > 12
            && let Some(mut names) = self.some_names(12)
        {
            names.iter_mut().for_each(|name| name.truncate(longest));
            stems = names;
        }
        let (count, most_edits) = (most_items * self.input.byte() / 255, self.input.byte() % 12);
        let (random, one_length) = (&mut self.input.random(), self.input.byte() % 4 == 1);
        let mut draw = |_| {
            let (stem, edits) = (&stems[random.usize(..stems.len())], random.usize(..=most_edits));
            let mut text = inputs::edited(random, &self.alphabet, stem, edits);
            if one_length {
                text.resize(stems[0].len(), self.alphabet[0]);
            }
            text
        };
        let items: Vec<_> = (0..count).map(&mut draw).collect();
        let size = items.iter().map(|item| item.len() + 1).sum::<usize>();
        let asked = (LIST_CELLS / (1 + size * longest)).clamp(1, 1 + self.input.byte() % 80);
        let is_own = size * size <= LIST_CELLS && self.input.byte() % 2 == 1;
        let queries = if is_own { items.clone() } else { (0..asked).map(draw).collect() };
        let (list, asking) = (self.list(&items), self.list(&queries));

        // Counts that the config holds, and those that a call makes, must agree.
        let mut of_pairs = Config::new(&self.oracle, self.encoding, 0, 1);
        of_pairs.set_scorer(scorer, 0.1);
        self.config.set_scorer(scorer, 0.1);
        if scorer == abi::NAMES {
            of_pairs.count_words(&list);
            if self.input.byte() % 2 == 1 {
                self.config.count_items()
            } else {
                self.config.count_words(&list)
            }
        }
        let buffers: HashMap<_, _> =
            items.iter().map(|item| (&item[..], self.encode(item).0)).collect();
        let row = |query: &Vec<u32>| {
            let text = self.encode(query).0;
            once_each(&items, |item| {
                let distance = self.oracle.distance(query, item)?;
                Some((distance, of_pairs.similarity(&text, &buffers[item], 0.0).unwrap()))
            })
        };
        let rows = queries.iter().map(row).collect();
        Lists { items, queries, is_own, list, asking, rows }
    }

    fn cells(&mut self, lists: &Lists, max: u64, least: f64) {
        let Lists { items, queries, list, asking, rows, .. } = lists;
        let Some(cells) = rows.concat().into_iter().collect::<Option<Vec<_>>>() else { return };
        if cells.is_empty() {
            return;
        }
        let limited = |&(distance, score): &(u64, f64)| {
            (distance.min(max.saturating_add(1)), if score < least { 0.0 } else { score })
        };
        let (distances, scores): (Vec<_>, Vec<_>) = cells.iter().map(limited).unzip();
        let (config, count) = (&self.config, items.len());
        let repeated = self.list(&Vec::from_iter(queries.iter().cycle().take(count).cloned()));
        let paired = (0..count).map(|item| item % queries.len() * count + item);
        if self.input.byte() % 2 == 1 {
            let right = paired.clone().map(|at| distances[at]);
            lists.check(paired, config.pairs(&repeated, list, max), right);
            return lists.check(0.., config.matrix(asking, list, max), distances);
        }
        let right = paired.clone().map(|at| scores[at]);
        lists.check(paired, config.similarity_pairs(&repeated, list, least), right);
        if self.input.byte() % 2 == 1 {
            lists.check(0.., config.similarity_matrix(asking, list, least), scores);
        } else {
            let right = scores.iter().map(|&score| score as f32);
            lists.check(0.., config.similarity_matrix(asking, list, least), right);
        }
        if lists.is_own {
            let links = (0..cells.len()).filter(|&at| cells[at].1 >= least);
            let mut groups = Vec::from_iter(0..count);
            for at in links {
                let (x, y) = (groups[at / count], groups[at % count]);
                if x != y {
                    groups.iter_mut().filter(|it| **it == x.max(y)).for_each(|it| *it = x.min(y));
                }
            }
            assert_eq!(config.group(list, least), Ok(groups), "{least}");
        }
    }

    fn searches(&mut self, lists: &Lists, limit: Limit) {
        let Lists { items, queries, is_own, list, asking, rows } = lists;
        let k = self.input.pick(&[abi::K_ALL, abi::K_BEST_TIES, 0, 1, 2, 5, 70]);
        let best_where = |is_compared: &dyn Fn(usize, usize) -> bool| {
            let of_query = |(query, row): (usize, &Vec<Option<(u64, f64)>>)| {
                let others = (0..items.len())
                    .filter(|&item| is_compared(query, item) && (!is_own || item != query));
                let scored = others.filter_map(|item| row[item].map(|(x, y)| (query, item, x, y)));
                best(scored.collect(), k, limit)
            };
            Vec::from_iter(rows.iter().enumerate().flat_map(of_query))
        };
        let plain = |found: Vec<Match>| {
            Vec::from_iter(found.iter().map(|x| (x.query, x.item, x.distance, x.similarity)))
        };
        let (config, mut right) = (&self.config, best_where(&|_, _| true));
        // A list builds more of its index as it is searched.
        for _ in 0..self.input.pick(&[1, 2, 40]).min(1 + JOINED / (1 + right.len())) {
            let found = config.join(list, (!is_own).then_some(asking), k, limit);
            assert_eq!(found.map(plain).as_ref(), Ok(&right), "k {k}, {limit:?}");
        }
        if !is_own {
            right.retain(|found| found.0 == 0);
            let query = self.encode(&queries[0]).0;
            let among = config.nearest_among(&self.packed(items), &query, k, limit);
            assert_eq!(among.map(plain).as_ref(), Ok(&right), "k {k}, {limit:?}");
            assert_eq!(config.nearest(list, &query, k, limit).map(plain), Ok(right));
        }
        if self.input.byte() % 3 == 1 {
            let (random, most) = (&mut self.input.random(), self.input.pick(&[2, 4, 50]));
            let mut groups =
                |count| Vec::from_iter((0..count).map(|_| random.u32(..most).wrapping_sub(1)));
            let of_items = groups(items.len());
            let of_queries = if *is_own { of_items.clone() } else { groups(queries.len()) };
            let right = best_where(&|query, item| {
                of_queries[query] == of_items[item] && of_items[item] != NO_GROUP
            });
            let asking = (!is_own).then_some((asking, &of_queries[..]));
            let found = config.join_within((list, &of_items), asking, k, limit);
            assert_eq!(found.map(plain), Ok(right), "k {k}, {limit:?}");
        }
    }
}

/// What `work` gives for each of `texts`, of which many are equal.
fn once_each<'a, T: Copy>(texts: &'a [Vec<u32>], mut work: impl FnMut(&'a [u32]) -> T) -> Vec<T> {
    let mut known = HashMap::new();
    texts.iter().map(|text| *known.entry(text).or_insert_with(|| work(text))).collect()
}

/// What a search keeps of one query's matches, which are in the order of their items.
fn best(mut all: Vec<Scored>, k: usize, limit: Limit) -> Vec<Scored> {
    let rank = |&(_, _, distance, score): &Scored| match limit {
        Limit::Distance(max) => (distance <= max).then_some(distance),
        Limit::Similarity(least) => (score >= least).then_some(!score.to_bits()),
    };
    all.retain(|found| rank(found).is_some());
    all.sort_by_key(rank);
    let ties = all.iter().take_while(|found| rank(found) == rank(&all[0])).count();
    all.truncate(if k == abi::K_BEST_TIES { ties } else { k });
    all
}
