//! A solution in LaTeX.

use super::squares;
use crate::certificate::Document;

pub const PREAMBLE: &str = include_str!("preamble.tex");
/// What stands in place of the preamble, in a fragment.
pub const PACKAGES: &str = "% This needs the packages amsmath and graphicx.\n";

/// TeX squares a number digit by digit. This many products of digits take it some seconds.
const DIGIT_PRODUCTS: usize = 500_000;
/// TeX reads a line whole, into a buffer of fixed size.
const LINE: usize = 2000;
/// TeX cannot scale a table of more rows than this, or of more characters in a row.
const SCALABLE: usize = 1000;

pub fn body(document: &Document, is_fragment: bool) -> String {
    let digits = document.roots.iter().flatten().map(String::len);
    let work: usize = digits.map(|count| count.pow(2)).sum();
    let check = match is_fragment {
        true => "",
        false if work <= DIGIT_PRODUCTS && is_scalable(&document.roots) => "\\checked\n",
        false => "% This table is too large for TeX to check.\n",
    };
    let [a, b] = [&document.a, &document.b].map(|set| joined(set, ",\\allowbreak"));
    let columns = "r".repeat(document.b.len());
    let opening = format!("\\sqrt{{a_i + b_j}} = \\left(\\begin{{array}}{{{columns}}}");
    let roots = display(&opening, &document.roots, "\\end{array}\\right)");
    let mut text = format!(
        "\\begingroup\\raggedright
{check}$A = \\{{{a}\\}}$

$B = \\{{{b}\\}}$
{roots}"
    );
    for (name, matrix) in &document.matrices {
        let opening = format!("{name} = \\begin{{pmatrix}}");
        text += &display(&opening, &squares(&matrix.roots), "\\end{pmatrix}");
    }
    text + "\\par\\endgroup\n"
}

/// A table on lines of its own, scaled down if it is wider than the text.
fn display(opening: &str, table: &[Vec<String>], closing: &str) -> String {
    let rows = Vec::from_iter(table.iter().map(|row| format!("  {}", joined(row, " &"))));
    let formula = format!("{opening}\n{}\n{closing}", rows.join(" \\\\\n"));
    if !is_scalable(table) {
        return format!("\\[ {formula} \\]\n");
    }
    let width = "\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi";
    format!("\\[ \\resizebox{{{width}}}{{!}}{{$\n{formula} $}} \\]\n")
}

fn is_scalable(table: &[Vec<String>]) -> bool {
    // The space between two columns is that of two digits.
    let width = |row: &Vec<String>| row.iter().map(|cell| cell.len() + 2).sum::<usize>();
    table.len() <= SCALABLE && table.iter().all(|row| width(row) <= SCALABLE)
}

fn joined(items: &[String], separator: &str) -> String {
    let is_long = items
        .iter()
        .map(|it| it.len() + separator.len())
        .sum::<usize>()
        > LINE;
    items.join(&format!("{separator}{}", if is_long { "\n" } else { " " }))
}
