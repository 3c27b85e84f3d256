//! RapidFuzz's scorers on two texts, on every back end, against the oracle.

use crate::testing::inputs::{self, Encoded};
use crate::testing::scores::{self, CLASSIC};
use crate::*;

/// Compares with the oracle, and tries the score and its neighbours as cutoffs.
fn check(config: &Config, a: Text, b: Text, right: f64) {
    let found = similarity(config, a, b, 0.0).unwrap();
    let case = || format!("{config:?} {:?} {a:?} {b:?}", config.cpu());
    assert!((found - right).abs() < 1e-12, "{found}, not {right}: {}", case());
    for (least, right) in
        [(found, found), (found.next_up(), 0.0), (found - 0.1, found), (-1.0, found)]
    {
        assert_eq!(similarity(config, b, a, least), Ok(right), "{least} {}", case());
    }
}

fn check_random(scorers: &[Scorer], cases: usize, longest: usize) {
    let (random, mut inside) = (&mut inputs::seeded(), 0);
    for _ in 0..cases {
        let (alphabet, encoding) = inputs::alphabet(random);
        let [a, b] = scores::phrases(random, &alphabet, 2, longest).try_into().unwrap();
        let (scorer, weight) =
            (*random.choice(scorers).unwrap(), [0.1, 0.25, 0.0, 0.07][random.usize(..4)]);
        let right = scores::score(scorer, weight, &a, &b);
        inside += usize::from(right > 0.0 && right < 1.0);
        let (a, b) = (Encoded::new(&a, encoding), Encoded::new(&b, encoding));
        // The metric and the costs play no part, even if they have no answer.
        let oracle = crate::testing::oracle::Oracle::new(Metric::Damerau, [5, 5, 1, 1]);
        for mut config in inputs::configs(&oracle, encoding) {
            config.set_scorer(scorer).set_prefix_weight(weight).unwrap();
            check(&config, a.text(), b.text(), right);
        }
    }
    assert!(inside > cases / 5, "only {inside} of {cases} scores say much");
}

#[test]
fn names_score_as_defined() {
    check_random(&CLASSIC, 3000, 12);
    check_random(&CLASSIC, 2000, 45);
}

#[test]
fn longer_texts_score_as_defined() {
    check_random(&CLASSIC, 150, 150);
    check_random(&[Scorer::Partial], 25, 330);
    check_random(&[Scorer::Jaro, Scorer::JaroWinkler], 1000, 140);
    check_random(&[Scorer::Jaro, Scorer::TokenSort, Scorer::TokenSet], 150, 700);
}

#[test]
fn a_pattern_is_found_past_what_narrow_lanes_count() {
    let random = &mut inputs::seeded();
    for len in [255, 256, 65_535, 65_536] {
        let (mut text, pattern) =
            (inputs::text(random, &[97, 98, 99], len), [97, 120, 121, 122, 98]);
        text[len - 4..].copy_from_slice(&pattern[..4]);
        let mut config = Config::new();
        config.set_encoding(Encoding::U32).set_scorer(Scorer::Partial);
        check(&config, Text::U32(&pattern), Text::U32(&text), 8.0 / 9.0);
    }
}

#[test]
fn words_of_clusters_sort_by_their_code_points() {
    let random = &mut inputs::seeded();
    let mut config = Config::new();
    config.set_text_rules(TextRules::GRAPHEMES);
    for case in 0..1000 {
        let [a, b] = [(); 2].map(|()| scores::clusters(random));
        let scorer = CLASSIC[case % CLASSIC.len()];
        config.set_scorer(scorer);
        check(
            &config,
            (&a.concat()).into(),
            (&b.concat()).into(),
            scores::score(scorer, 0.1, &a, &b),
        );
    }
}

/// RapidFuzz 4.0.1 gave these, in the order of [`CLASSIC`].
#[test]
fn the_scores_and_the_oracle_are_rapidfuzzs() {
    let (mut config, mut rows) = (Config::new(), 0);
    for row in include_str!("../../c_tests/cases/scores.tsv").lines().skip(1) {
        let fields = Vec::from_iter(row.split('\t'));
        let points = |text: &str| Vec::from_iter(text.chars().map(u32::from));
        for (scorer, right) in CLASSIC.into_iter().zip(&fields[2..]) {
            let right: f64 = right.parse().unwrap();
            let by_oracle = scores::score(scorer, 0.1, &points(fields[0]), &points(fields[1]));
            assert!((by_oracle - right).abs() < 1e-12, "{scorer:?} {row}");
            check(config.set_scorer(scorer), fields[0].into(), fields[1].into(), right);
        }
        rows += 1;
    }
    assert!(rows > 20);
}

#[test]
fn bad_settings_are_refused() {
    let mut config = Config::new();
    for weight in [-0.01, 0.2501, f64::NAN, f64::INFINITY] {
        assert_eq!(config.set_prefix_weight(weight).err(), Some(Error::InvalidArgument));
    }
    for scorer in CLASSIC {
        config.set_scorer(scorer).set_max_length(3);
        assert_eq!(similarity(&config, "a", "b", f64::NAN), Err(Error::InvalidArgument));
        assert_eq!(similarity(&config, "a", b"\xFF", 2.0), Err(Error::InvalidText));
        assert_eq!(similarity(&config, "a", "abcd", 0.0), Err(Error::TooLong));
        assert_eq!(similarity(&config, "a", "a", f64::INFINITY), Ok(0.0));
        assert_eq!(similarity(&config, "a", "a", f64::NEG_INFINITY), Ok(1.0));
    }
}
