//! Adds to an archive without losing anything.
//!
//! One `add` at a time holds the lock. It works out every change before it makes any, and each
//! file then appears whole or not at all.

use super::deposit::RECEIPTS;
use super::deposits::{Deposits, Waiting};
use super::layout::{Archive, Role};
use crate::certificate::Layout;
use crate::error::{Error, Fault, Result};
use crate::limit::Limit;
use crate::solution::ClassId;
use crate::store::disk::{self, Volume};
use crate::store::replacement::{Replacement, Version};
use crate::store::{files, lock::Lock};
use std::collections::{BTreeMap, HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use sumsq_check::limits;

/// From this many files on, the whole file system is synced, and not each file and folder.
const BULK: usize = 100;
/// How many files wait for one such sync.
const FILES_PER_SYNC: usize = 2000;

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

/// What to do with one file.
struct Step<'a> {
    deposit: &'a Waiting,
    change: Change,
    /// What the file held when the change was worked out.
    version: Version,
    /// They go by key, so that the order of adding leaves no trace.
    signatures: Vec<String>,
}

impl Archive {
    /// Stores the deposits, uniting the signatures of copies, and makes the folder if need be.
    /// Returns each file concerned, and what happened to it.
    pub fn add(&self, deposits: &Deposits) -> Result<Vec<(PathBuf, Change)>> {
        let root = self.root();
        disk::make_folder(root)?;
        let _lock = Lock::wait(root)?;
        let existing = self.files()?;
        let mut planner = Planner::new(self, &existing);
        let mut waiting = Vec::from_iter(&deposits.waiting);
        waiting.sort_by_key(|it| &it.home);
        let mut steps = Vec::new();
        self.for_each(
            waiting.chunk_by(|x, y| x.home == y.home).collect(),
            |copies| {
                let step = planner.step(copies)?;
                // Signatures could take one this long beyond the limit on bytes.
                if step.deposit.length > limits::BYTES / 2 {
                    step.text(deposits)?;
                }
                steps.push(step);
                Ok(())
            },
        )?;
        for (path, _) in existing.iter().filter(|(_, role)| *role == Role::Scratch) {
            // One that cannot be removed does no harm.
            let _ = fs::remove_file(root.join(path));
        }
        let changes = Vec::from_iter(steps.iter().filter(|it| it.change != Change::AlreadyThere));
        match Volume::of(root).filter(|_| changes.len() >= BULK) {
            Some(volume) => self.write_in_bulk(&changes, deposits, &volume)?,
            None => changes.iter().try_for_each(|step| {
                disk::make_folder(files::folder_of(&root.join(&step.deposit.home)))?;
                self.replacement(step, deposits)?.commit()
            })?,
        }
        let outcome = |step: &Step| (root.join(&step.deposit.home), step.change);
        Ok(steps.iter().map(outcome).collect())
    }

    /// No file gets its name before its content is on the disk, just as when they come singly.
    fn write_in_bulk(&self, steps: &[&Step], deposits: &Deposits, volume: &Volume) -> Result {
        let sync = || volume.sync().map_err(Error::io(self.root()));
        for steps in steps.chunks(FILES_PER_SYNC) {
            let stage = |step: &&Step| {
                let folder = self.root().join(files::folder_of(&step.deposit.home));
                fs::create_dir_all(&folder).map_err(Error::io(&folder))?;
                self.replacement(step, deposits)?.stage(disk::close)
            };
            let staged: Vec<_> = steps.iter().map(stage).collect::<Result<_>>()?;
            sync()?;
            for file in staged {
                file.rename(|_, _| false)?;
            }
        }
        sync()
    }

    fn replacement(&self, step: &Step, deposits: &Deposits) -> Result<Replacement> {
        let path = self.root().join(&step.deposit.home);
        Replacement::with(&path, Some(step.version), &step.text(deposits)?)
    }
}

impl Step<'_> {
    fn text(&self, deposits: &Deposits) -> Result<String> {
        if self.deposit.home.starts_with(RECEIPTS) {
            return deposits.text(self.deposit);
        }
        let mut document = deposits.document(self.deposit)?;
        document.signatures = self.signatures.clone();
        // Indenting can make a certificate exceed the limit on bytes.
        let indented = document.checked_text(Layout::Indented);
        let text = indented.or_else(|_| document.checked_text(Layout::Line));
        text.map_err(|error| error.in_path(&self.deposit.home))
    }
}

struct Planner<'a> {
    archive: &'a Archive,
    strays: HashSet<&'a Path>,
    /// For each folder, a certificate that is in it.
    occupants: HashMap<&'a Path, &'a Path>,
    /// For each folder of a class that this run adds to, that class.
    planned: HashMap<&'a Path, ClassId>,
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

    /// What to do with the copies, one or more, that belong at one place.
    fn step(&mut self, copies: &[&'a Waiting]) -> Result<Step<'a>> {
        let (deposit, home) = (copies[0], &copies[0].home);
        let path = self.archive.root().join(home);
        // A link would lead the write out of the archive.
        if let Some(stray) = home.ancestors().find(|it| self.strays.contains(it)) {
            let stray = self.archive.root().join(stray);
            return Err(Error::input("a link or a stray file is in the way").in_path(&stray));
        }
        let version = Version::of(&path)?;
        let stored = (version != Version::ABSENT).then(|| self.archive.read(home));
        let stored = stored.transpose()?;
        let stored = stored.as_ref().map(Waiting::of);
        let all = || stored.iter().chain(copies.iter().copied());
        if all().any(|copy| copy.digest != deposit.digest) {
            return Err(clash(&path));
        }
        let mut signatures = BTreeMap::new();
        for (key, armor) in all().flat_map(|copy| &copy.signatures) {
            signatures.entry(key).or_insert(armor);
        }
        let (count, limit) = (
            signatures.len(),
            Limit::new(limits::SIGNATURES, "signatures"),
        );
        limit.allows(count).map_err(|limit| {
            let what = format!("the copies have {count} signatures between them");
            Error::from(limit).during(what).in_path(&path)
        })?;
        let change = match &stored {
            None if self.is_class_there(deposit)? => Change::AddedToClass,
            None => Change::Added,
            Some(stored) => {
                let keys: HashSet<_> = stored.signatures.iter().map(|(key, _)| key).collect();
                match count - keys.len() {
                    0 => Change::AlreadyThere,
                    gained => files::require_writable(&path).map(|()| Change::Signed(gained))?,
                }
            }
        };
        let signatures = signatures.into_values().cloned().collect();
        Ok(Step {
            deposit,
            change,
            version,
            signatures,
        })
    }

    /// Whether the class has a certificate already. Fails if its folder belongs to another.
    fn is_class_there(&mut self, deposit: &'a Waiting) -> Result<bool> {
        let (Some(class), Some(folder)) = (deposit.class, deposit.home.parent()) else {
            return Ok(false);
        };
        let other = match (
            self.planned.insert(folder, class),
            self.occupants.get(folder),
        ) {
            (Some(other), _) => Some(other),
            (None, Some(path)) => self.archive.read(path)?.class(),
            (None, None) => return Ok(false),
        };
        if other != Some(class) {
            return Err(clash(&self.archive.root().join(folder)));
        }
        Ok(true)
    }
}

fn clash(path: &Path) -> Error {
    Error::from(Fault::NameClash).in_path(path)
}
