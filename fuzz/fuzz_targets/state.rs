//! The files of a state folder.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sumsq::fuzzing::state(bytes));
