//! Unicode's own test files, from Debian's `unicode-data` package.

use std::io::Write;
use std::path::Path;
use std::process::Command;

use unicode_normalization::char::is_public_assigned;

use super::*;

const FOLDER: &str = "/usr/share/unicode";

/// The cases of GraphemeBreakTest 15.0 that later versions changed. U+2701 is no longer a pictograph.
const CHANGED_CLUSTERS: [&str; 1] = ["÷ 2701 × 200D × 2701 ÷"];

/// The lines of a file without their comments. There are none if it is missing, which fails in CI.
fn cases(name: &str) -> Vec<String> {
    let path = Path::new(FOLDER).join(name);
    // With -f, bzip2 passes a file that is not compressed through.
    let output = Command::new("bzip2").arg("-dcf").arg(&path).output();
    let Some(output) = output.ok().filter(|output| output.status.success()) else {
        let problem = format!("cannot read {}: install unicode-data and bzip2", path.display());
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{problem}");
        // The test harness hides `eprintln!`, but not this.
        writeln!(std::io::stderr(), "SKIPPED: {problem}").unwrap();
        return Vec::new();
    };
    let text = String::from_utf8(output.stdout).unwrap();
    let lines = text.lines().map(|line| line.split(['#', '@']).next().unwrap().trim());
    let cases: Vec<_> = lines.filter(|line| !line.is_empty()).map(String::from).collect();
    assert!(cases.len() > 500, "{name} has only {} cases", cases.len());
    cases
}

fn points(field: &str) -> Vec<u32> {
    let numbers = field.split([' ', '×', '÷']).filter(|number| !number.is_empty());
    numbers.map(|number| u32::from_str_radix(number, 16).unwrap()).collect()
}

#[track_caller]
fn assert_becomes(rules: TextRules, from: &str, to: &str) {
    let right: Vec<_> = points(to).into_iter().map(|point| vec![point]).collect();
    for encoding in [Encoding::Utf8, Encoding::Utf16] {
        assert_reads(rules, &Source::new(&points(from), encoding), &right);
    }
}

#[test]
fn normalization_test() {
    for case in cases("NormalizationTest.txt.bz2") {
        let fields: Vec<_> = case.split(';').collect();
        for column in 0..5 {
            assert_becomes(NFC, fields[column], fields[if column < 3 { 1 } else { 3 }]);
            assert_becomes(NFKC, fields[column], fields[3]);
        }
    }
}

#[test]
fn case_folding() {
    for case in cases("CaseFolding.txt") {
        if let [from, "C" | "F", to, ..] = case.split(';').map(str::trim).collect::<Vec<_>>()[..] {
            assert_becomes(CASE, from, to);
        }
    }
}

#[test]
fn grapheme_break_test() {
    for case in cases("auxiliary/GraphemeBreakTest.txt") {
        let source = Source::new(&points(&case), Encoding::Utf16);
        let listed: Vec<_> = case.split('÷').map(points).filter(|run| !run.is_empty()).collect();
        let current = plain::symbols(GRAPHEMES, &source);
        assert!(current == listed || CHANGED_CLUSTERS.contains(&case.as_str()), "{case}");
        assert_reads(GRAPHEMES, &source, &current);
    }
}

#[test]
fn the_crates_and_the_manual_share_one_unicode_version() {
    assert_eq!(unicode_normalization::UNICODE_VERSION, (18, 0, 0));
    assert_eq!(unicode_segmentation::UNICODE_VERSION, (18, 0, 0));
    assert_eq!(unicode_properties::UNICODE_VERSION, (18, 0, 0));
    assert!(include_str!("../../../../docs/text-rules.md").contains("follow Unicode 18.0."));
    // unicase names no version. It folds nothing that is newer, and folds a letter that is new in this one.
    let folds = |point: &char| plain::fold(&point.to_string()) != point.to_string();
    assert!(('\0'..=char::MAX).filter(folds).all(is_public_assigned));
    assert!(folds(&'\u{A7DD}'));
}
