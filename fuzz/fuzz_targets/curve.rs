//! Families on curves. The checker and the oracle must agree on the rule, and on what is infinite.
#![no_main]

use sumsq_fuzz::{Choices, alter::alter, compare, curves::family};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut choices = Choices(bytes);
    let mut json = family(&mut choices);
    for _ in 0..choices.below(3) {
        alter(&mut json, &mut choices);
    }
    compare(json.to_string().as_bytes());
});
