//! Small families on curves. Each part is right unless a choice spoils it, so all rules are reached.

use crate::Choices;
use serde_json::{Value, json};

/// The coefficients a2, a4 and a6, and a point of infinite order whose x is no integer.
const CURVES: [([i64; 3], [i64; 3]); 4] = [
    ([0, -36, 0], [25, 35, 2]),
    ([1, -120, 400], [100, -640, 3]),
    ([0, 0, -2], [129, -383, 10]),
    ([-3, -29272, 2649424], [389, 6665, 2]),
];

/// A coefficient, and the powers of x and y.
type Term = (i64, usize, usize);

/// The family {0} + the squares of some roots.
pub fn family(choices: &mut Choices) -> Value {
    let ([a2, a4, a6], point) = curve(choices);
    let mut roots: Vec<Vec<Term>> = Vec::new();
    for _ in 0..=choices.below(3) {
        roots.push(match (roots.last(), choices.below(3)) {
            (Some(last), 0) => last.iter().map(|&(c, i, j)| (-2 * c, i, j)).collect(),
            _ => Vec::from_iter((0..choices.below(4)).map(|_| term(choices))),
        });
    }
    let cubic = [a6, a4, a2, 1];
    let mut squares = Vec::from_iter(roots.iter().map(|root| square(root, cubic)));
    match choices.below(8) {
        6 => squares[0].push(term(choices)),
        7 => squares[0].extend([(1, 0, 2), (-1, 0, 2)]),
        _ => {}
    }
    let texts = |values: &[Vec<Term>]| Vec::from_iter(values.iter().map(|terms| text(terms)));
    let [a2, a4, a6] = [a2, a4, a6].map(|a| a.to_string());
    json!({
        "format": "sumsq-curve/1", "parameters": ["x", "y"],
        "curve": {"a2": a2, "a4": a4, "a6": a6, "point": point.map(|n| n.to_string())},
        "a": ["0"], "b": texts(&squares), "roots": [texts(&roots)],
    })
}

fn small(choices: &mut Choices) -> i64 {
    i64::from(choices.byte() % 9) - 4
}

fn term(choices: &mut Choices) -> Term {
    (small(choices), choices.below(3), choices.below(2))
}

fn curve(choices: &mut Choices) -> ([i64; 3], [i64; 3]) {
    let (cubic, [u, v, w]) = CURVES[choices.below(CURVES.len())];
    let k = small(choices);
    match choices.below(8) {
        // y^2 = (x - k)^2 (x - k + 1) is singular, and has a point at x = k - 3/4.
        4 => (
            [1 - 3 * k, 3 * k * k - 2 * k, k * k - k.pow(3)],
            [4 * k - 3, 3, 2],
        ),
        // A point of order 2, whose denominator cancels.
        5 => ([0, -36, 0], [6 * k * k, 0, k]),
        6 => (cubic, [u * k * k, v * k.pow(3), w * k]),
        7 => (cubic, [u, v + k, w]),
        _ => (cubic, [u, v, w]),
    }
}

fn square(root: &[Term], cubic: [i64; 4]) -> Vec<Term> {
    let mut terms = Vec::new();
    for (&(c, i, j), &(d, k, l)) in root.iter().flat_map(|s| root.iter().map(move |t| (s, t))) {
        match j + l {
            2 => terms.extend((0..4).map(|power| (c * d * cubic[power], i + k + power, 0))),
            _ => terms.push((c * d, i + k, j + l)),
        }
    }
    terms
}

fn text(terms: &[Term]) -> String {
    let term = |&(c, i, j): &Term| format!("{c:+}{}{}", "*x".repeat(i), "*y".repeat(j));
    let terms = terms.iter().filter(|term| term.0 != 0).map(term);
    format!("x - x{}", terms.collect::<String>())
}
