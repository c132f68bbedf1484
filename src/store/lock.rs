//! The one way in which a process keeps others away from a folder or a file that it is changing.
//!
//! It locks a file of its own, opened once for reading and writing, which is what Windows and
//! network file systems need. The system releases the lock if the process dies. Some cluster file
//! systems have no locks at all, and work there goes on without.

use super::files::{folder_of, name_tag, real};
use super::unfinished::Unfinished;
use crate::error::{Error, Fault, Result};
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

/// How the name of that file starts. It goes with the lock, and one that a killed run leaves is
/// used again.
pub const LOCK: &str = ".sumsq-lock";

pub struct Lock {
    path: PathBuf,
    _listed: Unfinished,
    _held: File,
}

impl Lock {
    /// Waits for whoever has the folder.
    pub fn wait(folder: &Path) -> Result<Self> {
        let wait = |file: &File| file.lock().map_err(TryLockError::Error);
        Self::take(folder.join(LOCK), wait).map_err(|error| error.in_path(folder))
    }

    /// Fails if another run has the folder.
    pub fn claim(folder: &Path) -> Result<Self> {
        Self::take(folder.join(LOCK), File::try_lock).map_err(|error| error.in_path(folder))
    }

    /// Fails if another run is writing the file, under any spelling of its path.
    pub fn claim_file(file: &Path) -> Result<Self> {
        let real = real(file);
        let path = folder_of(&real).join(format!("{LOCK}-{}", name_tag(&real)));
        Self::take(path, File::try_lock).map_err(|error| error.in_path(file))
    }

    fn take(path: PathBuf, lock: fn(&File) -> Result<(), TryLockError>) -> Result<Self> {
        if path.is_symlink() {
            return Err(Error::input(format!("a link stands where {LOCK} should")));
        }
        let mut options = File::options();
        options.read(true).write(true).create(true).truncate(false);
        loop {
            let file = options.open(&path)?;
            if let Err(TryLockError::WouldBlock) = lock(&file) {
                return Err(Error::from(Fault::InUse));
            }
            // The last holder may have removed the file while we waited for it.
            if is_named(&file, &path)? {
                let (path, listed) = Unfinished::make(|| Ok(path), |path| path)?;
                return Ok(Self {
                    path,
                    _listed: listed,
                    _held: file,
                });
            }
        }
    }
}

/// A second descriptor would break the lock on some network file systems, so none is opened.
#[cfg(unix)]
fn is_named(file: &File, path: &Path) -> io::Result<bool> {
    use std::os::unix::fs::MetadataExt;
    let own = file.metadata()?;
    Ok(path
        .metadata()
        .is_ok_and(|it| (it.dev(), it.ino()) == (own.dev(), own.ino())))
}

#[cfg(not(unix))]
fn is_named(file: &File, path: &Path) -> io::Result<bool> {
    let own = same_file::Handle::from_file(file.try_clone()?)?;
    Ok(same_file::Handle::from_path(path).is_ok_and(|named| named == own))
}

impl Drop for Lock {
    fn drop(&mut self) {
        // One that cannot be removed does no harm.
        let _ = fs::remove_file(&self.path);
    }
}
