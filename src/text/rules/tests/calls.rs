//! Distances, scripts and common substrings under rules.

use std::ops::ControlFlow;

use super::*;
use crate::testing::inputs::{self, METRICS};
use crate::*;

#[test]
fn the_examples_of_the_manual_hold() {
    let cases = [
        (TextRules::NONE, "café", "cafe\u{301}", 2),
        (NFC, "café", "cafe\u{301}", 0),
        (NFC, "ﬁ", "fi", 2),
        (NFKC, "ﬁＡ²", "fiA2", 0),
        (CASE, "Straße ΟΔΟΣ", "STRASSE οδος", 0),
        (CASE, "É", "e\u{301}", 2),
        (CASE, "ı", "I", 1),
        (CASE | NFC, "É", "e\u{301}", 0),
        (CASE | NFC, "ᾳ\u{301}", "ΆΙ", 0),
        (CASE | NFKC, "℡", "tel", 0),
        (CASE | ACCENTS, "İSTANBUL", "istanbul", 0),
        (ACCENTS, "Ångström Việt й", "Angstrom Viet и", 0),
        (ACCENTS, "שָׁלוֹם كَتَبَ", "שלום كتب", 0),
        (ACCENTS, "각", "가", 1),
        (ACCENTS, "한글", "", 2),
        (ACCENTS, "が", "か", 1),
        (ACCENTS, "が", "か\u{3099}", 0),
        (ACCENTS, "कि कु क् ก่", "क क क ก", 4),
        (ACCENTS, "øłđ≠ᾳ", "old=α", 5),
        (GRAPHEMES, "🇩🇪👨‍👩‍👧", "", 2),
        (GRAPHEMES, "🇩🇪", "🇫🇷", 1),
        (GRAPHEMES, "a\r\n", "a", 1),
        (WORDS, " the  cat\tsat\n", "the\u{A0}cat sat", 0),
        (WORDS, "the cat sat", "the dog sat down", 2),
        (INVISIBLE, "co\u{AD}operate", "\u{FEFF}cooperate\u{200E}", 0),
        (INVISIBLE | NFC, "e\u{200B}\u{301}", "é", 0),
        (INVISIBLE, "❤\u{FE0F}\u{200D}🔥", "❤🔥", 0),
        (INVISIBLE | GRAPHEMES, "❤\u{FE0F}\u{200D}🔥 1\u{FE0F}\u{20E3}\u{200B}", "", 3),
        (INVISIBLE | GRAPHEMES, "🏴\u{E0067}\u{E007F} a\u{200D}b", "🏴 ab", 1),
        (PUNCTUATION, " (Apple,  Inc.) ", "Apple Inc", 0),
        (PUNCTUATION, "O'Brien O’Brien O´Brien O`Brien", "OBrien OBrien OBrien OBrien", 0),
        (PUNCTUATION, "'80's a''b AT&T", "80 s a b AT T", 0),
        (PUNCTUATION, "«Газпром», हिन्दी। 北京、", "Газпром हिन्दी 北京", 0),
        (PUNCTUATION, "?!", "", 0),
        (PUNCTUATION | NFKC | WORDS, "O´Brien", "OBrien", 0),
        (CJK, "我想买 laptop 电脑", "", 6),
        (CJK, "我想买laptop电脑", "我想卖 desktop 电脑", 2),
        (CJK, "コーヒーか\u{3099}ｶﾞ 한국어", "", 7),
        (CASE | TURKIC, "IŞIK İSTANBUL MİLLÎ", "ışık istanbul millî", 0),
        (CASE | TURKIC, "I", "i", 1),
        (CASE | TURKIC | NFC, "I\u{307} I\u{302} I", "i î ı", 0),
    ];
    for (rules, a, b, right) in cases {
        assert_eq!(distance(&config(rules, Encoding::Utf8), a, b, NO_MAX), Ok(right), "{a} {b}");
        let [x, y] = [a, b].map(|text| text.encode_utf16().collect::<Vec<_>>());
        assert_eq!(distance(&config(rules, Encoding::Utf16), &x, &y, NO_MAX), Ok(right), "{a} {b}");
    }
}

/// Such texts may skip decoding.
#[test]
fn all_of_latin_1_is_read_alike_in_both_encodings() {
    let single = (0..11).filter_map(|bit| TextRules::from_bits(1 << bit));
    for rules in single.flat_map(|rule| [rule, rule | CASE]).filter(|x| x.suit(Encoding::Utf8)) {
        for (point, encoding) in (0..256).flat_map(|x| [(x, Encoding::Utf8), (x, Encoding::Utf16)])
        {
            let [a, b] = [&[97, point, 98][..], &[97, 32, 98]].map(|x| Source::new(x, encoding));
            let lexicon = &mut Lexicon::default();
            let [x, y] = [&a, &b].map(|source| numbered(rules, source, lexicon));
            let right = distance(&config(TextRules::NONE, Encoding::U32), &x, &y, NO_MAX);
            let found = distance(&config(rules, encoding), a.text(), b.text(), NO_MAX);
            assert_eq!(found, right, "{rules:?} {a:x?}");
        }
    }
}

/// UTF-16 is never trimmed.
#[test]
fn trimming_changes_nothing_under_any_rules() {
    let random = &mut inputs::seeded();
    for rules in all_rules() {
        for letters in ["aAb\r\n", "\r\n", "aAe\u{301}ß ", "aIi'- "].repeat(2) {
            let alphabet: Vec<u32> = letters.chars().map(u32::from).collect();
            let (len, edits) = (random.usize(..200), random.usize(..5));
            let a = inputs::text(random, &alphabet, len);
            let [a, b] = [inputs::edited(random, &alphabet, &a, edits), a]
                .map(|text| text.into_iter().filter_map(char::from_u32).collect::<String>());
            let [x, y] = [&a, &b].map(|text| text.encode_utf16().collect::<Vec<_>>());
            let (narrow, wide) = (config(rules, Encoding::Utf8), config(rules, Encoding::Utf16));
            for max in [0, 1, 3, NO_MAX] {
                assert_eq!(
                    distance(&narrow, &a, &b, max),
                    distance(&wide, &x, &y, max),
                    "{rules:?} {a:?} {b:?}"
                );
            }
            let ends = align(&narrow, &b, &b, 0)
                .unwrap()
                .edits()
                .iter()
                .map(|x| (x.kind, x.a_end, x.b_end))
                .collect::<Vec<_>>();
            assert_eq!(ends, [(EditKind::Keep, b.len(), b.len())][..b.len().min(1)]);
        }
    }
}

#[test]
fn stray_bytes_are_refused_or_equal_only_themselves() {
    for rules in all_rules() {
        let (config, lenient) = (config(rules, Encoding::Utf8), rules.contains(INVALID));
        assert_eq!(validate(&config, b"a\xE9"), Ok(Some(1).filter(|_| !lenient)));
        for same in [vec![0xE9], [&[b'a'; 400][..], b"\xE9", &[b'a'; 400]].concat()] {
            let right = if lenient { Ok(0) } else { Err(Error::InvalidText) };
            assert_eq!(distance(&config, &same, &same, 0), right);
            assert_eq!(align(&config, &same, &same, 0).map(|script| script.cost()), right);
        }
        let others: [(&[u8], _); 4] =
            [(b"\xE9", 0), (b"\xC9", 1), ("é".as_bytes(), 1), ("\u{FFFD}".as_bytes(), 1)];
        for (other, right) in others {
            let right = if lenient { Ok(right) } else { Err(Error::InvalidText) };
            assert_eq!(distance(&config, b"\xE9", other, NO_MAX), right, "{rules:?}");
        }
    }
}

#[test]
fn rules_that_do_not_suit_are_refused() {
    let cases: [(_, _, Text); 8] = [
        (CJK | GRAPHEMES, Encoding::Utf8, "".into()),
        (TURKIC, Encoding::Utf8, "a".into()),
        (PUNCTUATION, Encoding::Bytes, "a".into()),
        (INVISIBLE, Encoding::Bytes, "a".into()),
        (WORDS | GRAPHEMES, Encoding::Utf8, "".into()),
        (CASE, Encoding::Bytes, "a".into()),
        (NFC, Encoding::U16, (&[1u16]).into()),
        (INVALID, Encoding::U32, (&[1u32]).into()),
    ];
    for (rules, encoding, text) in cases {
        let config = config(rules, encoding);
        assert_eq!(distance(&config, text, text, NO_MAX), Err(Error::InvalidArgument));
        assert_eq!(common_substring(&config, text, text), Err(Error::InvalidArgument));
        assert_eq!(validate(&config, text), Err(Error::InvalidArgument));
    }
    assert_eq!(TextRules::from_bits(2048), None);
}

#[test]
fn edits_widen_to_whole_characters_and_words_keep_their_space() {
    use EditKind::*;
    let cases: [(_, _, _, &[_]); 11] = [
        (CASE, "Maße", "MASE", &[(Keep, "Ma", "MA"), (Substitute, "ß", "S"), (Keep, "e", "E")]),
        (NFKC, "oﬃce", "office", &[(Keep, "oﬃce", "office")]),
        (ACCENTS, "e\u{301}x", "ey", &[(Keep, "e\u{301}", "e"), (Substitute, "x", "y")]),
        (
            WORDS,
            " a  b c",
            "a x\nc ",
            &[(Keep, " a  ", "a "), (Substitute, "b ", "x\n"), (Keep, "c", "c ")],
        ),
        (WORDS, " b", "a b", &[(Keep, " ", ""), (Insert, "", "a "), (Keep, "b", "b")]),
        (WORDS, " ", "\t\t", &[(Keep, " ", "\t\t")]),
        (WORDS, "", "", &[]),
        (PUNCTUATION, "(a, b)", "a c", &[(Keep, "(a, ", "a "), (Substitute, "b)", "c")]),
        (PUNCTUATION, "o'b", "o b", &[(Keep, "o'", "o"), (Insert, "", " "), (Keep, "b", "b")]),
        (INVISIBLE, "a\u{AD}b", "ac", &[(Keep, "a\u{AD}", "a"), (Substitute, "b", "c")]),
        (CJK, "买 a电", "卖a 电", &[(Substitute, "买 ", "卖"), (Keep, "a电", "a 电")]),
    ];
    for (rules, a, b, right) in cases {
        let script = align(&config(rules, Encoding::Utf8), a, b, NO_MAX).unwrap();
        let edits = script.edits().iter();
        let edits = edits.map(|x| (x.kind, &a[x.a_start..x.a_end], &b[x.b_start..x.b_end]));
        assert_eq!(edits.collect::<Vec<_>>(), right);
    }
}

#[test]
fn common_substrings_are_in_the_callers_units() {
    let cases = [
        (TextRules::NONE, "中文 text", "英文 test", 3..9, 3..9),
        (TextRules::NONE, "é", "è", 0..0, 0..0),
        (TextRules::NONE, "ab cd", "cd-ab-ab", 0..2, 3..5),
        (CASE, "Maße", "-MASKE", 0..4, 1..4),
        (CASE, "ßen", "-SEN", 0..4, 1..4),
        (WORDS, " x a  b y", "a b", 3..8, 0..3),
        (WORDS, " x", " y", 0..0, 0..0),
    ];
    for (rules, a, b, in_a, in_b) in cases {
        let run = common_substring(&config(rules, Encoding::Utf8), a, b).unwrap();
        assert_eq!((run.a_start..run.a_end, run.b_start..run.b_end), (in_a, in_b), "{a} {b}");
        assert_eq!((run.kind, run.cost), (EditKind::Keep, 0));
    }
}

#[test]
fn long_reading_and_searching_can_be_cancelled() {
    let marks = "\u{301}\u{323}".repeat(100_000);
    for (rules, text) in
        [(NFC, &marks), (GRAPHEMES, &marks), (TextRules::NONE, &"a".repeat(100_000))]
    {
        let mut config = config(rules, Encoding::Utf8);
        config.set_progress(|_, _| ControlFlow::Break(())).unwrap();
        assert_eq!(common_substring(&config, text, text), Err(Error::Cancelled));
    }
}

#[test]
fn distances_and_scripts_agree_with_the_oracle_on_the_plain_symbols() {
    let random = &mut inputs::seeded();
    for longest in [3, 10, 40].repeat(3000) {
        let ((rules, encoding, alphabet), metric) = (setting(random), METRICS[random.usize(..5)]);
        let oracle = inputs::costs(random, metric, &alphabet);
        let (a, b) = inputs::pair(random, &alphabet, longest);
        let (a, b) = (Source::new(&a, encoding), Source::new(&b, encoding));
        let mut config = oracle.config(encoding);
        config.set_text_rules(rules);
        let case = format_args!("{rules:?} {oracle:?}\n{a:x?}\n{b:x?}");

        let mut lexicon = Lexicon::default();
        let mut symbols = |source: &Source| numbered(rules, source, &mut lexicon);
        let (x, y) = (symbols(&a), symbols(&b));
        if metric == Metric::Hamming && x.len() != y.len() {
            assert_eq!(distance(&config, a.text(), b.text(), NO_MAX), Err(Error::LengthMismatch));
            continue;
        }
        let right = oracle.distance(&x, &y).unwrap();
        assert_eq!(distance(&config, a.text(), b.text(), NO_MAX), Ok(right), "{case}");

        let script = align(&config, a.text(), b.text(), NO_MAX).unwrap();
        if !is_local(rules) {
            // The pieces must be read in their place, so they are cut from the symbols of the whole.
            let [p, q] = [&a, &b].map(|x| assert_reads(rules, x, &plain::symbols(rules, x)));
            let before = |starts: &[usize], unit| starts.partition_point(|&start| start < unit);
            for edit in script.edits() {
                let from = &x[before(&p, edit.a_start)..before(&p, edit.a_end)];
                let to = &y[before(&q, edit.b_start)..before(&q, edit.b_end)];
                assert_eq!(oracle.distance(from, to), Some(edit.cost), "{case} {edit:?}");
            }
            let ends = script.edits().last().map_or((0, 0), |edit| (edit.a_end, edit.b_end));
            assert_eq!((ends, script.cost()), ((a.text().len(), b.text().len()), right), "{case}");
            continue;
        }
        let (mut ends, mut total, mut last, mut pieces) = ((0, 0), 0, None, (vec![], vec![]));
        for edit in script.edits() {
            assert_eq!((edit.a_start, edit.b_start), ends, "{case}");
            assert_ne!((edit.a_end, edit.b_end), ends, "{case}");
            assert!(last != Some(edit.kind) || edit.kind == EditKind::Transpose, "{case}");
            let from = symbols(&a.slice(edit.a_start, edit.a_end));
            let to = symbols(&b.slice(edit.b_start, edit.b_end));
            assert_eq!(oracle.distance(&from, &to), Some(edit.cost), "{case} {edit:?}");
            let fits_its_kind = match edit.kind {
                EditKind::Keep => from == to,
                EditKind::Insert => edit.a_start == edit.a_end,
                EditKind::Delete => edit.b_start == edit.b_end,
                _ => !from.is_empty() && !to.is_empty(),
            };
            assert!(fits_its_kind, "{case} {edit:?}");
            pieces.0.extend(from);
            pieces.1.extend(to);
            (ends, total, last) = ((edit.a_end, edit.b_end), total + edit.cost, Some(edit.kind));
        }
        assert_eq!(ends, (a.text().len(), b.text().len()), "{case}");
        assert_eq!((total, script.cost(), pieces), (right, right, (x, y)), "{case}");
    }
}

#[test]
fn hits_are_those_in_the_plain_symbols_widened() {
    let random = &mut inputs::seeded();
    for longest in [6, 40, 300].repeat(700) {
        let (rules, encoding, alphabet) = setting(random);
        let (pattern, text) =
            (inputs::text(random, &alphabet, 4), inputs::pair(random, &alphabet, longest).0);
        let (pattern, text) = (Source::new(&pattern, encoding), Source::new(&text, encoding));
        let mut starts = assert_reads(rules, &text, &plain::symbols(rules, &text));
        starts.push(text.text().len());
        let lexicon = &mut Lexicon::default();
        let [x, y] = [&pattern, &text].map(|source| numbered(rules, source, lexicon));

        let plain = find(&config(TextRules::NONE, Encoding::U32), &x, &y, 2, FindMode::All);
        let right = plain.map(|hits| {
            let whole = |end: usize| starts[starts.partition_point(|&at| at <= starts[end - 1])];
            let mut ends: Vec<_> = hits.iter().map(|hit| (whole(hit.end), hit.distance)).collect();
            ends.sort();
            ends.dedup_by_key(|&mut (end, _)| end);
            ends
        });
        let hits = find(&config(rules, encoding), pattern.text(), text.text(), 2, FindMode::All);
        assert!(hits.iter().flatten().all(|hit| starts.contains(&hit.start)));
        let ends = hits.map(|hits| hits.iter().map(|hit| (hit.end, hit.distance)).collect());
        assert_eq!(ends, right, "{rules:?} {pattern:x?} {text:x?}");
    }
}

#[test]
fn lists_agree_with_single_pairs() {
    let random = &mut inputs::seeded();
    for _ in 0..500 {
        let (rules, encoding, alphabet) = setting(random);
        let texts =
            [2, 3, 5, 9].map(|len| Source::new(&inputs::text(random, &alphabet, len), encoding));
        let (config, query) = (config(rules, encoding), texts[2].text());
        let items = [0, 1, 3].map(|item| texts[item].text());
        let found = nearest(&config, &List::new(&config, items).unwrap(), query, Keep::All, NO_MAX)
            .unwrap();
        assert_eq!(found.len(), items.len());
        for one in found {
            assert_eq!(
                Ok(one.distance),
                distance(&config, query, items[one.item], NO_MAX),
                "{rules:?} {texts:x?}"
            );
        }
    }
}

#[test]
fn a_config_knows_which_symbols_cannot_occur_and_which_texts_are_brief() {
    let cases = [
        (CASE, Encoding::Utf8, "o0ж\u{301} ", "OЖß"),
        (NFKC | ACCENTS, Encoding::Utf16, "fи中", "ﬁй\u{301}Ａ"),
        (WORDS, Encoding::Utf8, "aé", " \n"),
        (TextRules::NONE, Encoding::Bytes, "Oÿ", "ж"),
        (TextRules::NONE, Encoding::U16, "ж", "😀"),
    ];
    for (rules, encoding, present, absent) in cases {
        let occurs = |point: char| config(rules, encoding).symbol_occurs(point.into()).unwrap();
        assert!(present.chars().all(occurs) && !absent.chars().any(occurs), "{rules:?}");
    }
    assert_eq!(config(CASE, Encoding::U32).symbol_occurs(0), Err(Error::InvalidArgument));
    for (rules, point) in [(NFKC, "\u{FDFA}"), (CASE, "\u{390}"), (NFC, "\u{FB2C}"), (WORDS, "a")] {
        let config = config(rules, Encoding::Utf16);
        let text = Vec::from_iter(point.repeat(config.brief_length()).encode_utf16());
        assert!((1..=256).contains(&distance(&config, &text, &text[..0], NO_MAX).unwrap()));
    }
}
