//! The arithmetic that the rules need, and the integers as one kind of it.

use crate::limits::{self, within};
use crate::refusal::{Result, require, short};
use num_bigint::{BigInt, Sign};
use std::fmt::Display;

/// Integers or polynomials. Each value has one representation, so `==` is equality of values.
pub trait Ring: Ord + Display + Sized {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn squared(&self) -> Self;
    /// Whether a certificate may give this value as a square root.
    fn may_be_root(&self) -> bool;
}

impl Ring for BigInt {
    fn plus(&self, other: &Self) -> Self {
        self + other
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn squared(&self) -> Self {
        self * self
    }

    fn may_be_root(&self) -> bool {
        self.sign() != Sign::Minus
    }
}

/// Whether the text is a positive integer in ASCII digits, with no sign and no leading zero.
pub fn is_positive(text: &str) -> bool {
    matches!(text.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.iter().all(u8::is_ascii_digit))
}

/// The number of digits, if the text is an integer.
pub fn digits(text: &str) -> Result<usize> {
    let magnitude = text.strip_prefix('-').unwrap_or(text);
    let is_integer = is_positive(magnitude) || text == "0";
    require!(is_integer, "malformed: `{}` is not an integer", short(text));
    within(magnitude.len(), limits::DIGITS, "digits in an integer")?;
    Ok(magnitude.len())
}

/// Converts text that `digits` or `is_positive` has accepted.
pub fn integer(text: &str) -> BigInt {
    // Through `i64`, a short number needs no allocation.
    let small = text.parse::<i64>().map(BigInt::from);
    small.unwrap_or_else(|_| text.parse().expect("the text was checked to be an integer"))
}
