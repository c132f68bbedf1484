//! From a family's formulas to its certificate: expand, clear denominators, take square roots.

use super::derivation::require_different;
use super::family::Family;
use super::{Generator, Recipe};
use crate::algebra::expression::{Numbers, Outcome, Quotients};
use crate::algebra::fraction::Fraction;
use crate::algebra::polynomial::{Budget, Named, Polynomial};
use crate::certificate::{Document, Origin};
use crate::error::{Error, Result, short};
use crate::solution::require_distinct;
use sha2::{Digest, Sha256};

/// Points at which a false identity is tried. Few values of a polynomial that is no square are.
const TRIALS: u32 = 400;

/// A family's certificate, still to be checked.
pub struct Proof {
    pub document: Document,
    /// Whether the formulas had denominators, and so were multiplied by a square.
    pub is_scaled: bool,
}

impl Proof {
    pub fn of(generator: &Generator) -> Result<Self> {
        let Recipe::Formulas(family) = &generator.recipe else {
            return Err(Error::input(format!(
                "{0} is a method, with no formulas to prove; `sumsq generate {0}` certifies its results",
                generator.name
            )));
        };
        let names: Vec<_> = generator
            .parameters
            .iter()
            .map(|p| p.name.clone())
            .collect();
        let named = |polynomial| Named {
            polynomial,
            names: &names,
        };
        let here = |error: Error| error.at(&generator.name);

        let (mut arithmetic, variables) = Quotients::new(names.len());
        let values = family
            .evaluate(&mut arithmetic, variables)
            .map_err(|fault| family.error(fault))?;
        let members = values.a.into_iter().chain(values.b).collect();
        let cleared = arithmetic.cleared(members);
        let (members, is_scaled) =
            cleared.map_err(|why| here(Error::input(why).at("clearing denominators")))?;
        let members: Vec<_> = members.into_iter().map(named).collect();
        let (a, b) = members.split_at(family.a.len());
        require_distinct('a', a)
            .and(require_distinct('b', b))
            .map_err(here)?;

        let mut budget = Budget::default();
        let mut root = |i: usize, j: usize| match root_of_sum(&a[i], &b[j], &mut budget) {
            Ok(Some(root)) => Ok(named(root)),
            other => Err(here(refusal(generator, family, (i, j), other.err()))),
        };
        let rows = (0..a.len()).map(|i| (0..b.len()).map(|j| root(i, j)).collect());
        let roots: Vec<Vec<_>> = rows.collect::<Result<_>>()?;

        let mut document = Document::of_tables::<Named>(a, b, &roots);
        document.parameters = names.clone();
        document.origin = Origin::generated(&generator.name, "");
        document.origin.add_sources(generator.source.as_deref());
        Ok(Self {
            document,
            is_scaled,
        })
    }
}

fn root_of_sum(a: &Named, b: &Named, budget: &mut Budget) -> Outcome<Option<Polynomial>> {
    let sum = a.polynomial.copy(budget)?.plus(&b.polynomial, budget)?;
    sum.exact_sqrt(budget)
}

/// Why a sum has no root. The search for one may have met a limit, and the sum still be no square.
fn refusal(
    generator: &Generator,
    family: &Family,
    (i, j): (usize, usize),
    limit: Option<String>,
) -> Error {
    let sum = format!("a{} + b{}", i + 1, j + 1);
    match (
        counterexample(family, generator.parameters.len(), (i, j)),
        limit,
    ) {
        (Some((point, value)), _) => Error::no(format!(
            "{sum} is not a square: at {} it is {}",
            generator.settings(&point),
            short(value)
        )),
        (None, Some(limit)) => Error::input(limit).at(sum),
        (None, None) => Error::no(format!("{sum} is not the square of a polynomial")),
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
            if require_different('a', &values.a)
                .and(require_different('b', &values.b))
                .is_ok()
            {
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
