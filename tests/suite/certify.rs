//! `sumsq certify`, and pasted text in the other commands.

use crate::common::{Run, Scratch, certificates, checkout, class_ids};
use std::fs;

const SMALL: &str = "A = {4, 169, 484}\nB = {0, 192, 672}\n";

fn id(name: &str) -> &str {
    match name {
        "small" => "ba9b51e63752",
        "guy" => "2b1b4b6cef13",
        "bremner" => "a5a7c3b17dad",
        id => id,
    }
}

/// Runs every case of a file, and lists those that `is_right` rejects.
fn check_cases(file: &str, is_right: impl Fn(&Run, &str) -> bool) {
    let (scratch, mut wrong) = (Scratch::new(), Vec::new());
    let cases = fs::read_to_string(checkout("tests/notations").join(file)).unwrap();
    let cases: Vec<_> = cases.split("\n=== ").skip(1).collect();
    assert!(cases.len() > 50);
    for case in cases {
        let (head, text) = case.split_once('\n').unwrap();
        let [name, flags, expected] = head.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            panic!("`{head}` has not three parts");
        };
        let run = scratch.pipe(&format!("certify - {flags}"), text.replace('→', "\t"));
        if !is_right(&run, expected) {
            wrong.push(format!("{name}: exit {:?}\n{}", run.code, run.err));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn every_notation_gives_its_class() {
    check_cases("solutions.txt", |run, names| {
        run.code == Some(0) && class_ids(&run.out) == names.split(' ').map(id).collect::<Vec<_>>()
    });
}

#[test]
fn every_refusal_names_its_cause() {
    check_cases("refusals.txt", |run, expected| {
        let mut parts = expected.split("; ");
        run.code == parts.next().map(|code| code.parse().unwrap())
            && run.out.is_empty()
            && parts.all(|part| run.err.contains(part))
    });
}

#[test]
fn the_pasted_files_give_their_expected_results() {
    let scratch = Scratch::new();
    let table = fs::read_to_string(checkout("tests/pasted/expected.tsv")).unwrap();
    for row in table.lines().skip(1) {
        let [file, flags, code, result] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("`{row}` has not four cells");
        };
        scratch.write(file, fs::read(checkout("tests/pasted").join(file)).unwrap());
        let message: &[_] = match file {
            "typo.txt" => &["d4 = 1029", "1028 would fit"],
            "plus-minus.txt" => &["repeated", "a1 and a4", "532501776"],

            "spreadsheet-rounded.csv" => &["probably lost to scientific notation"],
            _ => &["read as", result],
        };
        let run = scratch.run(&format!("certify {file} {flags}"));
        let run = run.says(code.parse().unwrap(), message);
        assert_eq!(
            class_ids(&run.out),
            Vec::from_iter((code == "0").then_some(result))
        );
    }
}

#[test]
fn encodings_line_ends_and_colours_change_nothing() {
    let scratch = Scratch::new();
    let text = "Erdős – 2019\r\nA = {2², 13², 22²}\r\nB = {0, 192, 672}\r\n";
    let marked = format!("\u{feff}{text}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 8] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        b"Caf\xe9\nA = {2\xb2,\xa013\xb2, 22\xb2}\nB = {0, 192, 672}".into(),
        SMALL.replace('\n', "\r").into(),
        SMALL.replace("169", "\u{1b}[1;32m169\u{1b}[0m").into(),
    ];
    let clean = scratch.pipe("certify -", SMALL).ok().out;
    for file in files {
        assert_eq!(scratch.pipe("certify -", file).ok().out, clean);
    }
    let certificate: Vec<u8> = utf16(&clean, u16::to_le_bytes);
    assert_eq!(scratch.pipe("certify -", certificate).ok().out, clean);
    scratch
        .pipe("certify -", b"PK\x03\x04\x14\0\0\0")
        .says(2, &["not text", "CSV"]);
}

#[test]
fn the_summary_accounts_for_every_number() {
    let text = "Found in 2019 by hand\nA = 324, 54,756 # not 5\nB = 0, 79,200\nC = [1, 2]\n";
    let told = [
        "-:2: read as sets: 2 in A, 2 in B",
        "taken to mark thousands",
        "line 1: a number in `Found in 2019 by hand`",
        "line 2: a number in a remark",
        "line 4: 2 numbers in `C = [1, 2]`",
    ];
    let scratch = Scratch::new();
    scratch.pipe("certify -", text).says(0, &told);
    scratch
        .pipe("certify -", "A = 4 (3), 169\nB = 0, 192")
        .says(0, &["not used, on line 1"]);
    let columns = "A,B,year\n4,0,2019\n169,192,2020\n";
    scratch
        .pipe("certify -", columns)
        .says(0, &["line 3: a number in `169,192,2020`"]);
}

#[test]
fn the_form_is_standard_unless_flags_say_otherwise() {
    let scratch = Scratch::new();
    let sets = |flags: &str| {
        let run = scratch.pipe(
            &format!("certify - {flags}"),
            "A = [769, 1], B = [15, 675, 1935]",
        );
        let certificate = certificates(&run.ok().out).remove(0);
        format!("{} {}", certificate["a"], certificate["b"]).replace('"', "")
    };
    assert_eq!(sets(""), "[4,169,484] [0,192]");
    assert_eq!(sets("--raw"), "[769,1] [15,675,1935]");
    assert_eq!(sets("--scale 3 --shift 1"), "[35,1520,4355] [1,1729]");
}

#[test]
fn a_certificate_made_from_another_keeps_its_origin_and_no_signature() {
    let scratch = Scratch::new();
    scratch.run("keygen key").ok();
    let first = scratch
        .pipe("certify - --source Guy --author Euler --key key", SMALL)
        .ok();
    assert!(certificates(&first.out)[0]["signatures"].is_array());
    let second = scratch
        .pipe("certify - --scale 2 --source here", first.out)
        .ok();
    let certificate = certificates(&second.out).remove(0);
    assert_eq!(
        certificate["origin"].to_string(),
        r#"{"author":"Euler","source":"Guy","source_2":"here"}"#
    );
    assert!(certificate["signatures"].is_null());
}

#[test]
fn a_failed_run_leaves_the_output_file_alone() {
    let scratch = Scratch::new();
    scratch.write("out.json", "kept");
    let text = format!("{SMALL}A = {{4, 170}}, B = {{0, 192}}");
    scratch
        .pipe("certify - -o out.json", text)
        .says(1, &["line 3"]);
    assert_eq!(scratch.read("out.json"), "kept");
}

#[test]
fn input_that_would_explode_is_refused() {
    let list = |item: &dyn Fn(u32) -> String| (1..=400).map(item).collect::<Vec<_>>().join(", ");
    let (small, long) = (
        list(&|i| i.to_string()),
        list(&|i| format!("10^3000 + {i}")),
    );
    let fractions = list(&|i| format!("1/(10^300 + {i})"));
    let texts = [
        (format!("A = [{small}], B = [{small}]"), "100000 sums"),
        (
            format!(
                "A = [{long}], B = [{}]",
                &small[..small.find(", 99").unwrap()]
            ),
            "16 MiB",
        ),
        (format!("A = [{fractions}], B = [0]"), "common denominator"),
        (
            format!("A = [{}], B = [0]", "9".repeat(60_000)),
            "50000 digits",
        ),
        ("A = [1e999999999], B = [0]".into(), "exponent"),
        ("1,".repeat(3_000_001), "numbers in pasted text"),
    ];
    for (text, limit) in texts {
        Scratch::new()
            .pipe("certify -", text)
            .says(2, &["limit", limit]);
    }
}

#[test]
fn other_commands_read_pasted_text() {
    let scratch = Scratch::new();
    let roots = "2 14 26\n13 19 29\n22 26 34\n";
    let run = scratch.pipe("identify - --from roots", roots).ok();
    assert!(run.out.contains(id("small")), "{run:#?}");
    scratch.pipe("extend -", roots).says(0, &["read as roots"]);
}

#[test]
fn sets_of_one_member_stay_with_their_own_partners() {
    for (text, pairs) in [
        ("A=1,4; B=0\nA=1,9; B=0", "[1, 4] [0]; [1, 9] [0]"),
        ("A=1; B=0,3\nA=4; B=0,5", "[1] [0, 3]; [4] [0, 5]"),
        ("A=1,4\nB=0\nA=1,9\nB=0", "[1, 4] [0]; [1, 9] [0]"),
    ] {
        let run = Scratch::new().pipe("certify --raw -", text);
        let pair = |it: &serde_json::Value| format!("{} {}", it["a"], it["b"]);
        let read = Vec::from_iter(certificates(&run.out).iter().map(pair)).join("; ");
        assert_eq!(read.replace('"', "").replace(',', ", "), pairs, "{text}");
    }
}
