//! Adds to an archive without losing anything.
//!
//! One `add` at a time holds the lock, which the system releases if the process dies. It works out
//! every change before it makes any, and each file then appears whole or not at all.

use super::layout::{LOCK, Role};
use super::{Archive, Deposit};
use crate::certificate::Layout;
use crate::error::{Error, Result, shown};
use crate::files;
use crate::solution::Class;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use sumsq_check::limits;

/// What adding did to one file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Added,
    /// Another certificate of a class that was there.
    AddedToClass,
    /// It was there, and has gained this many signatures.
    Signed(usize),
    AlreadyThere,
}

struct Step {
    path: PathBuf,
    change: Change,
    text: Option<String>,
}

/// Returns each file concerned, and what happened to it.
pub fn add(archive: &Archive, deposits: &[Deposit]) -> Result<Vec<(PathBuf, Change)>> {
    let root = archive.root();
    fs::create_dir_all(root).map_err(Error::io(root))?;
    let _lock = lock(root).map_err(|error| Error::io(root)(error).at("cannot lock"))?;
    let existing = archive.files()?;
    let mut planner = Planner::new(archive, &existing);
    let mut copies = BTreeMap::<PathBuf, Vec<&Deposit>>::new();
    for deposit in deposits {
        copies.entry(deposit.home()).or_default().push(deposit);
    }
    let steps = copies.iter().map(|(home, them)| planner.step(home, them));
    let steps: Vec<_> = steps.collect::<Result<_>>()?;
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

/// Locks the folder itself where that is possible, which leaves no file for git to see.
fn lock(root: &Path) -> std::io::Result<File> {
    let file = if cfg!(unix) {
        File::open(root)?
    } else {
        File::create(root.join(LOCK))?
    };
    file.lock()?;
    Ok(file)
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
            let stray = shown(&self.archive.root().join(stray));
            return Err(Error::input("a link or a stray file is in the way").at(stray));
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
        let text = text.transpose().map_err(|error| error.at(shown(&path)))?;
        Ok(Step { path, change, text })
    }

    /// Whether the class has a certificate already. Fails if its folder belongs to another.
    fn is_class_there(&mut self, home: &'a Path, deposit: &'a Deposit) -> Result<bool> {
        let (Deposit::Solution(class, _), Some(folder)) = (deposit, home.parent()) else {
            return Ok(false);
        };
        let is_same = match (
            self.planned.insert(folder, class),
            self.occupants.get(folder),
        ) {
            (Some(other), _) => other == class,
            (None, Some(path)) => {
                matches!(self.archive.read(path)?, Deposit::Solution(other, _) if other == *class)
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
    Error::input("two different things would have this one name").at(shown(path))
}

/// The file to store. Signatures go by key, so that the order of adding leaves no trace.
fn text(deposit: &Deposit, signatures: &BTreeMap<String, &str>) -> Result<String> {
    let mut document = match deposit {
        Deposit::Receipt(receipt) => return Ok(receipt.text.clone()),
        Deposit::Solution(_, it) | Deposit::Family(it) => it.document().clone(),
    };
    if signatures.len() > limits::SIGNATURES {
        return Err(Error::input(format!(
            "the copies have {} signatures between them, past the format's limit of {}",
            signatures.len(),
            limits::SIGNATURES
        )));
    }
    document.signatures = signatures.values().map(|&armor| armor.into()).collect();
    // Indenting can take a certificate past the limit on bytes.
    let indented = document.checked_text(Layout::Indented);
    indented.or_else(|_| document.checked_text(Layout::Line))
}
