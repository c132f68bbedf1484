//! Every value of a family on a line or a cubic, modulo one prime.

use super::locus::{Locus, Path};
use super::shares::Shares;
use crate::algebra::integer::{gcd_of, residue};
use crate::algebra::lifting::{Lift, Rows};
use num_bigint::BigInt;
use num_traits::Zero;
use std::collections::HashMap;

/// From the key of a value to each point that gives it.
pub type Table = HashMap<u64, Vec<Place>>;

pub enum Place {
    Ordinary([u64; 2], Shares),
    /// At infinity, or where every member is 0. The value there is a limit.
    Special,
}

impl Locus {
    pub fn table(&self, prime: u64) -> Table {
        let reduced =
            |rows: &Rows| [0, 1].map(|j| Vec::from_iter(rows[j].iter().map(|c| residue(c, prime))));
        let members: Vec<_> = self.members.iter().map(reduced).collect();
        let at = |row: &[u64], x: u64| row.iter().rfold(0, |total, c| (total * x + c) % prime);
        let mut points = HashMap::<_, Vec<_>>::new();
        let mut add = |values: &[u64], point: Option<[u64; 2]>| {
            if let Some(shares) = Shares::new(values, self.rows, prime) {
                let places = points.entry(shares.key()).or_default();
                places.push(point.map_or(Place::Special, |it| Place::Ordinary(it, shares)));
            }
        };
        for [x, y] in self.points(prime) {
            let values: Vec<_> = members
                .iter()
                .map(|[p, q]| (at(p, x) + y * at(q, x)) % prime)
                .collect();
            match values.iter().all(Zero::is_zero) {
                true => add(&self.limit_at([x, y], prime), None),
                false => add(&values, Some([x, y])),
            }
        }
        add(&self.limit_at_infinity(prime), None);
        points
    }

    fn points(&self, prime: u64) -> Vec<[u64; 2]> {
        let Path::Cubic(f) = &self.path else {
            return (0..prime).map(|x| [x, 0]).collect();
        };
        let mut roots = vec![Vec::new(); prime as usize];
        (0..prime).for_each(|y| roots[(y * y % prime) as usize].push(y));
        let f: Vec<_> = f.iter().map(|c| residue(c, prime)).collect();
        let square = |x| f.iter().rfold(0, |total, c| (total * x + c) % prime) as usize;
        (0..prime)
            .flat_map(|x| roots[square(x)].iter().map(move |&y| [x, y]))
            .collect()
    }

    /// The terms that grow fastest. On a cubic, y grows as x^(3/2).
    fn limit_at_infinity(&self, prime: u64) -> Vec<u64> {
        let orders =
            |rows: &Rows| [0, 1].map(|j| (rows[j].len().checked_sub(1).map(|i| 2 * i + 3 * j), j));
        let (order, j) = self
            .members
            .iter()
            .flat_map(orders)
            .max()
            .unwrap_or_default();
        let leading = |rows: &Rows| {
            rows[j]
                .last()
                .filter(|_| orders(rows)[j].0 == order)
                .map_or(0, |c| residue(c, prime))
        };
        self.members.iter().map(leading).collect()
    }

    /// The value at a point that is congruent to this one, less the factor that makes it 0.
    fn limit_at(&self, point: [u64; 2], prime: u64) -> Vec<u64> {
        let [x, y] = point.map(|it| -BigInt::from(it + (prime << 32)));
        let lines = [vec![vec![x, 1.into()]], vec![vec![y], vec![1.into()]]];
        let lift = |line| Lift::new([line, &self.equation], point.map(BigInt::from), prime);
        let mut lift = lines
            .iter()
            .find_map(lift)
            .expect("the curve is smooth modulo these primes");
        (0..5).for_each(|_| lift.advance());
        let values: Vec<_> = self
            .members
            .iter()
            .map(|member| lift.value_of(member))
            .collect();
        let factor = gcd_of(&values);
        values
            .iter()
            .map(|value| residue(&(value / &factor), prime))
            .collect()
    }
}
