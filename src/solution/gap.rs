//! The rows that fit two columns, in integers of any size.
//!
//! x + u and x + v are both squares exactly when v - u = st, with s and t of one parity, and
//! x = ((t - s)/2)^2 - u. This is the plain version, which the tuned kernels are tested against.

use super::{Member, Solution};
use crate::algebra::factor::{Factorer, Factors, Pieces, Unfactored, divisor_count, divisors};
use crate::algebra::integer::exact_sqrt;
use crate::algebra::words::factors_of;
use crate::control::{Cancelled, Control};
use crate::limit::Limit;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;
use std::collections::BTreeSet;
use std::fmt;

/// The most divisors tried for one gap of up to 256 bits: a few seconds' work.
const MOST_DIVISORS: usize = 1 << 24;
/// The cheapest gap is sought among this many of the lowest members.
const MEMBERS_COMPARED: usize = 10;
const MOST_HINTS: usize = 64;

/// Why a set could not be completed, or be certified complete.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// The other set has one member, so infinitely many members fit.
    Unbounded,
    /// This number could not be factored.
    Unfactored(BigInt),
    /// A limit would be exceeded.
    Limit(Limit),
    /// The work was cancelled.
    Cancelled,
}

impl From<Unfactored> for Obstacle {
    fn from(Unfactored(number): Unfactored) -> Self {
        Self::Unfactored(number)
    }
}

impl From<Limit> for Obstacle {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Unbounded => write!(f, "the other set has one member, so infinitely many fit"),
            Self::Unfactored(n) => {
                let digits = n.to_string().len();
                write!(f, "factoring a number of {digits} digits is out of reach")
            }
            Self::Limit(limit) => write!(f, "it would exceed {limit}"),
            Self::Cancelled => write!(f, "the work was cancelled"),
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
            for &low in &lowest[..at] {
                factorer
                    .control
                    .proceed()
                    .map_err(|Cancelled| Obstacle::Cancelled)?;
                gaps.push((low, high, self.pieces(low, high)));
            }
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
        control: &Control,
    ) -> Result<BTreeSet<Member>, Obstacle> {
        let others = set.iter().filter(|&b| *b != self.low && *b != self.high);
        let mut members = BTreeSet::new();
        for denominator in 1..=denominators {
            let square = u64::from(denominator).pow(2);
            let shifts: Vec<_> = others.clone().map(|b| (b - &self.low) * square).collect();
            self.for_each_root(denominator, control, |root| {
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
                Ok(Limit::SUMS.allows(members.len() * set.len())?)
            })?;
        }
        Ok(members)
    }

    /// Calls `each` on (t - s)/2 for the splits st = k^2 (v - u), up to sign. It leaves out those
    /// in which a prime of k divides both s and t, since they belong to a smaller denominator.
    fn for_each_root(
        &self,
        k: u32,
        control: &Control,
        mut each: impl FnMut(BigInt) -> Result<(), Obstacle>,
    ) -> Result<(), Obstacle> {
        let mut factors = self.factors.clone();
        for (p, exponent) in factors_of(k.into()) {
            *factors.entry(p.into()).or_default() += 2 * exponent;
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
        let weight = (&self.high - &self.low).bits().div_ceil(256).pow(2) as usize;
        Limit::new(MOST_DIVISORS / weight, "divisors of a gap").allows(count)?;
        // In each list, and so in their product, a divisor's cofactor stands at the mirrored place.
        let (inner, outer) = blocks.split_at(blocks.len() / 2);
        let (inner, outer) = (divisors(inner), divisors(outer));
        let divisor = |at: usize| &inner[at % inner.len()] * &outer[at / inner.len()];
        let (count, splits) = (count as usize, count.div_ceil(2));
        (0..splits as usize).try_for_each(|at| {
            if at % 1024 == 0 {
                let report = control.report(at as u64, Some(splits));
                report.map_err(|Cancelled| Obstacle::Cancelled)?;
            }
            each((divisor(count - 1 - at) - divisor(at)) >> halvings)
        })
    }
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
            assert_eq!(
                gap.members(&[], 0, 6, &Control::default()),
                Ok(expected),
                "{width}"
            );
        }
    }
}
