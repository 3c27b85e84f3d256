//! Patterns in texts.

use editkit::{Error, Metric, NO_MAX, Span};
use editkit_fuzz::abi::{FIND_ALL, FIND_BEST, FIND_SEPARATE, failure};

use crate::{CODES, Case, bases};

impl Case<'_> {
    fn can_find(&self) -> bool {
        let oracle = &self.oracle;
        oracle.metric != Metric::Damerau && oracle.open == [0; 2] && oracle.span == Span::Whole
    }

    pub fn find(&mut self, longest_pattern: usize, longest_text: usize) {
        let pattern = self.text(longest_pattern, &[]);
        let text = [(); 3].map(|()| self.text(longest_text / 3, &pattern)).concat();
        let ((x, _), (y, starts)) = (self.encode(&pattern), self.encode(&text));
        if pattern.is_empty() || !self.can_find() {
            return assert!(self.config.find(&x, &y, 1, FIND_ALL).is_err());
        }
        let costs = self.oracle.table(&pattern, &text, true).pop().unwrap();
        let mut sorted = costs.clone();
        sorted.sort();
        let max = sorted[text.len() * self.input.byte().pow(2) / (255 * 255)];
        let max = self.input.pick(&[max, max, max.saturating_sub(1), NO_MAX]);
        let [all, best, separate] = [FIND_ALL, FIND_BEST, FIND_SEPARATE]
            .map(|mode| self.config.find(&x, &y, max, mode).unwrap());

        let ends = (1..=text.len()).filter(|&end| costs[end] <= max && costs[end] != u64::MAX);
        let right: Vec<_> = ends.map(|end| (starts[end], costs[end])).collect();
        assert_eq!(Vec::from_iter(all.iter().map(|hit| (hit.end, hit.distance))), right);
        let between = |start, end| {
            let [start, end] = [start, end].map(|at| starts.binary_search(&at).unwrap());
            &text[start..end]
        };
        let random = &mut self.input.random();
        for hit in [&all, &separate].into_iter().flat_map(|hits| random.choose_multiple(hits, 2)) {
            assert_eq!(
                self.oracle.distance(&pattern, between(hit.start, hit.end)),
                Some(hit.distance)
            );
        }
        let least = all.iter().map(|hit| hit.distance).min();
        assert!(best.iter().eq(all.iter().filter(|hit| Some(hit.distance) == least)));

        assert!(separate.is_sorted_by(|earlier, later| earlier.end <= later.start));
        assert!(separate.iter().all(|hit| hit.start < hit.end && hit.distance <= max));
        for hit in all.iter().filter(|hit| hit.start < hit.end) {
            let mut rivals = separate.iter().filter(|x| x.start < hit.end && hit.start < x.end);
            assert!(rivals.any(|rival| rival.distance <= hit.distance), "{hit:?} is lost");
        }
        let cuts = separate.iter().flat_map(|hit| [hit.start, hit.end]);
        let cuts = Vec::from_iter([0].into_iter().chain(cuts).chain([y.len]));
        for gap in random.choose_multiple(cuts.chunks(2).filter(|gap| gap[0] < gap[1]), 4) {
            let left = self.config.find(&x, &self.encode(between(gap[0], gap[1])).0, max, FIND_ALL);
            assert!(left.unwrap().iter().all(|hit| hit.start == hit.end), "a match in {gap:?}");
        }
    }

    /// It is held to `find`, which the check above holds to the oracle.
    pub fn find_many(&mut self) {
        let (longest, random) = (self.input.pick(&[6, 12, 30, 70]), &mut self.input.random());
        let stem = self.text(longest, &[]);
        let mut some = |count: usize, most_edits: usize| {
            let edited = |_| {
                let edits = random.usize(..=most_edits);
                crate::inputs::edited(random, &self.alphabet, &stem, edits)
            };
            Vec::from_iter((0..count).map(edited))
        };
        let count = self.input.pick(&[0, 1, 2, 3, 9, 40]);
        let (mut patterns, pieces) =
            (some(count, 6), some(self.input.byte() % (240 / (count + 3)), 12));
        let texts = Vec::from_iter(pieces.chunks(1 + self.input.byte() % 4).map(<[_]>::concat));

        let mut list = self.list(&patterns);
        let strands = list.both_strands();
        if patterns.concat().iter().all(|&symbol| bases(symbol) != 0) {
            list = strands.unwrap();
            patterns = patterns.iter().flat_map(|it| [it.clone(), other_strand(it)]).collect();
        } else {
            assert_eq!(strands.map(drop), failure(Error::InvalidText));
        }
        let max = u64::from(self.oracle.costs.substitute) * self.input.pick(&[0, 1, 2, 3, 6, 99]);
        let mode = self.input.pick(&[FIND_SEPARATE, FIND_BEST, FIND_ALL]);
        let found = self.config.find_many(&list, &self.packed(&texts), max, mode);
        if patterns.iter().any(Vec::is_empty) || !self.can_find() {
            return assert!(found.is_err());
        }
        let (patterns, mut right) =
            (Vec::from_iter(patterns.iter().map(|it| self.encode(it).0)), vec![]);
        for (text, y) in texts.iter().map(|text| self.encode(text).0).enumerate() {
            for (pattern, x) in patterns.iter().enumerate() {
                let hits = self.config.find(x, &y, max, mode).unwrap().into_iter();
                right.extend(hits.map(|hit| (pattern, text, hit.start, hit.end, hit.distance)));
            }
        }
        let found =
            found.unwrap().into_iter().map(|x| (x.pattern, x.text, x.start, x.end, x.distance));
        assert_eq!(Vec::from_iter(found), right);
    }
}

fn other_strand(codes: &[u32]) -> Vec<u32> {
    let has = |letter: u8| codes.iter().any(|&code| (code as u8).eq_ignore_ascii_case(&letter));
    let is_rna = has(b'U') && !has(b'T');
    let complement = |&code: &u32| {
        let letter = CODES[usize::from((bases(code) as u8).reverse_bits() >> 4)];
        let letter = if is_rna && letter == b'T' { b'U' } else { letter };
        u32::from(letter) | code & 0x20
    };
    codes.iter().rev().map(complement).collect()
}
