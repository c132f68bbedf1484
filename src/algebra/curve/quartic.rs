//! The curve y^2 = a quartic in x, and Fermat's method on it.

use super::cubic::Point;
use crate::algebra::fraction::Fraction;

/// The coefficients of the quartic, from the constant up.
pub struct Quartic(pub [Fraction; 5]);

impl Quartic {
    /// The coefficients of the quartic at x + t, as a polynomial in t.
    pub fn around(&self, x: &Fraction) -> [Fraction; 5] {
        let mut shifted = self.0.clone();
        for i in (0..4).flat_map(|lowest| (lowest..4).rev()) {
            shifted[i] = &shifted[i] + &(&shifted[i + 1] * x);
        }
        shifted
    }

    pub fn has(&self, point: &Point) -> bool {
        self.around(&point.x)[0] == point.y.pow(2)
    }
    /// From the x of a rational point to that of another. `None` if there is no point at x, if
    /// its y is 0, or if the other lies at infinity.
    ///
    /// At x + t the quartic is y^2 + c1 t + c2 t^2 + c3 t^3 + c4 t^4. The square of one parabola
    /// y + u t + v t^2 agrees with it up to t^2, so the two meet at one more rational t.
    pub fn next_x(&self, x: &Fraction) -> Option<Fraction> {
        let [c0, c1, c2, c3, c4] = &self.around(x);
        let twice_y = &c0.sqrt()? * &2.into();
        let u = c1.over(&twice_y)?;
        let v = (c2 - &u.pow(2)).over(&twice_y)?;
        let t = (c3 - &(&(&u * &v) * &2.into())).over(&(&v.pow(2) - c4))?;
        Some(x + &t)
    }
}
