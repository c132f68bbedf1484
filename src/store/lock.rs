//! The one way in which a process keeps others out of a folder that it is changing.
//!
//! It locks a file of its own, opened for reading and writing, which is what Windows and network
//! file systems need. The system releases the lock if the process dies. Some cluster file systems
//! have no locks at all, and work there goes on without.

use crate::error::{Error, Result};
use same_file::Handle;
use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

/// The name of that file. It is removed with the lock, and one that a killed run leaves is reused.
pub const LOCK: &str = ".sumsq-lock";

pub struct Lock {
    path: PathBuf,
    _held: Handle,
}

impl Lock {
    /// Waits for whoever has the folder.
    pub fn wait(folder: &Path) -> Result<Self> {
        Self::take(folder, |file| file.lock().map_err(TryLockError::Error))
    }

    /// Fails if another process has the folder.
    pub fn claim(folder: &Path) -> Result<Self> {
        Self::take(folder, File::try_lock)
    }

    fn take(folder: &Path, lock: fn(&File) -> Result<(), TryLockError>) -> Result<Self> {
        let (path, mut options) = (folder.join(LOCK), File::options());
        let io = |error| Error::from(error).during("cannot lock").in_path(folder);
        if path.is_symlink() {
            return Err(Error::input("a link is in the way of the lock").in_path(&path));
        }
        options.read(true).write(true).create(true).truncate(false);
        loop {
            let held = options
                .open(&path)
                .and_then(Handle::from_file)
                .map_err(io)?;
            if let Err(TryLockError::WouldBlock) = lock(held.as_file()) {
                return Err(Error::input("another run is using this folder").in_path(folder));
            }
            // The last holder may have removed the file while we waited for it.
            if Handle::from_path(&path).is_ok_and(|named| named == held) {
                return Ok(Self { path, _held: held });
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // One that cannot be removed does no harm.
        let _ = fs::remove_file(&self.path);
    }
}
