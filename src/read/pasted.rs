//! Reads the solutions in a text, says how, and when that fails looks for a flag that would help.

use super::lists::Lists;
use super::select::{Content, Given, labelled_form, select};
use super::text::{Block, Cell, Page, Thousands, values};
use super::{form::Form, margins, tables};
use crate::algebra::fraction::Fraction;
use crate::certificate::sets_of_matrices;
use crate::error::{Error, ErrorKind, Result};
use crate::solution::Solution;
use crate::wording::short;
use std::collections::{BTreeMap, HashSet};
use strum::VariantArray;

/// The most passages left out that the summary quotes.
const QUOTED: usize = 8;
/// Above this many bytes, a text is not read again under other flags.
const RETRIED: usize = 1 << 17;

/// What the user has settled. The text decides the rest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub form: Option<Form>,
    pub thousands: Option<Thousands>,
}

pub struct Reading {
    pub solutions: Vec<Pasted>,
    /// How digits were grouped, and the numbers that are in no solution.
    pub notes: Vec<String>,
}

pub struct Pasted {
    pub line: usize,
    pub solution: Solution,
    /// Its form, and what there was of it.
    pub summary: String,
}

/// Every solution in the text. Fails if there is none, or if one of them is no solution.
pub fn read(text: &str, options: Options) -> Result<Reading> {
    let page = page(text, options.thousands, is_table(options.form))?;
    let chosen = options.form.or_else(|| labelled_form(&page.blocks));
    let form = chosen.unwrap_or(Form::Sets);
    interpret(&page, form, true).map_err(|error| {
        let mut lines = vec![error.to_string()];
        let mut is_no = error.kind() == ErrorKind::Refuted;
        lines.extend(is_no.then(|| format!("the text was read as {}", form)));
        lines.extend(grouping(&page));
        if let Some(advice) = rescue(text, form, options.thousands) {
            lines.push(advice);
            // Only two lists are sets by default.
            is_no &= chosen.is_some() || page.blocks.len() <= 2;
        }
        if is_no { error } else { error.into_input() }.worded(lines.join("\n  "))
    })
}

fn is_table(form: Option<Form>) -> bool {
    matches!(form, Some(Form::Roots | Form::Squares))
}

fn page(text: &str, thousands: Option<Thousands>, is_table: bool) -> Result<Page> {
    let mut page = Page::read(text, thousands, !is_table)?;
    page.blocks = page.blocks.into_iter().flat_map(margins::split).collect();
    Ok(page)
}

/// Names other flags under which the text is a solution. One with a single row or column is too
/// easily had to count.
fn rescue(text: &str, failed: Form, given: Option<Thousands>) -> Option<String> {
    let others = Thousands::VARIANTS.iter().copied().map(Some);
    let marks = [given]
        .into_iter()
        .chain(others.filter(|mark| *mark != given));
    for mark in marks.filter(|_| text.len() <= RETRIED) {
        let pages = [page(text, mark, false).ok()?, page(text, mark, true).ok()?];
        let others = Form::VARIANTS.iter().filter(|form| **form != failed);
        for &form in [&failed]
            .into_iter()
            .filter(|_| mark != given)
            .chain(others)
        {
            let Ok(reading) = interpret(&pages[usize::from(is_table(Some(form)))], form, false)
            else {
                continue;
            };
            let shape = reading.solutions.first()?.solution.shape();
            let from = (form != failed).then(|| format!("--from {}", form));
            let thousands = mark.filter(|_| mark != given);
            let thousands = thousands.map(|mark| format!("--thousands {}", mark));
            let flags = Vec::from_iter(from.into_iter().chain(thousands)).join(" ");
            if shape.rows > 1 && shape.columns > 1 {
                return Some(format!("with `{flags}` it is a {shape} solution"));
            }
        }
    }
    None
}

fn interpret(page: &Page, form: Form, explains: bool) -> Result<Reading> {
    let givens = select(&page.blocks, form)?;
    let mut used: HashSet<_> = givens
        .iter()
        .flat_map(|given| given.blocks.clone())
        .collect();
    let mut solutions: Vec<Pasted> = Vec::new();
    for given in &givens {
        let line = given.line;
        let blame = |error: Error| {
            let mut cells = given.blocks.iter().flat_map(|&at| page.blocks[at].cells());
            match cells.find_map(|cell| cell.doubt.clone()) {
                Some(doubt) if error.kind() == ErrorKind::Refuted => doubt,
                _ => error.on_line(line),
            }
        };
        let (solution, what) = solve(given, form, explains).map_err(blame)?;
        if form == Form::Sets {
            used.extend(compare_table(page, given, &used)?);
        }
        let is_again = |last: &&mut Pasted| restates(&last.solution, &solution, form);
        if let Some(last) = solutions.last_mut().filter(is_again) {
            last.summary += &format!("; line {line} states it again");
            continue;
        }
        let summary = format!("read as {}: {what}{}", form, strange_labels(page, given));
        solutions.push(Pasted {
            line,
            solution,
            summary,
        });
    }
    let notes = grouping(page)
        .into_iter()
        .chain(comments(page))
        .chain(left_out(page, &used))
        .collect();
    Ok(Reading { solutions, notes })
}

/// Words that were taken for labels, in case one was meant as a member.
fn strange_labels(page: &Page, given: &Given) -> String {
    let labels = given.blocks.iter().map(|&at| &page.blocks[at].label);
    let strange = labels.filter(|label| label.name.is_none() && !label.text.is_empty());
    let mut quoted: Vec<_> = strange
        .map(|label| format!("`{}`", short(&label.text)))
        .collect();
    quoted.dedup();
    if quoted.is_empty() {
        String::new()
    } else {
        format!(", after {}", listed(&quoted))
    }
}

/// Sets may be followed by their addition table, and differences by those of the transposed sets.
fn restates(first: &Solution, second: &Solution, form: Form) -> bool {
    let is_transposed = || first.transposed().standard_form() == second.standard_form();
    first == second || form == Form::Differences && is_transposed()
}

/// The solution, and words for what it was made of.
fn solve(given: &Given, form: Form, explains: bool) -> Result<(Solution, String)> {
    match &given.content {
        Content::Lists([first, second]) => {
            let (first, second) = (values(first)?, values(second)?);
            let (m, n) = (first.len(), second.len());
            let are_integers = first
                .iter()
                .chain(&second)
                .all(|x| x.as_integer().is_some());
            let (lists, mut what) = match form {
                Form::Differences => (
                    Lists::differences(first, second),
                    format!("{m} in N, {n} in d"),
                ),
                Form::Border => (
                    Lists::border(first, second)?,
                    format!("a column of {m}, a row of {n}"),
                ),
                _ => (Lists::sets(first, second), format!("{m} in A, {n} in B")),
            };
            what += if are_integers {
                ""
            } else {
                ", scaled by a square to integers"
            };
            Ok((lists.solve(explains)?, what))
        }
        Content::Table(rows) => {
            let solution = tables::solve(rows, form == Form::Roots, explains)?;
            Ok((
                solution,
                format!("{} rows of {}", rows.len(), rows[0].len()),
            ))
        }
        Content::Matrices(cells) => {
            let mut matrices = BTreeMap::new();
            for (&name, cells) in cells {
                let entries = values(cells)?;
                let entry = |i: usize, j: usize| entries[3 * i + j].clone();
                matrices.insert(name, [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))));
            }
            let (a, b) = sets_of_matrices(&matrices)?;
            let names: Vec<_> = cells.keys().map(char::to_string).collect();
            Ok((Lists::sets(a, b).solve(explains)?, names.join(", ")))
        }
    }
}

/// A table of roots or sums straight after the sets is a claim too. Gives its index if it is
/// right, and fails if it is mostly right.
fn compare_table(page: &Page, sets: &Given, used: &HashSet<usize>) -> Result<Option<usize>> {
    let Content::Lists([a, b]) = &sets.content else {
        return Ok(None);
    };
    let at = sets.blocks[1] + 1;
    let has_shape = |block: &&Block| {
        let is_free = !used.contains(&at) && block.label.name.is_none();
        is_free && block.rows.len() == a.len() && block.rows.iter().all(|row| row.len() == b.len())
    };
    let Some(table) = page.blocks.get(at).filter(has_shape) else {
        return Ok(None);
    };
    let (a, b) = (values(a)?, values(b)?);
    let sums = a.iter().flat_map(|x| b.iter().map(move |y| x + y));
    let is_wrong = |(cell, sum): &(&Cell, Fraction)| {
        !cell
            .value
            .as_ref()
            .is_ok_and(|value| margins::stands_for(value, sum))
    };
    let wrong: Vec<_> = table.cells().zip(sums).filter(is_wrong).collect();
    match wrong.first() {
        None => Ok(Some(at)),
        Some(_) if 2 * wrong.len() > a.len() * b.len() => Ok(None),
        Some((cell, sum)) => {
            let (line, value) = (cell.line, short(cell.value.clone()?));
            let root = sum.sqrt().expect("the sets are a solution");
            Err(Error::refuted(format!(
                "the sets are a solution, but their table has {value} for the sum {} = {}^2",
                short(sum),
                short(root)
            ))
            .on_line(line))
        }
    }
}

fn grouping(page: &Page) -> Option<String> {
    let mark = page.thousands?;
    Some(format!(
        "a {mark} between groups of digits was taken to mark thousands"
    ))
}

fn comments(page: &Page) -> Option<String> {
    let lines: Vec<_> = page.commented.iter().map(usize::to_string).collect();
    let noun = if lines.len() == 1 {
        "comment on line"
    } else {
        "comments on lines"
    };
    (!lines.is_empty()).then(|| format!("not used: the {noun} {}", listed(&lines)))
}

fn listed(items: &[String]) -> String {
    let more = if items.len() > QUOTED { ", ..." } else { "" };
    items[..items.len().min(QUOTED)].join(", ") + more
}

fn left_out(page: &Page, used: &HashSet<usize>) -> Vec<String> {
    let mut passages = BTreeMap::<usize, Vec<String>>::new();
    for remark in &page.remarks {
        passages
            .entry(remark.line)
            .or_default()
            .push(remark.what.clone());
    }
    for (_, block) in page
        .blocks
        .iter()
        .enumerate()
        .filter(|(at, _)| !used.contains(at))
    {
        let what = match block.cells().count() {
            1 => "a number".into(),
            _ if block.is_table() => format!("a table of {} rows", block.rows.len()),
            count => format!("a list of {count} numbers"),
        };
        passages
            .entry(block.line)
            .or_default()
            .push(match &*block.label.text {
                "" => what,
                label => format!("{what} after `{}`", short(label)),
            });
    }
    let note = |(line, what): (_, &Vec<_>)| format!("not used, on line {line}: {}", listed(what));
    let mut notes: Vec<_> = passages.iter().take(QUOTED).map(note).collect();
    if passages.len() > QUOTED {
        notes.push(format!(
            "not used: numbers on {} more lines",
            passages.len() - QUOTED
        ));
    }
    notes
}
