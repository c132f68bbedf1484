use super::Search;
use super::anchors::{Batch, Sieve};
use super::divisors::DivisorTable;
use super::kernel::Kernel;
use crate::algebra::factor::{Factorer, Pieces};
use crate::search::{Find, job::MAX_HEIGHT, vectors::Vectors};
use crate::solution::{Class, Gap, Solution};
use num_bigint::BigInt;
use quickcheck::{Gen, QuickCheck};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use sumsq_check::Shape;

fn shape(rows: usize, columns: usize) -> Shape {
    Shape { rows, columns }
}

fn search(shape: Shape, height: u64, vectors: Vectors) -> Vec<Class> {
    let (mut search, mut classes) = (Search::new(shape, height).start().unwrap(), Vec::new());
    search.vectors = vectors;
    let collect = |find: Find| {
        classes.push(find.class);
        Ok(())
    };
    search.run(collect).unwrap();
    classes.sort();
    classes
}

/// The definition, with no divisors and no pruning but that of size.
fn plain_search(shape: Shape, height: i64) -> Vec<Class> {
    let squares: Vec<_> = (0..=height).map(|root| root * root).collect();
    let fits = |sum: i64| (0..=height * height).contains(&sum) && sum.isqrt().pow(2) == sum;
    let mut by_gap = BTreeMap::<i64, Vec<i64>>::new();
    for (at, high) in squares.iter().enumerate() {
        for low in &squares[..at] {
            by_gap.entry(high - low).or_default().push(*low);
        }
    }
    // B starts 0, gap. Each further member narrows A.
    let mut waiting: Vec<_> = by_gap
        .into_iter()
        .map(|(gap, a)| (a, vec![0, gap]))
        .collect();
    let mut classes = BTreeSet::new();
    while let Some((a, b)) = waiting.pop() {
        if a.len() < shape.rows {
            continue;
        }
        let mut counts = BTreeMap::<i64, usize>::new();
        for x in &a {
            squares
                .iter()
                .for_each(|square| *counts.entry(square - x).or_default() += 1);
        }
        for (&y, _) in counts
            .range(b[b.len() - 1] + 1..)
            .filter(|(_, count)| **count >= shape.rows)
        {
            let narrowed = a.iter().copied().filter(|x| fits(x + y)).collect();
            waiting.push((narrowed, [&b[..], &[y]].concat()));
        }
        let is_maximal = counts.values().filter(|&&count| count == a.len()).count() == b.len();
        if is_maximal && b.len() >= shape.columns {
            let set = |set: &[i64]| set.iter().map(|&x| x.into()).collect();
            let solution = Solution::new(set(&a), set(&b)).unwrap();
            classes.extend((solution.root_gcd() == 1.into()).then(|| solution.class()));
        }
    }
    classes.into_iter().collect()
}

#[test]
fn every_instruction_set_agrees_with_a_plain_search() {
    fn property(height: u16, rows: u8) {
        let (shape, height) = (shape(3 + usize::from(rows % 3), 3), 1 + height % 330);
        let expected = plain_search(shape, height.into());
        for (name, vectors) in Vectors::available() {
            assert_eq!(
                search(shape, height.into(), vectors),
                expected,
                "{shape} {height} {name}"
            );
        }
    }
    // The least 3x3, 4x3 and 5x3 appear at these heights, and not one below.
    for (height, rows) in [
        (0, 0),
        (32, 0),
        (33, 0),
        (140, 1),
        (141, 1),
        (314, 2),
        (315, 2),
    ] {
        property(height, rows);
    }
    let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(100, 885));
    seeded.tests(12).quickcheck(property as fn(_, _));
}

#[test]
fn a_larger_shape_selects_from_a_smaller_one() {
    let best = Vectors::chosen().unwrap();
    let all = search(shape(4, 3), 2500, best);
    for larger in [shape(4, 4), shape(5, 3), shape(6, 3), shape(7, 3)] {
        let mut expected = all.clone();
        expected.retain(|class| class.solution().shape().covers(larger));
        assert!(!expected.is_empty(), "{larger}");
        for (name, vectors) in Vectors::available() {
            assert_eq!(search(larger, 2500, vectors), expected, "{larger} {name}");
        }
    }
}

/// Rounding is at its worst here, far above any height that a test could search.
#[test]
fn the_kernel_misses_no_column_at_the_greatest_height() {
    let table = DivisorTable::new(2 * MAX_HEIGHT as u32);
    let mut columns_expected = 0;
    for class in search(shape(3, 3), 200, Vectors::Portable) {
        let fit = BigInt::from(MAX_HEIGHT) / class.solution().height();
        for solution in [
            class.solution().clone(),
            class.solution().transposed().ordered(),
        ] {
            let solution = solution.scaled(&fit);
            let word = |n: &BigInt| u64::try_from(n).unwrap();
            let mut candidates: Vec<_> = solution
                .roots()
                .iter()
                .map(|row| word(&row[0]) as u32)
                .collect();
            let width = candidates.len();
            candidates.resize(width + crate::search::lanes::MOST_LANES, 0);
            let columns: Vec<_> = solution.b().iter().map(word).collect();
            let batch = Batch {
                width,
                gaps: &columns[columns.len() - 1..],
                candidates: &candidates,
            };
            for (name, vectors) in Vectors::available() {
                let mut kernel = Kernel::default();
                let found = kernel.inner_columns(batch, shape(3, 3), &table, vectors);
                for &column in &columns[1..columns.len() - 1] {
                    assert!(found.contains(&(0, column)), "{class} {name}");
                    columns_expected += 1;
                }
            }
        }
    }
    assert!(columns_expected > 400);
}

#[test]
fn the_sieve_lists_the_candidates_of_high_gaps() {
    let (height, first) = (MAX_HEIGHT, 735_134_400 * 1000 - 500);
    let mut listed = BTreeMap::new();
    Sieve::new(height, 3).for_each_batch(
        first..first + 1000,
        Vectors::chosen().unwrap(),
        |batch| {
            let anchors = (0..batch.gaps.len()).map(|number| batch.anchor(number));
            listed.extend(anchors.map(|anchor| (anchor.gap, anchor.candidates.to_vec())));
            ControlFlow::Continue(())
        },
    );
    let candidates = |gap: u64| {
        let factors = Factorer::default()
            .finish(Pieces::of(gap.into(), &[]))
            .unwrap();
        let members = Gap {
            low: 0.into(),
            high: gap.into(),
            factors,
        }
        .members(&[], 0, 1, &Default::default())
        .unwrap();
        let squares = members
            .iter()
            .map(|member| u128::try_from(&member.scaled).unwrap());
        let within = squares.filter(|square| square + u128::from(gap) <= u128::from(height).pow(2));
        (
            gap,
            within
                .map(|square| square.isqrt() as u32)
                .collect::<Vec<_>>(),
        )
    };
    let expected = (first..first + 1000)
        .map(candidates)
        .filter(|(_, all)| all.len() >= 3);
    assert_eq!(listed, expected.collect());
    assert!(listed[&(first + 500)].len() > 100);
}

#[test]
fn the_sieve_stops_when_it_is_told_to() {
    let mut batches = 0;
    Sieve::new(1000, 3).for_each_batch(1..500_000, Vectors::Portable, |_| {
        batches += 1;
        ControlFlow::Break(())
    });
    assert_eq!(batches, 1);
}
