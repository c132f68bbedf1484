//! The catalogue, and identification.

use crate::errors::call;
use crate::solutions::Sets;
use pyo3::prelude::*;
use std::path::PathBuf;
use sumsq::{Archive, Credit, KnownClass, Status};

/// The sources, the authors and the generators.
type Credited = (Vec<String>, Vec<String>, Vec<String>);
type Entry = (Sets, Credited);
/// A generator, its settings and its source.
type Value = (String, String, Option<String>);
type Identity = (
    &'static str,
    bool,
    Credited,
    Vec<Entry>,
    Vec<Entry>,
    Vec<Value>,
    String,
);

fn credited(credit: &Credit) -> Credited {
    (
        credit.sources.clone(),
        credit.authors.clone(),
        credit.generators.clone(),
    )
}

fn entry(known: &KnownClass) -> Entry {
    (
        Sets(known.class.solution().clone()),
        credited(&known.credit),
    )
}

/// The built-in catalogue, with or without an archive.
#[pyclass(frozen, module = "sumsq._native")]
pub struct Known(sumsq::Known);

#[pymethods]
impl Known {
    #[new]
    fn new(py: Python, archive: Option<PathBuf>) -> PyResult<Self> {
        call(py, || match archive {
            Some(root) => Archive::open(root)?.known().map(Self),
            None => Ok(Self(sumsq::Known::built_in())),
        })
    }

    fn count(&self) -> usize {
        self.0.classes().len()
    }

    fn classes(&self) -> Vec<Entry> {
        self.0.classes().iter().map(entry).collect()
    }

    fn look_up(&self, id: &str) -> Option<Entry> {
        self.0.class(id).map(entry)
    }

    fn identify(&self, py: Python, sets: &Sets) -> PyResult<Identity> {
        call(py, || {
            let identity = self.0.identify(&sets.0.class());
            let status = match identity.status() {
                Status::Known => "known",
                Status::Part => "part",
                Status::InFamily => "family",
                _ => "unknown",
            };
            let entries = |classes: &[&KnownClass]| classes.iter().copied().map(entry).collect();
            let values = identity.families.iter().cloned();
            Ok((
                status,
                identity.in_sources,
                credited(&identity.subject.credit),
                entries(&identity.part_of),
                entries(&identity.contains),
                values
                    .map(|it| (it.generator, it.parameters, it.source))
                    .collect(),
                identity.to_string(),
            ))
        })
    }
}
