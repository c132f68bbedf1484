//! The files that this process would leave behind if it ended now.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// `None` once the process is ending.
static PATHS: Mutex<Option<Vec<PathBuf>>> = Mutex::new(Some(Vec::new()));

fn paths() -> MutexGuard<'static, Option<Vec<PathBuf>>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes this process's half-written files and its lock files. Call it just before exiting on
/// a signal: from then on, all work that would need such a file fails.
pub fn remove_unfinished_files() {
    for path in paths().take().into_iter().flatten() {
        let _ = std::fs::remove_file(path);
    }
}

/// Keeps a file on the list until it is dropped.
pub struct Unfinished(PathBuf);

impl Unfinished {
    /// Makes a file and lists it, with no moment between the two at which it could be missed.
    pub fn make<T>(
        make: impl FnOnce() -> std::io::Result<T>,
        path: impl Fn(&T) -> &Path,
    ) -> std::io::Result<(T, Self)> {
        let mut paths = paths();
        let paths = paths.as_mut().ok_or(std::io::ErrorKind::Interrupted)?;
        let made = make()?;
        let path = path(&made).to_owned();
        paths.push(path.clone());
        Ok((made, Self(path)))
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        if let Some(paths) = paths().as_mut() {
            paths.retain(|path| *path != self.0);
        }
    }
}
