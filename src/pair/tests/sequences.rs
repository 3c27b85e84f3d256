//! Affine gaps, spans, local alignment and CIGAR, on every back end, against the oracle.

use std::ops::ControlFlow;

use fastrand::Rng;

use crate::kernels::gotoh::wavefront::{self, Lags};
use crate::kernels::gotoh::{Antidiagonals, Reached};
use crate::model::{Borders, Pair, Rates, Tariff};
use crate::pair::affine;
use crate::testing::inputs::{self, Encoded, METRICS};
use crate::testing::oracle::Oracle;
use crate::trace::{Path, Runs};
use crate::*;

/// The longest texts, and how many cases of that kind.
fn sizes(counts: [usize; 4]) -> impl Iterator<Item = usize> {
    [5, 24, 150, 700]
        .into_iter()
        .zip(counts)
        .flat_map(|(size, count)| std::iter::repeat_n(size, count))
}

/// Two texts that are often alike only in a stretch of each.
fn flanked(random: &mut Rng, alphabet: &[u32], longest: usize, both: bool) -> (Vec<u32>, Vec<u32>) {
    let (a, b) = inputs::pair(random, alphabet, longest);
    let mut flank = |is_wanted: bool| {
        let len = if is_wanted && random.bool() { inputs::length(random, longest / 2) } else { 0 };
        inputs::text(random, alphabet, len)
    };
    ([flank(both), a, flank(both)].concat(), [flank(true), b, flank(true)].concat())
}

fn in_units(edits: &[Edit], x: &Encoded, y: &Encoded) -> Vec<Edit> {
    let moved = |edit: &Edit| Edit {
        cost: edit.cost,
        ..Edit::new(
            edit.kind,
            x.starts[edit.a_start]..x.starts[edit.a_end],
            y.starts[edit.b_start]..y.starts[edit.b_end],
        )
    };
    edits.iter().map(moved).collect()
}

/// Plays a CIGAR back, as a reader of SAM would, and gives the length that it covers of the reference.
fn replay(cigar: &str, mut reference: &[u32], mut read: &[u32], has_swaps: bool) -> usize {
    let all = reference.len();
    for part in cigar.split_inclusive(|c: char| !c.is_ascii_digit()) {
        let (len, operation) = part.split_at(part.len() - 1);
        let len: usize = len.parse().unwrap();
        let mut pairs = reference.iter().zip(read).take(len);
        assert!(len > 0 && (operation != "=" || pairs.all(|(x, y)| x == y)), "{cigar}");
        assert!(operation != "X" || has_swaps || pairs.all(|(x, y)| x != y), "{cigar}");
        reference = &reference[if "=XD".contains(operation) { len } else { 0 }..];
        read = &read[if "=XIS".contains(operation) { len } else { 0 }..];
    }
    assert!(read.is_empty(), "{cigar}");
    all - reference.len()
}

/// Prices each edit again, and plays both CIGARs back.
fn check_script(oracle: &Oracle, script: &Script, (a, b): (&[u32], &[u32])) {
    let edits = trace::in_symbols(&script.entries);
    for edit in edits.iter().filter(|edit| edit.kind != EditKind::Transpose) {
        assert_eq!(edit.cost, oracle.price(edit, a, b));
    }
    assert_eq!(script.cost(), edits.iter().map(|edit| edit.cost).sum::<u64>());
    let mut inner = edits.iter().filter(|edit| edit.kind != EditKind::Skip);
    if let Some((first, last)) = inner.clone().next().zip(inner.next_back()) {
        let has_swaps = script.counts().transposed > 0;
        let covered =
            replay(&script.cigar(Reference::A).unwrap(), &a[first.a_start..], b, has_swaps);
        assert_eq!(first.a_start + covered, last.a_end);
        let covered =
            replay(&script.cigar(Reference::B).unwrap(), &b[first.b_start..], a, has_swaps);
        assert_eq!(first.b_start + covered, last.b_end);
    }
}

#[test]
fn gaps_and_spans_agree_with_the_oracle() {
    let (random, mut seen) = (&mut inputs::seeded(), [0; 3]);
    for longest in sizes([1500, 1500, 500, 30]) {
        let ((alphabet, encoding), metric) =
            (inputs::alphabet(random), METRICS[random.usize(..8) % 5 * random.usize(..3).min(1)]);
        let costs = [inputs::costs, inputs::costs, inputs::costs_or_likeness][random.usize(..3)];
        let oracle = costs(random, metric, &alphabet);
        let oracle = inputs::with_gaps_or_span(random, oracle);
        let (a, b) = match oracle.span {
            Span::Whole => inputs::pair(random, &alphabet, longest),
            _ => flanked(random, &alphabet, longest, false),
        };
        let (x, y) = (Encoded::new(&a, encoding), Encoded::new(&b, encoding));
        let Some(edits) = oracle.spanned_script(&a, &b) else {
            assert_eq!(
                distance(&oracle.config(encoding), x.text(), y.text(), 0),
                Err(Error::LengthMismatch)
            );
            continue;
        };
        let (right, edits) =
            (edits.iter().map(|edit| edit.cost).sum::<u64>(), in_units(&edits, &x, &y));
        seen[usize::from(oracle.open != [0; 2]) + usize::from(oracle.span != Span::Whole)] += 1;
        let maxes = [NO_MAX, right.saturating_sub(1), right, random.u64(..=2 * right)];
        for config in inputs::configs(&oracle, encoding) {
            for max in maxes {
                let case = format_args!("{:?} {oracle:?} max {max}\n{a:?}\n{b:?}", config.cpu());
                let found = distance(&config, x.text(), y.text(), max);
                assert_eq!(found, Ok(right.min(max.saturating_add(1))), "{case}");
                let script = align(&config, x.text(), y.text(), max);
                let found = script.as_ref().map(Script::edits);
                assert_eq!(
                    found,
                    if right <= max { Ok(&edits[..]) } else { Err(&Error::OverMax) },
                    "{case}"
                );
                if max == NO_MAX {
                    check_script(&oracle, &script.unwrap(), (&a, &b));
                }
            }
        }
    }
    assert!(seen[0] == 0 && seen[1] > 1000 && seen[2] > 500, "{seen:?}");
}

/// Every method for codes, and patterns of several stripes, for which the band closes in on its few places.
#[test]
fn long_reads_and_nucleotide_codes_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    let codes = Vec::from_iter("ACGTACGTACGTacgtNRY".chars().map(u32::from));
    let bases = |code: u32| match code as u8 & !0x20 {
        b'N' => 15,
        b'R' => 5,
        b'Y' => 10,
        base => 1 << b"ACGT".iter().position(|&other| other == base).unwrap(),
    };
    for (round, longest) in
        [[40; 200].as_slice(), &[300; 60], &[1100; 12]].concat().into_iter().enumerate()
    {
        let costs = [[1; 4], [1; 4], [2, 2, 4, 0], [1, 3, 2, 0], [3, 2, 4, 0]][random.usize(..5)];
        let (mut oracle, alphabet) =
            (Oracle::new(Metric::Levenshtein, costs), &codes[..[4, 16, 19][round % 3]]);
        for (&x, &y) in alphabet.iter().flat_map(|x| alphabet.iter().map(move |y| (x, y))) {
            if x != y && bases(x) & bases(y) != 0 {
                oracle.substitutes.insert((x, y), 0);
            }
        }
        oracle.span = Span::Inside;
        if round % 2 == 0 && longest < 1000 {
            oracle = inputs::with_gaps_or_span(random, Oracle { span: Span::Whole, ..oracle });
        }
        let (len, mut b) = (random.usize(longest / 2..=longest), Vec::new());
        let a = inputs::text(random, alphabet, len);
        for _ in 0..if oracle.span == Span::Whole { 1 } else { random.usize(1..3) } {
            let (flank, edits) = (random.usize(..=len / 2), random.usize(..=len / 20));
            b.extend(inputs::text(
                random,
                alphabet,
                if oracle.span == Span::Whole { 0 } else { flank },
            ));
            b.extend(inputs::edited(random, alphabet, &a, edits));
        }
        let (x, y) = (Encoded::new(&a, Encoding::Bytes), Encoded::new(&b, Encoding::Bytes));
        let edits = oracle.spanned_script(&a, &b).unwrap();
        let right = edits.iter().map(|edit| edit.cost).sum::<u64>();
        for config in inputs::configs(&oracle, Encoding::Bytes) {
            let case = format_args!("{:?} {oracle:?}\n{a:?}\n{b:?}", config.cpu());
            for max in [right / 2, right.saturating_sub(1), right] {
                assert_eq!(
                    distance(&config, x.text(), y.text(), max),
                    Ok(right.min(max + 1)),
                    "{case}"
                );
            }
            assert_eq!(
                align(&config, x.text(), y.text(), NO_MAX).unwrap().edits(),
                edits,
                "{case}"
            );
        }
    }
}

/// The oracle finds a span's ends by two tables. Here every stretch is tried by itself.
#[test]
fn a_span_is_the_cheapest_stretch_and_a_similarity_its_share_of_the_worst() {
    let random = &mut inputs::seeded();
    for _ in 0..1000 {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[random.usize(..5)]);
        let oracle = inputs::uniform_costs(random, metric);
        let oracle = inputs::with_gaps_or_span(random, oracle);
        let ((a, b), whole) =
            (inputs::pair(random, &alphabet, 6), Oracle { span: Span::Whole, ..oracle.clone() });
        let stretches = (0..=b.len()).flat_map(|end| (0..=end).map(move |start| (end, start)));
        let is_allowed = |&(end, start): &(usize, usize)| {
            (start == 0 || matches!(oracle.span, Span::Suffix | Span::Inside))
                && (end == b.len() || matches!(oracle.span, Span::Prefix | Span::Inside))
        };
        let priced = |(end, start)| Some((whole.distance(&a, &b[start..end])?, end, start));
        let best = stretches.filter(is_allowed).filter_map(priced).min();
        assert_eq!(oracle.stretch(&a, &b), best.map(|(_, end, start)| start..end), "{oracle:?}");

        let Some((right, ..)) = best else { continue };
        let (config, x, y) =
            (oracle.config(encoding), Encoded::new(&a, encoding), Encoded::new(&b, encoding));
        let worst = oracle.distance(&vec![0; a.len()], &vec![1; b.len()]).unwrap();
        let score = if worst == 0 { 1.0 } else { (worst - right) as f64 / worst as f64 };
        assert_eq!(
            similarity(&config, x.text(), y.text(), score),
            Ok(score),
            "{oracle:?} {a:?} {b:?}"
        );
        if oracle.span == Span::Whole {
            let table = table(&config, x.text(), y.text()).unwrap();
            assert_eq!(table.cells(), oracle.affine_table(&a, &b, false).concat());
        }
    }
}

/// A call takes whichever is faster, and fronts soon give up. Here each must go all the way.
#[test]
fn fronts_and_both_bands_give_the_same_script() {
    let (random, mut longest_cost, mut walked) = (&mut inputs::seeded(), 0, [0; 3]);
    for longest in sizes([300, 300, 200, 12]) {
        let (alphabet, metric) = (
            inputs::alphabet(random).0,
            [Metric::Levenshtein, Metric::Indel][random.usize(..4) / 3],
        );
        let mut oracle = Oracle::new(metric, [(); 4].map(|()| random.u32(1..6)));
        oracle.open = [random.u32(..20), random.u32(1..9)];
        // With a table that holds for no symbol, the oracle keeps no common ends first.
        oracle.inserts.insert(0xABCDEF, 0);
        let (a, b) = inputs::pair(random, &alphabet, longest);
        let (texts, edits) = (Pair::Wide(&a, &b), oracle.spanned_script(&a, &b).unwrap());
        let rates = Rates::new(metric, oracle.costs, oracle.open, 0, false);
        let (right, watch) = (
            edits.iter().map(|edit| edit.cost).sum::<u64>() / rates.scale,
            &base::Watch::new(None),
        );
        longest_cost = longest_cost.max(right);
        for config in inputs::configs(&oracle, Encoding::U32) {
            let (cpu, lags) = (config.cpu(), Lags::new(&rates, texts.lens()).unwrap());
            let across = Antidiagonals::new(cpu, rates, (&a, &b), watch).unwrap();
            let across = across.filter(|_| a.len().min(b.len()) > 0);
            let maxes = [right, right.saturating_sub(1), 3 * right + 99];
            for (mut max, method) in
                maxes.into_iter().flat_map(|max| [(max, 0), (max, 1), (max, 2)])
            {
                let runs = &mut Runs::new();
                let path = &mut Path::new(runs, a.len(), b.len()).unwrap();
                let wanted = if right <= max { Reached::Cost(right) } else { Reached::Over };
                let found = match (method, &across) {
                    (0, _) => {
                        wavefront::search((cpu, lags), (&a, &b), (max, 1 << 20), Some(path), watch)
                    }
                    (1, _) => {
                        let (tariff, path) = (&Tariff { rates, own: None }, Some(&mut *path));
                        affine::in_band(cpu, tariff, texts, Borders::Fixed, (max, 0), path, watch)
                            .map(|end| end.map_or(Reached::Over, |end| Reached::Cost(end.cost)))
                    }
                    (_, Some(across)) => across.search(&mut max, random.u64(..=right), Some(path)),
                    (_, None) => continue,
                };
                let case =
                    format_args!("{cpu:?} method {method} max {max} {oracle:?}\n{a:?}\n{b:?}");
                if let (2, Ok(Reached::GaveUp { .. })) = (method, &found) {
                    assert!(wanted == Reached::Over || max >= right, "{case}");
                    continue;
                }
                assert_eq!(found.as_ref(), Ok(&wanted), "{case}");
                if wanted != Reached::Over {
                    let script = Script::new(path, &config.usual_costs(), texts, NO_MAX, None);
                    assert_eq!(script.unwrap().edits(), edits, "{case}");
                    walked[method] += 1;
                }
            }
        }
    }
    assert!(walked.iter().all(|&count| count > 600), "{walked:?}");
    assert!(longest_cost > 4 * tuning::EPOCH as u64);
}

#[test]
fn local_alignments_agree_with_the_oracle() {
    let (random, mut by_lanes) = (&mut inputs::seeded(), [0; 4]);
    for longest in sizes([800, 800, 300, 12]) {
        let metric = [Metric::Levenshtein, Metric::Levenshtein, Metric::Indel, Metric::Hamming]
            [random.usize(..4)];
        let (alphabet, encoding) = inputs::alphabet(random);
        let mut oracle = inputs::costs(random, metric, &alphabet);
        if metric != Metric::Hamming && random.usize(..4) > 0 {
            oracle.open = inputs::openings(random, &oracle);
        }
        let most =
            [1, 3, 127, 255, 40_000, u32::MAX, oracle.costs.substitute.max(1)][random.usize(..7)];
        let (reward, (a, b)) =
            (random.u32(most.div_ceil(2)..=most), flanked(random, &alphabet, longest, true));
        let (x, y, (score, edits)) =
            (Encoded::new(&a, encoding), Encoded::new(&b, encoding), oracle.local(&a, &b, reward));
        by_lanes[(score.max(1).ilog2() / 8 + 1).next_power_of_two().ilog2() as usize] += 1;
        for config in inputs::configs(&oracle, encoding) {
            let case = format_args!("{:?} {oracle:?} reward {reward}\n{a:?}\n{b:?}", config.cpu());
            let (found, script) = align_local(&config, x.text(), y.text(), reward).unwrap();
            assert_eq!((found, script.edits()), (score, &in_units(&edits, &x, &y)[..]), "{case}");
            assert_eq!(u64::from(reward) * script.counts().kept - script.cost(), score);
            check_script(&oracle, &script, (&a, &b));
        }
    }
    assert!(by_lanes.iter().all(|&count| count > 50), "{by_lanes:?}");
}

#[test]
fn a_skip_never_cuts_a_character() {
    use EditKind::{Keep, Skip, Substitute};
    let mut config = Config::new();
    config.set_text_rules(TextRules::IGNORE_CASE);
    let stretches = |script: Script| {
        Vec::from_iter(script.edits().iter().map(|it| (it.kind, it.a_end, it.b_end)))
    };
    // Each ß is read as ss, and only one half of each is kept.
    let script = align_local(&config, "жSEs", "Füßeßфф", 1).unwrap().1;
    assert_eq!(script.cigar(Reference::A).unwrap(), "3S3=3S");
    assert_eq!(
        stretches(script),
        [(Skip, 2, 3), (Substitute, 3, 5), (Keep, 4, 6), (Substitute, 5, 8), (Skip, 5, 12)]
    );
    let script = align(config.set_span(Span::Prefix), "STRAS", "Straße", 0).unwrap();
    assert_eq!(stretches(script), [(Keep, 4, 4), (Substitute, 5, 6), (Skip, 5, 7)]);
}

#[test]
fn what_has_no_answer_is_refused() {
    let mut config = Config::new();
    assert_eq!(align_local(&config, "a", "a", 0), Err(Error::InvalidArgument));
    for metric in [Metric::Osa, Metric::Damerau] {
        assert_eq!(align_local(config.set_metric(metric), "a", "a", 1), Err(Error::Unsupported));
    }
    for metric in [Metric::Osa, Metric::Damerau, Metric::Hamming] {
        assert_eq!(
            distance(config.set_metric(metric).set_gap_open(0, 1), "", "", 0),
            Err(Error::Unsupported)
        );
    }
    config.set_metric(Metric::Indel);
    assert_eq!(find(&config, "a", "a", 0, FindMode::All), Err(Error::Unsupported));
    config.set_gap_open(0, 0).set_span(Span::Suffix);
    assert_eq!(find(&config, "a", "a", 0, FindMode::All), Err(Error::Unsupported));
    assert_eq!(align_local(&config, "a", "a", 1), Err(Error::Unsupported));
    assert_eq!(table(&config, "a", "a"), Err(Error::Unsupported));
    assert_eq!(lcs_length(&config, "a", "a"), Err(Error::Unsupported));

    // Gaps alone would just fit, and their openings do not.
    let dearest = Costs { insert: u32::MAX, delete: u32::MAX, substitute: 1, transpose: 1 };
    let admits =
        |config: &Config| config.model(config::Call::Distance).unwrap().admit(1 << 30, 1 << 30);
    assert_eq!(admits(config.set_costs(dearest)), Ok(()));
    assert_eq!(admits(config.set_gap_open(u32::MAX, 1)), Err(Error::TooLong));
}

#[test]
fn long_work_can_be_cancelled() {
    let random = &mut inputs::seeded();
    let [a, b] = [(); 2]
        .map(|()| String::from_iter((0..30_000).map(|_| random.choice(['а', 'б', 'в']).unwrap())));
    let mut config = Config::new();
    config.set_progress(|_, _| ControlFlow::Break(())).unwrap();
    assert_eq!(align_local(&config, &*a, &*b, 1), Err(Error::Cancelled));
    for (open, span) in [(2, Span::Whole), (2, Span::Inside), (0, Span::Inside), (0, Span::Suffix)]
    {
        config.set_gap_open(open, open).set_span(span);
        assert_eq!(distance(&config, &*a, &*b, NO_MAX), Err(Error::Cancelled));
        assert_eq!(align(&config, &*a, &*b, NO_MAX), Err(Error::Cancelled));
    }
}
