//! At each limit a certificate is judged, and one step past it the refusal names the limit.

use crate::build::family;
use crate::edges::{Edge, LARGE_EDGES, SMALL_EDGES};
use crate::judge::{assert_refused, judge, name};
use std::io::{self, BufReader, Read};
use sumsq_check::{Policy, check, check_all};

fn assert_edges(edges: &[Edge]) {
    for edge in edges {
        let judge = |step| check((edge.make)(step).as_bytes(), &Policy::default());
        let at_limit = judge(0);
        assert_eq!(name(&at_limit), edge.outcome, "{}", edge.name);
        assert!(!at_limit.is_err_and(|refusal| refusal.limit().is_some()));
        let (past, words) = (judge(1), format!("past the limit of {}", edge.limit));
        let (most, what) = past.as_ref().unwrap_err().limit().unwrap();
        assert!(format!("past the limit of {most} {what}").contains(&words));
        assert_refused(past, "error", &words);
    }
}

#[test]
fn small_limits() {
    assert_edges(SMALL_EDGES);
}

#[test]
fn large_limits() {
    assert_edges(LARGE_EDGES);
}

#[test]
fn a_power_cannot_wrap_round() {
    for term in ["p^65536", "p*p^65535", "p^18446744073709551617"] {
        assert_refused(judge(&family(term, "0", "1")), "error", "for a degree");
    }
}

#[test]
fn large_endless_input_is_refused_once() {
    for (start, byte, limit) in [
        ("", b' ', "16777216 bytes"),
        ("{\"a\":[\"", b'1', "16777216 bytes"),
        ("", b'[', "64 levels"),
    ] {
        // Twice the limit is endless enough, and a checker with no limit then fails, not hangs.
        let input = BufReader::new(start.as_bytes().chain(io::repeat(byte).take(32 << 20)));
        let policy = Policy::default();
        let mut verdicts = check_all(input, &policy);
        assert_refused(verdicts.next().unwrap().outcome, "error", limit);
        assert!(verdicts.next().is_none());
    }
}
