//! The text rules as the standard writes them, on whole strings, with none of the library's tables.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_properties::{GeneralCategoryGroup as Category, UnicodeEmoji, UnicodeGeneralCategory};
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
pub const INVISIBLE: TextRules = TextRules::IGNORE_INVISIBLE;
pub const PUNCTUATION: TextRules = TextRules::IGNORE_PUNCTUATION;
pub const CJK: TextRules = TextRules::CJK_WORDS;
pub const TURKIC: TextRules = TextRules::TURKIC;

/// Code points that act on each other, in groups.
pub const TRICKY: [&str; 15] = [
    "aAsSfi \r\n\t",
    "aIi1'`-. ",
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
    "oIİÎＩ’´\u{1FFD}＇½\u{307}\u{200B}\u{FEFF}\u{3164}",
    "1#🏴❤\u{FE0E}\u{FE0F}\u{20E3}\u{200D}\u{E0067}\u{E007F}ー。",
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

fn is_invisible(point: char) -> bool {
    matches!(point.into(),
        0xAD | 0x34F | 0x61C | 0x115F | 0x1160 | 0x17B4 | 0x17B5 | 0x180B..0x1810 | 0x200B..0x2010
        | 0x202A..0x202F | 0x2060..0x2070 | 0x3164 | 0xFE00..0xFE10 | 0xFEFF | 0xFFA0 | 0xFFF0..0xFFF9
        | 0x1BCA0..0x1BCA4 | 0x1D173..0x1D17B | 0xE0000..0xE1000u32)
}

fn visible(rules: TextRules, text: &str) -> String {
    let is_emoji = |point: char| !point.is_ascii() && point.is_emoji_char();
    let is_selector = |point| matches!(point, '\u{FE0E}' | '\u{FE0F}');
    let is_trailer = |point| is_selector(point) || ('\u{E0020}'..='\u{E007F}').contains(&point);
    let is_in_emoji = |at: usize, point: char| {
        let follows = text[..at].trim_end_matches(is_trailer).ends_with(is_emoji);
        let rest = &text[at + point.len_utf8()..];
        (follows && is_trailer(point))
            || (follows && point == '\u{200D}' && rest.starts_with(is_emoji))
            || (is_selector(point) && rest.starts_with('\u{20E3}'))
    };
    let stays = |&(at, point): &(usize, char)| {
        !(rules.contains(INVISIBLE) && is_invisible(point))
            || (rules.contains(GRAPHEMES) && is_in_emoji(at, point))
    };
    text.char_indices().filter(stays).map(|(_, point)| point).collect()
}

fn category(point: u32) -> Option<Category> {
    char::from_u32(point).map(char::general_category_group)
}

fn without_punctuation(points: &[u32]) -> Vec<u32> {
    use Category::{Letter, Mark, Number};
    let is_inner = |at: usize| {
        "'’´`".chars().any(|apostrophe| points[at] == apostrophe.into())
            && at > 0
            && matches!(category(points[at - 1]), Some(Letter | Mark))
            && points.get(at + 1).is_some_and(|&next| category(next) == Some(Letter))
    };
    let rest: Vec<_> = (0..points.len()).filter(|&at| !is_inner(at)).map(|at| points[at]).collect();
    let words = rest.split(|&x| !matches!(category(x), Some(Letter | Mark | Number) | None));
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(&u32::from(' '))
}

/// Cuts a word before and after each ideograph or kana with its marks.
fn cut_cjk(word: &[u32]) -> Vec<Vec<u32>> {
    let stands_alone = |point: u32| {
        matches!(point,
            0x3005..0x3008 | 0x3021..0x302A | 0x3038..0x303C | 0x3041..0x3097 | 0x309D..=0x309F
            | 0x30A1..=0x30FA | 0x30FC..0x3100 | 0x31F0..0x3200 | 0x3400..0x4DC0 | 0x4E00..0xA000
            | 0xF900..0xFB00 | 0xFF66..0xFF9E | 0x16FE3 | 0x16FF2..0x16FF7 | 0x1AFF0..0x1B170
            | 0x20000..0x40000)
    };
    let is_mark = |point| category(point) == Some(Category::Mark) || point | 1 == 0xFF9F;
    let letters: Vec<_> = word.chunk_by(|_, &next| is_mark(next)).collect();
    let words = letters.chunk_by(|x, y| !stands_alone(x[0]) && !stands_alone(y[0]));
    words.map(<[_]>::concat).collect()
}

fn rewritten(rules: TextRules, text: &str) -> String {
    let composes = [NFC, NFKC, ACCENTS].iter().any(|&rule| rules.contains(rule));
    let mut text = visible(rules, text);
    if rules.contains(NFKC | PUNCTUATION) {
        text = text.replace(['´', '\u{1FFD}'], "'");
    }
    if rules.contains(TURKIC) {
        if composes {
            text = if rules.contains(NFKC) { text.nfkc().collect() } else { text.nfc().collect() };
        }
        text = text.replace('I', "ı").replace('İ', "i");
    }
    let fold = |text: String| if rules.contains(CASE) { fold(&text) } else { text };
    if !composes {
        return fold(text);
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
    let mut points = Vec::new();
    for (valid, strays) in stretches(source) {
        points.extend(rewritten(rules, &valid).chars().map(u32::from).chain(strays));
    }
    if rules.contains(PUNCTUATION) {
        points = without_punctuation(&points);
    }
    if rules.contains(WORDS) || rules.contains(CJK) {
        let is_space = |&point: &u32| char::from_u32(point).is_some_and(char::is_whitespace);
        let cut =
            |word: &[u32]| if rules.contains(CJK) { cut_cjk(word) } else { vec![word.into()] };
        return points.split(is_space).filter(|word| !word.is_empty()).flat_map(cut).collect();
    } else if !rules.contains(GRAPHEMES) {
        return points.into_iter().map(|point| vec![point]).collect();
    }
    let mut all: Vec<Vec<u32>> = Vec::new();
    for run in points.chunk_by(|&x, &y| char::from_u32(x).and(char::from_u32(y)).is_some()) {
        match run.iter().map(|&point| char::from_u32(point)).collect::<Option<String>>() {
            Some(text) => {
                all.extend(text.graphemes(true).map(|one| one.chars().map(u32::from).collect()));
            }
            None => all.push(run.into()),
        }
    }
    all
}
