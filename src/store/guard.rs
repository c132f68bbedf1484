//! Keeps a run from writing over what it reads, or over what else it writes.

use super::files::{is_same_file, is_standard, real, shown};
use super::state::STATE_FILES;
use crate::error::{Error, Result};
use crate::read::Reader;
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// The files of one run. Tell it the inputs, and then open every output through it: it refuses
/// one that is an input, lies in an input folder or is another output, by any spelling of its path.
#[derive(Debug, Default)]
pub struct Guard {
    files: Vec<Guarded>,
    is_rewriting: bool,
}

#[derive(Debug)]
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

    /// Admits an output, and protects it from later ones.
    pub(super) fn output(&mut self, path: &Path, what: &'static str) -> Result {
        let (target, is_redirected) = match is_standard(path) {
            true => (Path::new("/dev/stdout"), true),
            false => (path, false),
        };
        // A terminal, a pipe or a device holds nothing that could be lost.
        if !target.is_file() && (is_redirected || target.exists()) {
            return Ok(());
        }
        for file in self.files.iter().filter(|it| it.covers(target)) {
            if is_redirected && file.path.is_dir() {
                continue;
            }
            if !(file.may_rewrite
                && !is_redirected
                && file.path.is_file()
                && holds_certificates(target))
            {
                let verb = if file.path.is_dir() {
                    "would lie among, and could overwrite"
                } else {
                    "would overwrite"
                };
                let why = format!(
                    "this output {verb} {} ({}); write to another place",
                    file.what,
                    shown(&file.path)
                );
                return Err(Error::input(why).in_path(target));
            }
            self.is_rewriting = true;
        }
        self.add(path, "/dev/stdout", what, false);
        Ok(())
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

fn holds_certificates(file: &Path) -> bool {
    let mut has_one = false;
    // The first certificate settles it, so the reading is ended there.
    let _ = Reader::of_certificates().read_path(file, |_| {
        has_one = true;
        Err(crate::control::Cancelled.into())
    });
    has_one
}
