//! Adds to a solution every member that fits.

use super::blocks::{Subset, full_blocks, members_of};
use super::{Member, Obstacle, Solution};
use crate::algebra::factor::Factorer;
use num_bigint::BigInt;
use num_traits::One;
use std::collections::BTreeSet;
use sumsq_check::{Shape, limits};

/// A solution with all that could be added to it.
pub struct Extension {
    /// The old members lead, in their order.
    pub solution: Solution,
    /// The old members were multiplied by the square of this, to make integers of the others.
    pub scale: BigInt,
    /// Members that fit the old A but not all of the rows added.
    pub excluded_columns: usize,
    /// Why A, and why B, may still lack a member.
    pub obstacles: [Option<Obstacle>; 2],
}

impl Solution {
    /// Adds every row, and then every column, whose denominator is at most `denominators`.
    pub(crate) fn extended(&self, denominators: u32, factorer: &mut Factorer) -> Extension {
        let rows = self.missing_rows(denominators, factorer);
        let columns = self.turned().missing_rows(denominators, factorer);
        let mut obstacles = [rows.clone().err(), columns.clone().err()];
        let (rows, mut columns) = (rows.unwrap_or_default(), columns.unwrap_or_default());
        let candidates = columns.len();
        columns.retain(|column| rows.iter().all(|row| row.fits(column)));
        let excluded_columns = candidates - columns.len();
        if (self.a.len() + rows.len()) * (self.b.len() + columns.len()) > limits::SUMS {
            obstacles[1] = Some(Obstacle::Limit(limits::SUMS as u64, "sums (m * n)"));
            columns.clear();
        }
        let is_grown = rows.len() + columns.len() > 0;
        let (solution, scale) = Self::of_members(
            &[integers(&self.a), rows].concat(),
            &[integers(&self.b), columns].concat(),
        );
        // A larger scale lets in more members, and a larger set has more gaps to try.
        if !scale.is_one() || is_grown && obstacles != [None, None] {
            let mut again = solution.extended(1, factorer);
            again.scale *= scale;
            again.excluded_columns = again.excluded_columns.max(excluded_columns);
            return again;
        }
        Extension {
            solution,
            scale,
            excluded_columns,
            obstacles,
        }
    }

    /// The rows that fit every column and are not in A.
    pub(crate) fn missing_rows(
        &self,
        denominators: u32,
        factorer: &mut Factorer,
    ) -> Result<Vec<Member>, Obstacle> {
        let mut rows = self.try_gaps(factorer, |gap, _| gap.members(&self.b, 0, denominators))?;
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
        if self.b.len() > Subset::BITS as usize {
            return Err(Obstacle::Limit(
                Subset::BITS.into(),
                "members of a set whose parts are tried",
            ));
        }
        let ascending = super::ascending(&self.b);
        // Among `least - 1` groups, any `least` columns have two in one.
        let group = |at: usize| at * (least - 1) / self.b.len();
        let mut rows = BTreeSet::new();
        for high in 0..self.b.len() {
            for low in (0..high).filter(|&low| group(low) == group(high)) {
                let gap = self.gap(ascending[low], ascending[high], factorer)?;
                rows.extend(gap.members(&self.b, self.b.len() - least, denominators)?);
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
