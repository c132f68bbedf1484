//! The text of a family file, kept so that an error can point into it.

use crate::algebra::expression::constant;
use crate::algebra::fraction::Fraction;
use crate::error::{Error, Place, Result};
use sumsq_check::printable;
use toml::{Spanned, Value};

pub type Array<T> = Spanned<Vec<Spanned<T>>>;

pub struct File {
    pub name: String,
    pub text: String,
    pub is_built_in: bool,
}

impl File {
    /// A formula, which needs no quotes if it is an integer.
    pub fn string(&self, value: Spanned<Value>) -> Result<Spanned<String>> {
        let span = value.span();
        match value.into_inner() {
            Value::String(text) => Ok(Spanned::new(span, text)),
            Value::Integer(n) => Ok(Spanned::new(span, n.to_string())),
            _ => Err(self.error(span.start, "expected an integer, or a formula in quotes")),
        }
    }

    /// The value of a formula with no names.
    pub fn number(&self, value: Spanned<Value>) -> Result<Fraction> {
        let text = self.string(value)?;
        constant(text.get_ref()).map_err(|flaw| self.point_within(&text, flaw.offset, flaw.into()))
    }

    /// Bad input at this offset in the file.
    pub fn error(&self, offset: usize, message: impl Into<String>) -> Error {
        self.point(offset, Error::input(message))
    }

    /// Places an error at this offset in the file.
    pub fn point(&self, offset: usize, error: Error) -> Error {
        let mut offsets = (0..=offset.min(self.text.len())).rev();
        let offset = offsets.find(|&at| self.text.is_char_boundary(at));
        let (before, after) = self.text.split_at(offset.unwrap_or(0));
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        with_pointer(error, before, after).at(&self.place(before.len(), Some(column)))
    }

    /// Places an error at this offset in one of the file's strings.
    pub fn point_within(&self, string: &Spanned<String>, offset: usize, error: Error) -> Error {
        let (span, text) = (string.span(), string.get_ref());
        if let Some(start) = self.text[span.clone()].find(text) {
            return self.point(span.start + start + offset, error);
        }
        // The string has escapes, so its offsets are not the file's.
        let (before, after) = text.split_at(offset);
        with_pointer(error, before, after).at(&self.place(span.start, None))
    }

    fn place(&self, offset: usize, column: Option<usize>) -> Place {
        let line = self.text[..offset].matches('\n').count() + 1;
        Place::new(Some(&self.name), Some(line), column)
    }
}

/// Adds the text around a place, over a line with a caret under it.
fn with_pointer(error: Error, before: &str, after: &str) -> Error {
    const CONTEXT: usize = 40;
    let in_line = |c: &char| !matches!(c, '\n' | '\r');
    let before = Vec::from_iter(before.chars().rev().take_while(in_line).take(CONTEXT));
    let before = printable(&before.into_iter().rev().collect::<String>(), CONTEXT);
    let after: String = after.chars().take_while(in_line).take(CONTEXT).collect();
    let (after, indent) = (
        printable(&after, CONTEXT),
        " ".repeat(before.chars().count()),
    );
    error.followed_by(&format!("\n  {before}{after}\n  {indent}^"))
}
