use super::block::Block;
use super::chords::Chords;
use super::frontier::{Frontier, Visit};
use super::glue::{Glue, parts_of};
use super::lead::{Lead, Parent};
use super::pair::{Pair, Root, fits};
use super::rating::{BIT, rating};
use super::rows::{RowLister, with_group_law};
use super::sieve::Sieve;
use super::strategy::Strategy;
use super::triple::{PAIRS, Triple, mix, threes};
use super::{Hunt, snapshot, visit::Explorer};
use crate::algebra::curve::Row;
use crate::algebra::factor::{Factorer, Pieces};
use crate::algebra::fraction::Fraction;
use crate::algebra::words::small_primes;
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
        let (step_finds, is_maximal) = explorer("6x4", false).extend(&part);
        assert!(
            !is_maximal
                && step_finds
                    .classes
                    .iter()
                    .any(|it| it.class == whole.class()),
            "{lost}"
        );
    }
    assert!(explorer("6x4", false).extend(&whole.class()).1);
}

/// The triple of three columns of the 6x4, and its lowest rows.
fn rich_triple() -> (Triple, Vec<Row>) {
    let (triple, _) = Triple::of_roots([2988, 5052, 12108]).unwrap();
    let rows = RowLister::default().by_divisors(triple, std::iter::empty(), Vectors::Portable);
    (triple, with_group_law(rows))
}

#[test]
fn the_floats_list_the_rows_that_trying_every_root_gives() {
    for (middle, width) in [(12, 42), (5, 21), (8800, 25245), (1365, 3360)] {
        let triple = Triple::new(middle, width).unwrap();
        // Two roots that differ by 1 or more are below half the gap between their squares.
        let roots = 0..=120 * 120 * middle / 2;
        let is_near = |&root: &u64| {
            (root * root + 14400 * middle).isqrt().pow(2) == root * root + 14400 * middle
        };
        let roots = roots.take(3_000_000).filter(is_near);
        let mut plain = Vec::from_iter(roots.filter_map(|root| triple.row(0, root, 120)));
        plain.sort();
        for (name, vectors) in Vectors::available() {
            let mut rows = RowLister::default().by_divisors(triple, std::iter::empty(), vectors);
            rows.retain(|row| row.roots()[0] * (120 / row.denominator) < 3_000_000);
            assert!(rows == plain && !rows.is_empty(), "{middle} {width} {name}");
        }
    }
}

#[test]
fn no_chord_that_fits_a_fourth_row_is_sieved_out() {
    let (triple, rows) = rich_triple();
    let root = |row: usize, column: usize| {
        Fraction::new(rows[row].roots()[column], rows[row].denominator).unwrap()
    };
    let members = Vec::from_iter((0..rows.len()).map(|row| root(row, 0).pow(2)));
    let mut expected = Vec::new();
    for three in threes(12) {
        for (pair, ends) in PAIRS.into_iter().enumerate() {
            let [y, other] =
                ends.map(|end| three.iter().fold(1.into(), |y, &row| &y * &root(row, end)));
            let [b, c] = ends.map(|end| Fraction::from(triple.columns()[end]));
            for (is_difference, rise) in [(false, &y + &other), (true, &y - &other)] {
                let x = &rise.over(&(&c - &b)).unwrap().pow(2) - &(&b + &c);
                let x = three.iter().fold(x, |x, &row| &x - &members[row]);
                let fitting = (0..rows.len()).filter(|&row| (&x + &members[row]).sqrt().is_some());
                let fits: u32 = fitting.map(|row| 1 << row).sum();
                let own: u32 = three.iter().map(|row| 1 << row).sum();
                assert_eq!(fits & own, own);
                if fits != own && fits.count_ones() < rows.len() as u32 {
                    expected.push((
                        (three.map(|it| it as u8), pair as u8, is_difference),
                        fits - own,
                    ));
                }
            }
        }
    }
    assert!(
        expected.len() >= 8 && rows.len() == 32,
        "{}",
        expected.len()
    );
    for (name, vectors) in Vectors::available() {
        let found = Chords::new().find(triple, &rows, 12, vectors).to_vec();
        for &(place, fits) in &expected {
            let chord = found
                .iter()
                .find(|it| (it.rows, it.pair, it.is_difference) == place);
            assert_eq!(
                chord.map(|it| it.fits & fits),
                Some(fits),
                "{name} {place:?}"
            );
        }
        assert!(
            found.len() < expected.len() + 30,
            "{name}: {} pass",
            found.len()
        );
    }
}

#[test]
fn the_rating_is_the_weighted_sum_over_counted_points() {
    for (middle, width) in [
        (12, 42),
        (8800, 25245),
        (123_456_789_012, 987_654_321_098_765),
    ] {
        let term = |p: u64| {
            let roots = |n: u64| (0..p).filter(|y| y * y % p == n % p).count();
            let points = 4
                + (0..p)
                    .map(|x| roots(x) * roots(x + middle) * roots(x + width))
                    .sum::<usize>();
            let is_smooth = [middle, width, width - middle]
                .iter()
                .all(|gap| gap % p != 0);
            (points as f32 / p as f32).ln() * if is_smooth { 9.0 } else { 3.3 }
        };
        let sum: f32 = small_primes().take(32).map(term).sum();
        assert!((rating(Triple::new(middle, width).unwrap()) as f32 - BIT * sum).abs() <= 16.0);
    }
}

#[test]
fn each_lead_of_a_block_leads_back_to_it() {
    let (mut explorer, whole) = (explorer("6x4", false), six_by_four());
    let (block, mut leads) = (Block::of(&whole).unwrap(), Vec::new());
    assert_eq!(block.add_leads(&explorer.strategy, &mut leads), 0);
    assert_eq!(leads.len(), 4 + 20);
    assert_eq!(Block::of(&whole.transposed()).unwrap().key(), block.key());
    for lead in leads.into_iter().take(4) {
        let blocks = explorer
            .visit(&Visit {
                lead,
                is_repeat: false,
                has_rivals: true,
            })
            .blocks;
        assert!(
            blocks
                .iter()
                .any(|it| it.solution().class() == whole.class())
        );
    }
}

#[test]
fn the_rounds_of_a_rich_triple_lead_to_each_three_of_its_rows_once() {
    let (mut explorer, mut frontier) = (explorer("6x4", false), Frontier::new(1 << 20));
    let (triple, rows) = rich_triple();
    assert!(rows.len() >= 20);
    frontier.offer(explorer.strategy.lead(triple, Parent::FourByFour, 1));
    let mut counts = Vec::new();
    while let Some(visit) = frontier.next() {
        let step_finds = explorer.visit(&visit);
        let (again, others): (Vec<_>, Vec<_>) =
            step_finds.leads.into_iter().partition(|it| it.round > 0);
        counts.push(others.len() as u64 + step_finds.too_high);
        for lead in again {
            assert!(lead.triple == triple && lead.cost > visit.lead.cost);
            frontier.offer(lead);
        }
    }
    // There are 10 threes among 5 rows, 220 among 12, and 1140 among 20.
    assert_eq!(counts, [10, 220 - 10, 1140 - 220]);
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
        .0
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

fn full_frontier() -> Frontier {
    let (mut frontier, strategy) = (Frontier::new(1 << 16), explorer("6x4", false).strategy);
    for number in 1..20_000 {
        let mut lead = strategy.lead(
            Triple::new(number, 100_000).unwrap(),
            Parent::FourByFour,
            number,
        );
        lead.cost = (mix(number) % 1000) as i32 - 500;
        lead.round = (number % 3) as u8;
        lead.rows.extend(0..number % 6);
        lead.columns.extend(0..number % 3);
        frontier.offer(lead);
        frontier.met.insert(number);
    }
    frontier
}

#[test]
fn a_full_frontier_keeps_its_best_leads_and_its_bounds() {
    let mut frontier = full_frontier();
    let keys = [&frontier.offered, &frontier.met]
        .map(|it| it.generations.iter().map(|it| it.capacity()).sum::<usize>());
    assert!(2 * frontier.waiting * size_of::<Lead>() + 9 * (keys[0] + keys[1]) <= 1 << 16);
    let costs = Vec::from_iter(std::iter::from_fn(|| frontier.next()).map(|it| it.lead.cost));
    let mut all = Vec::from_iter((1..20_000).map(|number| (mix(number) % 1000) as i32 - 500));
    all.sort();
    assert!(costs.len() > 100 && all.starts_with(&costs));
}

#[test]
fn a_saved_frontier_comes_back_whole() {
    let (frontier, mut bytes, mut read) = (full_frontier(), Vec::new(), Frontier::new(1 << 16));
    snapshot::write(&mut bytes, &frontier, Default::default()).unwrap();
    snapshot::read(&bytes[..], &explorer("6x4", false).strategy, &mut read).unwrap();
    assert!(read.leads().eq(frontier.leads()));
    assert_eq!(read.met.generations, frontier.met.generations);
    assert_eq!(read.offered.generations, frontier.offered.generations);
}

#[test]
fn a_released_frontier_keeps_its_leads_and_its_visits() {
    let (bytes, mut frontier) = (include_bytes!("frontier-1.bin"), Frontier::new(1 << 26));
    let counts =
        snapshot::read(&bytes[..], &explorer("6x4", false).strategy, &mut frontier).unwrap();
    assert_eq!((counts.visits, counts.too_high), (60, 2));
    assert!(frontier.waiting > 100);
    // That hunt had visited one of its seeds, and only counted the rows of the other.
    let keys = [[2, 14, 26], [18, 282, 477]].map(|row| Triple::of_roots(row).unwrap().0.key());
    assert_eq!(keys.map(|key| frontier.visited.insert(key)), [false, true]);
}
