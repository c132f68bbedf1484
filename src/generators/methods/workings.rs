//! A sheet of named values, so that a method reads like the paper and can show its steps.

use crate::algebra::expression::{Expression, Numbers};
use crate::algebra::fraction::Fraction;
use crate::error::Result;
use crate::generators::derivation::{Derivation, no_value};

pub struct Workings {
    names: Vec<String>,
    values: Vec<Fraction>,
    steps: Vec<(String, Fraction)>,
}

impl Workings {
    /// Starts from the first values, one for each name.
    pub fn new(names: &[&str], values: &[Fraction]) -> Self {
        Self {
            names: names.iter().map(|&name| name.into()).collect(),
            values: values[..names.len()].to_vec(),
            steps: Vec::new(),
        }
    }

    pub fn value(&self, formula: &str) -> Result<Fraction> {
        let expression = Expression::parse(formula, &self.names);
        let expression = expression.expect("the tests run every formula of the methods");
        let value = expression.evaluate(&mut Numbers::default(), &self.values);
        value.map_err(|flaw| no_value(flaw, formula))
    }

    /// Carries out lines of the form `name = formula`. A name may be defined again.
    pub fn scratch(&mut self, lines: &[&str]) -> Result {
        for line in lines {
            let (name, formula) = sides(line);
            let value = self.value(formula)?;
            self.set(name, value);
        }
        Ok(())
    }

    /// The same, as steps of the derivation.
    pub fn define(&mut self, lines: &[&str]) -> Result {
        for line in lines {
            let value = self.value(sides(line).1)?;
            self.step(line, value);
        }
        Ok(())
    }

    /// A step `name = words` whose value was found some other way.
    pub fn step(&mut self, line: &str, value: Fraction) {
        self.set(sides(line).0, value.clone());
        self.steps.push((line.into(), value));
    }

    pub fn set(&mut self, name: &str, value: Fraction) {
        match self.names.iter().position(|known| known == name) {
            Some(at) => self.values[at] = value,
            None => {
                self.names.push(name.into());
                self.values.push(value);
            }
        }
    }

    pub fn finish(self, a: Vec<Fraction>, b: Vec<Fraction>) -> Derivation {
        Derivation {
            steps: self.steps,
            a,
            b,
        }
    }
}

fn sides(line: &str) -> (&str, &str) {
    line.split_once(" = ").expect("a step defines a name")
}
