//! The rule `signature`: OpenSSH's SSHSIG format, for Ed25519 keys only.

use crate::refusal::{Refusal, Result, require, short, well_formed};
use base64ct::{Base64, Base64Unpadded, Encoding};
use ed25519_dalek::{Signature, VerifyingKey};
use sha2::{Digest, Sha256, Sha512};

pub const KEY_TYPE: &str = "ssh-ed25519";

/// A public key in SSH's wire form.
pub type Key = Vec<u8>;

struct Envelope {
    key: Key,
    point: [u8; 32],
    signature: Signature,
    namespace: Vec<u8>,
    /// The bytes that the key signed.
    message: Vec<u8>,
}

/// Verifies every signature, and returns the keys that signed.
pub fn check(signatures: &[String], signed_bytes: &[u8]) -> Result<Vec<Key>> {
    // All are read before any is verified, since "not judged" wins over "invalid".
    let envelopes = signatures.iter().map(|armor| open(armor, signed_bytes));
    let mut keys = Vec::new();
    for (i, envelope) in (1..).zip(envelopes.collect::<Result<Vec<_>>>()?) {
        let which = format!("signature {i}, by {},", fingerprint(&envelope.key));
        let namespace = short(envelope.namespace.escape_ascii());
        let is_ours = envelope.namespace == b"sumsq";
        require!(
            is_ours,
            "signature",
            "{which} is in namespace `{namespace}`"
        );
        let key = VerifyingKey::from_bytes(&envelope.point);
        let verified = key.and_then(|k| k.verify_strict(&envelope.message, &envelope.signature));
        require!(verified.is_ok(), "signature", "{which} does not verify");
        keys.push(envelope.key);
    }
    Ok(keys)
}

/// The key's fingerprint, as `ssh-keygen -l` prints it.
pub fn fingerprint(key: &[u8]) -> String {
    let digest = Base64Unpadded::encode_string(&Sha256::digest(key));
    format!("SHA256:{digest}")
}

fn open(armor: &str, signed_bytes: &[u8]) -> Result<Envelope> {
    let blob = unarmor(armor).ok_or_else(|| malformed("its armor is damaged"))?;
    let body = blob.strip_prefix(b"SSHSIG\0\0\0\x01");
    let body = body.ok_or_else(|| malformed("it is not SSHSIG version 1"))?;
    let [key, namespace, reserved, hash, signature] = fields(body)?;
    let point = ed25519(key)?;
    well_formed!(reserved.is_empty(), "malformed signature: reserved field");
    let digest = match hash {
        b"sha256" => Sha256::digest(signed_bytes).to_vec(),
        b"sha512" => Sha512::digest(signed_bytes).to_vec(),
        _ => return Err(malformed("its hash is neither sha256 nor sha512")),
    };
    let mut message = b"SSHSIG".to_vec();
    for field in [namespace, reserved, hash, &digest] {
        let length = u32::try_from(field.len()).expect("a certificate is under 4 GiB");
        message.extend(length.to_be_bytes().iter().chain(field));
    }
    Ok(Envelope {
        key: key.to_vec(),
        point,
        signature: Signature::from_bytes(&ed25519(signature)?),
        namespace: namespace.to_vec(),
        message,
    })
}

fn unarmor(armor: &str) -> Option<Vec<u8>> {
    let text = armor.strip_suffix('\n').unwrap_or(armor);
    let text = text.strip_prefix("-----BEGIN SSH SIGNATURE-----\n")?;
    let text = text.strip_suffix("\n-----END SSH SIGNATURE-----")?;
    if text.split('\n').any(str::is_empty) {
        return None;
    }
    Base64::decode_vec(&text.replace('\n', "")).ok()
}

/// Keys and signatures share one wire form: the type's name, then N bytes.
pub fn ed25519<const N: usize>(mut wire: &[u8]) -> Result<[u8; N]> {
    let name = field(&mut wire)?;
    let (is_known, name) = (name == KEY_TYPE.as_bytes(), short(name.escape_ascii()));
    well_formed!(
        is_known,
        "a signature has type `{name}`; only Ed25519 is judged"
    );
    let [bytes] = fields(wire)?;
    bytes.try_into().map_err(|_| malformed("a wrong length"))
}

/// Exactly N fields, with nothing after them.
fn fields<const N: usize>(mut wire: &[u8]) -> Result<[&[u8]; N]> {
    let mut fields = [wire; N];
    for slot in &mut fields {
        *slot = field(&mut wire)?;
    }
    well_formed!(wire.is_empty(), "malformed signature: trailing bytes");
    Ok(fields)
}

/// Takes one length-prefixed field from the front.
fn field<'a>(wire: &mut &'a [u8]) -> Result<&'a [u8]> {
    let length = wire.split_off(..4).and_then(|bytes| bytes.try_into().ok());
    let length = length.and_then(|bytes| usize::try_from(u32::from_be_bytes(bytes)).ok());
    let field = length.and_then(|length| wire.split_off(..length));
    field.ok_or_else(|| malformed("it is cut short"))
}

fn malformed(why: &str) -> Refusal {
    Refusal::not_judged(format!("malformed signature: {why}"))
}
