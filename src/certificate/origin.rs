//! `origin`: what a certificate claims about where it came from.

use crate::solution::ClassId;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const GROWER: &str = "extend";
const PARENT: &str = "from=";

/// Claims by key. They are signed, and never checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Origin(BTreeMap<String, String>);

impl Origin {
    /// An origin that names a generator, and its parameters unless they are empty.
    pub fn generated(generator: &str, parameters: &str) -> Self {
        let mut origin = Self::default();
        origin.set("generator", generator);
        if !parameters.is_empty() {
            origin.set("parameters", parameters);
        }
        origin
    }

    /// The origin of what `extend` has grown from a solution with this one.
    pub fn grown(&self, parent: ClassId) -> Self {
        let mut origin = Self::generated(GROWER, &format!("{PARENT}{parent}"));
        origin.add_sources(self.sources());
        origin
    }

    /// If so, the sources are the parent's, and do not have this class.
    pub fn is_grown(&self) -> bool {
        let claim = |key| self.0.get(key).map_or("", String::as_str);
        claim("generator") == GROWER && claim("parameters").starts_with(PARENT)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn set(&mut self, key: &str, text: &str) {
        self.0.insert(key.into(), text.into());
    }

    /// Every claim, as key and text.
    pub fn claims(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .iter()
            .map(|(key, text)| (key.as_str(), text.as_str()))
    }

    /// `source`, `source_2`, ... in that order, which is earliest first.
    pub fn sources(&self) -> Vec<&str> {
        let rank = |key: &str| match key {
            "source" => Some(1),
            _ => key.strip_prefix("source_")?.parse::<u64>().ok(),
        };
        let mut sources: Vec<_> = self
            .claims()
            .filter_map(|(key, text)| Some((rank(key)?, text)))
            .collect();
        sources.sort();
        sources.into_iter().map(|(_, text)| text).collect()
    }

    /// Adds sources after those that are there, leaving out repeats.
    pub fn add_sources<'a>(&mut self, sources: impl IntoIterator<Item = &'a str>) {
        for source in sources {
            if !self.sources().contains(&source) {
                let key = |rank| {
                    if rank == 1 {
                        "source".into()
                    } else {
                        format!("source_{rank}")
                    }
                };
                let mut keys = (self.sources().len() + 1..).map(key);
                let free = keys.find(|key| !self.0.contains_key(key));
                self.set(&free.expect("the keys never end"), source);
            }
        }
    }
}
