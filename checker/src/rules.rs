//! The rules from `shape` to `binding`, one function each, over integers or polynomials.
//!
//! They multiply, add and compare. `shape` runs first, so the others may index freely.

use crate::curve::Curve;
use crate::document::{Document, Table, Text};
use crate::lemma::{BOUND_GAPS, BOUND_SUMS, Cell, LINKS, MATRICES, Name};
use crate::policy::Shape;
use crate::refusal::{Result, at, require, rule, short};
use crate::ring::Ring;
use std::{collections::BTreeMap, fmt};

/// The values of a certificate.
pub struct Claim<R> {
    pub a: Vec<R>,
    pub b: Vec<R>,
    pub roots: Vec<Vec<R>>,
    matrices: Vec<Matrix<R>>,
}

struct Matrix<R> {
    name: Name,
    sum: R,
    entries: Vec<Vec<R>>,
    roots: Vec<Vec<R>>,
}

impl<R> Claim<R> {
    /// Converts every value. A refusal names the place of the first that cannot be converted.
    pub fn read(document: &Document, value: impl Fn(&str) -> Result<R>) -> Result<Self> {
        let list = |texts: &[Text], name: fmt::Arguments| {
            let mut values = Vec::with_capacity(texts.len());
            for (i, Text(text)) in (1..).zip(texts) {
                values.push(at(value(text), format_args!("item {i} of {name}"))?);
            }
            Ok(values)
        };
        let table = |rows: &Table, name: fmt::Arguments| -> Result<Vec<_>> {
            let row = |(i, row): (usize, &Vec<_>)| list(row, format_args!("row {i} of {name}"));
            (1..).zip(rows).map(row).collect()
        };
        let matrices = document.matrices().map(|(name, matrix)| {
            Ok(Matrix {
                name,
                sum: at(value(&matrix.sum.0), format_args!("{name}.sum"))?,
                entries: table(&matrix.entries, format_args!("{name}.entries"))?,
                roots: table(&matrix.roots, format_args!("{name}.roots"))?,
            })
        });
        Ok(Claim {
            a: list(&document.a, format_args!("a"))?,
            b: list(&document.b, format_args!("b"))?,
            roots: table(&document.roots, format_args!("roots"))?,
            matrices: matrices.collect::<Result<_>>()?,
        })
    }
}

impl<R: Ring> Claim<R> {
    /// Applies the rules in the order of the format's table.
    pub fn check(&self, curve: Option<&Curve>) -> Result {
        rule("shape", self.shape())?;
        rule("curve", curve.map_or(Ok(()), Curve::check))?;
        rule("distinct", self.distinct())?;
        rule("square", self.square())?;
        rule("entry", self.entry())?;
        rule("semi-magic", self.semi_magic())?;
        rule("link", self.link())?;
        rule("binding", self.binding())
    }

    fn shape(&self) -> Result {
        let (m, n) = (self.a.len(), self.b.len());
        require!(m >= 1 && n >= 1, "a set is empty: {m}x{n}");
        has_size(&self.roots, m, n, format_args!("roots"))?;
        let shape = Shape {
            rows: m,
            columns: n,
        };
        for (name, rows, columns) in MATRICES {
            let needed = m >= rows && n >= columns;
            let present = self.matrices.iter().any(|matrix| matrix.name == name);
            let fault = if needed { "needs" } else { "must not have" };
            require!(needed == present, "{} {fault} {name}", shape.with_article());
        }
        for matrix in &self.matrices {
            let name = matrix.name;
            has_size(&matrix.entries, 3, 3, format_args!("{name}.entries"))?;
            has_size(&matrix.roots, 3, 3, format_args!("{name}.roots"))?;
        }
        Ok(())
    }

    fn distinct(&self) -> Result {
        for (name, set) in [('a', &self.a), ('b', &self.b)] {
            let mut seen = BTreeMap::new();
            for (j, member) in (1..).zip(set) {
                let i: usize = *seen.entry(member).or_insert(j);
                require!(i == j, "{name}{i} = {name}{j} = {}", short(member));
            }
        }
        Ok(())
    }

    fn square(&self) -> Result {
        for (i, a) in self.a.iter().enumerate() {
            for (j, b) in self.b.iter().enumerate() {
                let place = || format!("a{} + b{}", i + 1, j + 1);
                is_square_of(&a.plus(b), &self.roots[i][j], place)?;
            }
        }
        Ok(())
    }

    fn entry(&self) -> Result {
        for matrix in &self.matrices {
            for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
                let place = || format!("{}{}{}", matrix.name, i + 1, j + 1);
                is_square_of(&matrix.entries[i][j], &matrix.roots[i][j], place)?;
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
                equal(total, &matrix.sum, names)?;
            }
        }
        Ok(())
    }

    fn link(&self) -> Result {
        for &(left, right) in LINKS.iter() {
            if let (Some(x), Some(y)) = (self.cell(left), self.cell(right)) {
                equal(x, y, || (left.to_string(), right.to_string()))?;
            }
        }
        Ok(())
    }

    fn binding(&self) -> Result {
        for (i, cell) in BOUND_SUMS {
            if let Some(entry) = self.cell(cell) {
                let names = || (format!("a{i} + b1"), cell.to_string());
                equal(&self.a[i - 1].plus(&self.b[0]), entry, names)?;
            }
        }
        for (j, high, low) in BOUND_GAPS {
            if let (Some(x), Some(y)) = (self.cell(high), self.cell(low)) {
                let gap = self.b[j - 1].minus(&self.b[0]);
                let names = || (format!("b{j} - b1"), format!("{high} - {low}"));
                equal(&gap, &x.minus(y), names)?;
            }
        }
        Ok(())
    }

    /// The entry in this cell, if its matrix is present.
    fn cell(&self, cell: Cell) -> Option<&R> {
        let matrix = self.matrices.iter().find(|m| m.name == cell.matrix)?;
        Some(&matrix.entries[cell.row - 1][cell.column - 1])
    }
}

fn has_size<R>(table: &[Vec<R>], m: usize, n: usize, name: fmt::Arguments) -> Result {
    let rows = table.len();
    require!(rows == m, "{name} has {rows} rows, not {m}");
    for (i, items) in (1..).zip(table.iter().map(Vec::len)) {
        require!(items == n, "row {i} of {name} has {items} items, not {n}");
    }
    Ok(())
}

fn is_square_of<R: Ring>(value: &R, root: &R, place: impl Fn() -> String) -> Result {
    let given = || format!("the root {} given for {}", short(root), place());
    require!(root.may_be_root(), "{} is negative", given());
    let names = || (place(), format!("the square of its root {}", short(root)));
    equal(value, &root.squared(), names)
}

fn equal<R: Ring>(x: &R, y: &R, names: impl Fn() -> (String, String)) -> Result {
    // The difference is given because long values are shortened, and may then look alike.
    let describe = || {
        let ((left, right), difference) = (names(), short(x.minus(y)));
        let (x, y) = (short(x), short(y));
        format!("{left} is {x}, but {right} is {y} (they differ by {difference})")
    };
    require!(x == y, "{}", describe());
    Ok(())
}
