//! The rules `prime` and `maximal`: evidence that a set holds every integer that fits.

use crate::document::{Document, Maximal, Object};
use crate::limits::{self, within};
use crate::refusal::{Result, require, short, well_formed};
use crate::ring::{digits, integer};
use crate::rules::Claim;
use num_bigint::BigInt;
use std::collections::BTreeSet;

/// Primes, each with its exponent.
type Factors<'a> = Vec<(&'a BigInt, usize)>;

/// Checks the form and the limits of the evidence, before any number is converted.
pub fn check_form(document: &Document, evidence: &Maximal) -> Result {
    let pairs = (evidence.a.len(), evidence.b.len());
    let is_pair = matches!(pairs, (2, 0) | (0, 2) | (2, 2));
    well_formed!(
        is_pair,
        "malformed: `maximal` needs a pair in `a`, `b` or both"
    );
    within(evidence.primes.len(), limits::PRIMES, "primes")?;
    let primes = || evidence.primes.iter().map(|Object(prime)| prime);
    let members = document.a.iter().chain(&document.b);
    for text in members.chain(primes().map(|prime| &prime.p)) {
        let what = "digits in a member or a prime, with `maximal`";
        within(digits(text)?, limits::MAXIMAL_DIGITS, what)?;
    }
    let pairs = evidence.a.iter().chain(&evidence.b);
    let mut others = pairs.chain(primes().map(|prime| &prime.witness));
    others.try_for_each(|text| digits(text).map(drop))
}

/// Applies both rules, and returns the names of the sets that are maximal.
pub fn check(claim: &Claim<BigInt>, evidence: &Maximal) -> Result<Vec<&'static str>> {
    let primes = prime(evidence)?;
    let mut claims = Vec::new();
    for (name, pair, set, other) in [
        ("A", &evidence.a, &claim.a, &claim.b),
        ("B", &evidence.b, &claim.b, &claim.a),
    ] {
        let [u, v] = pair.as_slice() else { continue };
        let (u, v) = (integer(&u.0), integer(&v.0));
        let is_pair = u < v && other.contains(&u) && other.contains(&v);
        // A foreign pair may have 50,000 digits, so it is not factored.
        let factored = is_pair.then(|| factor(&v - &u, &primes));
        let factors = factored.iter().flat_map(|(factors, _)| factors);
        let divisors = factors.fold(1, |count: usize, (_, k)| count.saturating_mul(k + 1));
        within(divisors, limits::DIVISORS, "divisors of v - u")?;
        claims.push((name, set, other, u, v, factored));
    }
    let mut proved = Vec::new();
    for (name, set, other, u, v, factored) in claims {
        let pair = format!("the pair {}, {} for {name}", short(&u), short(&v));
        let fault = "is not two ascending members of the other set";
        require!(factored.is_some(), "maximal", "{pair} {fault}");
        let (factors, rest) = factored.unwrap_or_default();
        let fault = "has a gap with the unlisted factor";
        require!(rest == 1.into(), "maximal", "{pair} {fault} {rest}");
        maximal(name, set, other, [&u, &v], &factors)?;
        proved.push(name);
    }
    Ok(proved)
}

/// Lucas's test: an element of order p - 1 exists only modulo a prime. Returns 2 and the primes.
fn prime(evidence: &Maximal) -> Result<Vec<BigInt>> {
    let one = BigInt::from(1);
    let mut primes = vec![BigInt::from(2)];
    for Object(prime) in &evidence.primes {
        let (p, w) = (integer(&prime.p.0), integer(&prime.witness.0));
        let last = &primes[primes.len() - 1];
        require!(p > *last, "prime", "{p} does not ascend from {last}");
        let order = &p - 1u8;
        let (factors, rest) = factor(order.clone(), &primes);
        require!(
            rest == one,
            "prime",
            "{p} - 1 has the unlisted factor {rest}"
        );
        let in_range = one < w && w < p;
        require!(
            in_range,
            "prime",
            "witness {} is not between 1 and {p}",
            short(&w)
        );
        let power = w.modpow(&order, &p);
        require!(
            power == one,
            "prime",
            "{w}^{order} is {power} mod {p}, not 1"
        );
        for exponent in factors.iter().map(|(q, _)| &order / *q) {
            let is_short = w.modpow(&exponent, &p) == one;
            require!(!is_short, "prime", "{w}^{exponent} is already 1 mod {p}");
        }
        primes.push(p);
    }
    Ok(primes)
}

/// x + u = y^2 and x + v = z^2 give v - u = (z - y)(z + y), so the divisors lead to every x.
fn maximal(
    name: &str,
    set: &[BigInt],
    other: &[BigInt],
    pair: [&BigInt; 2],
    of: &Factors,
) -> Result {
    let members: BTreeSet<_> = set.iter().collect();
    let (u, gap) = (pair[0], pair[1] - pair[0]);
    // x + u and x + v are squares by construction.
    let rest: Vec<_> = other.iter().filter(|y| !pair.contains(y)).collect();
    for s in divisors(of) {
        let twice_y = &gap / &s - &s;
        if twice_y < BigInt::ZERO || twice_y.bit(0) {
            continue;
        }
        let x = (twice_y / 2u8).pow(2) - u;
        let is_missing = !members.contains(&x) && rest.iter().all(|y| is_square(&x + *y));
        require!(
            !is_missing,
            "maximal",
            "{} fits, but is not in {name}",
            short(x)
        );
    }
    Ok(())
}

fn is_square(n: BigInt) -> bool {
    n >= BigInt::ZERO && n.sqrt().pow(2) == n
}

/// Divides the primes out of a positive number, and returns them and what is left.
fn factor(mut n: BigInt, primes: &[BigInt]) -> (Factors<'_>, BigInt) {
    let mut factors = Vec::new();
    for p in primes {
        let mut exponent = 0;
        while &n % p == BigInt::ZERO {
            n /= p;
            exponent += 1;
        }
        if exponent > 0 {
            factors.push((p, exponent));
        }
    }
    (factors, n)
}

fn divisors(factors: &Factors) -> Vec<BigInt> {
    let mut divisors = vec![BigInt::from(1)];
    for &(p, exponent) in factors {
        // Each new divisor is p times the one that stands a whole block before it.
        for i in 0..divisors.len() * exponent {
            divisors.push(&divisors[i] * p);
        }
    }
    divisors
}
