//! Reads a whole archive: through the checker, or quickly for its classes alone.

use super::layout::SOLUTIONS;
use super::{Archive, Credit, Deposit, Entry, Receipt};
use crate::certificate::{Certificate, Origin};
use crate::error::{Error, Result, shown};
use crate::solution::{Class, Solution};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, thread};
use sumsq_check::{Shape, limits};

/// A certificate, and its path from the top of the archive.
pub struct Filed {
    pub path: PathBuf,
    pub certificate: Certificate,
}

impl Filed {
    pub fn credit(&self) -> Credit {
        Credit::of(&self.certificate.document().origin)
    }
}

/// Everything in an archive, checked.
#[derive(Default)]
pub struct Contents {
    /// By columns, then rows, then height.
    pub classes: Vec<(Entry, Vec<Filed>)>,
    pub families: Vec<Filed>,
    pub receipts: Vec<Receipt>,
}

impl Contents {
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.classes.iter().map(|(entry, _)| entry)
    }
}

impl Archive {
    /// Checks every file, and fails at one that is not valid.
    pub fn contents(&self) -> Result<Contents> {
        let mut contents = Contents::default();
        let mut classes = BTreeMap::<Class, Vec<Filed>>::new();
        for path in self.deposits()? {
            match self.read(&path)? {
                Deposit::Solution(class, certificate) => {
                    let files = classes.entry(class).or_default();
                    files.push(Filed { path, certificate });
                }
                Deposit::Family(certificate) => contents.families.push(Filed { path, certificate }),
                Deposit::Receipt(receipt) => contents.receipts.push(receipt),
            }
        }
        for (class, files) in classes {
            let credit = Credit::united(files.iter().map(Filed::credit).collect());
            contents.classes.push((Entry { class, credit }, files));
        }
        contents.classes.sort_by_cached_key(|(entry, _)| {
            let Shape { rows, columns } = entry.class.solution().shape();
            (columns, rows, entry.class.solution().height().clone())
        });
        Ok(contents)
    }

    /// The classes and their credit, several times faster than `contents`. Every sum is still
    /// found to be a square, but matrices, evidence and signatures are passed over.
    pub(super) fn skim(&self) -> Result<Vec<Entry>> {
        let paths = self.deposits()?.filter(|path| path.starts_with(SOLUTIONS));
        let paths: Vec<_> = paths.collect();
        let threads = thread::available_parallelism().map_or(1, usize::from);
        let skim_all = |paths: &[PathBuf]| -> Result<Vec<_>> {
            paths.iter().map(|path| self.skim_file(path)).collect()
        };
        let shares = thread::scope(|scope| {
            let shares = paths.chunks(paths.len() / threads + 1);
            let workers: Vec<_> = shares.map(|it| scope.spawn(|| skim_all(it))).collect();
            let join = |worker: thread::ScopedJoinHandle<_>| worker.join().expect("no panic");
            workers.into_iter().map(join).collect::<Result<Vec<_>>>()
        })?;
        let mut classes = BTreeMap::<Class, Vec<Credit>>::new();
        for Entry { class, credit } in shares.into_iter().flatten() {
            classes.entry(class).or_default().push(credit);
        }
        let entry = |(class, credits)| Entry {
            class,
            credit: Credit::united(credits),
        };
        Ok(classes.into_iter().map(entry).collect())
    }

    fn skim_file(&self, path: &Path) -> Result<Entry> {
        let bytes = fs::read(self.root().join(path)).ok();
        if let Some(entry) = bytes.and_then(|bytes| Outline::entry(&bytes)) {
            return Ok(entry);
        }
        // The checker reads what is unusual, and says what is wrong. Whatever that is, it is no
        // verdict on the solution that the user asked about.
        match self.read(path).map_err(|e| Error::input(e.to_string()))? {
            Deposit::Solution(class, certificate) => {
                let credit = Credit::of(&certificate.document().origin);
                Ok(Entry { class, credit })
            }
            _ => Err(Error::input("a family lies among the solutions")
                .at(shown(&self.root().join(path)))),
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
    fn entry(bytes: &[u8]) -> Option<Entry> {
        let outline: Outline = serde_json::from_slice(bytes).ok()?;
        let sums = outline.a.len().checked_mul(outline.b.len())?;
        if outline.format != "sumsq/1" || sums > limits::SUMS {
            return None;
        }
        let member = |text: &&str| (text.len() <= limits::DIGITS).then(|| text.parse().ok())?;
        let set = |set: &[&str]| set.iter().map(member).collect::<Option<_>>();
        let solution = Solution::new(set(&outline.a)?, set(&outline.b)?).ok()?;
        Some(Entry {
            class: solution.class(),
            credit: Credit::of(&outline.origin),
        })
    }
}
