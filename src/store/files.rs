//! Paths: their spellings, their names, and the errors that name them.

use crate::error::{Error, Fault, Place, Result};
use sha2::{Digest, Sha256};
use std::path::{Path, PathBuf};
use std::{fs, io};

impl Error {
    pub(super) fn in_path(self, path: &Path) -> Self {
        self.at(&path.into())
    }

    /// For `map_err`: a failure to read or write this path.
    pub(super) fn io(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::from(error).in_path(path)
    }

    /// For `map_err`: a failure at some path under this folder.
    pub(super) fn walking(root: &Path) -> impl Fn(walkdir::Error) -> Self {
        move |error| {
            let path = error.path().unwrap_or(root).to_owned();
            let cause = error.into_io_error();
            Self::io(&path)(cause.unwrap_or_else(|| io::Error::other("a link loops back")))
        }
    }
}

pub fn read_text(path: &Path) -> Result<String> {
    Ok(crate::text::decode(&fs::read(path).map_err(Error::io(path))?).into())
}

/// A path as messages show it.
pub fn shown(path: &Path) -> String {
    Place::from(path).to_string()
}

/// Whether the path is `-`, which stands for standard input or standard output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether two paths lead to one regular file, by any links. Where it can, it opens neither.
pub fn is_same_file(x: &Path, y: &Path) -> bool {
    #[cfg(unix)]
    let is_same = || {
        use std::os::unix::fs::MetadataExt;
        let [x, y] = [x, y].map(|path| path.metadata().map(|it| (it.dev(), it.ino())).ok());
        x == y
    };
    #[cfg(not(unix))]
    let is_same = || same_file::is_same_file(x, y).unwrap_or(false);
    x.is_file() && y.is_file() && is_same()
}

/// The one spelling of a path, whose file need not exist yet. Links are followed.
pub fn real(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    // Linux follows no more links than this.
    for _ in 0..40 {
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => break,
        }
    }
    let within = || Some(real(path.parent().map(|_| folder_of(&path))?).join(path.file_name()?));
    let is_link = || path.is_symlink();
    path.canonicalize()
        .ok()
        .or_else(|| {
            path.file_name()
                .filter(|_| !is_link())
                .and_then(|_| within())
        })
        .unwrap_or(path)
}

/// Fails if the file's owner has taken away the right to write it, which a rename would ignore.
pub fn require_writable(path: &Path) -> Result {
    if path.metadata().is_ok_and(|it| it.permissions().readonly()) {
        return Err(Error::from(Fault::ReadOnly).in_path(path));
    }
    Ok(())
}

/// Whether a file's name ends in one of these, such as `.json`, in any letter case.
pub fn has_ending(path: &Path, endings: &[&str]) -> bool {
    let name = path.to_string_lossy().to_ascii_lowercase();
    endings.iter().any(|ending| name.ends_with(ending))
}

/// A short word for a file's name, from which the names of its lock and its replacements are made.
pub fn name_tag(file: &Path) -> String {
    let name = file.file_name().unwrap_or_default();
    hex::encode(&Sha256::digest(name.as_encoded_bytes())[..6])
}

pub fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
