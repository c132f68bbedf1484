//! The rule `signature`: OpenSSH's SSHSIG format, for Ed25519 keys only.

use crate::refusal::{Refusal, Result, at, require, rule, short};
use base64ct::{Base64, Base64Unpadded, Encoding};
use ed25519_dalek::{Signature, VerifyingKey};
use sha2::{Digest, Sha256, Sha512};

pub const KEY_TYPE: &str = "ssh-ed25519";

/// Verifies every signature, and returns the fingerprints of the keys that signed.
pub fn check(signatures: &[String], signed_bytes: &[u8]) -> Result<Vec<String>> {
    // All are read before any fails, since "not judged" wins over "invalid".
    let mut outcomes = Vec::new();
    for (i, armor) in (1..).zip(signatures) {
        let outcome = at(open(armor, signed_bytes), format_args!("signature {i}"))?;
        outcomes.push(at(outcome, format_args!("signature {i}")));
    }
    rule("signature", outcomes.into_iter().collect())
}

/// The key's fingerprint, as `ssh-keygen -l` prints it.
pub fn fingerprint(key: &[u8]) -> String {
    let digest = Base64Unpadded::encode_string(&Sha256::digest(key));
    format!("SHA256:{digest}")
}

/// The outer result is about the form, and the inner one about the rule.
fn open(armor: &str, signed_bytes: &[u8]) -> Result<Result<String>> {
    let blob = unarmor(armor).ok_or_else(|| malformed("its armor is damaged"))?;
    let body = blob.strip_prefix(b"SSHSIG\0\0\0\x01");
    let body = body.ok_or_else(|| malformed("it is not SSHSIG version 1"))?;
    let [key, namespace, reserved, hash, signature] = fields(body)?;
    let point = ed25519(key)?;
    require!(reserved.is_empty(), "malformed signature: reserved field");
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
    let signature = Signature::from_bytes(&ed25519(signature)?);
    let verified = VerifyingKey::from_bytes(&point);
    let verified = verified.and_then(|key| key.verify_strict(&message, &signature));
    Ok(accept(fingerprint(key), namespace, verified.is_ok()))
}

fn accept(key: String, namespace: &[u8], is_verified: bool) -> Result<String> {
    let name = short(namespace.escape_ascii());
    require!(namespace == b"sumsq", "{key} signed in namespace `{name}`");
    require!(is_verified, "the signature by {key} does not verify");
    Ok(key)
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
    let advice = "take that item out of `signatures`, and the others stay valid";
    require!(is_known, "only Ed25519 is judged, not `{name}`; {advice}");
    let [bytes] = fields(wire)?;
    bytes.try_into().map_err(|_| malformed("a wrong length"))
}

/// Exactly N fields, with nothing after them.
fn fields<const N: usize>(mut wire: &[u8]) -> Result<[&[u8]; N]> {
    let mut fields = [wire; N];
    for slot in &mut fields {
        *slot = field(&mut wire)?;
    }
    require!(wire.is_empty(), "malformed signature: trailing bytes");
    Ok(fields)
}

/// Takes one length-prefixed field from the front.
pub fn field<'a>(wire: &mut &'a [u8]) -> Result<&'a [u8]> {
    let length = wire.split_off(..4).and_then(|bytes| bytes.try_into().ok());
    let length = length.and_then(|bytes| usize::try_from(u32::from_be_bytes(bytes)).ok());
    let field = length.and_then(|length| wire.split_off(..length));
    field.ok_or_else(|| malformed("it is cut short"))
}

fn malformed(why: &str) -> Refusal {
    Refusal::new(format!("malformed signature: {why}"))
}
