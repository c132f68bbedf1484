//! A table of roots or of sums that should make a solution, and the account of why it does not.

use super::list::Cell;
use super::sets::{Lists, common_denominator, excerpt};
use crate::algebra::fraction::Fraction;
use crate::certificate::require_size;
use crate::error::{Error, FailingSum, Fault, Result, Suspect};
use crate::solution::Solution;
use crate::wording::short;
use std::collections::HashMap;
use sumsq_check::Shape;

/// The most cells that a message lists.
const LISTED: usize = 5;

/// The sum that a cell stands for.
pub fn sum(cell: &Fraction, is_root: bool) -> Fraction {
    if is_root { cell.pow(2) } else { cell.clone() }
}

/// The sets that most cells agree with, so that a wrong cell in the first row or column is
/// blamed alone, and the cells that do not.
fn majority(sums: &[Vec<Fraction>]) -> (Vec<Fraction>, Vec<Fraction>, Vec<[usize; 2]>) {
    let column = |j: usize| commonest(sums.iter().map(|row| &row[j] - &row[0]));
    let b: Vec<_> = (0..sums[0].len()).map(column).collect();
    let member = |row: &Vec<Fraction>| commonest(row.iter().zip(&b).map(|(sum, b)| sum - b));
    let a: Vec<_> = sums.iter().map(member).collect();
    let cells = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| [i, j]));
    let wrong = cells
        .filter(|&[i, j]| sums[i][j] != &a[i] + &b[j])
        .collect();
    (a, b, wrong)
}

/// How many of the leading cells are wrong, and how many could be. A hole counts as wrong.
pub fn failures(rows: &[Vec<&Cell>], are_roots: bool, sample: usize) -> Option<(usize, usize)> {
    let rows = &rows[..rows.len().min(sample)];
    let width = rows
        .iter()
        .map(Vec::len)
        .max()
        .filter(|width| *width > 1 && rows.len() > 1)?
        .min(sample);
    let cell = |i: usize, j: usize| match rows[i].get(j).map(|it| &it.value) {
        Some(Ok(value)) => sum(value, are_roots),
        _ => Fraction::from(-1 - (i * i * sample + i * j) as i64),
    };
    let sums =
        Vec::from_iter((0..rows.len()).map(|i| Vec::from_iter((0..width).map(|j| cell(i, j)))));
    let no_squares = sums
        .iter()
        .flatten()
        .filter(|it| it.sqrt().is_none())
        .count();
    Some((
        majority(&sums).2.len().max(no_squares),
        (rows.len() - 1) * (width - 1),
    ))
}

/// The solution whose roots, or else whose sums, are this table.
pub fn solve(
    rows: &[Vec<&Cell>],
    written: &[Vec<Fraction>],
    are_roots: bool,
    explains: bool,
) -> Result<Solution> {
    let (m, n) = require_rectangle(rows)?;
    common_denominator(written.iter().flatten())?;
    let sums = Vec::from_iter(
        written
            .iter()
            .map(|row| row.iter().map(|x| sum(x, are_roots)).collect()),
    );
    let (a, b, wrong) = majority(&sums);
    let is_wrong = |cell: &[usize; 2]| wrong.binary_search(cell).is_ok();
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
    let (sets, failing) = ([a, b], wrong.into_iter().map(failing).collect());
    Err(Error::from(Fault::NotASolution {
        sets,
        failing,
        suspects,
    })
    .worded(lines.join("\n")))
}

fn require_rectangle(rows: &[Vec<&Cell>]) -> Result<(usize, usize)> {
    if rows.is_empty() {
        return Err(Error::input("found no table of numbers"));
    }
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
