//! A solution in the terms of Erdős problem 885: numbers, and their common factor differences.

use crate::solution::Solution;
use crate::wording::joined;
use num_bigint::BigInt;
use num_integer::Integer;

/// Each number is a product x(x + d), for each of the differences d.
pub struct Differences {
    pub numbers: Vec<BigInt>,
    pub differences: Vec<BigInt>,
}

impl Differences {
    /// With the differences from A, and with them from B, in the smallest numbers that each allows.
    pub fn both_turns(solution: &Solution) -> [Self; 2] {
        [solution, &solution.transposed()].map(|turn| {
            let form = turn.standard_form();
            let members = &form.b()[1..];
            let is_quartered = members.iter().all(|b| b.is_multiple_of(&BigInt::from(4)));
            let (divisor, factor) = if is_quartered { (4u8, 1u8) } else { (1, 2) };
            Self {
                numbers: members.iter().map(|b| b / divisor).collect(),
                differences: form.roots().iter().map(|row| &row[0] * factor).collect(),
            }
        })
    }

    /// Each x with its d, number by number.
    pub fn factors(&self) -> impl Iterator<Item = (BigInt, &BigInt)> {
        self.numbers.iter().flat_map(|n| {
            let smaller = move |d: &BigInt| ((d * d + n * 4u8).sqrt() - d) / 2u8;
            self.differences.iter().map(move |d| (smaller(d), d))
        })
    }
}

pub fn text(solution: &Solution) -> String {
    let statement = |turn: Differences| {
        format!(
            "\n# Each of the {} N is a product xy with x - y = d, for each of the {} d\nN = [{}]\nd = [{}]\n",
            turn.numbers.len(),
            turn.differences.len(),
            joined(&turn.numbers, ", "),
            joined(&turn.differences, ", ")
        )
    };
    Differences::both_turns(solution).map(statement).concat()
}
