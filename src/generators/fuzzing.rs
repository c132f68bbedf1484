//! The entry point for fuzzing expressions and users' family files.

use super::generator::Generator;
use crate::algebra::expression::constant;
use crate::certificate::{Draft, Layout};
use crate::error::Fault;

/// Reads the bytes as a number, as a family file, and as one formula of a family.
///
/// It panics if the checker finds a rule broken in what `prove` or `generate` would write, or if
/// a proved family has a sum that is no square at a point. So numbers and polynomials, the
/// generator and the checker are all held against each other.
pub fn family(bytes: &[u8]) {
    exercise(bytes);
    let Ok(text) = str::from_utf8(bytes) else {
        return;
    };
    if let Err(fault) = constant(text) {
        assert!(text.is_char_boundary(fault.offset));
    }
    let definition = toml::Value::from(format!("x = {text}"));
    let rest = r#"a = ["(x-q)^2", "(x*q-1)^2"]
                  b = [0, "4*x*q"]
                  parameters = ["p", "q", "u1"]
                  example = [5, -3, "2/7"]"#;
    exercise(format!("let = [{definition}]\n{rest}").as_bytes());
}

fn exercise(bytes: &[u8]) {
    let Ok(generator) = Generator::from_toml("fuzz.toml", bytes) else {
        return;
    };
    let breaks_no_rule = |draft: Draft| {
        if let Err(error) = draft.to_json(Layout::Line) {
            assert!(error.to_string().contains("limit"), "{error}");
        }
    };
    generator.description();
    let is_proved = generator.prove().map(|it| breaks_no_rule(it.draft)).is_ok();
    match generator.generate(&[]) {
        Ok(generated) => {
            generated.explanation();
            generated.draft().into_iter().for_each(breaks_no_rule);
        }
        Err(error) => {
            let is_false = matches!(error.fault(), Fault::NotASolution { .. });
            assert!(!is_proved || !is_false, "{error}");
        }
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::{Gen, QuickCheck};

    #[test]
    fn numbers_polynomials_and_the_checker_agree_on_random_formulas() {
        fn property(choices: Vec<(u8, u8)>) {
            let operators = ["+", "-", "*", "/", ")^2*(", ")/(", ")^-1-("];
            let values = [
                "p",
                "q",
                "u_1",
                "2",
                "6",
                "(p-q)",
                "(1-2p)",
                "(p^2-q^2)",
                "0",
            ];
            let piece = |(i, j): (u8, u8)| [operators[i as usize % 7], values[j as usize % 9]];
            let text: String = choices.into_iter().flat_map(piece).collect();
            super::family(format!("(p{text})").as_bytes());
        }
        let mut seeded = QuickCheck::new()
            .rng(Gen::from_size_and_seed(7, 885))
            .tests(200);
        seeded.quickcheck(property as fn(_));
    }
}
