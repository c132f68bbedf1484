//! Where each thing lies in an archive. A path comes from content alone, and there is no index.

use super::Receipt;
use crate::certificate::Certificate;
use crate::error::{Error, Result, shown};
use crate::files::SCRATCH_PREFIX;
use crate::solution::Class;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use sumsq_check::{Policy, check_all};
use walkdir::WalkDir;

pub(super) const SOLUTIONS: &str = "solutions";
const FAMILIES: &str = "families";
const RECEIPTS: &str = "receipts";

/// The file that `add` locks where a folder cannot be.
pub(super) const LOCK: &str = ".sumsq-lock";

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

/// The folder of an archive.
pub struct Archive {
    root: PathBuf,
}

/// Something that an archive holds.
#[derive(Clone, Debug)]
pub enum Deposit {
    Solution(Class, Certificate),
    Family(Certificate),
    Receipt(Receipt),
}

/// What a file is, going by its name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Deposit,
    /// The unfinished file of a run that was killed, or is still going.
    Scratch,
    Stray,
}

impl Deposit {
    pub fn of(certificate: Certificate) -> Self {
        match certificate.solution() {
            Some(solution) => Self::Solution(solution.class(), certificate),
            None => Self::Family(certificate),
        }
    }

    pub fn certificate(&self) -> Option<&Certificate> {
        match self {
            Self::Solution(_, certificate) | Self::Family(certificate) => Some(certificate),
            Self::Receipt(_) => None,
        }
    }

    /// Where it belongs, from the top of an archive.
    pub fn home(&self) -> PathBuf {
        let name = |of: &Certificate| format!("{}.json", &of.verified().digest()[..16]);
        let steps = match self {
            Self::Solution(class, certificate) => {
                let shape = class.solution().shape().to_string();
                let folder = format!("{}-{}", height_label(class), class.id());
                vec![SOLUTIONS.into(), shape, folder, name(certificate)]
            }
            Self::Family(certificate) => {
                let shape = certificate.verified().shape().to_string();
                vec![FAMILIES.into(), shape, name(certificate)]
            }
            Self::Receipt(Receipt { shape, height, .. }) => {
                vec![RECEIPTS.into(), format!("{shape}-to-{height}.toml")]
            }
        };
        steps.iter().collect()
    }

    /// Whether the two differ in their signatures at most.
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.fixed_bytes() == other.fixed_bytes()
    }

    fn fixed_bytes(&self) -> &[u8] {
        match self {
            Self::Solution(_, it) | Self::Family(it) => it.verified().signed_bytes(),
            Self::Receipt(receipt) => receipt.text.as_bytes(),
        }
    }

    /// Each signature, after the fingerprint of its key.
    pub(super) fn signatures(&self) -> impl Iterator<Item = (String, &str)> {
        let certificate = self.certificate().into_iter();
        certificate.flat_map(|it| it.verified().signatures())
    }
}

/// The height, or `65digits` for one of over 20 digits.
fn height_label(class: &Class) -> String {
    let height = class.solution().height().to_string();
    match height.len() {
        ..=20 => height,
        digits => format!("{digits}digits"),
    }
}

impl Archive {
    /// An archive that need not exist yet.
    pub fn at(root: &Path) -> Self {
        Self { root: root.into() }
    }

    /// An archive that must exist. An empty folder is an empty archive.
    pub fn open(root: &Path) -> Result<Self> {
        let archive = Self::at(root);
        let is_empty = || fs::read_dir(root).is_ok_and(|mut files| files.next().is_none());
        if archive.exists() || is_empty() {
            return Ok(archive);
        }
        Err(Error::input(format!(
            "{}: no archive here, since it has no folder {SOLUTIONS}, {FAMILIES} or {RECEIPTS}; \
             name one with --archive, or start one with `sumsq archive add`",
            shown(root)
        )))
    }

    pub fn exists(&self) -> bool {
        let folders = [SOLUTIONS, FAMILIES, RECEIPTS];
        folders.iter().any(|name| self.root.join(name).is_dir())
    }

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
    pub(super) fn deposits(&self) -> Result<impl Iterator<Item = PathBuf>> {
        let files = self.files()?.into_iter();
        Ok(files.filter_map(|(path, role)| (role == Role::Deposit).then_some(path)))
    }

    /// Reads and checks one file, given its path from the top.
    pub(super) fn read(&self, path: &Path) -> Result<Deposit> {
        let path = self.root.join(path);
        if path.extension().is_some_and(|ending| ending == "toml") {
            let receipt = Receipt::parse(&fs::read(&path).map_err(Error::io(&path))?);
            return Ok(Deposit::Receipt(receipt.map_err(|e| e.at(shown(&path)))?));
        }
        let (file, policy) = (File::open(&path), Policy::default());
        let mut verdicts = check_all(BufReader::new(file.map_err(Error::io(&path))?), &policy);
        let first = verdicts.next().expect("every stream has a verdict").outcome;
        let verified = first.map_err(|refusal| Error::from(refusal).at(shown(&path)))?;
        if verdicts.next().is_some() {
            return Err(Error::input("more follows the certificate").at(shown(&path)));
        }
        Ok(Deposit::of(Certificate::new(verified)))
    }
}

fn role(path: &Path) -> Role {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let ending = match path.iter().next().and_then(|top| top.to_str()) {
        Some(SOLUTIONS | FAMILIES) => ".json",
        Some(RECEIPTS) => ".toml",
        _ => return Role::Stray,
    };
    if name.starts_with(SCRATCH_PREFIX) {
        Role::Scratch
    } else if name.ends_with(ending) && !name.starts_with('.') {
        Role::Deposit
    } else {
        Role::Stray
    }
}
