//! No command destroys a result, or leaves a file behind.

use crate::common::{Scratch, certificates};
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

const HUNT: &str = "hunt --shape 5x4 --threads 1 --steps";
const SWEEP: &str = "generate lagrange-4x4 u=2..9999 v=1..9999 -o out.jsonl";

fn names(scratch: &Scratch) -> Vec<String> {
    let entries = fs::read_dir(scratch.path("")).unwrap();
    let mut names =
        Vec::from_iter(entries.map(|it| it.unwrap().file_name().into_string().unwrap()));
    names.sort();
    names
}

/// Starts a command, and waits until it has made a file whose name starts so.
fn start(scratch: &Scratch, arguments: &str, file: &str) -> Child {
    let mut command = scratch.command(&Vec::from_iter(arguments.split(' ')));
    let mut child = command.stderr(Stdio::null()).spawn().unwrap();
    while !names(scratch).iter().any(|name| name.starts_with(file)) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    child
}

#[test]
fn no_output_replaces_an_input_by_any_spelling() {
    let scratch = Scratch::new();
    scratch.run("keygen key").ok();
    scratch
        .run("generate choudhry-3x3-c --key key -o c.json")
        .ok();
    scratch.run("search --shape 3x3 --height 40 --state s").ok();
    scratch.run("archive add c.json").ok();
    scratch.write(
        "f.toml",
        "parameters = ['u']\na = ['u^2']\nb = [0]\nexample = [2]",
    );
    scratch.write("post.txt", "A = 4, 169, 484; B = 0, 192, 672");
    scratch.write("seeds/c.json", scratch.read("c.json"));
    symlink("c.json", scratch.path("link")).unwrap();
    symlink("seeds/later.jsonl", scratch.path("dangling")).unwrap();
    symlink("../c.json", scratch.path("seeds/linked.json")).unwrap();
    fs::hard_link(scratch.path("c.json"), scratch.path("twin")).unwrap();
    let files = [
        "c.json",
        "key",
        "f.toml",
        "post.txt",
        "seeds/c.json",
        "s/journal.txt",
    ];
    let before = files.map(|name| scratch.read(name));
    for command in [
        "show c.json -o c.json",
        "show c.json -o link",
        "show link -o seeds/../twin",
        "identify c.json -o c.json",
        "identify post.txt -o certs/answer.txt",
        "prove f.toml -o ./f.toml",
        "generate f.toml -o f.toml",
        "certify post.txt -o post.txt",
        "certify c.json --keep-going -o c.json",
        "certify seeds -o seeds/c.json",
        "certify seeds -o c.json",
        "extend c.json --shape 9x9 -o c.json",
        "hunt --shape 5x4 --steps 1 --seed seeds -o seeds/c.json",
        "hunt --shape 5x4 --steps 1 --seed seeds -o dangling",
        "hunt --shape 5x4 --steps 1 --near n -o n",
        "hunt --shape 5x4 --steps 1 --near key --key key",
        "search --shape 3x3 --height 40 --state s -o s/journal.txt",
        "merge s -o s/journal.txt",
        "merge s -o m --receipt ./m",
        "archive report -o certs/report.html",
    ] {
        scratch.run(command).says(2, &["overwrite"]);
        assert_eq!(files.map(|name| scratch.read(name)), before, "{command}");
    }
    let mut redirected = scratch.command(&["show", "-", "-o", "c.json"]);
    redirected.stdin(fs::File::open(scratch.path("c.json")).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    scratch.run("merge s -o s/merged.jsonl").ok();
}

#[test]
fn certificates_are_rewritten_in_place_and_a_lost_signature_is_named() {
    let scratch = Scratch::new();
    scratch.run("keygen key").ok();
    for command in ["certify", "extend"] {
        scratch
            .run("generate choudhry-3x3-c --key key -o c.json")
            .ok();
        let run = scratch.run(&format!("{command} c.json -o c.json --quiet"));
        run.says(0, &["without its signatures"]);
        assert!(certificates(&scratch.read("c.json"))[0]["signatures"].is_null());
    }
}

#[test]
fn a_run_sets_aside_the_finds_of_the_last() {
    let scratch = Scratch::new();
    scratch.run(&format!("{HUNT} 100 -o h.jsonl")).ok();
    let first = scratch.read("h.jsonl");
    scratch
        .run(&format!("{HUNT} 50 -o h.jsonl"))
        .says(0, &["h.jsonl.old1"]);
    let second = scratch.read("h.jsonl");
    scratch
        .run("search --shape 3x3 --height 40 -o h.jsonl")
        .says(0, &["h.jsonl.old2"]);
    assert_eq!(
        [scratch.read("h.jsonl.old1"), scratch.read("h.jsonl.old2")],
        [first, second]
    );
}

#[test]
fn one_run_at_a_time_writes_a_file() {
    let scratch = Scratch::new();
    let mut child = start(
        &scratch,
        "hunt --shape 9x9 --threads 1 -o out.jsonl",
        "out.jsonl",
    );
    let runs = [
        format!("{HUNT} 1 -o ./out.jsonl"),
        "generate lagrange-4x4 -o out.jsonl".into(),
    ];
    let runs = runs.map(|command| scratch.run(&command));
    child.kill().unwrap();
    child.wait().unwrap();
    for run in runs {
        run.says(2, &["another run"]);
    }
    scratch.run("generate lagrange-4x4 -o out.jsonl").ok();
    assert_eq!(names(&scratch), ["out.jsonl"]);
}

#[test]
fn a_log_is_added_to_and_a_read_only_file_stays() {
    let scratch = Scratch::new();
    scratch.write("log", "old\n");
    for command in ["generate lagrange-4x4", "search --shape 3x3 --height 40"] {
        let log = fs::File::options().append(true).open(scratch.path("log"));
        let mut logged = scratch.command(&Vec::from_iter(command.split(' ')));
        logged.args(["-o", "/dev/stdout"]).stdout(log.unwrap());
        assert!(logged.output().unwrap().status.success());

        scratch.write(command, "kept");
        fs::set_permissions(scratch.path(command), PermissionsExt::from_mode(0o444)).unwrap();
        let arguments = Vec::from_iter(command.split(' ').chain(["-o", command]));
        scratch.run_exactly(&arguments, b"").says(2, &["read-only"]);
        assert_eq!(scratch.read(command), "kept");
    }
    assert_eq!(
        certificates(scratch.read("log").strip_prefix("old\n").unwrap()).len(),
        2
    );
}

#[test]
fn a_run_that_is_told_to_end_leaves_nothing_behind() {
    let scratch = Scratch::new();
    let mut child = start(&scratch, SWEEP, ".sumsq-tmp");
    Command::new("sh")
        .args(["-c", &format!("kill {}", child.id())])
        .status()
        .unwrap();
    assert_eq!(child.wait().unwrap().signal(), Some(15));
    assert_eq!(names(&scratch), [""; 0]);
}

#[test]
fn a_hunt_that_runs_out_of_time_among_its_seeds_says_so_and_leaves_them_open() {
    let scratch = Scratch::new();
    scratch.run("generate euler-4x4 point=5 -o long.json").ok();
    let hunt = "hunt --shape 5x4 --seed long.json --seconds 0 --state s";
    scratch.run(hunt).says(0, &["the time ran out"]);
    assert!(scratch.read("s/units.toml").contains("open = [0"));
}

#[test]
fn words_are_right() {
    let scratch = Scratch::new();
    let name = "Jose\u{301}, श्रीनिवास";
    let certificate =
        scratch.run_exactly(&["generate", "divisors-nx2", "n=8", "--author", name], b"");
    let shown = scratch.pipe("show -", certificate.ok().out).ok().out;
    assert!(
        shown.starts_with("# An 8x2") && shown.contains(name),
        "{shown}"
    );
    let run = scratch.run("hunt --shape 6x4 --threads 1 --steps 1500");
    run.says(0, &[" already in the archive, "]);
}
