//! OpenSSH Ed25519 keys, and their signatures on certificates.

use super::Document;
use crate::error::{Error, Result, shown};
use ssh_key::{Algorithm, HashAlg, LineEnding, PrivateKey};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// An Ed25519 private key, decrypted.
pub struct SigningKey(PrivateKey);

impl SigningKey {
    /// Reads an OpenSSH private key. `passphrase` is called only if the key has one.
    pub fn read(path: &Path, passphrase: impl FnOnce() -> Result<String>) -> Result<Self> {
        let refuse = |why: &str| Error::input(why).at(shown(path));
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(1 << 20).read_to_end(&mut bytes));
        read.map_err(Error::io(path))?;
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}').trim();
        if text.starts_with("ssh-") {
            return Err(refuse(
                "this is a public key; give the private one, without `.pub`",
            ));
        }
        let key = PrivateKey::from_openssh(text).ok();
        let key = key.filter(|key| key.algorithm() == Algorithm::Ed25519);
        let key = key.ok_or_else(|| {
            refuse("not an OpenSSH Ed25519 private key; `sumsq keygen FILE` makes one")
        })?;
        if !key.is_encrypted() {
            return Ok(Self(key));
        }
        let passphrase = passphrase().map_err(|error| error.at(shown(path)))?;
        let key = key.decrypt(passphrase);
        key.map(Self)
            .map_err(|_| refuse("the passphrase does not open this key"))
    }

    /// As `ssh-keygen -l` and the checker print it.
    pub fn fingerprint(&self) -> String {
        self.0.fingerprint(HashAlg::Sha256).to_string()
    }

    /// Adds a signature, after any that are there.
    pub fn sign(&self, document: &mut Document) -> Result {
        let signature = self
            .0
            .sign("sumsq", HashAlg::Sha512, &document.signed_bytes());
        let armor = signature.and_then(|signature| signature.to_pem(LineEnding::LF));
        document.signatures.push(armor.map_err(failure)?);
        Ok(())
    }
}

/// Writes a fresh private key to `path`, for its owner only, and the public key to `path.pub`.
/// Neither may exist. Returns the public key.
pub fn write_key_pair(path: &Path) -> Result<String> {
    let mut random = ssh_key::rand_core::UnwrapErr(ssh_key::getrandom::SysRng);
    let key = PrivateKey::random(&mut random, Algorithm::Ed25519).map_err(failure)?;
    let public = key.public_key().to_openssh().map_err(failure)?;
    let mut public_path = path.as_os_str().to_owned();
    public_path.push(".pub");
    create(
        path,
        0o600,
        &key.to_openssh(LineEnding::LF).map_err(failure)?,
    )?;
    if let Err(error) = create(public_path.as_ref(), 0o644, &format!("{public}\n")) {
        fs::remove_file(path).map_err(Error::io(path))?;
        return Err(error);
    }
    Ok(public)
}

#[cfg_attr(not(unix), allow(unused_variables))]
fn create(path: &Path, mode: u32, text: &str) -> Result {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
    match options.write(true).create_new(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
            Err(Error::input("already exists, and a key is never overwritten").at(shown(path)))
        }
        file => file
            .and_then(|mut file| file.write_all(text.as_bytes()).and(file.sync_all()))
            .map_err(Error::io(path)),
    }
}

fn failure(error: ssh_key::Error) -> Error {
    Error::input(format!("the key cannot be used: {error}"))
}
