//! Writes the certificates of a run.

use super::guard::Guard;
use super::output::Output;
use crate::certificate::{Draft, Layout, Origin, SigningKey};
use crate::error::Result;
use std::path::Path;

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
    pub fn open(path: Option<&Path>, delivery: Delivery, guard: &mut Guard) -> Result<Self> {
        let output = match delivery {
            Delivery::AsFound => Output::open_growing(path, guard)?,
            _ => Output::open(path, guard)?,
        };
        Ok(Self::new(output, delivery))
    }

    /// A writer that rewrites a file, for a caller that only adds to its certificates.
    pub(super) fn adding_to(path: &Path, delivery: Delivery) -> Result<Self> {
        Ok(Self::new(Output::adding_to(path)?, delivery))
    }

    fn new(output: Output, delivery: Delivery) -> Self {
        Self {
            claims: Origin::default(),
            key: None,
            output,
            is_lines: delivery != Delivery::OneOrMany,
            held: None,
        }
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
