//! Reads the solutions in a text, says how, and when that fails looks for a flag that would help.

use super::lists::Lists;
use super::select::{Content, Given, labelled_form, select};
use super::text::{Block, Cell, Page, Thousands, values};
use super::{Form, margins, spelling, tables};
use crate::algebra::Rational;
use crate::algebra::fraction::Fraction;
use crate::certificate::sets_of_matrices;
use crate::error::{Error, Kind, Result, short};
use crate::solution::Solution;
use clap::ValueEnum;
use std::collections::{BTreeMap, HashSet};

/// The most passages left out that the summary quotes.
const QUOTED: usize = 8;
/// Past this many bytes, a text is not read again under other flags.
const RETRIED: usize = 1 << 20;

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
    let page = page(text, options.thousands)?;
    let form = options
        .form
        .or(labelled_form(&page.blocks))
        .unwrap_or(Form::Sets);
    interpret(&page, form, true).map_err(|error| {
        let mut lines = vec![error.to_string()];
        let mut is_no = error.kind() == Kind::No;
        if is_no {
            lines.push(format!("  the text was read as {}", spelling(&form)));
        }
        lines.extend(grouping(&page).map(|note| format!("  {note}")));
        if let Some((flags, shape)) = (text.len() <= RETRIED)
            .then(|| rescue(text, &page, form, options))
            .flatten()
        {
            lines.push(format!("  with `{flags}` it is a {shape} solution"));
            // Only two lists are sets by default; more were a guess.
            is_no &= options.form.is_some()
                || labelled_form(&page.blocks).is_some()
                || page.blocks.len() <= 2;
        }
        if is_no {
            Error::no(lines.join("\n"))
        } else {
            Error::input(lines.join("\n"))
        }
    })
}

fn page(text: &str, thousands: Option<Thousands>) -> Result<Page> {
    let mut page = Page::read(text, thousands)?;
    page.blocks = page.blocks.into_iter().flat_map(margins::split).collect();
    Ok(page)
}

/// Other flags under which the text is a solution, and its shape. One with a single row or column
/// is too easily had to count.
fn rescue(text: &str, given: &Page, form: Form, options: Options) -> Option<(String, String)> {
    let shape = |page: &Page, form| {
        let shape = interpret(page, form, false)
            .ok()?
            .solutions
            .first()?
            .solution
            .shape();
        (shape.rows > 1 && shape.columns > 1).then(|| shape.to_string())
    };
    let others = || {
        Form::value_variants()
            .iter()
            .filter(|other| **other != form)
    };
    let from = |form| format!("--from {}", spelling(form));
    let other_form =
        |page: &Page| others().find_map(|other| Some((from(other), shape(page, *other)?)));
    other_form(given).or_else(|| {
        let marks = Thousands::value_variants().iter();
        marks
            .filter(|mark| Some(**mark) != options.thousands)
            .find_map(|mark| {
                let page = page(text, Some(*mark)).ok()?;
                let flag = format!("--thousands {}", spelling(mark));
                let with_form =
                    || other_form(&page).map(|(from, shape)| (format!("{from} {flag}"), shape));
                shape(&page, form)
                    .map(|shape| (flag.clone(), shape))
                    .or_else(with_form)
            })
    })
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
        let placed = |error: Error| match error.to_string().starts_with("line ") {
            true => error,
            false => error.at(format_args!("line {line}")),
        };
        let (solution, what) = solve(given, form, explains).map_err(placed)?;
        if form == Form::Sets {
            used.extend(compare_table(page, given, &used)?);
        }
        let is_again = |last: &&mut Pasted| restates(&last.solution, &solution, form);
        if let Some(last) = solutions.last_mut().filter(is_again) {
            last.summary += &format!("; line {line} states it again");
            continue;
        }
        let summary = format!("read as {}: {what}", spelling(&form));
        solutions.push(Pasted {
            line,
            solution,
            summary,
        });
    }
    let notes = grouping(page)
        .into_iter()
        .chain(left_out(page, &used))
        .collect();
    Ok(Reading { solutions, notes })
}

/// Sets may be followed by their addition table, and differences by their other turn.
fn restates(first: &Solution, second: &Solution, form: Form) -> bool {
    let is_turn = || first.turned().standard_form() == second.standard_form();
    first == second || form == Form::Differences && is_turn()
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
                let entry = |i: usize, j: usize| Rational::from(entries[3 * i + j].clone());
                matrices.insert(name, [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i, j))));
            }
            let (a, b) = sets_of_matrices(&matrices)?;
            let [a, b] = [a, b].map(|set| set.iter().map(Fraction::of).collect());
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
            Err(Error::no(format!(
                "line {line}: the sets are a solution, but their table has {value} for the sum {} = {}^2",
                short(sum),
                short(root)
            )))
        }
    }
}

fn grouping(page: &Page) -> Option<String> {
    let mark = spelling(&page.thousands?);
    Some(format!(
        "a {mark} between groups of digits was taken to mark thousands"
    ))
}

fn left_out(page: &Page, used: &HashSet<usize>) -> Vec<String> {
    let mut passages = BTreeMap::<usize, Vec<String>>::new();
    for remark in &page.remarks {
        passages
            .entry(remark.line)
            .or_default()
            .push(format!("`{}`", short(&remark.text)));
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
    let note = |(line, what): (&usize, &Vec<String>)| {
        let more = if what.len() > QUOTED { ", ..." } else { "" };
        format!(
            "not used, on line {line}: {}{more}",
            what[..what.len().min(QUOTED)].join(", ")
        )
    };
    let mut notes: Vec<_> = passages.iter().take(QUOTED).map(note).collect();
    if passages.len() > QUOTED {
        notes.push(format!(
            "not used: numbers on {} more lines",
            passages.len() - QUOTED
        ));
    }
    notes
}
