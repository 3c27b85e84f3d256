//! What the calls on lists promise beside their numbers: errors, threads, cancelling and text rules.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::thread;

use super::texts;
use crate::base::Watch;
use crate::base::workers::{self, Workload};
use crate::testing::inputs;
use crate::*;

/// So many texts that threads start, indexes pay and the callback is called.
fn crowd(config: &Config, alphabet: &str, count: usize) -> List {
    let alphabet = Vec::from_iter(alphabet.bytes().map(u32::from));
    let texts = texts(&mut fastrand::Rng::with_seed(count as u64), &alphabet, count, 30);
    let texts =
        Vec::from_iter(texts.iter().map(|text| Vec::from_iter(text.iter().map(|&x| x as u8))));
    List::new(config, &texts).unwrap()
}

fn cells(config: &Config, a: &List, b: &List) -> Result<Vec<u64>> {
    let mut cells = vec![0; a.len() * b.len()];
    matrix(config, a, b, NO_MAX, &mut cells).map(|()| cells)
}

fn items(matches: Result<Vec<Match>>) -> Vec<usize> {
    matches.unwrap().iter().map(|found| found.item).collect()
}

#[test]
fn bad_calls_get_their_errors() {
    let (config, mut other) = (Config::new(), Config::new());
    let (two, three) =
        (List::new(&config, ["a", "bc"]).unwrap(), List::new(&config, [""; 3]).unwrap());
    assert_eq!(pairs(&config, &two, &three, NO_MAX, &mut [0; 3]), Err(Error::LengthMismatch));
    assert_eq!(pairs(&config, &two, &two, NO_MAX, &mut [0]), Err(Error::BufferTooSmall));
    assert_eq!(matrix(&config, &two, &three, 9, &mut [0u8; 5]), Err(Error::BufferTooSmall));
    assert_eq!(nearest(&config, &two, b"\xFF", Keep::Best(0), 0), Err(Error::InvalidText));
    assert_eq!(most_similar(&config, &two, "", Keep::All, f64::NAN), Err(Error::InvalidArgument));

    other.set_metric(Metric::Hamming);
    assert_eq!(cells(&other, &two, &two), Err(Error::LengthMismatch));
    assert_eq!(pairs(&other, &two, &two, NO_MAX, &mut [0; 2]), Ok(()));
    let swapped = List::new(&config, ["bc", "a"]).unwrap();
    assert_eq!(pairs(&other, &two, &swapped, 0, &mut [0; 2]), Err(Error::LengthMismatch));

    other.set_max_length(1);
    assert_eq!(List::new(&other, ["a", "bc"]).unwrap_err().item, Some(1));
    assert_eq!(join(&other, &two, None, Keep::All, 0), Err(Error::TooLong));
    other.set_encoding(Encoding::Bytes);
    assert_eq!(join(&other, &three, None, Keep::All, 0), Err(Error::InvalidArgument));
    assert_eq!(cells(&other, &three, &three), Err(Error::InvalidArgument));
}

#[test]
fn errors_and_handles_can_be_printed() {
    let config = Config::default();
    let failure = List::new(&config, [&b"a"[..], b"\xFF"]).unwrap_err();
    assert_eq!(failure.to_string(), format!("item 1: {}", Error::InvalidText));
    assert!(ListError { item: None, ..failure }.to_string().contains("valid"));
    let (list, script) = (List::new(&config, ["a"]).unwrap(), align(&config, "a", "b", 1).unwrap());
    assert_eq!(format!("{list:?}"), "List { len: 1, .. }");
    assert!(format!("{script:?}").starts_with("Script { cost: 1, edits: [Edit {"));
    assert!(format!("{config:?}").starts_with("Config { metric: Levenshtein"));
}

#[test]
fn a_cell_must_hold_the_worst_distance_or_one_past_max() {
    let mut config = Config::new();
    config.set_costs(Costs { insert: 51, ..Costs::UNIT });
    let list = |texts: [&str; 2]| List::new(&config, texts).unwrap();
    let (a, five, six) = (list(["", "xxxxxx"]), list(["y", "yyyyy"]), list(["y", "yyyyyy"]));
    let mut cells = [0u8; 4];
    assert_eq!((matrix(&config, &a, &five, NO_MAX, &mut cells), cells), (Ok(()), [51, 255, 6, 6]));
    assert_eq!(matrix(&config, &a, &six, 255, &mut cells), Err(Error::InvalidArgument));
    assert_eq!((matrix(&config, &a, &six, 254, &mut cells), cells), (Ok(()), [51, 255, 6, 6]));
}

#[test]
fn lists_follow_text_rules_as_single_calls_do() {
    let random = &mut inputs::seeded();
    let pieces =
        ["a", "B", "b", " ", " ", "é", "e\u{301}", "ﬁ", "ß", "🇫🇷", "x\u{301}", "ab ", "ba "];
    let all = [TextRules::NFC, TextRules::NFKC, TextRules::IGNORE_CASE, TextRules::IGNORE_ACCENTS];
    for _ in 0..200 {
        let unit = [TextRules::NONE, TextRules::GRAPHEMES, TextRules::WORDS][random.usize(..3)];
        let mut config = Config::new();
        config.set_text_rules(all[random.usize(..4)] | unit).set_metric(Metric::Osa);
        if random.bool() {
            config.set_substitute_cost('a'.into(), 'b'.into(), 0).unwrap();
        }
        let mut text =
            |_| String::from_iter((0..random.usize(..9)).map(|_| *random.choice(&pieces).unwrap()));
        let [a, b] = [(); 2].map(|()| Vec::from_iter((0..20).map(&mut text)));
        let between = |x: &String, y: &String| distance(&config, x, y, NO_MAX).unwrap();
        let right = Vec::from_iter(a.iter().flat_map(|x| b.iter().map(|y| between(x, y))));

        let [queries, mut list] = [&a, &b].map(|texts| List::new(&config, texts).unwrap());
        list.corpus.eager = true;
        assert_eq!(cells(&config, &queries, &list).unwrap(), right, "{config:?} {a:?} {b:?}");
        let mut out = [0; 20];
        pairs(&config, &queries, &list, NO_MAX, &mut out).unwrap();
        assert_eq!(out[..], Vec::from_iter(right.iter().copied().step_by(21)));
        let mut near = Vec::from_iter((0..20).filter(|&item| right[item] <= 2));
        near.sort_by_key(|&item| right[item]);
        assert_eq!(items(nearest(&config, &list, &a[0], Keep::All, 2)), near);
    }
}

#[test]
fn suggestions_follow_git() {
    let config = Config::new();
    let names = ["status", "push", "pull", "commit", "clone", "gc", "column", "cherry"];
    let commands = List::new(&config, names).unwrap();
    let cases: [(&str, usize, &[&str]); 6] = [
        ("statsu", 5, &["status"]),
        ("pus", 5, &["push", "pull"]),
        ("c", 5, &["clone", "commit", "gc"]),
        ("c", 0, &["gc"]),
        ("statusss", 5, &[]),
        // Every command starts with it, which says nothing.
        ("", usize::MAX, &[]),
    ];
    for (typed, common, right) in cases {
        let found = items(suggest(&config, &commands, typed, common));
        assert_eq!(Vec::from_iter(found.iter().map(|&item| names[item])), right, "{typed}");
    }

    let mut config = Config::new();
    let phrases = List::new(config.set_text_rules(TextRules::WORDS), ["go up", "go down"]).unwrap();
    assert_eq!(items(suggest(&config, &phrases, "go in", 0)), [1, 0]);
}

#[test]
fn threads_and_indexes_change_no_result() {
    let (one, mut many) = (Config::new(), Config::new());
    for (alphabet, threads) in [("ACGT", 0), ("abcdefghijklmnopqrstuvwxyz", 5)] {
        many.set_threads(threads);
        let list = crowd(&one, alphabet, 3000);
        let all = cells(&one, &list, &list).unwrap();
        assert!(cells(&many, &list, &list).unwrap() == all);
        let near = |&at: &usize| all[at] <= 2 && at / 3000 != at % 3000;
        let mut right = Vec::from_iter((0..all.len()).filter(near));
        right.sort_by_key(|&at| (at / 3000, all[at]));

        // The list is fresh, so the threads race to build its index.
        let list = crowd(&one, alphabet, 3000);
        thread::scope(|scope| {
            for config in [&one, &many, &many] {
                scope.spawn(|| {
                    let found = join(config, &list, None, Keep::All, 2).unwrap();
                    assert!(
                        found.iter().map(|m| m.query * 3000 + m.item).eq(right.iter().copied())
                    );
                });
            }
        });
        let best = |config| join_similar(config, &list, None, Keep::Best(3), 0.0).unwrap();
        assert!(best(&one) == best(&many));
    }
}

#[test]
fn a_cancelled_call_leaves_the_list_usable() {
    let plain = Config::new();
    let right = join(&plain, &crowd(&plain, "ACGT", 30_000), None, Keep::Best(1), 1);
    for threads in [1, 3] {
        let (list, mut config) = (crowd(&plain, "ACGT", 30_000), Config::new());
        let (caller, calls) = (thread::current().id(), Arc::new(AtomicUsize::new(0)));
        let counted = calls.clone();
        let cancel = move |done, total| {
            assert!(done <= total && thread::current().id() == caller);
            counted.fetch_add(1, Relaxed);
            ControlFlow::Break(())
        };
        config.set_threads(threads).set_progress(cancel).unwrap();
        // First while the index is built, and then while the threads work.
        for round in 1..=2 {
            assert_eq!(join(&config, &list, None, Keep::Best(9), NO_MAX), Err(Error::Cancelled));
            assert_eq!(calls.load(Relaxed), round);
            assert!(join(&plain, &list, None, Keep::Best(1), 1) == right);
        }
    }
}

#[test]
fn a_waiting_caller_reports_progress_and_hears_of_panics() {
    // Where there are no threads, this says so. The workers would do without them.
    thread::spawn(|| ()).join().unwrap();
    let (caller, size) = (thread::current().id(), Workload { tasks: 2, grain: 1, effort: 1e9 });
    let reports = Mutex::new(0);
    let cancel = |_, _| {
        *reports.lock().unwrap() += 1;
        ControlFlow::Break(())
    };
    let endless = workers::run(2, size, &Watch::new(Some(&cancel)), &|_, watch| {
        while thread::current().id() != caller {
            watch.look()?;
        }
        Ok(())
    });
    assert_eq!((endless, *reports.lock().unwrap()), (Err(Error::Cancelled), 1));

    let panicked = workers::run(2, size, &Watch::new(None), &|_, _| {
        assert!(thread::current().id() == caller, "a worker fails on purpose");
        Ok(())
    });
    assert_eq!(panicked, Err(Error::Internal));
}

#[test]
fn unkind_lists_get_right_answers() {
    let config = Config::new();
    let same = List::new(&config, std::iter::repeat_n("the same", 100_000)).unwrap();
    let firsts = items(join(&config, &same, None, Keep::Best(1), NO_MAX));
    assert!(firsts[0] == 1 && firsts[1..] == [0; 99_999]);
    assert!(
        items(nearest(&config, &same, "the sane", Keep::BestTies, 1)).into_iter().eq(0..100_000)
    );

    let huge = "ab".repeat(100_000);
    let list = List::new(&config, ["", "ab", &huge, "b"]).unwrap();
    assert_eq!(cells(&config, &list, &list).unwrap()[8..12], [200_000, 199_998, 0, 199_999]);
    assert_eq!(items(nearest(&config, &list, &huge[1..], Keep::Best(2), NO_MAX)), [2, 1]);
}

#[test]
fn ids_of_three_bytes_stay_apart() {
    let mut config = Config::new();
    config.set_encoding(Encoding::U32);
    let texts = Vec::from_iter((0..35_000u32).map(|at| [at << 16, !at]));
    let mut list = List::new(&config, &texts).unwrap();
    list.corpus.eager = true;
    for costs in [Costs::UNIT, Costs { insert: 2, delete: 3, substitute: 4, transpose: 9 }] {
        for item in [0, 127, 128, 32_640, 34_999] {
            let found = nearest(config.set_costs(costs), &list, &texts[item], Keep::BestTies, 99);
            assert_eq!(items(found), [item]);
        }
    }
}
