//! From a family's formulas to its certificate: expand, clear denominators, take square roots.

use super::family::Family;
use super::generator::{Generator, Recipe};
use crate::algebra::expression::{Flaw, Numbers, Quotients};
use crate::algebra::fraction::Fraction;
use crate::algebra::polynomial::{Budget, Named, Polynomial};
use crate::certificate::{Document, Draft, Origin};
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::solution::require_distinct;
use crate::wording::short;
use sha2::{Digest, Sha256};

/// Points at which a false identity is tried. Few values of a polynomial that is no square are.
const TRIALS: u32 = 400;

/// That every sum of a family is the square of a polynomial.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Proof {
    /// The family's certificate.
    pub draft: Draft,
    /// The variables of the polynomials.
    pub parameters: Vec<String>,
    /// Whether the formulas had denominators, and so were multiplied by a square.
    pub is_scaled: bool,
}

impl Generator {
    /// Proves a family for all values of its parameters. If a sum is no square, the error gives
    /// values at which it is none. A method has no formulas, and cannot be proved.
    pub fn prove(&self) -> Result<Proof> {
        let Recipe::Formulas(family) = &self.recipe else {
            return Err(Error::input(format!(
                "{0} is a method, with no formulas to prove; `sumsq generate {0}` certifies its results",
                self.name
            )));
        };
        let names: Vec<_> = self.parameters.iter().map(|p| p.name.clone()).collect();
        let named = |polynomial| Named {
            polynomial,
            names: &names,
        };
        let here = |error: Error| error.during(&self.name);

        let (mut arithmetic, variables) = Quotients::new(names.len());
        let values = family
            .evaluate(&mut arithmetic, variables)
            .map_err(|fault| family.error(fault))?;
        let members = values.a.into_iter().chain(values.b).collect();
        let (members, is_scaled) = arithmetic.cleared(members).map_err(|cause| {
            here(Error::from(Flaw { offset: 0, cause }).during("clearing denominators"))
        })?;
        let members: Vec<_> = members.into_iter().map(named).collect();
        let (a, b) = members.split_at(family.a.len());
        require_distinct(a, b).map_err(here)?;

        let mut budget = Budget::default();
        let mut root = |i: usize, j: usize| match root_of_sum(&a[i], &b[j], &mut budget) {
            Ok(Some(root)) => Ok(named(root)),
            other => Err(here(refusal(self, family, (i, j), other.err()))),
        };
        let rows = (0..a.len()).map(|i| (0..b.len()).map(|j| root(i, j)).collect());
        let roots: Vec<Vec<_>> = rows.collect::<Result<_>>()?;

        let mut document = Document::of_tables::<Named>(a, b, &roots);
        document.parameters = names.clone();
        document.origin = Origin::generated(&self.name, "");
        document.origin.add_sources(self.source());
        Ok(Proof {
            parameters: names.clone(),
            draft: Draft(document),
            is_scaled,
        })
    }
}

fn root_of_sum(a: &Named, b: &Named, budget: &mut Budget) -> Result<Option<Polynomial>, Limit> {
    let sum = a.polynomial.copy(budget)?.plus(&b.polynomial, budget)?;
    sum.exact_sqrt(budget)
}

/// Why a sum has no root. The search for one may have met a limit, and the sum still be no square.
fn refusal(
    generator: &Generator,
    family: &Family,
    (i, j): (usize, usize),
    limit: Option<Limit>,
) -> Error {
    let sum = format!("a{} + b{}", i + 1, j + 1);
    match (
        counterexample(family, generator.parameters.len(), (i, j)),
        limit,
    ) {
        (Some((point, value)), _) => Error::refuted(format!(
            "{sum} is not a square: at {} it is {}",
            generator.settings(&point),
            short(value)
        )),
        (None, Some(limit)) => Error::from(limit).during(sum),
        (None, None) => Error::refuted(format!("{sum} is not the square of a polynomial")),
    }
}

/// Small parameters at which a sum is no square, and its value there. If possible they are not
/// degenerate, so that `generate` fails at them for the same reason.
fn counterexample(
    family: &Family,
    parameters: usize,
    (i, j): (usize, usize),
) -> Option<(Vec<Fraction>, Fraction)> {
    // One arithmetic for all the trials, so that its limit bounds them together.
    let mut numbers = Numbers::default();
    let mut degenerate = None;
    for point in (0..TRIALS).map(|trial| small_point(trial, parameters)) {
        let Ok(values) = family.evaluate(&mut numbers, point.clone()) else {
            continue;
        };
        let sum = &values.a[i] + &values.b[j];
        if sum.sqrt().is_none() {
            if require_distinct(&values.a, &values.b).is_ok() {
                return Some((point, sum));
            }
            degenerate.get_or_insert((point, sum));
        }
    }
    degenerate
}

/// Scattered positive integers, the same on every run, whose bound grows slowly with the trial.
fn small_point(trial: u32, parameters: usize) -> Vec<Fraction> {
    let bytes = Sha256::digest(trial.to_le_bytes());
    let value = |byte: &u8| (1 + u32::from(*byte) % (2 + trial / 4)).into();
    bytes.iter().take(parameters).map(value).collect()
}
