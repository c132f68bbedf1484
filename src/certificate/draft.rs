//! A certificate on its way to the checker.

use super::document::{Document, Layout};
use super::origin::Origin;
use super::signing::SigningKey;
use crate::error::Result;
use crate::solution::Solution;

/// The unsigned certificate of a solution, as indented JSON that the checker has accepted.
/// Fails if the solution exceeds a limit of the format. A [`Draft`] can also take an origin.
pub fn certify(solution: &Solution) -> Result<String> {
    Draft::new(solution)?.to_json(Layout::Indented)
}

/// A certificate that can still take claims and signatures, and has not been checked.
///
/// ```
/// use sumsq::{Certificate, Draft, Layout, Origin};
///
/// let item = sumsq::read("A = 4, 169, 484; B = 0, 192, 672")?.items.remove(0);
/// let origin = Origin::default().with_author("A. Reader").with_source("A forum post (2026)");
/// let json = Draft::new(item.solution()?)?.claiming(&origin).to_json(Layout::Line)?;
/// assert_eq!(json.parse::<Certificate>()?.origin().sources(), ["A forum post (2026)"]);
/// # Ok::<(), sumsq::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft(pub(crate) Document);

impl Draft {
    /// The certificate of a solution as it stands. Fails if that exceeds a limit of the format.
    pub fn new(solution: &Solution) -> Result<Self> {
        Document::of(solution).map(Self)
    }

    /// Adds claims to the origin. Authors and sources go after those that are there, and any other
    /// claim replaces the one with its key. If that changes anything, earlier signatures are dropped.
    pub fn claiming(mut self, claims: &Origin) -> Self {
        let before = self.0.origin.clone();
        self.0.origin.add(claims);
        if self.0.origin != before {
            self.0.signatures.clear();
        }
        self
    }

    /// Adds a signature, after any that are there.
    pub fn signed(mut self, key: &SigningKey) -> Result<Self> {
        self.0.signatures.push(key.sign(&self.0.signed_bytes())?);
        Ok(self)
    }

    /// The text to write, with a final line end. The checker has accepted these very bytes.
    pub fn to_json(&self, layout: Layout) -> Result<String> {
        self.0.checked_text(layout)
    }
}
