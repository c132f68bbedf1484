//! The known classes, indexed so that the cost of a question does not grow with their number.

use super::{Archive, Credit, catalogue};
use crate::error::Result;
use crate::solution::{Class, Spacing};
use std::collections::{BTreeSet, HashMap};

/// A class and whose it is.
#[derive(Clone, Debug)]
pub struct Entry {
    pub class: Class,
    pub credit: Credit,
}

impl Entry {
    pub fn has_source(&self) -> bool {
        !self.credit.sources.is_empty()
    }
}

type Index = HashMap<Spacing, Vec<usize>>;

pub struct Known {
    /// In the order of their classes, each once.
    entries: Vec<Entry>,
    by_column_spacing: Index,
    by_leading_spacing: Index,
}

/// How one class stands to the known ones. Lists put those with a source first, then go by height.
pub struct Identity<'a> {
    pub known: Option<&'a Entry>,
    pub part_of: Vec<&'a Entry>,
    pub contains: Vec<&'a Entry>,
}

impl<'a> Identity<'a> {
    /// Whether it is neither known nor a part of what is.
    pub fn is_unknown(&self) -> bool {
        self.known.is_none() && self.part_of.is_empty()
    }

    /// The entry that puts the class in the sources: its own, or that of a whole it is part of.
    pub fn sourced(&self) -> Option<&'a Entry> {
        let mut entries = self.known.iter().chain(&self.part_of);
        entries.find(|entry| entry.has_source()).copied()
    }
}

impl Known {
    /// The built-in catalogue, and then an archive.
    pub fn load(archive: Option<&Archive>) -> Result<Self> {
        let archived = archive.map(Archive::skim).transpose()?;
        let entries = catalogue::built_in().chain(archived.into_iter().flatten());
        Ok(Self::new(entries.collect()))
    }

    /// Where a class comes twice, the earlier credit leads.
    pub(super) fn new(mut entries: Vec<Entry>) -> Self {
        entries.sort_by(|x, y| x.class.cmp(&y.class));
        entries.dedup_by(|later, kept| {
            let is_same = later.class == kept.class;
            if is_same {
                kept.credit.append(std::mem::take(&mut later.credit));
            }
            is_same
        });
        let index = |spacings: fn(&Class) -> Vec<Spacing>| {
            let mut index = Index::new();
            for (i, entry) in entries.iter().enumerate() {
                for spacing in spacings(&entry.class) {
                    index.entry(spacing).or_default().push(i);
                }
            }
            index
        };
        Self {
            by_column_spacing: index(Class::column_spacings),
            by_leading_spacing: index(Class::leading_spacings),
            entries,
        }
    }

    pub fn count(&self) -> usize {
        self.entries.len()
    }

    pub fn identify(&self, class: &Class) -> Identity<'_> {
        let at = self.entries.binary_search_by(|e| e.class.cmp(class));
        let (leading, columns) = (class.leading_spacings(), class.column_spacings());
        Identity {
            known: at.ok().map(|i| &self.entries[i]),
            part_of: self.find(&self.by_column_spacing, &leading, |e| class.is_part_of(e)),
            contains: self.find(&self.by_leading_spacing, &columns, |e| e.is_part_of(class)),
        }
    }

    fn find(&self, index: &Index, keys: &[Spacing], test: impl Fn(&Class) -> bool) -> Vec<&Entry> {
        let candidates = keys.iter().filter_map(|key| index.get(key)).flatten();
        let candidates: BTreeSet<_> = candidates.collect();
        let entries = candidates.into_iter().map(|&i| &self.entries[i]);
        let mut found: Vec<_> = entries.filter(|entry| test(&entry.class)).collect();
        found.sort_by_cached_key(|&entry| (!entry.has_source(), entry.class.solution().height()));
        found
    }
}
