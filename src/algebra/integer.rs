//! Small helpers on integers of any size.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

/// The root that is not negative, if `n` is a perfect square.
pub fn exact_sqrt(n: &BigInt) -> Option<BigInt> {
    // Most numbers are no square modulo 64, which costs far less than a root.
    const SQUARES_MOD_64: u64 = 0x0202_0212_0203_0213;
    let low = n.iter_u32_digits().next().unwrap_or(0) % 64;
    if n.is_negative() || SQUARES_MOD_64 >> low & 1 == 0 {
        return None;
    }
    if !is_square_modulo_primes(n) {
        return None;
    }
    Some(n.sqrt()).filter(|root| root * root == *n)
}

/// The candidates of a search are often squares modulo the smallest primes, and seldom these.
fn is_square_modulo_primes(n: &BigInt) -> bool {
    const PRIMES: [u64; 5] = [43, 47, 53, 59, 61];
    const SQUARES: [u64; 5] = {
        let (mut squares, mut i) = ([0; 5], 0);
        while i < 5 * 64 {
            squares[i / 64] |= 1 << ((i * i) as u64 % PRIMES[i / 64]);
            i += 1;
        }
        squares
    };
    let product: u64 = PRIMES.iter().product();
    let digits = n.iter_u32_digits().rev();
    let rest = digits.fold(0, |rest, digit| (rest << 32 | u64::from(digit)) % product);
    (0..5).all(|i| SQUARES[i] >> (rest % PRIMES[i]) & 1 == 1)
}

/// The greatest common divisor, which is 0 only if every number is.
pub fn gcd_of<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut gcd = BigInt::zero();
    for n in numbers {
        gcd = super::fraction::gcd(&gcd, n);
        if gcd.is_one() {
            break;
        }
    }
    gcd
}

/// Whether `n` has more than this many decimal digits, without writing it out.
pub fn has_more_digits(n: &BigInt, digits: usize) -> bool {
    let bits = digits as f64 * std::f64::consts::LOG2_10;
    if (n.bits() as f64 - bits).abs() > 2.0 {
        return n.bits() as f64 > bits;
    }
    n.abs() >= num_traits::pow(BigInt::from(10), digits)
}

/// Bytes in lower-case hex.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exact_sqrt_finds_exactly_the_squares() {
        let roots: Vec<_> = (-50..=10_000)
            .filter_map(|n| exact_sqrt(&n.into()))
            .collect();
        assert_eq!(roots, (0..=100).map(BigInt::from).collect::<Vec<_>>());
    }

    #[test]
    fn digits_are_counted_exactly_at_powers_of_ten() {
        for digits in [1, 2, 19, 100, 5000] {
            let power = num_traits::pow(BigInt::from(10), digits);
            assert!(has_more_digits(&-&power, digits));
            assert!(!has_more_digits(&(power - 1), digits));
        }
    }
}
