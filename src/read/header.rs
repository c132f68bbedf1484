//! Tables under a line of headings, such as `A,B` or `N1 N2 N3 x1 x2 x3`.

use super::label::{Label, Name};
use super::list::{Cell, List, Style};
use super::token::{Kind, Token};
use crate::algebra::expression::Numbers;
use crate::wording::joined;

/// How data frames and people fill out the shorter column.
const FILLERS: [&str; 8] = ["na", "n/a", "#n/a", "nan", "null", "none", "-", "—"];
/// Columns in a header.
const WIDTH: usize = 256;

pub struct Header {
    pub line: usize,
    /// `None` if spaces part the columns.
    separator: Option<Kind>,
    columns: Vec<Column>,
    /// Whether each row holds whole lists, rather than one member of each.
    is_wide: bool,
    has_rows: bool,
}

struct Column {
    label: Label,
    /// Where on the line its heading starts.
    start: usize,
    is_used: bool,
    has_numbers: bool,
    members: Vec<Token>,
}

impl Header {
    /// A line of words is a header if it has two columns, names a pair of lists, or numbers the members of two.
    pub fn of(line: &[Token]) -> Option<Self> {
        line.iter()
            .all(|it| it.kind == Kind::Word && !it.is_mistyped() || it.is_separator())
            .then_some(())?;
        let separator = [Kind::Bar, Kind::Semicolon, Kind::Comma]
            .into_iter()
            .find(|&kind| line.iter().any(|it| it.kind == kind));
        let cells = Some(cells(line, separator)).filter(|it| it.len() <= WIDTH)?;
        let labels = Vec::from_iter(cells.iter().map(|cell| Label::new(text(cell))));
        let is_same =
            |x: &Label, y: &Label| x.is_numbered() && y.is_numbered() && x.stem() == y.stem();
        let has_twin = |it: &Label| labels.iter().filter(|other| is_same(it, other)).count() > 1;
        let is_wide = labels.chunk_by(is_same).filter(|it| it.len() > 1).count() >= 2;
        let has = |name| labels.iter().any(|it| it.name == Some(name));
        let has_pair = has(Name::A) && has(Name::B)
            || has(Name::Numbers) && has(Name::Differences)
            || has(Name::Roots) && has(Name::Shifts);
        let is_of_two = separator.is_some() && line.len() == 3 && labels.len() == 2;
        let is_sentence =
            separator.is_none() && (labels.len() > 3 || line.iter().any(|it| it.text == "and"));
        let column = |(label, cell): (&Label, &[Token])| Column {
            is_used: if is_wide {
                has_twin(label)
            } else {
                label.name.is_some() || is_of_two
            },
            start: cell.first().map_or(0, |it| it.span.start),
            label: label.clone(),
            has_numbers: false,
            members: Vec::new(),
        };
        let columns = labels.iter().zip(cells).map(column).collect();
        (is_wide || is_of_two || has_pair && !is_sentence).then(|| Self {
            line: line[0].line,
            separator,
            columns,
            is_wide,
            has_rows: false,
        })
    }

    /// Takes a line as a row of the table. Gives `None` if the table has ended, and `false` for a
    /// remark within it.
    pub fn read(&mut self, line: &[Token]) -> Option<bool> {
        let mut cells = cells(line, self.separator);
        while cells.pop_if(|cell| cell.iter().all(is_filler)).is_some() {}
        let nearest = |cell: &[Token]| {
            let distance = |at: &usize| {
                cell[0].span.start.saturating_sub(self.columns[*at].start)
                    + self.columns[*at].start.saturating_sub(cell[0].span.end)
            };
            (0..self.columns.len())
                .min_by_key(distance)
                .unwrap_or_default()
        };
        let is_aligned = self.separator.is_none() && cells.len() < self.columns.len();
        let placed = cells
            .iter()
            .enumerate()
            .map(|(at, &cell)| (if is_aligned { nearest(cell) } else { at }, cell));
        let placed: Vec<_> = placed
            .filter(|(at, cell)| *at < self.columns.len() && !cell.is_empty())
            .collect();
        let used = || {
            placed
                .iter()
                .filter(|(at, _)| self.columns[*at].is_used)
                .map(|(_, cell)| *cell)
        };
        let is_crowded = cells.len() > self.columns.len();
        let has_two = |cell: &[Token]| cell.iter().filter(|it| it.is_number()).count() > 1;
        let has_number = line.iter().any(Token::is_number);
        let is_assigned = line.iter().any(|it| it.kind == Kind::Assign);
        let is_name = |cell: &[Token]| {
            let is_word = cell[0].kind == Kind::Word && !cell[0].is_mistyped();
            is_word
                && Label::new(cell[0].text.clone()).name.is_some()
                && (is_assigned || !has_number || !self.has_rows)
        };
        let has_member =
            used().any(|cell| cell[0].is_number() || cell.len() == 1 && cell[0].kind == Kind::Word);
        let is_statement = is_assigned && !has_member;
        if used().any(is_name)
            || is_statement
            || !self.has_rows
                && (is_crowded
                    || used().any(has_two)
                    || used().any(|cell| {
                        cell[0].text.starts_with(['[', '{', '(']) && !cell[0].is_number()
                    }))
        {
            return None;
        }
        let is_sentence = cells.len() == 1
            && line.iter().filter(|it| it.kind == Kind::Word).count() > 1
            || self.separator.is_none() && is_crowded && !line[0].is_number();
        let is_title = cells.len() == 1
            && line.len() == 1
            && self.separator.is_some()
            && !line[0].text.contains(char::is_numeric)
            && !line[0].is_mistyped();
        if !has_member || is_sentence || is_title {
            return Some(false);
        }
        for (at, cell) in placed {
            let (column, whole) = (&mut self.columns[at], if is_crowded { line } else { cell });
            column.has_numbers |= cell.iter().any(Token::is_number);
            let kind = if whole.len() == 1 {
                cell[0].kind
            } else {
                Kind::Word
            };
            column.members.extend(column.is_used.then(|| Token {
                kind,
                text: text(whole),
                ..cell[0].clone()
            }));
        }
        self.has_rows = true;
        Some(true)
    }

    /// The lists that are complete: those of the last row, or at the end each column.
    pub fn take_lists(&mut self, has_ended: bool, numbers: &mut Numbers) -> Vec<List> {
        let mut lists: Vec<(&Label, Vec<Token>)> = Vec::new();
        let columns = self.columns.iter_mut();
        for Column { label, members, .. } in columns.filter(|_| self.is_wide || has_ended) {
            let is_member = label.is_numbered() && members.len() == 1;
            match lists.iter_mut().find(|it| it.0.stem() == label.stem()) {
                Some((_, list)) if is_member => list.append(members),
                _ => lists.push((label, std::mem::take(members))),
            }
        }
        let list = |(label, mut members): (&Label, Vec<Token>)| {
            while members.pop_if(|last| is_filler(last)).is_some() {}
            let cells = members.iter().map(|it| Cell::new(it, 0, numbers));
            Some(List::new(
                label,
                members.first()?.line,
                cells.collect(),
                Style::Column,
            ))
        };
        lists.into_iter().filter_map(list).collect()
    }

    /// The headings of the columns that have numbers and are in no list.
    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self
            .columns
            .iter()
            .filter(|it| it.has_numbers && !it.is_used);
        unused.map(|it| &it.label.text[..])
    }
}

fn cells(line: &[Token], separator: Option<Kind>) -> Vec<&[Token]> {
    match separator {
        Some(_) => line.split(|it| Some(it.kind) == separator).collect(),
        None => line.chunks(1).collect(),
    }
}

fn text(tokens: &[Token]) -> String {
    joined(tokens.iter().map(|it| &it.text), " ")
}

fn is_filler(token: &Token) -> bool {
    FILLERS
        .iter()
        .any(|it| it.eq_ignore_ascii_case(&token.text))
}
