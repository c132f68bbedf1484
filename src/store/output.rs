//! Where results go.

use super::files::{Replacement, is_standard};
use crate::certificate::{Draft, Layout, Origin, SigningKey};
use crate::error::{Error, Result};
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A file, or standard output for no path or `-`.
pub struct Output {
    path: PathBuf,
    target: Target,
}

enum Target {
    Direct(Box<dyn Write + Send>),
    Atomic(Replacement),
}

impl Output {
    /// The file is replaced by `finish`, in one step, and stays as it was without that.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        // Renaming onto a device or a pipe would destroy it.
        let is_special = |path: &Path| path.metadata().is_ok_and(|kind| !kind.is_file());
        match path {
            Some(path) if !is_standard(path) && !is_special(path) => Ok(Self {
                path: path.into(),
                target: Target::Atomic(Replacement::new(path)?),
            }),
            _ => Self::direct(path),
        }
    }

    /// Opens, writes and finishes.
    pub fn save(path: Option<&Path>, text: &str) -> Result {
        let mut output = Self::open(path)?;
        output.write(text)?;
        output.finish()
    }

    /// Fails if writing to `path` would replace one of these files, which hold `what`.
    pub fn spare<'a>(
        path: Option<&Path>,
        files: impl IntoIterator<Item = &'a PathBuf>,
        what: &str,
    ) -> Result {
        let real = |path: &Path| path.canonicalize().ok().filter(|path| path.is_file());
        let output = path.and_then(real);
        match files
            .into_iter()
            .find(|it| output.is_some() && real(it) == output)
        {
            Some(file) => Err(Error::input(format!("-o would overwrite {what}")).in_path(file)),
            None => Ok(()),
        }
    }

    /// A file is emptied now, and each `write` reaches it at once.
    fn direct(path: Option<&Path>) -> Result<Self> {
        let (path, writer): (_, Box<dyn Write + Send>) = match path.filter(|it| !is_standard(it)) {
            Some(path) => (path, Box::new(File::create(path).map_err(Error::io(path))?)),
            None => (Path::new("standard output"), Box::new(io::stdout())),
        };
        let (path, target) = (path.into(), Target::Direct(writer));
        Ok(Self { path, target })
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

/// How certificates are laid out, and when they reach their file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// At the end: indented if there is only one, and otherwise as JSON Lines.
    OneOrMany,
    /// At the end, as JSON Lines.
    Lines,
    /// As JSON Lines, each as soon as it is written.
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
    pub fn open(path: Option<&Path>, delivery: Delivery) -> Result<Self> {
        let output = match delivery {
            Delivery::AsFound => Output::direct(path)?,
            _ => Output::open(path)?,
        };
        let ((claims, key, held), is_lines) = (Default::default(), delivery != Delivery::OneOrMany);
        Ok(Self {
            claims,
            key,
            output,
            is_lines,
            held,
        })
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
