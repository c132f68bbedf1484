//! What the user asks for beyond validity: a size, infinitely many classes, and trusted signers.

use crate::refusal::require;
use crate::{Refusal, Signers};
use std::{fmt, str::FromStr};

/// The sizes of two sets, written `MxN`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    /// The size of A.
    pub rows: usize,
    /// The size of B.
    pub columns: usize,
}

impl Shape {
    /// The shape as a sentence names it: `a 5x4`, `an 8x4` or `an 11x3`.
    pub fn with_article(self) -> String {
        let rows = self.rows.to_string();
        let is_teen = rows.len() % 3 == 2 && (rows.starts_with("11") || rows.starts_with("18"));
        let has_vowel = is_teen || rows.starts_with('8');
        format!("{} {self}", if has_vowel { "an" } else { "a" })
    }

    /// Whether this is at least as large as `other`, either way round.
    pub fn covers(self, other: Shape) -> bool {
        let covers = |m, n| self.rows >= m && self.columns >= n;
        covers(other.rows, other.columns) || covers(other.columns, other.rows)
    }
}

impl FromStr for Shape {
    type Err = Refusal;

    fn from_str(text: &str) -> Result<Self, Refusal> {
        let size = |text: &str| text.parse().ok().filter(|&size| size > 0);
        let sizes = text.split_once(['x', 'X']);
        match sizes.map(|(m, n)| (size(m), size(n))) {
            Some((Some(rows), Some(columns))) => Ok(Shape { rows, columns }),
            _ => Err(Refusal::new("a shape is written MxN, such as 5x4")),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("{}x{}", self.rows, self.columns))
    }
}

/// What a certificate must meet beyond its own claims. The default asks for nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Policy {
    /// The list for the rule `signer`.
    pub signers: Option<Signers>,
    /// The least shape, for the rule `expectation`.
    pub shape: Option<Shape>,
    /// Whether the rule `expectation` asks for a family of infinitely many classes.
    pub infinite: bool,
}

impl Policy {
    /// The rule `expectation`. `is_infinite` is `None` unless the certificate is a family.
    pub(crate) fn expect(&self, shape: Shape, is_infinite: Option<bool>) -> Result<(), Refusal> {
        let least = self.shape.unwrap_or(shape);
        require!(shape.covers(least), "{shape} is not at least {least}");
        let what = is_infinite.map_or("a single solution", |_| "a family of one class");
        let is_met = !self.infinite || is_infinite == Some(true);
        require!(is_met, "{what} is not an infinite family");
        Ok(())
    }
}
