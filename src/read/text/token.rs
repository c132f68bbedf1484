//! The pieces that a text is cut into.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A number, or arithmetic.
    Value,
    Word,
    /// Arithmetic that is part of no value, as in `9 * [1, 2]`.
    Operator,
    /// `=`, `:` and the like.
    Assign,
    Open,
    Close,
    Comma,
    Semicolon,
    /// A tab, `|` or `&`.
    Bar,
    /// LaTeX's `\\`.
    RowEnd,
    LineEnd,
    /// An empty line.
    Gap,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    pub line: usize,
    /// In bytes from the start of the line.
    pub start: usize,
    pub end: usize,
}

impl Kind {
    pub fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Semicolon | Self::Bar)
    }

    pub fn ends_line(self) -> bool {
        matches!(self, Self::RowEnd | Self::LineEnd | Self::Gap)
    }

    /// Whether it takes a place in a list, as a number or as something that should have been one.
    pub fn is_item(self) -> bool {
        matches!(self, Self::Value | Self::Word | Self::Operator)
    }
}
