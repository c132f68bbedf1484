//! Expressions and family files.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sumsq::fuzzing::family(bytes));
