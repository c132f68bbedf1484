//! A number modulo sixteen small primes at once, for sieves that rule out what is no square.
//!
//! A residue is held times 2^16, as in Montgomery's method, so that a product is three
//! multiplications of vectors of 16-bit words. Since 2^16
//! is a square, what is held is a square exactly if the residue is.

use num_bigint::BigInt;

pub const PRIMES: usize = 16;
/// A word is read in pieces of this many bits.
const PIECE: usize = 15;

/// One residue for each prime p. A product lies between -p and p, and a sum is not reduced.
pub type Residues = wide::i16x16;

/// Sixteen odd primes below 256, and arithmetic modulo them.
pub struct Primes {
    pub primes: Residues,
    /// Each prime's inverse modulo 2^16.
    inverses: Residues,
    pub one: Residues,
    /// What each piece of a word is multiplied by.
    places: [Residues; 5],
    /// For each prime, 1 for each x that is no square, at x modulo 1024, from -512 on.
    nonsquares: Box<[[u8; 1024]; PRIMES]>,
}

impl Primes {
    pub fn new(primes: [u8; PRIMES]) -> Self {
        let primes = primes.map(i16::from);
        let power_of_two = |exponent: usize| {
            Residues::new(primes.map(|p| ((1u128 << exponent) % p as u128) as i16))
        };
        let inverse = |p: i16| {
            let refine = |x: i16, _| x.wrapping_mul(2i16.wrapping_sub(p.wrapping_mul(x)));
            (0..3).fold(p, refine)
        };
        let nonsquares = primes.map(|p| {
            let mut residues = [1; 256];
            (0..=p / 2).for_each(|root| residues[(root * root % p) as usize] = 0);
            std::array::from_fn(|at| residues[((at as i16) << 6 >> 6).rem_euclid(p) as usize])
        });
        Self {
            primes: Residues::new(primes),
            inverses: Residues::new(primes.map(inverse)),
            one: power_of_two(16),
            places: std::array::from_fn(|piece| power_of_two(32 + PIECE * piece)),
            nonsquares: Box::new(nonsquares),
        }
    }

    /// Each factor may be a sum of up to eleven products.
    #[inline(always)]
    pub fn times(&self, x: Residues, y: Residues) -> Residues {
        x.mul_keep_high(y) - (x * y * self.inverses).mul_keep_high(self.primes)
    }

    #[inline(always)]
    pub fn square(&self, x: Residues) -> Residues {
        self.times(x, x)
    }

    /// ab - cd.
    #[inline(always)]
    pub fn cross(&self, [a, b]: [Residues; 2], [c, d]: [Residues; 2]) -> Residues {
        self.times(a, b) - self.times(c, d)
    }

    /// The same residues, each from 0 to p - 1.
    #[inline(always)]
    pub fn least(&self, x: Residues) -> Residues {
        let x = self.times(x, self.one);
        x + (x.is_negative() & self.primes)
    }

    /// The residues of a word, each from 0 to p - 1.
    #[inline(always)]
    pub fn of(&self, word: u64) -> Residues {
        let mut sum = Residues::default();
        for (piece, &place) in self.places.iter().enumerate() {
            let digit = (word >> (PIECE * piece)) % (1 << PIECE);
            sum += self.times(Residues::splat(digit as i16), place);
        }
        self.least(sum)
    }

    /// The residues of an integer without its sign.
    pub fn of_magnitude(&self, n: &BigInt) -> Residues {
        let base = self.square(self.of(1 << 32));
        let add = |sum, digit| self.least(self.times(sum, base) + self.of(digit));
        n.iter_u64_digits().rev().fold(Residues::default(), add)
    }

    /// Whether a sum of up to two products is a square, or 0, modulo so many leading primes.
    #[inline(always)]
    pub fn may_be_square(&self, x: Residues, primes: usize) -> bool {
        let look_up = |lane: usize| self.nonsquares[lane][x.as_array()[lane] as usize % 1024];
        (0..primes).fold(0, |any, lane| any | look_up(lane)) == 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use quickcheck::{Gen, QuickCheck};

    const SOME: [u8; PRIMES] = [
        3, 5, 7, 11, 53, 59, 61, 67, 101, 103, 127, 131, 233, 239, 241, 251,
    ];

    #[test]
    fn arithmetic_agrees_with_integers() {
        fn property(x: u64, y: u64, z: u32) {
            let primes = Primes::new(SOME);
            let [a, b, c] = [x, y, z.into()].map(|n| primes.of(n));
            let exact = BigInt::from(x) * y + u64::from(z).pow(2);
            let sum = primes.times(a, b) + primes.square(c);
            assert_eq!(primes.least(sum), primes.of_magnitude(&exact));
            let held = SOME.map(|p| ((u128::from(x) << 16) % u128::from(p)) as i16);
            assert_eq!(a.to_array(), held);
            assert!(primes.may_be_square(primes.cross([a, a + b], [a, b]), PRIMES));
        }
        let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(100, 885));
        seeded.tests(300).quickcheck(property as fn(_, _, _));
    }

    #[test]
    fn only_the_squares_below_a_thousand_may_be_squares() {
        let primes = Primes::new(SOME);
        let squares = (0..1000).filter(|&n| primes.may_be_square(primes.of(n), PRIMES));
        assert!(squares.eq((0..32).map(|root| root * root)));
    }
}
