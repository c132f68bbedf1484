//! Text, CSV, and roots with shifts.

use super::squares;
use crate::certificate::Document;
use crate::error::{Error, Result};
use crate::solution::Solution;
use crate::wording::{grid, headed, joined};
use num_bigint::BigInt;

pub fn text(document: &Document) -> String {
    let Document { a, b, roots, .. } = document;
    let table = grid(&headed(a, b, roots), true);
    let (a, b) = (a.join(", "), b.join(", "));
    let mut text = format!("A = {{{a}}}\nB = {{{b}}}\n\nSquare roots of the sums:\n{table}\n");
    for (name, matrix) in &document.matrices {
        let (sum, entries) = (&matrix.sum, grid(&squares(&matrix.roots), false));
        text += &format!("\n{name}:  # each row and column adds up to {sum}\n{entries}\n");
    }
    text
}

/// Polynomials are too long for a table, so each has a line.
pub fn family(document: &Document) -> String {
    let mut text = String::new();
    for (name, set) in [('a', &document.a), ('b', &document.b)] {
        for (i, member) in (1..).zip(set) {
            text += &format!("{name}{i} = {member}\n");
        }
    }
    text.push('\n');
    for (i, row) in (1..).zip(&document.roots) {
        for (j, root) in (1..).zip(row) {
            text += &format!("a{i} + b{j} = ({root})^2\n");
        }
    }
    text
}

/// Every cell is an integer, so none needs quoting.
pub fn csv(document: &Document) -> String {
    let rows = headed(&document.a, &document.b, &document.roots);
    rows.iter().map(|row| row.join(",") + "\n").collect()
}

pub fn shifts(solution: &Solution) -> String {
    let form = solution.ordered();
    let roots = joined(form.roots().iter().map(|row| &row[0]), ", ");
    let shifts = joined(&form.b()[1..], ", ");
    format!(
        "\n# Each root squared, plus each shift, is a square\nroots = [{roots}]\nshifts = [{shifts}]\n"
    )
}

/// The root 0 is the least, so in order it stands in the corner, and both sets are squares.
pub fn axes(solution: &Solution) -> Result<String> {
    let form = solution.ordered();
    let roots = form.roots();
    if roots[0][0] != BigInt::ZERO {
        return Err(Error::input(
            "only a solution with the root 0 is a set of points on two axes",
        ));
    }
    let xs = roots[1..].iter().map(|row| format!("(±{}, 0)", row[0]));
    let ys = roots[0][1..].iter().map(|y| format!("(0, ±{y})"));
    let points = joined(["(0, 0)".into()].into_iter().chain(xs).chain(ys), ", ");
    Ok(format!(
        "\n# The distance between any two of these points is a whole number\n{points}\n"
    ))
}
