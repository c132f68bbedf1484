//! Whose a class is, by the claims of its certificates.

use crate::certificate::{Certificate, Draft, Layout, Origin};
use crate::solution::Class;
use serde::{Serialize, Serializer};

/// All that can be said of a class without a source, since no collection is complete.
pub const UNSOURCED: &str = "not in the sources we collected";

/// A class and whose it is. It serializes with the class's id, shape and height as strings.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct KnownClass {
    /// The class.
    #[serde(flatten, serialize_with = "outline")]
    pub class: Class,
    /// What its certificates claim.
    #[serde(flatten)]
    pub credit: Credit,
}

fn outline<S: Serializer>(class: &Class, to: S) -> Result<S::Ok, S::Error> {
    to.collect_map([
        ("class", class.id().to_string()),
        ("shape", class.solution().shape().to_string()),
        ("height", class.solution().height().to_string()),
    ])
}

impl KnownClass {
    /// A certificate of the class, whose origin has its credit.
    pub fn certificate(&self) -> crate::error::Result<Certificate> {
        let mut origin = Origin::default();
        self.credit
            .claims()
            .for_each(|(key, text)| origin.append(key, [text]));
        Draft::new(self.class.solution())?
            .claiming(&origin)
            .to_json(Layout::Line)?
            .parse()
    }

    pub(crate) fn has_source(&self) -> bool {
        !self.credit.sources.is_empty()
    }
}

/// What the certificates of one class claim. None of it is checked, or safe to print as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[non_exhaustive]
pub struct Credit {
    /// Where it was published, earliest first.
    pub sources: Vec<String>,
    /// Who made its certificates.
    pub authors: Vec<String>,
    /// The generators and searches that gave it.
    pub generators: Vec<String>,
}

impl Credit {
    /// Adds claims after those that are there, leaving out repeats.
    pub(super) fn append(&mut self, other: Self) {
        for (list, more) in [
            (&mut self.sources, other.sources),
            (&mut self.authors, other.authors),
            (&mut self.generators, other.generators),
        ] {
            for text in more {
                if !text.trim().is_empty() && !list.contains(&text) {
                    list.push(text);
                }
            }
        }
    }

    /// Every claim, after the key that `origin` has for its kind.
    pub fn claims(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let lists = [
            ("source", &self.sources),
            ("author", &self.authors),
            ("generator", &self.generators),
        ];
        lists
            .into_iter()
            .flat_map(|(key, list)| list.iter().map(move |text| (key, text.as_str())))
    }
}
