//! Adds to an archive without losing anything.
//!
//! One `add` at a time holds the lock. It works out every change before it makes any, and each
//! file then appears whole or not at all.

use super::deposit::{Content, Deposit};
use super::layout::{Archive, Role};
use crate::certificate::Layout;
use crate::error::{Error, Result};
use crate::limit::Limit;
use crate::solution::Class;
use crate::store::{files, lock::Lock};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use sumsq_check::limits;

/// What adding did to one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Change {
    /// It was not there.
    Added,
    /// It was not there, though another certificate of its class was.
    AddedToClass,
    /// It was there, and has gained this many signatures.
    Signed(usize),
    /// It was there, with all of its signatures.
    AlreadyThere,
}

struct Step {
    path: PathBuf,
    change: Change,
    text: Option<String>,
}

impl Archive {
    /// Stores the deposits, uniting the signatures of copies, and makes the folder if need be.
    /// Returns each file concerned, and what happened to it.
    pub fn add(&self, deposits: &[Deposit]) -> Result<Vec<(PathBuf, Change)>> {
        let root = self.root();
        fs::create_dir_all(root).map_err(Error::io(root))?;
        let _lock = Lock::wait(root)?;
        let existing = self.files()?;
        let mut planner = Planner::new(self, &existing);
        let mut copies = BTreeMap::<PathBuf, Vec<&Deposit>>::new();
        for deposit in deposits {
            copies.entry(deposit.home()).or_default().push(deposit);
        }
        let mut steps = Vec::new();
        self.for_each(copies.iter().collect(), |(home, them)| {
            planner.step(home, them).map(|step| steps.push(step))
        })?;
        for (path, _) in existing.iter().filter(|(_, role)| *role == Role::Scratch) {
            // One that cannot be removed does no harm.
            let _ = fs::remove_file(root.join(path));
        }
        for Step { path, text, .. } in &steps {
            if let (Some(text), Some(folder)) = (text, path.parent()) {
                fs::create_dir_all(folder).map_err(Error::io(folder))?;
                files::replace(path, text.as_bytes())?;
            }
        }
        Ok(steps.into_iter().map(|it| (it.path, it.change)).collect())
    }
}

struct Planner<'a> {
    archive: &'a Archive,
    strays: HashSet<&'a Path>,
    /// For each folder, a certificate that is in it.
    occupants: HashMap<&'a Path, &'a Path>,
    /// For each folder of a class that this run adds to, that class.
    planned: HashMap<&'a Path, &'a Class>,
}

impl<'a> Planner<'a> {
    fn new(archive: &'a Archive, existing: &'a [(PathBuf, Role)]) -> Self {
        let with_role = |wanted| {
            let files = existing.iter().filter(move |(_, role)| *role == wanted);
            files.map(|(path, _)| path.as_path())
        };
        let occupants = with_role(Role::Deposit).filter_map(|path| Some((path.parent()?, path)));
        Self {
            archive,
            strays: with_role(Role::Stray).collect(),
            occupants: occupants.collect(),
            planned: HashMap::new(),
        }
    }

    /// What to do with the copies, one or more, that belong at `home`.
    fn step(&mut self, home: &'a Path, copies: &[&'a Deposit]) -> Result<Step> {
        let path = self.archive.root().join(home);
        // A link would lead the write out of the archive.
        if let Some(stray) = home.ancestors().find(|it| self.strays.contains(it)) {
            let stray = self.archive.root().join(stray);
            return Err(Error::input("a link or a stray file is in the way").in_path(&stray));
        }
        let stored = path.exists().then(|| self.archive.read(home)).transpose()?;
        let all = || stored.iter().chain(copies.iter().copied());
        if !all().all(|copy| copy.is_copy_of(copies[0])) {
            return Err(clash(&path));
        }
        let mut signatures = BTreeMap::new();
        for (key, armor) in all().flat_map(Deposit::signatures) {
            signatures.entry(key).or_insert(armor);
        }
        let change = match &stored {
            None if self.is_class_there(home, copies[0])? => Change::AddedToClass,
            None => Change::Added,
            Some(stored) => {
                let keys: HashSet<_> = stored.signatures().map(|(key, _)| key).collect();
                match signatures.len() - keys.len() {
                    0 => Change::AlreadyThere,
                    gained => Change::Signed(gained),
                }
            }
        };
        let text = (change != Change::AlreadyThere).then(|| text(copies[0], &signatures));
        let text = text.transpose().map_err(|error| error.in_path(&path))?;
        Ok(Step { path, change, text })
    }

    /// Whether the class has a certificate already. Fails if its folder belongs to another.
    fn is_class_there(&mut self, home: &'a Path, deposit: &'a Deposit) -> Result<bool> {
        let (Content::Solution(class, _), Some(folder)) = (&deposit.0, home.parent()) else {
            return Ok(false);
        };
        let is_same = match (
            self.planned.insert(folder, class),
            self.occupants.get(folder),
        ) {
            (Some(other), _) => other == class,
            (None, Some(path)) => {
                matches!(self.archive.read(path)?.0, Content::Solution(other, _) if other == *class)
            }
            (None, None) => return Ok(false),
        };
        if !is_same {
            return Err(clash(&self.archive.root().join(folder)));
        }
        Ok(true)
    }
}

fn clash(path: &Path) -> Error {
    Error::input("two different things would have this one name").in_path(path)
}

/// The file to store. Signatures go by key, so that the order of adding leaves no trace.
fn text(deposit: &Deposit, signatures: &BTreeMap<String, &str>) -> Result<String> {
    let mut document = match &deposit.0 {
        Content::Receipt(receipt) => return Ok(receipt.text.clone()),
        Content::Solution(_, it) | Content::Family(it) => it.document.clone(),
    };
    let count = signatures.len();
    Limit::new(limits::SIGNATURES, "signatures")
        .allows(count)
        .map_err(|limit| {
            Error::from(limit).during(format_args!(
                "the copies have {count} signatures between them"
            ))
        })?;
    document.signatures = signatures.values().map(|&armor| armor.into()).collect();
    // Indenting can make a certificate exceed the limit on bytes.
    let indented = document.checked_text(Layout::Indented);
    indented.or_else(|_| document.checked_text(Layout::Line))
}
