//! Every call of the C ABI, with any metric, costs, scorer and encoding, against the oracles.

#![no_main]

mod find;
mod lists;
mod pair;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::LazyLock;

use editkit::{Encoding, Metric};
use editkit_fuzz::Input;
use editkit_fuzz::abi::{Buffer, Config, List, Packed};
use editkit_fuzz::testing::inputs::{self, Encoded, METRICS};
use editkit_fuzz::testing::oracle::Oracle;

/// More than the rows of the tallest stripe.
const LONGEST: usize = 2300;
/// Checks from this one on cost ten to a hundred times as much as the others.
const FIRST_DEAR: u8 = 200;
/// One in so many of the inputs that ask for a dear check gets it.
const DEAR_SHARE: u64 = 16;

/// Whether to print the settings and each text, for a look at an input that fails.
static IS_TOLD: LazyLock<bool> = LazyLock::new(|| std::env::var_os("FUZZ_TELL").is_some());

struct Case<'a> {
    input: Input<'a>,
    alphabet: Vec<u32>,
    encoding: Encoding,
    /// The oracle then knows the codes of the alphabet, and no others.
    is_iupac: bool,
    oracle: Oracle,
    config: Config,
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut input = Input(bytes);
    let check = rationed(input.byte() as u8, bytes);
    let mut case = Case::new(input);
    match check {
        0..40 => case.pair(16),
        40..80 => case.pair(70),
        80..95 => case.pair(300),
        95..110 => case.local(70),
        110..135 => case.scores(24),
        135..145 => case.scores(90),
        145..155 => case.names(),
        155..180 => case.find(12, 200),
        180..187 => case.find(150, 1200),
        187..195 => case.find_many(),
        195..FIRST_DEAR => case.lists(8, 10),
        FIRST_DEAR..204 => case.pair(700),
        204 => case.pair(LONGEST),
        205..208 => case.local(400),
        208..210 => case.scores(280),
        210..235 => case.lists(20, 40),
        235..245 => case.lists(12, 1200),
        245..253 => case.lists(70, 150),
        _ => case.lists(300, 10),
    }
});

/// The check to run. Dear ones reach the most code, so the fuzzer would come to ask for little else.
/// Most of those requests go to a cheap check that the input's hash picks, the same on every run.
fn rationed(asked: u8, bytes: &[u8]) -> u8 {
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(bytes);
    if asked < FIRST_DEAR || (hash >> 8).is_multiple_of(DEAR_SHARE) {
        asked
    } else {
        hash as u8 % FIRST_DEAR
    }
}

impl<'a> Case<'a> {
    fn new(mut input: Input<'a>) -> Self {
        let (metric, is_iupac) = (input.pick(&METRICS), input.byte() % 8 == 1);
        let is_iupac = is_iupac && metric != Metric::Damerau;
        let (mut alphabet, encoding) = inputs::alphabet(&mut input.random());
        if is_iupac {
            alphabet = b"ACGTACGTACGTacgtUuNnRYSWKMBDHV"[..4 + input.byte() % 27]
                .iter()
                .map(|&x| x.into())
                .collect();
        }
        let mut oracle = if is_iupac {
            inputs::uniform_costs(&mut input.random(), metric)
        } else {
            inputs::costs_or_likeness(&mut input.random(), metric, &alphabet)
        };
        if input.byte() % 3 == 1 {
            oracle = inputs::with_gaps_or_span(&mut input.random(), oracle);
        }
        let mut config = Config::new(&oracle, encoding, 0, input.pick(&[1, 1, 1, 3]));
        if is_iupac {
            config.set_iupac_costs();
            // With N the oracle has a table even for plain bases, and so settles ties as under one.
            let codes = || alphabet.iter().copied().chain(['N'.into()]);
            let pairs = codes().flat_map(|x| codes().map(move |y| (x, y)));
            let free = pairs.filter(|&(x, y)| x != y && bases(x) & bases(y) != 0);
            oracle.substitutes.extend(free.map(|pair| (pair, 0)));
        }
        if *IS_TOLD {
            eprintln!("{encoding:?}, IUPAC {is_iupac}, {oracle:?}");
        }
        Self { input, alphabet, encoding, is_iupac, oracle, config }
    }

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
        if *IS_TOLD {
            eprintln!("{symbols:?}");
        }
        let encoded = Encoded::new(symbols, self.encoding);
        (Buffer::new(encoded.text()), encoded.starts)
    }

    fn packed(&self, texts: &[Vec<u32>]) -> Packed {
        let (data, starts) = self.encode(&texts.concat());
        let ends = texts.iter().scan(0, |end, text| {
            *end += text.len();
            Some(starts[*end] as u64)
        });
        Packed(data, [0].into_iter().chain(ends).collect())
    }

    fn list(&self, texts: &[Vec<u32>]) -> List {
        self.config.list(&self.packed(texts)).unwrap()
    }
}

/// The nucleotide codes. The bits of a code's place are its bases: A, C, G and T.
const CODES: &[u8] = b"-ACMGRSVTWYHKDBN";

/// The bases of a code, or 0.
fn bases(symbol: u32) -> usize {
    let letter = u8::try_from(symbol).unwrap_or(0).to_ascii_uppercase();
    CODES.iter().position(|&code| code == if letter == b'U' { b'T' } else { letter }).unwrap_or(0)
}
