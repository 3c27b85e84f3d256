//! The scorer for names as the manual writes it, with no limit on time or memory.

use fastrand::Rng;
use unicode_properties::{GeneralCategoryGroup, UnicodeGeneralCategory};

type Word = Vec<u32>;

fn is_digit(&point: &u32) -> bool {
    char::from_u32(point)
        .is_some_and(|x| x.general_category_group() == GeneralCategoryGroup::Number)
}

fn is_unspaced(point: &u32) -> bool {
    let is_han = matches!(point,
        0x3005..0x3008 | 0x3021..0x302A | 0x3038..0x303C | 0x3400..0x4DC0 | 0x4E00..0xA000
        | 0xF900..0xFB00 | 0x16FE3 | 0x16FF2..0x16FF7 | 0x20000..0x40000);
    is_han || (matches!(point, 0xE00..0xF00 | 0x1000..0x10A0 | 0x1780..0x1800) && !is_digit(point))
}

fn words(text: &[u32]) -> Vec<Word> {
    let mut all = Vec::new();
    for run in text.split(|&point| char::from_u32(point).is_some_and(char::is_whitespace)) {
        for part in run.chunk_by(|x, y| is_unspaced(x) == is_unspaced(y)) {
            if is_unspaced(&part[0]) {
                let pieces =
                    (0..part.len()).flat_map(|at| [part.get(at..at + 1), part.get(at..at + 2)]);
                all.extend(pieces.flatten().map(Vec::from));
            } else {
                all.push(part.into());
            }
        }
    }
    if all.is_empty() { vec![vec![]] } else { all }
}

fn is_number(word: &Word) -> bool {
    !word.is_empty() && word.iter().all(is_digit) && !is_unspaced(&word[0])
}

fn is_joinable(word: &Word) -> bool {
    (1..=64).contains(&word.len()) && !is_unspaced(&word[0])
}

fn is_loose(word: &Word) -> bool {
    is_joinable(word) && !is_number(word)
}

fn lcs(a: &[u32], b: &[u32]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        let kept = table[i][j] + usize::from(a[i] == b[j]);
        table[i + 1][j + 1] = kept.max(table[i][j + 1]).max(table[i + 1][j]);
    }
    table[a.len()][b.len()]
}

/// Of a word and a run of one word or more.
pub fn likeness(word: &Word, run: &[Word]) -> f64 {
    let are_loose = is_loose(word) && run.iter().all(is_loose);
    let [other] = run else {
        if is_joinable(word) && run.iter().all(is_joinable) && *word == run.concat() {
            return 1.0;
        }
        let are_initials = are_loose && run.len() >= 3 && run.iter().map(|part| &part[0]).eq(word);
        return if are_initials { 0.5 } else { 0.0 };
    };
    if !are_loose {
        return 0.0;
    }
    let prefix = word.iter().zip(other).take_while(|(x, y)| x == y).count();
    let s = (2 * lcs(word, other)) as f64 / (word.len() + other.len()) as f64;
    let raised = s + 0.1 * prefix.min(4) as f64 * (1.0 - s);
    let misspelt = if s >= 0.6 { raised * raised * raised } else { 0.0 };
    if prefix == word.len().min(other.len()) { misspelt.max(0.5) } else { misspelt }
}

/// The score of two texts' code points, by the counts of some others.
pub fn score(a: &[u32], b: &[u32], counted: &[Vec<u32>]) -> f64 {
    let mut texts = [words(a), words(b)];
    texts.sort();
    let [a, b] = &texts;
    if a == b {
        return 1.0;
    }
    let counted = Vec::from_iter(counted.iter().map(|text| words(text)));
    let weight = |word: &Word| {
        let holders = counted.iter().filter(|text| text.contains(word)).count();
        ((counted.len() + 1) as f64 / (holders + 1) as f64).ln() + 2.0
    };
    let norm = |run: &[Word]| run.iter().map(|word| weight(word).powi(2)).sum::<f64>().sqrt();

    let (mut equal, mut alike) = (Vec::new(), Vec::new());
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        if a[i] == b[j] {
            equal.push((1.0, i..i + 1, j..j + 1));
        }
        for (m, n) in [(5, 1), (4, 1), (3, 1), (2, 1), (1, 5), (1, 4), (1, 3), (1, 2), (1, 1)] {
            if i + m <= a.len().min(64) && j + n <= b.len().min(64) {
                let (x, y) = (i..i + m, j..j + n);
                let like = if m == 1 {
                    likeness(&a[i], &b[y.clone()])
                } else {
                    likeness(&b[j], &a[x.clone()])
                };
                alike.extend((like > 0.0).then_some((like, x, y)));
            }
        }
    }
    alike.sort_by(|x, y| y.0.total_cmp(&x.0));

    let (mut free, mut sum) = ([vec![true; a.len()], vec![true; b.len()]], 0.0);
    for (like, x, y) in equal.into_iter().chain(alike) {
        if free[0][x.clone()].iter().chain(&free[1][y.clone()]).all(|&is_free| is_free) {
            sum += like * norm(&a[x.clone()]) * norm(&b[y.clone()]);
            free[0][x].fill(false);
            free[1][y].fill(false);
        }
    }
    let both_spare = |counts: fn(&Word) -> bool| {
        texts
            .iter()
            .zip(&free)
            .all(|(text, free)| text.iter().zip(free).any(|(word, &x)| x && counts(word)))
    };
    let (other_word, other_number) = (both_spare(|_| true), both_spare(is_number));
    sum / (norm(a) * norm(b))
        * 0.999
        * if other_word { 0.9 } else { 1.0 }
        * if other_number { 0.8 } else { 1.0 }
}

/// Names of up to `most` words, which are often misspelt, shortened, joined or shuffled forms of each other.
pub fn some(random: &mut Rng, count: usize, most: usize) -> Vec<Vec<u32>> {
    // Some letters of the third share a class with some of the first.
    const SCRIPTS: [&str; 7] =
        ["abc", "abcdefghijklmnopqrstuvwxyz", "абвгдеAáa", "ab12", "कखगि्", "北京大学a1", "กขัア"];
    let letters = Vec::from_iter(SCRIPTS[random.usize(..SCRIPTS.len())].chars().map(u32::from));
    let letter = |random: &mut Rng| letters[random.usize(..letters.len())];
    let longest = [2, 4, 9, 9, 9, 9, 9, 70][random.usize(..8)];
    let word =
        |random: &mut Rng| Word::from_iter((0..random.usize(1..=longest)).map(|_| letter(random)));
    let known = Vec::from_iter((0..random.usize(1..=2 * count + most)).map(|_| word(random)));

    let mut names: Vec<Vec<Word>> = Vec::new();
    for _ in 0..count {
        let common = |random: &mut Rng| {
            known[random.usize(..known.len()).min(random.usize(..known.len()))].clone()
        };
        let mut name = match random.choice(&names).filter(|_| random.usize(..3) > 0) {
            Some(other) => other.clone(),
            None => (0..random.usize(..=most)).map(|_| common(random)).collect(),
        };
        for _ in 0..random.usize(..3) {
            let Some(at) = random.choice(0..name.len()) else { break };
            let (run, place) =
                (at..name.len().min(at + random.usize(2..7)), random.usize(..name[at].len()));
            match random.usize(..9) {
                0 => name[at][place] = letter(random),
                1 => name[at].insert(place, letter(random)),
                2 => name[at].truncate(place + 1),
                3 => drop(name.splice(run.clone(), [name[run].concat()])),
                4 => {
                    drop(name.splice(run.clone(), [name[run].iter().map(|word| word[0]).collect()]))
                }
                5 => random.shuffle(&mut name),
                6 => drop(name.remove(at)),
                _ => name.insert(at, common(random)),
            }
        }
        names.push(name);
    }
    random.shuffle(&mut names);
    let space = [" ", " ", " \t", "\u{3000}"][random.usize(..4)];
    names.iter().map(|name| name.join(&Vec::from_iter(space.chars().map(u32::from))[..])).collect()
}
