//! The group law in machine words, for the rows of three columns.
//!
//! Those rows are the doubled points of the columns' [`Cubic`](super::Cubic). The hunt adds
//! millions of them, so here a point is held as its three roots, and no fraction is formed.

use crate::algebra::words::gcd;

/// Roots are below this, so that sums of two and their squares fit 128 bits.
const ROOT_LIMIT: u64 = 1 << 62;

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
        let word = |n: u128| {
            // A division of words is one instruction, and one of 128 bits is a call.
            let quotient = match u64::try_from(n | gcd) {
                Ok(_) => n as u64 / gcd as u64,
                Err(_) => u64::try_from(n / gcd).ok()?,
            };
            (quotient < ROOT_LIMIT).then_some(quotient)
        };
        Some(Self {
            height: word(roots[2])?,
            lower: [word(roots[0])?, word(roots[1])?],
            denominator: word(denominator)?,
        })
    }

    pub fn roots(self) -> [u64; 3] {
        [self.lower[0], self.lower[1], self.height]
    }

    /// The rows and their short combinations, ascending. This needs no factoring, and reaches
    /// rows whose denominators no choice of scale would guess. Sums and differences are taken
    /// among so many of the lowest rows, and then once more. A row above 2^31 gives none, since the
    /// products would exceed 128 bits, and is counted in `too_high`.
    pub fn with_combinations(mut rows: Vec<Self>, lowest: usize, too_high: &mut u64) -> Vec<Self> {
        let mut done = Vec::new();
        for count in [lowest, lowest, 0] {
            rows.sort_unstable();
            rows.dedup();
            for at in 0..rows.len().min(count) {
                let row = rows[at];
                if row.height >> 31 != 0 {
                    *too_high += 1;
                } else if !done.contains(&row) {
                    rows.extend(done.iter().flat_map(|&other| row.combined(other)));
                    done.push(row);
                }
            }
        }
        rows
    }

    /// The sum and the difference of two distinct rows under the group law: each root a, with the
    /// other two b and c, becomes (a b' c' ± a' b c) / (a^2 - a'^2).
    fn combined(self, other: Self) -> impl Iterator<Item = Self> {
        [false, true].into_iter().filter_map(move |is_sum| {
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
                [root(0), root(1), root(2)],
                square(self, other).abs_diff(square(other, self)),
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{curve::Cubic, fraction::Fraction};

    #[test]
    fn combined_rows_fit_the_same_columns() {
        let mut rows = [[2, 14, 26], [13, 19, 29]]
            .map(|roots| Row::new(roots, 4).unwrap())
            .to_vec();
        for (i, j) in [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3)] {
            rows.extend(rows[i].combined(rows[j]));
        }
        let cubic = Cubic::of_columns([0, 12, 42].map(Fraction::from).each_ref());
        let x = |row: Row| Fraction::new(row.lower[0], row.denominator).unwrap().pow(2);
        let [p, q] = [0, 2].map(|i| cubic.point(x(rows[i])).unwrap());
        let sums = [cubic.sum(&p, &q), cubic.sum(&p, &q.opposite())].map(|sum| sum.unwrap().x);
        assert!(sums.contains(&x(rows[4])) && sums.contains(&x(rows[5])));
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
