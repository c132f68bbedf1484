//! From a claim to its solution, in exact arithmetic.

use super::claim::{Claim, Verdict};
use super::diagnosis::{Doubts, Written, of_table, solve, squared};
use super::form::{Form, Rule};
use super::label::{Label, Name};
use super::lists::Scan;
use super::numbers::{ITEM_BYTES, Number, Span, Thousands, Work, arithmetic, fingerprint};
use super::page::Page;
use super::trial::Readings;
use crate::algebra::expression::{Cause, Expression, Numbers};
use crate::algebra::fraction::Fraction;
use crate::certificate::sets_of_matrices;
use crate::error::{Error, ErrorKind, Result, Setting};
use crate::solution::Solution;
use crate::wording::{joined, short};
use std::collections::BTreeMap;

pub struct Solver<'a> {
    pub page: &'a Page,
    work: &'a Work,
    /// One for the whole text, so that its limit bounds all of it.
    numbers: Numbers,
    doubts: Doubts,
}

impl<'a> Solver<'a> {
    pub fn new(page: &'a Page, work: &'a Work) -> Self {
        Self {
            page,
            work,
            numbers: Numbers::default(),
            doubts: Doubts::default(),
        }
    }

    pub fn value(&mut self, span: Span, thousands: Thousands) -> Result<Fraction> {
        let written = span.of(&self.page.text);
        if let Ok(short) = written.parse::<i128>() {
            return Ok(short.into());
        }
        let here = |error: Error| error.on_line(self.page.line(span.start()));
        let is_short = ITEM_BYTES.allows(written.len() + 1);
        is_short.map_err(|it| here(it.into()))?;
        let formula = Expression::parse(&arithmetic(&thousands.applied(written)), &[]);
        let value = formula.and_then(|it| it.evaluate(&mut self.numbers, &[]));
        value.map_err(|flaw| match flaw.cause {
            Cause::Limit(_) => here(flaw.into()),
            _ => here(flaw.into()).during(format_args!("`{}` is not a number", short(written))),
        })
    }

    /// The solution, and words for how it was read.
    pub fn solve(&mut self, claim: &Claim) -> Result<(Solution, String)> {
        super::edges::check(self.page, claim)?;
        let solved = self.solution(claim);
        let (solution, is_scaled) = solved.map_err(|it| self.explained(it, claim))?;
        for &sum in &claim.sums {
            self.check_sum(sum, claim.thousands)?;
        }
        let (form, m, n) = (claim.form, solution.a().len(), solution.b().len());
        let (squares, rest) = (format_args!("; A is the {m}"), n - 1);
        let detail = match form {
            Form::Differences => {
                format!("{squares} d squared, and B is 4 times the {rest} N, with 0 added")
            }
            Form::Shifts if claim.parts[1].len() < n => {
                format!("{squares} roots squared, and B is the {rest} shifts, with 0 added")
            }
            Form::Axes => "; they are the squares of the coordinates, with 0 added".into(),
            Form::Matrices => format!(", from {}", joined(self.letters(claim), ", ")),
            _ => String::new(),
        };
        let scaled = is_scaled.then_some(", scaled by a square to integers");
        let summary = format!("read as {form}: {m} in A, {n} in B{detail}");
        Ok((solution, summary + scaled.unwrap_or("")))
    }

    /// Also whether it had to be scaled to integers.
    fn solution(&mut self, claim: &Claim) -> Result<(Solution, bool)> {
        let (page, mut parts) = (self.page, Vec::new());
        for (at, part) in claim.parts.iter().enumerate() {
            let is_signed = claim.form.roles()[at.min(1)].rule != Rule::Square;
            let has_both = |it: &&Span| is_signed && it.of(&page.text).starts_with('±');
            if let Some(both) = part.iter().find(has_both) {
                let why = "`±` stands before a member, whose sign matters";
                return Err(Error::input(why).on_line(page.line(both.start())));
            }
            let values = part.iter().map(|&it| self.value(it, claim.thousands));
            parts.push(values.collect::<Result<Vec<_>>>()?);
        }
        // A root takes time as the square of its length, and a diagnosis tries thousands.
        let bits = parts.iter().flatten().map(Fraction::bits).max();
        let words = bits.unwrap_or(0).min(200_000) as usize / 64;
        let (work, size) = (self.work, claim.size().clamp(1, 100_000));
        work.spend(2 * size.min(600) * words * words);
        if claim.verdict != Verdict::True {
            work.spend(400_000 * (1 + 2 * words.min(15).pow(2)) + 500 * size);
        }
        work.check()?;
        let is_scaled = parts.iter().flatten().any(|it| it.as_integer().is_none());
        let (form, lists) = match claim.form {
            Form::Roots | Form::Squares => {
                let lines = Vec::from_iter(claim.parts.iter().map(|it| page.line(it[0].start())));
                (Form::Sets, of_table(&parts, claim.form, &lines)?)
            }
            Form::Matrices => {
                let mut matrices = BTreeMap::new();
                for (letter, entries) in self.letters(claim).into_iter().zip(parts) {
                    let refuse = |why| Error::input(format!("the matrix {letter} {why}"));
                    let rows = Vec::from(entries.as_chunks::<3>().0).try_into();
                    let earlier = matrices.insert(letter, rows.or(Err(refuse("is not 3x3")))?);
                    earlier.map_or(Ok(()), |_| Err(refuse("is given twice")))?;
                }
                (Form::Sets, sets_of_matrices(&matrices)?.into())
            }
            form => (form, parts.try_into().expect("such a claim has two lists")),
        };
        let solution = solve(&Written::pair(form, lists)?, &mut self.doubts)?;
        Ok((solution, is_scaled))
    }

    /// The letter of each matrix, by its label or else by how many there are.
    fn letters(&self, claim: &Claim) -> Vec<char> {
        let usual = ["EFGH", "EGH"][usize::from(claim.parts.len() == 3)].chars();
        let name = |part: &[Span]| Label::before(&self.page.text[..part[0].start()]).name;
        let letter = |(part, usual): (&Vec<Span>, _)| match name(part) {
            Some(Name::Matrix(letter)) if claim.is_stated => letter,
            _ => usual,
        };
        claim.parts.iter().zip(usual.cycle()).map(letter).collect()
    }

    fn check_sum(&mut self, [x, y, cell]: [Span; 3], thousands: Thousands) -> Result {
        let sum = &self.value(x, thousands)? + &self.value(y, thousands)?;
        let value = self.value(cell, thousands)?;
        if value == sum || value.pow(2) == sum {
            return Ok(());
        }
        let root = sum.sqrt().map(|it| format!(" = {}", squared(&it)));
        let (value, sum) = (short(value), short(sum));
        let why = format!("the sets are a solution, but the text has {value} for the sum {sum}");
        Err(Error::refuted(why + &root.unwrap_or_default()).on_line(self.page.line(cell.start())))
    }

    /// A refutation also says how the text was read, and any other form in which it is a solution.
    /// If a number is probably rounded, that is the error instead.
    fn explained(&mut self, error: Error, claim: &Claim) -> Error {
        if error.kind() != ErrorKind::Refuted {
            return error;
        }
        let rounding = |span: Span| {
            let item = span.of(&self.page.text);
            let is_decimal = item.contains('.') && !item.ends_with(".0");
            let why = if item.contains(['e', 'E']) && !item.contains(['\\', '(']) {
                "has digits that were probably lost to scientific notation"
            } else if is_decimal && claim.thousands != Thousands::Point {
                "is probably rounded; write it as a fraction"
            } else {
                return None;
            };
            let why = format!("this is no solution, and `{}` {why}", short(item));
            Some(Error::input(why).on_line(self.page.line(span.start())))
        };
        if let Some(error) = claim.spans().find_map(rounding) {
            return error;
        }
        let grouping = grouping(claim).map_or(String::new(), |it| format!("\n  {it}"));
        let error = error.read_as(claim.form.into()).followed_by(&grouping);
        let other = self.other_reading(claim);
        match other.and_then(|it| Some((it.form, self.solution(&it).ok()?.0.shape()))) {
            Some((form, shape)) => error.advising(Setting::Form, form.into(), shape),
            None => error,
        }
    }

    fn other_reading(&self, claim: &Claim) -> Option<Claim> {
        let (text, work) = (&*self.page.text, self.work);
        let mut other = (claim.verdict == Verdict::False).then(|| claim.clone())?;
        let number = |&span: &Span| {
            let print = fingerprint(&claim.thousands.applied(span.of(text)), work);
            Number { span, print }
        };
        match (claim.form, &claim.parts[..]) {
            (Form::Roots, _) => other.form = Form::Squares,
            (Form::Squares, _) => other.form = Form::Roots,
            (form, [x, y]) if form != Form::Matrices && !y.is_empty() => {
                let [x, y] = [x, y].map(|it| Vec::from_iter(it.iter().map(number)));
                let (scan, form) = (&Scan::new(text, &[]), None);
                let found = Readings { scan, form, work }.true_reading([&x, &y])?;
                (other.form, other.parts) = (found.form, found.parts);
            }
            _ => return None,
        }
        Some(other)
    }
}

/// Words for how the digits of a claim were grouped, if a mark did so.
pub fn grouping(claim: &Claim) -> Option<String> {
    let words = |mark| format!("a {mark} between groups of digits was taken to mark thousands");
    (claim.thousands != Thousands::None).then(|| words(claim.thousands))
}
