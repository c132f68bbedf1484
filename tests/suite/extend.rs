//! `extend`.

use crate::common::{Scratch, certificates, checkout, solutions};
use serde_json::Value;
use sumsq::{BigInt, Solution};

/// Maximal as it stands, but not at sixteen times the size.
const SCALE_MATTERS: &str = "A = 4, 484, 2116, 17956\nB = 0, 1365, 3360";

fn pasted(a: &[BigInt], b: &[BigInt]) -> String {
    let list = |set: &[BigInt]| {
        set.iter()
            .map(BigInt::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    };
    format!("A = {{{}}}\nB = {{{}}}\n", list(a), list(b))
}

fn only(text: &str) -> Solution {
    let [solution] = solutions(text).try_into().unwrap();
    solution
}

fn is_maximal(certificate: &Value) -> [bool; 2] {
    ["a", "b"].map(|set| certificate["maximal"][set].is_array())
}

fn published_six_by_fours() -> Vec<Solution> {
    let text = std::fs::read_to_string(checkout("tests/data/published.jsonl")).unwrap();
    let classes = text.lines().map(|line| {
        let class: Value = serde_json::from_str(line).unwrap();
        let set = |name: &str| {
            class[name]
                .as_array()
                .unwrap()
                .iter()
                .map(|x| x.as_str().unwrap().parse().unwrap())
                .collect()
        };
        Solution::new(set("a"), set("b")).unwrap()
    });
    classes
        .filter(|class| class.shape().to_string() == "6x4")
        .collect()
}

#[test]
fn a_row_removed_from_any_published_six_by_four_comes_back() {
    let wholes = published_six_by_fours();
    assert_eq!(wholes.len(), 72);
    for (whole, lost) in wholes.iter().zip((0..6).cycle()) {
        let mut a = whole.a().to_vec();
        let row = a.remove(lost);
        let out = Scratch::new()
            .pipe("extend - --raw", pasted(&a, whole.b()))
            .ok()
            .out;
        let extended = only(&out);
        assert!(extended.a().starts_with(&a) && extended.a().contains(&row));
        assert_eq!(extended.b(), whole.b());
        assert_eq!(is_maximal(&certificates(&out)[0]), [true, true]);
    }
}

#[test]
fn the_scale_is_kept_and_denominators_let_in_more() {
    let scratch = Scratch::new();
    let extend = |flags: &str| {
        only(
            &scratch
                .pipe(&format!("extend - {flags}"), SCALE_MATTERS)
                .ok()
                .out,
        )
    };
    assert_eq!(extend("").a().len(), 4);
    let scaled = extend("--denominator 4");
    assert!(scaled.a().len() > 4 && scaled.b().contains(&(16 * 1365).into()));
    assert!(extend("--denominator 1..4").a().len() >= scaled.a().len());
    assert_eq!(
        extend("--denominator 1009").b()[1],
        (1009 * 1009 * 1365).into()
    );
    for bad in ["0", "2..5", "1..", "x"] {
        scratch
            .pipe(&format!("extend - --denominator {bad}"), SCALE_MATTERS)
            .says(2, &["1..K"]);
    }
}

#[test]
fn rows_and_columns_that_exclude_each_other_are_chosen_by_grow() {
    let scratch = Scratch::new();
    let pair = "A = 4, 169\nB = 0, 192";
    let rows = scratch
        .pipe("extend - --raw", pair)
        .says(0, &["exclude each other", "--grow b"])
        .out;
    let columns = scratch
        .pipe("extend - --raw --grow b", pair)
        .says(0, &["--grow a"])
        .out;
    assert!(only(&rows).a().len() > only(&columns).a().len());
    assert!(only(&rows).b().len() < only(&columns).b().len());
    assert_eq!(
        [&rows, &columns].map(|out| is_maximal(&certificates(out)[0])),
        [[true; 2]; 2]
    );
}

#[test]
fn a_shape_is_reached_through_a_part() {
    let scratch = Scratch::new();
    // Three columns of the least 5x4, with its rows and others that do not fit the fourth.
    let whole = "A = 46656, 321489, 1272384, 3415104\nB = 0, 1198800, 2695680";
    let padded = only(&scratch.pipe("extend - --denominator 1..30", whole).ok().out);
    assert_eq!(padded.b().len(), 3);
    let text = pasted(padded.a(), padded.b());
    let reached = solutions(&scratch.pipe("extend - --shape 5x4", &text).ok().out);
    assert!(
        reached
            .iter()
            .any(|solution| *solution.class().solution().height() == 7244.into())
    );
    assert!(
        reached
            .iter()
            .all(|solution| solution.a().len() >= 5 && solution.b().len() >= 4)
    );
    let six = &published_six_by_fours()[0];
    let none = scratch.pipe(
        "extend - --shape 5x5 --denominator 1..20",
        pasted(six.a(), six.b()),
    );
    assert_eq!(none.says(0, &["no 5x5 was found", "up to 20"]).out, "");
}

#[test]
fn what_cannot_be_established_is_said_and_not_claimed() {
    let scratch = Scratch::new();
    scratch
        .pipe("extend -", "A = {4}\nB = {0}")
        .says(2, &["nothing was established", "infinitely many"]);
    let long = BigInt::from(10).pow(110);
    let a = [4, 169, 484].map(|x| x - &long);
    let run = scratch.pipe(
        "extend - --raw",
        pasted(&a, &[0, 192, 672].map(|x| x + &long)),
    );
    let run = run.says(0, &["takes no more, but has no evidence", "100 digits"]);
    assert_eq!(is_maximal(&certificates(&run.out)[0]), [false, false]);
    let huge = scratch.run("generate euler-4x4 point=7").ok().out;
    scratch
        .pipe("extend - -o out.json", huge)
        .says(2, &["out of reach"]);
    assert!(!scratch.path("out.json").exists());
}

#[test]
fn sources_are_kept_and_signatures_are_not() {
    let scratch = Scratch::new();
    scratch.run("keygen key").ok();
    let signed = scratch
        .pipe(
            "certify - --source forum --author me --key key",
            SCALE_MATTERS,
        )
        .ok()
        .out;
    let same = &certificates(&scratch.pipe("extend -", &signed).ok().out)[0];
    let larger = &certificates(&scratch.pipe("extend - --denominator 4", &signed).ok().out)[0];
    assert_eq!(same["origin"], certificates(&signed)[0]["origin"]);
    assert_eq!(
        [&larger["origin"]["source"], &larger["origin"]["generator"]],
        ["forum", "extend"]
    );
    assert!(
        same["signatures"].is_null()
            && larger["signatures"].is_null()
            && larger["origin"]["author"].is_null()
    );
}
