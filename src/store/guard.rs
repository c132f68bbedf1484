//! Keeps a run from writing over what it reads, or over what else it writes.

use super::files::{is_same_file, is_standard, real};
use super::losses::has_certificate;
use super::state::STATE_FILES;
use crate::error::{Error, Fault, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use walkdir::WalkDir;

/// The files of one run. Tell it the inputs, and then open every output through it: it refuses
/// one that is an input, lies in an input folder or is another output, by any spelling of its path.
///
/// If an output would destroy what its file held, that is kept as `NAME.old1`, or the next such
/// name that is free.
#[derive(Default)]
pub struct Guard {
    /// Replace files without keeping a copy. The inputs stay protected.
    pub force: bool,
    files: Vec<Guarded>,
    is_rewriting: bool,
    listener: Option<Listener>,
}

type Listener = Arc<dyn Fn(&Path, &Path) + Send + Sync>;

/// What a guard asks of an output that it has admitted.
#[derive(Clone)]
pub(super) struct Terms {
    /// Whether the output replaces certificates that the run reads.
    pub is_rewrite: bool,
    pub force: bool,
    listener: Option<Listener>,
}

impl Terms {
    /// Tells the listener, if a copy of the file was kept.
    pub fn announce(&self, file: &Path, kept: Option<PathBuf>) {
        if let (Some(listener), Some(kept)) = (&self.listener, kept) {
            listener(file, &kept);
        }
    }
}

struct Guarded {
    path: PathBuf,
    /// What it holds, for the message.
    what: &'static str,
    /// Whether an output may replace it, if it holds certificates.
    may_rewrite: bool,
}

impl Guard {
    /// Protects files and folders, which hold `what`, such as `the seeds`. `-` is standard input.
    pub fn inputs(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>, what: &'static str) {
        for path in paths {
            self.add(path.as_ref(), "/dev/stdin", what, false);
        }
    }

    /// As `inputs`, for a run that writes a certificate for each that it reads. Its output may
    /// replace a file of certificates.
    pub fn rewritable(&mut self, paths: impl IntoIterator<Item: AsRef<Path>>) {
        for path in paths {
            self.add(path.as_ref(), "/dev/stdin", "the input", true);
        }
    }

    /// Protects what state folders keep. Other files may lie beside that.
    pub fn states(&mut self, folders: impl IntoIterator<Item: AsRef<Path>>) {
        for folder in folders {
            self.inputs(
                STATE_FILES.map(|name| folder.as_ref().join(name)),
                "the saved state",
            );
        }
    }

    /// Whether an output replaces the certificates that the run reads.
    pub fn is_rewriting(&self) -> bool {
        self.is_rewriting
    }

    /// Has `listener` called with an output's path and the copy's, whenever a copy is kept.
    pub fn on_copy(&mut self, listener: impl Fn(&Path, &Path) + Send + Sync + 'static) {
        self.listener = Some(Arc::new(listener));
    }

    pub(super) fn terms(&self) -> Terms {
        Terms {
            is_rewrite: false,
            force: self.force,
            listener: self.listener.clone(),
        }
    }

    /// Admits an output, and protects it from later ones.
    pub(super) fn output(&mut self, path: &Path, what: &'static str) -> Result<Terms> {
        let mut terms = self.terms();
        let (target, is_redirected) = match is_standard(path) {
            true => (Path::new("/dev/stdout"), true),
            false => (path, false),
        };
        // A terminal, a pipe or a device holds nothing that could be lost.
        if !target.is_file() && (is_redirected || target.exists()) {
            return Ok(terms);
        }
        for file in self.files.iter().filter(|it| it.covers(target)) {
            if is_redirected && file.path.is_dir() {
                continue;
            }
            if !(file.may_rewrite
                && !is_redirected
                && file.path.is_file()
                && has_certificate(target))
            {
                let fault = Fault::WouldOverwrite(file.path.clone(), file.what);
                return Err(Error::from(fault).in_path(target));
            }
            (terms.is_rewrite, self.is_rewriting) = (true, true);
        }
        self.add(path, "/dev/stdout", what, false);
        Ok(terms)
    }

    fn add(&mut self, path: &Path, standard: &str, what: &'static str, may_rewrite: bool) {
        let path = if is_standard(path) {
            standard.into()
        } else {
            path.into()
        };
        self.files.push(Guarded {
            path,
            what,
            may_rewrite,
        });
    }
}

impl Guarded {
    fn covers(&self, output: &Path) -> bool {
        // A folder's links may lead anywhere, and reading follows them.
        let entries = WalkDir::new(&self.path).follow_links(true).into_iter();
        let mut entries = entries.filter_map(|entry| entry.ok());
        let (target, exists) = (real(output), output.exists());
        target == real(&self.path)
            || entries.any(|entry| match entry.file_type().is_dir() {
                true => {
                    (entry.depth() == 0 || entry.path_is_symlink())
                        && target.starts_with(real(entry.path()))
                }
                false => exists && is_same_file(entry.path(), output),
            })
    }
}
