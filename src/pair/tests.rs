//! Every call on two texts, through the choice of kernel, on every back end, against the oracle.

mod sequences;

use fastrand::Rng;

use super::alike::{CodeRoom, Coded};
use crate::config::Call;
use crate::model::Shape;
use crate::testing::inputs::{self, Encoded, METRICS};
use crate::testing::oracle::Oracle;
use crate::*;

fn check_random_pair(random: &mut Rng, longest: usize) {
    let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..5)]);
    let oracle = inputs::costs(random, metric, &alphabet);
    let (mut a, mut b) = inputs::pair(random, &alphabet, longest);
    if metric == Metric::Hamming {
        a.truncate(b.len());
        b.truncate(a.len());
    }
    check_pair(random, oracle, encoding, a, b);
}

fn check_pair(random: &mut Rng, oracle: Oracle, encoding: Encoding, a: Vec<u32>, b: Vec<u32>) {
    let (x, y) = (Encoded::new(&a, encoding), Encoded::new(&b, encoding));
    let in_units = |edit: Edit| Edit {
        a_start: x.starts[edit.a_start],
        a_end: x.starts[edit.a_end],
        b_start: y.starts[edit.b_start],
        b_end: y.starts[edit.b_end],
        ..edit
    };
    let in_symbols = oracle.promised_script(&a, &b);
    let edits: Vec<_> = in_symbols.iter().copied().map(in_units).collect();
    let right = oracle.distance(&a, &b).unwrap();
    let maxes = [
        NO_MAX,
        right.saturating_sub(1),
        right,
        right + 1,
        random.u64(..=2 * right),
        random.u64(..=right / 8),
    ];

    for config in inputs::configs(&oracle, encoding) {
        for max in maxes {
            let case = format_args!("{:?} {oracle:?} max {max}\n{a:?}\n{b:?}", config.cpu());
            assert_eq!(
                distance(&config, x.text(), y.text(), max),
                Ok(right.min(max.saturating_add(1))),
                "{case}"
            );
            let script = align(&config, x.text(), y.text(), max);
            if let Ok(script) = &script {
                assert_eq!(trace::in_symbols(&script.entries), in_symbols, "{case}");
            }
            let script = script.as_ref().map(|script| (script.cost(), script.edits()));
            assert_eq!(
                script,
                if right <= max { Ok((right, &edits[..])) } else { Err(&Error::OverMax) },
                "{case}"
            );
        }
    }
}

#[test]
fn short_pairs_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for longest in [4, 12, 70].repeat(3000) {
        check_random_pair(random, longest);
    }
}

#[test]
fn free_substitutions_agree_with_the_oracle() {
    let (random, mut ways) = (&mut inputs::seeded(), [0; 3]);
    for longest in [[6, 70, 140, 400].repeat(150), vec![1500; 8]].concat() {
        let letters = [
            "ACGT",
            "ACGTacgtU-",
            "AACCGGTTACGTACGTNRYn",
            "ACGTRYSWKMBDHVNa",
            "ACGTN-",
            "ACGTé",
            "O0oIl1ab",
        ];
        let alphabet = Vec::from_iter(letters[random.usize(..7)].chars().map(u32::from));
        let costs = [[1; 4], [1; 4], [1, 3, 2, 1], [2, 3, 4, 1], [1, 1, 2, 1], [0, 0, 1, 1]]
            [random.usize(..6)];
        let mut oracle = Oracle::new(METRICS[usize::from(random.usize(..12) == 0)], costs);
        let mut pairs = model::iupac::sharing().unwrap();
        for (x, y) in [(b'O', b'0'), (b'O', b'o'), (b'0', b'o'), (b'l', b'1'), (b'l', b'I')] {
            pairs.extend([(x.into(), y.into()), (y.into(), x.into())]);
        }
        // Without one direction of one pair, there are no codes.
        pairs.truncate(pairs.len() - usize::from(random.usize(..12) == 0));
        oracle.substitutes.extend(pairs.into_iter().map(|pair| (pair, 0)));
        let (a, b) = inputs::pair(random, &alphabet, longest);

        let (config, room) = (oracle.config(Encoding::Bytes), &mut CodeRoom::new());
        let [x, y] = [&a, &b].map(|text| Vec::from_iter(text.iter().map(|&symbol| symbol as u8)));
        let (model, watch) = (&config.model(Call::Script).unwrap(), &config.watch());
        let coded =
            Coded::new(config.cpu(), model, model::Pair::Narrow(&x, &y), room, watch).unwrap();
        ways[coded.map_or(0, |coded| 1 + usize::from(coded.is_vague))] += 1;
        check_pair(random, oracle, Encoding::Bytes, a, b);
    }
    assert!(ways.iter().all(|&count| count > 50), "{ways:?}");
}

#[test]
fn medium_pairs_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for longest in [140, 400].repeat(600) {
        check_random_pair(random, longest);
    }
}

#[test]
fn long_pairs_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for _ in 0..40 {
        check_random_pair(random, 2600);
    }
}

#[test]
fn tables_lcs_and_similarity_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    for _ in 0..1500 {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..4)]);
        let oracle = inputs::costs(random, metric, &alphabet);
        let (a, b) = inputs::pair(random, &alphabet, 40);
        let (config, x, y) =
            (oracle.config(encoding), Encoded::new(&a, encoding), Encoded::new(&b, encoding));
        let (x, y) = (x.text(), y.text());

        let table = table(&config, x, y).unwrap();
        assert_eq!((table.rows(), table.columns()), (a.len() + 1, b.len() + 1));
        assert_eq!(table.cells(), oracle.table(&a, &b, false).concat(), "{oracle:?} {a:?} {b:?}");

        let gaps = Oracle::new(Metric::Indel, [1; 4]).distance(&a, &b).unwrap();
        assert_eq!(lcs_length(&config, x, y), Ok(((a.len() + b.len()) as u64 - gaps) / 2));

        let score = similarity(&config, x, y, 0.0).unwrap();
        assert!((0.0..=1.0).contains(&score));
        assert_eq!(similarity(&config, x, y, score), Ok(score));
        assert_eq!(similarity(&config, x, y, score.next_up()), Ok(0.0));
        if *config.model(Call::Distance).unwrap().shape != Shape::PerSymbol {
            let worst = oracle
                .distance(&vec![u32::MAX - 1; a.len()], &vec![u32::MAX - 2; b.len()])
                .unwrap();
            let kept = worst - oracle.distance(&a, &b).unwrap();
            assert_eq!(score, if worst == 0 { 1.0 } else { kept as f64 / worst as f64 });
        }
    }
}

#[test]
fn a_bad_byte_is_found_in_texts_that_are_alike() {
    let random = &mut inputs::seeded();
    let oracle = Oracle::new(Metric::Levenshtein, [1; 4]);
    let configs: Vec<_> = inputs::configs(&oracle, Encoding::Utf8).collect();
    for longest in [4, 20, 70, 400].repeat(1000) {
        let letters = ["ab", "aбв", "бвя", "中丮中乭", "😀😁🙀é"][random.usize(..5)];
        let alphabet: Vec<_> = letters.chars().map(u32::from).collect();
        let (len, edits) = (random.usize(1..longest), random.usize(..3));
        let a = inputs::text(random, &alphabet, len);
        let b = inputs::edited(random, &alphabet, &a, edits);
        let [mut a, mut b] = [a, b].map(|text| {
            text.into_iter().filter_map(char::from_u32).collect::<String>().into_bytes()
        });
        // The same harm at the same distance from either end, in one text or both.
        let (place, from_end, fault) = (random.usize(..a.len()), random.bool(), random.usize(..6));
        let chosen = random.usize(1..4);
        for (text, bit) in [(&mut a, 1), (&mut b, 2)] {
            if chosen & bit != 0 && place < text.len() {
                let at = if from_end { text.len() - 1 - place } else { place };
                match fault {
                    0 => drop(text.remove(at)),
                    1 => text.insert(at + usize::from(from_end), 0x80),
                    _ => text[at] = b"a\xB1\xE4\xFF"[fault - 2],
                }
            }
        }
        let symbols =
            |text| str::from_utf8(text).map(|text| text.chars().map(u32::from).collect::<Vec<_>>());
        let right = match (symbols(&a), symbols(&b)) {
            (Ok(a), Ok(b)) => Ok(oracle.distance(&a, &b).unwrap()),
            _ => Err(Error::InvalidText),
        };
        for config in &configs {
            for max in [0, 1, 3, 1000] {
                let capped = right.map(|right| right.min(max + 1));
                assert_eq!(distance(config, &a, &b, max), capped, "{a:x?} {b:x?}");
            }
            assert_eq!(align(config, &a, &b, NO_MAX).map(|script| script.cost()), right);
        }
    }
}

#[test]
fn scripts_with_the_same_edits_are_equal() {
    for text in ["é", "e", "", "编辑距离"] {
        let scripts = METRICS.map(|metric| align(Config::new().set_metric(metric), text, text, 0));
        assert!(scripts.iter().all(|script| *script == scripts[0]), "{text}");
    }
}

#[test]
fn edits_far_apart_are_found() {
    let same = "ACGT距".repeat(5000);
    let (a, b) = (format!("x{same}ab{same}x"), format!("y{same}c{same}"));
    for mut config in inputs::configs(&Oracle::new(Metric::Levenshtein, [1; 4]), Encoding::Utf8) {
        assert_eq!(distance(&config, &*a, &*b, NO_MAX), Ok(4));
        assert_eq!(align(&config, &*a, &*b, 3), Err(Error::OverMax));
        let (a, b) = (same.replace('距', " ") + "one", same.replace('距', " ") + "two words");
        assert_eq!(distance(config.set_text_rules(TextRules::WORDS), &*a, &*b, NO_MAX), Ok(2));
    }
}

#[test]
fn totals_that_might_not_fit_are_refused() {
    let dearest = Costs { insert: 1, delete: 1, substitute: u32::MAX, transpose: 1 };
    for (metric, right) in [(Metric::Levenshtein, Ok(())), (Metric::Hamming, Err(Error::TooLong))] {
        let mut config = Config::new();
        config.set_metric(metric).set_costs(dearest);
        let model = config.model(Call::Distance).unwrap();
        assert_eq!(model.admit(u32::MAX as usize, u32::MAX as usize), right);
    }
}

#[test]
fn counts_are_in_symbols() {
    let cases = [
        (TextRules::NONE, "编辑距离", "编辑距离", [4, 0, 0, 0, 0]),
        (TextRules::NONE, "привет", "пирвед!", [3, 1, 1, 0, 1]),
        (TextRules::NONE, "xCAy", "xABCy", [2, 0, 1, 0, 1]),
        (TextRules::GRAPHEMES, "a\r\nb", "a\r\nb", [3, 0, 0, 0, 0]),
        (TextRules::GRAPHEMES, "किताब", "किताब", [3, 0, 0, 0, 0]),
        (TextRules::IGNORE_CASE, "Straße", "strase", [6, 0, 0, 1, 0]),
        (TextRules::WORDS, " the red fox ", "a red", [1, 1, 0, 1, 0]),
        (TextRules::WORDS, " ", "", [0; 5]),
    ];
    for (rules, a, b, [kept, substituted, inserted, deleted, transposed]) in cases {
        let mut config = Config::new();
        config.set_metric(Metric::Damerau).set_text_rules(rules);
        let right = Counts { kept, substituted, inserted, deleted, transposed };
        assert_eq!(align(&config, a, b, NO_MAX).unwrap().counts(), right, "{a}");
        let ([a, b], mut out) =
            ([a, b].map(|text| List::new(&config, [text]).unwrap()), [Counts::default()]);
        assert_eq!(count_pairs(&config, &a, &b, &mut out).map(|()| out), Ok([right]));
    }
}
