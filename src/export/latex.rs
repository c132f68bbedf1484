//! A LaTeX document.

use super::squares;
use crate::certificate::Document;

pub const PREAMBLE: &str = include_str!("preamble.tex");

/// TeX squares a number digit by digit. This many products of digits take it some seconds.
const DIGIT_PRODUCTS: usize = 500_000;
/// TeX reads a line whole, into a buffer of fixed size.
const LINE: usize = 2000;

pub fn body(document: &Document) -> String {
    let work: usize = document
        .roots
        .iter()
        .flatten()
        .map(|root| root.len().pow(2))
        .sum();
    let check = match work {
        0..=DIGIT_PRODUCTS => "\\checked",
        _ => "% These numbers are too long for TeX to check.",
    };
    let (a, b) = (joined(&document.a, ","), joined(&document.b, ","));
    let (columns, roots) = ("r".repeat(document.b.len()), rows(&document.roots));
    let mut text = format!(
        "{check}
$A = \\{{{a}\\}}$

$B = \\{{{b}\\}}$
\\[ \\sqrt{{a_i + b_j}} = \\left(\\begin{{array}}{{{columns}}}
{roots}
\\end{{array}}\\right) \\]
"
    );
    for (name, matrix) in &document.matrices {
        let entries = rows(&squares(&matrix.roots));
        text += &format!("\\[ {name} = \\begin{{pmatrix}}\n{entries}\n\\end{{pmatrix}} \\]\n");
    }
    text
}

fn joined(items: &[String], separator: &str) -> String {
    let is_long = items.iter().map(String::len).sum::<usize>() > LINE;
    items.join(&format!("{separator}{}", if is_long { "\n" } else { " " }))
}

fn rows(rows: &[Vec<String>]) -> String {
    let lines: Vec<_> = rows
        .iter()
        .map(|row| format!("  {}", joined(row, " &")))
        .collect();
    lines.join(" \\\\\n")
}
