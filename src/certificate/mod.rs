//! From a solution to a certificate, and back.
//!
//! A [`Document`] is a draft that nobody has checked. It becomes text only by passing the
//! checker, and text becomes a [`Certificate`] only in the same way.

mod document;
mod matrices;
mod maximal;
mod origin;
mod signing;

pub use document::{Document, Layout, require_size};
pub use matrices::{LINKS, Matrix, matrices, sets_of_matrices};
pub use maximal::Maximal;
pub use origin::Origin;
pub use signing::{SigningKey, write_key_pair};

use crate::error::Result;
use crate::solution::Solution;
use num_bigint::BigInt;
use sumsq_check::Verified;

/// The unsigned certificate of a solution, as indented JSON that has passed the checker.
/// Fails if the solution is past a limit of the format.
pub fn certify(solution: &Solution) -> Result<String> {
    Document::of(solution)?.checked_text(Layout::Indented)
}

/// A certificate that has passed the checker.
#[derive(Clone, Debug)]
pub struct Certificate {
    document: Document,
    verified: Verified,
}

impl Certificate {
    pub fn new(verified: Verified) -> Self {
        let document = serde_json::from_slice(verified.signed_bytes());
        let mut document: Document = document.expect("the checker accepts only this form");
        document.signatures = verified
            .signatures()
            .map(|(_, armor)| armor.into())
            .collect();
        Self { document, verified }
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// The sets as they stand in the certificate, or `None` for a family.
    pub fn solution(&self) -> Option<Solution> {
        let integer = |text: &String| text.parse::<BigInt>().expect("the checker read it");
        let set = |set: &[String]| set.iter().map(integer).collect();
        let solution = || Solution::new(set(&self.document.a), set(&self.document.b));
        let is_family = !self.document.parameters.is_empty();
        (!is_family).then(|| solution().expect("the checker verified it"))
    }
}
