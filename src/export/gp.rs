//! A script for PARI/GP.

use crate::certificate::{Curve, Document};
use crate::error::{Error, Result};

/// After an error GP would skip the rest of the script, and end with status 0.
const OPENING: &str = "default(recover, 0);\n";
/// GP's stack holds a script of this many bytes unless it is told to grow.
const STACK_BYTES: usize = 100_000;

/// A false table ends GP with status 1, which an error alone would not.
fn sums_check(square: &str) -> String {
    format!(
        r#"{{
if (length(Set(A)) == length(A) && length(Set(B)) == length(B)
    && [[x + y | y <- B] | x <- A] == [[{square} | z <- row] | row <- R],
  print("verified: every sum is a square"),
  warning("a member repeats, or a sum is not the square of its root"); quit(1))
}}
default(recover, 1);
"#
    )
}

/// GP finds the point's order by its own means. With y as the main variable, a remainder
/// by C replaces each y^2.
fn curve_check(
    Curve {
        a2,
        a4,
        a6,
        point: [u, v, w],
    }: &Curve,
) -> String {
    format!(
        r#"E = ellinit([0, {a2}, 0, {a4}, {a6}]);
P = [{u} / {w}^2, {v} / {w}^3];
{{
if (#E && ellisoncurve(E, P) && ellorder(E, P) == 0,
  print("verified: the point has infinite order"),
  warning("the curve is singular, or the point is off it or has finite order"); quit(1))
}}
y = varhigher("y");
C = y^2 - (x^3 + E.a2 * x^2 + E.a4 * x + E.a6);
"#
    )
}

pub fn script(document: &Document) -> Result<String> {
    // GP has hundreds of functions with short names, and the script has names of its own.
    let is_free = |name: &str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        stem.len() == 1 && !"ABIOR".contains(stem)
    };
    if let Some(name) = document.parameters.iter().find(|name| !is_free(name)) {
        return Err(Error::input(format!(
            "the parameter `{name}` may mean something else in GP; \
             only a letter other than A, B, I, O and R is safe, with or without digits"
        )));
    }
    let (a, b) = (document.a.join(", "), document.b.join(", "));
    let row = |row: &Vec<String>| format!("[{}]", row.join(", "));
    let rows = document
        .roots
        .iter()
        .map(row)
        .collect::<Vec<_>>()
        .join(",\n      ");
    let is_long = rows.len() > STACK_BYTES;
    let room = if is_long {
        "default(parisizemax, \"2G\");\n"
    } else {
        ""
    };
    let (curve, check) = match &document.curve {
        Some(curve) => (curve_check(curve), sums_check("sqr(z) % C")),
        None => (String::new(), sums_check("sqr(z)")),
    };
    Ok(format!(
        "{OPENING}{room}{curve}A = [{a}];\nB = [{b}];\n{{R = [{rows}];}}\n{check}"
    ))
}
