//! A table of roots or of sums that should make a solution, and the account of why it does not.

use super::lists::{Lists, common_denominator, excerpt};
use super::text::{Cell, values};
use crate::algebra::fraction::Fraction;
use crate::certificate::require_size;
use crate::error::{Error, FailingSum, Fault, Result, Suspect};
use crate::solution::Solution;
use crate::wording::short;
use std::collections::HashMap;
use sumsq_check::Shape;

/// The most cells that a message lists.
const LISTED: usize = 5;

/// The solution whose roots, or else whose sums, are this table.
pub fn solve(rows: &[Vec<Cell>], are_roots: bool, explains: bool) -> Result<Solution> {
    let written: Vec<_> = rows.iter().map(values).collect::<Result<_>>()?;
    let (m, n) = require_rectangle(rows)?;
    common_denominator(written.iter().flatten())?;
    let sum = |x: &Fraction| if are_roots { x.pow(2) } else { x.clone() };
    let sums: Vec<Vec<_>> = written
        .iter()
        .map(|row| row.iter().map(sum).collect())
        .collect();
    // The majority decides, so that a wrong cell in the first row or column is blamed alone.
    let b: Vec<_> = (0..n)
        .map(|j| commonest(sums.iter().map(|row| &row[j] - &row[0])))
        .collect();
    let member = |row: &Vec<Fraction>| commonest(row.iter().zip(&b).map(|(sum, b)| sum - b));
    let a: Vec<_> = sums.iter().map(member).collect();
    let is_wrong = |&[i, j]: &[usize; 2]| sums[i][j] != &a[i] + &b[j];
    let cells = (0..m).flat_map(|i| (0..n).map(move |j| [i, j]));
    let wrong: Vec<_> = cells.filter(is_wrong).collect();
    if wrong.is_empty() {
        return Lists::sets(a, b).solve(explains);
    }
    let mark =
        |i: usize, j: usize| short(&written[i][j]) + if is_wrong(&[i, j]) { "*" } else { " " };
    let what = if are_roots {
        "the squares of this table"
    } else {
        "these"
    };
    let count = format!("{} of {} cells", wrong.len(), m * n);
    let mut lines = vec![
        format!("not a solution: {what} are not the sums of two sets, at {count} (marked *)"),
        excerpt([m, n], &wrong, |_, at| (at + 1).to_string(), mark),
    ];
    let mut suspects = Vec::new();
    for &[i, j] in wrong.iter().filter(|_| wrong.len() <= LISTED) {
        let fitting = (&a[i] + &b[j])
            .sqrt()
            .map(|root| if are_roots { root } else { root.pow(2) });
        suspects.push(Suspect {
            row: Some(i),
            column: Some(j),
            written: written[i][j].clone(),
            would_fit: fitting.clone(),
        });
        let advice = fitting.map(|value| format!("; {} would fit", short(value)));
        let (value, advice) = (short(&written[i][j]), advice.unwrap_or_default());
        lines.push(format!(
            "  row {}, column {} has {value}{advice}",
            i + 1,
            j + 1
        ));
    }
    let failing = |[row, column]: [usize; 2]| FailingSum {
        row,
        column,
        value: sums[row][column].clone(),
    };
    let failing = wrong.into_iter().map(failing).collect();
    Err(Error::from(Fault::NotASolution { failing, suspects }).worded(lines.join("\n")))
}

fn require_rectangle(rows: &[Vec<Cell>]) -> Result<(usize, usize)> {
    let (m, n) = (rows.len(), commonest(rows.iter().map(Vec::len)));
    if let Some(row) = rows.iter().find(|row| row.len() != n) {
        let (line, count) = (row[0].line, row.len());
        return Err(Error::input(format!(
            "the table has rows of {n} numbers, and this one has {count}"
        ))
        .on_line(line));
    }
    // Any one list of numbers would pass for the roots of a single row.
    if m < 2 || n < 2 {
        let line = rows[0][0].line;
        return Err(Error::input(format!(
            "a table needs two rows and two columns, and this one is {m}x{n}"
        ))
        .on_line(line));
    }
    require_size(Shape {
        rows: m,
        columns: n,
    })?;
    Ok((m, n))
}

/// The value that comes most often, and the earliest of those. There must be one.
fn commonest<T: Eq + std::hash::Hash>(values: impl Iterator<Item = T>) -> T {
    let mut tally = HashMap::new();
    for (at, value) in values.enumerate() {
        tally.entry(value).or_insert((0, std::cmp::Reverse(at))).0 += 1;
    }
    let winner = tally.into_iter().max_by_key(|(_, score)| *score);
    winner.expect("a table has a cell").0
}
