//! `identify` on the values of the built-in families.

use crate::common::Scratch;
use crate::samples::value;
use serde_json::json;
use sumsq::{BigInt, Generator, Known, Solution, Status};

/// Each value in a sweep is named as the family's, at parameters that give it again.
#[track_caller]
fn assert_recognised(known: &Known, name: &str, settings: &[&str]) {
    let generator = Generator::named(name).unwrap();
    let swept = generator.sweep(settings).unwrap().run(|generated| {
        let class = generated.solution.class();
        let identity = known.identify(&class);
        let found = identity.families.iter().find(|it| it.generator == name);
        let found = found.unwrap_or_else(|| panic!("{name} at {}", generated.settings));
        let again = generator.generate(&Vec::from_iter(found.parameters.split(' ')))?;
        assert_eq!(again.solution.class(), class);
        assert_ne!(identity.status(), Status::Unknown);
        assert!(identity.in_sources || generator.source().is_none());
        Ok(())
    });
    swept.unwrap();
}

#[test]
fn every_family_in_one_parameter_or_on_a_curve_is_recognised_at_any_height() {
    let known = &Known::built_in();
    // The tables are for the primes from 1009 on, so these parameters lie at their ends.
    let awkward = [
        "t=1/1009",
        "t=1009*1013*1019",
        "t=1010",
        "t=1008/(1013*1009)",
        "t=(3^70+1)/2^90",
    ];
    for name in ["polynomial-5x4", "polynomial-6x4"] {
        for setting in ["t=-12..12", "t=-7/3", "t=2/9"].iter().chain(&awkward) {
            assert_recognised(known, name, &[setting]);
        }
    }
    assert_recognised(known, "polynomial-5x4", &["t=1000..1200"]);
    assert_recognised(known, "polynomial-5x4", &["t=7^900/(10^700+1)"]);
    assert_recognised(known, "lagrange-4x4", &["u=-200..20", "v=101"]);
    assert_recognised(known, "lagrange-4x4", &["u=3^200", "v=1009*1013"]);

    assert_recognised(known, "bremner-5x4", &["point=1..40"]);
    assert_recognised(known, "choudhry-4x4-curve", &["point=1..80"]);
    // The limit at infinity has this class too, so every prime has a place that it cannot lift.
    assert_recognised(
        known,
        "ctrl-5x4",
        &["x=1799783556/5640625", "y=67634005556704/13396484375"],
    );
    // So many points meet nearly every residue, the special ones included.
    assert_recognised(known, "ctrl-5x4", &["point=1..1000"]);
}

#[test]
fn the_families_in_more_parameters_are_recognised_to_the_corners_of_their_boxes() {
    let known = &Known::built_in();
    for letter in ["b", "c", "d", "e"] {
        assert_recognised(
            known,
            &format!("choudhry-4x4-{letter}"),
            &["m=-12", "q=-12..12", "r=11..12"],
        );
    }
    for letter in ["a", "b", "c"] {
        assert_recognised(
            known,
            &format!("choudhry-3x3-{letter}"),
            &["p=12", "q=1..12", "r=1", "s=11"],
        );
    }
    assert_recognised(
        known,
        "choudhry-4x4-a",
        &["u1=12", "u2=1..12", "v1=11", "v2=12"],
    );
    assert_recognised(
        known,
        "choudhry-5x3-a",
        &["f=5", "g=1..5", "m=5", "u1=5", "u2=4", "v1=5", "v2=1..5"],
    );
    assert_recognised(
        known,
        "choudhry-5x3-b",
        &[
            "u1=4", "u2=1..4", "v1=4", "v2=1", "x1=4", "x2=3", "y1=1..4", "y2=4",
        ],
    );
    let outside = Generator::named("choudhry-4x4-b")
        .unwrap()
        .generate(&["m=101", "q=17", "r=40"]);
    assert_eq!(
        known.identify(&outside.unwrap().solution.class()).status(),
        Status::Unknown
    );
}

#[test]
fn the_command_names_the_family_and_the_point_in_any_arrangement() {
    let scratch = Scratch::new();
    let ask = |name: &str, settings: &[&str]| {
        let solution: Solution = Generator::named(name)
            .unwrap()
            .generate(settings)
            .unwrap()
            .solution;
        let moved = |set: &[BigInt], shift: i32| {
            Vec::from_iter(set.iter().rev().map(|it| (it * 49u8 + shift).to_string())).join(", ")
        };
        let text = format!(
            "A = {}\nB = {}",
            moved(solution.b(), -1000),
            moved(solution.a(), 1000)
        );
        assert_eq!(
            scratch
                .pipe("identify - --unknown", &text)
                .says(0, &["1 only in a family"])
                .out,
            ""
        );
        (
            scratch.pipe("identify -", &text).ok().out,
            value(&scratch.pipe("identify - --json", &text).ok().out),
        )
    };
    let (words, answer) = ask("polynomial-5x4", &["t=22/7"]);
    assert!(words.contains("of this project, but not in the sources we collected\n  the value of polynomial-5x4 at t=22/7"), "{words}");
    assert_eq!(
        answer["families"],
        json!([{"generator": "polynomial-5x4", "parameters": "t=22/7", "source": null}])
    );
    assert_eq!([&answer["known"], &answer["in_sources"]], [false, false]);

    let (words, answer) = ask("choudhry-4x4-b", &["m=3", "q=1", "r=5"]);
    assert!(
        words.contains("a value of a published family") && words.contains("Theorem 4"),
        "{words}"
    );
    assert_eq!([&answer["known"], &answer["in_sources"]], [false, true]);
    assert!(
        ask("bremner-5x4", &["point=14"])
            .0
            .contains("the value of bremner-5x4 at x=")
    );
}
