//! Factoring in bounded time, and witnesses for primes.
//!
//! The numbers met here come with hints, which gcds turn into small pieces. Only what is left
//! goes to Pollard's rho, whose steps are counted, so the outcome never depends on the clock.

use super::integer::{exact_sqrt, gcd};
use super::words::{factors_of, rho, small_primes};
use crate::control::Control;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use sha2::{Digest, Sha512};
use std::collections::{BTreeMap, HashMap};

/// Primes and their exponents.
pub type Factors = BTreeMap<BigInt, u32>;

/// Above this, even gcds and primality tests take too long.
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
        let mut pieces = Self::default();
        for p in [2].into_iter().chain(small_primes()) {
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
            for (p, exponent) in factors_of(word) {
                *self.primes.entry(p.into()).or_default() += exponent;
            }
            return;
        }
        if n.bits() > MOST_BITS {
            return self.rest.push(n);
        }
        let mut gcds = hints.iter().map(|hint| gcd(hint, &n));
        let shared = gcds.find(|gcd| !gcd.is_one() && *gcd != n);
        if let Some(divisor) = shared.or_else(|| exact_sqrt(&n)) {
            self.add(n / &divisor, hints);
            self.add(divisor, hints);
        } else if is_probable_prime(n.magnitude()) {
            *self.primes.entry(n).or_default() += 1;
        } else {
            self.rest.push(n);
        }
    }
}

/// The Miller-Rabin test, for n above 2^64. The bases come from a hash of n, so that no number
/// can be built to fool them. A certificate does not rest on this, since it carries witnesses.
fn is_probable_prime(n: &BigUint) -> bool {
    let order = n - 1u8;
    let twos = order.trailing_zeros().unwrap_or(0);
    (0..24).all(|round| {
        let hash = Sha512::new_with_prefix([round]).chain_update(n.to_bytes_le());
        let base = BigUint::from_bytes_le(&hash.finalize()) % &order + 1u8;
        let power = base.modpow(&(&order >> twos), n);
        let squares = std::iter::successors(Some(power.clone()), |x| Some(x * x % n));
        power.is_one() || squares.take(twos as usize).any(|x| x == order)
    })
}

/// A number that could not be split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Unfactored(pub BigInt);

/// An allowance of work, and a memory of how it was spent.
pub struct Factorer {
    pub control: Control,
    steps_left: u64,
    divisors: HashMap<BigInt, Option<BigInt>>,
}

impl Default for Factorer {
    fn default() -> Self {
        Self::new(Control::default())
    }
}

impl Factorer {
    /// Once the control is cancelled, it splits nothing more.
    pub fn new(control: Control) -> Self {
        Self {
            control,
            steps_left: 4 * STEPS,
            divisors: HashMap::new(),
        }
    }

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
            let (allowed, mut used) = (self.steps_left.min(STEPS), 0);
            let may_take = |steps| {
                used = allowed.min(used + steps * weight);
                self.control.report(used, Some(allowed)).is_ok() && used < allowed
            };
            // Division is quickest by a number that fills its last word.
            let modulus = n.magnitude() << (n.bits().next_multiple_of(64) - n.bits());
            let found = rho::<BigUint>(n.magnitude(), |x, y| x * y % &modulus, may_take);
            self.steps_left -= used;
            self.divisors.insert(n.clone(), found.map(BigInt::from));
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

/// Every divisor, given the primes and their exponents. A divisor and its cofactor stand at
/// mirrored places, the one as far from the start as the other from the end.
pub fn divisors(factors: &[(BigInt, u32)]) -> Vec<BigInt> {
    let mut divisors = vec![BigInt::one()];
    for (p, exponent) in factors {
        add_prime_power(&mut divisors, *exponent, |divisor| divisor * p);
    }
    divisors
}

/// From the divisors of n to those of n * p^exponent, in any representation.
#[inline]
pub fn add_prime_power<T>(divisors: &mut Vec<T>, exponent: u32, times_p: impl Fn(&T) -> T) {
    for at in 0..divisors.len() * exponent as usize {
        divisors.push(times_p(&divisors[at]));
    }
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
    fn a_strong_pseudoprime_to_every_base_below_43_is_no_prime() {
        let pseudoprime = BigUint::from(3_317_044_064_679_887_385_961_981u128);
        assert!(!is_probable_prime(&pseudoprime));
        let primes = (65..130).filter(|&k| is_probable_prime(mersenne(k).magnitude()));
        assert!(primes.eq([89, 107, 127]));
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
