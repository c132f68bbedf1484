//! Small helpers on integers of any size.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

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

/// The greatest common divisor, by Lehmer's method (Knuth, volume 2, algorithm 4.5.2 L).
pub fn gcd(x: &BigInt, y: &BigInt) -> BigInt {
    let (mut u, mut v) = (x.abs(), y.abs());
    if u < v {
        (u, v) = (v, u);
    }
    while !v.is_zero() {
        if let (Some(u), Some(v)) = (u.to_u128(), v.to_u128()) {
            return num_integer::gcd(u, v).into();
        }
        // Run Euclid on the leading bits, for as long as they decide each quotient.
        let shift = u.bits() - 120;
        let leading = |n: &BigInt| (n >> shift).to_i128().expect("120 bits fit");
        let (mut x, mut y) = (leading(&u), leading(&v));
        let (mut a, mut b, mut c, mut d) = (1, 0, 0, 1);
        while y + c != 0 && y + d != 0 && (x + a) / (y + c) == (x + b) / (y + d) {
            let q = (x + a) / (y + c);
            (a, b, c, d) = (c, d, a - q * c, b - q * d);
            (x, y) = (y, x - q * y);
        }
        (u, v) = match b {
            0 => (v.clone(), u % v),
            _ => (&u * a + &v * b, u * c + v * d),
        };
    }
    u
}

/// The least common multiple of two positive integers.
pub fn lcm(x: &BigInt, y: &BigInt) -> BigInt {
    x * (y / gcd(x, y))
}

/// The greatest common divisor, which is 0 only if every number is.
pub fn gcd_of<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> BigInt {
    let mut gcd = BigInt::zero();
    for n in numbers {
        gcd = self::gcd(&gcd, n);
        if gcd.is_one() {
            break;
        }
    }
    gcd
}

/// The remainder that is not negative.
pub fn residue(n: &BigInt, modulus: u64) -> u64 {
    let rest = (n.magnitude() % modulus)
        .to_u64()
        .expect("it is below the modulus");
    if n.is_negative() && rest > 0 {
        modulus - rest
    } else {
        rest
    }
}

/// Whether `n` has more than this many decimal digits, without writing it out.
pub fn has_more_digits(n: &BigInt, digits: usize) -> bool {
    let bits = digits as f64 * std::f64::consts::LOG2_10;
    if (n.bits() as f64 - bits).abs() > 2.0 {
        return n.bits() as f64 > bits;
    }
    n.abs() >= num_traits::pow(BigInt::from(10), digits)
}

/// At most the number of decimal digits in an integer of this many bits.
pub fn digits(bits: u64) -> usize {
    (bits * 3 / 10) as usize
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
