//! Two texts: distances, scripts, local alignment and scores.

use editkit::{Counts, Edit, EditKind, Error, Metric, NO_MAX, Span};
use editkit_fuzz::abi::{self, Alignment, Packed, failure};
use editkit_fuzz::checks;
use editkit_fuzz::testing::{names, scores};

use crate::Case;

impl Case<'_> {
    fn two_texts(&mut self, longest: usize) -> (Vec<u32>, Vec<u32>) {
        let a = self.text(longest, &[]);
        let b = self.text(longest, &a);
        (a, b)
    }

    pub fn pair(&mut self, longest: usize) {
        let (mut a, mut b) = self.two_texts(longest);
        let is_whole = self.oracle.span == Span::Whole;
        if self.oracle.metric == Metric::Hamming && self.input.byte() < 240 {
            a.truncate(b.len());
            b.truncate(if is_whole { a.len() } else { b.len() });
        }
        let ((x, in_a), (y, in_b), config) = (self.encode(&a), self.encode(&b), &self.config);

        if is_whole && self.input.byte() % 4 == 1 {
            let (i, j, len) = checks::longest_run(&a, &b);
            let run = config.common_substring(&x, &y).unwrap();
            let right = (in_a[i]..in_a[i + len], in_b[j]..in_b[j + len]);
            assert_eq!((run.a_start..run.a_end, run.b_start..run.b_end), right);
            return checks::lcs_length(config, (&x, &y), &a, &b);
        }
        let script =
            if is_whole && self.oracle.open == [0; 2] && self.oracle.metric != Metric::Hamming {
                Some(self.oracle.promised_script(&a, &b))
            } else {
                self.oracle.spanned_script(&a, &b)
            };
        let right = script.as_ref().map(|edits| edits.iter().map(|edit| edit.cost).sum());
        let Some((script, right)) = script.zip(checks::distance(config, (&x, &y), right)) else {
            return;
        };
        let found = config.alignment(&x, &y).unwrap();
        check_alignment(&found, &script, [&in_a, &in_b]);
        assert_eq!(config.align(&x, &y, right), Ok(found.edits));
        if right > 0 {
            assert_eq!(config.align(&x, &y, right - 1), failure(Error::OverMax));
        }
        if longest <= 70 {
            let packed = [&x, &y].map(|text| Packed::of([text]));
            let lists = packed.each_ref().map(|text| config.list(text).unwrap());
            assert_eq!(config.count_packed(&packed[0], &packed[1]), Ok(vec![found.counts]));
            assert_eq!(config.count_pairs(&lists[0], &lists[1]), Ok(vec![found.counts]));
            assert_eq!(config.pairs(&lists[0], &lists[1], NO_MAX), Ok(vec![right]));
        }
        if longest <= 70 && is_whole && self.oracle.metric != Metric::Hamming {
            let cells = self.oracle.affine_table(&a, &b, false).concat();
            assert_eq!(cells.last(), Some(&right));
            assert_eq!(config.table(&x, &y, cells.len()), Ok(cells));
        }
    }

    pub fn local(&mut self, longest: usize) {
        let (a, b) = self.two_texts(longest);
        let reward = self.input.pick(&[1, 1, 2, 2, 5, 100, 127, 300, 40_000, u32::MAX]);
        let ((x, in_a), (y, in_b)) = (self.encode(&a), self.encode(&b));
        let found = self.config.align_local(&x, &y, reward);
        let swaps = matches!(self.oracle.metric, Metric::Osa | Metric::Damerau);
        if swaps || self.oracle.span != Span::Whole {
            return assert_eq!(found.map(drop), failure(Error::Unsupported));
        }
        let ((score, found), (right, script)) = (found.unwrap(), self.oracle.local(&a, &b, reward));
        assert_eq!(score, right);
        check_alignment(&found, &script, [&in_a, &in_b]);
    }

    /// Makes a fifth of the symbols that are drawn spaces.
    pub fn add_spaces(&mut self) {
        self.alphabet.extend(vec![0x20; 1 + self.alphabet.len() / 4]);
    }

    pub fn scores(&mut self, longest: usize) {
        self.add_spaces();
        let (a, b) = if self.input.byte() % 2 == 1 {
            self.two_texts(longest)
        } else {
            let texts = scores::phrases(&mut self.input.random(), &self.alphabet, 2, longest);
            <[_; 2]>::try_from(texts).unwrap().into()
        };
        let (number, weight) = (self.input.byte() % 8, self.input.pick(&[0.1, 0.0, 0.25]));
        self.config.set_scorer(number as u32 + 1, weight);
        let right = scores::score(scores::CLASSIC[number], weight, &a, &b);
        self.check_score(&a, &b, right);
    }

    /// Mostly a few names, if the settings allow their letters.
    pub fn some_names(&mut self, count: usize) -> Option<Vec<Vec<u32>>> {
        let fits = self.encoding != editkit::Encoding::Bytes && !self.is_iupac;
        (fits && self.input.byte() % 4 != 1)
            .then(|| names::some(&mut self.input.random(), count, 1 + self.input.byte() % 7))
    }

    pub fn names(&mut self) {
        self.add_spaces();
        let count = 2 + self.input.byte() % 6;
        let texts =
            self.some_names(count).unwrap_or_else(|| <[_; 2]>::from(self.two_texts(200)).into());
        self.config.set_scorer(abi::NAMES, 0.1);
        let counted = &texts[self.input.byte() % (texts.len() + 1)..];
        let list = self.list(counted);
        self.config.count_words(&list);
        self.check_score(&texts[0], &texts[1], names::score(&texts[0], &texts[1], counted));
    }

    fn check_score(&mut self, a: &[u32], b: &[u32], right: f64) {
        let (x, y, least) = (self.encode(a).0, self.encode(b).0, self.input.byte() as f64 / 255.0);
        if self.oracle.span != Span::Whole {
            return assert_eq!(self.config.similarity(&x, &y, least), failure(Error::Unsupported));
        }
        checks::score(&self.config, (&x, &y), right, least);
    }
}

/// `script` is right, and counts symbols, which begin at `starts`.
fn check_alignment(found: &Alignment, script: &[Edit], [in_a, in_b]: [&[usize]; 2]) {
    let in_units = script.iter().map(|&edit| Edit {
        a_start: in_a[edit.a_start],
        a_end: in_a[edit.a_end],
        b_start: in_b[edit.b_start],
        b_end: in_b[edit.b_end],
        ..edit
    });
    assert_eq!(found.edits, Vec::from_iter(in_units));

    // A letter for each step, with a and with b as the reference.
    let (mut counts, mut steps) = (Counts::default(), [String::new(), String::new()]);
    for edit in script {
        let (m, n) = (edit.a_end - edit.a_start, edit.b_end - edit.b_start);
        let swapped = if edit.kind == EditKind::Transpose { 2 } else { 0 };
        let letters = match edit.kind {
            EditKind::Skip => ["S".repeat(n), "S".repeat(m)],
            EditKind::Keep => {
                counts.kept += m as u64;
                ["=", "="].map(|letter| letter.repeat(m))
            }
            EditKind::Substitute => {
                counts.substituted += m as u64;
                ["X", "X"].map(|letter| letter.repeat(m))
            }
            _ => {
                let (dropped, added, end) = (m - swapped, n - swapped, "X".repeat(swapped / 2));
                counts.deleted += dropped as u64;
                counts.inserted += added as u64;
                counts.transposed += swapped as u64 / 2;
                [(dropped, added), (added, dropped)]
                    .map(|(x, y)| format!("{end}{}{}{end}", "D".repeat(x), "I".repeat(y)))
            }
        };
        steps.iter_mut().zip(letters).for_each(|(all, more)| *all += &more);
    }
    assert_eq!(found.counts, counts);
    let cigars = steps.map(|steps| {
        let runs = steps.as_bytes().chunk_by(|x, y| x == y);
        String::from_iter(runs.map(|run| format!("{}{}", run.len(), char::from(run[0]))))
    });
    assert_eq!(found.cigars, cigars);
}
