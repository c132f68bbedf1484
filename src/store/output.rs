//! Where results go. Every output passes through here, so that none destroys what a file held.

use super::disk;
use super::files::{folder_of, is_same_file, is_standard, real, require_writable};
use super::guard::{Guard, Terms};
use super::lock::Lock;
use super::losses::{differs, keeps_every_certificate};
use super::replacement::{Replacement, Version};
use crate::certificate::{Certificate, Layout};
use crate::error::{Error, Fault, Result};
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::mem;
use std::path::{Path, PathBuf};

/// A file, or standard output for no path or `-`. One run at a time may write a file, and none
/// may replace one that is read-only.
pub struct Output {
    path: PathBuf,
    target: Target,
    terms: Terms,
    pub(super) is_growing: bool,
    _lock: Option<Lock>,
}

enum Target {
    /// Standard output, where that is no file.
    Terminal,
    /// Each write goes to the end of the file at once.
    Growing(File),
    /// All is put in place at the end.
    Whole(Replacement),
    /// A growing output that has so far repeated its file, whose rest is given. It stays aside
    /// until they differ, so that the same run again leaves no copy.
    Repeating(Replacement, BufReader<File>),
    /// It could not be put in place.
    Closed,
}

impl Output {
    /// The file is replaced by `finish`, in one step, and stays as it was without that. If it is
    /// an input too, `finish` fails unless it still holds what it holds now.
    pub fn open(path: Option<&Path>, guard: &mut Guard) -> Result<Self> {
        Self::new(path, guard, |path, terms| {
            let expected = terms.is_rewrite.then(|| Version::of(path)).transpose()?;
            Replacement::new(path, expected).map(Target::Whole)
        })
    }

    /// A rewrite in place by a caller that drops nothing, so that no copy is needed.
    pub(super) fn adding_to(path: &Path) -> Result<Self> {
        let mut guard = Guard::default();
        guard.force = true;
        Self::new(Some(path), &mut guard, |path, _| {
            Replacement::new(path, Some(Version::of(path)?)).map(Target::Whole)
        })
    }

    /// An output for whole lines, each of which reaches the file as soon as it is written.
    pub fn open_growing(path: Option<&Path>, guard: &mut Guard) -> Result<Self> {
        let output = Self::new(path, guard, |path, _| {
            if path.metadata().is_ok_and(|it| it.len() > 0) {
                let earlier = BufReader::new(File::open(path).map_err(Error::io(path))?);
                return Ok(Target::Repeating(Replacement::new(path, None)?, earlier));
            }
            create_growing(path)
        })?;
        Ok(Self {
            is_growing: true,
            ..output
        })
    }

    /// As `open_growing`, but the lines go after those that the file has. Runs may share the file.
    pub fn open_appending(path: &Path, guard: &mut Guard) -> Result<Self> {
        Ok(Self {
            terms: guard.output(path, "another output")?,
            target: if path.exists() {
                growing(path)
            } else {
                create_growing(path)
            }?,
            path: path.into(),
            is_growing: true,
            _lock: None,
        })
    }

    /// `open_file` is called if the path is that of a regular file, or of none yet.
    fn new(
        path: Option<&Path>,
        guard: &mut Guard,
        open_file: impl FnOnce(&Path, &Terms) -> Result<Target>,
    ) -> Result<Self> {
        let mut path = path.unwrap_or(Path::new("-"));
        let terms = guard.output(path, "another output")?;
        // A rename would destroy a device or a pipe, and the log that a descriptor is adding to.
        let descriptors = ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"];
        let is_stream =
            descriptors.iter().any(|it| path.starts_with(it)) || path.exists() && !path.is_file();
        let mut lock = None;
        let target = if is_standard(path) || is_stream && is_same_file(path, "/dev/stdout".as_ref())
        {
            path = "standard output".as_ref();
            redirected_output().map_or(Target::Terminal, Target::Growing)
        } else if is_stream {
            growing(path)?
        } else {
            require_writable(path)?;
            lock = match Lock::claim_file(path) {
                // The file may be ours to write in a folder that is not.
                Err(error)
                    if matches!(error.fault(), Fault::Io(io::ErrorKind::PermissionDenied, _)) =>
                {
                    None
                }
                lock => Some(lock?),
            };
            open_file(path, &terms)?
        };
        Ok(Self {
            path: path.into(),
            target,
            terms,
            is_growing: false,
            _lock: lock,
        })
    }

    /// Adds text.
    pub fn write(&mut self, text: &str) -> Result {
        let bytes = text.as_bytes();
        if let Target::Repeating(_, earlier) = &mut self.target {
            let mut next = vec![0; bytes.len()];
            if earlier.read_exact(&mut next).is_err() || next != bytes {
                self.put_in_place(true)?;
                self.target = growing(&self.path)?;
            }
        }
        let written = match &mut self.target {
            Target::Closed => Err(closed()),
            Target::Terminal => io::stdout().write_all(bytes),
            Target::Growing(file) => disk::append(file, bytes),
            Target::Whole(file) | Target::Repeating(file, _) => file.write_all(bytes),
        };
        written.map_err(Error::io(&self.path))
    }

    /// Writes all of the text, and finishes.
    pub fn save(mut self, text: &str) -> Result {
        self.write(text)?;
        self.finish()
    }

    /// Puts all that was written in place, and on the disk.
    pub fn finish(mut self) -> Result {
        self.put_in_place(false)
    }

    fn put_in_place(&mut self, more_follows: bool) -> Result {
        let (io, terms) = (Error::io(&self.path), &self.terms);
        let replacement = match mem::replace(&mut self.target, Target::Closed) {
            Target::Closed => return Err(io(closed())),
            Target::Terminal => return io::stdout().flush().map_err(io),
            Target::Growing(file) => return disk::finish(file).map_err(io),
            Target::Whole(replacement) | Target::Repeating(replacement, _) => replacement,
        };
        let kept = replacement.commit_keeping(|old, new| {
            let is_all_kept = || terms.is_rewrite && keeps_every_certificate(old, new);
            !terms.force && (more_follows || differs(old, new)) && !is_all_kept()
        })?;
        terms.announce(&self.path, kept);
        Ok(())
    }
}

impl Certificate {
    /// Writes it to a file, indented. No copy is kept of an earlier form of this certificate whose
    /// claims and signatures are all still there.
    pub fn save(&self, path: &Path, guard: &mut Guard) -> Result {
        let text = self.draft().to_json(Layout::Indented)?;
        let mut output = Output::open(Some(path), guard)?;
        output.terms.is_rewrite = true;
        output.save(&text)
    }
}

fn closed() -> io::Error {
    io::Error::other("an earlier write has failed")
}

fn create_growing(path: &Path) -> Result<Target> {
    let target = growing(path)?;
    disk::sync_folder(folder_of(&real(path))).map(|()| target)
}

fn growing(path: &Path) -> Result<Target> {
    let file = File::options().append(true).create(true).open(path);
    file.map(Target::Growing).map_err(Error::io(path))
}

/// The file that the shell has sent standard output to, if it has.
fn redirected_output() -> Option<File> {
    #[cfg(unix)]
    let twin = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let twin = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    io::stdout().flush().ok()?;
    let file = File::from(twin.ok()?);
    file.metadata().ok()?.is_file().then_some(file)
}
