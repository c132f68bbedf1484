//! Evaluation in quotients of polynomials, and scaling by a square to clear their denominators.
//!
//! Lemma 1 allows any square, so lowest terms are not needed, and nor is a polynomial gcd.
//! Denominators are kept as products of the divisors met so far, which keeps the square small.

use super::{Arithmetic, Cause, Outcome};
use crate::algebra::integer::{exact_sqrt, gcd, lcm};
use crate::algebra::polynomial::{Budget, Polynomial, require_coefficient, require_degree};
use crate::limit::Limit;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use std::collections::BTreeMap;

const FACTORS: Limit = Limit::new(200, "factors in denominators");

#[derive(Clone)]
pub struct Quotient {
    numerator: Polynomial,
    denominator: Denominator,
}

#[derive(Clone, PartialEq)]
struct Denominator {
    /// Positive.
    constant: BigInt,
    /// From an index into `Quotients::factors` to its positive power.
    powers: BTreeMap<usize, u32>,
}

/// Exact arithmetic on quotients, which counts the work that it has done.
pub struct Quotients {
    /// The variables, and then each new divisor. All are primitive, and none is constant.
    factors: Vec<Polynomial>,
    budget: Budget,
}

impl From<Polynomial> for Quotient {
    fn from(numerator: Polynomial) -> Self {
        let denominator = Denominator::of(BigInt::one());
        Self {
            numerator,
            denominator,
        }
    }
}

impl Denominator {
    fn of(constant: BigInt) -> Self {
        let powers = BTreeMap::new();
        Self { constant, powers }
    }

    fn joined(&self, other: &Self, constant: BigInt, join: fn(u32, u32) -> u32) -> Outcome<Self> {
        require_coefficient(constant.bits())?;
        let mut powers = self.powers.clone();
        for (&factor, &theirs) in &other.powers {
            let power = powers.entry(factor).or_default();
            *power = join(*power, theirs);
            require_degree((*power).into())?;
        }
        powers.retain(|_, power| *power > 0);
        Ok(Self { constant, powers })
    }

    fn times(&self, other: &Self) -> Outcome<Self> {
        self.joined(other, &self.constant * &other.constant, |k, l| k + l)
    }

    fn over(&self, divisor: &Self) -> Outcome<Self> {
        self.joined(divisor, &self.constant / &divisor.constant, |k, l| k - l)
    }

    fn common(&self, other: &Self) -> Outcome<Self> {
        self.joined(other, lcm(&self.constant, &other.constant), u32::max)
    }
}

impl Quotients {
    /// The arithmetic for this many variables, and the value of each.
    pub fn new(variables: usize) -> (Self, Vec<Quotient>) {
        let factors: Vec<_> = (0..variables).map(Polynomial::variable).collect();
        let values = factors.iter().cloned().map(Quotient::from).collect();
        let budget = Budget::default();
        (Self { factors, budget }, values)
    }

    /// The values times one square that makes polynomials of them, and whether that is not 1.
    pub fn cleared(&mut self, values: Vec<Quotient>) -> Outcome<(Vec<Polynomial>, bool)> {
        let (values, mut square) = self.with_common_denominator(values)?;
        square
            .powers
            .values_mut()
            .for_each(|power| *power += *power % 2);
        if exact_sqrt(&square.constant).is_none() {
            square.constant = square.constant.pow(2);
        }
        let scaled = values.into_iter().map(|x| self.numerator_over(x, &square));
        let is_scaled = square != Denominator::of(BigInt::one());
        Ok((scaled.collect::<Outcome<_>>()?, is_scaled))
    }

    /// The values times their common denominator.
    pub fn numerators(&mut self, values: Vec<Quotient>) -> Outcome<Vec<Polynomial>> {
        let (values, common) = self.with_common_denominator(values)?;
        values
            .into_iter()
            .map(|x| self.numerator_over(x, &common))
            .collect()
    }

    fn with_common_denominator(
        &mut self,
        values: Vec<Quotient>,
    ) -> Outcome<(Vec<Quotient>, Denominator)> {
        let values: Vec<_> = values.into_iter().map(|x| self.cancelled(x)).collect();
        let mut common = Denominator::of(BigInt::one());
        for value in &values {
            common = common.common(&value.denominator)?;
        }
        Ok((values, common))
    }

    /// The numerator that `x` has when written over a multiple of its denominator.
    fn numerator_over(&mut self, x: Quotient, multiple: &Denominator) -> Outcome<Polynomial> {
        if x.denominator == *multiple {
            return Ok(x.numerator);
        }
        let cofactor = self.expanded(multiple.over(&x.denominator)?)?;
        Ok(x.numerator.times(&cofactor, &mut self.budget)?)
    }

    fn expanded(&mut self, denominator: Denominator) -> Outcome<Polynomial> {
        let mut product = Polynomial::constant(denominator.constant);
        for (factor, power) in denominator.powers {
            let power = self.factors[factor].power(power, &mut self.budget)?;
            product = product.times(&power, &mut self.budget)?;
        }
        Ok(product)
    }

    /// Divides by a factor as often as it goes, up to `most` times, and says how often.
    fn divide_out(&mut self, x: &mut Polynomial, factor: usize, most: u32) -> u32 {
        for count in 0..most {
            match x.exact_quotient(&self.factors[factor], &mut self.budget) {
                Some(quotient) => *x = quotient,
                None => return count,
            }
        }
        most
    }

    fn cancelled(&mut self, mut x: Quotient) -> Quotient {
        if x.numerator.is_zero() {
            return x.numerator.into();
        }
        x.denominator.powers.retain(|&factor, power| {
            *power -= self.divide_out(&mut x.numerator, factor, *power);
            *power > 0
        });
        if !x.denominator.constant.is_one() {
            let shared = gcd(&x.numerator.content(), &x.denominator.constant);
            x.numerator = x.numerator.divided(&shared);
            x.denominator.constant /= shared;
        }
        x
    }

    /// A primitive polynomial as powers of the factors, to which it may add one.
    fn factored(&mut self, mut x: Polynomial) -> Outcome<BTreeMap<usize, u32>> {
        let mut powers: BTreeMap<_, _> = (0..self.factors.len())
            .map(|factor| (factor, self.divide_out(&mut x, factor, u32::MAX)))
            .filter(|(_, power)| *power > 0)
            .collect();
        if x.degree() > 0 {
            FACTORS.allows(self.factors.len() + 1)?;
            let mut power = 1;
            while let Ok(Some(root)) = x.exact_sqrt(&mut self.budget) {
                (x, power) = (root, 2 * power);
            }
            powers.insert(self.factors.len(), power);
            self.factors.push(x);
        }
        Ok(powers)
    }
}

impl Arithmetic for Quotients {
    type Value = Quotient;

    fn number(&mut self, n: &BigInt) -> Quotient {
        Polynomial::constant(n.clone()).into()
    }

    fn copy(&mut self, x: &Quotient) -> Outcome<Quotient> {
        let numerator = x.numerator.copy(&mut self.budget)?;
        let denominator = x.denominator.clone();
        Ok(Quotient {
            numerator,
            denominator,
        })
    }

    fn negative(&mut self, x: Quotient) -> Quotient {
        let numerator = x.numerator.divided(&(-1).into());
        Quotient { numerator, ..x }
    }

    fn inverse(&mut self, x: Quotient) -> Outcome<Quotient> {
        if x.numerator.is_zero() {
            return Err(Cause::DivisionByZero);
        }
        let content = x.numerator.content();
        require_coefficient(content.bits())?;
        let numerator = self.expanded(x.denominator)?.divided(&content.signum());
        let denominator = Denominator {
            powers: self.factored(x.numerator.divided(&content))?,
            constant: content.abs(),
        };
        Ok(Quotient {
            numerator,
            denominator,
        })
    }

    fn sum(&mut self, x: Quotient, y: Quotient) -> Outcome<Quotient> {
        let denominator = x.denominator.common(&y.denominator)?;
        let x = self.numerator_over(x, &denominator)?;
        let y = self.numerator_over(y, &denominator)?;
        let numerator = x.plus(&y, &mut self.budget)?;
        Ok(Quotient {
            numerator,
            denominator,
        })
    }

    fn product(&mut self, x: Quotient, y: Quotient) -> Outcome<Quotient> {
        let numerator = x.numerator.times(&y.numerator, &mut self.budget)?;
        let denominator = x.denominator.times(&y.denominator)?;
        Ok(self.cancelled(Quotient {
            numerator,
            denominator,
        }))
    }

    fn power(&mut self, x: Quotient, exponent: u32) -> Outcome<Quotient> {
        let Quotient {
            numerator,
            mut denominator,
        } = self.cancelled(x);
        require_coefficient((denominator.constant.bits() - 1) * u64::from(exponent))?;
        denominator.constant = denominator.constant.pow(exponent);
        for power in denominator.powers.values_mut() {
            require_degree(u64::from(*power) * u64::from(exponent))?;
            *power *= exponent;
        }
        denominator.powers.retain(|_, power| *power > 0);
        let numerator = numerator.power(exponent, &mut self.budget)?;
        Ok(Quotient {
            numerator,
            denominator,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::expression::Expression;
    use crate::algebra::polynomial::Named;

    fn cleared(formulas: &[&str]) -> Vec<String> {
        let names = &["p", "q"].map(String::from);
        let (mut arithmetic, variables) = Quotients::new(2);
        let value =
            |text: &&str| Expression::parse(text, names)?.evaluate(&mut arithmetic, &variables);
        let values = formulas
            .iter()
            .map(value)
            .collect::<Result<_, _>>()
            .unwrap();
        let (polynomials, _) = arithmetic.cleared(values).unwrap();
        let written = |polynomial| Named { polynomial, names }.to_string();
        polynomials.into_iter().map(written).collect()
    }

    #[test]
    fn denominators_are_cleared_by_a_square_and_no_larger_one_than_shows() {
        assert_eq!(cleared(&["1", "p/q"]), ["q^2", "p*q"]);
        assert_eq!(cleared(&["1", "p/(-2)"]), ["4", "-2*p"]);
        assert_eq!(cleared(&["1", "(p/(2q))^2"]), ["4*q^2", "p^2"]);
        assert_eq!(cleared(&["1", "1/(p^2-2p+1)"]), ["p^2 - 2*p + 1", "1"]);
        assert_eq!(cleared(&["1", "(p^2-q^2)/(q-p)"]), ["1", "-p - q"]);
        assert_eq!(cleared(&["1", "1/p - 1/(p+1) - 1/(p^2+p)"]), ["1", "0"]);
        assert_eq!(
            cleared(&["(1/p)^-2", "(1/q)^0", "p/2 + p/2"]),
            ["p^2", "1", "p"]
        );
    }
}
