//! The rules as the standard writes them, on whole strings, with none of the library's tables.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;
use unicode_segmentation::UnicodeSegmentation;

use super::*;
use crate::text::lexicon::STRAY_BYTES;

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
    if !rules.has_any(NFC | NFKC | ACCENTS) {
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

/// The symbols as `lexicon` numbers them.
pub fn numbered(rules: TextRules, source: &Source, lexicon: &mut Lexicon) -> Vec<u32> {
    symbols(rules, source).iter().map(|run| lexicon.symbol(run).unwrap()).collect()
}
