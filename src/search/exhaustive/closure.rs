//! From an anchor's promising rows to the classes that belong to it, in exact integers.

use super::anchors::Anchor;
use super::divisors::DivisorTable;
use crate::solution::{Class, Solution};
use num_integer::Integer;
use std::collections::BTreeSet;
use sumsq_check::Shape;

/// The primitive solutions, of at least the shape, whose lowest and highest row are the anchor's
/// and which take no other row or column within the height.
pub fn classes(
    anchor: Anchor,
    inner_rows: &[u64],
    shape: Shape,
    height: u64,
    table: &DivisorTable,
) -> Vec<Class> {
    let fitting = |row: u64, columns: &[u32]| -> Vec<u32> {
        columns
            .iter()
            .copied()
            .filter(|&y| root(y, row as i64).is_some())
            .collect()
    };
    // A solution that takes no other column has just the columns that all its rows fit.
    let mut column_sets = BTreeSet::<Vec<u32>>::new();
    for &row in inner_rows {
        let known = column_sets
            .iter()
            .map(Vec::as_slice)
            .chain([anchor.candidates]);
        let narrowed: Vec<_> = known.map(|columns| fitting(row, columns)).collect();
        column_sets.extend(
            narrowed
                .into_iter()
                .filter(|columns| columns.len() >= shape.rows),
        );
    }
    let mut classes = Vec::new();
    for columns in column_sets {
        let inner = inner_rows
            .iter()
            .filter(|&&row| fitting(row, &columns).len() == columns.len());
        let rows: Vec<u64> = inner.copied().chain([0, anchor.gap]).collect();
        let square = |y: &u32| u64::from(*y).pow(2);
        // With M rows too, it is also met turned; it belongs to the larger of its two gaps.
        let is_elsewhere = rows.len() >= shape.rows
            && square(&columns[columns.len() - 1]) - square(&columns[0]) > anchor.gap;
        let gcd = rows
            .iter()
            .copied()
            .chain(columns.iter().map(square))
            .fold(0, |gcd, x| x.gcd(&gcd));
        if rows.len() < shape.columns
            || is_elsewhere
            || gcd != 1
            || has_outer_row(&columns, anchor.gap, height, table)
        {
            continue;
        }
        let (a, b) = (
            columns.iter().map(|y| square(y).into()),
            rows.into_iter().map(Into::into),
        );
        classes.push(
            Solution::new(a.collect(), b.collect())
                .expect("each sum was tested")
                .class(),
        );
    }
    classes
}

/// Whether a row below or above the anchor fits within the height. The solution with that row
/// has another anchor.
fn has_outer_row(columns: &[u32], gap: u64, height: u64, table: &DivisorTable) -> bool {
    let (p, q) = (columns[1] - columns[0], columns[1] + columns[0]);
    let product = u64::from(p) * u64::from(q);
    table.of_product(p, q).any(|s| {
        let t = product / s;
        if s > t || (s + t) % 2 == 1 || s + t > 2 * height {
            return false;
        }
        let row = ((t - s) as i64 / 2).pow(2) - i64::from(columns[0]).pow(2);
        let fits = |&y: &u32| root(y, row).is_some_and(|root| root <= height);
        !(0..=gap as i64).contains(&row) && columns.iter().all(fits)
    })
}

/// The root of y^2 + row. Sums are below 2^53, so a float's root of a square is exact.
fn root(y: u32, row: i64) -> Option<u64> {
    let sum = i64::from(y).pow(2) + row;
    let root = (sum as f64).sqrt() as i64;
    (root * root == sum).then_some(root as u64)
}
