//! Solutions modulo a prime below 2^31.

use crate::algebra::integer::residue;
use crate::solution::Solution;
use num_modular::ModularUnaryOps;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Each sum over the total of all sums, row by row. Scaling and shifting leave these as they are.
pub struct Shares(pub Vec<u64>);

impl Shares {
    /// Takes the members of A and then those of B. `None` if the total is 0.
    #[inline]
    pub fn new(members: &[u64], rows: usize, prime: u64) -> Option<Self> {
        let (a, b) = members.split_at(rows);
        let mut sums = Vec::with_capacity(a.len() * b.len());
        a.iter().for_each(|x| sums.extend(b.iter().map(|y| x + y)));
        let inverse = (sums.iter().sum::<u64>() % prime).invm(&prime)?;
        sums.iter_mut()
            .for_each(|sum| *sum = *sum * inverse % prime);
        Some(Self(sums))
    }

    pub fn of(solution: &Solution, prime: u64) -> Option<Self> {
        let members = solution.a().iter().chain(solution.b());
        let members: Vec<_> = members.map(|it| residue(it, prime)).collect();
        Self::new(&members, solution.a().len(), prime)
    }

    /// A hash that is the same in any order of rows and columns, and with A and B swapped.
    pub fn key(&self) -> u64 {
        let (mut sorted, mut hasher) = (self.0.clone(), DefaultHasher::new());
        sorted.sort_unstable();
        sorted.hash(&mut hasher);
        hasher.finish()
    }
}
