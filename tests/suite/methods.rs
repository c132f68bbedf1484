//! The five methods.

use crate::common::{Scratch, solutions};
use std::collections::BTreeSet;
use sumsq::{BigInt, Solution};

fn generate(arguments: &str) -> Vec<Solution> {
    solutions(
        &Scratch::new()
            .run(&format!("generate {arguments}"))
            .ok()
            .out,
    )
}

fn longest_member(solution: &Solution) -> usize {
    let members = solution.a().iter().chain(solution.b());
    members.map(|x| x.to_string().len()).max().unwrap()
}

#[test]
fn euler_3x3_is_theorem_1() {
    let settings = "p=7..9 q=-5/2 r=1..3 s=11";
    assert_eq!(
        generate(&format!("euler-3x3 {settings}")),
        generate(&format!("choudhry-3x3-a {settings}"))
    );
}

#[test]
fn euler_5x3_gives_the_family_of_each_factor() {
    let settings = "f=4..6 g=1 m=-3/2 u1=5 u2=1..2 v1=3 v2=7 --raw";
    assert_eq!(
        generate(&format!("euler-5x3 {settings}")),
        generate(&format!("choudhry-5x3-a {settings}"))
    );
    // The example of the second family has f = 75, g = 47 and -y2/y1 = -2/5.
    assert_eq!(
        generate("euler-5x3 factor=2 f=75 g=47 m=-2/5 u1=2 u2=1 v1=3 v2=2 --raw"),
        generate("choudhry-5x3-b --raw")
    );
    assert_ne!(generate("euler-5x3 factor=2"), generate("euler-5x3"));
}

#[test]
fn the_first_points_of_euler_4x4_are_theorem_4_and_the_two_omitted_families() {
    let families = |settings: &str| {
        ["b", "c", "d", "e"].map(|x| generate(&format!("choudhry-4x4-{x} {settings}")).remove(0))
    };
    let points = |settings: &str| generate(&format!("euler-4x4 {settings} factor=1..2 point=1..2"));
    for settings in ["m=2 q=1 r=3", "m=7/2 q=-4 r=9", "m=1000 q=3 r=1"] {
        assert_eq!(points(settings), families(settings), "{settings}");
    }
    // Below m = 1 the larger n may belong to the other family of its pair.
    for settings in ["m=1/3 q=2 r=7", "m=-5 q=2 r=3"] {
        for (points, families) in points(settings).chunks(2).zip(families(settings).chunks(2)) {
            assert_eq!(
                BTreeSet::from_iter(points),
                BTreeSet::from_iter(families),
                "{settings}"
            );
        }
    }
}

#[test]
fn fermats_method_goes_on_until_the_limit() {
    let points = generate("euler-4x4 m=2 q=1 r=3 point=1..7");
    let digits: Vec<_> = points.iter().step_by(2).map(longest_member).collect();
    assert_eq!(digits, [8, 64, 564, 5065]);
    assert_eq!(points[2], generate("euler-4x4 point=3")[0]);
    let all = [points, generate("euler-4x4 factor=2 point=1..6")].concat();
    assert_eq!(
        BTreeSet::from_iter(all.iter().map(Solution::class)).len(),
        13
    );
    for settings in ["point=11", "point=1..99", "m=10^9000 q=1 r=3"] {
        let run = Scratch::new().run(&format!("generate euler-4x4 {settings}"));
        assert_eq!(run.says(2, &["limit of 50000 digits"]).out, "");
    }
}

#[test]
fn a_sweep_of_a_method_skips_its_poles() {
    let scratch = Scratch::new();
    let sweep = scratch.run("generate euler-4x4 m=-2..2 q=-2..2 r=-1..3 factor=1..2 point=1..3");
    assert!(!solutions(&sweep.says(0, &["skipped"]).out).is_empty());
    let sweep =
        scratch.run("generate euler-5x3 f=3 g=0..1 m=-1..2 u1=0..2 u2=1 v1=0..3 v2=0..2 factor=2");
    assert!(!solutions(&sweep.says(0, &["skipped"]).out).is_empty());
    scratch
        .run("generate euler-4x4 m=1 q=2 r=3")
        .says(1, &["degenerate", "division by zero"]);
}

#[test]
fn n_is_exactly_the_number_of_rows() {
    for (name, columns, counts) in [
        ("divisors-nx2", 2, [2, 7, 1000]),
        ("curve-nx3", 3, [3, 4, 60]),
    ] {
        for n in counts {
            let shape = generate(&format!("{name} n={n}"))[0].shape();
            assert_eq!((shape.rows, shape.columns), (n, columns));
        }
        assert_eq!(generate(&format!("{name} n=1 --raw"))[0].a().len(), 1);
    }
}

#[test]
fn curve_nx3_keeps_numbers_short_and_takes_the_users_triple() {
    assert!(longest_member(&generate("curve-nx3 n=30")[0]) <= 65);
    // Rank 2; rank 1 with no integer row; fractions out of order; rows far from the cubic's roots.
    for (settings, b2, b3) in [
        ("b2=192 b3=672", 192, 672),
        ("b2=13 b3=26", 13, 26),
        ("b1=16/3 b2=1/3 b3=-14/3", 5, 10),
        ("b2=25777136 b3=1222007600", 25777136, 1222007600),
    ] {
        let solution = generate(&format!("curve-nx3 n=6 {settings}")).remove(0);
        assert_eq!(solution.a().len(), 6);
        assert_eq!(
            &solution.b()[1] * BigInt::from(b3),
            &solution.b()[2] * BigInt::from(b2)
        );
    }
}

#[test]
fn what_cannot_be_done_is_refused_with_its_reason() {
    for (arguments, code, text) in [
        (
            "curve-nx3 b2=1 b3=2",
            1,
            "no rows to start from for B = {0, 1, 2}",
        ),
        ("curve-nx3 b2=9 b3=25", 1, "finite order, and give only 1"),
        ("curve-nx3 b2=0", 1, "b1 and b2 coincide"),
        ("curve-nx3 n=30 b2=13 b3=26", 2, "limit of 50000 digits"),
        ("curve-nx3 n=30000", 2, "16 MiB"),
        ("curve-nx3 n=33334", 2, "limit of 100000 sums"),
        ("divisors-nx2 n=1..10^30", 2, "limit of 100000 sums"),
        ("divisors-nx2 n=0", 2, "from 1 to 50000"),
        ("divisors-nx2 n=5/2", 2, "an integer"),
        ("euler-5x3 factor=3", 2, "two factors"),
    ] {
        let run = Scratch::new().run(&format!("generate {arguments}"));
        assert_eq!(run.says(code, &[text]).out, "");
    }
}
