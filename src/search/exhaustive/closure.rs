//! From an anchor's promising columns to the classes that belong to it, in exact integers.

use super::anchors::Anchor;
use super::divisors::DivisorTable;
use crate::solution::{Class, Solution};
use num_integer::Integer;
use std::collections::BTreeSet;
use sumsq_check::Shape;

/// The primitive solutions, of at least the shape, whose lowest and highest column are the anchor's
/// and which take no other column or row within the height.
pub fn classes(
    anchor: Anchor,
    inner_columns: &[u64],
    shape: Shape,
    height: u64,
    table: &DivisorTable,
) -> Vec<Class> {
    let fitting = |column: u64, rows: &[u32]| -> Vec<u32> {
        rows.iter()
            .copied()
            .filter(|&y| root(y, column as i64).is_some())
            .collect()
    };
    // A solution that takes no other row has just the rows that all its columns fit.
    let mut row_sets = BTreeSet::<Vec<u32>>::new();
    for &column in inner_columns {
        let known = row_sets
            .iter()
            .map(Vec::as_slice)
            .chain([anchor.candidates]);
        let narrowed: Vec<_> = known.map(|rows| fitting(column, rows)).collect();
        row_sets.extend(narrowed.into_iter().filter(|rows| rows.len() >= shape.rows));
    }
    let mut classes = Vec::new();
    for rows in row_sets {
        let inner = inner_columns
            .iter()
            .filter(|&&column| fitting(column, &rows).len() == rows.len());
        let columns: Vec<u64> = inner.copied().chain([0, anchor.gap]).collect();
        let square = |y: &u32| u64::from(*y).pow(2);
        // With M columns too, it is also met transposed; it belongs to the larger of its two gaps.
        let is_elsewhere = columns.len() >= shape.rows
            && square(&rows[rows.len() - 1]) - square(&rows[0]) > anchor.gap;
        let gcd = columns
            .iter()
            .copied()
            .chain(rows.iter().map(square))
            .fold(0, |gcd, x| x.gcd(&gcd));
        if columns.len() < shape.columns
            || is_elsewhere
            || gcd != 1
            || has_outer_column(&rows, anchor.gap, height, table)
        {
            continue;
        }
        let (a, b) = (
            rows.iter().map(|y| square(y).into()),
            columns.into_iter().map(Into::into),
        );
        classes.push(
            Solution::new(a.collect(), b.collect())
                .expect("each sum was tested")
                .class(),
        );
    }
    classes
}

/// Whether a column below or above the anchor fits within the height. The solution with that column
/// has another anchor.
fn has_outer_column(rows: &[u32], gap: u64, height: u64, table: &DivisorTable) -> bool {
    let (p, q) = (rows[1] - rows[0], rows[1] + rows[0]);
    let product = u64::from(p) * u64::from(q);
    table.of_product(p, q).any(|s| {
        let t = product / s;
        if s > t || (s + t) % 2 == 1 || s + t > 2 * height {
            return false;
        }
        let column = ((t - s) as i64 / 2).pow(2) - i64::from(rows[0]).pow(2);
        let fits = |&y: &u32| root(y, column).is_some_and(|root| root <= height);
        !(0..=gap as i64).contains(&column) && rows.iter().all(fits)
    })
}

/// The root of y^2 + column. Sums are below 2^53, so a float's root of a square is exact.
fn root(y: u32, column: i64) -> Option<u64> {
    let sum = i64::from(y).pow(2) + column;
    let root = (sum as f64).sqrt() as i64;
    (root * root == sum).then_some(root as u64)
}
