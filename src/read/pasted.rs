//! Reads a pasted text a few thousand lists at a time, and says how it was read.

use super::brackets::statement;
use super::choose::{Chooser, Pick, unpaired};
use super::comments::Comments;
use super::form::{Candidate, Form};
use super::list::{List, table, values};
use super::notes::Unused;
use super::scanner::Scanner;
use super::thousands::{Grouper, Thousands};
use super::tokens::Tokenizer;
use super::{latex, margins, sets};
use crate::algebra::fraction::Fraction;
use crate::error::{Error, ErrorKind, Result};
use crate::solution::Solution;
use crate::wording::{joined, short};

use strum::VariantArray;

/// Lists that are held at once, and how many of the last wait for what follows them.
const PAGE: usize = 2048;
const OVERLAP: usize = 64;

/// Above this many bytes, a text is not read again under other flags.
const RETRIED: usize = 1 << 17;

/// What the user has settled. The text decides the rest.
#[derive(Clone, Copy)]
pub struct Options {
    pub form: Option<Form>,
    pub thousands: Option<Thousands>,
    /// Whether a text may be a single set.
    pub takes_one_set: bool,
    /// Whether an error comes with its diagnosis.
    pub explains: bool,
}

pub enum Found {
    /// Its line, and words for how it was read.
    Solution(usize, Solution, String),
    Set(usize, Vec<Fraction>),
    Failure(Error),
    Note(String),
}

struct Run<'a> {
    text: &'a str,
    options: Options,
    each: &'a mut dyn FnMut(Found) -> Result,
    chooser: Chooser,
    tokenizer: Tokenizer,
    last: Option<Solution>,
    has_outcome: bool,
    has_failed: bool,
    unused: Unused,
}

/// Calls `each` on every solution and failure of the text, and then on the notes.
pub fn read(text: &str, options: Options, each: &mut dyn FnMut(Found) -> Result) -> Result {
    let comments = Comments {
        is_latex: latex::is_latex(text),
        awaited: None,
    };
    let tokenizer = Tokenizer {
        comments,
        grouper: Grouper::new(text, options.thousands),
        has_comment: false,
    };
    let (mut chooser, mut scanner) = (Chooser::default(), Scanner::default());
    (chooser.given, scanner.ignores_names) =
        (options.form, options.form.is_some_and(Form::is_table));
    let (last, has_outcome, has_failed, unused) = Default::default();
    let mut run = Run {
        text,
        options,
        each,
        chooser,
        tokenizer,
        last,
        has_outcome,
        has_failed,
        unused,
    };
    let is_body = |(_, line): (usize, &str)| line.trim_start().starts_with("\\begin{document}");
    let mut lines = lines(text).skip(lines(text).position(is_body).unwrap_or(0));
    let mut page = PAGE;
    while let Some(nodes) = statement(&mut lines, &mut run.tokenizer, |it| run.unused.comment(it)) {
        match nodes {
            Ok(nodes) => scanner.statement(&nodes),
            Err(error) => run.fail(error)?,
        }
        if scanner.lists.len() >= page {
            run.page(&mut scanner, false)?;
            page = PAGE.max(2 * scanner.lists.len());
        }
    }
    if let Some(end) = run.tokenizer.comments.awaited {
        return run.fail(Error::input(format!("a comment has no closing `{end}`")));
    }
    scanner.finish();
    run.page(&mut scanner, true)?;
    let notes = run
        .grouping()
        .into_iter()
        .chain(run.unused.notes(self::lines(text)));
    notes.map(Found::Note).try_for_each(run.each)
}

/// Each line after its number, whichever system ended it.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let ends = ['\r', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];
    (1..).zip(
        text.lines()
            .flat_map(move |line| line.trim_end_matches(['\r', '\0']).split(ends)),
    )
}

impl Run<'_> {
    /// Delivers what the lists so far hold, and leaves the scanner those that may go on.
    fn page(&mut self, scanner: &mut Scanner, is_last: bool) -> Result {
        let mut lists = std::mem::take(&mut scanner.lists);
        let mut end = if is_last {
            lists.len()
        } else {
            lists.len() - OVERLAP
        };
        while !is_last && end > 0 && table(&lists[end - 1..=end]).len() > 1 {
            end -= 1;
        }
        scanner.lists = lists.split_off(end);
        let singles = self.chooser.take_singles(&mut lists);
        let mut lists = margins::split(lists, !scanner.ignores_names);
        if let ([only], true) = (
            &lists[..],
            is_last && self.options.takes_one_set && !self.has_outcome,
        ) {
            return match values(&only.cells) {
                Ok(set) => (self.each)(Found::Set(only.line, set)),
                Err(error) => self.fail(error),
            };
        }
        let (mut end, mut is_used) = (lists.len(), vec![false; lists.len()]);
        for Pick {
            lists: range,
            candidate,
        } in self.chooser.picks(&lists)
        {
            if !is_last && range.end + OVERLAP > lists.len() {
                end = range.start;
                break;
            }
            let (first, last) = (range.start, range.end - 1);
            let is_between = |at| {
                candidate.as_ref().is_ok_and(|it| it.span < range.len())
                    && at != first
                    && at != last
            };
            range.clone().for_each(|at| is_used[at] = !is_between(at));
            let line = lists[first].line;
            match candidate
                .and_then(|it| self.solve(&it, &lists[range.end..], &mut is_used[range.end..]))
            {
                Ok((solution, summary)) => self.deliver(
                    line,
                    solution,
                    summary + &strange_labels([&lists[first], &lists[last]]),
                )?,
                Err(error) => self.fail(error.on_line(line))?,
            }
        }
        end = if is_last || end < lists.len() {
            end
        } else {
            end.saturating_sub(1)
        };
        scanner.lists.splice(..0, lists.split_off(end));
        let unused = lists.iter().zip(is_used).filter(|it| !it.1).map(|it| it.0);
        unused.chain(&singles).for_each(|it| self.unused.list(it));
        for (line, what) in scanner.remarks.drain(..) {
            self.unused.passage(line, what);
        }
        scanner.numbers = Default::default();
        if is_last && !self.has_outcome {
            self.fail(unpaired(&lists))
        } else {
            Ok(())
        }
    }

    /// A table of roots or sums straight after the sets is a claim too. It is used if it is right,
    /// and an error if it is mostly right.
    fn solve(
        &self,
        candidate: &Candidate,
        after: &[List],
        is_used: &mut [bool],
    ) -> Result<(Solution, String)> {
        let solved = candidate.solve(self.options.explains).map_err(|error| {
            let doubt = candidate
                .parts
                .iter()
                .flatten()
                .find_map(|cell| cell.doubt.clone());
            let message = format!("{error}\n  the text was read as {}", candidate.form);
            match error.kind() {
                ErrorKind::Refuted => doubt.unwrap_or_else(|| error.worded(message)),
                _ => error,
            }
        })?;
        let (rows, [a, b]) = (
            table(after),
            [0, 1].map(|at| candidate.parts.get(at).map_or(0, Vec::len)),
        );
        let has_shape = rows.len() == a
            && rows
                .iter()
                .all(|row| row.cells.len() == b && !row.label.takes_all_rows());
        if candidate.form != Form::Sets || !has_shape {
            return Ok(solved);
        }
        let [a, b] =
            [0, 1].map(|at| values(candidate.parts[at].iter().copied()).unwrap_or_default());
        let sums = a.iter().flat_map(|x| b.iter().map(move |y| x + y));
        let cells = rows.iter().flat_map(|row| &row.cells).zip(sums);
        let wrong: Vec<_> = cells
            .filter(|(cell, sum)| {
                !cell
                    .value
                    .as_ref()
                    .is_ok_and(|it| margins::stands_for(it, sum))
            })
            .collect();
        is_used[..rows.len()].fill(2 * wrong.len() <= a.len() * b.len());
        match wrong.first().filter(|_| is_used[0]) {
            Some((cell, sum)) => {
                let (value, root) = (
                    short(cell.value.clone()?),
                    sum.sqrt().expect("the sets are a solution"),
                );
                let why = format!(
                    "the sets are a solution, but their table has {value} for the sum {} = {}",
                    short(sum),
                    sets::squared(&root)
                );
                Err(Error::refuted(why).on_line(cell.line))
            }
            None => Ok(solved),
        }
    }

    /// Sets may be followed by their addition table, and differences by those of the other set.
    fn deliver(&mut self, line: usize, solution: Solution, summary: String) -> Result {
        let is_transposed = |last: &Solution| {
            self.chooser.has_differences()
                && last.transposed().standard_form() == solution.standard_form()
        };
        self.has_outcome = true;
        if self
            .last
            .as_ref()
            .is_some_and(|last| *last == solution || is_transposed(last))
        {
            return (self.each)(Found::Note(format!(
                "line {line} states the same solution again"
            )));
        }
        self.last = Some(solution.clone());
        (self.each)(Found::Solution(line, solution, summary))
    }

    fn fail(&mut self, error: Error) -> Result {
        let is_first = !std::mem::replace(&mut self.has_failed, true) && self.options.explains;
        let advice = (is_first && error.kind() != ErrorKind::Limit)
            .then(|| self.rescue())
            .flatten();
        let is_binary = is_first && self.text.contains(|c| ('\u{1}'..'\u{8}').contains(&c));
        let binary = is_binary.then(|| {
            "this is not text; save a workbook as CSV, or copy the numbers to a text file".into()
        });
        let lines = [error.to_string()]
            .into_iter()
            .chain(self.grouping())
            .chain(advice)
            .chain(binary);
        self.has_outcome = true;
        (self.each)(Found::Failure(error.worded(joined(lines, "\n  "))))
    }

    /// Names other flags under which the whole text is solutions. One with a single row or column
    /// is too easily had to count.
    fn rescue(&self) -> Option<String> {
        let own = Options {
            explains: false,
            takes_one_set: false,
            ..self.options
        };
        let forms = Form::VARIANTS.iter().map(|&it| {
            (
                format!("--from {it}"),
                Options {
                    form: Some(it),
                    ..own
                },
            )
        });
        let marks = Thousands::VARIANTS.iter().map(|&it| {
            (
                format!("--thousands {it}"),
                Options {
                    thousands: Some(it),
                    ..own
                },
            )
        });
        marks
            .chain(forms)
            .filter(|_| self.text.len() <= RETRIED)
            .find_map(|(flag, options)| {
                let mut shape = None;
                let mut watch = |found| match found {
                    Found::Failure(error) => Err(error),
                    Found::Solution(_, it, _) => {
                        shape.get_or_insert(it.shape());
                        Ok(())
                    }
                    _ => Ok(()),
                };
                read(self.text, options, &mut watch).ok()?;
                let shape = shape.filter(|it| it.rows > 1 && it.columns > 1)?;
                Some(format!(
                    "with `{flag}` it is {} solution",
                    shape.with_article()
                ))
            })
    }

    fn grouping(&self) -> Option<String> {
        let mark = self.tokenizer.grouper.used?;
        Some(format!(
            "a {mark} between groups of digits was taken to mark thousands"
        ))
    }
}

/// Words that were taken for labels, in case one was meant as a member.
fn strange_labels(lists: [&List; 2]) -> String {
    let strange = lists
        .iter()
        .filter(|it| it.label.name.is_none() && !it.label.text.is_empty());
    let mut quoted: Vec<_> = strange
        .map(|it| format!("`{}`", short(&it.label.text)))
        .collect();
    quoted.dedup();
    if quoted.is_empty() {
        String::new()
    } else {
        format!(", after {}", quoted.join(" and "))
    }
}
