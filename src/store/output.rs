//! Where results go.

use super::files::{Replacement, is_same_file, is_standard, real, require_writable};
use super::guard::Guard;
use super::lock::Lock;
use crate::certificate::{Draft, Layout, Origin, SigningKey};
use crate::error::{Error, Fault, Result};
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file, or standard output for no path or `-`. One run at a time may write a file, and none
/// may replace one that is read-only.
pub struct Output {
    path: PathBuf,
    target: Target,
    set_aside: Option<PathBuf>,
    _lock: Option<Lock>,
}

enum Target {
    Direct(Box<dyn Write + Send>),
    Atomic(Replacement),
}

impl Output {
    /// The file is replaced by `finish`, in one step, and stays as it was without that.
    pub fn open(path: Option<&Path>, guard: &mut Guard) -> Result<Self> {
        Self::new(path, guard, true)
    }

    /// Writes all of the text, and finishes.
    pub fn save(mut self, text: &str) -> Result {
        self.write(text)?;
        self.finish()
    }

    /// Unless `is_atomic`, each `write` reaches the file at once, and an earlier file is set aside.
    fn new(path: Option<&Path>, guard: &mut Guard, is_atomic: bool) -> Result<Self> {
        let path = path.unwrap_or(Path::new("-"));
        guard.output(path, "another output")?;
        let stream = |name: &Path, writer| Self {
            path: name.into(),
            target: Target::Direct(writer),
            set_aside: None,
            _lock: None,
        };
        if is_standard(path) {
            return Ok(stream("standard output".as_ref(), Box::new(io::stdout())));
        }
        let io = Error::io(path);
        // A rename would destroy a device or a pipe, and the log that a descriptor is adding to.
        let descriptors = ["/dev/fd", "/dev/stdout", "/dev/stderr", "/proc"];
        if descriptors.iter().any(|it| path.starts_with(it)) || path.exists() && !path.is_file() {
            if is_same_file(path, "/dev/stdout".as_ref()) {
                return Ok(stream(path, Box::new(io::stdout())));
            }
            return Ok(stream(
                path,
                Box::new(File::options().append(true).open(path).map_err(io)?),
            ));
        }
        require_writable(path)?;
        let lock = match Lock::claim_file(path) {
            // The file may be ours to write in a folder that is not.
            Err(error)
                if matches!(error.fault(), Fault::Io(io::ErrorKind::PermissionDenied, _)) =>
            {
                None
            }
            lock => Some(lock?),
        };
        let (target, set_aside) = if is_atomic {
            (Target::Atomic(Replacement::new(path)?), None)
        } else {
            let set_aside = set_aside(path).map_err(&io)?;
            (
                Target::Direct(Box::new(File::create(path).map_err(&io)?)),
                set_aside,
            )
        };
        Ok(Self {
            path: path.into(),
            target,
            set_aside,
            _lock: lock,
        })
    }

    /// Adds text.
    pub fn write(&mut self, text: &str) -> Result {
        let written = match &mut self.target {
            Target::Direct(writer) => writer.write_all(text.as_bytes()),
            Target::Atomic(writer) => writer.write_all(text.as_bytes()),
        };
        written.map_err(Error::io(&self.path))
    }

    /// Puts all that was written in place.
    pub fn finish(self) -> Result {
        match self.target {
            Target::Direct(mut writer) => writer.flush().map_err(Error::io(&self.path)),
            Target::Atomic(replacement) => replacement.commit(),
        }
    }
}

/// Renames a file that holds anything to `NAME.old1`, or the next such name that is free.
fn set_aside(path: &Path) -> io::Result<Option<PathBuf>> {
    if !path.metadata().is_ok_and(|it| it.len() > 0) {
        return Ok(None);
    }
    let file = if path.is_symlink() {
        real(path)
    } else {
        path.into()
    };
    let numbered = |number: u64| {
        let mut name = file.clone().into_os_string();
        name.push(format!(".old{number}"));
        PathBuf::from(name)
    };
    let free = (1..)
        .map(numbered)
        .find(|it| it.symlink_metadata().is_err());
    free.map(|free| fs::rename(&file, &free).map(|()| free))
        .transpose()
}

/// How certificates are laid out, and when they reach their file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// At the end: indented if there is only one, and otherwise as JSON Lines.
    OneOrMany,
    /// At the end, as JSON Lines.
    Lines,
    /// As JSON Lines, each as soon as it is written. What the file held is set aside.
    AsFound,
}

/// Adds claims and a signature to each certificate, checks it, and writes it to an [`Output`].
pub struct CertificateWriter {
    /// What is added to each origin.
    pub claims: Origin,
    /// The key that signs each certificate.
    pub key: Option<SigningKey>,
    output: Output,
    is_lines: bool,
    /// The first certificate, until it is known whether it is the only one.
    held: Option<(Draft, String)>,
}

impl CertificateWriter {
    /// A writer with no claims and no key.
    pub fn open(path: Option<&Path>, delivery: Delivery, guard: &mut Guard) -> Result<Self> {
        let output = Output::new(path, guard, delivery != Delivery::AsFound)?;
        let ((claims, key, held), is_lines) = (Default::default(), delivery != Delivery::OneOrMany);
        Ok(Self {
            claims,
            key,
            output,
            is_lines,
            held,
        })
    }

    /// Where the file's earlier content now is, if it was set aside.
    pub fn set_aside(&self) -> Option<&Path> {
        self.output.set_aside.as_deref()
    }

    /// Adds a certificate.
    pub fn write(&mut self, draft: Draft) -> Result {
        let mut draft = draft.claiming(&self.claims);
        if let Some(key) = &self.key {
            draft = draft.signed(key)?;
        }
        let line = draft.to_json(Layout::Line)?;
        if let Some((_, first)) = self.held.take() {
            self.is_lines = true;
            self.output.write(&first)?;
        }
        if self.is_lines {
            return self.output.write(&line);
        }
        self.held = Some((draft, line));
        Ok(())
    }

    /// Puts all that was written in place.
    pub fn finish(mut self) -> Result {
        if let Some((only, _)) = self.held {
            self.output.write(&only.to_json(Layout::Indented)?)?;
        }
        self.output.finish()
    }
}
