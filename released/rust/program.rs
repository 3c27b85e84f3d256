//! Uses every public name and trait of the crate in release 0.1.0. Frozen: see released.mk.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};

use editkit::{Cell, Config, Costs, Edit, EditKind, Encoding, Error, FindMode, Hit, Keep, List};
use editkit::{ListError, Match, Metric, NO_MAX, Result, Script, Table, Text, TextRules, VERSION};
use editkit::{align, common_substring, cpu, distance, find, join, join_similar, lcs_length};
use editkit::{matrix, most_similar, nearest, pairs, similarity, suggest, table, validate};

const DEFAULTS: Config = Config::new();
const _: () = assert!(TextRules::NFC.contains(TextRules::NONE));

fn traits() {
    fn shared<T: Debug + Send + Sync + Unpin + 'static>() {}
    fn value<T: Debug + Clone + PartialEq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn key<T: Debug + Copy + Eq + Hash + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn error<T: std::error::Error + Copy + Eq + Send + Sync + 'static>() {}
    fn unwinds<T: UnwindSafe + RefUnwindSafe>() {}
    fn copy<T: Copy>() {}
    fn eq<T: Eq>() {}
    shared::<(Config, List)>();
    value::<(Script, Table, Match, ListError, Text)>();
    key::<(Costs, Edit, EditKind, Encoding, Error, FindMode, Hit, Keep, Metric, TextRules)>();
    error::<Error>();
    error::<ListError>();
    unwinds::<List>();
    copy::<(Match, Text)>();
    eq::<(Script, Table, Text)>();
    println!("{:?} {:?} {:?}", Metric::default(), Encoding::default(), FindMode::default());
    println!("no rules by default: {}", TextRules::default() == TextRules::NONE);
    print_matches("default match", vec![Match::default()]);
    println!("version {}, cpu {}", VERSION.split('.').count(), !cpu().is_empty());
}

// The patterns name every field, as a program may, so a new field is a break.
fn spell(&Edit { a_start, a_end, b_start, b_end, cost, kind }: &Edit) -> String {
    format!("{kind:?}({a_start}-{a_end} {b_start}-{b_end} {cost})")
}

fn print_matches(what: &str, matches: Vec<Match>) {
    print!("{what}:");
    for Match { query, item, distance, similarity } in matches {
        print!(" ({query} {item} {distance} {similarity:.6})");
    }
    println!();
}

fn compare<'a>(config: &Config, a: impl Into<Text<'a>>, b: impl Into<Text<'a>>) -> Result<()> {
    let (a, b) = (a.into(), b.into());
    let far: u64 = distance(config, a, b, NO_MAX)?;
    let score: f64 = similarity(config, a, b, 0.0)?;
    let common: u64 = lcs_length(config, a, b)?;
    let script: Script = align(config, a, b, NO_MAX)?;
    let (cost, edits): (u64, &[Edit]) = (script.cost(), script.edits());
    let edits: Vec<String> = edits.iter().map(spell).collect();
    println!("{far} {score:.6} {common} {cost} {}", edits.join(" "));
    Ok(())
}

fn settings() -> Result<()> {
    let mut config = Config::default();
    let weighted = Costs { insert: 2, delete: 3, substitute: 4, transpose: 3 };
    for metric in
        [Metric::Levenshtein, Metric::Osa, Metric::Damerau, Metric::Indel, Metric::Hamming]
    {
        println!("{metric:?} is {}", metric as u32);
        compare(config.set_metric(metric).set_costs(Costs::UNIT), "CA statsu!", "ABC status")?;
        compare(config.set_costs(weighted), "CA statsu!", "ABC status")?;
    }

    let mut config = Config::new();
    let (bytes, units, ids) = (vec![0xC3u8, 0xA9], vec![0xD83Du16, 0xDE00], vec![7u32, u32::MAX]);
    compare(config.set_encoding(Encoding::Utf8), &String::from("किताब"), "कताबें")?;
    compare(config.set_encoding(Encoding::Bytes), &bytes, b"\xC3")?;
    compare(&config, &bytes[1..], Text::Bytes(&bytes))?;
    compare(config.set_encoding(Encoding::Utf16), &units, &[0xD83Du16])?;
    compare(config.set_encoding(Encoding::U16), &units[..1], Text::U16(&units))?;
    compare(config.set_encoding(Encoding::U32), &ids, &[u32::MAX, 9])?;
    compare(&config, &ids[1..], Text::U32(&ids))?;

    let mut several = TextRules::WORDS | TextRules::IGNORE_CASE;
    several |= TextRules::IGNORE_ACCENTS;
    println!("{} {}", several.contains(TextRules::WORDS), several.contains(TextRules::NFKC));
    for (rules, a, b) in [
        (TextRules::NFC, "cafe\u{301}s", "café"),
        (TextRules::NFKC, "ﬁｎｅ", "fines"),
        (TextRules::GRAPHEMES, "🇩🇪🇫🇷 कि", "🇩🇪🇫🇮 की"),
        (several, "Crème  BRÛLÉE", "creme brulee Ж"),
    ] {
        compare(Config::new().set_text_rules(rules), a, b)?;
    }
    compare(Config::new().set_text_rules(TextRules::ALLOW_INVALID), b"a\xFF\xFE", b"a\xFE")?;

    let mut config = Config::new();
    config
        .set_metric(Metric::Osa)
        .set_costs(Costs { insert: 10, delete: 10, substitute: 10, transpose: 10 })
        .set_insert_cost('-'.into(), 1)?
        .set_delete_cost('ь'.into(), 2)?
        .set_substitute_cost('O'.into(), '0'.into(), 3)?
        .set_transpose_cost('e'.into(), 'i'.into(), 4)?
        .set_keyboard_costs(None, 5)?
        .set_keyboard_costs(Some("йцу\nфыв"), 6)?;
    compare(&config, "ab ь O ei cat й", "a-b  0 ie cst ф")
}

fn two_texts() -> Result<()> {
    let config = &DEFAULTS;
    let kinds = [
        EditKind::Keep,
        EditKind::Substitute,
        EditKind::Insert,
        EditKind::Delete,
        EditKind::Transpose,
    ];
    println!("{:?}", kinds.map(|kind| kind as u32));
    println!("{:?}", distance(config, "kitten", "sitting", 1));
    println!("{:?}", similarity(config, "kitten", "sitting", 0.9));
    println!("{:?} {:?}", validate(config, "é"), validate(config, b"ab\xC3"));
    println!("{}", spell(&common_substring(config, "去北京大学吧", "北京的大学")?));
    let cells: Table = table(config, "да", "два")?;
    let parts: (usize, usize, &[u64]) = (cells.rows(), cells.columns(), cells.cells());
    println!("{parts:?}");
    for mode in [FindMode::Separate, FindMode::Best, FindMode::All] {
        let hits: Vec<Hit> = find(config, "berry", "ягода berry, and a bery too", 1, mode)?;
        let hits = hits.into_iter().map(|Hit { start, end, distance }| (start, end, distance));
        println!("{mode:?} {:?}", hits.collect::<Vec<(usize, usize, u64)>>());
    }
    Ok(())
}

fn print_matrix<C: Cell + Copy + Debug>(zero: C, a: &List, b: &List, max: u64) -> Result<()> {
    let mut cells = vec![zero; a.len() * b.len()];
    matrix::<C>(&DEFAULTS, a, b, max, &mut cells)?;
    println!("{cells:?}");
    Ok(())
}

fn lists() -> Result<(), ListError> {
    let mut config = Config::new();
    let config = &*config.set_threads(2);
    let items = &List::new(config, ["status", "stash", "stage", "статус"])?;
    let queries = &List::new(config, &["statsu", "stag", "", "стату"].map(String::from))?;
    println!("{} {}", items.len(), items.is_empty());
    let mut distances = [0; 4];
    pairs(config, items, queries, 3, &mut distances)?;
    println!("{distances:?}");
    print_matrix(0u8, queries, items, 2)?;
    print_matrix(0u16, queries, items, 3)?;
    print_matrix(0u32, queries, items, 4)?;
    print_matrix(0u64, queries, items, NO_MAX)?;
    print_matches("nearest", nearest(config, items, "stas", Keep::Best(2), NO_MAX)?);
    print_matches("ties", nearest(config, items, "sta", Keep::BestTies, NO_MAX)?);
    print_matches("most similar", most_similar(config, items, "stas", Keep::All, 0.65)?);
    print_matches("join", join(config, items, Some(queries), Keep::Best(1), 2)?);
    print_matches("self join", join(config, items, None, Keep::Best(1), 3)?);
    print_matches("join similar", join_similar(config, items, Some(queries), Keep::All, 0.5)?);
    print_matches("suggest", suggest(config, items, "statsu", usize::MAX)?);
    Ok(())
}

fn failures() -> Result<()> {
    for error in [
        Error::NullPointer,
        Error::InvalidArgument,
        Error::InvalidText,
        Error::TooLong,
        Error::OutOfMemory,
        Error::Cancelled,
        Error::Unsupported,
        Error::LengthMismatch,
        Error::OverMax,
        Error::BufferTooSmall,
        Error::Internal,
    ] {
        println!("{error:?} is {}, has a message {}", error as u32, !error.to_string().is_empty());
    }
    let fault: ListError = List::new(&DEFAULTS, [b"ok", b"\xFF!"]).unwrap_err();
    println!("{:?} {:?} {:?}", fault.error, fault.item, Error::from(fault));
    println!("{:?}", Vec::<u8>::new().try_reserve(usize::MAX).map_err(Error::from));
    println!("{:?}", align(&DEFAULTS, "abc", "x", 2).err());
    println!("{:?}", distance(&DEFAULTS, &[1u16], &[2u16], NO_MAX));
    println!("{:?}", distance(Config::new().set_max_length(2), "abc", "x", NO_MAX));
    println!("{:?}", distance(Config::new().set_metric(Metric::Hamming), "ab", "a", NO_MAX));

    // Two unrelated texts of two million letters are far more than a tenth of a second of work.
    let mut state = 1u32;
    let letters = std::iter::repeat_with(|| {
        state = state.wrapping_mul(1664525).wrapping_add(1013904223);
        b'a' + (state >> 28) as u8
    });
    let letters: Vec<u8> = letters.take(4_000_000).collect();
    let (a, b) = letters.split_at(2_000_000);
    let mut config = Config::new();
    config.set_progress(|done: u64, total: u64| {
        println!("progress within its total: {}", done <= total);
        ControlFlow::Break(())
    })?;
    println!("{:?}", distance(&config, a, b, NO_MAX));
    println!("{:?}", distance(config.clear_progress(), a, a, NO_MAX));
    Ok(())
}

fn main() -> Result<()> {
    traits();
    settings()?;
    two_texts()?;
    lists()?;
    failures()
}
