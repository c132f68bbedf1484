//! A certificate that the checker has accepted.

use super::document::Document;
use super::draft::Draft;
use super::origin::Origin;
use crate::error::{Error, Result};
use crate::solution::Solution;
use std::str::FromStr;
use sumsq_check::{Policy, Sets, Verified, check};

/// A certificate that the checker has accepted. Get one by parsing JSON, or from a [`Verified`].
#[derive(Clone, Debug)]
pub struct Certificate {
    pub(crate) document: Document,
    solution: Option<Solution>,
    verified: Verified,
}

impl From<Verified> for Certificate {
    fn from(verified: Verified) -> Self {
        let document = serde_json::from_slice(verified.signed_bytes());
        let mut document: Document = document.expect("the checker accepts only this form");
        document.signatures = verified
            .signatures()
            .map(|(_, armor)| armor.into())
            .collect();
        let solution = match verified.sets().clone() {
            Sets::Integers { a, b, roots, .. } => Some(Solution::verified(a, b, roots)),
            _ => None,
        };
        Self {
            document,
            solution,
            verified,
        }
    }
}

impl FromStr for Certificate {
    type Err = Error;

    fn from_str(json: &str) -> Result<Self> {
        Ok(check(json.as_bytes(), &Policy::default())?.into())
    }
}

impl Certificate {
    /// The sets as they stand in the certificate, or `None` for a family.
    pub fn solution(&self) -> Option<&Solution> {
        self.solution.as_ref()
    }

    /// What it claims about where it came from. None of that is checked.
    pub fn origin(&self) -> &Origin {
        &self.document.origin
    }

    /// The checker's verdict, with the shape, the digest and the signatures.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// All of it, signatures included, to be written out or signed.
    pub fn draft(&self) -> Draft {
        Draft(self.document.clone())
    }
}
