//! A family in LaTeX. Each formula is a paragraph, which TeX breaks between its terms.

use super::latex::{WIDTH, breakable};
use crate::certificate::Document;

pub fn body(document: &Document, curve: Option<&str>) -> String {
    let names: Vec<_> = document
        .parameters
        .iter()
        .map(|it| format!("${}$", name(it)))
        .collect();
    let names = names.join(", ");
    let mut text = match curve.and_then(|it| it.split_once(" = ")) {
        Some((_, cubic)) => format!("At every point of the curve\n\n{}", formula("y^2", cubic)),
        None => format!("For all values of {names}, "),
    };
    text.insert_str(0, "\\begingroup\\raggedright\n");
    text += "each sum $a_i + b_j$ is the square of $r_{i,j}$, where\n\n";
    for (set, members) in [('a', &document.a), ('b', &document.b)] {
        for (i, member) in (1..).zip(members) {
            text += &formula(&format!("{set}_{{{i}}}"), member);
        }
    }
    for (i, row) in (1..).zip(&document.roots) {
        for (j, root) in (1..).zip(row) {
            text += &formula(&format!("r_{{{i},{j}}}"), root);
        }
    }
    if let Some([u, v, w]) = document.curve.as_ref().map(|it| it.point.each_ref()) {
        text += "The point $(u/w^2, v/w^3)$ of the curve has infinite order, where\n\n";
        text += &[formula("u", u), formula("v", v), formula("w", w)].concat();
    }
    text + "\\endgroup\n"
}

/// Takes a polynomial in the notation of certificates.
fn formula(label: &str, polynomial: &str) -> String {
    let compact = polynomial.replace(' ', "");
    let mut text = format!("\\hangindent=2em \\noindent ${label} =");
    let mut line = 0;
    for piece in compact.split_inclusive(['+', '-']) {
        let body = piece.trim_end_matches(['+', '-']);
        let gap = if body.len() > WIDTH {
            "\\allowbreak "
        } else {
            " "
        };
        let factors: Vec<_> = body.split('*').map(factor).collect();
        let written = format!("{} {}", factors.join(gap), &piece[body.len()..]);
        line += written.len();
        text.push(if line > 80 { '\n' } else { ' ' });
        line = if line > 80 { written.len() } else { line };
        text += written.trim();
    }
    text + "$\\par\\smallskip\n"
}

fn factor(text: &str) -> String {
    match text.split_once('^') {
        Some((base, power)) => format!("{}^{{{power}}}", name(base)),
        None if text.starts_with(|c: char| c.is_ascii_alphabetic()) => name(text),
        None => breakable(text),
    }
}

/// `u1` is u with the subscript 1.
fn name(text: &str) -> String {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = match stem.len() {
        1 => stem.into(),
        _ => format!("\\,\\mathit{{{}}}", stem.replace('_', "\\_")),
    };
    match &text[stem.len()..] {
        "" => letters,
        digits => format!("{letters}_{{{digits}}}"),
    }
}
