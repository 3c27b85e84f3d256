//! The scorer for names against its plain form, and its search against scoring every item.

use std::ops::ControlFlow;

use fastrand::Rng;

use super::Case;
use crate::list::index::names::{Census, Kinship, Likes};
use crate::score::names::term::SHORTENED;
use crate::score::words::Speller;
use crate::simd::Cpu;
use crate::testing::inputs::{self, Encoded};
use crate::testing::names;
use crate::testing::oracle::Oracle;
use crate::*;

fn config(rules: TextRules) -> Config {
    let mut config = Config::new();
    config.set_scorer(Scorer::Names).set_text_rules(rules);
    config
}

fn list_of(config: &Config, texts: &[Encoded]) -> List {
    List::new(config, texts.iter().map(Encoded::text)).unwrap()
}

fn utf8(texts: &[Vec<u32>]) -> Vec<Encoded> {
    texts.iter().map(|text| Encoded::new(text, Encoding::Utf8)).collect()
}

/// Each shape comes as its number of cases, of names, and the most words in a name.
fn shapes(all: &[(usize, usize, usize)]) -> impl Iterator<Item = (usize, usize)> {
    all.iter().flat_map(|&(cases, names, words)| std::iter::repeat_n((names, words), cases))
}

#[test]
fn scores_are_those_of_the_formula_in_both_directions() {
    let (random, mut kinds) = (&mut inputs::seeded(), [0; 3]);
    for (count, words) in shapes(&[(1500, 4, 3), (600, 4, 8), (25, 3, 90)]) {
        let points = names::some(random, count, words);
        let encoding = [Encoding::Utf8, Encoding::Utf16, Encoding::U32][random.usize(..3)];
        let texts = Vec::from_iter(points.iter().map(|text| Encoded::new(text, encoding)));
        let (mut config, counted) = (config(TextRules::NONE), random.usize(..=count));
        config.set_encoding(encoding);
        for part in texts[..counted].chunks(2) {
            config.count_words(&list_of(&config, part)).unwrap();
        }
        for (a, b) in (0..count).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let right = names::score(&points[a], &points[b], &points[..counted]);
            let [x, y] = [a, b].map(|at| texts[at].text());
            let found = similarity(&config, x, y, 0.0).unwrap();
            assert!((found - right).abs() < 1e-9, "{found} {right} {a} {b} {counted} {points:x?}");
            assert_eq!(similarity(&config, y, x, found), Ok(found));
            assert_eq!(similarity(&config, x, y, found.next_up()), Ok(0.0));
            kinds[usize::from(found > 0.0) + usize::from(found == 1.0)] += 1;
        }
    }
    assert!(kinds.iter().all(|&count| count > 300), "{kinds:?}");
}

/// Runs `check` on each back end with the matches of all pairs, which single calls have scored.
fn each_way_to_count(
    random: &mut Rng,
    (queries, items): (&[Encoded], &[Encoded]),
    mut check: impl FnMut(&mut Rng, &Config, [&List; 2], &Case),
) {
    let rules = [TextRules::WORDS, TextRules::GRAPHEMES, TextRules::CJK_WORDS];
    let rules = rules.get(random.usize(..9)).copied().unwrap_or_default();
    let [a, b] = [queries, items].map(|texts| list_of(&config(rules), texts));
    // The items' own counts, those of other texts, and none.
    for counted in [Some(&b), Some(&a), None] {
        let (mut single, mut of_lists) = (config(rules), config(rules));
        let is_own = counted.is_some_and(|list| std::ptr::eq(list, &b));
        of_lists.set_counting_items(is_own || (counted.is_some() && random.bool())).set_threads(2);
        if let Some(list) = counted {
            single.count_words(list).unwrap();
            if !is_own {
                of_lists.count_words(list).unwrap();
            }
        }
        let matched = |query: usize, item: usize| {
            let (x, y) = (queries[query].text(), items[item].text());
            let distance = distance(&single, x, y, NO_MAX).unwrap();
            Match { query, item, distance, similarity: similarity(&single, x, y, 0.0).unwrap() }
        };
        let row = |query| (0..items.len()).map(|item| matched(query, item)).collect();
        let (right, oracle) =
            ((0..queries.len()).map(row).collect(), Oracle::new(Metric::Levenshtein, [1; 4]));
        let case = Case { oracle, encoding: Encoding::Utf8, queries: vec![], items: vec![], right };
        for cpu in Cpu::all() {
            of_lists.reader.forced_cpu = Some(cpu);
            check(random, &of_lists, [&a, &b], &case);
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

fn check_join(
    random: &mut Rng,
    config: &Config,
    items: &List,
    queries: Option<&List>,
    case: &Case,
) {
    let counts = |m: &Match| queries.is_some() || m.query != m.item;
    for keep in [Keep::All, Keep::BestTies, Keep::Best(1), Keep::Best(random.usize(..9))] {
        let least = some_cutoff(random, case);
        let right =
            case.scan(keep, |m| (counts(m) && m.similarity >= least).then_some(-m.similarity));
        assert_eq!(
            join_similar(config, items, queries, keep, least).unwrap(),
            right,
            "{keep:?} {least}"
        );
    }
}

#[test]
fn searches_give_what_scoring_every_item_does() {
    let random = &mut inputs::seeded();
    for (count, words) in shapes(&[(150, 12, 3), (50, 50, 6), (3, 900, 3), (4, 9, 90)]) {
        let texts = utf8(&names::some(random, count, words));
        let (queries, items) = texts.split_at(5);
        each_way_to_count(random, (queries, items), |random, config, [a, b], case| {
            check_join(random, config, b, Some(a), case);
            let right = case.scan(Keep::Best(2), |m| (m.query == 0).then_some(-m.similarity));
            assert_eq!(
                most_similar(config, b, queries[0].text(), Keep::Best(2), 0.0).unwrap(),
                right
            );
        });
    }
}

#[test]
fn so_do_all_other_calls_on_lists() {
    let random = &mut inputs::seeded();
    for (count, words) in shapes(&[(40, 8, 4), (6, 40, 3)]) {
        let texts = utf8(&names::some(random, 2 * count, words));
        let (queries, items) = texts.split_at(count);
        each_way_to_count(random, (items, items), |random, config, [_, b], case| {
            check_join(random, config, b, None, case);
        });
        each_way_to_count(random, (queries, items), |_, config, [a, b], case| {
            let right = Vec::from_iter(case.right.concat().iter().map(|m| m.similarity));
            let mut cells = vec![-1.0; right.len()];
            similarity_matrix(config, a, b, 0.0, &mut cells).unwrap();
            assert_eq!(cells, right);
            similarity_pairs(config, a, b, 0.0, &mut cells).unwrap();
            assert!(cells[..count].iter().eq(right.iter().step_by(count + 1)));
            let nearest = case.scan(Keep::Best(2), |m| Some(m.distance as f64));
            assert_eq!(join(config, b, Some(a), Keep::Best(2), NO_MAX).unwrap(), nearest);

            let best = |counts: &dyn Fn(&Match) -> bool| {
                case.scan(Keep::Best(3), |m| counts(m).then_some(-m.similarity))
            };
            let found = most_similar_among(
                config,
                items.iter().map(Encoded::text),
                queries[0].text(),
                Keep::Best(3),
                0.0,
            );
            assert_eq!(found.unwrap(), best(&|m| m.query == 0));
            let groups = Vec::from_iter((0..count).map(|at| u32::from(at % 8 == 0)));
            let found =
                join_similar_within(config, (b, &groups), Some((a, &groups)), Keep::Best(3), 0.0);
            assert_eq!(found.unwrap(), best(&|m| groups[m.query] == groups[m.item]));
        });
    }
}

/// Letters from a to z have a class each, so their likenesses are exact.
#[test]
fn the_scan_for_like_words_underrates_none() {
    let (random, config) = (&mut inputs::seeded(), config(TextRules::NONE));
    let watch = &config.watch();
    for (letters, longest, count) in
        [("abcdezy", 6, 4000), ("ab", 64, 300), ("aбвAáकz", 12, 1500), ("abc", 3, 30)]
    {
        let letters = Vec::from_iter(letters.chars().map(u32::from));
        let mut word = |_| -> Vec<u32> {
            (0..random.usize(1..=longest)).map(|_| letters[random.usize(..letters.len())]).collect()
        };
        let list = list_of(&config, &utf8(&Vec::from_iter((0..count).map(&mut word))));
        let census = &Census::new(&list.corpus, Speller(None), watch).unwrap();
        let (likes, known) = (Likes::new(census, watch).unwrap(), &census.counts.vocabulary);
        for (query, cpu) in (0..20).map(word).flat_map(|x| Cpu::all().map(move |y| (x.clone(), y)))
        {
            let (mut found, mut bounds) = (Vec::new(), vec![0.0; known.len()]);
            for kinship in [Kinship::Close, Kinship::Remote] {
                likes.find(cpu, (&query, kinship), &mut found, watch).unwrap();
                for like in &found {
                    assert_eq!(like.likeness > SHORTENED as f32, kinship == Kinship::Close);
                    bounds[likes.entry(like.place).word as usize] += f64::from(like.likeness);
                }
            }
            let slack = if letters.iter().all(|&x| x < 128) { 1e-6 } else { 1.0 };
            for (number, bound) in bounds.into_iter().enumerate() {
                let right = names::likeness(&query, &[known.run(number).to_vec()]);
                assert!((right - 1e-6..=right + slack).contains(&bound), "{query:x?} {number}");
            }
        }
    }
}

#[test]
fn copies_and_a_shared_word_take_no_quadratic_time() {
    let (mut config, count) = (config(TextRules::NONE), 100_000);
    config.set_counting_items(true);
    let copies = List::new(&config, (0..count).map(|_| "acme ltd")).unwrap();
    let found = join_similar(&config, &copies, None, Keep::Best(1), 0.0).unwrap();
    assert!(found.iter().map(|m| m.item).eq((0..count).map(|at| usize::from(at == 0))));

    let firms = Vec::from_iter((0..count).map(|at| format!("{at} ltd")));
    let firms = List::new(&config, &firms).unwrap();
    let found = join_similar(&config, &firms, Some(&firms), Keep::Best(1), 0.0).unwrap();
    assert!(found.iter().map(|m| m.item).eq(0..count));
    assert!(group(&config, &firms, 0.5).unwrap().into_iter().eq(0..count));
}

#[test]
fn one_list_serves_any_number_of_counts() {
    let mut config = config(TextRules::NONE);
    let items = List::new(&config, ["acme ltd", "bolt ltd"]).unwrap();
    let mut before = 0.0;
    for _ in 0..2 * tuning::KEPT_POSTINGS {
        config.count_words(&List::new(&config, ["ltd"]).unwrap()).unwrap();
        let score =
            most_similar(&config, &items, "acme", Keep::Best(1), 0.0).unwrap()[0].similarity;
        assert_eq!(similarity(&config, "acme", "acme ltd", 0.0), Ok(score));
        assert!(score > before);
        before = score;
    }
}

#[test]
fn the_name_that_a_person_would_pick_comes_first() {
    let cases: [(&str, &[&str]); 13] = [
        ("Whitfield, Dana", &["Whitfield, Dan", "Whitford, Dana", "Dana Whitfield"]),
        ("Apple, Inc.", &["Ample, Inc.", "APPLE INC"]),
        ("Apple", &["CAPELEC", "Applied Inc.", "Apple, Inc."]),
        ("Cisco", &["CIAC", "Acme Systems, Inc", "Cisco Systems, Inc"]),
        ("Huawei Technologies", &["Quake Technologies", "HUAWEI TECHNOLOGIES CO.,LTD"]),
        ("Ann Lee", &["Lee Ann", "AnnLee", "ANN LEE"]),
        ("Okafor, J.", &["Mary Okafor", "John Okafor"]),
        ("Bank of America", &["Bank of Armenia", "BankOfAmerica"]),
        ("IBM", &["ABM", "International Business Machines"]),
        ("1984 Cup", &["1985 Cup", "1984 World Cup"]),
        ("Достоевский Фёдор", &["Фёдор Тютчев", "Федор Дастоевский"]),
        ("北京大学", &["南京大学", "北京大学医学部"]),
        ("北京大学", &["南京大学", "大学北京"]),
    ];
    let mut config =
        config(TextRules::IGNORE_CASE | TextRules::IGNORE_ACCENTS | TextRules::IGNORE_PUNCTUATION);
    config.set_counting_items(true);
    for (query, items) in cases {
        let list = List::new(&config, items.iter().copied()).unwrap();
        let found = most_similar(&config, &list, query, Keep::BestTies, 0.0).unwrap();
        assert_eq!(Vec::from_iter(found.iter().map(|m| items[m.item])), items[items.len() - 1..]);
    }
}

#[test]
fn counts_hold_only_under_their_own_rules() {
    let mut config = config(TextRules::NONE);
    let plain = List::new(&config, ["Acme"]).unwrap();
    config.count_words(&plain).unwrap().set_text_rules(TextRules::IGNORE_CASE);
    let folded = List::new(&config, ["Acme"]).unwrap();
    for list in [&plain, &folded] {
        assert_eq!(config.count_words(list).map(drop), Err(Error::InvalidArgument));
    }
    assert_eq!(similarity(&config, "a", "b", 0.0), Err(Error::InvalidArgument));
    assert_eq!(most_similar(&config, &folded, "a", Keep::All, 0.0), Err(Error::InvalidArgument));
    assert_eq!(similarity(config.set_scorer(Scorer::Jaro), "a", "A", 0.0), Ok(1.0));
}

#[test]
fn huge_words_and_endless_ones_take_no_quadratic_time() {
    let mut config = config(TextRules::IGNORE_PUNCTUATION);
    config.set_counting_items(true);
    let numbered =
        |from: usize| String::from_iter((from..from + 100_000).map(|x| format!("w{x} ")));
    let texts = ["a".repeat(1_000_000), "a ".repeat(100_000), numbered(0), "?!".into()];
    let others = ["a".repeat(999_999), "a ".repeat(25_000), numbered(50_000), "-".into()];
    let [a, b] = [&texts, &others].map(|texts| List::new(&config, texts).unwrap());
    let mut scores = [0.0; 4];
    similarity_pairs(config.set_counting_items(false), &a, &b, 0.0, &mut scores).unwrap();
    assert_eq!(scores.map(|score| (100.0 * score).round()), [0.0, 50.0, 45.0, 100.0]);
    let all = List::new(&config, texts.iter().chain(&others)).unwrap();
    assert_eq!(group(&config, &all, 0.4).unwrap(), [0, 1, 2, 3, 4, 1, 2, 3]);

    config.set_progress(|_, _| ControlFlow::Break(())).unwrap();
    assert_eq!(similarity(&config, &texts[2], &others[2], 0.0), Err(Error::Cancelled));
    assert_eq!(config.count_words(&a).map(drop), Err(Error::Cancelled));
}
