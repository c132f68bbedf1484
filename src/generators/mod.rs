//! Formula families, the Euler-matrix methods, n x 2 and n x 3.
//!
//! A [`Generator`] turns a value for each parameter into a [`Derivation`]: two sets of fractions,
//! which Lemma 1 then makes a solution.

mod curve;
mod derivation;
mod divisors;
mod euler;
mod explanation;
mod family;
mod family_file;
#[cfg(any(fuzzing, test))]
pub mod fuzzing;
mod proof;
mod sweep;
mod workings;

pub use derivation::{Attempt, Derivation, Failure};
pub use explanation::explanation;
pub use proof::Proof;
pub use sweep::Sweep;

use crate::algebra::fraction::Fraction;
use crate::certificate::Origin;
use crate::error::{Error, Result, short};
use family::Family;
use std::path::Path;

/// A built-in family or method, or a user's family.
pub struct Generator {
    pub name: String,
    /// Such as `4x4` or `nx3`.
    pub shape: String,
    pub source: Option<String>,
    pub parameters: Vec<Parameter>,
    recipe: Recipe,
}

enum Recipe {
    Formulas(Family),
    Method {
        description: &'static str,
        /// Takes a value for each parameter, in order.
        derive: fn(&[Fraction]) -> Attempt<Derivation>,
    },
}

pub struct Parameter {
    pub name: String,
    example: Option<Fraction>,
    /// Whether the example's value serves whenever none is given.
    is_optional: bool,
    /// For a parameter that counts from 1: its largest value, and why that is the largest.
    most: Option<(usize, String)>,
}

impl Parameter {
    fn new(name: &str, example: Option<Fraction>) -> Self {
        Self {
            name: name.into(),
            example,
            is_optional: false,
            most: None,
        }
    }

    fn with_example(name: &str, example: i32) -> Self {
        Self::new(name, Some(example.into()))
    }

    fn optional(mut self) -> Self {
        self.is_optional = true;
        self
    }

    fn counting_to(mut self, most: usize, why: impl Into<String>) -> Self {
        self.most = Some((most, why.into()));
        self
    }

    /// The value that it has unless one is given.
    pub fn default(&self) -> Option<&Fraction> {
        self.example.as_ref().filter(|_| self.is_optional)
    }
}

/// The value of a parameter that counts, which a [`Sweep`] has checked.
fn count(value: &Fraction) -> usize {
    usize::try_from(value.numerator()).expect("a sweep keeps counts in range")
}

impl Generator {
    /// The families, in the order of their file, and then the methods.
    pub fn built_in() -> Vec<Self> {
        let mut all = family_file::built_in();
        all.extend(euler::generators());
        all.extend([divisors::generator(), curve::generator()]);
        all
    }

    /// The built-in generator of this name, or else the family in this file.
    pub fn find(name: &Path) -> Result<Self> {
        let mut all = Self::built_in();
        if let Some(at) = all.iter().position(|known| name == Path::new(&known.name)) {
            return Ok(all.swap_remove(at));
        }
        if name == "-" || name.exists() || name.extension().is_some_and(|end| end == "toml") {
            return family_file::read(name);
        }
        let names: Vec<_> = all.into_iter().map(|known| known.name).collect();
        Err(Error::input(format!(
            "unknown generator `{}`; give a FILE.toml, or one of {}",
            short(name.display()),
            names.join(", ")
        )))
    }

    /// A family's formulas, or what a method does, as lines for a terminal.
    pub fn description(&self) -> Vec<String> {
        match &self.recipe {
            Recipe::Formulas(family) => family.lines(),
            Recipe::Method { description, .. } => description.lines().map(String::from).collect(),
        }
    }

    /// The sets at one point of a [`Sweep`].
    pub fn derive(&self, values: &[Fraction]) -> Attempt<Derivation> {
        match &self.recipe {
            Recipe::Formulas(family) => family.derive(values),
            Recipe::Method { derive, .. } => derive(values),
        }
    }

    /// Such as `p=5 q=3/2`, which `generate` reads back.
    pub fn settings(&self, values: &[Fraction]) -> String {
        let setting = |(parameter, value): (&Parameter, _)| format!("{}={value}", parameter.name);
        let settings: Vec<_> = self.parameters.iter().zip(values).map(setting).collect();
        settings.join(" ")
    }

    /// The origin of a solution. A built-in family's name stands for its source, which published
    /// the formulas and not these numbers. A file's name means little, so its source goes along.
    pub fn origin(&self, values: &[Fraction]) -> Origin {
        let mut origin = Origin::generated(&self.name, &self.settings(values));
        if matches!(&self.recipe, Recipe::Formulas(family) if !family.is_built_in()) {
            origin.add_sources(self.source.as_deref());
        }
        origin
    }
}
