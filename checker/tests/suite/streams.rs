//! Where one certificate ends and the next begins, and what ends a stream.

use crate::judge::{assert_refused, name};
use std::io::{self, BufRead, BufReader, Read};
use sumsq_check::{Policy, check, check_all};

const GOOD: &str = r#"{"format":"sumsq/1","a":["1"],"b":["0"],"roots":[["1"]]}"#;

/// Each verdict as `LINE:OUTCOME`.
fn verdicts(input: impl BufRead) -> String {
    let policy = Policy::default();
    let verdicts = check_all(input, &policy).take(20);
    let words = verdicts.map(|verdict| format!("{}:{}", verdict.line, name(&verdict.outcome)));
    words.collect::<Vec<_>>().join(" ")
}

/// In the text, `G` stands for a valid certificate.
#[track_caller]
fn assert_verdicts(text: &str, expected: &str) {
    assert_eq!(verdicts(text.replace('G', GOOD).as_bytes()), expected);
}

#[test]
fn each_verdict_has_the_line_on_which_its_certificate_starts() {
    let tall = GOOD.replace(',', ",\r\n");
    let expected = "2:valid 2:valid 4:valid 8:valid";
    assert_verdicts(&format!("\nGG\r\n\t\n {tall}\nG\n\n"), expected);
}

#[test]
fn a_stream_goes_on_after_any_well_formed_value() {
    let wrong = GOOD.replace("[[\"1", "[[\"2");
    let expected = "1:square 2:error 3:error 4:error 5:error 6:valid";
    assert_verdicts(&format!("{wrong}\n{{}}\n[[1]]\n17\n\"}}\"\nG"), expected);
}

#[test]
fn a_syntax_error_ends_a_stream() {
    for damage in ["{,}", "}", "{]", "nonsense", "{\"cut", "{\"a\":[", ",G"] {
        assert_verdicts(&format!("G\n{damage}\nG\nG"), "1:valid 2:error");
    }
}

#[test]
fn an_open_string_is_refused_at_the_end_of_its_line() {
    let endless = b"{\"cut\n".chain(io::repeat(b' '));
    let policy = Policy::default();
    let verdict = check_all(BufReader::new(endless), &policy).next().unwrap();
    assert_refused(verdict.outcome, "error", "malformed");
}

#[test]
fn brackets_and_quotes_inside_strings_cut_nothing() {
    let origin = r#"{"origin":{"a":"}]}\"}}","b":"\\","c":"{["},"#;
    let text = GOOD.replace('{', origin);
    assert_verdicts(&format!("{text}G"), "1:valid 1:valid");
}

#[test]
fn a_byte_order_mark_may_only_open_the_stream() {
    assert_verdicts("\u{feff}\nG", "2:valid");
    assert_verdicts(" \u{feff}G", "1:error");
    assert_verdicts("\u{feff}\u{feff}G", "1:error");
    assert_verdicts("abcG", "1:error");
    assert_verdicts("G\u{feff}G", "1:valid 1:error");
}

#[test]
fn a_stream_with_no_certificate_is_refused() {
    assert_verdicts("", "1:error");
    assert_verdicts("\u{feff} ", "1:error");
}

#[test]
fn a_read_error_is_never_taken_for_the_end() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::Error::other("broken"))
        }
    }
    for (tail, expected) in [("", "1:valid 1:error"), ("\n17", "1:valid 2:error")] {
        let text = format!("{GOOD}{tail}");
        assert_eq!(
            verdicts(BufReader::new(text.as_bytes().chain(Broken))),
            expected
        );
    }
}

#[test]
fn check_takes_exactly_one_certificate() {
    let outcome = check(GOOD.repeat(2).as_bytes(), &Policy::default());
    assert_refused(outcome, "error", "more follows");
}
