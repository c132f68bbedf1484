//! Rational members, which become integers at a larger scale.

use super::Solution;
use crate::algebra::curve::Row;
use crate::algebra::integer::exact_sqrt;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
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

    /// A row as a member of A, where the lowest of its three columns is 0.
    pub fn of_row(row: &Row) -> Self {
        Self {
            denominator: row.denominator,
            scaled: u128::from(row.roots()[0]).pow(2).into(),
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
