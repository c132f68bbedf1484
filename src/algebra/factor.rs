//! Factoring in bounded time, and witnesses for primes.
//!
//! The numbers met here come with hints, which gcds turn into small pieces. Only what is left
//! goes to Pollard's rho, whose steps are counted, so the outcome never depends on the clock.

use super::integer::exact_sqrt;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_prime::PrimalityTestConfig;
use num_prime::factor::pollard_rho;
use num_prime::nt_funcs::{factorize64, is_prime, primes};
use num_traits::{One, ToPrimitive, Zero};
use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

/// Primes and their exponents.
pub type Factors = BTreeMap<BigInt, u32>;

/// Past this, even gcds and primality tests take too long.
const MOST_BITS: u64 = 4096;
/// Steps of rho on one number of up to 256 bits, enough for a factor of about 12 digits.
const STEPS: u64 = 1 << 21;

/// A number as far as it factors at little cost.
#[derive(Clone, Default)]
pub struct Pieces {
    pub primes: Factors,
    /// Composite, or too long to tell.
    pub rest: Vec<BigInt>,
}

impl Pieces {
    /// Splits n > 0 by small primes, and by its gcd with each hint.
    pub fn of(mut n: BigInt, hints: &[BigInt]) -> Self {
        static SMALL: LazyLock<Vec<u64>> = LazyLock::new(|| primes(1000));
        let mut pieces = Self::default();
        for &p in SMALL.iter() {
            while n.bits() > 64 && (&n % p).is_zero() {
                *pieces.primes.entry(p.into()).or_default() += 1;
                n /= p;
            }
        }
        pieces.add(n, hints);
        pieces
    }

    fn add(&mut self, n: BigInt, hints: &[BigInt]) {
        if let Some(word) = n.to_u64() {
            for (p, exponent) in factorize64(word) {
                *self.primes.entry(p.into()).or_default() += exponent as u32;
            }
            return;
        }
        if n.bits() > MOST_BITS {
            return self.rest.push(n);
        }
        let mut gcds = hints.iter().map(|hint| (hint % &n).gcd(&n));
        let shared = gcds.find(|gcd| !gcd.is_one() && *gcd != n);
        if let Some(divisor) = shared.or_else(|| exact_sqrt(&n)) {
            self.add(n / &divisor, hints);
            self.add(divisor, hints);
        } else if is_prime(n.magnitude(), Some(PrimalityTestConfig::bpsw())).probably() {
            *self.primes.entry(n).or_default() += 1;
        } else {
            self.rest.push(n);
        }
    }
}

/// A number that could not be split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unfactored(pub BigInt);

/// An allowance of work, and a memory of how it was spent.
pub struct Factorer {
    steps_left: u64,
    divisors: HashMap<BigInt, Option<BigInt>>,
}

impl Default for Factorer {
    fn default() -> Self {
        Self {
            steps_left: 4 * STEPS,
            divisors: HashMap::new(),
        }
    }
}

impl Factorer {
    pub fn finish(&mut self, mut pieces: Pieces) -> Result<Factors, Unfactored> {
        while let Some(n) = pieces.rest.pop() {
            let Some(divisor) = self.divisor_of(&n) else {
                return Err(Unfactored(n));
            };
            pieces.add(n / &divisor, &[]);
            pieces.add(divisor, &[]);
        }
        Ok(pieces.primes)
    }

    fn divisor_of(&mut self, n: &BigInt) -> Option<BigInt> {
        if !self.divisors.contains_key(n) && n.bits() <= MOST_BITS {
            let weight = n.bits().div_ceil(256).pow(2);
            let mut steps = self.steps_left.min(STEPS) / weight;
            let (mut found, mut offset) = (None, 0u32);
            while found.is_none() && steps > 0 {
                offset += 1;
                let start = BigUint::from(2u32);
                let (divisor, used) =
                    pollard_rho(n.magnitude(), start, offset.into(), steps as usize);
                found = divisor.map(BigInt::from);
                steps -= used as u64;
                self.steps_left -= used as u64 * weight;
            }
            self.divisors.insert(n.clone(), found);
        }
        self.divisors.get(n).cloned().flatten()
    }

    /// Adds an element of order p - 1 for an odd prime p, and so on for the primes of p - 1.
    pub fn add_witnesses(
        &mut self,
        p: &BigInt,
        witnesses: &mut BTreeMap<BigInt, BigInt>,
    ) -> Result<(), Unfactored> {
        if p.is_even() || witnesses.contains_key(p) {
            return Ok(());
        }
        let order: BigInt = p - 1;
        let factors = self.finish(Pieces::of(order.clone(), &[]))?;
        for q in factors.keys() {
            self.add_witnesses(q, witnesses)?;
        }
        let generates = |g: &BigInt| factors.keys().all(|q| !g.modpow(&(&order / q), p).is_one());
        let witness = (2..10_000).map(BigInt::from).find(generates);
        witnesses.insert(p.clone(), witness.ok_or_else(|| Unfactored(p.clone()))?);
        Ok(())
    }
}

/// The number of divisors, or `u64::MAX` if that is less.
pub fn divisor_count(exponents: impl IntoIterator<Item = u32>) -> u64 {
    let choices = exponents.into_iter().map(|e| u64::from(e) + 1);
    choices.fold(1, u64::saturating_mul)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mersenne(exponent: u32) -> BigInt {
        (BigInt::one() << exponent) - 1
    }

    #[test]
    fn a_hint_splits_what_rho_cannot() {
        let (p, q) = (mersenne(89), mersenne(107));
        let n: BigInt = &p * &q * &q * 12;
        let mut idle = Factorer {
            steps_left: 1000,
            ..Factorer::default()
        };
        assert_eq!(
            idle.finish(Pieces::of(n.clone(), &[])),
            Err(Unfactored(&n / 12))
        );
        let expected = [(2.into(), 2), (3.into(), 1), (p.clone(), 1), (q, 2)];
        assert_eq!(idle.finish(Pieces::of(n, &[p * 35])), Ok(expected.into()));
    }

    #[test]
    fn rho_finds_a_factor_of_ten_digits() {
        let factors = Factorer::default().finish(Pieces::of(mersenne(31) * mersenne(89), &[]));
        assert_eq!(factors, Ok([(mersenne(31), 1), (mersenne(89), 1)].into()));
    }

    #[test]
    fn witnesses_are_the_least_primitive_roots_down_the_chain() {
        let mut witnesses = BTreeMap::new();
        let added = Factorer::default().add_witnesses(&47.into(), &mut witnesses);
        let expected = [(5, 2), (11, 2), (23, 5), (47, 5)].map(|(p, g)| (p.into(), g.into()));
        assert_eq!((added, witnesses), (Ok(()), expected.into()));
    }
}
