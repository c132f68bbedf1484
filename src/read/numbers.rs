//! Step 1: every number that is no part of a name.

use super::label::is_among;
use crate::algebra::expression::{Expression, arithmetic_length};
use crate::algebra::fingerprint::{Fingerprint, Fingerprints};
use crate::limit::Limit;
use std::{borrow::Cow, cell::Cell};
use strum::{Display, EnumMessage, EnumString, VariantArray};

const NUMBERS: Limit = Limit::new(3_000_000, "numbers in pasted text");
pub const ITEM_BYTES: Limit = Limit::new(200_000, "characters in one number");
const READINGS: Limit = Limit::new(800_000, "readings of pasted text");
/// A step takes about a nanosecond.
const STEPS: Limit = Limit::new(8000, "million steps of reading");
/// Functions that only wrap a number, or a numerator and a denominator, in lower case.
const WRAPPERS: &str =
    r"integer int np.int64 bigint zz qq mpz mpq fraction rational d \num \mathbf \textbf \boxed";
/// What programming languages write after an integer.
const SUFFIXES: [&str; 9] = ["n", "L", "LL", "UL", "ULL", "u64", "i64", "u128", "i128"];

/// The steps and the readings that one text has cost so far. They bound its time and its memory.
#[derive(Default)]
pub struct Work(Cell<u64>, Cell<u64>);

impl Work {
    pub fn spend(&self, steps: usize) {
        self.0.update(|it| it + steps as u64);
    }

    pub fn count_reading(&self) {
        self.1.update(|it| it + 1);
    }

    pub fn check(&self) -> Result<(), Limit> {
        STEPS.allows(self.0.get() / 1_000_000)?;
        READINGS.allows(self.1.get())
    }
}

/// A stretch of the page, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span(u32, u32);

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self(start as u32, end as u32)
    }

    pub fn empty(at: usize) -> Self {
        Self::new(at, at)
    }

    pub fn start(self) -> usize {
        self.0 as usize
    }

    pub fn end(self) -> usize {
        self.1 as usize
    }

    /// The least that holds both.
    pub fn to(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    pub fn of(self, text: &str) -> &str {
        &text[self.start()..self.end()]
    }
}

#[derive(Clone, Copy)]
pub struct Number {
    pub span: Span,
    pub print: Fingerprint,
}

/// What groups the digits of long numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
// The names, and the help on each.
#[derive(Display, EnumMessage, EnumString, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Thousands {
    /// Commas and spaces always part two items
    #[default]
    None,
    /// 1,198,800 is one number
    Comma,
    /// 1.198.800 is one number
    Point,
    /// 1 198 800 is one number
    Space,
}

impl Thousands {
    /// The text with `_`, which the grammar of numbers takes as grouping, for each such mark that
    /// could be grouping digits. It is borrowed if there is none.
    pub(super) fn applied(self, text: &str) -> Cow<'_, str> {
        let (mut grouped, mut group_end) = (Cow::from(text), None);
        for (at, _) in text.match_indices(['\0', ',', '.', ' '][self as usize]) {
            let (before, after) = (text[..at].bytes().rev(), text[at + 1..].bytes());
            let lead = before.take(4).take_while(u8::is_ascii_digit).count();
            let (earlier, digits) = text[..at].split_at(at - lead);
            let is_glued =
                earlier.ends_with(|c: char| c.is_ascii_alphanumeric() || "^._".contains(c));
            let can_lead = (1..=3).contains(&lead) && !digits.starts_with('0') && !is_glued;
            let has_group = after.take(4).take_while(u8::is_ascii_digit).count() == 3;
            if has_group && (can_lead || group_end == Some(at)) {
                grouped.to_mut().replace_range(at..=at, "_");
                group_end = Some(at + 4);
            }
        }
        grouped
    }
}

/// An item with a letter in it, such as `1197l6`, is among them, so that its list stays whole.
pub fn numbers(text: &str, work: &Work) -> Result<Vec<Number>, Limit> {
    let (mut found, mut at) = (Vec::<Number>::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let gap = found.last().map(|it| &before[it.span.end()..]);
        let is_fraction = || rest[1..].trim_start_matches(['d', 't']).starts_with("frac");
        let item = match c {
            '0'..='9' | '(' | '-' | '+' | '±' | '.' => item_length(before, gap, rest, work),
            '\\' if is_fraction() => item_length(before, gap, rest, work),
            '\\' | 'a'..='z' | 'A'..='Z' => named_item_length(gap, rest),
            '_' | '^' => Err(index_length(rest)),
            _ => Err(0),
        };
        if let Ok(length) = item {
            let span = Span::new(at, at + length);
            let print = fingerprint(&rest[..length], work);
            found.push(Number { span, print });
            NUMBERS.allows(found.len())?;
        }
        work.check()?;
        at += item.unwrap_or_else(|skipped| skipped.max(c.len_utf8()));
    }
    Ok(found)
}

/// The length of the item that starts `text`, or else how much of it holds none. `gap` is the end
/// of `before`, from the last number on.
fn item_length(before: &str, gap: Option<&str>, text: &str, work: &Work) -> Result<usize, usize> {
    let lead = before.trim_end_matches(' ');
    let is_glued = before.ends_with(|c: char| c.is_ascii_alphanumeric() || ")]}.-".contains(c));
    // Prose has dashes too, so a sign before a space must stand where an item does.
    let is_dash = text.starts_with("- ") || text.starts_with("+ ");
    if is_dash && !lead.ends_with(['{', '[', '(', ',', '=']) || is_glued && !starts_digits(text) {
        return Err(0);
    }
    let unsigned = text.strip_prefix('±').map_or(text, str::trim_ascii_start);
    let digits = unsigned.strip_prefix('-').unwrap_or(unsigned);
    let mut after = digits.trim_start_matches(is_digit);
    let ends_plainly = |c| is_digit(c) || ",;|&\t\n)]}\"".contains(c);
    if !(starts_digits(digits) && after.trim_start_matches(' ').starts_with(ends_plainly)) {
        after = skip_arithmetic(unsigned, work).ok_or(0usize)?;
    }
    // Between commas, `5 -3` is a difference, and not two items.
    if before.ends_with(", ") && after.starts_with(" -") {
        after = skip_arithmetic(&after[1..], work).unwrap_or(after);
    }
    let item = &text[..text.len() - after.len()];
    // In an equation, the terms of a sum are the members.
    let is_equated = gap.is_some_and(|it| it.len() < 5 && lead.ends_with('='));
    let is_equated = is_equated || after.trim_start_matches(' ').starts_with('=');
    let term = item.split_once('+').filter(|_| is_equated).map(|it| it.0);
    if let Some(term) = term.filter(|it| !it.is_empty() && !it.contains(['(', '{', 'e', 'E'])) {
        return Ok(term.trim_end().len());
    }
    let length = item.len() + word_length(after);
    let is_shape = after.strip_prefix('x').is_some_and(starts_digits);
    if is_shape { Err(length) } else { Ok(length) }
}

/// What follows the arithmetic that starts a text, if any does.
fn skip_arithmetic<'a>(text: &'a str, work: &Work) -> Option<&'a str> {
    let (length, scanned) = arithmetic_length(text, ITEM_BYTES.most);
    work.spend(130 * scanned + 100);
    (length > 0).then(|| &text[length..])
}

/// The same for a text that starts with a name. A call is an item if it only wraps a number, or
/// goes on with a list. So is a number with a letter misread for its first digit.
fn named_item_length(gap: Option<&str>, text: &str) -> Result<usize, usize> {
    let name = 1 + word_length(&text[1..]);
    let is_misread = text.starts_with(['O', 'l', 'I']) && starts_digits(&text[1..]);
    let is_listed = |&end: &usize| gap == Some(", ") && text[end..].starts_with([',', ']', '}']);
    let call = call_length(text, name).filter(|it| is_wrapper(&text[..name]) || is_listed(it));
    let item = call.or(is_misread.then_some(name));
    item.ok_or(name + index_length(&text[name..]))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit() || c == '_'
}

pub fn starts_digits(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn is_wrapper(name: &str) -> bool {
    is_among(name, WRAPPERS)
}

/// Letters, digits and underscores, and any points between them.
fn word_length(text: &str) -> usize {
    let is_inner = |c: &u8| c.is_ascii_alphanumeric() || *c == b'_';
    let goes_on = |at: &usize| match &text.as_bytes()[*at..] {
        [b'.', c, ..] | [c, ..] => is_inner(c),
        [] => false,
    };
    (0..).take_while(goes_on).count()
}

/// A subscript or an exponent of a name: `_1`, `^{2}`, `[3]`, or the `(4)` of `a(4) =`.
fn index_length(text: &str) -> usize {
    let opened = text.strip_prefix(['_', '^']).unwrap_or(text);
    let inside = opened.strip_prefix(['{', '[', '(']).unwrap_or(opened);
    let after = inside.trim_start_matches(is_digit);
    match opened.chars().next() {
        Some('{' | '[') if !after.starts_with(['}', ']']) => 0,
        Some('(') if !after.starts_with(") =") => 0,
        _ => text.len() - after.len(),
    }
}

/// The length of a call on one number, or of one such as `Fraction(1, 9)`, given that of its name.
fn call_length(text: &str, name: usize) -> Option<usize> {
    let inside = text[name..].strip_prefix(['(', '{'])?;
    let after = inside.trim_start_matches(|c| is_digit(c) || "-/, \"'\\\u{2009}Ol".contains(c));
    let arguments = &inside[..inside.len() - after.len()];
    let commas = arguments.matches(',').count() - arguments.matches("\\,").count();
    let takes_two = name > 1 && !text.starts_with('\\');
    let is_number = arguments.contains(is_digit) && commas <= takes_two.into();
    (is_number && after.starts_with([')', '}'])).then(|| text.len() - after.len() + 1)
}

/// An item as the grammar of numbers has it.
pub fn arithmetic(item: &str) -> Cow<'_, str> {
    let item = item.trim_start_matches(['±', ' ']);
    match item
        .strip_suffix([')', '}'])
        .and_then(|it| it.split_once(['(', '{']))
    {
        Some((name, inside)) if is_wrapper(name) => {
            let quotient = inside.replace("\\,", "_").replace(',', "/");
            quotient.replace(['"', '\''], "").into()
        }
        // A spreadsheet writes a negative number in brackets.
        Some(("", inside)) if is_plain(inside) && starts_digits(inside) => {
            format!("-{inside}").into()
        }
        _ => {
            let mut bare = SUFFIXES.iter().filter_map(|it| item.strip_suffix(it));
            bare.find(|it| is_plain(it)).unwrap_or(item).into()
        }
    }
}

/// Whether an item is an integer in digits, with nothing but a sign and marks between thousands.
pub fn is_plain(item: &str) -> bool {
    let digits = item.strip_prefix('-').unwrap_or(item);
    starts_digits(digits) && digits.chars().all(is_digit)
}

pub fn fingerprint(item: &str, work: &Work) -> Fingerprint {
    if is_plain(item) {
        work.spend(30 + 3 * item.len());
        return match item.strip_prefix('-') {
            Some(digits) => Fingerprint::ZERO - Fingerprint::of_digits(digits),
            None => Fingerprint::of_digits(item),
        };
    }
    work.spend(1000 + 400 * item.len());
    let parse = || Expression::parse(&arithmetic(item), &[]).ok();
    let formula = (item.len() < ITEM_BYTES.most).then(parse).flatten();
    let value = formula.and_then(|it| it.evaluate(&mut Fingerprints, &[]).ok());
    value.unwrap_or(Fingerprint::FLAWED)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_hold_no_number_and_arithmetic_is_one() {
        let text =
            "thm4a a_{1} x^2 b[3] v1.25 4x4 (2 - 3)^2, -5 -6, Fraction(1, 9) (7) 8n 1l9; 1 + 3 = 4";
        let found = numbers(text, &Work::default()).unwrap();
        let items = Vec::from_iter(found.iter().map(|it| arithmetic(it.span.of(text))));
        assert_eq!(items.join("|"), "(2 - 3)^2|-5 -6|1/ 9|-7|8|1l9|1|3|4");
        assert!(found[5].print.is_flawed());
    }

    #[test]
    fn a_mark_groups_only_threes_after_a_possible_lead() {
        let grouped = Thousands::Comma.applied("0,192,672 1,000,001 1234,567 1,23");
        assert_eq!(grouped, "0,192_672 1_000_001 1234,567 1,23");
    }
}
