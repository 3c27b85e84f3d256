//! Decoding, text rules and offsets, on any bytes, against the plain form of the rules.

#![no_main]

mod lists;

use std::collections::HashMap;

use editkit::{EditKind, Encoding, Error, Metric, NO_MAX, Span, TextRules};
use editkit_fuzz::abi::{self, Buffer, Config, Packed, failure};
use editkit_fuzz::testing::inputs::METRICS;
use editkit_fuzz::testing::oracle::Oracle;
use editkit_fuzz::testing::plain::{self, *};
use editkit_fuzz::testing::{names, scores};
use editkit_fuzz::{Input, checks};

/// In the order of their bits in C.
const RULES: [TextRules; 11] =
    [NFC, NFKC, CASE, ACCENTS, GRAPHEMES, WORDS, INVALID, INVISIBLE, PUNCTUATION, CJK, TURKIC];
/// Several vectors, and few enough for the oracle even when each expands.
const MOST_POINTS: usize = 200;

struct Case {
    rules: TextRules,
    /// The rules as C names them.
    flags: u32,
    encoding: Encoding,
    oracle: Oracle,
    config: Config,
    numbers: HashMap<Vec<u32>, u32>,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input(bytes);
    let flags = ((input.byte() % 128) | (input.byte().saturating_sub(96) % 16) << 7) as u32;
    let encoding = input.pick(&[Encoding::Utf8, Encoding::Utf16]);
    let chosen = RULES.iter().zip(0..).filter(|(_, bit)| flags >> bit & 1 == 1);
    let rules = chosen.fold(TextRules::NONE, |all, (&rule, _)| all | rule);
    let oracle = Oracle::new(input.pick(&METRICS), input.pick(&[[1; 4], [2, 3, 4, 3]]));
    let config = Config::new(&oracle, encoding, flags, 1);
    let a_points = points(input, &[]);
    let [a, b] = [&points(input, &a_points), &a_points].map(|points| Source::new(points, encoding));
    let mut case = Case { rules, flags, encoding, oracle, config, numbers: HashMap::new() };

    let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
    let clash = rules.contains(GRAPHEMES | WORDS) || rules.contains(GRAPHEMES | CJK);
    if clash || (rules.contains(TURKIC) && !rules.contains(CASE)) {
        assert_eq!(case.config.distance(x, y, NO_MAX), failure(Error::InvalidArgument));
        let rows = Source::new(&a_points, Encoding::Utf8);
        let set = case.config.set_keyboard_costs(&Buffer::new(rows.text()), 1);
        return assert_eq!(set.is_ok(), first_bad(&rows).is_none());
    }
    if input.byte() % 4 == 1 {
        return case.offsets(input, &a, &b);
    }
    assert_eq!(case.config.validate(x), case.first_invalid(&a));
    if case.first_invalid(&a).or(case.first_invalid(&b)).is_some() {
        assert_eq!(case.config.distance(x, y, 0), failure(Error::InvalidText));
        assert_eq!(case.config.align(x, y, 0), failure(Error::InvalidText));
        assert_eq!(case.config.common_substring(x, y), failure(Error::InvalidText));
        return assert!(case.config.find(x, y, 0, abi::FIND_ALL).is_err());
    }
    match input.byte() % 7 {
        0 | 1 => case.script(&a, &b),
        2 => case.run(&a, &b),
        3 => case.hits(&a, &b, input.byte() as u64 % 8),
        4 => case.stretches(input, &a, &b),
        5 => case.lists(input, &a_points),
        _ => case.score(input, &a, &b),
    }
});

/// Code points for [`Source::new`], in pieces: bytes as they are, tricky ones, any, or repeated ones.
fn points(input: &mut Input, other: &[u32]) -> Vec<u32> {
    let mut points = Vec::new();
    for _ in 0..input.byte() % 8 {
        let (kind, len) = (input.byte() % 6, input.byte());
        match kind {
            // A byte above ASCII comes through as the end of a high or a low surrogate.
            0 => points.extend(
                input
                    .bytes(len % 80)
                    .iter()
                    .map(|&byte| [0, 0, 0xDC00, 0xD800][usize::from(byte >> 6)] + u32::from(byte)),
            ),
            1 | 2 => {
                let mut groups = || TRICKY[input.byte() % TRICKY.len()].chars().map(u32::from);
                let alphabet: Vec<_> = groups().chain(groups()).collect();
                points.extend((0..len % 12).map(|_| input.pick(&alphabet)));
            }
            3 => points.push(((len << 16 | input.byte() << 8 | input.byte()) % 0x11_0000) as u32),
            4 => {
                let period = points[points.len().saturating_sub(1 + input.byte() % 3)..].to_vec();
                points.extend(period.iter().cycle().take(len % 100));
            }
            _ => points.extend(other.iter().skip(input.byte() % 16).take(len)),
        }
    }
    points.truncate(MOST_POINTS);
    points
}

fn first_bad(source: &Source) -> Option<usize> {
    let Source::Utf8(bytes) = source else { return None };
    str::from_utf8(bytes).err().map(|error| error.valid_up_to())
}

/// A symbol's code points.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Symbol(Vec<u32>);

impl scores::Spelled for Symbol {
    fn space() -> Self {
        Self(vec![0x20])
    }
    fn is_space(&self) -> bool {
        self.0.iter().all(u32::is_space)
    }
}

impl Case {
    fn first_invalid(&self, source: &Source) -> Option<usize> {
        first_bad(source).filter(|_| !self.rules.contains(INVALID))
    }

    fn symbols(&mut self, source: &Source) -> Vec<u32> {
        let number = |run| {
            let next = self.numbers.len() as u32;
            *self.numbers.entry(run).or_insert(next)
        };
        plain::symbols(self.rules, source).into_iter().map(number).collect()
    }

    /// Whether a piece between two cuts reads the same by itself. Under these rules, spaces at its ends
    /// and parts of emoji do not, so positions are then checked only for their order.
    fn is_local(&self) -> bool {
        !self.rules.contains(PUNCTUATION) && !self.rules.contains(INVISIBLE | GRAPHEMES)
    }

    /// Scorers read the symbols after the rules.
    fn score(&mut self, input: &mut Input, a: &Source, b: &Source) {
        let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
        let (number, least) = (input.byte() % 9, input.byte() as f64 / 255.0);
        self.config.set_scorer(number as u32 + 1, 0.1);
        let [a, b] = [a, b].map(|source| plain::symbols(self.rules, source));
        let are_words = self.rules.contains(WORDS) || self.rules.contains(CJK);
        let right = match scores::CLASSIC.get(number) {
            // The oracle of the partial scorers takes cubic time.
            Some(_) if a.len() + b.len() > 150 => return,
            Some(&scorer) => {
                let [a, b] = [a, b].map(|text| Vec::from_iter(text.into_iter().map(Symbol)));
                scores::score(scorer, 0.1, &a, &b)
            }
            None => {
                let [a, b] =
                    [a, b].map(|text| if are_words { text.join(&0x20) } else { text.concat() });
                names::score(&a, &b, &[])
            }
        };
        checks::score(&self.config, (x, y), right, least);
    }

    /// The edits cut both texts where no symbol spans the cut, and each costs what its parts do.
    fn script(&mut self, a: &Source, b: &Source) {
        let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
        let whole = (self.symbols(a), self.symbols(b));
        let right = self.oracle.distance(&whole.0, &whole.1);
        let Some(right) = checks::distance(&self.config, (x, y), right) else { return };
        let found = self.config.alignment(x, y).unwrap();
        let counted = self.config.count_packed(&Packed::of([x]), &Packed::of([y]));
        assert_eq!(counted, Ok(vec![found.counts]));
        let (mut ends, mut total, mut pieces) = ((0, 0), 0, (vec![], vec![]));
        for edit in found.edits {
            assert_eq!((edit.a_start, edit.b_start), ends);
            assert_ne!((edit.a_end, edit.b_end), ends);
            (ends, total) = ((edit.a_end, edit.b_end), total + edit.cost);
            let from = self.symbols(&a.slice(edit.a_start, edit.a_end));
            let to = self.symbols(&b.slice(edit.b_start, edit.b_end));
            if !self.is_local() {
                continue;
            } else if edit.kind == EditKind::Keep {
                assert_eq!((&from, edit.cost), (&to, 0));
            } else {
                assert_eq!(self.oracle.distance(&from, &to), Some(edit.cost), "{edit:?}");
            }
            pieces.0.extend(from);
            pieces.1.extend(to);
        }
        assert_eq!((ends, total), ((x.len, y.len), right));
        assert!(!self.is_local() || pieces == whole);
    }

    /// Under a span, and for a local alignment, the script covers both texts and has the right worth.
    fn stretches(&mut self, input: &mut Input, a: &Source, b: &Source) {
        let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
        let (a, b, metric) = (self.symbols(a), self.symbols(b), self.oracle.metric);
        if matches!(metric, Metric::Levenshtein | Metric::Indel) {
            self.oracle.open = input.pick(&[[0, 0], [3, 2]]);
        }
        self.oracle.span = input.pick(&[Span::Whole, Span::Prefix, Span::Suffix, Span::Inside]);
        let config = Config::new(&self.oracle, self.encoding, self.flags, 1);
        let (edits, cost) = if self.oracle.span != Span::Whole {
            let right = self.oracle.distance(&a, &b);
            let Some(right) = checks::distance(&config, (x, y), right) else { return };
            (config.alignment(x, y).unwrap().edits, right)
        } else if matches!(metric, Metric::Osa | Metric::Damerau) {
            return;
        } else {
            let (score, found) = config.align_local(x, y, 2).unwrap();
            assert_eq!(score, self.oracle.local(&a, &b, 2).0);
            (found.edits, 2 * found.counts.kept - score)
        };
        let ends = edits.iter().fold((0, 0), |ends, edit| {
            assert_eq!((edit.a_start, edit.b_start), ends);
            (edit.a_end, edit.b_end)
        });
        assert_eq!((ends, edits.iter().map(|edit| edit.cost).sum()), ((x.len, y.len), cost));
    }

    /// The stretches of the common substring hold the first longest run.
    fn run(&mut self, a: &Source, b: &Source) {
        let (in_a, in_b) = (self.symbols(a), self.symbols(b));
        let (start, _, len) = checks::longest_run(&in_a, &in_b);
        let run =
            self.config.common_substring(&Buffer::new(a.text()), &Buffer::new(b.text())).unwrap();
        for stretch in [a.slice(run.a_start, run.a_end), b.slice(run.b_start, run.b_end)] {
            let held = self.symbols(&stretch);
            if !self.is_local() {
                assert_eq!(Buffer::new(stretch.text()).len == 0, len == 0);
                continue;
            }
            assert_eq!(held.is_empty(), len == 0);
            assert!(len == 0 || held.windows(len).any(|window| *window == in_a[start..][..len]));
        }
    }

    /// Each hit ends between two symbols and holds a match, and the best match is among them.
    fn hits(&mut self, pattern: &Source, text: &Source, max: u64) {
        let (x, y) = (&Buffer::new(pattern.text()), &Buffer::new(text.text()));
        let (wanted, whole) = (self.symbols(pattern), self.symbols(text));
        let hits = self.config.find(x, y, max, abi::FIND_ALL);
        if wanted.is_empty() || self.oracle.metric == Metric::Damerau {
            return assert!(hits.is_err());
        }
        let (hits, costs) =
            (hits.unwrap(), self.oracle.table(&wanted, &whole, true).pop().unwrap());
        let least = costs[1..].iter().copied().min().filter(|&least| least <= max);
        assert_eq!(hits.iter().map(|hit| hit.distance).min(), least);
        let (patterns, texts) = (self.config.list(&Packed::of([x])).unwrap(), Packed::of([y]));
        let sites = self.config.find_many(&patterns, &texts, max, abi::FIND_ALL).unwrap();
        let sites = Vec::from_iter(sites.iter().map(|site| (site.start, site.end, site.distance)));
        assert_eq!(
            sites,
            Vec::from_iter(hits.iter().map(|hit| (hit.start, hit.end, hit.distance)))
        );
        assert!(hits.is_sorted_by(|earlier, later| earlier.end < later.end));
        for hit in hits.iter().step_by(1 + hits.len() / 3) {
            let parts = [(0, hit.start), (hit.start, hit.end), (hit.end, y.len)];
            let parts = parts.map(|(start, end)| self.symbols(&text.slice(start, end)));
            if !self.is_local() {
                continue;
            }
            assert_eq!(parts.concat(), whole);
            let inside = self.oracle.table(&wanted, &parts[1], true).pop().unwrap();
            assert!(inside.into_iter().any(|cost| cost <= hit.distance), "{hit:?}");
        }
    }
}
