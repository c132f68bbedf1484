//! Makes certificates and signatures. `examples/stress.rs` shares this file.

use base64ct::{Base64, Encoding};
use ed25519_dalek::{Signer, SigningKey};
use num_bigint::BigInt;
use serde_json::{Value, json};
use sha2::{Digest, Sha256, Sha512};
use std::fmt::Display;

pub const VECTORS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/vectors");

pub fn vector(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(format!("{VECTORS}/{name}.json")).unwrap()).unwrap()
}

pub fn texts(items: impl IntoIterator<Item = impl Display>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// A certificate with one member in A.
pub fn row<T: Display>(a: T, b: &[T], roots: &[T]) -> Value {
    json!({"format": "sumsq/1", "a": texts([a]), "b": texts(b), "roots": [texts(roots)]})
}

/// A 1x1 family in p and q.
pub fn family(a: &str, b: &str, root: &str) -> Value {
    with(row(a, &[b], &[root]), "parameters", json!(["p", "q"]))
}

pub fn with(mut json: Value, key: &str, value: Value) -> Value {
    json[key] = value;
    json
}

/// Multiplies the roots under `json` by k, and the other integers by k^2.
pub fn scale(json: &mut Value, k: &BigInt) {
    fn multiply(json: &mut Value, factor: &BigInt, k: &BigInt) {
        match json {
            Value::Array(items) => items.iter_mut().for_each(|item| multiply(item, factor, k)),
            Value::Object(members) => {
                for (key, member) in members.iter_mut().filter(|(key, _)| *key != "format") {
                    multiply(member, if key == "roots" { k } else { factor }, k);
                }
            }
            _ => *json = (number(json) * factor).to_string().into(),
        }
    }
    multiply(json, &k.pow(2), k);
}

pub fn number(json: &Value) -> BigInt {
    json.as_str().unwrap().parse().unwrap()
}

pub fn primes() -> impl Iterator<Item = u32> {
    (2u32..).filter(|n| (2..=n.isqrt()).all(|d| n % d != 0))
}

/// Evidence for p, if it is prime. The prime factors of p - 1 must be among the first 300.
pub fn evidence(p: impl Into<BigInt>) -> Option<Value> {
    let p: BigInt = p.into();
    let order = &p - 1u8;
    let is_one = |w: u32, k: &BigInt| BigInt::from(w).modpow(k, &p) == 1.into();
    let divides = |q: &u32| &order % q == BigInt::ZERO;
    let factors: Vec<_> = primes().take(300).filter(divides).collect();
    let mut candidates = (2..).take_while(|&w| is_one(w, &order));
    let witness = candidates.find(|&w| factors.iter().all(|q| !is_one(w, &(&order / q))))?;
    Some(json!({"p": p.to_string(), "witness": witness.to_string()}))
}

/// Evidence for the first odd primes.
pub fn odd_primes(count: usize) -> Vec<Value> {
    primes().skip(1).take(count).filter_map(evidence).collect()
}

/// SSH's length-prefixed fields.
pub fn wire(fields: &[&[u8]]) -> Vec<u8> {
    let length = |field: &[u8]| u32::try_from(field.len()).unwrap().to_be_bytes();
    let fields = fields.iter().map(|f| [&length(f)[..], f].concat());
    fields.flatten().collect()
}

/// The public key that a seed gives, in SSH's wire form.
pub fn public_key(seed: u8) -> Vec<u8> {
    let key = SigningKey::from_bytes(&[seed; 32]).verifying_key();
    wire(&[b"ssh-ed25519", key.as_bytes()])
}

/// The five fields of a true signature: key, namespace, reserved, hash and signature.
pub fn sign(json: &Value, seed: u8, namespace: &str, hash: &str) -> [Vec<u8>; 5] {
    let digest = match hash {
        "sha256" => Sha256::digest(json.to_string()).to_vec(),
        _ => Sha512::digest(json.to_string()).to_vec(),
    };
    let message = wire(&[namespace.as_bytes(), b"", hash.as_bytes(), &digest]);
    let signature = SigningKey::from_bytes(&[seed; 32]).sign(&[b"SSHSIG", &message[..]].concat());
    let signature = wire(&[b"ssh-ed25519", &signature.to_bytes()]);
    let key = public_key(seed);
    [key, namespace.into(), vec![], hash.into(), signature]
}

pub fn blob(fields: &[Vec<u8>; 5]) -> Vec<u8> {
    let fields = wire(&fields.each_ref().map(Vec::as_slice));
    [b"SSHSIG\0\0\0\x01", &fields[..]].concat()
}

pub fn armor(blob: &[u8]) -> String {
    let body = Base64::encode_string(blob);
    format!("-----BEGIN SSH SIGNATURE-----\n{body}\n-----END SSH SIGNATURE-----\n")
}

/// The certificate, signed by the key of each seed.
pub fn signed(json: Value, seeds: impl IntoIterator<Item = u8>) -> Value {
    let signature = |seed| armor(&blob(&sign(&json, seed, "sumsq", "sha512")));
    let signatures = seeds.into_iter().map(signature).collect();
    with(json, "signatures", signatures)
}
