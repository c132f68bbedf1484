//! Prints so many different certificates, as the targets `altered` and `curve` make them, for a
//! second checker to judge. It leaves out those that are malformed, and prints the same each time.

use sha2::{Digest, Sha512};
use std::collections::HashSet;
use sumsq_check::{Policy, check};
use sumsq_fuzz::alter::{ORIGINALS, alter};
use sumsq_fuzz::{Choices, curves::family};

fn sample(seed: u64) -> String {
    let bytes = Sha512::digest(seed.to_le_bytes());
    let mut choices = Choices(&bytes);
    let (mut json, changes) = match choices.below(5) {
        0 => (family(&mut choices), 3),
        _ => (ORIGINALS[choices.below(ORIGINALS.len())].clone(), 4),
    };
    for _ in 0..choices.below(changes) {
        alter(&mut json, &mut choices);
    }
    json.to_string()
}

fn is_judged(text: &str) -> bool {
    let refusal = check(text.as_bytes(), &Policy::default()).err();
    refusal.is_none_or(|it| it.rule().is_some())
}

fn main() {
    let count = std::env::args().nth(1).and_then(|it| it.parse().ok());
    let mut seen = HashSet::new();
    let samples = (0..)
        .map(sample)
        .filter(|it| seen.insert(it.clone()) && is_judged(it));
    for text in samples.take(count.expect("the argument is a count")) {
        println!("{text}");
    }
}
