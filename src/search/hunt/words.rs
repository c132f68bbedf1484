//! Factoring and square roots on machine words.

use num_prime::nt_funcs::{factorize64, is_prime64, primes};
use std::sync::LazyLock;

const TRIAL_BOUND: u64 = 2048;

/// p divides n exactly when n * inverse, which is then the quotient, is at most `limit`.
struct Trial {
    prime: u64,
    inverse: u64,
    limit: u64,
}

static TRIALS: LazyLock<Vec<Trial>> = LazyLock::new(|| {
    let trial = |prime: u64| {
        let refine = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(prime.wrapping_mul(x)));
        Trial {
            prime,
            inverse: (0..5).fold(prime, refine),
            limit: u64::MAX / prime,
        }
    };
    primes(TRIAL_BOUND).into_iter().skip(1).map(trial).collect()
});

/// Multiplies a list of odd primes and exponents by the odd part of n > 0.
pub fn add_odd_factors(mut n: u64, factors: &mut Vec<(u64, u32)>) {
    let mut add = |p: u64, exponent: u32| match factors.iter_mut().find(|factor| factor.0 == p) {
        Some(factor) => factor.1 += exponent,
        None => factors.push((p, exponent)),
    };
    n >>= n.trailing_zeros();
    for trials in TRIALS.chunks(16) {
        if n < trials[0].prime.pow(2) {
            break;
        }
        for &Trial {
            prime,
            inverse,
            limit,
        } in trials
        {
            let mut exponent = 0;
            while n.wrapping_mul(inverse) <= limit {
                (n, exponent) = (n.wrapping_mul(inverse), exponent + 1);
            }
            if exponent > 0 {
                add(prime, exponent);
            }
        }
    }
    if n >= TRIAL_BOUND.pow(2) && !is_prime64(n) {
        factorize64(n)
            .into_iter()
            .for_each(|(p, exponent)| add(p, exponent as u32));
    } else if n > 1 {
        add(n, 1);
    }
}

/// The root of a perfect square below 2^127.
pub fn exact_root(n: u128) -> Option<u64> {
    let estimate = ((n >> 64) as u64 as f64 * 2f64.powi(64) + n as u64 as f64).sqrt();
    let mut root = (estimate + 0.5) as u64;
    // Past 2^50 a float is too coarse, and one step of Newton's method mends it.
    if root >> 50 != 0 {
        let error = n.wrapping_sub(u128::from(root).pow(2)) as i128;
        root = root.wrapping_add_signed((error as f64 / (2.0 * estimate)).round() as i64);
    }
    (u128::from(root).pow(2) == n).then_some(root)
}

#[cfg(test)]
mod tests {
    use super::*;
    use quickcheck::{Gen, QuickCheck};
    use std::collections::BTreeMap;

    #[test]
    fn words_agree_with_the_libraries() {
        fn property(word: u64, shift: u8) {
            let n = (word >> 1 >> (shift % 63)).max(2);
            let square = u128::from(n).pow(2);
            assert_eq!(
                [square - 1, square, square + 1].map(exact_root),
                [None, Some(n), None]
            );
            let mut factors = Vec::new();
            add_odd_factors(n, &mut factors);
            let factors: BTreeMap<_, _> = factors.iter().map(|&(p, e)| (p, e as usize)).collect();
            assert_eq!(factors, factorize64(n >> n.trailing_zeros()));
        }
        let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(100, 885));
        seeded.tests(3000).quickcheck(property as fn(_, _));
    }
}
