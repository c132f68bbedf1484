//! Rational members, which become integers at a larger scale.

use super::Solution;
use crate::algebra::curve::Row;
use crate::algebra::integer::exact_sqrt;
use crate::algebra::words::factors_of;
use num_bigint::BigInt;
use num_integer::Integer;

use num_traits::{One, Zero};
use std::collections::BTreeSet;

/// The number `scaled / denominator^2`, with the least such denominator.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    pub denominator: u64,
    pub scaled: BigInt,
}

impl Member {
    pub fn integer(value: &BigInt) -> Self {
        Self {
            denominator: 1,
            scaled: value.clone(),
        }
    }

    pub fn reduced(mut scaled: BigInt, mut denominator: u64) -> Self {
        let shared = u64::try_from(scaled.magnitude() % denominator).expect("it is a remainder");
        for (p, _) in factors_of(shared.gcd(&denominator)) {
            let square = u128::from(p).pow(2);
            while denominator.is_multiple_of(p) && (&scaled % square).is_zero() {
                (scaled, denominator) = (scaled / square, denominator / p);
            }
        }
        Self {
            denominator,
            scaled,
        }
    }

    /// A row as a member of A, where the lowest of its three columns is 0.
    pub fn of_row(row: &Row) -> Self {
        Self {
            denominator: row.denominator,
            scaled: u128::from(row.roots()[0]).pow(2).into(),
        }
    }

    pub fn plus(self, integer: &BigInt) -> Self {
        Self {
            scaled: self.scaled + integer * u128::from(self.denominator).pow(2),
            ..self
        }
    }

    /// Whether the sum is the square of a rational number.
    pub fn fits(&self, other: &Self) -> bool {
        let square = |member: &Self| u128::from(member.denominator).pow(2);
        exact_sqrt(&(&self.scaled * square(other) + &other.scaled * square(self))).is_some()
    }

    /// The least k that makes k^2 times each an integer.
    pub fn common_scale<'a>(members: impl IntoIterator<Item = &'a Self>) -> BigInt {
        let denominators: BTreeSet<_> = members.into_iter().map(|x| x.denominator).collect();
        denominators
            .into_iter()
            .fold(BigInt::one(), |scale, k| scale.lcm(&k.into()))
    }

    /// The member times the square of a multiple of its denominator.
    pub fn at_scale(&self, scale: &BigInt) -> BigInt {
        &self.scaled * (scale / self.denominator).pow(2)
    }
}

impl Solution {
    /// From distinct members that all fit: the solution at the least scale, and that scale.
    pub(crate) fn of_members(a: &[Member], b: &[Member]) -> (Self, BigInt) {
        let scale = Member::common_scale(a.iter().chain(b));
        let set = |set: &[Member]| set.iter().map(|x| x.at_scale(&scale)).collect();
        (
            Self::new(set(a), set(b)).expect("every sum was tested"),
            scale,
        )
    }
}
