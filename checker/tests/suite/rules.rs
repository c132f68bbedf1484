//! Each single relation and clause has a certificate whose refusal names it, so none can go
//! missing behind another.

use crate::build::{number, vector};
use crate::judge::{assert_refused, assert_vectors_say, file, judge, judge_vector, name};
use sumsq_check::{Policy, Shape, check};

const MATRICES: [&str; 4] = ["E", "F", "G", "H"];

#[test]
fn square_covers_every_pair() {
    for (i, j) in (0..24).map(|cell| (cell / 4, cell % 4)) {
        let mut json = vector("valid.6x4");
        json["roots"][i][j] = "1".into();
        let place = format!("a{} + b{} is", i + 1, j + 1);
        assert_refused(judge(&json), "square", &place);
    }
}

#[test]
fn entry_covers_every_cell() {
    for matrix in MATRICES {
        for (i, j) in (0..9).map(|cell| (cell / 3, cell % 3)) {
            let mut json = vector("valid.5x4");
            json["matrices"][matrix]["roots"][i][j] = "1".into();
            let place = format!("{matrix}{}{} is", i + 1, j + 1);
            assert_refused(judge(&json), "entry", &place);
        }
    }
}

#[test]
fn semi_magic_covers_every_row() {
    for matrix in MATRICES {
        for i in 0..3 {
            let mut json = vector("valid.5x4");
            let parts = &mut json["matrices"][matrix];
            let total = number(&parts["sum"]) - number(&parts["entries"][i][2]);
            parts["entries"][i][2] = "0".into();
            parts["roots"][i][2] = "0".into();
            let words = format!("row {} of {matrix} is {total}, but {matrix}.sum", i + 1);
            assert_refused(judge(&json), "semi-magic", &words);
        }
    }
}

/// Column 3 cannot be the first to fail: it is the three rows less the other two columns.
#[test]
fn semi_magic_covers_every_column() {
    for matrix in MATRICES {
        for j in 0..2 {
            let mut json = vector("valid.5x4");
            for part in ["entries", "roots"] {
                let row = json["matrices"][matrix][part][1].as_array_mut().unwrap();
                row.swap(j, 2);
            }
            let words = format!("column {} of {matrix} is", j + 1);
            assert_refused(judge(&json), "semi-magic", &words);
        }
    }
}

/// E31 = G31 cannot be the first to fail. Row 1 and column 1 have the same sum, so
/// E31 = E12 + E13 - E21, likewise in G, and those three entries are linked before it.
#[test]
fn link_covers_every_relation() {
    assert_vectors_say(
        "link.e11-f11  but F11 is
         link.e22-f22  but F22 is
         link.e33-f33  but F33 is
         link.e12-g12  but G12 is
         link.e13-g13  but G13 is
         link.e21-g21  but G21 is
         link.e11-h11  but H11 is
         link.e22-h22  but H22 is
         link.g11-h12  but H12 is
         link.g22-h31  but H31 is",
    );
}

/// In each of these, every other relation holds.
#[test]
fn binding_covers_every_relation() {
    assert_vectors_say(
        "binding.a1-e13  a1 + b1 is 573506704, but E13 is 8928144
         binding.a2-e31  a2 + b1 is 573506704, but E31 is
         binding.a3-e22  a3 + b1 is 573506704, but E22 is
         binding.a4-f13  a4 + b1 is 573506704, but F13 is
         binding.a5-f31  a5 + b1 is 573506704, but F31 is
         binding.a4-g22  a4 + b1 is 573506704, but G22 is
         binding.b2-e21  b2 - b1 is 1202947200, but E21 - E13 is 16594560
         binding.b3-e11  b3 - b1 is 1202947200, but E11 - E22 is
         binding.b4-g11  b4 - b1 is 564578560, but G11 - G22 is",
    );
}

#[test]
fn prime_covers_every_clause() {
    assert_vectors_say(
        "prime.two              2 does not ascend from 2
         prime.repeated         3 does not ascend from 3
         prime.descending       3 does not ascend from 5
         prime.unlisted-factor  7 - 1 has the unlisted factor 3
         prime.witness-negative 1 < -1 < 3 is false
         prime.witness-one      1 < 1 < 3 is false
         prime.witness-p        1 < 3 < 3 is false
         prime.witness-above-p  1 < 5 < 3 is false
         prime.fermat           2^8 is 4 mod 9, not 1
         prime.order-at-2       2^3 is already 1 mod 7
         prime.order-at-3       6^2 is already 1 mod 7
         prime.order-at-11      22^2 is already 1 mod 23",
    );
}

#[test]
fn maximal_covers_every_clause() {
    assert_vectors_say(
        "maximal.first-of-pair-foreign  -8 is not in the other set, at set A
         maximal.foreign-pair           2 is not in the other set
         maximal.pair-descends          8, 0 does not ascend
         maximal.pair-equal             8, 8 does not ascend
         maximal.prime-left-out         169 - 4 has the unlisted factor 11, at set B
         maximal.zero-root-left-out     0 fits, but is missing
         maximal.largest-left-out       49 fits, but is missing
         maximal.negative-left-out      -91 fits, but is missing
         maximal.b-left-out             9 fits, but is missing, at set B",
    );
}

#[test]
fn only_the_set_with_evidence_is_called_maximal() {
    for (vector, set) in [("no-primes", "A"), ("only-b", "B")] {
        let valid = judge_vector(&format!("valid.maximal-{vector}")).unwrap();
        assert!(valid.to_string().contains(&format!("; {set} maximal")));
    }
}

#[test]
fn expectation_takes_the_sets_either_way_round() {
    let judge = |least: &str| {
        let mut policy = Policy::default();
        policy.shape = Some(least.parse().unwrap());
        check(&file("valid.5x3.json"), &policy)
    };
    for least in ["5x3", "3X5", "1x1", "2x4"] {
        assert_eq!(name(&judge(least)), "valid", "{least}");
    }
    for least in ["4x4", "6x1", "1x6", "5x4"] {
        let words = format!("5x3 is not at least {least}");
        assert_refused(judge(least), "expectation", &words);
    }
}

#[test]
fn a_shape_is_two_positive_sizes() {
    for text in ["", "4", "4x", "0x3", "3x0", "-1x3", "3x3x3", "3 x 3"] {
        assert!(text.parse::<Shape>().is_err(), "{text}");
    }
}

#[test]
fn a_verdict_gives_the_sets_that_were_verified() {
    let sets = |name| crate::judge::judge_vector(name).unwrap().sets().clone();
    let sumsq_check::Sets::Integers { a, b, roots, .. } = sets("valid.3x3") else {
        panic!()
    };
    assert_eq!(
        format!("{a:?} {b:?} {:?}", roots[1]),
        "[4, 169, 484] [0, 192, 672] [13, 19, 29]"
    );
    let family = br#"{"format": "sumsq/1", "parameters": ["t"], "a": ["t^2"], "b": ["0", "2*t + 1"], "roots": [["t", "t + 1"]]}"#;
    let family = check(family, &Policy::default()).unwrap();
    let sumsq_check::Sets::Polynomials {
        parameters, a, b, ..
    } = family.sets()
    else {
        panic!()
    };
    assert_eq!(
        [parameters, a, b].map(|it| it.join(", ")),
        ["t", "t^2", "0, 2*t + 1"]
    );
}
