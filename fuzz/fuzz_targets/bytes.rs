//! Any bytes, as a stream and as one certificate.
#![no_main]

use sumsq_check::{Policy, check_all};
use sumsq_fuzz::{compare, safe_message};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for verdict in check_all(bytes, &Policy::default()) {
        match verdict.outcome {
            Ok(valid) => assert!(compare(valid.signed_bytes())),
            Err(refusal) => _ = safe_message(&refusal),
        }
    }
    compare(bytes);
});
