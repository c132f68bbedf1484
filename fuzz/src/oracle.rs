//! A naive second reading of the format, up to the rule `maximal`. It shares no code with the checker.
//!
//! Where it can, it takes another road: polynomials are evaluated at a point modulo a large prime
//! and never expanded, orders are counted, and missing members are searched for without factoring.
//! On a curve that point lies on the curve, so that y^2 is never replaced.

use num_bigint::{BigInt, Sign};
use serde_json::Value;
use sha2::{Digest, Sha512};
use std::collections::BTreeMap;

/// What the oracle makes of a certificate. It ignores limits, and does not open signatures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    Valid,
    Fails(&'static str),
    Malformed,
    /// The rules up to `binding` hold, but a prime or a gap is too large to search.
    TooLarge,
}

use Outcome::{Fails, Malformed, TooLarge};

type Step<T = ()> = Result<T, Outcome>;
type Table = Vec<Vec<BigInt>>;

/// For a valid family: whether the ratios of its roots differ between two points.
pub fn is_infinite(json: &Value) -> Option<bool> {
    let [here, there] = [0, 1].map(|seed| Claim::read(json, seed).unwrap());
    let (x, y) = (here.roots.concat(), there.roots.concat());
    let differ = |(i, j): (usize, usize)| !here.is_zero(&x[i] * &y[j] - &x[j] * &y[i]);
    here.is_family.then(|| grid(x.len(), y.len()).any(differ))
}

/// Judges one JSON value.
pub fn judge(json: &Value) -> Outcome {
    let claim = Claim::read(json, 0);
    let outcome = claim.and_then(|claim| claim.rules().and_then(|()| claim.maximality()));
    outcome.err().unwrap_or(Outcome::Valid)
}

fn need(holds: bool, otherwise: Outcome) -> Step {
    if holds { Ok(()) } else { Err(otherwise) }
}

fn text(json: &Value) -> Step<&str> {
    json.as_str().ok_or(Malformed)
}

fn list<'a, T>(json: &'a Value, item: impl Fn(&'a Value) -> Step<T>) -> Step<Vec<T>> {
    json.as_array().ok_or(Malformed)?.iter().map(item).collect()
}

fn optional<'a, T>(json: Option<&'a Value>, item: impl Fn(&'a Value) -> Step<T>) -> Step<Vec<T>> {
    let Some(json) = json else {
        return Ok(Vec::new());
    };
    let items = list(json, item)?;
    need(!items.is_empty(), Malformed).map(|()| items)
}

/// The value is an object that has some keys, and none but these.
fn keys(json: &Value, known: &str) -> Step {
    let object = json.as_object().ok_or(Malformed)?;
    let is_known = |key: &String| known.split(' ').any(|known| known == key);
    need(!object.is_empty() && object.keys().all(is_known), Malformed)
}

fn is_name(name: &str, may_underscore: bool) -> bool {
    let fits = |(i, c): (usize, char)| {
        c.is_ascii_lowercase() || i > 0 && (c.is_ascii_digit() || may_underscore && c == '_')
    };
    !name.is_empty() && name.char_indices().all(fits)
}

/// An integer is a text that prints back as itself.
fn integer(text: &str) -> Step<BigInt> {
    let number = text.parse::<BigInt>().ok();
    number.filter(|n| n.to_string() == text).ok_or(Malformed)
}

fn positive(text: &str) -> Step<BigInt> {
    let number = integer(text)?;
    need(number.sign() == Sign::Plus, Malformed).map(|()| number)
}

/// The terms of a polynomial, each as its coefficient and the text of its factors.
pub fn terms(text: &str) -> Step<Vec<(BigInt, Vec<String>)>> {
    if text == "0" {
        return Ok(Vec::new());
    }
    need(!text.starts_with([' ', '+']), Malformed)?;
    need(!text.starts_with("- "), Malformed)?;
    let mut text = text.to_string();
    for (loose, tight) in [(" +", "+"), ("+ ", "+"), (" -", "-"), ("- ", "-")] {
        while text.contains(loose) {
            text = text.replace(loose, tight);
        }
    }
    let text = text.replace('-', "+-");
    let term = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term));
        let mut factors: Vec<_> = term.split('*').map(String::from).collect();
        let coefficient = match term.starts_with(|c: char| c.is_ascii_digit()) {
            true => positive(&factors.remove(0))?,
            false => BigInt::from(1),
        };
        Ok((coefficient * sign, factors))
    };
    let text = text.strip_prefix('+').unwrap_or(&text);
    text.split('+').map(term).collect()
}

/// The prime 2^127 - 1.
fn modulus() -> BigInt {
    i128::MAX.into()
}

fn scattered(name: &str, seed: u32) -> BigInt {
    BigInt::from_bytes_be(Sign::Plus, &Sha512::digest(format!("{name} {seed}"))[..15])
}

/// A curve's a2, a4 and a6, and its point's u, v and w.
struct Curve([BigInt; 3], [BigInt; 3]);

impl Curve {
    fn read(json: &Value) -> Step<Self> {
        keys(json, "a2 a4 a6 point")?;
        let number = |json: &Value| integer(text(json)?);
        let [a2, a4, a6] = ["a2", "a4", "a6"].map(|key| number(&json[key]));
        let point = list(&json["point"], number)?.try_into();
        Ok(Self([a2?, a4?, a6?], point.map_err(|_| Malformed)?))
    }

    /// A point modulo the prime. That is 3 modulo 4, so a square root is a power.
    fn point(&self, seed: u32) -> [BigInt; 2] {
        let ([a2, a4, a6], p) = (&self.0, modulus());
        let mut points = (0..).map(|trial| {
            let x = scattered(&trial.to_string(), seed);
            let f: BigInt = ((&x + a2) * &x + a4) * &x + a6;
            let y = f.modpow(&((&p + 1) / 4), &p);
            ((y.pow(2) - f) % &p == BigInt::ZERO).then_some([x, y])
        });
        points.find_map(|point| point).unwrap()
    }

    /// Where the checker has the discriminant, this has 4 c4^3 = c6^2 for the depressed cubic.
    fn holds(&self) -> bool {
        let Self([a2, a4, a6], [u, v, w]) = self;
        let (c4, c6): (BigInt, BigInt) =
            (a2.pow(2) - 3 * a4, 2 * a2.pow(3) - 9 * a2 * a4 + 27 * a6);
        let cubic = ((u + a2 * w.pow(2)) * u + a4 * w.pow(4)) * u + a6 * w.pow(6);
        4 * c4.pow(3) != c6.pow(2)
            && w.sign() == Sign::Plus
            && u / w / w * w * w != *u
            && v * v == cubic
    }
}

fn evaluate(text: &str, point: &BTreeMap<&str, BigInt>, is_on_curve: bool) -> Step<BigInt> {
    let mut sum = BigInt::ZERO;
    for (mut product, factors) in terms(text)? {
        let of_y = Vec::from_iter(factors.iter().filter(|factor| factor.starts_with('y')));
        need(
            !is_on_curve || of_y.is_empty() || of_y == ["y"] || of_y == ["y^1"],
            Malformed,
        )?;
        for factor in factors {
            let (name, power) = factor.split_once('^').unwrap_or((&factor, "1"));
            let value = point.get(name).ok_or(Malformed)?;
            product = product * value.modpow(&positive(power)?, &modulus()) % modulus();
        }
        sum += product;
    }
    Ok(sum)
}

struct Claim {
    is_family: bool,
    curve: Option<Curve>,
    a: Vec<BigInt>,
    b: Vec<BigInt>,
    roots: Table,
    /// The sum, the entries and the roots.
    matrices: BTreeMap<String, (BigInt, Table, Table)>,
    pairs: [Vec<BigInt>; 2],
    primes: Vec<(BigInt, BigInt)>,
}

impl Claim {
    fn read(json: &Value, seed: u32) -> Step<Self> {
        let members = "format curve parameters a b roots matrices maximal origin signatures";
        keys(json, members)?;
        let curve = json.get("curve").map(Curve::read).transpose()?;
        let format = curve.as_ref().map_or("sumsq/1", |_| "sumsq-curve/1");
        need(json["format"] == format, Malformed)?;
        optional(json.get("signatures"), text)?;
        if let Some(origin) = json.get("origin") {
            let origin = origin.as_object().filter(|origin| !origin.is_empty());
            for (key, note) in origin.ok_or(Malformed)? {
                let is_control = |c| matches!(c, '\0'..='\x1f' | '\x7f'..='\u{9f}');
                let is_fine = is_name(key, true) && !text(note)?.contains(is_control);
                need(is_fine, Malformed)?;
            }
        }
        let names = optional(json.get("parameters"), text)?;
        for name in &names {
            let count = names.iter().filter(|other| *other == name).count();
            need(is_name(name, false) && count == 1, Malformed)?;
        }
        let is_family = !names.is_empty();
        need(curve.is_none() || names == ["x", "y"], Malformed)?;
        let values = match &curve {
            Some(curve) => curve.point(seed).into(),
            None => Vec::from_iter(names.iter().map(|name| scattered(name, seed))),
        };
        let point = names.iter().copied().zip(values).collect();
        let value = |json: &Value| match is_family {
            true => evaluate(text(json)?, &point, curve.is_some()),
            false => integer(text(json)?),
        };
        let table = |json: &Value| list(json, |row| list(row, value));
        let mut matrices = BTreeMap::new();
        if let Some(all) = json.get("matrices") {
            keys(all, "E F G H")?;
            for (name, m) in all.as_object().unwrap() {
                keys(m, "sum entries roots")?;
                let (entries, roots) = (table(&m["entries"])?, table(&m["roots"])?);
                matrices.insert(name.clone(), (value(&m["sum"])?, entries, roots));
            }
        }
        let evidence = &json["maximal"];
        let pair = |name| optional(evidence.get(name), value);
        let pairs = [pair("a")?, pair("b")?];
        if json.get("maximal").is_some() {
            keys(evidence, "a b primes")?;
            let lengths = [pairs[0].len(), pairs[1].len()];
            let has_pairs = [[2, 0], [0, 2], [2, 2]].contains(&lengths);
            need(has_pairs && !is_family, Malformed)?;
        }
        let primes = optional(evidence.get("primes"), |prime| {
            keys(prime, "p witness")?;
            Ok((value(&prime["p"])?, value(&prime["witness"])?))
        })?;
        Ok(Self {
            a: list(&json["a"], value)?,
            b: list(&json["b"], value)?,
            roots: table(&json["roots"])?,
            is_family,
            curve,
            matrices,
            pairs,
            primes,
        })
    }

    fn is_zero(&self, x: BigInt) -> bool {
        BigInt::ZERO == if self.is_family { x % modulus() } else { x }
    }

    fn rules(&self) -> Step {
        let (a, b, m, n) = (&self.a, &self.b, self.a.len(), self.b.len());
        let sized = |t: &Table, m, n| t.len() == m && t.iter().all(|row| row.len() == n);
        let wanted = match (m, n) {
            (5.., 4..) => "EFGH",
            (4, 4..) => "EGH",
            (5.., 3) => "EF",
            (3.., 3..) => "E",
            _ => "",
        };
        need(m * n > 0 && sized(&self.roots, m, n), Fails("shape"))?;
        let present: String = self.matrices.keys().cloned().collect();
        need(present == wanted, Fails("shape"))?;
        for (_, entries, roots) in self.matrices.values() {
            need(sized(entries, 3, 3) && sized(roots, 3, 3), Fails("shape"))?;
        }
        need(self.curve.iter().all(Curve::holds), Fails("curve"))?;
        for set in [a, b] {
            for (i, j) in grid(set.len(), set.len()).filter(|(i, j)| i < j) {
                need(!self.is_zero(&set[i] - &set[j]), Fails("distinct"))?;
            }
        }
        let is_root = |x: BigInt, root: &BigInt| {
            self.is_zero(x - root.pow(2)) && (self.is_family || *root >= BigInt::ZERO)
        };
        for (i, j) in grid(m, n) {
            need(is_root(&a[i] + &b[j], &self.roots[i][j]), Fails("square"))?;
        }
        for (_, entries, roots) in self.matrices.values() {
            let holds = grid(3, 3).all(|(i, j)| is_root(entries[i][j].clone(), &roots[i][j]));
            need(holds, Fails("entry"))?;
        }
        for (sum, entries, _) in self.matrices.values() {
            for k in 0..3 {
                let row = entries[k].iter().sum::<BigInt>() - sum;
                let column = entries.iter().map(|row| &row[k]).sum::<BigInt>() - sum;
                let holds = self.is_zero(row) && self.is_zero(column);
                need(holds, Fails("semi-magic"))?;
            }
        }
        let links = "E11=F11 E22=F22 E33=F33 E12=G12 E13=G13 E21=G21 E31=G31 \
                     E11=H11 E22=H22 G11=H12 G22=H31";
        let bindings = "a1+b1=E13 a2+b1=E31 a3+b1=E22 b2+E13=E21+b1 b3+E22=E11+b1 \
                        a4+b1=F13 a5+b1=F31 a4+b1=G22 b4+G22=G11+b1";
        for (rule, equations) in [("link", links), ("binding", bindings)] {
            for (left, right) in equations.split(' ').filter_map(|e| e.split_once('=')) {
                if let (Some(left), Some(right)) = (self.sum(left), self.sum(right)) {
                    need(self.is_zero(left - right), Fails(rule))?;
                }
            }
        }
        Ok(())
    }

    /// The value of a text such as `b2+E13`, if all that it names is present.
    fn sum(&self, text: &str) -> Option<BigInt> {
        let value = |name: &str| match (&name[..1], name[1..].parse::<usize>().unwrap()) {
            ("a", i) => self.a.get(i - 1),
            ("b", j) => self.b.get(j - 1),
            (matrix, ij) => Some(&self.matrices.get(matrix)?.1[ij / 10 - 1][ij % 10 - 1]),
        };
        text.split('+').map(value).sum()
    }

    fn maximality(&self) -> Step {
        let mut known = vec![2];
        for (p, witness) in &self.primes {
            let ascends = known.iter().all(|&q| BigInt::from(q) < *p);
            let in_range = BigInt::from(1) < *witness && witness < p;
            need(ascends && in_range, Fails("prime"))?;
            need(p.bits() <= 17, TooLarge)?;
            let (p, witness) = (u64::try_from(p).unwrap(), u64::try_from(witness).unwrap());
            let holds = is_smooth(p - 1, &known) && order(witness, p) == Some(p - 1);
            need(holds, Fails("prime"))?;
            known.push(p);
        }
        let sides = [(&self.a, &self.b), (&self.b, &self.a)];
        for (pair, (set, other)) in self.pairs.iter().zip(sides) {
            let [u, v] = &pair[..] else { continue };
            let is_pair = u < v && other.contains(u) && other.contains(v);
            need(is_pair, Fails("maximal"))?;
            need((v - u).bits() <= 36, TooLarge)?;
            let gap = u64::try_from(v - u).unwrap();
            need(is_smooth(gap, &known), Fails("maximal"))?;
            // x + u = y^2 and x + v = (y + step)^2.
            for step in (1..=gap.isqrt()).filter(|step| (gap - step * step) % (2 * step) == 0) {
                let x = BigInt::from((gap - step * step) / (2 * step)).pow(2) - u;
                let is_square = |n: BigInt| n.sign() != Sign::Minus && n.sqrt().pow(2) == n;
                let fits = other.iter().all(|member| is_square(member + &x));
                need(!fits || set.contains(&x), Fails("maximal"))?;
            }
        }
        Ok(())
    }
}

fn grid(m: usize, n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..m).flat_map(move |i| (0..n).map(move |j| (i, j)))
}

fn is_smooth(n: u64, primes: &[u64]) -> bool {
    let divisor = primes.iter().find(|&&p| n.is_multiple_of(p));
    divisor.map_or(n == 1, |p| is_smooth(n / p, primes))
}

/// The least k > 0 with x^k = 1 modulo n.
pub fn order(x: u64, n: u64) -> Option<u64> {
    let mut power = 1;
    (1..n).find(|_| {
        power = power * x % n;
        power == 1
    })
}
