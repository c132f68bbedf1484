//! Adds to a solution every member that fits.

use super::blocks::{Subset, full_blocks, members_of};
use super::{Member, Obstacle, Solution};
use crate::algebra::factor::Factorer;
use crate::error::Side;
use crate::limit::Limit;
use num_bigint::BigInt;
use num_traits::One;
use std::collections::BTreeSet;
use sumsq_check::Shape;

/// A solution with all that could be added to it.
pub struct Grown {
    /// The old members lead, in their order.
    pub solution: Solution,
    /// The old members were multiplied by the square of this, to make integers of the others.
    pub scale: BigInt,
    /// How many members of the set that was not preferred fit before, and no longer do.
    pub excluded: usize,
    /// Why A, and why B, may still lack a member.
    pub obstacles: [Option<Obstacle>; 2],
}

impl Solution {
    /// Adds to the preferred set, and then to the other, every member whose denominator is at
    /// most `denominators`.
    pub(crate) fn grown(
        &self,
        preferred: Side,
        denominators: u32,
        factorer: &mut Factorer,
    ) -> Grown {
        if preferred == Side::B {
            let mut grown = self.transposed().grown(Side::A, denominators, factorer);
            grown.solution = grown.solution.transposed();
            grown.obstacles.reverse();
            return grown;
        }
        let rows = self.missing_rows(denominators, factorer);
        let columns = self.transposed().missing_rows(denominators, factorer);
        let mut obstacles = [rows.clone().err(), columns.clone().err()];
        let (rows, mut columns) = (rows.unwrap_or_default(), columns.unwrap_or_default());
        let candidates = columns.len();
        columns.retain(|column| rows.iter().all(|row| row.fits(column)));
        let excluded = candidates - columns.len();
        let sums = (self.a.len() + rows.len()) * (self.b.len() + columns.len());
        if let Err(limit) = Limit::SUMS.allows(sums) {
            obstacles[1] = Some(limit.into());
            columns.clear();
        }
        let is_grown = rows.len() + columns.len() > 0;
        let (solution, scale) = Self::of_members(
            &[integers(&self.a), rows].concat(),
            &[integers(&self.b), columns].concat(),
        );
        // A larger scale lets in more members, and a larger set has more gaps to try.
        if !scale.is_one() || is_grown && obstacles != [None, None] {
            let mut again = solution.grown(Side::A, 1, factorer);
            again.scale *= scale;
            again.excluded = again.excluded.max(excluded);
            return again;
        }
        Grown {
            solution,
            scale,
            excluded,
            obstacles,
        }
    }

    /// As `grown`, in turns with the group law, until neither adds anything.
    pub(crate) fn grown_and_closed(
        &self,
        preferred: Side,
        denominators: u32,
        factorer: &mut Factorer,
    ) -> Grown {
        let mut grown = self.grown(preferred, denominators, factorer);
        loop {
            let (closed, scale) = grown.solution.closed(preferred, &factorer.control);
            if closed.shape() == grown.solution.shape() {
                return grown;
            }
            let again = closed.grown(preferred, 1, factorer);
            grown = Grown {
                scale: grown.scale * scale * &again.scale,
                excluded: grown.excluded.max(again.excluded),
                ..again
            };
        }
    }

    /// The rows that fit every column and are not in A.
    pub(crate) fn missing_rows(
        &self,
        denominators: u32,
        factorer: &mut Factorer,
    ) -> Result<Vec<Member>, Obstacle> {
        let mut rows = self.try_gaps(factorer, |gap, factorer| {
            gap.members(&self.b, 0, denominators, &factorer.control)
        })?;
        for row in integers(&self.a) {
            rows.remove(&row);
        }
        Ok(rows.into_iter().collect())
    }

    /// The solutions of at least `shape` that keep only some columns, and gain rows by it.
    pub(crate) fn trading_columns(
        &self,
        shape: Shape,
        denominators: u32,
        factorer: &mut Factorer,
    ) -> Result<Vec<Self>, Obstacle> {
        let least = shape.rows.min(shape.columns).max(2);
        if self.b.len() <= least {
            return Ok(Vec::new());
        }
        let what = "members of a set whose parts are tried";
        Limit::new(Subset::BITS as usize, what).allows(self.b.len())?;
        let ascending = super::ascending(&self.b);
        // Among `least - 1` groups, any `least` columns have two in one.
        let group = |at: usize| at * (least - 1) / self.b.len();
        let mut rows = BTreeSet::new();
        for high in 0..self.b.len() {
            for low in (0..high).filter(|&low| group(low) == group(high)) {
                let gap = self.gap(ascending[low], ascending[high], factorer)?;
                let spare = self.b.len() - least;
                rows.extend(gap.members(&self.b, spare, denominators, &factorer.control)?);
            }
        }
        let (old_rows, columns) = (integers(&self.a), integers(&self.b));
        rows.retain(|row| !old_rows.contains(row));
        let fit = |row: &Member| {
            (0..columns.len())
                .map(|j| Subset::from(row.fits(&columns[j])) << j)
                .sum::<Subset>()
        };
        let (fits, rows): (Vec<Subset>, Vec<_>) =
            rows.into_iter().map(|row| (fit(&row), row)).unzip();
        let blocks = full_blocks(&fits, least).filter_map(|(added, kept)| {
            let a: Vec<_> = old_rows
                .iter()
                .chain(added.iter().map(|&i| &rows[i]))
                .cloned()
                .collect();
            let b: Vec<_> = members_of(kept).map(|j| columns[j].clone()).collect();
            let reached = Shape {
                rows: a.len(),
                columns: b.len(),
            };
            (b.len() < columns.len() && reached.covers(shape)).then(|| Self::of_members(&a, &b).0)
        });
        Ok(blocks.collect())
    }
}

fn integers(set: &[BigInt]) -> Vec<Member> {
    set.iter().map(Member::integer).collect()
}
