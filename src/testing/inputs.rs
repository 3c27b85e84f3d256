//! Seeded texts and costs. `EDITKIT_TEST_SEED` picks another sample.

use fastrand::Rng;

use super::oracle::Oracle;
use crate::{Encoding, Metric, Span, Text};

pub const METRICS: [Metric; 5] =
    [Metric::Levenshtein, Metric::Osa, Metric::Damerau, Metric::Indel, Metric::Hamming];

pub fn seeded() -> Rng {
    Rng::with_seed(std::env::var("EDITKIT_TEST_SEED").map_or(1, |seed| seed.parse().unwrap()))
}

/// Symbols to draw from, and an encoding that can hold them.
pub fn alphabet(random: &mut Rng) -> (Vec<u32>, Encoding) {
    let letters = |text: &str| text.chars().map(u32::from).collect();
    match random.usize(..12) {
        0 => (letters("ab"), Encoding::Utf8),
        1 => (letters("ACGT"), Encoding::Utf8),
        2 => ((0x20..0x7F).collect(), Encoding::Utf8),
        3 => (letters("\0aбé中😀"), Encoding::Utf8),
        4 => ((0x4E00..0x5000).collect(), Encoding::Utf8),
        5 => (vec![0, 1, 0x80, 0xFF], Encoding::Bytes),
        6 => ((0..256).collect(), Encoding::Bytes),
        7 => (letters(["abé", "aб中😀😁"][random.usize(..2)]), Encoding::Utf16),
        8 => (vec![0, 0x61, 0xD83D, 0xDE00, 0xFFFF], Encoding::U16),
        9 => {
            // The last three have only letters of two bytes, of one block and mostly so, and of three.
            let scripts = [
                " абвя",
                "ae éèç",
                "कखि् a",
                "iiiiéééũ",
                "абрѐЀӿ",
                "аааббб\u{330}\u{530}",
                "कखि가각\u{800}\u{D7FF}\u{FFFF}",
            ];
            (letters(scripts[random.usize(..scripts.len())]), Encoding::Utf8)
        }
        // Symbols that share one of their two bytes.
        10 => (
            letters("a\u{161}\u{6161}\u{100}\0가각\u{7FF}\u{800}\u{FFFF}"),
            [Encoding::Utf8, Encoding::Utf16][random.usize(..2)],
        ),
        _ => {
            let count = [3, 12, 3000][random.usize(..3)];
            ((0..count).map(|_| random.u32(..)).chain([0, u32::MAX]).collect(), Encoding::U32)
        }
    }
}

/// A length up to `longest`, often next to a multiple of a lane count.
pub fn length(random: &mut Rng, longest: usize) -> usize {
    let len = random.usize(..=longest);
    let step = [1, 1, 8, 64][random.usize(..4)];
    (len / step * step + random.usize(..3)).saturating_sub(1).min(longest)
}

pub fn text(random: &mut Rng, alphabet: &[u32], len: usize) -> Vec<u32> {
    (0..len).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
}

/// A copy with `count` edits of every kind, blocks that come, go or move among them.
pub fn edited(random: &mut Rng, alphabet: &[u32], original: &[u32], count: usize) -> Vec<u32> {
    let mut copy = original.to_vec();
    for _ in 0..count {
        let at = random.usize(..=copy.len());
        let size =
            if random.usize(..12) == 0 { random.usize(1..=1 + original.len() / 3) } else { 1 };
        let end = copy.len().min(at + size);
        match random.usize(..6) {
            0 => drop(copy.splice(at..at, text(random, alphabet, size))),
            1 => drop(copy.drain(at..end)),
            2 => drop(copy.splice(at..end, text(random, alphabet, end - at))),
            3 => copy[at..end].rotate_left((end - at) / 2),
            _ if end >= copy.len() => {}
            4 => copy.swap(at, at + 1),
            // A swap with symbols dropped and added in between.
            _ => {
                let last = random.usize(end..copy.len().min(end + 3));
                let added = random.usize(..3);
                let swapped = [vec![copy[last]], text(random, alphabet, added), vec![copy[at]]];
                copy.splice(at..=last, swapped.concat());
            }
        }
    }
    copy
}

/// Two texts that are equal, alike or unrelated.
pub fn pair(random: &mut Rng, alphabet: &[u32], longest: usize) -> (Vec<u32>, Vec<u32>) {
    let (a_len, b_len) = (length(random, longest), length(random, longest));
    let a = text(random, alphabet, a_len);
    let most_edits = [3, a_len / 20, a_len / 3][random.usize(..3)];
    let edits = random.usize(..=most_edits);
    let b = if random.usize(..4) == 0 {
        text(random, alphabet, b_len)
    } else {
        edited(random, alphabet, &a, edits)
    };
    if random.bool() { (a, b) } else { (b, a) }
}

/// Costs with an exact answer: unit ones, disguised unit ones, zeros, and some for each lane width.
pub fn uniform_costs(random: &mut Rng, metric: Metric) -> Oracle {
    let mut costs = match random.usize(..8) {
        0..3 => [1; 4],
        3 => [[1, 3, 2, 2], [1, 3, 2, 0], [2, 3, 4, 3], [2, 2, 3, 2], [5, 5, 9, 5]]
            [random.usize(..5)],
        _ => {
            let most = [2, 6, 130, 260, 33_000, 66_000, u32::MAX][random.usize(..7)];
            [(); 4].map(|()| if random.usize(..8) == 0 { most } else { random.u32(..=most) })
        }
    };
    if metric == Metric::Damerau {
        costs[3] = costs[3].max((u64::from(costs[0]) + u64::from(costs[1])).div_ceil(2) as u32);
    }
    Oracle::new(metric, costs)
}

/// Uniform costs, or now and then a table that obeys no law.
pub fn costs(random: &mut Rng, metric: Metric, alphabet: &[u32]) -> Oracle {
    let mut oracle = uniform_costs(random, metric);
    if metric == Metric::Damerau || random.usize(..4) > 0 {
        return oracle;
    }
    let most = [3, 60, 200, 70_000, u32::MAX][random.usize(..5)];
    let (first_kind, count) = ([0, 2][random.usize(..2)], [1, 8, 400][random.usize(..3)]);
    for _ in 0..count {
        let (x, y) = (
            alphabet[random.usize(..alphabet.len().min(12))],
            alphabet[random.usize(..alphabet.len())],
        );
        let cost = random.u32(..=most);
        match random.usize(first_kind..5) {
            0 => oracle.inserts.insert(y, cost),
            1 => oracle.deletes.insert(y, cost),
            2 => oracle.transposes.insert((x, y), cost),
            _ if x == y => None,
            _ => oracle.substitutes.insert((x, y), cost),
        };
    }
    oracle
}

/// [`costs`], or as often unit ones under which some symbols are alike, as nucleotide codes are.
pub fn costs_or_likeness(random: &mut Rng, metric: Metric, alphabet: &[u32]) -> Oracle {
    if metric == Metric::Damerau || random.bool() {
        return costs(random, metric, alphabet);
    }
    let (cost, among) = ([1, 1, 3][random.usize(..3)], alphabet.len().min(40));
    let mut oracle = Oracle::new(metric, [cost; 4]);
    for _ in 0..[1, among / 2 + 1, 2 * among][random.usize(..3)] {
        let (x, y) = (alphabet[random.usize(..among)], alphabet[random.usize(..among)]);
        if x != y {
            oracle.substitutes.insert((x, y), if random.usize(..16) == 0 { cost } else { 0 });
        }
    }
    oracle
}

/// Costs of opening a gap that are not both 0: mostly of the size of the other costs.
pub fn openings(random: &mut Rng, oracle: &Oracle) -> [u32; 2] {
    let usual = oracle.costs.substitute.max(oracle.costs.insert).saturating_mul(3).max(1);
    let most = [usual, usual, usual, 1, 300, u32::MAX][random.usize(..6)];
    let mut open = [random.u32(..=most), random.u32(1..=most)];
    random.shuffle(&mut open);
    open
}

/// With a span, or with affine gaps if the metric allows them, or with both.
pub fn with_gaps_or_span(random: &mut Rng, mut oracle: Oracle) -> Oracle {
    if matches!(oracle.metric, Metric::Levenshtein | Metric::Indel) && random.usize(..4) > 0 {
        oracle.open = openings(random, &oracle);
    }
    if oracle.open == [0; 2] || random.bool() {
        oracle.span = [Span::Prefix, Span::Suffix, Span::Inside][random.usize(..3)];
    }
    oracle
}

/// The config for each back end that the CPU has.
#[cfg(test)]
pub fn configs(oracle: &Oracle, encoding: Encoding) -> impl Iterator<Item = crate::Config> {
    crate::simd::Cpu::all().map(move |cpu| {
        let mut config = oracle.config(encoding);
        config.reader.forced_cpu = Some(cpu);
        config
    })
}

/// Symbols in an encoding.
#[derive(Clone, Debug, Default)]
pub struct Encoded {
    encoding: Encoding,
    bytes: Vec<u8>,
    halves: Vec<u16>,
    words: Vec<u32>,
    /// The position of each symbol, and then the length.
    pub starts: Vec<usize>,
}

impl Encoded {
    pub fn new(symbols: &[u32], encoding: Encoding) -> Self {
        let mut all = Self { encoding, starts: vec![0], ..Self::default() };
        for &symbol in symbols {
            let character = || char::from_u32(symbol).unwrap();
            match encoding {
                Encoding::Utf8 => all.bytes.extend(character().encode_utf8(&mut [0; 4]).bytes()),
                Encoding::Bytes => all.bytes.push(symbol as u8),
                Encoding::Utf16 => all.halves.extend(&*character().encode_utf16(&mut [0; 2])),
                Encoding::U16 => all.halves.push(symbol as u16),
                _ => all.words.push(symbol),
            }
            all.starts.push(all.bytes.len() + all.halves.len() + all.words.len());
        }
        all
    }

    pub fn text(&self) -> Text<'_> {
        match self.encoding {
            Encoding::Utf8 | Encoding::Bytes => Text::Bytes(&self.bytes),
            Encoding::Utf16 | Encoding::U16 => Text::U16(&self.halves),
            _ => Text::U32(&self.words),
        }
    }
}
