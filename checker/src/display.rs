//! Verdicts and values as text. Nothing here decides whether a certificate is valid.

use crate::lemma::{Cell, Name};
use crate::polynomial::Polynomial;
use crate::refusal::{printable, short};
use crate::verified::{Sets, Verified};
use std::fmt;

/// Written out in full for a message, the square of a root could take 400 MB.
const SHOWN_TERMS: usize = 8;

impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let shape = self.shape;
        match &self.sets {
            Sets::Integers { roots, .. } => {
                let height = roots.iter().flatten().max().expect("no set is empty");
                write!(f, "{shape} of height {}, every sum a square", short(height))?;
            }
            Sets::Polynomials {
                parameters, curve, ..
            } => {
                write!(f, "{shape} family, every sum a square ")?;
                match curve {
                    Some(cubic) => write!(f, "at all points of y^2 = {cubic}")?,
                    None => write!(f, "for all values of {}", parameters.join(", "))?,
                }
                f.write_str(" (members may coincide at some)")?;
            }
        }
        if let Some(is_infinite) = self.sets.is_infinite() {
            f.write_str(
                ["; one class only", "; infinitely many classes"][usize::from(is_infinite)],
            )?;
        }
        if !self.matrices.is_empty() {
            write!(f, "; matrices {}", self.matrices)?;
        }
        if !self.maximal.is_empty() {
            let sets = self.maximal.join(" and ");
            write!(f, "; {sets} maximal among integers at this scale")?;
        }
        let keys = self.keys.join(", ");
        match &self.principals {
            Some(names) => write!(f, "; signed by {}", printable(&names.join(", "), 600))?,
            None if keys.is_empty() => write!(f, "; unsigned")?,
            None => write!(f, "; signed by {keys} (no list consulted)")?,
        }
        write!(f, "; digest {}", self.digest())
    }
}

/// Writes the format's own notation, highest powers first.
impl fmt::Display for Polynomial<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut terms = Vec::new();
        for (powers, coefficient) in self.terms.iter().rev().take(SHOWN_TERMS) {
            let mut term = coefficient.to_string();
            for (name, power) in self.names.iter().zip(powers) {
                match power {
                    0 => {}
                    1 => term += &format!("*{name}"),
                    _ => term += &format!("*{name}^{power}"),
                }
            }
            let bare = term.strip_prefix("1*").unwrap_or(&term);
            terms.push(bare.replace("-1*", "-"));
        }
        if self.terms.len() > SHOWN_TERMS {
            terms.push(format!("... ({} terms)", self.terms.len()));
        }
        let text = terms.join(" + ").replace("+ -", "- ");
        f.write_str(if terms.is_empty() { "0" } else { &text })
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

/// As the paper writes it, such as `E12`.
impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}{}", self.matrix, self.row, self.column)
    }
}
