//! The rational rows of a triple, which are the points of 2E(Q) on its elliptic curve.

use super::pair::{ROOT_LIMIT, Root};
use super::strategy::COMBINED_ROWS;
use crate::solution::Member;
use num_integer::Integer;

/// The roots of a row in the three columns of a reduced triple, ascending, over one denominator,
/// in lowest terms. Rows order by their height.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row {
    height: u64,
    lower: [u64; 2],
    pub denominator: u64,
}

impl Row {
    /// `None` if it does not fit words even in lowest terms.
    pub fn new(roots: [u128; 3], denominator: u128) -> Option<Self> {
        // The gaps are integers, so what divides one root and the denominator divides all.
        let gcd = gcd(roots[0], denominator);
        let word = |n: u128| u64::try_from(n / gcd).ok().filter(|&n| n < ROOT_LIMIT);
        Some(Self {
            height: word(roots[2])?,
            lower: [word(roots[0])?, word(roots[1])?],
            denominator: word(denominator)?,
        })
    }

    pub fn roots(self) -> [u64; 3] {
        [self.lower[0], self.lower[1], self.height]
    }

    /// The row as the sieve takes it.
    pub fn root(self) -> Root {
        Root {
            numerator: self.lower[0],
            denominator: self.denominator,
        }
    }

    /// The row as a member of A, where the triple's lowest column is 0.
    pub fn member(self) -> Member {
        Member {
            denominator: self.denominator,
            scaled: u128::from(self.lower[0]).pow(2).into(),
        }
    }

    /// The rows and their short combinations, ascending. This needs no factoring, and reaches
    /// rows whose denominators no choice of scale would guess.
    pub fn with_combinations(mut rows: Vec<Self>) -> Vec<Self> {
        let mut done = Vec::new();
        for count in [COMBINED_ROWS, COMBINED_ROWS, 0] {
            rows.sort_unstable();
            rows.dedup();
            for at in 0..rows.len().min(count) {
                let row = rows[at];
                if !done.contains(&row) {
                    rows.extend(done.iter().flat_map(|&other| row.combined(other)));
                    done.push(row);
                }
            }
        }
        rows
    }

    /// The sum and the difference of two distinct rows under the group law: each root a, with the
    /// other two b and c, becomes (a b' c' ± a' b c) / (a^2 - a'^2). Rows above 2^31 give none,
    /// since the products would pass 128 bits.
    fn combined(self, other: Self) -> impl Iterator<Item = Self> {
        let is_low = |row: Self| row.height.max(row.denominator) >> 31 == 0;
        let signs = if is_low(self) && is_low(other) {
            &[false, true][..]
        } else {
            &[]
        };
        signs.iter().filter_map(move |&is_sum| {
            let term = |x: Self, y: Self, i: usize| {
                let (own, others) = (
                    x.roots()[i] * x.denominator,
                    y.roots()[(i + 1) % 3] * y.roots()[(i + 2) % 3],
                );
                u128::from(own) * u128::from(others)
            };
            let root = |i| {
                let (x, y) = (term(self, other, i), term(other, self, i));
                if is_sum { x + y } else { x.abs_diff(y) }
            };
            let square = |x: Self, y: Self| u128::from(x.height * y.denominator).pow(2);
            Self::new(
                [0, 1, 2].map(root),
                square(self, other).abs_diff(square(other, self)),
            )
        })
    }
}

/// Euclid's steps until both numbers fit a word, where the library's gcd is quick.
pub fn gcd(mut x: u128, mut y: u128) -> u128 {
    while y >> 64 != 0 {
        (x, y) = (y, x % y);
    }
    if y == 0 {
        x
    } else {
        ((x % y) as u64).gcd(&(y as u64)).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn combined_rows_fit_the_same_columns() {
        let mut rows = [[2, 14, 26], [13, 19, 29]]
            .map(|roots| Row::new(roots, 4).unwrap())
            .to_vec();
        for (i, j) in [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3)] {
            rows.extend(rows[i].combined(rows[j]));
        }
        assert_eq!(rows.len(), 12);
        assert!(rows.contains(&Row::new([22, 26, 34], 4).unwrap()));
        for row in rows {
            let ([a, b, c], d) = (
                row.roots().map(|root| u128::from(root).pow(2)),
                u128::from(row.denominator).pow(2),
            );
            assert_eq!([b - a, c - a], [12 * d, 42 * d]);
        }
    }
}
