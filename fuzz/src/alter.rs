//! Changes to a valid certificate. Most keep the early rules true, so as to reach the later ones.

use crate::{Choices, oracle::order};
use num_bigint::BigInt;
use serde_json::{Value, json};
use std::sync::LazyLock;

macro_rules! vectors {
    ($($name:literal)*) => {
        [$(include_str!(concat!("../../checker/tests/vectors/valid.", $name, ".json"))),*]
    };
}

/// Valid certificates to start from.
pub static ORIGINALS: LazyLock<[Value; 12]> = LazyLock::new(|| {
    let texts = vectors!("2x2-no-matrices" "3x3" "3x5-only-e" "4x4" "5x3" "5x4" "6x4"
        "family" "maximal" "other-h" "shifted-negative" "maximal-no-primes");
    texts.map(|text| serde_json::from_str(text).unwrap())
});

/// Makes one change, or gives up, perhaps half-way, where the certificate has no such part.
pub fn alter(json: &mut Value, choices: &mut Choices) -> Option<()> {
    let matrix = format!("/matrices/{}", ["E", "F", "G", "H"][choices.below(4)]);
    let side = ["a", "b"][choices.below(2)];
    let (i, j, k) = (choices.below(6), choices.below(6), choices.byte());
    let small = i64::from(k) - 8;
    let transpose = |table: &mut Value| {
        let rows = table.as_array()?;
        let column = |j| rows.iter().map(|row| row[j].clone()).collect::<Value>();
        *table = (0..rows.first()?.as_array()?.len()).map(column).collect();
        Some(())
    };
    // Rearranges the members of one set together with their roots.
    let on_set = |json: &mut Value, change: &dyn Fn(&mut Vec<Value>)| {
        change(json.get_mut(side)?.as_array_mut()?);
        let roots = json.get_mut("roots")?;
        if side == "a" {
            return roots.as_array_mut().map(change);
        }
        let mut rows = roots.as_array_mut()?.iter_mut();
        rows.try_for_each(|row| row.as_array_mut().map(change))
    };
    let swap = |list: &mut Vec<Value>| {
        // From opposite ends, since a member that no matrix describes stands last.
        if let Some(last) = list.len().checked_sub(1) {
            list.swap(i % (last + 1), last - j % (last + 1));
        }
    };
    match choices.below(14) {
        0 => {
            let value = pick(json, choices);
            *value = (number(value)? + small).to_string().into();
        }
        1 => {
            let value = pick(json, choices);
            *value = (-number(value)?).to_string().into();
        }
        2 => {
            let donor = pick(&mut ORIGINALS[i + j].clone(), choices).take();
            *pick(json, choices) = donor;
        }
        3 => {
            let value = pick(json, choices);
            let mut text = value.as_str()?.to_string();
            let at = choices.below(text.len() + 1);
            let end = (at + i % 2).min(text.len());
            text.get(at..end)?;
            text.replace_range(at..end, &char::from(k).to_string());
            *value = text.into();
        }
        4 => on_set(json, &swap)?,
        5 => on_set(json, &|list| list.extend(list.get(i).cloned()))?,
        6 => {
            on_set(json, &|list| drop(list.pop()))?;
            let (m, n) = (json["a"].as_array()?.len(), json["b"].as_array()?.len());
            let matrices = json.get_mut("matrices")?.as_object_mut()?;
            matrices.retain(|name, _| match name.as_str() {
                "E" => m >= 3 && n >= 3,
                "F" => m >= 5 && n >= 3,
                _ => m >= 4 && n >= 4,
            });
            if matrices.is_empty() {
                json.as_object_mut()?.remove("matrices");
            }
        }
        7 => {
            for part in ["entries", "roots"] {
                let table = json.pointer_mut(&format!("{matrix}/{part}"))?;
                swap(table.as_array_mut()?);
                transpose(table)?;
            }
        }
        8 => {
            // Within a row, so that only the columns lose their sum.
            for part in ["entries", "roots"] {
                let row = json.pointer_mut(&format!("{matrix}/{part}/{}", k % 3))?;
                swap(row.as_array_mut()?);
            }
        }
        9 => {
            let donor = ORIGINALS[i + j].pointer(&matrix)?.clone();
            let matrices = json.get_mut("matrices")?.as_object_mut()?;
            matrices.insert(matrix["/matrices/".len()..].into(), donor);
        }
        10 => {
            json.as_object_mut()?.remove("maximal");
            let factor = BigInt::from(i + 1);
            let part = json.pointer_mut(if k % 4 == 0 { &matrix } else { "" })?;
            multiply(part, 2, &|x, power| (x * factor.pow(power)).to_string());
        }
        11 => {
            json.as_object_mut()?.remove("maximal");
            json["parameters"] = json!(["t", "u", "v"]);
            multiply(json, 2, &|x, power| match x.to_string().as_str() {
                "0" => "t - t".into(),
                x => format!("{x}*t^{power}"),
            });
        }
        12 => claim_maximal(json, side, i, j)?,
        _ => {
            let primes = json.pointer_mut("/maximal/primes")?.as_array_mut()?;
            let (p, witness) = (small.to_string(), choices.below(40).to_string());
            let new = (j > 0).then(|| json!({"p": p, "witness": witness}));
            let at = i.min(primes.len());
            primes.splice(at..(at + 1 - j % 2).min(primes.len()), new);
        }
    }
    Some(())
}

fn number(json: &Value) -> Option<BigInt> {
    json.as_str()?.parse().ok()
}

/// Walks down the tree, most often as far as a leaf.
fn pick<'a>(json: &'a mut Value, choices: &mut Choices) -> &'a mut Value {
    let choice = usize::from(choices.byte());
    if choice >= 240 || children(json).is_empty() {
        return json;
    }
    let mut children = children(json);
    pick(children.swap_remove(choice % children.len()), choices)
}

fn children(json: &mut Value) -> Vec<&mut Value> {
    match json {
        Value::Array(items) => items.iter_mut().collect(),
        Value::Object(members) => members.values_mut().collect(),
        _ => Vec::new(),
    }
}

/// Rewrites each integer, given 1 as its power if it is a root, and 2 if not.
fn multiply(json: &mut Value, power: u32, product: &dyn Fn(BigInt, u32) -> String) {
    if let Some(x) = number(json) {
        *json = product(x, power).into();
    } else if let Value::Object(members) = json {
        for (key, member) in members {
            multiply(member, if key == "roots" { 1 } else { 2 }, product);
        }
    } else {
        for item in children(json) {
            multiply(item, power, product);
        }
    }
}

/// Claims that a set is maximal, truly or not, with sound evidence for the primes.
fn claim_maximal(json: &mut Value, side: &str, i: usize, j: usize) -> Option<()> {
    let other = &json[if side == "a" { "b" } else { "a" }];
    let pair = json!([other[i], other[j]]);
    let gap = number(&other[i])? - number(&other[j])?;
    let mut primes = Vec::new();
    odd_primes(u32::try_from(gap.magnitude()).ok()?.into(), &mut primes)?;
    primes.sort();
    primes.dedup();
    let evidence = |&p: &u64| {
        let witness = (2..p).find(|&w| order(w, p) == Some(p - 1)).unwrap();
        json!({"p": p.to_string(), "witness": witness.to_string()})
    };
    json["maximal"] = json!({side: pair});
    if !primes.is_empty() {
        json["maximal"]["primes"] = primes.iter().map(evidence).collect();
    }
    Some(())
}

/// Collects the odd primes of n and, for each, those of p - 1. Gives up on large ones.
fn odd_primes(mut n: u64, primes: &mut Vec<u64>) -> Option<()> {
    while n > 1 {
        let p = (2..5_000).find(|&p| n.is_multiple_of(p))?;
        n /= p;
        if p > 2 {
            primes.push(p);
            odd_primes(p - 1, primes)?;
        }
    }
    Some(())
}
