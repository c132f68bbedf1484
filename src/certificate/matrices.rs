//! Lemma 2: the semi-magic matrices E, F, G and H of a solution, and its converse.

use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result};
use crate::wording::short;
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

/// The lemma's linking relations: pairs of equal entries, each a matrix and its row and column.
#[rustfmt::skip]
pub const LINKS: [[(char, usize); 2]; 11] = [
    [('E', 11), ('F', 11)], [('E', 22), ('F', 22)], [('E', 33), ('F', 33)],
    [('E', 12), ('G', 12)], [('E', 13), ('G', 13)], [('E', 21), ('G', 21)], [('E', 31), ('G', 31)],
    [('E', 11), ('H', 11)], [('E', 22), ('H', 22)],
    [('G', 11), ('H', 12)], [('G', 22), ('H', 31)],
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

/// The converse of Lemma 2: the sets A and B, with b1 = 0, of E and any of F, G and H.
///
/// Fails unless the matrices are semi-magic, linked, and made of squares. The sets are still to be
/// checked, since members may coincide, and G without H, or with F, leaves some sums open.
pub fn sets_of_matrices(
    matrices: &BTreeMap<char, [[Fraction; 3]; 3]>,
) -> Result<(Vec<Fraction>, Vec<Fraction>)> {
    if !matrices.contains_key(&'E') {
        return Err(Error::input("the matrix E is missing"));
    }
    let has = |name| matrices.contains_key(&name);
    let at = |name, cell: usize| matrices[&name][cell / 10 - 1][cell % 10 - 1].clone();
    for &name in matrices.keys() {
        require_semi_magic_squares(name, |cell| at(name, cell))?;
    }
    for [(x, i), (y, j)] in LINKS {
        if has(x) && has(y) && at(x, i) != at(y, j) {
            let (left, right) = (short(at(x, i)), short(at(y, j)));
            return Err(Error::refuted(format!(
                "Lemma 2 needs {x}{i} = {y}{j}, but they are {left} and {right}"
            )));
        }
    }

    let mut a = vec![at('E', 13), at('E', 31), at('E', 22)];
    let mut b = vec![0.into(), &at('E', 21) - &a[0], &at('E', 11) - &a[2]];
    if has('F') {
        a.extend([at('F', 13), at('F', 31)]);
    }
    // G and H each hold a4 + b1 and a4 + b4.
    let mut fourth = [('G', 22, 11), ('H', 31, 12)].into_iter();
    if let Some((name, first, last)) = fourth.find(|(name, ..)| has(*name)) {
        let a4 = at(name, first);
        b.push(&at(name, last) - &a4);
        if !has('F') {
            a.push(a4);
        } else if !a[3..].contains(&a4) {
            return Err(Error::refuted(format!(
                "F and {name} describe different sets: {name}{first} = {} is neither F13 nor F31",
                short(a4)
            )));
        }
    }
    Ok((a, b))
}

fn require_semi_magic_squares(name: char, at: impl Fn(usize) -> Fraction) -> Result {
    let rows = [1, 2, 3].map(|i| ("row", i, [1, 2, 3].map(|j| 10 * i + j)));
    let columns = [1, 2, 3].map(|j| ("column", j, [1, 2, 3].map(|i| 10 * i + j)));
    for cell in rows.iter().flat_map(|(.., cells)| *cells) {
        if at(cell).sqrt().is_none() {
            let entry = short(at(cell));
            return Err(Error::refuted(format!(
                "{name}{cell} = {entry} is not a square"
            )));
        }
    }
    let total = |[x, y, z]: [usize; 3]| &(&at(x) + &at(y)) + &at(z);
    let first = total([11, 12, 13]);
    for (line, number, cells) in rows.into_iter().chain(columns).skip(1) {
        let sum = total(cells);
        if sum != first {
            let (first, sum) = (short(first), short(sum));
            return Err(Error::refuted(format!(
                "{name} is not semi-magic: row 1 adds up to {first}, and {line} {number} to {sum}"
            )));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::expression::constant;
    use crate::solution::{Solution, example};

    fn guy() -> Solution {
        example(&[324, 54756, 119716, 264196], &[0, 79200, 227205, 1258560])
    }

    /// The named matrices of a solution.
    fn entries(solution: &Solution, names: &str) -> BTreeMap<char, [[Fraction; 3]; 3]> {
        let all = matrices::<num_bigint::BigInt>(solution.a(), solution.b(), solution.roots());
        let table =
            |m: &Matrix| [0, 1, 2].map(|i| [0, 1, 2].map(|j| constant(&m.entries[i][j]).unwrap()));
        names
            .chars()
            .map(|name| (name, table(&all[&name])))
            .collect()
    }

    #[test]
    fn the_converse_gives_the_sets_back() {
        let five = example(&[324, 2209, 3364, 26244, 110889], &[0, 4032, 34272]);
        let three = guy().select(&[0, 1, 2], &[0, 1, 2]);
        for (solution, names) in [
            (three, "E"),
            (five, "EF"),
            (guy(), "EGH"),
            (guy(), "EG"),
            (guy(), "EH"),
        ] {
            let (a, b) = sets_of_matrices(&entries(&solution, names)).unwrap();
            assert_eq!(Solution::from_fractions(&a, &b), Ok(solution));
        }
    }

    #[test]
    fn each_broken_condition_is_named() {
        let refusal = |matrices| sets_of_matrices(&matrices).unwrap_err().to_string();
        let with_g12 = |entry: i32| {
            let mut matrices = entries(&guy(), "EG");
            matrices.get_mut(&'G').unwrap()[0][1] = entry.into();
            matrices
        };
        assert_eq!(refusal(entries(&guy(), "GH")), "the matrix E is missing");
        assert_eq!(refusal(with_g12(5)), "G12 = 5 is not a square");
        assert!(refusal(with_g12(4)).starts_with("G is not semi-magic: row 1"));
        let mut foreign = entries(&guy(), "E");
        foreign.extend(entries(&guy().scaled(&2.into()), "H"));
        assert!(refusal(foreign).starts_with("Lemma 2 needs E11 = H11"));
    }
}
