//! The first row and column of a table, which may number the others or hold the sets.

use super::label::Label;
use super::list::{Cell, Link, List, Style, table};
use crate::algebra::fraction::Fraction;

/// The cells of each row and column that are compared to tell whether a table is an addition table.
const SAMPLE: usize = 4;

/// Takes the numbering off each table. An addition table becomes A, B and its body, or only its
/// body without `keeps_sets`.
pub fn split(mut lists: Vec<List>, keeps_sets: bool) -> Vec<List> {
    let (mut done, mut at) = (Vec::new(), 0);
    while at < lists.len() {
        let size = table(&lists[at..]).len();
        let (top, body) = lists[at..at + size]
            .split_first_mut()
            .expect("a table has a row");
        at += size;
        let has_corner = size > 1
            && body
                .iter()
                .all(|row| row.cells.len() == top.cells.len() + 1);
        let side = Vec::from_iter(
            body.iter()
                .filter(|_| has_corner)
                .map(|row| row.cells[0].clone()),
        );
        let is_addition = has_corner && mostly_agrees(&top.cells, body);
        if is_addition && keeps_sets {
            for (name, cells) in [("A", side.clone()), ("B", top.cells.clone())] {
                let label = Label::new(name.into());
                done.push(List::new(&label, top.line, cells, Style::Bracketed));
            }
        }
        let mut rows = &mut lists[at - size..at];
        if is_addition || has_corner && counts(&side) && counts(&rows[0].cells) {
            rows = &mut rows[1..];
            rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
            rows[0].link = Link::Starts;
        }
        done.extend(rows.iter_mut().map(|row| List {
            cells: std::mem::take(&mut row.cells),
            ..row.clone()
        }));
    }
    done
}

fn mostly_agrees(b: &[Cell], body: &[List]) -> bool {
    let mut balance = 0;
    for row in body.iter().take(SAMPLE) {
        for (b, cell) in b.iter().zip(&row.cells[1..]).take(SAMPLE) {
            balance += match (&row.cells[0].value, &b.value, &cell.value) {
                (Ok(a), Ok(b), Ok(cell)) if stands_for(cell, &(a + b)) => 1,
                _ => -1,
            };
        }
    }
    balance >= 0
}

/// Whether a table's cell is this sum or a root of it.
pub fn stands_for(cell: &Fraction, sum: &Fraction) -> bool {
    cell == sum || cell.pow(2) == *sum
}

/// Whether these cells count up from 0 or from 1.
fn counts<'a>(cells: impl IntoIterator<Item = &'a Cell> + Clone) -> bool {
    [0usize, 1].into_iter().any(|first| {
        let mut pairs = cells.clone().into_iter().zip(first..);
        pairs.all(|(cell, n)| cell.value.as_ref().is_ok_and(|value| *value == n.into()))
    })
}

/// The rows without a first column or a first row that only counts. No table of roots or of
/// squares starts with three consecutive numbers.
pub fn unnumbered(lists: &[List]) -> Vec<&[Cell]> {
    let mut rows: Vec<_> = lists
        .iter()
        .map(|it| &it.cells[..])
        .filter(|it| !it.is_empty())
        .collect();
    if rows.len() >= 3 && rows[0].len() >= 3 && counts(rows[0]) {
        rows.remove(0);
    }
    let is_wide = rows.iter().all(|row| row.len() >= 2) && rows.iter().any(|row| row.len() >= 3);
    if rows.len() >= 3 && is_wide && counts(rows.iter().map(|row| &row[0])) {
        rows.iter_mut().for_each(|row| *row = &row[1..]);
    }
    rows
}
