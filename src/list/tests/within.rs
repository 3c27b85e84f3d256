//! Joins within groups, against a plain scan.

use super::*;

#[test]
fn joins_within_groups_agree_with_a_plain_scan() {
    let (random, mut matched) = (&mut inputs::seeded(), 0);
    for size in
        [[(0, 3, 5), (3, 0, 5), (9, 30, 8), (30, 120, 12)].repeat(25), vec![(8, 20, 200); 5]]
            .concat()
    {
        let with_itself = random.bool();
        let case = Case::new(random, size, |_, a, b| {
            if with_itself {
                a.clone_from(b)
            }
        });
        let kinds = [1, 2, 12][random.usize(..3)];
        let mut groups = |count| {
            Vec::from_iter((0..count).map(|_| {
                if random.usize(..9) == 0 { NO_GROUP } else { random.u32(..kinds) * 1000 }
            }))
        };
        let of_items = groups(case.items.len());
        let of_queries = if with_itself { of_items.clone() } else { groups(case.queries.len()) };
        let counts = |m: &Match| {
            of_queries[m.query] == of_items[m.item]
                && of_items[m.item] != NO_GROUP
                && !(with_itself && m.query == m.item)
        };
        let keep = [Keep::All, Keep::BestTies, Keep::Best(2)][random.usize(..3)];
        let (max, least) = (case.some_max(random), case.some_match(random).similarity);
        let near =
            case.scan(keep, |m| (counts(m) && m.distance <= max).then_some(m.distance as f64));
        let alike =
            case.scan(keep, |m| (counts(m) && m.similarity >= least).then_some(-m.similarity));
        matched += near.len().min(alike.len()).min(1);
        case.each_cpu(|config, queries, items| {
            let (items, queries) =
                ((items, &of_items[..]), Some((queries, &of_queries[..])).filter(|_| !with_itself));
            assert_eq!(join_within(config, items, queries, keep, max).as_ref(), Ok(&near));
            assert_eq!(
                join_similar_within(config, items, queries, keep, least).as_ref(),
                Ok(&alike)
            );
        });
    }
    assert!(matched > 30, "only {matched} cases had a match");
}

#[test]
fn each_text_needs_a_group() {
    let list = &List::new(&Config::new(), ["a", "b"]).unwrap();
    assert_eq!(
        join_within(&Config::new(), (list, &[0]), None, Keep::All, 1),
        Err(Error::LengthMismatch)
    );
}
