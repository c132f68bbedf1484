//! Replaces a file so that a reader, or a crash, sees the old content or the new and no mixture.

use super::unfinished::Unfinished;
use crate::error::{Error, Place, Result};
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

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
            Self::io(&path)(error.into())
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
        return Err(Error::input("this file is read-only, so it is not replaced").in_path(path));
    }
    Ok(())
}

/// Unfinished replacements have names that start with this. Only a killed run leaves one behind.
pub const SCRATCH_PREFIX: &str = ".sumsq-tmp";

/// New content for a file. The file is untouched unless `commit` is called.
pub struct Replacement {
    target: PathBuf,
    scratch: BufWriter<NamedTempFile>,
    _listed: Unfinished,
}

impl Replacement {
    pub fn new(path: &Path) -> Result<Self> {
        // Through a link, it is the file behind it that the user means.
        let target = real(path);
        require_writable(path)?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(SCRATCH_PREFIX);
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = folder_of(&target);
        fs::metadata(folder).map_err(Error::io(path))?;
        let made = Unfinished::make(|| builder.tempfile_in(folder), NamedTempFile::path);
        let (scratch, listed) = made.map_err(Error::io(path))?;
        if let Ok(old) = fs::metadata(&target) {
            let file = scratch.as_file();
            file.set_permissions(old.permissions())
                .map_err(Error::io(path))?;
        }
        Ok(Self {
            target,
            scratch: BufWriter::new(scratch),
            _listed: listed,
        })
    }

    pub fn commit(self) -> Result {
        let Self {
            target,
            scratch,
            _listed,
        } = self;
        let persist = || -> io::Result<()> {
            let file = scratch.into_inner()?;
            file.as_file().sync_all()?;
            file.persist(&target)?;
            Ok(())
        };
        persist().map_err(Error::io(&target))
    }
}

impl Write for Replacement {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.scratch.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.scratch.flush()
    }
}

/// Creates or replaces a file in one step.
pub fn replace(path: &Path, content: &[u8]) -> Result {
    let mut replacement = Replacement::new(path)?;
    replacement.write_all(content).map_err(Error::io(path))?;
    replacement.commit()
}

pub fn folder_of(path: &Path) -> &Path {
    let parent = path
        .parent()
        .filter(|parent| !parent.as_os_str().is_empty());
    parent.unwrap_or(Path::new("."))
}
