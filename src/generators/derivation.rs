//! What a generator gives: sets of fractions, and the steps that led to them.

use crate::algebra::expression::{Cause, Flaw};
use crate::algebra::fraction::Fraction;
use crate::algebra::integer::{digits, exact_sqrt, lcm};
use crate::error::{Error, Fault, Result};
use crate::limit::Limit;
use crate::solution::{Solution, require_distinct};
use num_bigint::BigInt;
use num_traits::One;
use std::fmt::Display;

/// The sets just as the formulas or the method give them.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// Values worked out on the way, each after its name or its definition.
    pub steps: Vec<(String, Fraction)>,
    pub a: Vec<Fraction>,
    pub b: Vec<Fraction>,
}

/// The error for a choice of parameters that a sweep skips.
pub fn degenerate(why: impl Display) -> Error {
    Fault::Degenerate(format!("degenerate parameters: {why}")).into()
}

/// The error for a built-in formula that has no value. Only long numbers take it to a limit.
pub fn no_value(flaw: Flaw, formula: &str) -> Error {
    match flaw.cause {
        Cause::DivisionByZero => degenerate(format!("{flaw} in {formula}")),
        _ => Limit::DIGITS.into(),
    }
}

impl Derivation {
    /// The sets in their order, times a square if they hold a fraction.
    pub fn solution(&self) -> Result<Solution> {
        require_distinct(&self.a, &self.b).map_err(degenerate)?;
        // The standard form may be shorter than these sets, so only twice a limit is hopeless.
        let mut square = BigInt::one();
        for member in self.a.iter().chain(&self.b) {
            square = lcm(&square, member.denominator());
            Limit::DIGITS.allows(digits(square.bits()) / 2)?;
        }
        let scale_bits = square.bits() * if exact_sqrt(&square).is_some() { 1 } else { 2 };
        let length =
            |x: &Fraction| digits(x.numerator().bits() + scale_bits - x.denominator().bits());
        let roots = self
            .a
            .iter()
            .flat_map(|a| self.b.iter().map(|b| length(a).max(length(b)) / 2));
        Limit::BYTES.allows(roots.sum::<usize>() / 2)?;
        Solution::with_denominator(&self.a, &self.b, square)
    }
}
