//! Reads a pasted text, and says how it was read and what was not used.

use super::certificates::{Each, take_out};
use super::choice::{Chosen, choose};
use super::claim::{Claim, Verdict};
use super::edges;
use super::form::Form;
use super::item::{Entry, Item};
use super::numbers::{Span, Work, is_plain};
use super::page::Page;
use super::reader::Reader;
use super::solve::{Solver, grouping};
use crate::error::{Error, Place, Result};
use crate::solution::Solution;
use crate::wording::joined;

/// The most lines that the notes name.
const QUOTED: usize = 8;
const NOT_TEXT: &str =
    "this is not text; save a workbook as CSV, or copy the numbers to a text file";

/// Calls `each` on every solution, certificate and failure of a text, and then on the notes.
/// Any lines `before` it held certificates.
pub fn read(reader: &Reader, text: &str, file: Option<&str>, before: usize, each: Each) -> Result {
    let at = |line| Place::new(file, line, None);
    let failure = |error: Error| Entry::Failure(error.at(&at(None)));
    let work = &Work::default();
    let prepared = take_out(text, file, before).and_then(|(certificates, rest)| {
        let page = Page::new(&{ rest }, before);
        Ok((certificates, choose(&page.text, reader, work)?, page))
    });
    let (certificates, chosen, ref page) = match prepared {
        Ok(prepared) => prepared,
        Err(limit) => return each(failure(limit.into())),
    };
    let (claims, mut solver) = (&chosen.claims, Solver::new(page, work));
    if certificates.is_empty() && before == 0 {
        let is_binary = text.bytes().any(|c| (1..8).contains(&c));
        if is_binary && !claims.iter().any(|it| it.verdict == Verdict::True) {
            return each(failure(Error::input(NOT_TEXT)));
        } else if claims.is_empty() {
            let set = single_set(reader, &chosen.lists, &mut solver);
            return each(set.map_or_else(failure, |(line, it)| Entry::Item(it.at(at(Some(line))))));
        }
    }
    let line = |claim: &Claim| page.line(claim.extent().start());
    // A text with a failure delivers nothing. A true claim in short integers cannot fail later.
    if !reader.keep_going && claims.len() + certificates.len() > 1 {
        let is_short = |it: Span| it.end() - it.start() < 200 && is_plain(it.of(&page.text));
        let is_simple =
            |it: &Claim| it.size() < 1000 && it.sums.is_empty() && it.spans().all(is_short);
        let mut solver = Solver::new(page, work);
        for claim in claims {
            let outcome = match claim.verdict == Verdict::True && is_simple(claim) {
                true => edges::check(page, claim),
                false => solver.solve(claim).map(drop),
            };
            outcome.map_err(|it| it.on_line(line(claim)).at(&at(None)))?;
        }
    }
    let (mut certificates, mut last) = (certificates.into_iter().peekable(), None);
    for claim in claims {
        let line = line(claim);
        while let Some(certificate) = certificates.next_if(|it| it.place().line < Some(line)) {
            each(certificate)?;
        }
        match solver.solve(claim) {
            Ok((solution, _)) if last.iter().any(|it| restates(claim, &solution, it)) => {
                let again = format!("line {line} states the same solution again");
                each(Entry::note(at(None), again))?;
            }
            Ok((solution, summary)) => {
                last = Some((claim.form, solution.clone()));
                each(Entry::note(at(Some(line)), summary))?;
                each(Entry::Item(Item::from(solution).at(at(Some(line)))))?;
            }
            Err(error) if work.check().is_err() => return each(failure(error.on_line(line))),
            Err(error) => each(failure(error.on_line(line)))?,
        }
    }
    certificates.try_for_each(&mut *each)?;
    let mut notes = notes(page, &chosen).into_iter();
    notes.try_for_each(|it| each(Entry::note(at(None), it)))
}

/// Sets may be followed by their table or their matrices, and differences by those of the other set.
fn restates(claim: &Claim, solution: &Solution, (form, whole): &(Form, Solution)) -> bool {
    let is_listed = Form::PAIRS.contains(&claim.form) && claim.sums.is_empty();
    let are_sets = is_listed && claim.form == Form::Sets && *form == Form::Sets;
    if are_sets || !whole.shape().covers(solution.shape()) {
        return solution == whole;
    }
    let (class, whole) = (solution.class(), whole.class());
    class == whole || !is_listed && Form::PAIRS.contains(form) && class.is_part_of(&whole)
}

/// For a text that makes no claim: its one list, if the reader takes that, or else what it lacks.
fn single_set(reader: &Reader, lists: &[Claim], solver: &mut Solver) -> Result<(usize, Item)> {
    let page = solver.page;
    let lines = Vec::from_iter(lists.iter().map(|it| page.line(it.extent().start())));
    let has_empty_set = page.text.contains("= {}") || page.text.contains("= []");
    Err(Error::input(match (lists, joined(&lines, ", ")) {
        ([], _) => "found no list of numbers".into(),
        ([list], _) if reader.takes_one_set => {
            edges::check(page, list)?;
            let mut members = Vec::new();
            for span in list.spans() {
                let member = solver.value(span, list.thousands)?.as_integer().cloned();
                let why = || Error::input("a set on its own must hold integers").on_line(lines[0]);
                members.push(member.ok_or_else(why)?);
            }
            return Ok((lines[0], Item::of_set(members)));
        }
        ([_], _) if has_empty_set => "one of the two sets is empty".into(),
        ([_], line) => format!("found only one list (line {line}), and a solution has two"),
        (_, lines) => {
            let (count, more) = (
                lists.len(),
                " or more".repeat((lists.len() > QUOTED).into()),
            );
            let advice = "label the two that are meant A and B";
            format!(
                "found {count} lists{more} (lines {lines}), and no solution among them; {advice}"
            )
        }
    }))
}

fn notes(page: &Page, chosen: &Chosen) -> Vec<String> {
    let mut notes = Vec::from_iter(chosen.claims.iter().find_map(grouping));
    let line = |offset: &u32| page.line(*offset as usize);
    let mut lines = chosen.unused.chunk_by(|x, y| line(x) == line(y));
    for numbers in lines.by_ref().take(QUOTED) {
        let (line, quote) = (line(&numbers[0]), page.quote(numbers[0] as usize));
        notes.push(match numbers.len() {
            1 => format!("not used, on line {line}: a number in `{quote}`"),
            count => format!("not used, on line {line}: {count} numbers in `{quote}`"),
        });
    }
    let remark = |line| format!("not used, on line {line}: a number in a remark within a list");
    let mut remarks = page.remarks.chunk_by(usize::eq);
    notes.extend(remarks.by_ref().take(QUOTED).map(|it| remark(it[0])));
    let has_more = lines.next().is_some() || remarks.next().is_some();
    notes.extend(has_more.then(|| "not used: numbers on further lines".into()));
    notes
}
