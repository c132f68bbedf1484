//! The elliptic curve of a `sumsq-curve/1` family, and the rule that it has infinitely many points.

use crate::document::{Document, Text};
use crate::limits::{self, within};
use crate::refusal::{Result, at, require, short};
use crate::ring::{digits, integer};
use num_bigint::BigInt;

/// y^2 = x^3 + a2 x^2 + a4 x + a6, and the point (u/w^2, v/w^3).
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Curve {
    /// The coefficients from the constant up: a6, a4, a2 and 1.
    pub cubic: [BigInt; 4],
    point: [BigInt; 3],
}

impl Curve {
    /// The curve, if the certificate has one.
    pub fn read(document: &Document) -> Result<Option<Self>> {
        let Some(curve) = &document.curve else {
            return Ok(None);
        };
        let number = |Text(text): &Text, name: &str, most: usize| {
            let fits = digits(text).and_then(|n| within(n, most, "digits in a curve's number"));
            at(fits, format_args!("curve.{name}")).map(|()| integer(text))
        };
        let term = |text, name| number(text, name, limits::COEFFICIENT_DIGITS);
        let (a2, a4) = (term(&curve.a2, "a2")?, term(&curve.a4, "a4")?);
        let cubic = [term(&curve.a6, "a6")?, a4, a2, 1.into()];
        let coordinate = |text| number(text, "point", limits::POINT_DIGITS);
        let [u, v, w] = curve.point.each_ref().map(coordinate);
        let point = [u?, v?, w?];
        Ok(Some(Self { cubic, point }))
    }

    /// The rule `curve`. By the Nagell-Lutz theorem, a point of finite order on such a curve has
    /// integer coordinates. So this point has infinite order.
    pub fn check(&self) -> Result {
        let ([c, b, a, _], [u, v, w]) = (&self.cubic, &self.point);
        let positive = (a * b).pow(2) + 18 * a * b * c;
        let negative = 4 * b.pow(3) + 4 * a.pow(3) * c + 27 * c.pow(2);
        require!(positive != negative, "singular: the discriminant is 0");
        require!(*w > BigInt::ZERO, "w = {} is not positive", short(w));
        let z = w.pow(2);
        require!(u % &z != BigInt::ZERO, "the point's x is an integer");
        let cubic = u.pow(3) + a * u.pow(2) * &z + b * u * z.pow(2) + c * z.pow(3);
        require!(v.pow(2) == cubic, "the point is not on the curve");
        Ok(())
    }
}
