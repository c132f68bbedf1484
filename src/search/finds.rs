//! What a search or a hunt finds.

use crate::certificate::{Draft, Origin};
use crate::error::Result;
use crate::solution::Class;
use crate::wording::joined;
use std::{collections::BTreeMap, fmt};
use sumsq_check::Shape;

/// A class that a search or a hunt has found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Find {
    /// The class.
    pub class: Class,
    /// The run and the method that found it.
    pub origin: Origin,
}

impl Find {
    /// The certificate of the class, with its origin.
    pub fn draft(&self) -> Result<Draft> {
        Ok(Draft::new(self.class.solution())?.claiming(&self.origin))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Method {
    Search,
    Sweep,
    Closure,
    // These stand in the journals of earlier releases.
    Walk,
    Glue,
    Extension,
}

/// A class and how a run came upon it, which is all that a journal keeps of a find.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct JournalEntry {
    pub class: Class,
    pub method: Method,
}

/// Classes counted by shape. `Display` gives, say, `56 classes (6x4: 54, 7x4: 2)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<Shape, u64>);

impl Tally {
    /// Counts one more class.
    pub fn add(&mut self, class: &Class) {
        *self.0.entry(class.solution().shape()).or_default() += 1;
    }

    /// The count for all shapes.
    pub fn total(&self) -> u64 {
        self.0.values().sum()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counts = joined(
            self.0.iter().map(|(shape, n)| format!("{shape}: {n}")),
            ", ",
        );
        match self.total() {
            0 => write!(f, "no class"),
            1 => write!(f, "1 class ({counts})"),
            all => write!(f, "{all} classes ({counts})"),
        }
    }
}
