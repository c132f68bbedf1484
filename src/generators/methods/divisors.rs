//! n x 2 for any n. Whenever N = st, both (t - s)^2 and (t - s)^2 + 4N are squares.

use crate::algebra::factor::{Pieces, divisors};
use crate::algebra::fraction::Fraction;
use crate::error::Result;
use crate::generators::derivation::Derivation;
use crate::generators::generator::{Generator, Parameter, Recipe, count};
use num_bigint::BigInt;
use sumsq_check::limits::SUMS;

/// Their product has 2^17 divisors, which is enough for the most rows that the format allows.
const PRIMES: [u128; 17] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59,
];

const ABOUT: &str = "\
B = {0, 4N}, where N is the least number that is a product s*t in n ways.
A holds (t-s)^2 for the n ways with s and t closest.";

pub fn generator() -> Generator {
    let why = format!("the format has a limit of {SUMS} sums");
    Generator {
        name: "divisors-nx2".into(),
        shape: "nx2".into(),
        source: Some(
            "differences of squares; see R. K. Guy, Unsolved Problems in Number Theory, D14".into(),
        ),
        parameters: vec![Parameter::with_example("n", 10).counting_to(SUMS / 2, why)],
        recipe: Recipe::Method {
            description: ABOUT,
            derive,
        },
    }
}

fn derive(values: &[Fraction]) -> Result<Derivation> {
    let rows = count(&values[0]);
    let mut number = PRIMES.iter().product();
    lower_to_least(&mut number, 1, 2 * rows - 1, &PRIMES, usize::MAX);
    let number = BigInt::from(number);
    let mut smaller = divisors(&Vec::from_iter(Pieces::of(number.clone(), &[]).primes));
    smaller.retain(|s| s * s <= number);
    smaller.sort_unstable();
    let row = |s: &BigInt| Fraction::from(&number / s - s).pow(2);
    Ok(Derivation {
        steps: vec![("N".into(), number.clone().into())],
        a: smaller.iter().rev().take(rows).map(row).collect(),
        b: vec![0.into(), (number * 4u8).into()],
    })
}

/// Lowers `least` to the least multiple of `start` by these primes that has `wanted` times its
/// divisors. In the least such number the exponents never rise, so the next is at most `exponent`.
fn lower_to_least(least: &mut u128, start: u128, wanted: usize, primes: &[u128], exponent: usize) {
    if wanted == 1 {
        *least = start;
    } else if let [prime, others @ ..] = primes {
        let mut multiple = start;
        for k in 1..=exponent {
            multiple *= prime;
            if multiple >= *least {
                break;
            }
            lower_to_least(least, multiple, wanted.div_ceil(k + 1), others, k);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_is_the_least_with_enough_factorizations() {
        let ways = |n: u32| (1..=n.isqrt()).filter(|s| n.is_multiple_of(*s)).count();
        for rows in 1..=30 {
            let least = (1..).find(|&n| ways(n) >= rows).unwrap();
            let derivation = derive(&[rows.into()]).unwrap();
            assert_eq!(
                (derivation.a.len(), &derivation.b[1]),
                (rows, &(4 * least).into())
            );
        }
    }

    #[test]
    fn the_primes_suffice_for_the_most_rows() {
        assert_eq!(derive(&[(SUMS / 2).into()]).unwrap().a.len(), SUMS / 2);
    }
}
