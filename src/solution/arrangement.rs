//! The order, scale and shift at which a solution is written.

use super::Solution;
use crate::algebra::fraction::Fraction;
use crate::error::{Fault, Result};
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
            let scaled = |x: &BigInt| {
                let x = Fraction::from(x.clone());
                let y = (&k.pow(2) * &x).as_integer().cloned();
                y.filter(|_| *k != 0.into())
                    .ok_or_else(|| Fault::BadScale(k.clone(), x).into())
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
