//! Exact arithmetic: integers, rationals, polynomials, expressions and factoring.

pub mod expression;
pub mod factor;
pub mod fraction;
pub mod integer;
pub mod polynomial;
