//! Groups against the chains of all pairs' scores.

use crate::testing::inputs::{self, Encoded};
use crate::testing::names;
use crate::testing::scores::CLASSIC;
use crate::*;

#[test]
fn groups_are_the_chains_of_similar_pairs_under_every_scorer() {
    let (random, mut merged) = (&mut inputs::seeded(), 0);
    for scorer in [&CLASSIC[..], &[Scorer::Names, Scorer::Edits, Scorer::Edits]].concat().repeat(12)
    {
        let (count, metric) = (random.usize(..30), inputs::METRICS[random.usize(..5)]);
        let points = names::some(random, count, 3);
        let texts = Vec::from_iter(points.iter().map(|text| Encoded::new(text, Encoding::Utf8)));
        // Uneven costs make a pair similar in one direction only.
        let oracle = inputs::costs(random, metric, &[97, 98, 99]);
        let mut configs = Vec::from_iter(inputs::configs(&oracle, Encoding::Utf8));
        let list = super::list(&configs[0], &texts, random.bool());
        for config in &mut configs {
            config.set_scorer(scorer).set_threads(2).count_words(&list).unwrap();
        }
        let score = |a: usize, b: usize| {
            similarity(&configs[0], texts[a].text(), texts[b].text(), 0.0).ok()
        };
        let scores = Vec::from_iter((0..count * count).map(|at| score(at / count, at % count)));
        let drawn = (0..random.usize(1..20)).filter_map(|_| *random.choice(&scores)?);
        let least = drawn.filter(|&score| score < 1.0).fold(0.0, f64::max);

        let mut right = Vec::from_iter(0..count);
        for at in (0..count * count).filter(|&at| scores[at].is_some_and(|score| score >= least)) {
            let (a, b) = (right[at / count], right[at % count]);
            right
                .iter_mut()
                .filter(|first| **first == a.max(b))
                .for_each(|first| *first = a.min(b));
        }
        merged += usize::from(
            right.iter().any(|&first| first > 0) && !right.iter().copied().eq(0..count),
        );
        for config in &configs {
            assert_eq!(
                group(config, &list, least).unwrap(),
                right,
                "{config:?} {least} {points:x?}"
            );
        }
    }
    assert!(merged > 50, "{merged}");
}

#[test]
fn copies_and_low_cutoffs_take_no_quadratic_time() {
    let (mut config, count) = (Config::new(), 100_000);
    let copies = List::new(&config, (0..count).map(|at| ["acme", "bolt"][at % 2])).unwrap();
    let numbers = Vec::from_iter((0..count).map(|at| at.to_string()));
    let numbers = List::new(&config, &numbers).unwrap();
    for scorer in [Scorer::Edits, Scorer::TokenSet, Scorer::Names] {
        config.set_scorer(scorer);
        assert!(group(&config, &copies, 0.9).unwrap().into_iter().eq((0..count).map(|at| at % 2)));
        assert_eq!(group(&config, &numbers, 0.0).unwrap(), vec![0; count]);
        assert_eq!(group(&config, &copies, f64::NAN), Err(Error::InvalidArgument));
    }
}
