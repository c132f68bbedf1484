//! Whether a class is a value of a built-in family, and at which parameters.
//!
//! Modular modulo a prime suggest the parameters, and the family's own formulas confirm them.

mod boxed;
mod curve;
mod locus;
mod shares;
mod table;

use super::family;
use super::generator::Generator;
use crate::algebra::fraction::Fraction;
use crate::once::{Lazy, Once};
use crate::solution::Class;
use boxed::Boxed;
use curve::Curve;
use serde::Serialize;

/// A built-in family, and parameters at which it gives a certain class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct FamilyValue {
    /// The family's name, as [`Generator::named`] takes it.
    pub generator: String,
    /// The settings, such as `x=-12 y=16`. Others may give the same class.
    pub parameters: String,
    /// Where the family is published, or `None` if this project derived it.
    pub source: Option<String>,
}

/// A family, and the tables that the first question of its shape builds.
struct Recogniser {
    generator: Generator,
    tables: Once<(Option<Boxed>, Option<Curve>)>,
}

static RECOGNISERS: Lazy<Vec<Recogniser>> = Lazy::new(|| {
    let recogniser = |generator| Recogniser {
        generator,
        tables: Once::new(),
    };
    family::built_in().into_iter().map(recogniser).collect()
});

/// Each built-in family that is found to have this class among its values.
pub fn family_values(class: &Class) -> Vec<FamilyValue> {
    let shape = class.solution().shape().to_string();
    let fitting = RECOGNISERS.iter().filter(|it| it.generator.shape == shape);
    fitting.filter_map(|it| it.recognise(class)).collect()
}

impl Recogniser {
    fn recognise(&self, class: &Class) -> Option<FamilyValue> {
        let generator = &self.generator;
        let (boxed, curve) = self
            .tables
            .get_or_make(|| (Boxed::of(generator), Curve::of(generator)));
        let gives_class = |parameters: &Vec<Fraction>| {
            let solution = generator.derive(parameters).and_then(|it| it.solution());
            solution.is_ok_and(|it| it.class() == *class)
        };
        let in_box = boxed.as_ref().and_then(|it| it.suggestion(class));
        let parameters = in_box
            .filter(gives_class)
            .or_else(|| curve.as_ref()?.parameters(class))?;
        Some(FamilyValue {
            generator: generator.name.clone(),
            parameters: generator.settings(&parameters),
            source: generator.source.clone(),
        })
    }
}
