//! The files that this process would leave behind if it ended now.

use crate::once::Once;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The list of one process. A forked child starts its own: the files are not its to remove, and
/// the mutex may be held by a thread that it does not have.
struct ProcessFiles {
    process: u32,
    /// `None` once the process is ending.
    paths: Mutex<Option<BTreeSet<PathBuf>>>,
    of_child: Once<ProcessFiles>,
}

fn paths() -> MutexGuard<'static, Option<BTreeSet<PathBuf>>> {
    static FIRST: Once<ProcessFiles> = Once::new();
    let (process, mut place) = (std::process::id(), &FIRST);
    loop {
        let list = place.get_or_make(|| ProcessFiles {
            process,
            paths: Mutex::new(Some(BTreeSet::new())),
            of_child: Once::new(),
        });
        if list.process == process {
            return list.paths.lock().unwrap_or_else(PoisonError::into_inner);
        }
        place = &list.of_child;
    }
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
        paths.insert(path.clone());
        Ok((made, Self(path)))
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        if let Some(paths) = paths().as_mut() {
            paths.remove(&self.0);
        }
    }
}
