//! Parts: the classes of some rows and columns of a solution, at least three of each.
//!
//! No subsets are listed. Two columns of the whole, matched with the two ends of one set of the
//! part, fix the scale and the shift, and the rest is looking up. The columns are the shorter
//! side of a class, so a long thin solution costs little more than a small one.

use super::Class;
use crate::algebra::integer::exact_sqrt;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// The least number of rows and of columns in a part.
const LEAST: usize = 3;

/// The ratio (y - x) / (z - x) of three members x < y < z, rounded down to 64 binary places.
/// Neither scale nor shift changes it, so it can index classes by their parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Spacing(u64);

impl Spacing {
    fn of(x: &BigInt, y: &BigInt, z: &BigInt) -> Self {
        let ratio: BigInt = ((y - x) << 64) / (z - x);
        Self(ratio.iter_u64_digits().next().unwrap_or(0))
    }
}

impl Class {
    /// Whether this is a part of `whole`, other than all of it.
    pub(crate) fn is_part_of(&self, whole: &Class) -> bool {
        let (part, whole) = (self.solution(), whole.solution());
        let fits = |rows, columns| fits(rows, columns, whole.a(), whole.b());
        part.b().len() >= LEAST
            && part.shape() != whole.shape()
            && (fits(part.a(), part.b()) || fits(part.b(), part.a()))
    }

    /// If this is a part of another class, one of these is among that one's `column_spacings`.
    pub(crate) fn leading_spacings(&self) -> Vec<Spacing> {
        match (self.solution().a(), self.solution().b()) {
            ([a1, a2, a3, ..], [b1, b2, b3, ..]) => {
                vec![Spacing::of(a1, a2, a3), Spacing::of(b1, b2, b3)]
            }
            _ => Vec::new(),
        }
    }

    /// The spacing of every three members of B.
    pub(crate) fn column_spacings(&self) -> Vec<Spacing> {
        let b = self.solution().b();
        let mut spacings = Vec::new();
        for k in 0..b.len() {
            for j in 0..k {
                spacings.extend((0..j).map(|i| Spacing::of(&b[i], &b[j], &b[k])));
            }
        }
        spacings
    }
}

/// Whether some k and t put k^2 `rows` - t within `a`, and k^2 `columns` + t within `b`.
/// All four ascend. The part is primitive and the roots of the whole are integers, so k is one too.
fn fits(rows: &[BigInt], columns: &[BigInt], a: &[BigInt], b: &[BigInt]) -> bool {
    if rows.len() > a.len() || columns.len() > b.len() {
        return false;
    }
    let span = columns.len() - 1;
    let width = &columns[span] - &columns[0];
    let fits_between = |first: &BigInt, last: &BigInt| {
        let (square, rest) = (last - first).div_rem(&width);
        if !rest.is_zero() || exact_sqrt(&square).is_none() {
            return false;
        }
        let shift = first - &square * &columns[0];
        let has_column = |x| b.binary_search(&(&square * x + &shift)).is_ok();
        let has_row = |x| a.binary_search(&(&square * x - &shift)).is_ok();
        columns.iter().all(has_column) && rows.iter().all(has_row)
    };
    (span..b.len()).any(|last| (0..=last - span).any(|first| fits_between(&b[first], &b[last])))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solution::{Solution, example};
    use std::collections::BTreeSet;

    fn wholes() -> [Solution; 3] {
        [
            example(&[324, 54756, 119716, 264196], &[0, 79200, 227205, 1258560]),
            example(
                &[324, 8100, 18225, 84100, 469225, 1909924],
                &[0, 22176, 100800],
            ),
            example(&[324, 2209, 3364, 26244, 110889], &[0, 4032, 34272]),
        ]
    }

    /// The definition, by listing subsets. The whole is among them.
    fn listed_parts(whole: &Solution) -> BTreeSet<Class> {
        let subsets = |size: usize| {
            let subset = move |mask: u32| (0..size).filter(|i| mask >> i & 1 == 1).collect();
            (0..1 << size)
                .map(subset)
                .filter(|subset: &Vec<_>| subset.len() >= LEAST)
        };
        subsets(whole.a().len())
            .flat_map(|rows| subsets(whole.b().len()).map(move |columns| (rows.clone(), columns)))
            .map(|(rows, columns)| whole.select(&rows, &columns).class())
            .collect()
    }

    #[test]
    fn matching_agrees_with_listing_subsets() {
        let classes: Vec<_> = wholes().iter().flat_map(listed_parts).collect();
        assert_eq!(classes.len(), 25 + 42 + 16);
        for whole in &classes {
            let parts = listed_parts(whole.solution());
            let spacings = whole.column_spacings();
            for class in &classes {
                let is_part = class != whole && parts.contains(class);
                assert_eq!(class.is_part_of(whole), is_part, "{class} in {whole}");
                let leading = class.leading_spacings();
                assert!(!is_part || leading.iter().any(|one| spacings.contains(one)));
            }
        }
    }

    #[test]
    fn two_columns_are_no_part() {
        let [guy, ..] = wholes();
        let thin = guy.select(&[0, 1, 2, 3], &[0, 1]).class();
        assert!(!thin.is_part_of(&guy.class()));
        assert!(thin.leading_spacings().is_empty() && thin.column_spacings().is_empty());
    }
}
