//! `sumsq sign`.

use super::terminal::{note, read_key, shown};
use crate::Result;
use std::path::PathBuf;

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
    for file in &files {
        let (added, already) = key.sign_file(file)?;
        let (file, key) = (shown(file), key.fingerprint());
        note(format_args!(
            "{file}: signed {added} with {key}; {already} already had its signature"
        ));
    }
    Ok(())
}
