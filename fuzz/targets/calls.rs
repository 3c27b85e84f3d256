//! Every call of the C ABI, with any metric, costs and encoding, against the oracle.

#![no_main]

use editkit::{Edit, Encoding, Error, Metric, NO_MAX};
use editkit_fuzz::abi::{self, Buffer, Config, Limit, List, failure};
use editkit_fuzz::testing::inputs::{self, Encoded, METRICS};
use editkit_fuzz::testing::oracle::Oracle;
use editkit_fuzz::{Input, checks};

/// More than the rows of the tallest stripe.
const LONGEST: usize = 2300;
/// What the oracle may spend on a list.
const LIST_CELLS: usize = 400_000;

struct Case<'a> {
    input: Input<'a>,
    alphabet: Vec<u32>,
    encoding: Encoding,
    oracle: Oracle,
    config: Config,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let (check, metric) = (input.byte(), input.pick(&METRICS));
    let (alphabet, encoding) = inputs::alphabet(&mut input.random());
    let oracle = inputs::costs(&mut input.random(), metric, &alphabet);
    let config = Config::new(&oracle, encoding, 0, input.pick(&[1, 1, 1, 3]));
    let mut case = Case { input, alphabet, encoding, oracle, config };
    // The oracle is slow, so long texts are rare.
    match check {
        0..60 => case.pair(16),
        60..110 => case.pair(70),
        110..150 => case.pair(300),
        150..156 => case.pair(700),
        156 => case.pair(LONGEST),
        157..190 => case.find(12, 200),
        190..205 => case.find(150, 1200),
        205..235 => case.lists(20, 40),
        235..245 => case.lists(12, 1200),
        245..253 => case.lists(70, 150),
        _ => case.lists(300, 10),
    }
});

impl Case<'_> {
    /// A text of pieces: spelt out, random, periodic, or like `other`.
    fn text(&mut self, longest: usize, other: &[u32]) -> Vec<u32> {
        let (input, alphabet, mut text) = (&mut self.input, &self.alphabet[..], Vec::new());
        for _ in 0..1 + input.byte() % 4 {
            let (kind, size) = (input.byte() % 6, input.byte());
            let len = longest * size / 255;
            match kind {
                0 => {
                    let letters = input.bytes(len.min(32)).iter();
                    text.extend(letters.map(|&at| alphabet[usize::from(at) % alphabet.len()]));
                }
                1 => text.extend(inputs::text(&mut input.random(), alphabet, len)),
                2 => {
                    let period = inputs::text(&mut input.random(), alphabet, 1 + input.byte() % 9);
                    text.extend(period.iter().cycle().take(len));
                }
                3 => text.extend(&other[other.len() * size / 255..]),
                _ => {
                    let edits = if kind == 4 { size % 8 } else { size * other.len() / 800 };
                    text.extend(inputs::edited(&mut input.random(), alphabet, other, edits));
                }
            }
        }
        text.truncate(longest);
        text
    }

    /// The text for C, and the position of each symbol.
    fn encode(&self, symbols: &[u32]) -> (Buffer, Vec<usize>) {
        let encoded = Encoded::new(symbols, self.encoding);
        (Buffer::new(encoded.text()), encoded.starts)
    }

    fn pair(&mut self, longest: usize) {
        let mut a = self.text(longest, &[]);
        let mut b = self.text(longest, &a);
        if self.oracle.metric == Metric::Hamming && self.input.byte() < 240 {
            a.truncate(b.len());
            b.truncate(a.len());
        }
        let ((x, in_a), (y, in_b), config) = (self.encode(&a), self.encode(&b), &self.config);

        let (i, j, len) = checks::longest_run(&a, &b);
        let run = config.common_substring(&x, &y).unwrap();
        let right = (in_a[i]..in_a[i + len], in_b[j]..in_b[j + len]);
        assert_eq!((run.a_start..run.a_end, run.b_start..run.b_end), right);
        if self.input.byte() % 4 == 1 {
            return checks::lcs_length(config, (&x, &y), &a, &b);
        }
        if self.oracle.metric == Metric::Hamming && a.len() != b.len() {
            checks::distance(config, (&x, &y), None);
            return;
        }

        let in_units = |edit: Edit| Edit {
            a_start: in_a[edit.a_start],
            a_end: in_a[edit.a_end],
            b_start: in_b[edit.b_start],
            b_end: in_b[edit.b_end],
            ..edit
        };
        let edits: Vec<_> = self.oracle.promised_script(&a, &b).into_iter().map(in_units).collect();
        let right = edits.iter().map(|edit| edit.cost).sum();
        checks::distance(config, (&x, &y), Some(right));
        for max in [NO_MAX, right] {
            assert_eq!(config.align(&x, &y, max).as_ref(), Ok(&edits));
        }
        if right > 0 {
            assert_eq!(config.align(&x, &y, right - 1), failure(Error::OverMax));
        }
        if longest <= 70 && self.oracle.metric != Metric::Hamming {
            let cells = self.oracle.table(&a, &b, false).concat();
            assert_eq!(cells.last(), Some(&right));
            assert_eq!(config.table(&x, &y, cells.len()), Ok(cells));
        }
    }

    fn find(&mut self, longest_pattern: usize, longest_text: usize) {
        let pattern = self.text(longest_pattern, &[]);
        let text = [(); 3].map(|()| self.text(longest_text / 3, &pattern)).concat();
        let ((x, _), (y, starts)) = (self.encode(&pattern), self.encode(&text));
        if pattern.is_empty() || self.oracle.metric == Metric::Damerau {
            return assert!(self.config.find(&x, &y, 1, abi::FIND_ALL).is_err());
        }
        let costs = self.oracle.table(&pattern, &text, true).pop().unwrap();
        let mut sorted = costs.clone();
        sorted.sort();
        let max = sorted[text.len() * self.input.byte().pow(2) / (255 * 255)];
        let max = self.input.pick(&[max, max, max.saturating_sub(1), NO_MAX]);
        let [all, best, separate] = [abi::FIND_ALL, abi::FIND_BEST, abi::FIND_SEPARATE]
            .map(|mode| self.config.find(&x, &y, max, mode).unwrap());

        let ends = (1..=text.len()).filter(|&end| costs[end] <= max && costs[end] != u64::MAX);
        let right: Vec<_> = ends.map(|end| (starts[end], costs[end])).collect();
        assert_eq!(Vec::from_iter(all.iter().map(|hit| (hit.end, hit.distance))), right);
        for hit in self.input.random().choose_multiple(&all, 3) {
            let [start, end] = [hit.start, hit.end].map(|at| starts.binary_search(&at).unwrap());
            assert_eq!(self.oracle.distance(&pattern, &text[start..end]), Some(hit.distance));
        }
        let least = all.iter().map(|hit| hit.distance).min();
        assert!(best.iter().eq(all.iter().filter(|hit| Some(hit.distance) == least)));
        assert!(separate.is_sorted_by(|earlier, later| earlier.end <= later.start));
        assert!(separate.iter().all(|hit| hit.start < hit.end && all.contains(hit)));
        for hit in all.iter().filter(|hit| hit.start < hit.end) {
            let mut rivals = separate.iter().filter(|x| x.start < hit.end && hit.start < x.end);
            assert!(rivals.any(|rival| rival.distance <= hit.distance), "{hit:?} is lost");
        }
    }

    fn list(&self, texts: &[Vec<u32>]) -> List {
        let (data, starts) = self.encode(&texts.concat());
        let ends = texts.iter().scan(0, |end, text| {
            *end += text.len();
            Some(starts[*end] as u64)
        });
        self.config.list(&data, &Vec::from_iter([0].into_iter().chain(ends))).unwrap()
    }

    fn lists(&mut self, longest: usize, most_items: usize) {
        let first = self.text(longest, &[]);
        let stems = [self.text(longest, &first), self.text(longest, &first), first];
        let (count, most_edits) = (most_items * self.input.byte() / 255, self.input.byte() % 12);
        let (random, one_length) = (&mut self.input.random(), self.input.byte() % 4 == 1);
        let mut draw = |_| {
            let (stem, edits) = (&stems[random.usize(..3)], random.usize(..=most_edits));
            let mut text = inputs::edited(random, &self.alphabet, stem, edits);
            if one_length {
                text.resize(stems[0].len(), self.alphabet[0]);
            }
            text
        };
        let items: Vec<_> = (0..count).map(&mut draw).collect();
        let size = items.iter().map(|item| item.len() + 1).sum::<usize>();
        let asked = (LIST_CELLS / (1 + size * longest)).clamp(1, 1 + self.input.byte() % 80);
        let is_own = size * size <= LIST_CELLS && self.input.byte() % 2 == 1;
        let queries = if is_own { items.clone() } else { (0..asked).map(draw).collect() };
        let distances =
            |query: &Vec<u32>| items.iter().map(|item| self.oracle.distance(query, item)).collect();
        let rows: Vec<Vec<Option<u64>>> = queries.iter().map(distances).collect();
        let (config, list, asking) = (&self.config, self.list(&items), self.list(&queries));

        let some = rows.iter().flatten().flatten().nth(self.input.byte()).copied().unwrap_or(1);
        let max = self.input.pick(&[some, some / 2, some / 4, 0, 1, 2, NO_MAX]);
        let limited = |distance: &Option<u64>| distance.map(|x| x.min(max.saturating_add(1)));
        if let Some(cells) = rows.iter().flatten().map(limited).collect::<Option<Vec<_>>>()
            && !cells.is_empty()
        {
            assert_eq!(config.matrix(&asking, &list, max).as_ref(), Ok(&cells));
            let repeated = (0..count).map(|item| queries[item % queries.len()].clone());
            let right = (0..count).map(|item| cells[item % queries.len() * count + item]);
            let repeated = self.list(&Vec::from_iter(repeated));
            assert_eq!(config.pairs(&repeated, &list, max), Ok(right.collect()));
        }

        let k = self.input.pick(&[abi::K_ALL, abi::K_BEST_TIES, 0, 1, 2, 5, 70]);
        let least = self.input.byte() as f64 / 250.0;
        let limit = self.input.pick(&[Limit::Distance(max), Limit::Similarity(least)]);
        let buffers = |texts: &[Vec<u32>]| Vec::from_iter(texts.iter().map(|x| self.encode(x).0));
        let (item_buffers, query_buffers, mut right) = (buffers(&items), buffers(&queries), vec![]);
        for (query, (row, text)) in rows.iter().zip(&query_buffers).enumerate() {
            let others = (0..count).filter(|&item| !is_own || item != query);
            let scored = others.filter_map(|item| {
                Some((
                    query,
                    item,
                    row[item]?,
                    config.similarity(text, &item_buffers[item], 0.0).ok()?,
                ))
            });
            right.extend(best(scored.collect(), k, limit));
        }
        let plain = |found: Vec<editkit::Match>| {
            Vec::from_iter(found.iter().map(|x| (x.query, x.item, x.distance, x.similarity)))
        };
        // A list builds more of its index as it is searched.
        for _ in 0..self.input.pick(&[1, 2, 40]) {
            let found = config.join(&list, (!is_own).then_some(&asking), k, limit);
            assert_eq!(found.map(plain).as_ref(), Ok(&right), "k {k}, {limit:?}");
        }
        if !is_own {
            right.retain(|found| found.0 == 0);
            assert_eq!(config.nearest(&list, &query_buffers[0], k, limit).map(plain), Ok(right));
        }
    }
}

/// A query, an item, their distance and their similarity.
type Scored = (usize, usize, u64, f64);

/// What a search keeps of one query's matches, which are in the order of their items.
fn best(mut all: Vec<Scored>, k: usize, limit: Limit) -> Vec<Scored> {
    let rank = |&(_, _, distance, score): &Scored| match limit {
        Limit::Distance(max) => (distance <= max).then_some(distance),
        Limit::Similarity(least) => (score >= least).then_some(!score.to_bits()),
    };
    all.retain(|found| rank(found).is_some());
    all.sort_by_key(rank);
    let ties = all.iter().take_while(|found| rank(found) == rank(&all[0])).count();
    all.truncate(if k == abi::K_BEST_TIES { ties } else { k });
    all
}
