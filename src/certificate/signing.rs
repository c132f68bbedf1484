//! OpenSSH Ed25519 keys, and their signatures on certificates.

use crate::error::{Error, Fault, Result};
use ssh_key::encoding::{Decode, Decoder};
use ssh_key::private::KeypairData;
use ssh_key::{Algorithm, HashAlg, LineEnding, PrivateKey};

/// An OpenSSH Ed25519 private key, decrypted.
pub struct SigningKey(pub(crate) PrivateKey);

impl SigningKey {
    /// Reads the text of a private key. `passphrase` is called only if the key has one.
    pub fn parse(text: &str, passphrase: impl FnOnce() -> Result<String>) -> Result<Self> {
        let text = text.trim();
        if text.starts_with("ssh-") {
            return Err(Error::from(Fault::PublicKey));
        }
        let key = PrivateKey::from_openssh(text);
        let lacks_cipher = |key: &PrivateKey| key.cipher().as_str().starts_with("3des");
        if key.as_ref().is_ok_and(lacks_cipher) {
            return Err(Error::input(
                "the key is encrypted with the cipher 3des-cbc, which is not built in; \
                 `ssh-keygen -p -Z aes256-ctr -f KEY` encrypts it afresh",
            ));
        }
        let key = key.ok().filter(|key| key.algorithm() == Algorithm::Ed25519);
        let key = key.ok_or_else(|| Error::from(Fault::UnknownKey))?;
        if !key.is_encrypted() {
            return Ok(Self(key));
        }
        let passphrase = passphrase()?;
        let opened = match key.decrypt(&passphrase) {
            Err(ssh_key::Error::Encoding(_)) => decrypt_ignoring_padding(&key, &passphrase),
            opened => opened,
        };
        opened.map(Self).map_err(|error| match error {
            ssh_key::Error::Crypto => Error::from(Fault::WrongPassphrase),
            _ => Self::failure(error),
        })
    }

    /// The fingerprint, as `ssh-keygen -l` and the checker print it.
    pub fn fingerprint(&self) -> String {
        self.0.fingerprint(HashAlg::Sha256).to_string()
    }

    /// The public key, as a line of `allowed_signers` has it after the name.
    pub fn public_key(&self) -> Result<String> {
        self.0.public_key().to_openssh().map_err(Self::failure)
    }

    /// The armored signature of these bytes.
    pub(super) fn sign(&self, bytes: &[u8]) -> Result<String> {
        let signature = self.0.sign("sumsq", HashAlg::Sha512, bytes);
        let armor = signature.and_then(|signature| signature.to_pem(LineEnding::LF));
        armor.map_err(Self::failure)
    }

    pub(crate) fn failure(error: ssh_key::Error) -> Error {
        Error::input(format!("the key cannot be used: {error}"))
    }
}

/// PuTTYgen pads with a whole block where none is needed. OpenSSH takes that, and `decrypt` does not.
fn decrypt_ignoring_padding(key: &PrivateKey, passphrase: &str) -> ssh_key::Result<PrivateKey> {
    let (secret, iv) = key.kdf().derive_key_and_iv(key.cipher(), passphrase)?;
    let mut bytes = key.key_data().encrypted().unwrap_or_default().to_vec();
    key.cipher().decrypt(&secret, &iv, &mut bytes, None)?;
    // `decrypt` has compared the two check words that lead, and the public half.
    let pair = KeypairData::decode(&mut Decoder::from_bytes(
        bytes.get(8..).unwrap_or_default(),
    )?)?;
    PrivateKey::new(pair, "")
}
