//! A derivation as text, in the order in which the paper argues.

use super::derivation::Derivation;
use crate::algebra::fraction::Fraction;
use crate::certificate::{LINKS, Matrix, matrices};
use crate::solution::Solution;
use crate::wording::joined;
use std::collections::BTreeMap;
use std::fmt::Display;

/// How the derivation's sets become `written`, which is their solution in any form.
pub fn explanation(derivation: &Derivation, written: &Solution) -> String {
    let Derivation { steps, a, b } = derivation;
    let root = |x: &Fraction, y| (x + y).sqrt().expect("the sets are a solution");
    let roots: Vec<Vec<_>> = a
        .iter()
        .map(|x| b.iter().map(|y| root(x, y)).collect())
        .collect();
    let matrices = matrices::<Fraction>(a, b, &roots);

    let mut text = String::new();
    let mut section = |title: &str, lines: Vec<String>| {
        if !lines.is_empty() {
            text += &format!("\n{title}\n  {}\n", lines.join("\n  "));
        }
    };
    let step = |(name, value): &(String, _)| format!("{name} = {value}");
    section("Steps", steps.iter().map(step).collect());
    for (name, matrix) in &matrices {
        let title = format!(
            "Matrix {name} of Lemma 2: the sum of each row and column is {}",
            matrix.sum
        );
        section(&title, squares(matrix));
    }
    section("Linking relations", links(&matrices));
    section("The sets before Lemma 1", sets(a, b));
    let height = roots.iter().flatten().max().expect("no set is empty");
    section(
        &lemma_1(derivation, height, written),
        sets(written.a(), written.b()),
    );
    section("The roots of a + b", table_of_roots(written));
    text
}

fn squares(matrix: &Matrix) -> Vec<String> {
    let cell = |(entry, root): (&String, &String)| match root.contains('/') {
        true => format!("{entry} = ({root})^2"),
        false => format!("{entry} = {root}^2"),
    };
    let rows = matrix.entries.iter().zip(&matrix.roots);
    aligned(
        rows.map(|(entries, roots)| entries.iter().zip(roots).map(cell).collect())
            .collect(),
    )
}

fn links(matrices: &BTreeMap<char, Matrix>) -> Vec<String> {
    let link = |[(x, i), (y, j)]: [(char, usize); 2]| {
        let entry = &matrices.get(&y)?.entries[j / 10 - 1][j % 10 - 1];
        Some(format!("{x}{i} = {y}{j} = {entry}"))
    };
    LINKS.into_iter().filter_map(link).collect()
}

fn sets<T: Display>(a: &[T], b: &[T]) -> Vec<String> {
    let line = |name, set| format!("{name} = {{{}}}", joined(set, ", "));
    vec![line('A', a), line('B', b)]
}

/// The heading that gives k and t, which the largest root and the least member of B reveal.
fn lemma_1(derivation: &Derivation, height: &Fraction, written: &Solution) -> String {
    let is_transposed = written.b().len() != derivation.b.len();
    let (b, swap) = match is_transposed {
        true => (&derivation.a, " and a swap"),
        false => (&derivation.b, ""),
    };
    let scale = |inverse| &Fraction::from(written.height().clone()) * &inverse;
    let k = height.inverse().map_or(1.into(), scale);
    let before = b.iter().min().expect("no set is empty");
    let after = written.b().iter().min().expect("no set is empty");
    let t = &Fraction::from(after.clone()) - &(&k.pow(2) * before);
    format!("The sets after Lemma 1{swap}: k^2 A - t and k^2 B + t, with k = {k} and t = {t}")
}

fn table_of_roots(solution: &Solution) -> Vec<String> {
    let row = |head: String, cells: &[_]| {
        let cells = cells.iter().map(num_bigint::BigInt::to_string);
        [head + " |"].into_iter().chain(cells).collect()
    };
    let mut rows = vec![row("a \\ b".into(), solution.b())];
    rows.extend(
        solution
            .a()
            .iter()
            .zip(solution.roots())
            .map(|(a, roots)| row(a.to_string(), roots)),
    );
    aligned(rows)
}

/// Rows of ASCII cells as lines, each column aligned on the right.
fn aligned(rows: Vec<Vec<String>>) -> Vec<String> {
    let width = |j: usize| rows.iter().map(|row| row[j].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let cell = |(cell, width): (&String, &usize)| " ".repeat(width - cell.len()) + cell;
    let line = |row: &Vec<String>| {
        row.iter()
            .zip(&widths)
            .map(cell)
            .collect::<Vec<_>>()
            .join("   ")
    };
    rows.iter().map(line).collect()
}
