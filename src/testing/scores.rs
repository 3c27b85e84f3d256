//! The scorers by their definitions, with no care for speed, and texts to try them on.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::inputs;
use crate::Scorer;

/// RapidFuzz's scorers, in the order of their numbers in C.
pub const CLASSIC: [Scorer; 8] = [
    Scorer::Jaro,
    Scorer::JaroWinkler,
    Scorer::Partial,
    Scorer::TokenSort,
    Scorer::TokenSet,
    Scorer::PartialTokenSort,
    Scorer::PartialTokenSet,
    Scorer::Blend,
];

/// Texts of up to about `longest` symbols. Their words recur, and some texts are edited copies of others.
pub fn phrases(random: &mut Rng, alphabet: &[u32], count: usize, longest: usize) -> Vec<Vec<u32>> {
    let (longest_word, words) =
        ([1, 4, 9, longest][random.usize(..4)], random.usize(2..=4 + count / 4));
    let vocabulary = Vec::from_iter((0..words).map(|_| {
        let len = random.usize(1..=longest_word);
        inputs::text(random, alphabet, len)
    }));
    let mut all = Vec::<Vec<u32>>::new();
    for _ in 0..count {
        let (len, mut text) = (inputs::length(random, longest), Vec::new());
        while text.len() < len {
            text.extend(random.choice(&vocabulary).unwrap());
            text.extend(
                [&[0x20][..], &[0x20, 0x20], &[0x09], &[0x1C], &[]]
                    [random.usize(..20).saturating_sub(15)],
            );
        }
        text.truncate(len);
        let (original, edits) = (random.choice(&all).filter(|_| random.bool()), random.usize(..4));
        all.push(inputs::edited(random, alphabet, original.unwrap_or(&text), edits));
    }
    random.shuffle(&mut all);
    all
}

/// A short text as its grapheme clusters.
pub fn clusters(random: &mut Rng) -> Vec<&'static str> {
    let all = [
        "a",
        "e",
        "z",
        "e\u{301}",
        "e\u{300}",
        "a\u{301}",
        "z\u{323}\u{307}",
        "कि",
        "की",
        " ",
        " ",
        " ",
        "\r\n",
    ];
    (0..random.usize(..14)).map(|_| all[random.usize(..all.len())]).collect()
}

/// The score of one of RapidFuzz's scorers. A symbol is its code points, so that it can be a cluster.
pub fn score<T: Spelled>(scorer: Scorer, prefix_weight: f64, a: &[T], b: &[T]) -> f64 {
    let of = |scorer| score(scorer, prefix_weight, a, b);
    let sorted = |text| joined(words(text));
    let [a_set, b_set] = [a, b].map(|text| BTreeSet::from_iter(words(text)));
    let shared = joined(a_set.intersection(&b_set).copied());
    let (a_own, b_own) =
        (joined(a_set.difference(&b_set).copied()), joined(b_set.difference(&a_set).copied()));
    let (shorter, longer) = (a.len().min(b.len()) as f64, a.len().max(b.len()) as f64);
    match scorer {
        Scorer::Jaro => jaro(a, b),
        Scorer::JaroWinkler => {
            let prefix = a.iter().zip(b).take(4).take_while(|(a, b)| a == b).count();
            let jaro = jaro(a, b);
            if jaro > 0.7 { jaro + prefix as f64 * prefix_weight * (1.0 - jaro) } else { jaro }
        }
        Scorer::Partial => partial(a, b),
        Scorer::TokenSort => ratio(&sorted(a), &sorted(b)),
        Scorer::PartialTokenSort => partial(&sorted(a), &sorted(b)),
        Scorer::TokenSet | Scorer::PartialTokenSet if a_set.is_empty() || b_set.is_empty() => 0.0,
        Scorer::TokenSet => {
            let [a, b] = [a_own, b_own]
                .map(|own| joined([&shared[..], &own].into_iter().filter(|it| !it.is_empty())));
            ratio(&a, &b).max(ratio(&shared, &a)).max(ratio(&shared, &b))
        }
        Scorer::PartialTokenSet if shared.is_empty() => partial(&a_own, &b_own),
        Scorer::PartialTokenSet => 1.0,
        Scorer::Blend if shorter == 0.0 => 0.0,
        Scorer::Blend if longer / shorter < 1.5 => {
            ratio(a, b).max(0.95 * of(Scorer::TokenSort).max(of(Scorer::TokenSet)))
        }
        Scorer::Blend => {
            let by_words = 0.95 * of(Scorer::PartialTokenSort).max(of(Scorer::PartialTokenSet));
            let weight = if longer / shorter <= 8.0 { 0.9 } else { 0.6 };
            ratio(a, b).max(weight * partial(a, b).max(by_words))
        }
        _ => panic!("{scorer:?} is not one of RapidFuzz's"),
    }
}

/// A symbol that sorts by its code points.
pub trait Spelled: Ord + Clone {
    fn space() -> Self;
    fn is_space(&self) -> bool;
}

impl Spelled for u32 {
    fn space() -> Self {
        0x20
    }
    fn is_space(&self) -> bool {
        char::from_u32(*self).is_some_and(char::is_whitespace) || (0x1C..=0x1F).contains(self)
    }
}

impl Spelled for &str {
    fn space() -> Self {
        " "
    }
    fn is_space(&self) -> bool {
        self.chars().all(|point| u32::from(point).is_space())
    }
}

fn words<T: Spelled>(text: &[T]) -> Vec<&[T]> {
    let mut words = Vec::from_iter(text.split(T::is_space).filter(|word| !word.is_empty()));
    words.sort();
    words
}

fn joined<'a, T: Spelled + 'a>(words: impl IntoIterator<Item = &'a [T]>) -> Vec<T> {
    Vec::from_iter(words).join(&T::space())
}

fn ratio<T: Eq>(a: &[T], b: &[T]) -> f64 {
    let mut row = vec![0; b.len() + 1];
    for x in a {
        let mut corner = 0;
        for (at, y) in b.iter().enumerate() {
            let longest = if x == y { corner + 1 } else { row[at].max(row[at + 1]) };
            corner = std::mem::replace(&mut row[at + 1], longest);
        }
    }
    let total = a.len() + b.len();
    if total == 0 { 1.0 } else { 2.0 * f64::from(row[b.len()]) / total as f64 }
}

fn partial<T: Eq>(a: &[T], b: &[T]) -> f64 {
    if a.is_empty() || b.is_empty() {
        return ratio(a, b);
    }
    let places = |pattern: &[T], text: &[T]| {
        let (m, n) = (pattern.len(), text.len());
        let windows = (1..n + m).map(|end| &text[end.saturating_sub(m)..end.min(n)]);
        if m > n { 0.0 } else { windows.map(|window| ratio(pattern, window)).fold(0.0, f64::max) }
    };
    places(a, b).max(places(b, a))
}

fn jaro<T: Eq>(a: &[T], b: &[T]) -> f64 {
    let reach = (a.len().max(b.len()) / 2).saturating_sub(1);
    let (mut taken, mut in_a) = (vec![false; b.len()], Vec::new());
    for (i, x) in a.iter().enumerate() {
        if let Some(j) = (0..b.len()).find(|&j| i.abs_diff(j) <= reach && !taken[j] && b[j] == *x) {
            taken[j] = true;
            in_a.push(x);
        }
    }
    if in_a.is_empty() {
        return if a == b { 1.0 } else { 0.0 };
    }
    let in_b = b.iter().zip(taken).filter(|&(_, taken)| taken);
    let transposed = (in_b.zip(&in_a).filter(|((y, _), x)| y != *x).count() / 2) as f64;
    let matched = in_a.len() as f64;
    (matched / a.len() as f64 + matched / b.len() as f64 + (matched - transposed) / matched) / 3.0
}
