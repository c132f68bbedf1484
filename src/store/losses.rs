//! Whether replacing a file by another would lose anything.

use super::replacement::Version;
use crate::certificate::Document;
use crate::control::Cancelled;
use crate::read::{Entry, Reader};
use serde_json::json;
use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasher, Hash, RandomState};
use std::path::Path;

/// Whether the old file holds anything, and the new one has other bytes.
pub fn differs(old: &Path, new: &Path) -> bool {
    let length = |path: &Path| path.metadata().map(|it| it.len()).ok();
    let is_same = || Version::of(old).is_ok_and(|old| Version::of(new) == Ok(old));
    length(old) != Some(0) && !(length(old) == length(new) && is_same())
}

/// Whether the old file holds only certificates, and the new has each with all of its evidence,
/// claims and signatures.
pub fn keeps_every_certificate(old: &Path, new: &Path) -> bool {
    // The files may be large, so only hashes are held.
    let hasher = RandomState::new();
    let facts = |document: &Document| -> HashSet<u64> {
        document.additions().map(|it| hasher.hash_one(it)).collect()
    };
    let mut by_sets = HashMap::<u64, Vec<HashSet<u64>>>::new();
    all_certificates(new, |it| {
        let copies = by_sets.entry(hasher.hash_one(it.sets())).or_default();
        copies.push(facts(it));
        true
    }) && all_certificates(old, |it| {
        let (copies, facts) = (by_sets.get(&hasher.hash_one(it.sets())), facts(it));
        copies.is_some_and(|copies| copies.iter().any(|copy| facts.is_subset(copy)))
    })
}

/// Whether a file starts with a certificate.
pub fn has_certificate(file: &Path) -> bool {
    let mut has_one = false;
    all_certificates(file, |_| {
        has_one = true;
        false
    });
    has_one
}

/// Whether a file holds only certificates, and each passes a test. Reading ends at one that fails.
fn all_certificates(file: &Path, mut test: impl FnMut(&Document) -> bool) -> bool {
    let read = Reader::of_certificates().read_path(file, |entry| match entry {
        Entry::Item(item) if item.certificate().is_some_and(|it| test(&it.document)) => Ok(()),
        _ => Err(Cancelled.into()),
    });
    read.is_ok()
}

impl Document {
    /// What it is a certificate of. The roots and the matrices only prove that.
    fn sets(&self) -> impl Hash {
        (&self.parameters, &self.curve, &self.a, &self.b)
    }

    /// Each thing that it holds beyond that, as a key and a text.
    fn additions(&self) -> impl Iterator<Item = (String, String)> {
        let claims = self.origin.claims();
        let claims = claims.map(|(key, text)| (format!("origin.{key}"), text.into()));
        let matrix = |(name, matrix)| (format!("matrices.{name}"), json!(matrix).to_string());
        let maximal = self
            .maximal
            .iter()
            .flat_map(|it| [("a", &it.a), ("b", &it.b)]);
        let maximal = maximal.filter(|(_, pair)| pair.is_some());
        let signatures = self.signatures.iter();
        claims
            .chain(self.matrices.iter().map(matrix))
            .chain(maximal.map(|(set, _)| ("maximal".into(), set.into())))
            .chain(signatures.map(|it| ("signatures".into(), it.clone())))
    }
}
