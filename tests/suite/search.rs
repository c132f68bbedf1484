//! `search`, its saved state and its shards.

use crate::common::{Scratch, checkout, class_ids, solutions};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader};

const SMALL: &str = "search --shape 4x3 --height 700";

fn counts(text: &str) -> String {
    let mut counts = BTreeMap::<_, usize>::new();
    for solution in solutions(text) {
        *counts.entry(solution.shape().to_string()).or_default() += 1;
    }
    let counts: Vec<_> = counts
        .iter()
        .map(|(shape, n)| format!("{shape}: {n}"))
        .collect();
    counts.join(", ")
}

/// Each row of the census below this height. `.ci/census` runs the others on a release build.
const QUICK_HEIGHT: u64 = 5000;

#[test]
fn counts_are_those_of_the_census() {
    let census = std::fs::read_to_string(checkout("tests/data/census.txt")).unwrap();
    let mut rows = 0;
    for line in census.lines().filter(|line| !line.starts_with('#')) {
        let [shape, height, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        if height.parse::<u64>().unwrap() <= QUICK_HEIGHT {
            let run = Scratch::new().run(&format!("search --shape {shape} --height {height}"));
            assert_eq!(counts(&run.ok().out), expected, "{line}");
            rows += 1;
        }
    }
    assert_eq!(rows, 5);
}

#[test]
fn output_is_the_same_on_any_threads_and_either_way_round() {
    let scratch = Scratch::new();
    let one = scratch.run(&format!("{SMALL} --threads 1")).ok().out;
    assert!(one.lines().count() > 500);
    assert_eq!(
        scratch
            .run("search --shape 3x4 --height 700 --threads 5")
            .ok()
            .out,
        one
    );
}

#[test]
fn finding_nothing_is_success_and_bad_arguments_are_named() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch
            .run("search --shape 5x5 --height 99")
            .says(0, &["no class"])
            .out,
        ""
    );
    for (arguments, cause) in [
        ("--shape 3x3 --height 2000001", "2000000"),
        ("--shape 3x3 --height 0", "from 1"),
        ("--shape 9x2 --height 9", "below 3x3"),
        ("--shape 3x3 --height 9 --shard 0/2", "I from 1"),
        ("--shape 3x3 --height 9 --threads 0", "--threads"),
    ] {
        scratch
            .run(&format!("search {arguments}"))
            .says(2, &[cause]);
    }
}

#[test]
fn a_killed_search_resumes_to_the_same_output() {
    let scratch = Scratch::new();
    let resumable = format!("{SMALL} --state s");
    for lines in [100, 300] {
        let arguments: Vec<_> = resumable.split(' ').collect();
        let mut child = scratch.command(&arguments).spawn().unwrap();
        // The pipe fills while nobody reads, so the search cannot have finished.
        let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
        output.nth(lines).unwrap().unwrap();
        scratch.run(&resumable).says(2, &["another run"]);
        child.kill().unwrap();
        child.wait().unwrap();
        scratch.run("merge s").says(2, &["unfinished"]);
    }
    let resumed = scratch.run(&resumable).says(0, &["resuming"]);
    assert_eq!(resumed.out, scratch.run(SMALL).ok().out);
}

#[test]
fn another_runs_folder_is_refused_and_left_alone() {
    let scratch = Scratch::new();
    scratch
        .run("search --shape 3x3 --height 100 --state s -o out")
        .ok();
    scratch.write("papers/notes.txt", "mine");
    let before = [scratch.read("s/journal.txt"), scratch.read("out")];
    for command in [
        "search --shape 3x3 --height 101",
        "search --shape 4x3 --height 100",
        "search --shape 3x3 --height 100 --shard 1/2",
        "hunt --shape 3x3 --steps 1",
    ] {
        scratch
            .run(&format!("{command} --state s -o out"))
            .says(2, &["belongs to", "--height 100"]);
    }
    assert_eq!([scratch.read("s/journal.txt"), scratch.read("out")], before);
    scratch
        .run("search --shape 3x3 --height 100 --state papers")
        .says(2, &["not a state folder"]);
    scratch.write("s/journal.txt", before[0].replacen("search ", "glue ", 1));
    scratch.run("merge s").says(2, &["journal.txt", "damaged"]);
}

#[test]
fn shards_merge_to_the_single_run() {
    let scratch = Scratch::new();
    let shard = |i| {
        scratch
            .run(&format!("{SMALL} --shard {i}/3 --state s{i}"))
            .ok()
            .out
            .lines()
            .count()
    };
    let sizes = [1, 2, 3].map(shard);
    let single = scratch.run(SMALL).ok().out;
    assert!(
        sizes.iter().all(|size| 4 * size > single.lines().count()),
        "{sizes:?}"
    );
    scratch
        .run("search --shape 4x3 --height 701 --shard 3/3 --state other")
        .ok();
    scratch
        .run("merge s1 s3")
        .says(2, &["shard 2/3 is missing"]);
    scratch.run("merge s1 s2 s2").says(2, &["given twice"]);
    scratch.run("merge s1 s2 other").says(2, &["--height 701"]);
    assert!(!scratch.path("4x3-to-700.toml").exists());
    assert_eq!(scratch.run("merge s3 s1 s2").ok().out, single);
    let receipt = scratch.read("4x3-to-700.toml");
    assert!(receipt.contains("not a proof"));
    assert!(receipt.contains(&format!("classes = {}\n", single.lines().count())));
}

#[test]
fn the_frozen_state_resumes_to_the_frozen_receipt() {
    let scratch = Scratch::new();
    let frozen =
        |name: &str| std::fs::read_to_string(checkout(&format!("tests/frozen/{name}"))).unwrap();
    for name in ["search/state.toml", "search/journal.txt"] {
        scratch.write(name, frozen(name));
    }
    let resumed = scratch
        .run("search --shape 3x3 --height 70 --state search")
        .says(0, &["resuming after 400 "]);
    assert_eq!(
        class_ids(&resumed.out),
        class_ids(&scratch.run("search --shape 3x3 --height 70").out)
    );
    scratch.run("merge search").ok();
    assert_eq!(scratch.read("3x3-to-70.toml"), frozen("3x3-to-70.toml"));
}
