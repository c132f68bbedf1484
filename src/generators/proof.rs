//! From a family's formulas to its certificate: expand, clear denominators, take square roots.

use super::expansion::Expansion;
use super::family::Family;
use super::generator::{Generator, Recipe};
use crate::algebra::curve::Functions;
use crate::algebra::expression::Numbers;
use crate::algebra::fraction::Fraction;
use crate::algebra::polynomial::{Budget, Named};
use crate::certificate::{Certificate, Document, Draft, Layout, Origin};
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::solution::require_distinct;
use crate::wording::short;
use sha2::{Digest, Sha256};

/// Points at which a false identity is tried. Few values of a polynomial that is no square are.
const TRIALS: u32 = 400;
/// The points of a curve grow quickly, so fewer of them are tried.
const TRIALS_ON_CURVE: usize = 30;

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

impl Proof {
    /// The certificate, if the checker accepts it. Its verdict says whether the family is infinite.
    pub fn certificate(&self) -> Result<Certificate> {
        self.draft.to_json(Layout::Line)?.parse()
    }
}

impl Generator {
    /// Proves a family for all values of its parameters, or at all points of its curve. If a sum
    /// is no square, the error gives values at which it is none. A method has no formulas, and
    /// cannot be proved.
    pub fn prove(&self) -> Result<Proof> {
        let Recipe::Formulas(family) = &self.recipe else {
            return Err(Error::input(format!(
                "{0} is a method, with no formulas to prove; `sumsq generate {0}` certifies its results",
                self.name
            )));
        };
        let mut names: Vec<_> = self.parameters.iter().map(|p| p.name.clone()).collect();
        names.rotate_left(family.curve.as_ref().map_or(0, |it| it.equation.x));
        let named = |polynomial| Named {
            polynomial,
            names: &names,
        };
        let here = |error: Error| error.during(&self.name);

        let curve = family.curve.as_deref();
        let witness = curve.map(|it| it.witness().map_err(here)).transpose()?;
        let Expansion { a, b, is_scaled } = family.expand(names.len())?;
        let [a, b] = [a, b].map(|set| Vec::from_iter(set.into_iter().map(named)));
        require_distinct(&a, &b).map_err(here)?;

        let mut functions = curve.map(|it| Functions::new(&it.equation.f));
        let budget = &mut Budget::default();
        let mut root_of_sum = |i: usize, j: usize| {
            let sum = a[i]
                .polynomial
                .copy(budget)?
                .plus(&b[j].polynomial, budget)?;
            match &mut functions {
                Some(functions) => functions.multiple_of_root(&sum),
                None => sum.exact_sqrt(budget),
            }
        };
        let mut root = |i, j| match root_of_sum(i, j) {
            Ok(Some(root)) => Ok(named(root)),
            other => Err(here(refusal(self, family, (i, j), other.err()))),
        };
        let rows = (0..a.len()).map(|i| (0..b.len()).map(|j| root(i, j)).collect());
        let roots: Vec<Vec<_>> = rows.collect::<Result<_>>()?;

        let mut document = match curve.zip(witness) {
            Some((curve, witness)) => {
                let roots = roots
                    .into_iter()
                    .flatten()
                    .map(|it| it.polynomial)
                    .collect();
                curve
                    .document(roots, b.len(), &witness)
                    .map_err(|cause| here(cause.into()))?
            }
            None => Document::of_tables::<Named>(&a, &b, &roots).in_parameters(&names),
        };
        document.origin = Origin::generated(&self.name, "");
        document.origin.add_sources(self.source());
        Ok(Proof {
            parameters: document.parameters.clone(),
            draft: Draft(document),
            is_scaled,
        })
    }
    /// For a family, whether it holds infinitely many classes, as the checker judges its proof.
    pub fn is_infinite(&self) -> Result<Option<bool>> {
        let verdict = |_| Ok(self.prove()?.certificate()?.is_infinite());
        self.family().map(verdict).transpose()
    }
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
    let points: Vec<_> = match &family.curve {
        Some(curve) => curve
            .combinations()
            .map_while(Result::ok)
            .take(TRIALS_ON_CURVE)
            .collect(),
        None => (0..TRIALS)
            .map(|trial| small_point(trial, parameters))
            .collect(),
    };
    for point in points {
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
