//! Seeded properties, over certificates of random scale and shift.

use crate::build::{family, number, odd_primes, row, scale, texts, vector, with};
use crate::judge::{judge, name};
use num_bigint::BigInt;
use quickcheck::{Gen, QuickCheck, Testable};
use serde_json::{Value, json};

fn holds(property: impl Testable) {
    let random = Gen::from_size_and_seed(6, 885);
    QuickCheck::new()
        .rng(random)
        .tests(200)
        .quickcheck(property);
}

fn numbers(json: &mut Value) -> Vec<&mut Value> {
    match json {
        Value::Array(items) => items.iter_mut().flat_map(numbers).collect(),
        Value::Object(members) => {
            let members = members.iter_mut().filter(|(key, _)| *key != "format");
            members.flat_map(|(_, member)| numbers(member)).collect()
        }
        _ => vec![json],
    }
}

#[test]
fn changing_any_one_number_is_refused() {
    fn property(shape: u8, k: u64, shift: i128, place: u16, change: i128) -> bool {
        let shapes = ["2x2-no-matrices", "3x3", "3x5-only-e", "4x4", "5x3", "6x4"];
        let mut json = vector(&format!("valid.{}", shapes[usize::from(shape) % 6]));
        scale(&mut json, &(BigInt::from(k) + 1));
        for (set, sign) in [("a", 1i8), ("b", -1)] {
            for member in numbers(&mut json[set]) {
                *member = (number(member) + BigInt::from(shift) * sign)
                    .to_string()
                    .into();
            }
        }
        let was_valid = judge(&json).is_ok();
        let mut all = numbers(&mut json);
        let value = all.swap_remove(usize::from(place) % all.len());
        *value = (number(value) + change).to_string().into();
        let outcome = judge(&json);
        was_valid && outcome.is_ok() == (change == 0) && name(&outcome) != "error"
    }
    holds(property as fn(_, _, _, _, _) -> _);
}

#[test]
fn no_number_of_a_5x4_can_be_raised_by_one_or_negated() {
    let original = vector("valid.5x4");
    for place in 0..numbers(&mut original.clone()).len() {
        for (factor, step) in [(1i8, 1u8), (-1, 0)] {
            let mut json = original.clone();
            let value = numbers(&mut json).swap_remove(place);
            *value = (number(value) * factor + step).to_string().into();
            assert_eq!(judge(&json).is_ok(), json == original, "{json}");
        }
    }
}

#[test]
fn a_root_is_accepted_for_its_square_alone() {
    fn property(terms: Vec<(i8, u8, u8)>, change: i8) -> bool {
        let write = |c: i32, i: u8, j: u8| match c {
            0 => String::new(),
            _ => format!("{c:+}{}{}", "*p".repeat(i.into()), "*q".repeat(j.into())),
        };
        let (mut root, mut square) = ("p-p".to_string(), "q-q".to_string());
        for &(c, i, j) in &terms {
            root += &write(c.into(), i % 3, j % 3);
            for &(d, k, l) in &terms {
                square += &write(i32::from(c) * i32::from(d), i % 3 + k % 3, j % 3 + l % 3);
            }
        }
        let b = format!("p-p{}", write(change.into(), 1, 1));
        judge(&family(&square, "0", &root)).is_ok()
            && judge(&family(&square, &b, &root)).is_ok() == (change == 0)
    }
    holds(property as fn(_, _) -> _);
}

/// With B = {0, gap}, every x that fits is y^2 for some y below the gap.
#[test]
fn a_set_is_maximal_exactly_when_a_search_finds_nothing_more() {
    let primes = odd_primes(30);
    for gap in 1..=120u32 {
        let root = |y: u32| Some((y * y + gap).isqrt()).filter(|z| z * z == y * y + gap);
        let all: Vec<_> = (0..gap).filter_map(|y| Some([y, root(y)?])).collect();
        let outcome = |rows: &[[u32; 2]]| {
            let evidence = json!({"a": texts([0, gap]), "primes": primes});
            let mut json = with(row(0, &[0, gap], &[]), "maximal", evidence);
            json["a"] = texts(rows.iter().map(|[y, _]| y * y));
            json["roots"] = rows.iter().map(texts).collect();
            judge(&json)
        };
        if all.len() > 1 {
            assert_eq!(name(&outcome(&all)), "valid", "{gap}");
            for left_out in 0..all.len() {
                let rest = [&all[..left_out], &all[left_out + 1..]].concat();
                assert_eq!(name(&outcome(&rest)), "maximal", "{gap}");
            }
        }
    }
}
