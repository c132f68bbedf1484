//! Lemma 2: the semi-magic matrices E, F, G and H of a solution.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Add;

/// One matrix, as a certificate writes it.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub struct Matrix {
    pub sum: String,
    pub entries: Vec<Vec<String>>,
    pub roots: Vec<Vec<String>>,
}

/// Each matrix, the least shape that has it, and its entries: 52 stands for a5 + b2.
#[rustfmt::skip]
const PATTERNS: [(char, usize, usize, [[usize; 3]; 3]); 4] = [
    ('E', 3, 3, [[33, 22, 11], [12, 31, 23], [21, 13, 32]]),
    ('F', 5, 3, [[33, 52, 41], [42, 31, 53], [51, 43, 32]]),
    ('G', 4, 4, [[44, 22, 11], [12, 41, 24], [21, 14, 42]]),
    ('H', 4, 4, [[33, 44, 11], [14, 31, 43], [41, 13, 34]]),
];

/// The matrices that the shape calls for, over integers or polynomials.
pub fn matrices<T: Display>(a: &[T], b: &[T], roots: &[Vec<T>]) -> BTreeMap<char, Matrix>
where
    for<'t> &'t T: Add<Output = T>,
{
    let entry = |cell: usize| &a[cell / 10 - 1] + &b[cell % 10 - 1];
    let root = |cell: usize| roots[cell / 10 - 1][cell % 10 - 1].to_string();
    let mut matrices = BTreeMap::new();
    for (name, rows, columns, cells) in PATTERNS {
        if a.len() >= rows && b.len() >= columns {
            let [x, y, z] = cells[0].map(entry);
            let matrix = Matrix {
                sum: (&(&x + &y) + &z).to_string(),
                entries: cells
                    .map(|row| row.map(|cell| entry(cell).to_string()).into())
                    .into(),
                roots: cells.map(|row| row.map(root).into()).into(),
            };
            matrices.insert(name, matrix);
        }
    }
    matrices
}
