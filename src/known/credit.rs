//! Whose a class is, by the claims of its certificates.

use crate::certificate::{Certificate, Draft, Layout, Origin};
use crate::solution::Class;
use serde::{Serialize, Serializer};
use std::cmp::Reverse;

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
    pub(crate) fn of(origin: &Origin) -> Self {
        let claimed = |wanted: &str| {
            let claims = origin.claims().filter(|(key, _)| *key == wanted);
            claims.map(|(_, text)| text.into()).collect()
        };
        let sources = origin.sources().into_iter().filter(|_| !origin.is_grown());
        Self {
            sources: sources.map(Into::into).collect(),
            authors: origin.authors().into_iter().map(Into::into).collect(),
            generators: claimed("generator"),
        }
    }

    /// The credit of several certificates, whatever order they come in. Each keeps the order of
    /// its own sources, and the one that names the earliest year leads.
    pub(crate) fn united(mut credits: Vec<Self>) -> Self {
        credits.sort_by_cached_key(|credit| {
            let year = credit.earliest_year().unwrap_or(u16::MAX);
            (year, Reverse(credit.sources.len()), credit.clone())
        });
        let mut united = Self::default();
        credits.into_iter().for_each(|credit| united.append(credit));
        united
    }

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

    /// The one claim to show where there is room for no more.
    pub(super) fn headline(&self) -> String {
        match self.claims().next() {
            Some(("source", source)) => source.into(),
            Some((key, text)) => format!("{key}: {text}"),
            None => "no credit claimed".into(),
        }
    }

    /// The least of the years that the sources write as `(2019)`.
    fn earliest_year(&self) -> Option<u16> {
        let year = |text: &str| {
            let (digits, _) = text.split_once(')')?;
            digits.parse().ok().filter(|_| digits.len() == 4)
        };
        let bracketed = self.sources.iter().flat_map(|text| text.split('(').skip(1));
        bracketed.filter_map(year).min()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_rediscovery_comes_after_the_earlier_sources() {
        let credit = |sources: &[&str]| Credit {
            sources: sources.iter().map(|&source| source.into()).collect(),
            ..Credit::default()
        };
        let mut credits = vec![
            credit(&["A blog"]),
            credit(&["A forum (2026)", "Z journal (2019)"]),
            credit(&["Z book", "Z journal (2019)", "Z page (2020)"]),
        ];
        let expected = credit(&[
            "Z book",
            "Z journal (2019)",
            "Z page (2020)",
            "A forum (2026)",
            "A blog",
        ]);
        for _ in 0..credits.len() {
            credits.rotate_left(1);
            assert_eq!(Credit::united(credits.clone()), expected);
        }
    }
}
