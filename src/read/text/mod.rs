//! From pasted text to the lists and tables in it, with no thought yet of what they mean.
//!
//! Text becomes [`tokens`], in which [`thousands`] joins digits and [`brackets`] finds lists.
//! [`lines`] and [`columns`] then give the numbers their labels and set the remarks aside.

mod brackets;
mod columns;
mod comments;
mod decode;
mod item;
mod label;
mod latex;
mod lines;
mod rows;
mod runs;
mod thousands;
mod token;
mod tokens;

pub use decode::decode;
pub use label::Label;
pub use thousands::Thousands;

use crate::algebra::expression::Numbers;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result};
use crate::wording::short;
use token::{Kind, Token};

/// Everything in a text that has a number in it.
pub struct Page {
    pub blocks: Vec<Block>,
    pub remarks: Vec<Remark>,
    /// The lines whose comments hold a digit.
    pub commented: Vec<usize>,
    /// The mark that was taken to group digits.
    pub thousands: Option<Thousands>,
}

/// A list or a table.
#[derive(Clone)]
pub struct Block {
    pub label: Label,
    pub line: usize,
    /// No row is empty.
    pub rows: Vec<Vec<Cell>>,
    /// Whether it is made of single numbers, as `a1 = 4, a2 = 169` and `height: 34` are.
    pub is_loose: bool,
}

/// An item. One that is no number is a fault only in a block that is used.
#[derive(Clone)]
pub struct Cell {
    pub line: usize,
    /// Its place in its row, counting empty cells.
    pub column: usize,
    pub value: Result<Fraction>,
    /// What to blame if the value does not fit: it was written in a way that rounds.
    pub doubt: Option<Error>,
}

/// Something with a number in it that is no list.
pub struct Remark {
    pub line: usize,
    pub what: String,
}

impl Page {
    /// Without `takes_headers`, a header `A,B,C` only letters the columns of a table.
    pub fn read(text: &str, thousands: Option<Thousands>, takes_headers: bool) -> Result<Self> {
        let (tokens, commented) = tokens::tokenize(text, thousands != Some(Thousands::None))?;
        let (tokens, thousands) = thousands::join(tokens, thousands);
        let reader = lines::Reader::read(&brackets::group(tokens)?, takes_headers);
        let mut numbers = Numbers::default();
        let mut row = |row: rows::Row| -> Vec<_> {
            let cells = row.into_iter().enumerate();
            cells
                .filter_map(|(column, item)| Some(Cell::new(&item?, column, &mut numbers)))
                .collect()
        };
        let block = |draft: lines::Draft| Block {
            label: draft.label,
            line: draft.line,
            rows: draft
                .rows
                .into_iter()
                .map(&mut row)
                .filter(|row| !row.is_empty())
                .collect(),
            is_loose: draft.is_loose,
        };
        Ok(Self {
            blocks: reader.drafts.into_iter().map(block).collect(),
            remarks: reader.remarks,
            commented,
            thousands,
        })
    }
}

impl Cell {
    fn new(item: &Token, column: usize, numbers: &mut Numbers) -> Self {
        let (line, doubt) = (item.line, item::doubt(&item.text));
        let stray = || format!("`{}` stands where one number should", short(&item.text));
        let value = match item.kind {
            Kind::Value => item::value(&item.text, numbers),
            _ => Err(doubt.clone().unwrap_or_else(stray)),
        };
        let fault = |why| Error::input(why).on_line(line);
        Self {
            line,
            column,
            value: value.map_err(fault),
            doubt: doubt.map(fault),
        }
    }
}

impl Block {
    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.rows.iter().flatten()
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn is_table(&self) -> bool {
        self.rows.len() > 1 && self.width() > 1
    }
}

/// The values of these cells, or the first fault among them.
pub fn values<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> Result<Vec<Fraction>> {
    cells.into_iter().map(|cell| cell.value.clone()).collect()
}

/// Tokens as they stood on their line, near enough for a message.
fn excerpt(tokens: &[Token]) -> String {
    let mut text = String::new();
    let mut end = usize::MAX;
    for token in tokens {
        text += if end < token.start { " " } else { "" };
        text += &token.text;
        end = token.end;
    }
    text
}
