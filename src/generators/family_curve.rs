//! The curve on which the two parameters of a family lie.

use super::derivation::degenerate;
use crate::algebra::curve::{Model, Point, Quartic, combinations};
use crate::algebra::expression::Cause;
use crate::algebra::fraction::Fraction;
use crate::algebra::polynomial::Polynomial;
use crate::error::{Error, Result};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

/// The equation (factor y)^2 = f(x), where x and y are the parameters.
pub struct Equation {
    /// The coefficients of a cubic or a quartic, from the constant up.
    pub f: [BigInt; 5],
    pub factor: BigInt,
    /// Which parameter is x.
    pub x: usize,
}

pub struct FamilyCurve {
    /// The equation as the file has it.
    pub text: String,
    pub equation: Equation,
    pub model: Model,
    /// The file's points, on the model's cubic.
    pub points: Vec<Point>,
}

impl Equation {
    /// The curve on which a polynomial in the two parameters is 0, if it has this form.
    pub fn of(polynomial: &Polynomial) -> Option<Self> {
        (0..2).find_map(|x| {
            let (mut f, mut leading) = (<[BigInt; 5]>::default(), None);
            for (powers, coefficient) in polynomial.terms() {
                match (powers[x], powers[1 - x]) {
                    (0, 2) => leading = Some(coefficient),
                    (power @ 0..=4, 0) => f[usize::from(power)] = -coefficient,
                    _ => return None,
                }
            }
            let leading = leading.filter(|_| !f[3].is_zero() || !f[4].is_zero())?;
            let (f, factor) = (f.map(|c| c * leading), leading.abs());
            Some(Self { f, factor, x })
        })
    }

    /// The point of y^2 = f(x) that the parameters stand for, if they satisfy the equation.
    pub fn point(&self, parameters: &[Fraction]) -> Option<Point> {
        let y = &parameters[1 - self.x] * &self.factor.clone().into();
        let point = Point {
            x: parameters[self.x].clone(),
            y,
        };
        Quartic(self.f.clone().map(Fraction::from))
            .has(&point)
            .then_some(point)
    }

    /// What y is multiplied by to give its parameter.
    pub fn inverse_factor(&self) -> Fraction {
        Fraction::new(1, self.factor.clone()).expect("the factor is not 0")
    }

    /// Two values in the order of the parameters.
    pub fn ordered<T>(&self, x: T, y: T) -> Vec<T> {
        if self.x == 0 { vec![x, y] } else { vec![y, x] }
    }
}

impl FamilyCurve {
    pub fn require_point(&self, parameters: &[Fraction]) -> Result {
        let off = || degenerate(format!("the point is not on the curve {}", self.text));
        self.equation.point(parameters).map(drop).ok_or_else(off)
    }

    /// The parameters at every combination of the points that is not at infinity, small ones first.
    pub fn combinations(&self) -> impl Iterator<Item = Result<Vec<Fraction>>> {
        let images = combinations(&self.model.cubic, &self.points);
        images.filter_map(|image| match self.model.back(image) {
            Ok(Point { x, y }) => Some(Ok(self
                .equation
                .ordered(x, &y * &self.equation.inverse_factor()))),
            Err(Cause::DivisionByZero) => None,
            Err(cause) => Some(Err(cause.into())),
        })
    }

    /// A point of the cubic whose x is no integer, which shows that it has infinitely many.
    pub fn witness(&self) -> Result<Point> {
        let multiples = self
            .points
            .iter()
            .filter_map(|it| self.model.cubic.fractional_multiple(it));
        multiples.min_by_key(|it| it.x.height()).ok_or_else(|| {
            Error::refuted("every given point has finite order, so they do not show that the curve has infinitely many; add one of infinite order to `points`")
        })
    }
}
