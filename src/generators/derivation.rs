//! What a generator gives: sets of fractions, and the steps that led to them.

use crate::algebra::fraction::{Fraction, lcm};
use crate::algebra::integer::exact_sqrt;
use crate::error::{Error, short};
use crate::solution::{Solution, require_distinct};
use num_bigint::BigInt;
use num_traits::One;
use std::fmt::Display;
use sumsq_check::limits::{BYTES, DIGITS};

/// The sets just as the formulas or the method give them.
pub struct Derivation {
    /// Values worked out on the way, each after its name or its definition.
    pub(super) steps: Vec<(String, Fraction)>,
    pub(super) a: Vec<Fraction>,
    pub(super) b: Vec<Fraction>,
}

/// Why one choice of parameters gives no solution.
#[derive(Debug)]
pub enum Failure {
    /// Another choice may do, so a sweep goes on.
    Degenerate(String),
    /// A false identity, or a limit passed.
    Fatal(Error),
}

pub type Attempt<T = ()> = Result<T, Failure>;

impl Failure {
    pub(super) fn degenerate(why: impl Display) -> Self {
        Self::Degenerate(format!("degenerate parameters: {why}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Degenerate(why) => Self::no(why),
            Failure::Fatal(error) => error,
        }
    }
}

pub(super) fn too_many_digits() -> Error {
    Error::input(format!(
        "the result would pass the format's limit of {DIGITS} digits in an integer"
    ))
}

pub(super) fn too_many_bytes() -> Error {
    Error::input(format!(
        "the result would pass the format's limit of {BYTES} bytes (16 MiB) in a certificate"
    ))
}

/// At most the number of decimal digits in an integer of this many bits.
pub(super) fn digits(bits: u64) -> usize {
    (bits * 3 / 10) as usize
}

/// Names two members of a set that coincide.
pub(super) fn require_different(name: char, set: &[Fraction]) -> Attempt {
    require_distinct(name, set).map_err(Failure::degenerate)
}

impl Derivation {
    /// The sets in their order, times a square if they hold a fraction.
    pub fn solution(&self) -> Attempt<Solution> {
        require_different('a', &self.a)?;
        require_different('b', &self.b)?;
        // The standard form may be shorter than these sets, so only twice a limit is hopeless.
        let mut square = BigInt::one();
        for member in self.a.iter().chain(&self.b) {
            square = lcm(&square, member.denominator());
            if digits(square.bits()) > 2 * DIGITS {
                return Err(too_many_digits().into());
            }
        }
        if exact_sqrt(&square).is_none() {
            square = square.pow(2);
        }
        let length =
            |x: &Fraction| digits(x.numerator().bits() + square.bits() - x.denominator().bits());
        let roots = self
            .a
            .iter()
            .flat_map(|a| self.b.iter().map(|b| length(a).max(length(b)) / 2));
        if roots.sum::<usize>() > 2 * BYTES {
            return Err(too_many_bytes().into());
        }
        let scaled = |set: &[Fraction]| {
            set.iter()
                .map(|x| &square / x.denominator() * x.numerator())
                .collect()
        };
        Solution::new(scaled(&self.a), scaled(&self.b))
            .map_err(|error| self.first_false_sum().unwrap_or(error).into())
    }

    /// A sum that is no square, with its value before any scaling.
    fn first_false_sum(&self) -> Option<Error> {
        let mut cells = (0..self.a.len()).flat_map(|i| (0..self.b.len()).map(move |j| (i, j)));
        cells.find_map(|(i, j)| {
            let sum = &self.a[i] + &self.b[j];
            let message = || format!("a{} + b{} = {} is not a square", i + 1, j + 1, short(&sum));
            sum.sqrt().is_none().then(|| Error::no(message()))
        })
    }
}
