//! All the rules in their order, and the value that only a valid certificate gives.

use crate::curve::Curve;
use crate::document::{Document, Text};
use crate::polynomial::{Polynomial, check_family, is_infinite};
use crate::refusal::{Result, rule};
use crate::ring::{Ring, digits, integer};
use crate::rules::Claim;
use crate::{Policy, Shape, maximal, signature};
use num_bigint::BigInt;
use sha2::{Digest, Sha256};

/// A certificate that keeps every rule. `Display` says what was proved.
#[derive(Clone, Debug)]
pub struct Verified {
    pub(crate) shape: Shape,
    pub(crate) sets: Sets,
    pub(crate) matrices: String,
    pub(crate) maximal: Vec<&'static str>,
    /// The fingerprint of each signature's key.
    pub(crate) keys: Vec<String>,
    /// `None` when no list was consulted.
    pub(crate) principals: Option<Vec<String>>,
    signatures: Vec<String>,
    signed_bytes: Vec<u8>,
}

/// The sets of a valid certificate, in the order in which it lists them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sets {
    /// A solution in integers.
    #[non_exhaustive]
    Integers {
        /// The members of A.
        a: Vec<BigInt>,
        /// The members of B.
        b: Vec<BigInt>,
        /// The square root of each a + b, with a row for each member of A.
        roots: Vec<Vec<BigInt>>,
    },
    /// A family, whose members are polynomials in the notation of the format.
    #[non_exhaustive]
    Polynomials {
        /// The names of the variables.
        parameters: Vec<String>,
        /// The members of A.
        a: Vec<String>,
        /// The members of B.
        b: Vec<String>,
        /// If the sums are squares only on the curve y^2 = f(x): that f.
        curve: Option<String>,
        /// Whether the family holds infinitely many classes. If not, it holds one.
        is_infinite: bool,
    },
}

impl Sets {
    /// For a family, whether it holds infinitely many classes.
    pub fn is_infinite(&self) -> Option<bool> {
        match self {
            Self::Integers { .. } => None,
            Self::Polynomials { is_infinite, .. } => Some(*is_infinite),
        }
    }
}

/// Applies the rules to a solution. Also returns the names of the sets that are maximal.
fn solution(document: &Document) -> Result<(Sets, Vec<&'static str>)> {
    // Digits are counted everywhere before any is converted.
    Claim::read(document, |text| digits(text).map(drop))?;
    if let Some(evidence) = &document.maximal {
        maximal::check_form(document, evidence)?;
    }
    let claim = Claim::read(document, |text| Ok(integer(text)))?;
    claim.check(None)?;
    let maximal = match &document.maximal {
        Some(evidence) => maximal::check(&claim, evidence)?,
        None => Vec::new(),
    };
    let Claim { a, b, roots, .. } = claim;
    Ok((Sets::Integers { a, b, roots }, maximal))
}

/// Applies the rules to a family.
fn family(document: &Document) -> Result<Sets> {
    check_family(document)?;
    let names = &document.parameters;
    let curve = Curve::read(document)?;
    let read = |text: &str| Polynomial::read(text, names, curve.as_ref());
    let claim = Claim::read(document, read)?;
    claim.check(curve.as_ref())?;
    let cubic = read("y").ok().filter(|_| curve.is_some());
    let texts = |set: &[Text]| set.iter().map(|text| text.0.to_string()).collect();
    Ok(Sets::Polynomials {
        parameters: names.clone(),
        a: texts(&document.a),
        b: texts(&document.b),
        curve: cubic.map(|y| y.squared().to_string()),
        is_infinite: is_infinite(&claim.roots),
    })
}

impl Verified {
    /// Judges one JSON value.
    pub(crate) fn judge(bytes: &[u8], policy: &Policy) -> Result<Self> {
        let document = Document::read(bytes)?;
        let (sets, maximal) = if document.parameters.is_empty() {
            solution(&document)?
        } else {
            (family(&document)?, Vec::new())
        };
        let signed_bytes = document.signed_bytes();
        let keys = signature::check(&document.signatures, &signed_bytes)?;
        let principals = policy.signers.as_ref().map(|list| list.check(&keys));
        let principals = rule("signer", principals.transpose())?;
        let (rows, columns) = (document.a.len(), document.b.len());
        let shape = Shape { rows, columns };
        rule("expectation", policy.expect(shape, sets.is_infinite()))?;
        let names = document.matrices().map(|(name, _)| name.to_string());
        Ok(Self {
            matrices: names.collect(),
            signatures: document.signatures,
            shape,
            sets,
            maximal,
            keys,
            principals,
            signed_bytes,
        })
    }

    /// The sizes of A and B.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The sets that the rules were applied to.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// The certificate without its signatures, in the one spelling that is signed.
    pub fn signed_bytes(&self) -> &[u8] {
        &self.signed_bytes
    }

    /// The SHA-256 of the signed bytes, in lower-case hex.
    pub fn digest(&self) -> String {
        let digest = Sha256::digest(&self.signed_bytes);
        digest.iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// Each armored signature, after the fingerprint of its key.
    pub fn signatures(&self) -> impl Iterator<Item = (String, &str)> {
        let keys = self.keys.iter().cloned();
        keys.zip(self.signatures.iter().map(String::as_str))
    }
}
