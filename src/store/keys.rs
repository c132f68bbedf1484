//! Key files, and signing files in place.

use super::certificate_writer::CertificateWriter;
use super::disk;
use super::files::{folder_of, has_ending, is_standard};
use super::input::read_at_most;
use super::lock::Lock;
use super::output::Output;
use crate::certificate::SigningKey;
use crate::error::{Error, Fault, Result};
use crate::read::{Entry, Reader};
use ssh_key::{Algorithm, LineEnding, PrivateKey};
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use tempfile::TempPath;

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
    /// it signs standard input to standard output. Returns how many gained the signature, and how
    /// many had it already.
    pub fn sign_file(&self, path: &Path) -> Result<(u64, u64)> {
        let _lock = (!is_standard(path)).then(|| reserve(path)).transpose()?;
        let mut writer = CertificateWriter::from(Output::adding_to(path)?);
        writer.as_lines = has_ending(path, &[".jsonl"]);
        let (mut added, mut already, own) = (0, 0, self.fingerprint());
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
                already += 1;
            } else {
                draft = draft.signed(self)?;
                added += 1;
            }
            writer.write(draft).map_err(|error| error.at(&item.place))
        })?;
        if added > 0 || is_standard(path) {
            writer.finish()?;
        }
        Ok((added, already))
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
        io::ErrorKind::AlreadyExists => Error::from(Fault::KeyExists).in_path(path),
        _ => Error::io(path)(error),
    })
}
