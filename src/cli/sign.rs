//! `sumsq sign`.

use super::input::for_each_certificate;
use super::output::{Sink, Stream, note, read_key};
use crate::certificate::SigningKey;
use crate::error::{Result, shown};
use std::path::{Path, PathBuf};

/// Add a signature to certificates, in place
#[derive(clap::Args)]
pub struct Arguments {
    /// Files of certificates; - signs standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// An OpenSSH Ed25519 private key
    #[arg(long)]
    key: PathBuf,
}

pub fn run(Arguments { files, key }: Arguments) -> Result {
    let key = read_key(&key)?;
    files.iter().try_for_each(|file| sign(file, &key))
}

fn sign(file: &Path, key: &SigningKey) -> Result {
    let is_lines = file.extension().is_some_and(|ending| ending == "jsonl");
    let mut certificates = Stream::new(Sink::atomic(Some(file))?, is_lines);
    let (mut signed, mut already) = (0u64, 0u64);
    for_each_certificate(file, |place, certificate| {
        let mut document = certificate.document().clone();
        if certificate
            .verified()
            .signatures()
            .any(|(by, _)| by == key.fingerprint())
        {
            already += 1;
        } else {
            key.sign(&mut document)?;
            signed += 1;
        }
        certificates
            .write(document)
            .map_err(|error| error.at(place))
    })?;
    if signed > 0 || file == "-" {
        certificates.finish()?;
    }
    let (file, key) = (shown(file), key.fingerprint());
    note(format_args!(
        "{file}: signed {signed} with {key}; {already} already had its signature"
    ));
    Ok(())
}
