//! From pasted text to the lists and tables in it, with no thought yet of what they mean.
//!
//! Text becomes [`tokens`], in which [`thousands`] joins digits and [`brackets`] finds lists.
//! [`lines`] and [`columns`] then give the numbers their labels and set the remarks aside.

mod brackets;
mod columns;
mod decode;
mod item;
mod label;
mod latex;
mod lines;
mod rows;
mod thousands;
mod tokens;

pub use decode::decode;
pub use label::Label;
pub use thousands::Thousands;

use crate::algebra::expression::Numbers;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Result, short};
use tokens::{Kind, Token};

/// Everything in a text that has a number in it.
pub struct Page {
    pub blocks: Vec<Block>,
    pub remarks: Vec<Remark>,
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
}

/// Words with a number among them.
pub struct Remark {
    pub line: usize,
    pub text: String,
}

impl Page {
    pub fn read(text: &str, thousands: Option<Thousands>) -> Result<Self> {
        let (tokens, thousands) = thousands::join(tokens::tokenize(text)?, thousands);
        let reader = lines::Reader::read(&brackets::group(tokens)?);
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
            thousands,
        })
    }
}

impl Cell {
    fn new(item: &Token, column: usize, numbers: &mut Numbers) -> Self {
        let line = item.line;
        let value = match item.kind {
            Kind::Value => item::value(&item.text, numbers),
            _ => Err(format!(
                "`{}` stands where one number should",
                short(&item.text)
            )),
        };
        let value = value.map_err(|why| Error::input(format!("line {line}: {why}")));
        Self {
            line,
            column,
            value,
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
