//! The paper's methods: copies of Euler's semi-magic matrix M, linked as Lemma 2 asks.
//!
//! Numbers in brackets are the paper's equations.

use super::workings::Workings;
use crate::algebra::curve::Quartic;
use crate::algebra::fraction::Fraction;
use crate::algebra::integer::digits;
use crate::certificate::sets_of_matrices;
use crate::error::Result;
use crate::generators::derivation::{Derivation, degenerate};
use crate::generators::generator::{Generator, Parameter, Recipe, count};
use crate::limit::Limit;
use std::collections::BTreeMap;
use sumsq_check::limits::DIGITS;

/// The roots of the entries of M(p, q, r, s), (2.14).
#[rustfmt::skip]
const M: [[&str; 3]; 3] = [
    ["p^2+q^2-r^2-s^2", "2qr+2ps",         "2qs-2pr"],
    ["2qr-2ps",         "p^2-q^2+r^2-s^2", "2pq+2rs"],
    ["2qs+2pr",         "2rs-2pq",         "p^2-q^2-r^2+s^2"],
];

const NAMES_3X3: [&str; 4] = ["p", "q", "r", "s"];
const NAMES_5X3: [&str; 7] = ["f", "g", "m", "u1", "u2", "v1", "v2"];
const NAMES_4X4: [&str; 3] = ["m", "q", "r"];

/// Every second point has nine times the digits, so one digit at first is 9^6 after this one.
const LAST_POINT: usize = 12;

const ABOUT_3X3: &str = "\
E is Euler's matrix M(p,q,r,s), and the converse of Lemma 2 gives the sets.";

const ABOUT_5X3: &str = "\
E = M(p1,q1,r1,s1) and F = M(p2,q2,r2,s2), by the substitution (4.7). They are linked when a
factor of (4.8) vanishes, and m picks values of e and h at which it does:
factor=1  e*f*u1*u2 = g*h*v1*v2, which gives Theorem 2
factor=2  (e^2+f^2)(u1^2+u2^2) = (g^2+h^2)(v1^2+v2^2), which the paper omits";

const ABOUT_4X4: &str = "\
E = M(p,q,r,s), G = M(mp,mq,r,s)/m^2 and H is (5.12), with p and s from (5.19). They are linked
when (t, n) lies on a factor of (5.20), a curve of genus 1. Fermat's method gives one t after
another, and each t gives two points, the larger n first. Points 1 and 2 of factor=1 are
Theorem 4. Each new t multiplies the digits by about nine.";

pub fn generators() -> [Generator; 3] {
    let factor = || {
        Parameter::with_example("factor", 1)
            .optional()
            .counting_to(2, "the condition has two factors")
    };
    let why = format!("later points exceed the format's limit of {DIGITS} digits in an integer");
    let point = Parameter::with_example("point", 1)
        .optional()
        .counting_to(LAST_POINT, why);
    let parameters = |names: &[&str], example: &[i32], options: Vec<Parameter>| {
        let required = names
            .iter()
            .zip(example)
            .map(|(name, &value)| Parameter::with_example(name, value));
        required.chain(options).collect()
    };
    let generator = |shape: &str, section: &str, parameters, description, derive| Generator {
        name: format!("euler-{shape}"),
        shape: shape.into(),
        source: Some(format!(
            "A. Choudhry, arXiv:2508.07806, the method of section {section}"
        )),
        parameters,
        recipe: Recipe::Method {
            description,
            derive,
        },
    };
    let three = parameters(&NAMES_3X3, &[5, 3, 2, 1], vec![]);
    let five = parameters(&NAMES_5X3, &[4, 1, 3, 2, 1, 3, 1], vec![factor()]);
    let four = parameters(&NAMES_4X4, &[2, 1, 3], vec![factor(), point]);
    [
        generator("3x3", "3", three, ABOUT_3X3, three_by_three),
        generator("5x3", "4", five, ABOUT_5X3, five_by_three),
        generator("4x4", "5.2", four, ABOUT_4X4, four_by_four),
    ]
}

/// A matrix of Lemma 2: its name, the arguments of M, and what its roots are divided by.
type Matrix<'a> = (char, [&'a str; 4], &'a str);

/// Builds the matrices, and reads the sets from them.
fn derive(workings: Workings, matrices: &[Matrix]) -> Result<Derivation> {
    let mut entries = BTreeMap::new();
    for (name, arguments, divisor) in matrices {
        let values = arguments.iter().map(|argument| workings.value(argument));
        let inside = Workings::new(&NAMES_3X3, &values.collect::<Result<Vec<_>>>()?);
        let scale = workings.value(&format!("1/{divisor}"))?;
        let mut matrix = M.map(|row| row.map(|_| Fraction::from(0)));
        for (entry, root) in matrix.iter_mut().flatten().zip(M.as_flattened()) {
            *entry = (&inside.value(root)? * &scale).pow(2);
        }
        entries.insert(*name, matrix);
    }
    let (a, b) = sets_of_matrices(&entries)?;
    Ok(workings.finish(a, b))
}

fn three_by_three(values: &[Fraction]) -> Result<Derivation> {
    derive(Workings::new(&NAMES_3X3, values), &[('E', NAMES_3X3, "1")])
}

fn five_by_three(values: &[Fraction]) -> Result<Derivation> {
    let mut workings = Workings::new(&NAMES_5X3, values);
    match count(&values[NAMES_5X3.len()]) {
        1 => workings.define(&["e = g m v1 v2", "h = f m u1 u2"])?,
        // The factor says that g + ih = (e + if)(c + id), where c + id has the norm of
        // (u1 + iu2)/(v1 + iv2). So it is that quotient times (1 + im)/(1 - im), of norm 1.
        _ => workings.define(&[
            "x = (u1v1 + u2v2)/(v1^2 + v2^2)",
            "y = (u2v1 - u1v2)/(v1^2 + v2^2)",
            "c = (x(1 - m^2) - 2my)/(1 + m^2)",
            "d = (y(1 - m^2) + 2mx)/(1 + m^2)",
            "e = (g + fd)/c",
            "h = ed + fc",
        ])?,
    }
    #[rustfmt::skip]
    workings.define(&[
        "p1 = eu1 + fu2", "q1 = eu2 + fu1", "r1 = gv1 + hv2", "s1 = gv2 + hv1",
        "p2 = eu1 - fu2", "q2 = eu2 - fu1", "r2 = gv1 - hv2", "s2 = gv2 - hv1",
    ])?;
    let e = ('E', ["p1", "q1", "r1", "s1"], "1");
    let f = ('F', ["p2", "q2", "r2", "s2"], "1");
    derive(workings, &[e, f])
}

/// A factor of (5.20), as A n^2 + (B T^2 + C T + D) n - m A T^2, where T is a multiple of t.
struct Factor {
    coefficients: [&'static str; 4],
    start: &'static str,
    t: &'static str,
}

const FACTORS: [Factor; 2] = [
    Factor {
        coefficients: ["A = m - 1", "B = m(m + 1)", "C = -4m", "D = m + 1"],
        start: "T = 2(m + 1)/(m^2 + 1)",
        t: "t = T",
    },
    // T = 1 is on this curve, but degenerate. The start is the next point from there.
    Factor {
        coefficients: ["A = m + 1", "B = m(m - 1)", "C = 0", "D = m - 1"],
        start: "T = (-m^4 + 4m^3 - 2m^2 + 12m + 3)/(3m^4 + 12m^3 - 2m^2 + 4m - 1)",
        t: "t = T(mq - r)/(mq + r)",
    },
];

fn four_by_four(values: &[Fraction]) -> Result<Derivation> {
    let mut workings = Workings::new(&NAMES_4X4, values);
    let (factor, point) = (&FACTORS[count(&values[3]) - 1], count(&values[4]) - 1);
    workings.scratch(&factor.coefficients)?;
    workings.define(&[factor.start])?;
    let discriminant = discriminant(&workings)?;
    for advances_left in (1..=point / 2).rev() {
        require_room(&workings, advances_left)?;
        let next = discriminant.next_x(&workings.value("T")?);
        let next = next.ok_or_else(|| degenerate("division by zero in Fermat's method"))?;
        workings.step("T = the next value by Fermat's method", next);
    }
    require_room(&workings, 0)?;
    workings.scratch(&["L = B T^2 + C T + D"])?;
    let y = workings.value("L^2 + 4m A^2 T^2")?.sqrt();
    workings.set(
        "y",
        y.expect("every T is on the curve, by an identity in m"),
    );
    let roots = (
        workings.value("(y - L)/(2A)")?,
        workings.value("(-y - L)/(2A)")?,
    );
    workings.define(&[factor.t])?;
    match point % 2 {
        0 => workings.step("n = the larger root of the factor", roots.0.max(roots.1)),
        _ => workings.step("n = the smaller root of the factor", roots.0.min(roots.1)),
    }
    workings.define(&[
        "p = -(m(n - 1)(mq + r)t^2 - 2qmnt + n(n + 1)(mq - r))/(2mnt)",
        "s = -(m(n + 1)(mq + r)t^2 - 2rmnt + n(n - 1)(mq - r))/(2mnt)",
    ])?;
    let h = [
        "((n+1)p - (n-1)s)/2",
        "((n+1)q - (n-1)r)/2",
        "((1-n)q + (n+1)r)/2",
        "((1-n)p + (n+1)s)/2",
    ];
    let e = ('E', NAMES_3X3, "1");
    let g = ('G', ["mp", "mq", "r", "s"], "m");
    derive(workings, &[e, g, ('H', h, "n")])
}

/// Refuses a T that is sure to exceed the limit. An advance makes T some nine times as long,
/// and the members are some eight times as long as T; half of each leaves room for cancellation.
fn require_room(workings: &Workings, advances_left: usize) -> Result {
    let length = digits(workings.value("T")?.bits());
    Ok(Limit::DIGITS.allows((0..=advances_left).fold(length, |length, _| 4 * length))?)
}

/// The discriminant of the factor as a quadratic in n: (B T^2 + C T + D)^2 + 4m A^2 T^2.
fn discriminant(workings: &Workings) -> Result<Quartic> {
    let formulas = ["D^2", "2C D", "C^2 + 2B D + 4m A^2", "2B C", "B^2"];
    let [c0, c1, c2, c3, c4] = formulas.map(|formula| workings.value(formula));
    Ok(Quartic([c0?, c1?, c2?, c3?, c4?]))
}
