//! What reading gives.

use crate::certificate::{Certificate, Draft, Origin};
use crate::error::{Error, Place, Result};
use crate::solution::{Arrangement, Solution};
use std::{fmt, sync::LazyLock};

/// A solution or a family, with where it was read.
#[derive(Clone, Debug)]
pub struct Item {
    /// The file and the line on which it starts.
    pub place: Place,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    Bare(Solution),
    Certified(Box<Certificate>),
}

/// Something to tell whoever wrote the text, such as how it was read and what was not used.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub place: Place,
    /// The remark, in words that are safe to print.
    pub text: String,
}

/// What a [`Reader`](crate::Reader) delivers, as it comes to it.
#[derive(Clone, Debug)]
pub enum Entry {
    /// A solution or a family.
    Item(Item),
    /// A remark on the input.
    Note(Note),
}

/// All that a text holds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// The solutions and families, in order. There is at least one.
    pub items: Vec<Item>,
    /// The remarks on the text.
    pub notes: Vec<Note>,
}

impl From<Solution> for Item {
    fn from(solution: Solution) -> Self {
        let (place, content) = (Place::default(), Content::Bare(solution));
        Self { place, content }
    }
}

impl From<Certificate> for Item {
    fn from(certificate: Certificate) -> Self {
        let (place, content) = (Place::default(), Content::Certified(certificate.into()));
        Self { place, content }
    }
}

impl Item {
    pub(crate) fn at(self, place: Place) -> Self {
        Self { place, ..self }
    }

    /// The sets as they were written, scaled to integers if need be. Fails for a family.
    pub fn solution(&self) -> Result<&Solution> {
        let family = || Error::input("this is a family, and a solution in integers is needed");
        match &self.content {
            Content::Bare(solution) => Ok(solution),
            Content::Certified(it) => it.solution().ok_or_else(|| family().at(&self.place)),
        }
    }

    /// The certificate that it stood in, unless it was pasted.
    pub fn certificate(&self) -> Option<&Certificate> {
        match &self.content {
            Content::Bare(_) => None,
            Content::Certified(certificate) => Some(certificate),
        }
    }

    /// The claims of its certificate. A pasted solution has none.
    pub fn origin(&self) -> &Origin {
        static NONE: LazyLock<Origin> = LazyLock::new(Origin::default);
        self.certificate().map_or(&NONE, Certificate::origin)
    }

    /// Its own certificate, signatures included, or else a plain one in standard form.
    pub fn draft(&self) -> Result<Draft> {
        match self.certificate() {
            Some(certificate) => Ok(certificate.draft()),
            None => Ok(self.certify(&Arrangement::default())?.1),
        }
    }

    /// The solution as arranged, and a fresh certificate of it that keeps the sources.
    pub fn certify(&self, arrangement: &Arrangement) -> Result<(Solution, Draft)> {
        let here = |error: Error| error.at(&self.place);
        let solution = arrangement.apply(self.solution()?).map_err(here)?;
        let mut draft = Draft::new(&solution).map_err(here)?;
        draft.0.origin.add_sources(self.origin().sources());
        Ok((solution, draft))
    }
}

impl Entry {
    pub(crate) fn note(place: Place, text: impl Into<String>) -> Self {
        let text = text.into();
        Self::Note(Note { place, text })
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.place == Place::default() {
            true => f.write_str(&self.text),
            false => write!(f, "{}: {}", self.place, self.text),
        }
    }
}
