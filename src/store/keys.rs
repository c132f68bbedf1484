//! Key files, and signing files in place.

use super::certificate_writer::{CertificateWriter, Delivery};
use super::disk;
use super::files::{folder_of, has_ending, is_standard};
use super::input::read_at_most;
use super::lock::Lock;
use crate::certificate::SigningKey;
use crate::error::{Error, Result};
use crate::read::{Entry, Reader};
use ssh_key::{Algorithm, LineEnding, PrivateKey};
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use tempfile::TempPath;

/// What signing did to the certificates of a file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signed {
    /// How many gained the signature.
    pub added: u64,
    /// How many had one by this key already.
    pub already: u64,
}

impl SigningKey {
    /// Reads a file with a private key. `passphrase` is called only if the key has one.
    pub fn open(path: &Path, passphrase: impl FnOnce() -> Result<String>) -> Result<Self> {
        let bytes = read_at_most(File::open(path).map_err(Error::io(path))?, 1 << 20, path)?;
        let key = Self::parse(&crate::text::decode(&bytes), passphrase);
        key.map_err(|error| error.in_path(path))
    }

    /// Makes a key. It goes to `path`, for its owner only, and the public key to `path.pub`.
    /// Fails, changing nothing, if either exists.
    pub fn create(path: &Path) -> Result<Self> {
        let mut random = ssh_key::rand_core::UnwrapErr(ssh_key::getrandom::SysRng);
        let key = Self(PrivateKey::random(&mut random, Algorithm::Ed25519).map_err(Self::failure)?);
        let private = key.0.to_openssh(LineEnding::LF).map_err(Self::failure)?;
        let (public, mut public_path) = (key.public_key()? + "\n", path.as_os_str().to_owned());
        public_path.push(".pub");
        let files = [
            create(path, 0o600, &private)?,
            create(public_path.as_ref(), 0o644, &public)?,
        ];
        disk::sync_folder(folder_of(path))?;
        files
            .into_iter()
            .for_each(|mut it| it.disable_cleanup(true));
        Ok(key)
    }

    /// Checks and signs each certificate of a file, and replaces the file in one step. For `-`
    /// it signs standard input to standard output.
    pub fn sign_file(&self, path: &Path) -> Result<Signed> {
        let _lock = (!is_standard(path)).then(|| reserve(path)).transpose()?;
        let delivery = match has_ending(path, &[".jsonl"]) {
            true => Delivery::Lines,
            false => Delivery::OneOrMany,
        };
        let mut writer = CertificateWriter::adding_to(path, delivery)?;
        let (mut signed, own) = (Signed::default(), self.fingerprint());
        Reader::of_certificates().read_path(path, |entry| {
            let Entry::Item(item) = entry else {
                return Ok(());
            };
            let mut draft = item.draft()?;
            let mut signatures = item
                .certificate()
                .into_iter()
                .flat_map(|it| it.verified().signatures());
            if signatures.any(|(key, _)| key == own) {
                signed.already += 1;
            } else {
                draft = draft.signed(self)?;
                signed.added += 1;
            }
            writer.write(draft).map_err(|error| error.at(&item.place))
        })?;
        if signed.added > 0 || is_standard(path) {
            writer.finish()?;
        }
        Ok(signed)
    }
}

/// Makes a co-signer wait, who would otherwise write over this signature.
fn reserve(file: &Path) -> Result<Lock> {
    if !file.metadata().map_err(Error::io(file))?.is_file() {
        let why = "only a file can be signed in place; name the files, or pipe them to `sign -`";
        return Err(Error::input(why).in_path(file));
    }
    Lock::wait(folder_of(&file.canonicalize().map_err(Error::io(file))?))
}

/// Writes a file that must not exist. It is removed again when the result is dropped.
#[cfg_attr(not(unix), allow(unused_variables))]
fn create(path: &Path, mode: u32, text: &str) -> Result<TempPath> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
    let mut write = || {
        let mut file = options.write(true).create_new(true).open(path)?;
        let made = TempPath::try_from_path(path)?;
        file.write_all(text.as_bytes())?;
        disk::finish(file).map(|()| made)
    };
    write().map_err(|error| match error.kind() {
        io::ErrorKind::AlreadyExists => {
            Error::input("already exists, and a key is never overwritten").in_path(path)
        }
        _ => Error::io(path)(error),
    })
}
