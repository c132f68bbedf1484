//! The comments of Python, PARI/GP, LaTeX, C, Lean, Mathematica and Markdown.

const BLOCKS: &[(&str, &str)] = &[("/*", "*/"), ("/-", "-/"), ("(* ", "*)"), ("<!--", "-->")];
const SPREADSHEET_ERRORS: &[&str] = &["N/A", "REF!", "VALUE!", "NUM!", "DIV/0!", "NAME?", "NULL!"];

/// Follows the comments of a text from line to line.
#[derive(Clone, Default)]
pub struct Comments {
    /// Whether `\\` ends a row, rather than starting a comment.
    pub is_latex: bool,
    /// What ends the comment that is open.
    pub awaited: Option<&'static str>,
}

impl Comments {
    /// How much of `rest`, the end of a line that starts with `before`, is comment.
    pub fn length(&mut self, before: &str, rest: &str) -> usize {
        if let Some(end) = self.awaited {
            let found = rest.find(end);
            self.awaited = self.awaited.filter(|_| found.is_none());
            return found.map_or(rest.len(), |at| at + end.len());
        }
        let block = BLOCKS.iter().find(|(start, _)| rest.starts_with(start));
        if let Some((start, end)) = block.filter(|_| !before.ends_with(char::is_alphanumeric)) {
            self.awaited = Some(end);
            return start.len();
        }
        if self.ends_line(before, rest) {
            rest.len()
        } else {
            0
        }
    }

    fn ends_line(&self, before: &str, rest: &str) -> bool {
        let is_apart = before.is_empty() || before.ends_with([' ', '\t', ',', ';', ')', ']', '}']);
        match rest.as_bytes() {
            [b'%', ..] => !before.ends_with(char::is_numeric) || rest.len() == 1,
            [b'#', ..] => is_apart && !is_cell(before, rest.trim_start_matches('#')),
            [b'/', b'/', ..] => is_apart,
            [b'-', b'-', b' ', ..] => before.is_empty() || before.ends_with(' '),
            [b'`', b'`', b'`', ..] => before.is_empty() && !rest[3..].contains('`'),
            [b'\\', b'\\', ..] if !self.is_latex => {
                before.is_empty() || rest.chars().take(80).any(char::is_alphabetic)
            }
            _ => false,
        }
    }
}

/// Whether `#` is part of a table: the head of a column, or what a spreadsheet shows for no value.
fn is_cell(before: &str, after: &str) -> bool {
    after
        .trim_start_matches(' ')
        .starts_with([',', ';', '|', '&', '\t'])
        || before.ends_with([',', ';', '\t']) && after.is_empty()
        || SPREADSHEET_ERRORS
            .iter()
            .any(|error| after.starts_with(error))
}
