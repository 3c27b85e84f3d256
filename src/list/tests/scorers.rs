//! Every call on lists under each scorer, against the scores of single pairs.

use fastrand::Rng;

use super::{Case, list};
use crate::testing::inputs::{self, Encoded};
use crate::testing::oracle::Oracle;
use crate::testing::scores::{self, CLASSIC};
use crate::*;

/// Two lists and the way to read them.
struct Trial {
    oracle: Oracle,
    encoding: Encoding,
    rules: TextRules,
    queries: Vec<Encoded>,
    items: Vec<Encoded>,
}

impl Trial {
    fn new(random: &mut Rng, (queries, items, longest): (usize, usize, usize)) -> Self {
        let ((alphabet, mut encoding), mut rules) = (inputs::alphabet(random), TextRules::NONE);
        let mut texts = scores::phrases(random, &alphabet, queries + items, longest);
        match random.usize(..6) {
            0 => {
                (encoding, rules) = (Encoding::Utf8, TextRules::GRAPHEMES);
                texts.fill_with(|| {
                    scores::clusters(random).concat().chars().map(u32::from).collect()
                });
            }
            // Queries that are wider than any item.
            1 if encoding == Encoding::Utf8 => {
                texts[..queries].iter_mut().for_each(|text| text.push(0x416))
            }
            _ => {}
        }
        let metric = inputs::METRICS[random.usize(..4)];
        let mut all = Vec::from_iter(texts.iter().map(|text| Encoded::new(text, encoding)));
        let items = all.split_off(queries);
        Self {
            oracle: inputs::costs(random, metric, &alphabet),
            encoding,
            rules,
            queries: all,
            items,
        }
    }

    /// Runs `check` on each back end, with the match of every pair and two lists that serve all scorers.
    fn each(
        &self,
        scorers: &[Scorer],
        random: &mut Rng,
        check: fn(&mut Rng, &Self, &Config, [&List; 2], &Case),
    ) {
        let mut configs = Vec::from_iter(inputs::configs(&self.oracle, self.encoding));
        let (weight, eager) = ([0.1, 0.25][random.usize(..2)], random.bool());
        for config in &mut configs {
            config.set_text_rules(self.rules).set_prefix_weight(weight).unwrap();
        }
        let lists = [&self.queries, &self.items].map(|texts| list(&configs[0], texts, eager));
        for &scorer in scorers {
            configs.iter_mut().for_each(|config| _ = config.set_scorer(scorer));
            let matched = |query: usize, item: usize| {
                let (config, a, b) = (
                    &configs[configs.len() - 1],
                    self.queries[query].text(),
                    self.items[item].text(),
                );
                let (distance, similarity) = (
                    distance(config, a, b, NO_MAX).unwrap(),
                    similarity(config, a, b, 0.0).unwrap(),
                );
                Match { query, item, distance, similarity }
            };
            let row = |query| (0..self.items.len()).map(|item| matched(query, item)).collect();
            let (right, oracle) = ((0..self.queries.len()).map(row).collect(), self.oracle.clone());
            let case = Case {
                oracle,
                encoding: self.encoding,
                queries: Vec::new(),
                items: Vec::new(),
                right,
            };
            configs.iter().for_each(|config| check(random, self, config, lists.each_ref(), &case));
        }
    }
}

/// A cutoff at or next to one of the better scores, or anywhere.
fn some_cutoff(random: &mut Rng, case: &Case) -> f64 {
    let (all, draws) = (case.right.concat(), [1, 10, 100][random.usize(..3)]);
    let score = (0..draws)
        .filter_map(|_| random.choice(&all))
        .fold(0.0, |best, it| it.similarity.max(best));
    [-1.0, 0.0, score, score, score.next_up(), random.f64()][random.usize(..6)]
}

fn check_searches(
    random: &mut Rng,
    trial: &Trial,
    config: &Config,
    [queries, items]: [&List; 2],
    case: &Case,
) {
    let with_itself = trial.queries.len() == trial.items.len();
    let (queries, counts) =
        ((!with_itself).then_some(queries), |m: &Match| !with_itself || m.query != m.item);
    for keep in [Keep::All, Keep::BestTies, Keep::Best(1), Keep::Best(random.usize(..9))] {
        let least = some_cutoff(random, case);
        let right =
            case.scan(keep, |m| (counts(m) && m.similarity >= least).then_some(-m.similarity));
        let found = join_similar(config, items, queries, keep, least).unwrap();
        assert_eq!(found, right, "{config:?} {:?} {keep:?} {least}", config.cpu());
        if !with_itself {
            let first = &right[..right.partition_point(|m| m.query == 0)];
            assert_eq!(
                most_similar(config, items, trial.queries[0].text(), keep, least).unwrap(),
                first
            );
            let texts = trial.items.iter().map(Encoded::text);
            assert_eq!(
                most_similar_among(config, texts, trial.queries[0].text(), keep, least).unwrap(),
                first
            );
        }
        // A large group and a small one.
        let groups =
            Vec::from_iter((0..items.len().max(case.right.len())).map(|at| u32::from(at % 8 == 1)));
        let counts = |m: &Match| counts(m) && groups[m.query] == groups[m.item];
        let right =
            case.scan(keep, |m| (counts(m) && m.similarity >= least).then_some(-m.similarity));
        let grouped = |list: &List| &groups[..list.len()];
        let queries = queries.map(|queries| (queries, grouped(queries)));
        assert_eq!(
            join_similar_within(config, (items, grouped(items)), queries, keep, least).unwrap(),
            right
        );
    }
    let (keep, max) = ([Keep::All, Keep::Best(2)][random.usize(..2)], case.some_max(random));
    let right = case.scan(keep, |m| (counts(m) && m.distance <= max).then_some(m.distance as f64));
    assert_eq!(
        join(config, items, queries, keep, max).unwrap(),
        right,
        "{config:?} {keep:?} {max}"
    );
}

fn check_cells(random: &mut Rng, _: &Trial, config: &Config, [a, b]: [&List; 2], case: &Case) {
    let least = [0.0, some_cutoff(random, case)][random.usize(..2)];
    let right = Vec::from_iter(
        case.right.concat().iter().map(|m| if m.similarity >= least { m.similarity } else { 0.0 }),
    );
    let (mut doubles, mut floats) = (vec![-1.0; right.len()], vec![-1f32; right.len()]);
    similarity_matrix(config, a, b, least, &mut doubles).unwrap();
    similarity_matrix(config, a, b, least, &mut floats).unwrap();
    assert_eq!(doubles, right, "{config:?} {:?} {least}", config.cpu());
    assert!(floats.into_iter().eq(right.iter().map(|&score| score as f32)));
    if a.len() == b.len() {
        similarity_pairs(config, a, b, least, &mut doubles).unwrap();
        assert!(
            doubles[..a.len()].iter().eq(right.iter().step_by(a.len() + 1)),
            "{config:?} {least}"
        );
    }
}

#[test]
fn searches_give_what_scoring_every_item_does() {
    let random = &mut inputs::seeded();
    for (cases, shape) in [(16, (3, 9, 9)), (6, (4, 330, 8)), (5, (4, 90, 30)), (2, (2, 8, 600))] {
        for _ in 0..cases {
            Trial::new(random, shape).each(&CLASSIC, random, check_searches);
        }
    }
}

#[test]
fn so_does_a_join_of_a_list_with_itself() {
    let random = &mut inputs::seeded();
    for case in 0..12 {
        let mut trial = Trial::new(random, (25, 0, [5, 20][case % 2]));
        trial.items = trial.queries.clone();
        trial.each(&CLASSIC, random, check_searches);
    }
}

#[test]
fn cells_are_the_scores_of_their_pairs() {
    let random = &mut inputs::seeded();
    let all = [&CLASSIC[..], &[Scorer::Edits]].concat();
    for (cases, shape) in [(20, (9, 9, 12)), (6, (3, 70, 25)), (4, (40, 2, 25))] {
        for _ in 0..cases {
            Trial::new(random, shape).each(&all, random, check_cells);
        }
    }
    let in_lanes = [Scorer::Edits, Scorer::JaroWinkler, Scorer::TokenSort];
    for (cases, shape) in [(12, (4, 150, 70)), (10, (5, 70, 250)), (2, (2, 8, 1300))] {
        for _ in 0..cases {
            Trial::new(random, shape).each(&in_lanes, random, check_cells);
        }
    }
}

#[test]
fn more_symbols_than_a_byte_numbers_get_the_same_scores() {
    let (random, alphabet) = (&mut inputs::seeded(), Vec::from_iter(0x4E00..0x5000));
    let mut texts = Vec::from_iter((0..150).map(|_| {
        let mut text = Vec::from_iter((0..random.usize(4..12)).map(|_| random.u32(0x4E00..0x5000)));
        text[2] = ' '.into();
        text
    }));
    texts.extend(
        (0..3).map(|at| inputs::edited(random, &alphabet, &texts[at], 2)).collect::<Vec<_>>(),
    );
    let mut items = Vec::from_iter(texts.iter().map(|text| Encoded::new(text, Encoding::Utf8)));
    let (oracle, queries) = (Oracle::new(Metric::Levenshtein, [1; 4]), items.split_off(150));
    let trial = Trial { oracle, encoding: Encoding::Utf8, rules: TextRules::NONE, queries, items };
    for check in [check_cells, check_searches].repeat(3) {
        trial.each(&[Scorer::JaroWinkler, Scorer::TokenSort], random, check);
    }
}

#[test]
fn lists_that_do_not_fit_are_refused() {
    let mut config = Config::new();
    let [one, two] = [&["ab"][..], &["ab", "abc"]]
        .map(|texts| List::new(&config, texts.iter().copied()).unwrap());
    for scorer in [Scorer::Edits, Scorer::Jaro, Scorer::Blend] {
        let (config, out) = (&*config.set_scorer(scorer), &mut [0.0; 3]);
        assert_eq!(similarity_pairs(config, &one, &two, 0.0, out), Err(Error::LengthMismatch));
        assert_eq!(
            similarity_pairs(config, &two, &two, 0.0, &mut out[..1]),
            Err(Error::BufferTooSmall)
        );
        assert_eq!(
            similarity_pairs(config, &two, &two, f64::NAN, out),
            Err(Error::InvalidArgument)
        );
        assert_eq!(similarity_matrix(config, &two, &two, 0.0, out), Err(Error::BufferTooSmall));
        let none = List::new(config, [""; 0]).unwrap();
        assert_eq!(similarity_matrix::<f64>(config, &two, &none, 0.0, &mut []), Ok(()));
        assert_eq!(
            similarity_matrix(config, &one, &two, f64::NAN, out),
            Err(Error::InvalidArgument)
        );
    }
    // Hamming's distance plays no part in a score, but a match must have one.
    config.set_metric(Metric::Hamming);
    assert_eq!(similarity_matrix(&config, &one, &two, 0.0, &mut [0.0; 2]), Ok(()));
    assert_eq!(most_similar(&config, &two, "ab", Keep::All, 0.0), Err(Error::LengthMismatch));
    assert_eq!(suggest(&config, &two, "ba", 0).unwrap()[0].similarity, 0.5);
    config.set_scorer(Scorer::Edits);
    assert_eq!(
        similarity_matrix(&config, &one, &two, 0.0, &mut [0.0; 2]),
        Err(Error::LengthMismatch)
    );
}
