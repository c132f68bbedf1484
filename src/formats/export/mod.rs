//! A certificate for people and for other tools. Each export that a tool runs checks its own
//! numbers there, and a certificate's claims appear only in comments.

mod latex;
mod plain;
mod programs;

use super::spelling;
use crate::certificate::Document;
use crate::error::{Error, Result, short};
use crate::solution::Solution;
use clap::ValueEnum;
use sumsq_check::printable;

/// The most characters of one claim in a comment.
const CLAIM: usize = 2000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Export {
    /// The sets, the table of roots and the matrices
    Text,
    /// A LaTeX document, which checks the sums as it is typeset
    Latex,
    /// The table of roots, with B above it and A beside it
    Csv,
    /// A PARI/GP script that defines the sets and checks the sums
    Gp,
    /// A Lean 4 theorem, which needs no library
    Lean,
    /// Numbers and their common factor differences (Erdős problem 885), in both turns
    Differences,
}

/// What is exported.
pub struct Subject<'a> {
    pub document: &'a Document,
    /// The document's sets as integers, or `None` for a family.
    pub solution: Option<&'a Solution>,
    /// What the checker said of it.
    pub verdict: Option<String>,
}

impl Export {
    /// What stands before the first subject, and after the last.
    pub fn frame(self) -> (&'static str, &'static str) {
        match self {
            Self::Latex => (latex::PREAMBLE, "\\end{document}\n"),
            _ => ("", ""),
        }
    }

    /// The text of one subject. Those in a file are numbered from 1.
    pub fn body(self, subject: &Subject, number: usize) -> Result<String> {
        let document = subject.document;
        let (mark, body) = match (self, subject.solution) {
            (Self::Text, Some(_)) => ("#", plain::text(document)),
            (Self::Text, None) => ("#", plain::family(document)),
            (Self::Gp, _) => ("\\\\", programs::gp(document)?),
            (Self::Latex, Some(_)) => ("%", latex::body(document)),
            (Self::Csv, Some(_)) => return Ok(plain::csv(document)),
            (Self::Lean, Some(_)) => ("--", programs::lean(document, number)),
            (Self::Differences, Some(solution)) => ("#", plain::differences(solution)),
            (_, None) => {
                let export = spelling(&self);
                return Err(Error::input(format!(
                    "a family is shown as text or gp; for {export}, generate one of its solutions"
                )));
            }
        };
        let comment = |line: String| format!("{mark} {line}\n");
        Ok(subject.heading().map(comment).collect::<String>() + &body)
    }
}

impl Subject<'_> {
    fn heading(&self) -> impl Iterator<Item = String> {
        let (m, n) = (self.document.a.len(), self.document.b.len());
        let title = match self.solution {
            Some(solution) => {
                let (height, id) = (short(solution.height()), solution.class().id());
                format!("A {m}x{n} solution of height {height}, class {id}")
            }
            None => format!(
                "A {m}x{n} family in {}",
                self.document.parameters.join(", ")
            ),
        };
        let verdict = self.verdict.iter().map(|text| format!("Checked: {text}"));
        // The closing quote keeps a final backslash from joining the next line to the comment.
        let claim = |(key, text)| {
            format!(
                "Claimed {}: \"{}\"",
                printable(key, CLAIM),
                printable(text, CLAIM)
            )
        };
        [title]
            .into_iter()
            .chain(verdict)
            .chain(self.document.origin.claims().map(claim))
    }
}

/// The entries of a matrix as squares, such as `589^2`.
fn squares(roots: &[Vec<String>]) -> Vec<Vec<String>> {
    let row = |row: &Vec<String>| row.iter().map(|root| format!("{root}^2")).collect();
    roots.iter().map(row).collect()
}
