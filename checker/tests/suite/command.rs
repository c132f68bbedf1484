//! The command line, end to end.

use crate::build::VECTORS;
use crate::judge::file;
use serde_json::{Value, json};
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

#[derive(Debug)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Run {
    #[track_caller]
    fn ends(self, code: i32, complaint: &str) -> Self {
        assert!(
            self.code == code && self.err.contains(complaint),
            "{self:?}"
        );
        assert_eq!(self.err.is_empty(), complaint.is_empty(), "{self:?}");
        self
    }

    /// The `FILE:LINE` of each valid certificate.
    fn places(&self) -> Vec<String> {
        let place = |line: &str| line.split_once(": valid: ").unwrap().0.replace('\\', "/");
        self.out.lines().map(place).collect()
    }
}

fn command(folder: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sumsq-check"));
    command
        .current_dir(folder)
        .args(arguments.split_whitespace());
    command
}

fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &str) -> Run {
    finish(&mut command(VECTORS, arguments))
}

/// A folder with a valid certificate at each of these paths.
fn folder(paths: &[&str]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for path in paths.iter().map(|path| folder.path().join(path)) {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, file("valid.1x1.json")).unwrap();
    }
    folder
}

#[test]
fn a_valid_file_exits_0_and_says_what_was_proved() {
    let run = run("valid.3x3.json").ends(0, "");
    assert!(
        run.out
            .starts_with("valid.3x3.json:1: valid: 3x3 of height 34")
    );
}

#[test]
fn a_failure_exits_1_and_the_rest_is_still_checked() {
    let complaint = "square.second-of-three.json:2: invalid: rule `square` fails: a1 + b1 is 2";
    let run = run("square.second-of-three.json valid.1x1.json").ends(1, complaint);
    assert_eq!(run.places().len(), 3);
}

#[test]
fn not_judged_wins_over_invalid_in_either_order() {
    let complaint = "error.truncated.json:1: not judged: malformed";
    run("error.truncated.json square.wrong-root.json").ends(2, complaint);
    run("square.wrong-root.json error.truncated.json").ends(2, complaint);
}

#[test]
fn every_path_must_hold_a_certificate() {
    run("valid.1x1.json error.empty-file.json").ends(2, "no certificate found");
    run("valid.1x1.json signers").ends(2, "signers: not judged: no certificate found");
    run("valid.1x1.json -").ends(2, "-:1: not judged: no certificate found");
    let run = run("absent valid.1x1.json").ends(2, "absent: not judged: cannot read");
    assert_eq!((run.places().len(), run.err.lines().count()), (1, 1));
}

#[test]
fn a_dash_is_standard_input() {
    let input = File::open(format!("{VECTORS}/valid.several.json")).unwrap();
    let run = finish(command(VECTORS, "-").stdin(input)).ends(0, "");
    assert_eq!(run.places()[..2], ["-:1", "-:2"]);
}

#[test]
fn endless_standard_input_ends() {
    let mut command = command(VECTORS, "-");
    command.stdin(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let is_cut_off = (0..1000).any(|_| input.write_all(&[b'['; 4096]).is_err());
    drop(input);
    assert!(is_cut_off);
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_folder_is_searched_in_order_for_json_and_jsonl() {
    let folder = folder(&["d/z.json", "d/e.json/f/x.jsonl", "d/a.json", "d/n.txt"]);
    let run = finish(&mut command(&folder, "d d/n.txt d/e.json")).ends(0, "");
    let nested = "d/e.json/f/x.jsonl:1";
    let expected = ["d/a.json:1", nested, "d/z.json:1", "d/n.txt:1", nested];
    assert_eq!(run.places(), expected);
}

#[test]
fn the_letter_case_of_an_ending_makes_no_difference() {
    let folder = folder(&["d/.json", "d/C.JSON", "d/e.JsonL", "d/json"]);
    let run = finish(&mut command(&folder, "d")).ends(0, "");
    assert_eq!(run.places(), ["d/.json:1", "d/C.JSON:1", "d/e.JsonL:1"]);
}

#[test]
fn quiet_prints_only_failures() {
    assert_eq!(run("--quiet valid.1x1.json").ends(0, "").out, "");
    let run = run("-q square.second-of-three.json").ends(1, "`square` fails");
    assert_eq!(run.out, "");
}

#[test]
fn json_has_one_line_for_each_verdict() {
    let run =
        run("--json valid.3x3.json distinct.repeated-a.json error.future-format.json signers");
    let run = run.ends(2, "");
    let lines = run.out.lines().map(|line| line.parse::<Value>().unwrap());
    let digest = "2f6486320ba067015cf24f06aea65b712712f79252c266c7383afe026a176b1e";
    let expected = json!([
        {"file": "valid.3x3.json", "line": 1, "status": "valid", "shape": "3x3", "digest": digest},
        {"file": "distinct.repeated-a.json", "line": 1, "status": "invalid",
         "rule": "distinct", "message": "a1 = a5 = 324"},
        {"file": "error.future-format.json", "line": 1, "status": "error",
         "message": "unknown format `sumsq/2`"},
        {"file": "signers", "status": "error", "message": "no certificate found"},
    ]);
    assert_eq!(lines.collect::<Value>(), expected);
}

#[test]
fn shape_is_required() {
    run("--shape 3x5 valid.5x3.json").ends(0, "");
    run("--shape 4x4 valid.5x3.json").ends(1, "rule `expectation` fails");
}

#[test]
fn signers_are_required() {
    let with_list = |rest| run(&format!("--signers allowed_signers {rest}"));
    let signed = with_list("--require-signer test@example.org valid.signed.json").ends(0, "");
    assert!(signed.out.contains("signed by test@example.org;"));
    with_list("valid.4x4.json").ends(1, "rule `signer` fails");
    with_list("--require-signer x --require-signer test@example.org valid.signed.json")
        .ends(1, "`x` has not signed");
    run("--signers absent valid.signed.json").ends(2, "absent: ");
}

#[test]
fn large_lists_of_signers_are_refused() {
    let folder = folder(&["a.json"]);
    for (step, code, complaint) in [(0, 1, "`signer` fails"), (1, 2, "limit of 16 MiB")] {
        fs::write(folder.path().join("list"), "#".repeat((16 << 20) + step)).unwrap();
        finish(&mut command(&folder, "--signers list a.json")).ends(code, complaint);
    }
}

#[test]
fn bad_usage_exits_2() {
    run("").ends(2, "<PATH>");
    run("--strict valid.1x1.json").ends(2, "--strict");
    run("--shape 4 valid.1x1.json").ends(2, "MxN, such as 5x4");
    run("--require-signer x valid.signed.json").ends(2, "--signers");
}

#[test]
fn help_and_version() {
    assert!(run("--help").ends(0, "").out.contains("Exit codes"));
    let version = run("--version").ends(0, "").out;
    assert!(version.contains(env!("CARGO_PKG_VERSION")));
}

#[cfg(unix)]
mod unix {
    use super::{VECTORS, command, finish, folder};
    use std::os::unix::{fs::symlink, net::UnixListener};

    #[test]
    fn a_link_that_loops_is_not_judged() {
        let folder = folder(&["d/a.json", "d/z.json"]);
        symlink(".", folder.path().join("d/loop")).unwrap();
        let run = finish(&mut command(&folder, "d")).ends(2, "d/loop: not judged: a link loops");
        assert_eq!(run.places().len(), 2);
    }

    #[test]
    fn a_folder_with_two_names_is_searched_once() {
        let folder = folder(&["d/e/a.json"]);
        symlink("e", folder.path().join("d/f")).unwrap();
        let run = finish(&mut command(&folder, "d")).ends(0, "");
        assert_eq!(run.places(), ["d/e/a.json:1"]);
    }

    #[test]
    fn what_cannot_be_read_in_a_folder_is_not_passed_over() {
        let folder = folder(&["d/a.json"]);
        symlink("absent", folder.path().join("d/link")).unwrap();
        UnixListener::bind(folder.path().join("d/socket.json")).unwrap();
        finish(&mut command(&folder, "d"))
            .ends(2, "d/link: not judged: cannot follow")
            .ends(2, "d/socket.json: not judged: not a regular file");
    }

    #[test]
    fn a_file_name_cannot_forge_a_line() {
        let folder = folder(&["d/a\nb.json"]);
        let run = finish(&mut command(&folder, "d")).ends(0, "");
        assert!(run.out.starts_with("d/a\\nb.json:1: valid"));
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn output_that_cannot_be_written_is_no_success() {
        let full = std::fs::File::create("/dev/full").unwrap();
        let run = finish(command(VECTORS, "valid.1x1.json").stdout(full));
        assert_eq!(run.code, 2);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_reported() {
    let mut command = command(VECTORS, "valid.3x3.json");
    command.stdout(File::options().write(true).open("/dev/full").unwrap());
    finish(&mut command).ends(2, "No space left");
}

#[test]
fn infinite_is_a_flag_and_a_field() {
    run("--infinite --shape 5x4 curves/valid.bremner-5x4.json").ends(0, "");
    run("--infinite valid.5x4.json").ends(1, "rule `expectation` fails");
    for (file, expected) in [
        ("valid.family.json", Some(json!(true))),
        ("curves/expectation.one-class.json", Some(json!(false))),
        ("valid.3x3.json", None),
    ] {
        let line = run(&format!("--json {file}")).ends(0, "").out;
        let fields: Value = serde_json::from_str(&line).unwrap();
        assert_eq!(fields.get("infinite"), expected.as_ref());
    }
}
