//! The rule `curve`, clause by clause, and the verdict on whether a family is infinite.

use crate::build::{row, texts, vector, with};
use crate::judge::{assert_refused, judge, name};
use serde_json::{Value, json};
use sumsq_check::{Policy, check};

/// The solution {0} + {0} on a curve.
fn on_curve([a2, a4, a6]: [i64; 3], point: [i64; 3]) -> Value {
    let [a2, a4, a6] = [a2, a4, a6].map(|a| a.to_string());
    let curve = json!({"a2": a2, "a4": a4, "a6": a6, "point": texts(point)});
    let json = with(row(0, &[0], &[0]), "parameters", json!(["x", "y"]));
    with(with(json, "curve", curve), "format", json!("sumsq-curve/1"))
}

fn is_infinite(json: &Value) -> Option<bool> {
    judge(json).unwrap().sets().is_infinite()
}

#[test]
fn each_clause_of_the_rule_is_needed() {
    let curve = [1, -120, 400];
    judge(&on_curve(curve, [100, -640, 3])).unwrap();
    judge(&on_curve([0, 0, -2], [129, -383, 10])).unwrap();
    for (point, words) in [
        ([100, -640, -3], "w = -3 is not positive"),
        ([1, 1, 0], "w = 0 is not positive"),
        ([4, 0, 1], "x is an integer"),
        // The point (4, 0) of order 2 again, behind a denominator that cancels.
        ([36, 0, 3], "x is an integer"),
        ([100, -641, 3], "not on the curve"),
    ] {
        assert_refused(judge(&on_curve(curve, point)), "curve", words);
    }
}

#[test]
fn exactly_the_cubics_with_a_repeated_root_are_singular() {
    let small = || -3..=3;
    for (r, s, t) in
        small().flat_map(|r| small().flat_map(move |s| small().map(move |t| (r, s, t))))
    {
        let curve = [r + s + t, r * s + s * t + t * r, r * s * t];
        let refusal = judge(&on_curve(curve, [0, 0, 0])).unwrap_err();
        let is_singular = r == s || s == t || t == r;
        assert_eq!(refusal.message().contains("singular"), is_singular);
    }
}

#[test]
fn the_rule_stands_between_shape_and_distinct() {
    let singular = on_curve([0, 0, 0], [1, 1, 2]);
    let misshapen = with(singular, "a", json!(["0", "0"]));
    assert_eq!(name(&judge(&misshapen)), "shape");
    let repeating = with(misshapen, "roots", json!([["0"], ["0"]]));
    assert_eq!(name(&judge(&repeating)), "curve");
}

#[test]
fn the_form_is_strict() {
    for (pointer, value, words) in [
        ("/parameters", json!(["y", "x"]), "the parameters are x, y"),
        ("/parameters", json!(["x", "y", "z"]), "the parameters are"),
        (
            "/a/0",
            json!("y*x*y"),
            "y^2 divides `y*x*y`, at item 1 of a",
        ),
        ("/curve", json!(null), "expected an object"),
        ("/curve", json!(["0", "0", "0", []]), "expected an object"),
        ("/curve/a2", json!("x"), "not an integer, at curve.a2"),
        ("/curve/a4", json!("+1"), "not an integer, at curve.a4"),
        ("/curve/point/1", json!("1/2"), "at curve.point"),
        ("/curve/point", json!(["25", "35"]), "invalid length"),
        ("/curve/point", json!(["25", "35", "2", "1"]), "malformed"),
    ] {
        let mut json = vector("curves/valid.1x2");
        *json.pointer_mut(pointer).unwrap() = value;
        assert_refused(judge(&json), "error", words);
    }
    let mut bare = on_curve([0, -36, 0], [25, 35, 2]);
    bare.as_object_mut().unwrap().remove("parameters");
    assert_refused(judge(&bare), "error", "the parameters are x, y");
}

#[test]
fn a_family_is_infinite_if_two_roots_have_a_ratio_that_varies() {
    for (b, roots, expected) in [
        (&["0"][..], &["0"][..], false),
        (&["0", "t^2"], &["0", "t"], false),
        (&["4*t^2", "0", "9*t^2"], &["2*t", "0", "-3*t"], false),
        (&["4*t^2+8*t+4", "9*t^2+18*t+9"], &["2*t+2", "3*t+3"], false),
        (&["4*t^2+8*t+4", "4*t^2+4*t+1"], &["2*t+2", "2*t+1"], true),
        (&["0", "t^2", "4*t^2", "1"], &["0", "t", "2*t", "1"], true),
        (&["t^2", "t^2+2*t+1"], &["t", "t+1"], true),
    ] {
        let family = with(row("0", b, roots), "parameters", json!(["t"]));
        assert_eq!(is_infinite(&family), Some(expected), "{roots:?}");
    }
    assert_eq!(is_infinite(&vector("valid.3x3")), None);
}

#[test]
fn a_shift_that_varies_makes_no_family_infinite() {
    let family = row("t", &["1 - t", "4 - t"], &["1", "2"]);
    let family = with(family, "parameters", json!(["t"]));
    assert_eq!(is_infinite(&family), Some(false));
}

#[test]
fn a_common_factor_that_varies_makes_no_family_infinite() {
    let b = ["0", "3*t^2 + 12*t + 12"];
    let family = row("t^2 + 4*t + 4", &b, &["t + 2", "2*t + 4"]);
    let family = with(family, "parameters", json!(["t"]));
    assert_eq!(is_infinite(&family), Some(false));
}

#[test]
fn infinitely_many_are_expected_only_on_request() {
    let mut policy = Policy::default();
    policy.infinite = true;
    for (name, words) in [
        ("valid.3x3", "a single solution is not an infinite family"),
        (
            "curves/expectation.one-class",
            "a family of one class is not",
        ),
    ] {
        let json = vector(name);
        let verdict = judge(&json).unwrap().to_string();
        assert_eq!(verdict.contains("one class only"), name != "valid.3x3");
        let outcome = check(json.to_string().as_bytes(), &policy);
        assert_refused(outcome, "expectation", words);
    }
}
