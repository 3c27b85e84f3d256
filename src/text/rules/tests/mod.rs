//! The rules against a plain form of them, against Unicode's own files, and through whole calls.

mod calls;
mod conformance;
mod plain;

use fastrand::Rng;

use crate::progress::Watch;
use crate::testing::inputs;
use crate::text::{Decoded, Lexicon};
use crate::{Config, Encoding, Text, TextRules};

const NFC: TextRules = TextRules::NFC;
const NFKC: TextRules = TextRules::NFKC;
const CASE: TextRules = TextRules::IGNORE_CASE;
const ACCENTS: TextRules = TextRules::IGNORE_ACCENTS;
const GRAPHEMES: TextRules = TextRules::GRAPHEMES;
const WORDS: TextRules = TextRules::WORDS;
const INVALID: TextRules = TextRules::ALLOW_INVALID;

/// Code points that act on each other, in groups.
const TRICKY: [&str; 12] = [
    "aAsSfi \r\n\t",
    "eEéÉßẞİıǰÅÅ¨\u{A0}\u{AD}ﬁﬃ=≠",
    "\u{301}\u{307}\u{30C}\u{323}\u{327}\u{338}\u{344}\u{345}\u{34F}",
    "ΣςαᾳᾼΐΪᾷϒϓͺ",
    "\u{1100}\u{1161}\u{11A8}가각ㄱㅏ㈎",
    "かがｶ\u{FF9E}\u{3099}゛㍿\u{3000}中\u{2F800}",
    "कष\u{93C}\u{94D}\u{93F}\u{958}न\u{200C}\u{1CF5}",
    "\u{BC6}\u{BBE}\u{BCA}\u{DD9}\u{DCF}\u{DCA}\u{F73}\u{F71}ำ",
    "👩👧🏽\u{200D}\u{FE0F}🇩🇪©",
    "ﷺاأ\u{64E}\u{651}\u{654}\u{600}ש\u{5C1}\u{FB2A}",
    "\u{1611E}\u{1611F}\u{16121}\u{16123}\u{113C2}\u{113C5}\u{1138B}\u{16D63}\u{16D67}\u{16D68}",
    "ЙйЕ\u{306}℡𝐀Ꭰꭰ𐐀\0",
];

/// A text in UTF-8 or UTF-16, which need not be valid.
#[derive(Clone, Debug)]
enum Source {
    Utf8(Vec<u8>),
    Utf16(Vec<u16>),
}

impl Source {
    /// A surrogate among `points` becomes a lone one, or in UTF-8 the byte that it ends in.
    fn new(points: &[u32], encoding: Encoding) -> Self {
        let (mut bytes, mut units) = (Vec::new(), Vec::new());
        for &point in points {
            if let Some(point) = char::from_u32(point) {
                bytes.extend(point.encode_utf8(&mut [0; 4]).bytes());
                units.extend(&*point.encode_utf16(&mut [0; 2]));
            } else {
                bytes.push(point as u8);
                units.push(point as u16);
            }
        }
        if encoding == Encoding::Utf8 { Self::Utf8(bytes) } else { Self::Utf16(units) }
    }

    fn text(&self) -> Text<'_> {
        match self {
            Self::Utf8(bytes) => bytes.into(),
            Self::Utf16(units) => units.into(),
        }
    }

    fn slice(&self, start: usize, end: usize) -> Self {
        match self {
            Self::Utf8(bytes) => Self::Utf8(bytes[start..end].to_vec()),
            Self::Utf16(units) => Self::Utf16(units[start..end].to_vec()),
        }
    }
}

fn config(rules: TextRules, encoding: Encoding) -> Config {
    let mut config = Config::new();
    config.set_text_rules(rules).set_encoding(encoding);
    config
}

fn all_rules() -> impl Iterator<Item = TextRules> {
    (1..=TextRules::ALL.0)
        .filter_map(TextRules::from_bits)
        .filter(|rules| rules.suit(Encoding::Utf8))
}

/// Rules, an encoding, and code points to draw from.
fn setting(random: &mut Rng) -> (TextRules, Encoding, Vec<u32>) {
    let rules = all_rules().nth(random.usize(..all_rules().count())).unwrap();
    let encoding = [Encoding::Utf8, Encoding::Utf16][random.usize(..2)];
    let mut alphabet = Vec::new();
    for _ in 0..random.usize(1..4) {
        let groups = [1, 3, TRICKY.len(), TRICKY.len()][random.usize(..4)];
        alphabet.extend(TRICKY[random.usize(..groups)].chars().map(u32::from));
    }
    if (encoding == Encoding::Utf16 || rules.contains(INVALID)) && random.usize(..3) == 0 {
        alphabet.extend([0xD8C3, 0xDCA9, 0xD8E2, 0xDCFF]);
    }
    (rules, encoding, alphabet)
}

/// Asserts that both ways of reading give the symbols `right`, and returns their starts.
#[track_caller]
fn assert_reads(rules: TextRules, source: &Source, right: &[Vec<u32>]) -> Vec<usize> {
    let encoding = if let Source::Utf8(_) = source { Encoding::Utf8 } else { Encoding::Utf16 };
    let (reader, watch) = (config(rules, encoding).reader, &Watch::new(None));
    let (lexicon, mut decoded) = (&mut Lexicon::default(), Decoded::new());
    let right: Vec<_> = right.iter().map(|run| lexicon.symbol(run).unwrap()).collect();
    reader.decode(source.text(), lexicon, &mut decoded, watch).unwrap();
    assert_eq!(*decoded, right, "decode {rules:?} {source:x?}");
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
            assert_eq!(alone, right[first..][..group.len()], "{rules:?} {source:x?} {starts:?}");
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
    for rules in
        [NFC, NFKC, CASE, NFC | CASE, NFKC | CASE, ACCENTS, NFKC | CASE | ACCENTS, GRAPHEMES]
    {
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
        (CASE, "ß".repeat(1_000_000), 2_000_000),
    ];
    for (rules, text, count) in cases {
        let source = Source::Utf8(text.into_bytes());
        assert_eq!(assert_reads(rules, &source, &plain::symbols(rules, &source)).len(), count);
    }
}
