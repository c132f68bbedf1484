//! The pieces that a text is cut into.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A number, or arithmetic.
    Number,
    /// Whatever is not understood. Among the items of a list it is an error.
    Word,
    /// Arithmetic on a whole list, as in `9 * [1, 2]`.
    Operator,
    /// What stands inside `D(...)`, the set of a number's factor differences.
    Factored,
    /// `=`, `:`, `∈` and the like.
    Assign,
    Open,
    Close,
    Comma,
    Semicolon,
    /// A tab, `|` or `&`.
    Bar,
    /// The end of a line, or LaTeX's `\\`.
    RowEnd,
    /// An empty line, or the end of a LaTeX environment.
    Gap,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: String,
    pub line: usize,
    /// In bytes from the start of the line.
    pub span: std::ops::Range<usize>,
}

impl Token {
    pub fn is_separator(&self) -> bool {
        matches!(self.kind, Kind::Comma | Kind::Semicolon | Kind::Bar)
    }

    pub fn ends_row(&self) -> bool {
        matches!(self.kind, Kind::RowEnd | Kind::Gap)
    }

    pub fn is_number(&self) -> bool {
        self.kind == Kind::Number
    }

    /// Whether it takes a place in a list, as a number or as something that should have been one.
    pub fn is_item(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Word | Kind::Operator)
    }

    /// Whether this word looks like a number with a slip in it, such as `1197l6` or `SOO`.
    pub fn is_mistyped(&self) -> bool {
        let digits = self.text.bytes().filter(u8::is_ascii_digit).count();
        let is_shape = digits <= 4 && self.text.trim_matches('x').contains(['x', '×']);
        let has_one_slip = digits >= 2 && digits + 1 == self.text.chars().count() && !is_shape;
        let looks_alike = self.text.chars().all(|c| "0123456789OoIlS".contains(c));
        self.kind == Kind::Word && (has_one_slip || looks_alike && self.text.len() >= 2)
    }
}
