//! A family of formulas, which can be evaluated in numbers or in polynomials.

use super::derivation::{Derivation, no_value};
use super::family_text::File;
use crate::algebra::expression::{Arithmetic, Cause, Expression, Flaw, Numbers};
use crate::algebra::fraction::Fraction;
use crate::error::Error;
use std::sync::Arc;
use sumsq_check::printable;
use toml::Spanned;

pub struct Family {
    pub(super) file: Arc<File>,
    /// Each may use the parameters and the definitions before it.
    pub(super) definitions: Vec<Formula>,
    pub(super) a: Vec<Formula>,
    pub(super) b: Vec<Formula>,
}

pub struct Formula {
    /// The name that it defines, or the member that it gives, such as `a2`.
    pub(super) label: String,
    /// The string of the file, of which the expression is this part.
    pub(super) written: Spanned<String>,
    pub(super) part: std::ops::Range<usize>,
    pub(super) expression: Expression,
}

/// The value of every formula of a family.
pub struct Values<T> {
    pub definitions: Vec<T>,
    pub a: Vec<T>,
    pub b: Vec<T>,
}

impl Family {
    /// Each formula on a line.
    pub fn lines(&self) -> Vec<String> {
        let line = |formula: &Formula| {
            let words: Vec<_> = formula.written.get_ref()[formula.part.clone()]
                .split_whitespace()
                .collect();
            format!(
                "{} = {}",
                formula.label,
                printable(&words.join(" "), usize::MAX)
            )
        };
        [&self.definitions, &self.a, &self.b]
            .into_iter()
            .flatten()
            .map(line)
            .collect()
    }

    /// Evaluates every formula, given the values of the parameters.
    pub fn evaluate<'a, A: Arithmetic>(
        &'a self,
        arithmetic: &mut A,
        mut known: Vec<A::Value>,
    ) -> Result<Values<A::Value>, (&'a Formula, Flaw)> {
        let mut value = |formula: &'a Formula, known: &[A::Value]| {
            formula
                .expression
                .evaluate(arithmetic, known)
                .map_err(|fault| (formula, fault))
        };
        let parameters = known.len();
        for definition in &self.definitions {
            known.push(value(definition, &known)?);
        }
        let a = self
            .a
            .iter()
            .map(|member| value(member, &known))
            .collect::<Result<_, _>>()?;
        let b = self
            .b
            .iter()
            .map(|member| value(member, &known))
            .collect::<Result<_, _>>()?;
        let definitions = known.split_off(parameters);
        Ok(Values { definitions, a, b })
    }

    /// The error that points at a fault of `evaluate`.
    pub fn error(&self, (formula, fault): (&Formula, Flaw)) -> Error {
        let offset = formula.part.start + fault.offset;
        let error = Error::from(fault).during(&formula.label);
        self.file.point_within(&formula.written, offset, error)
    }

    pub fn derive(&self, parameters: &[Fraction]) -> Result<Derivation, Error> {
        let values = self.evaluate(&mut Numbers::default(), parameters.to_vec());
        let Values { definitions, a, b } = values.map_err(|(formula, flaw)| {
            match self.file.is_built_in || flaw.cause == Cause::DivisionByZero {
                true => no_value(flaw, &formula.label),
                false => self.error((formula, flaw)),
            }
        })?;
        let labels = self.definitions.iter().map(|formula| formula.label.clone());
        let steps = labels.zip(definitions).collect();
        Ok(Derivation { steps, a, b })
    }
}
