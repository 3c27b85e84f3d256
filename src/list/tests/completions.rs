//! Searches under a span, in lists whose items share their beginnings and ends as words do.

use fastrand::Rng;

use super::Case;
use crate::testing::inputs::{self, METRICS};
use crate::testing::oracle::Oracle;
use crate::*;

const SPANS: [Span; 4] = [Span::Prefix, Span::Prefix, Span::Suffix, Span::Inside];

/// Each is a few of the same syllables. They come sorted or in any order.
fn words(random: &mut Rng, alphabet: &[u32], count: usize) -> Vec<Vec<u32>> {
    let syllable = |_| {
        let len = random.usize(1..=4);
        inputs::text(random, alphabet, len)
    };
    let syllables = Vec::from_iter((0..count / 4 + 3).map(syllable));
    let word = |_| {
        let among = [3, 10, syllables.len()][random.usize(..3)].min(syllables.len());
        Vec::from_iter(
            (0..random.usize(..7)).flat_map(|_| syllables[random.usize(..among)].clone()),
        )
    };
    let mut words = Vec::from_iter((0..count).map(word));
    if random.bool() {
        words.sort();
    }
    words
}

/// The stretch of a word that the span allows, mistyped.
fn typed(random: &mut Rng, alphabet: &[u32], word: &[u32], span: Span) -> Vec<u32> {
    let len = random.usize(..=word.len());
    let start = match span {
        Span::Prefix => 0,
        Span::Suffix => word.len() - len,
        _ => random.usize(..=word.len() - len),
    };
    let edits = random.usize(..4);
    inputs::edited(random, alphabet, &word[start..][..len], edits)
}

fn case(
    random: &mut Rng,
    oracle: Oracle,
    (alphabet, encoding): (&[u32], Encoding),
    count: usize,
) -> Case {
    let items = words(random, alphabet, count);
    let query = |_| {
        let word = &items[random.usize(..count)];
        typed(random, alphabet, word, oracle.span)
    };
    let queries = Vec::from_iter((0..4).map(query));
    Case::of(oracle, encoding, &queries, &items)
}

#[test]
fn completions_agree_with_a_plain_scan_at_any_costs() {
    let random = &mut inputs::seeded();
    for count in [1, 2, 40, 150, 150].repeat(160) {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..5)]);
        let costs = [inputs::costs, inputs::costs_or_likeness][random.usize(..2)];
        let mut oracle = costs(random, metric, &alphabet);
        if random.bool() {
            oracle = inputs::with_gaps_or_span(random, oracle);
        }
        oracle.span = SPANS[random.usize(..4)];
        case(random, oracle, (&alphabet, encoding), count).check_searches(random, false);
    }
}

#[test]
fn the_ten_best_completions_are_exact_in_each_script() {
    let random = &mut inputs::seeded();
    for letters in ['a'..='z', 'А'..='я', 'क'..='ह', '一'..='侀'] {
        let alphabet = Vec::from_iter(letters.map(u32::from));
        for (metric, span) in [Metric::Levenshtein, Metric::Osa].repeat(2).into_iter().zip(SPANS) {
            let oracle = Oracle { span, ..Oracle::new(metric, [1; 4]) };
            let case = case(random, oracle, (&alphabet, Encoding::Utf8), 3000);
            let right = case.scan(Keep::Best(10), |found| Some(found.distance as f64));
            assert_eq!(right.len(), 40);
            case.each_cpu(|config, queries, items| {
                assert_eq!(
                    join(config, items, Some(queries), Keep::Best(10), NO_MAX).unwrap(),
                    right
                );
            });
        }
    }
}

#[test]
fn unkind_lists_are_completed() {
    let mut config = Config::new();
    config.set_span(Span::Prefix);
    let best = |list: &List, query: &str| {
        let found = nearest(&config, list, query, Keep::Best(2), NO_MAX).unwrap();
        Vec::from_iter(found.iter().map(|found| (found.item, found.distance)))
    };
    let same = List::new(&config, std::iter::repeat_n("the same", 100_000)).unwrap();
    assert_eq!(best(&same, "the sane"), [(0, 1), (1, 1)]);
    assert_eq!(best(&same, "the same and more"), [(0, 9), (1, 9)]);
    assert_eq!(best(&same, ""), [(0, 0), (1, 0)]);

    // More symbols than a trie can number.
    let letters = Vec::from_iter(('\u{10000}'..'\u{22000}').map(String::from));
    assert_eq!(best(&List::new(&config, &letters).unwrap(), "\u{21000}"), [(0x11000, 0), (0, 1)]);

    let long = Vec::from_iter((0..200).map(|at| format!("{}{at:03}", "ab".repeat(20))));
    let list = List::new(&config, &long).unwrap();
    assert_eq!(best(&list, &long[123]), [(123, 0), (23, 1)]);
    assert_eq!(best(&list, &(long[123].clone() + &"x".repeat(43))), [(123, 43), (23, 44)]);
}
