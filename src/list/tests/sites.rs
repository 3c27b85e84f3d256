//! Many patterns in many texts against one in one, IUPAC codes, and both strands.

use std::ops::ControlFlow;

use fastrand::Rng;

use crate::testing::inputs::{self, Encoded};
use crate::testing::oracle::Oracle;
use crate::*;

const MODES: [FindMode; 3] = [FindMode::Separate, FindMode::Best, FindMode::All];

/// Returns the number of sites.
fn check_sites(
    config: &Config,
    patterns: &[Text],
    texts: &[Text],
    max: u64,
    mode: FindMode,
) -> usize {
    let mut right = Vec::new();
    for (text, &haystack) in texts.iter().enumerate() {
        for (pattern, &needle) in patterns.iter().enumerate() {
            let hits = find(config, needle, haystack, max, mode).unwrap().into_iter();
            right.extend(hits.map(|Hit { start, end, distance }| Site {
                pattern,
                text,
                start,
                end,
                distance,
            }));
        }
    }
    let list = List::new(config, patterns.iter().copied()).unwrap();
    let sites = find_many(config, &list, texts.iter().copied(), max, mode).unwrap();
    assert_eq!(sites, right, "{config:?} {max} {mode:?}\n{patterns:?}\n{texts:?}");
    sites.len()
}

/// Patterns, and texts that are cut out of their edited copies at any place.
fn sample(random: &mut Rng, alphabet: &[u32]) -> [Vec<Vec<u32>>; 2] {
    let (longest, mut patterns, mut all) = ([4, 20, 60][random.usize(..3)], Vec::new(), Vec::new());
    for _ in 0..random.usize(1..8) {
        let len = random.usize(1..=longest);
        patterns.push(inputs::text(random, alphabet, len));
    }
    for pattern in patterns.iter().cycle().take(random.usize(..30)) {
        let (edits, filler) = (random.usize(..3), random.usize(..3 * longest));
        all.extend(inputs::edited(random, alphabet, pattern, edits));
        all.extend(inputs::text(random, alphabet, filler));
    }
    let (mut texts, longest) = (Vec::new(), [8, 100, 1500][random.usize(..3)]);
    while !all.is_empty() && texts.len() < 30 {
        texts.push(all.drain(..random.usize(..=longest).min(all.len())).collect());
    }
    [patterns, texts]
}

#[test]
fn sites_are_the_hits_of_each_pair() {
    let (random, mut sites) = (&mut inputs::seeded(), 0);
    for round in 0..300 {
        let (alphabet, encoding) = inputs::alphabet(random);
        let metric = [Metric::Levenshtein, Metric::Osa, Metric::Indel, Metric::Hamming]
            [random.usize(..6) % 4];
        let oracle = inputs::costs_or_likeness(random, metric, &alphabet);
        let encoded = sample(random, &alphabet)
            .map(|all| Vec::from_iter(all.iter().map(|it| Encoded::new(it, encoding))));
        let [patterns, texts] =
            encoded.each_ref().map(|all| Vec::from_iter(all.iter().map(Encoded::text)));
        let max = if round % 16 == 1 {
            NO_MAX
        } else {
            random.u64(..4) * u64::from(oracle.costs.substitute)
        };
        for mut config in inputs::configs(&oracle, encoding) {
            sites += check_sites(
                config.set_threads(1 + round % 2),
                &patterns,
                &texts,
                max,
                MODES[round as usize % 3],
            );
        }
    }
    assert!(sites > 20_000, "{sites}");
}

#[test]
fn text_rules_see_each_text_by_itself() {
    let (random, mut sites) = (&mut inputs::seeded(), 0);
    let (nfkc, case) = (TextRules::NFKC, TextRules::IGNORE_CASE);
    let all_rules =
        [case, nfkc | case, TextRules::GRAPHEMES, TextRules::WORDS, TextRules::IGNORE_ACCENTS];
    for round in 0..300 {
        let letters = ["abAB \r\n", "eE\u{301}ßﬃ ", "жЖй\u{306}中 ", "कि्ष "][random.usize(..4)];
        let [patterns, texts] = sample(random, &Vec::from_iter(letters.chars().map(u32::from)))
            .map(|all| {
                let spelt = |text: &Vec<u32>| {
                    String::from_iter(text.iter().filter_map(|&it| char::from_u32(it)))
                };
                Vec::from_iter(all.iter().map(spelt))
            });
        let mut config = Config::new();
        config.set_text_rules(all_rules[round % 5]);
        let has_symbols = |text: &&String| distance(&config, *text, "", NO_MAX) != Ok(0);
        let patterns = Vec::from_iter(patterns.iter().filter(has_symbols).map(Text::from));
        let texts = Vec::from_iter(texts.iter().map(Text::from));
        sites += check_sites(&config, &patterns, &texts, random.u64(..3), MODES[round % 3]);
    }
    assert!(sites > 5000, "{sites}");
}

#[test]
fn bad_items_are_named() {
    let mut config = Config::new();
    config.set_threads(3).set_max_length(2000);
    let fault = |patterns: &[&str], texts: &[&[u8]]| {
        let patterns = List::new(&config, patterns.iter().copied()).unwrap();
        let fault =
            find_many(&config, &patterns, texts.iter().copied(), 1, FindMode::All).unwrap_err();
        (fault.error, fault.item)
    };
    let (long, too_long): (&[u8], &[u8]) = (&[b'a'; 2000], &[b'a'; 2001]);
    assert_eq!(fault(&["ab", "", ""], &[]), (Error::InvalidArgument, Some(1)));
    assert_eq!(fault(&["ab"], &[long, b"", too_long]), (Error::TooLong, Some(2)));
    assert_eq!(
        fault(&["ab"], &[long, b"\xD0", b"\xB6", long, b"\xFF"]),
        (Error::InvalidText, Some(1))
    );
    assert_eq!(fault(&[], &[b"a", b"\xFF"]), (Error::InvalidText, Some(1)));
}

#[test]
fn many_short_searches_can_be_cancelled() {
    let mut config = Config::new();
    let patterns = List::new(&config, ["GATTACAGATTACA"; 50]).unwrap();
    config.set_progress(|_, _| ControlFlow::Break(())).unwrap();
    let found =
        find_many(&config, &patterns, vec!["CCCCCCCCCCCCCCCCCCCC"; 20_000], 1, FindMode::All);
    assert_eq!(found, Err(Error::Cancelled.into()));
}

/// As the IUPAC gives them.
const CODES: [(char, &str); 16] = [
    ('A', "A"),
    ('C', "C"),
    ('G', "G"),
    ('T', "T"),
    ('U', "T"),
    ('R', "AG"),
    ('Y', "CT"),
    ('S', "CG"),
    ('W', "AT"),
    ('K', "GT"),
    ('M', "AC"),
    ('B', "CGT"),
    ('D', "AGT"),
    ('H', "ACT"),
    ('V', "ACG"),
    ('N', "ACGT"),
];

fn share_a_base(x: char, y: char) -> bool {
    let bases = |letter: char| {
        CODES.iter().find(|it| it.0 == letter.to_ascii_uppercase()).map_or("", |it| it.1)
    };
    bases(x).chars().any(|base| bases(y).contains(base))
}

#[test]
fn codes_that_share_a_base_are_free() {
    let mut config = Config::new();
    config.set_iupac_costs().unwrap();
    let letters = || ('\0'..='\u{7F}').chain(['Á', 'А', 'Ł']);
    for (x, y) in letters().flat_map(|x| letters().map(move |y| (x, y))) {
        let right = u64::from(x != y && !share_a_base(x, y));
        assert_eq!(distance(&config, &x.to_string(), &y.to_string(), NO_MAX), Ok(right), "{x} {y}");
    }
    for mut config in inputs::configs(&Oracle::new(Metric::Levenshtein, [1; 4]), Encoding::Utf8) {
        let hits =
            find(config.set_iupac_costs().unwrap(), "CARTYG", "TTCAGTCGAA", 0, FindMode::Separate);
        assert_eq!(hits, Ok(vec![Hit { start: 2, end: 8, distance: 0 }]));
    }
}

#[test]
fn both_strands_hold_each_reverse_complement() {
    let cases = [
        ("GATTACA", "TGTAATC"),
        ("", ""),
        ("RYSWKMBDHVN", "NBDHVKMWSRY"),
        ("acGt", "aCgt"),
        ("AUG", "CAU"),
        ("AUT", "AAT"),
    ];
    for encoding in [Encoding::Utf8, Encoding::Bytes, Encoding::Utf16, Encoding::U32] {
        let mut config = Config::new();
        config.set_encoding(encoding);
        let list = |texts: &[&str]| {
            let encode =
                |text: &&str| Encoded::new(&Vec::from_iter(text.chars().map(u32::from)), encoding);
            List::new(&config, Vec::from_iter(texts.iter().map(encode)).iter().map(Encoded::text))
                .unwrap()
        };
        let (both, mut distances) =
            (list(&cases.map(|case| case.0)).both_strands().unwrap(), [9; 12]);
        pairs(
            &config,
            &both,
            &list(cases.map(<[_; 2]>::from).as_flattened()),
            NO_MAX,
            &mut distances,
        )
        .unwrap();
        assert_eq!(distances, [0; 12]);
        let fault = list(&["AC", "A-C", "é"]).both_strands().unwrap_err();
        assert_eq!((fault.error, fault.item), (Error::InvalidText, Some(1)));
    }
}
