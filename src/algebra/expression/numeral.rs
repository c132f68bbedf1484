//! How one number is spelled: its digits, their groups, and any decimals and exponent.

use winnow::ascii::digit1;
use winnow::combinator::{alt, cond, opt, peek, preceded, repeat, separated};
use winnow::error::EmptyError;
use winnow::{Parser, token::one_of};

/// `1_198_800`, `1\,198\,800`, `42.25` or `7.92E+04`.
#[derive(Clone, Copy)]
pub struct Numeral<'a> {
    /// The digits before the point, with the marks between their groups.
    pub whole: &'a str,
    pub decimals: &'a str,
    pub exponent: Option<&'a str>,
}

impl<'a> Numeral<'a> {
    /// Takes the numeral that starts the text. In a formula, an `e` may be a name instead.
    pub fn take(text: &mut &'a str, takes_exponent: bool) -> Option<Self> {
        let digits = |lengths: std::ops::RangeInclusive<usize>| {
            digit1::<&'a str, EmptyError>.verify(move |it: &str| lengths.contains(&it.len()))
        };
        // These marks group digits only in threes. `_` groups them anyhow, as in Python.
        let mark = alt(("\\,", "{,}", "\u{2009}", "\u{202f}", "'"));
        let in_threes = (
            digits(1..=3),
            repeat::<_, _, (), _, _>(1.., (mark, digits(3..=3))),
        );
        let anyhow = separated::<_, _, (), _, _, _, _>(1.., digit1, '_');
        let whole = alt((
            in_threes.take(),
            anyhow.take(),
            peek(('.', digit1)).value(""),
        ));
        let exponent = preceded(one_of(['e', 'E']), (opt(one_of(['+', '-'])), digit1).take());
        let mut numeral = (
            whole,
            opt(preceded('.', digit1)),
            cond(takes_exponent, opt(exponent)),
        );
        let (rest, (whole, decimals, exponent)) = numeral.parse_peek(text).ok()?;
        *text = rest;
        let (decimals, exponent) = (decimals.unwrap_or(""), exponent.flatten());
        Some(Self {
            whole,
            decimals,
            exponent,
        })
    }

    /// Whether its point may as well group thousands, as in `54.756`.
    pub fn is_ambiguous(self) -> bool {
        let can_lead = (1..=3).contains(&self.whole.len()) && !self.whole.starts_with('0');
        can_lead && self.decimals.len() == 3 && self.exponent.is_none()
    }
}
