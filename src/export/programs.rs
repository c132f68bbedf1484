//! Scripts for PARI/GP and Lean.

use crate::certificate::{Curve, Document};
use crate::error::{Error, Result};

/// After an error GP would skip the rest of the script, and end with status 0.
const GP_OPENING: &str = "default(recover, 0);\n";
/// GP's stack holds a script of this many bytes unless it is told to grow.
const GP_BYTES: usize = 100_000;

/// A false table ends GP with status 1, which an error alone would not.
fn gp_check(square: &str) -> String {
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
fn gp_curve(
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

pub fn gp(document: &Document) -> Result<String> {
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
    let is_long = rows.len() > GP_BYTES;
    let room = if is_long {
        "default(parisizemax, \"2G\");\n"
    } else {
        ""
    };
    let (curve, check) = match &document.curve {
        Some(curve) => (gp_curve(curve), gp_check("sqr(z) % C")),
        None => (String::new(), gp_check("sqr(z)")),
    };
    Ok(format!(
        "{GP_OPENING}{room}{curve}A = [{a}];\nB = [{b}];\n{{R = [{rows}];}}\n{check}"
    ))
}

/// The kernel does the arithmetic, so the theorems rest on no compiled code.
pub fn lean(document: &Document, number: usize) -> String {
    let (m, n) = (document.a.len(), document.b.len());
    let (a, b) = (document.a.join(", "), document.b.join(", "));
    let rows = document.roots.iter().map(|row| row.join(", "));
    let roots = rows.collect::<Vec<_>>().join(",\n   ");
    format!(
        "namespace Solution{number}
set_option maxRecDepth 1000000

def A : List Int := [{a}]
def B : List Int := [{b}]
def roots : List Int :=
  [{roots}]

theorem sizes : A.length = {m} ∧ B.length = {n} ∧ A.Nodup ∧ B.Nodup := by
  decide +kernel

theorem every_sum_is_a_square : ∀ a ∈ A, ∀ b ∈ B, ∃ r : Int, a + b = r * r := by
  have table : (A.flatMap fun a => B.map (a + ·)) = roots.map fun r => r * r := by
    decide +kernel
  intro a ha b hb
  have listed : a + b ∈ A.flatMap fun a => B.map (a + ·) :=
    List.mem_flatMap.mpr ⟨a, ha, List.mem_map.mpr ⟨b, hb, rfl⟩⟩
  rw [table] at listed
  have ⟨r, _, square⟩ := List.mem_map.mp listed
  exact ⟨r, square.symm⟩

end Solution{number}
"
    )
}
