//! The members of a certificate, and the two ways of laying them out.

use super::matrices::{Matrix, matrices};
use super::maximal::Maximal;
use super::origin::Origin;
use crate::algebra::integer::{digits, has_more_digits};
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::solution::Solution;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Add;
use sumsq_check::{Policy, Shape, check, limits};

/// A certificate that has not been checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub struct Document {
    format: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parameters: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub curve: Option<Curve>,
    pub a: Vec<String>,
    pub b: Vec<String>,
    pub roots: Vec<Vec<String>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub matrices: BTreeMap<char, Matrix>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub maximal: Option<Maximal>,
    #[serde(skip_serializing_if = "Origin::is_empty")]
    pub origin: Origin,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub signatures: Vec<String>,
}

/// The curve y^2 = x^3 + a2 x^2 + a4 x + a6, and its point (u/w^2, v/w^3) as [u, v, w].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Deserialize, Serialize)]
pub struct Curve {
    pub a2: String,
    pub a4: String,
    pub a6: String,
    pub point: [String; 3],
}

/// How the JSON of a certificate is laid out. Signatures do not depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// For people: each row of a table on a line.
    Indented,
    /// For JSON Lines.
    Line,
}

impl Document {
    /// The certificate of a solution as it stands, with an empty origin.
    pub fn of(solution: &Solution) -> Result<Self> {
        require_size(solution.shape())?;
        let members = || solution.a().iter().chain(solution.b());
        if members().any(|x| has_more_digits(x, limits::DIGITS)) {
            return Err(Limit::DIGITS.into());
        }
        // This lower bound on the length costs no conversion to text.
        let values = members().chain(solution.roots().iter().flatten());
        Limit::BYTES.allows(values.map(|x| digits(x.bits())).sum::<usize>())?;
        Ok(Self::of_tables(
            solution.a(),
            solution.b(),
            solution.roots(),
        ))
    }

    /// The certificate of sets and roots of any kind.
    pub fn of_tables<T: Display>(a: &[T], b: &[T], roots: &[Vec<T>]) -> Self
    where
        for<'t> &'t T: Add<Output = T>,
    {
        let list = |list: &[T]| list.iter().map(T::to_string).collect();
        Self {
            format: "sumsq/1".into(),
            a: list(a),
            b: list(b),
            roots: roots.iter().map(|row| list(row)).collect(),
            matrices: matrices::<T>(a, b, roots),
            ..Self::default()
        }
    }

    /// The same tables, as a family in these parameters.
    pub fn in_parameters(mut self, names: &[String]) -> Self {
        self.parameters = names.into();
        self
    }

    /// The same tables, as a family in the x and y of this curve.
    pub fn on_curve(mut self, curve: Curve) -> Self {
        (self.format, self.curve) = ("sumsq-curve/1".into(), Some(curve));
        self.in_parameters(&["x".into(), "y".into()])
    }

    /// The text to write, with a final line end, once the checker has accepted those very bytes.
    pub fn checked_text(&self, layout: Layout) -> Result<String> {
        let mut text = serde_json::to_string(self).expect("strings always serialize");
        if layout == Layout::Indented {
            text = indent(&text);
        }
        text.push('\n');
        let refused = |refusal| Error::from(refusal).during("the certificate cannot be written");
        // In a file of several, the line end counts towards the limit of the next.
        Limit::BYTES.allows(text.len())?;
        check(text.as_bytes(), &Policy::default()).map_err(refused)?;
        Ok(text)
    }

    /// Everything but the signatures, with sorted keys and no white space.
    pub(super) fn signed_bytes(&self) -> Vec<u8> {
        let mut value = serde_json::to_value(self).expect("strings always serialize");
        if let Value::Object(members) = &mut value {
            members.remove("signatures");
        }
        value.sort_all_objects();
        value.to_string().into_bytes()
    }
}

/// Fails, naming the limit, if no certificate can have this shape.
pub fn require_size(Shape { rows, columns }: Shape) -> Result {
    Ok(Limit::SUMS.allows(rows.saturating_mul(columns))?)
}

/// Indents compact JSON, keeping its order. A list of strings stays on one line, and so does
/// an object inside a list.
fn indent(compact: &str) -> String {
    let mut text = String::new();
    // For each open bracket: itself, and whether its items get lines of their own.
    let mut open: Vec<(char, bool)> = Vec::new();
    let (mut in_string, mut escaped) = (false, false);
    let new_line = |text: &mut String, depth: usize| *text += &format!("\n{}", "  ".repeat(depth));
    for (at, c) in compact.char_indices() {
        if in_string {
            (in_string, escaped) = (escaped || c != '"', !escaped && c == '\\');
            text.push(c);
            continue;
        }
        if matches!(c, '}' | ']') && matches!(open.pop(), Some((_, true))) {
            new_line(&mut text, open.len());
        }
        text.push(c);
        match c {
            '"' => in_string = true,
            '{' => open.push((c, !matches!(open.last(), Some(('[', _))))),
            '[' => open.push((c, !compact[at + 1..].starts_with('"'))),
            _ => {}
        }
        match (c, open.last()) {
            ('{' | '[' | ',', Some((_, true))) => new_line(&mut text, open.len()),
            (',' | ':', _) => text.push(' '),
            _ => {}
        }
    }
    text
}
