//! The words before a list, and which list they name.

/// Words that stand beside a name and change nothing, as in `set A` or `b_values`.
#[rustfmt::skip]
const FILLERS: &[&str] = &[
    "set", "list", "value", "values", "vals", "members", "matrix", "vector", "row", "rows", "column",
    "columns", "i", "j", "k", "is", "are", "be", "the", "and", "with", "together", "where", "let",
];

/// The lists that a label can name. A matrix has its letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Name {
    A,
    B,
    #[strum(to_string = "N")]
    Numbers,
    #[strum(to_string = "d")]
    Differences,
    #[strum(to_string = "list of roots")]
    Roots,
    #[strum(to_string = "list of shifts")]
    Shifts,
    Matrix(char),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label {
    pub text: String,
    pub name: Option<Name>,
}

pub fn is_filler(word: &str) -> bool {
    FILLERS.iter().any(|it| it.eq_ignore_ascii_case(word)) && word.len() > 1
}

impl Label {
    pub fn new(text: String) -> Self {
        let lower = text.to_lowercase();
        let parts = lower.split(|c: char| !c.is_alphabetic() && !"#/".contains(c));
        let mut parts = parts.filter(|part| !part.is_empty() && !FILLERS.contains(part));
        let last = parts.next_back().unwrap_or_default();
        // `A + B` and `(m, n)` name no list. In `a set B`, the first word is only English.
        let is_other = |before: &str| before.len() == 1 && before != last;
        let is_joint = parts.next_back().is_some_and(is_other) && !lower.contains("a set");
        let name = match last.strip_prefix("set").unwrap_or(last) {
            _ if is_joint => None,
            "a" => Some(Name::A),
            "b" => Some(Name::B),
            "n" | "ns" | "numbers" => Some(Name::Numbers),
            "d" | "ds" | "differences" | "diffs" | "deltas" => Some(Name::Differences),
            "roots" => Some(Name::Roots),
            "shifts" => Some(Name::Shifts),
            letter @ ("e" | "f" | "g" | "h") => {
                letter.to_uppercase().parse().ok().map(Name::Matrix)
            }
            _ => None,
        };
        Self { text, name }
    }

    /// What `row 1` and `row 2` have in common.
    pub fn stem(&self) -> String {
        self.text.replace(|c: char| !c.is_alphabetic(), "")
    }

    pub fn is_numbered(&self) -> bool {
        self.text.contains(char::is_numeric)
    }

    /// Whether all the rows under it are one list. Roots may be a table instead.
    pub fn takes_all_rows(&self) -> bool {
        self.name.is_some_and(|name| name != Name::Roots)
    }
}
