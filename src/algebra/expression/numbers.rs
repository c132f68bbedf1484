//! Evaluation in fractions, within limits on size and on work.

use super::{Arithmetic, Cause, Outcome};
use crate::algebra::fraction::Fraction;
use crate::algebra::integer::digits;
use crate::limit::Limit;
use num_bigint::BigInt;

/// Operations on machine words: a second or two.
const WORK: Limit = Limit::new(1_000_000_000, "steps of arithmetic");

/// Exact arithmetic on numbers, which counts the work that it has done.
#[derive(Default)]
pub struct Numbers {
    work: u64,
}

impl Numbers {
    /// Exponents are worked out while parsing, so each gets only a little work.
    pub fn for_an_exponent() -> Self {
        Self {
            work: WORK.most as u64 - 2000,
        }
    }

    fn spend(&mut self, work: u64) -> Outcome<()> {
        self.work += work;
        Ok(WORK.allows(self.work)?)
    }
}

fn words(x: &Fraction) -> u64 {
    x.bits() / 64 + 1
}

/// A step on the way may be twice as long as a result.
fn require_bits(bits: u64) -> Outcome<()> {
    Ok(Limit::DIGITS.allows(digits(bits) / 2)?)
}

fn bounded(x: Fraction) -> Outcome<Fraction> {
    require_bits(x.bits()).map(|()| x)
}

impl Arithmetic for Numbers {
    type Value = Fraction;

    fn number(&mut self, n: &BigInt) -> Fraction {
        n.clone().into()
    }

    fn copy(&mut self, x: &Fraction) -> Outcome<Fraction> {
        // Copies are quick, but they may all be kept, so this bounds memory.
        self.spend(32 * words(x)).map(|()| x.clone())
    }

    fn negative(&mut self, x: Fraction) -> Fraction {
        -&x
    }

    fn inverse(&mut self, x: Fraction) -> Outcome<Fraction> {
        x.inverse().ok_or(Cause::DivisionByZero)
    }

    fn sum(&mut self, x: Fraction, y: Fraction) -> Outcome<Fraction> {
        let denominators = (x.denominator().bits() + y.denominator().bits()) / 64;
        self.spend((words(&x) + words(&y)) * (denominators + 8))?;
        bounded(&x + &y)
    }

    fn product(&mut self, x: Fraction, y: Fraction) -> Outcome<Fraction> {
        self.spend((words(&x) + 8) * (words(&y) + 8))?;
        bounded(&x * &y)
    }

    fn power(&mut self, x: Fraction, exponent: u32) -> Outcome<Fraction> {
        let least_bits = (x.bits() - 1) * u64::from(exponent);
        require_bits(least_bits)?;
        self.spend((least_bits / 128 + 1).pow(2))?;
        bounded(x.pow(exponent))
    }
}
