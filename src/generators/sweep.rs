//! Parameters as the user gives them, `p=5 q=3/2 r=1..20`, and the points that they stand for.

use super::family_file::plain_name;
use super::{Generator, Parameter};
use crate::algebra::expression::constant;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result, short};

/// Every combination of the values given, the last parameter changing fastest. It holds one point.
pub struct Sweep {
    /// The first and last value of each parameter, which are a whole number of steps apart.
    ends: Vec<[Fraction; 2]>,
    next: Option<Vec<Fraction>>,
    has_range: bool,
}

impl Sweep {
    /// If only optional parameters are given, or none, the others come from the example.
    pub fn new(generator: &Generator, settings: &[String]) -> Result<Self> {
        let parameters = &generator.parameters;
        let names: Vec<_> = parameters.iter().map(|p| p.name.as_str()).collect();
        let refuse = |why: String| {
            let (name, names) = (&generator.name, names.join(", "));
            Error::input(format!("{why}; the parameters of {name} are {names}"))
        };
        let mut given = vec![None; parameters.len()];
        for setting in settings {
            let Some((name, text)) = setting.split_once('=') else {
                return Err(refuse(format!(
                    "`{}` is not NAME=VALUE or NAME=FIRST..LAST",
                    short(setting)
                )));
            };
            let Some(at) = names.iter().position(|known| *known == plain_name(name)) else {
                return Err(refuse(format!("unknown parameter `{}`", short(name))));
            };
            let ends = parameters[at]
                .ends(text)
                .map_err(|error| error.at(short(setting)))?;
            if given[at].replace(ends).is_some() {
                return Err(Error::input(format!("{} is given twice", names[at])));
            }
        }

        let mut pairs = parameters.iter().zip(&given);
        let is_example = pairs.all(|(parameter, ends)| parameter.is_optional || ends.is_none());
        let (mut ends, mut missing) = (Vec::new(), Vec::new());
        for (parameter, given) in parameters.iter().zip(given) {
            let fallback = parameter
                .example
                .as_ref()
                .filter(|_| is_example || parameter.is_optional);
            match given.or(fallback.map(|value| [value.clone(), value.clone()])) {
                Some(pair) => ends.push(pair),
                None => missing.push(parameter.name.as_str()),
            }
        }
        if !missing.is_empty() {
            let lack = if is_example {
                "no example, and no value"
            } else {
                "no value"
            };
            return Err(refuse(format!("{lack} for {}", missing.join(", "))));
        }
        Ok(Self {
            next: Some(ends.iter().map(|[first, _]| first.clone()).collect()),
            ends,
            has_range: settings.iter().any(|setting| setting.contains("..")),
        })
    }

    /// Whether a range was written, even one of a single value.
    pub fn has_range(&self) -> bool {
        self.has_range
    }
}

impl Iterator for Sweep {
    type Item = Vec<Fraction>;

    fn next(&mut self) -> Option<Vec<Fraction>> {
        let point = self.next.take()?;
        let mut next = point.clone();
        for (value, [first, last]) in next.iter_mut().zip(&self.ends).rev() {
            if value != last {
                *value = &*value + &Fraction::from(1);
                self.next = Some(next);
                break;
            }
            *value = first.clone();
        }
        Some(point)
    }
}

impl Parameter {
    fn ends(&self, text: &str) -> Result<[Fraction; 2]> {
        let Some((first, last)) = text.split_once("..") else {
            return self.value(text).map(|value| [value.clone(), value]);
        };
        let (first, last) = (self.value(first)?, self.value(last)?);
        if first.as_integer().is_none() || last.as_integer().is_none() {
            return Err(Error::input("the ends of a range are integers"));
        }
        if first > last {
            return Err(Error::input(
                "the range is empty; write its smaller end first",
            ));
        }
        Ok([first, last])
    }

    fn value(&self, text: &str) -> Result<Fraction> {
        let value = constant(text).map_err(|fault| Error::input(fault.message))?;
        let Some((most, why)) = &self.most else {
            return Ok(value);
        };
        let range = format!("{} is an integer from 1 to {most}", self.name);
        match value.as_integer() {
            Some(n) if *n > (*most).into() => Err(Error::input(format!("{range}: {why}"))),
            Some(n) if *n >= 1.into() => Ok(value),
            _ => Err(Error::input(range)),
        }
    }
}
