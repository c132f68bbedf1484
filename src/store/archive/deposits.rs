//! What waits to be added to an archive.

use super::deposit::Deposit;
use crate::certificate::{Certificate, Document};
use crate::error::{Error, Result};
use crate::known::Receipt;
use crate::read::{Entry, Reader};
use crate::solution::ClassId;
use crate::store::files::{has_ending, read_text};
use crate::store::input::CERTIFICATE_ENDINGS;
use sha2::{Digest, Sha256};
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

/// Checked certificates and receipts, for [`Archive::add`](crate::Archive::add). Their content
/// waits in a temporary file with no name, so that a great many take little memory.
pub struct Deposits {
    spool: File,
    pub(super) waiting: Vec<Waiting>,
}

/// All that planning needs to know of one deposit.
pub(super) struct Waiting {
    pub home: PathBuf,
    pub class: Option<ClassId>,
    /// Of everything but the signatures.
    pub digest: [u8; 32],
    /// Each after the fingerprint of its key.
    pub signatures: Vec<(String, String)>,
    pub length: usize,
    start: u64,
}

impl Waiting {
    pub fn of(deposit: &Deposit) -> Self {
        let signatures = deposit.signatures().map(|(key, armor)| (key, armor.into()));
        Self {
            home: deposit.home(),
            class: deposit.class(),
            digest: Sha256::digest(deposit.fixed_bytes()).into(),
            signatures: signatures.collect(),
            length: deposit.fixed_bytes().len(),
            start: 0,
        }
    }
}

impl Deposits {
    /// None as yet.
    pub fn new() -> Result<Self> {
        let (spool, waiting) = (tempfile::tempfile().map_err(spool_error)?, Vec::new());
        Ok(Self { spool, waiting })
    }

    /// Adds a certificate.
    pub fn push(&mut self, certificate: Certificate) -> Result {
        self.add(&certificate.into())
    }

    /// Adds a receipt.
    pub fn push_receipt(&mut self, receipt: Receipt) -> Result {
        self.add(&Deposit::Receipt(receipt))
    }

    /// Checks and adds all that is in a file of certificates, a receipt (`*.toml`), a folder of
    /// them, or `-`. A folder may hold other TOML files too, which are skipped.
    pub fn read(&mut self, path: &Path) -> Result {
        let (mut has_receipts, mut has_certificates) = (false, false);
        for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
            // Reading the certificates meets the same failure, and names it.
            let Ok(entry) = entry else {
                has_certificates = true;
                break;
            };
            let file = entry.path();
            if has_ending(file, &[".toml"]) && file.is_file() {
                let text = read_text(file)?;
                if file == path || Receipt::is_meant(&text) {
                    self.push_receipt(Receipt::parse(&text).map_err(|it| it.in_path(file))?)?;
                    has_receipts = true;
                }
            }
            has_certificates |= has_ending(file, &CERTIFICATE_ENDINGS) && !file.is_dir();
        }
        if has_receipts && !has_certificates {
            return Ok(());
        }
        Reader::of_certificates().read_path(path, |entry| match entry {
            Entry::Item(item) => item
                .certificate()
                .map_or(Ok(()), |it| self.push(it.clone())),
            _ => Ok(()),
        })
    }

    fn add(&mut self, deposit: &Deposit) -> Result {
        let start = self.spool.seek(SeekFrom::End(0)).map_err(spool_error)?;
        let written = self.spool.write_all(deposit.fixed_bytes());
        written.map_err(spool_error)?;
        self.waiting.push(Waiting {
            start,
            ..Waiting::of(deposit)
        });
        Ok(())
    }

    /// A receipt's text, or a certificate's without its signatures.
    pub(super) fn text(&self, waiting: &Waiting) -> Result<String> {
        let mut spool = &self.spool;
        let found = spool.seek(SeekFrom::Start(waiting.start));
        let text = found.and_then(|_| io::read_to_string(spool.take(waiting.length as u64)));
        text.map_err(spool_error)
    }

    pub(super) fn document(&self, waiting: &Waiting) -> Result<Document> {
        serde_json::from_str(&self.text(waiting)?).map_err(|it| spool_error(it.into()))
    }
}

/// The file has no name, so its folder is named.
fn spool_error(error: io::Error) -> Error {
    let error = Error::from(error).during("a temporary file in this folder");
    error.in_path(&tempfile::env::temp_dir())
}
