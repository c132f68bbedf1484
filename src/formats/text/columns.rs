//! Lists that run down the columns of a table, under a header such as `A,B`.

use super::label::Label;
use super::rows::{items, separator};
use super::tokens::{Kind, Token};

const SEPARATORS: [Kind; 3] = [Kind::Bar, Kind::Semicolon, Kind::Comma];
/// Columns in a header.
const WIDTH: usize = 256;

pub struct Header {
    /// `None` if spaces part the columns.
    separator: Option<Kind>,
    columns: Vec<Column>,
}

pub struct Column {
    pub label: Label,
    /// Where on the line its heading starts, if it has one.
    start: Option<usize>,
    pub members: Vec<Token>,
}

/// What a line under a header turned out to be.
pub enum Line {
    Record,
    Remark,
    /// The table has ended.
    Other,
}

impl Header {
    /// A line of words is a header if it names both A and B, or both N and d.
    pub fn of(line: &[Token]) -> Option<Self> {
        let separator = separator(line, SEPARATORS);
        let column = |cell: &[Token]| {
            let words: Vec<_> = items(cell).map(|token| token.text.as_str()).collect();
            Column {
                label: Label::new(&words),
                start: cell.first().map(|token| token.start),
                members: Vec::new(),
            }
        };
        let columns: Vec<_> = cells(line, separator).into_iter().map(column).collect();
        let count = |name| {
            columns
                .iter()
                .filter(|c| c.label.name == Some(name))
                .count()
        };
        let has_pair = count('a') * count('b') > 0 || count('n') * count('d') > 0;
        let is_sentence = separator.is_none()
            && (columns.len() > 3 || columns.iter().any(|c| c.label.text == "and"));
        let is_words = line
            .iter()
            .all(|t| t.kind != Kind::Value && t.kind != Kind::Assign);
        let is_header = has_pair && is_words && !is_sentence && columns.len() <= WIDTH;
        is_header.then_some(Self { separator, columns })
    }

    /// Adds the members on a line to their columns.
    pub fn read(&mut self, line: &[Token]) -> Line {
        let cells = cells(line, self.separator);
        let is_filled = |cell: &&[Token]| items(cell).any(|item| !is_missing(item));
        let width = cells.iter().rposition(is_filled).map_or(0, |last| last + 1);
        let places: Vec<_> = match self.separator {
            None if width < self.columns.len() => cells.iter().map(|c| self.nearest(c)).collect(),
            _ => (0..cells.len()).collect(),
        };
        let is_named = |&(place, _): &(usize, _)| {
            self.columns
                .get(place)
                .is_some_and(|c: &Column| c.label.name.is_some())
        };
        let named: Vec<(usize, &[Token])> =
            places.into_iter().zip(cells).filter(is_named).collect();
        let starts = || named.iter().filter_map(|(_, cell)| items(cell).next());
        let is_label = |token: &Token| Label::new(&[&token.text]).name.is_some();
        let has_number = starts().any(|t| t.text.starts_with(|c: char| !c.is_alphabetic()));
        let is_unstarted = self.columns.iter().all(|column| column.members.is_empty());
        let is_crowded =
            width > self.columns.len() || named.iter().any(|(_, cell)| items(cell).count() > 1);
        let is_assigned = line.iter().any(|token| token.kind == Kind::Assign);
        if starts().any(is_label) || is_unstarted && is_crowded || is_assigned && !has_number {
            return Line::Other;
        }
        let is_sentence = width == 1 && items(line).skip(1).any(|t| t.kind == Kind::Word);
        if !has_number || is_sentence {
            return Line::Remark;
        }
        for (place, cell) in named.into_iter().filter(|(_, cell)| is_filled(cell)) {
            let member = if is_crowded {
                spoiled(line)
            } else {
                member(cell)
            };
            self.columns[place].members.extend(member);
        }
        Line::Record
    }

    fn nearest(&self, cell: &[Token]) -> usize {
        let distance = |place: &usize| {
            let heading = self.columns[*place].start.unwrap_or_default();
            cell[0].start.saturating_sub(heading) + heading.saturating_sub(cell[0].end)
        };
        (0..self.columns.len())
            .min_by_key(distance)
            .unwrap_or_default()
    }

    /// The columns that have a name and members.
    pub fn into_lists(self) -> impl Iterator<Item = Column> {
        self.columns
            .into_iter()
            .filter(|column| !column.members.is_empty())
    }
}

fn cells(line: &[Token], separator: Option<Kind>) -> Vec<&[Token]> {
    match separator {
        Some(_) => line.split(|token| Some(token.kind) == separator).collect(),
        None => items(line).map(std::slice::from_ref).collect(),
    }
}

/// How data frames and people fill out the shorter column.
fn is_missing(token: &Token) -> bool {
    let fillers = ["na", "n/a", "nan", "null", "none", "-", "—"];
    fillers.contains(&token.text.to_lowercase().as_str())
}

fn member(cell: &[Token]) -> Option<Token> {
    items(cell).next().cloned()
}

/// A line with more numbers than columns, as one item that is no number.
fn spoiled(line: &[Token]) -> Option<Token> {
    Some(Token {
        kind: Kind::Word,
        text: super::excerpt(line),
        ..line.first()?.clone()
    })
}
