//! Each kernel for two texts by itself, on every back end, also on inputs that it would not be chosen for.

use super::affix::{self, Stripped};
use super::band::{Problem, Seeds};
use super::loaded::{self, Loaded};
use super::myers::recurrence::with_recurrence;
use super::myers::sliding::Slider;
use super::narrowing::{Narrowed, narrow};
use super::{Outcome, mbleven, myers, suzuki_kasahara, wavefront};
use crate::base::Watch;
use crate::model::{Gains, Penalties, Reduction, Swaps, Symbol, Unit};
use crate::pair::plan::Stripes;
use crate::pair::run;
use crate::simd::{Cpu, Simd, WIDEST, on_cpu, twice};
use crate::testing::inputs::{self, METRICS};
use crate::trace::{Edit, Path, Runs};
use crate::tuning;

/// Two texts, and what the oracle says of them.
#[derive(Debug)]
struct Case {
    a: Vec<u32>,
    b: Vec<u32>,
    gains: Gains,
    gain: u64,
    /// Without costs.
    edits: Vec<Edit>,
}

impl Case {
    fn bytes(&self) -> Option<[Vec<u8>; 2]> {
        let [a, b] = [&self.a, &self.b]
            .map(|text| text.iter().map(|&x| x.try_into().ok()).collect::<Option<_>>());
        Some([a?, b?])
    }

    fn check_path(&self, walk: impl FnOnce(&mut Path)) {
        let runs = &mut Runs::new();
        let mut path = Path::new(runs, self.a.len(), self.b.len()).unwrap();
        walk(&mut path);
        assert_eq!(
            path.finish(None::<fn(_, _) -> _>, |_| Ok(0)).unwrap()[1..],
            self.edits,
            "{self:?}"
        );
    }
}

/// Runs `check` on cases whose lengths are up to each of `longest`. It returns whether the kernel took
/// the case, and on each back end it must take at least `fewest`.
fn for_cases(longest: &[usize], fewest: usize, check: impl Fn(Cpu, &Case) -> bool) {
    for_pairs(inputs::pair, longest, fewest, check);
}

/// The same, with texts that `pair` makes from an alphabet and a length.
fn for_pairs(
    pair: impl Fn(&mut fastrand::Rng, &[u32], usize) -> (Vec<u32>, Vec<u32>),
    longest: &[usize],
    fewest: usize,
    check: impl Fn(Cpu, &Case) -> bool,
) {
    let (random, mut taken) = (&mut inputs::seeded(), vec![0; Cpu::all().count()]);
    for &longest in longest {
        let ((alphabet, _), metric) = (inputs::alphabet(random), METRICS[random.usize(..4)]);
        let (oracle, (a, b)) =
            (inputs::uniform_costs(random, metric), pair(random, &alphabet, longest));
        let reduction = Reduction::new(metric, oracle.costs);
        let edits = oracle.script(&a, &b);
        let saved = reduction.distance(a.len(), b.len(), 0)
            - edits.iter().map(|edit| edit.cost).sum::<u64>();
        let Some(gain) = saved.checked_div(reduction.scale) else { continue };
        let edits = edits.into_iter().map(|edit| Edit { cost: 0, ..edit }).collect();
        let case = Case { a, b, gains: reduction.gains, gain, edits };
        Cpu::all()
            .zip(&mut taken)
            .for_each(|(cpu, taken)| *taken += usize::from(check(cpu, &case)));
    }
    assert!(taken.iter().all(|&taken| taken >= fewest), "the back ends took only {taken:?} cases");
}

/// Runs `$check(cpu, case, a, b)` on wide symbols, and on bytes if they fit. A case counts if both ran.
macro_rules! in_both_widths {
    ($check:ident) => {
        |cpu, case: &Case| {
            $check(cpu, case, &case.a, &case.b)
                & case.bytes().is_some_and(|[a, b]| $check(cpu, case, &a, &b))
        }
    };
}

#[test]
fn affixes_agree_with_a_plain_loop() {
    fn check<T: Symbol>(cpu: Cpu, _: &Case, a: &[T], b: &[T]) -> bool {
        let prefix = a.iter().zip(b).take_while(|(x, y)| x == y).count();
        let suffix = a.iter().rev().zip(b.iter().rev()).take_while(|(x, y)| x == y).count();
        assert_eq!(
            on_cpu!(cpu, |simd| (affix::prefix(simd, a, b), affix::suffix(simd, a, b))),
            (prefix, suffix)
        );
        true
    }
    for_cases(&[9, 70, 200, 900].repeat(100), 150, in_both_widths!(check));
}

#[test]
fn a_long_affix_ends_at_every_place_and_is_seen_whole() {
    fn scan<const AT_END: bool>(cpu: Cpu, a: &[u8], b: &[u8]) -> (usize, bool) {
        on_cpu!(cpu, |simd| {
            let (len, seen) = affix::shared::<_, _, AT_END>(simd, a, b);
            (len, seen.top_bits() != 0)
        })
    }
    let text = [b'a'; 900];
    for (cpu, at) in Cpu::all().flat_map(|cpu| (0..700).map(move |at| (cpu, at))) {
        for len in [at + 1, at + 1 + at % 131, 800] {
            let (mut other, range) = (text, at % 67..at % 67 + len);
            other[range.start + at] = 0xE9;
            let (text, other) = (&text[range.clone()], &other[range]);
            assert_eq!(scan::<false>(cpu, text, other), (at, false));
            assert_eq!(scan::<true>(cpu, text, other), (len - 1 - at, false));
            assert_eq!(scan::<false>(cpu, other, other), (len, true));
            assert_eq!(scan::<true>(cpu, other, other), (len, true));
        }
    }
}

#[test]
fn one_vector_agrees_with_the_oracle() {
    #[inline(always)]
    fn check<S: Simd>(simd: S, case: &Case, a: &[u8], b: &[u8]) -> bool {
        let (gains, texts) = (&case.gains, Loaded::new(simd, a, b));
        let right = gains.keep * a.len().min(b.len()) as u64 - case.gain;
        if let Some(unit) = gains.unit {
            assert_eq!(
                with_recurrence!(unit, R => myers::vector::loss::<S, R, 1>(simd, &texts, |loss| loss > right)),
                right,
                "{case:?}"
            );
        }
        if gains.largest_step() < 256 && gains.swaps != Swaps::Distant {
            assert_eq!(
                suzuki_kasahara::vector::loss::<S, true, 1>(simd, &texts, gains),
                right,
                "{case:?}"
            );
        }
        gains.unit.is_some()
    }
    for_cases(&[4, 12, 28, 60].repeat(1000), 300, |cpu, case| {
        let Some([a, b]) = case.bytes() else { return false };
        let fits = |bytes| bytes <= WIDEST && a.len().max(b.len()) <= loaded::longest(bytes);
        (fits(cpu.vector_bytes()) && on_cpu!(cpu, |simd| check(simd, case, &a, &b)))
            | (fits(2 * cpu.vector_bytes())
                && on_cpu!(cpu, |simd| check(twice(simd), case, &a, &b)))
    });
}

#[test]
fn a_few_edits_agree_with_the_oracle() {
    fn check<T: Symbol>(cpu: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let (gains, watch) = (&case.gains, &Watch::new(None));
        let right = gains.keep * a.len().min(b.len()) as u64 - case.gain;
        on_cpu!(cpu, |simd| {
            let Stripped { a, b, .. } = affix::strip((cpu, simd), a, b, watch).unwrap();
            for most in 0..4 {
                if !a.is_empty()
                    && !b.is_empty()
                    && let Some(loss) = mbleven::at_a_glance(gains, a, b, most)
                {
                    assert_eq!(loss, right.min(most + 1), "{case:?}");
                }
                if let Some(limit) = mbleven::limit(gains, a.len(), b.len(), most) {
                    assert_eq!(
                        mbleven::loss(simd, gains, a, b, limit),
                        (right <= most).then_some(right),
                        "{case:?}"
                    );
                }
            }
            right > 0 && mbleven::limit(gains, a.len(), b.len(), right).is_some()
        })
    }
    for_cases(&[3, 5, 8, 100].repeat(2000), 100, in_both_widths!(check));
}

#[test]
fn one_word_agrees_with_the_oracle() {
    fn check<T: Symbol>(cpu: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let fits = (1..=myers::word::MOST_ROWS).contains(&a.len());
        let Some(unit) = case.gains.unit.filter(|_| fits) else { return false };
        let watch = &Watch::new(None);
        let gain = on_cpu!(
            cpu,
            |simd| with_recurrence!(unit, R => myers::word::gain::<_, R, T>(simd, a, b, watch))
        );
        assert_eq!(gain, Ok(case.gain), "{case:?}");
        true
    }
    for_cases(&[20, 70, 130].repeat(500), 300, in_both_widths!(check));
}

#[test]
fn skipping_agrees_with_the_oracle() {
    fn check<T: Symbol>(_: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let (Some(unit @ (Unit::Lcs | Unit::Levenshtein)), 1..=128) = (case.gains.unit, a.len())
        else {
            return false;
        };
        assert_eq!(myers::skipping::gain(unit, a, b, &Watch::new(None)), Ok(case.gain), "{case:?}");
        true
    }
    let pair = |random: &mut fastrand::Rng, alphabet: &[u32], longest: usize| {
        let (len, common) = (random.usize(1..=longest), &alphabet[..alphabet.len().div_ceil(2)]);
        let mut page = inputs::text(random, common, 12 * len);
        // Now and then one of the rarer symbols.
        page.iter_mut().step_by(37).for_each(|x| *x = alphabet[random.usize(..alphabet.len())]);
        (inputs::text(random, alphabet, len), page)
    };
    for_pairs(pair, &[8, 20, 40, 128].repeat(150), 30, in_both_widths!(check));
}

#[test]
fn bytes_stand_for_just_the_symbols_of_one_alphabet() {
    let (random, mut narrowed) = (&mut inputs::seeded(), 0);
    for _ in 0..2000 {
        let (first, kinds) =
            ([128, 0x400, u32::MAX - 200][random.usize(..3)], random.u32(126..131));
        let alphabet = [0, 127, first, first + 1, first + kinds - 1];
        let [a, b] =
            [0, 1].map(|_| random.usize(..200)).map(|len| inputs::text(random, &alphabet, len));
        let wide = || a.iter().chain(&b).copied().filter(|&symbol| symbol > 127);
        let lowest = wide().min().unwrap_or(0);
        let byte = |&symbol: &u32| {
            u8::try_from(if symbol < 128 { symbol } else { symbol - lowest + 128 }).ok()
        };
        let right: Option<Vec<u8>> = a.iter().chain(&b).map(byte).collect();
        narrowed += usize::from(right.is_some());
        for cpu in Cpu::all() {
            let rooms = &mut [Narrowed::new(), Narrowed::new()];
            let fits =
                on_cpu!(cpu, |simd| narrow(simd, [&a, &b], rooms, &Watch::new(None))).unwrap();
            assert_eq!(fits.then(|| [&*rooms[0], &*rooms[1]].concat()), right);
        }
    }
    assert!((500..1500).contains(&narrowed));
}

#[test]
fn a_tall_word_agrees_with_the_oracle() {
    fn check<T: Symbol>(_: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let fits = case.gains.unit == Some(Unit::Lcs)
            && a.len() <= tuning::TALLEST[usize::from(T::BYTES > 1)];
        assert!(!fits || myers::tall::gain(a, b, &Watch::new(None)) == Ok(case.gain), "{case:?}");
        fits
    }
    for_cases(&[200, 260, 390, 520].repeat(300), 100, in_both_widths!(check));
}

#[test]
fn diagonal_fronts_agree_with_the_oracle() {
    fn check<T: Symbol>(cpu: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let Some(penalties) = Penalties::new(&case.gains, a.len(), b.len()) else { return false };
        let search = |min_gain, path: Option<&mut Path>| {
            wavefront::search(
                cpu,
                &penalties,
                (a, b),
                min_gain,
                usize::MAX,
                path,
                &Watch::new(None),
            )
            .unwrap()
        };
        for min_gain in [0, case.gain] {
            assert_eq!(search(min_gain, None), Outcome::Gain(case.gain), "{case:?}");
            case.check_path(|path| {
                assert_eq!(search(min_gain, Some(path)), Outcome::Gain(case.gain))
            });
        }
        if case.gain < case.gains.keep * a.len().min(b.len()) as u64 {
            assert_eq!(search(case.gain + 1, None), Outcome::Short, "{case:?}");
        }
        // A scout never finds too much, and a case counts if it finds all.
        let scouted =
            wavefront::scout(cpu, &penalties, (a, b), usize::MAX, &Watch::new(None)).unwrap();
        assert!(scouted <= Some(case.gain), "{case:?}");
        scouted == Some(case.gain)
    }
    for_cases(&[6, 40, 200].repeat(400), 200, in_both_widths!(check));
}

#[test]
fn a_sliding_word_agrees_with_the_oracle() {
    fn check<T: Symbol>(cpu: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
        let (Some(unit), Some(penalties), 1..) =
            (case.gains.unit, &Penalties::new(&case.gains, a.len(), b.len()), a.len().min(b.len()))
        else {
            return false;
        };
        let penalty = penalties.of_gain(a.len() + b.len(), case.gain);
        for width in myers::sliding::WIDTHS {
            let search = |min_gain, path: Option<&mut Path>| {
                Slider { penalties, a, b, min_gain }.search(cpu, unit, width, path).unwrap()
            };
            let right = Outcome::Gain(case.gain);
            assert!(
                matches!(search(0, None), Outcome::GaveUp { .. }) || search(0, None) == right,
                "{case:?}"
            );
            if a.len() <= width || penalty <= myers::sliding::reach(width) {
                case.check_path(|path| {
                    assert_eq!(search(case.gain, Some(path)), right, "{case:?}")
                });
                if case.gain < case.gains.keep * a.len().min(b.len()) as u64 {
                    assert_eq!(search(case.gain + 1, None), Outcome::Short, "{case:?}");
                }
            }
        }
        a.len() > myers::sliding::WIDTHS[0]
            && penalty <= myers::sliding::reach(myers::sliding::WIDTHS[0])
    }
    for_cases(&[6, 70, 140, 250, 500].repeat(300), 80, in_both_widths!(check));
}

fn check_stripes<T: Symbol>(cpu: Cpu, case: &Case, a: &[T], b: &[T]) -> bool {
    let (problem, right) = (
        Problem::uniform(T::pair(a, b), &case.gains),
        case.gains.keep * b.len() as u64 - case.gain,
    );
    let stripes = Stripes::new(case.gains.unit, case.gains.swaps, case.gains.largest_step());
    let solve = |max, expected, path: Option<&mut Path>| {
        run::in_band(cpu, stripes, &problem, (max, expected), path, &Watch::new(None)).unwrap()
    };
    for (max, expected) in [(u64::MAX, 0), (right, right)] {
        assert_eq!(solve(max, expected, None), Some(right), "{case:?}");
        case.check_path(|path| assert_eq!(solve(max, expected, Some(path)), Some(right)));
    }
    if let Some(penalties) = Penalties::new(&case.gains, a.len(), b.len()) {
        let watch = &Watch::new(None);
        let seeds = Seeds::new(&penalties, a, b, watch).unwrap();
        let mut seeded = Problem::uniform(T::pair(a, b), &case.gains);
        seeded.seeds = Some(&seeds);
        for max in [u64::MAX, right] {
            let solve = |path: Option<&mut Path>| {
                run::in_band(cpu, stripes, &seeded, (max, 0), path, watch)
            };
            assert_eq!(solve(None), Ok(Some(right)), "{case:?}");
            case.check_path(|path| assert_eq!(solve(Some(path)), Ok(Some(right))));
        }
    }
    assert!(right == 0 || solve(right - 1, 0, None).is_none(), "{case:?}");
    true
}

#[test]
fn stripes_agree_with_the_oracle() {
    for_cases(
        &[[6, 70, 400].repeat(200), vec![3200; 10]].concat(),
        200,
        in_both_widths!(check_stripes),
    );
}
