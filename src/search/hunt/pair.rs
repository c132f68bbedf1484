//! Two members of a set at a common scale, and the columns that fit them, exactly.

use crate::algebra::curve::{ROOT_LIMIT, Row};
use crate::algebra::integer::exact_sqrt;
use crate::algebra::words::{exact_root, gcd};
use crate::solution::Member;
use crate::solution::blocks::Subset;
use num_bigint::BigInt;

/// A root as a fraction. A member is given by its root in the first column.
#[derive(Clone, Copy, Debug)]
pub struct Root {
    pub numerator: u64,
    pub denominator: u64,
}

impl Root {
    pub fn of_row(row: &Row) -> Self {
        Self {
            numerator: row.roots()[0],
            denominator: row.denominator,
        }
    }

    pub fn all_of(row: &Row) -> [Self; 3] {
        let denominator = row.denominator;
        row.roots().map(|numerator| Self {
            numerator,
            denominator,
        })
    }

    pub fn equals(self, other: Self) -> bool {
        let cross = |x: Self, y: Self| u128::from(x.numerator) * u128::from(y.denominator);
        cross(self, other) == cross(other, self)
    }

    /// In lowest terms, if those are words.
    pub fn reduced(numerator: u128, denominator: u128) -> Option<Self> {
        let gcd = gcd(numerator, denominator);
        Some(Self {
            numerator: (numerator / gcd).try_into().ok()?,
            denominator: (denominator / gcd).try_into().ok()?,
        })
    }

    /// The root times a multiple of its denominator, if that is within the limit.
    pub fn at_scale(self, scale: u64) -> Option<u64> {
        let root = self.numerator.checked_mul(scale / self.denominator);
        root.filter(|&root| root < ROOT_LIMIT)
    }

    pub fn integer(numerator: u64) -> Self {
        Self {
            numerator,
            denominator: 1,
        }
    }
}

/// Two members at a scale that makes their roots even integers.
#[derive(Clone, Copy, Debug)]
pub struct Pair {
    /// The lower, and the higher.
    pub members: [usize; 2],
    pub roots: [u64; 2],
    pub scale: u64,
}

impl Pair {
    /// A hit as a member of the other set, where the first column is 0.
    pub fn column(&self, hit: &Hit) -> Member {
        Member::reduced(
            BigInt::from(hit.root).pow(2) - u128::from(self.roots[0]).pow(2),
            self.scale,
        )
    }

    /// Their product is st.
    pub fn pieces(&self) -> [u64; 2] {
        [
            (self.roots[1] - self.roots[0]) / 2,
            (self.roots[1] + self.roots[0]) / 2,
        ]
    }

    /// The power of 2 in st.
    pub fn twos(&self) -> u32 {
        self.pieces().map(u64::trailing_zeros).iter().sum()
    }
}

/// A column that fits the pair and at least one more member.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hit {
    /// Its root with the lower member of the pair, at the pair's scale.
    pub root: u128,
    pub fits: Subset,
}

/// Whether the column with this root fits another member.
pub fn fits(root: u128, pair: Pair, other: Root) -> bool {
    let low = u128::from(pair.roots[0]) * u128::from(other.denominator);
    let own = u128::from(other.numerator) * u128::from(pair.scale);
    match root
        .checked_mul(other.denominator.into())
        .filter(|root| (root | low | own) >> 63 == 0)
    {
        Some(root) => (root.pow(2) + own.pow(2))
            .checked_sub(low.pow(2))
            .and_then(exact_root)
            .is_some(),
        None => {
            let square = |n: u128| BigInt::from(n).pow(2);
            exact_sqrt(
                &(square(root) * square(other.denominator.into()) + square(own) - square(low)),
            )
            .is_some()
        }
    }
}
