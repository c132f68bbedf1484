//! The rules from `shape` to `binding`, one function each, over integers or polynomials.
//!
//! They multiply, add and compare. `shape` runs first, so the others may index freely.

use crate::document::{Document, Table, Text};
use crate::refusal::{Result, require, short};
use crate::ring::Ring;
use std::collections::BTreeMap;

/// The values of a certificate.
pub struct Claim<R> {
    pub a: Vec<R>,
    pub b: Vec<R>,
    pub roots: Vec<Vec<R>>,
    matrices: Vec<Matrix<R>>,
}

struct Matrix<R> {
    name: char,
    sum: R,
    entries: Vec<Vec<R>>,
    roots: Vec<Vec<R>>,
}

/// Lemma 2: each pair of entries is equal wherever both matrices are present.
#[rustfmt::skip]
const LINKS: [(&str, &str); 11] = [
    ("E11", "F11"), ("E22", "F22"), ("E33", "F33"),
    ("E12", "G12"), ("E13", "G13"), ("E21", "G21"), ("E31", "G31"),
    ("E11", "H11"), ("E22", "H22"),
    ("G11", "H12"), ("G22", "H31"),
];

/// a_i + b_1 is this entry, wherever its matrix is present.
#[rustfmt::skip]
const BOUND_SUMS: [(usize, &str); 6] = [
    (1, "E13"), (2, "E31"), (3, "E22"),
    (4, "F13"), (5, "F31"),
    (4, "G22"),
];

/// b_j - b_1 is the difference of these entries, wherever their matrix is present.
const BOUND_GAPS: [(usize, &str, &str); 3] =
    [(2, "E21", "E13"), (3, "E11", "E22"), (4, "G11", "G22")];

impl<R: Ring> Claim<R> {
    /// Converts every value, and then applies the rules in the order of the format's table.
    pub fn checked(document: &Document, value: impl Fn(&str) -> Result<R>) -> Result<Self> {
        let list = |list: &Vec<Text>| list.iter().map(|text| value(&text.0)).collect();
        let table = |table: &Table| table.iter().map(list).collect::<Result<Vec<Vec<R>>>>();
        let mut claim = Claim {
            a: list(&document.a)?,
            b: list(&document.b)?,
            roots: table(&document.roots)?,
            matrices: Vec::new(),
        };
        for (name, matrix) in document.matrices() {
            claim.matrices.push(Matrix {
                name,
                sum: value(&matrix.sum.0)?,
                entries: table(&matrix.entries)?,
                roots: table(&matrix.roots)?,
            });
        }
        claim.shape()?;
        claim.distinct()?;
        claim.square()?;
        claim.entry()?;
        claim.semi_magic()?;
        claim.link()?;
        claim.binding()?;
        Ok(claim)
    }

    fn shape(&self) -> Result {
        let (m, n) = (self.a.len(), self.b.len());
        require!(m >= 1 && n >= 1, "shape", "a set is empty: {m}x{n}");
        has_size(&self.roots, m, n, || "roots".into())?;
        for (name, rows, columns) in [('E', 3, 3), ('F', 5, 3), ('G', 4, 4), ('H', 4, 4)] {
            let needed = m >= rows && n >= columns;
            let present = self.matrices.iter().any(|matrix| matrix.name == name);
            let fault = if needed { "needs" } else { "must not have" };
            require!(needed == present, "shape", "a {m}x{n} {fault} {name}");
        }
        for matrix in &self.matrices {
            has_size(&matrix.entries, 3, 3, || format!("{}.entries", matrix.name))?;
            has_size(&matrix.roots, 3, 3, || format!("{}.roots", matrix.name))?;
        }
        Ok(())
    }

    fn distinct(&self) -> Result {
        for (name, set) in [('a', &self.a), ('b', &self.b)] {
            let mut seen = BTreeMap::new();
            for (j, member) in (1..).zip(set) {
                let i: usize = *seen.entry(member).or_insert(j);
                require!(
                    i == j,
                    "distinct",
                    "{name}{i} = {name}{j} = {}",
                    short(member)
                );
            }
        }
        Ok(())
    }

    fn square(&self) -> Result {
        for (i, a) in self.a.iter().enumerate() {
            for (j, b) in self.b.iter().enumerate() {
                let place = || format!("a{} + b{}", i + 1, j + 1);
                is_square_of("square", &a.plus(b), &self.roots[i][j], place)?;
            }
        }
        Ok(())
    }

    fn entry(&self) -> Result {
        for matrix in &self.matrices {
            for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
                let place = || format!("{}{}{}", matrix.name, i + 1, j + 1);
                is_square_of("entry", &matrix.entries[i][j], &matrix.roots[i][j], place)?;
            }
        }
        Ok(())
    }

    fn semi_magic(&self) -> Result {
        for matrix in &self.matrices {
            let (name, e) = (matrix.name, &matrix.entries);
            let rows = [0, 1, 2].map(|i| ("row", i, e[i][0].plus(&e[i][1]).plus(&e[i][2])));
            let columns = [0, 1, 2].map(|j| ("column", j, e[0][j].plus(&e[1][j]).plus(&e[2][j])));
            for (line, i, total) in rows.iter().chain(&columns) {
                let names = || (format!("{line} {} of {name}", i + 1), format!("{name}.sum"));
                equal("semi-magic", total, &matrix.sum, names)?;
            }
        }
        Ok(())
    }

    fn link(&self) -> Result {
        for (left, right) in LINKS {
            if let (Some(x), Some(y)) = (self.cell(left), self.cell(right)) {
                equal("link", x, y, || (left.into(), right.into()))?;
            }
        }
        Ok(())
    }

    fn binding(&self) -> Result {
        for (i, cell) in BOUND_SUMS {
            if let Some(entry) = self.cell(cell) {
                let names = || (format!("a{i} + b1"), cell.into());
                equal("binding", &self.a[i - 1].plus(&self.b[0]), entry, names)?;
            }
        }
        for (j, high, low) in BOUND_GAPS {
            if let (Some(x), Some(y)) = (self.cell(high), self.cell(low)) {
                let gap = self.b[j - 1].minus(&self.b[0]);
                let names = || (format!("b{j} - b1"), format!("{high} - {low}"));
                equal("binding", &gap, &x.minus(y), names)?;
            }
        }
        Ok(())
    }

    /// The entry with a name such as `E12`, if its matrix is present.
    fn cell(&self, cell: &str) -> Option<&R> {
        let matrix = self.matrices.iter().find(|m| cell.starts_with(m.name))?;
        let index = |at: usize| usize::from(cell.as_bytes()[at] - b'1');
        Some(&matrix.entries[index(1)][index(2)])
    }
}

fn has_size<R>(table: &[Vec<R>], m: usize, n: usize, name: impl Fn() -> String) -> Result {
    let rows = table.len();
    require!(rows == m, "shape", "{} has {rows} rows, not {m}", name());
    for (i, items) in (1..).zip(table.iter().map(Vec::len)) {
        require!(
            items == n,
            "shape",
            "row {i} of {} has {items} items, not {n}",
            name()
        );
    }
    Ok(())
}

fn is_square_of<R: Ring>(rule: Rule, value: &R, root: &R, place: impl Fn() -> String) -> Result {
    let given = || format!("the root {} given for {}", short(root), place());
    require!(root.may_be_root(), rule, "{} is negative", given());
    let names = || (place(), format!("the square of its root {}", short(root)));
    equal(rule, value, &root.squared(), names)
}

fn equal<R: Ring>(rule: Rule, x: &R, y: &R, names: impl Fn() -> (String, String)) -> Result {
    // The difference is given because long values are shortened, and may then look alike.
    let describe = || {
        let ((left, right), difference) = (names(), short(x.minus(y)));
        let (x, y) = (short(x), short(y));
        format!("{left} is {x}, but {right} is {y} (they differ by {difference})")
    };
    require!(x == y, rule, "{}", describe());
    Ok(())
}

type Rule = &'static str;
