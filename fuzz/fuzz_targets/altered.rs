//! Valid certificates after a few changes. The checker and the oracle must name the same rule.
#![no_main]

use sumsq_fuzz::alter::{ORIGINALS, alter};
use sumsq_fuzz::{Choices, compare};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let original = &ORIGINALS[choices.below(ORIGINALS.len())];
    let mut json = original.clone();
    for _ in 0..choices.below(4) {
        alter(&mut json, &mut choices);
    }
    let is_valid = compare(json.to_string().as_bytes());
    assert!(is_valid || json != *original, "an original is refused");
});
