//! Sparse polynomials over the integers, and the form and limits of a family.

use crate::curve::Curve;
use crate::document::{Document, Text, is_name};
use crate::limits::{self, within};
use crate::refusal::{Refusal, Result, require, short};
use crate::ring::{Ring, integer, is_positive};
use num_bigint::{BigInt, Sign};
use std::collections::BTreeMap;

/// The power of each parameter. Only roots are squared, once, so none exceeds 2 * `DEGREE` + 3.
type Powers = [u16; limits::PARAMETERS];

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Polynomial<'a> {
    /// No coefficient is zero.
    pub terms: BTreeMap<Powers, BigInt>,
    pub names: &'a [String],
    /// On a curve the names are x and y, and no term has y to a power above 1.
    curve: Option<&'a Curve>,
}

/// Checks the parameters, and counts terms as written before any is converted.
pub fn check_family(document: &Document) -> Result {
    let names = &document.parameters;
    let is_plain = document.maximal.is_none();
    require!(is_plain, "malformed: a family cannot have `maximal`");
    within(names.len(), limits::PARAMETERS, "parameters")?;
    for (i, name) in names.iter().enumerate() {
        within(name.len(), limits::NAME_LENGTH, "characters in a parameter")?;
        let is_fine = is_name(name, "") && !names[..i].contains(name);
        require!(is_fine, "malformed: bad or repeated name `{}`", short(name));
    }
    let count = |Text(text): &Text| 1 + text.trim_start_matches('-').matches(['+', '-']).count();
    let all_terms = document.all_values().map(count).sum();
    within(all_terms, limits::TERMS, "terms in a family")?;
    let mut products = 0;
    for terms in document.all_roots().map(count) {
        within(terms, limits::ROOT_TERMS, "terms in a root")?;
        products += terms * terms;
    }
    within(products, limits::TERM_PRODUCTS, "for the sum of t^2")
}

/// Whether two roots that are not 0 have a ratio that is not constant.
pub fn is_infinite(roots: &[Vec<Polynomial>]) -> bool {
    let mut roots = roots.iter().flatten().filter(|root| !root.terms.is_empty());
    let leader = roots.next();
    leader.is_some_and(|p| roots.any(|q| p.times_leading(q).ne(q.times_leading(p))))
}

impl<'a> Polynomial<'a> {
    pub fn read(text: &str, names: &'a [String], curve: Option<&'a Curve>) -> Result<Self> {
        let mut sum = Self {
            terms: BTreeMap::new(),
            names,
            curve,
        };
        if text == "0" {
            return Ok(sum);
        }
        let (mut negative, mut rest) = text.strip_prefix('-').map_or((false, text), |r| (true, r));
        while let Some(sign) = rest.find(['+', '-']) {
            sum.read_term(rest[..sign].trim_end_matches(' '), negative)?;
            negative = rest[sign..].starts_with('-');
            rest = rest[sign + 1..].trim_start_matches(' ');
        }
        sum.read_term(rest, negative)?;
        Ok(sum)
    }

    fn read_term(&mut self, term: &str, negative: bool) -> Result {
        let mut factors = term.split('*').peekable();
        let digits = factors.next_if(|text| is_positive(text)).unwrap_or("1");
        let limit = limits::COEFFICIENT_DIGITS;
        within(digits.len(), limit, "digits in a coefficient")?;
        let mut powers = Powers::default();
        for factor in factors {
            let (name, power) = factor.split_once('^').unwrap_or((factor, "1"));
            let index = self.names.iter().position(|known| known == name);
            let Some(index) = index.filter(|_| is_positive(power)) else {
                let message = format!("malformed: `{}` is no term in the parameters", short(term));
                return Err(Refusal::new(message));
            };
            powers[index] = powers[index].saturating_add(power.parse().unwrap_or(u16::MAX));
            within(powers[index].into(), limits::DEGREE, "for a degree")?;
        }
        let is_fine = self.curve.is_none() || powers[1] <= 1;
        require!(is_fine, "malformed: y^2 divides `{}`", short(term));
        let coefficient = integer(digits);
        self.add_term(powers, if negative { -coefficient } else { coefficient });
        Ok(())
    }

    /// The terms, each times the leading coefficient of `other`, which is not 0.
    fn times_leading(&self, other: &Self) -> impl Iterator<Item = (Powers, BigInt)> {
        let leading = other.terms.values().last().expect("it has a term");
        self.terms.iter().map(move |(&p, c)| (p, c * leading))
    }

    fn plus_multiple(&self, other: &Self, factor: i8) -> Self {
        let mut sum = self.clone();
        for (&powers, coefficient) in &other.terms {
            sum.add_term(powers, coefficient * factor);
        }
        sum
    }

    /// On a curve, y^2 is replaced by the cubic.
    fn add_term(&mut self, powers: Powers, coefficient: BigInt) {
        if let (Some(curve), [x, 2, ..]) = (self.curve, powers) {
            for (k, c) in (0..).zip(&curve.cubic) {
                let mut powers = Powers::default();
                powers[0] = x + k;
                self.add_term(powers, c * &coefficient);
            }
            return;
        }
        let sum = self.terms.entry(powers).or_default();
        *sum += coefficient;
        if sum.sign() == Sign::NoSign {
            self.terms.remove(&powers);
        }
    }
}

impl Ring for Polynomial<'_> {
    fn plus(&self, other: &Self) -> Self {
        self.plus_multiple(other, 1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.plus_multiple(other, -1)
    }

    fn squared(&self) -> Self {
        let terms = BTreeMap::new();
        let mut square = Self { terms, ..*self };
        for (p, c) in &self.terms {
            for (q, d) in &self.terms {
                square.add_term(std::array::from_fn(|i| p[i] + q[i]), c * d);
            }
        }
        square
    }

    fn may_be_root(&self) -> bool {
        true
    }
}
