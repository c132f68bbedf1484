//! The forms in which a solution is written, and the readings that each gives to some lists.

use super::label::Name;
use super::list::{Cell, Link, List, table, values};
use super::margins::unnumbered;
use super::sets::Lists;
use super::tables;
use crate::algebra::fraction::Fraction;
use crate::certificate::sets_of_matrices;
use crate::error::{Error, Result};
use crate::solution::Solution;
use crate::wording::joined;
use std::collections::BTreeMap;

/// A reading is judged on this many rows and columns, so that long lists cost no more to reject.
const SAMPLE: usize = 8;

/// A way of writing a solution down. Its name is the variant's, in lower case.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumMessage,
    strum::EnumString,
    strum::VariantArray,
)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// Two lists, A and B
    Sets,
    /// The table of square roots
    Roots,
    /// The table of sums
    Squares,
    /// The first column and the first row of roots
    Border,
    /// Numbers N and their common factor differences d (Erdős problem 885)
    Differences,
    /// The semi-magic matrix E, with any of F, G and H, as squares
    Matrices,
    /// Roots x and shifts N, with every x^2 + N a square
    Shifts,
}

/// One way of taking some lists as a solution.
pub struct Candidate<'a> {
    pub form: Form,
    /// How many lists it takes.
    pub span: usize,
    /// Two lists in the order of the form's names, the rows of a table, or each matrix.
    pub parts: Vec<Vec<&'a Cell>>,
    /// The letter of each matrix.
    letters: Vec<char>,
}

impl Form {
    /// The labels of its two lists, if they have any.
    pub(super) fn names(self) -> Option<[Name; 2]> {
        match self {
            Self::Sets => Some([Name::A, Name::B]),
            Self::Differences => Some([Name::Numbers, Name::Differences]),
            Self::Shifts => Some([Name::Roots, Name::Shifts]),
            _ => None,
        }
    }

    pub(super) fn is_table(self) -> bool {
        matches!(self, Self::Roots | Self::Squares)
    }

    /// Its readings of the lists that these start with.
    pub(super) fn candidates(self, lists: &[List]) -> Vec<Candidate<'_>> {
        match self {
            Self::Roots | Self::Squares => vec![self.of_table(lists)],
            Self::Matrices => of_matrices(lists).into_iter().collect(),
            Self::Sets | Self::Border => Vec::from_iter(two_lists(lists).map(|it| self.of_two(it))),
            Self::Differences | Self::Shifts => {
                let orders = two_lists(lists)
                    .into_iter()
                    .flat_map(|([x, y], span)| [([x.clone(), y.clone()], span), ([y, x], span)]);
                orders.map(|it| self.of_two(it)).collect()
            }
        }
    }

    pub(super) fn of_two(self, (parts, span): ([Vec<&Cell>; 2], usize)) -> Candidate<'_> {
        Candidate {
            form: self,
            span,
            parts: parts.into(),
            letters: Vec::new(),
        }
    }

    /// A table goes on, even after an empty line or a remark, while its rows fit its columns.
    fn of_table(self, lists: &[List]) -> Candidate<'_> {
        let sums = |row: &List| {
            Vec::from_iter(row.cells.iter().take(SAMPLE).map(|it| {
                it.value
                    .as_ref()
                    .ok()
                    .map(|x| tables::sum(x, self == Self::Roots))
            }))
        };
        let (first, mut span) = (sums(&lists[0]), table(lists).len());
        while let Some(next) = lists
            .get(span)
            .filter(|it| it.link == Link::Open && it.label.name.is_none())
        {
            let (theirs, last) = (sums(next), &lists[span - 1]);
            let steps = Vec::from_iter(
                first
                    .iter()
                    .zip(&theirs)
                    .filter_map(|(x, y)| Some(x.as_ref()? - y.as_ref()?)),
            );
            let agrees = (1..steps.len()).any(|at| steps[..at].contains(&steps[at]));
            let is_below = next.line == last.line + 1
                && next.style == last.style
                && next.cells.len() == last.cells.len()
                && next.label.stem() == last.label.stem();
            if theirs == first || !(agrees || is_below && lists[0].link != Link::Starts) {
                break;
            }
            span += table(&lists[span..]).len();
        }
        let parts = unnumbered(&lists[..span])
            .into_iter()
            .map(Vec::from_iter)
            .collect();
        Candidate {
            form: self,
            span,
            parts,
            letters: Vec::new(),
        }
    }
}

/// Two neighbours, or the two columns of a longer table, and how many lists that takes. A table
/// with an odd number of rows holds no pairs, since its last row could be the end of a list.
fn two_lists(lists: &[List]) -> Option<([Vec<&Cell>; 2], usize)> {
    let own = table(lists);
    if own.len() >= 3 && lists[0].link != Link::Joined {
        let mut columns = BTreeMap::<_, Vec<_>>::new();
        for cell in unnumbered(own).into_iter().flatten() {
            columns.entry(cell.column).or_default().push(cell);
        }
        if let Ok(columns) = Vec::from_iter(columns.into_values()).try_into() {
            return Some((columns, own.len()));
        }
    }
    let [x, y, ..] = lists else { return None };
    let is_pair = own.len().is_multiple_of(2)
        || own.len() == 1 && x.link != Link::Joined && table(&lists[1..]).len() == 1;
    is_pair.then(|| ([x, y].map(|it| it.cells.iter().collect()), 2))
}

/// Matrices by their labels, until one comes again. Tables without labels are E, then F or G and H.
fn of_matrices(lists: &[List]) -> Option<Candidate<'_>> {
    let (mut letters, mut parts, mut span) = (Vec::new(), Vec::new(), 0);
    while let Some(list) = lists.get(span) {
        let rows = match list.label.name {
            Some(Name::Matrix(letter)) if !letters.contains(&letter) => {
                letters.push(letter);
                &lists[span..=span]
            }
            None if letters.is_empty() && parts.len() < 4 => table(&lists[span..]),
            _ => break,
        };
        parts.push(rows.iter().flat_map(|row| &row.cells).collect());
        span += rows.len();
    }
    if letters.is_empty() {
        letters = ["E", "EF", "EGH", "EFGH"]
            .get(parts.len().checked_sub(1)?)?
            .chars()
            .collect();
    }
    Some(Candidate {
        form: Form::Matrices,
        span,
        parts,
        letters,
    })
}

impl Candidate<'_> {
    /// The sets, from the leading members that are numbers.
    fn sample(&self) -> Result<Lists> {
        let sample = |part: &Vec<&Cell>| {
            part.iter()
                .filter_map(|it| it.value.clone().ok())
                .take(SAMPLE)
                .collect()
        };
        self.sets([sample(&self.parts[0]), sample(&self.parts[1])])
    }

    fn sets(&self, [first, second]: [Vec<Fraction>; 2]) -> Result<Lists> {
        match self.form {
            Form::Differences => Ok(Lists::differences(first, second)),
            Form::Shifts => Ok(Lists::shifts(first, second)),
            Form::Border => Lists::border(first, second),
            _ => Ok(Lists::sets(first, second)),
        }
    }

    /// Of a sample of the sums that could fail, how many do, and how many there are.
    pub fn failures(&self) -> Option<(usize, usize)> {
        match self.form {
            Form::Matrices => Some((0, 1)),
            Form::Roots | Form::Squares => {
                tables::failures(&self.parts, self.form == Form::Roots, SAMPLE)
            }
            _ => self.sample().ok()?.failures(),
        }
    }

    /// Whether it is at least 3x3, which is too much to be a solution by chance.
    pub fn is_large(&self) -> bool {
        let lengths = |at: usize| self.parts.get(at).map_or(0, Vec::len);
        let shifts = || {
            self.parts[1]
                .iter()
                .filter(|it| it.value != Ok(0.into()))
                .count()
        };
        match self.form {
            Form::Roots | Form::Squares => self.parts.len() >= 3 && lengths(0).max(lengths(1)) >= 3,
            Form::Differences => lengths(0) >= 2 && lengths(1) >= 3,
            Form::Shifts => lengths(0) >= 3 && shifts() >= 2,
            _ => lengths(0) >= 3 && lengths(1) >= 3,
        }
    }

    /// The solution, and words for how it was read. With `explains`, an error has its diagnosis.
    pub fn solve(&self, explains: bool) -> Result<(Solution, String)> {
        let parts = self.parts.iter().map(|part| values(part.iter().copied()));
        let parts: Vec<_> = parts.collect::<Result<_>>()?;
        let has_fraction = parts.iter().flatten().any(|x| x.as_integer().is_none());
        let solution = match self.form {
            Form::Roots | Form::Squares => {
                tables::solve(&self.parts, &parts, self.form == Form::Roots, explains)?
            }
            Form::Matrices => {
                let mut matrices = BTreeMap::new();
                for (&letter, entries) in self.letters.iter().zip(&parts) {
                    let (rows, []) = entries.as_chunks::<3>() else {
                        return Err(not_3x3(letter));
                    };
                    matrices.insert(
                        letter,
                        Vec::from(rows).try_into().map_err(|_| not_3x3(letter))?,
                    );
                }
                let (a, b) = sets_of_matrices(&matrices)?;
                Lists::sets(a, b).solve(explains)?
            }
            _ => self
                .sets([parts[0].clone(), parts[1].clone()])?
                .solve(explains)?,
        };
        let (m, n) = (solution.a().len(), solution.b().len());
        let detail = match self.form {
            Form::Differences => format!(
                "; A is the {m} d squared, and B is 4 times the {} N, with 0 added",
                n - 1
            ),
            Form::Shifts if parts[1].len() < n => format!(
                "; A is the {m} roots squared, and B is the {} shifts, with 0 added",
                n - 1
            ),
            Form::Matrices => format!(", from {}", joined(&self.letters, ", ")),
            _ => String::new(),
        };
        let scaled = if has_fraction {
            ", scaled by a square to integers"
        } else {
            ""
        };
        Ok((
            solution,
            format!("read as {}: {m} in A, {n} in B{detail}{scaled}", self.form),
        ))
    }
}

fn not_3x3(letter: char) -> Error {
    Error::input(format!("the matrix {letter} is not 3x3"))
}
