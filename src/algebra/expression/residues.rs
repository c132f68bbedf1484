//! Evaluation modulo a prime, at many points at once.

use super::{Arithmetic, Cause, Outcome};
use crate::algebra::integer::residue;
use num_bigint::BigInt;
use num_modular::ModularUnaryOps;

pub const PRIME: u64 = (1 << 31) - 1;

/// Arithmetic modulo the prime, on lists of this length.
pub struct Modular(pub usize);

/// Takes a number below the square of the prime, in which 2^31 is 1.
fn reduced(n: u64) -> u32 {
    let folded = ((n & PRIME) + (n >> 31)) as u32;
    folded.min(folded.wrapping_sub(PRIME as u32))
}

impl Arithmetic for Modular {
    type Value = Vec<u32>;

    fn number(&mut self, n: &BigInt) -> Vec<u32> {
        vec![residue(n, PRIME) as u32; self.0]
    }

    fn copy(&mut self, x: &Vec<u32>) -> Outcome<Vec<u32>> {
        Ok(x.clone())
    }

    fn negative(&mut self, x: Vec<u32>) -> Vec<u32> {
        x.into_iter()
            .map(|x| reduced(PRIME - u64::from(x)))
            .collect()
    }

    fn inverse(&mut self, x: Vec<u32>) -> Outcome<Vec<u32>> {
        let inverse = |x: u32| x.invm(&(PRIME as u32)).ok_or(Cause::DivisionByZero);
        x.into_iter().map(inverse).collect()
    }

    fn sum(&mut self, mut x: Vec<u32>, y: Vec<u32>) -> Outcome<Vec<u32>> {
        x.iter_mut()
            .zip(y)
            .for_each(|(x, y)| *x = reduced(u64::from(*x) + u64::from(y)));
        Ok(x)
    }

    fn product(&mut self, mut x: Vec<u32>, y: Vec<u32>) -> Outcome<Vec<u32>> {
        x.iter_mut()
            .zip(y)
            .for_each(|(x, y)| *x = reduced(u64::from(*x) * u64::from(y)));
        Ok(x)
    }

    fn power(&mut self, x: Vec<u32>, exponent: u32) -> Outcome<Vec<u32>> {
        match exponent {
            0 => Ok(vec![1; self.0]),
            1 => Ok(x),
            _ if exponent.is_multiple_of(2) => self
                .product(x.clone(), x)
                .and_then(|it| self.power(it, exponent / 2)),
            _ => self
                .power(x.clone(), exponent - 1)
                .and_then(|it| self.product(it, x)),
        }
    }
}
