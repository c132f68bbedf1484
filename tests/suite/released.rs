//! A client of the items that the user docs of release 0.1.0 show, in both crates. An edit that
//! makes it compile again is a break, and needs its upgrade step in the changelog.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use sumsq::*;
use sumsq_check::{Policy, Refusal, Signers, Verdict, Verified, check, check_all, limits};

fn plain<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
fn ordered<T: Ord + Hash>() {}
fn copied<T: Copy + Display>() {}
fn error<T: std::error::Error + Eq>() {}

#[test]
fn every_type_keeps_its_traits() {
    let _: [fn(); 20] = [
        plain::<Solution>,
        plain::<Class>,
        plain::<ClassId>,
        plain::<Shape>,
        plain::<Error>,
        plain::<Policy>,
        plain::<Refusal>,
        plain::<Signers>,
        plain::<Verdict>,
        plain::<Verified>,
        ordered::<Solution>,
        ordered::<Class>,
        ordered::<ClassId>,
        ordered::<Shape>,
        copied::<ClassId>,
        copied::<Shape>,
        error::<Error>,
        error::<Refusal>,
        || drop(Signers::default()),
        || drop(Policy::default()),
    ];
    let shape: sumsq_check::Shape = Shape {
        rows: 5,
        columns: 4,
    };
    let Shape { rows, columns } = shape;
    assert_eq!(format!("{rows}x{columns}").parse::<Shape>(), Ok(shape));
    assert!(shape.covers("4x5".parse().unwrap()));
}

#[test]
fn the_library_answers_as_it_did() -> Result<(), Error> {
    let set = |set: [i32; 3]| set.map(num_bigint::BigInt::from).to_vec();
    let new: fn(Vec<BigInt>, Vec<BigInt>) -> Result<Solution, Error> = Solution::new;
    let solution = new(set([16, 676, 1936]), set([0, 768, 2688]))?;
    let (a, b): (&[BigInt], &[BigInt]) = (solution.a(), solution.b());
    let (roots, height): (&[Vec<BigInt>], &BigInt) = (solution.roots(), solution.height());
    assert_eq!((&a[2] + &b[2], &roots[2][2]), (height * height, height));
    assert_eq!(solution.transposed().a(), b);
    assert_eq!(solution.shape().to_string(), "3x3");
    let class: Class = solution.class();
    let id: ClassId = class.id();
    assert_eq!(class.solution(), &solution.standard_form());
    assert_eq!(format!("{class} {id}"), "4,169,484;0,192,672 ba9b51e63752");
    let text: String = certify(&solution)?;
    assert_eq!(
        check(text.as_bytes(), &Policy::default())?.shape(),
        solution.shape()
    );
    let refused = new(set([1, 2, 3]), set([0, 3, 8])).unwrap_err();
    assert!(refused.to_string().contains("is not a square"));
    Ok(())
}

#[test]
fn the_checker_answers_as_it_did() {
    let text = br#"{"a":["1"],"b":["0","8"],"format":"sumsq/1","roots":[["1","3"]]}"#;
    let mut policy = Policy::default();
    policy.shape = Some(Shape {
        rows: 1,
        columns: 2,
    });
    let verdict: Verdict = check_all(&text[..], &policy).next().unwrap();
    let (line, outcome): (u64, Result<Verified, Refusal>) = (verdict.line, verdict.outcome);
    let verified = outcome.unwrap();
    let (bytes, digest): (&[u8], String) = (verified.signed_bytes(), verified.digest());
    let signatures: Vec<(String, &str)> = verified.signatures().collect();
    assert_eq!((line, bytes, signatures.len()), (1, &text[..], 0));
    assert!(verified.to_string().ends_with(&digest));

    let mut signers = Signers::parse("");
    signers.require("someone");
    policy.signers = Some(signers);
    let refusal = check(text, &policy).unwrap_err();
    let (rule, message): (Option<&str>, &str) = (refusal.rule(), refusal.message());
    assert!(rule == Some("signer") && message.contains("no listed key"));
    assert_eq!(sumsq_check::printable("a\n", 9), "a\\n");

    use limits::*;
    let bounds: [(usize, usize); 15] = [
        (BYTES, 1 << 24),
        (DIGITS, 50_000),
        (VALUES, 250_000),
        (SUMS, 100_000),
        (PARAMETERS, 16),
        (NAME_LENGTH, 32),
        (DEGREE, 1000),
        (COEFFICIENT_DIGITS, 100),
        (ROOT_TERMS, 1000),
        (TERMS, 500_000),
        (TERM_PRODUCTS, 2_000_000),
        (PRIMES, 256),
        (MAXIMAL_DIGITS, 100),
        (DIVISORS, 1 << 20),
        (SIGNATURES, 16),
    ];
    assert!(bounds.iter().all(|(now, released)| now >= released));
}
