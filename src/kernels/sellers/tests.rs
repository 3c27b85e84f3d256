//! The pieces by themselves, on every back end, against the oracle.

use super::pigeonhole::Pigeonhole;
use super::{Pattern, Search};
use crate::Metric;
use crate::base::Watch;
use crate::config::Call;
use crate::simd::NARROWEST;
use crate::testing::inputs;

#[test]
fn every_match_lies_on_a_diagonal_that_the_pieces_name() {
    let (random, watch) = (&mut inputs::seeded(), &Watch::new(None));
    let (mut covered, mut ruled_out, mut has_shuffles) = (0, 0, false);
    for _ in 0..500 {
        let (alphabet, encoding) = inputs::alphabet(random);
        let metric =
            [Metric::Levenshtein, Metric::Osa, Metric::Indel, Metric::Hamming][random.usize(..4)];
        let oracle = inputs::costs_or_likeness(random, metric, &alphabet);
        let (mut patterns, mut text) = (Vec::new(), Vec::new());
        for _ in 0..random.usize(1..4) {
            let len = random.usize(2..50);
            patterns.push(inputs::text(random, &alphabet, len));
        }
        for pattern in patterns.iter().cycle().take(6) {
            let (edits, filler) = (random.usize(..6), random.usize(..40));
            text.extend(inputs::edited(random, &alphabet, pattern, edits));
            text.extend(inputs::text(random, &alphabet, filler));
        }
        let max = random.u64(..6) * u64::from(oracle.costs.substitute);
        let by_end =
            Vec::from_iter(patterns.iter().map(|it| oracle.table(it, &text, true).pop().unwrap()));

        for config in
            inputs::configs(&oracle, encoding).filter(|it| it.cpu().vector_bytes() >= NARROWEST)
        {
            has_shuffles = true;
            let (cpu, model) = (config.cpu(), &config.model(Call::Find).unwrap());
            let search = |symbols| Search::new(cpu, Pattern { symbols, model }, max, false);
            let searches = Vec::from_iter(patterns.iter().map(|symbols| search(symbols)));
            let mut pieces = Pigeonhole::default();
            match text.iter().map(|&symbol| symbol.try_into()).collect::<Result<Vec<u8>, _>>() {
                Ok(bytes) => pieces.sift(cpu, &searches, &bytes, watch).unwrap(),
                Err(_) => pieces.sift(cpu, &searches, &text, watch).unwrap(),
            }
            for (number, search) in searches.iter().enumerate() {
                let Some(diagonals) = pieces.diagonals(number) else { continue };
                let (inserts, deletes) = search.pattern.most_gaps(search.limit);
                for (end, &cost) in by_end[number].iter().enumerate().skip(1) {
                    let start = end as isize - patterns[number].len() as isize;
                    let near = start - inserts as isize..=start + deletes as isize;
                    let is_named = diagonals.iter().any(|diagonal| near.contains(diagonal));
                    assert!(
                        is_named || cost > max,
                        "{oracle:?} {max} {end}\n{patterns:?}\n{text:?}"
                    );
                    covered += usize::from(cost <= max);
                    ruled_out += usize::from(!is_named);
                }
            }
        }
    }
    assert!(!has_shuffles || covered > 1000 && ruled_out > 20_000, "{covered} {ruled_out}");
}
