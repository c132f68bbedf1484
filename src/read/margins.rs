//! The first row and column of a table, which may number the others or hold the sets.

use super::text::{Block, Cell, Label};
use crate::algebra::fraction::Fraction;

/// The cells of each row and column that are compared to tell whether a table is an addition table.
const SAMPLE: usize = 4;

/// Takes the numbering off a table, and gives an addition table as three blocks: A, B and its body.
pub fn split(mut block: Block) -> Vec<Block> {
    if !has_corner(&block) {
        return vec![block];
    }
    let mut body = block.rows[1..].to_vec();
    let a: Vec<_> = body.iter_mut().map(|row| row.remove(0)).collect();
    let b = block.rows[0].clone();
    let list = |name: &str, cells| Block {
        label: Label::new(&[name]),
        rows: vec![cells],
        is_loose: false,
        line: block.line,
    };
    let mut blocks = Vec::new();
    if mostly_agrees(&a, &b, &body) {
        blocks = vec![list("A", a), list("B", b)];
    } else if !(counts(&a) && counts(&b)) || block.label.name.is_some_and(|n| "abnd".contains(n)) {
        return vec![block];
    }
    if !blocks.is_empty() {
        block.label = Label::default();
    }
    block.rows = body;
    blocks.push(block);
    blocks
}

/// Whether the first row is one cell shorter than each of the others.
fn has_corner(block: &Block) -> bool {
    let [first, others @ ..] = &block.rows[..] else {
        return false;
    };
    !others.is_empty() && others.iter().all(|row| row.len() == first.len() + 1)
}

fn mostly_agrees(a: &[Cell], b: &[Cell], body: &[Vec<Cell>]) -> bool {
    let mut balance = 0;
    for (a, row) in a.iter().zip(body).take(SAMPLE) {
        for (b, cell) in b.iter().zip(row).take(SAMPLE) {
            balance += match (&a.value, &b.value, &cell.value) {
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

/// Takes off a first column and a first row that only count. No table of roots or of squares
/// starts with three consecutive numbers.
pub fn unnumber(rows: &mut Vec<Vec<Cell>>) {
    if rows.len() >= 3 && rows[0].len() >= 3 && counts(&rows[0]) {
        rows.remove(0);
    }
    let is_wide = rows.iter().all(|row| row.len() >= 2) && rows.iter().any(|row| row.len() >= 3);
    if rows.len() >= 3 && is_wide && counts(rows.iter().map(|row| &row[0])) {
        rows.iter_mut().for_each(|row| drop(row.remove(0)));
    }
}
