//! Exact arithmetic: integers, fractions, polynomials, formulas, factoring and elliptic curves.

pub mod curve;
pub mod expression;
pub mod factor;
pub mod fingerprint;
pub mod fraction;
pub mod integer;
pub mod lifting;
pub mod polynomial;
pub mod residues;
pub mod words;
