//! What the rule `signer` asks for, and what it says of a list that admits nobody.

use crate::build::{public_key, signed, vector};
use crate::judge::{Outcome, assert_refused, file, judge, judge_vector};
use base64ct::{Base64, Encoding};
use serde_json::Value;
use sumsq_check::{Policy, Signers, check};

fn against(certificate: &[u8], list: &str, required: &[&str]) -> Outcome {
    let mut policy = Policy::default();
    let signers = policy.signers.insert(Signers::parse(list));
    required.iter().for_each(|name| signers.require(name));
    check(certificate, &policy)
}

/// Judges a certificate signed with these seeds, where ann and bob have the seeds 1 and 2.
fn signed_by(seeds: &[u8], required: &[&str]) -> Outcome {
    let key = |seed| format!("ssh-ed25519 {}", Base64::encode_string(&public_key(seed)));
    let list = format!("ann,,a\u{1b}n {}\nbob {}\n", key(1), key(2));
    let json = signed(vector("valid.1x1"), seeds.iter().copied());
    against(json.to_string().as_bytes(), &list, required)
}

#[test]
fn one_listed_key_is_enough_and_only_its_principals_are_named() {
    let verdict = signed_by(&[3, 1], &[]).unwrap().to_string();
    assert!(
        verdict.contains("; signed by a\\u{1b}n, ann; "),
        "{verdict}"
    );
    assert_refused(signed_by(&[3], &[]), "signer", "no listed key has signed");
}

#[test]
fn every_required_name_must_sign() {
    assert!(signed_by(&[2, 1], &["ann", "bob"]).is_ok());
    let outcome = signed_by(&[1, 1], &["ann", "bob"]);
    assert_refused(outcome, "signer", "`bob` has not signed");
}

#[test]
fn an_unsigned_certificate_does_not_meet_a_list() {
    let list = String::from_utf8(file("allowed_signers")).unwrap();
    let outcome = against(&file("valid.4x4.json"), &list, &[]);
    assert_refused(outcome, "signer", "no listed key has signed");
}

#[test]
fn a_line_that_admits_nothing_is_explained() {
    for (vector, why) in [
        ("no-principal", "is malformed: it is a bare public key"),
        ("short-key", "has a malformed key"),
        ("stray-quotes", "has malformed principals"),
        ("only-negated", "has only negated principals"),
        ("namespace-unquoted", "has malformed `namespaces`"),
        ("namespace-vetoed", "excludes `sumsq`"),
        ("namespaces-repeated", "repeats `namespaces`"),
        (
            "valid-before",
            "has the unimplemented option `valid-before`: list the key without it",
        ),
    ] {
        let line = String::from_utf8(file(&format!("signers/signer.{vector}.txt"))).unwrap();
        let list = format!("# a comment\n\n{line}");
        let outcome = against(&file("valid.signed.json"), &list, &[]);
        assert_refused(outcome, "signer", &format!("]); line 3 {why}"));
    }
}

#[test]
fn a_line_for_another_key_type_is_passed_over() {
    let list = String::from_utf8(file("signers/signer.other-key-type.txt")).unwrap();
    let refusal = against(&file("valid.signed.json"), &list, &[]).unwrap_err();
    assert!(!refusal.message().contains("line"), "{refusal}");
}

#[test]
fn a_verdict_gives_back_the_signatures_and_what_they_sign() {
    let mut json = vector("valid.signed");
    let armor = json.as_object_mut().unwrap().remove("signatures").unwrap();
    let valid = judge_vector("valid.signed").unwrap();
    let key = "SHA256:SQ75FVxCqs55r2IQE9ryXWXTgV5aA/DAbupa48A/gP8".to_string();
    let expected = [(key, armor[0].as_str().unwrap())];
    assert_eq!(valid.signatures().collect::<Vec<_>>(), expected);
    assert_eq!(valid.signed_bytes(), Value::to_string(&json).as_bytes());
    assert_eq!(judge(&json).unwrap().digest(), valid.digest());
}
