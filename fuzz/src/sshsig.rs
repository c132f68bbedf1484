//! A certificate, and SSHSIG signatures of it by a throwaway key.

use base64ct::{Base64, Encoding};
use ed25519_dalek::{Signer, SigningKey};
use serde_json::{Value, json};
use sha2::{Digest, Sha256, Sha512};

const SIGNED_BYTES: &str = r#"{"a":["1"],"b":["0"],"format":"sumsq/1","roots":[["1"]]}"#;

/// The first line of the armor.
pub const HEADER: &str = "-----BEGIN SSH SIGNATURE-----";
/// The last line of the armor.
pub const FOOTER: &str = "-----END SSH SIGNATURE-----";

fn wire(fields: &[&[u8]]) -> Vec<u8> {
    let field = |field: &&[u8]| [&(field.len() as u32).to_be_bytes(), *field].concat();
    fields.iter().flat_map(field).collect()
}

fn key() -> SigningKey {
    SigningKey::from_bytes(&[7; 32])
}

/// The key as an `allowed_signers` line gives it.
pub fn public_key() -> String {
    Base64::encode_string(&wire(&[b"ssh-ed25519", key().verifying_key().as_bytes()]))
}

/// A true signature, before its armor.
pub fn sign(namespace: &str, hash: &str) -> Vec<u8> {
    let digest = match hash {
        "sha256" => Sha256::digest(SIGNED_BYTES).to_vec(),
        _ => Sha512::digest(SIGNED_BYTES).to_vec(),
    };
    let message = wire(&[namespace.as_bytes(), b"", hash.as_bytes(), &digest]);
    let signature = key().sign(&[b"SSHSIG", &message[..]].concat()).to_bytes();
    envelope(
        key().verifying_key().as_bytes(),
        namespace,
        hash,
        &signature,
    )
}

/// The neutral point as key and as R, with S = 0, which a lax verifier takes for any message.
pub fn forge() -> Vec<u8> {
    let mut signature = [0; 64];
    signature[0] = 1;
    envelope(&signature[..32], "sumsq", "sha512", &signature)
}

fn envelope(key: &[u8], namespace: &str, hash: &str, signature: &[u8]) -> Vec<u8> {
    let [key, signature] = [key, signature].map(|bytes| wire(&[b"ssh-ed25519", bytes]));
    let body = wire(&[&key, namespace.as_bytes(), b"", hash.as_bytes(), &signature]);
    [b"SSHSIG\0\0\0\x01", &body[..]].concat()
}

/// Armors a signature on one line.
pub fn armor(blob: &[u8]) -> String {
    format!("{HEADER}\n{}\n{FOOTER}\n", Base64::encode_string(blob))
}

/// The certificate with this signature.
pub fn certificate(armor: &str) -> Vec<u8> {
    let mut json: Value = serde_json::from_str(SIGNED_BYTES).unwrap();
    json["signatures"] = json!([armor]);
    json.to_string().into_bytes()
}
