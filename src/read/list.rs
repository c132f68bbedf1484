//! Lists: all that is left of a text once its language is gone. A table is a list for each row.

use super::label::Label;
use super::token::{Kind, Token};
use crate::algebra::expression::{Expression, Numbers, Numeral};
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result};
use crate::wording::short;

#[derive(Clone)]
pub struct List {
    pub label: Label,
    pub line: usize,
    pub cells: Vec<Cell>,
    pub link: Link,
    pub style: Style,
}

impl List {
    pub fn new(label: &Label, line: usize, cells: Vec<Cell>, style: Style) -> Self {
        let (label, link) = (label.clone(), Link::Open);
        Self {
            label,
            line,
            cells,
            link,
            style,
        }
    }
}

/// How a list stands to the one before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Link {
    /// The two are rows of one table.
    Joined,
    /// Only the mathematics can tell.
    Open,
    /// It starts a table in brackets.
    Starts,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Style {
    Bracketed,
    Bare,
    /// One number on each line.
    Column,
    /// Gathered from single numbers, as in `a1 = 4, a2 = 169`.
    Gathered,
}

/// An item. One that is no number is an error only if its list is used.
#[derive(Clone)]
pub struct Cell {
    pub line: usize,
    /// Its place in its row, counting empty cells.
    pub column: usize,
    pub value: Result<Fraction>,
    /// What to blame if the value does not fit: it was written in a way that rounds.
    pub doubt: Option<Error>,
}

impl Cell {
    pub fn new(item: &Token, column: usize, numbers: &mut Numbers) -> Self {
        let (line, text) = (item.line, &item.text[..]);
        let refuse = |why: &str| Error::input(format!("`{}`{why}", short(text))).on_line(line);
        let doubt = |numeral: Numeral| match numeral.exponent {
            Some(_) => Some(refuse(
                ": digits were probably lost to scientific notation; \
                 write the number in full (in a spreadsheet, format its cell as text)",
            )),
            None if numeral.decimals.bytes().all(|digit| digit == b'0') => None,
            None => Some(refuse(
                ": this decimal was probably rounded; write it as a fraction",
            )),
        };
        // A decimal comma leaves `1,7E+09` in two pieces.
        let doubt = Numeral::of(text.rsplit(' ').next().unwrap_or(text)).and_then(doubt);
        let mut evaluate = |text: &str| Expression::parse(text, &[])?.evaluate(numbers, &[]);
        let value = match negative_in_brackets(text) {
            _ if !item.is_number() => Err(doubt.clone().unwrap_or_else(|| {
                refuse(" stands where one number should; put a remark in brackets or after `#`")
            })),
            _ if Numeral::of(text).is_some_and(Numeral::is_ambiguous) => Err(refuse(
                ": the point may start decimals or group thousands; \
                 write an integer or a fraction, or add `--thousands point`",
            )),
            negative => evaluate(negative.as_deref().unwrap_or(text)).map_err(|flaw| {
                Error::from(flaw)
                    .during(format_args!("`{}`", short(text)))
                    .on_line(line)
            }),
        };
        Self {
            line,
            column,
            value,
            doubt,
        }
    }
}

/// A spreadsheet writes -3344 as `(3344)`.
pub fn negative_in_brackets(text: &str) -> Option<String> {
    let inside = text.strip_prefix('(')?.strip_suffix(')')?;
    (Numeral::of(inside).is_some() && !inside.starts_with(['+', '-'])).then(|| format!("-{inside}"))
}

/// The values of these cells, or the first error among them.
pub fn values<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Result<Vec<Fraction>> {
    cells.into_iter().map(|cell| cell.value.clone()).collect()
}

/// The rows of the table that these lists start with.
pub fn table(lists: &[List]) -> &[List] {
    let rest = lists
        .iter()
        .skip(1)
        .take_while(|it| it.link == Link::Joined);
    &lists[..lists.len().min(1 + rest.count())]
}

/// Cuts tokens into rows of cells. Semicolons part cells, unless they part lists as in `1, 2; 3, 4`.
pub fn rows(tokens: &[Token], numbers: &mut Numbers) -> Vec<Vec<Cell>> {
    let has_two = |part: &[Token]| part.iter().filter(|it| it.is_item()).count() > 1;
    let semicolons_end = tokens.split(|it| it.kind == Kind::Semicolon).any(has_two);
    let has_commas = tokens.iter().any(|it| it.kind == Kind::Comma);
    let (mut rows, mut row, mut column) = (Vec::new(), Vec::<(Token, usize)>::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let last = tokens[..at].last();
        let is_wrapped = || {
            [last, tokens.get(at + 1)]
                .iter()
                .flatten()
                .any(|it| it.kind == Kind::Comma)
        };
        let is_crowded = last.is_some_and(Token::is_number);
        if token.ends_row() && !is_wrapped() || token.kind == Kind::Semicolon && semicolons_end {
            rows.push(std::mem::take(&mut row));
            column = 0;
        } else if token.is_separator() {
            column += 1;
        } else if let Some((left, _)) = row
            .last_mut()
            .filter(|_| has_commas && is_crowded && token.is_number())
            && token.text.starts_with(['+', '-'])
        {
            // Between commas, `282^2 -18^2` is one item.
            left.text += &token.text;
        } else if token.is_item()
            && !(has_commas && is_crowded && negative_in_brackets(&token.text).is_some())
        {
            column += usize::from(last.is_some_and(Token::is_item));
            row.push((token.clone(), column));
        }
    }
    rows.push(row);
    let cells =
        |row: Vec<_>| Vec::from_iter(row.iter().map(|(item, at)| Cell::new(item, *at, numbers)));
    rows.into_iter()
        .filter(|row| !row.is_empty())
        .map(cells)
        .collect()
}
