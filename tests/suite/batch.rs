//! Many candidates at once, and the small things that their owner reaches for.

use crate::common::{Scratch, certificates, checkout, class_ids, solutions};
use crate::samples::value;

const SMALL: &str = "A = 4, 169, 484; B = 0, 192, 672\n";
const TYPO: &str = "A = 4, 196, 484; B = 0, 192, 672\n";
const GUY: &str = "A = 324, 54756, 119716, 264196; B = 0, 79200, 227205, 1258560\n";

#[test]
fn keep_going_writes_the_rest_and_exits_with_the_worst() {
    let scratch = Scratch::new();
    scratch.write("one.txt", [SMALL, TYPO, GUY].concat());
    scratch.write("two.txt", ["A = {4, 169, B = 0\n", SMALL].concat());
    let (small, guy) = ("ba9b51e63752", "2b1b4b6cef13");
    for command in ["certify", "extend"] {
        let run = scratch.run(&format!("{command} one.txt --keep-going -o out.jsonl"));
        run.says(1, &["one.txt: line 2", "169 would fit", "1 failed"]);
        assert_eq!(class_ids(&scratch.read("out.jsonl")), [small, guy]);
        let run = scratch.run(&format!("{command} absent two.txt one.txt --keep-going"));
        let run = run.says(
            2,
            &["absent", "two.txt: line 1", "one.txt: line 2", "3 failed"],
        );
        assert_eq!(class_ids(&run.out), [small, small, guy]);
        assert_eq!(
            scratch.run(&format!("{command} one.txt")).says(1, &[]).out,
            ""
        );
    }
    assert_eq!(scratch.pipe("certify - --quiet", SMALL).ok().err, "");
    assert_eq!(scratch.pipe("identify - -q", SMALL).ok().err, "");
    assert_eq!(scratch.pipe("extend - -q", SMALL).ok().err, "");
}

#[test]
fn with_json_a_failure_is_a_line_of_json() {
    let (scratch, text) = (Scratch::new(), [SMALL, TYPO, GUY].concat());
    let run = scratch
        .pipe("identify - --json --keep-going", &text)
        .says(1, &[]);
    let lines: Vec<_> = run.out.lines().map(value).collect();
    assert_eq!([&lines[0]["known"], &lines[2]["known"]], [true, true]);
    assert_eq!([&lines[1]["place"], &lines[1]["kind"]], ["-:2", "refuted"]);
    assert_eq!(lines[1]["suspects"][0]["would_fit"], "169");
    let run = scratch.pipe("certify - --json --keep-going --quiet", &text);
    assert_eq!(
        value(run.says(1, &[]).err.lines().next().unwrap()),
        lines[1]
    );
}

#[test]
fn a_long_text_loses_no_solution_and_no_typo() {
    let layouts: [(&str, &str); 4] = [
        ("", "A = [X], B = [Y]\n"),
        ("", "try [1, 2, 3]: [X] [Y]\n"),
        ("", "[X]\n[Y]\n"),
        ("a1,a2,a3,b1,b2,b3\n", "X, Y\n"),
    ];
    for (header, layout) in layouts {
        let line = |k: i64| {
            let typo = i64::from(k % 500 == 0);
            let a = format!("{}, {}, {}", 4 + k, 169 + k + typo, 484 + k);
            layout
                .replace('X', &a)
                .replace('Y', &format!("{}, {}, {}", -k, 192 - k, 672 - k))
        };
        let mut reader = sumsq::Reader::default();
        reader.keep_going = true;
        let (text, mut counts) = (
            header.to_owned() + &(1..=2600).map(line).collect::<String>(),
            [0, 0],
        );
        let count = |entry| {
            counts[0] += usize::from(matches!(entry, sumsq::Entry::Item(_)));
            counts[1] += usize::from(matches!(entry, sumsq::Entry::Failure(_)));
            Ok(())
        };
        reader.read_stream(None, text.as_bytes(), count).unwrap();
        assert_eq!(counts, [2595, 5], "{layout}");
    }
}

#[test]
fn a_class_is_shown_by_its_id() {
    let scratch = Scratch::new();
    let shown = scratch.run("show BA9B51E63752").ok().out;
    assert!(shown.contains("A = {4, 169, 484}") && shown.contains("Claimed source"));
    let certs = checkout("certs");
    let run = scratch.run_exactly(
        &["show", "6d65ef87cc78", "--archive", certs.to_str().unwrap()],
        b"",
    );
    assert!(run.ok().out.contains("A and B maximal"));
    scratch
        .run("show 000000000000")
        .says(2, &["neither the archive nor"]);
}

#[test]
fn a_single_set_gets_its_rows() {
    let scratch = Scratch::new();
    let rows = |flags: &str, text| {
        solutions(
            &scratch
                .pipe(&format!("extend - --raw {flags}"), text)
                .ok()
                .out,
        )
    };
    assert_eq!(
        rows("", "B = {0, 192, 672}")[0].a(),
        [4.into(), 169.into(), 484.into()]
    );
    assert!(rows("--denominator 1..4", "0 1365 3360")[0].a().len() > 4);
    assert_eq!(rows("", "0, 1, 2"), []);
    scratch
        .pipe("certify -", "B = {0, 192, 672}")
        .says(2, &["only one list"]);
}

#[test]
fn every_author_is_credited() {
    let scratch = Scratch::new();
    let certificate = scratch
        .pipe("certify - --author Ann --author Bo", SMALL)
        .ok()
        .out;
    scratch.deposit(&certificate);
    let listed = value(&scratch.run("archive list --json").ok().out);
    assert_eq!(listed["authors"].to_string(), r#"["Ann","Bo"]"#);
}

#[test]
fn certify_keeps_the_evidence_wherever_it_still_holds() {
    let scratch = Scratch::new();
    let maximal = scratch
        .pipe(
            "extend - --date 2026",
            "A = 4, 484, 2116, 17956\nB = 0, 1365, 3360",
        )
        .ok()
        .out;
    assert_eq!(scratch.pipe("certify -", &maximal).ok().out, maximal);
    let shifted = scratch.pipe("certify - --shift 2^3", &maximal).ok();
    assert!(
        certificates(&shifted.out)[0]["maximal"]["a"].is_array()
            && !shifted.err.contains("evidence")
    );
    let scaled = scratch
        .pipe("certify - --scale 2^2", &maximal)
        .says(0, &["does not carry over"]);
    assert!(certificates(&scaled.out)[0]["maximal"]["a"].is_null());
}

#[test]
fn flags_take_the_same_numbers_as_text() {
    let scratch = Scratch::new();
    let found = scratch.run("search --shape 3x3 --height 6^2-2").ok().out;
    assert_eq!(class_ids(&found), ["ba9b51e63752"]);
    scratch
        .run("search --shape 3x3 --height 1/2")
        .says(2, &["an integer is needed"]);
    scratch
        .pipe("certify -", "N = 48, 168; d = 2, 13, 22")
        .says(0, &["with 0 added"]);
}
