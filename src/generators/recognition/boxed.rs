//! A family in several parameters, tabulated over a box of small integers.

use super::shares::Shares;
use crate::algebra::expression::{Modular, PRIME};
use crate::algebra::fraction::Fraction;
use crate::generators::generator::Generator;
use crate::solution::Class;
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// Formulas are evaluated at this many points at once.
const BATCH: usize = 512;

/// The values that each parameter takes. No box has more than 80,000 points.
fn side(parameters: usize) -> RangeInclusive<i8> {
    match parameters {
        ..=3 => -12..=12,
        4 => 1..=12,
        5..=7 => 1..=5,
        _ => 1..=4,
    }
}

/// From the key of each value to the simplest parameters that give it.
pub struct Boxed(HashMap<u64, Vec<i8>>);

impl Boxed {
    /// `None` for a family in one parameter or on a curve.
    pub fn of(generator: &Generator) -> Option<Self> {
        let count = generator.parameters.len();
        let family = generator
            .family()
            .filter(|it| it.curve.is_none() && count > 1)?;
        let mut points = vec![Vec::new()];
        for _ in 0..count {
            let longer = |point: &Vec<i8>| {
                Vec::from_iter(side(count).map(|it| [&point[..], &[it]].concat()))
            };
            points = points.iter().flat_map(longer).collect();
        }
        points.sort_by_cached_key(|point| {
            point
                .iter()
                .map(|&it| 2 * i32::from(it).abs() + i32::from(it < 0))
                .sum::<i32>()
        });

        let mut table = HashMap::with_capacity(points.len());
        for batch in points.chunks(BATCH) {
            let coordinate = |i: usize| {
                batch
                    .iter()
                    .map(|it| i64::from(it[i]).rem_euclid(PRIME as i64) as u32)
                    .collect()
            };
            let values = family
                .evaluate(
                    &mut Modular(batch.len()),
                    (0..count).map(coordinate).collect(),
                )
                .ok()?;
            for (lane, point) in batch.iter().enumerate() {
                let members: Vec<_> = values
                    .a
                    .iter()
                    .chain(&values.b)
                    .map(|it| it[lane].into())
                    .collect();
                if let Some(shares) = Shares::new(&members, values.a.len(), PRIME) {
                    table.entry(shares.key()).or_insert_with(|| point.clone());
                }
            }
        }
        Some(Self(table))
    }

    /// Parameters whose value agrees with the class modulo the prime.
    pub fn suggestion(&self, class: &Class) -> Option<Vec<Fraction>> {
        let point = self.0.get(&Shares::of(class.solution(), PRIME)?.key())?;
        Some(point.iter().map(|&it| it.into()).collect())
    }
}
