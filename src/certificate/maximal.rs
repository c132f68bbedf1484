//! Builds the evidence that a set cannot grow.

use crate::algebra::factor::{Factorer, divisor_count};
use crate::algebra::integer::has_more_digits;
use crate::limit::Limit;
use crate::solution::{Obstacle, Solution};
use num_bigint::BigInt;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use sumsq_check::limits;

/// Evidence that A, B or both cannot grow.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub struct Maximal {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub a: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub b: Option<[String; 2]>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    primes: Vec<Prime>,
}

/// A prime and an element of order p - 1.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
struct Prime {
    p: String,
    witness: String,
}

impl Maximal {
    /// Evidence for those of A and B that `is_complete` marks, and for each why there is none.
    pub fn of(
        solution: &Solution,
        is_complete: [bool; 2],
        factorer: &mut Factorer,
    ) -> (Option<Self>, [Option<Obstacle>; 2]) {
        let mut witnesses = BTreeMap::new();
        let [a, b] = [
            (solution.clone(), is_complete[0]),
            (solution.transposed(), is_complete[1]),
        ]
        .map(|(sets, is_complete)| is_complete.then(|| pair(&sets, &mut witnesses, factorer)));
        let obstacles = [&a, &b].map(|pair| pair.clone()?.err());
        let prime = |(p, witness): (BigInt, BigInt)| Prime {
            p: p.to_string(),
            witness: witness.to_string(),
        };
        let maximal = Self {
            a: a.and_then(Result::ok),
            b: b.and_then(Result::ok),
            primes: witnesses.into_iter().map(prime).collect(),
        };
        (
            (maximal.a.is_some() || maximal.b.is_some()).then_some(maximal),
            obstacles,
        )
    }
}

/// Two members of B that the checker can complete A from. Adds the primes that they need.
fn pair(
    solution: &Solution,
    witnesses: &mut BTreeMap<BigInt, BigInt>,
    factorer: &mut Factorer,
) -> Result<[String; 2], Obstacle> {
    let require_short = |n: &BigInt, what| match has_more_digits(n, limits::MAXIMAL_DIGITS) {
        true => Err(Limit::new(limits::MAXIMAL_DIGITS, what)),
        false => Ok(()),
    };
    let mut members = solution.a().iter().chain(solution.b());
    members.try_for_each(|x| require_short(x, "digits in a member"))?;
    solution.try_gaps(factorer, |gap, factorer| {
        let divisors = divisor_count(gap.factors.values().copied());
        Limit::new(limits::DIVISORS, "divisors of a gap").allows(divisors)?;
        let mut primes = gap.factors.keys();
        primes.try_for_each(|p| require_short(p, "digits in a prime"))?;
        let mut all = witnesses.clone();
        for p in gap.factors.keys() {
            factorer.add_witnesses(p, &mut all)?;
        }
        Limit::new(limits::PRIMES, "primes").allows(all.len())?;
        *witnesses = all;
        Ok([gap.low.to_string(), gap.high.to_string()])
    })
}
