//! Writes the certificates of a run.

use super::output::Output;
use crate::certificate::{Draft, Layout, Origin, SigningKey};
use crate::error::Result;

/// Adds claims and a signature to each certificate, checks it, and writes it to an [`Output`].
pub struct CertificateWriter {
    /// What is added to each origin.
    pub claims: Origin,
    /// The key that signs each certificate.
    pub key: Option<SigningKey>,
    /// Write JSON Lines even if there is only one certificate, which is otherwise indented.
    pub as_lines: bool,
    output: Output,
    /// The first certificate, until it is known whether it is the only one.
    held: Option<(Draft, String)>,
}

/// A writer with no claims and no key.
impl From<Output> for CertificateWriter {
    fn from(output: Output) -> Self {
        let ((claims, key, held), as_lines) = (Default::default(), output.is_growing);
        Self {
            claims,
            key,
            as_lines,
            output,
            held,
        }
    }
}

impl CertificateWriter {
    /// Adds a certificate.
    pub fn write(&mut self, draft: Draft) -> Result {
        let mut draft = draft.claiming(&self.claims);
        if let Some(key) = &self.key {
            draft = draft.signed(key)?;
        }
        let line = draft.to_json(Layout::Line)?;
        if let Some((_, first)) = self.held.take() {
            self.as_lines = true;
            self.output.write(&first)?;
        }
        if self.as_lines {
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
