//! Searches on every back end against the oracle. Blocks are small in tests, so texts span several.

use std::ops::ControlFlow;

use fastrand::Rng;

use crate::testing::inputs::{self, Encoded};
use crate::testing::oracle::Oracle;
use crate::*;

fn check_random_search(random: &mut Rng, longest_pattern: usize, longest_text: usize) {
    let (alphabet, encoding) = inputs::alphabet(random);
    let metric =
        [Metric::Levenshtein, Metric::Osa, Metric::Indel, Metric::Hamming][random.usize(..4)];
    let oracle = inputs::costs_or_likeness(random, metric, &alphabet);
    let len = inputs::length(random, longest_pattern).max(1);
    let (pattern, mut text) = (inputs::text(random, &alphabet, len), Vec::new());
    let text_len = inputs::length(random, longest_text);
    while text.len() < text_len {
        let (filler, edits) = (random.usize(..=longest_text / 8), random.usize(..=1 + len / 8));
        text.extend(inputs::text(random, &alphabet, filler));
        text.extend(inputs::edited(random, &alphabet, &pattern, edits));
    }
    text.truncate(text_len);

    let costs = oracle.table(&pattern, &text, true).pop().unwrap();
    let mut sorted = costs.clone();
    sorted.sort();
    let max = if random.usize(..8) == 0 {
        NO_MAX
    } else {
        sorted[random.usize(..=sorted.len() / 8)].saturating_sub(random.u64(..2))
    };
    let (x, y) = (Encoded::new(&pattern, encoding), Encoded::new(&text, encoding));
    let within = (1..=text.len()).filter(|&end| costs[end] <= max && costs[end] != u64::MAX);
    let right: Vec<_> = within.map(|end| (y.starts[end], costs[end])).collect();
    let case = format!("{oracle:?} max {max}\n{pattern:?}\n{text:?}");

    let mut results = inputs::configs(&oracle, encoding).map(|config| {
        [FindMode::All, FindMode::Best, FindMode::Separate]
            .map(|mode| find(&config, x.text(), y.text(), max, mode).unwrap())
    });
    let first = results.next().unwrap();
    assert!(results.all(|other| other == first), "back ends differ: {case}");
    let [all, best, separate] = first;

    assert_eq!(all.iter().map(|hit| (hit.end, hit.distance)).collect::<Vec<_>>(), right, "{case}");
    for hit in random.choose_multiple(&all, 6) {
        let [start, end] = [hit.start, hit.end].map(|unit| y.starts.binary_search(&unit).unwrap());
        assert_eq!(
            oracle.distance(&pattern, &text[start..end]),
            Some(hit.distance),
            "{hit:?} {case}"
        );
    }
    let least = all.iter().map(|hit| hit.distance).min();
    assert_eq!(
        best,
        all.iter().copied().filter(|hit| Some(hit.distance) == least).collect::<Vec<_>>(),
        "{case}"
    );

    assert!(separate.windows(2).all(|pair| pair[0].end <= pair[1].start), "{case}");
    let config = oracle.config(encoding);
    assert_eq!(separate, separated(&config, x.text(), y.text(), max), "{case}");
    for hit in random.choose_multiple(&separate, 6) {
        let [start, end] = [hit.start, hit.end].map(|unit| y.starts.binary_search(&unit).unwrap());
        assert_eq!(oracle.distance(&pattern, &text[start..end]), Some(hit.distance), "{case}");
    }
    for hit in all.iter().filter(|hit| hit.start < hit.end) {
        let displaces = |other: &Hit| {
            other.start < hit.end && hit.start < other.end && other.distance <= hit.distance
        };
        assert!(separate.iter().any(displaces), "{hit:?} is lost: {case}");
    }
}

/// The separate hits, checked against their rule: each is a hit of the stretch that its neighbours
/// leave, and no stretch between them holds a match.
fn separated(config: &Config, pattern: Text, text: Text, max: u64) -> Vec<Hit> {
    let hits = find(config, pattern, text, max, FindMode::Separate).unwrap();
    let within = |part| find(config, pattern, text.slice(part), max, FindMode::All).unwrap();
    let starts = hits.iter().map(|hit| hit.start).chain([text.len()]);
    for (from, to) in [0].into_iter().chain(hits.iter().map(|hit| hit.end)).zip(starts) {
        assert!(within(from..to).iter().all(|hit| hit.start == hit.end), "{from}..{to} {hits:?}");
    }
    for hit in hits.iter().take(6) {
        let (len, distance) = (hit.end - hit.start, hit.distance);
        assert_eq!(within(hit.start..hit.end).pop(), Some(Hit { start: 0, end: len, distance }));
    }
    hits
}

#[test]
fn occurrences_that_touch_are_all_found_under_costs_and_rules() {
    let (random, mut added) = (&mut inputs::seeded(), 0);
    let rules = [TextRules::NONE, TextRules::IGNORE_CASE, TextRules::NFC, TextRules::WORDS];
    for _ in 0..3000 {
        let letters = ["ACGT", "北京大学", "aAßse\u{301} "][random.usize(..3)];
        let alphabet: Vec<_> = letters.chars().map(u32::from).collect();
        let metric = [Metric::Levenshtein, Metric::Osa, Metric::Indel][random.usize(..3)];
        let oracle = inputs::costs_or_likeness(random, metric, &alphabet);
        let pattern = [&alphabet[..1], &inputs::text(random, &alphabet, 6)].concat();
        let text: Vec<_> =
            (0..5).flat_map(|_| inputs::edited(random, &alphabet, &pattern, 1)).collect();
        let [pattern, text] = [pattern, text].map(|text| Encoded::new(&text, Encoding::Utf8));
        let (mut config, max) = (oracle.config(Encoding::Utf8), oracle.costs.delete.into());
        config.set_text_rules(rules[random.usize(..4)]);
        let all = find(&config, pattern.text(), text.text(), max, FindMode::All).unwrap();
        let hits = separated(&config, pattern.text(), text.text(), max);
        added += hits.iter().filter(|hit| !all.contains(hit)).count();
    }
    assert!(added > 100, "only {added} hits had another start than the best");
}

#[test]
fn short_patterns_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for (pattern, text) in [(3, 12), (10, 100), (12, 2000)].repeat(300) {
        check_random_search(random, pattern, text);
    }
}

#[test]
fn long_patterns_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for (pattern, text) in [(70, 300), (200, 150), (200, 600), (70, 5000)].repeat(25) {
        check_random_search(random, pattern, text);
    }
}

#[test]
fn separate_hits_are_what_a_person_would_mark() {
    let cases: [(&str, &str, u64, &[&str]); 9] = [
        ("GATTACA", "GATTACAATTACA", 1, &["GATTACA", "ATTACA"]),
        ("berry", "berryerry", 1, &["berry", "erry"]),
        ("北京大学", "北京大学京大学", 1, &["北京大学", "京大学"]),
        ("needle", "a neeedle in a haystack", 1, &["neeedle"]),
        ("hello", "say jello, hellx, hello", 1, &["jello", "hellx", "hello"]),
        ("aa", "aaaaa", 0, &["aa", "aa"]),
        ("abab", "abababab", 1, &["abab", "abab"]),
        ("距离", "编辑距离和举离", 1, &["距离", "举离"]),
        ("needle", "", 9, &[]),
    ];
    for (pattern, text, max, marked) in cases {
        let hits = find(&Config::new(), pattern, text, max, FindMode::Separate).unwrap();
        assert_eq!(hits.iter().map(|hit| &text[hit.start..hit.end]).collect::<Vec<_>>(), marked);
    }
}

#[test]
fn a_search_that_finds_nothing_can_be_cancelled() {
    let text = "b".repeat(4_000_000);
    for metric in [Metric::Levenshtein, Metric::Hamming] {
        for mut config in inputs::configs(&Oracle::new(metric, [1; 4]), Encoding::Bytes) {
            config.set_progress(|_, _| ControlFlow::Break(())).unwrap();
            assert_eq!(find(&config, "aaaa", &text, 0, FindMode::All), Err(Error::Cancelled));
        }
    }
}
