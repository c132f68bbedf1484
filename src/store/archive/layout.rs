//! The folder of an archive, and the files in it. There is no index.

use super::deposit::{Deposit, FAMILIES, RECEIPTS, SOLUTIONS};
use crate::certificate::Certificate;
use crate::control::Control;
use crate::error::{Error, Fault, Result};
use crate::known::Receipt;
use crate::store::files::{has_ending, read_text};
use crate::store::lock::LOCK;
use crate::store::replacement::SCRATCH_PREFIX;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use sumsq_check::{Policy, Signers, check_all};
use walkdir::WalkDir;

/// What else may lie at the top of an archive.
const COMPANIONS: [&str; 7] = [
    "README.md",
    "LICENSE",
    "allowed_signers",
    ".git",
    ".gitattributes",
    ".gitignore",
    LOCK,
];

/// A folder of checked certificates and receipts, meant to be kept in git.
#[derive(Clone)]
pub struct Archive {
    /// Its progress counts the files that have been checked.
    pub control: Control,
    /// With a list, `verify` also asks of each certificate a signature that the list admits.
    pub signers: Option<Signers>,
    root: PathBuf,
}

/// What a file is, going by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Deposit,
    /// The unfinished file of a run that was killed, or is still going.
    Scratch,
    Stray,
}

impl Archive {
    /// An archive that need not exist yet.
    pub fn at(root: impl Into<PathBuf>) -> Self {
        Self {
            control: Control::default(),
            signers: None,
            root: root.into(),
        }
    }

    /// An archive that must exist. An empty folder is an empty archive.
    pub fn open(root: impl Into<PathBuf>) -> Result<Self> {
        let archive = Self::at(root);
        let is_empty = || fs::read_dir(&archive.root).is_ok_and(|mut it| it.next().is_none());
        if archive.exists() || is_empty() {
            return Ok(archive);
        }
        Err(Error::from(Fault::NotAnArchive).in_path(&archive.root))
    }

    /// Whether the folder has the layout of an archive.
    pub fn exists(&self) -> bool {
        let folders = [SOLUTIONS, FAMILIES, RECEIPTS];
        folders.iter().any(|name| self.root.join(name).is_dir())
    }

    /// The folder.
    pub fn root(&self) -> &Path {
        &self.root
    }

    /// Everything but folders and companions, in order, with paths from the top.
    pub(super) fn files(&self) -> Result<Vec<(PathBuf, Role)>> {
        let walk = WalkDir::new(&self.root).min_depth(1).sort_by_file_name();
        let is_companion = |entry: &walkdir::DirEntry| {
            let name = entry.file_name();
            let is_plain = entry.file_type().is_file() || name == ".git";
            entry.depth() == 1 && is_plain && COMPANIONS.iter().any(|it| name == *it)
        };
        let mut files = Vec::new();
        for entry in walk.into_iter().filter_entry(|entry| !is_companion(entry)) {
            let entry = entry.map_err(Error::walking(&self.root))?;
            let path = entry.path().strip_prefix(&self.root);
            let path = path.expect("the walk starts at the root");
            if entry.file_type().is_file() {
                files.push((path.into(), role(path)));
            } else if !entry.file_type().is_dir() {
                files.push((path.into(), Role::Stray));
            }
        }
        Ok(files)
    }

    /// The files that are named like certificates and receipts.
    pub(super) fn deposits(&self) -> Result<Vec<PathBuf>> {
        let files = self.files()?.into_iter();
        Ok(files
            .filter_map(|(path, role)| (role == Role::Deposit).then_some(path))
            .collect())
    }

    /// Calls `each` on every item, reporting progress.
    pub(super) fn for_each<T>(&self, items: Vec<T>, mut each: impl FnMut(T) -> Result) -> Result {
        let total = Some(items.len() as u64);
        (1..).zip(items).try_for_each(|(done, item)| {
            each(item)?;
            Ok(self.control.report(done, total)?)
        })
    }

    /// Reads and checks one file, given its path from the top.
    pub(super) fn read(&self, path: &Path) -> Result<Deposit> {
        self.read_under(&Policy::default(), path)
    }

    pub(super) fn read_under(&self, policy: &Policy, path: &Path) -> Result<Deposit> {
        let path = self.root.join(path);
        if has_ending(&path, &[".toml"]) {
            let receipt = Receipt::parse(&read_text(&path)?);
            return receipt
                .map(Deposit::Receipt)
                .map_err(|error| error.in_path(&path));
        }
        let file = File::open(&path).map_err(Error::io(&path))?;
        let mut verdicts = check_all(BufReader::new(file), policy);
        let first = verdicts.next().expect("every stream has a verdict").outcome;
        let verified = first.map_err(|refusal| Error::from(refusal).in_path(&path))?;
        if verdicts.next().is_some() {
            return Err(Error::input("more follows the certificate").in_path(&path));
        }
        Ok(Certificate::from(verified).into())
    }
}

fn role(path: &Path) -> Role {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let ending = match path.iter().next().and_then(|top| top.to_str()) {
        Some(SOLUTIONS | FAMILIES) => ".json",
        Some(RECEIPTS) => ".toml",
        _ => return Role::Stray,
    };
    if has_ending(path, &[ending]) {
        if name.starts_with('.') {
            Role::Stray
        } else {
            Role::Deposit
        }
    } else if name.starts_with(SCRATCH_PREFIX) || name.starts_with(LOCK) {
        Role::Scratch
    } else {
        Role::Stray
    }
}
