//! The rules `prime` and `maximal`: evidence that a set holds every integer that fits.

use crate::document::{Document, Maximal, Object, Text};
use crate::limits::{self, within};
use crate::refusal::{Result, at, require, rule, short};
use crate::ring::{digits, integer};
use crate::rules::Claim;
use num_bigint::BigInt;
use std::collections::BTreeSet;

/// Primes with their exponents, and the part of the number that they leave.
type Factored<'a> = (Vec<(&'a BigInt, usize)>, BigInt);

/// Checks the form and the limits of the evidence, before any number is converted.
pub fn check_form(document: &Document, evidence: &Maximal) -> Result {
    let Maximal { a, b, primes } = evidence;
    let has_pairs = matches!((a.len(), b.len()), (2, 0) | (0, 2) | (2, 2));
    require!(has_pairs, "malformed: `maximal` needs one or two pairs");
    within(primes.len(), limits::PRIMES, "primes")?;
    let what = "digits in a member or a prime, where maximality is claimed";
    let is_small = |text: &str| within(digits(text)?, limits::MAXIMAL_DIGITS, what);
    for (name, set, pair) in [('a', &document.a, a), ('b', &document.b, b)] {
        for (i, Text(member)) in (1..).zip(set) {
            at(is_small(member), format_args!("item {i} of {name}"))?;
        }
        for (i, Text(member)) in (1..).zip(pair) {
            at(digits(member), format_args!("item {i} of maximal.{name}"))?;
        }
    }
    for (i, Object(prime)) in (1..).zip(primes) {
        at(is_small(&prime.p.0), format_args!("prime {i}"))?;
        at(digits(&prime.witness.0), format_args!("witness {i}"))?;
    }
    Ok(())
}

/// Applies both rules, and returns the names of the sets that are maximal.
pub fn check(claim: &Claim<BigInt>, evidence: &Maximal) -> Result<Vec<&'static str>> {
    let primes = rule("prime", prime(evidence))?;
    let mut claims = Vec::new();
    for (name, pair, set, other) in [
        ("A", &evidence.a, &claim.a, &claim.b),
        ("B", &evidence.b, &claim.b, &claim.a),
    ] {
        let [u, v] = pair.as_slice() else { continue };
        let pair = [integer(&u.0), integer(&v.0)];
        let factors = factor_gap(&pair, other, &primes);
        let exponents = factors.iter().flat_map(|(factors, _)| factors);
        let divisors = exponents.fold(1, |count: usize, (_, k)| count.saturating_mul(k + 1));
        within(divisors, limits::DIVISORS, "divisors of v - u")?;
        claims.push((name, set, other, pair, factors));
    }
    let claims = claims.into_iter().map(|(name, set, other, pair, factors)| {
        let outcome = factors.and_then(|factors| maximal(set, other, &pair, factors));
        rule("maximal", at(outcome, format_args!("set {name}"))).map(|()| name)
    });
    claims.collect()
}

/// Lucas's test: an element of order p - 1 exists only modulo a prime. Returns 2 and the primes.
fn prime(evidence: &Maximal) -> Result<Vec<BigInt>> {
    let one = BigInt::from(1);
    let mut primes = vec![BigInt::from(2)];
    for Object(prime) in &evidence.primes {
        let (p, w) = (integer(&prime.p.0), integer(&prime.witness.0));
        let last = &primes[primes.len() - 1];
        require!(p > *last, "{p} does not ascend from {last}");
        let order = &p - 1u8;
        let (factors, rest) = factor(order.clone(), &primes);
        require!(rest == one, "{p} - 1 has the unlisted factor {rest}");
        require!(one < w && w < p, "1 < {} < {p} is false", short(&w));
        let power = w.modpow(&order, &p);
        require!(power == one, "{w}^{order} is {power} mod {p}, not 1");
        for exponent in factors.iter().map(|(q, _)| &order / *q) {
            let power = w.modpow(&exponent, &p);
            require!(power != one, "{w}^{exponent} is already 1 mod {p}");
        }
        primes.push(p);
    }
    Ok(primes)
}

/// A foreign pair may have 50,000 digits, so it is refused without being factored.
fn factor_gap<'a>(pair: &[BigInt; 2], of: &[BigInt], primes: &'a [BigInt]) -> Result<Factored<'a>> {
    let [u, v] = pair;
    for member in pair {
        let is_member = of.contains(member);
        require!(is_member, "{} is not in the other set", short(member));
    }
    require!(u < v, "the pair {u}, {v} does not ascend");
    Ok(factor(v - u, primes))
}

/// x + u = y^2 and x + v = z^2 give v - u = (z - y)(z + y), so the divisors lead to every x.
fn maximal(set: &[BigInt], other: &[BigInt], pair: &[BigInt; 2], factored: Factored) -> Result {
    let ([u, v], (factors, rest)) = (pair, factored);
    require!(rest == 1.into(), "{v} - {u} has the unlisted factor {rest}");
    let (members, gap) = (BTreeSet::from_iter(set), v - u);
    // x + u and x + v are squares by construction.
    let others: Vec<_> = other.iter().filter(|y| !pair.contains(y)).collect();
    for s in divisors(&factors) {
        let twice_y = &gap / &s - &s;
        if twice_y < BigInt::ZERO || twice_y.bit(0) {
            continue;
        }
        let x = (twice_y / 2u8).pow(2) - u;
        let is_missing = !members.contains(&x) && others.iter().all(|y| is_square(&x + *y));
        require!(!is_missing, "{} fits, but is missing", short(x));
    }
    Ok(())
}

fn is_square(n: BigInt) -> bool {
    n >= BigInt::ZERO && n.sqrt().pow(2) == n
}

/// Divides the primes out of a positive number.
fn factor(mut n: BigInt, primes: &[BigInt]) -> Factored<'_> {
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

fn divisors(factors: &[(&BigInt, usize)]) -> Vec<BigInt> {
    let mut divisors = vec![BigInt::from(1)];
    for &(p, exponent) in factors {
        // Each new divisor is p times the one that stands a whole block before it.
        for i in 0..divisors.len() * exponent {
            divisors.push(&divisors[i] * p);
        }
    }
    divisors
}
