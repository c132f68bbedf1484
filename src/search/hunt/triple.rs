//! Three columns, up to shift and scale.

use crate::algebra::words::{add_odd_factors, gcd};
use crate::solution::Member;
use num_integer::Integer;

/// Three columns, held as the roots of one row that fits them: ascending. Their common
/// factor says at what scale further rows are known.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Triple([u64; 3]);

/// A triple with no square left in its gaps: 0 < `middle` < `width`.
pub struct Reduced {
    middle: u128,
    width: u128,
    /// What the row's roots were divided by.
    pub denominator: u64,
}

impl Triple {
    /// Leaves room to scale up by `ROW_SCALE` and stay within the kernel's words.
    const HEIGHT: u64 = 1 << 54;

    /// `None` if two roots coincide or the row is too high.
    pub fn new(mut roots: [u64; 3]) -> Option<Self> {
        roots.sort_unstable();
        let [x, y, z] = roots;
        (x < y && y < z && z <= Self::HEIGHT).then_some(Self([x, y, z]))
    }

    pub fn roots(self) -> [u64; 3] {
        self.0
    }

    pub fn reduced(self) -> Reduced {
        let [x, y, z] = self.0;
        let [middle, width] = [y, z].map(|root| u128::from(root - x) * u128::from(root + x));
        let gcd = gcd(width, middle);
        // Each prime of the gcd divides y - x or y + x, so it splits into two words.
        let low = ((gcd % u128::from(y - x)) as u64).gcd(&(y - x));
        let mut factors = Vec::with_capacity(16);
        add_odd_factors(low, &mut factors);
        add_odd_factors((gcd / u128::from(low)) as u64, &mut factors);
        let odd: u64 = factors
            .iter()
            .map(|&(p, exponent)| p.pow(exponent / 2))
            .product();
        let denominator = odd << (gcd.trailing_zeros() / 2);
        let square = u128::from(denominator).pow(2);
        Reduced {
            middle: middle / square,
            width: width / square,
            denominator,
        }
    }
}

impl Reduced {
    /// The same for every row of the triple. It is stored in saved hunts.
    pub fn key(&self) -> u64 {
        let words = [self.middle, self.middle >> 64, self.width, self.width >> 64];
        words
            .into_iter()
            .fold(0, |key, word| mix(key ^ word as u64))
    }

    pub fn columns(&self) -> [Member; 3] {
        [0, self.middle, self.width].map(|column| Member::integer(&column.into()))
    }

    /// The length of the widest gap, in bits.
    pub fn bits(&self) -> f32 {
        (self.width as f32).log2()
    }
}

/// The output function of the SplitMix64 generator.
pub fn mix(word: u64) -> u64 {
    let round = |x: u64, shift: u32, factor: u64| (x ^ x >> shift).wrapping_mul(factor);
    let x = round(
        word.wrapping_add(0x9e37_79b9_7f4a_7c15),
        30,
        0xbf58_476d_1ce4_e5b9,
    );
    round(round(x, 27, 0x94d0_49bb_1331_11eb), 31, 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_key_ignores_the_row_and_the_scale() {
        let key = |roots| Triple::new(roots).unwrap().reduced().key();
        assert_eq!(key([2, 14, 26]), key([13, 19, 29]));
        assert_eq!(key([2, 14, 26]), key([34 * 7, 26 * 7, 22 * 7]));
        // 0, 24, 48 and 0, 120, 240 differ by a factor that is no square.
        assert_ne!(key([1, 5, 7]), key([7, 13, 17]));
        assert_eq!(Triple::new([0, 0, 0]), None);
    }
}
