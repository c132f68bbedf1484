//! One rule for every output: what a file held is kept, unless nothing would be lost.

use crate::common::{Run, Scratch, certificates};
use crate::samples::tree;
use serde_json::json;
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::process::Command;
use sumsq::{Guard, Output};

/// Each command that writes a file, with the flag that names it.
const WRITERS: [&str; 14] = [
    "generate lagrange-4x4 -o",
    "prove lagrange-4x4 -o",
    "certify c.json -o",
    "extend c.json -o",
    "show c.json -o",
    "identify c.json -o",
    "search --shape 3x3 --height 60 -o",
    "hunt --shape 4x4 --steps 5 --threads 1 -o",
    "merge s --receipt r.toml -o",
    "merge s --receipt",
    "archive export -o",
    "archive report -o",
    "archive records -o",
    "archive catalogue -o",
];

fn copies(scratch: &Scratch) -> Vec<String> {
    let names = tree(&scratch.path("")).into_keys();
    names.filter(|name| name.contains(".old")).collect()
}

/// Runs a command that may write files of this many blocks of 512 bytes.
fn with_room(scratch: &Scratch, blocks: u32, arguments: &str) -> Run {
    let script = format!("ulimit -f {blocks}; exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_sumsq")]);
    shell.current_dir(scratch.path("")).output().unwrap().into()
}

#[test]
fn every_output_keeps_other_content_and_only_that() {
    let scratch = Scratch::new();
    scratch.run("generate choudhry-3x3-c -o c.json").ok();
    scratch.run("search --shape 3x3 --height 40 --state s").ok();
    scratch.run("archive add c.json").ok();
    for command in WRITERS {
        scratch.write("out", "precious");
        fs::set_permissions(scratch.path("out"), PermissionsExt::from_mode(0o600)).unwrap();
        let run = |flag| scratch.run(&format!("{command} out {flag}"));
        run("").says(0, &["what out held is now in out.old1"]);
        let (written, kept) = (scratch.read("out"), scratch.path("out.old1"));
        assert_eq!(scratch.read("out.old1"), "precious");
        assert_eq!(kept.metadata().unwrap().permissions().mode() & 0o777, 0o600);
        fs::remove_file(kept).unwrap();

        for (before, flag) in [(&*written, ""), ("", ""), ("precious", "--force")] {
            scratch.write("out", before);
            assert!(!run(flag).ok().err.contains(".old"), "{command}");
            assert_eq!(
                (scratch.read("out"), copies(&scratch)),
                (written.clone(), vec![])
            );
        }
    }
}

#[test]
fn a_copy_lies_beside_the_file_behind_a_link_and_takes_a_free_name() {
    let scratch = Scratch::new();
    scratch.write("far/file", "second");
    scratch.write("far/file.old1", "first");
    symlink("far/file", scratch.path("link")).unwrap();
    scratch
        .run("generate lagrange-4x4 -o link")
        .says(0, &["file.old2"]);
    assert_eq!(
        ["far/file.old1", "far/file.old2"].map(|it| scratch.read(it)),
        ["first", "second"]
    );
    assert!(scratch.path("link").is_symlink());
}

#[test]
fn a_search_that_repeats_only_the_start_of_its_file_keeps_all_of_it() {
    let scratch = Scratch::new();
    let whole = scratch.run("search --shape 3x3 --height 70").ok().out;
    let first_line = whole.split_inclusive('\n').next().unwrap();
    for before in [format!("{whole}mine\n"), format!("{first_line}mine\n")] {
        scratch.write("f", &before);
        scratch.run("search --shape 3x3 --height 70 -o f").ok();
        assert_eq!(
            [scratch.read("f"), scratch.read("f.old1")],
            [whole.clone(), before]
        );
        fs::remove_file(scratch.path("f.old1")).unwrap();
    }
}

#[test]
fn a_rewrite_in_place_keeps_a_copy_exactly_when_something_goes() {
    let maximal = "extend five.txt";
    for (making, rewriting, is_lost) in [
        (
            "certify five.txt --author Ann",
            "certify --author Bob --source S --date 1",
            false,
        ),
        ("certify five.txt", "certify --key key", false),
        ("certify five.txt --key key", "certify --key key", false),
        (maximal, "extend --author Ann", false),
        (maximal, "certify --author Ann", false),
        ("certify five.txt --key key", "certify", true),
        ("certify five.txt --date 1", "certify --date 2", true),
        ("certify five.txt", "certify --scale 2", true),
        ("certify five.txt", "extend", true),
    ] {
        let scratch = Scratch::new();
        scratch.write("five.txt", FIVE_ROWS);
        scratch.run("keygen key").ok();
        scratch.run(&format!("{making} -o c.json")).ok();
        let before = scratch.read("c.json");
        scratch.run(&format!("{rewriting} c.json -o c.json")).ok();
        scratch.run("sign c.json --key key").ok();
        let kept = fs::read_to_string(scratch.path("c.json.old1")).ok();
        assert_eq!(kept, is_lost.then_some(before), "{making}; {rewriting}");
    }
}

const FIVE_ROWS: &str =
    "A = 8928144 18974736 33489369 124634896 290566116; B = 0 16594560 137675520 1202947200";

#[test]
fn records_keep_a_page_that_had_prose_between_the_markers() {
    let scratch = Scratch::new();
    let certificate = scratch.run("generate lagrange-4x4").out;
    scratch.pipe("archive add -", certificate).ok();
    for (between, count) in [("| old | table |", 0), ("My own words.", 1)] {
        let page = format!("top\n<!-- records -->\n{between}\n<!-- /records -->\n");
        scratch.write("page.md", page);
        scratch.run("archive records --into page.md").ok();
        assert_eq!(copies(&scratch).len(), count);
    }
    assert!(scratch.read("page.md.old1").contains("My own words."));
}

#[test]
fn a_rewrite_fails_if_the_file_changed_after_it_was_read() {
    let scratch = Scratch::new();
    scratch.run("generate lagrange-4x4 -o c.json").ok();
    let (path, mut guard) = (scratch.path("c.json"), Guard::default());
    guard.rewritable([&path]);
    guard.force = true;
    let output = Output::open(Some(&path), &mut guard).unwrap();
    let edited = scratch.read("c.json").replace("u=", "U=");
    scratch.write("c.json", &edited);
    let error = output.save("late").unwrap_err();
    assert!(error.to_string().contains("changed this file"), "{error}");
    assert_eq!(
        Vec::from_iter(tree(&scratch.path("")).into_keys()),
        ["c.json"]
    );
    assert_eq!(scratch.read("c.json"), edited);
}

#[test]
fn credit_survives_further_authors_and_growth() {
    let scratch = Scratch::new();
    let step = |command: &str, input: &str| scratch.pipe(command, input).ok().out;
    let origin = |text: &str| certificates(text)[0]["origin"].clone();
    let ann = step(
        "certify - --author Ann --date 2020",
        "A = {4, 169}, B = {0, 192, 672}",
    );
    let both = step("certify - --author Bob --author Ann", &ann);
    assert_eq!(
        origin(&both),
        json!({"author": "Ann", "author_2": "Bob", "date": "2020"})
    );

    let grown = step("extend - --author Cy", &both);
    let again = origin(&step("extend - --denominator 30", &grown));
    let grown = origin(&grown);
    let keys = [
        "author",
        "parent_author",
        "parent_author_2",
        "parent_date",
        "date",
    ];
    assert_eq!(
        json!(keys.map(|key| &grown[key])),
        json!(["Cy", "Ann", "Bob", "2020", null])
    );
    let keys = [
        "author",
        "parent_author",
        "parent_parent_author",
        "parent_parent_date",
    ];
    assert_eq!(
        json!(keys.map(|key| &again[key])),
        json!([null, "Cy", "Ann", "2020"])
    );
}

#[test]
fn a_full_disk_leaves_whole_lines_and_names_the_file() {
    let scratch = Scratch::new();
    let search = "search --shape 3x3 --height 200 --threads 1";
    for (flags, file, name) in [("-o f", "f", "f: "), ("> g", "g", "standard output: ")] {
        with_room(&scratch, 7, &format!("{search} {flags}")).says(2, &[name, "too large"]);
        let text = scratch.read(file);
        assert!(text.ends_with('\n') && certificates(&text).len() > 1);
    }
    with_room(&scratch, 2, &format!("{search} --state s")).says(2, &["journal.txt: "]);
    assert!(scratch.read("s/journal.txt").ends_with('\n'));

    let hunt = "hunt --shape 5x4 --steps 3000 --threads 1 --near n";
    with_room(&scratch, 1, hunt).says(2, &["n: "]);
    assert!(scratch.read("n").ends_with("}\n"));

    with_room(&scratch, 0, "keygen k").says(2, &["k: "]);
    scratch.run("keygen k").ok();
    let before = tree(&scratch.path(""));
    with_room(&scratch, 0, "generate lagrange-4x4 -o k").says(2, &["k: "]);
    with_room(&scratch, 0, "archive add f").says(2, &["temporary file"]);
    assert_eq!(tree(&scratch.path("")), before);
}
