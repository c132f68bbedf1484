//! The rows that fit two columns, in integers of any size.
//!
//! x + u and x + v are both squares exactly when v - u = st, with s and t of one parity, and
//! x = ((t - s)/2)^2 - u. This is the plain version, which the tuned kernels are tested against.

use super::{Member, Solution};
use crate::algebra::factor::{Factorer, Factors, Pieces, Unfactored, divisor_count};
use crate::algebra::integer::exact_sqrt;
use num_bigint::BigInt;
use num_integer::Integer;
use num_prime::nt_funcs::factorize64;
use num_traits::One;
use std::collections::BTreeSet;
use std::fmt;
use sumsq_check::limits;

/// The most divisors tried for one gap of up to 256 bits: a few seconds' work.
const MOST_DIVISORS: u64 = 1 << 24;
/// The cheapest gap is sought among this many of the lowest members.
const MEMBERS_COMPARED: usize = 10;
const MOST_HINTS: usize = 64;

/// Why a set could not be completed, or be certified complete.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The other set has one member.
    Unbounded,
    Unfactored(Unfactored),
    /// A limit, and what it counts.
    Limit(u64, &'static str),
}

impl From<Unfactored> for Obstacle {
    fn from(number: Unfactored) -> Self {
        Self::Unfactored(number)
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unbounded => write!(f, "the other set has one member, so infinitely many fit"),
            Self::Unfactored(Unfactored(n)) => {
                write!(
                    f,
                    "factoring a number of {} digits is out of reach",
                    n.to_string().len()
                )
            }
            Self::Limit(limit, what) => write!(f, "it would pass the limit of {limit} {what}"),
        }
    }
}

/// Two members of B, and the factors of their difference.
pub struct Gap {
    pub low: BigInt,
    pub high: BigInt,
    pub factors: Factors,
}

impl Solution {
    /// Tries the gaps of B, cheapest first, until `attempt` succeeds on one. Otherwise gives the
    /// obstacle of the cheapest.
    pub(crate) fn try_gaps<T>(
        &self,
        factorer: &mut Factorer,
        mut attempt: impl FnMut(Gap, &mut Factorer) -> Result<T, Obstacle>,
    ) -> Result<T, Obstacle> {
        let mut lowest = super::ascending(&self.b);
        lowest.truncate(MEMBERS_COMPARED);
        let mut gaps = Vec::new();
        for (at, &high) in lowest.iter().enumerate() {
            gaps.extend(
                lowest[..at]
                    .iter()
                    .map(|&low| (low, high, self.pieces(low, high))),
            );
        }
        gaps.sort_by_key(|(_, _, pieces)| {
            let unsplit = pieces.rest.iter().map(BigInt::bits).max();
            (unsplit, divisor_count(pieces.primes.values().copied()))
        });
        let mut cheapest = None;
        for (low, high, pieces) in gaps {
            let gap = self.gap_of(low, high, pieces, factorer);
            match gap.and_then(|gap| attempt(gap, factorer)) {
                Ok(result) => return Ok(result),
                Err(obstacle) => cheapest.get_or_insert(obstacle),
            };
        }
        Err(cheapest.unwrap_or(Obstacle::Unbounded))
    }

    /// The gap between two columns, the lower first.
    pub(super) fn gap(
        &self,
        low: usize,
        high: usize,
        factorer: &mut Factorer,
    ) -> Result<Gap, Obstacle> {
        self.gap_of(low, high, self.pieces(low, high), factorer)
    }

    /// Each row splits the gap as (x - y)(x + y).
    fn pieces(&self, low: usize, high: usize) -> Pieces {
        let rows = self.roots.iter().take(MOST_HINTS);
        let hints: Vec<_> = rows.map(|row| &row[high] - &row[low]).collect();
        Pieces::of(&self.b[high] - &self.b[low], &hints)
    }

    fn gap_of(
        &self,
        low: usize,
        high: usize,
        pieces: Pieces,
        factorer: &mut Factorer,
    ) -> Result<Gap, Obstacle> {
        Ok(Gap {
            low: self.b[low].clone(),
            high: self.b[high].clone(),
            factors: factorer.finish(pieces)?,
        })
    }
}

impl Gap {
    /// Every member with a denominator up to `denominators` that fits both ends of the gap, and
    /// all of `set` but at most `spare`.
    pub fn members(
        &self,
        set: &[BigInt],
        spare: usize,
        denominators: u32,
    ) -> Result<BTreeSet<Member>, Obstacle> {
        let others = set.iter().filter(|&b| *b != self.low && *b != self.high);
        let mut members = BTreeSet::new();
        for denominator in 1..=denominators {
            let square = u64::from(denominator).pow(2);
            let shifts: Vec<_> = others.clone().map(|b| (b - &self.low) * square).collect();
            self.for_each_root(denominator, |root| {
                let sum = &root * &root;
                let mut misses = shifts
                    .iter()
                    .filter(|&shift| exact_sqrt(&(&sum + shift)).is_none());
                if misses.nth(spare).is_none() && root.gcd(&denominator.into()).is_one() {
                    let scaled = sum - &self.low * square;
                    members.insert(Member {
                        denominator: denominator.into(),
                        scaled,
                    });
                }
                if members.len() * set.len() > limits::SUMS {
                    return Err(Obstacle::Limit(limits::SUMS as u64, "sums (m * n)"));
                }
                Ok(())
            })?;
        }
        Ok(members)
    }

    /// Calls `each` on (t - s)/2 for the splits st = k^2 (v - u), up to sign. It leaves out those
    /// in which a prime of k divides both s and t, since they belong to a smaller denominator.
    fn for_each_root(
        &self,
        k: u32,
        mut each: impl FnMut(BigInt) -> Result<(), Obstacle>,
    ) -> Result<(), Obstacle> {
        let mut factors = self.factors.clone();
        for (p, exponent) in factorize64(k.into()) {
            *factors.entry(p.into()).or_default() += 2 * exponent as u32;
        }
        // When s and t are even, their halves are listed instead.
        let halvings = match factors.get_mut(&2.into()) {
            None => 1,
            Some(1) => return Ok(()),
            Some(twos) => {
                *twos -= 2;
                0
            }
        };
        let is_whole = |p: &BigInt, exponent| exponent > 0 && BigInt::from(k).is_multiple_of(p);
        let blocks = factors.into_iter().map(|(p, e)| {
            if is_whole(&p, e) {
                (p.pow(e), 1)
            } else {
                (p, e)
            }
        });
        let blocks: Vec<_> = blocks.collect();
        let count = divisor_count(blocks.iter().map(|block| block.1));
        let limit = MOST_DIVISORS / (&self.high - &self.low).bits().div_ceil(256).pow(2);
        if count > limit {
            return Err(Obstacle::Limit(limit, "divisors of a gap"));
        }
        // In each list, and so in their product, a divisor's cofactor stands at the mirrored place.
        let (inner, outer) = blocks.split_at(blocks.len() / 2);
        let (inner, outer) = (divisors(inner), divisors(outer));
        let divisor = |at: usize| &inner[at % inner.len()] * &outer[at / inner.len()];
        let count = count as usize;
        (0..count.div_ceil(2))
            .try_for_each(|at| each((divisor(count - 1 - at) - divisor(at)) >> halvings))
    }
}

fn divisors(blocks: &[(BigInt, u32)]) -> Vec<BigInt> {
    let mut divisors = vec![BigInt::one()];
    for (base, exponent) in blocks {
        for at in 0..divisors.len() * *exponent as usize {
            divisors.push(&divisors[at] * base);
        }
    }
    divisors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn members_are_those_that_trying_every_root_finds() {
        for width in 1..200u32 {
            let factors = Factorer::default()
                .finish(Pieces::of(width.into(), &[]))
                .unwrap();
            let gap = Gap {
                low: (-7).into(),
                high: BigInt::from(width) - 7,
                factors,
            };
            let mut expected = BTreeSet::new();
            for k in 1..=6u32 {
                let roots = (0..width * k * k).filter(|root| root.gcd(&k) == 1);
                let members = roots.map(|z| Member {
                    denominator: k.into(),
                    scaled: (z * z + 7 * k * k).into(),
                });
                expected.extend(members.filter(|x| x.fits(&Member::integer(&gap.high))));
            }
            assert_eq!(gap.members(&[], 0, 6), Ok(expected), "{width}");
        }
    }
}
