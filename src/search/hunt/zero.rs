//! The source of solutions with the root 0, whose triples are 0, p^2, q^2.

use super::rating::{PER_BIT_OF_WIDTH, RATING};
use crate::algebra::fraction::Fraction;
use crate::algebra::words::word_gcd;
use crate::solution::Solution;
use std::ops::Range;

/// Such a triple is visited from this rating on. It is rated if its width and the odd primes of its
/// gaps, which are cheap to sieve, add up to 0.
pub const BAR: f32 = 16.0;
/// This many p are sieved at once.
pub const SEGMENT: u64 = 1 << 14;

/// The coprime p < q that are worth rating, among these q and the segment of p from `start` on.
pub fn pairs(qs: Range<u64>, start: u64) -> Vec<[u64; 2]> {
    let end = qs.end.min(start + SEGMENT);
    let (lowest, mut found) = (qs.start.saturating_sub(end), Vec::new());
    // The gaps are p^2, q^2 and (q - p)(q + p).
    let squares = node_terms(start..end, 2);
    let sums = node_terms(qs.start + start..qs.end + end, 1);
    let differences = node_terms(lowest..qs.end - start, 1);
    for (at, (q, own)) in qs.clone().zip(node_terms(qs, 2)).enumerate() {
        let bar = 2.0 * PER_BIT_OF_WIDTH * (q as f32).log2() - own;
        for (place, p) in (start..end.min(q)).enumerate() {
            let terms = squares[place] + sums[at + place] + differences[(q - p - lowest) as usize];
            if terms >= bar && word_gcd(p, q) == 1 {
                found.push([p, q]);
            }
        }
    }
    found
}

/// For each number, what the odd primes of its power would add to the rating as split nodes.
fn node_terms(numbers: Range<u64>, power: u32) -> Vec<f32> {
    let mut terms = vec![0.0; (numbers.end - numbers.start) as usize];
    for prime in &RATING.primes {
        let mut earlier = 0.0;
        for depth in 1..=numbers.end.ilog(prime.p) {
            let (step, term) = (prime.p.pow(depth), RATING.split_node(prime, depth * power));
            let first = numbers.start.next_multiple_of(step) - numbers.start;
            let multiples = terms.iter_mut().skip(first as usize).step_by(step as usize);
            multiples.for_each(|it| *it += term - earlier);
            earlier = term;
        }
    }
    terms
}

/// With the root 0 in its corner, all members are squares. Their inverses are a solution too, since
/// 1/a + 1/b = (a + b)/ab.
pub fn inverted(solution: &Solution) -> Solution {
    let inverse = |x: &num_bigint::BigInt| Fraction::new(1, x.clone()).unwrap_or(0.into());
    let [a, b] = [solution.a(), solution.b()].map(|it| Vec::from_iter(it.iter().map(inverse)));
    Solution::from_fractions(&a, &b).expect("the inverses are a solution")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::words::factors_of;

    #[test]
    fn the_sieve_gives_the_pairs_that_factoring_does() {
        let term = |(p, power): (u64, u32)| {
            let prime = RATING.primes.iter().find(|it| it.p == p);
            prime.map_or(0.0, |it| RATING.split_node(it, power))
        };
        let is_worth = |&[p, q]: &[u64; 2]| {
            let terms: f32 = factors_of((p * q).pow(2) * (q * q - p * p))
                .into_iter()
                .map(term)
                .sum();
            word_gcd(p, q) == 1 && terms >= 2.0 * PER_BIT_OF_WIDTH * (q as f32).log2()
        };
        let all = (700..720).flat_map(|q| (30..q).map(move |p| [p, q]));
        let expected = Vec::from_iter(all.filter(is_worth));
        assert!(expected.len() > 50);
        assert_eq!(pairs(700..720, 30), expected);
    }
}
