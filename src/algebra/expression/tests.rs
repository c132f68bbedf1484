use super::*;

/// The value at p=2 q=3 u1=5 u2=7 m=11 alpha=13.
fn formula(text: &str) -> Result<String, Flaw> {
    let names = ["p", "q", "u1", "u2", "m", "alpha"].map(String::from);
    let values = [2, 3, 5, 7, 11, 13].map(Fraction::from);
    let value = Expression::parse(text, &names)?.evaluate(&mut Numbers::default(), &values)?;
    Ok(value.to_string())
}

#[test]
fn numbers_are_read_as_people_write_them() {
    for (text, value) in [
        ("-3344", "-3344"),
        ("338/72", "169/36"),
        ("282^2-18^2", "79200"),
        ("477^{2}", "227529"),
        ("(-23076)^2", "532501776"),
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("2^-2", "1/4"),
        ("12/2/3", "2"),
        ("1-2*3", "-5"),
        ("13²", "169"),
        ("2⁻¹⁰", "1/1024"),
        ("2**10", "1024"),
        (r"3 \cdot 5", "15"),
        ("3×−5", "-15"),
        (r"-\frac{1}{9}", "-1/9"),
        (r"2\left( 1+2 \right)^2", "18"),
        ("1_198_800", "1198800"),
        ("1'198'800", "1198800"),
        ("42.25", "169/4"),
        ("7.92E+04", "79200"),
        ("1.5^2", "9/4"),
        (r"1\,198\,800", "1198800"),
        ("1{,}198{,}800", "1198800"),
    ] {
        assert_eq!(constant(text).unwrap().to_string(), value, "{text}");
    }
    let longest = "7".repeat(50_000);
    assert_eq!(constant(&longest).unwrap().to_string(), longest);
}

#[test]
fn a_doubtful_number_is_refused_at_its_place() {
    for (text, offset, message) in [
        ("", 0, "missing"),
        ("12 34", 3, "operator"),
        (r"1\,23", 3, "operator"),
        (r"1234\,567", 6, "operator"),
        ("1.500", 0, "decimals or group thousands"),
        ("1 1.5", 2, "operator"),
        ("1f9", 1, "not a number"),
        ("1 & -2", 2, "unexpected"),
        (r"2\frac{1}{2}", 1, "mixed number"),
        ("1/2(3)", 3, "above or below"),
        ("1/(2-2)", 3, "division by zero"),
        ("4^(1/2)", 3, "integer"),
        ("2*(3", 2, "never closed"),
        ("(3]", 2, "expected `)`"),
        ("3)", 1, "never opened"),
        ("2\times 3", 1, "has become a tab"),
        (r"2\cdots", 1, "unknown LaTeX"),
    ] {
        let fault = constant(text).unwrap_err();
        assert_eq!(fault.offset, offset, "{text}: {fault}");
        assert!(fault.to_string().contains(message), "{text}: {fault}");
    }
}

#[test]
fn what_would_explode_names_its_limit() {
    for (text, limit) in [
        ("9^9^9".into(), "1000000 for an exponent"),
        ("(9^9999)^9999".into(), "50000 digits"),
        ("9^40000*".repeat(9) + "1", "50000 digits"),
        ("7".repeat(50_001), "50000 digits"),
        ("(".repeat(9999), "100 nested"),
        ("1^".repeat(9999), "100 nested"),
    ] {
        let fault = constant(&text).unwrap_err();
        assert!(fault.to_string().contains(limit), "{fault}");
    }
    assert_eq!(formula(&"+p".repeat(100_000)).unwrap(), "200000");
}

#[test]
fn products_are_implied_between_declared_names() {
    for (text, value) in [
        ("4p^2q^2", "144"),
        ("p**2 q**2", "36"),
        ("pq^2", "18"),
        ("2(p+q)(p-q)", "-10"),
        ("mu_1u_{2}", "385"),
        ("u1u2 + u₁ + u_ 2", "47"),
        (r"p^{10} \\ & \quad \times \{q + 1\}", "4096"),
        (r"2\alpha\frac{p}{q}", "52/3"),
    ] {
        assert_eq!(formula(text).unwrap(), value, "{text}");
    }
    for text in ["p2", "p_q", "u", "p 2", "1/pq", "2^p"] {
        assert!(formula(text).is_err(), "{text}");
    }
}

#[test]
fn a_word_with_two_readings_is_refused() {
    let names = ["p", "q", "pq"].map(String::from);
    for text in ["ppq", "2pq"] {
        let fault = Expression::parse(text, &names).unwrap_err();
        assert!(fault.to_string().contains("more than one reading"));
    }
    let whole = Expression::parse("2*pq", &names).unwrap();
    let value = whole.evaluate(&mut Numbers::default(), &[2, 3, 7].map(Fraction::from));
    assert_eq!(value, Ok(14.into()));
}
