//! Decoding, text rules and offsets, on any bytes, against the plain form of the rules.

#![no_main]

use std::collections::HashMap;

use editkit::{EditKind, Encoding, Error, Metric, NO_MAX, TextRules};
use editkit_fuzz::abi::{self, Buffer, Config, Limit, failure};
use editkit_fuzz::testing::inputs::METRICS;
use editkit_fuzz::testing::oracle::Oracle;
use editkit_fuzz::testing::plain::{self, *};
use editkit_fuzz::{Input, checks};

/// In the order of their bits in C.
const RULES: [TextRules; 7] = [NFC, NFKC, CASE, ACCENTS, GRAPHEMES, WORDS, INVALID];
/// Several vectors, and few enough for the oracle even when each expands.
const MOST_POINTS: usize = 200;

struct Case {
    rules: TextRules,
    oracle: Oracle,
    config: Config,
    numbers: HashMap<Vec<u32>, u32>,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let input = &mut Input(bytes);
    let (flags, encoding) =
        (input.byte() as u32 % 128, input.pick(&[Encoding::Utf8, Encoding::Utf16]));
    let chosen = RULES.iter().zip(0..).filter(|(_, bit)| flags >> bit & 1 == 1);
    let rules = chosen.fold(TextRules::NONE, |all, (&rule, _)| all | rule);
    let oracle = Oracle::new(input.pick(&METRICS), input.pick(&[[1; 4], [2, 3, 4, 3]]));
    let config = Config::new(&oracle, encoding, flags, 1);
    let a_points = points(input, &[]);
    let [a, b] = [&points(input, &a_points), &a_points].map(|points| Source::new(points, encoding));
    let mut case = Case { rules, oracle, config, numbers: HashMap::new() };

    let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
    if rules.contains(GRAPHEMES | WORDS) {
        assert_eq!(case.config.distance(x, y, NO_MAX), failure(Error::InvalidArgument));
        let rows = Source::new(&a_points, Encoding::Utf8);
        let set = case.config.set_keyboard_costs(&Buffer::new(rows.text()), 1);
        return assert_eq!(set.is_ok(), first_bad(&rows).is_none());
    }
    case.offsets(input, &a, &b);
    assert_eq!(case.config.validate(x), case.first_invalid(&a));
    if case.first_invalid(&a).or(case.first_invalid(&b)).is_some() {
        assert_eq!(case.config.distance(x, y, 0), failure(Error::InvalidText));
        assert_eq!(case.config.align(x, y, 0), failure(Error::InvalidText));
        assert_eq!(case.config.common_substring(x, y), failure(Error::InvalidText));
        return assert!(case.config.find(x, y, 0, abi::FIND_ALL).is_err());
    }
    case.script(&a, &b);
    case.run(&a, &b);
    case.hits(&a, &b, input.byte() as u64 % 8);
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

    /// The edits cut both texts where no symbol spans the cut, and each costs what its parts do.
    fn script(&mut self, a: &Source, b: &Source) {
        let (x, y) = (&Buffer::new(a.text()), &Buffer::new(b.text()));
        let whole = (self.symbols(a), self.symbols(b));
        let right = self.oracle.distance(&whole.0, &whole.1);
        let Some(right) = checks::distance(&self.config, (x, y), right) else { return };
        let (mut ends, mut total, mut pieces) = ((0, 0), 0, (vec![], vec![]));
        for edit in self.config.align(x, y, NO_MAX).unwrap() {
            assert_eq!((edit.a_start, edit.b_start), ends);
            assert_ne!((edit.a_end, edit.b_end), ends);
            let from = self.symbols(&a.slice(edit.a_start, edit.a_end));
            let to = self.symbols(&b.slice(edit.b_start, edit.b_end));
            if edit.kind == EditKind::Keep {
                assert_eq!((&from, edit.cost), (&to, 0));
            } else {
                assert_eq!(self.oracle.distance(&from, &to), Some(edit.cost), "{edit:?}");
            }
            pieces.0.extend(from);
            pieces.1.extend(to);
            (ends, total) = ((edit.a_end, edit.b_end), total + edit.cost);
        }
        assert_eq!((ends, total, pieces), ((x.len, y.len), right, whole));
    }

    /// The stretches of the common substring hold the first longest run.
    fn run(&mut self, a: &Source, b: &Source) {
        let (in_a, in_b) = (self.symbols(a), self.symbols(b));
        let (start, _, len) = checks::longest_run(&in_a, &in_b);
        let run =
            self.config.common_substring(&Buffer::new(a.text()), &Buffer::new(b.text())).unwrap();
        for stretch in [a.slice(run.a_start, run.a_end), b.slice(run.b_start, run.b_end)] {
            let held = self.symbols(&stretch);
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
        assert!(hits.is_sorted_by(|earlier, later| earlier.end < later.end));
        for hit in hits.iter().step_by(1 + hits.len() / 3) {
            let parts = [(0, hit.start), (hit.start, hit.end), (hit.end, y.len)];
            let parts = parts.map(|(start, end)| self.symbols(&text.slice(start, end)));
            assert_eq!(parts.concat(), whole);
            let inside = self.oracle.table(&wanted, &parts[1], true).pop().unwrap();
            assert!(inside.into_iter().any(|cost| cost <= hit.distance), "{hit:?}");
        }
    }

    /// Cuts `data` anywhere, also inside characters, out of order and past its end.
    fn offsets(&mut self, input: &mut Input, data: &Source, query: &Source) {
        let buffer = Buffer::new(data.text());
        let mut offsets: Vec<_> =
            (0..1 + input.byte() % 6).map(|_| input.byte() % (buffer.len + 2)).collect();
        match input.byte() {
            0..240 => offsets.sort(),
            240..248 => offsets.push(usize::MAX - input.byte()),
            _ => {}
        }
        let list = self.config.list(&buffer, &Vec::from_iter(offsets.iter().map(|&at| at as u64)));
        if !offsets.is_sorted() || offsets.last() > Some(&buffer.len) {
            return assert_eq!(list.map(drop), failure(Error::InvalidArgument));
        }
        let items: Vec<_> = offsets.windows(2).map(|ends| data.slice(ends[0], ends[1])).collect();
        if items.iter().any(|item| self.first_invalid(item).is_some()) {
            return assert_eq!(list.map(drop), failure(Error::InvalidText));
        }
        let (list, typed) = (list.unwrap(), Buffer::new(query.text()));
        let found = self.config.nearest(&list, &typed, abi::K_ALL, Limit::Distance(NO_MAX));
        assert_eq!(self.config.suggest(&list, &typed, 2).err(), found.clone().err());
        if self.first_invalid(query).is_some() {
            return assert_eq!(found, failure(Error::InvalidText));
        }
        let (asked, mut right) = (self.symbols(query), Vec::new());
        for (item, source) in items.iter().enumerate() {
            let symbols = self.symbols(source);
            right.extend(self.oracle.distance(&asked, &symbols).map(|distance| (distance, item)));
        }
        right.sort();
        assert_eq!(Vec::from_iter(found.unwrap().iter().map(|x| (x.distance, x.item))), right);
    }
}
