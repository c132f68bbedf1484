//! `point=1..50`: the solutions of a family on a curve, by their place in a fixed order.

use super::curve::FamilyCurve;
use super::formulas::Family;
use crate::algebra::expression::{Arithmetic, Modular};
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Fault, Result};
use crate::generators::derivation::Derivation;
use crate::generators::generator::Parameter;
use crate::solution::require_distinct;
use std::collections::HashSet;
use std::ops::RangeInclusive;

const LAST_POINT: usize = 100_000;
/// A family that is degenerate at so many points in a row is taken to be so at all.
const DEGENERATE_POINTS: usize = 50;

/// Values of the parameters, and what the generator makes of them.
pub type Evaluated = (Vec<Fraction>, Result<Derivation>);

/// The setting that stands for both parameters of a curve.
pub fn parameter() -> Parameter {
    let why = "each point is reached by way of all before it";
    Parameter::with_example("point", 1).counting_to(LAST_POINT, why)
}

/// The points with some numbers. Only those that are not degenerate have a number.
struct Numbered<'a, P> {
    family: &'a Family,
    curve: &'a FamilyCurve,
    points: P,
    wanted: RangeInclusive<usize>,
    /// How many points have been given a number.
    count: usize,
    /// The length of the last point that was evaluated exactly.
    bits: u64,
}

pub fn numbered<'a>(
    family: &'a Family,
    curve: &'a FamilyCurve,
    wanted: RangeInclusive<usize>,
) -> impl Iterator<Item = Result<Evaluated>> + 'a {
    let points = curve.combinations();
    Numbered {
        family,
        curve,
        points,
        wanted,
        count: 0,
        bits: 0,
    }
}

impl<P: Iterator<Item = Result<Vec<Fraction>>>> Iterator for Numbered<'_, P> {
    type Item = Result<Evaluated>;

    fn next(&mut self) -> Option<Self::Item> {
        let number = self.wanted.next()?;
        let outcome = self.reach(number);
        if !matches!(outcome, Ok((_, Ok(_)))) {
            self.wanted.by_ref().last();
        }
        Some(outcome)
    }
}

impl<P: Iterator<Item = Result<Vec<Fraction>>>> Numbered<'_, P> {
    /// The point with this number, or an earlier one at which the formulas fail.
    fn reach(&mut self, number: usize) -> Result<Evaluated> {
        let mut degenerate = 0;
        while let Some(point) = self
            .points
            .next()
            .filter(|_| degenerate < DEGENERATE_POINTS)
        {
            let point = point?;
            // Points on the way are only counted. One in a while is evaluated, to meet any limit early.
            let is_on_the_way = self.count + 1 < number && point[0].bits() < 2 * self.bits;
            if !(is_on_the_way && is_surely_sound(self.family, &point)) {
                self.bits = self.bits.max(point[0].bits());
                match self.family.derive(&point) {
                    outcome if is_degenerate(&outcome) => {
                        degenerate += 1;
                        continue;
                    }
                    Ok(_) if self.count + 1 < number => {}
                    outcome => {
                        self.count += 1;
                        return Ok((point, outcome));
                    }
                }
            }
            (self.count, degenerate) = (self.count + 1, 0);
        }
        let why = match self.curve.witness() {
            Ok(_) => format!("the next {DEGENERATE_POINTS} are all degenerate"),
            Err(_) => "every given point has finite order".into(),
        };
        let count = self.count;
        Err(Error::refuted(format!(
            "there is no point={number}: only {count} of the points give a solution, and {why}"
        )))
    }
}

fn is_degenerate(outcome: &Result<Derivation>) -> bool {
    match outcome {
        Ok(sets) => require_distinct(&sets.a, &sets.b).is_err(),
        Err(error) => matches!(error.fault(), Fault::Degenerate(_)),
    }
}

/// Members that differ modulo a prime are distinct.
fn is_surely_sound(family: &Family, point: &[Fraction]) -> bool {
    let residues = &mut Modular(1);
    let point = point
        .iter()
        .map(|it| residues.fraction(it).ok())
        .collect::<Option<_>>();
    let values = point.and_then(|it| family.evaluate(residues, it).ok());
    let is_distinct = |set: &Vec<_>| HashSet::<_>::from_iter(set).len() == set.len();
    values.is_some_and(|it| is_distinct(&it.a) && is_distinct(&it.b))
}
