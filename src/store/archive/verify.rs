//! Checks a whole archive, and that it has lost nothing since an earlier state.

use super::deposit::Deposit;
use super::layout::{Archive, Role};
use crate::error::{Error, ErrorKind, Result};
use crate::store::files::shown;
use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use sumsq_check::Policy;

/// What [`Archive::verify`] found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Findings {
    /// Everything that keeps the archive from being sound.
    pub faults: Vec<Error>,
    /// What is odd but harmless, in words that are safe to print.
    pub warnings: Vec<String>,
    /// How many classes it holds.
    pub classes: usize,
    /// How many certificates those classes have.
    pub solutions: usize,
    /// How many families it holds.
    pub families: usize,
    /// How many receipts it holds.
    pub receipts: usize,
    /// How many files of the base were looked for.
    pub compared: usize,
    root: PathBuf,
}

impl Findings {
    /// Fails if there is a fault. The kind is `Refuted` unless some file could not be judged.
    pub fn require_sound(&self) -> Result {
        let (root, count) = (shown(&self.root), self.faults.len());
        let error = Error::refuted(format!("{root} is not sound; faults: {count}"));
        match self.faults.iter().all(|it| it.kind() == ErrorKind::Refuted) {
            _ if count == 0 => Ok(()),
            true => Err(error),
            false => Err(error.into_input()),
        }
    }
}

impl Archive {
    /// Checks every file and its place, and goes on after a fault. With `base`, an earlier checkout
    /// or copy of the archive, it also checks that nothing has gone since.
    pub fn verify(&self, base: Option<&Path>) -> Result<Findings> {
        let base = base.map(|base| find_base(self, base)).transpose()?;
        let (mut findings, mut classes) = (Findings::default(), HashMap::new());
        let mut policy = Policy::default();
        policy.signers = self.signers.clone();
        self.for_each(self.files()?, |(path, role)| {
            let full = self.root().join(&path);
            let fault = |why: &str| Error::refuted(why).in_path(&full);
            let deposit = match role {
                Role::Deposit => self.read_under(&policy, &path),
                // It is harmless on a disk, but a change under review must not bring one.
                Role::Scratch if base.is_none() => {
                    let warning = "left by an interrupted run; the next `add` removes it";
                    findings
                        .warnings
                        .push(format!("{}: {warning}", shown(&full)));
                    return Ok(());
                }
                _ => Err(fault("stray: an archive has no such file or link")),
            };
            let placed = deposit.and_then(|deposit| match deposit.home() {
                home if home == path => Ok(deposit),
                home => Err(fault(&format!("misplaced: it belongs at {}", shown(&home)))),
            });
            match placed {
                Ok(Deposit::Solution(class, _)) => {
                    findings.solutions += 1;
                    let other = classes.insert(path.with_file_name(""), class.id());
                    if other.is_some_and(|other| other != class.id()) {
                        findings.faults.push(fault("two classes share this folder"));
                    }
                }
                Ok(Deposit::Family(_)) => findings.families += 1,
                Ok(Deposit::Receipt(_)) => findings.receipts += 1,
                Err(error) => findings.faults.push(error),
            }
            Ok(())
        })?;
        (findings.classes, findings.root) = (classes.len(), self.root().into());
        if let Some(base) = base {
            compare(self, &base, &mut findings)?;
        }
        Ok(findings)
    }
}

fn compare(archive: &Archive, base: &Archive, findings: &mut Findings) -> Result {
    for path in base.deposits()? {
        archive.control.proceed()?;
        // What was misplaced in the base is looked for where it belongs.
        let old = match base.read(&path) {
            Ok(old) => old,
            // Removing a broken file must be possible, but one that cannot be opened may be sound.
            Err(error) if std::fs::File::open(base.root().join(&path)).is_ok() => {
                findings.warnings.push(format!("not compared: {error}"));
                continue;
            }
            Err(error) => return Err(error),
        };
        findings.compared += 1;
        let home = old.home();

        let losses = losses(&old, archive.read(&home).ok());
        let fault = |loss| Error::refuted(loss).in_path(&archive.root().join(&home));
        findings.faults.extend(losses.into_iter().map(fault));
    }
    Ok(())
}

fn losses(old: &Deposit, now: Option<Deposit>) -> Vec<String> {
    let Some(now) = now else {
        return vec!["gone: the base has it".into()];
    };
    if !now.is_copy_of(old) {
        return vec!["changed: the base has other content".into()];
    }
    let keys = old.signatures().map(|(key, _)| key);
    keys.filter(|key| now.signatures().all(|(kept, _)| kept != *key))
        .map(|key| format!("gone: the base has a signature by {key}"))
        .collect()
}

/// The archive in a checkout, or the folder itself if it is one. Finding none is an error,
/// because a comparison with nothing could not fail.
fn find_base(archive: &Archive, checkout: &Path) -> Result<Archive> {
    let real = |path: &Path| path.canonicalize().map_err(Error::io(path));
    let own = real(archive.root())?;
    real(checkout)?;
    // Links are not followed here, or a change could choose what it is compared with.
    let named = std::path::absolute(archive.root()).map_err(Error::io(archive.root()))?;
    let is_name = |step: &Component| matches!(step, Component::Normal(_));
    let steps: Vec<_> = named.components().filter(is_name).collect();
    // The archive's path within its own checkout is some tail of its full path.
    let tails = (0..=steps.len()).map(|from| steps[from..].iter().collect::<PathBuf>());
    let places = tails.chain(["certs".into()]).map(|it| checkout.join(it));
    let mut bases = places.map(Archive::at);
    match bases.find(Archive::exists) {
        Some(base) if real(base.root())? != own => Ok(base),
        Some(_) => Err(Error::input("the base is the archive itself").in_path(checkout)),
        None => Err(Error::input("the base holds no archive").in_path(checkout)),
    }
}
