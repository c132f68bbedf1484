//! `--raw`, `--scale` and `--shift`.

use crate::error::{Error, Result, short};
use crate::solution::Solution;
use clap::Args;
use num_bigint::BigInt;
use num_rational::BigRational;

/// The flags that choose the form of a solution: Lemma 1 by hand.
#[derive(Args)]
#[command(next_help_heading = "Form")]
pub struct FormFlags {
    /// Keep order, shift and scale as given, instead of the standard form
    #[arg(long)]
    raw: bool,
    /// Then multiply both sets by K^2; K is an integer or a fraction
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = scale)]
    scale: Option<BigRational>,
    /// Then subtract T from A and add it to B
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    shift: Option<BigInt>,
}

fn scale(text: &str) -> Result<BigRational> {
    let k = text.parse().ok().filter(|k| !num_traits::Zero::is_zero(k));
    k.ok_or_else(|| Error::input("a scale is an integer or a fraction, and not 0"))
}

impl FormFlags {
    /// The solution as the user wants it written.
    pub fn apply(&self, mut solution: Solution) -> Result<Solution> {
        if !self.raw {
            solution = solution.upright().standard_form();
        }
        if let Some(k) = &self.scale {
            let scaled = |x: &BigInt| {
                let fraction = || format!("--scale {} makes a fraction of {}", short(k), short(x));
                let y = Some(k * k * x).filter(|y| y.is_integer());
                y.map(|y| y.to_integer())
                    .ok_or_else(|| Error::input(fraction()))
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
