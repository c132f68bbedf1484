//! A refusal says which number to look at, in words that are safe to print.

use crate::build::{family, row, vector};
use crate::judge::{assert_refused, assert_vectors_say, judge};
use sumsq_check::printable;

#[test]
fn a_failure_gives_the_place_and_both_values() {
    assert_vectors_say(
        "square.wrong-root        a4 + b4 is 1522756, but the square of its root 1235 is 1525225
         square.wrong-root        (they differ by -2469)
         square.negative-root     the root -2 given for a1 + b1 is negative
         entry.negative-root      the root -29 given for E23 is negative
         distinct.repeated-a      a1 = a5 = 324
         distinct.repeated-b      b1 = b3 = 0
         shape.short-row          row 3 of roots has 2 items, not 3
         shape.matrix-row-missing E.entries has 2 rows, not 3
         shape.h-missing          a 4x4 needs H
         shape.f-unwanted         a 4x4 must not have F
         signature.second-of-two  does not verify, at signature 2
         signature.namespace      in namespace `file`",
    );
}

#[test]
fn an_error_gives_its_cause() {
    assert_vectors_say(
        "error.future-format       unknown format `sumsq/2`
         error.unknown-key         unknown field `proved`
         error.matrix-as-array     expected an object at line 1 column 162
         error.origin-as-array     expected an object
         error.origin-key          `Author` cannot be a key
         error.origin-control-c1   control character in origin.k
         error.parameter-repeated  repeated name `p`
         error.signature-key-type  only Ed25519 is judged, not `ssh-rsa`; take that item out",
    );
}

#[test]
fn a_later_format_is_named_before_its_unknown_members() {
    let mut json = vector("error.unknown-key");
    json["format"] = "sumsq/2".into();
    assert_refused(judge(&json), "error", "unknown format `sumsq/2`");
}

#[test]
fn a_malformed_value_is_named_with_its_place() {
    let places = [
        ("/a/1", "item 2 of a"),
        ("/b/2", "item 3 of b"),
        ("/roots/2/0", "item 1 of row 3 of roots"),
        ("/matrices/E/sum", "E.sum"),
        ("/matrices/E/entries/0/1", "item 2 of row 1 of E.entries"),
        ("/matrices/E/roots/1/2", "item 3 of row 2 of E.roots"),
        ("/maximal/a/0", "item 1 of maximal.a"),
        ("/maximal/b/1", "item 2 of maximal.b"),
        ("/maximal/primes/1/p", "prime 2"),
        ("/maximal/primes/2/witness", "witness 3"),
    ];
    for (name, places, fault) in [
        ("valid.maximal", &places[..], "not an integer"),
        (
            "valid.family-matrices",
            &places[..6],
            "no term in the parameters",
        ),
    ] {
        for (pointer, place) in places {
            let mut json = vector(name);
            *json.pointer_mut(pointer).unwrap() = "1e3".into();
            let words = format!("`1e3` is {fault}, at {place}");
            assert_refused(judge(&json), "error", &words);
        }
    }
}

#[test]
fn polynomials_read_normally() {
    let powers = |count| (1..=count).map(|k| format!("+q^{k}")).collect::<String>();
    let eight = "q^8 + q^7 + q^6 + q^5 + q^4 + q^3 + q^2 + q";
    let cut = "q^8 + q^7 + q^6 + q^5 + q^4 + q^3 + q^2 + ... (9 terms)";
    for (written, shown) in [
        ("-1+1*q-q*p*p", "-p^2*q + q - 1"),
        ("1-11*q^1+21*p", "21*p - 11*q + 1"),
        ("p-p", "0"),
        (&format!("p-p{}", powers(8)), eight),
        (&format!("p-p{}", powers(9)), &format!("q^9 + {cut}")),
    ] {
        let words = format!("a1 + b1 is {shown}, but");
        assert_refused(judge(&family(written, "0", "7")), "square", &words);
    }
}

#[test]
fn long_values_are_shortened_and_their_difference_shown() {
    let zeros = "0".repeat(200);
    let json = row(
        format!("1{zeros}{zeros}"),
        &["7".into()],
        &[format!("1{zeros}")],
    );
    let refusal = judge(&json).unwrap_err().to_string();
    assert!(refusal.len() < 500, "{refusal}");
    assert!(refusal.ends_with("0 (401 characters) (they differ by 7)"));
}

#[test]
fn text_from_a_file_cannot_drive_the_terminal() {
    let text = "\u{1b}[2J\n\u{202e}";
    let (mut in_key, mut in_format) = (vector("valid.1x1"), vector("valid.1x1"));
    in_key[text] = "".into();
    in_format["format"] = text.into();
    for json in [
        in_key,
        in_format,
        row(text, &[], &[]),
        family(text, "0", "0"),
    ] {
        let message = judge(&json).unwrap_err().to_string();
        assert!(message.bytes().all(|byte| matches!(byte, b' '..=b'~')));
    }
}

#[test]
fn printable_keeps_plain_text_and_both_ends_of_long_text() {
    assert_eq!(printable("Erdős's \"\\\"\t", 12), "Erdős's \"\\\"\\t");
    assert_eq!(printable("abcdéfg", 6), "abc...éfg (7 characters)");
}

#[test]
fn printable_escapes_only_controls_line_ends_and_changes_of_direction() {
    let kept = "Jose\u{301} श्रीनिवास A.\u{a0}B";
    assert_eq!(printable(kept, 99), kept);
    for c in "\u{1b}\u{85}\u{61c}\u{200e}\u{200f}\u{2028}\u{202a}\u{202e}\u{2066}\u{2069}".chars() {
        assert_eq!(printable(&c.to_string(), 9), c.escape_unicode().to_string());
    }
}

#[test]
fn a_shape_takes_the_article_that_its_sound_calls_for() {
    let has_an = |rows| {
        sumsq_check::Shape { rows, columns: 3 }
            .with_article()
            .starts_with("an ")
    };
    assert!([8, 11, 18, 80, 800, 11_000].into_iter().all(has_an));
    assert!(![1, 5, 12, 110, 180, 1800].into_iter().any(has_an));
}
