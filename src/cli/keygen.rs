//! `sumsq keygen`.

use super::terminal::{note, shown};
use crate::{Result, SigningKey};
use std::path::PathBuf;

/// Make an OpenSSH Ed25519 key pair for signing
#[derive(clap::Args)]
pub struct Arguments {
    /// The private key to write; the public key goes to FILE.pub
    file: PathBuf,
}

pub fn run(Arguments { file }: Arguments) -> Result {
    let public = SigningKey::create(&file)?.public_key()?;
    let file = shown(&file);
    note(format_args!("wrote {file} (keep it secret) and {file}.pub"));
    note(format_args!("line for allowed_signers: YOUR-NAME {public}"));
    Ok(())
}
