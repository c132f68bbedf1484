//! Numbers as users type them.

use crate::algebra::expression::constant;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result};
use num_bigint::BigInt;
use std::str::FromStr;

/// Reads a number or arithmetic, such as `-3/2` or `282^2 - 18^2`.
impl FromStr for Fraction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(constant(text)?)
    }
}

impl Fraction {
    /// Reads a number or arithmetic as `parse` does, and fails unless it is an integer that fits.
    pub fn whole<T: TryFrom<BigInt>>(text: &str) -> Result<T> {
        let integer = text.parse::<Self>()?.as_integer().cloned();
        let integer = integer.ok_or_else(|| Error::input("an integer is needed"))?;
        T::try_from(integer).map_err(|_| Error::input("this integer is out of range"))
    }
}
