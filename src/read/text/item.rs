//! One item of a list: where its arithmetic ends, and what it is worth.

use crate::algebra::expression::{Expression, Numbers};
use crate::algebra::fraction::Fraction;
use crate::wording::short;

const SUPERSCRIPTS: &str = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "**", "^", "+", "-", "*", "/", "×", "·", "\u{22c5}", "\u{2217}", "÷", "\\times", "\\cdot", "\\div",
];
#[rustfmt::skip]
const SPACES: &[&str] = &[" ", "\u{2009}", "\u{202f}", "\\,", "\\;", "\\!", "\\ ", "\\left", "\\right"];
/// These group digits in threes, and never part two items.
const GROUPING: &[&str] = &["\\,", "{,}", "\u{2009}", "\u{202f}", "'"];
/// Brackets within one item.
const NESTING: usize = 24;

/// The length of the arithmetic that starts this text, if any does.
pub fn length(text: &str) -> Option<usize> {
    Some(text.len() - after_expression(text, 0)?.len())
}

/// The text after an operator that starts it.
pub fn after_operator(text: &str) -> Option<&str> {
    after_any(text, OPERATORS)
}

pub fn is_superscript(c: char) -> bool {
    SUPERSCRIPTS.contains(c)
}

fn after_any<'a>(text: &'a str, starts: &[&str]) -> Option<&'a str> {
    starts.iter().find_map(|start| text.strip_prefix(start))
}

fn after_spaces(mut text: &str) -> &str {
    while let Some(rest) = after_any(text, SPACES) {
        text = rest;
    }
    text
}

fn after_expression(text: &str, depth: usize) -> Option<&str> {
    let mut rest = after_operand(text, depth)?;
    loop {
        rest = rest.trim_start_matches(is_superscript);
        let spaced = after_spaces(rest);
        let next = after_operator(spaced).and_then(|operand| {
            // In `5 -3` the sign starts another item, and in `**5** **3**` the stars are Markdown.
            let is_lopsided = (spaced.len() < rest.len()) != operand.starts_with(' ');
            let is_sign = spaced.starts_with(['+', '-']) && !rest.starts_with(['+', '-']);
            if depth == 0 && is_lopsided && (is_sign || spaced.starts_with('*')) {
                return None;
            }
            let operand = after_spaces(operand);
            after_operand(operand, depth).or_else(|| after_group(operand, '{', '}', depth))
        });
        match next.or_else(|| after_group(rest, '(', ')', depth)) {
            Some(next) => rest = next,
            None => return Some(rest),
        }
    }
}

fn after_operand(text: &str, depth: usize) -> Option<&str> {
    let text = text.strip_prefix(['+', '-']).map_or(text, after_spaces);
    if let Some(parts) = after_any(text, &["\\frac", "\\dfrac", "\\tfrac"]) {
        let denominator = after_group(after_spaces(parts), '{', '}', depth)?;
        return after_group(after_spaces(denominator), '{', '}', depth);
    }
    let braced_base = || after_group(text, '{', '}', depth).filter(|rest| rest.starts_with('^'));
    after_number(text)
        .or_else(|| after_group(text.strip_prefix("\\left").unwrap_or(text), '(', ')', depth))
        .or_else(|| if depth == 0 { braced_base() } else { None })
}

fn after_group(text: &str, open: char, close: char, depth: usize) -> Option<&str> {
    let inside = text.strip_prefix(open).filter(|_| depth < NESTING)?;
    after_spaces(after_expression(after_spaces(inside), depth + 1)?).strip_prefix(close)
}

pub fn leading_digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// Takes decimals and exponents too, so that they are never read in pieces.
fn after_number(text: &str) -> Option<&str> {
    let mut rest = text.strip_prefix('.').unwrap_or(text);
    loop {
        let digits = Some(leading_digits(rest)).filter(|digits| *digits > 0)?;
        rest = &rest[digits..];
        let group = after_any(rest, GROUPING).filter(|s| digits <= 3 && leading_digits(s) == 3);
        let more = after_any(rest, &["_", ".", "e+", "E+", "e-", "E-", "e", "E"]);
        match group.or(more.filter(|more| leading_digits(more) > 0)) {
            Some(more) => rest = more,
            None => return Some(rest),
        }
    }
}

/// The exact value of an item as it is written, or why it has none.
pub fn value(text: &str, numbers: &mut Numbers) -> Result<Fraction, String> {
    let refuse = |why: &str| format!("`{}`: {why}", short(text));
    if is_grouped(text, '.') {
        return Err(refuse(
            "the point may start decimals or group thousands; \
             write an integer or a fraction, or add `--thousands point`",
        ));
    }
    let arithmetic = match decimal(text) {
        Some((whole, decimals, exponent)) => {
            format!("{whole}{decimals} * 10^({exponent} - {})", decimals.len())
        }
        None => text.replace('\'', "_"),
    };
    Expression::parse(&arithmetic, &[])
        .and_then(|expression| expression.evaluate(numbers, &[]))
        .map_err(|fault| refuse(&fault.to_string()))
}

/// Why an item may not be the number that its writer had.
pub fn doubt(text: &str) -> Option<String> {
    let why = match decimal(text)? {
        (_, decimals, "0") if decimals.bytes().all(|digit| digit == b'0') => return None,
        (.., "0") => "this decimal was probably rounded; write it as a fraction",
        _ => {
            "digits were probably lost to scientific notation; \
             write the number in full (in a spreadsheet, format its cell as text)"
        }
    };
    Some(format!("`{}`: {why}", short(text)))
}

/// The three parts of `-1.25e3`, if the item is one number with a point or an exponent.
fn decimal(text: &str) -> Option<(&str, &str, &str)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let is_plain = |part: &str| {
        let digits = part.strip_prefix(['+', '-']).unwrap_or(part);
        digits.bytes().all(|c| c.is_ascii_digit() || c == b'_')
    };
    let is_decimal = whole != text && [whole, decimals, exponent].into_iter().all(is_plain);
    is_decimal.then_some((whole, decimals, exponent))
}

/// Whether this is one number, with this mark between its thousands.
pub fn is_grouped(text: &str, mark: char) -> bool {
    let Some((head, tail)) = text.strip_prefix('-').unwrap_or(text).split_once(mark) else {
        return false;
    };
    let is_three = |group: &str| group.len() == 3 && leading_digits(group) == 3;
    leading_digits(head) == head.len() && can_lead(head) && tail.split(mark).all(is_three)
}

/// Whether the digits that end this value could be the first group of a number.
pub fn can_lead(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let digits = &text[before.len()..];
    (1..=3).contains(&digits.len())
        && !digits.starts_with('0')
        && !before.ends_with(['^', '.', '_'])
}
