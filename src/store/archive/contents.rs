//! Reads a whole archive: through the checker, or quickly for its classes alone.

use super::deposit::{Content, SOLUTIONS};
use super::layout::Archive;
use crate::certificate::{Certificate, Origin};
use crate::error::{Error, Result};
use crate::known::{Contents, Credit, Filed, Known, KnownClass};
use crate::solution::{Class, Solution};
use crate::store::files;
use crate::wording::short;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, thread};
use sumsq_check::limits;

impl Archive {
    /// Checks every file, and fails at one that is not valid.
    pub fn contents(&self) -> Result<Contents> {
        let (mut files, mut receipts) = (Vec::new(), Vec::new());
        self.for_each(self.deposits()?, |path| {
            match self.read(&path)?.0 {
                Content::Solution(_, certificate) | Content::Family(certificate) => {
                    files.push(Filed { path, certificate })
                }
                Content::Receipt(receipt) => receipts.push(receipt),
            }
            Ok(())
        })?;
        Ok(Contents::new(self.root().into(), files, receipts))
    }

    /// The certificates of the class with this id. If the archive has none, or does not exist,
    /// one is made from the built-in catalogue.
    pub fn look_up(&self, id: &str) -> Result<Vec<Certificate>> {
        let ending = format!("-{}", id.to_lowercase());
        let is_its = |path: &&PathBuf| {
            path.parent()
                .is_some_and(|it| it.to_string_lossy().ends_with(&ending))
        };
        let paths = if self.exists() {
            self.deposits()?
        } else {
            Vec::new()
        };
        let mut found = Vec::new();
        for path in paths.iter().filter(is_its) {
            found.extend(self.read(path)?.certificate().cloned());
        }
        if found.is_empty() {
            found.extend(
                Known::built_in()
                    .class(id)
                    .map(KnownClass::certificate)
                    .transpose()?,
            );
        }
        let unknown = || {
            Error::input(format!(
                "the class {} is in neither the archive nor the built-in catalogue",
                short(id)
            ))
        };
        Some(found).filter(|it| !it.is_empty()).ok_or_else(unknown)
    }

    /// Rewrites a Markdown file as [`Contents::records_within`] does.
    pub fn place_records(&self, page: &Path) -> Result {
        let old = fs::read_to_string(page).map_err(Error::io(page))?;
        let new = self.contents()?.records_within(&old);
        files::replace(page, new.map_err(|error| error.in_path(page))?.as_bytes())
    }

    /// The built-in catalogue, and then the classes here. This is much faster than `contents`:
    /// every sum is still found to be a square, but matrices, evidence and signatures are skipped.
    pub fn known(&self) -> Result<Known> {
        let mut paths = self.deposits()?;
        paths.retain(|path| path.starts_with(SOLUTIONS));
        let threads = thread::available_parallelism().map_or(1, usize::from);
        let skim_all = |paths: &[PathBuf]| -> Result<Vec<_>> {
            paths.iter().map(|path| self.skim(path)).collect()
        };
        let shares = thread::scope(|scope| {
            let shares = paths.chunks(paths.len() / threads + 1);
            let workers: Vec<_> = shares.map(|it| scope.spawn(|| skim_all(it))).collect();
            let join = |worker: thread::ScopedJoinHandle<_>| worker.join().expect("no panic");
            workers.into_iter().map(join).collect::<Result<Vec<_>>>()
        })?;
        let mut classes = BTreeMap::<Class, Vec<Credit>>::new();
        for (class, credit) in shares.into_iter().flatten() {
            classes.entry(class).or_default().push(credit);
        }
        let entry = |(class, credits)| KnownClass {
            class,
            credit: Credit::united(credits),
        };
        Ok(Known::with(classes.into_iter().map(entry).collect()))
    }

    fn skim(&self, path: &Path) -> Result<(Class, Credit)> {
        self.control.proceed()?;
        let bytes = fs::read(self.root().join(path)).ok();
        if let Some(entry) = bytes.and_then(|bytes| Outline::entry(&bytes)) {
            return Ok(entry);
        }
        // The checker reads what is unusual, and says what is wrong.
        match self.read(path).map_err(Error::into_input)?.0 {
            Content::Solution(class, it) => Ok((class, Credit::of(it.origin()))),
            _ => {
                Err(Error::input("a family lies among the solutions")
                    .in_path(&self.root().join(path)))
            }
        }
    }
}

/// The members of a certificate that its class and credit depend on.
#[derive(Deserialize)]
struct Outline<'a> {
    format: &'a str,
    a: Vec<&'a str>,
    b: Vec<&'a str>,
    #[serde(default)]
    origin: Origin,
}

impl Outline<'_> {
    fn entry(bytes: &[u8]) -> Option<(Class, Credit)> {
        let outline: Outline = serde_json::from_slice(bytes).ok()?;
        let sums = outline.a.len().checked_mul(outline.b.len())?;
        if outline.format != "sumsq/1" || sums > limits::SUMS {
            return None;
        }
        let member = |text: &&str| (text.len() <= limits::DIGITS).then(|| text.parse().ok())?;
        let set = |set: &[&str]| set.iter().map(member).collect::<Option<_>>();
        let solution = Solution::new(set(&outline.a)?, set(&outline.b)?).ok()?;
        Some((solution.class(), Credit::of(&outline.origin)))
    }
}
