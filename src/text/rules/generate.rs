//! A part of the build script: asks the Unicode crates about every code point, and writes the answers
//! as tables, so that the library can tell at a glance that a code point needs no work.

#[path = "flags.rs"]
mod flags;

use std::collections::HashMap;
use std::iter::once;
use std::ops::RangeInclusive;

use flags::*;
use unicode_normalization::char::{canonical_combining_class as class, is_public_assigned};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick, is_nfkc_quick};
use unicode_properties::{GeneralCategoryGroup as Category, UnicodeEmoji, UnicodeGeneralCategory};
use unicode_segmentation::UnicodeSegmentation;

/// All but the large blocks of ideographs and private use, which are never rewritten.
const WORTH_ASKING: [RangeInclusive<char>; 6] = [
    '\0'..='\u{33FF}',
    '\u{A000}'..='\u{D7FF}',
    '\u{F900}'..='\u{16FFF}',
    '\u{18D00}'..='\u{1FFFF}',
    '\u{2F800}'..='\u{2FFFF}',
    '\u{E0000}'..='\u{E0FFF}',
];

/// The marks in these ranges are accents: text is often typed without them.
const ACCENTS: [RangeInclusive<char>; 10] = [
    // The general diacritics, less two: the stroke that makes = into ≠, and the Greek iota
    // subscript, which case folding makes a letter.
    '\u{300}'..='\u{337}',
    '\u{339}'..='\u{344}',
    '\u{346}'..='\u{36F}',
    '\u{1AB0}'..='\u{1AFF}',
    '\u{1DC0}'..='\u{1DFF}',
    '\u{FE20}'..='\u{FE2F}',
    // Cyrillic marks, and the points of Hebrew, Arabic and Syriac.
    '\u{483}'..='\u{487}',
    '\u{591}'..='\u{74A}',
    '\u{870}'..='\u{8FF}',
    '\u{FB1E}'..='\u{FB1E}',
];

/// Unicode's `Default_Ignorable_Code_Point`, from DerivedCoreProperties.txt.
const IGNORABLE: [RangeInclusive<char>; 17] = [
    '\u{AD}'..='\u{AD}',
    '\u{34F}'..='\u{34F}',
    '\u{61C}'..='\u{61C}',
    '\u{115F}'..='\u{1160}',
    '\u{17B4}'..='\u{17B5}',
    '\u{180B}'..='\u{180F}',
    '\u{200B}'..='\u{200F}',
    '\u{202A}'..='\u{202E}',
    '\u{2060}'..='\u{206F}',
    '\u{3164}'..='\u{3164}',
    '\u{FE00}'..='\u{FE0F}',
    '\u{FEFF}'..='\u{FEFF}',
    '\u{FFA0}'..='\u{FFA0}',
    '\u{FFF0}'..='\u{FFF8}',
    '\u{1BCA0}'..='\u{1BCA3}',
    '\u{1D173}'..='\u{1D17A}',
    '\u{E0000}'..='\u{E0FFF}',
];

/// The Rust source of the tables.
pub fn tables() -> String {
    let mut flags = vec![0; char::MAX as usize + 1];
    let (mut folds, mut folded) = (flags.clone(), vec![[0; 3]]);
    for point in WORTH_ASKING.into_iter().flatten().filter(|&point| is_public_assigned(point)) {
        let parts: Vec<char> = once(point).nfd().collect();
        flags[point as usize] |= own_flags(point, &parts);
        if let Some(head) = head(&parts) {
            flags[head as usize] |= TAIL << NEXT;
        }
        if let Some(fold) = fold(point) {
            let mut padded = [0; 3];
            fold.chars().enumerate().for_each(|(at, part)| padded[at] = u32::from(part));
            folds[point as usize] = folded.len() as u16;
            folded.push(padded);
        }
    }
    for point in ('\0'..=char::MAX).filter(|&point| is_public_assigned(point)) {
        flags[point as usize] |= kind(point);
    }
    IGNORABLE.into_iter().flatten().for_each(|point| flags[point as usize] |= INVISIBLE);
    let basic = &mut flags[..=u16::MAX.into()];
    let mut source = format!("static BASIC_FLAGS: [u16; {}] = {basic:?};\n", basic.len());
    basic.fill(0);
    source += &table("HIGHER_FLAGS", &flags);
    source += &table("FOLDS", &folds);
    source + &format!("static FOLDED: [[u32; 3]; {}] = {folded:?};\n", folded.len())
}

fn own_flags(point: char, parts: &[char]) -> u16 {
    let is_mark = class(point) != 0;
    let may_compose = |point| is_nfc_quick(once(point)) == IsNormalized::Maybe;
    let continues = |first| class(first) != 0 || may_compose(first);
    let unsettled = |check| check == IsNormalized::No || (check == IsNormalized::Maybe && is_mark);
    let is_accent = |part: &char| class(*part) != 0 && ACCENTS.iter().any(|all| all.contains(part));
    // The neighbours stand for any letter, an Indic consonant, and the end of CR LF.
    let apart = format!("a{point}{point}\u{915}{point}\n").graphemes(true).count() == 6;
    let clusters = |text: String| text.graphemes(true).count();
    let counts = [format!("a{point}{point}a"), format!("\u{915}{point}\u{915}")].map(clusters);
    let is_plain = counts == if kind(point) & COMBINING == 0 { [4, 3] } else { [2, 2] };
    [
        (TIES, !apart && !is_plain),
        (NOT_NFC, unsettled(is_nfc_quick(once(point)))),
        (NOT_NFKC, unsettled(is_nfkc_quick(once(point)))),
        (FOLDS, parts.iter().chain([&point]).any(|&part| fold(part).is_some())),
        (ACCENTED, parts.iter().any(is_accent)),
        (MARK | MARK << NEXT, is_mark),
        (TAIL, !is_mark && may_compose(point)),
        (CONTINUES, continues(parts[0]) || once(point).nfkd().next().is_some_and(continues)),
        (JOINS, !apart),
    ]
    .iter()
    .fold(0, |all, &(flag, holds)| if holds { all | flag } else { all })
}

fn kind(point: char) -> u16 {
    let emoji = if !point.is_ascii() && point.is_emoji_char() { EMOJI } else { 0 };
    match point.general_category_group() {
        Category::Letter => emoji | LETTER,
        Category::Mark => emoji | COMBINING,
        Category::Number => emoji | DIGIT,
        _ => emoji,
    }
}

/// What the last of these parts composes with, if it is not a mark.
fn head(parts: &[char]) -> Option<char> {
    let (&last, rest) = parts.split_last()?;
    rest.iter().copied().nfc().last().filter(|_| class(last) == 0)
}

/// The full case folding of a code point, if that changes it.
fn fold(point: char) -> Option<String> {
    let text = point.to_string();
    Some(unicase::UniCase::unicode(&text).to_folded_case()).filter(|folded| *folded != text)
}

/// A `PointTable` in which equal blocks are stored once.
fn table(name: &str, values: &[u16]) -> String {
    let (mut blocks, mut numbers) = (Vec::new(), HashMap::new());
    let mut number = |block| {
        *numbers.entry(block).or_insert_with(|| {
            blocks.push(block);
            blocks.len() - 1
        })
    };
    let used = values.iter().rposition(|&value| value != 0).unwrap_or(0) >> BLOCK_BITS;
    let index: Vec<_> = values.chunks(1 << BLOCK_BITS).take(used + 1).map(&mut number).collect();
    let sizes = format!("{}, {}", index.len(), blocks.len());
    format!(
        "static {name}: PointTable<{sizes}> = PointTable {{ index: {index:?}, blocks: {blocks:?} }};\n"
    )
}
