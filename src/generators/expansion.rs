//! A family's sets as polynomials.

use super::family::{Family, Values};
use crate::algebra::curve::Functions;
use crate::algebra::expression::{Arithmetic, Quotients};
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result};
use num_bigint::BigInt;

/// The sets, times a square that clears their denominators. On a curve the variables are the x
/// and y of its equation y^2 = f(x), and y has no power above 1.
pub struct Expansion {
    pub a: Vec<Polynomial>,
    pub b: Vec<Polynomial>,
    /// Whether that square is not 1.
    pub is_scaled: bool,
}

impl Family {
    pub fn expand(&self, parameters: usize) -> Result<Expansion> {
        let here = |error: Error| error.in_file(&self.file.name);
        let (mut arithmetic, mut variables) = Quotients::new(parameters);
        if let Some(curve) = &self.curve {
            let factor = arithmetic.fraction(&curve.equation.inverse_factor());
            let y = factor.and_then(|it| arithmetic.product(it, variables.remove(1)));
            variables = curve
                .equation
                .ordered(variables.remove(0), y.map_err(|it| here(it.into()))?);
        }
        let values = self.evaluate(&mut arithmetic, variables);
        let Values { a, b, misfits, .. } = values.map_err(|fault| self.error(fault))?;
        let (rows, columns) = (a.len(), b.len());
        // On a curve the square may be 0 though no formula says so, which the image of 1 shows.
        let one = self
            .curve
            .as_ref()
            .map(|_| arithmetic.number(&BigInt::from(1)));
        let cleared =
            arithmetic.cleared(a.into_iter().chain(b).chain(misfits).chain(one).collect());
        let (mut a, is_scaled) =
            cleared.map_err(|cause| here(Error::from(cause).during("clearing denominators")))?;
        if let Some(curve) = &self.curve {
            let mut functions = Functions::new(&curve.equation.f);
            let reduced = a.iter().map(|it| functions.reduced(it));
            a = reduced
                .collect::<Result<_, _>>()
                .map_err(|limit| here(limit.into()))?;
            if a.pop().is_some_and(|square| square.is_zero()) {
                return Err(here(Error::input(
                    "division by zero: a denominator is 0 all along the curve",
                )));
            }
        }
        let mut b = a.split_off(rows);
        self.require_fit(b.split_off(columns).iter().map(Polynomial::is_zero))?;
        Ok(Expansion { a, b, is_scaled })
    }
}
