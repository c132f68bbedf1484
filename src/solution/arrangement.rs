//! The order, scale and shift at which a solution is written.

use super::Solution;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result};
use crate::wording::short;
use num_bigint::BigInt;

/// How a solution is to be written. The default is the standard form, with A the larger set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Arrangement {
    /// Keep the order, shift and scale as they are, instead of starting from the standard form.
    pub raw: bool,
    /// Then multiply both sets by the square of this.
    pub scale: Option<Fraction>,
    /// Then subtract this from A and add it to B.
    pub shift: Option<BigInt>,
}

impl Arrangement {
    /// Fails if the scale is 0, or would make a fraction of some member.
    pub fn apply(&self, solution: &Solution) -> Result<Solution> {
        let mut solution = solution.clone();
        if !self.raw {
            solution = solution.upright().standard_form();
        }
        if let Some(k) = &self.scale {
            if *k == 0.into() {
                return Err(Error::input(
                    "a scale is an integer or a fraction, and not 0",
                ));
            }
            let scaled = |x: &BigInt| {
                let fraction = || format!("--scale {} makes a fraction of {}", short(k), short(x));
                let y = (&k.pow(2) * &x.clone().into()).as_integer().cloned();
                y.ok_or_else(|| Error::input(fraction()))
            };
            let set = |set: &[BigInt]| set.iter().map(scaled).collect::<Result<_>>();
            solution = Solution::new(set(solution.a())?, set(solution.b())?)?;
        }
        Ok(match &self.shift {
            Some(t) => solution.shifted(t),
            None => solution,
        })
    }
}
