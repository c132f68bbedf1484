//! A certificate that the checker has accepted.

use super::document::Document;
use super::draft::Draft;
use super::maximal::Maximal;
use super::origin::Origin;
use crate::algebra::factor::Factorer;
use crate::error::{Error, Result, Side};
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

    /// For a family on a curve, the equation of the curve.
    pub fn curve(&self) -> Option<String> {
        match self.verified.sets() {
            Sets::Polynomials { curve, .. } => curve.as_ref().map(|cubic| format!("y^2 = {cubic}")),
            _ => None,
        }
    }

    /// Whether it is a family that holds infinitely many classes.
    pub fn is_infinite(&self) -> bool {
        self.verified.sets().is_infinite() == Some(true)
    }

    /// What it claims about where it came from. None of that is checked.
    pub fn origin(&self) -> &Origin {
        &self.document.origin
    }

    /// The checker's verdict, with the shape, the digest and the signatures.
    pub fn verified(&self) -> &Verified {
        &self.verified
    }

    /// Gives `draft`, which holds another arrangement of these sets, the evidence of maximality
    /// that this has. Returns whether all of it holds there too.
    pub(crate) fn carry_evidence(&self, arranged: &Solution, draft: &mut Draft) -> bool {
        let (Some(evidence), Some(own)) = (&self.document.maximal, self.solution()) else {
            return true;
        };
        if own == arranged {
            draft.0.maximal = Some(evidence.clone());
            return true;
        }
        let mut claimed = [evidence.a.is_some(), evidence.b.is_some()];
        if own.shape() != arranged.shape() {
            claimed.reverse();
        }
        let factorer = &mut Factorer::default();
        let mut holds = |side| {
            arranged
                .with_rows_from(side)
                .missing_rows(1, factorer)
                .is_ok_and(|rows| rows.is_empty())
        };
        let is_complete = [claimed[0] && holds(Side::A), claimed[1] && holds(Side::B)];
        let (evidence, obstacles) = Maximal::of(arranged, is_complete, factorer);
        draft.0.maximal = evidence;
        is_complete == claimed && obstacles == [None, None]
    }

    /// All of it, signatures included, to be written out or signed.
    pub fn draft(&self) -> Draft {
        Draft(self.document.clone())
    }
}
