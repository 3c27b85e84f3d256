//! Every call on lists, on every back end, against a plain scan with the oracle.

mod calls;
mod completions;
mod group;
mod names;
mod panels;
mod scorers;
mod sites;
mod within;

use fastrand::Rng;

use crate::testing::inputs::{self, Encoded, METRICS};
use crate::testing::oracle::Oracle;
use crate::*;

/// Two lists, their costs, and what each pair comes to.
struct Case {
    oracle: Oracle,
    encoding: Encoding,
    queries: Vec<Encoded>,
    items: Vec<Encoded>,
    /// For each query, its match with each item that it has a distance to.
    right: Vec<Vec<Match>>,
}

/// Families of texts that are alike, with strangers, duplicates and empty ones among them.
fn texts(random: &mut Rng, alphabet: &[u32], count: usize, longest: usize) -> Vec<Vec<u32>> {
    let (mut all, one_length) = (Vec::<Vec<u32>>::new(), random.usize(..4) == 0);
    let usual = random.usize(..=longest);
    for _ in 0..count {
        all.push(if all.is_empty() || random.usize(..4) == 0 {
            let len = if one_length { usual } else { inputs::length(random, longest) };
            inputs::text(random, alphabet, len)
        } else {
            let (original, edits) = (random.usize(..all.len()), random.usize(..4));
            inputs::edited(random, alphabet, &all[original], edits)
        });
    }
    random.shuffle(&mut all);
    all
}

fn some_costs(random: &mut Rng, metric: Metric, alphabet: &[u32]) -> Oracle {
    let costs = [inputs::costs, inputs::costs, inputs::costs_or_likeness][random.usize(..3)];
    let oracle = costs(random, metric, alphabet);
    if random.usize(..3) == 0 { inputs::with_gaps_or_span(random, oracle) } else { oracle }
}

/// An eager list takes lanes and indexes even where they do not pay, so that small cases reach them.
fn list(config: &Config, texts: &[Encoded], eager: bool) -> List {
    let mut list = List::new(config, texts.iter().map(Encoded::text)).unwrap();
    list.corpus.eager = eager;
    list
}

impl Case {
    /// `shape` gets the queries and the items, and may change them.
    fn new(
        random: &mut Rng,
        (queries, items, longest): (usize, usize, usize),
        shape: impl Fn(Metric, &mut Vec<Vec<u32>>, &mut Vec<Vec<u32>>),
    ) -> Self {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..5)]);
        let oracle = some_costs(random, metric, &alphabet);
        let mut a = texts(random, &alphabet, queries + items, longest);
        let mut b = a.split_off(queries);
        shape(metric, &mut a, &mut b);
        Self::of(oracle, encoding, &a, &b)
    }

    fn of(oracle: Oracle, encoding: Encoding, a: &[Vec<u32>], b: &[Vec<u32>]) -> Self {
        let encoded = |texts: &[Vec<u32>]| -> Vec<_> {
            texts.iter().map(|text| Encoded::new(text, encoding)).collect()
        };
        let (queries, items, config) = (encoded(a), encoded(b), oracle.config(encoding));
        let matched = |query: usize, item: usize| {
            let distance = oracle.distance(&a[query], &b[item])?;
            let similarity = similarity(&config, queries[query].text(), items[item].text(), 0.0);
            Some(Match { query, item, distance, similarity: similarity.unwrap() })
        };
        let row = |query| (0..b.len()).filter_map(|item| matched(query, item)).collect();
        let right = (0..a.len()).map(row).collect();
        Self { oracle, encoding, queries, items, right }
    }

    /// Fresh lists of the queries and of the items, for each back end.
    fn each_cpu(&self, mut check: impl FnMut(&Config, &List, &List)) {
        for config in inputs::configs(&self.oracle, self.encoding) {
            for eager in [false, true] {
                check(
                    &config,
                    &list(&config, &self.queries, eager),
                    &list(&config, &self.items, eager),
                );
            }
        }
    }

    /// One of the better matches, to take limits from.
    fn some_match(&self, random: &mut Rng) -> Match {
        let all = self.right.concat();
        let draws = [1, 10, 100, 1000][random.usize(..4)];
        let drawn = (0..draws).filter_map(|_| random.choice(&all).copied());
        drawn.min_by_key(|found| found.distance).unwrap_or_default()
    }

    fn some_max(&self, random: &mut Rng) -> u64 {
        let distance = self.some_match(random).distance;
        [NO_MAX, distance.saturating_sub(1), distance, distance, distance + 1][random.usize(..5)]
    }

    /// `rank` gives less for better matches, and nothing for those past the limit.
    fn scan(&self, keep: Keep, rank: impl Fn(&Match) -> Option<f64>) -> Vec<Match> {
        let row = |row: &Vec<Match>| {
            let mut row: Vec<_> = row.iter().copied().filter(|m| rank(m).is_some()).collect();
            row.sort_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap());
            row.truncate(match keep {
                Keep::All => row.len(),
                Keep::BestTies => row.iter().filter(|m| rank(m) == rank(&row[0])).count(),
                Keep::Best(k) => k,
            });
            row
        };
        self.right.iter().flat_map(row).collect()
    }

    fn check_searches(&self, random: &mut Rng, with_itself: bool) {
        let keeps = [Keep::All, Keep::BestTies, Keep::Best(1), Keep::Best(random.usize(..9))];
        let limits = keeps.map(|keep| {
            let (max, score) = (self.some_max(random), self.some_match(random).similarity);
            let least = [-1.0, score, score, score.next_up(), random.f64()][random.usize(..5)];
            let counts = |m: &Match| !with_itself || m.query != m.item;
            let near = |m: &Match| (counts(m) && m.distance <= max).then_some(m.distance as f64);
            let alike = |m: &Match| (counts(m) && m.similarity >= least).then_some(-m.similarity);
            (keep, max, least, self.scan(keep, near), self.scan(keep, alike))
        });
        self.each_cpu(|config, queries, items| {
            let queries = Some(queries).filter(|_| !with_itself);
            for &(keep, max, least, ref near, ref alike) in &limits {
                let case = format!("{:?} {:?} {keep:?} {max} {least}", config.cpu(), self.oracle);
                assert_eq!(&join(config, items, queries, keep, max).unwrap(), near, "{case}");
                let found = join_similar(config, items, queries, keep, least);
                assert_eq!(&found.unwrap(), alike, "{case}");
                if let Some(text) = self.queries.first().filter(|_| !with_itself) {
                    let first =
                        |all: &[Match]| Ok(all[..all.partition_point(|m| m.query == 0)].into());
                    assert_eq!(
                        nearest(config, items, text.text(), keep, max),
                        first(near),
                        "{case}"
                    );
                    let found = most_similar(config, items, text.text(), keep, least);
                    assert_eq!(found, first(alike), "{case}");
                    let texts = || self.items.iter().map(Encoded::text);
                    let found = nearest_among(config, texts(), text.text(), keep, max);
                    assert_eq!(found.map_err(Error::from), first(near), "{case}");
                    let found = most_similar_among(config, texts(), text.text(), keep, least);
                    assert_eq!(found.map_err(Error::from), first(alike), "{case}");
                }
            }
        });
    }
}

/// Under Hamming, gives all texts one length.
fn level(metric: Metric, a: &mut [Vec<u32>], b: &mut [Vec<u32>]) {
    if metric == Metric::Hamming {
        let model = a.first().cloned().unwrap_or_default();
        for text in a.iter_mut().chain(b) {
            *text = text.iter().chain(&model).copied().take(model.len()).collect();
        }
    }
}

/// Queries, items and their greatest length, and how many cases of that kind.
const SIZES: [((usize, usize, usize), usize); 8] = [
    ((0, 3, 5), 10),
    ((3, 0, 5), 10),
    ((5, 12, 6), 400),
    ((4, 150, 20), 300),
    ((90, 3, 20), 40),
    ((3, 1300, 10), 40),
    ((2, 20, 290), 40),
    ((1, 5, 1300), 12),
];

fn sizes() -> impl Iterator<Item = (usize, usize, usize)> {
    SIZES.into_iter().flat_map(|(size, count)| std::iter::repeat_n(size, count))
}

#[test]
fn searches_agree_with_a_plain_scan() {
    let random = &mut inputs::seeded();
    for size in sizes() {
        Case::new(random, size, |_, _, _| ()).check_searches(random, false);
    }
}

#[test]
fn searches_under_codes_agree_with_a_plain_scan() {
    let random = &mut inputs::seeded();
    for letters in ["ACGT", "ACGTACGTACGTNRYu", "ACGTRYSWKMBDHVNa-", "ACGTNNé中"].repeat(25) {
        let alphabet = Vec::from_iter(letters.chars().map(u32::from));
        let mut oracle = Oracle::new(Metric::Levenshtein, [1; 4]);
        oracle.substitutes.extend(model::iupac::sharing().unwrap().into_iter().map(|it| (it, 0)));
        let mut a = texts(random, &alphabet, 100, 30);
        let b = a.split_off(8);
        Case::of(oracle, Encoding::Utf8, &a, &b).check_searches(random, false);
    }
}

#[test]
fn tables_too_large_for_lanes_or_codes_agree_with_a_plain_scan() {
    let (random, alphabet) = (&mut inputs::seeded(), Vec::from_iter(0x21..0x7F));
    let mut full = Oracle::new(Metric::Levenshtein, [9; 4]);
    let mut stars = full.clone();
    for (&x, &y) in alphabet.iter().flat_map(|x| alphabet.iter().map(move |y| (x, y))) {
        if x != y {
            full.substitutes.insert((x, y), random.u32(1..20));
        }
        // Eight letters that are each like a ninth take more bits than a code has.
        if x < 0x29 && y == 0x29 {
            stars.substitutes.extend([((x, y), 0), ((y, x), 0)]);
        }
    }
    full.open = [3, 5];
    for (oracle, alphabet) in [(full, &alphabet[..]), (stars, &alphabet[..10])] {
        let mut a = texts(random, alphabet, 90, 12);
        let b = a.split_off(4);
        Case::of(oracle, Encoding::Utf8, &a, &b).check_searches(random, false);
    }
}

#[test]
fn one_list_serves_several_tables_of_free_substitutions() {
    let items = ["ACGTACGTAC", "ACNTACGRAC", "AC0TACG0AC", "ACОTACGОAC"];
    let items = list(
        &Config::new(),
        &items
            .map(|text| Encoded::new(&Vec::from_iter(text.chars().map(u32::from)), Encoding::Utf8)),
        true,
    );
    for (alike, right) in [("G0", [0, 2]), ("GО", [0, 3]), ("GN", [0, 1])].repeat(3) {
        let (mut config, [x, y]) =
            (Config::new(), [0, 1].map(|at| alike.chars().nth(at).unwrap().into()));
        config.set_substitute_cost(x, y, 0).unwrap().set_substitute_cost(y, x, 0).unwrap();
        let found = nearest(&config, &items, "ACGTACGTAC", Keep::All, 1).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|m| m.item)), right);
    }
}

#[test]
fn joins_of_a_list_with_itself_agree_with_a_plain_scan() {
    let random = &mut inputs::seeded();
    for size in [[(0, 1, 4), (0, 9, 6), (0, 30, 30)].repeat(100), vec![(0, 140, 12); 20]].concat() {
        Case::new(random, size, |_, a, b| a.clone_from(b)).check_searches(random, true);
    }
}

#[test]
fn matrices_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for size in sizes() {
        let case = Case::new(random, size, |metric, a, b| level(metric, a, b));
        for max in [NO_MAX, case.some_max(random)] {
            let capped = |found: &Match| found.distance.min(max.saturating_add(1));
            let right: Vec<_> = case.right.iter().flatten().map(capped).collect();
            case.each_cpu(|config, a, b| {
                let mut cells = vec![u64::MAX; right.len()];
                matrix(config, a, b, max, &mut cells).unwrap();
                assert_eq!(cells, right, "{:?} {:?} {max}", config.cpu(), case.oracle);
                let mut bytes = vec![0u8; right.len()];
                match matrix(config, a, b, max, &mut bytes) {
                    Ok(()) => assert_eq!(Vec::from_iter(bytes.into_iter().map(u64::from)), right),
                    Err(error) => assert_eq!((error, max >= 255), (Error::InvalidArgument, true)),
                }
            });
        }
    }
}

#[test]
fn pairs_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for (count, longest) in [(0, 1), (3, 9), (200, 9), (150, 40), (40, 150)].repeat(60) {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..5)]);
        let oracle = some_costs(random, metric, &alphabet);
        let (mut a, mut b): (Vec<_>, Vec<_>) =
            (0..count).map(|_| inputs::pair(random, &alphabet, longest)).unzip();
        for (a, b) in a.chunks_mut(1).zip(b.chunks_mut(1)) {
            level(metric, a, b);
        }
        let right: Vec<_> = a.iter().zip(&b).map(|(a, b)| oracle.distance(a, b).unwrap()).collect();
        let max = random.choice(&right).copied().filter(|_| random.bool()).unwrap_or(NO_MAX);
        let right: Vec<_> = right.iter().map(|&d| d.min(max.saturating_add(1))).collect();
        let [a, b] =
            [a, b].map(|all| Vec::from_iter(all.iter().map(|t| Encoded::new(t, encoding))));
        for config in inputs::configs(&oracle, encoding) {
            let scripts = a.iter().zip(&b).map(|(a, b)| align(&config, a.text(), b.text(), NO_MAX));
            let (counts, mut out) =
                (scripts.map(|it| it.unwrap().counts()), vec![Counts::default(); count]);
            count_pairs(&config, &list(&config, &a, false), &list(&config, &b, false), &mut out)
                .unwrap();
            assert_eq!(out, Vec::from_iter(counts));
            let texts = a.iter().zip(&b).map(|(a, b)| (a.text(), b.text()));
            assert_eq!(crate::count_pairs_of(&config, texts), Ok(out));
            for eager in [false, true] {
                let [a, b] = [&a, &b].map(|texts| list(&config, texts, eager));
                let mut out = vec![u64::MAX; count];
                pairs(&config, &a, &b, max, &mut out).unwrap();
                assert_eq!(out, right, "{:?} {oracle:?} {max}", config.cpu());
            }
        }
    }
}
