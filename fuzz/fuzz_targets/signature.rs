//! Signatures, edited under the armor and in it. Only a true one in intact armor may pass.
#![no_main]

use base64ct::{Base64, Encoding};
use std::sync::LazyLock;
use sumsq_check::{Policy, check};
use sumsq_fuzz::sshsig::{FOOTER, HEADER, armor, certificate, forge, sign};
use sumsq_fuzz::{Choices, safe_message};

/// The first two are the true ones.
static BLOBS: LazyLock<[Vec<u8>; 5]> = LazyLock::new(|| {
    let (sha256, sha512) = (sign("sumsq", "sha256"), sign("sumsq", "sha512"));
    let (foreign, sha384) = (sign("file", "sha512"), sign("sumsq", "sha384"));
    [sha256, sha512, foreign, sha384, forge()]
});

fn edit(mut bytes: Vec<u8>, choices: &mut Choices) -> Vec<u8> {
    for _ in 0..choices.below(5) {
        let at = (choices.below(256) + choices.below(256)).min(bytes.len());
        let end = (at + choices.below(3)).min(bytes.len());
        bytes.splice(at..end, (0..choices.below(3)).map(|_| choices.byte()));
    }
    bytes
}

fn is_true(armor: &str) -> bool {
    let lines: Vec<_> = armor.split_terminator('\n').collect();
    let [HEADER, body @ .., FOOTER] = &lines[..] else {
        return false;
    };
    let is_blob = |blob: &Vec<u8>| Base64::encode_string(blob) == body.concat();
    !body.contains(&"") && BLOBS[..2].iter().any(is_blob)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let blob = edit(BLOBS[choices.below(BLOBS.len())].clone(), &mut choices);
    let text = edit(armor(&blob).into_bytes(), &mut choices);
    let text = String::from_utf8_lossy(&text);
    let verdict = check(&certificate(&text), &Policy::default());
    let verdict = verdict.as_ref().map_err(safe_message);
    assert_eq!(verdict.is_ok(), is_true(&text), "{text:?}: {verdict:?}");
});
