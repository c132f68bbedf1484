//! Lists that run down the columns of a table, under a header such as `A,B`.

use super::label::Label;
use super::rows::{items, separator};
use super::runs::is_mistyped;
use super::token::{Kind, Token};

const SEPARATORS: [Kind; 3] = [Kind::Bar, Kind::Semicolon, Kind::Comma];
/// Columns in a header.
const WIDTH: usize = 256;

pub struct Header {
    pub line: usize,
    /// `None` if spaces part the columns.
    separator: Option<Kind>,
    columns: Vec<Column>,
}

struct Column {
    label: Label,
    has_values: bool,
    /// Where on the line its heading starts, if it has one.
    start: Option<usize>,
    members: Vec<Token>,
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
                has_values: false,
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
        is_header.then(|| Self {
            line: line[0].line,
            separator,
            columns,
        })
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
        let named: Vec<(usize, &[Token])> = places
            .into_iter()
            .zip(cells.iter().copied())
            .filter(is_named)
            .collect();
        let starts = || named.iter().filter_map(|(_, cell)| items(cell).next());
        let is_label = |token: &Token| Label::new(&[&token.text]).name.is_some();
        let is_member = |t: &Token| !t.text.starts_with(char::is_alphabetic) || is_mistyped(t);
        let has_number = starts().any(is_member);

        let values = |cell: &[Token]| cell.iter().filter(|t| t.kind == Kind::Value).count();
        let is_crowded = width > self.columns.len() || named.iter().any(|(_, c)| values(c) > 1);
        let is_assigned = line.iter().any(|token| token.kind == Kind::Assign);
        if starts().any(is_label) || !self.is_started() && is_crowded || is_assigned && !has_number
        {
            return Line::Other;
        }
        let is_sentence = width == 1 && items(line).skip(1).any(|t| t.kind == Kind::Word);
        if !has_number || is_sentence {
            return Line::Remark;
        }
        for (column, cell) in self.columns.iter_mut().zip(&cells) {
            column.has_values |= values(cell) > 0;
        }
        for (place, cell) in named {
            let member = if is_crowded {
                Some(spoiled(line))
            } else {
                member(cell)
            };
            self.columns[place].members.extend(member);
        }
        Line::Record
    }

    pub fn is_started(&self) -> bool {
        self.columns.iter().any(|column| !column.members.is_empty())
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

    /// The headings of the columns that have numbers and are no list.
    pub fn others(&self) -> impl Iterator<Item = &Label> {
        let others = self
            .columns
            .iter()
            .filter(|c| c.has_values && c.label.name.is_none());
        others.map(|column| &column.label)
    }

    /// Each named column. Under a header such as `a1,a2,b1,b2`, each row gives two lists instead.
    pub fn into_lists(self) -> Vec<(Label, Vec<Token>)> {
        let mut lists = Vec::new();
        for Column {
            label, mut members, ..
        } in self.columns
        {
            while members.pop_if(|last| is_missing(last)).is_some() {}
            lists.extend((!members.is_empty()).then_some((label, members)));
        }
        let height = lists.first().map_or(0, |(_, members)| members.len());
        let is_grouped = lists
            .windows(2)
            .any(|pair| pair[0].0.name == pair[1].0.name);
        let is_member =
            |(label, members): &(Label, Vec<_>)| label.is_numbered() && members.len() == height;
        if !(is_grouped || height == 1) || !lists.iter().all(is_member) {
            return lists;
        }
        lists.sort_by_key(|(label, _)| label.name);
        let sets = || lists.chunk_by(|x, y| x.0.name == y.0.name);
        let list = |set: &[(Label, Vec<Token>)], row: usize| {
            (
                set[0].0.clone(),
                set.iter()
                    .map(|(_, members)| members[row].clone())
                    .collect(),
            )
        };
        (0..height)
            .flat_map(|row| sets().map(move |set| list(set, row)))
            .collect()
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
    let fillers = ["na", "n/a", "#n/a", "nan", "null", "none", "-", "—"];
    fillers.contains(&token.text.to_lowercase().as_str())
}

fn member(cell: &[Token]) -> Option<Token> {
    let mut items = items(cell);
    let first = items.next()?;
    Some(
        items
            .next()
            .map_or_else(|| first.clone(), |_| spoiled(cell)),
    )
}

/// More than one item in a member's place, as one item that is no number.
fn spoiled(tokens: &[Token]) -> Token {
    match tokens
        .iter()
        .find(|token| super::item::doubt(&token.text).is_some())
    {
        // A decimal comma has split `1,7E+09`, whose exponent is the better thing to complain of.
        Some(rounded) => Token {
            kind: Kind::Word,
            ..rounded.clone()
        },
        None => Token {
            kind: Kind::Word,
            text: super::excerpt(tokens),
            ..tokens[0].clone()
        },
    }
}
