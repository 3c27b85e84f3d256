//! The text rules as the standard writes them, on whole strings, with none of the library's tables.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_segmentation::UnicodeSegmentation;

use crate::{Encoding, Text, TextRules};

/// A byte that is not UTF-8 stands for this plus itself.
const STRAY_BYTES: u32 = char::MAX as u32 + 1;

pub const NFC: TextRules = TextRules::NFC;
pub const NFKC: TextRules = TextRules::NFKC;
pub const CASE: TextRules = TextRules::IGNORE_CASE;
pub const ACCENTS: TextRules = TextRules::IGNORE_ACCENTS;
pub const GRAPHEMES: TextRules = TextRules::GRAPHEMES;
pub const WORDS: TextRules = TextRules::WORDS;
pub const INVALID: TextRules = TextRules::ALLOW_INVALID;

/// Code points that act on each other, in groups.
pub const TRICKY: [&str; 12] = [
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
pub enum Source {
    Utf8(Vec<u8>),
    Utf16(Vec<u16>),
}

impl Source {
    /// A surrogate among `points` becomes a lone one, or in UTF-8 the byte that it ends in.
    pub fn new(points: &[u32], encoding: Encoding) -> Self {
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

    pub fn text(&self) -> Text<'_> {
        match self {
            Self::Utf8(bytes) => bytes.into(),
            Self::Utf16(units) => units.into(),
        }
    }

    pub fn slice(&self, start: usize, end: usize) -> Self {
        match self {
            Self::Utf8(bytes) => Self::Utf8(bytes[start..end].to_vec()),
            Self::Utf16(units) => Self::Utf16(units[start..end].to_vec()),
        }
    }
}

pub fn fold(text: &str) -> String {
    unicase::UniCase::unicode(text).to_folded_case()
}

fn is_accent(point: char) -> bool {
    let in_a_block = matches!(point.into(),
        0x300..0x370 | 0x480..0x488 | 0x590..0x750 | 0x870..0x900 | 0x1AB0..0x1B00 | 0x1DC0..0x1E00
        | 0xFB1E | 0xFE20..0xFE30u32);
    in_a_block && canonical_combining_class(point) != 0 && !matches!(point, '\u{338}' | '\u{345}')
}

fn rewritten(rules: TextRules, text: &str) -> String {
    let fold = |text: String| if rules.contains(CASE) { fold(&text) } else { text };
    if ![NFC, NFKC, ACCENTS].iter().any(|&rule| rules.contains(rule)) {
        return fold(text.to_owned());
    }
    let mut text = fold(text.nfd().collect());
    if rules.contains(NFKC) {
        text = fold(text.nfkd().collect()).nfkd().collect();
    }
    text.nfd().filter(|&point| !(rules.contains(ACCENTS) && is_accent(point))).nfc().collect()
}

/// The valid stretches of a text, each with the stray bytes or the lone surrogate after it.
fn stretches(source: &Source) -> Vec<(String, Vec<u32>)> {
    match source {
        Source::Utf8(bytes) => {
            let strays = |bytes: &[u8]| bytes.iter().map(|&x| STRAY_BYTES + u32::from(x)).collect();
            bytes
                .utf8_chunks()
                .map(|chunk| (chunk.valid().into(), strays(chunk.invalid())))
                .collect()
        }
        Source::Utf16(units) => {
            let (mut all, mut valid) = (Vec::new(), String::new());
            for point in char::decode_utf16(units.iter().copied()) {
                match point {
                    Ok(point) => valid.push(point),
                    Err(lone) => {
                        all.push((
                            std::mem::take(&mut valid),
                            vec![lone.unpaired_surrogate().into()],
                        ));
                    }
                }
            }
            all.push((valid, Vec::new()));
            all
        }
    }
}

/// The code points of each symbol.
pub fn symbols(rules: TextRules, source: &Source) -> Vec<Vec<u32>> {
    let mut all: Vec<Vec<u32>> = Vec::new();
    for (valid, strays) in stretches(source) {
        let text = rewritten(rules, &valid);
        if rules.contains(GRAPHEMES) {
            all.extend(
                text.graphemes(true).map(|cluster| cluster.chars().map(u32::from).collect()),
            );
        } else {
            all.extend(text.chars().map(|point| vec![point.into()]));
        }
        all.extend(strays.into_iter().map(|stray| vec![stray]));
    }
    if rules.contains(WORDS) {
        let is_space = |&point: &u32| char::from_u32(point).is_some_and(char::is_whitespace);
        all = all.concat().split(is_space).filter(|word| !word.is_empty()).map(Vec::from).collect();
    }
    all
}
