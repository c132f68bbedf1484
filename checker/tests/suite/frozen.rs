//! One certificate of each kind, as first released. They must stay valid, with the same digests.
//!
//! The digests come from `jq -cjS 'del(.signatures)' | sha256sum`, and pin the files too.

use crate::judge::judge_vector;

#[track_caller]
fn assert_proves(vector: &str, claim: &str, digest: &str) {
    let valid = judge_vector(vector).unwrap();
    assert_eq!(valid.to_string(), format!("{claim}; digest {digest}"));
}

#[test]
fn integer() {
    assert_proves(
        "valid.5x4",
        "5x4 of height 7244, every sum a square; matrices EFGH; unsigned",
        "ff36f32b638bb24b134537de9a09d051effd6d248471e3ff14c198b83a3d574e",
    );
}

#[test]
fn family() {
    assert_proves(
        "valid.family",
        "2x2 family, every sum a square for all values of u, v \
         (members may coincide at some); infinitely many classes; unsigned",
        "425283a2fd21433ecd88db3b29ece56e4cbba35427f075645b574d213b3729f1",
    );
}

#[test]
fn curve() {
    assert_proves(
        "curves/valid.1x2",
        "1x2 family, every sum a square at all points of y^2 = x^3 - 36*x \
         (members may coincide at some); infinitely many classes; unsigned",
        "cf1fbfda34806fe7bcf244c2364c4f8cb53cba648b6ad3daaef82c2b78fe6e9e",
    );
}

#[test]
fn maximal() {
    assert_proves(
        "valid.maximal",
        "3x3 of height 34, every sum a square; matrices E; \
         A and B maximal among integers at this scale; unsigned",
        "a029432e8721d2ceef4fc0977844129dc1b297fa775741bbc8e1e3688978cadf",
    );
}

#[test]
fn signed() {
    assert_proves(
        "valid.signed",
        "4x4 of height 1234, every sum a square; matrices EGH; \
         signed by SHA256:SQ75FVxCqs55r2IQE9ryXWXTgV5aA/DAbupa48A/gP8 (no list consulted)",
        "870a9e0f0ae9cd5eb68b0b9eed47a26d6907de6d08e1bd7fcfc018093ddebbff",
    );
}
