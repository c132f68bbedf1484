//! The words before a list, and which list they name.

/// Words that stand beside a name and change nothing, as in `set A` or `b_values`.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "set", "list", "value", "values", "vals", "members", "matrix", "vector", "row", "rows", "column",
    "columns", "i", "j", "k", "is", "are", "be", "the",
];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label {
    pub text: String,
    /// One of a, b, n, d, e, f, g and h.
    pub name: Option<char>,
}

impl Label {
    pub fn new(words: &[&str]) -> Self {
        let text = words.join(" ");
        let lower = text.to_lowercase();
        let parts = lower.split(|c: char| c.is_numeric() || " _{}[]".contains(c));
        let mut parts = parts.filter(|part| !part.is_empty() && !FILLERS.contains(part));
        let last = parts.next_back().unwrap_or_default();
        // `A + B` and `(m, n)` name no list. In `a set B`, the first word is only English.
        let is_other = |before: &str| before.chars().count() == 1 && before != last;
        let is_joint = parts.next_back().is_some_and(is_other) && !lower.contains("a set");
        let name = match last.strip_prefix("set").unwrap_or(last) {
            _ if is_joint => None,
            "numbers" | "ns" => Some('n'),
            "differences" | "ds" => Some('d'),
            letter => letter.parse().ok().filter(|c| "abndefgh".contains(*c)),
        };
        Self { text, name }
    }

    /// Whether the two differ only in a number, as `row 1` and `row 2` do.
    pub fn is_sibling(&self, other: &Self) -> bool {
        let stem = |label: &Self| label.text.replace(char::is_numeric, "");
        self.text != other.text && stem(self) == stem(other)
    }

    pub fn is_numbered(&self) -> bool {
        self.text.contains(char::is_numeric)
    }
}
