//! Evaluation in fractions, within limits on size and on work.

use super::{Arithmetic, DIVISION_BY_ZERO, Outcome};
use crate::algebra::fraction::Fraction;
use num_bigint::BigInt;
use sumsq_check::limits::DIGITS;

/// Twice the format's digits, since a step on the way may be longer than the result.
const BITS: u64 = 2 * DIGITS as u64 * 10 / 3;
/// Operations on machine words: a second or two.
const WORK: u64 = 1_000_000_000;

/// Exact arithmetic on numbers, which counts the work that it has done.
#[derive(Default)]
pub struct Numbers {
    work: u64,
}

impl Numbers {
    fn spend(&mut self, work: u64) -> Outcome<()> {
        self.work += work;
        if self.work > WORK {
            return Err(format!("past the limit of {WORK} steps of arithmetic"));
        }
        Ok(())
    }
}

fn words(x: &Fraction) -> u64 {
    x.bits() / 64 + 1
}

fn require_bits(bits: u64) -> Outcome<()> {
    if bits > BITS {
        return Err(format!(
            "this would be far past the limit of {DIGITS} digits in an integer"
        ));
    }
    Ok(())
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
        x.inverse().ok_or_else(|| DIVISION_BY_ZERO.into())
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
