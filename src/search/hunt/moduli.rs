//! The primes that the hunt sieves by, with their squares and logarithms.
//!
//! Modulo each, the powers of 4 are all the squares. So every s that is not 0 has a logarithm k
//! with s^2 = 4^k, and doubling s adds 1 to it.

use crate::once::Lazy;

/// Smaller primes divide too many gaps, and larger ones need longer tables.
const PRIMES: [usize; COUNT] = [
    37, 47, 53, 59, 61, 67, 71, 79, 83, 101, 103, 107, 131, 139, 149, 163, 167, 173, 179, 181, 191,
    197,
];
pub const COUNT: usize = 22;

pub struct Modulus {
    pub prime: usize,
    reciprocal: u64,
    /// The number of logarithms: (p - 1)/2.
    pub order: usize,
    /// 4^k, for k up to twice the order.
    pub powers: Vec<u8>,
    logs: [u8; 256],
    root_logs: [u8; 256],
    /// All bits set for each square and for 0, up to twice the prime.
    pub squares: Vec<u32>,
}

pub static MODULI: Lazy<[Modulus; COUNT]> = Lazy::new(|| PRIMES.map(Modulus::new));

impl Modulus {
    fn new(prime: usize) -> Self {
        let order = prime / 2;
        let doubled = std::iter::successors(Some(1), |s| Some(s * 2 % prime));
        let (mut logs, mut root_logs) = ([0; 256], [0; 256]);
        for (k, s) in doubled.clone().take(order).enumerate() {
            [logs[s], logs[prime - s], root_logs[s * s % prime]] = [k as u8; 3];
        }
        let powers: Vec<_> = doubled
            .take(2 * order + 1)
            .map(|s| (s * s % prime) as u8)
            .collect();
        let is_square = |x: usize| x.is_multiple_of(prime) || powers.contains(&((x % prime) as u8));
        let squares = (0..2 * prime)
            .map(|x| if is_square(x) { u32::MAX } else { 0 })
            .collect();
        Self {
            prime,
            reciprocal: u64::MAX / prime as u64,
            order,
            powers,
            logs,
            root_logs,
            squares,
        }
    }

    pub fn reduce(&self, n: u64) -> usize {
        // The quotient is right or one too small.
        let quotient = (u128::from(n) * u128::from(self.reciprocal)) >> 64;
        let rest = (n - quotient as u64 * self.prime as u64) as usize;
        rest.min(rest.wrapping_sub(self.prime))
    }

    /// The logarithm of a number that the prime does not divide.
    pub fn log(&self, n: u64) -> u8 {
        self.logs[self.reduce(n) % 256]
    }

    /// The k with 4^k = n, for a square that the prime does not divide.
    pub fn log_of_root(&self, n: usize) -> usize {
        self.root_logs[self.reduce(n as u64) % 256].into()
    }

    /// The square of a fraction, unless the prime divides its denominator.
    pub fn square(&self, numerator: u64, denominator: u64) -> Option<usize> {
        let [top, bottom] = [numerator, denominator].map(|n| self.reduce(n));
        let log = self.order + usize::from(self.logs[top]) - usize::from(self.logs[bottom]);
        (bottom != 0).then(|| if top == 0 { 0 } else { self.powers[log].into() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_residue_has_its_logarithm() {
        for modulus in MODULI.iter() {
            for s in 1..modulus.prime as u64 {
                let power = modulus.powers[usize::from(modulus.log(s))];
                assert_eq!(
                    usize::from(power),
                    modulus.reduce(s * s),
                    "{s} mod {}",
                    modulus.prime
                );
            }
        }
    }
}
