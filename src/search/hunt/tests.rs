use super::frontier::{self, Frontier};
use super::glue::{Glue, parts_of};
use super::pair::{Pair, Root, fits};
use super::sieve::Sieve;
use super::strategy::{self, Strategy};
use super::{Hunt, triple, visit::Explorer};
use crate::algebra::factor::{Factorer, Pieces};
use crate::search::vectors::Vectors;
use crate::solution::{Gap, Member, Solution, example};
use num_bigint::BigInt;
use sumsq_check::Shape;

fn six_by_four() -> Solution {
    let a = [8928144, 18974736, 33489369, 124634896, 290566116, 573506704];
    example(&a, &[0, 16594560, 137675520, 1202947200])
}

fn explorer(shape: &str, near: bool) -> Explorer {
    let job = Hunt::new(shape.parse().unwrap()).job().unwrap();
    Explorer::new(
        Strategy::new(&job, None, near).unwrap(),
        Vectors::chosen().unwrap(),
    )
}

/// The roots reach from small words to above 2^56, and the denominators include primes of the sieve.
#[test]
fn the_sieve_finds_what_the_plain_version_does() {
    let (mut compared, mut highest) = (0, 0);
    for (scale, denominator) in [
        (1u64, 1),
        (37, 47),
        (1_000_003, 53),
        (100_000_007, 1),
        (1_000_000_000_039, 1),
    ] {
        let solution = six_by_four().scaled(&BigInt::from(scale));
        let numerators = solution
            .roots()
            .iter()
            .map(|row| u64::try_from(&row[0]).unwrap());
        let roots: Vec<_> = numerators
            .map(|numerator| Root {
                numerator,
                denominator,
            })
            .collect();
        for (name, vectors) in Vectors::available() {
            let mut sieve = Sieve::new(vectors);
            sieve.load(roots.clone());
            for members in [[0, 1], [4, 2]] {
                let pair = sieve.pair(members, 1).unwrap();
                let set = solution
                    .clone()
                    .scaled(&(pair.scale / denominator).into())
                    .a()
                    .to_vec();
                let [low, high] = pair.members.map(|i| set[i].clone());
                let factors = Factorer::default()
                    .finish(Pieces::of(&high - &low, &[scale.into()]))
                    .unwrap();
                let plain = Gap {
                    low: low.clone(),
                    high,
                    factors,
                }
                .members(&set, 3, 1, &Default::default())
                .unwrap();
                let fits = |x: &Member| {
                    (0..6)
                        .map(|i| u64::from(x.fits(&Member::integer(&set[i]))) << i)
                        .sum()
                };
                let expected: Vec<(BigInt, u64)> = plain
                    .iter()
                    .map(|x| ((&x.scaled + &low).sqrt(), fits(x)))
                    .collect();
                let hits = sieve.hits(pair, &[], u64::MAX).unwrap();
                let found: Vec<_> = hits.iter().map(|hit| (hit.root.into(), hit.fits)).collect();
                assert_eq!(found, expected, "{scale} {name}");
                compared += hits.len();
                highest = highest.max(hits[hits.len() - 1].root * u128::from(denominator));
            }
        }
    }
    assert!(compared > 50 && highest > 1 << 56, "{compared} {highest}");
}

/// Roots x and 5x, and a column with roots 5x and 7x: its sums exceed 128 bits as x grows.
#[test]
fn a_column_is_judged_exactly_on_either_side_of_128_bits() {
    for x in [2u64, 1 << 60, (1 << 61) + 2, 3_500_000_000_000_000_000] {
        let pair = Pair {
            members: [0, 1],
            roots: [x, x + 2],
            scale: 1,
        };
        let root = 5 * u128::from(x);
        let fitting = [root - 1, root, root + 1].map(|root| fits(root, pair, Root::integer(5 * x)));
        assert_eq!(fitting, [false, true, false], "{x}");
    }
}

#[test]
fn extending_restores_a_row_at_any_scale() {
    let whole = six_by_four();
    for lost in 0..6 {
        let rows: Vec<_> = (0..6).filter(|&i| i != lost).collect();
        let part = whole.select(&rows, &[0, 1, 2, 3]).class();
        assert_eq!(
            explorer("6x4", false).extend(&part).classes,
            [whole.class()]
        );
    }
    assert_eq!(
        explorer("6x4", false).extend(&whole.class()).classes,
        [whole.class()]
    );
}

#[test]
fn gluing_joins_parts_at_different_scales() {
    let whole = six_by_four();
    // Without its one odd row, the rest is divisible by a square.
    let [left, right] =
        [[0, 1, 3, 4, 5], [0, 1, 2, 3, 4]].map(|rows| whole.select(&rows, &[0, 1, 2, 3]).class());
    assert_ne!(left.solution().b(), right.solution().b());
    let mut glue = Glue::new(1 << 20);
    glue.insert(&left, &parts_of(left.solution()));
    let tables = glue.joins(&right, &parts_of(right.solution()));
    let joined = tables.iter().flat_map(|table| {
        table.solutions(Shape {
            rows: 5,
            columns: 4,
        })
    });
    assert_eq!(
        joined.map(|solution| solution.class()).collect::<Vec<_>>(),
        [whole.class()]
    );
}

#[test]
fn a_near_miss_lacks_exactly_its_one_sum() {
    let misses = explorer("7x4", true)
        .extend(&six_by_four().class())
        .near_misses;
    assert!(!misses.is_empty());
    for miss in misses {
        assert_eq!((miss.a.len(), miss.b.len()), (7, 4));
        let places = (0..7).flat_map(|i| (0..4).map(move |j| [i, j]));
        let failing = places
            .filter(|&[i, j]| !Member::integer(&miss.a[i]).fits(&Member::integer(&miss.b[j])));
        assert_eq!(failing.collect::<Vec<_>>(), [miss.miss]);
    }
}

#[test]
fn a_full_frontier_keeps_its_best_leads_and_its_bounds() {
    let mut frontier = Frontier::new(100);
    let triple = triple::Triple::new([2, 14, 26]).unwrap();
    for key in 0..100_000 {
        frontier.offer(strategy::Lead {
            cost: (triple::mix(key) % 1000) as i32,
            key,
            triple,
        });
        if key % 4 == 0 {
            frontier
                .ever_rated
                .insert(key, frontier::KEYS_PER_LEAD * 100);
        }
    }
    assert!(frontier.unrated.leads.len() <= 100);
    assert!(
        frontier
            .ever_rated
            .generations
            .iter()
            .all(|keys| keys.len() <= 700)
    );
    assert_eq!(frontier.next_to_rate().unwrap().cost, 0);
}
