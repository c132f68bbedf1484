//! Asks the library for verdicts.

use crate::build::VECTORS;
use serde_json::Value;
use sumsq_check::{Policy, Refusal, Verified, check};

pub type Outcome = Result<Verified, Refusal>;

/// A file of the vectors' folder, byte for byte.
pub fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{VECTORS}/{name}")).unwrap()
}

pub fn judge(json: &Value) -> Outcome {
    check(json.to_string().as_bytes(), &Policy::default())
}

pub fn judge_vector(name: &str) -> Outcome {
    check(&file(&format!("{name}.json")), &Policy::default())
}

/// `valid`, `error`, or the rule that fails.
pub fn name(outcome: &Outcome) -> &str {
    match outcome {
        Ok(_) => "valid",
        Err(refusal) => refusal.rule().unwrap_or("error"),
    }
}

#[track_caller]
pub fn assert_refused(outcome: Outcome, expected: &str, words: &str) {
    assert_eq!(name(&outcome), expected, "{outcome:?}");
    let refusal = outcome.unwrap_err();
    assert!(refusal.message().contains(words), "no `{words}`: {refusal}");
}

/// Each line of the table is a vector's name, and words that its refusal must hold.
#[track_caller]
pub fn assert_vectors_say(table: &str) {
    for line in table.trim().lines() {
        let (vector, words) = line.trim().split_once(' ').unwrap();
        let expected = vector.split('.').next().unwrap();
        assert_refused(judge_vector(vector), expected, words.trim());
    }
}
