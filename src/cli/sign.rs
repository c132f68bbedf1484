//! `sumsq sign`.

use super::input::for_each_certificate;
use super::output::{Sink, Stream, note, read_key};
use crate::certificate::SigningKey;
use crate::error::{Error, Result, shown};
use std::fs::File;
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
    let _lock = if file == "-" { None } else { reserve(file)? };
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

/// Makes a co-signer wait, who would otherwise write over this signature. The lock is on the
/// folder, since the file is about to be replaced, and is done without where there is none to have.
fn reserve(file: &Path) -> Result<Option<File>> {
    if !file.metadata().map_err(Error::io(file))?.is_file() {
        let why = "only a file can be signed in place; name the files, or pipe them to `sign -`";
        return Err(Error::input(why).at(shown(file)));
    }
    let real = file.canonicalize().map_err(Error::io(file))?;
    let folder = real.parent().and_then(|folder| File::open(folder).ok());
    Ok(folder.filter(|folder| folder.lock().is_ok()))
}
