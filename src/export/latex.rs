//! A solution in LaTeX.

use super::squares;
use crate::certificate::Document;
use crate::wording::joined;

pub const PREAMBLE: &str = include_str!("preamble.tex");
/// What stands in place of the preamble, in a fragment.
pub const PACKAGES: &str = "% This needs the packages amsmath and graphicx.\n";

/// TeX squares a number digit by digit. This many products of digits take it some seconds.
const DIGIT_PRODUCTS: usize = 500_000;
/// TeX reads a line whole, into a buffer of fixed size.
const LINE: usize = 2000;
/// A line of the page holds this many digits or letters, beside an indent.
pub const WIDTH: usize = 40;
/// A page holds a table of this many rows.
const ROWS: usize = 40;
/// TeX cannot scale a table with more characters than this in a row.
const SCALABLE: usize = 1000;
/// Where a line may end within a number. It then ends with a backslash.
const BREAK: &str = "\\discretionary{\\hbox{$\\backslash$}}{}{}%\n";

pub fn body(document: &Document, is_fragment: bool) -> String {
    let digits = document.roots.iter().flatten().map(String::len);
    let work: usize = digits.map(|count| count.pow(2)).sum();
    let (check, row_check) = match (is_fragment, work <= DIGIT_PRODUCTS) {
        (true, _) => ("", ""),
        (false, false) => ("These numbers are too long for \\TeX{} to check.\n\n", ""),
        (false, true) if fits_a_page(&document.roots) => ("\\checked\n", ""),
        (false, true) => ("\\checkedsets\n", "\\checkedrow "),
    };
    let [a, b] = [&document.a, &document.b].map(|set| list(set));
    let mut text =
        format!("\\begingroup\\raggedright\n{check}$A = \\{{{a}\\}}$\n\n$B = \\{{{b}\\}}$\n");
    text += &if fits_a_page(&document.roots) {
        let columns = "r".repeat(document.b.len());
        let opening = format!("\\sqrt{{a_i + b_j}} = \\left(\\begin{{array}}{{{columns}}}");
        display(&opening, &document.roots, "\\end{array}\\right)")
    } else {
        paragraphs("$\\sqrt{a_i + b_j}$", &document.roots, row_check)
    };
    for (name, matrix) in &document.matrices {
        let entries = squares(&matrix.roots);
        text += &match fits_a_page(&entries) {
            true => display(
                &format!("{name} = \\begin{{pmatrix}}"),
                &entries,
                "\\end{pmatrix}",
            ),
            false => paragraphs(&format!("${name}$"), &entries, ""),
        };
    }
    text + "\\par\\endgroup\n"
}

fn fits_a_page(table: &[Vec<String>]) -> bool {
    // The space between two columns is that of two digits.
    let width = |row: &Vec<String>| row.iter().map(|cell| cell.len() + 2).sum::<usize>();
    table.len() <= ROWS && table.iter().all(|row| width(row) <= SCALABLE)
}

/// A table on lines of its own, scaled down if it is wider than the text.
fn display(opening: &str, table: &[Vec<String>], closing: &str) -> String {
    let rows = Vec::from_iter(table.iter().map(|row| format!("  {}", row.join(" & "))));
    let formula = format!("{opening}\n{}\n{closing}", rows.join(" \\\\\n"));
    let width = "\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi";
    format!("\\[ \\resizebox{{{width}}}{{!}}{{$\n{formula} $}} \\]\n")
}

/// A table with a paragraph for each row, which TeX breaks over lines and pages.
fn paragraphs(name: &str, table: &[Vec<String>], check: &str) -> String {
    let row = |row: &Vec<String>| format!("{check}$({})$\\par\n", list(row));
    let rows = String::from_iter(table.iter().map(row));
    format!("\n\\medskip The rows of {name} are\\par\n{rows}")
}

fn list(numbers: &[String]) -> String {
    let is_long = numbers.iter().map(|it| it.len() + 12).sum::<usize>() > LINE;
    let separator = format!(",\\allowbreak{}", if is_long { "\n" } else { " " });
    joined(numbers.iter().map(|it| breakable(it)), &separator)
}

/// A number, or its square, that may go on over several lines.
pub fn breakable(number: &str) -> String {
    let (digits, power) = number.split_at(number.find('^').unwrap_or(number.len()));
    let pieces = digits.as_bytes().chunks(WIDTH).map(String::from_utf8_lossy);
    joined(pieces, BREAK) + power
}
