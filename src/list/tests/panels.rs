//! Matrices whose queries fill panels of every height, against the oracle.

use super::{list, texts};
use crate::testing::inputs::{self, Encoded, METRICS};
use crate::testing::oracle::Oracle;
use crate::*;

#[test]
fn panels_agree_with_the_oracle() {
    let random = &mut inputs::seeded();
    let sizes = [(300, 40, 17), (90, 33, 66), (20, 530, 9), (40, 34, 130)];
    for (case, (rows, columns, longest)) in sizes.repeat(8).into_iter().enumerate() {
        let ((alphabet, encoding), metric) = (inputs::alphabet(random), METRICS[case / 4 % 4]);
        // All of these have unit gains; the last is too dear for 31 bits.
        let costs =
            [[1; 4], [1, 3, 2, 2], [0, 4, 2, 2], [1 << 25; 4]][case / 16 * random.usize(1..4)];
        let oracle = Oracle::new(metric, costs);
        let mut a = texts(random, &alphabet, rows + columns, longest);
        let b = a.split_off(rows);
        let pairs = || a.iter().flat_map(|a| b.iter().map(move |b| (a, b)));
        let distances = Vec::from_iter(pairs().map(|(a, b)| oracle.distance(a, b).unwrap()));
        let [a, b] =
            [a, b].map(|all| Vec::from_iter(all.iter().map(|it| Encoded::new(it, encoding))));
        let score = |at: usize| {
            similarity(
                &oracle.config(encoding),
                a[at / columns].text(),
                b[at % columns].text(),
                0.0,
            )
        };
        let scores = Vec::from_iter((0..rows * columns).map(|at| score(at).unwrap()));
        let some =
            (0..20).map(|_| random.usize(..scores.len())).min_by_key(|&at| distances[at]).unwrap();
        for mut config in inputs::configs(&oracle, encoding) {
            config.set_threads(1 + case as u32 % 2);
            let (a, b) = (list(&config, &a, false), list(&config, &b, case % 3 > 0));
            for (max, least) in [(NO_MAX, 0.0), (distances[some], scores[some])] {
                let case = format!("{:?} {oracle:?} {max} {least}", config.cpu());
                let mut cells = vec![u64::MAX; distances.len()];
                matrix(&config, &a, &b, max, &mut cells).unwrap();
                assert!(
                    cells.into_iter().eq(distances.iter().map(|&it| it.min(max.saturating_add(1)))),
                    "{case}"
                );
                let right = scores.iter().map(|&score| if score >= least { score } else { 0.0 });
                let (mut doubles, mut floats) =
                    (vec![-1f64; scores.len()], vec![-1f32; scores.len()]);
                similarity_matrix(&config, &a, &b, least, &mut doubles).unwrap();
                similarity_matrix(&config, &a, &b, least, &mut floats).unwrap();
                assert!(doubles.into_iter().eq(right.clone()), "{case}");
                assert!(floats.into_iter().eq(right.map(|score| score as f32)), "{case}");
            }
        }
    }
}
