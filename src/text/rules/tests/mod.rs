//! The rules against a plain form of them, against Unicode's own files, and through whole calls.

mod calls;
mod conformance;

use fastrand::Rng;

use super::{flags, tables};
use crate::base::Watch;
use crate::simd::Cpu;
use crate::testing::inputs;
use crate::testing::plain::{self, *};
use crate::text::{Decoded, Lexicon, Numbering, Reader};
use crate::{Config, Encoding, TextRules};

fn config(rules: TextRules, encoding: Encoding) -> Config {
    let mut config = Config::new();
    config.set_text_rules(rules).set_encoding(encoding);
    config
}

/// The symbols as `lexicon` numbers them.
fn numbered(rules: TextRules, source: &Source, lexicon: &mut Lexicon) -> Vec<u32> {
    plain::symbols(rules, source).iter().map(|run| lexicon.symbol(run).unwrap()).collect()
}

fn all_rules() -> impl Iterator<Item = TextRules> {
    (1..=TextRules::ALL.0)
        .filter_map(TextRules::from_bits)
        .filter(|rules| rules.suit(Encoding::Utf8))
}

/// Rules, an encoding, and code points to draw from.
fn setting(random: &mut Rng) -> (TextRules, Encoding, Vec<u32>) {
    // Half of the time only the rules that read each piece of a text as the whole does.
    let most = [127, TextRules::ALL.0][random.usize(..2)];
    let mut drawn = std::iter::repeat_with(|| super::TextRules(random.u32(1..=most)));
    let rules = drawn.find(|rules| rules.suit(Encoding::Utf8)).unwrap();
    let encoding = [Encoding::Utf8, Encoding::Utf16][random.usize(..2)];
    let mut alphabet = Vec::new();
    for _ in 0..random.usize(1..4) {
        let groups = [2, 4, TRICKY.len(), TRICKY.len()][random.usize(..4)];
        alphabet.extend(TRICKY[random.usize(..groups)].chars().map(u32::from));
    }
    if (encoding == Encoding::Utf16 || rules.contains(INVALID)) && random.usize(..3) == 0 {
        alphabet.extend([0xD8C3, 0xDCA9, 0xD8E2, 0xDCFF]);
    }
    (rules, encoding, alphabet)
}

/// What a piece of a text reads as, less what hangs on its neighbours: spaces that stand for
/// punctuation, and the invisible parts of emoji.
fn essence(rules: TextRules, symbols: &[Vec<u32>]) -> Vec<Vec<u32>> {
    if is_local(rules) {
        return symbols.to_vec();
    }
    let stays = |point: &u32| *point != 0x20 && tables::flags(*point) & flags::INVISIBLE == 0;
    vec![symbols.concat().into_iter().filter(stays).collect()]
}

/// Whether a piece between two cuts reads the same by itself.
fn is_local(rules: TextRules) -> bool {
    !rules.contains(PUNCTUATION) && !rules.contains(INVISIBLE | GRAPHEMES)
}

/// Asserts that both ways of reading give the symbols `right`, and returns their starts.
#[track_caller]
fn assert_reads(rules: TextRules, source: &Source, right: &[Vec<u32>]) -> Vec<usize> {
    let encoding = if let Source::Utf8(_) = source { Encoding::Utf8 } else { Encoding::Utf16 };
    let (reader, watch) = (config(rules, encoding).reader, &Watch::new(None));
    let (lexicon, mut decoded) = (&mut Lexicon::default(), Decoded::new());
    let right: Vec<_> = right.iter().map(|run| lexicon.symbol(run).unwrap()).collect();
    // One back end after the other, as there are many cases.
    let cpu = Cpu::all().cycle().nth(source.text().len() % 12);
    Reader { forced_cpu: cpu, ..reader }
        .decode(source.text(), lexicon, &mut decoded, watch)
        .unwrap();
    assert_eq!(*decoded, right, "decode {cpu:?} {rules:?} {source:x?}");
    let (mut scanned, mut starts) = (Vec::new(), Vec::new());
    let emit = |symbol, start| {
        scanned.push(symbol);
        starts.push(start);
        Ok(())
    };
    reader.scan(source.text(), lexicon, watch, emit).unwrap();
    assert_eq!(scanned, right, "scan {rules:?} {source:x?}");
    starts
}

#[test]
fn random_texts_are_read_as_the_plain_form_reads_them() {
    let random = &mut inputs::seeded();
    for longest in [3, 8, 30].repeat(10_000).into_iter().chain([700; 200]) {
        let (rules, encoding, alphabet) = setting(random);
        let len = random.usize(..=longest);
        let source = Source::new(&inputs::text(random, &alphabet, len), encoding);
        let right = plain::symbols(rules, &source);
        let starts = assert_reads(rules, &source, &right);
        assert!(starts.is_sorted(), "{rules:?} {source:x?}");

        // The source between two cuts has just the symbols between them.
        let mut first = 0;
        for group in starts.chunk_by(|x, y| x == y) {
            let end = starts.get(first + group.len()).copied().unwrap_or(source.text().len());
            let alone = plain::symbols(rules, &source.slice(group[0], end));
            let [alone, right] =
                [&alone, &right[first..][..group.len()]].map(|x| essence(rules, x));
            assert_eq!(alone, right, "{rules:?} {source:x?} {starts:?}");
            first += group.len();
        }
    }
}

#[test]
fn every_code_point_is_read_as_the_plain_form_reads_it() {
    let assigned =
        ('\0'..=char::MAX).filter(|&x| unicode_normalization::char::is_public_assigned(x));
    // Each stands after a letter and after itself, and before a mark and a consonant.
    let text: String = assigned.flat_map(|x| ['a', x, x, '\u{323}', x, 'क']).collect();
    let source = Source::Utf8(text.into_bytes());
    for rules in [
        NFC,
        NFKC,
        CASE,
        NFC | CASE,
        NFKC | CASE,
        ACCENTS,
        NFKC | CASE | ACCENTS,
        GRAPHEMES,
        NFKC | CASE | TURKIC | INVISIBLE | PUNCTUATION | CJK,
    ] {
        let right = plain::symbols(rules, &source);
        assert_eq!(assert_reads(rules, &source, &right).len(), right.len());
    }
}

#[test]
fn a_million_marks_flags_or_expansions_take_no_quadratic_time() {
    let cases = [
        (NFKC | CASE | GRAPHEMES, "a".to_owned() + &"\u{301}\u{323}".repeat(500_000), 1),
        (NFC, "a".to_owned() + &"\u{301}\u{323}".repeat(500_000), 1_000_000),
        (ACCENTS, "a".to_owned() + &"\u{301}\u{323}".repeat(500_000), 1),
        (GRAPHEMES, "🇩🇪".repeat(1_000_000), 1_000_000),
        (GRAPHEMES, "👩\u{200D}".repeat(500_000), 1),
        (GRAPHEMES, "क\u{94D}".to_owned() + &"\u{200D}".repeat(1_000_000) + "क", 1),
        (PUNCTUATION, "-’".repeat(500_000), 0),
        (INVISIBLE | NFC, "a".to_owned() + &"\u{AD}".repeat(1_000_000) + "\u{301}", 1),
        (CASE, "ß".repeat(1_000_000), 2_000_000),
    ];
    for (rules, text, count) in cases {
        let source = Source::Utf8(text.into_bytes());
        assert_eq!(assert_reads(rules, &source, &plain::symbols(rules, &source)).len(), count);
    }
}
