//! A rational number modulo a few primes, in sixteen bytes however long it is. That shows almost
//! surely whether it is a square, and whether it equals another.

use super::expression::{Arithmetic, Outcome};
use super::integer::residue;
use crate::once::Lazy;
use num_bigint::BigInt;
use num_modular::{ModularPow, ModularUnaryOps};
use std::array::from_fn;
use std::ops::{Add, Mul, Sub};

/// Each shows half of all other numbers to be no square.
const SMALL: [u64; 12] = [251, 241, 239, 233, 229, 227, 223, 211, 199, 197, 193, 191];
/// This one tells numbers apart.
const LARGE: u64 = 4_294_967_291;
/// In place of the residue of a fraction whose denominator the prime divides.
const UNKNOWN: u8 = u8::MAX;

/// For each small prime, whether each sum of two residues is a square.
static IS_SQUARE: Lazy<[[bool; 512]; 12]> =
    Lazy::new(|| SMALL.map(|p| from_fn(|sum| (sum as u64).powm(p / 2, &p) <= 1)));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint([u8; 12], u32);

impl Fingerprint {
    pub const ZERO: Self = Self([0; 12], 0);
    /// For what has no value.
    pub const FLAWED: Self = Self([UNKNOWN; 12], u32::MAX);

    pub fn of(n: u64) -> Self {
        Self(from_fn(|i| (n % SMALL[i]) as u8), (n % LARGE) as u32)
    }

    /// The integer with these digits, among which other characters may stand.
    pub fn of_digits(digits: &str) -> Self {
        let (mut whole, mut piece, mut scale) = (Self::ZERO, 0, 1);
        let shifted = |whole, scale, piece| match whole {
            Self::ZERO => Self::of(piece),
            _ => whole * Self::of(scale) + Self::of(piece),
        };
        for digit in digits.bytes().filter(u8::is_ascii_digit) {
            (piece, scale) = (10 * piece + u64::from(digit - b'0'), 10 * scale);
            if scale == 10u64.pow(18) {
                (whole, piece, scale) = (shifted(whole, scale, piece), 0, 1);
            }
        }
        shifted(whole, scale, piece)
    }

    pub fn is_flawed(self) -> bool {
        self.1 == u32::MAX
    }

    /// Never false for a square, and true for one other sum in four thousand.
    pub fn adds_to_square(self, other: Self) -> bool {
        let tables = &*IS_SQUARE;
        let passes = |i: usize| {
            let (x, y) = (self.0[i], other.0[i]);
            tables[i][usize::from(x) + usize::from(y)] || x.max(y) == UNKNOWN
        };
        (0..SMALL.len()).all(passes) && !self.is_flawed() && !other.is_flawed()
    }

    pub fn is_square(self) -> bool {
        self.adds_to_square(Self::ZERO)
    }

    /// Without the small primes. Equal differences then compare equal, whatever denominators cancel.
    pub fn coarse(self) -> Self {
        Self(Self::FLAWED.0, self.1)
    }

    /// `step` takes two residues and their prime, and may give `u64::MAX` for no value.
    fn combine(self, other: Self, step: impl Fn(u64, u64, u64) -> u64) -> Self {
        let small = |i: usize| match (self.0[i], other.0[i]) {
            (UNKNOWN, _) | (_, UNKNOWN) => UNKNOWN,
            (x, y) => step(x.into(), y.into(), SMALL[i]) as u8,
        };
        match self.is_flawed() || other.is_flawed() {
            true => Self::FLAWED,
            false => Self(
                from_fn(small),
                step(self.1.into(), other.1.into(), LARGE) as u32,
            ),
        }
    }
}

impl Add for Fingerprint {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.combine(other, |x, y, p| (x + y) % p)
    }
}

impl Sub for Fingerprint {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combine(other, |x, y, p| (x + p - y) % p)
    }
}

impl Mul for Fingerprint {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        self.combine(other, |x, y, p| x * y % p)
    }
}

/// Evaluates a formula to its fingerprint.
pub struct Fingerprints;

impl Arithmetic for Fingerprints {
    type Value = Fingerprint;

    fn number(&mut self, n: &BigInt) -> Fingerprint {
        Fingerprint(SMALL.map(|p| residue(n, p) as u8), residue(n, LARGE) as u32)
    }

    fn copy(&mut self, x: &Fingerprint) -> Outcome<Fingerprint> {
        Ok(*x)
    }

    fn negative(&mut self, x: Fingerprint) -> Fingerprint {
        Fingerprint::ZERO - x
    }

    fn inverse(&mut self, x: Fingerprint) -> Outcome<Fingerprint> {
        Ok(x.combine(x, |x, _, p| x.invm(&p).unwrap_or(u64::MAX)))
    }

    fn sum(&mut self, x: Fingerprint, y: Fingerprint) -> Outcome<Fingerprint> {
        Ok(x + y)
    }

    fn product(&mut self, x: Fingerprint, y: Fingerprint) -> Outcome<Fingerprint> {
        Ok(x * y)
    }

    fn power(&mut self, x: Fingerprint, exponent: u32) -> Outcome<Fingerprint> {
        Ok(x.combine(x, |x, _, p| x.powm(u64::from(exponent), &p)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_exact_arithmetic() {
        let of = |n: i64| Fingerprints.number(&n.into());
        for (x, y) in (-20..20).flat_map(|x| (-20..20).map(move |y| (x, y))) {
            let sum: i64 = x * x + y - 9;
            let is_square = sum >= 0 && sum.isqrt().pow(2) == sum;
            assert_eq!((of(x) * of(x) - of(9)).adds_to_square(of(y)), is_square);
        }
        let long = BigInt::from(7).pow(200);
        let digits = long.to_string();
        assert_eq!(Fingerprint::of_digits(&digits), Fingerprints.number(&long));
    }

    #[test]
    fn a_prime_in_the_denominator_hides_no_square() {
        let over = |n| Fingerprints.inverse(Fingerprint::of(n)).unwrap();
        assert!(over(251 * 251).is_square() && !over(251).is_square());
        assert!(over(0).is_flawed() && !over(0).is_square());
    }
}
